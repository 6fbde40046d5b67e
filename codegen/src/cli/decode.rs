//! `polycode decode`.

use std::ffi::OsString;
use std::io::{self, Write};

use crate::algebra::Poly;
use crate::analysis::{Codec, Packets};
use crate::code::{BinaryCode, Code, Misuse, Usage};
use crate::engine::{Corrected, Engine, Signs};
use crate::options::{Key, Order};
use crate::workbench::logs;
use clap::{Args as _, FromArgMatches};

use super::args::{CodeOptions, attach_switch_values};
use super::flexible::{self, Sizes, Words};
use super::soft::{self, Reading, Word};
use super::words::Block;
use super::words::board::Decoding;
use super::words::column::Column;
use super::words::form::turned;
use super::words::lines::{self, Respondent};
use super::words::notation::count;
use super::words::output::Output;
use super::words::reader::read_some;
use super::words::values::{self, Raw};
use super::words::{self, Answer, Doubts, Flags, Shape};
use super::{Failure, convolutional, explain, framing, packets, warning};

/// The arguments of `decode`.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  polycode decode --g 1011 --n 7 1101101 --explain
  polycode decode --preset pocsag --hex 7cd215d9 --json
  polycode decode --g 1011 --n 7 --soft '-30 -41 -5 -28 -3 35 -33'
  polycode decode --family reed-solomon --m 3 --n 7 --k 3 '01 ?? 03 ?? 00 01 03'
  polycode decode --preset aztec-mode-compact --format decimal '[0, 9, 12, 2, 3, 1, 9]'
  polycode decode --preset data-matrix --shape 10x10 '8e a4 00 72 19 05 58 66'
  polycode decode --preset nand-bch8 --block < sectors.hex
  polycode decode --preset golay24 --format f32 --positive 1 --json-lines < symbols.f32
  polycode decode --taps 111,101 '11 10 10 01 01 11' --explain
  polycode decode --preset ccsds-convolutional --stream --format i8 < pass.i8")]
