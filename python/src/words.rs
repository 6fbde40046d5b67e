//! The words of a binary code: as integers in whole limbs of 64 bits, lowest byte first, and as frames.

use polycode_codegen::algebra::Poly;
use polycode_codegen::analysis::Failure;
use polycode_codegen::engine::Engine;
use pyo3::prelude::*;

use crate::codec::Codec;
use crate::rows::{Answers, Cell, Given, Rows, each, refusal};

const STEP: usize = 64;

fn bytes_for(bits: usize) -> usize {
    8 * bits.div_ceil(64)
}

fn short(bytes: &[u8]) -> u128 {
    bytes.as_chunks().0.iter().rfold(0, |high, &limb| {
        high << 64 | u128::from(u64::from_le_bytes(limb))
    })
}

fn long(bytes: &[u8]) -> Poly {
    Poly::from_limbs(
        bytes
            .as_chunks()
            .0
            .iter()
            .map(|&limb| u64::from_le_bytes(limb))
            .collect(),
    )
}

fn write(limbs: &[u64], bytes: &mut [u8]) {
    for (bytes, limb) in bytes.as_chunks_mut().0.iter_mut().zip(limbs) {
        *bytes = limb.to_le_bytes();
    }
}

fn write_short(value: u128, bytes: &mut [u8]) {
    write(&[value as u64, (value >> 64) as u64], bytes);
}

/// Gives `work` each integer of so many bits, and room for one of so many.
fn each_word(
    py: Python,
    codec: &Codec,
    given: &[u8],
    [from, to]: [usize; 2],
    work: impl Fn(&mut Engine, &[u8], &mut [u8]) -> Result<usize, Failure> + Sync,
) -> PyResult<Answers> {
    let mut engine = codec.binary()?.1.lend();
    let rows = Rows::new((given, given.len() / bytes_for(from), bytes_for(from)))?;
    let help = || "above n = 128, call syndromes on a frame".into();
    each(
        py,
        [rows.count, STEP],
        [bytes_for(to)],
        help,
        |row, [output]| work(&mut engine, rows.get(row), output),
    )
}

#[pyfunction]
pub fn encode_words(py: Python, codec: &Codec, messages: &[u8]) -> PyResult<Answers> {
    let (code, _) = codec.binary()?;
    each_word(
        py,
        codec,
        messages,
        [code.k, code.n],
        |engine, message, word| {
            match code.n {
                ..=128 => write_short(engine.encode(short(message))?, word),
                _ => write(engine.encode_word(&long(message))?.limbs(), word),
            }
            Ok(0)
        },
    )
}

#[pyfunction]
pub fn decode_words(py: Python, codec: &Codec, words: &[u8]) -> PyResult<Answers> {
    let (code, _) = codec.binary()?;
    each_word(
        py,
        codec,
        words,
        [code.n, code.k],
        |engine, word, message| {
            if code.n <= 128 {
                let (found, errors) = engine.decode(short(word))?;
                write_short(found, message);
                return Ok(errors);
            }
            let found = engine.decode_word(&long(word))?;
            write(found.message.limbs(), message);
            Ok(found.positions.len())
        },
    )
}

#[pyfunction]
pub fn word_syndromes(py: Python, codec: &Codec, words: &[u8]) -> PyResult<Answers> {
    let (code, _) = codec.binary()?;
    each_word(py, codec, words, [code.n; 2], |engine, word, syndrome| {
        write_short(engine.syndrome(short(word))?, syndrome);
        Ok(0)
    })
}

fn frames<'a>(given: Given<'a>, noun: &str, bits: usize) -> PyResult<Rows<'a>> {
    let (len, found) = (bits.div_ceil(8), given.2);
    let misfit = || {
        refusal(
            format!("a {noun} has {len} bytes, and this has {found}"),
            format!("pack its {bits} bits from the first byte"),
        )
    };
    (found == len)
        .then(|| Rows::new(given))
        .ok_or_else(misfit)?
}

#[pyfunction]
pub fn encode_frames(py: Python, codec: &Codec, messages: Given) -> PyResult<Answers> {
    let (code, pool) = codec.binary()?;
    let (rows, mut engine) = (frames(messages, "message", code.k)?, pool.lend());
    each(
        py,
        [rows.count, STEP],
        [code.n.div_ceil(8)],
        String::new,
        |row, [frame]| {
            engine.encode_frame(rows.get(row), frame)?;
            Ok(0)
        },
    )
}

#[pyfunction]
pub fn decode_frames(py: Python, codec: &Codec, given: Given) -> PyResult<Answers> {
    let (code, pool) = codec.binary()?;
    let (rows, mut engine) = (frames(given, "frame", code.n)?, pool.lend());
    each(
        py,
        [rows.count, STEP],
        [code.k.div_ceil(8)],
        String::new,
        |row, [message]| engine.decode_frame(rows.get(row), message),
    )
}

/// As 16 bits each.
#[pyfunction]
pub fn frame_syndromes(py: Python, codec: &Codec, given: Given) -> PyResult<Answers> {
    let (code, pool) = codec
        .binary()
        .map_err(|_| codec.lacks("syndromes of a frame"))?;
    let (rows, mut engine) = (frames(given, "frame", code.n)?, pool.lend());
    let rootless = |_| {
        refusal(
            "this code's generator has no run of roots in a field",
            "call syndrome on a word",
        )
    };
    let count = engine
        .frame_syndromes(&vec![0; rows.len])
        .map_err(rootless)?
        .len();
    each(
        py,
        [rows.count, STEP],
        [2 * count],
        String::new,
        |row, [output]| {
            u16::store(&engine.frame_syndromes(rows.get(row))?, output);
            Ok(0)
        },
    )
}
