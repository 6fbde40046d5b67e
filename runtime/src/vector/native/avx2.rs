//! Level 1 on x86-64: AVX2 and PCLMULQDQ.

use super::super::tables::Maps;
use super::isa::{Carryless, Isa, Kernel};
use core::arch::x86_64::*;

/// Runs `kernel` with these features enabled.
#[target_feature(enable = "avx2,pclmulqdq,popcnt")]
pub fn enter<K: Kernel>(kernel: K) -> K::Output {
    kernel.run(Avx2(()))
}

/// Made only where the processor has these instructions.
#[derive(Clone, Copy)]
pub struct Avx2(());

/// Carry-less multiplication of one polynomial at a time.
#[derive(Clone, Copy)]
pub struct Pclmul(());

impl Pclmul {
    /// # Safety
    /// The processor must have AVX2 and PCLMULQDQ.
    #[inline(always)]
    pub unsafe fn new() -> Self {
        Self(())
    }
}

impl Avx2 {
    #[inline(always)]
    pub fn detected() -> Option<Self> {
        (super::level() > 0).then_some(Self(()))
    }

    #[inline(always)]
    pub(super) fn load_limbs(self, limbs: &[u64]) -> __m256i {
        let limbs = &limbs[..4];
        // SAFETY: `self` proves the features, and the slice was cut to the size accessed.
        unsafe { _mm256_loadu_si256(limbs.as_ptr().cast()) }
    }

    /// The low and the high nibble of each lane.
    #[inline(always)]
    pub(super) fn nibbles(self, vector: __m256i) -> [__m256i; 2] {
        // SAFETY: `self` proves the features.
        unsafe {
            let (low, moved) = (_mm256_set1_epi8(15), _mm256_srli_epi16(vector, 4));
            [_mm256_and_si256(vector, low), _mm256_and_si256(moved, low)]
        }
    }

    /// Indexes the first 16 bytes of `table` by each lane, which is below 16.
    #[inline(always)]
    pub(super) fn lookup(self, table: &[u8], indices: __m256i) -> __m256i {
        let table = &table[..16];
        // SAFETY: `self` proves the features, and the slice was cut to the size accessed.
        unsafe {
            let table = _mm256_broadcastsi128_si256(_mm_loadu_si128(table.as_ptr().cast()));
            _mm256_shuffle_epi8(table, indices)
        }
    }

    /// Indexes each 16 bytes by the lanes beside them. An index of 0x80 gives zero.
    #[inline(always)]
    pub(super) fn shuffle(self, vector: __m256i, indices: __m256i) -> __m256i {
        // SAFETY: `self` proves the features.
        unsafe { _mm256_shuffle_epi8(vector, indices) }
    }

    /// Loads each group of 16 bytes from `pitch` after the one before.
    #[inline(always)]
    pub(super) fn load_apart(self, bytes: &[u8], pitch: usize) -> __m256i {
        let (low, high) = (&bytes[..16], &bytes[pitch..][..16]);
        // SAFETY: `self` proves the features, and the slices were cut to the size accessed.
        unsafe { _mm256_loadu2_m128i(high.as_ptr().cast(), low.as_ptr().cast()) }
    }

    /// Stores them likewise.
    #[inline(always)]
    pub(super) fn save_apart(self, vector: __m256i, bytes: &mut [u8], pitch: usize) {
        let (low, high) = bytes.split_at_mut(pitch);
        let (low, high) = (&mut low[..16], &mut high[..16]);
        // SAFETY: `self` proves the features, and the slices were cut to the size accessed.
        unsafe { _mm256_storeu2_m128i(high.as_mut_ptr().cast(), low.as_mut_ptr().cast(), vector) }
    }

    /// In each 16 bytes, the lanes of both in turn: the first 8 of each, and the last.
    #[inline(always)]
    pub(super) fn riffle(self, a: __m256i, b: __m256i) -> [__m256i; 2] {
        // SAFETY: `self` proves the features.
        unsafe { [_mm256_unpacklo_epi8(a, b), _mm256_unpackhi_epi8(a, b)] }
    }

