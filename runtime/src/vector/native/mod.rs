//! Detection of the instruction set, and the way in to each kernel.
//!
//! The kernels are safe code, written once over [`isa::Isa`]. Each instruction set implements
//! that for a token type which exists only after the set has been detected.

#[path = "batch/mod.rs"]
mod batch;
mod chunks;
mod columns;
mod combine;
mod convolve;
mod correlate;
mod feedback;
mod fold;
mod gather;
mod isa;
mod key_equation;
mod paths;
mod planes;
mod sieve;
mod signs;
mod slices;
mod viterbi;

#[cfg(target_arch = "x86_64")]
mod avx2;
#[cfg(target_arch = "x86_64")]
mod avx512;
#[cfg(target_arch = "x86_64")]
mod dot;
#[cfg(target_arch = "x86_64")]
mod galois;
#[cfg(target_arch = "x86_64")]
mod paths_x86;
#[cfg(target_arch = "x86_64")]
mod x86;
#[cfg(target_arch = "x86_64")]
use paths_x86 as trellis;
#[cfg(target_arch = "x86_64")]
use x86 as arch;

#[cfg(target_arch = "aarch64")]
mod neon;
#[cfg(target_arch = "aarch64")]
mod paths_neon;
#[cfg(target_arch = "aarch64")]
use neon as arch;
#[cfg(target_arch = "aarch64")]
use paths_neon as trellis;

use super::integer::Integer;
use super::lanes::Lanes;
use super::run::{Columns, Element, Rounds, Run};
use super::tables::{
    Chunks, Correlation, Feedback, Filter, Fold, KeyEquation, Locators, Outputs, Planes, Products,
    Search, Sieve, Trellis,
};
use core::sync::atomic::{AtomicU8, Ordering};

const UNKNOWN: u8 = u8::MAX;

/// Never above what `arch::detect` gave: entering a kernel relies on that.
static LEVEL: AtomicU8 = AtomicU8::new(UNKNOWN);

/// The level in use: 0 is portable, 1 is AVX2 with PCLMULQDQ or NEON with PMULL, 2 adds VPCLMULQDQ
/// and any GFNI at 256 bits, and 3 is AVX-512 with both.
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
pub fn remainder<'a, const L: usize>(
    tables: impl Fn() -> Fold<'a>,
    register: &mut [u64; L],
    data: &[u8],
) -> bool {
    arch::run(fold::Remainder {
        register,
        data,
        tables,
    })
    .is_some()
}

/// Clocks whole strides of wide symbols into `state`, and gives the two words whose feedback is still due.
#[inline(always)]
pub fn delayed<'a, const PITCH: usize>(
    tables: impl Fn() -> Feedback<'a>,
    state: &mut [u64],
    strides: &[[u16; 4]],
) -> Option<[u64; 2]> {
    // SAFETY: `isa` proves the features.
    let run = |isa| unsafe { feedback::delayed::<PITCH>(isa, tables, state, strides) };
    arch::First::detected().map(run)
}

/// Replaces `bytes` by as many from the start of their product with the generator, or of the quotient.
#[inline(always)]
pub fn convolve<'a, const L: usize, const INVERSE: bool>(
    tables: impl Fn() -> Filter<'a>,
    bytes: &mut [u8],
) -> bool {
    // SAFETY: `isa` proves the features.
    let run = |isa| unsafe { convolve::filter::<L, INVERSE>(isa, tables, bytes) };
    arch::First::detected().map(run).is_some()
}

/// Writes the powers below `len` at which the reversed `locator` is zero, and gives their number.
#[inline(always)]
pub fn zeros<'a>(
    tables: impl Fn() -> Search<'a>,
    locator: &[u16],
    len: usize,
    powers: &mut [u16],
) -> Option<usize> {
    arch::run(combine::Zeros {
        locator,
        len,
        powers,
        tables,
    })
}

