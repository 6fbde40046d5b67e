//! Convolutional codes. `analysis::viterbi` explains the terms.

mod answers;
mod forward;
mod groups;
mod search;
mod words;

pub use answers::BitAnswers;
#[cfg(feature = "engine")]
pub use forward::lanes;
pub use groups::Groups;
pub use search::rules;
pub use words::{facts, title};

use super::planner::{Goal, Planner};
use super::table::Bits;
use super::value::records;
use crate::analysis::Trellis;
use crate::options::{Calls, Tail};
use groups::GroupPlan;
use search::Search;

records!(
    pub struct Convolutional {
        pub k: usize,
        pub memory: usize,
        pub states: usize,
        pub outputs: usize,
        pub free_distance: usize,
        /// The bytes of the longest message and of its frame, and the bits of that.
        pub message_len: usize,
        pub frame_len: usize,
        pub frame_bits: usize,
        /// The steps after a message, and whether the register starts with its last bits.
        pub tail: usize,
        pub biting: bool,
        /// The labels of a lone one and of the zeros after it, the first lowest, and the bits of a type that holds them.
        pub response: Bits,
        pub response_bits: usize,
        pub inverted: usize,
        /// What is added modulo 2 to a bit's index within its byte, to give its weight there, and those weights.
        pub flip: usize,
        pub weights: Vec<usize>,
        pub first_bit: &'static str,
        /// The steps of a period, the bits that they send, and the fewest that one does.
        pub period: usize,
        pub sent: usize,
        pub fewest: usize,
        /// Empty unless it is punctured.
        pub rows: Vec<Row>,
        pub groups: Option<GroupPlan>,
        /// The steps that a decoder for speed encodes again at a time, and the bytes that hold their bits.
        pub chunk: usize,
        pub chunk_len: usize,
        /// The hard bits that become soft values at a time.
        pub piece: usize,
        /// The bits of the message in the documentation's example, and those of its frame.
        pub example: Vec<usize>,
        pub search: Search,
    }

    /// An output's part of the pattern, with the first step lowest.
    pub struct Row {
        pub bits: Bits,
        pub text: String,
    }
);

/// The calls that search the trellis.
fn decoders() -> Calls {
    Calls::BIT_DECODERS | Calls::DECODER
}

/// Those that write a frame. For speed, a decoder does so to count the signs that it overrules.
fn framers(is_fast: bool) -> Calls {
    Calls::BIT_DECODERS.when(is_fast) | Calls::ENCODE_BITS
}

impl Planner {
    /// Whether to encode by tables: the choices for the goal, best first.
    pub(super) fn convolutional_choices(&self) -> Vec<bool> {
        match self.goal {
            Goal::Speed => vec![true],
            Goal::Size => vec![false],
            Goal::Budget(_) => vec![true, false],
        }
    }

    pub(super) fn convolutional(&mut self, trellis: &Trellis, tabled: bool) -> Convolutional {
        let code = &trellis.code;
        let (memory, outputs, period) = (code.memory, code.outputs(), code.columns.len());
        let response = (0..=memory).fold(0, |later, bit| {
            later << outputs | u128::from(code.sums(1 << bit))
        });
        let row = |output: usize| Row {
            bits: Bits(
                code.columns
                    .iter()
                    .rfold(0, |row, column| row << 1 | u128::from(column >> output & 1)),
            ),
            text: code.row(output),
        };
        let groups = Groups::of(code)
            .filter(|_| tabled)
            .map(|groups| self.groups(&groups));
        let chunk =
            1024_usize.next_multiple_of(groups.as_ref().map_or(period, |groups| 8 * groups.taken));
        let frame_bits = |bits: usize| code.sent_in(bits + code.tail_len());
        Convolutional {
            k: code.k,
            memory,
            states: code.states(),
            outputs,
            free_distance: trellis.free_distance,
            message_len: code.k.div_ceil(8),
            frame_len: frame_bits(code.k).div_ceil(8),
            frame_bits: frame_bits(code.k),
            tail: code.tail_len(),
            biting: code.tail == Tail::Biting,
            response: Bits(response),
            response_bits: (outputs * (memory + 1)).next_multiple_of(32),
            inverted: code.inverted.into(),
            flip: code.flip(),
            weights: (0..8).map(|bit| 1 << (bit ^ code.flip())).collect(),
            first_bit: code.bit_order.first_bit(),
            period: if code.is_punctured() { period } else { 1 },
            sent: code.sent_in(if code.is_punctured() { period } else { 1 }),
            fewest: (0..period)
                .map(|step| code.sent_at(step).count())
                .min()
                .unwrap_or(1),
            rows: (0..outputs)
                .filter(|_| code.is_punctured())
                .map(row)
                .collect(),
            groups,
            chunk,
            chunk_len: code.sent_in(chunk).div_ceil(8) + 2 * usize::from(self.vector),
            piece: if self.fast() { 128 } else { 16 },
            example: vec![code.k.min(80), frame_bits(code.k.min(80))],
            search: self.viterbi(trellis),
        }
    }
}
