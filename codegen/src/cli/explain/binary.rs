//! The working of binary codes.

use crate::algebra::{Poly, combine};
use crate::analysis::{Codec, Decoded, algebraic::binary_syndromes};
use crate::code::{BinaryCode, Form};
use crate::options::Order;
use crate::workbench::field_poly::{self, FieldPoly};
use crate::workbench::matrices;

use super::columns::{BLACKBOARD, addition, long_division};
use super::register::{self, Writing};
use super::{algebraic, meggitt};
use crate::cli::Report;
use crate::cli::words::board::{Board, Decoding};
use crate::cli::words::notation::{all_forms, bits, count, hex, join, power, terms};

/// The whole remainder table is shown up to this length.
const SHORT_TABLE: usize = 16;

/// A word as bits and, while that is short, as a polynomial.
fn word(poly: &Poly, width: usize, order: Order) -> String {
    match width {
        2..=32 if !poly.is_zero() => format!(
            "{} = {}",
            order.format_bits(poly, width),
            terms(poly, order)
        ),
        ..=BLACKBOARD => order.format_bits(poly, width),
        _ => hex(poly),
    }
}

/// Introduces a piece of working and lays it out, if the words of the code fit on a line.
fn work(
    report: &mut Report,
    code: &BinaryCode,
    step: impl AsRef<str>,
    lay_out: impl FnOnce(&mut Report),
) {
    report.line("");
    if code.n <= BLACKBOARD {
        report.line(format!("{}:", step.as_ref()));
        lay_out(report);
    } else {
        report.line(format!(
            "{} (not shown for words of {} bits).",
            step.as_ref(),
            code.n
        ));
    }
    report.line("");
}

/// How a message becomes its codeword.
pub fn encoding(code: &BinaryCode, message: &Poly, board: Board) -> Report {
    let (order, inner) = (code.order, code.inner());
    let (n, parity) = (inner.n, inner.n - inner.k);
    let plain = inner.codeword(message);
    let mut report = start(code);
    report.fact("message", word(message, code.k, order));
    match &code.form {
        Form::Polynomial { g, systematic, .. } if board.encoding.is_some() => {
            report.fact("g", all_forms(g, order));
            let lifted = |poly: &Poly| FieldPoly::from_binary(&field_poly::bits(), poly);
            let writing = Writing {
                symbol: &|bit| bit.to_string(),
                gap: "",
                order,
            };
            let bits = lifted(message).highest_first(code.k);
            let end = register::clocks(&mut report, &lifted(g), *systematic, &bits, &writing);
            if *systematic {
                report.fact("remainder", word(&end.support(), parity, order));
            }
        }
        Form::Polynomial {
            g,
            systematic: true,
            ..
        } => {
            report.fact("g", all_forms(g, order));
            let step = format!(
                "Multiply the message by {}, and divide by g",
                power("x", parity)
            );
            work(&mut report, code, step, |report| {
                long_division(report, &(message << parity), n, g, order)
            });
            report.fact("remainder", word(&plain.low(parity), parity, order));
        }
        Form::Polynomial { g, .. } => {
            report.fact("g", all_forms(g, order));
            let shifts = message
                .ones()
                .map(|i| (g << i, format!("g times {}", power("x", i))));
            work(&mut report, code, "Multiply the message by g", |report| {
                addition(report, shifts, n, order)
            });
        }
        Form::Matrix(matrix) => {
            let selected = (0..code.k)
                .map(|i| (i, order.power(i, code.k)))
                .filter(|&(_, bit)| message.bit(bit));
            let rows =
                selected.map(|(i, bit)| (matrix.rows[bit].clone(), format!("row {}", i + 1)));
            work(
                &mut report,
                code,
                "Add the rows of G that the message selects",
                |report| addition(report, rows, n, order),
            );
        }
    }
    if code.is_extended() {
        report.fact("multiple of g", word(&plain, n, order));
        report.fact(
            "extension bit",
            format!(
                "{}, since that has {}",
                plain.weight() % 2,
                count(plain.weight(), "one")
            ),
        );
    }
    if !code.mask.is_zero() {
        report.fact("unmasked", string(&code.codeword(message), code));
        mask(&mut report, code);
    }
    report.fact("codeword", string(&code.encode(message), code));
    report
}

