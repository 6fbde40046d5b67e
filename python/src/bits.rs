//! A bit or a soft value in each byte, for a binary block code and for a convolutional one.

use polycode_codegen::algebra::Poly;
use polycode_codegen::analysis::viterbi::values_of;
use polycode_codegen::code::{BinaryCode, ConvolutionalCode};
use polycode_codegen::engine::ConvolutionalEngine;
use polycode_codegen::hosted;
use polycode_codegen::options::Order;
use pyo3::prelude::*;

use crate::codec::{Codec, Engines};
use crate::rows::{Answers, Given, Rows, each, refusal};

const STEP: usize = 16;

/// The power of the bit at each place of a word of `len`.
fn powers(code: &BinaryCode, len: usize) -> impl Iterator<Item = usize> + use<> {
    let is_ascending = code.order == Order::Ascending;
    (0..len).map(move |at| if is_ascending { at } else { len - 1 - at })
}

fn gathered(code: &BinaryCode, bits: &[u8]) -> Poly {
    Poly::from_exponents(
        powers(code, bits.len())
            .zip(bits)
            .filter(|(_, bit)| **bit != 0)
            .map(|(power, _)| power),
    )
}

fn spread(code: &BinaryCode, word: &Poly, bits: &mut [u8]) {
    powers(code, bits.len())
        .zip(bits)
        .for_each(|(power, bit)| *bit = word.bit(power).into());
}

fn copy(bits: &[bool], bytes: &mut [u8]) {
    bytes
        .iter_mut()
        .zip(bits)
        .for_each(|(byte, &bit)| *byte = bit.into());
}

fn exactly<'a>(given: Given<'a>, noun: &str, len: usize) -> PyResult<Rows<'a>> {
    let misfit = || {
        refusal(
            format!("a {noun} has {len} bits, and this has {}", given.2),
            "give an item for each, along the last axis",
        )
    };
    (given.2 == len)
        .then(|| Rows::new(given))
        .ok_or_else(misfit)?
}

fn sent(code: &ConvolutionalCode, bits: usize) -> PyResult<usize> {
    let cause = || {
        format!(
            "a message has at most k = {} bits, and this has {bits}",
            code.k
        )
    };
    code.frame_bits(bits).map_err(|_| {
        refusal(
            cause(),
            "give a larger `k`, or use encoder() for any length",
        )
    })
}

#[pyfunction]
pub fn frame_bits(codec: &Codec, bits: usize) -> PyResult<usize> {
    match &codec.engines {
        Engines::Convolutional(pool) => sent(pool.lend().code(), bits),
        _ => Err(codec.lacks("frames of any length")),
    }
}

#[pyfunction]
pub fn encode_bits(py: Python, codec: &Codec, messages: Given) -> PyResult<Answers> {
    if let Engines::Convolutional(pool) = &codec.engines {
        let (rows, mut engine) = (Rows::new(messages)?, pool.lend());
        let (len, engine) = (sent(engine.code(), rows.len)?, &mut *engine);
        return each(
            py,
            [rows.count, STEP],
            [len],
            String::new,
            move |row, [frame]| {
                copy(
                    &engine.encode(&Vec::from_iter(rows.get(row).iter().map(|&bit| bit != 0)))?,
                    frame,
                );
                Ok(0)
            },
        );
    }
    let (code, pool) = codec.binary()?;
    let (rows, mut engine) = (exactly(messages, "message", code.k)?, pool.lend());
    each(
        py,
        [rows.count, STEP],
        [code.n],
        String::new,
        |row, [word]| {
            spread(
                code,
                &engine.encode_word(&gathered(code, rows.get(row)))?,
                word,
            );
            Ok(0)
        },
    )
}

