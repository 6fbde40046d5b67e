//! The working of Reed–Solomon codes.

use crate::analysis::Codec;
use crate::analysis::algebraic::syndromes;
use crate::code::ReedSolomonCode;
use crate::options::Order;
use crate::workbench::field_poly::FieldPoly;

use super::columns::{BLACKBOARD, Symbols};
use super::register::{self, Writing};
use super::{algebraic, forney, meggitt, peterson};
use crate::cli::Report;
use crate::cli::words::Block;
use crate::cli::words::board::{Board, Decoding};
use crate::cli::words::form::{from_wire, turned};
use crate::cli::words::notation::{self, count, join};
use crate::cli::words::powers;
use crate::cli::words::symbols::spaced;

/// A code, and how its symbols are written.
struct Writer<'a> {
    code: &'a ReedSolomonCode,
    board: Board,
}

impl Writer<'_> {
    fn g(&self) -> FieldPoly {
        FieldPoly::from_highest(&self.code.roots.field, &self.code.generator)
    }

    /// Symbols as they are on the wire, given the highest power first.
    fn wire(&self, symbols: &[u16], order: Order) -> String {
        match self.board.as_powers {
            true => powers::write(&turned(symbols, order), self.code),
            false => spaced(&turned(symbols, order), self.code.roots.field.m()),
        }
    }

    fn columns(&self, len: usize) -> Symbols<'_> {
        Symbols {
            field: &self.code.roots.field,
            board: self.board,
            order: self.board.form.word,
            len,
        }
    }

    fn elements(&self, poly: &FieldPoly, len: usize) -> String {
        self.columns(len).row(poly, 0..len)
    }

    /// Introduces some working on `len` symbols and lays it out, if they fit on a line.
    fn work(
        &self,
        report: &mut Report,
        step: &str,
        len: usize,
        lay_out: impl FnOnce(&mut Report, &Symbols),
    ) {
        let columns = self.columns(len);
        if len * columns.cell() <= BLACKBOARD {
            report.line(format!("\n{step}:"));
            lay_out(report, &columns);
        } else {
            report.line(format!("\n{step} (not shown for {len} symbols)."));
        }
        report.line("");
    }

    fn has_mask(&self) -> bool {
        self.code.mask.iter().any(|&symbol| symbol != 0)
    }
}

/// How some data becomes its `word`.
pub fn encoding(code: &ReedSolomonCode, data: &[u16], word: &[u16], board: Board) -> Report {
    let (writer, field, form) = (Writer { code, board }, &code.roots.field, board.form);
    let (g, message, parity) = (writer.g(), from_wire(code, data), code.n - code.k);
    let mut report = Report::default();
    report.fact("message", writer.wire(data, form.message));
    if code.converts() && !board.as_powers {
        report.fact("as elements", writer.elements(&message, data.len()));
    }
    report.fact("field", notation::field(field, form.word));
    report.fact("g", writer.elements(&g, parity + 1));
    let mut remainder = message.shifted(parity).div_rem(&g).1;
    if board.encoding.is_some() {
        let writing = Writing {
            symbol: &|value| board.element(field, value),
            gap: " ",
            order: form.word,
        };
        remainder = register::clocks(
            &mut report,
            &g,
            !form.product,
            &message.highest_first(data.len()),
            &writing,
        );
    } else if form.product {
        writer.work(
            &mut report,
            "Multiply the message by g",
            word.len(),
            |report, columns| columns.multiply(report, &g, "g", &message),
        );
    } else {
        let step = format!("Multiply the message by x^{parity}, and divide by g");
        writer.work(&mut report, &step, word.len(), |report, columns| {
            columns.divide(report, &message.shifted(parity), &g, "g")
        });
    }
    if !form.product {
        report.fact("remainder", writer.elements(&remainder, parity));
    }
    if writer.has_mask() {
        report.fact("mask", writer.wire(&code.mask, form.word));
    }
    report.fact("codeword", writer.wire(word, form.word));
    report
}

