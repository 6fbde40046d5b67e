//! `polycode encode`.

use std::io::Write;

use crate::algebra::Poly;
use crate::analysis::{Codec, Packets};
use crate::code::{BinaryCode, Code, Packet, Usage};
use crate::engine::Engine;
use crate::options::Key;
use crate::workbench::{random, size};
use fastrand::Rng;

use super::args::CodeOptions;
use super::flexible::{self, Sizes, Words};
use super::words::board::Encoding;
use super::words::form::{SymbolForm, turned};
use super::words::lines::{self, Respondent};
use super::words::output::Output;
use super::words::{self, Answer, Doubts, Flags, Shape};
use super::{Failure, convolutional, explain, framing, packets, warning};

/// The arguments of `encode`.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  polycode encode --g 1011 --n 7 1101 --explain
  polycode encode --preset pocsag --hex 0x0f9a42
  polycode encode --family reed-solomon --m 8 --n 12 --k 8 '01 02 03'
  polycode encode --family reed-solomon --m 3 --t 2 --format powers 'a^5 a 1'
  polycode encode --preset pdf417 --parity 4 --format decimal '5 453 178 121 239'
  polycode encode --taps 111,101 1011 --explain
  polycode encode --preset golay23 --random 40")]
pub struct Args {
    /// Messages: k bits, up to k symbols for Reed-Solomon, or the bytes of a payload [default: the lines of standard input]
    #[arg(value_name = "WORD")]
    words: Vec<String>,
    /// Encode this many random messages
    #[arg(long, value_name = "COUNT", conflicts_with = "words")]
    random: Option<u64>,
    /// The seed of the random messages
    #[arg(long, default_value_t = 1, requires = "random")]
    seed: u64,
    /// With `blank`, write the parity of a payload of ones too, instead of leaving its packet erased
    #[arg(long)]
    encode_blank: bool,
    /// Show the working by this method [default: long division or multiplication]
    #[arg(long, ignore_case = true)]
    method: Option<Encoding>,
    #[command(flatten)]
    flags: Flags,
    #[command(flatten)]
    sizes: Sizes,
    #[command(flatten)]
    code: CodeOptions,
}

/// A message that has been read.
enum Message<'a> {
    Bits(&'a BinaryCode, Poly),
    Block(usize, Vec<u16>),
    Packets(Packets<'a>, packets::Sent),
}

/// A code, and the way that its messages are written.
struct Encoder<'a> {
    args: &'a Args,
    codec: &'a Codec,
    engine: Engine,
    shape: Shape<'a>,
    erases: bool,
    doubts: Doubts,
    /// Whether a whole packet, and a short one, has had its warnings.
    has_warned: [bool; 2],
}

impl<'a> Encoder<'a> {
    fn draw(&mut self, rng: &mut Rng) -> Message<'a> {
        match self.shape {
            Shape::Bits(code) => Message::Bits(code, random::bits(code.k, rng)),
            Shape::Block(bits) => Message::Block(
                bits,
                random::symbols(words::block_lengths(&self.codec.code).0, bits, rng),
            ),
            Shape::Packets(model) => {
                Message::Packets(model, packets::random(&mut self.engine, model, rng))
            }
        }
    }

    /// Warns of what a receiver may not take, the first time that it occurs.
    fn warn(&mut self, packet: &Packet, len: usize) {
        let is_short = !len.is_multiple_of(packet.payload_len);
        let warnings = |len: usize| framing::of_writing(&self.args.code.raw, packet, len as u64);
        if !self.has_warned[usize::from(is_short)] {
            let given = if self.has_warned[0] {
                warnings(packet.payload_len).len()
            } else {
                0
            };
            warning::print(warnings(len).into_iter().skip(given));
            self.has_warned = [true, is_short];
        }
    }
}

impl<'a> Respondent for Encoder<'a> {
    type Word = Message<'a>;

