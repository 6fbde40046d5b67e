//! Weighs a fit against chance. All weights are in bits: −log₂ of a probability.

use std::collections::HashMap;
use std::hash::Hash;

use super::Samples;
use crate::algebra::{Echelon, Poly};

/// With this many samples, a chance factor common to all their differences has odds of about 1 in
/// 1,000, and each further sample halves that.
pub const ENOUGH_SAMPLES: usize = 12;
/// A fit must be 2^20 times likelier than an accident.
pub const ENOUGH_EVIDENCE: f64 = 20.0;
/// The most distinct samples that take part in a search.
pub const VOTERS: usize = 256;
/// The most samples whose independence is counted.
const WITNESSES: usize = 64;
/// The longest pattern, in bits, whose repeats make a word degenerate.
const LONGEST_PATTERN: usize = 1024;

/// The samples that fit a code, and those that do not.
pub struct Tally {
    /// The first distinct samples that fit.
    pub intact: Vec<Poly>,
    /// The lines that do not, ascending.
    pub corrupt: Vec<usize>,
    /// The weight of choosing which samples to ignore.
    pub excuses: f64,
}

impl Tally {
    /// Sorts the samples by `fits`. At most a quarter may fail it.
    pub fn new(samples: &Samples, mut fits: impl FnMut(&Poly) -> bool) -> Option<Self> {
        let (mut intact, mut corrupt) = (Vec::new(), Vec::new());
        let mut misses = 0;
        for (line, word) in &samples.words {
            let counted = intact.len() < WITNESSES;
            if !fits(word) {
                corrupt.push(*line);
                misses += usize::from(counted);
                if 4 * corrupt.len() > samples.words.len() {
                    return None;
                }
            } else if counted && !intact.contains(word) {
                intact.push(word.clone());
            }
        }
        corrupt.extend(&samples.overlong);
        corrupt.sort_unstable();
        Some(Self {
            excuses: choices(intact.len() + misses, misses),
            intact,
            corrupt,
        })
    }

    /// The intact samples that could have refuted a code. One that repeats a pattern, as all zeros
    /// and all ones do, fits many codes and proves nothing.
    pub fn witnesses(&self, width: usize) -> Vec<Poly> {
        let telling = |word: &&Poly| !is_degenerate(word, width);
        self.intact.iter().filter(telling).cloned().collect()
    }

    /// How many of the witnesses are not sums of others.
    pub fn draws(&self, width: usize) -> usize {
        rank(&self.witnesses(width))
    }

    /// The weight of `checks` bits in each of `draws` samples, when the code was chosen among 2^`freedom`,
    /// if that is too much for chance.
    pub fn evidence(&self, checks: usize, draws: usize, freedom: f64) -> Option<f64> {
        let evidence = (checks * draws) as f64 - freedom - self.excuses;
        (evidence >= ENOUGH_EVIDENCE).then_some(evidence)
    }
}

fn is_degenerate(word: &Poly, width: usize) -> bool {
    let breaks = (width / 32).min(4);
    (1..=(width / 3).min(LONGEST_PATTERN)).any(|period| {
        let differs = |&i: &usize| word.bit(i) != word.bit(i + period);
        (0..width - period).filter(differs).nth(breaks).is_none()
    })
}

/// log₂ C(`trials`, `misses`).
pub fn choices(trials: usize, misses: usize) -> f64 {
    (0..misses)
        .map(|i| ((trials - i) as f64 / (i + 1) as f64).log2())
        .sum()
}

/// The first `most` distinct samples, with their counts.
pub fn distinct(samples: &Samples, most: usize) -> Vec<(Poly, usize)> {
    let mut places = HashMap::new();
    let mut voters = Vec::new();
    for (_, word) in &samples.words {
        let place = *places.entry(word).or_insert(voters.len());
        if place == most {
            break;
        } else if place == voters.len() {
            voters.push((word.clone(), 0));
        }
        voters[place].1 += 1;
    }
    voters
}

/// The first two dozen distinct samples: enough to outvote the corrupt ones.
pub fn jury(samples: &Samples) -> Vec<Poly> {
    let voters = distinct(samples, 24).into_iter();
    voters.map(|(word, _)| word).collect()
}

/// Groups of one or two words, of which some group should be unmasked codewords. Differences are
/// free of any mask; the few samples that have too few are tried as they are, and as erased flash.
pub fn probes(samples: &Samples) -> Vec<Vec<Poly>> {
    let mut words = jury(samples);
    words.retain(|word| !is_degenerate(word, samples.width));
    let mut groups: Vec<Vec<Poly>> = words.chunks_exact(3).take(6).map(differences).collect();
    if (1..6).contains(&words.len()) {
        let (last, ones) = (
            &words[words.len().saturating_sub(2)..],
            Poly::all_ones(samples.width),
        );
        groups.push(last.to_vec());
        groups.push(last.iter().map(|word| word + &ones).collect());
        groups.extend((words.len() > 1).then(|| differences(&words[..2])));
    }
    groups
}

/// The most frequent of `values`, the first of them in a tie, and its count.
pub fn commonest<T: Eq + Hash + Clone>(values: &[T]) -> Option<(T, usize)> {
    let mut counts = HashMap::new();
    for value in values {
        *counts.entry(value).or_insert(0) += 1;
    }
    let best = values.iter().rev().max_by_key(|value| counts[value])?;
    Some((best.clone(), counts[best]))
}

/// The bits that are set in any of the `words`.
pub fn union(words: &[Poly]) -> Poly {
    let mut limbs = Vec::new();
    for word in words {
        limbs.resize(limbs.len().max(word.limbs().len()), 0);
        for (all, limb) in limbs.iter_mut().zip(word.limbs()) {
            *all |= limb;
        }
    }
    Poly::from_limbs(limbs)
}

/// The bits that are not the same in all the `words`.
pub fn varying(words: &[Poly]) -> Poly {
    union(&differences(words))
}

/// Each of the `words` but the first, plus the first. A mask that they share is gone from these.
pub fn differences(words: &[Poly]) -> Vec<Poly> {
    words.iter().skip(1).map(|word| word + &words[0]).collect()
}

/// How many of the `words` are not sums of others.
pub fn rank(words: &[Poly]) -> usize {
    Echelon::new(words).rank()
}

/// The greatest common divisor of the `words` without its factors x, and the number of those.
pub fn shared_factor(words: &[Poly]) -> (Poly, usize) {
    let shared = words.iter().fold(
        Poly::zero(),
        |g, word| if g.is_one() { g } else { word.gcd(&g) },
    );
    let zeros = shared.ones().next().unwrap_or(0);
    (&shared >> zeros, zeros)
}
