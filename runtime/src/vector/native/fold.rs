//! The remainder of a block by carry-less multiplication.
//!
//! Each 64 bits of data is multiplied by its own weight modulo G, so no product waits for another.
//! Winograd's identity a₀k₀ + a₁k₁ = (a₀ + k₁)(a₁ + k₀) + a₀a₁ + k₀k₁ makes that one product for
//! two words and each limb of their weights: a₀a₁ serves every limb, and the plan knows k₀k₁. The
//! sum is one limb longer than a remainder, and Barrett's method removes that.

use super::super::tables::Fold;
use super::isa::{Carryless, Isa, Kernel, orient};

pub struct Remainder<'a, T, const L: usize> {
    pub register: &'a mut [u64; L],
    pub data: &'a [u8],
    pub tables: T,
}

/// The products so far: those of each limb, and those that all limbs share.
struct Sums<V: Carryless, const L: usize> {
    limbs: [V::Vector; L],
    shared: V::Vector,
}

impl<'a, T: Fn() -> Fold<'a>, const L: usize> Kernel for Remainder<'_, T, L> {
    type Output = ();
    const CARRYLESS: bool = true;

    #[inline(always)]
    fn run<I: Isa>(self, isa: I) {
        let (v, fold) = (isa.carryless(), (self.tables)());
        let (weights, _) = fold.powers.as_chunks::<64>();
        let (weights, _) = weights.as_chunks::<L>();
        let (constants, _) = fold.constants.as_chunks::<L>();
        // The weights count from the end, so zeros in front make the data whole groups.
        let padding = self.data.len().wrapping_neg() % 64;
        let first = weights.len() - self.data.len().div_ceil(64);
        let (head, groups) = self.data.as_rchunks::<64>();

        let mut sums = Sums {
            limbs: [v.zero(); L],
            shared: v.zero(),
        };
        let mut constant = constants[first];
        if !head.is_empty() {
            let mut padded = [0; 128];
            padded[padding..][..64].copy_from_slice(&self.data[..64]);
            accumulate(v, &fold, &mut sums, &padded, &weights[first]);
        }
        for (group, weights) in groups.iter().zip(&weights[weights.len() - groups.len()..]) {
            accumulate(v, &fold, &mut sums, group, weights);
        }
        if self.register.iter().fold(0, |any, limb| any | limb) != 0 {
            // The register has the weight of the first bytes of the data.
            for (start, limbs) in (first..).zip(self.register.chunks(8)) {
                let mut padded = [0; 128];
                for (bytes, limb) in padded[padding..].chunks_exact_mut(8).zip(limbs) {
                    bytes.copy_from_slice(&limb.to_le_bytes());
                }
                let end = start + (padding + 8 * limbs.len()).div_ceil(64);
                for (group, weights) in padded.chunks_exact(64).zip(&weights[start..end]) {
                    accumulate(v, &fold, &mut sums, group, weights);
                }
                add(&mut constant, &constants[start]);
                add(&mut constant, &constants[end]);
            }
        }
        add(&mut constant, &reduce(v, &fold, &sums));
        *self.register = constant;
    }
}

#[inline(always)]
fn add<const L: usize>(sum: &mut [u64; L], term: &[u64; L]) {
    for i in 0..L {
        sum[i] ^= term[i];
    }
}

#[inline(always)]
fn accumulate<V: Carryless, const L: usize>(
    v: V,
    fold: &Fold,
    sums: &mut Sums<V, L>,
    group: &[u8],
    weights: &[[u8; 64]; L],
) {
    for part in 0..64 / V::BYTES {
        let data = v.load_sent(&group[part * V::BYTES..], fold.lsb_first);
        sums.shared = v.xor(sums.shared, v.mul_halves(data));
        for i in 0..L {
            let crossed = v.xor(data, v.load(&weights[i][part * V::BYTES..]));
            sums.limbs[i] = v.xor(sums.limbs[i], v.mul_halves(crossed));
        }
    }
}

#[inline(always)]
fn reduce<V: Carryless, const L: usize>(v: V, fold: &Fold, sums: &Sums<V, L>) -> [u64; L] {
    let s = v.single();
    // Column i is a 128-bit polynomial of weight x^(64i).
    let mut columns = [s.zero(); L];
    for i in 0..L {
        columns[i] = v.sum(v.xor(sums.limbs[i], sums.shared));
    }
    let excess = s.high(columns[L - 1]);
    let quotient = s.xor(excess, s.high(s.mul_low(excess, s.load(fold.barrett))));
    let mut register = [0; L];
    let mut carry = s.zero();
    for i in 0..L {
        let product = s.mul_low(quotient, s.load(&fold.barrett[16 * (i + 1)..]));
        let column = s.xor(columns[i], product);
        let limb = s.low_limb(s.xor(column, carry));
        register[L - 1 - i] = orient(limb, fold.lsb_first);
        carry = s.high(column);
    }
    register
}
