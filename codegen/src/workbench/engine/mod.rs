//! A decoder that builds its tables at run time, for commands that meet millions of blocks. Its
//! answers are those of the plain model.
//!
//! A *word* here is unmasked, and lies in limbs from its first bit to its last: the data ends with a
//! limb, after leading zeros, and the parity starts with the next. Each symbol has a *lane* of 1, 8
//! or 16 bits. Bit i of a word is counted from the top of its first limb.

mod algebraic;
mod arithmetic;
mod checks;
mod packets;
mod roots;
mod route;
mod shape;
#[cfg(test)]
mod tests;

use std::collections::HashMap;

pub use arithmetic::{Arithmetic, Recurrence};
pub use packets::{PacketEngine, Signs, is_within};
pub use route::{Route, load, store};

use crate::algebra::Poly;
use crate::analysis::Codec;
use crate::code::{BinaryCode, Code};
use algebraic::Algebraic;
use checks::Checks;

/// The most syndromes whose errors are remembered.
const REMEMBERED: usize = 1 << 16;

/// A code's tables, and room to work in.
#[derive(Clone)]
pub struct Coder<'a> {
    codec: &'a Codec,
    lane: usize,
    checks: Checks,
    algebraic: Option<Algebraic>,
    /// What the plain decoder made of each syndrome, for a code without algebra.
    seen: HashMap<Vec<u64>, Option<Vec<usize>>>,
    syndrome: Vec<u64>,
    errors: Vec<usize>,
}

impl<'a> Coder<'a> {
    /// `store` gives the lane that holds a Reed–Solomon wire symbol. It must be linear.
    pub fn new(codec: &'a Codec, store: impl Fn(u16) -> u16) -> Self {
        let (lane, checks, algebraic) = match &codec.code {
            Code::Binary(code) => (1, Checks::binary(code), Algebraic::binary(codec, code)),
            Code::ReedSolomon(code) => {
                let lane = code.roots.field.m().next_multiple_of(8);
                let elements = 0..=code.roots.field.order() as u16;
                let lanes: Vec<u16> = elements.map(|e| store(code.to_wire(e))).collect();
                // The element that each bit of a lane stands for, from the first. A spare bit is 0.
                let element = |bit: usize| lanes.iter().position(|&lane| lane == 1u16 << bit);
                let basis = (0..lane).rev().map(|bit| element(bit).unwrap_or(0) as u16);
                let basis: Vec<u16> = basis.collect();
                let checks = Checks::reed_solomon(code, &basis, &lanes);
                let algebraic = Algebraic::reed_solomon(code, codec.t, &basis, lanes);
                (lane, checks, Some(algebraic))
            }
        };
        let parity_bits = lane * (codec.code.n() - codec.code.k());
        Self {
            codec,
            lane,
            checks,
            algebraic,
            seen: HashMap::new(),
            syndrome: vec![0; parity_bits.div_ceil(64)],
            errors: Vec::new(),
        }
    }

    /// The bits that a symbol takes in a word.
    pub fn lane(&self) -> usize {
        self.lane
    }

    /// For `len` symbols of data: the bit at which they start, and the limbs of the whole word.
    pub fn shape(&self, len: usize) -> (usize, usize) {
        let bits = len * self.lane;
        let limbs = bits.div_ceil(64);
        (64 * limbs - bits, limbs + self.syndrome.len())
    }

    /// Adds to the parity of `word` what makes it a codeword, for any code but a matrix that does
    /// not start with the message.
    pub fn complete(&mut self, word: &mut [u64]) {
        self.checks.syndrome(word, &mut self.syndrome);
        let start = word.len() - self.syndrome.len();
        add(&mut word[start..], &self.syndrome);
    }

