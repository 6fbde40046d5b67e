//! Interleaved bytes, brought together 16 at a step.

use super::maps::table;
use crate::options::Calls;
use crate::plan::planner::Planner;
use crate::plan::value::records;

/// A step reads every byte in between, which past this stride costs more than a load for each byte kept.
const MAX_STRIDE: usize = 32;

records!(
    pub struct Gather {
        pub stride: usize,
        /// The bytes that a step reads: whole vectors.
        pub span: usize,
    }
);

impl Planner {
    pub(in crate::plan) fn gather(&mut self, stride: usize, reverses: bool) -> Option<Gather> {
        (self.vector && stride <= MAX_STRIDE).then(|| {
            let span = (16 * stride).next_multiple_of(32);
            let index = |at: usize, back: bool| {
                let source = span - 1 - stride * if back { at % 16 } else { 15 - at % 16 };
                if source / 16 == at / 16 { source as u8 % 16 } else { 0x80 }
            };
            let ways = [false, true].into_iter().take(1 + usize::from(reverses));
            let rows = ways.flat_map(|back| (0..span).map(move |at| index(at, back)));
            let meaning = "For each 16 bytes of a packet, which of them goes to each of 16 in a block, or 0x80 for none.";
            self.add(Calls::PACKETS, table("gather_rows", meaning, rows.collect()));
            Gather { stride, span }
        })
    }
}
