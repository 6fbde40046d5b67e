//! Check bits that are parities of rows and columns. `plan::arithmetic::lines` has the reasoning.

use super::Map;
use crate::algebra::Poly;
use crate::options::BitOrder;
use crate::plan::shared::Terms;

pub struct Lines {
    /// From the sum of the bytes, and the sum of the numbers of those with an odd weight, to the checks.
    terms: Map,
}

impl Lines {
    /// `checks` has the image, of `bits` bits, of each power of the data.
    pub fn new(checks: &[Poly], bits: usize, order: BitOrder) -> Option<Self> {
        let whole = checks.len().is_multiple_of(8).then_some(checks)?;
        let mut terms = Terms::of(whole).filter(|terms| terms.from_end)?.terms;
        let columns: Vec<Poly> = (0..8)
            .map(|bit| terms[order.turn(1 << bit).ilog2() as usize].clone())
            .collect();
        terms.splice(..8, columns);
        terms.resize(24, Poly::zero());
        Some(Self {
            terms: Map::new(terms, bits),
        })
    }

    pub fn apply(&self, data: &[u8], output: &mut [u8]) {
        let sum = |limbs: &[u64]| limbs.iter().fold(0, |sum, limb| sum ^ limb);
        let odd = |limb: u64| limb.count_ones() as usize % 2;
        // The groups of 64 bytes give the top of a row's number, and their sum gives the rest.
        let (mut total, mut number) = ([0; 8], 0);
        let mut take = |index: usize, group: &[u8; 64]| {
            let limbs: [u64; 8] =
                std::array::from_fn(|i| u64::from_le_bytes(group.as_chunks().0[i]));
            total = std::array::from_fn(|i| total[i] ^ limbs[i]);
            number ^= (index << 6) * odd(sum(&limbs));
        };
        let (head, groups) = data.as_rchunks();
        groups
            .iter()
            .rev()
            .enumerate()
            .for_each(|(index, group)| take(index, group));
        if !head.is_empty() {
            let mut padded = [0; 64];
            padded[64 - head.len()..].copy_from_slice(head);
            take(groups.len(), &padded);
        }
        // The first half of what is left has the next bit set in its numbers.
        for bit in (3..6).rev() {
            let (first, second) = total.split_at_mut(1 << (bit - 3));
            number |= odd(sum(first)) << bit;
            first.iter_mut().zip(second).for_each(|(a, b)| *a ^= *b);
        }
        let mut limb = total[0];
        for bit in (0..3).rev() {
            let first = limb & u64::MAX >> (64 - (8 << bit));
            number |= odd(first) << bit;
            limb = first ^ limb >> (8 << bit);
        }
        self.terms
            .apply(&[limb as u8, number as u8, (number >> 8) as u8], output);
    }
}
