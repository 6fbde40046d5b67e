//! Sums of multiples of constant rows, over a field whose elements are bytes.

use super::super::tables::{Maps, Products, Search};
use super::isa::{Isa, Kernel};

/// Adds `scalar` times the vector at the start of `row` to `sum`.
#[inline(always)]
fn add_multiple<I: Isa>(isa: I, sum: I::Vector, by: Maps, scalar: u8, row: &[u8]) -> I::Vector {
    isa.xor(sum, isa.apply(isa.map_at(by, scalar), isa.load(row)))
}

/// The values of a reversed polynomial at all powers.
#[inline(always)]
fn all_values<I: Isa>(isa: I, search: &Search, polynomial: &[u16]) -> [I::Vector; 16] {
    let mut sums = [isa.splat(0); 16];
    let rows = search.powers.chunks_exact(search.row);
    for (&term, row) in polynomial.iter().rev().zip(rows) {
        if term != 0 {
            let by = isa.map_at(search.multipliers, term as u8);
            for i in 0..search.row / I::LANES {
                sums[i] = isa.xor(sums[i], isa.apply(by, isa.load(&row[i * I::LANES..])));
            }
        }
    }
    sums
}

/// The roots of a locator, and no more than its degree even if a table is damaged.
pub struct Zeros<'a, T> {
    pub locator: &'a [u16],
    pub len: usize,
    pub powers: &'a mut [u16],
    pub tables: T,
}

impl<'a, T: Fn() -> Search<'a>> Kernel for Zeros<'_, T> {
    type Output = usize;
    const MAPS: bool = true;

    #[inline(always)]
    fn run<I: Isa>(self, isa: I) -> usize {
        let search = (self.tables)();
        let (values, mut zeros) = (all_values(isa, &search, self.locator), [0; 4]);
        for i in 0..search.row / I::LANES {
            zeros[i * I::LANES / 64] |= isa.zeros(values[i]) << (i * I::LANES % 64);
        }
        let mut found = 0;
        for (i, mut lanes) in (0..search.row / 64).zip(zeros) {
            while lanes != 0 && found + 1 < self.locator.len() {
                let power = 64 * i + lanes.trailing_zeros() as usize;
                self.powers[found] = power as u16;
                found += usize::from(power < self.len);
                lanes &= lanes - 1;
            }
        }
        found
    }
}

/// A polynomial's values at some powers, picked from its values at all.
pub struct Values<'a, T> {
    pub polynomial: &'a [u16],
    pub powers: &'a [u16],
    pub values: &'a mut [u16],
    pub tables: T,
}

impl<'a, T: Fn() -> Search<'a>> Kernel for Values<'_, T> {
    type Output = ();
    const MAPS: bool = true;

    #[inline(always)]
    fn run<I: Isa>(self, isa: I) {
        let search = (self.tables)();
        let (values, mut all) = (all_values(isa, &search, self.polynomial), [0; 256]);
        for i in 0..search.row / I::LANES {
            isa.save(values[i], &mut all[i * I::LANES..]);
        }
        for (value, &power) in self.values.iter_mut().zip(self.powers) {
            *value = all[usize::from(power as u8)].into();
        }
    }
}

/// Symbols as sent, times the last rows of the parity matrix or of the syndrome matrix.
pub struct Product<'a, T, const P: usize, const PARITY: bool> {
    pub symbols: &'a [u8],
    pub tables: T,
}

impl<'a, T: Fn() -> Products<'a>, const P: usize, const PARITY: bool> Kernel
    for Product<'_, T, P, PARITY>
{
    type Output = [u8; P];
    const MAPS: bool = true;

    #[inline(always)]
    fn run<I: Isa>(self, isa: I) -> [u8; P] {
        let tables = (self.tables)();
        let table = if PARITY {
            tables.parity
        } else {
            tables.syndromes
        };
        let stride = P.next_multiple_of(16);
        let rows = &table[table.len() - 64 - self.symbols.len() * stride..];
        let mut product = [0; P];
        for (i, out) in product.chunks_mut(I::LANES).enumerate() {
            // Two sums, because one would wait on its own additions.
            let (mut sum, mut other) = (isa.splat(0), isa.splat(0));
            let mut at = i * I::LANES;
            let (pairs, last) = self.symbols.as_chunks();
            for &[first, second] in pairs {
                let both = &rows[at..at + stride + I::LANES];
                let (first, second) = (element(&tables, first), element(&tables, second));
                sum = add_multiple(isa, sum, tables.multipliers, first, both);
                other = add_multiple(isa, other, tables.multipliers, second, &both[stride..]);
                at += 2 * stride;
            }
            for &sent in last {
                sum = add_multiple(
                    isa,
                    sum,
                    tables.multipliers,
                    element(&tables, sent),
                    &rows[at..],
                );
            }
            let mut lanes = [0; 64];
            isa.save(isa.xor(sum, other), &mut lanes);
            out.copy_from_slice(&lanes[..out.len()]);
        }
        product
    }
}

#[inline(always)]
fn element(tables: &Products, sent: u8) -> u8 {
    tables
        .from_wire
        .get(usize::from(sent))
        .copied()
        .unwrap_or(sent)
}
