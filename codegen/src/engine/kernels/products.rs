//! Reed–Solomon parity, syndromes and the key equation, over a field of bytes.

use polycode_runtime::vector::{self, KeyEquation, Products};

use super::{Multipliers, Table, with_size};
use crate::code::ReedSolomonCode;
use crate::plan::shared::Kit;

/// Up to this many parity symbols, a table row for each byte beats nibble shuffles, though not GFNI.
const FEW: usize = 16;

/// As `with_size`, for the bytes in a row of a matrix.
macro_rules! with_row {
    ($checks:expr, |$name:ident| $body:expr) => {
        with_size!($checks, [16, 32, 64, 96, 128, 192; 256], |$name| $body)
    };
}

pub struct Multiplier {
    /// By each wire symbol, and by each element.
    by_symbol: Box<Multipliers>,
    by_element: Box<Multipliers>,
    inverses: [u8; 256],
    parity: Table,
    syndromes: Table,
    dot: Table,
    isomorphism: Vec<u8>,
    /// The wire symbol of each element, if the two differ.
    to_wire: Option<[u8; 256]>,
    checks: usize,
}

impl Multiplier {
    pub fn new(code: &ReedSolomonCode) -> Self {
        let mut kit = Kit::new();
        kit.products(code);
        let (inverses, checks) = (kit.table("inverses"), code.n - code.k);
        let (given, row) = (checks.next_multiple_of(16), with_row!(checks, |P| P));
        // A matrix ends in 64 spare bytes.
        let widened = |table: &[u8]| {
            let mut bytes = vec![0; (table.len() - 64) / given * row + 64];
            let rows = bytes
                .chunks_mut(row)
                .zip(table[..table.len() - 64].chunks(given));
            rows.for_each(|(wide, row)| wide[..given].copy_from_slice(row));
            Table::new(&bytes)
        };
        let mut dot = kit.table("parity_quads").to_vec();
        dot.resize(dot.len() / given * row, 0);
        let wire = |element: usize| code.to_wire((element % inverses.len()) as u16) as u8;
        Self {
            by_symbol: Multipliers::new(&kit, |symbol| code.from_wire(symbol)),
            by_element: Multipliers::new(&kit, |element| element),
            inverses: std::array::from_fn(|element| inverses[element % inverses.len()]),
            parity: widened(kit.table("parity_rows")),
            syndromes: widened(kit.table("syndrome_rows")),
            dot: Table::new(&dot),
            isomorphism: kit.table("isomorphism_matrices").to_vec(),
            to_wire: code.converts().then(|| std::array::from_fn(wire)),
            checks,
        }
    }

    #[inline(always)]
    fn tables(&self) -> Products<'_> {
        Products {
            needs_gfni: self.checks <= FEW,
            multipliers: self.by_symbol.maps(),
            parity: self.parity.get(),
            syndromes: self.syndromes.get(),
            dot: self.dot.get(),
            isomorphism: &self.isomorphism,
            to_wire: &[],
            from_wire: &[],
        }
    }

    /// Writes the parity of `data` before the mask, and zeros up to 256 bytes at most, or declines.
    #[inline(always)]
    pub fn parity(&self, data: &[u8], parity: &mut [u8]) -> bool {
        vector::has_parity(|| self.tables()) && self.product::<true>(data, parity)
    }

    /// Writes the syndromes of a remainder likewise.
    #[inline(always)]
    pub fn syndromes(&self, remainder: &[u8], syndromes: &mut [u8]) -> bool {
        self.product::<false>(remainder, syndromes)
    }

    #[inline(always)]
    fn product<const PARITY: bool>(&self, symbols: &[u8], output: &mut [u8]) -> bool {
        with_row!(self.checks, |P| self
            .product_of::<P, PARITY>(symbols, output))
    }

    #[inline(never)]
    fn product_of<const P: usize, const PARITY: bool>(
        &self,
        symbols: &[u8],
        output: &mut [u8],
    ) -> bool {
        // That a table is empty is worth knowing at compile time.
        let product: Option<[u8; P]> = match (PARITY, &self.to_wire) {
            (false, _) => vector::syndromes(|| self.tables(), symbols),
            (true, None) => vector::parity(|| self.tables(), symbols),
            (true, Some(to_wire)) => vector::parity(
                || Products {
                    to_wire,
                    ..self.tables()
                },
                symbols,
            ),
        };
        product
            .map(|product| output[..P].copy_from_slice(&product))
            .is_some()
    }

    /// Whether each of some `values` is the one before times the `root`.
    #[inline(always)]
    pub fn is_progression(&self, values: &[u16], root: u16) -> bool {
        let nibbles = &self.by_element.nibbles.0[usize::from(root as u8)];
        let times = |value: u16| {
            nibbles[usize::from(value % 16)] ^ nibbles[usize::from(16 + value / 16 % 16)]
        };
        let differences = values
            .iter()
            .zip(&values[1..])
            .map(|(&before, &value)| times(before) ^ value as u8);
        differences.fold(0, |any, difference| any | difference) == 0
    }

    /// As the runtime's, with room for a `locator` of that many terms.
    #[inline(always)]
    pub fn key_equation(
        &self,
        syndromes: &mut [u16],
        erasures: &[u16],
        locator: &mut [u16],
    ) -> Option<usize> {
        let terms = locator.len();
        with_size!(self.checks + terms, [32, 64, 96, 128, 192, 384; 512], |LANES| {
            let tables = || KeyEquation {
                multipliers: self.by_element.maps(),
                inverses: &self.inverses,
                checks: self.checks,
                terms,
                lanes: LANES,
            };
            vector::key_equation(tables, syndromes, erasures, locator)
        })
    }
}