/// How a block is repaired, or why it is not.
pub fn decoding(codec: &Codec, code: &ReedSolomonCode, block: &Block, board: Board) -> Report {
    let (writer, form, length) = (Writer { code, board }, board.form, block.symbols.len());
    let mut report = Report::default();
    report.fact("received", writer.wire(&block.symbols, form.word));
    let erased: Vec<usize> = block
        .erasures
        .iter()
        .map(|index| length - 1 - index)
        .collect();
    if !erased.is_empty() {
        let indices = turned(&erased, form.word)
            .into_iter()
            .map(|p| form.word.power(p, length));
        report.fact("erased", format!("symbols {}", join(indices, ", ")));
    }
    let (data, parity) = block.symbols.split_at(block.data);
    let word = code
        .received(data, parity)
        .expect("the block was checked when it was read");
    let elements = || {
        join(
            turned(&word, form.word)
                .iter()
                .map(|&value| board.element(&code.roots.field, value)),
            " ",
        )
    };
    if board.as_powers && writer.has_mask() {
        report.fact("unmasked", elements());
    } else if !board.as_powers && word != block.symbols {
        report.fact("as elements", elements());
    }
    report.set("error", serde_json::Value::Null);
    let Some(spare) = code.roots.count.checked_sub(erased.len()) else {
        let erasures = count(erased.len(), "erasure");
        report.fact(
            "uncorrectable",
            format!("{erasures} are more than n - k = {}", code.roots.count),
        );
        return report;
    };
    let Some(errors) = errors(&mut report, codec, &writer, &word, &erased) else {
        report.fact(
            "uncorrectable",
            format!(
                "no codeword lies within {}",
                count(codec.t.min(spare / 2), "error")
            ),
        );
        return report;
    };
    let errors: Vec<u16> = errors.iter().map(|&error| code.to_wire(error)).collect();
    let fixed: Vec<u16> = block
        .symbols
        .iter()
        .zip(&errors)
        .map(|(symbol, error)| symbol ^ error)
        .collect();
    report.set("error", writer.wire(&errors, form.word));
    report.fact("corrected", writer.wire(&fixed, form.word));
    if form.product {
        let divide = |report: &mut Report, columns: &Symbols| {
            columns.divide(report, &from_wire(code, &fixed), &writer.g(), "g")
        };
        writer.work(
            &mut report,
            "The message is the quotient by g",
            length,
            divide,
        );
    }
    report.fact(
        "message",
        writer.wire(&form.message_of(code, &fixed), form.message),
    );
    report
}

/// What to add to each element of a `word`, by the method of the board.
fn errors(
    report: &mut Report,
    codec: &Codec,
    writer: &Writer,
    word: &[u16],
    erased: &[usize],
) -> Option<Vec<u16>> {
    let (roots, length, order) = (&writer.code.roots, word.len(), writer.board.form.word);
    let given = syndromes(roots, word);
    if given.iter().all(|&syndrome| syndrome == 0) {
        report.line("\nThe word is zero at every root of g, so there is nothing to correct.\n");
        return Some(vec![0; length]);
    }
    if writer.board.decoding == Some(Decoding::Meggitt) {
        let (g, word) = (writer.g(), FieldPoly::from_highest(&roots.field, word));
        let write = |remainder: &FieldPoly| writer.elements(remainder, roots.count);
        report.fact("g", writer.elements(&g, roots.count + 1));
        writer.work(report, "Divide by g", length, |report, columns| {
            columns.divide(report, &word, &g, "g")
        });
        let remainder = word.div_rem(&g).1;
        report.fact("remainder", write(&remainder));
        let errors = meggitt::errors(report, codec, remainder, order, write)?;
        if errors.terms().len() > length {
            report.line("That lies before the start of this short block.\n");
            return None;
        }
        return Some(errors.highest_first(length));
    }
    let received = algebraic::Word {
        syndromes: &given,
        erased,
        length,
    };
    let (locator, positions) = algebraic::locate(
        report,
        roots,
        received,
        codec.t,
        writer.board.decoding,
        order,
    )?;
    let sizes = match writer.board.decoding {
        _ if positions.is_empty() => Vec::new(),
        Some(Decoding::Peterson) => peterson::magnitudes(report, roots, &given, &positions),
        _ => forney::magnitudes(report, roots, &given, &locator, &positions, length, order),
    };
    let mut errors = vec![0; length];
    positions
        .iter()
        .zip(sizes)
        .for_each(|(p, size)| errors[length - 1 - p] = size);
    if syndromes(roots, &errors) != given {
        report.line("Those errors do not give all the syndromes.\n");
        return None;
    }
    Some(errors)
}
