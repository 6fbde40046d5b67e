//! The product of a message with the generator, and the quotient, by carry-less multiplication.
//!
//! Both are filters that run over words of 64 bits from the highest. With G the generator shifted up
//! to degree 64L and μ = x^(64L + 64) / G, the quotient is that by Gμ, times μ. The top word of Gμ is
//! zero, so a word of that quotient waits for one product only.

use super::super::tables::Filter;
use super::arch::First;
use super::isa::{Carryless, Isa, orient};

/// Replaces `bytes` by as many from the start of their product with g, or of the quotient.
#[cfg_attr(target_arch = "x86_64", target_feature(enable = "avx2,pclmulqdq"))]
#[cfg_attr(target_arch = "aarch64", target_feature(enable = "neon,aes"))]
pub fn filter<'a, const L: usize, const INVERSE: bool>(
    isa: First,
    tables: impl Fn() -> Filter<'a>,
    bytes: &mut [u8],
) {
    let (v, filter) = (Isa::carryless(isa), tables());
    let mut state = State {
        columns: [v.zero(); L],
        older: v.zero(),
        scaled: v.zero(),
    };
    let (words, rest) = bytes.as_chunks_mut();
    for word in words {
        *word = step::<_, L, INVERSE>(v, &filter, &mut state, *word);
    }
    if !rest.is_empty() {
        let mut word = [0; 8];
        word[..rest.len()].copy_from_slice(rest);
        rest.copy_from_slice(&step::<_, L, INVERSE>(v, &filter, &mut state, word)[..rest.len()]);
    }
}

struct State<V: Carryless, const L: usize> {
    /// The products that are still to leave, the next one last, and the one that left before.
    columns: [V::Vector; L],
    older: V::Vector,
    /// The last word times μ.
    scaled: V::Vector,
}

#[inline(always)]
fn step<V: Carryless, const L: usize, const INVERSE: bool>(
    v: V,
    filter: &Filter,
    state: &mut State<V, L>,
    word: [u8; 8],
) -> [u8; 8] {
    let taps = &filter.taps[usize::from(INVERSE) * 16 * L..];
    let top = state.columns[L - 1];
    let mut input = v.limb(orient(u64::from_le_bytes(word), filter.lsb_first));
    if INVERSE {
        input = v.xor(v.xor(input, state.older), v.high(top));
    }
    for i in (0..L).rev() {
        let below = if i > 0 {
            state.columns[i - 1]
        } else {
            v.zero()
        };
        state.columns[i] = v.xor(below, v.mul_low(input, v.load(&taps[16 * i..])));
    }
    let (mut before, mut now) = (top, state.columns[L - 1]);
    if INVERSE {
        (before, now) = (state.scaled, v.mul_low(input, v.load(&taps[16 * L..])));
        (state.older, state.scaled) = (top, now);
    }
    let limb = v.low_limb(v.xor(v.xor(input, before), v.high(now)));
    orient(limb, filter.lsb_first).to_le_bytes()
}
