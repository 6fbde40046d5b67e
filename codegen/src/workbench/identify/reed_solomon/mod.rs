//! Reed–Solomon codes, by the roots that the samples share.

mod arrangement;
mod fields;
mod progression;
mod proof;

pub use arrangement::Arrangement;
pub use proof::answer;

use std::collections::HashSet;

use super::evidence::{jury, probes, union, varying};
use super::{Answer, Format, Samples};
use crate::algebra::{Field, Poly, gcd};
use crate::code::ReedSolomonCode;
use fields::{DUAL_FIELD, Proposal};
use progression::{progression, shared_roots};
use proof::{code, design, prove};

/// The steps allowed for trying every large field in turn.
const BUDGET: usize = 1 << 29;

/// The samples, and what every trial needs of them.
struct Finder<'a> {
    samples: &'a Samples,
    jury: Vec<Poly>,
    /// The constant bits that the samples start and end with, in whole bytes.
    margins: (usize, usize),
    /// A code that converts from the dual basis.
    dual: Option<ReedSolomonCode>,
    /// The small factors of a binary generator that the samples share, and their reverses.
    factors: Option<Vec<u32>>,
    /// The step between that generator's powers.
    stride: usize,
    budget: usize,
}

/// The readings of the Reed–Solomon code that the samples prove. `g` is a binary generator that they share.
pub fn find(samples: &Samples, g: Option<&Poly>) -> Vec<Answer> {
    let both_ways = |factor: &Poly| [factor.limbs()[0] as u32, factor.reverse().limbs()[0] as u32];
    let jury = jury(samples);
    let varying = varying(&jury);
    let margins = match varying.ones().next() {
        Some(lowest) if jury.len() > 2 && samples.are_bytes() => {
            ((samples.width - varying.bit_len()) / 8 * 8, lowest / 8 * 8)
        }
        _ => (0, 0),
    };
    let mut search = Finder {
        samples,
        jury,
        margins,
        dual: code(&design(DUAL_FIELD, (3, 1), (0, 1), true)),
        factors: g.map(|g| {
            g.factors_up_to(Field::MAX_M)
                .0
                .iter()
                .flat_map(both_ways)
                .collect()
        }),
        stride: g.map_or(1, |g| g.ones().fold(0, gcd)),
        budget: BUDGET,
    };
    let (mut storages, groups) = (search.storages(), probes(samples));
    // Taken as bits, the words share the field's polynomial and a sum of symbols. To share more, they
    // need all the conjugates of a root, and so half the field: above m = 11 that passes the limit of n − k.
    if g.is_some_and(|g| g.bit_len() > 2 * Field::MAX_M + 1) {
        storages.retain(|storage| storage.m <= 11);
    }
    let (mut tried, mut answers) = (HashSet::new(), Vec::new());
    for thorough in [false, true] {
        let before = answers.len();
        for group in &groups {
            for &storage in &storages {
                for proposal in search.propose(storage, group, thorough) {
                    let mut variants = search.variants(proposal);
                    variants.retain(|&variant| tried.insert((variant, group)));
                    answers.extend(
                        variants
                            .into_iter()
                            .flat_map(|variant| search.answers(variant, group)),
                    );
                }
            }
            if answers.len() > before {
                break;
            }
        }
        // A strong code lies within weak ones over other fields, which explain less than g does.
        let least = g.and_then(Poly::degree).unwrap_or(0);
        if answers.iter().any(|answer| answer.checks >= least) {
            break;
        }
    }
    answers
}

