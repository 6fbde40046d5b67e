//! Syndromes, the locator and its roots: the steps that BCH and Reed–Solomon codes share.

use crate::algebra::Field;
use crate::analysis::algebraic;
use crate::code::Roots;
use crate::options::Order;
use crate::workbench::field_poly::FieldPoly;

use super::{euclid, peterson};
use crate::cli::Report;
use crate::cli::words::board::Decoding;
use crate::cli::words::notation::{self, count, element, join, over_field, power};

/// A longer table of steps keeps half as many at each end.
const MAX_STEPS: usize = 16;
/// A longer locator in that table keeps two terms at each end.
const MAX_TERMS: usize = 7;

/// A received word, as the search for its errors needs it.
pub struct Word<'a> {
    pub syndromes: &'a [u16],
    /// The erased positions, which are at most as many as the syndromes.
    pub erased: &'a [usize],
    pub length: usize,
}

/// Finds up to `t` wrong positions beside the erased ones. Gives the locator and all those positions, if it has its roots there.
pub fn locate(
    report: &mut Report,
    roots: &Roots,
    Word {
        syndromes,
        erased,
        length,
    }: Word,
    t: usize,
    method: Option<Decoding>,
    order: Order,
) -> Option<(Vec<u16>, Vec<usize>)> {
    let field = &roots.field;
    report.fact("field", notation::field(field, order));
    report.line("\nThe syndromes are the values of the word at the roots of g:");
    let row = |(i, &value): (usize, &u16)| {
        vec![
            String::new(),
            format!("S{}", i + 1),
            format!("= r({})", power("a", roots.exponent(i))),
            format!("= {}", element(field, value)),
        ]
    };
    report.table(&["", "", "", ""], syndromes.iter().enumerate().map(row));
    report.line("");
    report.set("syndromes", syndromes);

    let [erasures, modified] = algebraic::without_erasures(roots, syndromes, erased);
    if !erased.is_empty() {
        let values = modified.iter().map(|&value| element(field, value));
        report.line(format!(
            "The locator of {} is:",
            count(erased.len(), "erasure")
        ));
        report.line(format!(
            "  E(x) = {}\n",
            over_field(field, &erasures, order)
        ));
        if !modified.is_empty() {
            report.line(format!(
                "The coefficients of (S1 + S2 x + ...) E(x) from {} to {} are the syndromes T1, T2, ... of the errors alone:",
                power("x", erased.len()),
                power("x", syndromes.len() - 1)
            ));
            report.line(format!("  {}\n", join(values, ", ")));
        }
    }
    let (reach, name) = (
        t.min(modified.len() / 2),
        if erased.is_empty() { "S" } else { "T" },
    );
    let of_errors = match method {
        Some(Decoding::Peterson | Decoding::Euclid) if reach == 0 => vec![1],
        Some(Decoding::Peterson) => peterson::locator(report, field, &modified, reach, name),
        Some(Decoding::Euclid) => euclid::locator(report, field, &modified, reach, name, order)?,
        _ if modified.is_empty() => vec![1],
        _ => steps(report, field, &modified, order),
    };
    let degree = of_errors.len() - 1 + erased.len();
    let locator =
        &FieldPoly::new(field, of_errors.iter().copied()) * &FieldPoly::new(field, erasures);
    report.set("locator", locator.highest_first(locator.terms().len()));
    let (locator, errors) = (
        locator.terms().to_vec(),
        count(of_errors.len() - 1, "error"),
    );
    report.line(match erased.len() {
        0 => format!("That gives the locator of {errors}:"),
        erasures => format!(
            "With E(x) as a factor, that gives the locator of {errors} and {}:",
            count(erasures, "erasure")
        ),
    });
    report.line(format!("  L(x) = {}\n", over_field(field, &locator, order)));

    let positions = algebraic::positions(roots, &locator, length);
    if positions.len() < degree {
        report.line(format!(
            "It should have {} at positions in the word, and has {}.\n",
            count(degree, "root"),
            positions.len()
        ));
        return None;
    }
    if positions.len() > reach + erased.len() {
        report.line(format!(
            "That is more than the {} that can be corrected.\n",
            count(reach, "error")
        ));
        return None;
    }
    if positions.is_empty() {
        return Some((locator, positions));
    }
    let base = if roots.step == 1 {
        "a".into()
    } else {
        format!("(a^{})", roots.step)
    };
    report.line(format!("Each root is {base}^-p for a position x^p:"));
    let row = |&p: &usize| {
        vec![
            String::new(),
            format!(
                "L({})",
                element(field, field.inv(field.exp(p * roots.step)))
            ),
            format!("= 0  at x^{p}"),
        ]
    };
    report.table(&["", "", ""], positions.iter().map(row));
    report.line("");
    Some((locator, positions))
}

/// The table of Berlekamp and Massey's algorithm, and its locator.
fn steps(report: &mut Report, field: &Field, syndromes: &[u16], order: Order) -> Vec<u16> {
    let hidden = MAX_STEPS / 2..syndromes.len().saturating_sub(MAX_STEPS / 2);
    let (mut rows, mut step) = (Vec::new(), 0);
    let locator = algebraic::locator_in_steps(field, syndromes, |discrepancy, locator| {
        if !hidden.contains(&step) {
            rows.push(vec![
                String::new(),
                (step + 1).to_string(),
                element(field, syndromes[step]),
                element(field, discrepancy),
                (locator.len() - 1).to_string(),
                abridged(over_field(field, locator, order)),
            ]);
        } else if step == hidden.start {
            rows.push(vec![String::new(), "...".into()]);
        }
        step += 1;
    });
    report.line(
        "Berlekamp and Massey's algorithm starts from 1, and takes one syndrome at each step:",
    );
    let titles = ["", ">step", "syndrome", "discrepancy", ">length", "locator"];
    report.table(&titles, rows);
    report.line("");
    locator
}

fn abridged(sum: String) -> String {
    let terms: Vec<&str> = sum.split(" + ").collect();
    match terms[..] {
        [a, b, .., y, z] if terms.len() > MAX_TERMS => [a, b, "...", y, z].join(" + "),
        _ => sum,
    }
}
