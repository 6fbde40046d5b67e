//! Frames of matrix codes too long for a word.

use super::binary::{Binary, find_errors};
use super::error::{Decoded, Error};
use super::symbol::is_zero;
use super::wire::apply_mask;

/// The linear maps of a code with `M`-byte messages and `F`-byte frames. They ignore spare bits.
pub trait Matrix<const L: usize, const W: usize, const M: usize, const F: usize>:
    Binary<L, W>
{
    /// The mask over the frame; empty if there is none.
    const FRAME_MASK: &'static [u8];

    /// message · G.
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
    let mut frame = C::codeword(message);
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
