//! Factors, irreducibility, primitivity and periods in `GF(2)[x]`.

use super::Poly;
use super::integer::{lcm, mersenne_factors, prime_factors};

/// The degrees d from 128 to 65,536 for which 2^d − 1 is prime.
const MERSENNE_EXPONENTS: [usize; 15] = [
    521, 607, 1279, 2203, 2281, 3217, 4253, 4423, 9689, 9941, 11213, 19937, 21701, 23209, 44497,
];

/// How far a shift register is run to find a period that factoring 2^d − 1 cannot give.
const REGISTER_STEPS: usize = 1 << 17;

impl Poly {
    /// The irreducible factors, ascending, each as often as it divides. 0 and 1 have none.
    ///
    /// The work grows with the cube of the degree.
    pub fn factors(&self) -> Vec<Self> {
        self.factors_up_to(usize::MAX).0
    }

    /// The irreducible factors of degree up to `max_degree`, ascending and repeated, and the
    /// product of the others.
    pub fn factors_up_to(&self, max_degree: usize) -> (Vec<Self>, Self) {
        let x = Self::monomial(1);
        let (mut factors, mut rest) = (Vec::new(), self.clone());
        // x^(2^d) + x is the product of the irreducibles whose degree divides d.
        let mut frobenius = x.clone();
        for degree in 1..=max_degree {
            if rest.bit_len() <= 2 * degree {
                break;
            }
            frobenius = &frobenius.square() % &rest;
            let mut distinct = Vec::new();
            split(rest.gcd(&(&frobenius + &x)), degree, 1, &mut distinct);
            for factor in distinct {
                loop {
                    let (quotient, remainder) = rest.div_rem(&factor);
                    if !remainder.is_zero() {
                        break;
                    }
                    rest = quotient;
                    factors.push(factor.clone());
                }
            }
        }
        if rest.degree().is_some_and(|d| (1..=max_degree).contains(&d)) {
            factors.push(std::mem::replace(&mut rest, Self::one()));
        }
        super::sort_by(&mut factors, Poly::cmp);
        (factors, rest)
    }

    /// Whether the degree is positive and there is no factor of lower degree (Rabin's test).
    pub fn is_irreducible(&self) -> bool {
        let Some(degree) = self.degree().filter(|&degree| degree > 0) else {
            return false;
        };
        let primes = prime_factors(degree as u128);
        let x = &Self::monomial(1) % self;
        let mut frobenius = x.clone();
        for d in 1..degree {
            frobenius = &frobenius.square() % self;
            // The first few degrees are not needed, but dismiss most polynomials early.
            let tested = d <= 8 || primes.iter().any(|&p| p as usize * d == degree);
            if tested && !self.gcd(&(&frobenius + &x)).is_one() {
                return false;
            }
        }
        &frobenius.square() % self == x
    }

    /// Whether this is irreducible and x generates its field. `None` if that takes the factors of
    /// 2^degree − 1 for a degree above 128.
    pub fn is_primitive(&self) -> Option<bool> {
        if !self.bit(0) || !self.is_irreducible() {
            return Some(false);
        }
        let degree = self.bit_len() - 1;
        if MERSENNE_EXPONENTS.contains(&degree) {
            return Some(true);
        }
        let period = self.irreducible_period()?;
        Some(degree <= 128 && period == u128::MAX >> (128 - degree))
    }

    /// The least n with x^n = 1 modulo this polynomial. `None` without a constant term, if n passes
    /// 128 bits, or if a factor has both a degree above 128 and a period above 2^17.
    pub fn period(&self) -> Option<u128> {
        if !self.bit(0) {
            return None;
        }
        if let Some(period) = self.period_within(REGISTER_STEPS) {
            return Some(period as u128);
        }
        let (factors, rest) = self.factors_up_to(128);
        let mut period = rest.period_within(REGISTER_STEPS)? as u128;
        for same in factors.chunk_by(|a, b| a == b) {
            let doubling = same.len().next_power_of_two() as u128;
            period = lcm(period, same[0].irreducible_period()?.checked_mul(doubling)?)?;
        }
        Some(period)
    }

    fn irreducible_period(&self) -> Option<u128> {
        match self.degree()? {
            degree @ 1..=128 => Some(self.order_of(&Self::monomial(1), degree)),
            _ => self.period_within(REGISTER_STEPS).map(|n| n as u128),
        }
    }

    /// The order of a non-zero `element` modulo this irreducible polynomial of `degree` ≤ 128.
    pub(super) fn order_of(&self, element: &Self, degree: usize) -> u128 {
        let mut order = u128::MAX >> (128 - degree);
        for &prime in mersenne_factors(degree) {
            if element.pow_mod(order / prime, self).is_one() {
                order /= prime;
            }
        }
        order
    }
}

/// Splits a product of distinct irreducibles of one `degree`.
///
/// The trace of x^j is 0 or 1 modulo each factor. Two factors differ in it for some odd j below
/// 2·`degree`, since those power sums determine a polynomial; the j below `first` are used up.
fn split(product: Poly, degree: usize, first: usize, factors: &mut Vec<Poly>) {
    if product.bit_len() <= degree + 1 {
        factors.extend((!product.is_one()).then_some(product));
        return;
    }
    let mut conjugate = &Poly::monomial(first) % &product;
    let mut trace = conjugate.clone();
    for _ in 1..degree {
        conjugate = &conjugate.square() % &product;
        trace += &conjugate;
    }
    let part = product.gcd(&trace);
    split(product.div_rem(&part).0, degree, first + 2, factors);
    split(part, degree, first + 2, factors);
}
