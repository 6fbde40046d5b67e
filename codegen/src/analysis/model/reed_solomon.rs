//! The plain decoder of errors and erasures in a Reed–Solomon block.

use super::Failure;
use crate::analysis::algebraic;
use crate::code::{Misuse, ReedSolomonCode};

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
    let mut erased = erased.ok_or(Misuse::ErasureOutOfRange)?;
    erased.sort_unstable();
    erased.dedup();
    let spare = parity
        .len()
        .checked_sub(erased.len())
        .ok_or(Failure::Uncorrectable)?;

    let syndromes = algebraic::syndromes(&code.roots, &word);
    let (locator, errors) = algebraic::errata_locator(&code.roots, &syndromes, &erased);
    if errors > t.min(spare / 2) {
        return Err(Failure::Uncorrectable);
    }
    let positions = algebraic::positions(&code.roots, &locator, word.len());
    if positions.len() != errors + erased.len() {
        return Err(Failure::Uncorrectable);
    }
    let magnitudes = algebraic::magnitudes(&code.roots, &syndromes, &locator, &positions);
    let mut changes = vec![0; word.len()];
    for (position, magnitude) in positions.into_iter().zip(magnitudes) {
        changes[last - position] = code.to_wire(magnitude);
    }
    Ok(changes)
}