    /// Stores the sum of a vector's groups of 16 bytes.
    #[inline(always)]
    pub(super) fn save_sum(self, vector: __m256i, bytes: &mut [u8]) {
        let bytes = &mut bytes[..16];
        // SAFETY: `self` proves the features, and the slice was cut to the size accessed.
        unsafe {
            let sum = _mm_xor_si128(
                _mm256_castsi256_si128(vector),
                _mm256_extracti128_si256(vector, 1),
            );
            _mm_storeu_si128(bytes.as_mut_ptr().cast(), sum);
        }
    }
}

impl Isa for Avx2 {
    type Vector = __m256i;
    type Map = [__m256i; 2];
    type Carryless = Pclmul;

    const LANES: usize = 32;
    const MAP_LEN: usize = 32;

    #[inline(always)]
    fn carryless(self) -> Pclmul {
        Pclmul(())
    }

    #[inline(always)]
    fn stored(maps: Maps<'_>) -> &[u8] {
        maps.nibbles
    }

    #[inline(always)]
    fn splat(self, byte: u8) -> __m256i {
        // SAFETY: `self` proves the features.
        unsafe { _mm256_set1_epi8(byte as i8) }
    }

    #[inline(always)]
    fn load(self, bytes: &[u8]) -> __m256i {
        let bytes = &bytes[..32];
        // SAFETY: `self` proves the features, and the slice was cut to the size accessed.
        unsafe { _mm256_loadu_si256(bytes.as_ptr().cast()) }
    }

    #[inline(always)]
    fn lowered(self, vector: __m256i, bits: u32) -> __m256i {
        // SAFETY: `self` proves the features.
        unsafe { _mm256_srl_epi64(vector, _mm_cvtsi32_si128(bits as i32 & 7)) }
    }

    #[inline(always)]
    fn save(self, vector: __m256i, bytes: &mut [u8]) {
        let bytes = &mut bytes[..32];
        // SAFETY: `self` proves the features, and the slice was cut to the size accessed.
        unsafe { _mm256_storeu_si256(bytes.as_mut_ptr().cast(), vector) }
    }

    #[inline(always)]
    fn xor(self, a: __m256i, b: __m256i) -> __m256i {
        // SAFETY: `self` proves the features.
        unsafe { _mm256_xor_si256(a, b) }
    }

    #[inline(always)]
    fn and(self, a: __m256i, b: __m256i) -> __m256i {
        // SAFETY: `self` proves the features.
        unsafe { _mm256_and_si256(a, b) }
    }

    #[inline(always)]
    fn or(self, a: __m256i, b: __m256i) -> __m256i {
        // SAFETY: `self` proves the features.
        unsafe { _mm256_or_si256(a, b) }
    }

    #[inline(always)]
    fn add(self, a: __m256i, b: __m256i) -> __m256i {
        // SAFETY: `self` proves the features.
        unsafe { _mm256_add_epi8(a, b) }
    }

    #[inline(always)]
    fn excess(self, a: __m256i, b: __m256i) -> __m256i {
        // SAFETY: `self` proves the features.
        unsafe { _mm256_subs_epu8(a, b) }
    }

    #[inline(always)]
    fn equal(self, a: __m256i, b: __m256i) -> __m256i {
        // SAFETY: `self` proves the features.
        unsafe { _mm256_cmpeq_epi8(a, b) }
    }

    #[inline(always)]
    fn gate(self, bits: __m256i, bit: usize, vector: __m256i) -> __m256i {
        // SAFETY: `self` proves the features.
        unsafe {
            match bit {
                7 => _mm256_blendv_epi8(self.splat(0), vector, bits),
                _ => _mm256_sign_epi8(vector, self.and(bits, self.splat(1 << bit))),
            }
        }
    }

    #[inline(always)]
    fn select(self, mask: __m256i, a: __m256i, b: __m256i) -> __m256i {
        // SAFETY: `self` proves the features.
        unsafe { _mm256_blendv_epi8(b, a, mask) }
    }

    #[inline(always)]
    fn zeros(self, vector: __m256i) -> u64 {
        // SAFETY: `self` proves the features.
        unsafe {
            (_mm256_movemask_epi8(_mm256_cmpeq_epi8(vector, _mm256_setzero_si256())) as u32).into()
        }
    }

    #[inline(always)]
    fn first_limb(self, vector: __m256i) -> u64 {
        // SAFETY: `self` proves the features.
        unsafe { _mm_cvtsi128_si64(_mm256_castsi256_si128(vector)) as u64 }
    }

