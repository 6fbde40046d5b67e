//! The mask that a controller adds to its parity, from words that may all have errors.

use std::collections::HashMap;

use super::trial::evidence;
use super::word::Words;
use crate::algebra::Poly;
use crate::analysis::Codec;
use crate::code::{Code, pack_bits, unpack_bits};
use crate::engine;
use crate::options::{BitOrder, Mask, Options};

/// The words that are tried as the valid one from which the others differ by a codeword.
const TRIED: usize = 16;

/// The mask of `words` with `len` bits of data.
pub fn find(coder: &mut Words, codec: &Codec, len: usize, words: &[Vec<u8>]) -> Poly {
    let (parity, (start, bytes)) = (coder.parity, coder.shape(len));
    let ones = |bits| pack_bits(&Poly::all_ones(bits), start + len + parity, BitOrder::Msb);
    let usual = [vec![0; bytes], ones(len + parity), ones(parity)];
    let is_written = |word: &&Vec<u8>| !engine::differ_within(word, &usual[1], 2 * codec.t);
    let words: Vec<&Vec<u8>> = words.iter().filter(is_written).collect();

    let mut errors_beside = |valid: &[u8]| -> Vec<Vec<usize>> {
        let errors = |word: &&Vec<u8>| {
            let mut sum = valid.to_vec();
            engine::add(&mut sum, word);
            coder.errors(&sum).map(Vec::from_iter)
        };
        words.iter().filter_map(errors).collect()
    };
    let spread = words.iter().step_by(words.len().div_ceil(TRIED).max(1));
    let (mut best, mut top) = (usual[0].clone(), 0.0);
    for candidate in usual.iter().chain(spread.copied()) {
        // The candidate's own errors are those that turn up beside most of the words.
        let (mut valid, found) = (candidate.clone(), errors_beside(candidate));
        let mut counts = HashMap::new();
        (found.iter().flatten()).for_each(|&bit| *counts.entry(bit).or_insert(0) += 1);
        counts.retain(|_, count| 2 * *count > found.len());
        counts
            .keys()
            .for_each(|&bit| engine::flip(&mut valid, bit, BitOrder::Msb));
        let weigh = |errors: &Vec<usize>| evidence(parity, len + parity, errors.len());
        let score = errors_beside(&valid).iter().map(weigh).sum();
        if score > top {
            (best, top) = (valid, score);
        }
    }
    let Code::Binary(code) = &codec.code else {
        unreachable!("a page's BCH code is binary")
    };
    code.syndrome(&unpack_bits(&best, start + len + parity, BitOrder::Msb))
}

/// Gives `options` the masks of two lengths of data, the first of which is k.
pub fn state(options: &mut Options, first: (usize, Poly), others: (usize, Poly)) -> Option<()> {
    let erased = Options {
        xor: Some(Mask::Erased),
        packet: Default::default(),
        ..options.clone()
    };
    let Ok(Code::Binary(code)) = Code::new(&erased) else {
        return None;
    };
    let (g, mut mask) = (code.g()?, first.1.clone());
    if first.1 != others.1 {
        // `init` adds init·x^len to the parity, which is how a mask can depend on the length.
        let difference = &Poly::from_exponents([first.0, others.0]) % g;
        let init = &(&(&first.1 + &others.1) * &difference.extended_gcd(g).a) % g;
        mask += &(&(&init << first.0) % g);
        options.init = Some(init);
    }
    options.xor = match first.1 == code.mask {
        true => Some(Mask::Erased),
        false => (!mask.is_zero()).then_some(Mask::Bits(mask)),
    };
    Some(())
}
