//! The commands that turn one file into another, packet by packet.

pub mod protect;
pub mod repair;
mod sink;
mod source;
mod stream;
mod system;

use std::path::PathBuf;

use crate::analysis::Codec;
use crate::code::{Code, Packet, Usage, warnings};
use crate::options::{Key, OptionError, Value};

use super::args::CodeOptions;
use super::flexible::Sizes;
use super::words::notation::count;
use super::{Failure, warning};
use sink::Sink;
use source::Source;

/// The arguments that `protect` and `repair` share.
#[derive(clap::Args)]
struct Files {
    /// The file to read; - is standard input
    #[arg(value_name = "IN")]
    input: PathBuf,
    /// The file to write, which may be the same; - is standard output
    #[arg(value_name = "OUT")]
    output: PathBuf,
    /// Print the report as JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    sizes: Sizes,
    #[command(flatten)]
    code: CodeOptions,
}

impl Files {
    /// The code, with a packet: if the flags give none, the fewest words whose data is whole bytes.
    fn codec(&self) -> Result<Codec, Failure> {
        let mut raw = self.sizes.fix(&self.code.raw, true)?;
        let given = [Key::Blocks, Key::Layout].map(|key| raw.get(key).is_some());
        let needs_packet = [Key::Blank, Key::Payload, Key::SymbolBits].into_iter();
        let bare = needs_packet.fold(raw.clone(), |raw, key| raw.without(key));
        if given == [false; 2] && !bare.resolve()?.packet.is_asked_for() {
            raw.insert(Key::Blocks, Value::Text("8".into()))?;
            let options = raw.resolve()?;
            let code = Code::new(&options)?;
            let widths = (options.packet.symbol_bits).unwrap_or([code.symbol_bits(); 2]);
            let (data, parity) = (code.k() * widths[0], (code.n() - code.k()) * widths[1]);
            let blocks = 8 >> data.trailing_zeros().min(3);
            raw = raw.without(Key::Blocks);
            raw.insert(Key::Blocks, Value::Text(blocks.to_string()))?;
            if let spare @ 1.. = (blocks * parity).wrapping_neg() % 8 {
                raw.insert(Key::Layout, Value::Text(format!("word, skip {spare} bits")))?;
            }
        }
        let codec = Codec::new(&raw.resolve()?)?;
        warning::print(warnings(&raw, Some(&codec.code), Usage::ON_BYTES));
        Ok(codec)
    }

    /// Opens both files, once `check` has passed the input's length where that is known.
    fn open(&self, check: impl Fn(u64) -> Result<(), Failure>) -> Result<(Source, Sink), Failure> {
        let source = Source::open(&self.input)?;
        source.len.map_or(Ok(()), check)?;
        let sink = Sink::open(&self.output, &source)?;
        Ok((source, sink))
    }

    /// Prints warnings, unless standard error has the JSON, beside which nothing may stand.
    fn warn(&self, sink: &Sink, warnings: Vec<OptionError>) {
        if !(self.json && matches!(sink, Sink::Standard)) {
            warning::print(warnings);
        }
    }
}

fn packet(codec: &Codec) -> &Packet {
    codec.packet.as_ref().expect("the codec was given a packet")
}

/// Refuses `len` bytes that do not end with a packet's worth, of which a whole one is `unit`.
fn check_length(
    packet: &Packet,
    unit: usize,
    len: u64,
    noun: &str,
    help: impl Fn(u64, u64) -> String,
) -> Result<(), Failure> {
    let over = (len % unit as u64) as usize;
    let fits = |over: &usize| packet.lengths_without((unit - over) % unit).is_some();
    if fits(&over) {
        return Ok(());
    }
    let nearest = [(0..over).rfind(fits), (over..=unit).find(fits)];
    let [below, above] = nearest.map(|fit| len - over as u64 + fit.unwrap_or(0) as u64);
    let message = format!(
        "{len} bytes fit no packets: after {} of {unit} bytes, {} left",
        count((len / unit as u64) as usize, noun),
        if over == 1 {
            "1 is".into()
        } else {
            format!("{over} are")
        },
    );
    Err(Failure::input(message, help(below, above)))
}
