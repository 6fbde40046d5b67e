//! The plain Viterbi decoder: a step at a time, with every decision kept.
//!
//! A *round* is as many steps as a state has bits, so the state after it is its inputs. A path's *metric* is the sum of
//! the sizes of the soft values whose signs it overrules.

use crate::code::{ConvolutionalCode, Misuse};
use crate::options::Tail;

/// The size of the soft value that a hard bit stands for.
pub const HARD: i8 = 8;
/// With rounding: the most that a value's size and a metric may be, and the most that the mean size may.
pub const LARGEST: u32 = 31;
/// See [`LARGEST`].
pub const CEILING: u32 = 255;
/// See [`LARGEST`].
pub const MEAN: u32 = 12;
/// Without rounding, the metric of a state that cannot be.
const IMPOSSIBLE: u32 = u32::MAX / 2;

/// What a plan fixes of a decoder's answers. The counts are of rounds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Rules {
    /// If any, metrics are bytes, which lose their least after so many rounds and after each batch. Then the values of
    /// each batch are rounded, and a tie goes to the branch that drops the bit which it takes in.
    /// Otherwise metrics are exact, and a tie goes to the branch that drops a zero.
    pub interval: Option<usize>,
    /// Those taken at a time.
    pub batch: usize,
    /// The most that are held undecided. Once another batch would not fit, all but `depth` are decided, from the best
    /// state.
    pub ring: usize,
    /// See `ring`. A tail-biting frame also gets so many before its start and after its end.
    pub depth: usize,
}

impl Rules {
    /// Those of a decoder that finds the nearest frame.
    pub const EXACT: Self = Self {
        interval: None,
        batch: 1,
        ring: usize::MAX,
        depth: 0,
    };
}

/// The shift that brings the mean size of the values down to [`MEAN`]. `seen` is their sum and their count, less any
/// erasures, in which the earlier batches weigh less and less.
pub fn shift_for(seen: &mut [u32; 2], values: impl Iterator<Item = i8>) -> u32 {
    *seen = seen.map(|earlier| earlier / 8);
    for value in values {
        seen[0] += u32::from(value.unsigned_abs());
        seen[1] += u32::from(value != 0);
    }
    (0..4)
        .filter(|shift| seen[0] > (MEAN * seen[1]) << shift)
        .count() as u32
}

/// The soft values of hard bits, of which none stands for an erasure.
pub fn values_of(bits: impl IntoIterator<Item = impl Into<Option<bool>>>) -> Vec<i8> {
    bits.into_iter()
        .map(|bit| bit.into().map_or(0, |bit| if bit { -HARD } else { HARD }))
        .collect()
}

/// The plain decoder of a code, under some rules.
#[derive(Clone, Copy)]
pub struct Viterbi<'a> {
    /// The code.
    pub code: &'a ConvolutionalCode,
    /// The rules.
    pub rules: Rules,
}

