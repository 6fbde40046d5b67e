//! Every word, in the cosets of a code.
//!
//! A word is an integer: bit i is x^i, or each m bits are an element, with the constant term lowest.

use num_bigint::BigUint;

use super::{matrices, size};
use crate::algebra::Poly;
use crate::analysis::algebraic::syndromes;
use crate::code::Code;

/// The words that share a syndrome.
pub struct Coset {
    /// For Reed–Solomon, the value at the first root is highest.
    pub syndrome: usize,
    /// The leader, and then its sum with each further codeword in the order of their messages.
    pub words: Vec<usize>,
    /// Whether another of the words is as light as the leader.
    pub tied: bool,
}

/// The cosets of the code before any mask. Each is led by the smallest of its lightest words, and
/// they are in the order of their leaders' weights.
pub fn standard_array(code: &Code) -> Result<Vec<Coset>, String> {
    let (n, m) = (code.n(), code.symbol_bits());
    size::check(BigUint::from(1u8) << (n * m), "words", n)?;
    let weight = |word: usize| unpack(word, n, m).iter().filter(|&&s| s != 0).count();
    let codewords = codewords(code);
    let mut words: Vec<usize> = (0..1 << (n * m)).collect();
    words.sort_by_cached_key(|&word| weight(word));
    let mut placed = vec![false; words.len()];
    let mut cosets = Vec::new();
    for leader in words {
        if !placed[leader] {
            let words: Vec<usize> = codewords.iter().map(|word| word ^ leader).collect();
            words.iter().for_each(|&word| placed[word] = true);
            cosets.push(Coset {
                syndrome: syndrome(code, leader),
                tied: words[1..]
                    .iter()
                    .any(|&word| weight(word) == weight(leader)),
                words,
            });
        }
    }
    Ok(cosets)
}

/// The `count` symbols of `m` bits in a word, highest first.
pub fn unpack(word: usize, count: usize, m: usize) -> Vec<u16> {
    let symbol = |i| (word >> (i * m) & ((1 << m) - 1)) as u16;
    (0..count).rev().map(symbol).collect()
}

fn pack(symbols: impl IntoIterator<Item = u16>, m: usize) -> usize {
    let append = |word, symbol| word << m | usize::from(symbol);
    symbols.into_iter().fold(0, append)
}

fn integer(bits: &Poly) -> usize {
    bits.ones().map(|power| 1 << power).sum()
}

fn codewords(code: &Code) -> Vec<usize> {
    // The codeword of each bit of the message, from the lowest.
    let basis: Vec<usize> = match code {
        Code::Binary(code) => code.rows().iter().map(integer).collect(),
        Code::ReedSolomon(code) => {
            let (field, rows) = (&code.roots.field, matrices::symbol_reduced(code));
            let times = |row: &[u16], bit: usize| {
                pack(row.iter().map(|&s| field.mul(s, 1u16 << bit)), field.m())
            };
            let multiples = |row| (0..field.m()).map(move |bit| times(row, bit));
            rows.iter()
                .rev()
                .map(Vec::as_slice)
                .flat_map(multiples)
                .collect()
        }
    };
    let mut all = vec![0];
    for row in basis {
        all.extend(all.clone().iter().map(|word| word ^ row));
    }
    all
}

fn syndrome(code: &Code, word: usize) -> usize {
    match code {
        Code::Binary(code) => integer(&code.syndrome(&Poly::from_u64(word as u64))),
        Code::ReedSolomon(code) => {
            let m = code.roots.field.m();
            pack(syndromes(&code.roots, &unpack(word, code.n, m)), m)
        }
    }
}
