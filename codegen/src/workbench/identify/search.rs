//! Finds the generator that most samples share.
//!
//! The difference of two samples is free of any constant mask, so it is a multiple of g, and the
//! gcd of a few differences is g itself. Corrupt samples spoil a gcd, so small random subsets
//! propose generators and all the samples vote on them (RANSAC).

use std::collections::HashSet;

use fastrand::Rng;

use super::evidence::{ENOUGH_SAMPLES, VOTERS, choices, distinct, union};
use super::{Reading, Samples};
use crate::algebra::{Echelon, Poly};

/// One way to explain the samples.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Model {
    /// The order of the bits.
    pub reading: Reading,
    /// The constant bits after the word.
    pub padding: usize,
    /// Whether the word ends with an overall parity bit.
    pub extended: bool,
    /// The generator.
    pub g: Poly,
}

impl Model {
    /// n − k.
    pub fn redundancy(&self) -> usize {
        self.g.degree().unwrap_or(0) + usize::from(self.extended)
    }

    /// The check bits and padding by which a word differs from the codeword with its message bits:
    /// the same for all the words of a masked code, and then the mask.
    pub fn residue(&self, word: &Poly) -> Poly {
        let body = word >> self.padding;
        let mut residue = &(&body >> usize::from(self.extended)) % &self.g;
        if self.extended {
            residue = &residue << 1;
            if (body.weight() + residue.weight()) % 2 == 1 {
                residue.flip(0);
            }
        }
        &(&residue << self.padding) + &word.low(self.padding)
    }
}

/// A model that at least three quarters of the samples fit, and how well they support it.
#[derive(Clone, Debug)]
pub struct Fit {
    /// The explanation.
    pub model: Model,
    /// [`Model::residue`] of the samples that fit.
    pub residue: Poly,
    /// One of the samples that fit, in the model's reading.
    pub example: Poly,
    /// The bits that differ among the samples that fit.
    pub varying: Poly,
    /// The distinct samples that fit.
    pub distinct: usize,
    /// The dimension of the space that their differences span.
    pub rank: usize,
    /// The dimension that they would span if every message were among them.
    pub dimension: usize,
    /// The differences that each had their own chance to refute a too large g.
    pub draws: usize,
    /// −log₂ of the chance that random words would fit some generator of this degree as well.
    pub evidence: f64,
}

impl Fit {
    /// The evidence, with one more check for a constant bit at either end, which may be an
    /// extension bit. Further ones are not counted, or padding would outweigh g.
    fn score(&self, width: usize) -> f64 {
        let constant_end = self.model.padding > 0 || self.varying.bit_len() < width;
        self.evidence
            + if constant_end {
                self.draws as f64 - 1.0
            } else {
                0.0
            }
    }

    /// The bits inside the word that are the same in every sample, which random messages lack.
    pub fn fixed_bits(&self) -> usize {
        self.varying.bit_len() - self.model.padding - self.varying.weight()
    }

    /// Whether the messages have constant bits, as text does.
    pub fn is_structured(&self) -> bool {
        self.fixed_bits() > 0 && self.rank < self.dimension
    }

    /// The linear checks that the samples obey beyond g, if chance is no explanation for them.
    pub fn further_checks(&self) -> usize {
        let (rows, columns) = (
            self.distinct - 1,
            self.dimension.saturating_sub(self.fixed_bits()),
        );
        let lacking = rows.min(columns).saturating_sub(self.rank);
        // About −log₂ of the chance that a random matrix lacks so much rank.
        if lacking * (lacking + rows.abs_diff(columns)) >= 20 {
            lacking
        } else {
            0
        }
    }
}

/// The distinct samples in one reading, each with the number of times that it occurs.
type Voters = Vec<(Poly, usize)>;

