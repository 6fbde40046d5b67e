//! The noise: a two-state Markov chain, of which both channels are cases.

use fastrand::Rng;

/// A Gilbert channel. Bits pass unharmed in the good state and flip at random in the bad one.
#[derive(Clone, Copy, Debug)]
pub struct Channel {
    /// The chance of going from the good state to the bad one after a bit.
    pub enter: f64,
    /// The chance of going back.
    pub leave: f64,
    /// The chance that a bit flips in the bad state.
    pub flip: f64,
}

impl Channel {
    /// Flips each bit independently with probability `p`.
    pub fn symmetric(p: f64) -> Self {
        // The next state is bad with probability p whatever the present one, so there is no memory.
        Self {
            enter: p,
            leave: 1.0 - p,
            flip: 1.0,
        }
    }

    /// Replaces runs of `length` bits on average with random bits, so that a share `p` of all bits
    /// flips. `None` if `p` exceeds [`Self::burst_limit`].
    pub fn burst(p: f64, length: f64) -> Option<Self> {
        let leave = 1.0 / length;
        let enter = (leave * 2.0 * p / (1.0 - 2.0 * p)).min(1.0);
        (p <= Self::burst_limit(length)).then_some(Self {
            enter,
            leave,
            flip: 0.5,
        })
    }

    /// The error rate of bursts of mean `length` that are one bit apart.
    pub fn burst_limit(length: f64) -> f64 {
        0.5 * length / (length + 1.0)
    }

    /// The share of time spent in the bad state.
    pub fn bad_share(&self) -> f64 {
        self.enter / (self.enter + self.leave)
    }

    /// The bits that flip in one word, in the order sent.
    ///
    /// Each word starts from the stationary distribution, which makes words independent, as the
    /// confidence intervals assume.
    pub fn errors(&self, bits: usize, rng: &mut Rng) -> Vec<usize> {
        let mut errors = Vec::new();
        let mut bad = rng.f64() < self.bad_share();
        let mut at = 0;
        while at < bits {
            let stay = geometric(if bad { self.leave } else { self.enter }, rng);
            let end = at.saturating_add(stay).min(bits);
            if bad {
                errors.extend((at..end).filter(|_| rng.f64() < self.flip));
            }
            (at, bad) = (end, !bad);
        }
        errors
    }
}

/// The number of trials up to and including the first success.
fn geometric(success: f64, rng: &mut Rng) -> usize {
    if success <= 0.0 {
        return usize::MAX;
    }
    let failures = (-rng.f64()).ln_1p() / (-success).ln_1p();
    (failures as usize).saturating_add(1)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The share of bits that flip, and the share of flips that directly follow another.
    fn measure(channel: Channel) -> (f64, f64) {
        let mut rng = Rng::with_seed(1);
        let (mut flips, mut pairs) = (0, 0);
        for _ in 0..1000 {
            let errors = channel.errors(1000, &mut rng);
            flips += errors.len();
            pairs += errors.windows(2).filter(|w| w[1] == w[0] + 1).count();
        }
        (flips as f64 / 1e6, pairs as f64 / flips as f64)
    }

    #[test]
    fn both_channels_have_the_rate_asked_for_and_only_one_has_memory() {
        let (rate, follow) = measure(Channel::symmetric(0.05));
        assert!((rate - 0.05).abs() < 0.001 && (follow - 0.05).abs() < 0.005);
        let (rate, follow) = measure(Channel::burst(0.05, 8.0).unwrap());
        assert!((rate - 0.05).abs() < 0.003 && (follow - 7.0 / 16.0).abs() < 0.01);
    }

    #[test]
    fn certain_channels_flip_nothing_or_everything() {
        assert_eq!(measure(Channel::symmetric(0.0)).0, 0.0);
        assert_eq!(measure(Channel::symmetric(1.0)).0, 1.0);
    }
}
