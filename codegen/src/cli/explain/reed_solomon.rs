//! The working of Reed–Solomon codes.

use crate::analysis::Codec;
use crate::analysis::algebraic::syndromes;
use crate::code::ReedSolomonCode;
use crate::options::Order;

use super::{BLACKBOARD, algebraic, forney};
use crate::cli::Report;
use crate::cli::words::Block;
use crate::cli::words::notation::{self, count, element, join};
use crate::cli::words::powers;
use crate::cli::words::symbols::spaced;

/// Symbols as they are on the wire, in hex or `as_powers`.
fn wire(code: &ReedSolomonCode, symbols: &[u16], as_powers: bool) -> String {
    if as_powers {
        powers::write(symbols, code)
    } else {
        spaced(symbols, code.roots.field.m())
    }
}

/// How the parity of some data comes about.
pub fn encoding(code: &ReedSolomonCode, data: &[u16], parity: &[u16], as_powers: bool) -> Report {
    let field = &code.roots.field;
    let wire = |symbols: &[u16]| wire(code, symbols, as_powers);
    // The columns of the division are as wide as the widest element.
    let written = |&value: &u16| {
        if as_powers {
            element(field, value)
        } else {
            spaced(&[value], field.m())
        }
    };
    let width = written(&field.exp(field.order() - 1)).len();
    let show = |elements: &[u16]| {
        let cells = elements
            .iter()
            .map(|value| format!("{:width$}", written(value)));
        join(cells, " ").trim_end().to_owned()
    };
    let mut report = Report::default();
    report.fact("message", wire(data));
    let mut rest: Vec<u16> = data.iter().map(|&symbol| code.from_wire(symbol)).collect();
    if code.converts() && !as_powers {
        report.fact("as elements", show(&rest));
    }
    report.fact("field", notation::field(field, Order::Descending));
    report.fact("g", show(&code.generator));
    rest.resize(data.len() + parity.len(), 0);

    let cell = width + 1;
    let shown = rest.len() * cell <= BLACKBOARD;
    let ending = if shown {
        ":".into()
    } else {
        format!(" (not shown for {} symbols).", rest.len())
    };
    report.line(format!(
        "\nMultiply the message by x^{}, and divide by g{ending}",
        parity.len()
    ));
    let mut rows = vec![vec![String::new(), show(&rest)]];
    for i in 0..data.len() {
        let lead = rest[i];
        let multiple: Vec<u16> = code.generator.iter().map(|&c| field.mul(lead, c)).collect();
        rest[i..]
            .iter_mut()
            .zip(&multiple)
            .for_each(|(symbol, term)| *symbol ^= term);
        if shown && lead != 0 {
            let indent = " ".repeat(i * cell);
            rows.push(vec![
                "+".into(),
                format!("{indent}{}", show(&multiple)),
                format!("g times {}", show(&[lead])),
            ]);
            rows.push(vec![
                String::new(),
                format!("{indent}{:cell$}{}", "", show(&rest[i + 1..])),
            ]);
        }
    }
    report.table(&["", "", ""], rows.into_iter().filter(|_| shown));
    report.line("");
    report.fact("remainder", show(&rest[data.len()..]));
    if code.mask.iter().any(|&symbol| symbol != 0) {
        report.fact("mask", wire(&code.mask));
    }
    report.fact("codeword", wire(&[data, parity].concat()));
    report
}

/// How a block is repaired, or why it is not.
pub fn decoding(
    codec: &Codec,
    code: &ReedSolomonCode,
    block: &Block,
    fixed: Option<&[u16]>,
    as_powers: bool,
) -> Report {
    let (roots, length) = (&code.roots, block.symbols.len());
    let show = |symbols: &[u16]| wire(code, symbols, as_powers);
    let mut report = Report::default();
    report.fact("received", show(&block.symbols));
    if !block.erasures.is_empty() {
        report.fact("erased", format!("symbols {}", join(&block.erasures, ", ")));
    }
    let (data, parity) = block.symbols.split_at(block.data);
    let word = code
        .received(data, parity)
        .expect("the block was checked when it was read");
    if as_powers && code.mask.iter().any(|&symbol| symbol != 0) {
        let elements = word.iter().map(|&value| element(&roots.field, value));
        report.fact("unmasked", join(elements, " "));
    } else if !as_powers && word != block.symbols {
        report.fact("as elements", show(&word));
    }
    let syndromes = syndromes(roots, &word);
    let erased: Vec<usize> = block
        .erasures
        .iter()
        .map(|index| length - 1 - index)
        .collect();
    if erased.len() > roots.count {
        report.fact(
            "uncorrectable",
            format!(
                "{} are more than n - k = {}",
                count(erased.len(), "erasure"),
                roots.count
            ),
        );
        return report;
    }
    if syndromes.iter().all(|&syndrome| syndrome == 0) {
        report.line("\nThe word is zero at every root of g, so there is nothing to correct.\n");
    } else if let Some((locator, positions)) = algebraic::locate(
        &mut report,
        roots,
        &syndromes,
        &erased,
        length,
        Order::Descending,
    )
    .filter(|_| fixed.is_some())
    {
        forney::magnitudes(&mut report, roots, &syndromes, &locator, &positions, length);
    }
    match fixed {
        Some(fixed) => {
            report.fact("corrected", show(fixed));
            report.fact("message", show(&fixed[..block.data]));
        }
        None => {
            let reach = codec.t.min((roots.count - erased.len()) / 2);
            report.fact(
                "uncorrectable",
                format!("no codeword lies within {}", count(reach, "error")),
            );
        }
    }
    report
}
