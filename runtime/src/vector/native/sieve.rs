//! The roots of a locator Λ over a field of more than 8 bits, by sieving the powers.
//!
//! At a root, the trace of γΛ(β^p) is zero for every γ. As p runs, the trace of a term cβ^(ip) is a
//! fixed sequence of bits, which c only shifts. And Tr(y²) = Tr(y), so each even term joins an odd
//! one. So one γ, a plane, strikes out half of the powers for a few additions of shifted rows of a
//! table, with no product at all. The few powers that all planes leave are then tried.

use super::super::tables::{Cycle, Sieves};
use super::isa::{Isa, Kernel};
use core::marker::PhantomData;

const MOST_PLANES: usize = 10;
/// The most bytes in a span of powers.
const MOST_BYTES: usize = 320;

/// Where a term reads its sequence, in bits, and where the period ends. An end of 0 is a term of zero.
#[derive(Clone, Copy)]
struct Reader {
    at: u32,
    end: u32,
}

/// `ODD` is the number of odd terms that the tables serve, and `W` more than the degree.
pub struct Sieve<'a, C, const ODD: usize, const W: usize> {
    pub locator: &'a [u16],
    pub len: usize,
    pub powers: &'a mut [u16; W],
    pub code: PhantomData<C>,
}

impl<C: Sieves, const ODD: usize, const W: usize> Kernel for Sieve<'_, C, ODD, W> {
    /// The number of roots.
    type Output = usize;

    #[inline(always)]
    fn run<I: Isa>(self, isa: I) -> usize {
        let (order, degree) = (order::<C>(), self.locator.len() - 1);
        // The terms over the constant one, as logarithms from x^1 up, with the order for zero.
        let mut logs = [0; W];
        let logs = &mut logs[..degree];
        let constant = log::<C>(self.locator[degree]);
        for (slot, &term) in logs.iter_mut().zip(self.locator[..degree].iter().rev()) {
            let quotient = (log::<C>(term) + order - constant) % order;
            *slot = if term == 0 { order } else { quotient };
        }
        let cycles = &C::SIEVE.cycles.as_chunks().0[..degree.div_ceil(2)];
        let mut readers = [[Reader { at: 0, end: 0 }; MOST_PLANES]; ODD];
        for (i, (readers, cycle)) in readers.iter_mut().zip(cycles).enumerate() {
            aim::<C>(readers, logs, 2 * i + 1, cycle);
        }

        let (mut found, mut start) = (0, 0);
        while start < self.len && found < degree {
            let (mut left, marks) = sift::<C, I>(isa, &mut readers, cycles);
            for (group, mut marked) in (0..C::SIEVE.span / 64).zip(marks) {
                while marked != 0 {
                    let at = 64 * group + marked.trailing_zeros() as usize;
                    let power = start + 8 * at + left[at].trailing_zeros() as usize;
                    left[at] &= left[at].wrapping_sub(1);
                    marked &= marked - u64::from(left[at] == 0);
                    self.powers[found] = power as u16;
                    found += usize::from((power < self.len) & is_root::<C>(logs, power as u32));
                }
            }
            start += 8 * C::SIEVE.span;
        }
        found
    }
}

#[inline(always)]
fn order<C: Sieves>() -> u32 {
    C::SIEVE.log.len() as u32 - 1
}

#[inline(always)]
fn log<C: Sieves>(element: u16) -> u32 {
    C::SIEVE.log[usize::from(element) & order::<C>() as usize].into()
}

/// Starts each plane's reader for the odd term `i`, which takes in the terms 2i, 4i and so on.
#[inline(always)]
fn aim<C: Sieves>(readers: &mut [Reader; MOST_PLANES], logs: &[u32], i: usize, cycle: &Cycle) {
    let (order, m) = (order::<C>(), order::<C>().count_ones());
    let mut sums = [0; MOST_PLANES];
    let mut roots = 0;
    while let Some(&term) = logs.get((i << roots) - 1) {
        if term != order {
            for plane in 0..C::SIEVE.planes {
                // Plane j has γ = α^j, and a square root turns a logarithm's bits by one.
                let exponent = (term + plane as u32) % order;
                let turned = (exponent >> roots | exponent << (m - roots)) & order;
                sums[plane] ^= C::SIEVE.exp[turned as usize];
            }
        }
        roots += 1;
    }
    let [first, pitch, rows, factor, period, _] = *cycle;
    for plane in 0..C::SIEVE.planes {
        let place = log::<C>(sums[plane]) * factor % order;
        let (phase, row) = match rows {
            0 | 1 => (place, first),
            _ => (place / rows, first + place % rows * pitch),
        };
        let end = if sums[plane] == 0 { 0 } else { row + period };
        let at = row + phase;
        readers[plane] = Reader { at, end };
    }
}

/// A bit for each power of the next span that no plane strikes out, and a bit for each byte that has one.
#[inline(always)]
fn sift<C: Sieves, I: Isa>(
    isa: I,
    readers: &mut [[Reader; MOST_PLANES]],
    cycles: &[Cycle],
) -> ([u8; MOST_BYTES], [u64; MOST_BYTES / 64]) {
    let vectors = C::SIEVE.span / I::LANES;
    let mut left = [isa.splat(0xff); MOST_BYTES / 16];
    for plane in 0..C::SIEVE.planes {
        // One more than the trace, so that a set bit lets its power through.
        let constant = (C::SIEVE.traces >> plane & 1) as u8;
        let mut sums = [isa.splat(constant.wrapping_sub(1)); MOST_BYTES / 16];
        for (readers, &[.., period, advance]) in readers.iter_mut().zip(cycles) {
            let Reader { at, end } = readers[plane];
            if end == 0 {
                continue;
            }
            let row = &C::SIEVE.sequences[at as usize / 8..][..=C::SIEVE.span];
            for i in 0..vectors {
                sums[i] = isa.xor(sums[i], isa.load_bits(&row[i * I::LANES..], at % 8));
            }
            readers[plane].at = at + advance - if at + advance < end { 0 } else { period };
        }
        for i in 0..vectors {
            left[i] = isa.and(left[i], sums[i]);
        }
    }
    let (mut bytes, mut marks) = ([0; MOST_BYTES], [u64::MAX; MOST_BYTES / 64]);
    for i in 0..vectors {
        let at = i * I::LANES;
        isa.save(left[i], &mut bytes[at..]);
        marks[at / 64] ^= isa.zeros(left[i]) << (at % 64);
    }
    (bytes, marks)
}

#[inline(always)]
fn is_root<C: Sieves>(logs: &[u32], power: u32) -> bool {
    let order = order::<C>();
    let root = power % order * C::SIEVE.step % order;
    let (mut sum, mut exponent) = (1, 0);
    for &term in logs {
        exponent += root;
        if term != order {
            sum ^= C::SIEVE.exp[((term + exponent) % order) as usize];
        }
    }
    sum == 0
}
