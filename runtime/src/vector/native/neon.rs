//! Level 1 on AArch64: NEON and PMULL, with their detection and dispatch.

use super::super::tables::Maps;
use super::isa::{Carryless, Isa, Kernel};
use core::arch::aarch64::*;

/// Runs `kernel` with these features enabled.
#[target_feature(enable = "neon,aes")]
pub fn enter<K: Kernel>(kernel: K) -> K::Output {
    kernel.run(Neon(()))
}

/// Made only where the processor has these instructions.
#[derive(Clone, Copy)]
pub struct Neon(());

pub type First = Neon;

/// Runs `kernel` at the level in use, unless that is 0.
#[inline(always)]
pub fn run<K: Kernel>(kernel: K) -> Option<K::Output> {
    if super::level() == 0 {
        return None;
    }
    // SAFETY: `detect` gives 1 only where the function's features are present.
    Some(unsafe { enter(kernel) })
}

/// The same, since the vectors are all narrow.
#[inline(always)]
pub fn run_narrow<K: Kernel>(kernel: K) -> Option<K::Output> {
    run(kernel)
}

/// That is an extension of x86.
#[inline(always)]
pub fn has_gfni() -> bool {
    false
}

/// 1 with PMULL. Linux is asked whatever the target promises: a Raspberry Pi 4 is a Cortex-A72
/// without it.
#[cfg(not(target_vendor = "apple"))]
pub fn detect() -> u8 {
    unsafe extern "C" {
        fn getauxval(key: core::ffi::c_ulong) -> core::ffi::c_ulong;
    }
    const AT_HWCAP: core::ffi::c_ulong = 16;
    const AES_AND_PMULL: core::ffi::c_ulong = 0b11 << 3;
    // SAFETY: the C library's function takes any key and only reads.
    (unsafe { getauxval(AT_HWCAP) } & AES_AND_PMULL == AES_AND_PMULL).into()
}

/// Every Apple processor has PMULL.
#[cfg(target_vendor = "apple")]
pub fn detect() -> u8 {
    1
}

impl Neon {
    #[inline(always)]
    pub fn detected() -> Option<Self> {
        (super::level() > 0).then_some(Self(()))
    }

    #[inline(always)]
    pub(super) fn load_limbs(self, limbs: &[u64]) -> uint8x16_t {
        let limbs = &limbs[..2];
        // SAFETY: `self` proves the features, and the slice was cut to the size accessed.
        unsafe { vld1q_u8(limbs.as_ptr().cast()) }
    }

    /// The low and the high nibble of each lane.
    #[inline(always)]
    pub(super) fn nibbles(self, vector: uint8x16_t) -> [uint8x16_t; 2] {
        // SAFETY: `self` proves the features.
        unsafe { [vandq_u8(vector, vdupq_n_u8(15)), vshrq_n_u8(vector, 4)] }
    }

    /// Indexes the first 16 bytes of `table` by each lane, which is below 16.
    #[inline(always)]
    pub(super) fn lookup(self, table: &[u8], indices: uint8x16_t) -> uint8x16_t {
        let table = &table[..16];
        // SAFETY: `self` proves the features, and the slice was cut to the size accessed.
        unsafe { vqtbl1q_u8(vld1q_u8(table.as_ptr()), indices) }
    }

    /// Indexes each 16 bytes by the lanes beside them. An index of 0x80 gives zero.
    #[inline(always)]
    pub(super) fn shuffle(self, vector: uint8x16_t, indices: uint8x16_t) -> uint8x16_t {
        // SAFETY: `self` proves the features.
        unsafe { vqtbl1q_u8(vector, indices) }
    }

    /// Loads each group of 16 bytes from `pitch` after the one before.
    #[inline(always)]
    pub(super) fn load_apart(self, bytes: &[u8], _pitch: usize) -> uint8x16_t {
        Isa::load(self, bytes)
    }

    /// Stores them likewise.
    #[inline(always)]
    pub(super) fn save_apart(self, vector: uint8x16_t, bytes: &mut [u8], _pitch: usize) {
        self.save(vector, bytes);
    }

