//! The matrices of a code, and the row operations between them.

use serde_json::{Value, json};

use crate::algebra::Poly;
use crate::code::{BinaryCode, Code};
use crate::workbench::elimination::{Operation, reduce};
use crate::workbench::{matrices, size};

use super::subject::Subject;
use crate::cli::Report;
use crate::cli::report::Entries;
use crate::cli::words::notation::{elements, join, power};

fn matrix(report: &mut Report, subject: &Subject, title: &str, key: &str, rows: Vec<String>) {
    report.heading(title);
    report.matrix(subject.entries(), &rows);
    report.set(key, rows);
}

fn bit_rows(code: &BinaryCode, rows: &[Poly]) -> Vec<String> {
    rows.iter()
        .map(|row| code.order.format_bits(row, code.n))
        .collect()
}

fn symbol_rows(subject: &Subject, rows: &[Vec<u16>]) -> Vec<String> {
    rows.iter().map(|row| subject.row(row)).collect()
}

pub fn generator(report: &mut Report, subject: &Subject) -> Result<(), String> {
    size::check(subject.code.k(), "rows", subject.width())?;
    let mut titles = ["G, the shifts of g", "G in (I K) form"].map(String::from);
    let [given, reduced, used] = match subject.code {
        Code::Binary(code) => {
            let (reduced, identity) = matrices::reduced(code);
            if code.g().is_none() {
                titles[0] = "G".into();
            }
            if !identity.iter().copied().eq(0..code.k) {
                let columns = join(identity.iter().map(|i| i + 1), ", ");
                titles[1] =
                    format!("G reduced: it has no (I K) form, and I is in columns {columns}");
            }
            [matrices::generator(code), reduced, matrices::encoding(code)]
                .map(|rows| bit_rows(code, &rows))
        }
        Code::ReedSolomon(code) => {
            let [given, reduced] = [
                matrices::symbol_generator(code),
                matrices::symbol_reduced(code),
            ]
            .map(|rows| symbol_rows(subject, &rows));
            [
                given.clone(),
                reduced.clone(),
                if subject.board.form.product {
                    given
                } else {
                    reduced
                },
            ]
        }
    };
    let shown = [&given, &reduced].iter().position(|&rows| *rows == used);
    shown
        .into_iter()
        .for_each(|index| titles[index] += ", which `encode` uses");
    matrix(report, subject, &titles[0], "generator_matrix", given);
    matrix(report, subject, &titles[1], "systematic_matrix", reduced);
    match shown {
        Some(_) => report.set("encoding_matrix", used),
        None => matrix(
            report,
            subject,
            "G in (K I) form, which `encode` uses",
            "encoding_matrix",
            used,
        ),
    }
    Ok(())
}

pub fn check(report: &mut Report, subject: &Subject) -> Result<(), String> {
    size::check(subject.code.n() - subject.code.k(), "rows", subject.width())?;
    let code = match subject.code {
        Code::Binary(code) => code,
        Code::ReedSolomon(code) => {
            let rows = symbol_rows(subject, &matrices::symbol_check(code));
            if subject.board.as_powers {
                report.set("check_powers", rows.clone());
            }
            matrix(report, subject, "H", "check_matrix", rows);
            return Ok(());
        }
    };
    let in_powers = subject
        .board
        .as_powers
        .then(|| powers(subject, code))
        .transpose()?;
    let [own, standard] =
        [matrices::check(code), matrices::standard_check(code)].map(|rows| bit_rows(code, &rows));
    let has_identity = (0..)
        .zip(&standard)
        .all(|(i, row)| row.rfind('1') == Some(code.k + i));
    let form = if has_identity {
        "H = (K^T I), from the (I K) form"
    } else {
        "H from the reduced G, with I in the other columns"
    };
    if own == standard {
        report.set("standard_check_matrix", standard);
        matrix(report, subject, form, "check_matrix", own);
    } else if matrices::taught_columns(code) == code.columns() {
        matrix(
            report,
            subject,
            "H, which gives the syndromes",
            "check_matrix",
            own,
        );
        matrix(report, subject, form, "standard_check_matrix", standard);
    } else {
        matrix(
            report,
            subject,
            &format!("{form}, which `--explain` uses"),
            "standard_check_matrix",
            standard,
        );
        matrix(
            report,
            subject,
            "H of the generated code",
            "check_matrix",
            own,
        );
    }
    if let Some(rows) = in_powers {
        report.heading("H in powers of a, with a row for one root of each minimal polynomial");
        report.set(
            "check_powers",
            rows.iter().map(|(row, _)| row.as_str()).collect::<Value>(),
        );
        report.noted_matrix(Entries::Symbols, rows);
    }
    Ok(())
}

