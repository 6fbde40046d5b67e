//! `polycode decode`.

use std::ffi::OsString;
use std::io::Write;

use crate::algebra::Poly;
use crate::analysis::{Codec, Packets};
use crate::code::{BinaryCode, Code, Misuse};
use crate::options::{Key, Order};
use crate::workbench::engine::Signs;
use crate::workbench::logs;
use clap::{Args as _, FromArgMatches};

use super::args::{CodeOptions, attach_switch_values};
use super::soft::{self, Word};
use super::words::Block;
use super::words::board::Decoding;
use super::words::form::turned;
use super::words::lines::Line;
use super::words::notation::count;
use super::words::values;
use super::words::{self, Answer, Flags, Shape};
use super::{Failure, explain, framing, packets, warning};

/// The arguments of `decode`.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  polycode decode --g 1011 --n 7 1101101 --explain
  polycode decode --preset pocsag --hex 7cd215d9 --json
  polycode decode --g 1011 --n 7 --soft '-30 -41 -5 -28 -3 35 -33'
  polycode decode --family reed-solomon --m 3 --n 7 --k 3 '01 ?? 03 ?? 00 01 03'
  polycode decode --preset aztec-mode-compact --format decimal '[0, 9, 12, 2, 3, 1, 9]'
  polycode decode --preset nand-bch8 --block < sectors.hex")]
pub struct Args {
    /// Received words: n bits with ? for an erased one, n soft values, symbols for Reed-Solomon with ?? for an erased one, or the bytes of packets [default: the lines of standard input]
    #[arg(value_name = "WORD", allow_negative_numbers = true)]
    words: Vec<String>,
    /// The erased symbols of each Reed-Solomon word, or bytes of its packets, counted from 0, with commas between them
    #[arg(long, value_name = "INDEX", value_delimiter = ',')]
    erasures: Vec<usize>,
    /// Multiply soft values by this, and round them to -127..127 [default: fractions are scaled word by word]
    #[arg(long, value_name = "FACTOR", value_parser = values::parse_scale)]
    scale: Option<f64>,
    /// Show the working by this method [default: Berlekamp-Massey, or the table of remainders]
    #[arg(long, ignore_case = true)]
    method: Option<Decoding>,
    #[command(flatten)]
    flags: Flags,
    #[command(flatten)]
    code: CodeOptions,
}

impl Args {
    fn check_erasures(&self, erasures: &[usize]) -> Result<(), String> {
        match self.method {
            Some(Decoding::Meggitt) if !erasures.is_empty() => Err(
                "Meggitt's decoder takes no erasures\nhelp: give --method peterson or euclid"
                    .into(),
            ),
            _ => Ok(()),
        }
    }
}

/// A word that has been read, with what decoding it takes.
enum Received<'a> {
    Bits(&'a BinaryCode, Word),
    Block(usize, Block),
    Packets(Packets<'a>, packets::Received),
}

/// A code, and the way that its words are written.
struct Decoder<'a> {
    args: &'a Args,
    codec: &'a Codec,
    shape: Shape<'a>,
    soft: bool,
}

impl<'a> Decoder<'a> {
    fn new(args: &'a Args, codec: &'a Codec) -> Result<Self, Failure> {
        if !args.erasures.is_empty() && matches!(codec.code, Code::Binary(_)) {
            return Err(Failure::input(
                Misuse::NoErasures.to_string(),
                "leave out --erasures; in a word of bits, write ? for each erased one",
            ));
        }
        let shape = args.flags.shape(codec)?;
        let soft = args.code.raw.resolve()?.output.soft;
        if soft && !matches!(shape, Shape::Bits(_)) {
            return Err(Failure::input(
                "--soft takes one word at a time, not the bytes of a block or a packet",
                "give the code without --block, --blocks or --layout, or remove --soft",
            ));
        }
        Ok(Self {
            args,
            codec,
            shape,
            soft,
        })
    }

