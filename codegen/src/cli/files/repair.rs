//! `polycode repair`.

use std::io::{self, BufRead, BufReader, BufWriter, Seek, Write};

use crate::code::{Code, Packet};
use crate::engine::{Engine, Tally, Written};
use serde_json::Value;
use tempfile::SpooledTempFile;

use super::stream::{self, Batch};
use super::{Files, check_length, packet};
use crate::cli::words::notation::{count, join};
use crate::cli::{Failure, Report, framing};

/// The offsets that the text shows.
const SHOWN: usize = 20;

/// The arguments of `repair`.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  polycode repair --preset nand-omap-bch8 dump.bin repaired.bin
  polycode repair --preset nand-page-2048-bch8 --extract dump.bin firmware.bin --json
  polycode repair --preset ccsds-depth-4 --extract - - < cadus.bin > frames.bin")]
pub struct Args {
    /// Write only the payload of the packets
    #[arg(long)]
    extract: bool,
    #[command(flatten)]
    files: Files,
}

/// What became of the blocks so far.
struct Ledger {
    tally: Tally,
    /// The offset of each failed block, one a line. Every block may fail, so many go to a file.
    offsets: BufWriter<SpooledTempFile>,
}

/// Writes the repaired packets or their payload, and reports on the blocks.
pub fn run(Args { extract, files }: &Args) -> Result<(), Failure> {
    let codec = files.codec()?;
    let packet = packet(&codec);
    let (mut source, mut sink) = files.open(|len| check(packet, len))?;
    let mut ledger = Ledger {
        tally: Tally::default(),
        offsets: BufWriter::new(SpooledTempFile::new(1 << 20)),
    };
    let work = |engine: &mut Engine, batch: &mut Batch| work(engine, packet, batch, *extract);
    let read = stream::run(
        &mut source,
        &Engine::new(&codec),
        packet.len,
        work,
        |batch| {
            ledger.add(batch).map_err(no_room)?;
            sink.write(if *extract {
                &batch.output
            } else {
                &batch.input
            })
        },
    )?;
    ledger.offsets.rewind().map_err(no_room)?;

    let unit = match codec.code {
        Code::Binary(_) => "bit",
        Code::ReedSolomon(_) => "symbol",
    };
    let (failed, warnings) = (ledger.tally.failed, framing::of_reading(ledger.tally.signs));
    let messages = framing::messages(&warnings);
    files.warn(&sink, warnings);
    let report = |out: &mut dyn Write| match files.json {
        true => ledger.print_json(Written::new(packet, read), &messages, out),
        false => ledger.print(Written::new(packet, read), packet, unit, out),
    };
    let failures = format!("{} could not be corrected", count(failed, "block"));
    if failed > 0 && *extract && sink.replaces_input() {
        sink.report(report)?;
        return Err(Failure::Negative(format!(
            "{failures}, so {} is as it was: its payload would have no parity for another try\nhelp: check the options, or name another file as OUT",
            files.output.display()
        )));
    }
    sink.finish(source, report)?;
    match failed {
        0 => Ok(()),
        // Where the report is on standard error, nothing may follow its JSON.
        _ if files.json => Err(Failure::Negative(String::new())),
        _ => Err(Failure::Negative(failures)),
    }
}

fn check(packet: &Packet, len: u64) -> Result<(), Failure> {
    check_length(packet, packet.len, len, "packet", |below, _| {
        format!("check the layout; if the file has lost its end, repair its first {below} bytes")
    })
}

fn no_room(error: io::Error) -> Failure {
    Failure::input(
        format!("cannot keep the offsets of the failed blocks: {error}"),
        "make room in the folder for temporary files",
    )
}

