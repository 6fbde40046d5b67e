//! `polycode repair`.

use std::io::{self, BufRead, BufReader, BufWriter, Seek, Write};

use crate::analysis::BlockOutcome;
use crate::code::{Code, Packet};
use crate::workbench::engine::{PacketEngine, Signs};
use serde_json::Value;
use tempfile::SpooledTempFile;

use super::stream::{self, Batch};
use super::{Files, check_length, packets};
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
struct Tally {
    clean: usize,
    corrected: usize,
    blank: usize,
    failed: usize,
    /// The bits or symbols changed, in all and in the worst block.
    errors: usize,
    worst: usize,
    signs: Signs,
    /// The offset of each failed block, one a line. Every block may fail, so many go to a file.
    offsets: BufWriter<SpooledTempFile>,
}

/// Writes the repaired packets or their payload, and reports on the blocks.
pub fn run(Args { extract, files }: &Args) -> Result<(), Failure> {
    let codec = files.codec()?;
    let packets = packets(&codec);
    let packet = packets.model.packet;
    let (mut source, mut sink) = files.open(|len| check(packet, len))?;
    let mut tally = Tally {
        clean: 0,
        corrected: 0,
        blank: 0,
        failed: 0,
        errors: 0,
        worst: 0,
        signs: Signs::default(),
        offsets: BufWriter::new(SpooledTempFile::new(1 << 20)),
    };
    let work = |packets: &mut PacketEngine, batch: &mut Batch| work(packets, batch, *extract);
    let read = stream::run(&mut source, &packets, packet.len, work, |batch| {
        tally.add(batch).map_err(no_room)?;
        sink.write(if *extract {
            &batch.output
        } else {
            &batch.input
        })
    })?;
    tally.offsets.rewind().map_err(no_room)?;

    let unit = match codec.code {
        Code::Binary(_) => "bit",
        Code::ReedSolomon(_) => "symbol",
    };
    let (failed, warnings) = (tally.failed, framing::of_reading(tally.signs));
    let messages = framing::messages(&warnings);
    files.warn(&sink, warnings);
    let report = |out: &mut dyn Write| match files.json {
        true => tally.print_json(read, packet, &messages, out),
        false => tally.print(read, packet, unit, out),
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

fn work(packets: &mut PacketEngine, batch: &mut Batch, extract: bool) -> Result<(), Failure> {
    const CHECKED: &str = "the length was checked";
    let (model, packet) = (packets.model, packets.model.packet);
    check(packet, batch.start + batch.input.len() as u64)?;
    batch.outcomes.clear();
    batch.failures.clear();
    batch.signs = Signs::default();
    let len = model.payload_len(batch.input.len()).filter(|_| extract);
    batch.output.resize(len.unwrap_or(0), 0);
    let mut payloads = batch.output.chunks_mut(packet.payload_len);
    let starts = (batch.start..).step_by(packet.len);
    for (start, stored) in starts.zip(batch.input.chunks_mut(packet.len)) {
        let first = batch.outcomes.len();
        batch.signs += packets.repair(stored, &mut batch.outcomes).expect(CHECKED);
        let blocks = packets.offsets().zip(&batch.outcomes[first..]);
        let failed = blocks.filter(|&(_, &outcome)| outcome == BlockOutcome::Failed);
        batch
            .failures
            .extend(failed.map(|(offset, _)| start + offset as u64));
        if let Some(payload) = payloads.next() {
            packets.extract(stored, payload).expect(CHECKED);
        }
    }
    Ok(())
}

impl Tally {
    fn add(&mut self, batch: &Batch) -> io::Result<()> {
        for &outcome in &batch.outcomes {
            let (kind, errors) = match outcome {
                BlockOutcome::Corrected(0) => (&mut self.clean, 0),
                BlockOutcome::Corrected(errors) => (&mut self.corrected, errors),
                BlockOutcome::Blank(errors) => (&mut self.blank, errors),
                BlockOutcome::Failed => (&mut self.failed, 0),
            };
            *kind += 1;
            self.errors += errors;
            self.worst = self.worst.max(errors);
        }
        self.signs += batch.signs;
        let mut failures = batch.failures.iter();
        failures.try_for_each(|offset| writeln!(self.offsets, "{offset}"))
    }

    fn counts(&self) -> [(&'static str, usize); 4] {
        [
            ("clean", self.clean),
            ("corrected", self.corrected),
            ("blank", self.blank),
            ("failed", self.failed),
        ]
    }

    fn print_json(
        mut self,
        read: u64,
        packet: &Packet,
        warnings: &Value,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        let (packets, mut out) = (
            read.div_ceil(packet.len as u64) as usize,
            BufWriter::new(out),
        );
        let totals = [
            ("read", read as usize),
            ("packets", packets),
            ("blocks", packets * packet.lengths.len()),
        ];
        let others = [
            ("errors", self.errors),
            ("most_errors", self.worst),
            ("uniform", self.signs.uniform),
            ("wrong_markers", self.signs.wrong_markers),
            ("unusual_skipped", self.signs.unusual_skipped),
            ("bad_block_marks", self.signs.bad_block_marks),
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
        read: u64,
        packet: &Packet,
        unit: &str,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        let (packets, short) = (read.div_ceil(packet.len as u64), read % packet.len as u64);
        let blocks = packets as usize * packet.lengths.len();
        let mut report = Report::default();
        let last = match short {
            0 => String::new(),
            _ => format!(" (the last is short, at {short} bytes of {})", packet.len),
        };
        let (bytes, packets) = (
            count(read as usize, "byte"),
            count(packets as usize, "packet"),
        );
        let blocks = count(blocks, "block");
        report.fact("read", format!("{bytes}: {packets}{last}, {blocks}"));
        for (label, number) in self.counts() {
            report.fact(label, number);
        }
        if self.errors > 0 {
            let (errors, worst) = (count(self.errors, unit), self.worst);
            report.fact("changed", format!("{errors}, at most {worst} in a block"));
        }
        if let unusual @ 1.. = self.signs.unusual_skipped {
            let unusual = count(unusual, "packet");
            report.fact(
                "skipped bits",
                format!("not as `protect` writes them in {unusual}; a payload lacks them"),
            );
        }
        if self.failed > 0 {
            let offsets = BufReader::new(self.offsets.get_mut()).lines();
            let shown: Vec<String> = offsets.take(SHOWN).collect::<Result<_, _>>()?;
            let more = if self.failed > SHOWN {
                ", ... (--json lists all)"
            } else {
                ""
            };
            report.fact("failed at byte", format!("{}{more}", join(shown, ", ")));
        }
        report.print(false, out)
    }
}
