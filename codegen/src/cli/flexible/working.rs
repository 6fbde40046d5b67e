//! The working of a flexible code, block by block.

use super::{Size, Words};
use crate::analysis::algebraic;
use crate::cli::Report;
use crate::cli::words::notation::{count, join};

/// The indexes in a word of `len` symbols that each block has.
fn blocks(words: &Words, len: usize) -> Vec<Vec<usize>> {
    match words.size {
        Size::Block { .. } => vec![(0..len).collect()],
        Size::Whole(shape) => words
            .code
            .places(shape)
            .into_iter()
            .map(|block| block.packet)
            .collect(),
    }
}

fn spaced(words: &Words, symbols: &[u16]) -> String {
    join(symbols.iter().map(|&symbol| words.write(&[symbol])), " ")
}

/// Opens a working, and gives the count of parity.
fn begin(words: &Words, report: &mut Report) -> usize {
    let [parity, _] = words.size.parity();
    report.line(format!(
        "Each block is a multiple of g over {}, highest power first.",
        words.code.roots.field.name()
    ));
    report.fact("g", spaced(words, &words.code.generator(parity)));
    parity
}

pub fn encoding(words: &Words, word: &[u16]) -> Report {
    let mut report = Report::default();
    let parity = begin(words, &mut report);
    for (index, places) in blocks(words, word.len()).iter().enumerate() {
        let [data, parity] = words
            .code
            .parts(&Vec::from_iter(places.iter().map(|&at| word[at])), parity);
        report.heading(format!("Block {index}"));
        report.fact("data", spaced(words, &data));
        report.fact("parity", spaced(words, &parity));
    }
    report.heading("Codeword");
    report.line(words.write(word));
    report
}

/// Each block has an outcome: the symbols changed, unless it failed. The `answer` is the last line.
pub fn decoding(
    words: &Words,
    [received, mended]: [&[u16]; 2],
    erasures: &[usize],
    outcomes: &[Option<usize>],
    answer: &str,
) -> Report {
    let (code, mut report) = (words.code, Report::default());
    let (parity, [_, reserve]) = (begin(words, &mut report), words.size.parity());
    let roots = code.roots_of(parity);
    for (index, (places, outcome)) in blocks(words, received.len())
        .iter()
        .zip(outcomes)
        .enumerate()
    {
        let block = Vec::from_iter(places.iter().map(|&at| received[at]));
        let [data, checks] = code.parts(&block, parity);
        let syndromes = algebraic::syndromes(&roots, &code.word(&data, &code.masked(&checks)));
        let erased = Vec::from_iter(
            (0..block.len()).filter(|power| erasures.contains(&places[block.len() - 1 - power])),
        );
        report.heading(format!("Block {index}"));
        report.fact("received", spaced(words, &block));
        report.fact("syndromes", spaced(words, &syndromes));
        let usable = parity - reserve;
        if erased.len() > usable {
            report.line(format!(
                "{} are more than the {usable} symbols of parity that may be used.",
                count(erased.len(), "erasure")
            ));
            continue;
        }
        let (locator, errors) = algebraic::errata_locator(&roots, &syndromes, &erased);
        let found = format!(
            "{} and {}",
            count(errors, "error"),
            count(erased.len(), "erasure")
        );
        report.fact(
            "locator",
            format!("{}, lowest power first: {found}", spaced(words, &locator)),
        );
        let is_within = 2 * errors + erased.len() <= usable
            && code.fixed.as_ref().is_none_or(|fixed| errors <= fixed.t);
        match outcome {
            None if is_within => {
                report.line("It does not have a root in the block for each of them.")
            }
            None => report.line("That is more than the decoder may correct."),
            Some(0) => report.line("Nothing changes."),
            Some(_) => {
                let row = |&at: &usize| {
                    let error = roots.field.sub(received[at], mended[at]);
                    let symbols =
                        [received[at], error, mended[at]].map(|symbol| words.write(&[symbol]));
                    (error != 0).then(|| [at.to_string()].into_iter().chain(symbols).collect())
                };
                report.table(
                    &[">position", "received", "error", "sent"],
                    places.iter().filter_map(row),
                );
            }
        }
    }
    report.heading("Message");
    report.line(answer);
    report
}
