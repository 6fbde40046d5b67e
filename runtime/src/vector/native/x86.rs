//! Detection and dispatch on x86-64.

use super::isa::Kernel;
use super::{avx2, avx512, level};
use core::arch::x86_64::{__cpuid_count, _xgetbv, CpuidResult};

pub type First = avx2::Avx2;

/// Runs `kernel` at the level in use, unless that is 0.
#[inline(always)]
pub fn run<K: Kernel>(kernel: K) -> Option<K::Output> {
    match level() {
        // SAFETY: `detect` gives 2 only where the function's features are present and enabled.
        2 => Some(unsafe { avx512::enter(kernel) }),
        // SAFETY: likewise for 1, and level 2 includes level 1.
        1 => Some(unsafe { avx2::enter(kernel) }),
        _ => None,
    }
}

/// The highest level that both the processor and the operating system support.
pub fn detect() -> u8 {
    let has = |register: u32, bits: &[u32]| bits.iter().all(|bit| register >> bit & 1 != 0);
    // SSE3, PCLMULQDQ, SSSE3, FMA, SSE4.1, SSE4.2, POPCNT, XSAVE, OSXSAVE, AVX, F16C
    if cpuid(0).eax < 7 || !has(cpuid(1).ecx, &[0, 1, 9, 12, 19, 20, 23, 26, 27, 28, 29]) {
        return 0;
    }
    // SAFETY: OSXSAVE says that the instruction exists and is enabled.
    let saved = unsafe { _xgetbv(0) } as u32;
    let extended = cpuid(7);
    // The XMM and YMM registers; AVX2
    if !has(saved, &[1, 2]) || !has(extended.ebx, &[5]) {
        return 0;
    }
    // The mask and ZMM registers; AVX-512 F, BW and VL; GFNI and VPCLMULQDQ
    let avx512 = has(saved, &[5, 6, 7]) && has(extended.ebx, &[16, 30, 31]);
    1 + u8::from(avx512 && has(extended.ecx, &[8, 10]))
}

#[allow(unused_unsafe)] // Newer compilers know the intrinsic to be safe.
fn cpuid(leaf: u32) -> CpuidResult {
    // SAFETY: every x86-64 processor has the instruction.
    unsafe { __cpuid_count(leaf, 0) }
}
