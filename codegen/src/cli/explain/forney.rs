//! The size of each error in a Reed–Solomon word.

use crate::analysis::algebraic::Forney;
use crate::code::Roots;
use crate::options::Order;

use crate::cli::Report;
use crate::cli::words::notation::{element, over_field, power};
use crate::cli::words::symbols::spaced;

/// Works out the error at each of `positions`, the roots of `locator`, in a word of `length` written in `order`.
pub fn magnitudes(
    report: &mut Report,
    roots: &Roots,
    syndromes: &[u16],
    locator: &[u16],
    positions: &[usize],
    length: usize,
    order: Order,
) -> Vec<u16> {
    let (field, forney) = (&roots.field, Forney::new(roots, syndromes, locator));
    let show = |polynomial: &[u16]| over_field(field, polynomial, order);
    report.line("With S(x) = S1 + S2 x + ..., the evaluator and the locator's derivative are:");
    report.line(format!(
        "  W(x) = S(x) L(x) mod {} = {}",
        power("x", syndromes.len()),
        show(&forney.evaluator)
    ));
    report.line(format!("  L'(x) = {}\n", show(&forney.derivative)));
    let factor = match roots.first {
        0 => "X ".into(),
        1 => String::new(),
        first => format!("X^-{} ", first - 1),
    };
    report.line(format!(
        "Forney's formula gives the error at each root 1/X as {factor}W(1/X) / L'(1/X):"
    ));
    let row = |&p: &usize| {
        let [scale, evaluator, derivative] = forney.terms(p).map(|term| element(field, term));
        let scale = if factor.is_empty() {
            String::new()
        } else {
            format!("{scale} * ")
        };
        let error = forney.magnitude(p);
        vec![
            String::new(),
            format!("x^{p}"),
            format!("symbol {}", order.power(p, length)),
            format!("X = {}", element(field, field.exp(p * roots.step))),
            format!("{scale}{evaluator} / {derivative}"),
            format!("= {}", element(field, error)),
            format!("= {}", spaced(&[error], field.m())),
        ]
    };
    report.table(&[""; 7], positions.iter().map(row));
    report.line("");
    positions.iter().map(|&p| forney.magnitude(p)).collect()
}
