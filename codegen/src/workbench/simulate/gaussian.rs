//! Antipodal signals in white Gaussian noise, at a ratio Eb/N0 in decibels.

use std::ops::Range;

use fastrand::Rng;

use super::{
    Channel, Counts, Estimate, Point, Run, Wire, link::Reception, message_bits, word_error_rate,
    word_steps,
};
use crate::algebra::{Poly, ball_volume};
use crate::analysis::{Codec, SoftSearch};
use crate::code::Code;
use crate::engine::Engine;
use crate::workbench::random;

/// The soft value of a zero that meets no noise.
const SCALE: f64 = 32.0;
/// The most values that [`default_levels`] gives.
const MOST_LEVELS: f64 = 8.0;

/// What the soft decoder loses at one level.
#[derive(Clone, Copy, Debug)]
pub struct SoftPoint {
    /// The rates.
    pub point: Point,
    /// The wrong answers that cost no more than the word sent, so that no decoder would do better.
    pub unavoidable: Estimate,
}

/// What was measured at one ratio.
#[derive(Clone, Copy, Debug)]
pub struct Level {
    /// Eb/N0, in decibels.
    pub ebn0: f64,
    /// The hard decoder's rates.
    pub hard: Point,
    /// The soft decoder's, if they were asked for.
    pub soft: Option<SoftPoint>,
}

/// The noise beside a signal of ±1, when a share `rate` of the bits is message.
pub(super) fn deviation(rate: f64, ebn0: f64) -> f64 {
    (2.0 * rate * 10f64.powf(ebn0 / 10.0)).sqrt().recip()
}

fn rate(code: &Code) -> f64 {
    code.k() as f64 / code.n() as f64
}

/// The share of bits whose sign is wrong, without a code.
pub fn uncoded_rate(ebn0: f64) -> f64 {
    libm::erfc(10f64.powf(ebn0 / 20.0)) / 2.0
}

/// The same with a code, which spreads the energy of its message over the whole word.
pub fn flip_rate(codec: &Codec, ebn0: f64) -> f64 {
    uncoded_rate(ebn0 + 10.0 * rate(&codec.code).log10())
}

/// The exact word error rate of the hard decoder, to which this is a symmetric channel.
pub fn hard_theory(codec: &Codec, ebn0: f64) -> f64 {
    word_error_rate(
        codec,
        &Wire::plain(codec),
        Channel::symmetric(flip_rate(codec, ebn0)),
    )
}

/// The last level `within` a range at which a falling `rate` is above `target`, by bisection.
pub(super) fn reaching(target: f64, mut within: Range<f64>, rate: &dyn Fn(f64) -> f64) -> f64 {
    for _ in 0..10 {
        let middle = f64::midpoint(within.start, within.end);
        *(if rate(middle) > target {
            &mut within.start
        } else {
            &mut within.end
        }) = middle;
    }
    within.start
}

/// Round levels over which the word error rate falls from about a half to about `floor`.
pub fn default_levels(codec: &Codec, floor: f64, soft: bool) -> Vec<f64> {
    let reaching = |target| reaching(target, 0.0..24.0, &|level| hard_theory(codec, level));
    let gain = match codec.soft_search.filter(|_| soft) {
        Some(SoftSearch::OrderedStatistics { .. }) => 1.5,
        Some(SoftSearch::Chase { .. }) => 0.3,
        None => 0.0,
    };
    round_levels(
        (reaching(0.5) - gain).max(0.0),
        reaching(floor.min(0.05)) - gain,
    )
}

/// A few round levels from about the `first` to about the `last`.
pub(super) fn round_levels(first: f64, last: f64) -> Vec<f64> {
    let mut tenths = [1.0, 2.0, 5.0, 10.0].into_iter();
    let step = tenths
        .find(|step| 10.0 * (last - first) / step <= MOST_LEVELS - 1.0)
        .unwrap_or(20.0);
    let [first, last] = [first, last.max(first)].map(|level| (10.0 * level / step).round() as u32);
    (first..=last).map(|i| f64::from(i) * step / 10.0).collect()
}

/// About the steps that it takes to send one word and decode its soft values.
pub fn soft_steps(codec: &Codec) -> u64 {
    let (Code::Binary(code), Some(search)) = (&codec.code, codec.soft_search) else {
        return 0;
    };
    let search = match search {
        SoftSearch::OrderedStatistics { order } => 2 * ball_volume(code.k, order.min(code.k)),
        SoftSearch::Chase { bits } => (word_steps(codec) << bits) / 16,
    };
    16 * code.n as u64 + search + word_steps(codec)
}

/// The values that arrive for some `bits`. The noise is Box and Muller's.
pub(super) fn receive(bits: impl Iterator<Item = bool>, deviation: f64, rng: &mut Rng) -> Vec<i8> {
    let pair = || {
        let radius = deviation * (-2.0 * (-rng.f64()).ln_1p()).sqrt();
        let (sine, cosine) = (std::f64::consts::TAU * rng.f64()).sin_cos();
        [radius * sine, radius * cosine]
    };
    let value =
        |(bit, noise): (bool, f64)| (SCALE * (if bit { -1.0 } else { 1.0 } + noise)).round() as i8;
    let noise = std::iter::repeat_with(pair).flatten();
    bits.zip(noise).map(value).collect()
}

/// Measures the soft decoder, if the code has one, calling `tick` after each word.
pub fn measure_soft(
    codec: &Codec,
    ebn0: f64,
    run: Run,
    mut tick: impl FnMut(),
) -> Option<SoftPoint> {
    let (Code::Binary(code), None) = (&codec.code, codec.burst) else {
        return None;
    };
    let (n, p) = (code.n, flip_rate(codec, ebn0));
    let (mut rng, mut engine) = (run.rng(p), Engine::new(codec));
    let (mut counts, mut unavoidable) = (Counts::default(), 0);
    let deviation = deviation(rate(&codec.code), ebn0);
    for _ in 0..run.words {
        let message = random::bits(code.k, &mut rng);
        let sent = engine.encode_word(&message).ok()?;
        let soft = receive(
            (0..n).rev().map(|power| sent.bit(power)),
            deviation,
            &mut rng,
        );
        let signs = Poly::from_exponents((0..n).filter(|power| soft[n - 1 - power] < 0));
        let found = engine.decode_soft(&soft).ok();
        if let Some(found) = found.as_ref().filter(|found| found.codeword != sent) {
            let size = |power: usize| u32::from(soft[n - 1 - power].unsigned_abs());
            unavoidable += u64::from(found.cost <= (&signs + &sent).ones().map(size).sum());
        }
        let accepted = found.is_some();
        let answer = found.map_or_else(|| code.message_of(&(&signs + &code.mask)), |it| it.message);
        let wrong_bits = (&answer + &message).weight();
        counts.add(Reception {
            accepted,
            wrong_bits,
        });
        tick();
    }
    Some(SoftPoint {
        point: counts.point(message_bits(codec), p, run),
        unavoidable: Estimate::of_trials(unavoidable, run.words, run.z),
    })
}