/// The same over a field of more than 8 bits, if that beats the scalar methods. The powers ascend, and up to
/// 4 may be left unfound.
#[inline(always)]
pub fn sift<'a, const ODD: usize, const W: usize>(
    tables: impl Fn() -> Sieve<'a> + Copy,
    locator: &[u16],
    len: usize,
    powers: &mut [u16; W],
) -> Option<usize> {
    let (degree, [narrow, wide]) = (locator.len() - 1, tables().from_degree);
    if degree < wide || degree > 2 * ODD || (degree < narrow && level() < 3) {
        return None;
    }
    arch::run(sieve::Sifting::<_, ODD, W> {
        locator,
        len,
        powers,
        tables,
    })
}

/// Writes the values of the reversed `polynomial` at β to each of `powers`.
#[inline(always)]
pub fn values<'a>(
    tables: impl Fn() -> Search<'a>,
    polynomial: &[u16],
    powers: &[u16],
    values: &mut [u16],
) -> bool {
    arch::run(combine::Values {
        polynomial,
        powers,
        values,
        tables,
    })
    .is_some()
}

/// Whether `parity` beats division by tables.
#[inline(always)]
pub fn has_parity<'a>(tables: impl Fn() -> Products<'a>) -> bool {
    if tables().needs_gfni {
        arch::has_gfni()
    } else {
        level() > 0
    }
}

/// The Reed–Solomon parity of `data`, before the mask.
#[inline(always)]
pub fn parity<'a, const P: usize>(
    tables: impl Fn() -> Products<'a> + Copy,
    data: &[u8],
) -> Option<[u8; P]> {
    #[cfg(target_arch = "x86_64")]
    if !tables().dot.is_empty() && level() == 3 {
        // SAFETY: level 3 is reached only where the function's features were detected.
        return Some(unsafe { dot::parity(tables, data) });
    }
    let parity = arch::run(combine::Product::<_, P, true> {
        symbols: data,
        tables,
    })?;
    if tables().to_wire.is_empty() {
        return Some(parity);
    }
    Some(parity.map(|symbol| {
        tables()
            .to_wire
            .get(usize::from(symbol))
            .copied()
            .unwrap_or(symbol)
    }))
}

/// The Reed–Solomon syndromes of a remainder.
#[inline(always)]
pub fn syndromes<'a, const P: usize>(
    tables: impl Fn() -> Products<'a>,
    remainder: &[u8],
) -> Option<[u8; P]> {
    arch::run(combine::Product::<_, P, false> {
        symbols: remainder,
        tables,
    })
}

/// Writes the locator that has the `erasures` as roots, turns the P syndromes into the terms of their
/// product with it from x^P up, and gives its length. The terms mean nothing unless that is below W.
#[inline(always)]
pub fn key_equation<'a>(
    tables: impl Fn() -> KeyEquation<'a>,
    syndromes: &mut [u16],
    erasures: &[u16],
    locator: &mut (impl AsMut<[u16]> + ?Sized),
) -> Option<usize> {
    arch::run(key_equation::Solving {
        syndromes,
        erasures,
        locator,
        tables,
    })
}

/// Writes the Reed–Solomon parity of `data` over a field of bytes, unless that is more than 32 symbols.
#[inline(always)]
pub fn short_parity<'a, S: Element>(
    tables: impl Fn() -> Chunks<'a>,
    data: Run<S>,
    parity: &mut [S],
) -> bool {
    parity.len() <= 32
        && arch::run_narrow(chunks::Dividing {
            data,
            parity,
            tables,
        })
        .is_some()
}

/// The same for any field and count.
#[inline(always)]
pub fn any_parity<'a, S: Element, const BYTES: usize>(
    tables: impl Fn() -> Correlation<'a, BYTES>,
    data: Run<S>,
    parity: &mut [S],
) -> bool {
    arch::run(correlate::Encoding::<_, S, BYTES> {
        data,
        parity,
        tables,
    })
    .is_some()
}

