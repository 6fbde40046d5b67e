//! `polycode encode`.

use std::io::Write;

use crate::algebra::Poly;
use crate::analysis::Codec;
use crate::code::{BinaryCode, Code};
use crate::options::Key;
use crate::workbench::{random, size};
use fastrand::Rng;
use serde_json::json;

use super::args::CodeOptions;
use super::words::board::Encoding;
use super::words::form::turned;
use super::words::{self, Answer, Flags, Shape};
use super::{Failure, explain, framing, packets, warning};

/// The arguments of `encode`.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  polycode encode --g 1011 --n 7 1101 --explain
  polycode encode --preset pocsag --hex 0x0f9a42
  polycode encode --family reed-solomon --m 8 --n 12 --k 8 '01 02 03'
  polycode encode --family reed-solomon --m 3 --t 2 --format powers 'a^5 a 1'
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
    code: CodeOptions,
}

impl Args {
    fn messages<T>(
        &self,
        code: &Code,
        read: impl Fn(&str) -> Result<T, String>,
        draw: impl Fn(&mut Rng) -> T,
    ) -> Result<Vec<T>, Failure> {
        let mut rng = Rng::with_seed(self.seed);
        match self.random {
            Some(count) => Ok((0..count).map(|_| draw(&mut rng)).collect()),
            None => self.flags.read_all(&self.words, code, Ok, read),
        }
    }
}

/// Prints the codeword of each message.
pub fn run(mut args: Args, out: &mut dyn Write) -> Result<(), Failure> {
    args.flags.settle(&mut args.code, args.method, None)?;
    let args = &args;
    let (codec, flags) = (args.flags.codec(&args.code, false)?, &args.flags);
    let width = codec.packet.as_ref().map_or(codec.code.n(), |p| p.len);
    size::check(args.random.unwrap_or(0), "codewords", width).map_err(|message| {
        Failure::input(message, "ask for fewer at a time, with another --seed")
    })?;
    let erases = framing::erases(codec.packet.as_ref(), args.encode_blank);
    match flags.shape(&codec)? {
        Shape::Bits(code) => {
            let messages = args.messages(
                &codec.code,
                |text| flags.read_bits(text, Key::K, code, &args.code.raw),
                |rng| random::bits(code.k, rng),
            )?;
            flags.print(
                messages.iter().map(|message| word(code, message, flags)),
                out,
            )
        }
        Shape::Block(bits) => {
            let (most, _) = words::block_lengths(&codec.code);
            let blocks = args.messages(
                &codec.code,
                |text| read_data(text, args, &codec.code, bits),
                |rng| random::symbols(most, bits, rng),
            )?;
            flags.print(
                blocks.iter().map(|data| block(&codec, data, bits, flags)),
                out,
            )
        }
        Shape::Packets(model) => {
            let format = flags.of_symbols();
            let m = match &codec.code {
                Code::Binary(_) => 1,
                Code::ReedSolomon(code) => code.roots.field.m(),
            };
            let sent = args.messages(
                &codec.code,
                |text| packets::read_payload(model, text, format, erases),
                |rng| packets::random(model, m, rng),
            )?;
            let warnings = |sent: &packets::Sent| {
                framing::of_writing(&args.code.raw, model.packet, sent.payload.len() as u64)
            };
            let is_short = |sent: &&packets::Sent| {
                !sent.payload.len().is_multiple_of(model.packet.payload_len)
            };
            warning::print(
                sent.iter()
                    .find(is_short)
                    .or(sent.first())
                    .into_iter()
                    .flat_map(warnings),
            );
            flags.print(
                sent.iter()
                    .map(|sent| packets::encode(&codec, model, sent, flags)),
                out,
            )
        }
    }
}

fn word(code: &BinaryCode, message: &Poly, flags: &Flags) -> Answer {
    let line = flags.write_bits(&code.encode(message), code.n, code);
    let json = json!({ "codeword": line, "message": flags.write_bits(message, code.k, code) });
    Answer {
        line,
        json,
        working: flags
            .explain
            .then(|| explain::binary::encoding(code, message, flags.board)),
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

fn block(codec: &Codec, data: &[u16], bits: usize, flags: &Flags) -> Answer {
    let form = flags.board.form;
    let word = match &codec.code {
        Code::ReedSolomon(code) => form.codeword(code, data),
        Code::Binary(_) => [
            data,
            &codec
                .parity(data)
                .expect("the data was checked when it was read"),
        ]
        .concat(),
    };
    let write =
        |symbols: &[u16], order| flags.write_symbols(&turned(symbols, order), &codec.code, bits);
    let line = write(&word, form.word);
    let mut json = json!({ "codeword": line, "message": write(data, form.message) });
    if !form.product {
        json["parity"] = write(&word[data.len()..], form.word).into();
    }
    Answer {
        line,
        json,
        working: flags
            .explain
            .then(|| explain::block_encoding(codec, data, &word, flags.board)),
    }
}
