//! Which root finder serves a locator of each degree.

use super::Planner;
use super::table::{Table, TableName, span};
use super::vector::Search;
use crate::algebra::{Echelon, Field, Poly, gcd, inverse_mod};
use crate::code::Roots;

/// The highest degree with a closed form.
const CLOSED_DEGREE: usize = 4;
/// The trace algorithm's stack grows with the square of the capacity: about 10 KiB here.
const TRACE_CAPACITY: usize = 81;

#[derive(Debug)]
#[cfg_attr(feature = "generate", derive(serde::Serialize))]
pub struct RootSearch {
    pub first: usize,
    pub step: usize,
    pub count: usize,
    /// gcd(step, 2^m − 1).
    pub index: usize,
    /// The inverse of step / index modulo (2^m − 1) / index.
    pub step_inverse: usize,
    /// The highest degree solved in closed form: 4, or 0 for none.
    pub closed_up_to: usize,
    pub quadratic: Option<TableName>,
    /// The highest degree that the trace algorithm takes; 0 for none.
    pub split_up_to: usize,
    pub vector: Option<Search>,
}

/// Estimated cycles to find the roots of a locator among `len` powers. The weights count
/// operations: about three cycles for a product from tables.
struct Costs {
    m: usize,
    len: usize,
}

impl Costs {
    fn chien(&self, degree: usize) -> usize {
        3 * self.len * degree
    }

    fn trace(&self, degree: usize) -> usize {
        3 * degree * (degree * (self.m / 2 + 4) + 3 * self.m) + 100 * degree
    }

    /// At level 1 or 2, over a field of more than 8 bits.
    fn vector(&self, level: usize, degree: usize) -> usize {
        let each = if level == 2 {
            self.len * 5 / 128
        } else {
            self.len * 7 / 32
        };
        degree * (each + 40)
    }
}

impl Planner {
    /// `degree` is that of the largest locator, if there are any.
    pub(super) fn root_search(
        &mut self,
        roots: &Roots,
        len: usize,
        degree: Option<usize>,
    ) -> RootSearch {
        let (field, order) = (&roots.field, roots.field.order());
        let index = gcd(roots.step, order);
        let mut search = RootSearch {
            first: roots.first,
            step: roots.step,
            count: roots.count,
            index,
            step_inverse: inverse_mod(roots.step / index, order / index).unwrap_or(0),
            closed_up_to: 0,
            quadratic: None,
            split_up_to: 0,
            vector: None,
        };
        let Some(top) = degree.filter(|_| self.fast()) else {
            return search;
        };
        search.closed_up_to = CLOSED_DEGREE;
        search.quadratic = Some(self.tables.add(quadratic_table(field)));
        let costs = Costs { m: field.m(), len };
        let beyond = || CLOSED_DEGREE + 1..=top;
        if top < TRACE_CAPACITY {
            search.split_up_to = beyond()
                .take_while(|&d| costs.trace(d) < costs.chien(d))
                .last()
                .unwrap_or(0);
        }
        let scalar = |d| {
            if d <= search.split_up_to {
                costs.trace(d)
            } else {
                costs.chien(d)
            }
        };
        if self.vector && field.m() <= 8 {
            // One product a term beats even the closed forms of degree 3 and 4.
            search.vector = Some(self.narrow_search(roots, len, top, 3));
        } else if self.vector {
            let from = [1, 2].map(|level| beyond().find(|&d| costs.vector(level, d) < scalar(d)));
            search.vector = self.wide_search(roots, top, from);
        }
        search
    }
}

/// A linear map that takes each c of trace 0 to a solution of y² + y = c, by nibbles.
fn quadratic_table(field: &Field) -> Table {
    let m = field.m();
    let pair = |y: u16| Poly::from_u64(u64::from(y) << m | u64::from(field.mul(y, y) ^ y));
    let reduced = Echelon::on_columns(&(0..m).map(|i| pair(1 << i)).collect::<Vec<_>>(), 0..m);
    let mut images = vec![Poly::zero(); m.next_multiple_of(4)];
    for (row, &pivot) in reduced.rows.iter().zip(&reduced.pivots) {
        images[pivot] = row >> m;
    }
    let bytes = images
        .chunks(4)
        .flat_map(|images| span(images, 2))
        .collect();
    Table::new(
        "quadratic_table",
        "Solutions of y^2 + y = c, for each nibble of c.",
        2,
        bytes,
    )
    .of_field()
}
