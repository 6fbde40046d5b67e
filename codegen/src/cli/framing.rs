//! What the commands say of packets that pass their code, but that a receiver or a user may not accept.

use crate::code::Packet;
use crate::engine::Signs;
use crate::options::{Key, OptionError, Preset, RawOptions};
use serde_json::Value;

use super::warning;
use super::words::notation::count;

/// The data of the smallest page of NAND flash.
const LEAST_PAGE: usize = 512;

/// Whether a payload of ones is left as erased flash. Warns of an `--encode-blank` that has no say in that.
pub fn erases(packet: Option<&Packet>, encode_blank: bool) -> bool {
    let blank = packet.is_some_and(|packet| packet.blank);
    if encode_blank && !blank {
        warning::idle(
            "--encode-blank",
            "without `blank`, every payload is encoded",
        );
    }
    blank && !encode_blank
}

/// The warnings about the packets of `len` bytes of payload, under the `given` options.
pub fn of_writing(given: &RawOptions, packet: &Packet, len: u64) -> Vec<OptionError> {
    let options = given.resolve().unwrap_or_default();
    let preset = options.preset.and_then(|name| Preset::find(name).ok());
    let format = preset.filter(|preset| preset.is_packet() && given.get(Key::Layout).is_none());
    let mut warnings = Vec::new();
    if let Some(Preset { name, unfilled, .. }) = format.filter(|format| !format.unfilled.is_empty())
    {
        let message = format!("{name} does not compute {unfilled}, so ones stand there");
        warnings.push(OptionError::new(
            None,
            message,
            "fill that in before a receiver gets the packet",
        ));
    }
    let is_flash =
        packet.takes_erased && options.packet.layout.is_some() && packet.len > LEAST_PAGE;
    let missing = (len.next_multiple_of(packet.payload_len as u64) - len) as usize;
    let last = packet.len - missing;
    let is_taken = format.is_some_and(|format| format.shorter == last.to_string());
    if missing > 0 && !is_taken && (is_flash || format.is_some()) {
        let (noun, taker) = if is_flash {
            ("page", "chip")
        } else {
            ("packet", "receiver of this format")
        };
        warnings.push(OptionError::new(
            None,
            format!(
                "the last {noun} has {last} bytes of {}, and no {taker} takes it",
                packet.len
            ),
            format!(
                "pad the payload to {} bytes{}",
                len + missing as u64,
                if is_flash { ", with ff" } else { "" }
            ),
        ));
    }
    warnings
}

/// The warnings about packets that were read.
pub fn of_reading(signs: Signs) -> Vec<OptionError> {
    let all = [
        (
            signs.uniform,
            "block",
            "all zeros or all ones, which the code cannot tell from a wiped block",
            "unless the data was so, those blocks are lost",
        ),
        (
            signs.wrong_markers,
            "packet",
            "wrong in the marker or the other fixed bits, so the data may be wrong even without errors",
            "check that the stream is in step, and neither inverted nor scrambled",
        ),
        (
            signs.bad_block_marks,
            "erased page",
            "cleared of what may be the mark of a bad block",
            "take the bad blocks from the dump as it was read, not from the repaired one",
        ),
    ];
    let seen = all.into_iter().filter(|&(number, ..)| number > 0);
    let warn = |(number, noun, what, help): (usize, &str, &str, &str)| {
        let verb = if number == 1 { "is" } else { "are" };
        OptionError::new(None, format!("{} {verb} {what}", count(number, noun)), help)
    };
    seen.map(warn).collect()
}

/// Their messages, for JSON.
pub fn messages(warnings: &[OptionError]) -> Value {
    warnings.iter().map(|warning| &*warning.message).collect()
}
