//! The fields GF(2^m) and GF(p), by tables of powers and logarithms.

use std::fmt;
use std::sync::Arc;

use super::Poly;

/// The polynomials that Linux and DVB-S2 use, for m = 2 to 16. All are primitive.
const DEFAULT_POLYNOMIALS: [u32; 15] = [
    0x7, 0xb, 0x13, 0x25, 0x43, 0x83, 0x11d, 0x211, 0x409, 0x805, 0x1053, 0x201b, 0x402b, 0x8003,
    0x1002d,
];

/// GF(2^m) or GF(p), with a chosen primitive element α. Clones share their tables.
#[derive(Clone)]
pub struct Field {
    /// The polynomial, or p.
    polynomial: u32,
    is_prime: bool,
    exp: Arc<Vec<u16>>,
    log: Arc<Vec<u16>>,
}

/// Why a polynomial and an element do not describe a field.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FieldError {
    /// The degree is outside 2 to 16.
    Degree,
    /// The polynomial or the number has factors.
    Reducible,
    /// α is zero, or has more than m bits.
    NotAnElement,
    /// The powers of α are not the whole field.
    NotPrimitive {
        /// The multiplicative order of α.
        order: usize,
    },
}

impl Field {
    /// The least m.
    pub(crate) const MIN_M: usize = 2;
    /// The greatest m.
    pub(crate) const MAX_M: usize = 16;

    /// The field of an irreducible polynomial. α defaults to the smallest primitive element.
    pub fn new(polynomial: &Poly, alpha: Option<u64>) -> Result<Self, FieldError> {
        let m = polynomial.degree().unwrap_or(0);
        if !(Self::MIN_M..=Self::MAX_M).contains(&m) {
            return Err(FieldError::Degree);
        }
        if !polynomial.is_irreducible() {
            return Err(FieldError::Reducible);
        }
        let order = (1 << m) - 1;
        let order_of = |a| polynomial.order_of(&Poly::from_u64(a), m) as usize;
        let alpha = match alpha {
            None => (2..).find(|&a| order_of(a) == order),
            Some(a) => Some(a).filter(|&a| a != 0 && a >> m == 0),
        };
        let alpha = alpha.ok_or(FieldError::NotAnElement)?;
        match order_of(alpha) {
            found if found == order => Ok(Self::tabulate(polynomial.limbs()[0] as u32, alpha)),
            order => Err(FieldError::NotPrimitive { order }),
        }
    }

    /// The integers modulo an odd prime. α defaults to the smallest primitive root.
    pub fn modulo(p: u16, alpha: Option<u64>) -> Result<Self, FieldError> {
        if p < 3 || !super::is_prime(p.into()) {
            return Err(FieldError::Reducible);
        }
        let (modulus, order) = (u64::from(p), usize::from(p) - 1);
        let powers = |a: u64| {
            let next =
                |&power: &u16| Some((u64::from(power) * a % modulus) as u16).filter(|&x| x != 1);
            Vec::from_iter(std::iter::successors(Some(1), next))
        };
        let exp = match alpha {
            None => (2..modulus).map(powers).find(|exp| exp.len() == order),
            Some(a) => (1..modulus).contains(&a).then(|| powers(a)),
        };
        let exp = exp.ok_or(FieldError::NotAnElement)?;
        if exp.len() != order {
            return Err(FieldError::NotPrimitive { order: exp.len() });
        }
        let mut log = vec![order as u16; order + 1];
        for (i, &power) in exp.iter().enumerate() {
            log[usize::from(power)] = i as u16;
        }
        Ok(Self {
            polynomial: p.into(),
            is_prime: true,
            exp: Arc::new(exp),
            log: Arc::new(log),
        })
    }

    /// The default polynomial of GF(2^`m`), for `m` from 2 to 16.
    pub(crate) fn default_polynomial(m: usize) -> Option<Poly> {
        let bits = DEFAULT_POLYNOMIALS.get(m.checked_sub(Self::MIN_M)?)?;
        Some(Poly::from_u64((*bits).into()))
    }

    /// GF(2^`m`) by its default polynomial, with α = x.
    pub fn standard(m: usize) -> Result<Self, FieldError> {
        Self::new(&Self::default_polynomial(m).unwrap_or_default(), None)
    }

    fn tabulate(polynomial: u32, alpha: u64) -> Self {
        let m = polynomial.ilog2();
        let order = (1 << m) - 1;
        let (mut exp, mut log) = (vec![0; order], vec![order as u16; order + 1]);
        let (powers, logs) = (&mut exp[..], &mut log[..]);
        let (mut i, mut power) = (0, 1u32);
        while i < order {
            powers[i] = power as u16;
            logs[power as usize] = i as u16;
            let (mut product, mut rest) = (0, alpha);
            while rest != 0 {
                product ^= power * (rest & 1) as u32;
                power = power << 1 ^ (polynomial * (power >> (m - 1)));
                rest >>= 1;
            }
            power = product;
            i += 1;
        }
        Self {
            polynomial,
            is_prime: false,
            exp: Arc::new(exp),
            log: Arc::new(log),
        }
    }

    /// The number of bits in an element.
    pub fn m(&self) -> usize {
        self.polynomial.ilog2() as usize + usize::from(self.is_prime)
    }

    /// p, if this is GF(p).
    pub fn prime(&self) -> Option<u16> {
        self.is_prime.then_some(self.polynomial as u16)
    }

    /// `GF(2^8)` or `GF(929)`.
    pub fn name(&self) -> String {
        match self.prime() {
            Some(p) => format!("GF({p})"),
            None => format!("GF(2^{})", self.m()),
        }
    }

