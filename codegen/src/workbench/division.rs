//! Long division and Euclid's algorithm, step by step.

use super::field_poly::FieldPoly;
use crate::algebra::Poly;

/// The arithmetic of polynomials, over GF(2) or over a larger field.
pub trait Ring: Clone + PartialEq {
    /// 0 or 1, over the same field.
    fn constant(&self, one: bool) -> Self;
    fn degree(&self) -> Option<usize>;
    fn plus(&self, other: &Self) -> Self;
    fn minus(&self, other: &Self) -> Self;
    fn times(&self, other: &Self) -> Self;
    fn div_rem(&self, divisor: &Self) -> (Self, Self);
    /// The constant that makes the highest coefficient 1.
    fn normaliser(&self) -> Self;
}

impl Ring for Poly {
    fn constant(&self, one: bool) -> Self {
        Self::from_u64(one.into())
    }
    fn degree(&self) -> Option<usize> {
        self.degree()
    }
    fn plus(&self, other: &Self) -> Self {
        self + other
    }
    fn minus(&self, other: &Self) -> Self {
        self + other
    }
    fn times(&self, other: &Self) -> Self {
        self * other
    }
    fn div_rem(&self, divisor: &Self) -> (Self, Self) {
        self.div_rem(divisor)
    }
    fn normaliser(&self) -> Self {
        Self::one()
    }
}

impl Ring for FieldPoly {
    fn constant(&self, one: bool) -> Self {
        Self::monomial(&self.field, one.into(), 0)
    }
    fn degree(&self) -> Option<usize> {
        self.degree()
    }
    fn plus(&self, other: &Self) -> Self {
        self + other
    }
    fn minus(&self, other: &Self) -> Self {
        self - other
    }
    fn times(&self, other: &Self) -> Self {
        self * other
    }
    fn div_rem(&self, divisor: &Self) -> (Self, Self) {
        self.div_rem(divisor)
    }
    fn normaliser(&self) -> Self {
        Self::monomial(&self.field, self.field.inv(self.lead().max(1)), 0)
    }
}

/// One subtraction of a long division.
pub struct Subtraction {
    /// The power of x by which the divisor was multiplied.
    pub shift: usize,
    /// What is left afterwards.
    pub rest: Poly,
}

/// The subtractions that reduce `dividend` to its remainder by a non-zero `divisor`.
pub fn long_division<'a>(
    dividend: &Poly,
    divisor: &'a Poly,
) -> impl Iterator<Item = Subtraction> + 'a {
    let mut rest = dividend.clone();
    std::iter::from_fn(move || {
        let shift = rest.degree()?.checked_sub(divisor.degree()?)?;
        rest += &(divisor << shift);
        Some(Subtraction {
            shift,
            rest: rest.clone(),
        })
    })
}

/// A row of the extended algorithm on A and B: `remainder` = `a` · A + `b` · B.
#[derive(Clone)]
pub struct Row<P> {
    /// That of the two remainders above. The first two rows, which are A and B, have none.
    pub quotient: Option<P>,
    pub remainder: P,
    pub a: P,
    pub b: P,
}

/// The rows of Euclid's algorithm. The last has the remainder zero, and the one before it a greatest common divisor.
pub fn euclid<P: Ring>(a: &P, b: &P) -> impl Iterator<Item = Row<P>> + use<P> {
    let given = |remainder: &P, is_a: bool| Row {
        quotient: None,
        remainder: remainder.clone(),
        a: a.constant(is_a),
        b: a.constant(!is_a),
    };
    let first = given(a, true);
    let pairs = std::iter::successors(Some((first.clone(), given(b, false))), |(above, row)| {
        row.remainder.degree()?;
        let (quotient, remainder) = above.remainder.div_rem(&row.remainder);
        let (a, b) = (
            above.a.minus(&quotient.times(&row.a)),
            above.b.minus(&quotient.times(&row.b)),
        );
        Some((
            row.clone(),
            Row {
                quotient: Some(quotient),
                remainder,
                a,
                b,
            },
        ))
    });
    std::iter::once(first).chain(pairs.map(|(_, row)| row))
}
