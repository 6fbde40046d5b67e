//! Level 3 on x86-64: AVX-512, GFNI and VPCLMULQDQ.

use super::super::tables::Maps;
use super::avx2::Pclmul;
use super::isa::{Carryless, Isa, Kernel};
use core::arch::x86_64::*;

/// Runs `kernel` with these features enabled.
#[target_feature(enable = "avx512f,avx512bw,avx512vl,gfni,vpclmulqdq,pclmulqdq,popcnt")]
pub fn enter<K: Kernel>(kernel: K) -> K::Output {
    kernel.run(Avx512(()))
}

/// Made only where those features are enabled.
#[derive(Clone, Copy)]
struct Avx512(());

impl Isa for Avx512 {
    type Vector = __m512i;
    type Map = __m512i;
    type Carryless = Self;

    const LANES: usize = 64;
    const MAP_LEN: usize = 8;
    const HAS_GFNI: bool = true;

    #[inline(always)]
    fn carryless(self) -> Self {
        self
    }

    #[inline(always)]
    fn stored(maps: Maps<'_>) -> &[u8] {
        maps.matrices
    }

    #[inline(always)]
    fn splat(self, byte: u8) -> __m512i {
        // SAFETY: `self` proves the features.
        unsafe { _mm512_set1_epi8(byte as i8) }
    }

    #[inline(always)]
    fn load(self, bytes: &[u8]) -> __m512i {
        let bytes = &bytes[..64];
        // SAFETY: `self` proves the features, and the slice was cut to the size accessed.
        unsafe { _mm512_loadu_si512(bytes.as_ptr().cast()) }
    }

    #[inline(always)]
    fn lowered(self, vector: __m512i, bits: u32) -> __m512i {
        // SAFETY: `self` proves the features.
        unsafe { _mm512_srl_epi64(vector, _mm_cvtsi32_si128(bits as i32 & 7)) }
    }

    #[inline(always)]
    fn save(self, vector: __m512i, bytes: &mut [u8]) {
        let bytes = &mut bytes[..64];
        // SAFETY: `self` proves the features, and the slice was cut to the size accessed.
        unsafe { _mm512_storeu_si512(bytes.as_mut_ptr().cast(), vector) }
    }

    #[inline(always)]
    fn xor(self, a: __m512i, b: __m512i) -> __m512i {
        // SAFETY: `self` proves the features.
        unsafe { _mm512_xor_si512(a, b) }
    }

    #[inline(always)]
    fn and(self, a: __m512i, b: __m512i) -> __m512i {
        // SAFETY: `self` proves the features.
        unsafe { _mm512_and_si512(a, b) }
    }

    #[inline(always)]
    fn or(self, a: __m512i, b: __m512i) -> __m512i {
        // SAFETY: `self` proves the features.
        unsafe { _mm512_or_si512(a, b) }
    }

    #[inline(always)]
    fn add(self, a: __m512i, b: __m512i) -> __m512i {
        // SAFETY: `self` proves the features.
        unsafe { _mm512_add_epi8(a, b) }
    }

    #[inline(always)]
    fn excess(self, a: __m512i, b: __m512i) -> __m512i {
        // SAFETY: `self` proves the features.
        unsafe { _mm512_subs_epu8(a, b) }
    }

    #[inline(always)]
    fn equal(self, a: __m512i, b: __m512i) -> __m512i {
        // SAFETY: `self` proves the features.
        unsafe { _mm512_movm_epi8(_mm512_cmpeq_epi8_mask(a, b)) }
    }

    #[inline(always)]
    fn wired_product(self, a: __m512i, b: __m512i) -> __m512i {
        // SAFETY: `self` proves the features.
        unsafe { _mm512_gf2p8mul_epi8(a, b) }
    }

    #[inline(always)]
    fn gate(self, bits: __m512i, bit: usize, vector: __m512i) -> __m512i {
        // SAFETY: `self` proves the features.
        unsafe { _mm512_maskz_mov_epi8(_mm512_test_epi8_mask(bits, self.splat(1 << bit)), vector) }
    }

    #[inline(always)]
    fn zeros(self, vector: __m512i) -> u64 {
        // SAFETY: `self` proves the features.
        unsafe { _mm512_testn_epi8_mask(vector, vector) }
    }