    /// The irreducible polynomial, top bit included.
    pub fn polynomial(&self) -> u32 {
        self.polynomial
    }

    /// The primitive element.
    pub fn alpha(&self) -> u16 {
        self.exp[1]
    }

    /// The order of α: 2^m − 1, or p − 1.
    pub fn order(&self) -> usize {
        self.exp.len()
    }

    /// α^i for i below 2^m − 1.
    pub(crate) fn exp_table(&self) -> &[u16] {
        &self.exp
    }

    /// The logarithm of each element, with 2^m − 1 standing for that of zero.
    pub(crate) fn log_table(&self) -> &[u16] {
        &self.log
    }

    /// α^`exponent`.
    pub fn exp(&self, exponent: usize) -> u16 {
        let exp = self.exp_table();
        exp[exponent % exp.len()]
    }

    /// The logarithm to the base α; zero has none.
    pub fn log(&self, a: u16) -> Option<usize> {
        (a != 0).then(|| self.log_table()[a as usize].into())
    }

    /// `a` + `b`.
    #[inline(always)]
    pub fn add(&self, a: u16, b: u16) -> u16 {
        match self.is_prime {
            true => ((a as u32 + b as u32) % self.polynomial) as u16,
            false => a ^ b,
        }
    }

    /// `a` − `b`.
    #[inline(always)]
    pub fn sub(&self, a: u16, b: u16) -> u16 {
        match self.is_prime {
            true => self.add(a, self.polynomial as u16 - b),
            false => a ^ b,
        }
    }

    /// The sum of so many ones.
    pub fn integer(&self, count: usize) -> u16 {
        (count % usize::from(self.prime().unwrap_or(2))) as u16
    }

    /// `a` · `b`.
    pub fn mul(&self, a: u16, b: u16) -> u16 {
        if a == 0 || b == 0 {
            return 0;
        }
        let log = self.log_table();
        self.exp(log[a as usize] as usize + log[b as usize] as usize)
    }

    /// 1 / `a`, and 0 for 0.
    pub fn inv(&self, a: u16) -> u16 {
        self.log(a).map_or(0, |log| self.exp(self.order() - log))
    }

    /// `a` / `b`, and 0 if `b` is 0.
    pub fn div(&self, a: u16, b: u16) -> u16 {
        self.mul(a, self.inv(b))
    }

    /// `a`^`exponent`, with 0^0 = 1.
    pub fn pow(&self, a: u16, exponent: usize) -> u16 {
        match self.log(a) {
            Some(log) => self.exp(log * (exponent % self.order())),
            None => (exponent == 0).into(),
        }
    }

    /// The multiplicative order of α^`exponent`.
    pub(crate) fn order_of_power(&self, exponent: usize) -> usize {
        self.order() / super::gcd(self.order(), exponent)
    }

    /// The trace a + a² + a⁴ + …, which lies in GF(2).
    pub fn trace(&self, a: u16) -> bool {
        (0..self.m()).fold(0, |sum, i| sum ^ self.pow(a, 1 << i)) == 1
    }

    /// The value of a binary polynomial at α^`exponent`.
    pub fn evaluate(&self, poly: &Poly, exponent: usize) -> u16 {
        let (exp, limbs) = (self.exp_table(), poly.limbs());
        let (order, len) = (exp.len(), poly.bit_len());
        let step = exponent % order;
        let (mut sum, mut power, mut i) = (0, 0, 0);
        while i < len {
            if limbs[i >> 6] >> (i & 63) & 1 == 1 {
                sum ^= exp[power];
            }
            power += step;
            if power >= order {
                power -= order;
            }
            i += 1;
        }
        sum
    }

    /// The product of x − α^e over `exponents`, highest power first.
    pub fn polynomial_with_roots(&self, exponents: impl IntoIterator<Item = usize>) -> Vec<u16> {
        let (exp, log) = (self.exp_table(), self.log_table());
        let mut coefficients = vec![1];
        for exponent in exponents {
            coefficients.push(0);
            let product = &mut coefficients[..];
            let mut i = product.len() - 1;
            while i > 0 {
                if product[i - 1] != 0 {
                    let term = exp[(log[product[i - 1] as usize] as usize + exponent) % exp.len()];
                    product[i] = self.sub(product[i], term);
                }
                i -= 1;
            }
        }
        coefficients
    }

    /// In GF(2^m), the remainders by a monic `generator` of the `len` powers of x from its degree up. The highest
    /// power comes first, among them and in each.
    pub(crate) fn remainders(&self, generator: &[u16], len: usize) -> Vec<Vec<u16>> {
        let taps = &generator[1..];
        let times_x = |row: &Vec<u16>| {
            let shifted = row[1..].iter().chain([&0]).zip(taps);
            Some(
                shifted
                    .map(|(term, &tap)| term ^ self.mul(row[0], tap))
                    .collect(),
            )
        };
        let mut rows: Vec<_> = std::iter::successors(Some(taps.to_vec()), times_x)
            .take(len)
            .collect();
        rows.reverse();
        rows
    }

    /// The minimal polynomial of α^`exponent`.
    pub fn minimal_polynomial(&self, exponent: usize) -> Poly {
        let coefficients = self.polynomial_with_roots(super::coset(exponent, self.order()));
        Poly::from_u64(coefficients.iter().fold(0, |p, &c| p << 1 | u64::from(c)))
    }
}

impl PartialEq for Field {
    fn eq(&self, other: &Self) -> bool {
        (self.polynomial, self.is_prime, self.alpha())
            == (other.polynomial, other.is_prime, other.alpha())
    }
}

impl Eq for Field {}

impl fmt::Debug for Field {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Field({:#x}, alpha {})", self.polynomial, self.alpha())
    }
}
