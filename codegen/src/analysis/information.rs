//! Information sets, and Brouwer and Zimmermann's search for light codewords with them.

use super::bounds::Bounds;
use crate::algebra::{Echelon, Poly, binomial};

/// k positions that determine a codeword.
pub(super) struct InformationSet {
    /// The generator matrix that is the identity on those positions, its pivots.
    pub echelon: Echelon,
    /// How many of the positions belong to earlier sets too.
    pub overlap: usize,
}

/// Information sets of the code that `rows` span, each with as many unused positions as it can take.
pub(super) fn information_sets(
    rows: &[Poly],
    n: usize,
) -> impl Iterator<Item = InformationSet> + '_ {
    let mut used = vec![false; n];
    std::iter::from_fn(move || {
        let positions = |wanted: bool| {
            let used = &used;
            (0..n).rev().filter(move |&p| used[p] == wanted)
        };
        let echelon = Echelon::on_columns(rows, positions(false).chain(positions(true)));
        let overlap = echelon.pivots.iter().filter(|&&p| used[p]).count();
        echelon.pivots.iter().for_each(|&p| used[p] = true);
        (overlap < rows.len()).then_some(InformationSet { echelon, overlap })
    })
}

/// The least weight of a word that has more than `depth` ones in every one of `sets`.
pub(super) fn weight_beyond(sets: &[InformationSet], depth: usize) -> usize {
    sets.iter()
        .map(|set| (depth + 1).saturating_sub(set.overlap))
        .sum()
}

/// Lists the codewords with one, two, … ones in each information set, until the bounds meet or
/// `budget` limb operations would be passed. Any codeword not yet listed is heavy in every set.
///
/// The rotations of one set are all information sets of a `cyclic` code, so that one is enough.
pub(super) fn brouwer_zimmermann(
    rows: &[Poly],
    n: usize,
    cyclic: bool,
    bounds: &mut Bounds,
    mut budget: u64,
) {
    let (k, width) = (rows.len(), n.div_ceil(64));
    // A set that is mostly overlap would raise the bound only at depths out of reach.
    let wanted = if cyclic { 1 } else { (n + k / 2) / k };
    let sets: Vec<InformationSet> = information_sets(rows, n).take(wanted).collect();
    for depth in 1..=k {
        let cost = binomial(k, depth).saturating_mul((width * sets.len()) as u64);
        if bounds.meet() || cost > budget {
            return;
        }
        budget -= cost;
        for set in &sets {
            let mut walk = Walk::new(&set.echelon.rows, width, depth, bounds);
            walk.descend(depth, k);
            if bounds.meet() {
                return;
            }
        }
        bounds.raise(match depth {
            _ if depth == k => n,
            _ if cyclic => (n * (depth + 1)).div_ceil(k),
            _ => weight_beyond(&sets, depth),
        });
    }
}

/// The sums of a fixed number of rows.
struct Walk<'a> {
    rows: Box<[u64]>,
    width: usize,
    /// For each number of rows still to add, the sum so far.
    sums: Box<[u64]>,
    upper: u32,
    bounds: &'a mut Bounds,
}

impl<'a> Walk<'a> {
    fn new(rows: &[Poly], width: usize, depth: usize, bounds: &'a mut Bounds) -> Self {
        let mut flat = vec![0; rows.len() * width];
        for (padded, row) in flat.chunks_mut(width).zip(rows) {
            padded[..row.limbs().len()].copy_from_slice(row.limbs());
        }
        Self {
            rows: flat.into(),
            width,
            sums: vec![0; (depth + 1) * width].into(),
            upper: bounds.upper as u32,
            bounds,
        }
    }

    /// Adds each choice of `left` more rows from the first `below`.
    fn descend(&mut self, left: usize, below: usize) {
        let (width, mut row) = (self.width, left - 1);
        let (from, to) = (left * width, (left - 1) * width);
        while row < below {
            let (mut i, mut weight) = (0, 0);
            while i < width {
                let limb = self.sums[from + i] ^ self.rows[row * width + i];
                self.sums[to + i] = limb;
                weight += limb.count_ones();
                i += 1;
            }
            if weight < self.upper {
                self.upper = weight;
                self.bounds
                    .offer(Poly::from_limbs(self.sums[to..from].to_vec()));
            }
            if left > 1 {
                self.descend(left - 1, row);
                if self.bounds.meet() {
                    return;
                }
            }
            row += 1;
        }
    }
}