pub struct Args {
    /// Received words: n bits with ? for an erased one, n soft values, symbols for Reed-Solomon with ?? for an erased one, or the bytes of packets [default: the lines of standard input]
    #[arg(value_name = "WORD", allow_negative_numbers = true)]
    words: Vec<String>,
    /// The erased symbols of each Reed-Solomon word, or bytes of its packets, counted from 0, with commas between them
    #[arg(long, value_name = "INDEX", value_delimiter = ',')]
    erasures: Vec<usize>,
    #[command(flatten)]
    reading: Reading,
    /// Show the working by this method [default: Berlekamp-Massey, or the table of remainders]
    #[arg(long, ignore_case = true)]
    method: Option<Decoding>,
    #[command(flatten)]
    flags: Flags,
    #[command(flatten)]
    sizes: Sizes,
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
    engine: Engine,
    shape: Shape<'a>,
    soft: bool,
    doubts: Doubts,
    /// What the words so far have shown.
    has_values: bool,
    signs: Signs,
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
            engine: Engine::new(codec),
            shape,
            soft,
            doubts: args.flags.doubts(&codec.code),
            has_values: false,
            signs: Signs::default(),
        })
    }

    fn parse(&self, text: &str) -> Result<Received<'a>, String> {
        let (args, code) = (self.args, &self.codec.code);
        Ok(match self.shape {
            Shape::Bits(code) => {
                match Word::read(
                    text,
                    code,
                    &args.flags,
                    &args.code.raw,
                    (self.soft, args.reading),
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

    /// Answers the words of `raw` soft values on standard input as they arrive.
    fn answer_raw(&mut self, raw: Raw, output: &mut Output) -> Result<(), Failure> {
        let (args, reading) = (self.args, self.args.reading);
        let code = match (self.shape, self.codec.burst, args.method) {
            (Shape::Bits(code), None, None) if lines::are_piped(&args.words) => code,
            (Shape::Bits(_), None, None) => {
                return Err(Failure::input(
                    "raw soft values come from standard input, not from the arguments",
                    "write < FILE",
                ));
            }
            _ => {
                return Err(Failure::input(
                    "soft values are for the words of a binary code that corrects scattered errors",
                    "give such a code without --block, --blocks, --layout, --burst or --method, or another --format",
                ));
            }
        };
        let (len, mut bytes, mut number) = (raw.width() * code.n, Vec::new(), 0);
        self.has_values = true;
        while read_some(&mut io::stdin(), &mut bytes)? > 0 {
            for word in bytes.chunks_exact(len) {
                number += 1;
                match values::read_raw(word, raw, reading.scale) {
                    Ok(values) => output
                        .answer(self.answer(Received::Bits(code, reading.word(values, code))))?,
                    Err(message) => output.refuse(("word", number), &message)?,
                }
            }
            bytes.drain(..bytes.len() / len * len);
            output.flush()?;
        }
        if bytes.is_empty() {
            return Ok(());
        }
        let message = format!(
            "the input ends after {} of its {len}\nhelp: check --format, and give a value for each of the {} bits",
            count(bytes.len(), "byte"),
            code.n
        );
        output.refuse(("word", number + 1), &message)
    }
}

impl<'a> Respondent for Decoder<'a> {
    type Word = Received<'a>;

    fn read(&mut self, text: &str) -> Result<Received<'a>, String> {
        self.parse(text).inspect(|_| self.doubts.raise(text))
    }

    fn answer(&mut self, received: Received<'a>) -> Answer {
        let (engine, flags) = (&mut self.engine, &self.args.flags);
        match &received {
            Received::Bits(code, Word::Bits(bits)) => word(engine, code, bits, flags),
            Received::Bits(code, Word::Erased(values)) => {
                soft::decode(engine, code, values, false, flags)
            }
            Received::Bits(code, Word::Values(values)) => {
                self.has_values = true;
                soft::decode(engine, code, values, true, flags)
            }
            Received::Block(bits, symbols) => block(engine, symbols, *bits, flags),
            Received::Packets(model, packets) => {
                let delivery = engine.receive(&packets.bytes, &packets.erasures);
                let delivery = delivery.expect("the packets were checked when they were read");
                self.signs.wrong_markers += delivery.wrong_markers;
                packets::decode(self.codec, *model, packets, &delivery, flags)
            }
        }
    }
}

/// Prints the message of each word, or `uncorrectable`.
pub fn run(mut args: Args, out: &mut dyn Write) -> Result<(), Failure> {
    let flexible = flexible::code(&args.code.raw, &args.sizes, Usage::ON_BYTES)?;
    args.flags.settle(&mut args.code, None, args.method)?;
    let args = &args;
    // Soft values without quotes arrive one by one, and no word by itself is negative or has a point.
    let is_value = |word: &String| {
        word.parse()
            .is_ok_and(|value: f64| value < 0.0 || word.contains('.'))
    };
    let words = match args.words.iter().any(is_value) {
        true => vec![args.words.join(" ")],
        false => args.words.clone(),
    };
    if let Some(link) = convolutional::Link::new(&args.code.raw, &args.flags, true)? {
        if !args.erasures.is_empty() {
            return Err(Failure::input(
                Misuse::NoErasures.to_string(),
                "leave out --erasures, and write ? for each erased bit",
            ));
        }
        return link.decode(&words, args.reading, out);
    }
    if let Some(code) = &flexible {
        let words = Words::new(code, &args.sizes, &args.flags)?;
        args.reading.warn();
        return words.decode(&args.words, &args.erasures, out);
    }
    let codec = args.flags.codec(&args.code, true)?;
    let mut decoder = Decoder::new(args, &codec)?;
    let column = match decoder.shape {
        Shape::Bits(code) => Some(Column::new(code.n, decoder.soft)),
        _ => None,
    };
    let mut output = Output::new(&args.flags, out);
    let read = match args.flags.raw() {
        Some(raw) => decoder.answer_raw(raw, &mut output),
        None => lines::answer_all(&words, column, &mut decoder, &mut output),
    };
    let is_idle = read.is_ok() && !decoder.has_values;
    let status = output.finish(read);
    if is_idle {
        args.reading.warn();
    }
    warning::print(framing::of_reading(decoder.signs));
    status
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
    let mut decoder = Decoder::new(&args, &codec)?;
    let replay = |line: &&str| {
        let answer = decoder.answer(decoder.parse(logs::uncommented(line)).ok()?);
        Some((answer.line, answer.errors?))
    };
    Ok(lines.iter().map(replay).collect())
}

fn word(engine: &mut Engine, code: &BinaryCode, received: &Poly, flags: &Flags) -> Answer {
    let (decoded, codec) = (engine.decode_word(received).ok(), engine.codec());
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

fn block(engine: &mut Engine, received: &Block, bits: usize, flags: &Flags) -> Answer {
    let corrected = engine
        .corrected(&received.symbols, received.data, &received.erasures)
        .ok();
    let (codec, form) = (engine.codec(), flags.board.form);
    let write =
        |symbols: &[u16], order| flags.write_symbols(&turned(symbols, order), &codec.code, bits);
    let answer = corrected.as_ref().map(|Corrected { symbols, errors }| {
        let message = match &codec.code {
            Code::ReedSolomon(code) => form.message_of(code, symbols),
            Code::Binary(_) => symbols[..received.data].to_vec(),
        };
        flags.decoded(write(&message, form.message), *errors, || {
            let changed: Vec<usize> = (0..symbols.len())
                .filter(|&i| symbols[i] != received.symbols[i])
                .collect();
            (
                write(symbols, form.word),
                turned_indices(&changed, symbols.len(), form.word),
            )
        })
    });
    let symbols = corrected.as_ref().map(|corrected| &corrected.symbols[..]);
    Answer {
        working: flags
            .explain
            .then(|| explain::block_decoding(codec, received, symbols, flags.board)),
        ..answer.unwrap_or_else(|| flags.uncorrectable())
    }
}
