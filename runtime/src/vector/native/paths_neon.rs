//! The Viterbi decoder's operations with NEON, and its way in.

use super::super::run::Rounds;
use super::super::tables::Trellis;
use super::neon::Neon;
use super::paths::Paths;
use super::viterbi;
use core::arch::aarch64::*;

/// Runs the kernel.
#[target_feature(enable = "neon")]
pub fn advance<'a, const MEMORY: usize>(
    isa: Neon,
    tables: impl Fn() -> Trellis<'a>,
    rounds: Rounds,
) {
    viterbi::run::<_, MEMORY>(isa, isa, tables(), rounds);
}

impl Paths for Neon {
    type Row = uint8x16_t;

    const WIDTH: usize = 16;

    #[inline(always)]
    fn filled(self, byte: u8) -> uint8x16_t {
        // SAFETY: `self` proves the features.
        unsafe { vdupq_n_u8(byte) }
    }

    #[inline(always)]
    fn read_row(self, bytes: &[u8]) -> uint8x16_t {
        let bytes = &bytes[..16];
        // SAFETY: `self` proves the features, and the slice was cut to the size accessed.
        unsafe { vld1q_u8(bytes.as_ptr()) }
    }

    #[inline(always)]
    fn write_row(self, row: uint8x16_t, bytes: &mut [u8]) {
        let bytes = &mut bytes[..16];
        // SAFETY: `self` proves the features, and the slice was cut to the size accessed.
        unsafe { vst1q_u8(bytes.as_mut_ptr(), row) }
    }

    #[inline(always)]
    fn plus(self, a: uint8x16_t, b: uint8x16_t) -> uint8x16_t {
        // SAFETY: `self` proves the features.
        unsafe { vqaddq_u8(a, b) }
    }

    #[inline(always)]
    fn above(self, a: uint8x16_t, b: uint8x16_t) -> uint8x16_t {
        // SAFETY: `self` proves the features.
        unsafe { vqsubq_u8(a, b) }
    }

    #[inline(always)]
    fn total(self, row: uint8x16_t) -> u32 {
        // SAFETY: `self` proves the features.
        unsafe { vaddlvq_u8(row).into() }
    }

    #[inline(always)]
    fn lesser(self, a: uint8x16_t, b: uint8x16_t) -> uint8x16_t {
        // SAFETY: `self` proves the features.
        unsafe { vminq_u8(a, b) }
    }

    #[inline(always)]
    fn exchanged(self, row: uint8x16_t, bit: usize) -> uint8x16_t {
        // SAFETY: `self` proves the features.
        unsafe {
            match bit {
                0 => vrev16q_u8(row),
                1 => vreinterpretq_u8_u16(vrev32q_u16(vreinterpretq_u16_u8(row))),
                2 => vreinterpretq_u8_u32(vrev64q_u32(vreinterpretq_u32_u8(row))),
                _ => vextq_u8(row, row, 8),
            }
        }
    }

    #[inline(always)]
    fn where_equal(
        self,
        [a, b]: [uint8x16_t; 2],
        then: uint8x16_t,
        otherwise: uint8x16_t,
    ) -> uint8x16_t {
        // SAFETY: `self` proves the features.
        unsafe { vbslq_u8(vceqq_u8(a, b), then, otherwise) }
    }

    #[inline(always)]
    fn one_of(self, four: [u8; 4], indices: uint8x16_t) -> uint8x16_t {
        // SAFETY: `self` proves the features.
        unsafe {
            vqtbl1q_u8(
                vreinterpretq_u8_u32(vdupq_n_u32(u32::from_le_bytes(four))),
                indices,
            )
        }
    }
}
