//! The table of Euclid's algorithm, and Sugiyama's use of it to find a locator.

use serde_json::json;

use crate::algebra::Field;
use crate::options::Order;
use crate::workbench::division::{Row, euclid};
use crate::workbench::field_poly::FieldPoly;

use crate::cli::Report;
use crate::cli::words::notation::{element, over_field, power};

/// Shows `rows` under the `titles` of the two multipliers, of which the first may be left out.
pub fn table<P>(
    report: &mut Report,
    rows: &[Row<P>],
    titles: (Option<&str>, &str),
    write: impl Fn(&P) -> String,
) {
    let cells = |row: &Row<P>| {
        let quotient = row.quotient.as_ref().map_or(String::new(), &write);
        let cells = [
            Some(String::new()),
            Some(quotient),
            Some(write(&row.remainder)),
            titles.0.map(|_| write(&row.a)),
            Some(write(&row.b)),
        ];
        cells.into_iter().flatten().collect()
    };
    let titles: Vec<&str> = ["", "quotient", "remainder"]
        .into_iter()
        .chain(titles.0)
        .chain([titles.1])
        .collect();
    report.table(&titles, rows.iter().map(cells));
}

/// The locator of up to `reach` errors, if the algorithm gives one. The syndromes are called `name`.
pub fn locator(
    report: &mut Report,
    field: &Field,
    syndromes: &[u16],
    reach: usize,
    name: &str,
    order: Order,
) -> Option<Vec<u16>> {
    let write = |poly: &FieldPoly| over_field(field, poly.terms(), order);
    let (series, modulus) = (
        FieldPoly::new(field, syndromes[..2 * reach].iter().copied()),
        power("x", 2 * reach),
    );
    report.line(format!("The key equation is L(x) {name}(x) = W(x) mod {modulus}, with W of degree below {reach}, and"));
    report.line(format!("  {name}(x) = {}\n", write(&series)));
    report.line(format!("Euclid's algorithm on {modulus} and {name}(x) stops at the first remainder of such a degree:"));
    let mut rows: Vec<Row<FieldPoly>> =
        euclid(&FieldPoly::monomial(field, 1, 2 * reach), &series).collect();
    rows.truncate(
        rows.iter()
            .position(|row| row.remainder.degree() < Some(reach))?
            + 1,
    );
    table(report, &rows, (None, &format!("times {name}(x)")), write);
    let list = |poly: &FieldPoly| poly.highest_first(poly.terms().len());
    let entry = |row: &Row<FieldPoly>| json!({ "quotient": row.quotient.as_ref().map(list), "remainder": list(&row.remainder), "multiplier": list(&row.b) });
    report.set("steps", rows.iter().map(entry).collect::<Vec<_>>());
    let multiplier = &rows.last()?.b;
    match multiplier.term(0) {
        0 => {
            report.line("\nThe last multiplier has no constant term, so it is no locator.\n");
            None
        }
        constant => {
            report.line(format!(
                "\nThe last multiplier is divided by its constant term, {}.",
                element(field, constant)
            ));
            Some(multiplier.scaled(field.inv(constant)).terms().to_vec())
        }
    }
}
