//! Many blocks at once, each in a lane of its own. The runtime's `vector::native::batch` has the methods.

use super::maps::{byte_map, matrices};
use super::products::Isomorphism;
use crate::algebra::Field;
use crate::options::Calls;
use crate::plan::planner::Planner;
use crate::plan::table::{Role, Table};
use crate::plan::value::records;

/// A vector of locators costs as much as this many do apart.
pub const FEWEST: usize = 12;

records!(
    pub struct Lanes {
        /// Whether an element takes two bytes.
        pub wide: bool,
        /// The highest degree whose roots are found in the lanes.
        pub solves_up_to: usize,
        /// The fewest bytes of packets that have blocks enough for a vector.
        pub least_len: usize,
    }
);

impl Planner {
    /// For so many syndromes and up to `t` errors, unless fewer leave nothing to gain, or more would not fit a lane.
    pub(in crate::plan) fn lanes(
        &mut self,
        field: &Field,
        [checks, t]: [usize; 2],
    ) -> Option<Lanes> {
        let (m, wide) = (field.m(), field.m() > 8);
        if t < 3 + usize::from(wide) || checks > 254 {
            return None;
        }
        if m == 8 {
            let isomorphism = Isomorphism::new(field);
            let maps = [
                byte_map(|bit| isomorphism.forth(bit)),
                byte_map(|bit| isomorphism.back(bit)),
            ];
            self.add(Calls::REPAIRS, matrices("lane", &maps).of_field());
        } else if wide {
            let squares =
                |bit| std::iter::successors(Some(1_u16 << bit), |&a| Some(field.mul(a, a))).take(8);
            let meaning = "The element of each bit, and its next 7 squares.";
            let table = Table::of_values("bit_squares", meaning, 2, (0..m).flat_map(squares));
            self.add(Calls::REPAIRS, table.role(Role::Vector).of_field());
        }
        Some(Lanes {
            wide,
            solves_up_to: if wide { t.min(m - 3).min(8) } else { t },
            least_len: 0,
        })
    }
}
