//! Soft decisions. docs/mathematics.md has the method, and `analysis::SoftSearch` says how far it looks.

use std::ops::RangeInclusive;

use crate::algebra::Poly;
use crate::analysis::{FULL_ORDER, Failure, MARGIN_SHARE, SoftDecoded, SoftSearch};
use crate::code::Misuse;
use crate::engine::Engine;

/// The cheapest changes found so far that make a codeword of the signs. The first found wins a tie.
struct Best {
    cost: u32,
    changes: Option<Poly>,
}

/// A check matrix whose pivots are the least sure bits that can be.
struct Statistics {
    /// The other bits, from the least sure: the power of each, its size, and the pivots that it flips.
    free: Vec<(usize, u32, u64)>,
    /// The power of each pivot, and for each nibble of the pivots what flipping them costs.
    pivots: [usize; 64],
    costs: Vec<[u32; 16]>,
}

impl Engine {
    /// The cheapest codeword found for n values, highest power first. A positive value is a 0.
    pub fn decode_soft(&mut self, soft: &[i8]) -> Result<SoftDecoded, Failure> {
        let (coder, room) = (&*self.coder, &mut self.room);
        let (Ok(binary), Some(search)) = (coder.binary(), coder.codec.soft_search) else {
            return Err(Misuse::NotOffered.into());
        };
        let (code, n) = (&binary.code, binary.code.n);
        if soft.len() != n {
            return Err(Misuse::LengthMismatch.into());
        }
        let size = |power: usize| u32::from(soft[n - 1 - power].unsigned_abs());
        let those = |test: fn(i8) -> bool| {
            Poly::from_exponents((0..n).rev().filter(|&power| test(soft[n - 1 - power])))
        };
        let (signs, erased) = (those(|value| value < 0), those(|value| value == 0));
        let mut weakest: Vec<usize> = (0..n).rev().collect();
        weakest.sort_by_key(|&power| size(power));

        // An erased bit is wrong in just one of the first two trials, so one of them has at most half wrong.
        let bits = if let SoftSearch::Chase { bits } = search {
            bits
        } else {
            0
        };
        let chosen = |choice: usize| {
            Poly::from_exponents(
                (0..bits)
                    .filter(|bit| choice >> bit & 1 == 1)
                    .map(|bit| weakest[bit]),
            )
        };
        let first = [
            Some(Poly::zero()),
            Some(erased).filter(|erased| !erased.is_zero()),
        ];
        let mut best = Best {
            cost: u32::MAX,
            changes: None,
        };
        let settled = first
            .into_iter()
            .flatten()
            .chain((1..1 << bits).map(chosen))
            .any(|flips| {
                if let Ok(errors) = coder.errors_in(&(&signs + &flips), room) {
                    let changes = &errors + &flips;
                    best.enter(changes.ones().map(size).sum(), || changes);
                }
                // Any other codeword differs from the best in the code's distance, so it changes many that the best leaves.
                best.changes.as_ref().is_some_and(|changes| {
                    let others = weakest.iter().filter(|&&power| !changes.bit(power));
                    let others =
                        others.take(coder.codec.distance.value.saturating_sub(changes.weight()));
                    best.cost <= others.map(|&power| size(power)).sum()
                })
            });
        if let (SoftSearch::OrderedStatistics { order }, false) = (search, settled) {
            let (statistics, rest) = Statistics::new(
                binary.narrow_columns(),
                &(&signs + &code.mask),
                &weakest,
                size,
            );
            let (free, flipped) = (&statistics.free, &mut Vec::new());
            statistics.search(
                rest,
                [0; 2],
                free,
                0..=order.min(FULL_ORDER),
                flipped,
                &mut best,
            );
            if order > FULL_ORDER {
                let pivots = statistics.pivots[..n - code.k].iter();
                let margin = pivots.map(|&power| size(power)).sum::<u32>() / MARGIN_SHARE;
                statistics.search(
                    rest,
                    [0, margin],
                    free,
                    FULL_ORDER + 1..=order,
                    flipped,
                    &mut best,
                );
            }
        }

        let changes = best.changes.ok_or(Failure::Uncorrectable)?;
        let codeword = &signs + &changes;
        Ok(SoftDecoded {
            message: code.message_of(&(&codeword + &code.mask)),
            codeword,
            positions: changes.ones().filter(|&power| size(power) > 0).collect(),
            cost: best.cost,
        })
    }

