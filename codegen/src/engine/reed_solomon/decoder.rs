//! From the remainder of a Reed–Solomon word to its errors.

use super::{ReedSolomon, basis};
use crate::code::ReedSolomonCode;
use crate::engine::algebra::{Desk, RootFinder, first};
use crate::engine::linear::{Map, packed};
use crate::engine::room::Room;
use std::sync::OnceLock;

/// The most parity symbols whose syndromes come from a table.
const TABLED: usize = 48;

pub struct Decoder {
    finder: RootFinder,
    checks: usize,
    /// The logarithms of the generator's roots.
    roots: Vec<u32>,
    /// For Forney's formula, the logarithms of β^(−b) and β^(−b − P), where the P roots start at β^b.
    twists: [u32; 2],
    evaluation: OnceLock<Map>,
}

impl Decoder {
    pub fn new(code: &ReedSolomonCode, t: usize) -> Self {
        let (roots, checks, order) = (&code.roots, code.n - code.k, code.roots.field.order());
        Self {
            finder: RootFinder::new(roots, [code.n, t, checks]),
            checks,
            roots: roots.exponents().map(|root| root as u32).collect(),
            twists: [0, checks].map(|i| ((order - roots.exponent(i)) % order) as u32),
            evaluation: OnceLock::new(),
        }
    }

    /// Turns the room's remainder into the desk's syndromes, which a spare place follows.
    pub fn evaluate(&self, owner: &ReedSolomon, room: &mut Room) {
        let (code, checks, field) = (&owner.code, self.checks, self.finder.field());
        let syndromes = &mut first(&mut room.desk.syndromes, checks + 1)[..checks];
        let (bytes, width) = (
            first(&mut room.bytes, 256),
            code.roots.field.m().div_ceil(8),
        );
        let remainder = &room.syndrome[..width * checks];
        if owner
            .multiplier
            .as_ref()
            .is_some_and(|multiplier| multiplier.syndromes(remainder, bytes))
        {
            syndromes
                .iter_mut()
                .zip(&*bytes)
                .for_each(|(value, &byte)| *value = byte.into());
        } else if checks <= TABLED {
            self.evaluation
                .get_or_init(|| evaluation(code))
                .apply(remainder, bytes);
            syndromes
                .iter_mut()
                .zip(bytes.as_chunks().0)
                .for_each(|(value, &bytes)| *value = u16::from_le_bytes(bytes));
        } else {
            syndromes.fill(0);
            for bytes in remainder.chunks(width) {
                let term = code.from_wire(
                    bytes
                        .iter()
                        .rfold(0, |high, &low| high << 8 | u16::from(low)),
                );
                for (value, &root) in syndromes.iter_mut().zip(&self.roots) {
                    *value = field.exp(field.log(*value) + root) ^ term;
                }
            }
        }
    }

