//! Reed–Solomon parity over GF(2^8) with `gf2p8mul`, four data symbols a product.
//!
//! The instruction knows one field polynomial, but all fields of 256 elements are isomorphic by a
//! linear map, which `gf2p8affine` applies on the way in and out.

use super::super::tables::Products;
use core::arch::x86_64::*;

/// The parity of up to 254 symbols.
#[target_feature(enable = "avx512f,avx512bw,avx512vl,gfni")]
pub fn parity<'a, const P: usize>(tables: impl Fn() -> Products<'a>, data: &[u8]) -> [u8; P] {
    let products = tables();
    let (matrices, _) = products.isomorphism.as_chunks();
    let into = _mm512_set1_epi64(i64::from_le_bytes(matrices[0]));
    let back = _mm_set1_epi64x(i64::from_le_bytes(matrices[1]));

    // Zeros in front make the data a whole number of quads.
    let quads = data.len().div_ceil(4);
    let padding = 4 * quads - data.len();
    let mut mapped = [[0_i32; 16]; 4];
    for (i, out) in mapped.iter_mut().enumerate() {
        let present = (4 * quads).saturating_sub(64 * i).min(64) as u32;
        let below_end = 1_u64.unbounded_shl(present).wrapping_sub(1);
        let mask = if i == 0 {
            below_end >> padding << padding
        } else {
            below_end
        };
        let start = data.as_ptr().wrapping_add(64 * i).wrapping_sub(padding);
        // SAFETY: the mask keeps only lanes inside `data`, and `out` is 64 bytes long.
        unsafe {
            let symbols = _mm512_maskz_loadu_epi8(mask, start.cast());
            _mm512_storeu_si512(
                out.as_mut_ptr().cast(),
                _mm512_gf2p8affine_epi64_epi8(symbols, into, 0),
            );
        }
    }

    let mut parity = [0; P];
    let (vectors, _) = products.dot.as_chunks::<64>();
    let tables = vectors.chunks_exact(vectors.len() / P.div_ceil(16));
    for (out, table) in parity.chunks_mut(16).zip(tables) {
        let (mut sum, mut other) = (_mm512_setzero_si512(), _mm512_setzero_si512());
        for (&quad, weights) in mapped
            .as_flattened()
            .iter()
            .zip(&table[table.len() - quads..])
        {
            // SAFETY: `weights` is 64 bytes long.
            let weights = unsafe { _mm512_loadu_si512(weights.as_ptr().cast()) };
            (sum, other) = (
                _mm512_xor_si512(
                    other,
                    _mm512_gf2p8mul_epi8(_mm512_set1_epi32(quad), weights),
                ),
                sum,
            );
        }
        sum = _mm512_xor_si512(sum, other);
        sum = _mm512_xor_si512(sum, _mm512_srli_epi32(sum, 16));
        sum = _mm512_xor_si512(sum, _mm512_srli_epi32(sum, 8));
        let symbols = _mm_gf2p8affine_epi64_epi8(_mm512_cvtepi32_epi8(sum), back, 0);
        let mut lanes = [0; 16];
        // SAFETY: `lanes` is 16 bytes long.
        unsafe { _mm_storeu_si128(lanes.as_mut_ptr().cast(), symbols) };
        out.copy_from_slice(&lanes[..out.len()]);
    }
    parity
}