impl Viterbi<'_> {
    /// The indexes of the `soft` values whose signs a `frame` overrules.
    pub fn overruled(frame: &[bool], soft: &[i8]) -> Vec<usize> {
        (0..frame.len())
            .filter(|&i| soft[i] != 0 && (soft[i] < 0) != frame[i])
            .collect()
    }

    /// The values of each step, with an erasure for each output that was not sent.
    pub fn steps(&self, soft: &[i8]) -> Vec<Vec<i8>> {
        let (mut values, mut steps) = (soft.iter().copied().peekable(), Vec::new());
        while values.peek().is_some() {
            let mut step = vec![0; self.code.outputs()];
            self.code
                .sent_at(steps.len())
                .for_each(|output| step[output] = values.next().unwrap_or(0));
            steps.push(step);
        }
        steps
    }

    /// The message of so many `bits` that the `soft` values of its frame give.
    pub fn decode(&self, soft: &[i8], bits: usize) -> Result<Vec<bool>, Misuse> {
        let (code, memory) = (self.code, self.code.memory);
        if soft.len() != code.frame_bits(bits)? {
            return Err(Misuse::LengthMismatch);
        }
        let steps = self.steps(soft);
        let mut message = match code.tail {
            _ if bits == 0 => Vec::new(),
            Tail::None => Search::new(*self, Some(0)).run(&steps).finish(None),
            Tail::Zeros => {
                // The round in which the message ends has zeros for its other inputs, and so has the last.
                let (head, rest) = steps.split_at(bits.next_multiple_of(memory));
                let mut search = Search::new(*self, Some(0)).run(head);
                search.keep(|state| state < 1 << rest.len());
                search.run(rest).finish(Some(0))
            }
            Tail::Biting if self.rules == Rules::EXACT => self.nearest_cycle(soft, &steps),
            Tail::Biting => {
                let lead = self.rules.depth * memory;
                let laps = steps
                    .iter()
                    .cycle()
                    .skip(bits - lead % bits)
                    .take(lead + bits + lead);
                Search::new(*self, None)
                    .run(&Vec::from_iter(laps.cloned()))
                    .finish(None)
                    .split_off(lead)
            }
        };
        message.truncate(bits);
        Ok(message)
    }

    /// The inputs of each whole step of a stream that starts in any state.
    pub fn decode_stream(&self, soft: &[i8]) -> Vec<bool> {
        let mut inputs = Search::new(*self, None).run(&self.steps(soft)).finish(None);
        inputs.truncate(self.code.steps_in(soft.len()));
        inputs
    }

    /// The cheapest of the paths that end in the state in which they start.
    fn nearest_cycle(&self, soft: &[i8], steps: &[Vec<i8>]) -> Vec<bool> {
        let through = |start: usize| {
            let mut search = Search::new(*self, Some(start));
            steps.iter().for_each(|values| search.step(values));
            Vec::from_iter(
                search.path(start)[1..]
                    .iter()
                    .map(|&state| state >= self.code.states() / 2),
            )
        };
        let cost = |message: &Vec<bool>| {
            let wrong = Self::overruled(&self.code.encode(message), soft);
            wrong
                .iter()
                .map(|&i| u32::from(soft[i].unsigned_abs()))
                .sum::<u32>()
        };
        (0..self.code.states())
            .map(through)
            .min_by_key(cost)
            .unwrap_or_default()
    }
}

/// The survivors so far.
pub struct Search<'a> {
    model: Viterbi<'a>,
    labels: Vec<u8>,
    /// The metric of each state.
    pub metrics: Vec<u32>,
    /// For each step of the round under way and each state, the state before.
    pub earlier: Vec<Vec<usize>>,
    /// The same for each round that is not decided.
    origins: Vec<Vec<usize>>,
    seen: [u32; 2],
    decided: Vec<bool>,
}

impl<'a> Search<'a> {
    /// From a `start`, or from any state.
    pub fn new(model: Viterbi<'a>, start: Option<usize>) -> Self {
        let mut search = Self {
            model,
            labels: (0..2 * model.code.states())
                .map(|window| model.code.label(window))
                .collect(),
            metrics: vec![0; model.code.states()],
            earlier: Vec::new(),
            origins: Vec::new(),
            seen: [0; 2],
            decided: Vec::new(),
        };
        search.keep(|state| start.is_none_or(|start| state == start));
        search
    }

    fn ceiling(&self) -> u32 {
        self.model.rules.interval.map_or(IMPOSSIBLE, |_| CEILING)
    }

    /// Rules out every other state.
    pub fn keep(&mut self, is_possible: impl Fn(usize) -> bool) {
        for state in (0..self.metrics.len()).filter(|&state| !is_possible(state)) {
            self.metrics[state] = self.ceiling();
        }
    }

    /// Whether no path to a state is worth following.
    pub fn is_lost(&self, state: usize) -> bool {
        self.metrics[state] == self.ceiling()
    }

