//! The vector search for a locator's roots over a field of bytes.

use super::maps::table;
use crate::code::Roots;
use crate::options::Calls;
use crate::plan::planner::Planner;
use crate::plan::value::records;

records!(
    pub struct VectorChien {
        /// Bytes in a row of the powers.
        pub row: usize,
    }
);

impl Planner {
    /// The values of polynomials of degree up to `top`, at `len` powers.
    pub(in crate::plan) fn search(&mut self, roots: &Roots, len: usize, top: usize) -> VectorChien {
        let field = &roots.field;
        let row = len.next_multiple_of(64);
        let powers = (0..=top)
            .flat_map(|i| (0..row).map(move |power| field.exp(roots.step * i * power) as u8));
        self.multipliers(field);
        let meaning = "For each degree, its power of each position's root.";
        self.add(Calls::ALL, table("root_powers", meaning, powers.collect()));
        VectorChien { row }
    }
}
