//! The calls of the vector kernels, for builds that have none.

use super::tables::{Convolves, Feeds, Folds, Multiplies, Outputs, Searches, Sieves};

/// The instruction-set level in use: always 0.
#[inline(always)]
pub fn level() -> u8 {
    0
}

/// Caps the level, which is 0 already.
pub fn limit(_level: u8) {}

/// Declines.
#[inline(always)]
pub fn remainder<C: Folds<L>, const L: usize>(_: &mut [u64; L], _: &[u8]) -> bool {
    false
}

/// Declines.
#[inline(always)]
pub fn delayed<C: Feeds, const PITCH: usize>(_: &mut [u64], _: &[[u16; 4]]) -> Option<[u64; 2]> {
    None
}

/// Declines.
#[inline(always)]
pub fn convolve<C: Convolves, const L: usize, const INVERSE: bool>(_: &mut [u8]) -> bool {
    false
}

/// Declines.
#[inline(always)]
pub fn zeros<C: Searches>(_: &[u16], _: usize, _: &mut [u16]) -> Option<usize> {
    None
}

/// Declines.
#[inline(always)]
pub fn sift<C: Sieves, const ODD: usize, const W: usize>(
    _: &[u16],
    _: usize,
    _: &mut [u16; W],
) -> Option<usize> {
    None
}

/// Declines.
#[inline(always)]
pub fn has_parity<C: Multiplies>() -> bool {
    false
}

/// Declines.
#[inline(always)]
pub fn values<C: Searches>(_: &[u16], _: &[u16], _: &mut [u16]) -> bool {
    false
}

/// Declines.
#[inline(always)]
pub fn parity<C: Multiplies, const P: usize>(_: &[u8]) -> Option<[u8; P]> {
    None
}

/// Declines.
#[inline(always)]
pub fn syndromes<C: Multiplies, const P: usize>(_: &[u8]) -> Option<[u8; P]> {
    None
}

/// Declines.
#[inline(always)]
pub fn key_equation<C: Multiplies, const P: usize, const W: usize>(
    _: &mut [u16],
    _: &[u16],
    _: &mut [u16; W],
) -> Option<usize> {
    None
}

/// Copies no bytes.
#[inline(always)]
pub fn gather<const STRIDE: usize>(_: &[u8], _: bool, _: &[u8], _: &mut [u8]) -> usize {
    0
}

/// Encodes no words.
#[inline(always)]
pub fn encode_words(_: &[u8; 32], _: &[u8], _: &mut [u8]) -> usize {
    0
}

/// Decodes no words.
#[inline(always)]
pub fn decode_words(_: &[u8; 64], _: &[u8], _: Outputs) -> usize {
    0
}

/// Decodes no words.
#[inline(always)]
pub fn try_decode_words(_: &[u8; 80], _: &[u8], _: Outputs) -> (usize, usize) {
    (0, 0)
}
