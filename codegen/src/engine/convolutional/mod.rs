//! The engine of a convolutional code. It gives the answers of a plan for speed.

mod encoder;
mod search;

use std::sync::Arc;

use polycode_runtime::vector;

pub use encoder::BitEncoder;
pub use search::BitDecoder;

use crate::analysis::{Rules, Trellis, viterbi};
use crate::code::{ConvolutionalCode, Misuse};
use crate::options::Tail;
use crate::plan::rules;
use crate::plan::shared::{Groups, lanes};

struct Tables {
    code: ConvolutionalCode,
    rules: Rules,
    /// The label of each window.
    labels: Vec<u8>,
    groups: Option<Groups>,
    lanes: Vec<u8>,
    /// The slots of a step, and those of a period that get a value.
    width: usize,
    places: Vec<usize>,
}

/// One code, ready to work. A clone shares its tables and has room of its own, so give each thread one.
#[derive(Clone)]
pub struct ConvolutionalEngine {
    tables: Arc<Tables>,
    search: BitDecoder,
    /// Where a message is encoded again.
    frame: Vec<u8>,
}

impl ConvolutionalEngine {
    /// Builds its tables.
    pub fn new(trellis: &Trellis) -> Self {
        let code = &trellis.code;
        let width = code.outputs().next_multiple_of(2);
        let places = |step| code.sent_at(step).map(move |output| step * width + output);
        let tables = Arc::new(Tables {
            code: code.clone(),
            rules: rules(trellis, true),
            labels: (0..2 * code.states())
                .map(|window| code.label(window))
                .collect(),
            groups: Groups::of(code),
            lanes: lanes(code),
            width,
            places: (0..code.columns.len()).flat_map(places).collect(),
        });
        Self {
            search: BitDecoder::new(&tables),
            tables,
            frame: Vec::new(),
        }
    }

    /// The code.
    pub fn code(&self) -> &ConvolutionalCode {
        &self.tables.code
    }

    /// An encoder of a stream.
    pub fn encoder(&self) -> BitEncoder {
        BitEncoder::new(&self.tables)
    }

    /// A decoder of a stream.
    pub fn decoder(&self) -> BitDecoder {
        BitDecoder::new(&self.tables)
    }

    /// The bits of the frame, if a message of so many `bits` fits `message_len` bytes and they are as the caller `needs`.
    fn checked(
        &self,
        bits: usize,
        message_len: usize,
        needs: impl Fn(usize) -> bool,
    ) -> Result<usize, Misuse> {
        let len = self.code().frame_bits(bits)?;
        (needs(len) && message_len >= bits.div_ceil(8))
            .then_some(len)
            .ok_or(Misuse::LengthMismatch)
    }

    /// Writes the frame of a message of so many `bits`, and gives its bits.
    pub fn encode_bits(
        &self,
        message: &[u8],
        bits: usize,
        frame: &mut [u8],
    ) -> Result<usize, Misuse> {
        let len = self.checked(bits, message.len(), |len| frame.len() >= len.div_ceil(8))?;
        encoder::encode(&self.tables, message, bits, &mut frame[..len.div_ceil(8)]);
        Ok(len)
    }

    /// Writes the likeliest message of so many `bits`, and counts the bits of the `frame` that it overrules.
    pub fn decode_bits(
        &mut self,
        frame: &[u8],
        bits: usize,
        message: &mut [u8],
    ) -> Result<usize, Misuse> {
        let len = self.checked(bits, message.len(), |len| frame.len() >= len.div_ceil(8))?;
        self.decode_soft_bits(
            &viterbi::values_of(self.code().unpack(frame, len)),
            bits,
            message,
        )
    }

    /// The same from a soft value for each bit of the frame.
    pub fn decode_soft_bits(
        &mut self,
        soft: &[i8],
        bits: usize,
        message: &mut [u8],
    ) -> Result<usize, Misuse> {
        let len = self.checked(bits, message.len(), |len| soft.len() == len)?;
        let (code, search) = (&self.tables.code, &mut self.search);
        let message = &mut message[..bits.div_ceil(8)];
        if bits > 0 {
            let lead = search_frame(&self.tables, search, soft, bits);
            let mut states = search.decided[lead..].iter();
            let (mut rest, mut waiting) = (0_u32, 0);
            for byte in message.iter_mut() {
                while waiting < 8 {
                    rest |= u32::from(states.next().copied().unwrap_or(0)) << waiting;
                    waiting += code.memory;
                }
                *byte = code.bit_order.turn((rest as u8).reverse_bits());
                (rest, waiting) = (rest >> 8, waiting - 8);
            }
            message[(bits - 1) / 8] &= code.bit_order.turn(0xff << (bits.wrapping_neg() % 8));
        }
        self.frame.resize(len.div_ceil(8) + 2, 0);
        encoder::encode(
            &self.tables,
            message,
            bits,
            &mut self.frame[..len.div_ceil(8)],
        );
        let (flip, frame) = (code.flip(), &self.frame);
        let whole = vector::count_overruled(soft, frame, flip as u8);
        let (count, first) = whole.map_or((0, 0), |count| (count, len / 32 * 32));
        let is_wrong = |&i: &usize| {
            (soft[i] != 0) & ((soft[i] < 0) != (frame[i / 8] >> ((i % 8) ^ flip) & 1 == 1))
        };
        Ok(count + (first..len).filter(is_wrong).count())
    }

    /// The message that the `soft` values of a whole frame give, a bit each.
    pub fn decode(&mut self, soft: &[i8]) -> Result<Vec<bool>, Misuse> {
        let bits = self
            .code()
            .message_bits(soft.len())
            .ok_or(Misuse::LengthMismatch)?;
        let mut message = vec![0; bits.div_ceil(8)];
        self.decode_soft_bits(soft, bits, &mut message)?;
        Ok(self.code().unpack(&message, bits))
    }

    /// The frame of a message, a bit each.
    pub fn encode(&self, message: &[bool]) -> Result<Vec<bool>, Misuse> {
        let mut frame = vec![0; self.code().frame_bits(message.len())?.div_ceil(8)];
        let len = self.encode_bits(&self.code().pack(message), message.len(), &mut frame)?;
        Ok(self.code().unpack(&frame, len))
    }
}

/// Decides every round of a frame, and gives those that come before its message.
fn search_frame(tables: &Tables, search: &mut BitDecoder, soft: &[i8], bits: usize) -> usize {
    let (code, depth) = (&tables.code, tables.rules.depth);
    let feed = |search: &mut BitDecoder, first: usize, end: usize| {
        search.feed(&soft[code.sent_in(first)..code.sent_in(end)], Some(first));
    };
    search.begin();
    if code.tail == Tail::Biting {
        let lead = depth * code.memory;
        let (mut first, mut left) = ((bits - lead % bits) % bits, bits + 2 * lead);
        while left > 0 {
            let steps = left.min(bits - first);
            feed(search, first, first + steps);
            (first, left) = (0, left - steps);
        }
        search.end(None);
        return depth;
    }
    search.rule_out(1);
    if code.tail == Tail::Zeros {
        let whole = bits.next_multiple_of(code.memory);
        feed(search, 0, whole);
        search.advance();
        search.rule_out(1 << (bits + code.memory - whole));
        feed(search, whole, bits + code.memory);
    } else {
        feed(search, 0, bits);
    }
    search.end((code.tail == Tail::Zeros).then_some(0));
    0
}
