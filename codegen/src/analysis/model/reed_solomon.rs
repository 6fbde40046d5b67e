//! The plain decoder of errors and erasures in a Reed–Solomon block.

use super::Failure;
use crate::analysis::algebraic;
use crate::code::{Misuse, ReedSolomonCode, Roots};

/// What to add to each wire symbol of the data and the parity, with at most `t` errors outside the erasures.
pub(super) fn errors(
    code: &ReedSolomonCode,
    t: usize,
    data: &[u16],
    parity: &[u16],
    erasures: &[usize],
) -> Result<Vec<u16>, Failure> {
    let word = code.received(data, parity)?;
    let last = word.len() - 1;
    let erased: Option<Vec<usize>> = erasures
        .iter()
        .map(|&index| last.checked_sub(index))
        .collect();
    let erased = erased.ok_or(Misuse::ErasureOutOfRange)?;
    let mut changes = vec![0; word.len()];
    for (position, magnitude) in errata(&code.roots, &word, erased, [t, parity.len()])? {
        changes[last - position] = code.to_wire(magnitude);
    }
    Ok(changes)
}

/// The power and the value of each error in a word of elements, the `erased` powers included. There are at most `t`
/// outside those, and they use up at most `usable` symbols of parity.
pub(super) fn errata(
    roots: &Roots,
    word: &[u16],
    mut erased: Vec<usize>,
    [t, usable]: [usize; 2],
) -> Result<Vec<(usize, u16)>, Failure> {
    erased.sort_unstable();
    erased.dedup();
    let spare = usable
        .checked_sub(erased.len())
        .ok_or(Failure::Uncorrectable)?;
    let syndromes = algebraic::syndromes(roots, word);
    let (locator, errors) = algebraic::errata_locator(roots, &syndromes, &erased);
    if errors > t.min(spare / 2) {
        return Err(Failure::Uncorrectable);
    }
    let positions = algebraic::positions(roots, &locator, word.len());
    if positions.len() != errors + erased.len() {
        return Err(Failure::Uncorrectable);
    }
    let magnitudes = algebraic::magnitudes(roots, &syndromes, &locator, &positions);
    Ok(positions.into_iter().zip(magnitudes).collect())
}