/// Each row of H over the field of the roots, with what it holds.
fn powers(subject: &Subject, code: &BinaryCode) -> Result<Vec<(String, String)>, String> {
    let lack = "H has a form in powers only where all the roots of g lie in one field, up to GF(2^16)\nhelp: leave out --format";
    let roots = subject.codec.roots.as_ref().ok_or(lack)?;
    let row = |(root, row): (usize, Vec<u16>)| {
        let entry = if root == 0 {
            "1".into()
        } else {
            format!(
                "a^{}i",
                if root == 1 {
                    String::new()
                } else {
                    root.to_string()
                }
            )
        };
        (
            elements(&roots.field, &row),
            format!("{entry}, of the root {}", power("a", root)),
        )
    };
    let mut rows: Vec<_> = matrices::check_in_powers(code, roots)
        .ok_or(lack)?
        .into_iter()
        .map(row)
        .collect();
    rows.extend(
        code.is_extended()
            .then(|| (join(vec![1; code.n], " "), "the overall parity".into())),
    );
    Ok(rows)
}

/// Reduces G beside an identity, which then holds the message of each row.
pub fn reduction(report: &mut Report, subject: &Subject) -> Result<(), String> {
    let (n, k) = (subject.code.n(), subject.code.k());
    size::check(k * k, "rows of working", 2 * subject.width())?;
    let mut rows = matrices::generator_rows(subject.code);
    for (i, row) in rows.iter_mut().enumerate() {
        row.extend((0..k).map(|j| u16::from(i == j)));
    }
    let written = |rows: &[Vec<u16>]| -> Vec<String> {
        rows.iter()
            .map(|row| format!("{} | {}", subject.row(&row[..n]), subject.row(&row[n..])))
            .collect()
    };
    let entries = |rows: &[Vec<u16>]| -> Value {
        rows.iter().map(|row| json!({ "codeword": subject.row(&row[..n]), "message": subject.row(&row[n..]) })).collect()
    };
    let describe = |operation: &Operation| match *operation {
        Operation::Swap(row, other) => format!("swap R{} and R{}", row + 1, other + 1),
        Operation::Divide { row, by } => format!("divide R{} by {}", row + 1, subject.symbol(by)),
        Operation::Add { row, factor: 1, to } => format!("add R{} to R{}", row + 1, to + 1),
        Operation::Add { row, factor, to } => format!(
            "add {} times R{} to R{}",
            subject.symbol(factor),
            row + 1,
            to + 1
        ),
    };
    report.heading("Row reduction");
    report.line(match subject.code {
        Code::Binary(code) if code.g().is_none() => "Each row of G stands beside its message:",
        _ => "Each row of G, the shifts of g, stands beside the message m(x) of which it is the product m(x) g(x):",
    });
    report.matrix(subject.entries(), &written(&rows));
    let mut steps = Vec::new();
    let (pivots, _) = reduce(&subject.field, &mut rows, n, |column, operations, rows| {
        if !operations.is_empty() {
            let operations: Vec<String> = operations.iter().map(describe).collect();
            report.line(format!(
                "\nFor column {}, {}:",
                column + 1,
                operations.join(", ")
            ));
            report.matrix(subject.entries(), &written(rows));
            steps
                .push(json!({ "column": column, "operations": operations, "rows": entries(rows) }));
        }
    });
    report.line(match pivots.iter().copied().eq(0..k) {
        true => "\nThat is the (I K) form.".into(),
        false => format!(
            "\nIt has no (I K) form: I is in columns {}.",
            join(pivots.iter().map(|column| column + 1), ", ")
        ),
    });
    report.set(
        "reduction",
        json!({ "steps": steps, "rows": entries(&rows) }),
    );
    Ok(())
}
