//! Interleaved timing.

use std::time::{Duration, Instant};

use anyhow::Result;
use fastrand::Rng;

/// The untimed start of a turn, which brings back the tables that other trials have evicted.
const WARM_UP: Duration = Duration::from_micros(500);
const SAMPLES_PER_TURN: usize = 4;
const MIN_ROUNDS: usize = 5;

/// Something to time.
pub trait Trial {
    /// Called at the start of each turn.
    fn select(&self) {}

    /// Runs once on fresh input and checks the answers. Returns nanoseconds for each item.
    fn sample(&mut self, rng: &mut Rng) -> Result<f64>;
}

/// Gives the trials short turns in random order for `budget`, and returns each one's time.
pub fn race(trials: &mut [Box<dyn Trial>], budget: Duration) -> Result<Vec<f64>> {
    let mut rng = Rng::with_seed(1);
    let mut samples = vec![Vec::new(); trials.len()];
    let mut order: Vec<usize> = (0..trials.len()).collect();
    let (start, mut rounds) = (Instant::now(), 0);
    while rounds < MIN_ROUNDS || start.elapsed() < budget {
        rng.shuffle(&mut order);
        for &index in &order {
            let trial = &mut trials[index];
            trial.select();
            let turn = Instant::now();
            while turn.elapsed() < WARM_UP {
                trial.sample(&mut rng)?;
            }
            for _ in 0..SAMPLES_PER_TURN {
                samples[index].push(trial.sample(&mut rng)?);
            }
        }
        rounds += 1;
    }
    Ok(samples.into_iter().map(lower_quartile).collect())
}

/// Other work only ever slows a sample, while the least would reward a lucky batch of errors.
pub fn lower_quartile(mut samples: Vec<f64>) -> f64 {
    samples.sort_by(f64::total_cmp);
    samples[samples.len() / 4]
}

/// The time that `work` takes, with one reading of the clock.
pub fn nanoseconds(work: impl FnOnce()) -> f64 {
    let start = Instant::now();
    work();
    start.elapsed().as_nanos() as f64
}

/// `value` to three significant figures, or to the unit if it has more.
pub fn figure(value: f64) -> String {
    let decimals = (2.0 - value.abs().log10().floor()).clamp(0.0, 4.0) as usize;
    format!("{value:.decimals$}")
}
