//! From a remainder to its errors, for BCH and Reed–Solomon codes alike.

use std::collections::HashSet;

use super::arithmetic::Recurrence;
use super::roots::Splitter;
use super::{Arithmetic, ones};
use crate::algebra::coset;
use crate::analysis::Codec;
use crate::code::{BinaryCode, ReedSolomonCode, Roots};

/// Up to this many check bits, every syndrome can be remembered, which is faster.
const FEW_CHECKS: usize = super::REMEMBERED.ilog2() as usize;

#[derive(Clone)]
pub struct Algebraic {
    field: Arithmetic,
    t: usize,
    first: u64,
    /// 2 where every second syndrome is the square of an earlier one.
    stride: usize,
    /// For each bit of the remainder, its values at the roots, but for those squares.
    rows: Vec<u16>,
    /// The position that each element is the locator of.
    positions: Vec<Option<u16>>,
    /// For Reed–Solomon: the bits of a lane, and the lane of each element.
    lanes: Option<(usize, Vec<u16>)>,
    /// Whether errors that explain the values at the roots explain the whole remainder.
    pub is_proof: bool,
    /// Where the rows of a remainder's set bits start, in groups of 8 values.
    starts: Vec<usize>,
    values: Vec<u16>,
    syndromes: Vec<u16>,
    recurrence: Recurrence,
    splitter: Splitter,
}

impl Algebraic {
    /// `None` if the code is short, or corrects more than its roots do.
    pub fn binary(codec: &Codec, code: &BinaryCode) -> Option<Self> {
        let (t, parity) = (codec.t, code.n - code.k);
        let roots = codec.roots.clone();
        let roots = roots.filter(|roots| (1..=roots.count / 2).contains(&t))?;
        let roots = (parity > FEW_CHECKS).then_some(Roots {
            count: 2 * t,
            ..roots
        })?;
        let extended = usize::from(code.is_extended());
        let bits = (0..parity - extended).rev().map(|power| (power, 1));
        let stride = if roots.first == 1 { 2 } else { 1 };
        let mut this = Self::new(&roots, t, code.n - extended, stride, bits.chain([(0, 0)]));
        let conjugates = roots.exponents().map(|e| coset(e, roots.field.order()));
        let conjugates: HashSet<usize> = conjugates.flatten().collect();
        this.is_proof = stride == 2 && conjugates.len() == parity;
        for position in this.positions.iter_mut().flatten() {
            *position += extended as u16;
        }
        Some(this)
    }

    /// `basis` has the element of each bit of a lane, and `lanes` the lane of each element.
    pub fn reed_solomon(code: &ReedSolomonCode, t: usize, basis: &[u16], lanes: Vec<u16>) -> Self {
        let powers = (0..code.n - code.k).rev();
        let bits = powers.flat_map(|power| basis.iter().map(move |&element| (power, element)));
        Self {
            lanes: Some((basis.len(), lanes)),
            ..Self::new(&code.roots, t, code.n, 1, bits)
        }
    }

    /// `bits` has the term that each bit of the remainder stands for, as a power and an element.
    fn new(
        roots: &Roots,
        t: usize,
        n: usize,
        stride: usize,
        bits: impl Iterator<Item = (usize, u16)>,
    ) -> Self {
        let (plain, field) = (&roots.field, Arithmetic::new(&roots.field));
        let mut rows = Vec::new();
        for (power, element) in bits {
            let value = |root: usize| plain.mul(element, plain.exp(root * power));
            rows.extend(roots.exponents().step_by(stride).map(value));
            rows.resize(rows.len().next_multiple_of(8), 0);
        }
        let mut positions = vec![None; plain.order() + 1];
        for position in 0..n {
            positions[usize::from(plain.exp(position * roots.step))] = Some(position as u16);
        }
        Self {
            t,
            first: roots.first as u64,
            stride,
            rows,
            positions,
            lanes: None,
            is_proof: true,
            starts: Vec::new(),
            values: Vec::new(),
            syndromes: vec![0; roots.count],
            recurrence: Recurrence::default(),
            splitter: Splitter::new(&field),
            field,
        }
    }

    /// Adds to `errors` the wrong bits, counted from the end of the word.
    pub fn errors(&mut self, remainder: &[u64], errors: &mut Vec<usize>) -> Option<()> {
        self.evaluate(remainder);
        let field = &self.field;
        field.locator(&self.syndromes, self.stride, &mut self.recurrence, |_| ());
        let locator = &self.recurrence.locator;
        if locator.len() > self.t + 1 {
            return None;
        }
        // Read from its other end, Λ has the locators themselves for roots.
        let found = &mut self.values;
        found.clear();
        found.extend(locator[1..].iter().rev());
        self.splitter.solve(field, found)?;
        // Ω = S·Λ has fewer terms than there are errors. Each takes its syndrome's place.
        let evaluator = &mut self.syndromes[..found.len()];
        for i in (0..evaluator.len()).rev().filter(|_| self.lanes.is_some()) {
            let terms = locator.iter().zip(evaluator[..=i].iter().rev());
            evaluator[i] = terms.fold(0, |sum, (&a, &b)| {
                sum ^ field.exp(field.log(a) + field.log(b))
            });
        }
        for &root in &*found {
            let position = usize::from(self.positions[usize::from(root)]?);
            let Some((lane, lanes)) = &self.lanes else {
                errors.push(position);
                continue;
            };
            let wrong = lanes[usize::from(forney(field, evaluator, locator, root, self.first))];
            let bits = (0..*lane).filter(|bit| wrong >> bit & 1 == 1);
            errors.extend(bits.map(|bit| lane * position + bit));
        }
        Some(())
    }

    fn evaluate(&mut self, remainder: &[u64]) {
        let width = (self.syndromes.len() / self.stride).div_ceil(8);
        self.values.clear();
        self.starts.clear();
        ones(remainder).for_each(|bit| self.starts.push(bit * width));
        for group in 0..width {
            let (rows, mut sum) = (&self.rows.as_chunks::<8>().0[group..], [0; 8]);
            for &start in &self.starts {
                let row = rows[start];
                sum = std::array::from_fn(|i| sum[i] ^ row[i]);
            }
            self.values.extend(sum);
        }
        for i in 0..self.syndromes.len() {
            self.syndromes[i] = match (self.stride, i % 2) {
                (1, _) => self.values[i],
                (_, 0) => self.values[i / 2],
                _ => self.field.exp(2 * self.field.log(self.syndromes[i / 2])),
            };
        }
    }
}

/// The error at the locator `root`: x^`first`·Ω(x) / (x·Λ'(x)) at its inverse.
fn forney(field: &Arithmetic, evaluator: &[u16], locator: &[u16], root: u16, first: u64) -> u16 {
    let at = field.log_ratio(1, root);
    let horner = |at: u32| move |sum: u16, &term: &u16| field.exp(field.log(sum) + at) ^ term;
    let above = evaluator.iter().rev().fold(0, horner(at));
    let odd = locator[1..].iter().step_by(2).rev();
    let below = odd.fold(0, horner(field.reduce(2 * at)));
    let order = u64::from(field.order());
    let power = u64::from(at) * (first + order - 1) % order;
    field.exp(field.log_ratio(above, below) + power as u32)
}
