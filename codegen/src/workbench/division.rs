//! Long division and Euclid's algorithm, step by step.

use crate::algebra::Poly;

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

/// One step of Euclid's algorithm: `dividend` = `quotient` · `divisor` + `remainder`.
pub struct Division {
    /// The divisor of the step before.
    pub dividend: Poly,
    /// The remainder of the step before.
    pub divisor: Poly,
    /// The quotient.
    pub quotient: Poly,
    /// The remainder, which is zero in the last step.
    pub remainder: Poly,
}

/// The divisions that lead to the greatest common divisor of `a` and `b`.
pub fn euclid(a: &Poly, b: &Poly) -> impl Iterator<Item = Division> {
    let mut pair = (a.clone(), b.clone());
    std::iter::from_fn(move || {
        pair.1.degree()?;
        let (quotient, remainder) = pair.0.div_rem(&pair.1);
        let next = (pair.1.clone(), remainder.clone());
        let (dividend, divisor) = std::mem::replace(&mut pair, next);
        Some(Division {
            dividend,
            divisor,
            quotient,
            remainder,
        })
    })
}
