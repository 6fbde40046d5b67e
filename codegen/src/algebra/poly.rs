//! Polynomials over GF(2), which double as bit vectors.

use std::cmp::Ordering;
use std::fmt;
use std::ops::{Add, AddAssign, Mul, Rem, Shl, Shr};

/// A polynomial over GF(2), or a bit vector: bit i is the coefficient of x^i.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Poly {
    /// Little-endian; the last is never zero.
    limbs: Vec<u64>,
}

impl Poly {
    /// The polynomial 0.
    pub fn zero() -> Self {
        Self::default()
    }

    /// The polynomial 1.
    pub fn one() -> Self {
        Self::from_u64(1)
    }

    /// x^`exponent`.
    pub fn monomial(exponent: usize) -> Self {
        let mut limbs = vec![0; exponent / 64 + 1];
        limbs[exponent / 64] = 1 << (exponent % 64);
        Self { limbs }
    }

    /// The vector of `len` ones.
    pub fn all_ones(len: usize) -> Self {
        Self::from_limbs(vec![u64::MAX; len.div_ceil(64)]).low(len)
    }

    /// The polynomial whose coefficients are the bits of `bits`.
    pub fn from_u64(bits: u64) -> Self {
        Self::from_limbs(vec![bits])
    }

    /// The polynomial whose coefficients are the bits of `bits`.
    pub fn from_u128(bits: u128) -> Self {
        Self::from_limbs(vec![bits as u64, (bits >> 64) as u64])
    }

    /// The polynomial with these little-endian limbs.
    pub fn from_limbs(limbs: Vec<u64>) -> Self {
        let mut poly = Self { limbs };
        poly.trim();
        poly
    }

    /// The sum of these powers of x; one that occurs twice cancels.
    pub fn from_exponents(exponents: impl IntoIterator<Item = usize>) -> Self {
        let mut poly = Self::zero();
        for exponent in exponents {
            poly.flip(exponent);
        }
        poly
    }

    /// The little-endian limbs, without leading zeros.
    pub fn limbs(&self) -> &[u64] {
        &self.limbs
    }

    /// The coefficients as an integer, if the degree is below 64.
    pub fn to_u64(&self) -> Option<u64> {
        self.to_u128().and_then(|bits| bits.try_into().ok())
    }

    /// The coefficients as an integer, if the degree is below 128.
    pub fn to_u128(&self) -> Option<u128> {
        match self.limbs[..] {
            [] => Some(0),
            [low] => Some(low.into()),
            [low, high] => Some(u128::from(high) << 64 | u128::from(low)),
            _ => None,
        }
    }

    /// The highest power; zero has none.
    pub fn degree(&self) -> Option<usize> {
        self.bit_len().checked_sub(1)
    }

    /// The number of bits up to the highest one.
    pub fn bit_len(&self) -> usize {
        match self.limbs.last() {
            Some(top) => 64 * self.limbs.len() - top.leading_zeros() as usize,
            None => 0,
        }
    }

    /// Whether this is 0.
    pub fn is_zero(&self) -> bool {
        self.limbs.is_empty()
    }

    /// Whether this is 1.
    pub(crate) fn is_one(&self) -> bool {
        matches!(self.limbs(), [1])
    }

    /// The coefficient of x^`i`.
    pub fn bit(&self, i: usize) -> bool {
        let limbs = self.limbs.as_slice();
        i / 64 < limbs.len() && limbs[i / 64] >> (i % 64) & 1 == 1
    }

    /// Adds x^`i`.
    pub fn flip(&mut self, i: usize) {
        if self.limbs.len() <= i / 64 {
            self.limbs.resize(i / 64 + 1, 0);
        }
        self.limbs.as_mut_slice()[i / 64] ^= 1 << (i % 64);
        self.trim();
    }

    /// The number of terms.
    pub fn weight(&self) -> usize {
        self.limbs.iter().map(|l| l.count_ones() as usize).sum()
    }

