//! Words that are bytes, a vector of them at a step. Level 1 serves for the others as well.

use super::super::tables::Outputs;
use super::arch::First;
use super::isa::Isa;

type Vector = <First as Isa>::Vector;

/// For each byte, the sum of the entries of its low nibble in one row and its high nibble in the next.
#[inline(always)]
fn translate(isa: First, rows: &[u8], bytes: &[u8]) -> Vector {
    let [low, high] = isa.nibbles(isa.load(bytes));
    isa.xor(isa.lookup(rows, low), isa.lookup(&rows[16..], high))
}

#[cfg_attr(target_arch = "x86_64", target_feature(enable = "avx2"))]
#[cfg_attr(target_arch = "aarch64", target_feature(enable = "neon"))]
pub fn encode(isa: First, rows: &[u8; 32], messages: &[u8], words: &mut [u8]) -> usize {
    let words = words.chunks_exact_mut(First::LANES);
    for (messages, words) in messages.chunks_exact(First::LANES).zip(words) {
        isa.save(translate(isa, rows, messages), words);
    }
    messages.len() / First::LANES * First::LANES
}

/// Two rows put a word's syndrome above its message, so that the high nibble indexes the others.
#[cfg_attr(target_arch = "x86_64", target_feature(enable = "avx2"))]
#[cfg_attr(target_arch = "aarch64", target_feature(enable = "neon"))]
pub fn decode(isa: First, rows: &[u8; 64], words: &[u8], outputs: Outputs) -> usize {
    let messages = outputs.0.chunks_exact_mut(First::LANES);
    let outputs = messages.zip(outputs.1.chunks_exact_mut(First::LANES));
    for (words, (messages, errors)) in words.chunks_exact(First::LANES).zip(outputs) {
        let split = translate(isa, rows, words);
        let [_, high] = isa.nibbles(split);
        isa.save(isa.xor(split, isa.lookup(&rows[32..], high)), messages);
        isa.save(isa.lookup(&rows[48..], high), errors);
    }
    words.len() / First::LANES * First::LANES
}

/// Two rows put a word's syndrome above its message, so that the high nibble indexes the others.
#[cfg_attr(target_arch = "x86_64", target_feature(enable = "avx2,popcnt"))]
#[cfg_attr(target_arch = "aarch64", target_feature(enable = "neon"))]
pub fn try_decode(isa: First, rows: &[u8; 80], words: &[u8], outputs: Outputs) -> (usize, usize) {
    let mut failures = 0;
    let messages = outputs.0.chunks_exact_mut(First::LANES);
    let outputs = messages.zip(outputs.1.chunks_exact_mut(First::LANES));
    for (words, (messages, errors)) in words.chunks_exact(First::LANES).zip(outputs) {
        let split = translate(isa, rows, words);
        let [_, high] = isa.nibbles(split);
        let message = isa.xor(split, isa.lookup(&rows[32..], high));
        let failed = isa.lookup(&rows[64..], high);
        failures += First::LANES - isa.zeros(failed).count_ones() as usize;
        isa.save(isa.select(failed, isa.load(messages), message), messages);
        isa.save(isa.lookup(&rows[48..], high), errors);
    }
    (words.len() / First::LANES * First::LANES, failures)
}
