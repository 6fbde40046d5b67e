//! The calls of the vector kernels, for builds that have none.

use super::integer::Integer;
use super::lanes::Lanes;
use super::run::{Columns, Element, Rounds, Run};
use super::tables::{
    Chunks, Correlation, Feedback, Filter, Fold, KeyEquation, Locators, Outputs, Planes, Products,
    Search, Sieve, Trellis,
};

/// The instruction-set level in use: always 0.
#[inline(always)]
pub fn level() -> u8 {
    0
}

/// Caps the level, which is 0 already.
pub fn limit(_level: u8) {}

/// Declines.
#[inline(always)]
pub fn remainder<'a, const L: usize>(_: impl Fn() -> Fold<'a>, _: &mut [u64; L], _: &[u8]) -> bool {
    false
}

/// Declines.
#[inline(always)]
pub fn delayed<'a, const PITCH: usize>(
    _: impl Fn() -> Feedback<'a>,
    _: &mut [u64],
    _: &[[u16; 4]],
) -> Option<[u64; 2]> {
    None
}

/// Declines.
#[inline(always)]
pub fn convolve<'a, const L: usize, const INVERSE: bool>(
    _: impl Fn() -> Filter<'a>,
    _: &mut [u8],
) -> bool {
    false
}

/// Declines.
#[inline(always)]
pub fn zeros<'a>(_: impl Fn() -> Search<'a>, _: &[u16], _: usize, _: &mut [u16]) -> Option<usize> {
    None
}

/// Declines.
#[inline(always)]
pub fn sift<'a, const ODD: usize, const W: usize>(
    _: impl Fn() -> Sieve<'a> + Copy,
    _: &[u16],
    _: usize,
    _: &mut [u16; W],
) -> Option<usize> {
    None
}

/// Declines.
#[inline(always)]
pub fn has_parity<'a>(_: impl Fn() -> Products<'a>) -> bool {
    false
}

/// Declines.
#[inline(always)]
pub fn values<'a>(_: impl Fn() -> Search<'a>, _: &[u16], _: &[u16], _: &mut [u16]) -> bool {
    false
}

/// Declines.
#[inline(always)]
pub fn parity<'a, const P: usize>(
    _: impl Fn() -> Products<'a> + Copy,
    _: &[u8],
) -> Option<[u8; P]> {
    None
}

/// Declines.
#[inline(always)]
pub fn syndromes<'a, const P: usize>(_: impl Fn() -> Products<'a>, _: &[u8]) -> Option<[u8; P]> {
    None
}

/// Declines.
#[inline(always)]
pub fn key_equation<'a>(
    _: impl Fn() -> KeyEquation<'a>,
    _: &mut [u16],
    _: &[u16],
    _: &mut (impl AsMut<[u16]> + ?Sized),
) -> Option<usize> {
    None
}

/// Declines.
#[inline(always)]
pub fn short_parity<'a, S: Element>(_: impl Fn() -> Chunks<'a>, _: Run<S>, _: &mut [S]) -> bool {
    false
}

/// Declines.
#[inline(always)]
pub fn any_parity<'a, S: Element, const BYTES: usize>(
    _: impl Fn() -> Correlation<'a, BYTES>,
    _: Run<S>,
    _: &mut [S],
) -> bool {
    false
}

/// Declines.
#[inline(always)]
pub fn protect_columns<'a>(_: impl Fn() -> Chunks<'a>, _: Columns, _: &[u8], _: &mut [u8]) -> bool {
    false
}

/// Declines.
#[inline(always)]
pub fn any_syndromes<'a, S: Element, E: Element, const BYTES: usize>(
    _: impl Fn() -> Correlation<'a, BYTES>,
    _: Run<S>,
    _: usize,
    _: &mut [E],
) -> bool {
    false
}

/// Declines.
#[inline(always)]
pub fn any_zeros<'a, E: Element, const BYTES: usize>(
    _: impl Fn() -> Correlation<'a, BYTES>,
    _: &[E],
    _: usize,
    _: &mut [E],
) -> Option<usize> {
    None
}

/// Takes no block.
#[inline(always)]
pub fn search_lanes<'a, const S: usize, const W: usize>(
    _: impl Fn() -> Locators<'a>,
    _: impl Fn() -> Search<'a>,
    _: &mut Lanes<1, S, W>,
    _: usize,
) -> usize {
    0
}

/// Takes no block.
#[inline(always)]
pub fn solve_lanes<'a, const S: usize, const W: usize>(
    _: impl Fn() -> Locators<'a>,
    _: &mut Lanes<2, S, W>,
    _: usize,
) -> usize {
    0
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

/// Decodes no words.
#[inline(always)]
pub fn decode_planes<'a, Word: Integer, Message: Integer, Entry: Integer + 'a>(
    _: impl Fn() -> Planes<'a, Entry>,
    _: &[Word],
    _: (&mut [Message], &mut [u8]),
) -> (usize, usize) {
    (0, 0)
}

/// Declines.
#[inline(always)]
pub fn take_rounds<'a, const MEMORY: usize>(_: impl Fn() -> Trellis<'a>, _: Rounds) -> bool {
    false
}

/// Declines.
#[inline(always)]
pub fn count_overruled(_: &[i8], _: &[u8], _: u8) -> Option<usize> {
    None
}