    /// The exponents of the terms, ascending.
    pub fn ones(&self) -> impl Iterator<Item = usize> + '_ {
        let limbs = self.limbs.as_slice();
        let (mut next, mut rest) = (0, 0u64);
        std::iter::from_fn(move || {
            while rest == 0 {
                if next == limbs.len() {
                    return None;
                }
                rest = limbs[next];
                next += 1;
            }
            let bit = rest.trailing_zeros() as usize;
            rest &= rest - 1;
            Some(64 * (next - 1) + bit)
        })
    }

    /// The inner product of two bit vectors.
    pub fn dot(&self, other: &Self) -> bool {
        let (a, b) = (self.limbs(), other.limbs());
        let (mut sum, mut i) = (0, 0);
        while i < a.len() && i < b.len() {
            sum ^= a[i] & b[i];
            i += 1;
        }
        sum.count_ones() % 2 == 1
    }

    /// The terms below x^`bits`.
    pub fn low(&self, bits: usize) -> Self {
        let mut limbs = self.limbs[..self.limbs.len().min(bits.div_ceil(64))].to_vec();
        if let Some(top) = limbs.get_mut(bits / 64) {
            *top &= (1 << (bits % 64)) - 1;
        }
        Self::from_limbs(limbs)
    }

    /// The reverse (reciprocal) polynomial, x^degree · p(1/x).
    pub fn reverse(&self) -> Self {
        self.reverse_within(self.bit_len())
    }

    /// The low `len` bits in the opposite order.
    pub(crate) fn reverse_within(&self, len: usize) -> Self {
        let mut limbs = self.low(len).limbs;
        limbs.resize(len.div_ceil(64), 0);
        let reversed = limbs.iter().rev().map(|limb| limb.reverse_bits());
        &Self::from_limbs(reversed.collect()) >> (64 * limbs.len() - len)
    }

    /// The quotient and the remainder.
    ///
    /// # Panics
    /// If `divisor` is zero.
    pub fn div_rem(&self, divisor: &Self) -> (Self, Self) {
        let degree = divisor.degree().expect("division by the zero polynomial");
        let mut remainder = self.limbs.clone();
        let mut quotient = vec![0; self.bit_len().saturating_sub(degree).div_ceil(64)];
        let (rest, bits, divisor) = (&mut remainder[..], &mut quotient[..], divisor.limbs());
        let mut i = self.bit_len();
        while i > degree {
            i -= 1;
            if rest[i / 64] >> (i % 64) & 1 == 1 {
                let shift = i - degree;
                bits[shift / 64] |= 1 << (shift % 64);
                add_shifted(rest, divisor, shift);
            }
        }
        (Self::from_limbs(quotient), Self::from_limbs(remainder))
    }

    /// The greatest common divisor.
    pub fn gcd(&self, other: &Self) -> Self {
        let (mut a, mut b) = (self.clone(), other.clone());
        while let Some(degree) = b.degree() {
            while let Some(shift) = a.bit_len().checked_sub(degree + 1) {
                add_shifted(&mut a.limbs, &b.limbs, shift);
                a.trim();
            }
            std::mem::swap(&mut a, &mut b);
        }
        a
    }

    fn trim(&mut self) {
        while let Some(0) = self.limbs.last() {
            self.limbs.pop();
        }
    }
}

/// Adds `term` · x^`shift` to `sum`, which must have room for it.
pub(super) fn add_shifted(sum: &mut [u64], term: &[u64], shift: usize) {
    let (offset, bits, len) = (shift / 64, shift % 64, term.len());
    let (mut i, mut carry) = (0, 0);
    if bits == 0 {
        while i < len {
            sum[offset + i] ^= term[i];
            i += 1;
        }
        return;
    }
    let back = 64 - bits;
    while i < len {
        let limb = term[i];
        sum[offset + i] ^= limb << bits | carry;
        carry = limb >> back;
        i += 1;
    }
    if carry != 0 {
        sum[offset + len] ^= carry;
    }
}

impl AddAssign<&Poly> for Poly {
    fn add_assign(&mut self, other: &Poly) {
        if self.limbs.len() < other.limbs.len() {
            self.limbs.resize(other.limbs.len(), 0);
        }
        add_shifted(&mut self.limbs, &other.limbs, 0);
        self.trim();
    }
}

impl Add for &Poly {
    type Output = Poly;
    fn add(self, other: &Poly) -> Poly {
        let mut sum = self.clone();
        sum += other;
        sum
    }
}

impl Mul for &Poly {
    type Output = Poly;
    fn mul(self, other: &Poly) -> Poly {
        let (short, long) = if self.limbs.len() <= other.limbs.len() {
            (self, other.limbs())
        } else {
            (other, self.limbs())
        };
        let mut product = vec![0; short.limbs.len() + long.len()];
        for shift in short.ones() {
            add_shifted(&mut product, long, shift);
        }
        Poly::from_limbs(product)
    }
}

impl Rem for &Poly {
    type Output = Poly;
    fn rem(self, divisor: &Poly) -> Poly {
        self.div_rem(divisor).1
    }
}

impl Shl<usize> for &Poly {
    type Output = Poly;
    fn shl(self, shift: usize) -> Poly {
        let mut limbs = vec![0; self.bit_len().saturating_add(shift).div_ceil(64)];
        add_shifted(&mut limbs, &self.limbs, shift);
        Poly::from_limbs(limbs)
    }
}

impl Shr<usize> for &Poly {
    type Output = Poly;
    fn shr(self, shift: usize) -> Poly {
        let mut limbs = self.limbs.get(shift / 64..).unwrap_or_default().to_vec();
        let (slice, bits) = (&mut limbs[..], shift % 64);
        let (mut i, mut carry) = (slice.len(), 0);
        while bits > 0 && i > 0 {
            i -= 1;
            (slice[i], carry) = (slice[i] >> bits | carry, slice[i] << (64 - bits));
        }
        Poly::from_limbs(limbs)
    }
}

impl Ord for Poly {
    fn cmp(&self, other: &Self) -> Ordering {
        let by_length = self.limbs.len().cmp(&other.limbs.len());
        by_length.then_with(|| self.limbs.iter().rev().cmp(other.limbs.iter().rev()))
    }
}

impl PartialOrd for Poly {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Poly {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_zero() {
            return f.pad("0");
        }
        let term = |exponent| match exponent {
            0 => "1".to_owned(),
            1 => "x".to_owned(),
            _ => format!("x^{exponent}"),
        };
        let mut terms: Vec<String> = self.ones().map(term).collect();
        terms.reverse();
        f.pad(&terms.join(" + "))
    }
}

impl fmt::LowerHex for Poly {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut limbs = self.limbs.iter().rev();
        let mut digits = format!("{:x}", limbs.next().unwrap_or(&0));
        digits.extend(limbs.map(|limb| format!("{limb:016x}")));
        f.pad_integral(true, "0x", &digits)
    }
}

impl fmt::Debug for Poly {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Poly({self:#x})")
    }
}