/// Writes the packet of a payload. Each block has some data, and at most 32 bytes of parity. All have at least 64.
#[inline(always)]
pub fn protect_columns<'a>(
    tables: impl Fn() -> Chunks<'a>,
    lie: Columns,
    payload: &[u8],
    packet: &mut [u8],
) -> bool {
    arch::run(columns::Protecting {
        lie,
        payload,
        packet,
        tables,
    })
    .is_some()
}

/// Adds to any count of `syndromes` those of some `terms`, which so many come `after`.
#[inline(always)]
pub fn any_syndromes<'a, S: Element, E: Element, const BYTES: usize>(
    tables: impl Fn() -> Correlation<'a, BYTES>,
    terms: Run<S>,
    after: usize,
    syndromes: &mut [E],
) -> bool {
    let is_narrow = BYTES == 1 && syndromes.len() <= 32;
    let kernel = correlate::Feeding::<_, S, E, BYTES> {
        terms,
        after,
        syndromes,
        tables,
    };
    if is_narrow {
        arch::run_narrow(kernel).is_some()
    } else {
        arch::run(kernel).is_some()
    }
}

/// Writes the powers below `len` at which a `locator` of any degree is zero, and gives their number.
#[inline(always)]
pub fn any_zeros<'a, E: Element, const BYTES: usize>(
    tables: impl Fn() -> Correlation<'a, BYTES>,
    locator: &[E],
    len: usize,
    powers: &mut [E],
) -> Option<usize> {
    arch::run(correlate::Rooting::<_, E, BYTES> {
        locator,
        len,
        powers,
        tables,
    })
}

/// Finds the errors of the first of `count` blocks over a field of bytes, as far as that pays, and says of how many.
#[inline(always)]
pub fn search_lanes<'a, const S: usize, const W: usize>(
    tables: impl Fn() -> Locators<'a>,
    search: impl Fn() -> Search<'a>,
    lanes: &mut Lanes<1, S, W>,
    count: usize,
) -> usize {
    arch::run(batch::Searching {
        lanes,
        count,
        tables,
        search,
    })
    .unwrap_or(0)
}

/// The same for the locators over a wider field, and for those of their roots that it can.
#[inline(always)]
pub fn solve_lanes<'a, const S: usize, const W: usize>(
    tables: impl Fn() -> Locators<'a>,
    lanes: &mut Lanes<2, S, W>,
    count: usize,
) -> usize {
    arch::run(batch::Solving {
        lanes,
        count,
        tables,
    })
    .unwrap_or(0)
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

/// The same for words of any width.
#[inline(always)]
pub fn decode_planes<'a, Word: Integer, Message: Integer, Entry: Integer + 'a>(
    tables: impl Fn() -> Planes<'a, Entry>,
    words: &[Word],
    outputs: (&mut [Message], &mut [u8]),
) -> (usize, usize) {
    // SAFETY: `isa` proves the features.
    let run = |isa| unsafe { planes::decode(isa, tables, words, outputs) };
    arch::First::detected()
        .filter(|_| words.len() >= 32)
        .map_or((0, 0), run)
}

/// Takes some rounds of a Viterbi decoder whose states have `MEMORY` bits.
#[inline(always)]
pub fn take_rounds<'a, const MEMORY: usize>(
    tables: impl Fn() -> Trellis<'a>,
    rounds: Rounds,
) -> bool {
    // SAFETY: `isa` proves the features.
    let run = |isa| unsafe { trellis::advance::<MEMORY>(isa, tables, rounds) };
    arch::First::detected().map(run).is_some()
}

/// Counts the signs that a `frame` overrules, in each whole 32 of the `soft` values. It must have 2 bytes to spare.
/// `flip` is added modulo 2 to a bit's index within its byte, to give its weight there.
#[inline(always)]
pub fn count_overruled(soft: &[i8], frame: &[u8], flip: u8) -> Option<usize> {
    // SAFETY: `isa` proves the features.
    let run = |isa| unsafe { signs::count(isa, soft, frame, flip) };
    arch::First::detected().map(run)
}
