//! The steps of algebraic decoding, as the textbooks give them.
//!
//! A position is a power of x, and its locator is β^position. Polynomials over the field are lists
//! of coefficients, lowest power first.

use crate::algebra::{Field, Poly};
use crate::code::Roots;

/// The value of a binary word (or of its remainder modulo g) at each root.
pub fn binary_syndromes(roots: &Roots, word: &Poly) -> Vec<u16> {
    roots
        .exponents()
        .map(|root| roots.field.evaluate(word, root))
        .collect()
}

/// The value at each root of a word of field elements, given highest power first.
pub fn syndromes(roots: &Roots, word: &[u16]) -> Vec<u16> {
    let word: Vec<u16> = word.iter().rev().copied().collect();
    roots
        .exponents()
        .map(|root| evaluate(&roots.field, &word, root))
        .collect()
}

/// The error locator Λ(x): the shortest recurrence that yields `syndromes`, by Berlekamp and Massey.
/// The list is one longer than the number of errors that it claims, so it may end in zeros.
pub fn locator(field: &Field, syndromes: &[u16]) -> Vec<u16> {
    locator_in_steps(field, syndromes, |_, _| {})
}

/// As [`locator`], and tells `observe` the discrepancy at each syndrome and the locator after it.
pub fn locator_in_steps(
    field: &Field,
    syndromes: &[u16],
    mut observe: impl FnMut(u16, &[u16]),
) -> Vec<u16> {
    let mut locator = vec![1];
    // The locator before the last change of length, divided by its discrepancy and shifted since.
    let mut previous = vec![1];
    for step in 0..syndromes.len() {
        previous.insert(0, 0);
        let terms = locator.iter().zip(syndromes[..=step].iter().rev());
        let discrepancy = terms.fold(0, |sum, (&c, &s)| field.add(sum, field.mul(c, s)));
        if discrepancy == 0 {
            observe(0, &locator);
            continue;
        }
        let mut next = locator.clone();
        next.resize(locator.len().max(previous.len()), 0);
        for (c, &p) in next.iter_mut().zip(&previous) {
            *c = field.sub(*c, field.mul(discrepancy, p));
        }
        if next.len() > locator.len() {
            previous = locator.iter().map(|&c| field.div(c, discrepancy)).collect();
        }
        locator = next;
        observe(discrepancy, &locator);
    }
    locator
}

/// The positions below `length` at whose inverse locators `locator` vanishes, ascending: Chien's search.
pub fn positions(roots: &Roots, locator: &[u16], length: usize) -> Vec<usize> {
    let vanishes = |&p: &usize| evaluate(&roots.field, locator, inverse_locator(roots, p)) == 0;
    (0..length)
        .filter(vanishes)
        .take(locator.len().saturating_sub(1))
        .collect()
}

/// Whether `locator` has as many different roots in the field as its degree, which is so just if it divides
/// x^(2^m) − x. For a long word this takes a small part of the time of a search.
pub fn splits(field: &Field, locator: &[u16]) -> bool {
    let degree = locator.len() - 1;
    let reduced = |mut terms: Vec<u16>| {
        while terms.len() > degree {
            // Read backwards, the locator is monic and has the inverse roots.
            let top = terms.pop().unwrap_or(0);
            for (term, &coefficient) in terms.iter_mut().rev().zip(&locator[1..]) {
                *term ^= field.mul(top, coefficient);
            }
        }
        terms.resize(degree, 0);
        terms
    };
    let square = |terms: Vec<u16>| {
        let squares = terms.iter().flat_map(|&term| [field.mul(term, term), 0]);
        reduced(squares.collect())
    };
    let x = reduced(vec![0, 1]);
    locator[degree] != 0 && (0..field.m()).fold(x.clone(), |power, _| square(power)) == x
}

/// The locator of the `erased` positions, and Forney's syndromes: the coefficients of its product
/// with the `syndromes` that do not depend on the erased symbols.
pub fn without_erasures(roots: &Roots, syndromes: &[u16], erased: &[usize]) -> [Vec<u16>; 2] {
    let field = &roots.field;
    // Read from the other end, the product of x − X is the product of 1 − X·x.
    let erasures = field.polynomial_with_roots(erased.iter().map(|p| p * roots.step));
    let product = multiply(field, syndromes, &erasures);
    let modified = &product[erased.len().min(syndromes.len())..syndromes.len()];
    [erasures, modified.to_vec()]
}