    /// In each 16 bytes, the lanes of both in turn: the first 8 of each, and the last.
    #[inline(always)]
    pub(super) fn riffle(self, a: uint8x16_t, b: uint8x16_t) -> [uint8x16_t; 2] {
        // SAFETY: `self` proves the features.
        unsafe { [vzip1q_u8(a, b), vzip2q_u8(a, b)] }
    }

    /// Stores the sum of a vector's groups of 16 bytes.
    #[inline(always)]
    pub(super) fn save_sum(self, vector: uint8x16_t, bytes: &mut [u8]) {
        self.save(vector, bytes);
    }
}

impl Isa for Neon {
    type Vector = uint8x16_t;
    type Map = [uint8x16_t; 2];
    type Carryless = Self;

    const LANES: usize = 16;
    const MAP_LEN: usize = 32;

    #[inline(always)]
    fn carryless(self) -> Self {
        self
    }

    #[inline(always)]
    fn stored(maps: Maps<'_>) -> &[u8] {
        maps.nibbles
    }

    #[inline(always)]
    fn splat(self, byte: u8) -> uint8x16_t {
        // SAFETY: `self` proves the features.
        unsafe { vdupq_n_u8(byte) }
    }

    #[inline(always)]
    fn load(self, bytes: &[u8]) -> uint8x16_t {
        let bytes = &bytes[..16];
        // SAFETY: `self` proves the features, and the slice was cut to the size accessed.
        unsafe { vld1q_u8(bytes.as_ptr()) }
    }

    #[inline(always)]
    fn lowered(self, vector: uint8x16_t, bits: u32) -> uint8x16_t {
        // SAFETY: `self` proves the features.
        unsafe {
            vreinterpretq_u8_u64(vshlq_u64(
                vreinterpretq_u64_u8(vector),
                vdupq_n_s64(-i64::from(bits % 8)),
            ))
        }
    }

    #[inline(always)]
    fn save(self, vector: uint8x16_t, bytes: &mut [u8]) {
        let bytes = &mut bytes[..16];
        // SAFETY: `self` proves the features, and the slice was cut to the size accessed.
        unsafe { vst1q_u8(bytes.as_mut_ptr(), vector) }
    }

    #[inline(always)]
    fn xor(self, a: uint8x16_t, b: uint8x16_t) -> uint8x16_t {
        // SAFETY: `self` proves the features.
        unsafe { veorq_u8(a, b) }
    }

    #[inline(always)]
    fn and(self, a: uint8x16_t, b: uint8x16_t) -> uint8x16_t {
        // SAFETY: `self` proves the features.
        unsafe { vandq_u8(a, b) }
    }

    #[inline(always)]
    fn or(self, a: uint8x16_t, b: uint8x16_t) -> uint8x16_t {
        // SAFETY: `self` proves the features.
        unsafe { vorrq_u8(a, b) }
    }

    #[inline(always)]
    fn add(self, a: uint8x16_t, b: uint8x16_t) -> uint8x16_t {
        // SAFETY: `self` proves the features.
        unsafe { vaddq_u8(a, b) }
    }

    #[inline(always)]
    fn excess(self, a: uint8x16_t, b: uint8x16_t) -> uint8x16_t {
        // SAFETY: `self` proves the features.
        unsafe { vqsubq_u8(a, b) }
    }

    #[inline(always)]
    fn equal(self, a: uint8x16_t, b: uint8x16_t) -> uint8x16_t {
        // SAFETY: `self` proves the features.
        unsafe { vceqq_u8(a, b) }
    }

    #[inline(always)]
    fn gate(self, bits: uint8x16_t, bit: usize, vector: uint8x16_t) -> uint8x16_t {
        // SAFETY: `self` proves the features.
        unsafe { vandq_u8(vtstq_u8(bits, self.splat(1 << bit)), vector) }
    }

    #[inline(always)]
    fn zeros(self, vector: uint8x16_t) -> u64 {
        // SAFETY: `self` proves the features.
        unsafe {
            let bits = vandq_u8(
                vceqzq_u8(vector),
                vreinterpretq_u8_u64(vdupq_n_u64(0x8040_2010_0804_0201)),
            );
            u64::from(vaddv_u8(vget_low_u8(bits))) | u64::from(vaddv_u8(vget_high_u8(bits))) << 8
        }
    }

