//! What differs in factors and periods over GF(p), for an odd p.

use super::FieldPoly;
use crate::algebra::{lcm, prime_factors};

impl FieldPoly {
    pub(super) fn power_modulo(&self, exponent: u128, modulus: &Self) -> Self {
        let step = |power: Self, bit: u32| {
            let square = (&power * &power).div_rem(modulus).1;
            if exponent >> bit & 1 == 1 {
                (&square * self).div_rem(modulus).1
            } else {
                square
            }
        };
        (0..u128::BITS - exponent.leading_zeros())
            .rev()
            .fold(Self::monomial(&self.field, 1, 0), step)
    }

    /// Splits a product of distinct irreducibles of one `degree`, after Cantor and Zassenhaus: the trace of a random
    /// polynomial is a square modulo about half of them.
    pub(super) fn split_by_squares(self, p: u16, degree: usize) -> Vec<Self> {
        let (one, mut rng) = (
            Self::monomial(&self.field, 1, 0),
            fastrand::Rng::with_seed(1),
        );
        let (mut open, mut factors) = (vec![self], Vec::new());
        while let Some(product) = open.pop() {
            if product.terms.len() <= degree + 1 {
                factors.extend(Some(product).filter(|factor| factor.terms.len() > 1));
                continue;
            }
            let random = Self::new(&one.field, (1..product.terms.len()).map(|_| rng.u16(..p)));
            let trace = (1..degree).fold(random.clone(), |sum, _| {
                &sum.power_modulo(p.into(), &product) + &random
            });
            let part = product.gcd(&(&trace.power_modulo((p / 2).into(), &product) - &one));
            open.extend([product.div_rem(&part).0, part]);
        }
        factors
    }

    /// The least n with x^n = 1 modulo this polynomial, where no factor has more than 2^64 remainders.
    pub(super) fn period_modulo(&self, p: u16) -> Option<u128> {
        let (one, x) = (
            Self::monomial(&self.field, 1, 0),
            Self::monomial(&self.field, 1, 1),
        );
        let of_run = |run: &[Self]| {
            let mut period = u128::from(u64::from(p).checked_pow(run[0].degree()? as u32)? - 1);
            for prime in prime_factors(period) {
                if x.power_modulo(period / prime, &run[0]) == one {
                    period /= prime;
                }
            }
            // A repeated factor multiplies it by the least power of p that reaches its multiplicity.
            (0..)
                .map(|exponent| u128::from(p).pow(exponent))
                .find(|&power| power >= run.len() as u128)?
                .checked_mul(period)
        };
        (self.term(0) != 0).then_some(())?;
        self.factors()
            .chunk_by(PartialEq::eq)
            .try_fold(1, |period, run| lcm(period, of_run(run)?))
    }
}
