//! `polycode decode`.

use std::cell::Cell;
use std::io::Write;

use polycode_codegen::algebra::Poly;
use polycode_codegen::analysis::Codec;
use polycode_codegen::code::{BinaryCode, Code, Misuse};
use serde_json::json;

use super::args::CodeOptions;
use super::notation::count;
use super::symbols::Format;
use super::words::Block;
use super::words::{self, Flags, Outcome, Shape};
use super::{Failure, explain, input};

/// The arguments of `decode`.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  polycode decode --g 1011 --n 7 1101101 --explain
  polycode decode --preset pocsag --hex 7cd215d9 --json
  polycode decode --family reed-solomon --m 3 --n 7 --k 3 '01 ?? 03 ?? 00 01 03'
  polycode decode --preset aztec-mode-compact --format decimal '[0, 9, 12, 2, 3, 1, 9]'
  polycode decode --preset nand-bch8 --block < sectors.hex")]
pub struct Args {
    /// Received words: n bits, or symbols for Reed-Solomon with ?? for an erased one [default: the lines of standard input]
    #[arg(value_name = "WORD")]
    words: Vec<String>,
    /// The erased symbols of each Reed-Solomon word, counted from 0, with commas between them
    #[arg(long, value_name = "INDEX", value_delimiter = ',')]
    erasures: Vec<usize>,
    #[command(flatten)]
    flags: Flags,
    #[command(flatten)]
    code: CodeOptions,
}

/// Prints the message of each word, or `uncorrectable`.
pub fn run(args: &Args, out: &mut dyn Write) -> Result<(), Failure> {
    let (codec, flags) = (input::codec(&args.code, args.flags.usage())?, &args.flags);
    if !args.erasures.is_empty() && matches!(codec.code, Code::Binary(_)) {
        return Err(Failure::input(
            Misuse::NoErasures.to_string(),
            "leave out --erasures",
        ));
    }
    let failed = Cell::new(0);
    let tally = |outcome: &Outcome| {
        failed.set(failed.get() + usize::from(outcome.json["message"].is_null()))
    };
    match flags.shape(&codec.code)? {
        Shape::Bits(code) => {
            let received = words::read_all(&args.words, |text| {
                flags.read_bits(text, "codeword", code.n, code)
            })?;
            flags.print(
                received
                    .iter()
                    .map(|received| word(&codec, code, received, flags))
                    .inspect(tally),
                out,
            )?;
        }
        Shape::Block(bits) => {
            let received = words::read_all(&args.words, |text| {
                read_block(text, flags.of_symbols(), &codec.code, bits, &args.erasures)
            })?;
            flags.print(
                received
                    .iter()
                    .map(|received| block(&codec, received, bits, flags))
                    .inspect(tally),
                out,
            )?;
        }
    }
    match failed.get() {
        0 => Ok(()),
        failed => Err(Failure::Negative(format!(
            "{} could not be corrected",
            count(failed, "word")
        ))),
    }
}

/// `fixed` is the message, the codeword, the number of errors and their positions.
fn outcome(fixed: Option<(String, String, usize, Vec<usize>)>) -> Outcome {
    let (line, json) = match fixed {
        Some((message, codeword, errors, positions)) => (
            message.clone(),
            json!({ "message": message, "errors": errors, "codeword": codeword, "positions": positions }),
        ),
        None => (
            "uncorrectable".into(),
            json!({ "message": null, "errors": null }),
        ),
    };
    Outcome {
        line,
        json,
        working: None,
    }
}

fn word(codec: &Codec, code: &BinaryCode, received: &Poly, flags: &Flags) -> Outcome {
    let decoded = codec.decode(received);
    let working = flags
        .explain
        .then(|| explain::binary::decoding(codec, code, received, decoded.as_ref()));
    let write = |bits: &Poly, length| flags.write_bits(bits, length, code);
    let fixed = decoded.map(|d| {
        (
            write(&d.message, code.k),
            write(&d.codeword, code.n),
            d.positions.len(),
            code.reflected(&(&d.codeword + received), code.n)
                .ones()
                .collect(),
        )
    });
    Outcome {
        working,
        ..outcome(fixed)
    }
}

fn read_block(
    text: &str,
    format: Format,
    code: &Code,
    bits: usize,
    erasures: &[usize],
) -> Result<Block, String> {
    let symbols = format.read(text, bits)?;
    let ((most, parity), length) = (words::block_lengths(code), symbols.len());
    if !(parity..=most + parity).contains(&length) {
        return Err(format!(
            "a block has up to {most} symbols of data and then {parity} of parity, and this has {length} in all"
        ));
    }
    if let Some(index) = erasures.iter().find(|&&index| index >= length) {
        return Err(format!(
            "the erasure {index} is past the end\nhelp: the symbols are numbered from 0 to {}",
            length - 1
        ));
    }
    let erasures: Vec<usize> = (0..length)
        .filter(|i| symbols[*i].is_none() || erasures.contains(i))
        .collect();
    if !erasures.is_empty() && matches!(code, Code::Binary(_)) {
        return Err(Misuse::NoErasures.to_string());
    }
    Ok(Block {
        symbols: symbols.into_iter().map(Option::unwrap_or_default).collect(),
        data: length - parity,
        erasures,
    })
}

fn block(codec: &Codec, received: &Block, bits: usize, flags: &Flags) -> Outcome {
    let mut symbols = received.symbols.clone();
    let (data, parity) = symbols.split_at_mut(received.data);
    let errors = codec.correct(data, parity, &received.erasures).ok();
    let working = flags
        .explain
        .then(|| explain::block_decoding(codec, received, errors.map(|_| &symbols[..])));
    let changed = (0..symbols.len())
        .filter(|&i| symbols[i] != received.symbols[i])
        .collect();
    let fixed = errors.map(|errors| {
        (
            flags.of_symbols().write(&symbols[..received.data], bits),
            flags.of_symbols().write(&symbols, bits),
            errors,
            changed,
        )
    });
    Outcome {
        working,
        ..outcome(fixed)
    }
}