    pub fn locate(
        &self,
        owner: &ReedSolomon,
        len: usize,
        erasures: &[usize],
        room: &mut Room,
    ) -> Option<()> {
        let (checks, field) = (self.checks, self.finder.field());
        if let Some(lane) = room.batch.as_ref().and_then(|batch| batch.answer()) {
            return self.read_lane(owner, lane, len, room);
        }
        self.evaluate(owner, room);
        let Room {
            powers,
            values,
            desk,
            batch,
            ..
        } = room;
        powers.clear();
        values.clear();
        if !erasures.is_empty() {
            powers.extend(erasures.iter().map(|index| (len - 1 - index) as u16));
            powers.sort_unstable();
            powers.dedup();
            // Until the end, `values` holds the roots of the erasures.
            values.extend(
                powers
                    .iter()
                    .map(|&power| field.exp(self.finder.log_at(power))),
            );
        } else if let Some(root) = self.single(owner, &desk.syndromes[..checks]) {
            let power = self.finder.power_of(root, len)?;
            let value = self.twisted(field.log(desk.syndromes[0]), 0, power);
            powers.push(power);
            values.push(owner.code.to_wire(value));
            return Some(());
        } else if batch
            .as_mut()
            .is_some_and(|batch| batch.takes(desk.syndromes.iter().copied()))
        {
            return None;
        }
        let erased = powers.len();
        let limit = erased + (checks.checked_sub(erased)? / 2).min(owner.t);
        let locator = first(&mut desk.terms, limit + 1);
        let multiplier = owner.multiplier.as_ref();
        // The kernel gives the terms of Λ·S from x^P up, which serve as well as the low ones with another twist.
        let twist =
            match multiplier.and_then(|it| it.key_equation(&mut desk.syndromes, values, locator)) {
                Some(count) if count > erased => {
                    let locator = locator.get(..=count)?;
                    powers.resize(count, 0);
                    self.finder.find(locator, len, powers, &mut desk.splitter)?;
                    1
                }
                Some(_) => 1,
                None => self
                    .solve(limit - erased, len, powers, values, desk)
                    .map(|()| 0)?,
            };
        values.resize(powers.len(), 0);
        self.forney(twist, powers, values, desk);
        if erased > 0 {
            let mut kept = values.iter().map(|&value| value != 0);
            powers.retain(|_| kept.next() == Some(true));
            values.retain(|&value| value != 0);
        }
        owner.to_wire(values);
        Some(())
    }

    /// The errors of a block that has waited in a `lane`.
    fn read_lane(
        &self,
        owner: &ReedSolomon,
        lane: usize,
        len: usize,
        room: &mut Room,
    ) -> Option<()> {
        let Room {
            powers,
            values,
            desk,
            batch,
            ..
        } = room;
        let has_values = batch
            .as_ref()?
            .read(lane, &self.finder, len, powers, desk)?;
        values.resize(powers.len(), 0);
        if has_values {
            let pairs = desk.syndromes.iter().zip(&desk.terms);
            for ((value, &power), (&above, &below)) in values.iter_mut().zip(&*powers).zip(pairs) {
                *value = self.twisted(self.finder.field().log_ratio(above, below), 0, power);
            }
        } else {
            self.forney(0, powers, values, desk);
        }
        owner.to_wire(values);
        Some(())
    }

    /// The root of the one error, if each syndrome is that multiple of the one before. It is the commonest case.
    #[inline(always)]
    fn single(&self, owner: &ReedSolomon, syndromes: &[u16]) -> Option<u16> {
        let (field, &[a, b]) = (self.finder.field(), syndromes.first_chunk()?);
        let root = (a != 0 && b != 0 && owner.t > 0).then(|| field.over(b, a))?;
        let follows = |pair: &[u16]| field.times(pair[0], root) == pair[1];
        let mut pairs = syndromes[1..].windows(2);
        let all = match &owner.multiplier {
            Some(multiplier) => {
                pairs.next().is_none_or(follows) && multiplier.is_progression(syndromes, root)
            }
            None => pairs.all(follows),
        };
        all.then_some(root)
    }

    /// The element of `log`, times a twist to a `power`.
    #[inline(always)]
    fn twisted(&self, log: u32, twist: usize, power: u16) -> u16 {
        let field = self.finder.field();
        field.exp(log + self.twists[twist] * u32::from(power) % field.order())
    }

