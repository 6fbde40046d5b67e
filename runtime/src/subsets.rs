//! A search through the sums of a few rows.

use super::symbol::add;

/// Tries `start` plus each set of `chosen.len()` rows of `L` elements, until `accept` holds.
/// Gives that sum and leaves the rows' indices in `chosen`.
#[inline]
pub fn search<E: Copy + Into<u64>, const L: usize>(
    rows: &[E],
    start: [u64; L],
    chosen: &mut [u16],
    accept: impl Fn(&[u64; L]) -> bool,
) -> Option<[u64; L]> {
    let (size, count) = (chosen.len(), rows.len() / L);
    if size > count {
        return None;
    }
    let mut sum = start;
    let (mut place, mut next) = (0, 0);
    loop {
        while place < size {
            add(&mut sum, &rows[next * L..]);
            chosen[place] = next as u16;
            (place, next) = (place + 1, next + 1);
        }
        if accept(&sum) {
            return Some(sum);
        }
        // Back up to the last row that can still move on.
        loop {
            place = place.checked_sub(1)?;
            add(&mut sum, &rows[usize::from(chosen[place]) * L..]);
            next = usize::from(chosen[place]) + 1;
            if next + size - place <= count {
                break;
            }
        }
    }
}
