//! Berlekamp–Massey without inverses, so that every lane takes the same steps.

use super::super::super::lanes::Row;
use super::super::isa::Isa;
use super::arithmetic::{Elements, Field};

/// A locator in each lane, times a constant that is not zero.
pub struct Locator<I: Isa, const PLANES: usize, const S: usize, const W: usize> {
    /// From the last, up to the end, so that a term of a product with them is a sum over two slices.
    syndromes: [Elements<I, PLANES>; S],
    pub terms: [Elements<I, PLANES>; W],
    /// Its length, or 0 if that is more than t, and a bound on all of those.
    pub degrees: I::Vector,
    pub top: usize,
}

impl<I: Isa, const PLANES: usize, const S: usize, const W: usize> Locator<I, PLANES, S, W> {
    #[inline(always)]
    pub(super) fn blank(field: Field<I, PLANES>) -> Self {
        Self {
            syndromes: [field.constant(0); S],
            terms: [field.constant(0); W],
            degrees: field.isa.splat(0),
            top: 0,
        }
    }

    /// Finds the shortest that generates the syndromes in `rows`.
    #[inline(always)]
    pub(super) fn grow(&mut self, field: Field<I, PLANES>, rows: &[Row<PLANES>; S]) {
        let (isa, zero, one) = (field.isa, field.constant(0), field.constant(1));
        let (checks, spacing, t) = (field.code.checks, field.code.spacing, field.code.t);
        let (syndromes, terms) = (&mut self.syndromes[S - checks..], &mut self.terms[..=t]);
        for j in 0..checks {
            syndromes[checks - 1 - j] = if spacing == 2 && j % 2 == 1 {
                field.square(syndromes[checks - 1 - j / 2])
            } else {
                field.carry(field.read(&rows[j]), false)
            };
        }
        // The terms before the last change of length, shifted up since, and the discrepancy that forced the change.
        let (mut previous, mut previous_discrepancy) = ([zero; W], one);
        (terms[0], previous[1]) = (one, one);
        let (mut lengths, mut top) = (isa.splat(0), 0);
        for step in (0..checks).step_by(spacing) {
            let discrepancy = field.dot(&terms[..=top], &syndromes[checks - 1 - step..]);
            let is_off = isa.xor(field.is_zero(discrepancy), isa.splat(0xff));
            let is_short = isa.equal(
                isa.excess(lengths, isa.splat((step / 2) as u8)),
                isa.splat(0),
            );
            let grows = isa.and(is_off, is_short);
            lengths = isa.select(
                grows,
                isa.excess(isa.splat(step as u8 + 1), lengths),
                lengths,
            );
            while top < t && !field.is_empty(isa.excess(lengths, isa.splat(top as u8))) {
                top += 1;
            }
            let (by_old, by_new) = (
                field.multiples(previous_discrepancy),
                field.multiples(discrepancy),
            );
            let changed = if field.is_empty(is_off) { 0 } else { top + 1 };
            // Downwards, so that each old term is read before it changes.
            for j in (0..t.min(step + spacing + 1) + 1).rev() {
                if j < changed {
                    terms[j] = field.plus(
                        field.times(&by_old, terms[j]),
                        field.times(&by_new, previous[j]),
                    );
                }
                previous[j] = match j.checked_sub(spacing) {
                    Some(below) => field.either(grows, terms[below], previous[below]),
                    None => zero,
                };
            }
            previous_discrepancy = field.either(grows, discrepancy, previous_discrepancy);
        }
        let fits = isa.equal(isa.excess(lengths, isa.splat(t as u8)), isa.splat(0));
        (self.degrees, self.top) = (isa.and(fits, lengths), top);
    }

    /// Divides the terms by the first, whose inverse is its power 2^m − 2.
    #[inline(always)]
    pub(super) fn normalise(&mut self, field: Field<I, PLANES>) {
        let (by, mut power) = (field.multiples(self.terms[0]), field.constant(1));
        for _ in 1..field.m() {
            power = field.square(field.times(&by, power));
        }
        let by = field.multiples(power);
        for term in &mut self.terms[..=self.top] {
            *term = field.times(&by, *term);
        }
    }

    /// The term of x^j in its product with the syndromes.
    #[inline(always)]
    pub(super) fn evaluator(&self, field: Field<I, PLANES>, j: usize) -> Elements<I, PLANES> {
        field.dot(&self.terms[..=j], &self.syndromes[S - 1 - j..])
    }
}
