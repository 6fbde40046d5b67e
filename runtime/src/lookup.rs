//! Decoding by a table of syndromes, with a search for the errors that the table lacks.

use super::subsets;

/// A table of the syndromes of all light patterns.
pub trait Lookup {
    /// An integer that holds a syndrome.
    type Key: Copy + Into<u64> + 'static;
    /// How many more errors than the table holds are searched for.
    const DEPTH: usize;
    /// The syndrome of each single error.
    const COLUMNS: &'static [Self::Key];
    /// The table's syndromes, ascending; empty if the syndrome itself indexes `LEADERS`.
    const KEYS: &'static [Self::Key];
    /// One power of each syndrome's pattern. The rest of the pattern is in the table too.
    const LEADERS: &'static [u16];
}

/// Marks a syndrome without a pattern, where the syndrome is the index.
const ABSENT: u16 = u16::MAX;

#[inline(always)]
fn leader<C: Lookup>(syndrome: u64) -> Option<u16> {
    if C::KEYS.is_empty() {
        C::LEADERS
            .get(syndrome as usize)
            .copied()
            .filter(|&power| power != ABSENT)
    } else {
        let index = C::KEYS
            .binary_search_by_key(&syndrome, |&key| key.into())
            .ok()?;
        Some(C::LEADERS[index])
    }
}

/// Searches the lightest guesses first, so that no guess cancels an error of the table's.
#[inline]
pub fn locate<C: Lookup, const W: usize>(
    syndrome: &[u64; 1],
    len: usize,
    powers: &mut [u16; W],
) -> Option<usize> {
    let mut rest = syndrome[0];
    let mut count = 0;
    if C::DEPTH > 0 && leader::<C>(rest).is_none() {
        let known = |sum: &[u64; 1]| leader::<C>(sum[0]).is_some();
        (count, [rest]) = (1..=C::DEPTH).find_map(|size| {
            let sum = subsets::search(&C::COLUMNS[..len], *syndrome, &mut powers[..size], known)?;
            Some((size, sum))
        })?;
    }
    while rest != 0 {
        let power = leader::<C>(rest).filter(|&power| usize::from(power) < len)?;
        *powers.get_mut(count)? = power;
        count += 1;
        rest ^= C::COLUMNS[usize::from(power)].into();
    }
    Some(count)
}
