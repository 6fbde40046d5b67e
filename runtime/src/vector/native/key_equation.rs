//! Berlekamp–Massey over GF(2^8) in one vector, without inversions (after Sarwate and Shanbhag).
//!
//! The vector holds Λ(x) · (S(x) + x^(P + t)), shifted down a place each step, so that its first
//! lane is always the discrepancy. After P steps it holds the top of Λ · S, and above that Λ.

use super::super::tables::Multiplies;
use core::arch::x86_64::*;

/// Solves for `P` syndromes, where P + P / 2 is below 64. Gives the locator's length, and lanes
/// that hold the evaluator from the first and the locator, starting with 1, from P / 2. They mean
/// nothing if the length is above P / 2.
#[target_feature(enable = "avx512f,avx512bw,avx512vl,gfni")]
pub fn solve<C: Multiplies, const P: usize>(syndromes: &[u8; P]) -> (usize, [u8; 64]) {
    let (matrices, _) = C::PRODUCTS.isomorphism.as_chunks();
    let into = _mm512_set1_epi64(i64::from_le_bytes(matrices[2]));
    let back = _mm512_set1_epi64(i64::from_le_bytes(matrices[3]));
    let (zero, one) = (_mm512_setzero_si512(), _mm512_set1_epi8(1));
    let lane = |index: usize| 1_u64.unbounded_shl(index as u32);

    // SAFETY: the mask keeps only lanes inside `syndromes`.
    let given =
        unsafe { _mm512_maskz_loadu_epi8(lane(P).wrapping_sub(1), syndromes.as_ptr().cast()) };
    let given = _mm512_gf2p8affine_epi64_epi8(given, into, 0);
    let mut current = _mm512_mask_mov_epi8(given, lane(P + P / 2), one);
    // The vector before the last change of length, and the discrepancy that forced the change.
    let (mut previous, mut scale) = (current, one);
    let mut length = 0;
    for step in 0..P {
        let first = _mm512_castsi512_si128(current);
        let discrepancy = _mm512_broadcastb_epi8(first);
        let shifted = _mm512_alignr_epi8(_mm512_alignr_epi64(zero, current, 2), current, 1);
        current = _mm512_xor_si512(
            _mm512_gf2p8mul_epi8(scale, shifted),
            _mm512_gf2p8mul_epi8(discrepancy, previous),
        );
        if 2 * length <= step && _mm_cvtsi128_si32(first) as u8 != 0 {
            (previous, scale, length) = (shifted, discrepancy, step + 1 - length);
        }
    }

    let mut lanes = [0; 64];
    // SAFETY: `lanes` is 64 bytes long.
    unsafe { _mm512_storeu_si512(lanes.as_mut_ptr().cast(), current) };
    let identity = _mm512_set1_epi64(0x0102_0408_1020_4080);
    let inverse =
        _mm512_gf2p8affineinv_epi64_epi8(_mm512_set1_epi8(lanes[P / 2 % 64] as i8), identity, 0);
    let solution = _mm512_gf2p8affine_epi64_epi8(_mm512_gf2p8mul_epi8(current, inverse), back, 0);
    // SAFETY: as above.
    unsafe { _mm512_storeu_si512(lanes.as_mut_ptr().cast(), solution) };
    (length, lanes)
}
