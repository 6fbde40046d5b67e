//! Polynomials with coefficients in GF(2^m) or GF(p).

mod factor;
mod modular;

use std::ops::{Add, Mul, Sub};

use crate::algebra::{Field, Poly};
use crate::code::Code;

/// A polynomial and its field.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FieldPoly {
    pub field: Field,
    /// The constant first. The last is never zero.
    terms: Vec<u16>,
}

/// The field in which to work on the symbols of `code`. For bits it is GF(4), where 0 and 1 are closed under every operation.
pub fn alphabet(code: &Code) -> Field {
    match code {
        Code::Binary(_) => bits(),
        Code::ReedSolomon(code) => code.roots.field.clone(),
    }
}

/// The [`alphabet`] of a binary code.
pub fn bits() -> Field {
    Field::standard(2).expect("GF(4) is within the limits")
}

impl FieldPoly {
    /// The polynomial with these coefficients, the constant first.
    pub fn new(field: &Field, terms: impl IntoIterator<Item = u16>) -> Self {
        let mut terms: Vec<u16> = terms.into_iter().collect();
        terms.truncate(
            terms
                .iter()
                .rposition(|&term| term != 0)
                .map_or(0, |top| top + 1),
        );
        Self {
            field: field.clone(),
            terms,
        }
    }

    /// The polynomial with these coefficients, the highest power first.
    pub fn from_highest(field: &Field, terms: &[u16]) -> Self {
        Self::new(field, terms.iter().rev().copied())
    }

    pub fn from_binary(field: &Field, poly: &Poly) -> Self {
        Self::new(field, (0..poly.bit_len()).map(|i| poly.bit(i).into()))
    }

    /// `coefficient` · x^`exponent`.
    pub fn monomial(field: &Field, coefficient: u16, exponent: usize) -> Self {
        Self::new(field, std::iter::repeat_n(0, exponent).chain([coefficient]))
    }

    /// The powers whose coefficients are not zero.
    pub fn support(&self) -> Poly {
        Poly::from_exponents((0..self.terms.len()).filter(|&i| self.terms[i] != 0))
    }

    /// The coefficients up to the last that is not zero, the constant first.
    pub fn terms(&self) -> &[u16] {
        &self.terms
    }

    pub fn term(&self, exponent: usize) -> u16 {
        self.terms.get(exponent).copied().unwrap_or(0)
    }

    /// The low `len` coefficients, the highest power first.
    pub fn highest_first(&self, len: usize) -> Vec<u16> {
        (0..len).rev().map(|i| self.term(i)).collect()
    }

    pub fn degree(&self) -> Option<usize> {
        self.terms.len().checked_sub(1)
    }

    /// The coefficient of the highest power, or zero.
    pub fn lead(&self) -> u16 {
        self.terms.last().copied().unwrap_or(0)
    }

    pub fn scaled(&self, factor: u16) -> Self {
        Self::new(
            &self.field,
            self.terms.iter().map(|&term| self.field.mul(term, factor)),
        )
    }

    /// The multiple whose highest coefficient is 1.
    pub fn monic(&self) -> Self {
        self.scaled(self.field.inv(self.lead()))
    }

    pub fn shifted(&self, shift: usize) -> Self {
        Self::new(
            &self.field,
            std::iter::repeat_n(0, shift).chain(self.terms.iter().copied()),
        )
    }

    /// x^degree · p(1/x).
    pub fn reverse(&self) -> Self {
        Self::from_highest(&self.field, &self.terms)
    }

    pub fn at(&self, x: u16) -> u16 {
        self.terms
            .iter()
            .rev()
            .fold(0, |sum, term| self.field.add(self.field.mul(sum, x), *term))
    }

    /// The quotient and the remainder by a `divisor` that is not zero.
    pub fn div_rem(&self, divisor: &Self) -> (Self, Self) {
        let (field, degree) = (&self.field, divisor.terms.len() - 1);
        let (mut rest, mut quotient) = (
            self.terms.clone(),
            vec![0; self.terms.len().saturating_sub(degree)],
        );
        for shift in (0..quotient.len()).rev() {
            quotient[shift] = field.div(rest[shift + degree], divisor.lead());
            add_multiple(
                field,
                &mut rest[shift..],
                &divisor.terms,
                field.sub(0, quotient[shift]),
            );
        }
        (Self::new(field, quotient), Self::new(field, rest))
    }
}

/// Adds `factor` times `terms` to the start of `sum`.
pub fn add_multiple(field: &Field, sum: &mut [u16], terms: &[u16], factor: u16) {
    if factor != 0 {
        sum.iter_mut()
            .zip(terms)
            .for_each(|(sum, &term)| *sum = field.add(*sum, field.mul(term, factor)));
    }
}

impl Add for &FieldPoly {
    type Output = FieldPoly;
    fn add(self, other: &FieldPoly) -> FieldPoly {
        let len = self.terms.len().max(other.terms.len());
        FieldPoly::new(
            &self.field,
            (0..len).map(|i| self.field.add(self.term(i), other.term(i))),
        )
    }
}

impl Sub for &FieldPoly {
    type Output = FieldPoly;
    fn sub(self, other: &FieldPoly) -> FieldPoly {
        let len = self.terms.len().max(other.terms.len());
        FieldPoly::new(
            &self.field,
            (0..len).map(|i| self.field.sub(self.term(i), other.term(i))),
        )
    }
}

impl Mul for &FieldPoly {
    type Output = FieldPoly;
    fn mul(self, other: &FieldPoly) -> FieldPoly {
        let mut product = vec![0; self.terms.len().saturating_add(other.terms.len())];
        for (shift, &factor) in self.terms.iter().enumerate() {
            add_multiple(&self.field, &mut product[shift..], &other.terms, factor);
        }
        FieldPoly::new(&self.field, product)
    }
}
