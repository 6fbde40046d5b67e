//! From an error locator to the powers in error, by the method that suits its degree.
//!
//! A locator Λ(x) = ∏(1 + Xᵢx) is read backwards here, as the monic ∏(x + Xᵢ), whose roots
//! Xᵢ = β^power name the errors directly.

use super::closed_form;
use super::field::Field;
use super::vector;

/// The roots β^(FIRST + i) of a generator, where β = α^STEP, and how to search for a locator's.
pub trait Roots<const W: usize>: Field {
    /// The first root's exponent.
    const FIRST: u32;
    /// The logarithm of β.
    const STEP: u32;
    /// The number of cosets of β's group: gcd(STEP, ORDER).
    const INDEX: u32;
    /// The inverse of STEP / INDEX modulo ORDER / INDEX.
    const STEP_INVERSE: u32;
    /// The highest degree solved in closed form: 4, or 0 for none.
    const CLOSED_UP_TO: usize;
    /// Solutions of y² + y = c for each nibble of c; the map is linear.
    const QUADRATIC: &'static [u16];
    /// The highest degree that [`Roots::split`] takes.
    const SPLIT_UP_TO: usize;
    /// The constants of the vector search.
    const SEARCH: vector::Search;

    /// Berlekamp's trace algorithm, if the plan uses it.
    fn split(_locator: &[u16], _roots: &mut [u16; W]) -> Option<()> {
        None
    }
}

/// Writes the powers, below `len`, of the errors of `locator`, if it has as many as its degree.
#[inline(always)]
pub fn find<C: Roots<W>, const W: usize>(
    locator: &[u16],
    len: usize,
    powers: &mut [u16; W],
) -> Option<()> {
    let degree = locator.len() - 1;
    if locator[degree] == 0 {
        return None;
    }
    if let Some(found) = vector::search::<Searching<C, W>, W>(locator, len, powers) {
        return (found == degree).then_some(());
    }
    if degree <= C::CLOSED_UP_TO {
        closed_form::solve::<C>(C::QUADRATIC, &locator[1..], powers)?;
    } else if degree <= C::SPLIT_UP_TO {
        C::split(locator, powers)?;
    } else {
        return chien::<C, W>(locator, len, powers);
    }
    for root in &mut powers[..degree] {
        *root = power_of::<C, W>(*root, len)?;
    }
    Some(())
}

/// The power below `len` to which β gives `root`, if there is one.
#[inline(always)]
pub fn power_of<C: Roots<W>, const W: usize>(root: u16, len: usize) -> Option<u16> {
    let log = C::log(root.into());
    let power = match C::STEP {
        1 => log,
        _ => log / C::INDEX * C::STEP_INVERSE % (C::ORDER / C::INDEX),
    };
    (log % C::INDEX == 0 && (power as usize) < len).then_some(power as u16)
}

pub(super) struct Searching<C, const W: usize>(C);

impl<C: Roots<W>, const W: usize> vector::Searches for Searching<C, W> {
    const SEARCH: vector::Search = C::SEARCH;
    const WIDE: bool = C::M > 8;
}

/// Tries each power in turn: the term of x^i is multiplied by β^i from one to the next.
fn chien<C: Roots<W>, const W: usize>(
    locator: &[u16],
    len: usize,
    powers: &mut [u16; W],
) -> Option<()> {
    let degree = locator.len() - 1;
    let (mut terms, mut steps) = ([0; W], [0; W]);
    for i in 0..=degree {
        terms[i] = locator[degree - i];
        steps[i] = C::prepare(C::exp(C::STEP * i as u32)) as u16;
    }
    let mut found = 0;
    for power in 0..len {
        let mut sum = terms[0];
        for (term, &step) in terms[1..=degree].iter_mut().zip(&steps[1..]) {
            sum ^= *term;
            *term = C::product(C::prepare((*term).into()), step.into()) as u16;
        }
        if sum == 0 {
            powers[found] = power as u16;
            found += 1;
            if found == degree {
                return Some(());
            }
        }
    }
    None
}
