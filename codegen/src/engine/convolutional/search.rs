//! From soft values to decided rounds. `analysis::viterbi` explains the terms.

use std::sync::Arc;

use polycode_runtime::vector;

use super::Tables;
use crate::analysis::viterbi::{CEILING, LARGEST, shift_for};
use crate::engine::kernels::with_size;

/// The zeros that the kernel reads after the slots.
const SPARE: usize = 32;

/// Decodes a stream of any length, in any pieces.
#[derive(Clone)]
pub struct BitDecoder {
    tables: Arc<Tables>,
    metrics: Vec<u8>,
    seen: [u32; 2],
    /// For each round that is not decided and each state, the state before it. There are `held` such rounds.
    origins: Vec<u8>,
    held: usize,
    /// The values of a batch, which have come as far as `filled`.
    slots: Vec<i8>,
    filled: usize,
    /// The next value's number within its period.
    place: usize,
    /// The state after each round that was decided and not yet given out.
    pub(super) decided: Vec<u8>,
}

impl BitDecoder {
    pub(super) fn new(tables: &Arc<Tables>) -> Self {
        let Tables {
            code, rules, width, ..
        } = &**tables;
        Self {
            tables: Arc::clone(tables),
            metrics: vec![0; code.states()],
            seen: [0; 2],
            origins: vec![0; rules.ring * code.states()],
            held: 0,
            slots: vec![0; rules.batch * code.memory * width + SPARE],
            filled: 0,
            place: 0,
            decided: Vec::new(),
        }
    }

    /// The most bits that it holds back.
    pub fn delay(&self) -> usize {
        self.tables.rules.ring * self.tables.code.memory
    }

    /// Takes soft values, and appends the message bits that are now decided, a byte each.
    pub fn update(&mut self, soft: &[i8], decided: &mut Vec<u8>) {
        self.feed(soft, None);
        self.spell(decided);
    }

    /// Appends the bits that were held back, and starts again.
    pub fn finish(&mut self, decided: &mut Vec<u8>) {
        let len =
            decided.len() + self.held * self.tables.code.memory + self.filled / self.tables.width;
        self.end(None);
        self.spell(decided);
        decided.truncate(len);
        self.begin();
    }

    /// All that [`Self::restore`] needs.
    pub fn state(&self) -> Vec<usize> {
        let slots = self.slots.iter().map(|slot| slot.cast_unsigned());
        let bytes = self
            .metrics
            .iter()
            .chain(&self.origins)
            .copied()
            .chain(slots);
        let counts = [
            self.seen[0] as usize,
            self.seen[1] as usize,
            self.held,
            self.filled,
            self.place,
        ];
        counts.into_iter().chain(bytes.map(usize::from)).collect()
    }

    /// Goes on from the state of a decoder of the same code.
    pub fn restore(&mut self, state: &[usize]) -> Option<()> {
        let (&[sum, count, held, filled, place], bytes) = state.split_first_chunk()?;
        let (metrics, bytes) = bytes.split_at_checked(self.metrics.len())?;
        let (origins, slots) = bytes.split_at_checked(self.origins.len())?;
        let Tables { rules, places, .. } = &*self.tables;
        let is_within = held <= rules.ring - rules.batch
            && filled < self.slots.len() - SPARE
            && place < places.len();
        (is_within
            && slots.len() == self.slots.len()
            && origins.iter().all(|&state| state < metrics.len()))
        .then(|| {
            [self.metrics, self.origins] =
                [metrics, origins].map(|bytes| bytes.iter().map(|&byte| byte as u8).collect());
            self.slots = slots.iter().map(|&byte| byte as i8).collect();
            (self.seen, self.held, self.filled, self.place) =
                ([sum as u32, count as u32], held, filled, place);
        })
    }

    fn spell(&mut self, decided: &mut Vec<u8>) {
        for state in self.decided.drain(..) {
            decided.extend((0..self.tables.code.memory).map(|bit| state >> bit & 1));
        }
    }

    pub(super) fn begin(&mut self) {
        self.metrics.fill(0);
        self.slots.fill(0);
        self.decided.clear();
        (self.seen, self.held, self.filled, self.place) = ([0; 2], 0, 0, 0);
    }

    pub(super) fn rule_out(&mut self, first: usize) {
        self.metrics[first..].fill(CEILING as u8);
    }

    /// Takes values, from where it was or from the start of a `step`.
    pub(super) fn feed(&mut self, mut soft: &[i8], step: Option<usize>) {
        if let Some(step) = step {
            self.place = self
                .tables
                .code
                .sent_in(step % self.tables.code.columns.len());
        }
        while !soft.is_empty() {
            soft = &soft[self.gather(soft)..];
            if self.filled == self.slots.len() - SPARE {
                self.advance();
            }
        }
    }