fn mask(report: &mut Report, code: &BinaryCode) {
    report.fact("mask", string(&code.mask, code));
    if !code.init.is_zero() {
        report.fact(
            "",
            "which is xor, plus the remainder of init x^L for L bits of data",
        );
    }
}

/// Starts some working. It has the highest power on the left, as the words given do not under `reflect`.
fn start(code: &BinaryCode) -> Report {
    let mut report = Report::default();
    if code.reflect {
        report.line("The working shows each word before it is reflected.\n");
    }
    report
}

fn string(word: &Poly, code: &BinaryCode) -> String {
    if code.n <= BLACKBOARD {
        code.order.format_bits(word, code.n)
    } else {
        hex(word)
    }
}

/// How a word is corrected, or why it is not. Only the working by a table takes its errors from what was `decoded`.
pub fn decoding(
    codec: &Codec,
    code: &BinaryCode,
    received: &Poly,
    decoded: Option<&Decoded>,
    board: Board,
) -> Report {
    let (order, inner, shift) = (code.order, code.inner(), usize::from(code.is_extended()));
    let mut report = start(code);
    report.fact("received", string(received, code));
    let unmasked = received + &code.mask;
    if !code.mask.is_zero() {
        mask(&mut report, code);
        report.fact("unmasked", string(&unmasked, code));
    }
    let body = &unmasked >> shift;
    if code.is_extended() {
        report.fact(
            "extension bit",
            format!(
                "{}, set aside to leave {}",
                u8::from(unmasked.bit(0)),
                string(&body, &inner)
            ),
        );
    }
    let syndrome = syndrome(&mut report, &inner, &body);
    // From here on, positions are those of the word without its extension bit.
    let tabled = decoded.map(|decoded| &(&decoded.codeword + received) >> shift);
    let found = errors(&mut report, codec, &inner, &syndrome, tabled, board)
        .map(|errors| code.extend(&body + &errors));
    let found = found.map(|codeword| Decoded {
        message: code.message_of(&codeword),
        positions: (&codeword + &unmasked).ones().collect(),
        codeword: &codeword + &code.mask,
    });
    if found
        .as_ref()
        .is_some_and(|found| code.is_extended() && found.positions.len() > codec.t)
    {
        report.fact(
            "extension bit",
            "disagrees with the parity of the corrected bits, which is one error too many",
        );
    }
    let found = found.filter(|found| codec.burst.is_some() || found.positions.len() <= codec.t);
    report.set(
        "error",
        found
            .as_ref()
            .map(|found| string(&(&found.codeword + received), code)),
    );
    let Some(decoded) = found else {
        let reach = codec.burst.map_or_else(
            || count(codec.t, "error"),
            |length| format!("one burst of {}", count(length, "bit")),
        );
        report.fact("uncorrectable", format!("no codeword lies within {reach}"));
        return report;
    };
    if code.is_extended() {
        let verdict = if decoded.positions.contains(&0) {
            "disagrees"
        } else {
            "agrees"
        };
        report.fact(
            "extension bit",
            format!("{verdict} with the parity of the corrected bits"),
        );
    }
    if !decoded.positions.is_empty() {
        report.fact(
            "error",
            if code.n <= BLACKBOARD {
                string(&(&decoded.codeword + received), code)
            } else {
                powers(&decoded.positions)
            },
        );
    }
    report.fact("corrected", string(&decoded.codeword, code));
    if let Form::Polynomial {
        g,
        systematic: false,
        ..
    } = &code.form
    {
        let product = inner.codeword(&decoded.message);
        work(
            &mut report,
            code,
            "The message is the quotient by g",
            |report| long_division(report, &product, inner.n, g, order),
        );
    }
    report.fact("message", word(&decoded.message, code.k, order));
    report
}

