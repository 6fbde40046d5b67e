//! The algebraic decoder of binary BCH codes.

use super::field::Field;
use super::linear::add_byte;
use super::locator::berlekamp_massey;
use super::roots::{self, Roots};
use super::symbol::{Symbol, bit, for_each_one};

/// A generator with `S` consecutive roots.
pub trait Bch<const W: usize, const S: usize>: Roots<W> {
    /// Bits in a remainder.
    const DEGREE: usize;
    /// Bits a look-up in `EVALUATION`.
    const EVALUATION_PIECE: usize;
    /// The linear map from a remainder to the syndromes that must be computed, as packed
    /// elements; or empty.
    const EVALUATION: &'static [u64];

    /// 2 where the first root is β, since the even syndromes are then squares; otherwise 1.
    const SPACING: usize = if Self::FIRST == 1 { 2 } else { 1 };
}

/// The remainder's value at each root. `E` is the limbs in a row of `EVALUATION`.
#[inline(always)]
pub fn syndromes<C: Bch<W, S>, const L: usize, const W: usize, const S: usize, const E: usize>(
    remainder: &[u64; L],
) -> [u16; S] {
    let mut values = evaluate::<C, L, W, S, E>(remainder);
    add_squares::<C, W, S>(&mut values);
    values
}

/// Those of the syndromes that are not squares of others, in their places.
#[inline(always)]
fn evaluate<C: Bch<W, S>, const L: usize, const W: usize, const S: usize, const E: usize>(
    remainder: &[u64; L],
) -> [u16; S] {
    let mut values = [0; S];
    if !C::EVALUATION.is_empty() {
        let mut sum = [0; E];
        for place in 0..C::DEGREE.div_ceil(8) {
            let byte = (remainder[place / 8] >> (place % 8 * 8)) as u8;
            add_byte(&mut sum, C::EVALUATION, C::EVALUATION_PIECE, place, byte);
        }
        for i in 0..S.div_ceil(C::SPACING) {
            let offset = i * C::Element::BYTES;
            let value = C::Element::truncate(sum[offset / 8] >> (offset % 8 * 8));
            values[i * C::SPACING] = value.widen() as u16;
        }
    } else if C::TABLES {
        for_each_one(remainder, |power| {
            let log = power as u32 * C::STEP % C::ORDER;
            let stride = log * C::SPACING as u32 % C::ORDER;
            let mut exponent = log * C::FIRST % C::ORDER;
            for i in 0..S.div_ceil(C::SPACING) {
                values[i * C::SPACING] ^= C::EXP[exponent as usize].widen() as u16;
                exponent = C::wrap(exponent + stride);
            }
        });
    } else {
        for i in (0..S).step_by(C::SPACING) {
            let root = C::exp((C::FIRST + i as u32) % C::ORDER * C::STEP);
            let horner = |sum, power| C::mul(sum, root) ^ u32::from(bit(remainder, power));
            values[i] = (0..C::DEGREE).rev().fold(0, horner) as u16;
        }
    }
    values
}

#[inline(always)]
fn add_squares<C: Bch<W, S>, const W: usize, const S: usize>(values: &mut [u16; S]) {
    if C::SPACING == 2 {
        for i in 0..S / 2 {
            values[2 * i + 1] = C::mul(values[i].into(), values[i].into()) as u16;
        }
    }
}

/// Whether the odd syndromes are powers of the first, as they are for one error: the commonest
/// case, which needs no locator.
#[inline(always)]
fn is_single<F: Field, const S: usize>(values: &[u16; S]) -> bool {
    let log = F::prepare(values[0].into());
    let is_power = |i: usize| F::exp(log * (2 * i as u32 + 1)) == values[2 * i].into();
    values[0] != 0 && (1..S.div_ceil(2)).all(is_power)
}

/// Finds fewer than `W` errors from the remainder. The pattern accounts for the syndromes only if
/// the first root is β, and for the remainder only if g has no other roots than theirs; otherwise
/// the caller must check it.
pub fn locate<C: Bch<W, S>, const L: usize, const W: usize, const S: usize, const E: usize>(
    remainder: &[u64; L],
    len: usize,
    powers: &mut [u16; W],
) -> Option<usize> {
    let mut values = evaluate::<C, L, W, S, E>(remainder);
    if C::SPACING == 2 && C::CLOSED_UP_TO > 0 && is_single::<C, S>(&values) {
        powers[0] = roots::power_of::<C, W>(values[0], len)?;
        return Some(1);
    }
    add_squares::<C, W, S>(&mut values);
    let mut prepared = [0; S];
    C::prepare_all(&mut prepared, &values);
    let mut locator = [0; W];
    locator[0] = 1;
    let count = berlekamp_massey::<C, W>(&prepared, C::SPACING, 0, W - 1, &mut locator)?;
    if count == 0 {
        return None;
    }
    roots::find::<C, W>(&locator[..=count], len, powers)?;
    Some(count)
}
