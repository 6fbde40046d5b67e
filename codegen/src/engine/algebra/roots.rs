//! From a locator to the powers in error, by the method that suits its degree.

use super::closed_form::{CLOSED, ClosedForms};
use super::{Arithmetic, Splitter};
use crate::code::Roots;
use crate::engine::kernels::{Searcher, Sifter};
use crate::plan::shared::Costs;

pub struct RootFinder {
    forms: ClosedForms,
    /// The logarithm of β.
    step: u32,
    /// The power of β that each element is, or at least the length of a word. Empty if β is α.
    powers: Vec<u32>,
    pub searcher: Option<Searcher>,
    sifter: Option<Sifter>,
}

impl RootFinder {
    /// For up to `top` errors in words of `len`, and locators of up to `terms` with erasures.
    pub fn new(roots: &Roots, [len, top, terms]: [usize; 3]) -> Self {
        let (field, m) = (&roots.field, roots.field.m());
        let mut powers = Vec::new();
        if roots.step != 1 {
            powers.resize(field.order() + 1, u32::MAX);
            (0..len).for_each(|power| {
                powers[usize::from(field.exp(power * roots.step))] = power as u32
            });
        }
        let scalar = |degree| Costs { m, len }.scalar(degree) * 5 / 4;
        Self {
            forms: ClosedForms::new(Arithmetic::new(field)),
            step: roots.step as u32,
            powers,
            searcher: (m <= 8).then(|| Searcher::new(roots, len, terms)),
            sifter: (m > 8)
                .then(|| Sifter::new(roots, [len, top], scalar))
                .flatten(),
        }
    }

    #[inline(always)]
    pub fn field(&self) -> &Arithmetic {
        &self.forms.field
    }

    /// The logarithm of β^`power`.
    #[inline(always)]
    pub fn log_at(&self, power: u16) -> u32 {
        match self.step {
            1 => power.into(),
            step => u32::from(power) * step % self.field().order(),
        }
    }

    /// The power below `len` to which β gives `root`, if there is one.
    #[inline(always)]
    pub fn power_of(&self, root: u16, len: usize) -> Option<u16> {
        let power = self.powers.get(usize::from(root)).copied();
        let power = power.unwrap_or_else(|| self.field().log(root));
        ((power as usize) < len).then_some(power as u16)
    }

    /// Fills `powers` with those of the `locator`'s errors, if it has so many below `len`. Read from its other
    /// end, a locator has β to those powers for its roots.
    pub fn find(
        &self,
        locator: &[u16],
        len: usize,
        powers: &mut [u16],
        splitter: &mut Splitter,
    ) -> Option<()> {
        let degree = powers.len();
        if locator[degree] == 0 {
            return None;
        }
        let searcher = self.searcher.as_ref().filter(|_| degree > 2);
        if let Some(found) = searcher.and_then(|searcher| searcher.zeros(locator, len, powers)) {
            return (found == degree).then_some(());
        }
        if degree > CLOSED {
            let (sifter, exp) = (self.sifter.as_ref(), self.field().powers());
            if let Some(found) = sifter.and_then(|sifter| sifter.sift(exp, locator, len, powers)) {
                return self.solve_rest(locator, len, powers.split_at_mut(found));
            }
            let costs = Costs {
                m: self.forms.m,
                len,
            };
            if costs.chien(degree) < costs.trace(degree) {
                return self.try_each(locator, len, powers);
            }
        }
        powers
            .iter_mut()
            .zip(locator[1..].iter().rev())
            .for_each(|(power, &term)| *power = term);
        splitter.solve(&self.forms, powers)?;
        powers
            .iter_mut()
            .try_for_each(|root| self.power_of(*root, len).map(|power| *root = power))
    }

    /// Divides the `lowest` roots out of the locator, and solves for up to 4 others.
    fn solve_rest(
        &self,
        locator: &[u16],
        len: usize,
        (lowest, rest): (&mut [u16], &mut [u16]),
    ) -> Option<()> {
        let (field, mut terms) = (self.field(), *locator.first_chunk::<{ CLOSED + 1 }>()?);
        for &power in &*lowest {
            let root = self.log_at(power);
            (0..CLOSED).for_each(|j| terms[j + 1] ^= field.exp(field.log(terms[j]) + root));
        }
        let terms = terms.get(1..=rest.len())?.iter().rev();
        rest.iter_mut()
            .zip(terms)
            .for_each(|(root, &term)| *root = term);
        self.forms.solve(rest)?;
        for root in rest {
            // One among the lowest would be a double root.
            *root = self
                .power_of(*root, len)
                .filter(|power| Some(power) > lowest.last())?;
        }
        Some(())
    }

    /// Chien's search.
    fn try_each(&self, locator: &[u16], len: usize, powers: &mut [u16]) -> Option<()> {
        let field = self.field();
        let terms = locator
            .iter()
            .rev()
            .enumerate()
            .filter(|&(_, &term)| term != 0);
        let mut terms: Vec<[u32; 2]> = terms
            .map(|(i, &term)| [field.log(term), self.log_at(i as u16)])
            .collect();
        let mut roots = (0..len).filter(|_| {
            let advance = |sum, [log, step]: &mut [u32; 2]| {
                let (value, next) = (field.exp(*log), *log + *step);
                *log = next.min(next.wrapping_sub(field.order()));
                sum ^ value
            };
            terms.iter_mut().fold(0, advance) == 0
        });
        powers
            .iter_mut()
            .try_for_each(|power| roots.next().map(|root| *power = root as u16))
    }
}