/// The locator of errors and `erased` positions together, and the number of errors that it claims.
pub fn errata_locator(roots: &Roots, syndromes: &[u16], erased: &[usize]) -> (Vec<u16>, usize) {
    let [erasures, modified] = without_erasures(roots, syndromes, erased);
    let errors = locator(&roots.field, &modified);
    (multiply(&roots.field, &errors, &erasures), errors.len() - 1)
}

/// Forney's formula: the error whose locator is X is −X^(1 − first)·Ω(1/X) / Λ'(1/X).
pub struct Forney<'a> {
    roots: &'a Roots,
    /// Ω(x): the product of the syndromes and the locator, as far as there are syndromes.
    pub evaluator: Vec<u16>,
    /// Λ'(x), which in characteristic 2 is the odd part of Λ over x.
    pub derivative: Vec<u16>,
}

impl<'a> Forney<'a> {
    /// The formula for the errors that have these `syndromes` and this `locator`.
    pub fn new(roots: &'a Roots, syndromes: &[u16], locator: &[u16]) -> Self {
        let mut evaluator = multiply(&roots.field, syndromes, locator);
        evaluator.truncate(syndromes.len());
        let derivative =
            (1..locator.len()).map(|i| roots.field.mul(locator[i], roots.field.integer(i)));
        Self {
            roots,
            evaluator,
            derivative: derivative.collect(),
        }
    }

    /// X^(1 − first), Ω(1/X) and Λ'(1/X) at `position`.
    pub fn terms(&self, position: usize) -> [u16; 3] {
        let (field, at) = (&self.roots.field, inverse_locator(self.roots, position));
        [
            field.exp(at * self.roots.first + field.order() - at),
            evaluate(field, &self.evaluator, at),
            evaluate(field, &self.derivative, at),
        ]
    }

    /// The error at `position`, which is a simple root of the locator.
    pub fn magnitude(&self, position: usize) -> u16 {
        let (field, [scale, evaluator, derivative]) = (&self.roots.field, self.terms(position));
        field.sub(0, field.mul(scale, field.div(evaluator, derivative)))
    }
}

/// The error at each of `positions`, the simple roots of `locator`.
pub fn magnitudes(
    roots: &Roots,
    syndromes: &[u16],
    locator: &[u16],
    positions: &[usize],
) -> Vec<u16> {
    let forney = Forney::new(roots, syndromes, locator);
    positions.iter().map(|&p| forney.magnitude(p)).collect()
}

/// The logarithm of β^−`position`.
fn inverse_locator(roots: &Roots, position: usize) -> usize {
    let order = roots.field.order();
    (order - roots.step) * position % order
}

/// The value of `polynomial` at α^`exponent`, by Horner's rule.
fn evaluate(field: &Field, polynomial: &[u16], exponent: usize) -> u16 {
    let (exp, log, order) = (field.exp_table(), field.log_table(), field.order());
    let (mut value, mut i) = (0, polynomial.len());
    while i > 0 {
        i -= 1;
        if value != 0 {
            value = exp[(log[value as usize] as usize + exponent) % order];
        }
        value = field.add(value, polynomial[i]);
    }
    value
}

fn multiply(field: &Field, a: &[u16], b: &[u16]) -> Vec<u16> {
    let mut product = vec![0; a.len() + b.len() - 1];
    for (i, &a) in a.iter().enumerate() {
        for (sum, &b) in product[i..].iter_mut().zip(b) {
            *sum = field.add(*sum, field.mul(a, b));
        }
    }
    product
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_locator_splits_just_if_a_search_finds_all_its_roots() {
        let field = Field::new(&Poly::from_u64(0xb), None).unwrap();
        for degree in 0..=4 {
            for number in 0..1u16 << (3 * degree) {
                let terms = (0..degree).map(|i| number >> (3 * i) & 7);
                let locator: Vec<u16> = [1].into_iter().chain(terms).collect();
                let roots = (0..7).filter(|&power| evaluate(&field, &locator, power) == 0);
                assert_eq!(
                    splits(&field, &locator),
                    roots.count() == degree,
                    "{locator:?}"
                );
            }
        }
    }
}