    /// Adds the powers of up to `most` errors to those of the erasures, which have these `roots`. Leaves on the desk
    /// the locator of them all, and in place of the syndromes the low terms of its product with them.
    fn solve(
        &self,
        most: usize,
        len: usize,
        powers: &mut Vec<u16>,
        roots: &[u16],
        desk: &mut Desk,
    ) -> Option<()> {
        let (field, erased) = (self.finder.field(), roots.len());
        let times_factor = |terms: &mut [u16], root: u16| {
            let root = field.log(root);
            (1..terms.len())
                .rev()
                .for_each(|j| terms[j] ^= field.exp(field.log(terms[j - 1]) + root));
        };
        // Times the locator of the erasures, the later syndromes show the errors alone.
        let syndromes = &mut desk.syndromes[..self.checks];
        roots.iter().for_each(|&root| times_factor(syndromes, root));
        let errors = field.locator(
            &syndromes[erased..],
            [1, most],
            &mut desk.recurrence,
            |_| (),
        )?;
        let of_errors = &desk.recurrence.locator[..=errors];
        powers.resize(erased + errors, 0);
        let (known, found) = powers.split_at_mut(erased);
        self.finder
            .find(of_errors, len, found, &mut desk.splitter)?;
        found
            .iter()
            .all(|power| known.binary_search(power).is_err())
            .then_some(())?;
        for i in (0..powers.len()).rev() {
            let terms = of_errors.iter().zip(syndromes[..=i].iter().rev());
            syndromes[i] = terms.fold(0, |sum, (&a, &b)| sum ^ field.times(a, b));
        }
        let locator = &mut desk.terms[..=powers.len()];
        locator.fill(0);
        locator[..=errors].copy_from_slice(of_errors);
        roots.iter().for_each(|&root| times_factor(locator, root));
        Some(())
    }

    /// Forney's formula: the error with the root X is a twist times Ω(1/X) / odd(1/X), where odd has the locator's
    /// odd terms. Both polynomials are used up.
    fn forney(&self, twist: usize, powers: &[u16], values: &mut [u16], desk: &mut Desk) {
        let (field, count) = (self.finder.field(), powers.len());
        let (evaluator, locator) = (&mut desk.syndromes[..=count], &mut desk.terms[..=count]);
        locator.iter_mut().step_by(2).for_each(|term| *term = 0);
        evaluator[count] = 0;
        let searcher = self.finder.searcher.as_ref().filter(|_| count > 2);
        if searcher.is_some_and(|it| {
            it.values(evaluator, powers, values) && it.values(locator, powers, evaluator)
        }) {
            for ((value, &below), &power) in values.iter_mut().zip(&*evaluator).zip(powers) {
                *value = self.twisted(field.log_ratio(*value, below), twist, power);
            }
            return;
        }
        // Horner's rule for all the errors side by side, so that no step waits for the one before.
        let (roots, below) = first(&mut desk.pairs, 2 * count).split_at_mut(count);
        roots
            .iter_mut()
            .zip(powers)
            .for_each(|(root, &power)| *root = self.finder.log_at(power) as u16);
        let step = |sums: &mut [u16], roots: &[u16], term: u16| {
            for (sum, &root) in sums.iter_mut().zip(roots) {
                *sum = field.exp(field.log(*sum) + u32::from(root)) ^ term;
            }
        };
        values.fill(0);
        below.fill(0);
        evaluator[..count]
            .iter()
            .for_each(|&term| step(values, roots, term));
        // The odd terms are a polynomial in X². Read backwards, the two differ by a factor X if the count is odd.
        if count % 2 == 1 {
            step(values, roots, 0);
        }
        roots
            .iter_mut()
            .for_each(|root| *root = field.reduce(2 * u32::from(*root)) as u16);
        locator
            .iter()
            .skip(1)
            .step_by(2)
            .for_each(|&term| step(below, roots, term));
        for ((value, &below), &power) in values.iter_mut().zip(&*below).zip(powers) {
            *value = self.twisted(field.log_ratio(*value, below), twist, power);
        }
    }
}

/// The map from a remainder to its syndromes, of 16 bits each.
fn evaluation(code: &ReedSolomonCode) -> Map {
    let (roots, checks) = (&code.roots, code.n - code.k);
    let image = |power: usize, element: u16| {
        packed(
            roots
                .exponents()
                .map(|root| roots.field.mul(element, roots.field.exp(root * power))),
            16,
        )
    };
    let images = (0..checks)
        .rev()
        .flat_map(|power| basis(code).map(move |element| image(power, element)));
    Map::new(images.collect(), 16 * checks)
}
