//! Factors and periods over GF(q), where q is 2^m or a prime.

use super::FieldPoly;
use crate::algebra::Poly;

impl FieldPoly {
    /// The monic irreducible factors, each as often as it divides: by degree, and then by their terms or the logarithms of those.
    pub fn factors(&self) -> Vec<Self> {
        let x = Self::monomial(&self.field, 1, 1);
        let (mut factors, mut rest, mut frobenius) = (Vec::new(), self.monic(), x.clone());
        // x^(q^d) − x is the product of the irreducibles whose degree divides d.
        for degree in 1.. {
            if rest.terms.len() <= 2 * degree {
                break;
            }
            frobenius = match self.field.prime() {
                Some(p) => frobenius.power_modulo(p.into(), &rest),
                None => (0..self.field.m()).fold(frobenius, |power, _| power.square_modulo(&rest)),
            };
            let (product, mut distinct) = (rest.gcd(&(&frobenius - &x)), Vec::new());
            match self.field.prime() {
                Some(p) => distinct = product.split_by_squares(p, degree),
                None => product.split(degree, 0, &mut distinct),
            }
            for factor in distinct {
                while let Some(quotient) = rest.divided_exactly(&factor) {
                    rest = quotient;
                    factors.push(factor.clone());
                }
            }
        }
        factors.extend(Some(rest).filter(|rest| rest.terms.len() > 1));
        let logs = |factor: &Self| -> Vec<_> {
            factor
                .terms
                .iter()
                .rev()
                .map(|&term| {
                    self.field
                        .prime()
                        .map_or(self.field.log(term), |_| Some(term.into()))
                })
                .collect()
        };
        factors.sort_by_cached_key(|factor| (factor.degree(), logs(factor)));
        factors
    }

    /// The least n with x^n = 1 modulo this polynomial, where that can be found.
    pub fn period(&self) -> Option<u128> {
        match self.field.prime() {
            Some(p) => self.period_modulo(p),
            None => self.least_binary_multiple().period(),
        }
    }

    /// The least common multiple of the conjugates, which divides each binary multiple, such as x^n + 1.
    fn least_binary_multiple(&self) -> Poly {
        let (mut multiple, mut conjugate) = (self.monic(), self.monic());
        for _ in 1..self.field.m() {
            conjugate = Self::new(
                &self.field,
                conjugate
                    .terms
                    .iter()
                    .map(|&term| self.field.mul(term, term)),
            );
            multiple = &multiple * &conjugate.div_rem(&multiple.gcd(&conjugate)).0;
        }
        multiple.support()
    }

    fn divided_exactly(&self, divisor: &Self) -> Option<Self> {
        let (quotient, remainder) = self.div_rem(divisor);
        remainder.terms.is_empty().then_some(quotient)
    }

    pub(super) fn gcd(&self, other: &Self) -> Self {
        let (mut a, mut b) = (self.clone(), other.clone());
        while b.degree().is_some() {
            let remainder = a.div_rem(&b).1;
            a = std::mem::replace(&mut b, remainder);
        }
        a.monic()
    }

    fn square_modulo(&self, modulus: &Self) -> Self {
        let squares = self
            .terms
            .iter()
            .flat_map(|&term| [self.field.mul(term, term), 0]);
        Self::new(&self.field, squares).div_rem(modulus).1
    }

    /// Splits a product of distinct irreducibles of one `degree`.
    ///
    /// The trace of α^i x^j is 0 or 1 modulo each factor, and two factors differ in it for some i < m and
    /// j < 2·`degree`. The pairs before number `attempt` are used up.
    fn split(self, degree: usize, attempt: usize, factors: &mut Vec<Self>) {
        if self.terms.len() <= degree + 1 {
            return factors.extend(Some(self).filter(|factor| factor.terms.len() > 1));
        }
        let (field, m) = (&self.field, self.field.m());
        let mut conjugate = Self::monomial(field, field.exp(attempt % m), 1 + attempt / m)
            .div_rem(&self)
            .1;
        let mut trace = conjugate.clone();
        for _ in 1..m * degree {
            conjugate = conjugate.square_modulo(&self);
            trace = &trace + &conjugate;
        }
        let part = self.gcd(&trace);
        self.div_rem(&part).0.split(degree, attempt + 1, factors);
        part.split(degree, attempt + 1, factors);
    }
}
