//! The plain soft decoder. It works on the generator matrix, where generated code works on syndromes.

use crate::algebra::{Echelon, Poly, sort_by_key};
use crate::analysis::{Codec, FULL_ORDER, MARGIN_SHARE, SoftSearch};
use crate::code::{BinaryCode, Code};

/// A codeword, and how far the soft values are from it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SoftDecoded {
    /// The message.
    pub message: Poly,
    /// The word, mask included.
    pub codeword: Poly,
    /// The signs that it overrules, as ascending powers. An erasure has no sign.
    pub positions: Vec<usize>,
    /// The sum of their sizes.
    pub cost: u32,
}

/// The soft decoder of a binary code.
#[derive(Clone, Debug)]
pub struct SoftDecoder<'a> {
    codec: &'a Codec,
    code: &'a BinaryCode,
    search: SoftSearch,
    /// The generator matrix, if the search needs it.
    rows: Vec<Poly>,
    stops_early: bool,
}

/// The cheapest changes found so far that make a codeword of the signs. The first found wins a tie.
struct Contest<'a> {
    /// By power.
    sizes: &'a [u32],
    best: Option<(u32, Poly)>,
}

impl Contest<'_> {
    fn least(&self) -> u32 {
        self.best.as_ref().map_or(u32::MAX, |(cost, _)| *cost)
    }

    fn enter(&mut self, changes: &Poly) {
        let least = self.least();
        let add = |cost, power: usize| Some(cost + self.sizes[power]).filter(|&sum| sum < least);
        if let Some(cost) = changes.ones().try_fold(0, add).filter(|&sum| sum < least) {
            self.best = Some((cost, changes.clone()));
        }
    }

    /// Enters `changes`, and its sums with up to `most` of `rows`.
    fn enter_sums(&mut self, changes: &mut Poly, rows: &[Poly], most: usize) {
        self.enter(changes);
        for (i, row) in rows.iter().enumerate().filter(|_| most > 0) {
            *changes += row;
            self.enter_sums(changes, &rows[..i], most - 1);
            *changes += row;
        }
    }

    /// The same for `fewest` to `most` of `rows`, each with its size, while those add up with `margin` to less than the best.
    fn enter_deep(
        &mut self,
        changes: &mut Poly,
        rows: &[(&Poly, u32)],
        [fewest, most]: [usize; 2],
        margin: u32,
    ) {
        if fewest == 0 {
            self.enter(changes);
        }
        for (i, &(row, size)) in rows.iter().enumerate() {
            if most > 0 && margin + size < self.least() {
                *changes += row;
                self.enter_deep(
                    changes,
                    &rows[..i],
                    [fewest.saturating_sub(1), most - 1],
                    margin + size,
                );
                *changes += row;
            }
        }
    }

    /// Any other codeword differs from the best in `distance` bits, so it changes many that the best leaves.
    fn is_settled(&self, weakest: &[usize], distance: usize) -> bool {
        self.best.as_ref().is_some_and(|(cost, changes)| {
            let others = weakest.iter().filter(|&&power| !changes.bit(power));
            let others = others.take(distance.saturating_sub(changes.weight()));
            *cost <= others.map(|&power| self.sizes[power]).sum()
        })
    }
}

impl Codec {
    /// The soft decoder, which a binary code has unless it corrects bursts.
    pub fn soft(&self) -> Option<SoftDecoder<'_>> {
        let (Code::Binary(code), Some(search)) = (&self.code, self.soft_search) else {
            return None;
        };
        Some(SoftDecoder {
            codec: self,
            code,
            search,
            rows: match search {
                SoftSearch::OrderedStatistics { .. } => code.rows(),
                SoftSearch::Chase { .. } => Vec::new(),
            },
            stops_early: true,
        })
    }
}

impl SoftDecoder<'_> {
    /// Its search.
    pub fn search(&self) -> SoftSearch {
        self.search
    }

    /// The same decoder, which goes on when it has proved its answer the best. Tests hold the proofs to it.
    #[must_use]
    pub fn without_proofs(self) -> Self {
        Self {
            stops_early: false,
            ..self
        }
    }

    /// Decodes n values, highest power first. `None` if the search meets no codeword.
    pub fn decode(&self, soft: &[i8]) -> Option<SoftDecoded> {
        let (code, n) = (self.code, self.code.n);
        assert_eq!(soft.len(), n, "a value for each bit");
        let value = |power: usize| soft[n - 1 - power];
        let sizes: Vec<u32> = (0..n).map(|p| value(p).unsigned_abs().into()).collect();
        let below = |limit| Poly::from_exponents((0..n).filter(|&power| value(power) < limit));
        let signs = below(0);
        let mut weakest: Vec<usize> = (0..n).rev().collect();
        sort_by_key(&mut weakest, |&power| sizes[power]);

        // An erased bit is wrong in just one of these, so one of them has at most half wrong.
        let mut trials = vec![signs.clone()];
        trials.extend(soft.contains(&0).then(|| below(1)));
        if let SoftSearch::Chase { bits } = self.search {
            trials.extend((1..1 << bits).map(|choice| {
                let flips = (0..bits).filter(|bit| choice >> bit & 1 == 1);
                &signs + &Poly::from_exponents(flips.map(|bit| weakest[bit]))
            }));
        }
        let mut contest = Contest {
            sizes: &sizes,
            best: None,
        };
        let settled = trials.iter().any(|trial| {
            if let Some(decoded) = self.codec.decode(trial) {
                contest.enter(&(&decoded.codeword + &signs));
            }
            self.stops_early && contest.is_settled(&weakest, self.codec.distance.value)
        });
        if let (SoftSearch::OrderedStatistics { order }, false) = (self.search, settled) {
            let mut surest = Echelon::on_columns(&self.rows, weakest.into_iter().rev());
            let mut changes = &signs + &code.mask;
            for (row, &pivot) in surest.rows.iter().zip(&surest.pivots) {
                if changes.bit(pivot) {
                    changes += row;
                }
            }
            surest.rows.reverse();
            contest.enter_sums(&mut changes, &surest.rows, order.min(FULL_ORDER));
            if order > FULL_ORDER {
                let own = surest.pivots.iter().rev().map(|&pivot| sizes[pivot]);
                let margin = (sizes.iter().sum::<u32>() - own.clone().sum::<u32>()) / MARGIN_SHARE;
                let rows: Vec<_> = surest.rows.iter().zip(own).collect();
                contest.enter_deep(&mut changes, &rows, [FULL_ORDER + 1, order], margin);
            }
        }

        let (cost, changes) = contest.best?;
        let codeword = &signs + &changes;
        Some(SoftDecoded {
            message: code.message_of(&(&codeword + &code.mask)),
            codeword,
            positions: changes.ones().filter(|&power| sizes[power] > 0).collect(),
            cost,
        })
    }
}
