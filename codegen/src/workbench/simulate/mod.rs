//! Sends random codewords through a noisy channel and the decoder, and counts what goes wrong.

mod channel;
mod convolutional;
pub mod gaussian;
mod link;
mod plot;
mod statistics;
mod theory;
mod undetected;
mod waterfall;
mod wire;

use fastrand::Rng;

pub use channel::Channel;
pub use convolutional::Frames;
pub use plot::{Labels, plot};
pub use statistics::{Estimate, normal_quantile};
pub use undetected::Undetected;
pub use waterfall::{Curve, MOST_CODES, Sent, waterfall};
pub use wire::Wire;

use crate::analysis::{Codec, ErrorSearch};
use crate::code::Code;
use link::{Link, Reception};
use theory::Promise;

/// How many values of p [`default_rates`] gives.
pub const DEFAULT_POINTS: usize = 6;

/// The rates at one channel error rate.
#[derive(Clone, Copy, Debug)]
pub struct Point {
    /// The share of bits that the channel flips.
    pub p: f64,
    /// Words that were not decoded to the message sent, whether or not the decoder said so.
    pub word: Estimate,
    /// Wrong message bits. An uncorrectable word gives its message as it was received.
    pub bit: Estimate,
    /// Words that the decoder accepted with the wrong message.
    pub undetected: Estimate,
}

/// How to measure each point.
#[derive(Clone, Copy, Debug)]
pub struct Run {
    /// The words to send.
    pub words: u64,
    /// The same seed and p give the same counts, whatever other points are measured.
    pub seed: u64,
    /// The half-width of the intervals, in standard deviations.
    pub z: f64,
}

impl Run {
    fn rng(self, p: f64) -> Rng {
        Rng::with_seed(Rng::with_seed(self.seed).u64(..) ^ p.to_bits())
    }
}

/// What has gone wrong so far.
#[derive(Default)]
struct Counts {
    words: u64,
    undetected: u64,
    bits: u64,
    /// The sum of the squares of each word's wrong bits.
    squares: f64,
}

impl Counts {
    fn add(&mut self, outcome: Reception) {
        self.words += u64::from(!outcome.accepted || outcome.wrong_bits > 0);
        self.undetected += u64::from(outcome.accepted && outcome.wrong_bits > 0);
        self.bits += outcome.wrong_bits as u64;
        self.squares += (outcome.wrong_bits as f64).powi(2);
    }

    fn point(&self, message_bits: usize, p: f64, Run { words, z, .. }: Run) -> Point {
        Point {
            p,
            word: Estimate::of_trials(self.words, words, z),
            bit: Estimate::of_clusters(self.bits, self.squares, words, message_bits, z),
            undetected: Estimate::of_trials(self.undetected, words, z),
        }
    }
}

fn message_bits(codec: &Codec) -> usize {
    codec.code.k() * codec.code.symbol_bits()
}

fn promise(codec: &Codec) -> Promise {
    let (t, symbol_bits) = (codec.t, codec.code.symbol_bits());
    codec
        .burst
        .map_or(Promise::Scattered { t, symbol_bits }, Promise::Burst)
}

/// The bits of one word on the channel.
fn word_bits(codec: &Codec) -> usize {
    codec.code.n() * codec.code.symbol_bits()
}

/// The exact chance that a word is not decoded to the one sent.
pub fn word_error_rate(codec: &Codec, Wire(courses): &Wire, channel: Channel) -> f64 {
    let rate = |course| theory::word_error_rate(promise(codec), course, channel);
    courses.iter().map(rate).sum::<f64>() / courses.len() as f64
}

/// The steps that [`word_error_rate`] takes.
pub fn theory_steps(codec: &Codec) -> u64 {
    word_bits(codec) as u64 * promise(codec).states() as u64
}

/// About the steps that it takes to encode and decode one word.
pub fn word_steps(codec: &Codec) -> u64 {
    let (n, parity) = (
        codec.code.n() as u64,
        (codec.code.n() - codec.code.k()) as u64,
    );
    let algebraic = codec
        .roots
        .as_ref()
        .is_some_and(|roots| codec.t <= roots.count / 2);
    match &codec.code {
        Code::ReedSolomon(_) => n * parity,
        Code::Binary(code) => {
            let search = (codec.t > 1 && !algebraic)
                .then(|| ErrorSearch::cheapest(code, codec.t))
                .flatten();
            n * (codec.t as u64 + 1 + parity / 64)
                + search.map_or(0, |search| search.steps(code, codec.t))
        }
    }
}

/// Measures one point, calling `tick` after each word.
///
/// Each word meets the channel afresh, in its own packet, so that words are independent.
pub fn measure(
    codec: &Codec,
    Wire(courses): &Wire,
    p: f64,
    channel: Channel,
    run: Run,
    mut tick: impl FnMut(),
) -> Point {
    let (mut rng, mut link, mut counts) = (run.rng(p), Link::new(codec), Counts::default());
    for (_, course) in (0..run.words).zip(courses.iter().cycle()) {
        let errors = course.positions(&channel.errors(course.duration(), &mut rng));
        // An untouched codeword decodes to itself, and at low p that is most of them.
        if !errors.is_empty() {
            counts.add(link.send(&errors, course.unused, &mut rng));
        }
        tick();
    }
    let unused = courses.iter().map(|course| course.unused).sum::<usize>() / courses.len();
    counts.point(
        message_bits(codec) - unused * codec.code.symbol_bits(),
        p,
        run,
    )
}

/// Round values of p over which the word error rate climbs from about `floor` to about a half.
pub fn default_rates(floor: f64, rate_at: impl Fn(f64) -> Option<f64>) -> Vec<f64> {
    // The least p at which the rate reaches a target, by bisection on a logarithmic scale.
    let reaching = |target: f64| {
        let (mut low, mut high) = (1e-12_f64, 0.5_f64);
        for _ in 0..12 {
            let middle = (low * high).sqrt();
            *(if rate_at(middle).is_some_and(|rate| rate < target) {
                &mut low
            } else {
                &mut high
            }) = middle;
        }
        low
    };
    let (first, last) = (reaching(floor.min(0.05)), reaching(0.5));
    let digits = usize::from(last / first < 30.0);
    let round = |p: f64| format!("{p:.digits$e}").parse().unwrap_or(p);
    let mut rates: Vec<f64> = (0..DEFAULT_POINTS)
        .map(|i| round(first * (last / first).powf(i as f64 / (DEFAULT_POINTS - 1) as f64)))
        .collect();
    rates.dedup();
    rates.retain(|&p| rate_at(p).is_some());
    rates
}