fn work(
    engine: &mut Engine,
    packet: &Packet,
    batch: &mut Batch,
    extract: bool,
) -> Result<(), Failure> {
    let len = packet.payload_in(batch.input.len()).filter(|_| extract);
    batch.output.resize(len.unwrap_or(0), 0);
    check(packet, batch.start + batch.input.len() as u64).inspect_err(|_| batch.input.clear())?;
    batch.tally = engine
        .tally(&mut batch.input, &mut batch.failures)
        .expect("the length was checked");
    if extract {
        if !packet.holds_message {
            batch.output.fill(0);
        }
        // A message that has to be decoded, and cannot be, stays zeros. Its block was counted as failed.
        let _ = engine.extract(&batch.input, &mut batch.output);
    }
    Ok(())
}

impl Ledger {
    fn add(&mut self, batch: &Batch) -> io::Result<()> {
        self.tally += batch.tally;
        let mut failures = batch
            .failures
            .iter()
            .map(|&offset| batch.start + offset as u64);
        failures.try_for_each(|offset| writeln!(self.offsets, "{offset}"))
    }

    fn counts(&self) -> [(&'static str, usize); 4] {
        [
            ("clean", self.tally.clean),
            ("corrected", self.tally.corrected),
            ("blank", self.tally.blank),
            ("failed", self.tally.failed),
        ]
    }

    fn print_json(
        mut self,
        read: Written,
        warnings: &Value,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        let mut out = BufWriter::new(out);
        let totals = [
            ("read", read.bytes),
            ("packets", read.packets),
            ("blocks", read.blocks),
        ];
        let totals = totals.map(|(key, value)| (key, value as usize));
        let others = [
            ("errors", self.tally.errors),
            ("most_errors", self.tally.worst),
            ("uniform", self.tally.signs.uniform),
            ("wrong_markers", self.tally.signs.wrong_markers),
            ("unusual_skipped", self.tally.signs.unusual_skipped),
            ("bad_block_marks", self.tally.signs.bad_block_marks),
        ];
        writeln!(out, "{{")?;
        for (key, value) in totals.into_iter().chain(self.counts()).chain(others) {
            writeln!(out, "  \"{key}\": {value},")?;
        }
        write!(out, "  \"warnings\": {warnings},\n  \"failed_offsets\": [")?;
        for (index, offset) in BufReader::new(self.offsets.get_mut()).lines().enumerate() {
            write!(out, "{}{}", if index > 0 { ", " } else { "" }, offset?)?;
        }
        writeln!(out, "]\n}}")?;
        out.flush()
    }

    fn print(
        mut self,
        read: Written,
        packet: &Packet,
        unit: &str,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        let mut report = Report::default();
        let last = read
            .short
            .map(|short| format!(" (the last is short, at {short} bytes of {})", packet.len));
        let counts = [
            (read.bytes, "byte"),
            (read.packets, "packet"),
            (read.blocks, "block"),
        ];
        let ([bytes, packets, blocks], last) = (
            counts.map(|(number, noun)| count(number as usize, noun)),
            last.unwrap_or_default(),
        );
        report.fact("read", format!("{bytes}: {packets}{last}, {blocks}"));
        for (label, number) in self.counts() {
            report.fact(label, number);
        }
        if self.tally.errors > 0 {
            let (errors, worst) = (count(self.tally.errors, unit), self.tally.worst);
            report.fact("changed", format!("{errors}, at most {worst} in a block"));
        }
        if let unusual @ 1.. = self.tally.signs.unusual_skipped {
            let unusual = count(unusual, "packet");
            report.fact(
                "skipped bits",
                format!("not as `protect` writes them in {unusual}; a payload lacks them"),
            );
        }
        if self.tally.failed > 0 {
            let offsets = BufReader::new(self.offsets.get_mut()).lines();
            let shown: Vec<String> = offsets.take(SHOWN).collect::<Result<_, _>>()?;
            let more = if self.tally.failed > SHOWN {
                ", ... (--json lists all)"
            } else {
                ""
            };
            report.fact("failed at byte", format!("{}{more}", join(shown, ", ")));
        }
        report.print(false, out)
    }
}
