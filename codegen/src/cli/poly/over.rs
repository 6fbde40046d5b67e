//! What differs between polynomials over GF(2) and over a larger field: how they are read, written and laid out.

use serde_json::Value;

use crate::algebra::{Field, Poly};
use crate::options::Order;
use crate::options::limits::MAX_DEGREE;
use crate::workbench::division::Ring;
use crate::workbench::field_poly::FieldPoly;
use crate::workbench::size;

use crate::cli::explain::columns::{Symbols, addition, long_division};
use crate::cli::words::board::Board;
use crate::cli::words::notation::{all_forms, element, hex, over_field, terms};
use crate::cli::words::over_field as typed;
use crate::cli::{Failure, Report, input};

/// The polynomials over one field.
pub trait Over {
    type Poly: Ring;
    /// The greatest degree, and the greatest that is factored: that work grows with its cube.
    const MAX_DEGREE: usize;
    const MAX_FACTORED: usize;
    /// The products of coefficients that take about one step.
    const PARALLEL: u64;

    /// Reads the argument that the usage calls `name`.
    fn read(&self, name: &str, text: &str) -> Result<Self::Poly, Failure>;
    fn terms(&self, poly: &Self::Poly) -> String;
    /// The terms, and any other short form.
    fn forms(&self, poly: &Self::Poly) -> String;
    fn json(&self, poly: &Self::Poly) -> Value;
    fn factors(&self, poly: &Self::Poly) -> Vec<Self::Poly>;
    fn reverse(&self, poly: &Self::Poly) -> Self::Poly;
    /// Whether a polynomial is irreducible, whether it is primitive, and its period.
    fn properties(&self, poly: &Self::Poly) -> (bool, Option<bool>, Option<u128>);
    /// The bits of a coefficient.
    fn m(&self) -> usize;
    fn characteristic(&self) -> u16 {
        2
    }
    fn show_sum(&self, report: &mut Report, terms: &[Self::Poly]) -> Result<(), String>;
    fn show_product(
        &self,
        report: &mut Report,
        a: &Self::Poly,
        name: &str,
        b: &Self::Poly,
    ) -> Result<(), String>;
    fn show_division(
        &self,
        report: &mut Report,
        a: &Self::Poly,
        b: &Self::Poly,
    ) -> Result<(), String>;

    /// The terms, in brackets if they are several.
    fn bracketed(&self, poly: &Self::Poly) -> String {
        let text = self.terms(poly);
        if text.contains('+') {
            format!("({text})")
        } else {
            text
        }
    }

    fn state(&self, report: &mut Report, key: &str, poly: &Self::Poly) {
        report.fact(key, self.forms(poly));
        report.set(key, self.json(poly));
    }
}

/// GF(2), with the order of its bit strings.
pub struct Bits(pub Order);

impl Over for Bits {
    type Poly = Poly;
    const MAX_DEGREE: usize = MAX_DEGREE;
    const MAX_FACTORED: usize = 8192;
    const PARALLEL: u64 = 64;

    fn read(&self, name: &str, text: &str) -> Result<Poly, Failure> {
        input::polynomial(name, text, self.0).map_err(|failure| match failure {
            Failure::Input(message)
                if message.contains("two variables") || message.contains("is not 0 or 1") =>
            {
                let cause = message.lines().next().unwrap_or_default();
                Failure::input(
                    cause,
                    "the coefficients are 0 and 1; give --field, --m or --prime for those of a larger field",
                )
            }
            failure => failure,
        })
    }

    fn terms(&self, poly: &Poly) -> String {
        terms(poly, self.0)
    }

    fn forms(&self, poly: &Poly) -> String {
        all_forms(poly, self.0)
    }

    fn json(&self, poly: &Poly) -> Value {
        hex(poly).into()
    }

    fn factors(&self, poly: &Poly) -> Vec<Poly> {
        poly.factors()
    }

    fn reverse(&self, poly: &Poly) -> Poly {
        poly.reverse()
    }

    fn properties(&self, poly: &Poly) -> (bool, Option<bool>, Option<u128>) {
        (poly.is_irreducible(), poly.is_primitive(), poly.period())
    }

    fn m(&self) -> usize {
        1
    }

    fn show_sum(&self, report: &mut Report, terms: &[Poly]) -> Result<(), String> {
        let width = terms.iter().map(Poly::bit_len).max().unwrap_or(0).max(1);
        size::check(terms.len(), "terms", width)?;
        addition(
            report,
            terms.iter().map(|term| (term.clone(), self.terms(term))),
            width,
            self.0,
        );
        Ok(())
    }

