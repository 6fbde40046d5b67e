//! The Berlekamp–Massey algorithm.

use super::field::Field;

/// Grows `locator`, which starts as that of `erasures` known positions (1 for none), into the
/// shortest one that generates the prepared `syndromes`. Coefficients are lowest power first.
/// Gives its length, unless that passes `limit`, which must be below `W`.
///
/// A `stride` of 2 skips every second step: those change nothing when S(2j) = S(j)².
#[inline(always)]
pub fn berlekamp_massey<F: Field, const W: usize>(
    syndromes: &[u16],
    stride: usize,
    erasures: usize,
    limit: usize,
    locator: &mut [u16; W],
) -> Option<usize> {
    let mut prepared = [F::prepare(0) as u16; W];
    F::prepare_all(&mut prepared, &locator[..=erasures]);
    let mut length = erasures;
    // The locator before the last change of length, and the discrepancy that forced the change.
    let (mut previous, mut previous_length) = (prepared, length);
    let mut previous_discrepancy = F::prepare(1);
    let mut shift = 1;
    let mut step = erasures;
    while step < syndromes.len() {
        let mut discrepancy = 0;
        for (&coefficient, &syndrome) in prepared[..=length]
            .iter()
            .zip(syndromes[..=step].iter().rev())
        {
            discrepancy ^= F::product(coefficient.into(), syndrome.into());
        }
        if discrepancy != 0 {
            let discrepancy = F::prepare(discrepancy);
            let factor = F::ratio(discrepancy, previous_discrepancy);
            let end = shift + previous_length;
            if end > limit {
                return None;
            }
            if end > length {
                // Downwards, so that each old coefficient is saved once nothing needs its slot.
                for j in (0..=end).rev() {
                    let old = prepared[j];
                    if j >= shift {
                        locator[j] ^= F::product(factor, previous[j - shift].into()) as u16;
                        prepared[j] = F::prepare(locator[j].into()) as u16;
                    }
                    previous[j] = old;
                }
                (previous_length, previous_discrepancy) = (length, discrepancy);
                (length, shift) = (end, 0);
            } else {
                for j in shift..=end {
                    locator[j] ^= F::product(factor, previous[j - shift].into()) as u16;
                    prepared[j] = F::prepare(locator[j].into()) as u16;
                }
            }
        }
        shift += stride;
        step += stride;
    }
    Some(length)
}
