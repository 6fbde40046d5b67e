//! The engine of a flexible code, and its calls on one block.

mod arithmetic;
mod decoder;
mod shapes;

use std::sync::Arc;

use polycode_runtime::vector::Element;

use super::kernels::Correlator;
use crate::analysis::{BlockPlaces, Failure};
use crate::code::{FlexibleCode, Misuse, Shape};
use arithmetic::Arithmetic;
use decoder::Decoder;

/// One flexible code, ready to work. A clone shares its tables. Symbols are `u16`, or `u8` where that holds them.
#[derive(Clone)]
pub struct FlexibleEngine {
    tables: Arc<Tables>,
    decoder: Decoder,
    /// The generator that was used last, as factors and without its leading 1, and the register that it divides.
    generator: Vec<u32>,
    register: Vec<u16>,
    /// The shape that was used last, and where its blocks lie.
    laid: Option<(Shape, Arc<Vec<BlockPlaces>>)>,
}

struct Tables {
    code: FlexibleCode,
    arithmetic: Arithmetic,
    correlator: Option<Correlator>,
    /// The locator of each power, and the same as a factor.
    locators: Vec<u16>,
    points: Vec<u32>,
    /// The generator's roots, as factors.
    roots: Vec<u32>,
}

impl FlexibleEngine {
    /// Builds its tables.
    pub fn new(code: &FlexibleCode) -> Self {
        let (roots, field) = (&code.roots, &code.roots.field);
        let arithmetic = Arithmetic::new(field);
        let locators = Vec::from_iter((0..code.n).map(|power| field.exp(power * roots.step)));
        let tables = Tables {
            code: code.clone(),
            correlator: field.prime().is_none().then(|| Correlator::new(code)),
            points: locators
                .iter()
                .map(|&locator| arithmetic.factor(locator))
                .collect(),
            roots: roots
                .exponents()
                .map(|log| arithmetic.factor(field.exp(log)))
                .collect(),
            locators,
            arithmetic,
        };
        Self {
            tables: Arc::new(tables),
            decoder: Decoder::default(),
            generator: Vec::new(),
            register: Vec::new(),
            laid: None,
        }
    }

    /// The code.
    pub fn code(&self) -> &FlexibleCode {
        &self.tables.code
    }

    fn check_symbols<S: Element>(&self, symbols: &[S]) -> Result<(), Misuse> {
        match self
            .code()
            .roots
            .field
            .order()
            .cmp(&((1 << (8 * size_of::<S>())) - 1))
        {
            std::cmp::Ordering::Less => self.code().check_symbols(symbols),
            std::cmp::Ordering::Equal => Ok(()),
            std::cmp::Ordering::Greater => Err(Misuse::ValueTooWide),
        }
    }

    /// Fills `parity`, whose length is the count.
    pub fn parity<S: Element>(&mut self, data: &[S], parity: &mut [S]) -> Result<(), Misuse> {
        self.code().check_block(data.len(), parity.len())?;
        self.check_symbols(data)?;
        let (head, tail) = data.split_at(data.len() - self.code().tail());
        if !self
            .tables
            .correlator
            .as_ref()
            .is_some_and(|it| it.parity(head, parity))
        {
            self.divide(head, parity);
        }
        if !tail.is_empty() {
            self.add_tail(tail, parity);
        }
        self.mask(parity);
        Ok(())
    }

    /// Adds the mask, or takes it off.
    fn mask<S: Element>(&self, parity: &mut [S]) {
        for (symbol, mask) in parity
            .iter_mut()
            .zip(self.code().fixed.iter().flat_map(|fixed| &fixed.mask))
        {
            *symbol = S::narrowed((*symbol).into() ^ mask);
        }
    }

    /// Clears the register, which has a spare place, and has the generator of this `count` ready.
    fn prepare(&mut self, count: usize) {
        if self.generator.len() != count {
            let terms = self.code().generator(count);
            self.generator = terms[1..]
                .iter()
                .map(|&term| self.tables.arithmetic.factor(term))
                .collect();
        }
        self.register.clear();
        self.register.resize(count + 1, 0);
    }

