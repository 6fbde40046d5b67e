//! Frames too long for a word, by matrix: those of matrix codes, and of any with a small table.

use super::binary::{Binary, find_errors};
use super::error::{Decoded, Error};
use super::slices::FAILED;
use super::symbol::{Symbol, is_zero};
use super::wire::apply_mask;

/// The linear maps of a code with `M`-byte messages and `F`-byte frames. They ignore spare bits.
pub trait Matrix<const L: usize, const W: usize, const M: usize, const F: usize>:
    Binary<L, W>
{
    /// The mask over the frame; empty if there is none.
    const FRAME_MASK: &'static [u8];

    /// The bytes at the start of a frame that are those of the message.
    const COPIED: usize;
    /// By syndrome, the errors in the frame or [`FAILED`]; empty if the locator finds them.
    const COUNTS: &'static [u8];
    /// By syndrome, the limbs of the error in the message.
    const FIXES: &'static [u64];

    /// message · G, without the copied bytes.
    fn codeword(message: &[u8; M]) -> [u8; F];
    /// frame · Hᵀ.
    fn check(frame: &[u8; F]) -> [u64; L];

    /// The message of a codeword; as given, that of a systematic code.
    #[inline(always)]
    fn message(codeword: &[u8; F]) -> [u8; M] {
        let mut message = [0; M];
        message.copy_from_slice(&codeword[..M]);
        Self::BIT_ORDER.clear_spare(&mut message, Self::K);
        message
    }
}

/// The frame of `message`.
#[inline]
pub fn encode<
    C: Matrix<L, W, M, F>,
    const L: usize,
    const W: usize,
    const M: usize,
    const F: usize,
>(
    message: &[u8; M],
) -> [u8; F] {
    let mut frame = [0; F];
    frame[..C::COPIED].copy_from_slice(&message[..C::COPIED]);
    frame[C::COPIED..].copy_from_slice(&C::codeword(message)[..F - C::COPIED]);
    apply_mask(&mut frame, C::FRAME_MASK);
    frame
}

/// Corrects `frame` and gives its message.
#[inline]
pub fn decode<
    C: Matrix<L, W, M, F>,
    const L: usize,
    const W: usize,
    const M: usize,
    const F: usize,
>(
    frame: &[u8; F],
) -> Result<Decoded<[u8; M]>, Error> {
    let mut word = *frame;
    apply_mask(&mut word, C::FRAME_MASK);
    let syndrome = C::check(&word);
    if !C::COUNTS.is_empty() {
        let (index, limbs) = (syndrome[0] as usize & (C::COUNTS.len() - 1), M.div_ceil(8));
        let mut message = C::message(&word);
        for (bytes, fix) in message
            .chunks_mut(8)
            .zip(&C::FIXES[index * limbs..][..limbs])
        {
            u8::unpack(u8::pack(bytes) ^ fix, bytes);
        }
        return match C::COUNTS[index] {
            FAILED => Err(Error::Uncorrectable),
            errors => Ok(Decoded::new(message, errors.into())),
        };
    }
    let mut errors = 0;
    if !is_zero(&syndrome) {
        let mut positions = [0; W];
        errors = find_errors::<C, L, W>(&syndrome, false, C::K + C::R, &mut positions)?;
        for at in positions[..errors].iter().map(|&at| usize::from(at)) {
            word[at / 8] ^= C::BIT_ORDER.mask(at);
        }
    }
    Ok(Decoded::new(C::message(&word), errors))
}
