//! The known answers of a convolutional code's self-test, from the plain model. Its inputs are noise, which any fault in a
//! decoder is likely to change.

use super::rules;
use crate::analysis::{Trellis, Viterbi, viterbi};
use crate::options::Calls;
use crate::plan::planner::Planner;
use crate::plan::table::Bits;
use crate::plan::value::records;

/// The most bits of the sample's message, and the values in a piece of a stream.
const BITS: usize = 67;
const PIECE: usize = 29;

records!(
    pub struct BitAnswers {
        pub bits: usize,
        pub frame_bits: usize,
        /// The values in a piece of the stream, which is given so many times that some bits are decided before its end.
        pub piece: usize,
        pub laps: usize,
        /// For each call, the digest of what it gives.
        pub encode_bits: Bits,
        pub decode_bits: Bits,
        pub decode_soft_bits: Bits,
        pub encoder: Bits,
        pub decoder: Bits,
    }
);

/// Goes on from a call's count, if it gives one.
fn digest(start: usize, bytes: impl IntoIterator<Item = impl Into<u32>>) -> Bits {
    let add = |sum: u32, byte: u32| sum.wrapping_mul(257).wrapping_add(byte + 1);
    Bits(
        bytes
            .into_iter()
            .map(Into::into)
            .fold(start as u32, add)
            .into(),
    )
}

impl Planner {
    pub(in crate::plan) fn bit_answers(
        &self,
        trellis: &Trellis,
        sample: impl Fn(usize) -> u8,
    ) -> BitAnswers {
        let (code, rules) = (&trellis.code, rules(trellis, self.fast()));
        let (model, bits) = (Viterbi { code, rules }, code.k.min(BITS));
        let frame_bits = code.sent_in(bits + code.tail_len());
        let bytes = Vec::from_iter((0..frame_bits.max(PIECE)).map(sample));
        let values = Vec::from_iter(bytes.iter().map(|&byte| (i16::from(byte) - 128) as i8));
        let decoded = |call: Calls, soft: &[i8]| {
            let message = self
                .wants(call)
                .then(|| model.decode(soft, bits).ok())
                .flatten();
            let answer = |message: Vec<bool>| {
                digest(
                    Viterbi::overruled(&code.encode(&message), soft).len(),
                    code.pack(&message),
                )
            };
            message.map(answer).unwrap_or_default()
        };
        let laps = code.sent_in(rules.ring * code.memory) / PIECE + 1;
        let stream = values[..PIECE].repeat(if self.wants(Calls::DECODER) { laps } else { 0 });
        let inputs = bytes[..PIECE]
            .iter()
            .map(|byte| byte & 4 != 0)
            .chain(vec![false; code.tail_len()]);
        BitAnswers {
            bits,
            frame_bits,
            piece: PIECE,
            laps,
            encode_bits: digest(
                frame_bits,
                code.pack(&code.encode(&code.unpack(&bytes, bits))),
            ),
            decode_bits: decoded(
                Calls::DECODE_BITS,
                &viterbi::values_of(code.unpack(&bytes, frame_bits)),
            ),
            decode_soft_bits: decoded(Calls::DECODE_SOFT_BITS, &values[..frame_bits]),
            encoder: digest(0, code.encode_from(0, &Vec::from_iter(inputs))),
            decoder: digest(0, model.decode_stream(&stream)),
        }
    }
}
