//! Whole packets in `encode` and `decode`.

use crate::analysis::{Codec, Packets};
use crate::code::{Code, Misuse};
use crate::engine::{Delivery, Engine};

use super::explain;
use super::words::Format;
use super::words::notation::count;
use super::words::tokens::widened;
use super::words::{self, Answer, Flags};

/// A payload and its packets.
pub struct Sent {
    pub payload: Vec<u8>,
    bytes: Vec<u8>,
}

/// Packets as they were received.
pub struct Received {
    /// An erased byte that was not given is zero.
    pub bytes: Vec<u8>,
    /// The offsets of the erased bytes.
    pub erasures: Vec<usize>,
}

/// Why `len` bytes are not some number of a `noun`, which has `whole` of them.
fn misfit(packets: Packets, noun: &str, whole: usize, len: usize) -> String {
    format!(
        "a length of {} fits no packet\nhelp: {}",
        count(len, "byte"),
        packets.packet.lengths_that_fit(noun, whole)
    )
}

/// Reads a payload and protects it. If it `erases`, a packet whose payload is all ones is left as erased flash.
pub fn read_payload(
    engine: &mut Engine,
    packets: Packets,
    text: &str,
    format: Format,
    erases: bool,
) -> Result<Sent, String> {
    let payload = words::unerased(format.read(text, 8)?)?;
    protect(
        engine,
        packets,
        payload.into_iter().map(|byte| byte as u8).collect(),
        erases,
    )
}

fn protect(
    engine: &mut Engine,
    packets: Packets,
    payload: Vec<u8>,
    erases: bool,
) -> Result<Sent, String> {
    let len = packets.protected_len(payload.len()).filter(|&len| len > 0);
    let whole = packets.packet.payload_len;
    let len = len.ok_or_else(|| misfit(packets, "payload", whole, payload.len()))?;
    let mut bytes = vec![0; len];
    engine
        .send(&payload, &mut bytes, erases)
        .map_err(|misuse| {
            format!(
                "{misuse}\nhelp: the bits that `symbol_bits` adds on top of a symbol must be zero"
            )
        })?;
    Ok(Sent { payload, bytes })
}

/// The packet of a random payload, whose padding and spare bits are zero.
pub fn random(engine: &mut Engine, packets: Packets, rng: &mut fastrand::Rng) -> Sent {
    let (packet, m) = (packets.packet, engine.codec().code.symbol_bits());
    let mut payload = vec![0; packet.payload_len];
    for block in packets.blocks(packet.len).expect("a whole packet fits") {
        for symbol in block.payload.chunks(packet.widths[0]) {
            for &bit in packets.highest_first(symbol).iter().rev().take(m) {
                payload[bit / 8] |= packets.mask(bit) * u8::from(rng.bool());
            }
        }
    }
    protect(engine, packets, payload, false).expect("a whole payload fits")
}

/// What `encode` prints.
pub fn encode(codec: &Codec, packets: Packets, sent: &Sent, flags: &Flags) -> Answer {
    let write = |bytes: &[u8]| flags.of_symbols().write(&widened(bytes), 8);
    Answer {
        working: flags.explain.then(|| {
            explain::packets::encoding(codec, packets, &sent.payload, &sent.bytes, flags.board)
        }),
        ..flags.encoded(write(&sent.bytes), || write(&sent.payload))
    }
}

/// Reads packets, of which the bytes at `erasures` and those written with `?` are erased.
pub fn read(
    code: &Code,
    packets: Packets,
    text: &str,
    format: Format,
    erasures: &[usize],
) -> Result<Received, String> {
    let bytes = format.read(text, 8)?;
    if bytes.is_empty() || packets.payload_len(bytes.len()).is_none() {
        return Err(misfit(packets, "packet", packets.packet.len, bytes.len()));
    }
    let erasures = words::erased(&bytes, erasures, "bytes")?;
    if !erasures.is_empty() && matches!(code, Code::Binary(_)) {
        return Err(Misuse::NoErasures.to_string());
    }
    Ok(Received {
        bytes: bytes.iter().map(|byte| byte.unwrap_or(0) as u8).collect(),
        erasures,
    })
}

/// What `decode` prints of a `delivery`. One block that fails makes the whole uncorrectable.
pub fn decode(
    codec: &Codec,
    packets: Packets,
    received: &Received,
    delivery: &Delivery,
    flags: &Flags,
) -> Answer {
    let Delivery { bytes, blocks, .. } = delivery;
    let write = |bytes: &[u8]| flags.of_symbols().write(&widened(bytes), 8);
    let changed = (0..bytes.len()).filter(|&i| bytes[i] != received.bytes[i]);
    let mut answer = match delivery.errors {
        Some(errors) => flags.decoded(write(&delivery.payload), errors, || {
            (write(bytes), changed.collect())
        }),
        None => flags.uncorrectable(),
    };
    answer.set("blocks", || {
        Vec::from_iter(blocks.iter().map(|block| block.changed()))
    });
    let mut pieces = packets.packet.layout.0.iter().flat_map(|item| &item.pieces);
    if pieces.any(|piece| piece.value.is_some()) {
        answer.set("wrong_markers", || delivery.wrong_markers);
    }
    answer.working = flags.explain.then(|| {
        explain::packets::decoding(
            codec,
            packets,
            &received.bytes,
            &received.erasures,
            blocks,
            flags.board,
        )
    });
    answer
}