/// The best supported models, which all score the same, plainest first, and their lead in bits
/// over the next best.
pub fn best_fits(samples: &Samples) -> (Vec<Fit>, f64) {
    let voters = distinct(samples, VOTERS);
    let read = |reading: Reading| -> Voters {
        voters
            .iter()
            .map(|(word, count)| (reading.apply(word, samples.width), *count))
            .collect()
    };
    let readings: Vec<_> = Reading::all(samples.width)
        .iter()
        .map(|&reading| (reading, read(reading)))
        .collect();
    let ballots: Vec<usize> = voters
        .iter()
        .enumerate()
        .flat_map(|(i, &(_, count))| std::iter::repeat_n(i, count))
        .collect();

    let mut rng = Rng::with_seed(0);
    let mut tried = HashSet::new();
    let mut fits: Vec<Fit> = Vec::new();
    // A reading and its mirror image fit alike, so they are tried as a pair.
    let mut poll = |pair: &[(Reading, Voters)], subset: &[usize], fits: &mut Vec<Fit>| {
        for (reading, voters) in pair {
            let words: Vec<&Poly> = subset.iter().map(|&i| &voters[i].0).collect();
            for model in propose(*reading, &words) {
                let residue = model.residue(words[0]);
                if tried.insert((model.clone(), residue.clone())) {
                    fits.extend(vote(model, residue, voters, samples));
                }
            }
        }
    };
    // A gcd of long words is costly, and neither corrupt samples nor wrong readings share a large factor.
    let settled =
        |fit: &Fit| samples.width > 512 && fit.model.redundancy() >= 24 && fit.draws >= 16;
    'search: for round in 0..(400_000 / samples.width.max(1)).clamp(48, 192) {
        // Large subsets rarely share a chance factor, and small ones rarely hold a corrupt sample.
        let size = [8, 5, 4][round % 3];
        // Drawing by frequency finds the few words of a short code among corrupt ones; drawing
        // evenly gets past an idle word that fills a capture.
        let subset: Vec<usize> = if round % 2 == 0 {
            let mut all: Vec<usize> = (0..voters.len()).collect();
            rng.shuffle(&mut all);
            all.truncate(size);
            all
        } else {
            (0..size)
                .filter_map(|_| rng.choice(&ballots).copied())
                .collect()
        };
        for pair in readings.chunks(2) {
            poll(pair, &subset, &mut fits);
            if let Some(fit) = fits.iter().find(|fit| settled(fit)) {
                // A few words may end in the same bit by chance, which hides one reading of a pair.
                let (_, voters) = &readings[fit.model.reading as usize];
                let is_inlier = |&i: &usize| fit.model.residue(&voters[i].0) == fit.residue;
                let inliers: Vec<usize> = (0..voters.len()).filter(is_inlier).take(24).collect();
                poll(pair, &inliers, &mut fits);
                break 'search;
            }
        }
    }
    // A rare flag must not pass for an error, though setting it aside leaves constant bits.
    let whole = fits.iter().filter(|fit| fit.distinct == voters.len());
    let checks = whole.map(|fit| fit.model.redundancy()).max().unwrap_or(0);
    fits.retain(|fit| fit.distinct == voters.len() || fit.model.redundancy() > checks);
    let score = |fit: &Fit| fit.score(samples.width);
    let best = fits.iter().map(score).fold(f64::MIN, f64::max);
    let (mut fits, rivals): (Vec<Fit>, Vec<Fit>) =
        fits.into_iter().partition(|fit| score(fit) > best - 1e-6);
    fits.sort_by_key(|fit| (fit.model.reading as usize, fit.model.extended));
    (
        fits,
        best - rivals.iter().map(score).fold(f64::NEG_INFINITY, f64::max),
    )
}

/// The smallest plain code and the smallest extended code that hold the words, under some mask.
fn propose(reading: Reading, words: &[&Poly]) -> Vec<Model> {
    let differences: Vec<Poly> = words.iter().map(|&word| word + words[0]).collect();
    let Some(padding) = differences.iter().filter_map(|d| d.ones().next()).min() else {
        return Vec::new();
    };
    let even = differences.iter().all(|d| d.weight() % 2 == 0);
    let model = |extended: bool| {
        let shift = padding + usize::from(extended);
        let g = differences
            .iter()
            .fold(Poly::zero(), |g, d| (d >> shift).gcd(&g));
        (g.bit(0) && g.degree() > Some(0)).then_some(Model {
            reading,
            padding,
            extended,
            g,
        })
    };
    model(false)
        .into_iter()
        .chain(even.then(|| model(true)).flatten())
        .collect()
}

fn vote(model: Model, residue: Poly, voters: &Voters, samples: &Samples) -> Option<Fit> {
    let total: usize = voters.iter().map(|(_, count)| count).sum();
    let (mut inliers, mut counts) = (Vec::new(), Vec::new());
    let mut outliers = 0;
    for (word, count) in voters {
        if model.residue(word) == residue {
            inliers.push(word);
            counts.push(*count);
        } else {
            outliers += count;
            if 4 * outliers > total {
                return None;
            }
        }
    }
    let differences: Vec<Poly> = inliers.iter().map(|&word| word + inliers[0]).collect();
    let varying = union(&differences);
    let dimension = (varying.degree()? + 1 - model.padding).checked_sub(model.redundancy())?;
    // Any two words make a code of dimension 1. Only a repetition code is more than an accident.
    if dimension == 1 && model.g.weight() != model.g.bit_len() {
        return None;
    }
    let rank = Echelon::new(&differences).rank();
    // Repeats and sums of other samples say nothing new of g, unless the samples span the whole code, or
    // enough of it to rule out a chance factor. Then each one was a chance to fall outside it, unless it is an
    // idle word far more frequent than the rest.
    let is_spanned = rank == dimension && !samples.has_constant_byte(&varying);
    let (draws, trials, misses) = if is_spanned || rank + 1 >= ENOUGH_SAMPLES {
        counts.sort_unstable();
        let usual = 3 * counts[(counts.len() - 1) / 2];
        let fitting: usize = counts.iter().map(|&count| count.min(usual)).sum();
        (fitting - 1, fitting + outliers, outliers)
    } else {
        (rank, voters.len(), voters.len() - inliers.len())
    };
    // Choosing g costs one draw, and choosing which samples to ignore log₂ C(trials, misses) bits.
    let evidence = model.redundancy() as f64 * (draws as f64 - 1.0) - choices(trials, misses);
    Some(Fit {
        model,
        residue,
        example: inliers[0].clone(),
        varying,
        distinct: inliers.len(),
        rank,
        dimension,
        draws,
        evidence,
    })
}
