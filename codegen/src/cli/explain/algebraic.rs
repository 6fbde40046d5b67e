//! Syndromes, the locator and its roots: the steps that BCH and Reed–Solomon codes share.

use polycode_codegen::analysis::algebraic;
use polycode_codegen::code::Roots;
use polycode_codegen::options::Order;

use crate::cli::Report;
use crate::cli::notation::{self, count, element, over_field, power};

/// Finds the wrong positions in a word of `length` with the `erased` ones, which are at most as
/// many as the syndromes. Gives the locator and those positions if it has all its roots there.
pub fn locate(
    report: &mut Report,
    roots: &Roots,
    syndromes: &[u16],
    erased: &[usize],
    length: usize,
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

    let (locator, errors) = algebraic::errata_locator(roots, syndromes, erased);
    let degree = errors + erased.len();
    let erasures = if erased.is_empty() {
        String::new()
    } else {
        format!(" and {}", count(erased.len(), "erasure"))
    };
    report.line(format!(
        "Berlekamp and Massey's algorithm gives the locator of {}{erasures}:",
        count(errors, "error")
    ));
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