    #[inline(always)]
    fn slide<const BYTES: i32>(self, vector: __m256i, next: __m256i) -> __m256i {
        // SAFETY: `self` proves the features.
        unsafe {
            _mm256_alignr_epi8::<BYTES>(_mm256_permute2x128_si256(vector, next, 0x21), vector)
        }
    }

    #[inline(always)]
    fn load_map(self, bytes: &[u8]) -> [__m256i; 2] {
        let bytes = &bytes[..32];
        // SAFETY: `self` proves the features, and the slice was cut to the size accessed.
        unsafe {
            [
                _mm256_broadcastsi128_si256(_mm_loadu_si128(bytes.as_ptr().cast())),
                _mm256_broadcastsi128_si256(_mm_loadu_si128(bytes[16..].as_ptr().cast())),
            ]
        }
    }

    #[inline(always)]
    fn apply(self, map: [__m256i; 2], vector: __m256i) -> __m256i {
        let [low, high] = self.nibbles(vector);
        // SAFETY: `self` proves the features.
        unsafe {
            self.xor(
                _mm256_shuffle_epi8(map[0], low),
                _mm256_shuffle_epi8(map[1], high),
            )
        }
    }
}

impl Carryless for Pclmul {
    type Vector = __m128i;
    type Single = Self;

    const BYTES: usize = 16;

    #[inline(always)]
    fn single(self) -> Self {
        self
    }

    #[inline(always)]
    fn zero(self) -> __m128i {
        // SAFETY: `self` proves the features.
        unsafe { _mm_setzero_si128() }
    }

    #[inline(always)]
    fn load(self, bytes: &[u8]) -> __m128i {
        let bytes = &bytes[..16];
        // SAFETY: `self` proves the features, and the slice was cut to the size accessed.
        unsafe { _mm_loadu_si128(bytes.as_ptr().cast()) }
    }

    #[inline(always)]
    fn limb(self, limb: u64) -> __m128i {
        // SAFETY: `self` proves the features.
        unsafe { _mm_cvtsi64_si128(limb as i64) }
    }

    #[inline(always)]
    fn load_sent(self, bytes: &[u8], lsb_first: bool) -> __m128i {
        // SAFETY: `self` proves the features.
        unsafe {
            let vector = _mm_shuffle_epi8(
                self.load(bytes),
                _mm_set_epi64x(0x0001_0203_0405_0607, 0x0809_0a0b_0c0d_0e0f),
            );
            if !lsb_first {
                return vector;
            }
            let (nibble, reversed) = (
                _mm_set1_epi8(15),
                _mm_set_epi64x(0x0f07_0b03_0d05_0901, 0x0e06_0a02_0c04_0800),
            );
            let low = _mm_shuffle_epi8(reversed, _mm_and_si128(vector, nibble));
            let high = _mm_shuffle_epi8(reversed, _mm_and_si128(_mm_srli_epi16(vector, 4), nibble));
            _mm_or_si128(_mm_slli_epi16(low, 4), high)
        }
    }

    #[inline(always)]
    fn xor(self, a: __m128i, b: __m128i) -> __m128i {
        // SAFETY: `self` proves the features.
        unsafe { _mm_xor_si128(a, b) }
    }

    #[inline(always)]
    fn high(self, vector: __m128i) -> __m128i {
        // SAFETY: `self` proves the features.
        unsafe { _mm_srli_si128(vector, 8) }
    }

    #[inline(always)]
    fn mul_low(self, a: __m128i, b: __m128i) -> __m128i {
        // SAFETY: `self` proves the features.
        unsafe { _mm_clmulepi64_si128(a, b, 0x00) }
    }

    #[inline(always)]
    fn mul_halves(self, vector: __m128i) -> __m128i {
        // SAFETY: `self` proves the features.
        unsafe { _mm_clmulepi64_si128(vector, vector, 0x10) }
    }

    #[inline(always)]
    fn sum(self, vector: __m128i) -> __m128i {
        vector
    }

    #[inline(always)]
    fn low_limb(self, vector: __m128i) -> u64 {
        // SAFETY: `self` proves the features.
        unsafe { _mm_cvtsi128_si64(vector) as u64 }
    }
}
