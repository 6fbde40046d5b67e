//! Frames of a convolutional code in white Gaussian noise, and the union bound.

use super::gaussian::{self, Level, SoftPoint, deviation, uncoded_rate};
use super::link::Reception;
use super::{Counts, Estimate, Run};
use crate::analysis::{Trellis, Viterbi, viterbi};
use crate::engine::ConvolutionalEngine;
use crate::workbench::spectrum::{self, Term};

/// The weights that the bound sums. The heavier ones matter only where it is far above the truth.
const WEIGHTS: usize = 10;
const FITS: &str = "the frames have k bits of message";

/// A code with frames of its longest message.
pub struct Frames {
    pub trellis: Trellis,
    spectrum: Vec<Term>,
}

impl Frames {
    pub fn new(trellis: Trellis) -> Self {
        Self {
            spectrum: spectrum::of(&trellis, WEIGHTS),
            trellis,
        }
    }

    /// The tail takes its share of the energy.
    fn rate(&self) -> f64 {
        let code = &self.trellis.code;
        code.k as f64 / code.sent_in(code.k + code.tail_len()) as f64
    }

    /// About the steps that it takes to send one and decode it both ways.
    pub fn steps(&self) -> u64 {
        let code = &self.trellis.code;
        (code.k * (8 + code.outputs() + code.states() / 32)) as u64 + 1000
    }

    /// The union bound on the share of wrong bits, with soft decisions and a stream without ends.
    pub fn union_bound(&self, ebn0: f64) -> f64 {
        let code = &self.trellis.code;
        let chance = |term: &Term| {
            term.inputs * uncoded_rate(ebn0 + 10.0 * (self.rate() * term.weight as f64).log10())
        };
        let period = if code.is_punctured() {
            code.columns.len()
        } else {
            1
        };
        (self.spectrum.iter().map(chance).sum::<f64>() / period as f64).min(0.5)
    }

    /// Round levels over which the bit error rate falls to about `floor`, in a run of so many `words`.
    pub fn default_levels(&self, words: u64) -> Vec<f64> {
        let floor = 200.0 / (words as f64 * self.trellis.code.k as f64);
        let reaching =
            |target: f64| gaussian::reaching(target, 0.0..24.0, &|level| self.union_bound(level));
        gaussian::round_levels(reaching(0.1), reaching(floor.min(1e-3)))
    }

    /// Decodes the same noise from its signs and from its values, calling `tick` after each.
    pub fn measure(&self, ebn0: f64, run: Run, mut tick: impl FnMut()) -> Level {
        let (k, p) = (
            self.trellis.code.k,
            uncoded_rate(ebn0 + 10.0 * self.rate().log10()),
        );
        let (mut rng, mut engine) = (run.rng(p), ConvolutionalEngine::new(&self.trellis));
        let (mut counts, mut unavoidable) = ([Counts::default(), Counts::default()], 0);
        for _ in 0..run.words {
            let message = Vec::from_iter((0..k).map(|_| rng.bool()));
            let sent = engine.encode(&message).expect(FITS);
            let soft =
                gaussian::receive(sent.iter().copied(), deviation(self.rate(), ebn0), &mut rng);
            // A value that was rounded to zero had either sign.
            let signs = viterbi::values_of(
                soft.iter()
                    .map(|&value| value < 0 || value == 0 && rng.bool()),
            );
            let answers = [&signs, &soft].map(|values| engine.decode(values).expect(FITS));
            for (counts, answer) in counts.iter_mut().zip(&answers) {
                let wrong_bits = answer
                    .iter()
                    .zip(&message)
                    .filter(|(found, sent)| found != sent)
                    .count();
                counts.add(Reception {
                    accepted: true,
                    wrong_bits,
                });
                tick();
            }
            let cost = |frame: &[bool]| {
                Viterbi::overruled(frame, &soft)
                    .iter()
                    .map(|&i| u32::from(soft[i].unsigned_abs()))
                    .sum::<u32>()
            };
            unavoidable += u64::from(
                answers[1] != message
                    && cost(&engine.encode(&answers[1]).expect(FITS)) <= cost(&sent),
            );
        }
        let [hard, point] = counts.map(|counts| counts.point(k, p, run));
        let unavoidable = Estimate::of_trials(unavoidable, run.words, run.z);
        Level {
            ebn0,
            hard,
            soft: Some(SoftPoint { point, unavoidable }),
        }
    }
}
