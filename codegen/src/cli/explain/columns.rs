//! Sums, products and long divisions, set out in columns.

use crate::algebra::{Field, Poly};
use crate::options::Order;
use crate::workbench::division;
use crate::workbench::field_poly::FieldPoly;

use crate::cli::Report;
use crate::cli::words::board::Board;
use crate::cli::words::notation::{join, power};

/// Words longer than this many characters are not worked through line by line.
pub const BLACKBOARD: usize = 128;

/// Lays out the division of `dividend`, written with `width` bits, by a non-zero `divisor`.
pub fn long_division(
    report: &mut Report,
    dividend: &Poly,
    width: usize,
    divisor: &Poly,
    order: Order,
) {
    let degree = divisor.bit_len() - 1;
    let width = width.max(degree).max(1);
    // The characters of `word` from x^low up to x^high, under their places in the dividend.
    let span = |low: usize, high: usize, symbol: &dyn Fn(usize) -> char| -> String {
        let powers = (0..width).map(|i| order.power(i, width));
        powers
            .map(|p| {
                if (low..=high).contains(&p) {
                    symbol(p)
                } else {
                    ' '
                }
            })
            .collect()
    };
    let digits = |word: &Poly, low, high| span(low, high, &|p| if word.bit(p) { '1' } else { '0' });
    let mut rows = vec![vec![
        String::new(),
        digits(dividend, 0, width),
        String::new(),
    ]];
    for step in division::long_division(dividend, divisor) {
        let high = step.shift + degree;
        let label = if step.shift == 0 {
            "the divisor".into()
        } else {
            format!("times {}", power("x", step.shift))
        };
        rows.push(vec![
            "+".into(),
            digits(&(divisor << step.shift), step.shift, high),
            label,
        ]);
        rows.push(vec![String::new(), span(0, high, &|_| '-')]);
        rows.push(vec![
            String::new(),
            digits(&step.rest, 0, step.rest.bit_len().max(degree).max(1) - 1),
            String::new(),
        ]);
    }
    if let Some(last) = rows.last_mut() {
        last[2] = "the remainder".into();
    }
    report.columns(1, rows);
}

/// Lays out a sum of words of `width` bits, each with a label.
pub fn addition(
    report: &mut Report,
    terms: impl Iterator<Item = (Poly, String)>,
    width: usize,
    order: Order,
) {
    let mut sum = Poly::zero();
    let mut rows = Vec::new();
    for (term, label) in terms {
        sum += &term;
        rows.push(vec![
            if rows.is_empty() { " " } else { "+" }.into(),
            order.format_bits(&term, width),
            label,
        ]);
    }
    rows.push(vec![" ".into(), "-".repeat(width)]);
    rows.push(vec![
        " ".into(),
        order.format_bits(&sum, width),
        "the sum".into(),
    ]);
    report.columns(1, rows);
}

/// The columns of polynomials over a field, with `len` coefficients.
pub struct Symbols<'a> {
    pub field: &'a Field,
    pub board: Board,
    pub order: Order,
    pub len: usize,
}

impl Symbols<'_> {
    /// The characters of a column: the widest element and a space.
    pub fn cell(&self) -> usize {
        let widest = self
            .field
            .prime()
            .map_or(self.field.exp(self.field.order() - 1), |p| p - 1);
        self.board.element(self.field, widest).len() + 1
    }

    /// The coefficients of the powers in `shown`, each under its place.
    pub fn row(&self, poly: &FieldPoly, shown: std::ops::Range<usize>) -> String {
        let width = self.cell() - 1;
        let cell = |i| {
            let power = self.order.power(i, self.len);
            let text = shown
                .contains(&power)
                .then(|| self.board.element(self.field, poly.term(power)));
            format!("{:width$}", text.unwrap_or_default())
        };
        join((0..self.len).map(cell), " ").trim_end().to_owned()
    }

    fn multiple(
        &self,
        poly: &FieldPoly,
        name: &str,
        factor: u16,
        shift: usize,
    ) -> (FieldPoly, Vec<String>) {
        let multiple = poly.scaled(factor).shifted(shift);
        let row = self.row(&multiple, shift..multiple.terms().len());
        let times = self.board.element(self.field, factor);
        let label = match shift {
            0 => format!("{name} times {times}"),
            _ if factor == 1 => format!("{name} times {}", power("x", shift)),
            _ => format!("{name} times {times} {}", power("x", shift)),
        };
        (multiple, vec!["+".into(), row, label])
    }

    /// Lays out a long division by a `divisor` that is not zero, and that is called `name`.
    pub fn divide(
        &self,
        report: &mut Report,
        dividend: &FieldPoly,
        divisor: &FieldPoly,
        name: &str,
    ) {
        let (mut rest, degree) = (dividend.clone(), divisor.terms().len() - 1);
        let mut rows = vec![vec![String::new(), self.row(dividend, 0..self.len)]];
        while let Some(shift) = rest.degree().and_then(|top| top.checked_sub(degree)) {
            let (multiple, mut row) = self.multiple(
                divisor,
                name,
                self.field.div(rest.lead(), divisor.lead()),
                shift,
            );
            rest = &rest - &multiple;
            if self.field.prime().is_some() {
                row[0] = "-".into();
            }
            rows.extend([
                row,
                vec![String::new(), self.row(&rest, 0..(shift + degree).max(1))],
            ]);
        }
        report.columns(self.cell(), rows);
    }

    /// Lays out the multiples of `poly`, which is called `name`, that add up to its product with `other`.
    pub fn multiply(&self, report: &mut Report, poly: &FieldPoly, name: &str, other: &FieldPoly) {
        let terms = other
            .terms()
            .iter()
            .enumerate()
            .filter(|&(_, &factor)| factor != 0);
        let mut rows: Vec<Vec<String>> = terms
            .map(|(shift, &factor)| self.multiple(poly, name, factor, shift).1)
            .collect();
        rows.iter_mut()
            .take(1)
            .for_each(|first| first[0] = " ".into());
        rows.push(vec![" ".into(), "-".repeat(self.len * self.cell() - 1)]);
        rows.push(vec![
            " ".into(),
            self.row(&(poly * other), 0..self.len),
            "the sum".into(),
        ]);
        report.columns(self.cell(), rows);
    }
}
