//! The roots of a locator Λ over a field of more than 8 bits, by sieving the powers.
//!
//! At a root, the trace of γΛ(β^p) is zero for every γ. As p runs, the trace of a term cβ^(ip) is a
//! fixed sequence of bits, which c only shifts. And Tr(y²) = Tr(y), so each even term joins an odd
//! one. So one γ, a plane, strikes out half of the powers for a few additions of shifted rows of a
//! table, with no product at all. The few powers that all planes leave are then tried.
//!
//! An exponent of α is often held as a turn: its fraction of the order, in 64 bits. A sum of turns needs
//! no reduction, and its top m bits are the exponent.
//!
//! Each step asks for the tables itself, so that constants simplify it before it is inlined.
//!
//! What comes from a table is masked, clamped or added with wrapping, so that damage leads to no panic.

use super::super::tables::{Cycle, Sieve};
use super::isa::{Isa, Kernel};

const MOST_PLANES: usize = 12;
/// The most vectors in a span of powers.
const MOST_VECTORS: usize = 12;
/// How many powers wait to be tried together, which spares a wrong guess at a branch for each.
const BATCH: usize = 64;

/// Where an odd term reads its sequence in each plane, in bits. A coefficient of zero stays at the
/// zeros that begin the table, and has an end of 0.
#[derive(Clone, Copy, Default)]
struct Reader {
    at: [u32; MOST_PLANES],
    ends: [u32; MOST_PLANES],
}

/// `ODD` is the number of odd terms that the tables serve, and `W` more than the degree.
pub struct Sifting<'a, T, const ODD: usize, const W: usize> {
    pub locator: &'a [u16],
    pub len: usize,
    pub powers: &'a mut [u16; W],
    pub tables: T,
}

impl<'a, T: Fn() -> Sieve<'a> + Copy, const ODD: usize, const W: usize> Kernel
    for Sifting<'_, T, ODD, W>
{
    /// The number of roots written, lowest first. It stops once at most 4 are left, which have a closed form.
    type Output = usize;

    #[inline(always)]
    fn run<I: Isa>(self, isa: I) -> usize {
        let sieve = self.tables;
        let (order, degree) = (order(sieve), self.locator.len() - 1);
        // The terms over the constant one, from x^1 up: logarithms from 1 to the order, or 0 for zero.
        let (mut logs, mut turns) = ([0; W], [0; W]);
        let constant = log(sieve, self.locator[degree]);
        for (i, &term) in self.locator[..degree].iter().rev().enumerate() {
            let quotient = (log(sieve, term) + 2 * order - 1 - constant) % order + 1;
            logs[i] = if term == 0 { 0 } else { quotient };
            turns[i] = turn(sieve, logs[i]);
        }
        // Hidden, or the compiler may take a damaged divisor for the one in the source.
        let cycles = &core::hint::black_box(sieve().cycles).as_chunks().0[..degree.div_ceil(2)];
        let mut readers = [Reader::default(); ODD];
        let readers = &mut readers[..cycles.len()];
        for (i, (reader, cycle)) in readers.iter_mut().zip(cycles).enumerate() {
            aim(sieve, reader, &logs[..degree], 2 * i + 1, cycle);
        }

        let vectors = sieve().vectors * (32 / I::LANES).max(1);
        let words = (vectors * I::LANES + 1 - sieve().planes) / 8;
        let (mut waiting, mut count, mut found) = ([0; 2 * BATCH], 0, 0);
        let (turns, len, powers) = (&turns[..degree], self.len, &mut self.powers[..degree]);
        for start in (0..len).step_by(64 * words) {
            if start > 0 {
                advance(readers, cycles, 64 * words as u32);
            }
            let left = sift(isa, sieve, readers, vectors);
            for (i, &word) in left.as_chunks().0[..words].iter().enumerate() {
                let mut bits = u64::from_le_bytes(word);
                loop {
                    waiting[count % (2 * BATCH)] =
                        (start + 64 * i) as u32 + (bits | 1 << 63).trailing_zeros();
                    count += usize::from(bits != 0);
                    bits &= bits.wrapping_sub(1);
                    if bits == 0 {
                        break;
                    }
                }
                if count >= BATCH {
                    found += keep_roots(
                        self.tables,
                        turns,
                        &waiting[..count],
                        len,
                        &mut powers[found..],
                    );
                    count = 0;
                }
            }
            if found + count + 4 >= degree {
                found += keep_roots(
                    self.tables,
                    turns,
                    &waiting[..count],
                    len,
                    &mut powers[found..],
                );
                count = 0;
            }
            if found + 4 >= degree {
                break;
            }
        }
        found
    }
}

#[inline(always)]
fn order<'a>(sieve: impl Fn() -> Sieve<'a> + Copy) -> u32 {
    sieve().log.len() as u32 - 1
}

/// m, the bits in an element.
#[inline(always)]
fn width<'a>(sieve: impl Fn() -> Sieve<'a> + Copy) -> u32 {
    sieve().log.len().trailing_zeros()
}

#[inline(always)]
fn log<'a>(sieve: impl Fn() -> Sieve<'a> + Copy, element: u16) -> u32 {
    u32::from(sieve().log[usize::from(element) & order(sieve) as usize]) & order(sieve)
}

#[inline(always)]
fn turn<'a>(sieve: impl Fn() -> Sieve<'a> + Copy, exponent: u32) -> u64 {
    u64::from(exponent).wrapping_mul(sieve().turn)
}

#[inline(always)]
fn alpha_to<'a>(sieve: impl Fn() -> Sieve<'a> + Copy, turn: u64) -> u16 {
    sieve().exp[(turn >> (64 - width(sieve))) as usize]
}

