//! Encoding by tables: a few bytes of a message give a few whole bytes of its frame.

use super::framers;
use crate::code::ConvolutionalCode;
use crate::plan::planner::Planner;
use crate::plan::table::{Table, width_of};
use crate::plan::value::records;

records!(
    /// The bytes that a group takes and gives, and the bits of an entry.
    pub struct GroupPlan {
        pub taken: usize,
        pub given: usize,
        pub bits: usize,
    }
);

/// The shortest run of whole bytes and whole periods that sends whole bytes.
#[derive(Clone)]
pub struct Groups {
    pub taken: usize,
    pub given: usize,
    /// For the byte before a group and for each of its own, what each value adds to those given, the first lowest.
    pub entries: Vec<u64>,
}

impl Groups {
    /// None if it gives more than a word.
    pub fn of(code: &ConvolutionalCode) -> Option<Self> {
        let is_whole = |steps: usize| {
            steps.is_multiple_of(code.columns.len()) && code.sent_in(steps).is_multiple_of(8)
        };
        let taken = (1..=8).find(|taken| is_whole(8 * taken) && code.sent_in(8 * taken) <= 64)?;
        let given = |at: usize, byte: u8| {
            let mut bytes = vec![0; taken + 1];
            bytes[at] = byte;
            let bits = code.unpack(&bytes, 8 * bytes.len());
            let state = bits[8 - code.memory..8]
                .iter()
                .rfold(0, |state, &bit| state << 1 | usize::from(bit));
            let frame = code.pack(&code.encode_from(state, &bits[8..]));
            frame
                .iter()
                .rfold(0, |word, &byte| word << 8 | u64::from(byte))
        };
        let (inverted, mut entries) = (given(0, 0), Vec::new());
        for at in 0..=taken {
            let start = entries.len();
            entries.push(if at == 0 { inverted } else { 0 });
            for bit in 0..8 {
                let term = given(at, 1 << bit) ^ inverted;
                for lower in 0..1 << bit {
                    entries.push(entries[start + lower] ^ term);
                }
            }
        }
        Some(Self {
            taken,
            given: code.sent_in(8 * taken) / 8,
            entries,
        })
    }
}

impl Planner {
    pub(super) fn groups(&mut self, groups: &Groups) -> GroupPlan {
        let width = width_of(8 * groups.given);
        let meaning =
            "What the byte before a group, and each of its own, adds to the bytes that it sends.";
        self.add(
            framers(self.fast()),
            Table::of_values(
                "group_terms",
                meaning,
                width,
                groups.entries.iter().copied(),
            ),
        );
        GroupPlan {
            taken: groups.taken,
            given: groups.given,
            bits: 8 * width,
        }
    }
}
