//! Reed–Solomon parity and syndromes as vector products.

use super::maps::{byte_map, matrices, table};
use crate::algebra::{Field, Poly};
use crate::code::ReedSolomonCode;
use crate::options::Calls;
use crate::plan::linear::span;
use crate::plan::planner::Planner;
use crate::plan::table::TableName;
use crate::plan::value::records;

/// The field polynomial that `gf2p8mul` is wired for.
const INSTRUCTION_FIELD: u64 = 0x11b;

records!(
    pub struct Products {
        /// Whether the parity beats division by tables only with GFNI.
        pub needs_gfni: bool,
        pub parity: TableName,
        pub syndromes: Option<TableName>,
        /// Bytes in a row of those two.
        pub row: usize,
        /// Only for m = 8.
        pub dot: Option<TableName>,
        pub isomorphism: Option<TableName>,
        /// Whether the code decodes, and so has Berlekamp–Massey in vectors.
        pub key_equation: bool,
    }
);

impl Planner {
    /// The last two are the calls that need syndromes, and those that decode.
    pub(in crate::plan) fn products(
        &mut self,
        code: &ReedSolomonCode,
        needs_gfni: bool,
        [checkers, decoders]: [Calls; 2],
    ) -> Products {
        let (roots, field) = (&code.roots, &code.roots.field);
        let (r, rows) = (code.n - code.k, &code.parity_rows(code.k));
        let (checks, decodes) = (self.wants(checkers), self.wants(decoders));
        self.multipliers(field);
        self.inverses(decoders, field);
        let row = r.next_multiple_of(16);
        let mut matrix = |name, meaning, rows: &[Vec<u16>]| {
            let mut bytes = vec![0; rows.len() * row + 64];
            for (out, values) in bytes.chunks_mut(row).zip(rows) {
                out.iter_mut()
                    .zip(values)
                    .for_each(|(byte, &value)| *byte = value as u8);
            }
            self.add(Calls::ALL, table(name, meaning, bytes))
        };
        let values = |power: usize| {
            (0..r)
                .map(|i| field.exp(roots.step * (roots.first + i) * power))
                .collect()
        };
        let syndromes: Vec<Vec<u16>> = (0..r).rev().map(values).collect();
        let mut products = Products {
            needs_gfni,
            parity: matrix("parity_rows", "The parity of a 1 at each position.", rows),
            syndromes: checks.then(|| {
                matrix(
                    "syndrome_rows",
                    "The syndromes of a 1 at each position of a remainder.",
                    &syndromes,
                )
            }),
            row,
            dot: None,
            isomorphism: None,
            key_equation: decodes,
        };
        if field.m() == 8 {
            let isomorphism = Isomorphism::new(field);
            let quads = rows.len().div_ceil(4);
            let mut dot = vec![0; 4 * quads * row];
            for (position, weights) in (4 * quads - rows.len()..).zip(rows) {
                for (symbol, &weight) in weights.iter().enumerate() {
                    let vector = symbol / 16 * quads + position / 4;
                    dot[64 * vector + 4 * (symbol % 16) + position % 4] =
                        isomorphism.forth(weight) as u8;
                }
            }
            let maps = [
                byte_map(|bit| isomorphism.forth(code.from_wire(bit))),
                byte_map(|bit| code.to_wire(isomorphism.back(bit))),
            ];
            products.dot = Some(self.add(
                Calls::ALL,
                table(
                    "parity_quads",
                    "The parity's weights, four positions at a time, in the field of gf2p8mul.",
                    dot,
                ),
            ));
            products.isomorphism = Some(self.add(Calls::ALL, matrices("isomorphism", &maps)));
        }
        products
    }
}

/// Each element's image in the field of `gf2p8mul`.
pub(super) struct Isomorphism(Vec<u8>);

impl Isomorphism {
    /// x goes to a root there of the polynomial.
    pub(super) fn new(field: &Field) -> Self {
        let target =
            Field::new(&Poly::from_u64(INSTRUCTION_FIELD), None).expect("it is irreducible");
        let polynomial = Poly::from_u64(field.polynomial().into());
        let root =
            (0..target.order()).find(|&exponent| target.evaluate(&polynomial, exponent) == 0);
        let root = root.expect("a polynomial of degree 8 that is irreducible splits in GF(2^8)");
        let images = (0..8).map(|i| Poly::from_u64(target.exp(root * i).into()));
        Self(span(&images.collect::<Vec<_>>(), 1))
    }

    pub(super) fn forth(&self, element: u16) -> u16 {
        self.0[usize::from(element)].into()
    }

    pub(super) fn back(&self, image: u16) -> u16 {
        let element = self.0.iter().position(|&found| u16::from(found) == image);
        element.unwrap_or(0) as u16
    }
}
