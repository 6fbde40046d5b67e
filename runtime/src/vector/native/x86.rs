//! Detection and dispatch on x86-64.

use super::isa::Kernel;
use super::{avx2, avx512, galois, level};
use core::arch::x86_64::{__cpuid_count, _xgetbv, CpuidResult};
use core::sync::atomic::{AtomicU8, Ordering};

pub type First = avx2::Avx2;

/// Runs `kernel` at the level in use, unless that is 0.
#[inline(always)]
pub fn run<K: Kernel>(kernel: K) -> Option<K::Output> {
    let isa = First::detected()?;
    Some(match level() {
        // SAFETY: `detect` gives 3 only where the function's features are present and enabled.
        3 => unsafe { avx512::enter(kernel) },
        // SAFETY: likewise for 2, which leaves only GFNI to ask for.
        2 if K::MAPS && has_gfni() => unsafe { galois::enter_with_gfni(isa, kernel) },
        // SAFETY: likewise for 2.
        2 if K::CARRYLESS => unsafe { galois::enter(isa, kernel) },
        // SAFETY: `isa` proves the features.
        _ => unsafe { avx2::enter(kernel) },
    })
}

/// The same for maps of at most 32 bytes, on which AVX-512 would only load across more cache lines.
#[inline(always)]
pub fn run_narrow<K: Kernel>(kernel: K) -> Option<K::Output> {
    let isa = First::detected()?;
    Some(match has_gfni() {
        // SAFETY: that needs level 2, which `detect` gives only where the function's other features are present.
        true => unsafe { galois::enter_with_gfni(isa, kernel) },
        // SAFETY: `isa` proves the features.
        false => unsafe { avx2::enter(kernel) },
    })
}

/// Whether GFNI is in use. The processor is asked once.
#[inline(always)]
pub fn has_gfni() -> bool {
    static ANSWER: AtomicU8 = AtomicU8::new(u8::MAX);
    if level() < 2 {
        return false;
    }
    if ANSWER.load(Ordering::Relaxed) == u8::MAX {
        ANSWER.store((cpuid(7).ecx >> 8 & 1) as u8, Ordering::Relaxed);
    }
    ANSWER.load(Ordering::Relaxed) == 1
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
    // The mask and ZMM registers; AVX-512 F, BW and VL; VPCLMULQDQ; GFNI
    let avx512 = has(saved, &[5, 6, 7]) && has(extended.ebx, &[16, 30, 31]);
    1 + u8::from(has(extended.ecx, &[10])) + u8::from(avx512 && has(extended.ecx, &[8, 10]))
}

#[allow(unused_unsafe)] // Newer compilers know the intrinsic to be safe.
fn cpuid(leaf: u32) -> CpuidResult {
    // SAFETY: every x86-64 processor has the instruction.
    unsafe { __cpuid_count(leaf, 0) }
}
