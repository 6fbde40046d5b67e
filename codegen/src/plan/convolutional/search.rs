//! The Viterbi decoder's rules, and the trellis as its code needs it.

use super::decoders;
use crate::analysis::{Rules, Trellis, viterbi};
use crate::code::ConvolutionalCode;
use crate::options::Calls;
use crate::plan::planner::{Goal, Planner};
use crate::plan::table::{Role, Table};
use crate::plan::value::records;

records!(
    /// A *slot* holds the soft value of one output, or an erasure.
    pub struct Search {
        /// The rules. `interval` is 0 where metrics are exact.
        pub interval: usize,
        pub batch: usize,
        pub ring: usize,
        pub depth: usize,
        pub hard: usize,
        pub largest: usize,
        pub mean: usize,
        /// The slots of a step, those of a batch, and those with the zeros that a kernel reads after them.
        pub width: usize,
        pub slots: usize,
        pub room: usize,
        /// Whether some slots get no value, and those that get one in a period, if its lines are written out.
        pub gapped: bool,
        pub places: Vec<usize>,
        /// The number of labels, and for each but 0, the label without its highest output and that output.
        pub labels: usize,
        pub sums: Vec<Vec<usize>>,
        /// Whether the two branches into a state have the labels of those into its twin.
        pub crossed: bool,
        /// Those of one pass of the loop, which the table `labels` serves if there are several passes.
        pub butterflies: Vec<Butterfly>,
        pub unrolled: usize,
        pub looped: bool,
        /// The bytes in a row of the table for vectors, or 0 if there are no kernels.
        pub pitch: usize,
    }

    pub struct Butterfly {
        pub index: usize,
        /// From its even state and its odd one into its lower state, and unless `crossed` into its higher one. In a loop,
        /// these are added to the pass's.
        pub labels: Vec<usize>,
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

/// The table of the runtime's `Trellis`.
pub fn lanes(code: &ConvolutionalCode) -> Vec<u8> {
    let (memory, states) = (code.memory, code.states());
    let row = || (0..states.max(64)).map(|lane| lane % states);
    let mut lanes = Vec::from_iter(row().map(|lane| lane as u8));
    for step in 0..memory {
        for (pair, other) in (0..code.outputs().div_ceil(2)).flat_map(|pair| [(pair, 0), (pair, 1)])
        {
            lanes.extend(row().map(|lane| {
                let state = (lane >> step | lane << (memory - step)) % states;
                code.label((state ^ other) | (state & 1) << memory) >> (2 * pair) & 3
            }));
        }
    }
    lanes
}

impl Planner {
    pub(super) fn viterbi(&mut self, trellis: &Trellis) -> Search {
        let (code, rules) = (&trellis.code, rules(trellis, self.fast()));
        let (outputs, states, period) = (code.outputs(), code.states(), code.columns.len());
        let has_kernels = self.vector && self.wants(decoders());
        if has_kernels {
            let meaning =
                "Each lane's state, and for each step of a round the outputs of its two branches.";
            self.add(
                decoders(),
                Table::new("trellis_lanes", meaning, 1, lanes(code)).role(Role::Vector),
            );
        }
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

        let unrolled = (states / 2).min(if self.goal == Goal::Size { 4 } else { 32 });
        let looped = unrolled < states / 2;
        let firsts = (0..states)
            .step_by(2 * unrolled)
            .map(|window| code.label(window));
        let meaning = "The outputs on the first branch of each pass of butterflies.";
        self.add(
            decoders().when(looped),
            Table::of_values("labels", meaning, 1, firsts),
        );
        let crossed = code.sums(1) == code.sums(states);
        let butterfly = |index: usize| {
            let windows = [0, 1, states, states + 1].map(|branch| 2 * index + branch);
            let label = |&window: &usize| {
                if looped {
                    code.sums(window)
                } else {
                    code.label(window)
                }
                .into()
            };
            Butterfly {
                index,
                labels: windows[..if crossed { 2 } else { 4 }]
                    .iter()
                    .map(label)
                    .collect(),
            }
        };
        let mut butterflies = Vec::from_iter((0..unrolled).map(butterfly));
        // Those with the same costs come together, so that few need a register at a time.
        crate::algebra::sort_by_key(&mut butterflies, |it| it.labels.iter().copied().min());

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
        let highest = |label: usize| vec![label - (1 << label.ilog2()), label.ilog2() as usize];
        Search {
            interval: rules.interval.unwrap_or(0),
            batch: rules.batch,
            ring: rules.ring,
            depth: rules.depth,
            hard: viterbi::HARD as usize,
            largest: viterbi::LARGEST as usize,
            mean: viterbi::MEAN as usize,
            width,
            slots,
            room: slots + 32 * usize::from(has_kernels),
            gapped,
            places: places
                .filter(|_| self.fast() && gapped && code.sent_in(steps) <= 16)
                .collect(),
            labels: 1 << outputs,
            sums: (1..1 << outputs).map(highest).collect(),
            crossed,
            butterflies,
            unrolled,
            looped,
            pitch: if has_kernels { states.max(64) } else { 0 },
        }
    }
}
