//! Arithmetic modulo a polynomial.

use super::Poly;
use super::poly::add_shifted;

/// A greatest common divisor of p and q, with `gcd` = `a`·p + `b`·q.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Bezout {
    /// The greatest common divisor.
    pub gcd: Poly,
    /// The multiplier of p.
    pub a: Poly,
    /// The multiplier of q.
    pub b: Poly,
}

impl Poly {
    /// Euclid's algorithm, with Bézout's multipliers.
    pub(crate) fn extended_gcd(&self, other: &Self) -> Bezout {
        let row = |gcd: &Self, a, b| Bezout {
            gcd: gcd.clone(),
            a,
            b,
        };
        let mut previous = row(self, Self::one(), Self::zero());
        let mut current = row(other, Self::zero(), Self::one());
        while !current.gcd.is_zero() {
            let (quotient, remainder) = previous.gcd.div_rem(&current.gcd);
            previous.gcd = remainder;
            previous.a += &(&quotient * &current.a);
            previous.b += &(&quotient * &current.b);
            std::mem::swap(&mut previous, &mut current);
        }
        previous
    }

    /// The square. In characteristic 2 it only spreads the bits: p(x)² = p(x²).
    pub(crate) fn square(&self) -> Self {
        fn spread(half: u64) -> u64 {
            let mut bits = (half | half << 16) & 0x0000_ffff_0000_ffff;
            bits = (bits | bits << 8) & 0x00ff_00ff_00ff_00ff;
            bits = (bits | bits << 4) & 0x0f0f_0f0f_0f0f_0f0f;
            bits = (bits | bits << 2) & 0x3333_3333_3333_3333;
            (bits | bits << 1) & 0x5555_5555_5555_5555
        }
        let mut limbs = Vec::with_capacity(2 * self.limbs().len());
        for limb in self.limbs() {
            limbs.push(spread(limb & 0xffff_ffff));
            limbs.push(spread(limb >> 32));
        }
        Self::from_limbs(limbs)
    }

    /// This polynomial to the power `exponent`, modulo `modulus`.
    pub(crate) fn pow_mod(&self, exponent: u128, modulus: &Self) -> Self {
        let mut power = &Self::one() % modulus;
        for bit in (0..u128::BITS - exponent.leading_zeros()).rev() {
            power = &power.square() % modulus;
            if exponent >> bit & 1 == 1 {
                power = &(self * &power) % modulus;
            }
        }
        power
    }

    /// 1, x, x², … modulo this polynomial, which must not be zero.
    pub(crate) fn powers_of_x(&self) -> impl Iterator<Item = Self> + '_ {
        let mut register = (&Self::one() % self).limbs().to_vec();
        register.resize(self.limbs().len(), 0);
        let degree = self.bit_len() - 1;
        std::iter::repeat_with(move || {
            let power = Self::from_limbs(register.clone());
            times_x(&mut register, self.limbs(), degree);
            power
        })
    }

    /// The period, the least n with x^n = 1 modulo this polynomial, if it is at most `limit`.
    pub(crate) fn period_within(&self, limit: usize) -> Option<usize> {
        let degree = self.degree().filter(|_| self.bit(0))?;
        if degree == 0 {
            return (limit > 0).then_some(1);
        }
        let modulus = self.limbs();
        let mut one = vec![0; modulus.len()];
        one[0] = 1;
        let mut register = one.clone();
        let (register, mut n) = (&mut register[..], 0);
        while n < limit {
            times_x(register, modulus, degree);
            n += 1;
            if register[0] == 1 && *register == *one {
                return Some(n);
            }
        }
        None
    }
}

/// One step of the shift register that divides by `modulus`.
fn times_x(register: &mut [u64], modulus: &[u64], degree: usize) {
    let mut i = register.len() - 1;
    while i > 0 {
        register[i] = register[i] << 1 | register[i - 1] >> 63;
        i -= 1;
    }
    register[0] <<= 1;
    if register[degree >> 6] >> (degree & 63) & 1 == 1 {
        add_shifted(register, modulus, 0);
    }
}
