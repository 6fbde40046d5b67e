//! What every binary code shares: from a syndrome to the bits in error.

use super::error::Error;
use super::symbol::is_zero;
use super::wire::BitOrder;

/// A binary code whose syndrome takes `L` limbs and whose decoder changes fewer than `W` bits.
pub trait Binary<const L: usize, const W: usize> {
    /// Bits in a message.
    const K: usize;
    /// Bits in a syndrome: n − k, less the extension bit.
    const R: usize;
    /// The most bits that a correction changes.
    const LIMIT: usize;
    /// Whether an overall parity bit follows.
    const EXTENDED: bool;
    /// The order of bits in frames and blocks.
    const BIT_ORDER: BitOrder;

    /// Finds the correctable pattern with this non-zero syndrome among the powers below `len`.
    /// Writes its powers and gives their number.
    fn locate(syndrome: &[u64; L], len: usize, powers: &mut [u16; W]) -> Option<usize>;
}

/// Finds the errors in a word of `len` bits and its extension bit, if any. `odd` is the parity
/// of them all. Writes positions counted from the first bit sent, and gives their number.
#[inline]
pub fn find_errors<C: Binary<L, W>, const L: usize, const W: usize>(
    syndrome: &[u64; L],
    odd: bool,
    len: usize,
    positions: &mut [u16; W],
) -> Result<usize, Error> {
    let mut count = 0;
    if !is_zero(syndrome) {
        count = C::locate(syndrome, len, positions).ok_or(Error::Uncorrectable)?;
        for position in &mut positions[..count] {
            *position = (len - 1 - usize::from(*position)) as u16;
        }
    }
    if C::EXTENDED && odd != (count % 2 == 1) {
        if count == C::LIMIT {
            return Err(Error::Uncorrectable);
        }
        positions[count] = len as u16;
        count += 1;
    }
    Ok(count)
}

/// The error pattern and its weight, for the syndrome of a word of up to 128 bits.
#[inline]
pub fn word_errors<C: Binary<L, W>, const L: usize, const W: usize>(
    syndrome: u128,
) -> Result<(u128, usize), Error> {
    let extension = usize::from(C::EXTENDED);
    let mut limbs = [0; L];
    for i in 0..L {
        limbs[i] = (syndrome >> extension >> (64 * i)) as u64;
    }
    let len = C::K + C::R;
    let mut positions = [0; W];
    let count = find_errors::<C, L, W>(&limbs, syndrome & 1 != 0, len, &mut positions)?;
    let bits = positions[..count]
        .iter()
        .map(|&at| 1 << (len + extension - 1 - usize::from(at)));
    Ok((bits.fold(0, |pattern, bit: u128| pattern | bit), count))
}
