//! The generator's roots, and which root finder serves a locator of each degree.

use crate::algebra::{Echelon, Field, Poly, gcd, inverse_mod};
use crate::code::Roots;
use crate::options::Calls;
use crate::plan::arithmetic::field::Arithmetic;
use crate::plan::linear::span;
use crate::plan::planner::Planner;
use crate::plan::table::Table;
use crate::plan::value::records;
use crate::plan::vector::search::VectorChien;
use crate::plan::vector::sieve::Sieve;

/// The highest degree with a closed form.
const CLOSED_DEGREE: usize = 4;
/// The trace algorithm's stack grows with the square of the degree: about 10 KiB here.
const TRACE_DEGREE: usize = 80;
/// The same on a microcontroller, for about 2 KiB.
const SMALL_TRACE_DEGREE: usize = 24;

/// The means of an algebraic decoder.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Algebra {
    pub arithmetic: Arithmetic,
    /// Whether locators of low degree are solved, and others split where that beats a search. It
    /// needs logarithms.
    pub solves: bool,
    /// Whether a table has the syndromes of each bit of a binary remainder.
    pub evaluation: bool,
}

records!(
    pub struct RootSearch {
        pub first: usize,
        pub step: usize,
        pub count: usize,
        /// α^step.
        pub beta: u16,
        /// The roots, in words.
        pub names: String,
        /// gcd(step, 2^m − 1).
        pub index: usize,
        /// The inverse of step / index modulo (2^m − 1) / index.
        pub step_inverse: usize,
        /// 2 where the even syndromes are squares of others, otherwise 1; and whether any are.
        pub spacing: usize,
        pub squares: bool,
        /// Whether the decoder works from these roots, and whether it takes erasures.
        pub decodes: bool,
        pub erasures: bool,
        /// The highest degree solved in closed form.
        pub closed_up_to: usize,
        /// The highest degree that the trace algorithm takes; 0 for none.
        pub split_up_to: usize,
        /// Whether any degree is left to Chien's search, and whether that multiplies by shifts.
        pub chien: bool,
        pub by_shifts: bool,
        /// Whether it shares Horner's rule with the rest of the decoder, which is slower but takes no room.
        pub by_horner: bool,
        /// The vector search: over a field of bytes, or over a wider one.
        pub search: Option<VectorChien>,
        pub sieve: Option<Sieve>,
    }
);

/// The time to find the roots of a locator among `len` powers, in thirds of a product from tables: about a cycle.
pub struct Costs {
    pub m: usize,
    pub len: usize,
}

impl Costs {
    pub(crate) fn chien(&self, degree: usize) -> usize {
        3 * self.len * (degree + 2) / 2
    }

    pub(crate) fn trace(&self, degree: usize) -> usize {
        3 * degree * (degree * (self.m / 2 + 4) + 3 * self.m) + 100 * degree
    }

    /// That of the better of the two.
    pub(crate) fn scalar(&self, degree: usize) -> usize {
        self.chien(degree).min(self.trace(degree))
    }
}

impl RootSearch {
    /// Roots that serve only for the syndromes. Those of a `binary` word are each other's squares.
    pub fn new(roots: &Roots, binary: bool) -> Self {
        let (first, step, order) = (roots.first, roots.step, roots.field.order());
        let (index, last) = (gcd(step, order), first + roots.count - 1);
        let spacing = if binary && first == 1 { 2 } else { 1 };
        Self {
            first,
            step,
            count: roots.count,
            beta: roots.field.exp(step),
            names: match step {
                1 => format!("alpha^{first} to alpha^{last}"),
                _ => format!("alpha^({step} i) for i = {first} to {last}"),
            },
            index,
            step_inverse: inverse_mod(step / index, order / index).unwrap_or(0),
            spacing,
            squares: spacing == 2 && roots.count > 1,
            decodes: false,
            erasures: false,
            closed_up_to: 0,
            split_up_to: 0,
            chien: false,
            by_shifts: false,
            by_horner: false,
            search: None,
            sieve: None,
        }
    }
}

impl Planner {
    /// Readies `search` for locators of up to `top` errors in words of `len`, and `terms` with erasures.
    pub(in crate::plan) fn find_roots(
        &mut self,
        search: &mut RootSearch,
        roots: &Roots,
        [len, top, terms]: [usize; 3],
        algebra: Algebra,
    ) {
        let (m, readers) = (roots.field.m(), Calls::ALL);
        search.decodes = true;
        search.by_shifts = algebra.arithmetic == Arithmetic::ByteShifts;
        search.closed_up_to = match algebra.solves {
            true => CLOSED_DEGREE.min(top),
            false => search.by_shifts.into(),
        };
        if search.closed_up_to > 1 {
            self.add(readers, quadratic_table(&roots.field));
        }
        let costs = Costs { m, len };
        let beyond = || CLOSED_DEGREE + 1..=top;
        let splits = match self.fast() {
            true => top <= TRACE_DEGREE,
            false => top <= SMALL_TRACE_DEGREE && m > 8,
        };
        if algebra.solves && splits {
            let quicker = beyond().take_while(|&d| costs.trace(d) < costs.chien(d));
            search.split_up_to = quicker.last().unwrap_or(0);
        }
        search.chien = top > search.closed_up_to.max(search.split_up_to);
        let scalar = |degree| match degree <= search.split_up_to {
            true => costs.trace(degree) * 5 / 4,
            false => costs.chien(degree),
        };
        if self.vector && m <= 8 {
            // From degree 3, one product a term beats even the closed forms.
            search.search = (terms >= 3).then(|| self.search(roots, len, terms));
        } else if self.vector {
            search.sieve = self.sieve(roots, [len, top], 1..=6, scalar);
        }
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
    let bytes = images.chunks(4).flat_map(|images| span(images, 2));
    let meaning = "Solutions of y^2 + y = c, for each nibble of c.";
    Table::new("quadratic_table", meaning, 2, bytes.collect()).of_field()
}