    fn read(&self, text: &str) -> Result<Received<'a>, String> {
        let (args, code) = (self.args, &self.codec.code);
        Ok(match self.shape {
            Shape::Bits(code) => {
                match Word::read(
                    text,
                    code,
                    &args.flags,
                    &args.code.raw,
                    (self.soft, args.scale),
                )? {
                    Word::Erased(_) | Word::Values(_) if self.codec.burst.is_some() => {
                        return Err("a burst decoder takes no erasures or soft values\nhelp: write plain bits, or give the code without --burst".into());
                    }
                    Word::Erased(_) | Word::Values(_) if args.method.is_some() => {
                        return Err("that method takes no erased bits or soft values\nhelp: write plain bits, or leave out --method".into());
                    }
                    word => Received::Bits(code, word),
                }
            }
            Shape::Block(bits) => Received::Block(bits, read_block(text, args, code, bits)?),
            Shape::Packets(model) => {
                let read =
                    packets::read(code, model, text, args.flags.of_symbols(), &args.erasures);
                let read = read?;
                args.check_erasures(&read.erasures)?;
                Received::Packets(model, read)
            }
        })
    }

    fn decode(&self, received: &Received) -> Answer {
        let (codec, flags) = (self.codec, &self.args.flags);
        match received {
            Received::Bits(code, Word::Bits(bits)) => word(codec, code, bits, flags),
            Received::Bits(code, Word::Erased(values)) => {
                soft::decode(codec, code, values, false, flags)
            }
            Received::Bits(code, Word::Values(values)) => {
                soft::decode(codec, code, values, true, flags)
            }
            Received::Block(bits, symbols) => block(codec, symbols, *bits, flags),
            Received::Packets(model, bytes) => packets::decode(codec, *model, bytes, flags),
        }
    }
}

/// Prints the message of each word, or `uncorrectable`.
pub fn run(mut args: Args, out: &mut dyn Write) -> Result<(), Failure> {
    args.flags.settle(&mut args.code, None, args.method)?;
    let args = &args;
    let codec = args.flags.codec(&args.code, true)?;
    let decoder = Decoder::new(args, &codec)?;
    // Soft values without quotes arrive one by one, and no word by itself is negative or has a point.
    let is_value = |word: &String| {
        word.parse()
            .is_ok_and(|value: f64| value < 0.0 || word.contains('.'))
    };
    let words = match args.words.iter().any(is_value) {
        true => vec![args.words.join(" ")],
        false => args.words.clone(),
    };
    let regroup = |lines: Vec<Line>| match decoder.shape {
        Shape::Bits(code) => values::from_column(lines, code.n, decoder.soft, |text| {
            decoder.read(text).is_ok()
        }),
        _ => Ok(lines),
    };
    let received = args
        .flags
        .read_all(&words, &codec.code, regroup, |text| decoder.read(text))?;
    if args.scale.is_some()
        && !received
            .iter()
            .any(|word| matches!(word, Received::Bits(_, Word::Values(_))))
    {
        warning::idle("--scale", "no word is a list of soft values");
    }
    let (mut failed, mut signs) = (0, Signs::default());
    let outcomes = received.iter().map(|received| decoder.decode(received));
    let tally = |outcome: &Answer| {
        failed += usize::from(outcome.json["message"].is_null());
        signs.wrong_markers += outcome.json["wrong_markers"].as_u64().unwrap_or(0) as usize;
    };
    let printed = args
        .flags
        .print(outcomes.inspect(tally), out)
        .and_then(|()| Ok(out.flush()?));
    warning::print(framing::of_reading(signs));
    printed?;
    match failed {
        0 => Ok(()),
        failed => Err(Failure::Negative(format!(
            "{} could not be corrected",
            count(failed, "word")
        ))),
    }
}

