//! The exact chance that a decoder accepts a word and gives the wrong message.
//!
//! That happens when the error pattern is beyond correction, but has the syndrome of one that is not.

use super::{Channel, Promise, promise, word_bits};
use crate::analysis::{Codec, algebraic};
use crate::code::Code;
use crate::workbench::counting::weight_distribution;
use crate::workbench::size;

/// The most bits in the dimension of a code or its dual, and the longest code, whose weights are counted.
const MAX_DIMENSION: usize = 20;
const MAX_N: usize = 4096;
/// The most steps of a pass over the syndromes.
const MAX_STEPS: usize = 1 << 23;

/// What the chance is worked out from.
pub enum Undetected {
    /// For scattered errors of bits on a channel without memory: the logarithm of the count of each weight.
    Weights { t: usize, logs: Vec<f64> },
    /// For any decoder and channel: the syndrome of each bit in the order sent.
    Syndromes {
        promise: Promise,
        columns: Vec<usize>,
        bits: usize,
    },
}

impl Undetected {
    /// `None` if the code is too large.
    pub fn new(codec: &Codec, has_memory: bool) -> Option<Self> {
        let (n, k, promise) = (codec.code.n(), codec.code.k(), promise(codec));
        let bits = (n - k) * codec.code.symbol_bits();
        if matches!(promise, Promise::Scattered { symbol_bits: 1, .. }) && !has_memory {
            let counts = (n <= MAX_N && k.min(bits) <= MAX_DIMENSION)
                .then(|| weight_distribution(&codec.code))?
                .ok()?;
            return Some(Self::Weights {
                t: codec.t,
                logs: counts.iter().map(size::log2).collect(),
            });
        }
        let steps = (word_bits(codec) * (promise.states() + 1))
            .checked_mul(1usize.checked_shl(bits as u32)?)?;
        (steps <= MAX_STEPS).then(|| Self::Syndromes {
            promise,
            columns: columns(&codec.code),
            bits,
        })
    }

    pub fn rate(&self, p: f64, channel: Channel) -> f64 {
        match self {
            Self::Weights { t, logs } => by_weights(*t, logs, p),
            Self::Syndromes {
                promise,
                columns,
                bits,
            } => by_syndromes(*promise, columns, *bits, channel),
        }
    }
}

fn columns(code: &Code) -> Vec<usize> {
    match code {
        Code::Binary(code) => code
            .columns()
            .iter()
            .rev()
            .map(|column| column.ones().map(|bit| 1 << bit).sum())
            .collect(),
        Code::ReedSolomon(code) => {
            let m = code.roots.field.m();
            let column = |bit: usize| {
                let mut word = vec![0; code.n];
                word[bit / m] = code.from_wire(1 << (m - 1 - bit % m));
                algebraic::syndromes(&code.roots, &word)
                    .iter()
                    .fold(0, |all, &value| all << m | usize::from(value))
            };
            (0..code.n * m).map(column).collect()
        }
    }
}

/// Sums over the patterns within `t` of each other codeword: they miss i of its w ones, and hit j of its zeros.
fn by_weights(t: usize, logs: &[f64], p: f64) -> f64 {
    let n = logs.len() - 1;
    let mut factorials = vec![0.0; n + 1];
    (1..=n).for_each(|i| factorials[i] = factorials[i - 1] + (i as f64).log2());
    let ways =
        |all: usize, some: usize| factorials[all] - factorials[some] - factorials[all - some];
    let power = |chance: f64, count: usize| {
        if count == 0 {
            0.0
        } else {
            count as f64 * chance.log2()
        }
    };
    let mut sum = 0.0;
    for w in (1..=n).filter(|&w| logs[w].is_finite()) {
        for i in 0..=t {
            for j in 0..=(t - i).min(n - w) {
                let flipped = w - i + j;
                sum += (logs[w]
                    + ways(w, i)
                    + ways(n - w, j)
                    + power(p, flipped)
                    + power(1.0 - p, n - flipped))
                .exp2();
            }
        }
    }
    sum
}

/// Runs the automaton of the `promise` beside the channel, with one more state for what is beyond it, and keeps each syndrome apart.
fn by_syndromes(promise: Promise, columns: &[usize], bits: usize, channel: Channel) -> f64 {
    let lost = promise.states();
    // Whether any pattern leads there, and its chance with the channel good and bad.
    let mut cells = vec![(false, 0.0, 0.0); (lost + 1) << bits];
    cells[0] = (true, 1.0 - channel.bad_share(), channel.bad_share());
    for (position, &column) in columns.iter().enumerate() {
        let mut next = vec![(false, 0.0, 0.0); cells.len()];
        for (index, &(_, good, bad)) in cells.iter().enumerate().filter(|(_, cell)| cell.0) {
            let (state, syndrome) = (index >> bits, index & ((1 << bits) - 1));
            for (error, good, bad) in [
                (false, good, bad * (1.0 - channel.flip)),
                (true, 0.0, bad * channel.flip),
            ] {
                let to = (state < lost)
                    .then(|| promise.step(state, [position.saturating_sub(1), position], error));
                let cell = &mut next[to.flatten().unwrap_or(lost) << bits
                    | syndrome ^ (column * usize::from(error))];
                cell.0 = true;
                cell.1 += good * (1.0 - channel.enter) + bad * channel.leave;
                cell.2 += good * channel.enter + bad * (1.0 - channel.leave);
            }
        }
        cells = next;
    }
    let accepted =
        (0..1 << bits).filter(|syndrome| (0..lost).any(|state| cells[state << bits | syndrome].0));
    accepted
        .map(|syndrome| cells[lost << bits | syndrome])
        .map(|(_, good, bad)| good + bad)
        .sum()
}