    fn read(&mut self, text: &str) -> Result<Message<'a>, String> {
        let (args, flags) = (self.args, &self.args.flags);
        let message = match self.shape {
            Shape::Bits(code) => {
                Message::Bits(code, flags.read_bits(text, Key::K, code, &args.code.raw)?)
            }
            Shape::Block(bits) => {
                Message::Block(bits, read_data(text, args, &self.codec.code, bits)?)
            }
            Shape::Packets(model) => Message::Packets(
                model,
                packets::read_payload(
                    &mut self.engine,
                    model,
                    text,
                    flags.of_symbols(),
                    self.erases,
                )?,
            ),
        };
        self.doubts.raise(text);
        Ok(message)
    }

    fn answer(&mut self, message: Message<'a>) -> Answer {
        let flags = &self.args.flags;
        match message {
            Message::Bits(code, message) => word(&mut self.engine, code, &message, flags),
            Message::Block(bits, data) => block(&mut self.engine, &data, bits, flags),
            Message::Packets(model, sent) => {
                self.warn(model.packet, sent.payload.len());
                packets::encode(self.codec, model, &sent, flags)
            }
        }
    }
}

/// Prints the codeword of each message.
pub fn run(mut args: Args, out: &mut dyn Write) -> Result<(), Failure> {
    let flexible = flexible::code(&args.code.raw, &args.sizes, Usage::ON_BYTES)?;
    args.flags.settle(&mut args.code, args.method, None)?;
    let (args, flags) = (&args, &args.flags);
    if flags.raw().is_some() {
        return Err(Failure::input(
            "f32 and i8 are soft values, which only `decode` reads",
            "give another --format",
        ));
    }
    let random = args.random.map(|count| (count, args.seed));
    if let Some(link) = convolutional::Link::new(&args.code.raw, flags, false)? {
        return link.encode(&args.words, random, out);
    }
    if let Some(code) = &flexible {
        return Words::new(code, &args.sizes, flags)?.encode(&args.words, random, out);
    }
    let codec = &flags.codec(&args.code, false)?;
    let width = codec.packet.as_ref().map_or(codec.code.n(), |p| p.len);
    size::check(args.random.unwrap_or(0), "codewords", width).map_err(|message| {
        Failure::input(message, "ask for fewer at a time, with another --seed")
    })?;
    let mut encoder = Encoder {
        args,
        codec,
        erases: framing::erases(codec.packet.as_ref(), args.encode_blank),
        shape: flags.shape(codec)?,
        engine: Engine::new(codec),
        doubts: flags.doubts(&codec.code),
        has_warned: [false; 2],
    };
    let (mut output, mut rng) = (Output::new(flags, out), Rng::with_seed(args.seed));
    let read = match args.random {
        Some(count) => (0..count).try_for_each(|_| {
            let message = encoder.draw(&mut rng);
            output.answer(encoder.answer(message))
        }),
        None => lines::answer_all(&args.words, None, &mut encoder, &mut output),
    };
    output.finish(read)
}

const CHECKED: &str = "the message was checked when it was read";

fn word(engine: &mut Engine, code: &BinaryCode, message: &Poly, flags: &Flags) -> Answer {
    let line = flags.write_bits(&engine.encode_word(message).expect(CHECKED), code.n, code);
    Answer {
        working: flags
            .explain
            .then(|| explain::binary::encoding(code, message, flags.board)),
        ..flags.encoded(line, || flags.write_bits(message, code.k, code))
    }
}

fn read_data(text: &str, args: &Args, code: &Code, bits: usize) -> Result<Vec<u16>, String> {
    let (most, _) = words::block_lengths(code);
    match words::unerased(args.flags.read_symbols(text, code, bits)?)? {
        data if data.len() > most => Err(format!(
            "a block has at most {most} symbols of data, and this has {}{}",
            data.len(),
            words::longer_block(code, &args.code.raw, Key::K, data.len())
        )),
        data => Ok(turned(&data, args.flags.board.form.message)),
    }
}

fn block(engine: &mut Engine, data: &[u16], bits: usize, flags: &Flags) -> Answer {
    let (form, mut word) = (flags.board.form, data.to_vec());
    if let (Code::ReedSolomon(code), true) = (&engine.codec().code, form.product) {
        word = SymbolForm::product_of(code, data);
    } else {
        word.resize(data.len() + engine.parity_len(), 0);
        engine.parity(data, &mut word[data.len()..]).expect(CHECKED);
    }
    let codec = engine.codec();
    let write =
        |symbols: &[u16], order| flags.write_symbols(&turned(symbols, order), &codec.code, bits);
    let mut answer = flags.encoded(write(&word, form.word), || write(data, form.message));
    if !form.product {
        answer.set("parity", || write(&word[data.len()..], form.word));
    }
    answer.working = flags
        .explain
        .then(|| explain::block_encoding(codec, data, &word, flags.board));
    answer
}
