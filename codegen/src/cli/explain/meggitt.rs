//! The working of Meggitt's decoder.

use serde_json::json;

use crate::analysis::Codec;
use crate::workbench::field_poly::FieldPoly;
use crate::workbench::meggitt::Meggitt;

use crate::cli::Report;
use crate::cli::words::notation::{count, over_field, power};
use crate::options::Order;

/// A longer table is left out, and each of its rows is named where it is used.
const MAX_ROWS: usize = 32;

/// Finds the errors that leave this `remainder`, which `write` shows.
pub fn errors(
    report: &mut Report,
    codec: &Codec,
    remainder: FieldPoly,
    order: Order,
    write: impl Fn(&FieldPoly) -> String,
) -> Option<FieldPoly> {
    let decoder = Meggitt::new(codec)?;
    let terms = |poly: &FieldPoly| over_field(&poly.field, poly.terms(), order);
    let (shifts, errors) = decoder.decode(remainder);
    let top = power("x", shifts[0].position);
    let table = format!(
        "\nMeggitt's table has the remainders of the {} with an error at {top}",
        count(decoder.table.len(), "correctable pattern")
    );
    if decoder.table.len() <= MAX_ROWS {
        report.line(table + ":");
        let row = |(pattern, syndrome): &(FieldPoly, FieldPoly)| {
            vec![String::new(), terms(pattern), write(syndrome)]
        };
        report.table(&["", "pattern", "remainder"], decoder.table.iter().map(row));
    } else {
        report.line(table + ".");
    }
    report.line(format!("\nEach shift multiplies the remainder by x modulo g, and brings the next position to {top}."));
    report.line("If the table has the remainder, that position is wrong, and its error is taken out before the shift:");
    let (mut rows, mut entries) = (Vec::new(), Vec::new());
    for (number, shift) in shifts.iter().enumerate() {
        let (remainder, pattern) = (write(&shift.syndrome), shift.pattern.map(terms));
        entries.push(
            json!({ "position": shift.position, "remainder": remainder, "pattern": pattern }),
        );
        let found = pattern.map_or(String::new(), |pattern| format!("<-- that of {pattern}"));
        rows.push(vec![
            String::new(),
            number.to_string(),
            format!("x^{}", shift.position),
            remainder,
            found,
        ]);
    }
    report.table(&["", ">shifts", "position", "remainder", ""], rows);
    report.set("shifts", entries);
    report.line(match &errors {
        Some(errors) => format!(
            "\nThat leaves a remainder of zero, so the error is {}.\n",
            terms(errors)
        ),
        None => "\nEvery position has passed, and the remainder is not zero.\n".into(),
    });
    errors
}
