//! Reed–Solomon at any count of parity, with tables that grow only with the length.
//!
//! The matrices of the parity, of the syndromes and of the search for roots each depend on one sum of their two
//! indexes, but for a weight on each row and on each column. So all three are sums of shifted multiples of a
//! sequence. `docs/mathematics.md` derives them.

use super::super::run::{Element, Run};
use super::super::tables::Correlation;
use super::isa::{Isa, Kernel};

/// The sums of one pass over wide symbols. For bytes they are one vector, in a register.
const SPAN: usize = 256;

/// The low bytes of the sums of a pass, and any high ones.
type Sums<const BYTES: usize> = [[u8; SPAN]; BYTES];

#[inline(always)]
fn span<I: Isa, const BYTES: usize>() -> usize {
    if BYTES == 1 { I::LANES } else { SPAN }
}

#[inline(always)]
fn sum_at<const BYTES: usize>(sums: &Sums<BYTES>, j: usize) -> u16 {
    u16::from(sums[0][j % SPAN]) | u16::from(sums[BYTES - 1][j % SPAN]) << (8 * (BYTES - 1))
}

/// An element times α to a sum of at most two logarithms.
#[inline(always)]
fn weighted<const BYTES: usize>(tables: &Correlation<BYTES>, element: u16, weight: usize) -> u16 {
    let order = tables.logs.len() - 1;
    let log = usize::from(tables.logs[usize::from(element) & order]) + weight;
    if BYTES == 1 {
        tables.padded[log & (tables.padded.len() - 1)].into()
    } else if element == 0 {
        0
    } else {
        tables.powers[log % order]
    }
}

/// Sum j is that of each term i of the `run`, under its `weights`, times term `start` + i + j of the sequence.
/// Only the first `width` of the pass need be right.
#[inline(always)]
fn correlate<I: Isa, S: Element, const BYTES: usize, const ROWS: usize>(
    isa: I,
    tables: &Correlation<BYTES>,
    (run, mut weights): (Run<S>, [&[u16]; ROWS]),
    (start, width): (usize, usize),
    sums: &mut Sums<BYTES>,
) {
    for row in 0..ROWS {
        weights[row] = &weights[row][..run.len];
    }
    let (mut sum, mut wide) = (isa.splat(0), [[isa.splat(0); 2]; SPAN / 16]);
    let vectors = width.min(SPAN).div_ceil(I::LANES);
    let window = &tables.sequence[start..][..run.len + I::LANES - 1];
    let mut at = 0;
    for i in 0..run.len {
        let mut weight = 0;
        for row in 0..ROWS {
            weight += usize::from(weights[row][i]);
        }
        let term = weighted(tables, run.symbols[at].into(), weight);
        at += run.stride;
        if BYTES == 1 {
            let by = isa.map_at(tables.multipliers, term as u8);
            sum = isa.xor(sum, isa.apply(by, isa.load(&window[i..i + I::LANES])));
            continue;
        }
        let by = wide_maps(isa, I::stored(tables.multipliers), term);
        let (lows, highs) = tables.sequence.split_at(tables.sequence.len() / 2);
        for v in 0..vectors {
            let at = start + i + v * I::LANES;
            let (low, high) = (isa.load(&lows[at..]), isa.load(&highs[at..]));
            for byte in 0..2 {
                let product = isa.xor(
                    isa.apply(by[2 * byte], low),
                    isa.apply(by[2 * byte + 1], high),
                );
                wide[v][byte] = isa.xor(wide[v][byte], product);
            }
        }
    }
    if BYTES == 1 {
        return isa.save(sum, &mut sums[0]);
    }
    for v in 0..vectors {
        for byte in 0..BYTES {
            isa.save(wide[v][byte], &mut sums[byte][v * I::LANES..]);
        }
    }
}

/// Multiplication by a wide element. Its maps are the sums of those of its nibbles.
#[inline(always)]
fn wide_maps<I: Isa>(isa: I, stored: &[u8], element: u16) -> [I::Map; 4] {
    let (mut bytes, len) = ([0; 128], I::MAP_LEN);
    for v in 0..(4 * len).div_ceil(I::LANES) {
        let mut sum = isa.splat(0);
        for nibble in 0..4 {
            let entry = 16 * nibble + usize::from(element >> (4 * nibble) & 15);
            sum = isa.xor(sum, isa.load(&stored[4 * len * entry + v * I::LANES..]));
        }
        isa.save(sum, &mut bytes[v * I::LANES..]);
    }
    let mut maps = [isa.load_map(&bytes); 4];
    for i in 1..4 {
        maps[i] = isa.load_map(&bytes[i * len..]);
    }
    maps
}