impl Finder<'_> {
    /// The storages whose symbols use just m bits, with and without the margins.
    fn storages(&self) -> Vec<Arrangement> {
        let (before, after) = self.margins;
        let sizes = Field::MIN_M..=Field::MAX_M;
        let mut all: Vec<_> = sizes
            .flat_map(|m| Arrangement::storages(self.samples, m))
            .collect();
        if before + after > 0 {
            let trimmed = |&storage: &Arrangement| Arrangement {
                before,
                after: after + storage.after,
                ..storage
            };
            all.extend(all.iter().map(trimmed).collect::<Vec<_>>());
        }
        let used = union(&self.jury);
        all.retain(|storage| {
            let (m, overflowing) = (
                storage.m,
                self.jury.iter().filter(|word| storage.overflows(word)),
            );
            (3..1 << m).contains(&storage.n())
                && 4 * overflowing.count() <= self.jury.len()
                && storage.slots(&used).iter().any(|slot| slot >> (m - 1) != 0)
        });
        all
    }

    fn elements(&self, arrangement: &Arrangement, sample: &Poly) -> Vec<u16> {
        let symbols = arrangement.symbols(sample);
        match self.dual.as_ref().filter(|_| arrangement.dual) {
            Some(code) => symbols
                .iter()
                .map(|&symbol| code.from_wire(symbol))
                .collect(),
            None => symbols,
        }
    }

    /// Small fields are searched whole. In a large one the root x is sought, and then, if `thorough`, any two.
    fn propose(&mut self, storage: Arrangement, group: &[Poly], thorough: bool) -> Vec<Proposal> {
        let m = storage.m;
        // Unused bits on top of each symbol show the code more plainly than a binary generator does.
        // One in x^m holds for each bit of the symbols apart, and so says nothing of the field.
        let tells = storage.slot == m && !self.stride.is_multiple_of(m);
        let factors = self.factors.as_ref().filter(|_| tells);
        let candidates = || match factors {
            Some(factors) => factors
                .iter()
                .copied()
                .filter(|p| p.ilog2() as usize == m)
                .collect(),
            None => fields::irreducible(m),
        };
        let read = |storage: &Arrangement| -> Vec<Vec<u16>> {
            group
                .iter()
                .map(|word| self.elements(storage, word))
                .collect()
        };
        // Any bits can be cut into packed symbols, while other storages show in how the samples are written.
        let evident = match self.samples.format {
            Format::Bits => self.samples.item == Some(m),
            _ => storage.slot.is_multiple_of(8),
        };
        if !thorough {
            if factors.is_some() && candidates().is_empty() {
                return Vec::new();
            }
            return fields::with_root_x(storage, group, evident);
        }
        if m <= 8 {
            let mut trials: Vec<Proposal> =
                candidates().into_iter().map(|p| (storage, p)).collect();
            if m == 8 {
                trials.extend([false, true].map(|mirrored| {
                    (
                        Arrangement {
                            dual: true,
                            mirrored,
                            ..storage
                        },
                        DUAL_FIELD,
                    )
                }));
            }
            let search = |(storage, p): Proposal| {
                Some(fields::with_any_roots(
                    storage,
                    &read(&storage),
                    &fields::field(p)?,
                ))
            };
            return trials.into_iter().filter_map(search).flatten().collect();
        }
        let steps = storage.n().pow(2) << m;
        let words = read(&storage);
        let ([a, b], true) = (&words[..], evident && steps <= self.budget) else {
            return Vec::new();
        };
        let found = candidates()
            .into_iter()
            .filter(|&p| fields::share_factor(a, b, p));
        let found = found.map(|p| (storage, p)).collect();
        // The first trial is the likeliest to succeed, so each halves what is left.
        self.budget = (self.budget - steps) / 2;
        found
    }

    /// The readings that have the same words as `proposal`, or may have under another mask.
    fn variants(&self, (found, p): Proposal) -> Vec<Proposal> {
        let backwards = Arrangement {
            reversed: !found.reversed,
            moved: (found.n() - found.moved) % found.n(),
            ..found
        };
        let mut all = vec![(found, p), (backwards, p)];
        if !found.dual {
            let reverse = p.reverse_bits() >> (31 - found.m);
            all.extend([found, backwards].map(|each| {
                (
                    Arrangement {
                        mirrored: !each.mirrored,
                        ..each
                    },
                    reverse,
                )
            }));
        }
        // Some of the constant bytes may be part of the message.
        let (before, after) = self.margins;
        let skips = (0..before.min(128)).step_by(8).chain([before]);
        let aligned = skips.filter(|skip| skip.abs_diff(found.before).is_multiple_of(found.slot));
        let spare = found.after % 8;
        let margins = aligned.flat_map(|before| [(before, spare), (before, after + spare)]);
        let within = |(before, after)| {
            all.iter().map(move |&(each, p)| {
                (
                    Arrangement {
                        before,
                        after,
                        ..each
                    },
                    p,
                )
            })
        };
        // At the full length every rotation has the same roots, and `answers` tries the one that matters.
        let unrotated = |(each, p): Proposal| match each.n() + 1 == 1 << each.m {
            true => (Arrangement { moved: 0, ..each }, p),
            false => (each, p),
        };
        margins
            .flat_map(within)
            .filter(|(each, _)| each.n() < 1 << each.m)
            .map(unrotated)
            .collect()
    }

    /// The code that the roots of `group` give in this reading, if the samples prove it.
    fn answers(&self, (arrangement, p): Proposal, group: &[Poly]) -> Vec<Answer> {
        let Some(field) = fields::field(p) else {
            return Vec::new();
        };
        let read = |words: &[Poly]| -> Vec<Vec<u16>> {
            words
                .iter()
                .map(|word| self.elements(&arrangement, word))
                .collect()
        };
        let n = arrangement.n();
        let roots = shared_roots(&field, &read(group), &read(&self.jury));
        let Some((first, step, count)) = progression(&field, &roots, n) else {
            return Vec::new();
        };
        // A code of the full length is cyclic, so its words fit with the parity at either end.
        let cyclic = arrangement.moved == 0 && n == field.order_of_power(step);
        let moved = Arrangement {
            moved: count,
            ..arrangement
        };
        let mut arrangements = vec![arrangement];
        arrangements.extend(cyclic.then_some(moved));
        arrangements.retain(|each| each.has_options() && [0, count].contains(&each.moved));
        let options = design(p, (n, n - count), (first, step), arrangement.dual);
        arrangements
            .iter()
            .filter_map(|each| prove(options.clone(), each, self.samples, &self.jury))
            .collect()
    }
}