    /// Whether the errors of `found` and the erasures among the `soft` values are so few that it is no guess.
    pub fn is_sure(&self, soft: &[i8], found: &SoftDecoded) -> bool {
        let (errors, erased) = (
            found.positions.len(),
            soft.iter().filter(|&&value| value == 0).count(),
        );
        errors <= self.codec().t && 2 * errors + erased < self.codec().distance.value
    }
}

impl Best {
    #[inline(always)]
    fn enter(&mut self, cost: u32, changes: impl FnOnce() -> Poly) {
        if cost < self.cost {
            (self.cost, self.changes) = (cost, Some(changes()));
        }
    }
}

impl Statistics {
    /// Also gives the pivots to flip to make a codeword of `word`.
    fn new(
        columns: &[u64],
        word: &Poly,
        weakest: &[usize],
        size: impl Fn(usize) -> u32,
    ) -> (Self, u64) {
        let mut reduced: Vec<u64> = weakest.iter().map(|&power| columns[power]).collect();
        reduced.push(
            word.ones()
                .fold(0, |syndrome, power| syndrome ^ columns[power]),
        );
        let (mut free, mut pivots, mut used) = (Vec::new(), [0; 64], 0_u64);
        for (index, &power) in weakest.iter().enumerate() {
            let column = reduced[index];
            if column & !used == 0 {
                free.push((power, size(power), column));
                continue;
            }
            let bit = (column & !used).trailing_zeros();
            (pivots[bit as usize], used) = (power, used | 1 << bit);
            for other in &mut reduced[index + 1..] {
                *other ^= (column ^ 1 << bit) & (*other >> bit & 1).wrapping_neg();
            }
        }
        let costs = pivots
            .chunks(4)
            .take(used.count_ones().div_ceil(4) as usize)
            .map(|powers| {
                let mut costs = [0; 16];
                for nibble in 1..16_usize {
                    costs[nibble] = costs[nibble & (nibble - 1)]
                        + size(powers[nibble.trailing_zeros() as usize]);
                }
                costs
            });
        (
            Self {
                costs: costs.collect(),
                free,
                pivots,
            },
            reduced[weakest.len()],
        )
    }

    /// Enters the codeword that flips the bits `flipped`, at a `cost`, and the pivots `rest`. Then those that flip some of
    /// the `free` bits as well, while that is cheaper than the best by the `margin`. Each has one of the `counts` of flips.
    fn search(
        &self,
        rest: u64,
        [cost, margin]: [u32; 2],
        free: &[(usize, u32, u64)],
        counts: RangeInclusive<usize>,
        flipped: &mut Vec<usize>,
        best: &mut Best,
    ) {
        if flipped.len() >= *counts.start() {
            let nibbles = self.costs.iter().zip((0..).step_by(4));
            let total = nibbles.fold(cost, |sum, (costs, at): (_, u32)| {
                sum + costs[(rest >> at) as usize % 16]
            });
            best.enter(total, || {
                let pivots = (0..64)
                    .filter(|bit| rest >> bit & 1 == 1)
                    .map(|bit| self.pivots[bit]);
                Poly::from_exponents(pivots.chain(flipped.iter().copied()))
            });
        }
        for (index, &(power, size, column)) in free.iter().enumerate() {
            if flipped.len() == *counts.end() || margin + cost + size >= best.cost {
                break;
            }
            flipped.push(power);
            self.search(
                rest ^ column,
                [cost + size, margin],
                &free[..index],
                counts.clone(),
                flipped,
                best,
            );
            flipped.pop();
        }
    }
}