    #[inline(always)]
    fn first_limb(self, vector: uint8x16_t) -> u64 {
        // SAFETY: `self` proves the features.
        unsafe { vgetq_lane_u64(vreinterpretq_u64_u8(vector), 0) }
    }

    #[inline(always)]
    fn slide<const BYTES: i32>(self, vector: uint8x16_t, next: uint8x16_t) -> uint8x16_t {
        // SAFETY: `self` proves the features.
        unsafe { vextq_u8::<BYTES>(vector, next) }
    }

    #[inline(always)]
    fn load_map(self, bytes: &[u8]) -> [uint8x16_t; 2] {
        let bytes = &bytes[..32];
        // SAFETY: `self` proves the features, and the slice was cut to the size accessed.
        unsafe { [vld1q_u8(bytes.as_ptr()), vld1q_u8(bytes[16..].as_ptr())] }
    }

    #[inline(always)]
    fn apply(self, map: [uint8x16_t; 2], vector: uint8x16_t) -> uint8x16_t {
        let [low, high] = self.nibbles(vector);
        // SAFETY: `self` proves the features.
        unsafe { veorq_u8(vqtbl1q_u8(map[0], low), vqtbl1q_u8(map[1], high)) }
    }
}

impl Carryless for Neon {
    type Vector = uint8x16_t;
    type Single = Self;

    const BYTES: usize = 16;

    #[inline(always)]
    fn single(self) -> Self {
        self
    }

    #[inline(always)]
    fn zero(self) -> uint8x16_t {
        // SAFETY: `self` proves the features.
        unsafe { vdupq_n_u8(0) }
    }

    #[inline(always)]
    fn load(self, bytes: &[u8]) -> uint8x16_t {
        let bytes = &bytes[..16];
        // SAFETY: `self` proves the features, and the slice was cut to the size accessed.
        unsafe { vld1q_u8(bytes.as_ptr()) }
    }

    #[inline(always)]
    fn limb(self, limb: u64) -> uint8x16_t {
        // SAFETY: `self` proves the features.
        unsafe { vreinterpretq_u8_u64(vdupq_n_u64(limb)) }
    }

    #[inline(always)]
    fn load_sent(self, bytes: &[u8], lsb_first: bool) -> uint8x16_t {
        // SAFETY: `self` proves the features.
        unsafe {
            let halves = vrev64q_u8(Isa::load(self, bytes));
            let vector = vextq_u8(halves, halves, 8);
            if lsb_first { vrbitq_u8(vector) } else { vector }
        }
    }

    #[inline(always)]
    fn xor(self, a: uint8x16_t, b: uint8x16_t) -> uint8x16_t {
        // SAFETY: `self` proves the features.
        unsafe { veorq_u8(a, b) }
    }

    #[inline(always)]
    fn high(self, vector: uint8x16_t) -> uint8x16_t {
        // SAFETY: `self` proves the features.
        unsafe { vextq_u8(vector, vdupq_n_u8(0), 8) }
    }

    #[inline(always)]
    fn mul_low(self, a: uint8x16_t, b: uint8x16_t) -> uint8x16_t {
        // SAFETY: `self` proves the features.
        unsafe { pmull(self.low_limb(a), self.low_limb(b)) }
    }

    #[inline(always)]
    fn mul_halves(self, vector: uint8x16_t) -> uint8x16_t {
        self.mul_low(vector, self.high(vector))
    }

    #[inline(always)]
    fn sum(self, vector: uint8x16_t) -> uint8x16_t {
        vector
    }

    #[inline(always)]
    fn low_limb(self, vector: uint8x16_t) -> u64 {
        self.first_limb(vector)
    }
}

/// From Rust 1.96 the intrinsic inlines only into a function that itself enables its features.
#[inline]
#[target_feature(enable = "neon,aes")]
fn pmull(a: u64, b: u64) -> uint8x16_t {
    vreinterpretq_u8_p128(vmull_p64(a, b))
}
