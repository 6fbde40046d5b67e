//! Any GF(2)-linear map of bytes, as a sum of table rows.

use super::symbol::add;

/// Adds the image of one byte to `sum`. The byte is cut into pieces of `piece` bits, and `table`
/// holds, for each `place` and each piece of it, a row of `L` elements for each value.
#[inline(always)]
pub fn add_byte<E: Copy + Into<u64>, const L: usize>(
    sum: &mut [u64; L],
    table: &[E],
    piece: usize,
    place: usize,
    byte: u8,
) {
    for i in 0..8 / piece {
        let value = usize::from(byte) >> (i * piece) & ((1 << piece) - 1);
        add(
            sum,
            &table[(((place * (8 / piece) + i) << piece) + value) * L..],
        );
    }
}

/// The image of `bytes`.
#[inline(always)]
pub fn apply<E: Copy + Into<u64>, const L: usize>(
    table: &[E],
    piece: usize,
    bytes: &[u8],
) -> [u64; L] {
    let mut sum = [0; L];
    for (place, &byte) in bytes.iter().enumerate() {
        add_byte(&mut sum, table, piece, place, byte);
    }
    sum
}