/// Starts the reader of the odd term `i`, which takes in the terms 2i, 4i and so on. Plane j has γ = α^j.
#[inline(always)]
fn aim<'a>(
    sieve: impl Fn() -> Sieve<'a> + Copy,
    reader: &mut Reader,
    logs: &[u32],
    i: usize,
    cycle: &Cycle,
) {
    let (order, m) = (order(sieve), width(sieve));
    if 2 * i > logs.len() && logs[i - 1] != 0 {
        for plane in 0..sieve().planes {
            aim_plane(sieve, reader, plane, logs[i - 1] + plane as u32, cycle);
        }
        return;
    }
    let (mut sums, mut roots) = ([0; MOST_PLANES], 0);
    while let Some(&term) = logs.get((i << roots) - 1) {
        if term != 0 {
            // A square root turns a logarithm's bits by one.
            let mut exponent = turn(sieve, (term >> roots | term << (m - roots)) & order);
            for sum in &mut sums[..sieve().planes] {
                *sum ^= alpha_to(sieve, exponent);
                exponent = exponent.wrapping_add(turn(sieve, 1 << ((m - roots) % m)));
            }
        }
        roots += 1;
    }
    for plane in 0..sieve().planes {
        if sums[plane] != 0 {
            aim_plane(sieve, reader, plane, log(sieve, sums[plane]), cycle);
        }
    }
}

/// Starts a reader in one plane, from the logarithm of the coefficient.
#[inline(always)]
fn aim_plane<'a>(
    sieve: impl Fn() -> Sieve<'a> + Copy,
    reader: &mut Reader,
    plane: usize,
    exponent: u32,
    cycle: &Cycle,
) {
    let [first, pitch, rows, factor, period] = *cycle;
    let place = turn(sieve, factor).wrapping_mul(exponent.into()) >> (64 - width(sieve));
    let (phase, row) = match (place as u32, rows) {
        (place, 0 | 1) => (place, first),
        (place, _) => (
            place / rows,
            first.wrapping_add(pitch.wrapping_mul(place % rows)),
        ),
    };
    (reader.at[plane], reader.ends[plane]) = (row.wrapping_add(phase), row.wrapping_add(period));
}

#[inline(always)]
fn advance(readers: &mut [Reader], cycles: &[Cycle], bits: u32) {
    for (reader, &[.., period]) in readers.iter_mut().zip(cycles) {
        let step = if bits < period {
            bits
        } else {
            bits % period.max(1)
        };
        for (at, &end) in reader.at.iter_mut().zip(&reader.ends) {
            let next = at.wrapping_add(step);
            let next = next.wrapping_sub(if next >= end { period } else { 0 });
            *at = if end == 0 { 0 } else { next };
        }
    }
}

/// A bit for each power of a span that no plane strikes out, and then some that mean nothing. A shift spoils the
/// top of each word, which a plane therefore lets through. Each starts a byte later, to spoil other powers.
#[inline(always)]
fn sift<'a, I: Isa>(
    isa: I,
    sieve: impl Fn() -> Sieve<'a> + Copy,
    readers: &[Reader],
    vectors: usize,
) -> [u8; 32 * MOST_VECTORS] {
    let mut left = [isa.splat(0xff); MOST_VECTORS + 1];
    let spoilt = isa.xor(left[0], isa.lowered(left[0], 7));
    for plane in 0..sieve().planes {
        // One more than the trace, so that a set bit lets its power through.
        let constant = (sieve().traces >> plane & 1) as u8;
        let mut sums = [isa.splat(constant.wrapping_sub(1)); MOST_VECTORS];
        let sequences = &sieve().sequences[plane..];
        for reader in readers {
            let (at, last) = (reader.at[plane], sequences.len() - vectors * I::LANES);
            let row = &sequences[last.min(at as usize / 8)..][..vectors * I::LANES];
            for i in 0..vectors {
                sums[i] = isa.xor(sums[i], isa.lowered(isa.load(&row[i * I::LANES..]), at));
            }
        }
        for i in 0..vectors {
            left[i] = isa.and(
                isa.slide::<1>(left[i], left[i + 1]),
                isa.or(sums[i], spoilt),
            );
        }
    }
    let mut bytes = [0; 32 * MOST_VECTORS];
    for i in 0..vectors {
        isa.save(left[i], &mut bytes[i * I::LANES..]);
    }
    bytes
}

/// Writes those of `tried` that are roots below `len`, as far as `powers` has room, and gives their number.
#[inline(never)]
fn keep_roots<'a>(
    sieve: impl Fn() -> Sieve<'a> + Copy,
    turns: &[u64],
    tried: &[u32],
    len: usize,
    powers: &mut [u16],
) -> usize {
    let mut found = 0;
    // Four at a time share the work on each term.
    for tried in tried.chunks(4) {
        let (mut sums, mut exponents, mut roots) = ([1; 4], [0_u64; 4], [0; 4]);
        for (root, &power) in roots.iter_mut().zip(tried) {
            *root = sieve().step.wrapping_mul(power.into());
        }
        for &term in turns {
            for k in 0..4 {
                exponents[k] = exponents[k].wrapping_add(roots[k]);
                if term != 0 {
                    sums[k] ^= u32::from(alpha_to(sieve, term.wrapping_add(exponents[k])));
                }
            }
        }
        for (&power, sum) in tried.iter().zip(sums) {
            if let Some(slot) = powers.get_mut(found) {
                *slot = power as u16;
                found += usize::from((sum == 0) & ((power as usize) < len));
            }
        }
    }
    found
}
