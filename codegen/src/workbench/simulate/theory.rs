//! Exact word error rates.
//!
//! A decoder returns the word sent exactly when the error pattern is one that it promises to
//! correct. An automaton that reads the pattern bit by bit recognises those, so running it beside
//! the channel's Markov chain gives the rate.

use super::Channel;
use super::wire::Course;

/// The error patterns that a decoder corrects.
#[derive(Clone, Copy, Debug)]
pub enum Promise {
    /// At most `t` wrong symbols.
    Scattered {
        /// The most wrong symbols.
        t: usize,
        /// The bits of a symbol: 1 for a binary code.
        symbol_bits: usize,
    },
    /// All errors within this many consecutive bits.
    Burst(usize),
}

impl Promise {
    /// The number of states of the automaton.
    pub fn states(self) -> usize {
        match self {
            Self::Scattered { t, .. } => 2 * (t + 1),
            Self::Burst(length) => length + 1,
        }
    }

    /// Whether the automaton can judge a word whose bits come in this order.
    fn can_read(self, course: &Course) -> bool {
        let positions = || course.bits.iter().map(|&(_, position)| position);
        match self {
            Self::Burst(_) => positions().is_sorted() || positions().rev().is_sorted(),
            Self::Scattered { symbol_bits, .. } => {
                let mut symbols: Vec<usize> = positions().map(|bit| bit / symbol_bits).collect();
                symbols.dedup();
                symbols.sort_unstable();
                symbols.is_sorted_by(|a, b| a < b)
            }
        }
    }

    /// The state after the bit at the second of two `positions`, or `None` once the pattern is beyond correction.
    pub fn step(self, state: usize, positions: [usize; 2], error: bool) -> Option<usize> {
        match self {
            // Twice the wrong symbols so far, plus one if the present symbol is among them.
            Self::Scattered { t, symbol_bits } => {
                let hit =
                    state % 2 == 1 && positions[0] / symbol_bits == positions[1] / symbol_bits;
                let count = state / 2 + usize::from(error && !hit);
                (count <= t).then_some(2 * count + usize::from(hit || error))
            }
            // The bits read since the burst began.
            Self::Burst(_) if state == 0 => Some(usize::from(error)),
            Self::Burst(length) if state < length => Some(state + 1),
            Self::Burst(_) => (!error).then_some(state),
        }
    }
}

/// The chance that a word of `bits` bits is not decoded to the one sent. It is not a number where the order of its bits leaves no exact one.
pub fn word_error_rate(promise: Promise, course: &Course, channel: Channel) -> f64 {
    if !promise.can_read(course) {
        return f64::NAN;
    }
    // chance[state] = [in the good state, in the bad state]
    let mut chance = vec![[0.0; 2]; promise.states()];
    let mut next = chance.clone();
    chance[0] = [1.0 - channel.bad_share(), channel.bad_share()];
    // Summing what is lost keeps small rates that 1 − (what survives) would round away.
    let mut lost = 0.0;
    let mut before = (0, 0);
    for &(time, position) in &course.bits {
        if let others @ 1.. = (time - before.0).saturating_sub(1) {
            // While other bits pass, the channel forgets its state.
            let kept = (1.0 - channel.enter - channel.leave).powi(others as i32);
            for [good, bad] in &mut chance {
                let moved = (1.0 - kept) * ((*good + *bad) * channel.bad_share() - *bad);
                (*good, *bad) = (*good - moved, *bad + moved);
            }
        }
        next.fill([0.0; 2]);
        for (state, &[good, bad]) in chance.iter().enumerate() {
            if good + bad < 1e-290 {
                continue;
            }
            let outcomes = [
                (false, good, bad * (1.0 - channel.flip)),
                (true, 0.0, bad * channel.flip),
            ];
            for (error, good, bad) in outcomes {
                match promise.step(state, [before.1, position], error) {
                    Some(to) => {
                        next[to][0] += good * (1.0 - channel.enter) + bad * channel.leave;
                        next[to][1] += good * channel.enter + bad * (1.0 - channel.leave);
                    }
                    None => lost += good + bad,
                }
            }
        }
        std::mem::swap(&mut chance, &mut next);
        before = (time, position);
    }
    f64::min(lost, 1.0)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The chance of one error pattern of 8 bits, summed over every path of channel states.
    fn chance_of(pattern: u32, channel: Channel) -> f64 {
        let either = |happens: bool, p: f64| if happens { p } else { 1.0 - p };
        let along = |path: u32| -> f64 {
            let bad = |i: u32| path >> i & 1 == 1;
            let moves = (1..8).map(|i| {
                either(
                    bad(i) != bad(i - 1),
                    if bad(i - 1) {
                        channel.leave
                    } else {
                        channel.enter
                    },
                )
            });
            let flips = (0..8).map(|i| {
                either(
                    pattern >> i & 1 == 1,
                    if bad(i) { channel.flip } else { 0.0 },
                )
            });
            either(bad(0), channel.bad_share()) * moves.chain(flips).product::<f64>()
        };
        (0..256).map(along).sum()
    }

    #[test]
    fn rates_equal_the_sum_over_all_uncorrectable_patterns() {
        let beyond = |promise, e: u32| match promise {
            Promise::Burst(length) => e != 0 && e >> e.trailing_zeros() >> length != 0,
            Promise::Scattered { t, symbol_bits } => {
                let symbols = (0..8)
                    .step_by(symbol_bits)
                    .map(|i| e >> i & ((1 << symbol_bits) - 1));
                symbols.filter(|&symbol| symbol != 0).count() > t
            }
        };
        let scattered = |t, symbol_bits| Promise::Scattered { t, symbol_bits };
        for channel in [Channel::symmetric(0.1), Channel::burst(0.1, 3.0).unwrap()] {
            for promise in [
                scattered(0, 1),
                scattered(2, 1),
                scattered(1, 2),
                Promise::Burst(1),
                Promise::Burst(3),
            ] {
                for times in [&[0, 1, 2, 3, 4, 5, 6, 7][..], &[0, 1, 4, 7]] {
                    let course = Course {
                        bits: times.iter().copied().zip(0..).collect(),
                        unused: 0,
                    };
                    let own = |e: u32| {
                        course
                            .bits
                            .iter()
                            .map(|(time, i)| (e >> time & 1) << i)
                            .sum()
                    };
                    let patterns = (0..256).filter(|&e| beyond(promise, own(e)));
                    let expected: f64 = patterns.map(|e| chance_of(e, channel)).sum();
                    assert!((word_error_rate(promise, &course, channel) - expected).abs() < 1e-12);
                }
            }
        }
    }
}