/// The errors that have this `syndrome` in a `code` without its extension bit, by the method of the board.
fn errors(
    report: &mut Report,
    codec: &Codec,
    code: &BinaryCode,
    syndrome: &Poly,
    tabled: Option<Poly>,
    board: Board,
) -> Option<Poly> {
    let (order, is_named) = (code.order, board.decoding.is_some());
    match &codec.roots {
        _ if syndrome.is_zero() => {
            report.line("That is zero, so there is nothing to correct in it.\n");
            Some(Poly::zero())
        }
        _ if board.decoding == Some(Decoding::Meggitt) => {
            let write =
                |remainder: &FieldPoly| order.format_bits(&remainder.support(), code.n - code.k);
            let remainder = FieldPoly::from_binary(&field_poly::bits(), syndrome);
            Some(meggitt::errors(report, codec, remainder, order, write)?.support())
        }
        Some(roots) if is_named || codec.t >= 2 && codec.t <= roots.count / 2 => {
            let word = algebraic::Word {
                syndromes: &binary_syndromes(roots, syndrome),
                erased: &[],
                length: code.n,
            };
            let errors = Poly::from_exponents(
                algebraic::locate(report, roots, word, codec.t, board.decoding, order)?.1,
            );
            if code.syndrome(&errors) != *syndrome {
                report.line("Errors there would leave another remainder.\n");
                return None;
            }
            Some(errors)
        }
        _ => tabled.inspect(|errors| table(report, codec, code, errors)),
    }
}

fn syndrome(report: &mut Report, code: &BinaryCode, body: &Poly) -> Poly {
    let (order, parity) = (code.order, code.n - code.k);
    let mut syndrome = code.syndrome(body);
    if let Some(g) = code.g() {
        report.fact("g", all_forms(g, order));
        work(report, code, "Divide by g", |report| {
            long_division(report, body, code.n, g, order)
        });
        report.fact("remainder", word(&syndrome, parity, order));
    } else {
        let columns = matrices::taught_columns(code);
        syndrome = combine(&columns, body);
        let step = match columns == code.columns() {
            true => "Add the columns of H that the word selects",
            false => "Add the columns of H = (K^T I) that the word selects",
        };
        let selected = (0..code.n)
            .map(|i| (i, order.power(i, code.n)))
            .filter(|&(_, p)| body.bit(p));
        let selected = selected.map(|(i, p)| (columns[p].clone(), format!("column {}", i + 1)));
        work(report, code, step, |report| {
            addition(report, selected, parity, order)
        });
        report.fact("syndrome", order.format_bits(&syndrome, parity));
    }
    report.set("syndrome", order.format_bits(&syndrome, parity));
    syndrome
}

/// The row of the remainder table, or the rows that add up to the remainder.
fn table(report: &mut Report, codec: &Codec, code: &BinaryCode, errors: &Poly) {
    let (order, parity, columns) = (code.order, code.n - code.k, matrices::taught_columns(code));
    let name = if code.g().is_some() {
        "remainder"
    } else {
        "syndrome"
    };
    let place = |p: usize| {
        if code.g().is_some() {
            power("x", p)
        } else {
            format!("bit {}", order.power(p, code.n) + 1)
        }
    };
    let is_positional =
        (0..code.n).all(|p| columns[p].to_u64() == Some(order.power(p, code.n) as u64 + 1));
    let places: Vec<String> = errors.ones().map(place).collect();
    let step = match (codec.burst, errors.ones().next()) {
        (Some(_), Some(low)) if errors.weight() > 1 => format!(
            "That is the {name} of the burst {} at {}",
            bits(&(errors >> low), order),
            place(low)
        ),
        _ if code.g().is_some() => format!("That is the {name} of {}", terms(errors, order)),
        (_, Some(p)) if is_positional => format!(
            "As a number that is {}, the position of the error",
            order.power(p, code.n) + 1
        ),
        _ => format!("That is the {name} of an error in {}", places.join(" and ")),
    };
    work(report, code, step, |report| {
        if errors.weight() > 1 {
            let rows = errors
                .ones()
                .map(|p| (columns[p].clone(), format!("that of {}", place(p))));
            return addition(report, rows, parity, order);
        }
        let shown = (0..code.n).filter(|&p| code.n <= SHORT_TABLE || errors.bit(p));
        let row = |p: usize| {
            vec![
                String::new(),
                place(p),
                order.format_bits(&columns[p], parity),
                if errors.bit(p) { "<--" } else { "" }.into(),
            ]
        };
        report.table(&["", "error", name, ""], shown.map(row));
    });
}

/// Positions as `x^1, x^4`, or `none`.
fn powers(positions: &[usize]) -> String {
    if positions.is_empty() {
        "none".into()
    } else {
        join(positions.iter().map(|p| format!("x^{p}")), ", ")
    }
}
