//! `polycode protect`.

use crate::code::Packet;
use crate::engine::{Engine, Written};

use super::stream::{self, Batch};
use super::{Files, check_length, packet};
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
    let packet = packet(&codec);
    let (mut source, mut sink) = files.open(|len| check(packet, len))?;
    let (mut written, erases) = (0, framing::erases(Some(packet), *encode_blank));
    let work = |engine: &mut Engine, batch: &mut Batch| work(engine, packet, batch, erases);
    let read = stream::run(
        &mut source,
        &Engine::new(&codec),
        packet.payload_len,
        work,
        |batch| {
            written += batch.output.len() as u64;
            sink.write(&batch.output)
        },
    )?;
    let warnings = framing::of_writing(&files.code.raw, packet, read);

    let Written {
        packets: made,
        blocks,
        ..
    } = Written::new(packet, written);
    let mut report = Report::default();
    report.fact("read", count(read as usize, "byte"));
    let (bytes, packets) = (
        count(written as usize, "byte"),
        count(made as usize, "packet"),
    );
    let parts = count(blocks as usize, "block");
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

/// The output is the packets before any payload that is refused.
fn work(
    engine: &mut Engine,
    packet: &Packet,
    batch: &mut Batch,
    erases: bool,
) -> Result<(), Failure> {
    let Batch {
        start,
        input,
        output,
        ..
    } = batch;
    output.resize(packet.len_with(input.len()).unwrap_or(0), 0);
    check(packet, *start + input.len() as u64)?;
    let (bits, padding) = (
        packet.data_bits(),
        packet.padding(engine.codec().code.bit_order()),
    );
    let mut send = |start: u64, payload: &[u8], stored: &mut [u8]| {
        if payload.last().is_some_and(|last| last & padding != 0) {
            let at = start + payload.len() as u64 - 1;
            return Err(Failure::input(
                format!(
                    "a packet holds {bits} bits of data, so a part of the byte at {at} would be lost"
                ),
                "give a number of --blocks whose data is whole bytes, as any multiple of 8 is",
            ));
        }
        engine.send(payload, stored, erases).map_err(|misuse| {
            Failure::input(
                format!("in the payload at byte {start}, {misuse}"),
                "leave out --symbol-bits, so that symbols are packed and take any bytes",
            )
        })
    };
    if padding == 0 && send(*start, input, output).is_ok() {
        return Ok(());
    }
    let mut each = input
        .chunks(packet.payload_len)
        .zip(output.chunks_mut(packet.len))
        .enumerate();
    let sent = each.try_for_each(|(index, (payload, stored))| {
        send(
            *start + (index * packet.payload_len) as u64,
            payload,
            stored,
        )
        .map_err(|error| (index, error))
    });
    sent.map_err(|(index, error)| {
        output.truncate(index * packet.len);
        error
    })
}
