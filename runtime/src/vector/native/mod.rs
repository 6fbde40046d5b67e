//! Detection of the instruction set, and the way in to each kernel.
//!
//! The kernels are safe code, written once over [`isa::Isa`]. Each instruction set implements
//! that for a token type which exists only after the set has been detected.

mod chien;
mod combine;
mod fold;
mod gather;
mod isa;
mod slices;

#[cfg(target_arch = "x86_64")]
mod avx2;
#[cfg(target_arch = "x86_64")]
mod avx512;
#[cfg(target_arch = "x86_64")]
mod dot;
#[cfg(target_arch = "x86_64")]
mod key_equation;
#[cfg(target_arch = "x86_64")]
mod x86;
#[cfg(target_arch = "x86_64")]
use x86 as arch;

#[cfg(target_arch = "aarch64")]
mod neon;
#[cfg(target_arch = "aarch64")]
use neon as arch;

use super::tables::{Folds, Multiplies, Outputs, Searches};
use core::marker::PhantomData;
use core::sync::atomic::{AtomicU8, Ordering};

const UNKNOWN: u8 = u8::MAX;

/// Never above what `arch::detect` gave: entering a kernel relies on that.
static LEVEL: AtomicU8 = AtomicU8::new(UNKNOWN);

/// The level in use: 0 is portable, 1 is AVX2 with PCLMULQDQ or NEON with PMULL, and 2 is AVX-512
/// with GFNI and VPCLMULQDQ.
#[inline(always)]
pub fn level() -> u8 {
    match LEVEL.load(Ordering::Relaxed) {
        UNKNOWN => first_level(),
        level => level,
    }
}

#[cold]
fn first_level() -> u8 {
    let detected = arch::detect();
    LEVEL.fetch_min(detected, Ordering::Relaxed).min(detected)
}

/// Caps the level for the whole process, for tests and benchmarks.
pub fn limit(level: u8) {
    LEVEL.store(arch::detect().min(level), Ordering::Relaxed);
}

/// Clocks `data` into `register`: at least 64 and 8L bytes, and at most the table's block.
#[inline(always)]
pub fn remainder<C: Folds<L>, const L: usize>(register: &mut [u64; L], data: &[u8]) -> bool {
    arch::run(fold::Remainder::<C, L> {
        register,
        data,
        code: PhantomData,
    })
    .is_some()
}

/// Whether a vector search beats the scalar methods for this locator.
#[inline(always)]
fn is_worth_a_search<C: Searches>(locator: &[u16]) -> bool {
    let [first, second] = C::SEARCH.from_degree;
    let degree = locator.len() - 1;
    degree >= first.min(second) && degree >= if level() == 2 { second } else { first }
}

/// Writes the powers below `len` at which the reversed `locator` is zero, and gives their number.
#[inline(always)]
pub fn zeros<C: Searches, const W: usize>(
    locator: &[u16],
    len: usize,
    powers: &mut [u16; W],
) -> Option<usize> {
    is_worth_a_search::<C>(locator).then_some(())?;
    arch::run(combine::Zeros::<C> {
        locator,
        len,
        powers,
        code: PhantomData,
    })
}

/// Over a field of more than 8 bits, writes the powers below `len` at which the reversed `locator`
/// is zero, and gives their number.
#[inline(always)]
pub fn wide_zeros<C: Searches, const W: usize>(
    locator: &[u16],
    len: usize,
    powers: &mut [u16; W],
) -> Option<usize> {
    is_worth_a_search::<C>(locator).then_some(())?;
    arch::run(chien::Chien::<C, W> {
        locator,
        len,
        powers,
        code: PhantomData,
    })?
}

/// Writes the values of the reversed `polynomial` at β to each of `powers`.
#[inline(always)]
pub fn values<C: Searches>(polynomial: &[u16], powers: &[u16], values: &mut [u16]) -> bool {
    arch::run(combine::Values::<C> {
        polynomial,
        powers,
        values,
        code: PhantomData,
    })
    .is_some()
}

/// The Reed–Solomon parity of `data`, before the mask.
#[inline(always)]
pub fn parity<C: Multiplies, const P: usize>(data: &[u8]) -> Option<[u8; P]> {
    if level() < C::PRODUCTS.parity_from {
        return None;
    }
    #[cfg(target_arch = "x86_64")]
    if !C::PRODUCTS.dot.is_empty() && level() == 2 {
        // SAFETY: level 2 is reached only where the function's features were detected.
        return Some(unsafe { dot::parity::<C, P>(data) });
    }
    let parity = arch::run(combine::Product::<C, P, true> {
        symbols: data,
        code: PhantomData,
    })?;
    Some(parity.map(|symbol| {
        C::PRODUCTS
            .to_wire
            .get(usize::from(symbol))
            .copied()
            .unwrap_or(symbol)
    }))
}

/// The Reed–Solomon syndromes of a remainder.
#[inline(always)]
pub fn syndromes<C: Multiplies, const P: usize>(remainder: &[u8]) -> Option<[u8; P]> {
    arch::run(combine::Product::<C, P, false> {
        symbols: remainder,
        code: PhantomData,
    })
}

/// The locator's length, and its solution as `key_equation::solve` gives it, for a word without
/// erasures.
#[inline(always)]
pub fn key_equation<C: Multiplies, const P: usize>(syndromes: &[u16]) -> Option<(usize, [u8; 64])> {
    #[cfg(target_arch = "x86_64")]
    if level() == 2 {
        let syndromes = core::array::from_fn(|i| syndromes[i] as u8);
        // SAFETY: level 2 is reached only where the function's features were detected.
        return Some(unsafe { key_equation::solve::<C, P>(&syndromes) });
    }
    let _ = syndromes;
    None
}

/// Fills `held` from its end with the last bytes of `laid` that are `STRIDE` apart, as far as vectors can, and
/// says how many. With `back`, it fills it from the start.
#[inline(always)]
pub fn gather<const STRIDE: usize>(rows: &[u8], back: bool, laid: &[u8], held: &mut [u8]) -> usize {
    // SAFETY: `isa` proves the features.
    let run = |isa| unsafe { gather::spaced::<STRIDE>(isa, rows, back, laid, held) };
    arch::First::detected().map_or(0, run)
}

/// Encodes as many messages as fill whole vectors, and says how many.
#[inline(always)]
pub fn encode_words(rows: &[u8; 32], messages: &[u8], words: &mut [u8]) -> usize {
    // SAFETY: `isa` proves the features.
    let run = |isa| unsafe { slices::encode(isa, rows, messages, words) };
    arch::First::detected().map_or(0, run)
}

/// Decodes as many words as fill whole vectors, and says how many.
#[inline(always)]
pub fn decode_words(rows: &[u8; 64], words: &[u8], outputs: Outputs) -> usize {
    // SAFETY: `isa` proves the features.
    let run = |isa| unsafe { slices::decode(isa, rows, words, outputs) };
    arch::First::detected().map_or(0, run)
}

/// Decodes as many words as fill whole vectors, and says how many, and how many of them failed.
#[inline(always)]
pub fn try_decode_words(rows: &[u8; 80], words: &[u8], outputs: Outputs) -> (usize, usize) {
    // SAFETY: `isa` proves the features.
    let run = |isa| unsafe { slices::try_decode(isa, rows, words, outputs) };
    arch::First::detected().map_or((0, 0), run)
}