/// The messages of frames, with the cost of each, from their `values`.
fn viterbi(
    py: Python,
    engine: &mut ConvolutionalEngine,
    rows: Rows,
    values: fn(&[u8]) -> Vec<i8>,
    has_costs: bool,
) -> PyResult<Answers> {
    let code = engine.code().clone();
    let misfit = || {
        let help = "give an item for each bit sent, those of the tail included, or use decoder() for a stream";
        refusal(
            format!(
                "no frame of a message of up to k = {} bits has {}",
                code.k, rows.len
            ),
            help,
        )
    };
    let bits = code
        .message_bits(rows.len)
        .filter(|&bits| bits <= code.k)
        .ok_or_else(misfit)?;
    let mut packed = vec![0; bits.div_ceil(8)];
    each(
        py,
        [rows.count, STEP],
        [bits, 4],
        String::new,
        |row, [output, cost]| {
            let soft = values(rows.get(row));
            let errors = engine.decode_soft_bits(&soft, bits, &mut packed)?;
            let message = code.unpack(&packed, bits);
            copy(&message, output);
            if has_costs {
                let overruled = engine
                    .encode(&message)?
                    .into_iter()
                    .zip(soft)
                    .filter(|&(bit, value)| bit != (value < 0));
                cost.copy_from_slice(
                    &overruled
                        .map(|(_, value)| i32::from(value).abs())
                        .sum::<i32>()
                        .to_ne_bytes(),
                );
            }
            Ok(errors)
        },
    )
}

#[pyfunction]
pub fn decode_bits(py: Python, codec: &Codec, words: Given) -> PyResult<Answers> {
    if let Engines::Convolutional(pool) = &codec.engines {
        let values = |bits: &[u8]| values_of(bits.iter().map(|&bit| bit != 0));
        return viterbi(py, &mut pool.lend(), Rows::new(words)?, values, false);
    }
    let (code, pool) = codec.binary()?;
    let (rows, mut engine) = (exactly(words, "word", code.n)?, pool.lend());
    each(
        py,
        [rows.count, STEP],
        [code.k],
        String::new,
        |row, [message]| {
            let found = engine.decode_word(&gathered(code, rows.get(row)))?;
            spread(code, &found.message, message);
            Ok(found.positions.len())
        },
    )
}

pub fn signed(bytes: &[u8]) -> Vec<i8> {
    bytes.iter().map(|byte| byte.cast_signed()).collect()
}

/// The messages, and an `i32` for the cost of each.
#[pyfunction]
pub fn decode_soft(py: Python, codec: &Codec, words: Given, has_costs: bool) -> PyResult<Answers> {
    if let Engines::Convolutional(pool) = &codec.engines {
        return viterbi(py, &mut pool.lend(), Rows::new(words)?, signed, has_costs);
    }
    let (code, pool) = codec.binary()?;
    let (rows, mut engine) = (exactly(words, "word", code.n)?, pool.lend());
    let help = || "a code that corrects bursts takes no soft values".into();
    each(
        py,
        [rows.count, 1],
        [code.k, 4],
        help,
        |row, [message, cost]| {
            let mut soft = signed(rows.get(row));
            if code.order == Order::Ascending {
                soft.reverse();
            }
            let found = engine.decode_soft(&soft)?;
            spread(code, &found.message, message);
            cost.copy_from_slice(&found.cost.to_ne_bytes());
            Ok(found.positions.len())
        },
    )
}

/// The soft values of rows of `f64`, as the commands round them.
#[pyfunction]
pub fn scaled(py: Python, numbers: Given, scale: Option<f64>) -> PyResult<Vec<u8>> {
    let rows = Rows::new(numbers)?;
    if rows
        .bytes
        .as_chunks()
        .0
        .iter()
        .any(|&bytes| f64::from_ne_bytes(bytes).is_nan())
    {
        return Err(refusal(
            "a soft value is not a number",
            "write an erasure as 0",
        ));
    }
    let mut answers = each(
        py,
        [rows.count, STEP],
        [rows.len / 8],
        String::new,
        |row, [output]| {
            let numbers = Vec::from_iter(
                rows.get(row)
                    .as_chunks()
                    .0
                    .iter()
                    .map(|&bytes| f64::from_ne_bytes(bytes)),
            );
            output
                .iter_mut()
                .zip(hosted::soft_values(&numbers, scale))
                .for_each(|(byte, value)| *byte = value.cast_unsigned());
            Ok(0)
        },
    )?;
    Ok(answers.swap_remove(0))
}