    /// The wrong bits of `word`, those of one symbol together, unless it is uncorrectable. Some may
    /// lie among the leading zeros, which the caller must refuse.
    pub fn errors(&mut self, word: &[u64]) -> Option<&[usize]> {
        self.errors.clear();
        self.checks.syndrome(word, &mut self.syndrome);
        if self.syndrome.iter().all(|&limb| limb == 0) {
            return Some(&self.errors);
        }
        let codec = self.codec;
        let parity_bits = self.lane * (codec.code.n() - codec.code.k());
        let end = 64 * (word.len() - self.syndrome.len()) + parity_bits;
        match (&mut self.algebraic, &codec.code) {
            (Some(algebraic), _) => algebraic.errors(&self.syndrome, &mut self.errors)?,
            (None, Code::Binary(code)) if codec.t > 0 || codec.burst.is_some() => {
                self.recall(code, word, end)?;
            }
            (None, _) => return None,
        }
        // So far they were counted from the end.
        for error in &mut self.errors {
            *error = (end - 1).checked_sub(*error)?;
        }
        if self.algebraic.as_ref().is_some_and(|it| !it.is_proof) {
            self.confirm(word, end)?;
        }
        Some(&self.errors)
    }

    /// The errors depend on the syndrome alone, so the plain decoder is asked once for each.
    fn recall(&mut self, code: &BinaryCode, word: &[u64], end: usize) -> Option<()> {
        if let Some(errors) = self.seen.get(&self.syndrome) {
            self.errors.extend(errors.as_ref()?);
            return Some(());
        }
        let decoded = self.codec.decode(&(&to_poly(word, end) + &code.mask));
        let errors = decoded.map(|decoded| decoded.positions);
        if self.seen.len() < REMEMBERED {
            self.seen.insert(self.syndrome.clone(), errors.clone());
        }
        self.errors = errors?;
        Some(())
    }

    /// Holds the errors to the whole syndrome, and adds the extension bit if only that is left.
    fn confirm(&mut self, word: &[u64], end: usize) -> Option<()> {
        let mut word = word.to_vec();
        self.errors.iter().for_each(|&bit| flip(&mut word, bit));
        self.checks.syndrome(&word, &mut self.syndrome);
        if let Some(bit) = self.checks.extension()
            && ones(&self.syndrome).eq([bit])
        {
            self.errors.push(end - 1);
            return (self.errors.len() <= self.codec.t).then_some(());
        }
        ones(&self.syndrome).next().is_none().then_some(())
    }
}

/// Flips a bit of a word.
pub fn flip(word: &mut [u64], bit: usize) {
    word[bit / 64] ^= 1 << (63 - bit % 64);
}

/// Adds `term` to `sum`.
pub fn add(sum: &mut [u64], term: &[u64]) {
    sum.iter_mut().zip(term).for_each(|(sum, x)| *sum ^= x);
}

/// The bits of a word that are set, those of each limb from the last.
pub fn ones(word: &[u64]) -> impl Iterator<Item = usize> + '_ {
    word.iter().enumerate().flat_map(|(index, &limb)| {
        let mut rest = limb;
        std::iter::from_fn(move || {
            let bit = (rest != 0).then(|| 64 * index + 63 - rest.trailing_zeros() as usize);
            rest &= rest.wrapping_sub(1);
            bit
        })
    })
}

/// The first `bits` bits of a word, of which the last is x^0.
pub fn to_poly(word: &[u64], bits: usize) -> Poly {
    &Poly::from_limbs(word.iter().rev().copied().collect()) >> (64 * word.len() - bits)
}

/// The word whose first `bits` bits are those of `poly`.
pub fn from_poly(poly: &Poly, bits: usize) -> Vec<u64> {
    let mut limbs = (poly << (bits.wrapping_neg() % 64)).limbs().to_vec();
    limbs.resize(bits.div_ceil(64), 0);
    limbs.reverse();
    limbs
}

/// Puts `symbols` into lanes of `lane` bits in a word of zeros, from its bit `start`.
pub fn put(word: &mut [u64], start: usize, lane: usize, symbols: impl IntoIterator<Item = u16>) {
    for (at, symbol) in (start..).step_by(lane).zip(symbols) {
        word[at / 64] |= u64::from(symbol) << (64 - lane - at % 64);
    }
}
