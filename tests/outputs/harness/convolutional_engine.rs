//! The engine of a convolutional code, as a driver.

use polycode_codegen::analysis::Failure;
use polycode_codegen::engine::ConvolutionalEngine;

use super::Op;
use super::engine::{indexes, of, set, with};

pub fn make(
    engine: &mut ConvolutionalEngine,
    op: Op,
    buffers: &mut [Vec<u128>],
) -> Result<usize, Failure> {
    let [input, output, sizes] = buffers else {
        panic!("{op:?} has other buffers")
    };
    let (bytes, bits): (Vec<u8>, _) = (of(input), indexes(sizes)[0]);
    let soft = Vec::from_iter(bytes.iter().map(|byte| byte.cast_signed()));
    let (mut encoder, mut decoder) = (engine.encoder(), engine.decoder());
    let (mut written, mut at) = (Vec::new(), 0);
    match op {
        Op::EncodeBits => {
            return Ok(with(output, |frame| {
                engine.encode_bits(&bytes, bits, frame)
            })?);
        }
        Op::DecodeBits => {
            return Ok(with(output, |message| {
                engine.decode_bits(&bytes, bits, message)
            })?);
        }
        Op::DecodeSoftBits => {
            return Ok(with(output, |message| {
                engine.decode_soft_bits(&soft, bits, message)
            })?);
        }
        _ => {}
    }
    for (len, count) in indexes(sizes).into_iter().zip(sizes) {
        let before = written.len();
        match (op, len) {
            (Op::EncodeStream, usize::MAX) => encoder.finish(&mut written),
            (Op::EncodeStream, _) => encoder.update(&bytes[at..at + len], &mut written),
            (_, usize::MAX) => decoder.finish(&mut written),
            _ => decoder.update(&soft[at..at + len], &mut written),
        }
        at += if len == usize::MAX { 0 } else { len };
        *count = (written.len() - before) as u128;
    }
    set(output, written);
    Ok(if op == Op::DecodeStream {
        decoder.delay()
    } else {
        0
    })
}