    #[inline(always)]
    fn first_limb(self, vector: __m512i) -> u64 {
        // SAFETY: `self` proves the features.
        unsafe { _mm_cvtsi128_si64(_mm512_castsi512_si128(vector)) as u64 }
    }

    #[inline(always)]
    fn slide<const BYTES: i32>(self, vector: __m512i, next: __m512i) -> __m512i {
        // SAFETY: `self` proves the features.
        unsafe { _mm512_alignr_epi8::<BYTES>(_mm512_alignr_epi64(next, vector, 2), vector) }
    }

    #[inline(always)]
    fn load_map(self, bytes: &[u8]) -> __m512i {
        let bytes = &bytes[..8];
        // SAFETY: `self` proves the features, and the slice was cut to the size accessed.
        unsafe { _mm512_set1_epi64(bytes.as_ptr().cast::<i64>().read_unaligned()) }
    }

    #[inline(always)]
    fn apply(self, map: __m512i, vector: __m512i) -> __m512i {
        // SAFETY: `self` proves the features.
        unsafe { _mm512_gf2p8affine_epi64_epi8(vector, map, 0) }
    }
}

impl Carryless for Avx512 {
    type Vector = __m512i;
    type Single = Pclmul;

    const BYTES: usize = 64;

    #[inline(always)]
    fn single(self) -> Pclmul {
        // SAFETY: `self` proves those features too.
        unsafe { Pclmul::new() }
    }

    #[inline(always)]
    fn zero(self) -> __m512i {
        // SAFETY: `self` proves the features.
        unsafe { _mm512_setzero_si512() }
    }

    #[inline(always)]
    fn load(self, bytes: &[u8]) -> __m512i {
        let bytes = &bytes[..64];
        // SAFETY: `self` proves the features, and the slice was cut to the size accessed.
        unsafe { _mm512_loadu_si512(bytes.as_ptr().cast()) }
    }

    #[inline(always)]
    fn limb(self, limb: u64) -> __m512i {
        // SAFETY: `self` proves the features.
        unsafe { _mm512_set1_epi64(limb as i64) }
    }

    #[inline(always)]
    fn load_sent(self, bytes: &[u8], lsb_first: bool) -> __m512i {
        // SAFETY: `self` proves the features.
        unsafe {
            let reverse = _mm512_broadcast_i32x4(_mm_set_epi64x(
                0x0001_0203_0405_0607,
                0x0809_0a0b_0c0d_0e0f,
            ));
            let vector = _mm512_shuffle_epi8(Isa::load(self, bytes), reverse);
            let mirror = _mm512_set1_epi64(0x8040_2010_0804_0201_u64 as i64);
            if lsb_first {
                self.apply(mirror, vector)
            } else {
                vector
            }
        }
    }

    #[inline(always)]
    fn xor(self, a: __m512i, b: __m512i) -> __m512i {
        // SAFETY: `self` proves the features.
        unsafe { _mm512_xor_si512(a, b) }
    }

    #[inline(always)]
    fn high(self, vector: __m512i) -> __m512i {
        // SAFETY: `self` proves the features.
        unsafe { _mm512_bsrli_epi128(vector, 8) }
    }

    #[inline(always)]
    fn mul_low(self, a: __m512i, b: __m512i) -> __m512i {
        // SAFETY: `self` proves the features.
        unsafe { _mm512_clmulepi64_epi128(a, b, 0x00) }
    }

    #[inline(always)]
    fn mul_halves(self, vector: __m512i) -> __m512i {
        // SAFETY: `self` proves the features.
        unsafe { _mm512_clmulepi64_epi128(vector, vector, 0x10) }
    }

    #[inline(always)]
    fn sum(self, vector: __m512i) -> __m128i {
        // SAFETY: `self` proves the features.
        unsafe {
            let half = _mm256_xor_si256(
                _mm512_castsi512_si256(vector),
                _mm512_extracti64x4_epi64(vector, 1),
            );
            _mm_xor_si128(
                _mm256_castsi256_si128(half),
                _mm256_extracti128_si256(half, 1),
            )
        }
    }

    #[inline(always)]
    fn low_limb(self, vector: __m512i) -> u64 {
        self.first_limb(vector)
    }
}
