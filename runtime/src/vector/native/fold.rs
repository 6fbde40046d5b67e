//! The remainder of a block by carry-less multiplication.
//!
//! Each 128 bits of data is multiplied by its own weight modulo G, so no product waits for
//! another. The sum is two limbs longer than a remainder, and Barrett's method removes those.
//! Two limbs of a weight cost three products (Karatsuba), and since the three are summed apart
//! over the whole block, they are put together just once.

use super::super::super::symbol::is_zero;
use super::super::super::wire::BitOrder;
use super::super::tables::Folds;
use super::isa::{Carryless, Isa, Kernel};
use core::marker::PhantomData;

pub struct Remainder<'a, C, const L: usize> {
    pub register: &'a mut [u64; L],
    pub data: &'a [u8],
    pub code: PhantomData<C>,
}

impl<C: Folds<L>, const L: usize> Kernel for Remainder<'_, C, L> {
    type Output = ();

    #[inline(always)]
    fn run<I: Isa>(self, isa: I) {
        let wide = isa.carryless();
        // The weights count from the end, so zeros in front make the data whole groups.
        let padding = self.data.len().wrapping_neg() % 64;
        let weights = &C::FOLD.powers[C::FOLD.powers.len() - (self.data.len() + padding) * L..];
        let mut sums = [[wide.zero(); 3]; L];
        let (head, groups) = self.data.as_rchunks::<64>();
        let whole = &weights[weights.len() - groups.len() * 64 * L..];
        if !head.is_empty() {
            let mut padded = [0; 128];
            padded[padding..][..64].copy_from_slice(&self.data[..64]);
            accumulate::<C, _, L>(wide, &mut sums, &padded, weights);
        }
        for (group, weights) in groups.iter().zip(whole.chunks_exact(64 * L)) {
            accumulate::<C, _, L>(wide, &mut sums, group, weights);
        }
        if !is_zero(self.register) {
            // The register has the weight of the first bytes of the data.
            for (i, limbs) in self.register.chunks(8).enumerate() {
                let mut padded = [0; 128];
                for (bytes, limb) in padded[padding..].chunks_exact_mut(8).zip(limbs) {
                    bytes.copy_from_slice(&limb.to_le_bytes());
                }
                for (group, weights) in padded
                    .chunks_exact(64)
                    .zip(weights.chunks_exact(64 * L).skip(i))
                {
                    accumulate::<C, _, L>(wide, &mut sums, group, weights);
                }
            }
        }
        *self.register = reduce::<C, _, L>(wide, &sums);
    }
}

/// Adds one group's low, middle and high products to the sums of each even limb.
#[inline(always)]
fn accumulate<C: Folds<L>, V: Carryless, const L: usize>(
    v: V,
    sums: &mut [[V::Vector; 3]; L],
    group: &[u8],
    weights: &[u8],
) {
    for part in 0..64 / V::BYTES {
        let data = v.load_sent(
            &group[part * V::BYTES..],
            matches!(C::BIT_ORDER, BitOrder::Lsb),
        );
        let halves = v.xor(data, v.high(data));
        for pair in 0..L.div_ceil(2) {
            let [low, middle, high] = &mut sums[2 * pair];
            let weights = &weights[128 * pair + part * V::BYTES..];
            let weight = v.load(weights);
            *low = v.xor(*low, v.mul_low(data, weight));
            *high = v.xor(*high, v.mul_high(data, weight));
            if 2 * pair + 1 < L {
                *middle = v.xor(*middle, v.mul_low(halves, v.load(&weights[64..])));
            }
        }
    }
}

#[inline(always)]
fn reduce<C: Folds<L>, V: Carryless, const L: usize>(v: V, sums: &[[V::Vector; 3]; L]) -> [u64; L] {
    let s = v.single();
    // Column i is a 128-bit polynomial of weight x^(64i); `top` is column L.
    let mut columns = [s.zero(); L];
    let mut top = v.zero();
    for pair in 0..L.div_ceil(2) {
        let [low, middle, high] = sums[2 * pair];
        columns[2 * pair] = v.sum(v.xor(low, top));
        if 2 * pair + 1 < L {
            columns[2 * pair + 1] = v.sum(v.xor(middle, v.xor(low, high)));
        }
        top = high;
    }
    let excess = s.xor(v.sum(top), s.high(columns[L - 1]));
    let barrett = C::FOLD.barrett;
    let cross = s.xor(
        s.mul_low(excess, s.load(barrett)),
        s.mul_high(excess, s.load(barrett)),
    );
    let quotient = s.xor(
        s.xor(excess, s.high(cross)),
        s.mul_high(excess, s.load(&barrett[16..])),
    );
    let mut register = [0; L];
    let mut carry = s.zero();
    for i in 0..L {
        let limb = s.load(&barrett[32 + 16 * i..]);
        let column = s.xor(s.xor(columns[i], carry), s.mul_low(quotient, limb));
        register[L - 1 - i] = C::BIT_ORDER.orient_limb(s.low_limb(column));
        carry = s.xor(s.high(column), s.mul_high(quotient, limb));
    }
    register
}
