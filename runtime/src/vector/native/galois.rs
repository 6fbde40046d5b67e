//! Level 2 on x86-64: AVX2 with VPCLMULQDQ, and with GFNI where there is any.

use super::super::tables::Maps;
use super::avx2::{Avx2, Pclmul};
use super::isa::{Carryless, Isa, Kernel};
use core::arch::x86_64::*;

/// Runs `kernel` with these features enabled.
#[target_feature(enable = "avx2,vpclmulqdq,pclmulqdq,popcnt")]
pub fn enter<K: Kernel>(isa: Avx2, kernel: K) -> K::Output {
    kernel.run(Galois::<false>(isa))
}

/// Runs `kernel` with these features enabled.
#[target_feature(enable = "avx2,gfni,vpclmulqdq,pclmulqdq,popcnt")]
pub fn enter_with_gfni<K: Kernel>(isa: Avx2, kernel: K) -> K::Output {
    kernel.run(Galois::<true>(isa))
}

/// Made only where those features are enabled.
#[derive(Clone, Copy)]
struct Galois<const GFNI: bool>(Avx2);

impl<const GFNI: bool> Isa for Galois<GFNI> {
    type Vector = __m256i;
    type Map = [__m256i; 2];
    type Carryless = Self;

    const LANES: usize = 32;
    const MAP_LEN: usize = if GFNI { 8 } else { 32 };
    const HAS_GFNI: bool = GFNI;

    #[inline(always)]
    fn carryless(self) -> Self {
        self
    }

    #[inline(always)]
    fn stored(maps: Maps<'_>) -> &[u8] {
        if GFNI { maps.matrices } else { maps.nibbles }
    }

    #[inline(always)]
    fn splat(self, byte: u8) -> __m256i {
        self.0.splat(byte)
    }

    #[inline(always)]
    fn load(self, bytes: &[u8]) -> __m256i {
        self.0.load(bytes)
    }

    #[inline(always)]
    fn lowered(self, vector: __m256i, bits: u32) -> __m256i {
        self.0.lowered(vector, bits)
    }

    #[inline(always)]
    fn save(self, vector: __m256i, bytes: &mut [u8]) {
        self.0.save(vector, bytes);
    }

    #[inline(always)]
    fn xor(self, a: __m256i, b: __m256i) -> __m256i {
        self.0.xor(a, b)
    }

    #[inline(always)]
    fn and(self, a: __m256i, b: __m256i) -> __m256i {
        self.0.and(a, b)
    }

    #[inline(always)]
    fn or(self, a: __m256i, b: __m256i) -> __m256i {
        self.0.or(a, b)
    }

    #[inline(always)]
    fn add(self, a: __m256i, b: __m256i) -> __m256i {
        self.0.add(a, b)
    }

    #[inline(always)]
    fn excess(self, a: __m256i, b: __m256i) -> __m256i {
        self.0.excess(a, b)
    }

    #[inline(always)]
    fn equal(self, a: __m256i, b: __m256i) -> __m256i {
        self.0.equal(a, b)
    }

    #[inline(always)]
    fn wired_product(self, a: __m256i, b: __m256i) -> __m256i {
        // SAFETY: `self` proves the features.
        unsafe {
            if GFNI {
                _mm256_gf2p8mul_epi8(a, b)
            } else {
                self.splat(0)
            }
        }
    }

    #[inline(always)]
    fn gate(self, bits: __m256i, bit: usize, vector: __m256i) -> __m256i {
        self.0.gate(bits, bit, vector)
    }

    #[inline(always)]
    fn select(self, mask: __m256i, a: __m256i, b: __m256i) -> __m256i {
        self.0.select(mask, a, b)
    }

    #[inline(always)]
    fn zeros(self, vector: __m256i) -> u64 {
        self.0.zeros(vector)
    }

    #[inline(always)]
    fn first_limb(self, vector: __m256i) -> u64 {
        self.0.first_limb(vector)
    }

    #[inline(always)]
    fn slide<const BYTES: i32>(self, vector: __m256i, next: __m256i) -> __m256i {
        self.0.slide::<BYTES>(vector, next)
    }

    #[inline(always)]
    fn load_map(self, bytes: &[u8]) -> [__m256i; 2] {
        if !GFNI {
            return self.0.load_map(bytes);
        }
        let bytes = &bytes[..8];
        // SAFETY: `self` proves the features, and the slice was cut to the size accessed.
        [unsafe { _mm256_set1_epi64x(bytes.as_ptr().cast::<i64>().read_unaligned()) }; 2]
    }

    #[inline(always)]
    fn apply(self, map: [__m256i; 2], vector: __m256i) -> __m256i {
        if !GFNI {
            return self.0.apply(map, vector);
        }
        // SAFETY: `self` proves the features.
        unsafe { _mm256_gf2p8affine_epi64_epi8(vector, map[0], 0) }
    }
}

impl<const GFNI: bool> Carryless for Galois<GFNI> {
    type Vector = __m256i;
    type Single = Pclmul;

    const BYTES: usize = 32;

    #[inline(always)]
    fn single(self) -> Pclmul {
        self.0.carryless()
    }

    #[inline(always)]
    fn zero(self) -> __m256i {
        self.0.splat(0)
    }

    #[inline(always)]
    fn limb(self, limb: u64) -> __m256i {
        // SAFETY: `self` proves the features.
        unsafe { _mm256_set1_epi64x(limb as i64) }
    }

    #[inline(always)]
    fn load(self, bytes: &[u8]) -> __m256i {
        self.0.load(bytes)
    }

    #[inline(always)]
    fn load_sent(self, bytes: &[u8], lsb_first: bool) -> __m256i {
        const BACKWARDS: [u8; 16] = [15, 14, 13, 12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1, 0];
        const MIRRORED: [u8; 16] = [0, 8, 4, 12, 2, 10, 6, 14, 1, 9, 5, 13, 3, 11, 7, 15];
        let isa = self.0;
        let order = isa.load([BACKWARDS; 2].as_flattened());
        let vector = isa.shuffle(isa.load(bytes), order);
        if !lsb_first {
            return vector;
        }
        let [low, high] = isa.nibbles(vector);
        // SAFETY: `self` proves the features.
        let raised = unsafe { _mm256_slli_epi16(isa.lookup(&MIRRORED, low), 4) };
        isa.xor(raised, isa.lookup(&MIRRORED, high))
    }

    #[inline(always)]
    fn xor(self, a: __m256i, b: __m256i) -> __m256i {
        self.0.xor(a, b)
    }

    #[inline(always)]
    fn high(self, vector: __m256i) -> __m256i {
        // SAFETY: `self` proves the features.
        unsafe { _mm256_bsrli_epi128(vector, 8) }
    }

    #[inline(always)]
    fn mul_low(self, a: __m256i, b: __m256i) -> __m256i {
        // SAFETY: `self` proves the features.
        unsafe { _mm256_clmulepi64_epi128(a, b, 0x00) }
    }

    #[inline(always)]
    fn mul_halves(self, vector: __m256i) -> __m256i {
        // SAFETY: `self` proves the features.
        unsafe { _mm256_clmulepi64_epi128(vector, vector, 0x10) }
    }

    #[inline(always)]
    fn sum(self, vector: __m256i) -> __m128i {
        // SAFETY: `self` proves the features.
        unsafe {
            let high = _mm256_extracti128_si256(vector, 1);
            _mm_xor_si128(_mm256_castsi256_si128(vector), high)
        }
    }

    #[inline(always)]
    fn low_limb(self, vector: __m256i) -> u64 {
        self.0.first_limb(vector)
    }
}
