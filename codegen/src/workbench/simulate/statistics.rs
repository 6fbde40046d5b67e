//! Rates with their confidence intervals.

/// A measured rate and the interval around it.
#[derive(Clone, Copy, Debug)]
pub struct Estimate {
    /// How many events were seen.
    pub count: u64,
    /// Events per trial.
    pub rate: f64,
    /// The lower end of the interval.
    pub low: f64,
    /// The upper end of the interval.
    pub high: f64,
}

impl Estimate {
    /// The rate of independent events, with Wilson's score interval of `z` standard deviations.
    pub fn of_trials(count: u64, trials: u64, z: f64) -> Self {
        Self::wilson(count, count as f64 / trials as f64, trials as f64, z)
    }

    /// The rate of wrong bits, from the sum and the sum of squares of the wrong bits in each word.
    ///
    /// Wrong bits come several to a word, so they are not independent trials. The interval uses
    /// the number of independent trials that would have the variance observed (Kish's effective
    /// sample size), and one trial a word when nothing was observed.
    pub fn of_clusters(sum: u64, squares: f64, words: u64, bits: usize, z: f64) -> Self {
        let (words, bits) = (words as f64, bits as f64);
        let rate = sum as f64 / (words * bits);
        let variance = squares / (words * bits * bits) - rate * rate;
        let per_word = if variance > 0.0 {
            rate * (1.0 - rate) / variance
        } else {
            1.0
        };
        Self::wilson(sum, rate, words * per_word.clamp(1.0, bits), z)
    }

    fn wilson(count: u64, rate: f64, trials: f64, z: f64) -> Self {
        let weight = z * z / trials;
        let centre = (rate + weight / 2.0) / (1.0 + weight);
        let half = (weight * rate * (1.0 - rate) + weight * weight / 4.0).sqrt() / (1.0 + weight);
        let low = if count == 0 {
            0.0
        } else {
            (centre - half).clamp(0.0, rate)
        };
        Self {
            count,
            rate,
            low,
            high: (centre + half).clamp(rate, 1.0),
        }
    }
}

/// The z for which a normal variable lies within z standard deviations with this probability.
pub fn normal_quantile(confidence: f64) -> f64 {
    // erf(z / √2) = √(2/π) · exp(−z²/2) · Σ z^(2i+1) / (2i+1)!!, which has no cancellation.
    let within = |z: f64| {
        let terms = (1..200).scan(z, |term, i| {
            *term *= z * z / f64::from(2 * i + 1);
            Some(*term)
        });
        (z + terms.sum::<f64>()) * (-z * z / 2.0).exp() * std::f64::consts::FRAC_2_PI.sqrt()
    };
    let (mut low, mut high) = (0.0, 8.0);
    for _ in 0..50 {
        let middle = (low + high) / 2.0;
        *(if within(middle) < confidence {
            &mut low
        } else {
            &mut high
        }) = middle;
    }
    low
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn quantiles_are_those_of_the_normal_tables() {
        for (confidence, z) in [(0.9, 1.644_854), (0.95, 1.959_964), (0.999, 3.290_527)] {
            assert!((normal_quantile(confidence) - z).abs() < 1e-5);
        }
    }

    #[test]
    fn the_ends_of_an_interval_are_z_deviations_from_the_rate() {
        let estimate = Estimate::of_trials(81, 263, 1.96);
        for p in [estimate.low, estimate.high] {
            let deviation = (p * (1.0 - p) / 263.0).sqrt();
            assert!(((estimate.rate - p).abs() / deviation - 1.96).abs() < 1e-9);
        }
    }

    #[test]
    fn bits_that_fail_together_count_as_one_trial() {
        let words = Estimate::of_trials(10, 1000, 1.96);
        let bits = Estimate::of_clusters(10 * 8, 10.0 * 64.0, 1000, 8, 1.96);
        assert!((words.low - bits.low).abs() < 1e-12 && (words.high - bits.high).abs() < 1e-12);
    }
}