    fn show_product(
        &self,
        report: &mut Report,
        a: &Poly,
        name: &str,
        b: &Poly,
    ) -> Result<(), String> {
        let width = (a * b).bit_len().max(1);
        size::check(b.weight(), "partial products", width)?;
        let partial = b
            .ones()
            .map(|i| (a << i, format!("{name} times {}", Poly::monomial(i))));
        addition(report, partial, width, self.0);
        Ok(())
    }

    fn show_division(&self, report: &mut Report, a: &Poly, b: &Poly) -> Result<(), String> {
        size::check(a.div_rem(b).0.weight(), "steps", 2 * a.bit_len())?;
        long_division(report, a, a.bit_len(), b, self.0);
        Ok(())
    }
}

/// GF(2^m) or GF(p), with the order of its terms.
pub struct Elements(pub Field, pub Order);

impl Elements {
    /// The columns of `rows` polynomials of `len` coefficients, if they can be listed.
    fn columns(&self, rows: usize, len: usize) -> Result<Symbols<'_>, String> {
        let board = Board {
            as_powers: true,
            ..Board::default()
        };
        let columns = Symbols {
            field: &self.0,
            board,
            order: self.1,
            len: len.max(1),
        };
        size::check(rows, "rows", len * columns.cell())?;
        Ok(columns)
    }

    /// `a^3 = 8`.
    pub fn element(&self, value: u16) -> String {
        match value {
            _ if value < 2 || self.0.prime().is_some() => value.to_string(),
            _ => format!("{} = {value}", element(&self.0, value)),
        }
    }
}

impl Over for Elements {
    type Poly = FieldPoly;
    const MAX_DEGREE: usize = typed::MAX_DEGREE;
    const MAX_FACTORED: usize = 256;
    const PARALLEL: u64 = 1;

    fn read(&self, name: &str, text: &str) -> Result<FieldPoly, Failure> {
        typed::polynomial(text, &self.0, self.1)
            .map_err(|message| Failure::Input(format!("{name}: {message}")))
    }

    fn terms(&self, poly: &FieldPoly) -> String {
        over_field(&self.0, poly.terms(), self.1)
    }

    fn forms(&self, poly: &FieldPoly) -> String {
        self.terms(poly)
    }

    fn json(&self, poly: &FieldPoly) -> Value {
        poly.highest_first(poly.terms().len().max(1)).into()
    }

    fn factors(&self, poly: &FieldPoly) -> Vec<FieldPoly> {
        poly.factors()
    }

    fn reverse(&self, poly: &FieldPoly) -> FieldPoly {
        poly.reverse()
    }

    fn properties(&self, poly: &FieldPoly) -> (bool, Option<bool>, Option<u128>) {
        let (irreducible, period) = (poly.factors().len() == 1, poly.period());
        // The order of GF(q^degree), as the number with that many digits q − 1.
        let digit = self.0.order() as u128;
        let full = (0..poly.degree().unwrap_or(0)).try_fold(0_u128, |high, _| {
            high.checked_mul(digit + 1)?.checked_add(digit)
        });
        let is_full = |period| Some(period) == full;
        let primitive = if irreducible && poly.term(0) != 0 {
            period.map(is_full)
        } else {
            Some(false)
        };
        (irreducible, primitive, period)
    }

    fn m(&self) -> usize {
        self.0.m()
    }

    fn characteristic(&self) -> u16 {
        self.0.prime().unwrap_or(2)
    }

    fn show_sum(&self, report: &mut Report, terms: &[FieldPoly]) -> Result<(), String> {
        let columns = self.columns(
            terms.len(),
            terms
                .iter()
                .map(|term| term.terms().len())
                .max()
                .unwrap_or(0),
        )?;
        let row = |sign: &str, poly: &FieldPoly| {
            vec![
                sign.into(),
                columns.row(poly, 0..columns.len),
                self.terms(poly),
            ]
        };
        let mut rows: Vec<_> = terms
            .iter()
            .enumerate()
            .map(|(i, term)| row(if i == 0 { " " } else { "+" }, term))
            .collect();
        rows.push(vec![
            " ".into(),
            "-".repeat(columns.len * columns.cell() - 1),
        ]);
        rows.push(row(
            " ",
            &terms
                .iter()
                .fold(FieldPoly::new(&self.0, []), |sum, term| &sum + term),
        ));
        report.columns(columns.cell(), rows);
        Ok(())
    }

    fn show_product(
        &self,
        report: &mut Report,
        a: &FieldPoly,
        name: &str,
        b: &FieldPoly,
    ) -> Result<(), String> {
        self.columns(b.terms().len(), (a * b).terms().len())?
            .multiply(report, a, name, b);
        Ok(())
    }

    fn show_division(
        &self,
        report: &mut Report,
        a: &FieldPoly,
        b: &FieldPoly,
    ) -> Result<(), String> {
        self.columns(2 * a.div_rem(b).0.terms().len(), a.terms().len())?
            .divide(report, a, b, "B");
        Ok(())
    }
}
