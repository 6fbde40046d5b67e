//! Peterson's method, and Gorenstein and Zierler's for the sizes of the errors: both solve linear equations.

use serde_json::json;

use crate::algebra::Field;
use crate::code::Roots;
use crate::workbench::elimination::solve;

use crate::cli::Report;
use crate::cli::report::Entries;
use crate::cli::words::notation::{count, element, elements, join};

/// Shows equations as a matrix beside their right sides.
fn show(report: &mut Report, field: &Field, equations: &[Vec<u16>]) {
    let row = |row: &Vec<u16>| {
        let (left, right) = row.split_at(row.len() - 1);
        format!("{} | {}", elements(field, left), elements(field, right))
    };
    report.matrix(
        Entries::Symbols,
        &equations.iter().map(row).collect::<Vec<_>>(),
    );
}

/// The locator of the most errors, up to `reach`, whose equations have one solution. The syndromes are called `name`.
pub fn locator(
    report: &mut Report,
    field: &Field,
    syndromes: &[u16],
    reach: usize,
    name: &str,
) -> Vec<u16> {
    report.line(format!(
        "Peterson's method guesses v errors, with the locator 1 + L1 x + ... + L(v) x^v. For i from 1 to v:\n  {name}(i) L(v) + ... + {name}(i+v-1) L1 = {name}(i+v)\n"
    ));
    let (mut locator, mut entries) = (vec![1], Vec::new());
    for errors in (1..=reach).rev() {
        let equations: Vec<Vec<u16>> = syndromes[..2 * errors]
            .windows(errors + 1)
            .map(<[u16]>::to_vec)
            .collect();
        let solved = solve(field, &equations);
        let determinant = solved.as_ref().map_or(0, |(determinant, _)| *determinant);
        report.line(format!("For {}:", count(errors, "error")));
        show(report, field, &equations);
        entries
            .push(json!({ "errors": errors, "equations": equations, "determinant": determinant }));
        let Some((_, solution)) = solved else {
            report.line("The determinant is 0, so there are not just so many.\n");
            continue;
        };
        locator.extend(solution.iter().rev());
        let values = (1..=errors).map(|i| format!("L{i} = {}", element(field, locator[i])));
        report.line(format!(
            "The determinant is {}, so there is one solution: {}.\n",
            element(field, determinant),
            join(values, ", ")
        ));
        break;
    }
    report.set("systems", entries);
    locator
}

/// The error at each of `positions`, from the first of the `syndromes`.
pub fn magnitudes(
    report: &mut Report,
    roots: &Roots,
    syndromes: &[u16],
    positions: &[usize],
) -> Vec<u16> {
    let field = &roots.field;
    let equation = |i: usize| {
        positions
            .iter()
            .map(|p| field.exp(p * roots.exponent(i)))
            .chain([syndromes[i]])
            .collect()
    };
    let equations: Vec<Vec<u16>> = (0..positions.len()).map(equation).collect();
    report.line(
        "Each syndrome is the value of the errors at a root of g. With a column for each position:",
    );
    show(report, field, &equations);
    // The matrix is Vandermonde's, of distinct locators.
    let (_, errors) = solve(field, &equations).unwrap_or_default();
    let values = positions
        .iter()
        .zip(&errors)
        .map(|(p, &error)| format!("{} at x^{p}", element(field, error)));
    report.line(format!("So the errors are {}.\n", join(values, ", ")));
    errors
}