    /// Takes the `values` of one step.
    pub fn step(&mut self, values: &[i8]) {
        let (states, ceiling) = (self.metrics.len(), self.ceiling());
        let cost = |label: usize| {
            let is_overruled =
                |&(output, value): &(usize, &i8)| (*value < 0) != (label >> output & 1 == 1);
            values
                .iter()
                .enumerate()
                .filter(is_overruled)
                .map(|(_, value)| u32::from(value.unsigned_abs()))
                .sum()
        };
        let costs: Vec<u32> = (0..1 << values.len()).map(cost).collect();
        let survivor = |state: usize| {
            let through = |window: usize| {
                let metric =
                    self.metrics[window % states] + costs[usize::from(self.labels[window])];
                (metric.min(ceiling), window % states)
            };
            let favoured =
                2 * state + usize::from(self.model.rules.interval.is_some() && state >= states / 2);
            let (first, second) = (through(favoured), through(favoured ^ 1));
            if second.0 < first.0 { second } else { first }
        };
        let (metrics, earlier) = (0..states).map(survivor).unzip();
        self.metrics = metrics;
        self.earlier.push(earlier);
    }

    /// Takes some steps, and erasures up to the end of their last round.
    fn run(mut self, steps: &[Vec<i8>]) -> Self {
        let Viterbi { code, rules } = self.model;
        for batch in steps.chunks(rules.batch * code.memory) {
            let mut batch = batch.to_vec();
            batch.resize(
                batch.len().next_multiple_of(code.memory),
                vec![0; code.outputs()],
            );
            if rules.interval.is_some() {
                let shift = shift_for(&mut self.seen, batch.iter().flatten().copied());
                for value in batch.iter_mut().flatten() {
                    *value = value.signum()
                        * u32::from(value.unsigned_abs())
                            .div_ceil(1 << shift)
                            .min(LARGEST) as i8;
                }
            }
            for rounds in batch.chunks(rules.interval.unwrap_or(1) * code.memory) {
                rounds
                    .chunks(code.memory)
                    .for_each(|round| self.round(round));
                let least = self.metrics[self.best()];
                self.metrics
                    .iter_mut()
                    .filter(|metric| **metric != IMPOSSIBLE)
                    .for_each(|metric| *metric -= least);
            }
            if self.origins.len() + rules.batch > rules.ring {
                self.decide(self.best(), rules.depth);
            }
        }
        self
    }

    /// A state that is lost is taken to come from the state of ones.
    fn round(&mut self, steps: &[Vec<i8>]) {
        steps.iter().for_each(|values| self.step(values));
        let (earlier, states) = (std::mem::take(&mut self.earlier), self.metrics.len());
        let origin = |state: usize| match self.is_lost(state) {
            true => states - 1,
            false => earlier.iter().rfold(state, |state, earlier| earlier[state]),
        };
        self.origins.push((0..states).map(origin).collect());
    }

    /// The states of the path to `state`, from the start of the round under way.
    pub fn path(&self, state: usize) -> Vec<usize> {
        path(&self.earlier, state)
    }

    /// The first of the states with the least metric.
    pub fn best(&self) -> usize {
        (0..self.metrics.len())
            .min_by_key(|&state| self.metrics[state])
            .unwrap_or(0)
    }

    /// Decides all but the last `kept` rounds of the path to a `state`.
    fn decide(&mut self, state: usize, kept: usize) {
        let (path, count) = (path(&self.origins, state), self.origins.len() - kept);
        self.origins.drain(..count);
        for state in &path[1..=count] {
            self.decided
                .extend((0..self.model.code.memory).map(|bit| state >> bit & 1 == 1));
        }
    }

    /// Every input of the path to an `end`, or to the best state.
    fn finish(mut self, end: Option<usize>) -> Vec<bool> {
        self.decide(end.unwrap_or(self.best()), 0);
        self.decided
    }
}

/// The states that lead to the `last`, in order, from the state before each one at each time.
fn path(earlier: &[Vec<usize>], last: usize) -> Vec<usize> {
    let mut states = vec![last; earlier.len() + 1];
    for time in (0..earlier.len()).rev() {
        states[time] = earlier[time][states[time + 1]];
    }
    states
}