/// The parity of some data, as many symbols as there is room for.
pub struct Encoding<'a, T, S, const BYTES: usize> {
    pub data: Run<'a, S>,
    pub parity: &'a mut [S],
    pub tables: T,
}

impl<'a, T: Fn() -> Correlation<'a, BYTES>, S: Element, const BYTES: usize> Kernel
    for Encoding<'_, T, S, BYTES>
{
    type Output = ();
    const MAPS: bool = true;

    #[inline(always)]
    fn run<I: Isa>(self, isa: I) {
        let (tables, count) = ((self.tables)(), self.parity.len());
        let (n, weights, first) = (tables.n, tables.weights, tables.n - count - self.data.len);
        let terms = (
            self.data,
            [&weights[first..], &weights[n + first + count..]],
        );
        let (by_power, by_index) = (
            &weights[2 * n..][..count],
            &weights[2 * n + tables.most..][..count],
        );
        let (mut sums, mut start) = ([[0; SPAN]; BYTES], 0);
        while start < count {
            correlate(
                isa,
                &tables,
                terms,
                (first + start, count - start),
                &mut sums,
            );
            for power in start..count.min(start + span::<I, BYTES>()) {
                let index = count - 1 - power;
                let weight = usize::from(by_power[power]) + usize::from(by_index[index]);
                self.parity[index] =
                    S::narrowed(weighted(&tables, sum_at(&sums, power - start), weight));
            }
            start += span::<I, BYTES>();
        }
    }
}

/// Adds to the syndromes those of some terms, which so many come `after`.
pub struct Feeding<'a, T, S, E, const BYTES: usize> {
    pub terms: Run<'a, S>,
    pub after: usize,
    pub syndromes: &'a mut [E],
    pub tables: T,
}

impl<'a, T: Fn() -> Correlation<'a, BYTES>, S: Element, E: Element, const BYTES: usize> Kernel
    for Feeding<'_, T, S, E, BYTES>
{
    type Output = ();
    const MAPS: bool = true;

    #[inline(always)]
    fn run<I: Isa>(self, isa: I) {
        let (tables, count) = ((self.tables)(), self.syndromes.len());
        let (n, first) = (tables.n, tables.n - self.after - self.terms.len);
        let (mut sums, mut start) = ([[0; SPAN]; BYTES], 0);
        while start < count {
            let terms = (self.terms, [&tables.weights[first..]]);
            correlate(
                isa,
                &tables,
                terms,
                (first + start, count - start),
                &mut sums,
            );
            for i in start..count.min(start + span::<I, BYTES>()) {
                let value = weighted(
                    &tables,
                    sum_at(&sums, i - start),
                    tables.weights[2 * n - 1 - i].into(),
                );
                self.syndromes[i] = E::narrowed(self.syndromes[i].into() ^ value);
            }
            start += span::<I, BYTES>();
        }
    }
}

/// The powers below `len` at which a locator is zero, and no more than its degree even if a table is damaged.
pub struct Rooting<'a, T, E, const BYTES: usize> {
    pub locator: &'a [E],
    pub len: usize,
    pub powers: &'a mut [E],
    pub tables: T,
}

impl<'a, T: Fn() -> Correlation<'a, BYTES>, E: Element, const BYTES: usize> Kernel
    for Rooting<'_, T, E, BYTES>
{
    type Output = usize;
    const MAPS: bool = true;

    #[inline(always)]
    fn run<I: Isa>(self, isa: I) -> usize {
        let (tables, degree) = ((self.tables)(), self.locator.len() - 1);
        let (run, first) = (
            Run {
                symbols: self.locator,
                stride: 1,
                len: degree + 1,
            },
            tables.n - 1 - degree,
        );
        let (mut sums, mut start, mut found) = ([[0; SPAN]; BYTES], 0, 0);
        while start < self.len && found < degree {
            let (terms, width) = (
                (run, [&tables.weights[tables.n + first..]]),
                self.len - start,
            );
            correlate(isa, &tables, terms, (first + start, width), &mut sums);
            for v in 0..width.min(span::<I, BYTES>()).div_ceil(I::LANES) {
                let at = v * I::LANES;
                let mut zeros =
                    isa.zeros(isa.or(isa.load(&sums[0][at..]), isa.load(&sums[BYTES - 1][at..])));
                while zeros != 0 && found < degree {
                    let power = start + at + zeros.trailing_zeros() as usize;
                    self.powers[found] = E::narrowed(power as u16);
                    found += usize::from(power < self.len);
                    zeros &= zeros - 1;
                }
            }
            start += span::<I, BYTES>();
        }
        found
    }
}
