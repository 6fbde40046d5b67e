//! `polycode protect`.

use crate::code::Packet;
use crate::workbench::engine::PacketEngine;

use super::stream::{self, Batch};
use super::{Files, check_length, packets};
use crate::cli::words::notation::count;
use crate::cli::{Failure, Report, framing};

/// The arguments of `protect`.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  polycode protect --preset nand-page-2048-bch8 firmware.bin image.bin
  polycode protect --preset ccsds-depth-4 frames.bin cadus.bin")]
pub struct Args {
    /// With `blank`, write the parity of a payload of ones too, instead of leaving its packet erased
    #[arg(long)]
    encode_blank: bool,
    #[command(flatten)]
    files: Files,
}

/// Writes the packets of a payload.
pub fn run(
    Args {
        encode_blank,
        files,
    }: &Args,
) -> Result<(), Failure> {
    let codec = files.codec()?;
    let packets = packets(&codec);
    let packet = packets.model.packet;
    let (mut source, mut sink) = files.open(|len| check(packet, len))?;
    let (mut written, erases) = (0, framing::erases(Some(packet), *encode_blank));
    let work = |packets: &mut PacketEngine, batch: &mut Batch| work(packets, batch, erases);
    let read = stream::run(&mut source, &packets, packet.payload_len, work, |batch| {
        written += batch.output.len() as u64;
        sink.write(&batch.output)
    })?;
    let warnings = framing::of_writing(&files.code.raw, packet, read);

    let made = written.div_ceil(packet.len as u64) as usize;
    let blocks = made * packet.lengths.len();
    let mut report = Report::default();
    report.fact("read", count(read as usize, "byte"));
    let (bytes, packets) = (count(written as usize, "byte"), count(made, "packet"));
    let parts = count(blocks, "block");
    report.fact("written", format!("{bytes}: {packets}, {parts}"));
    report.set("read", read);
    report.set("written", written);
    report.set("packets", made);
    report.set("blocks", blocks);
    report.set("warnings", framing::messages(&warnings));
    files.warn(&sink, warnings);
    sink.finish(source, |out| report.print(files.json, out))
}

fn check(packet: &Packet, len: u64) -> Result<(), Failure> {
    check_length(packet, packet.payload_len, len, "payload", |_, above| {
        format!("pad the input to {above} bytes: packets do not record a length")
    })
}

fn work(packets: &mut PacketEngine, batch: &mut Batch, erases: bool) -> Result<(), Failure> {
    let (model, packet) = (packets.model, packets.model.packet);
    check(packet, batch.start + batch.input.len() as u64)?;
    let len = model.protected_len(batch.input.len());
    batch.output.resize(len.unwrap_or(0), 0);
    let (bits, padding) = (packet.data_bits(), model.padding());
    let payloads = batch.input.chunks(packet.payload_len);
    let starts = (batch.start..).step_by(packet.payload_len);
    for (start, (payload, stored)) in starts.zip(payloads.zip(batch.output.chunks_mut(packet.len)))
    {
        if payload.last().is_some_and(|last| last & padding != 0) {
            let at = start + payload.len() as u64 - 1;
            return Err(Failure::input(
                format!(
                    "a packet holds {bits} bits of data, so a part of the byte at {at} would be lost"
                ),
                "give a number of --blocks whose data is whole bytes, as any multiple of 8 is",
            ));
        }
        if erases && model.is_all_ones(payload) {
            stored.fill(0xff);
            continue;
        }
        packets.protect(payload, stored).map_err(|misuse| {
            Failure::input(
                format!("in the payload at byte {start}, {misuse}"),
                "leave out --symbol-bits, so that symbols are packed and take any bytes",
            )
        })?;
    }
    Ok(())
}
