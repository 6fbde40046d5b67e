//! The Viterbi decoder's operations with AVX2 and with AVX-512, and its ways in.

use super::super::run::Rounds;
use super::super::tables::Trellis;
use super::avx2::Avx2;
use super::paths::Paths;
use super::viterbi;
use core::arch::x86_64::*;

/// Runs the kernel on the widest vectors of which the states fill two. With one, each step would wait for the last.
#[target_feature(enable = "avx2")]
pub fn advance<'a, const MEMORY: usize>(
    isa: Avx2,
    tables: impl Fn() -> Trellis<'a>,
    rounds: Rounds,
) {
    if MEMORY >= 7 && super::level() == 3 {
        // SAFETY: `detect` gives 3 only where the function's features are present and enabled.
        return unsafe { advance_widely::<MEMORY>(isa, tables, rounds) };
    }
    viterbi::run::<_, MEMORY>(isa, isa, tables(), rounds);
}

#[target_feature(enable = "avx512f,avx512bw,avx512vl")]
fn advance_widely<'a, const MEMORY: usize>(
    isa: Avx2,
    tables: impl Fn() -> Trellis<'a>,
    rounds: Rounds,
) {
    viterbi::run::<_, MEMORY>(Wide(()), isa, tables(), rounds);
}

/// Made only where those features are enabled.
#[derive(Clone, Copy)]
struct Wide(());

impl Paths for Avx2 {
    type Row = __m256i;

    const WIDTH: usize = 32;

    #[inline(always)]
    fn filled(self, byte: u8) -> __m256i {
        // SAFETY: `self` proves the features.
        unsafe { _mm256_set1_epi8(byte as i8) }
    }

    #[inline(always)]
    fn read_row(self, bytes: &[u8]) -> __m256i {
        let bytes = &bytes[..32];
        // SAFETY: `self` proves the features, and the slice was cut to the size accessed.
        unsafe { _mm256_loadu_si256(bytes.as_ptr().cast()) }
    }

    #[inline(always)]
    fn write_row(self, row: __m256i, bytes: &mut [u8]) {
        let bytes = &mut bytes[..32];
        // SAFETY: `self` proves the features, and the slice was cut to the size accessed.
        unsafe { _mm256_storeu_si256(bytes.as_mut_ptr().cast(), row) }
    }

    #[inline(always)]
    fn plus(self, a: __m256i, b: __m256i) -> __m256i {
        // SAFETY: `self` proves the features.
        unsafe { _mm256_adds_epu8(a, b) }
    }

    #[inline(always)]
    fn above(self, a: __m256i, b: __m256i) -> __m256i {
        // SAFETY: `self` proves the features.
        unsafe { _mm256_subs_epu8(a, b) }
    }

    #[inline(always)]
    fn total(self, row: __m256i) -> u32 {
        // SAFETY: `self` proves the features.
        unsafe {
            let sums = _mm256_sad_epu8(row, _mm256_setzero_si256());
            let half = _mm_add_epi64(
                _mm256_castsi256_si128(sums),
                _mm256_extracti128_si256(sums, 1),
            );
            _mm_cvtsi128_si32(_mm_add_epi64(half, _mm_srli_si128(half, 8))) as u32
        }
    }

    #[inline(always)]
    fn lesser(self, a: __m256i, b: __m256i) -> __m256i {
        // SAFETY: `self` proves the features.
        unsafe { _mm256_min_epu8(a, b) }
    }

    #[inline(always)]
    fn exchanged(self, row: __m256i, bit: usize) -> __m256i {
        // SAFETY: `self` proves the features.
        unsafe {
            let lanes = _mm256_broadcastsi128_si256(_mm_set_epi64x(
                0x0f0e_0d0c_0b0a_0908,
                0x0706_0504_0302_0100,
            ));
            match bit {
                4 => _mm256_permute2x128_si256(row, row, 1),
                _ => _mm256_shuffle_epi8(row, _mm256_xor_si256(lanes, self.filled(1 << bit))),
            }
        }
    }

    #[inline(always)]
    fn where_equal(self, [a, b]: [__m256i; 2], then: __m256i, otherwise: __m256i) -> __m256i {
        // SAFETY: `self` proves the features.
        unsafe { _mm256_blendv_epi8(otherwise, then, _mm256_cmpeq_epi8(a, b)) }
    }

    #[inline(always)]
    fn one_of(self, four: [u8; 4], indices: __m256i) -> __m256i {
        // SAFETY: `self` proves the features.
        unsafe { _mm256_shuffle_epi8(_mm256_set1_epi32(i32::from_le_bytes(four)), indices) }
    }
}

impl Paths for Wide {
    type Row = __m512i;

    const WIDTH: usize = 64;

    #[inline(always)]
    fn filled(self, byte: u8) -> __m512i {
        // SAFETY: `self` proves the features.
        unsafe { _mm512_set1_epi8(byte as i8) }
    }

    #[inline(always)]
    fn read_row(self, bytes: &[u8]) -> __m512i {
        let bytes = &bytes[..64];
        // SAFETY: `self` proves the features, and the slice was cut to the size accessed.
        unsafe { _mm512_loadu_si512(bytes.as_ptr().cast()) }
    }

    #[inline(always)]
    fn write_row(self, row: __m512i, bytes: &mut [u8]) {
        let bytes = &mut bytes[..64];
        // SAFETY: `self` proves the features, and the slice was cut to the size accessed.
        unsafe { _mm512_storeu_si512(bytes.as_mut_ptr().cast(), row) }
    }

    #[inline(always)]
    fn plus(self, a: __m512i, b: __m512i) -> __m512i {
        // SAFETY: `self` proves the features.
        unsafe { _mm512_adds_epu8(a, b) }
    }

    #[inline(always)]
    fn above(self, a: __m512i, b: __m512i) -> __m512i {
        // SAFETY: `self` proves the features.
        unsafe { _mm512_subs_epu8(a, b) }
    }

    #[inline(always)]
    fn total(self, row: __m512i) -> u32 {
        // SAFETY: `self` proves the features.
        unsafe { _mm512_reduce_add_epi64(_mm512_sad_epu8(row, _mm512_setzero_si512())) as u32 }
    }

    #[inline(always)]
    fn lesser(self, a: __m512i, b: __m512i) -> __m512i {
        // SAFETY: `self` proves the features.
        unsafe { _mm512_min_epu8(a, b) }
    }

    #[inline(always)]
    fn exchanged(self, row: __m512i, bit: usize) -> __m512i {
        // SAFETY: `self` proves the features.
        unsafe {
            let lanes = _mm512_broadcast_i32x4(_mm_set_epi64x(
                0x0f0e_0d0c_0b0a_0908,
                0x0706_0504_0302_0100,
            ));
            match bit {
                4 => _mm512_shuffle_i64x2(row, row, 0xb1),
                5 => _mm512_shuffle_i64x2(row, row, 0x4e),
                _ => _mm512_shuffle_epi8(row, _mm512_xor_si512(lanes, self.filled(1 << bit))),
            }
        }
    }

    #[inline(always)]
    fn where_equal(self, [a, b]: [__m512i; 2], then: __m512i, otherwise: __m512i) -> __m512i {
        // SAFETY: `self` proves the features.
        unsafe { _mm512_mask_blend_epi8(_mm512_cmpeq_epi8_mask(a, b), otherwise, then) }
    }

    #[inline(always)]
    fn one_of(self, four: [u8; 4], indices: __m512i) -> __m512i {
        // SAFETY: `self` proves the features.
        unsafe { _mm512_shuffle_epi8(_mm512_set1_epi32(i32::from_le_bytes(four)), indices) }
    }
}
