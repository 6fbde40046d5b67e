//! Maps that are linear over GF(2), as sums of rows of a table.

mod divider;
mod lines;
mod map;
mod wide_divider;

pub use divider::Divider;
pub use lines::Lines;
pub use map::Map;
pub use wide_divider::WideDivider;

use super::bits::add;
use crate::algebra::Poly;

/// Appends every sum of `images`, in rows of `width` limbs from their limb `first`. Row i sums those whose bit is set in i.
fn span(table: &mut Vec<u64>, images: &[Poly], first: usize, width: usize) {
    let start = table.len();
    table.resize(start + width, 0);
    for image in images {
        let (half, limbs) = (table.len(), image.limbs().get(first..).unwrap_or_default());
        table.extend_from_within(start..);
        table[half..]
            .chunks_mut(width)
            .for_each(|row| add(row, limbs));
    }
}

/// Writes limbs as little-endian bytes.
#[inline(always)]
fn store(limbs: &[u64], bytes: &mut [u8]) {
    for (bytes, limb) in bytes[..8 * limbs.len()]
        .as_chunks_mut()
        .0
        .iter_mut()
        .zip(limbs)
    {
        *bytes = limb.to_le_bytes();
    }
}

/// Symbols side by side in `width` bits each, with the first lowest.
pub fn packed(symbols: impl Iterator<Item = u16>, width: usize) -> Poly {
    let mut limbs = Vec::new();
    for (at, symbol) in (0..).step_by(width).zip(symbols) {
        limbs.resize(at / 64 + 1, 0);
        limbs[at / 64] |= u64::from(symbol) << (at % 64);
    }
    Poly::from_limbs(limbs)
}
