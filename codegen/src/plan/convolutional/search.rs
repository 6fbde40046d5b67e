//! The Viterbi decoder's rules, and how soft values reach it.

use super::decoders;
use super::forward::{Exact, Rounded, is_crossed};
use crate::analysis::{Rules, Trellis, viterbi};
use crate::options::Calls;
use crate::plan::planner::Planner;
use crate::plan::table::Table;
use crate::plan::value::records;

records!(
    /// A *slot* holds the soft value of one output, or an erasure.
    pub struct Search {
        /// The rules.
        pub batch: usize,
        pub ring: usize,
        pub depth: usize,
        pub hard: usize,
        /// The slots of a step, those of a batch, and those with the zeros that a kernel reads after them.
        pub width: usize,
        pub slots: usize,
        pub room: usize,
        /// Whether some slots get no value, and those that get one in a period, if its lines are written out.
        pub gapped: bool,
        pub places: Vec<usize>,
        /// Whether the two branches into a state have the labels of those into its twin.
        pub crossed: bool,
        /// One of these.
        pub rounded: Option<Rounded>,
        pub exact: Option<Exact>,
    }
);

/// The rules of a plan for speed, or of one for a microcontroller.
///
/// A depth of the settling keeps the promise on hard errors. In noise, one and a half times that loses under 0.05 dB,
/// and three times nothing that can be measured.
pub fn rules(trellis: &Trellis, is_fast: bool) -> Rules {
    let (memory, settling) = (trellis.code.memory, trellis.settling);
    let steps = if is_fast {
        3 * settling
    } else {
        3 * settling / 2
    };
    let depth = steps.min(512).max(settling).div_ceil(memory);
    if !is_fast {
        return Rules {
            interval: None,
            batch: 1,
            ring: depth + depth.div_ceil(2),
            depth,
        };
    }
    // The least metric grows by a fraction of each value's size, and must stay well below the ceiling.
    let interval = (48 / (memory * trellis.code.outputs())).max(1);
    let batch = (288 / memory).next_multiple_of(interval);
    Rules {
        interval: Some(interval),
        batch,
        ring: (batch + depth).next_multiple_of(batch),
        depth,
    }
}

impl Planner {
    pub(super) fn viterbi(&mut self, trellis: &Trellis) -> Search {
        let (code, rules) = (&trellis.code, rules(trellis, self.fast()));
        let (outputs, period) = (code.outputs(), code.columns.len());
        let has_kernels = self.vector && self.wants(decoders());
        let turned = (0..=u8::MAX).map(|byte| code.bit_order.turn(byte.reverse_bits()));
        let turned = Table::of_values(
            "turned",
            "Each byte, from its first bit lowest to the order of a message.",
            1,
            turned,
        );
        self.add(
            Calls::BIT_DECODERS.when(self.fast() && code.flip() != 0),
            turned,
        );

        let width = if self.fast() {
            outputs.next_multiple_of(2)
        } else {
            outputs
        };
        let (slots, gapped) = (
            rules.batch * code.memory * width,
            code.is_punctured() || width > outputs,
        );
        let steps = if code.is_punctured() { period } else { 1 };
        let places =
            (0..steps).flat_map(|step| code.sent_at(step).map(move |output| step * width + output));
        Search {
            batch: rules.batch,
            ring: rules.ring,
            depth: rules.depth,
            hard: viterbi::HARD as usize,
            width,
            slots,
            room: slots + 32 * usize::from(has_kernels),
            gapped,
            places: places
                .filter(|_| self.fast() && gapped && code.sent_in(steps) <= 16)
                .collect(),
            crossed: is_crossed(code),
            rounded: rules.interval.map(|interval| self.rounded(code, interval)),
            exact: rules.interval.is_none().then(|| self.exact(code)),
        }
    }
}
