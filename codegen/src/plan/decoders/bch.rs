//! The syndromes of a binary generator with consecutive roots.

use std::collections::BTreeSet;

use super::roots::{Algebra, RootSearch};
use crate::algebra::{Poly, coset};
use crate::code::Roots;
use crate::options::Calls;
use crate::plan::arithmetic::field::Arithmetic;
use crate::plan::linear::{LinearMap, map_bytes, widest_piece};
use crate::plan::planner::Planner;
use crate::plan::table::{Table, pack, to_bytes, width_of};
use crate::plan::value::records;

records!(
    pub struct Bch {
        /// From the remainder to the syndromes that are not squares. With pieces of one bit, the
        /// table has no rows of zeros.
        pub evaluation: Option<LinearMap>,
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

/// Whether a table of syndromes is worth its room in a plan for speed. The narrowest look-ups may
/// pass the usual budget, since they still beat single bits by far.
pub fn evaluation_pays(roots: &Roots, r: usize) -> bool {
    map_bytes(r.div_ceil(8), 2, evaluation_bits(roots).div_ceil(64) * 8) <= 96 << 10
}

/// Whether a pattern that fits the locator can still miss a remainder of `r` bits.
pub fn needs_verifying(roots: &Roots, r: usize) -> bool {
    let order = roots.field.order();
    let conjugates = roots.exponents().flat_map(|root| coset(root, order));
    roots.first != 1 || conjugates.collect::<BTreeSet<_>>().len() != r
}

impl Planner {
    pub(in crate::plan) fn bch(
        &mut self,
        roots: &Roots,
        search: &RootSearch,
        r: usize,
        algebra: Algebra,
    ) -> Bch {
        Bch {
            evaluation: algebra
                .evaluation
                .then(|| self.evaluation(roots, search.spacing, r)),
            by_shifts: algebra.arithmetic == Arithmetic::ByteShifts
                && (1..=8).contains(&roots.first),
            single: search.spacing == 2 && algebra.solves,
        }
    }

    fn evaluation(&mut self, roots: &Roots, spacing: usize, r: usize) -> LinearMap {
        let (field, limb_bits) = (&roots.field, self.limb_bits());
        let bits = evaluation_bits(roots).next_multiple_of(limb_bits);
        let image = |power: usize| {
            let exponents = roots.exponents().step_by(spacing);
            let values: Vec<u16> = exponents.map(|root| field.exp(root * power)).collect();
            pack(&values, 8 * width_of(field.m()))
        };
        let images: Vec<Poly> = (0..r).map(image).collect();
        let piece = match self.fast() {
            true => widest_piece(r.div_ceil(8), bits / 8, 16 << 10),
            false => 1,
        };
        let meaning = "The syndromes of a remainder";
        let (map, mut table) =
            LinearMap::new("evaluation", meaning, &images, [bits, limb_bits, piece]);
        if piece == 1 {
            let rows = images.iter().flat_map(|image| to_bytes(image, bits / 8));
            let meaning = "The syndromes of each bit of a remainder.";
            table = Table::new("evaluation", meaning, table.width, rows.collect());
        }
        self.add(Calls::ALL, table);
        map
    }
}
