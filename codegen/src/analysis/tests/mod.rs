mod decoders;
mod distances;
mod mixtures;
mod roots;

use super::Codec;
use crate::algebra::Poly;
use crate::code::tests::options;
use crate::code::{BinaryCode, Code};

fn codec(text: &str) -> Codec {
    Codec::new(&options(text)).unwrap_or_else(|error| panic!("{text}: {error}"))
}

fn code_of(codec: &Codec) -> &BinaryCode {
    match &codec.code {
        Code::Binary(code) => code,
        Code::ReedSolomon(_) => panic!("not a binary code"),
    }
}

/// Every codeword before the mask, by message.
fn codewords(code: &BinaryCode) -> Vec<Poly> {
    (0..1 << code.k)
        .map(|message| code.codeword(&Poly::from_u64(message)))
        .collect()
}

/// `count` different positions below `len`.
fn positions(rng: &mut fastrand::Rng, len: usize, count: usize) -> Vec<usize> {
    let mut chosen = Vec::new();
    while chosen.len() < count.min(len) {
        chosen.extend(Some(rng.usize(..len)).filter(|p| !chosen.contains(p)));
    }
    chosen
}

/// The number of bits from the first one to the last.
fn span(pattern: &Poly) -> usize {
    pattern.bit_len() - pattern.ones().next().unwrap_or(0)
}
