//! The trellis as each forward pass needs it.

use super::decoders;
use crate::analysis::viterbi::{CEILING, LARGEST, MEAN};
use crate::code::ConvolutionalCode;
use crate::plan::planner::{Goal, Planner};
use crate::plan::table::{Role, Table};
use crate::plan::value::records;

records!(
    /// On metrics of a byte.
    pub struct Rounded {
        /// The rules.
        pub interval: usize,
        pub largest: usize,
        pub mean: usize,
        /// The bits that hold a metric and its marks within a round.
        pub path_bits: usize,
        pub branches: Vec<Branch>,
        /// The bytes in a row of the table for vectors, or 0 if there are no kernels.
        pub pitch: usize,
    }

    /// One of a butterfly's.
    pub struct Branch {
        pub name: &'static str,
        /// Whether it drops another bit than it takes in.
        pub marked: bool,
        /// The outputs in which it differs from the first.
        pub flips: Vec<bool>,
    }

    /// On exact metrics.
    pub struct Exact {
        /// The number of labels, and for each but 0, the label without its highest output and that output.
        pub labels: usize,
        pub sums: Vec<Vec<usize>>,
        /// Those of one pass of the loop, which the table `labels` serves if there are several passes.
        pub butterflies: Vec<Butterfly>,
        pub unrolled: usize,
        pub looped: bool,
    }

    pub struct Butterfly {
        pub index: usize,
        /// From its even state and its odd one into its lower state, and unless `crossed` into its higher one. In a loop,
        /// these are added to the pass's.
        pub labels: Vec<usize>,
    }
);

pub fn is_crossed(code: &ConvolutionalCode) -> bool {
    code.sums(1) == code.sums(code.states())
}

/// The windows of the branches that differ in the first butterfly.
fn windows(code: &ConvolutionalCode) -> impl Iterator<Item = usize> {
    let all = [0, 1, code.states(), code.states() + 1];
    all.into_iter().take(if is_crossed(code) { 2 } else { 4 })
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
    pub(super) fn rounded(&mut self, code: &ConvolutionalCode, interval: usize) -> Rounded {
        let (outputs, states) = (code.outputs(), code.states());
        let has_kernels = self.vector && self.wants(decoders());
        if has_kernels {
            let meaning =
                "Each lane's state, and for each step of a round the outputs of its two branches.";
            self.add(
                decoders(),
                Table::new("trellis_lanes", meaning, 1, lanes(code)).role(Role::Vector),
            );
        }
        let most = CEILING as usize + code.memory * outputs * LARGEST as usize;
        let path_bits = if most * states < 1 << 16 { 16 } else { 32 };
        let mask = |at: usize| {
            let bit = code.label(2 * at % states) >> (2 * at / states) & 1;
            u64::from(bit) * ((1 << path_bits) - 1)
        };
        let meaning = "For each output and butterfly, all ones if its first branch sends a 1.";
        self.add(
            decoders(),
            Table::of_values(
                "branch_ones",
                meaning,
                path_bits / 8,
                (0..outputs * states / 2).map(mask),
            ),
        );
        let branch = |(name, window): (_, usize)| Branch {
            name,
            marked: window.count_ones() == 1,
            flips: (0..outputs)
                .map(|output| code.sums(window) >> output & 1 == 1)
                .collect(),
        };
        let names = ["even", "odd", "even_up", "odd_up"].into_iter();
        Rounded {
            interval,
            largest: LARGEST as usize,
            mean: MEAN as usize,
            path_bits,
            branches: names.zip(windows(code)).map(branch).collect(),
            pitch: if has_kernels { states.max(64) } else { 0 },
        }
    }

    pub(super) fn exact(&mut self, code: &ConvolutionalCode) -> Exact {
        let (outputs, states) = (code.outputs(), code.states());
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
        let label = |window: usize| {
            if looped {
                code.sums(window)
            } else {
                code.label(window)
            }
        };
        let butterfly = |index: usize| Butterfly {
            index,
            labels: windows(code)
                .map(|first| label(2 * index + first).into())
                .collect(),
        };
        let mut butterflies = Vec::from_iter((0..unrolled).map(butterfly));
        // Those with the same costs come together, so that few need a register at a time.
        crate::algebra::sort_by_key(&mut butterflies, |it| it.labels.iter().copied().min());

        let highest = |label: usize| vec![label - (1 << label.ilog2()), label.ilog2() as usize];
        Exact {
            labels: 1 << outputs,
            sums: (1..1 << outputs).map(highest).collect(),
            butterflies,
            unrolled,
            looped,
        }
    }
}
