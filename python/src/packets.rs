//! Packets end to end. A code without any has one block to a packet.

use polycode_codegen::analysis::{BlockOutcome, Failure};
use polycode_codegen::code::{Misuse, Packet};
use polycode_codegen::engine::{Engine, Signs};
use pyo3::prelude::*;

use crate::codec::Codec;
use crate::rows::{FAILED, paced, refusal, zeros};

/// The bytes that the engine is given at a time, unless a packet has more.
const PIECE: usize = 1 << 18;

fn with<T>(codec: &Codec, work: impl FnOnce(&mut Engine, &Packet) -> PyResult<T>) -> PyResult<T> {
    let (own, pool) = codec.block("packets")?;
    let other = own
        .packet
        .is_none()
        .then(|| codec.packed(&[("blocks", "1".into())]))
        .transpose()?;
    let mut engine = other.as_deref().unwrap_or(pool).lend();
    let packet = packet(&engine).clone();
    work(&mut engine, &packet)
}

fn packet(engine: &Engine) -> &Packet {
    engine
        .codec()
        .packet
        .as_ref()
        .expect("it was made with a packet")
}

fn misfit(packet: &Packet, noun: &str, whole: usize, len: usize) -> PyErr {
    refusal(
        format!("a length of {len} bytes fits no packet"),
        packet.lengths_that_fit(noun, whole),
    )
}

fn payload_in(packet: &Packet, len: usize) -> PyResult<usize> {
    packet
        .payload_in(len)
        .ok_or_else(|| misfit(packet, "packet", packet.len, len))
}

/// Gives `work` some whole packets at a time, and with the last any short one: their bytes, and those of their payload.
fn in_pieces(
    py: Python,
    packet: &Packet,
    len: usize,
    mut work: impl FnMut([std::ops::Range<usize>; 2]) -> PyResult<()> + Send,
) -> PyResult<()> {
    let payload_len = payload_in(packet, len)?;
    paced(py, len.div_ceil(packet.len), PIECE / packet.len, |some| {
        work(
            [(packet.len, len), (packet.payload_len, payload_len)]
                .map(|(each, all)| some.start * each..all.min(some.end * each)),
        )
    })
}

/// The bytes of a whole packet and of its payload, and its blocks.
#[pyfunction]
pub fn packet_sizes(codec: &Codec) -> PyResult<(usize, usize, usize)> {
    with(codec, |_, packet| {
        Ok((packet.len, packet.payload_len, packet.lengths.len()))
    })
}

/// The bytes of the packets of a payload, or the reverse. It is 0 for a length that fits none.
#[pyfunction]
pub fn other_len(codec: &Codec, len: usize, protects: bool) -> PyResult<usize> {
    let other = if protects {
        Packet::len_with
    } else {
        Packet::payload_in
    };
    with(codec, |_, packet| Ok(other(packet, len).unwrap_or(0)))
}

#[pyfunction]
pub fn protect(
    py: Python,
    codec: &Codec,
    payload: &[u8],
    encodes_blank: bool,
) -> PyResult<Vec<u8>> {
    with(codec, |engine, packet| {
        let len = packet
            .len_with(payload.len())
            .ok_or_else(|| misfit(packet, "payload", packet.payload_len, payload.len()))?;
        let mut packets = zeros(1, len)?;
        in_pieces(py, packet, len, |[own, part]| {
            let sent = engine.send(
                &payload[part],
                &mut packets[own],
                packet.blank && !encodes_blank,
            );
            sent.map_err(|misuse| {
                refusal(
                    misuse,
                    "the bits that `symbol_bits` adds on top of a symbol must be zero",
                )
            })
        })?;
        Ok(packets)
    })
}

#[derive(Default)]
pub struct Repaired {
    /// An `i32` for each block.
    pub errors: Vec<u8>,
    /// A byte for each, which is 1 for erased flash.
    blank: Vec<u8>,
    signs: Signs,
}

pub fn repair_all(
    py: Python,
    engine: &mut Engine,
    packets: &mut [u8],
    erasures: &[usize],
) -> PyResult<Repaired> {
    let (packet, mut found, len) = (packet(engine).clone(), Repaired::default(), packets.len());
    let misused = |misuse| {
        refusal(
            misuse,
            format!("an erasure is the offset of one of the {len} bytes, in a Reed-Solomon code"),
        )
    };
    if erasures.iter().any(|&offset| offset >= len) {
        return Err(misused(Misuse::ErasureOutOfRange));
    }
    let mut erasures = erasures.to_vec();
    erasures.sort_unstable();
    // The engine looks through all its erasures for each packet.
    let span = if erasures.is_empty() {
        usize::MAX
    } else {
        packet.len
    };
    in_pieces(py, &packet, len, |[own, _]| {
        for start in own.clone().step_by(span) {
            let end = own.end.min(start.saturating_add(span));
            let [first, last] =
                [start, end].map(|edge| erasures.partition_point(|&offset| offset < edge));
            let within = Vec::from_iter(erasures[first..last].iter().map(|offset| offset - start));
            let signs = engine.repair_each(&mut packets[start..end], &within, |_, outcome| {
                found.errors.extend(
                    outcome
                        .changed()
                        .map_or(FAILED, |count| count as i32)
                        .to_ne_bytes(),
                );
                found
                    .blank
                    .push(matches!(outcome, BlockOutcome::Blank(_)).into());
            });
            found.signs += signs.map_err(misused)?;
        }
        Ok(())
    })?;
    Ok(found)
}

/// The packets, each block's errors and whether it is blank; and the counts of uniform blocks and of wrong markers.
#[pyfunction]
pub fn repair(
    py: Python,
    codec: &Codec,
    packets: &[u8],
    erasures: Vec<usize>,
) -> PyResult<([Vec<u8>; 3], [usize; 2])> {
    with(codec, |engine, _| {
        let mut repaired = zeros(1, packets.len())?;
        repaired.copy_from_slice(packets);
        let Repaired {
            errors,
            blank,
            signs,
        } = repair_all(py, engine, &mut repaired, &erasures)?;
        Ok((
            [repaired, errors, blank],
            [signs.uniform, signs.wrong_markers],
        ))
    })
}

/// None if the data is not the message, and a block cannot be decoded.
#[pyfunction]
pub fn extract(py: Python, codec: &Codec, packets: &[u8]) -> PyResult<Option<Vec<u8>>> {
    with(codec, |engine, packet| {
        let (mut payload, mut is_whole) = (zeros(1, payload_in(packet, packets.len())?)?, true);
        in_pieces(py, packet, packets.len(), |[own, part]| {
            match engine.extract(&packets[own], &mut payload[part]) {
                Err(Failure::Misuse(misuse)) => {
                    Err(refusal(misuse, "check the options of the packet"))
                }
                result => {
                    is_whole &= result.is_ok();
                    Ok(())
                }
            }
        })?;
        Ok(is_whole.then_some(payload))
    })
}
