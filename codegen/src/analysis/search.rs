//! Decoding by search, for codes that correct more than their roots do.

use super::bounds::{LONG_CODE_ROWS, SHORT};
use super::information::{InformationSet, information_sets, weight_beyond};
use super::weights::MAX_DIMENSION;
use crate::algebra::{ball_volume, last_true};
use crate::code::BinaryCode;

/// The most steps a word for a code outside the range in which a search is always offered.
const MAX_STEPS: u64 = 1 << 22;
/// The most patterns in a table.
const LARGE_TABLE: u64 = 1 << 16;
/// The most patterns in a table, where that leaves no more than `FEW_STEPS`.
const SMALL_TABLE: u64 = 1 << 13;
const FEW_STEPS: u64 = 128;

/// A way to find up to t errors in a code without its extension bit. Positions are powers.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum ErrorSearch {
    /// Tries every pattern of up to t − `stored` errors and looks the rest up by its syndrome, of
    /// at most 64 bits.
    Lookup {
        /// The table holds every pattern up to this weight, from 1 to t.
        stored: usize,
    },
    /// Re-encodes from each set, with every pattern of up to `depth` errors in it.
    InformationSets {
        /// k positions each, ascending, that determine a codeword.
        sets: Vec<Vec<usize>>,
        /// Any t errors leave at most this many in one of the sets.
        depth: usize,
    },
}

impl ErrorSearch {
    /// The search with the fewest steps, if one is affordable.
    /// One always is when k or n − k is at most 24 and n at most 1,024.
    pub(crate) fn cheapest(code: &BinaryCode, t: usize) -> Option<Self> {
        let inner = code.inner();
        let (n, k) = (inner.n, inner.k);
        let steps = |search: &Self| search.steps(code, t);
        let lookup = |stored| (n - k <= 64).then_some(Self::Lookup { stored });
        let storable =
            |patterns| last_true(1, t.max(1), |stored| ball_volume(n, stored) <= patterns);
        let small = lookup(storable(SMALL_TABLE)).filter(|small| steps(small) <= FEW_STEPS);
        let fast = small.or_else(|| lookup(storable(LARGE_TABLE)));
        let sets = by_information_sets(&inner, t);

        let least = fast.iter().chain(&sets).map(steps).min()?;
        if least > MAX_STEPS && (k.min(n - k) > MAX_DIMENSION || n > SHORT) {
            return None;
        }
        fast.into_iter().chain(sets).min_by_key(steps)
    }

    /// The most look-ups, or operations on 64 bits of a word, that decoding one word takes.
    pub fn steps(&self, code: &BinaryCode, t: usize) -> u64 {
        let n = code.n - usize::from(code.is_extended());
        match self {
            Self::Lookup { stored } => ball_volume(n, t.saturating_sub(*stored)),
            Self::InformationSets { sets, depth } => set_steps(n, code.k, sets.len(), *depth),
        }
    }
}

/// Each set costs one encoding, and one addition for each pattern.
fn set_steps(n: usize, k: usize, sets: usize, depth: usize) -> u64 {
    let additions = ball_volume(k, depth).saturating_add(k as u64);
    additions.saturating_mul((sets * n.div_ceil(64)) as u64)
}

/// The information sets with the fewest steps for a code without extension, unless that is hopeless.
pub fn by_information_sets(code: &BinaryCode, t: usize) -> Option<ErrorSearch> {
    let (n, k) = (code.n, code.k);
    let hopeless = k > MAX_DIMENSION && ball_volume(k, t / n.div_ceil(k)) > MAX_STEPS;
    if hopeless || (n > SHORT && k > LONG_CODE_ROWS) {
        return None;
    }
    // With t + 1 disjoint sets one is free of errors, so more cannot help.
    let wanted = n.div_ceil(k).min(t + 1);
    let sets: Vec<InformationSet> = information_sets(&code.rows(), n).take(wanted).collect();
    let depth = |count: usize| {
        (0..k)
            .find(|&depth| weight_beyond(&sets[..count], depth) > t)
            .unwrap_or(k)
    };
    let count = (1..=sets.len()).min_by_key(|&count| set_steps(n, k, count, depth(count)))?;
    let positions = |set: &InformationSet| {
        let mut positions = set.echelon.pivots.clone();
        positions.sort_unstable();
        positions
    };
    Some(ErrorSearch::InformationSets {
        sets: sets[..count].iter().map(positions).collect(),
        depth: depth(count),
    })
}