/// What `decode` with these `flags` makes of each line: its message and its number of errors, or
/// nothing if it is uncorrectable or no word. Prints nothing.
pub fn replay(flags: &[String], lines: &[&str]) -> Result<Vec<Option<(String, usize)>>, Failure> {
    let command = Args::augment_args(clap::Command::new("decode")).no_binary_name(true);
    let args = command
        .try_get_matches_from(attach_switch_values(flags.iter().map(OsString::from)))
        .and_then(|matches| Args::from_arg_matches(&matches))
        .map_err(|error| Failure::Input(error.to_string().replacen("error: ", "", 1)))?;
    let codec = Codec::new(&args.code.raw.resolve()?)?;
    let decoder = Decoder::new(&args, &codec)?;
    let replay = |line: &&str| {
        let outcome = decoder.decode(&decoder.read(logs::uncommented(line)).ok()?);
        Some((outcome.line, outcome.json["errors"].as_u64()? as usize))
    };
    Ok(lines.iter().map(replay).collect())
}

fn word(codec: &Codec, code: &BinaryCode, received: &Poly, flags: &Flags) -> Answer {
    let decoded = codec.decode(received);
    let working = flags
        .explain
        .then(|| explain::binary::decoding(codec, code, received, decoded.as_ref(), flags.board));
    let fixed = decoded
        .as_ref()
        .map(|d| (&d.message, &d.codeword, &d.positions[..]));
    Answer {
        working,
        ..flags.word_outcome(code, fixed)
    }
}

fn read_block(text: &str, args: &Args, code: &Code, bits: usize) -> Result<Block, String> {
    let symbols = args.flags.read_symbols(text, code, bits)?;
    let ((most, parity), length) = (words::block_lengths(code), symbols.len());
    if !(parity..=most + parity).contains(&length) {
        let help = match length.checked_sub(parity) {
            Some(data) => words::longer_block(code, &args.code.raw, Key::N, data),
            None => "\nhelp: write the parity too".into(),
        };
        return Err(format!(
            "a block has up to {most} symbols of data and then {parity} of parity, and this has {length} in all{help}"
        ));
    }
    let erasures = words::erased(&symbols, &args.erasures, "symbols")?;
    if !erasures.is_empty() && matches!(code, Code::Binary(_)) {
        return Err(Misuse::NoErasures.to_string());
    }
    args.check_erasures(&erasures)?;
    let order = args.flags.board.form.word;
    Ok(Block {
        symbols: turned(&symbols, order)
            .into_iter()
            .map(Option::unwrap_or_default)
            .collect(),
        data: length - parity,
        erasures: turned_indices(&erasures, length, order),
    })
}

/// Ascending indices into a word of `length`, between the highest power first and `order`.
fn turned_indices(indices: &[usize], length: usize, order: Order) -> Vec<usize> {
    turned(indices, order)
        .iter()
        .map(|&index| length - 1 - order.power(index, length))
        .collect()
}

fn block(codec: &Codec, received: &Block, bits: usize, flags: &Flags) -> Answer {
    let mut symbols = received.symbols.clone();
    let (data, parity) = symbols.split_at_mut(received.data);
    let errors = codec.correct(data, parity, &received.erasures).ok();
    let form = flags.board.form;
    let working = flags.explain.then(|| {
        explain::block_decoding(codec, received, errors.map(|_| &symbols[..]), flags.board)
    });
    let changed: Vec<usize> = (0..symbols.len())
        .filter(|&i| symbols[i] != received.symbols[i])
        .collect();
    let write =
        |symbols: &[u16], order| flags.write_symbols(&turned(symbols, order), &codec.code, bits);
    let fixed = errors.map(|errors| {
        let message = match &codec.code {
            Code::ReedSolomon(code) => form.message_of(code, &symbols),
            Code::Binary(_) => symbols[..received.data].to_vec(),
        };
        (
            write(&message, form.message),
            write(&symbols, form.word),
            errors,
            turned_indices(&changed, symbols.len(), form.word),
        )
    });
    Answer {
        working,
        ..Answer::decoded(fixed)
    }
}