    /// Puts values in the slots until those are full, and gives how many it took.
    fn gather(&mut self, soft: &[i8]) -> usize {
        let (places, width, end) = (
            &self.tables.places[..],
            self.tables.width,
            self.slots.len() - SPARE,
        );
        let period = self.tables.code.columns.len() * width;
        if places.len() == period {
            let taken = soft.len().min(end - self.filled);
            self.slots[self.filled..][..taken].copy_from_slice(&soft[..taken]);
            self.filled += taken;
            return taken;
        }
        // Where the period under way starts, which may be before the slots.
        let mut start =
            (self.filled / width * width).wrapping_sub(places[self.place] / width * width);
        let (mut place, mut taken, mut last) = (self.place, 0, 0);
        while taken < soft.len() && start.wrapping_add(places[place]) < end {
            last = start.wrapping_add(places[place]);
            self.slots[last] = soft[taken];
            (place, taken) = (place + 1, taken + 1);
            if place == places.len() {
                (place, start) = (0, start.wrapping_add(period));
            }
        }
        let next = start.wrapping_add(places[place]);
        (self.place, self.filled) = (place, (next / width * width).max(last + 1));
        taken
    }

    /// Takes the slots that are filled, with erasures to the end of their round.
    pub(super) fn advance(&mut self) {
        let Tables {
            code,
            rules,
            lanes,
            width,
            ..
        } = &*self.tables;
        let (states, count, interval) = (
            code.states(),
            self.filled.div_ceil(code.memory * width),
            rules.interval.unwrap_or(1),
        );
        if count == 0 {
            return;
        }
        let origins = &mut self.origins[self.held * states..][..count * states];
        let rounds = vector::Rounds {
            slots: &self.slots,
            metrics: &mut self.metrics,
            seen: &mut self.seen,
            origins,
        };
        let trellis = || vector::Trellis {
            lanes,
            pairs: width / 2,
            interval,
        };
        if !with_size!(code.memory, [2, 3, 4, 5, 6, 7; 8], |MEMORY| vector::take_rounds::<MEMORY>(trellis, rounds))
        {
            let shift = shift_for(&mut self.seen, self.slots.iter().copied());
            let values = self.slots.chunks(code.memory * width);
            for (round, (origins, values)) in origins.chunks_mut(states).zip(values).enumerate() {
                take_round(&self.tables, values, shift, &mut self.metrics, origins);
                if (round + 1) % interval == 0 || round + 1 == count {
                    let least = self.metrics.iter().copied().min().unwrap_or(0);
                    self.metrics.iter_mut().for_each(|metric| *metric -= least);
                }
            }
        }
        self.slots.fill(0);
        (self.held, self.filled) = (self.held + count, 0);
        if self.held + rules.batch > rules.ring {
            self.trace(None, rules.depth);
        }
    }

    /// Decides every round, on the path to a `state` or to the best.
    pub(super) fn end(&mut self, state: Option<usize>) {
        self.advance();
        self.trace(state, 0);
    }

    fn trace(&mut self, end: Option<usize>, kept: usize) {
        let best = || self.metrics.iter().position(|&metric| metric == 0);
        let (states, before, count) = (self.metrics.len(), self.decided.len(), self.held - kept);
        let mut state = end.or_else(best).unwrap_or(0) as u8;
        self.decided.resize(before + self.held, 0);
        for (after, origins) in self.decided[before..]
            .iter_mut()
            .zip(self.origins.chunks_exact(states))
            .rev()
        {
            (*after, state) = (state, origins[usize::from(state)]);
        }
        self.decided.truncate(before + count);
        self.origins
            .copy_within(count * states..self.held * states, 0);
        self.held = kept;
    }
}

/// A round without vectors. A path is its metric times 256, plus the bits in which the round has changed its state.
fn take_round(tables: &Tables, values: &[i8], shift: u32, metrics: &mut [u8], origins: &mut [u8]) {
    let (states, mut paths, mut costs) = (metrics.len(), [[0_u32; 256]; 2], [0_u32; 64]);
    let [mut from, mut to] = paths.each_mut();
    from.iter_mut()
        .zip(&*metrics)
        .for_each(|(path, &metric)| *path = u32::from(metric) << 8);
    for (step, values) in values.chunks(tables.width).enumerate() {
        costs[0] = 0;
        for (output, value) in values[..tables.code.outputs()].iter().enumerate() {
            let size = u32::from(value.unsigned_abs())
                .div_ceil(1 << shift)
                .min(LARGEST)
                << 8;
            for label in 0..1 << output {
                costs[label + (1 << output)] = costs[label] + size * u32::from(*value > 0);
                costs[label] += size * u32::from(*value < 0);
            }
        }
        let (lower, upper) = tables.labels.split_at(states);
        let pairs = from
            .as_chunks()
            .0
            .iter()
            .zip(lower.as_chunks().0)
            .zip(upper.as_chunks().0);
        for (i, ((&[a, b], &[even, odd]), &[even_up, odd_up])) in pairs.enumerate() {
            let cost = |label: u8| costs[usize::from(label) % 64];
            to[i] = (a + cost(even)).min(b + cost(odd) + (1 << step));
            to[i + states / 2] = (a + cost(even_up) + (1 << step)).min(b + cost(odd_up));
        }
        (from, to) = (to, from);
    }
    for state in 0..states {
        metrics[state] = (from[state] >> 8).min(CEILING) as u8;
        origins[state] = if from[state] >> 8 < CEILING {
            from[state] as usize ^ state
        } else {
            states - 1
        } as u8;
    }
}