    fn divide<S: Element>(&mut self, data: &[S], parity: &mut [S]) {
        self.prepare(parity.len());
        let (field, arithmetic, register) = (
            &self.tables.code.roots.field,
            &self.tables.arithmetic,
            &mut self.register[..],
        );
        for &symbol in data {
            let feedback = arithmetic.factor(field.sub(symbol.into(), register[0]));
            for (j, &term) in self.generator.iter().enumerate() {
                register[j] = arithmetic.mul_add(feedback, term, register[j + 1]);
            }
        }
        parity
            .iter_mut()
            .zip(register)
            .for_each(|(symbol, held)| *symbol = S::narrowed(*held));
    }

    /// Adds the parity of the data that follows it. The register runs backwards, so each step divides by x.
    fn add_tail<S: Element>(&mut self, tail: &[S], parity: &mut [S]) {
        let count = parity.len();
        self.prepare(count);
        let (field, arithmetic, register) = (
            &self.tables.code.roots.field,
            &self.tables.arithmetic,
            &mut self.register[..],
        );
        let constant = arithmetic.mul_add(self.generator[count - 1], arithmetic.factor(1), 0);
        let scale = arithmetic.factor(field.inv(constant));
        for &symbol in tail.iter().rev() {
            let feedback = arithmetic.mul_add(
                arithmetic.factor(field.sub(symbol.into(), register[count - 1])),
                scale,
                0,
            );
            for j in (1..count).rev() {
                register[j] = arithmetic.mul_add(
                    arithmetic.factor(feedback),
                    self.generator[j - 1],
                    register[j - 1],
                );
            }
            register[0] = feedback;
        }
        for (symbol, held) in parity.iter_mut().zip(register) {
            *symbol = S::narrowed(field.add((*symbol).into(), *held));
        }
    }

    /// Has the decoder take a block.
    fn receive<S: Element>(&mut self, data: &[S], parity: &mut [S]) {
        let (head, tail) = data.split_at(data.len() - self.code().tail());
        self.mask(parity);
        self.decoder
            .receive(&self.tables, parity.len(), [head, parity, tail]);
        self.mask(parity);
    }

    /// The values of the unmasked block at the roots of its generator.
    pub fn syndromes<S: Element>(&mut self, data: &[S], parity: &[S]) -> Result<Vec<u16>, Misuse> {
        self.code().check_block(data.len(), parity.len())?;
        self.check_symbols(data).and(self.check_symbols(parity))?;
        self.receive(data, &mut parity.to_vec());
        Ok(self.decoder.syndromes[..parity.len()].to_vec())
    }

    /// Repairs a block in place, where 2 · errors + erasures is at most its parity less `reserve`. An erasure
    /// indexes the data followed by the parity.
    pub fn correct_within<S: Element>(
        &mut self,
        data: &mut [S],
        parity: &mut [S],
        erasures: &[usize],
        reserve: usize,
    ) -> Result<usize, Failure> {
        let (count, tail) = (parity.len(), self.code().tail());
        self.code().check_block(data.len(), count)?;
        let (len, head) = (data.len() + count, data.len() - tail);
        let usable = count.checked_sub(reserve).ok_or(Misuse::LengthMismatch)?;
        self.check_symbols(data).and(self.check_symbols(parity))?;
        self.decoder.powers.clear();
        for &index in erasures {
            let at = match index {
                _ if index >= len => return Err(Misuse::ErasureOutOfRange.into()),
                _ if index >= data.len() => index - tail,
                _ if index >= head => index + count,
                _ => index,
            };
            self.decoder.powers.push((len - 1 - at) as u16);
        }
        self.receive(data, parity);
        let code = &self.tables.code;
        let t = code.fixed.as_ref().map_or(count, |fixed| fixed.t);
        self.decoder
            .solve(&self.tables, len, [t, usable])
            .ok_or(Failure::Uncorrectable)?;
        for (&power, &value) in self.decoder.powers.iter().zip(&self.decoder.values) {
            let symbol = match len - 1 - usize::from(power) {
                at if at < head => &mut data[at],
                at if at < head + count => &mut parity[at - head],
                at => &mut data[at - count],
            };
            *symbol = S::narrowed(code.roots.field.sub((*symbol).into(), value));
        }
        Ok(self
            .decoder
            .values
            .iter()
            .filter(|&&value| value != 0)
            .count())
    }
}
