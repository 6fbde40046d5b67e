//! The syndromes of a binary generator with consecutive roots.

use super::roots::{Algebra, RootSearch};
use crate::algebra::{Poly, coset};
use crate::code::Roots;
use crate::options::Calls;
use crate::plan::arithmetic::field::Arithmetic;
use crate::plan::linear::{LinearMap, map_bytes};
use crate::plan::planner::Planner;
use crate::plan::table::{Role, Table, pack, to_bytes, width_of};
use crate::plan::value::records;

records!(
    pub struct Bch {
        /// From the remainder to the syndromes that are not squares. With pieces of one bit, the
        /// table has no rows of zeros.
        pub evaluation: Option<LinearMap>,
        /// In place of that, where it would be large: the words in a row for each nibble of the remainder.
        pub nibble_rows: Option<usize>,
        /// With that, a map to the first 8 syndromes alone, which serve for up to 3 errors. It pays only where
        /// the division that checks them is in vectors.
        pub first: Option<LinearMap>,
        /// Whether Horner's rule multiplies by shifts.
        pub by_shifts: bool,
        /// Whether one error is found from the syndromes, with no locator.
        pub single: bool,
    }
);

/// The bits of the syndromes that are not squares of others.
pub fn evaluation_bits(roots: &Roots) -> usize {
    let spacing = if roots.first == 1 { 2 } else { 1 };
    roots.count.div_ceil(spacing) * 8 * width_of(roots.field.m())
}

/// Whether a pattern that fits the locator can still miss a remainder of `r` bits.
pub fn needs_verifying(roots: &Roots, r: usize) -> bool {
    let order = roots.field.order();
    let conjugates = roots.exponents().flat_map(|root| coset(root, order));
    let mut conjugates: Vec<usize> = conjugates.collect();
    conjugates.sort_unstable();
    conjugates.dedup();
    roots.first != 1 || conjugates.len() != r
}

impl Planner {
    pub(in crate::plan) fn bch(
        &mut self,
        roots: &Roots,
        search: &RootSearch,
        [r, t]: [usize; 2],
        algebra: Algebra,
        folds: bool,
    ) -> Bch {
        let row = evaluation_bits(roots).div_ceil(64) * 8;
        let widest = |row: usize| {
            let fits =
                |&(piece, most): &(usize, usize)| map_bytes(r.div_ceil(8), piece, row) <= most;
            let found = [(8, 16 << 10), (4, 32 << 10)].into_iter().find(fits);
            found.map(|(piece, _)| piece)
        };
        let piece = if self.fast() { widest(row) } else { Some(1) };
        let spacing = search.spacing;
        let first = (algebra.evaluation && piece.is_none() && folds && t > 4).then(|| {
            let few = Roots {
                count: 8,
                ..roots.clone()
            };
            let piece = widest(evaluation_bits(&few).div_ceil(64) * 8).unwrap_or(2);
            let names = ["first_evaluation", "The first 8 syndromes of a remainder"];
            self.evaluation(
                names,
                &few,
                [spacing, r.next_multiple_of(64), piece],
                Role::Vector,
            )
        });
        let names = ["evaluation", "The syndromes of a remainder"];
        Bch {
            evaluation: piece
                .filter(|_| algebra.evaluation)
                .map(|piece| self.evaluation(names, roots, [spacing, r, piece], Role::Portable)),
            nibble_rows: (algebra.evaluation && piece.is_none()).then(|| {
                let images = (0..r).step_by(4).map(|power| image(roots, spacing, power));
                let bytes = images.flat_map(|image| to_bytes(&image, row)).collect();
                let meaning = "The syndromes of every fourth bit of a remainder.";
                self.add(Calls::ALL, Table::new("evaluation", meaning, 8, bytes));
                row / 8
            }),
            by_shifts: algebra.arithmetic == Arithmetic::ByteShifts
                && (1..=8).contains(&roots.first),
            single: search.spacing == 2 && algebra.solves,
            first,
        }
    }

    fn evaluation(
        &mut self,
        [name, meaning]: [&str; 2],
        roots: &Roots,
        [spacing, r, piece]: [usize; 3],
        role: Role,
    ) -> LinearMap {
        let limb_bits = self.limb_bits();
        let bits = evaluation_bits(roots).next_multiple_of(limb_bits);
        let images: Vec<Poly> = (0..r).map(|power| image(roots, spacing, power)).collect();
        let (map, mut table) = LinearMap::new(name, meaning, &images, [bits, limb_bits, piece]);
        if piece == 1 {
            let rows = images.iter().flat_map(|image| to_bytes(image, bits / 8));
            let meaning = "The syndromes of each bit of a remainder.";
            table = Table::new(name, meaning, table.width, rows.collect());
        }
        self.add(Calls::ALL, table.role(role));
        map
    }
}

/// The syndromes of x^`power`, side by side.
fn image(roots: &Roots, spacing: usize, power: usize) -> Poly {
    let exponents = roots.exponents().step_by(spacing);
    let values: Vec<u16> = exponents
        .map(|root| roots.field.exp(root * power))
        .collect();
    pack(&values, 8 * width_of(roots.field.m()))
}
