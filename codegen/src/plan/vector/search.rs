//! The vector search for a locator's roots.

use super::maps::{Maps, byte_map, matrices, nibbles, scale, table};
use crate::code::Roots;
use crate::options::Calls;
use crate::plan::planner::Planner;
use crate::plan::table::TableName;
use crate::plan::value::records;

records!(
    pub struct Search {
        /// At levels 1 and 2, the least degree to search for; above `up_to` for none.
        pub from_degree: Vec<usize>,
        /// The highest degree that the tables serve.
        pub up_to: usize,
        pub multipliers: Maps,
        /// Only up to m = 8.
        pub powers: Option<TableName>,
        /// Bytes in a row of `powers`.
        pub row: usize,
    }
);

impl Planner {
    /// The search over a field of bytes, for degrees from `from` to `top`.
    pub(in crate::plan) fn narrow_search(
        &mut self,
        roots: &Roots,
        len: usize,
        top: usize,
        from: usize,
    ) -> Search {
        let field = &roots.field;
        let row = len.next_multiple_of(64);
        let powers = (0..=top)
            .flat_map(|i| (0..row).map(move |power| field.exp(roots.step * i * power) as u8));
        Search {
            from_degree: vec![from; 2],
            up_to: top,
            multipliers: self.multipliers(field),
            powers: Some(self.add(
                Calls::ALL,
                table(
                    "root_powers",
                    "For each degree, its power of each position's root.",
                    powers.collect(),
                ),
            )),
            row,
        }
    }

    /// The search over a wider field, at the levels that have a degree to start `from`.
    pub(in crate::plan) fn wide_search(
        &mut self,
        roots: &Roots,
        top: usize,
        from: [Option<usize>; 2],
    ) -> Option<Search> {
        // The terms of the search lie on the stack, 128 bytes each, and the nibble tables take
        // 896 bytes a degree.
        const TOP: [usize; 2] = [128, 512];
        let from = [0, 1].map(|level| from[level].filter(|_| top <= TOP[level]));
        from[0].or(from[1])?;
        let field = &roots.field;
        let mut maps = Vec::new();
        for degree in 1..=top {
            for doubling in 0..=6 {
                let by = field.exp((roots.step * degree) << doubling);
                for (from, to) in [(0, 0), (8, 0), (0, 8), (8, 8)] {
                    maps.push(byte_map(|bit| scale(field, by, bit << from) >> to));
                }
            }
        }
        Some(Search {
            from_degree: from.map(|from| from.unwrap_or(top + 1)).to_vec(),
            up_to: top,
            multipliers: Maps {
                nibbles: from[0].map(|_| self.add(Calls::ALL, nibbles("step", &maps))),
                matrices: from[1].map(|_| self.add(Calls::ALL, matrices("step", &maps))),
            },
            powers: None,
            row: 64,
        })
    }
}
