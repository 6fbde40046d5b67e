//! Received words of a binary code, and what its decoder must make of them.

use fastrand::Rng;
use polycode_codegen::algebra::Poly;
use polycode_codegen::analysis::Codec;
use polycode_codegen::code::{BinaryCode, pack_bits};

use super::Writer;

#[derive(Clone, Copy)]
pub struct Binary<'a> {
    pub codec: &'a Codec,
    pub code: &'a BinaryCode,
}

/// A word, and the errors that the decoder must find in it: `None` if it is uncorrectable.
pub struct Received {
    pub word: Poly,
    pub errors: Option<Poly>,
}

pub fn random_bits(rng: &mut Rng, len: usize) -> Poly {
    Poly::from_limbs((0..len.div_ceil(64)).map(|_| rng.u64(..)).collect()).low(len)
}

impl Binary<'_> {
    pub fn is_correctable(self, errors: &Poly) -> bool {
        match (self.codec.burst, errors.ones().next()) {
            (Some(burst), Some(lowest)) => errors.bit_len() - lowest <= burst,
            _ => errors.weight() <= self.codec.t,
        }
    }

    /// The model's verdict on a word of the code shortened to `len` bits.
    pub fn judge(self, word: Poly, len: usize) -> Received {
        let whole = &word + &self.code.shortening(len - (self.code.n - self.code.k));
        let errors = self.codec.decode(&whole).map(|decoded| {
            let errors = &decoded.codeword + &whole;
            assert!(
                self.is_correctable(&errors),
                "the model goes too far on {word:#x}"
            );
            assert_eq!(self.code.encode(&decoded.message), decoded.codeword);
            errors
        });
        Received {
            word,
            errors: errors.filter(|errors| errors.bit_len() <= len),
        }
    }

    pub fn receive(self, codeword: &Poly, errors: Poly, len: usize) -> Received {
        let word = codeword + &errors;
        if self.is_correctable(&errors) {
            Received {
                word,
                errors: Some(errors),
            }
        } else {
            self.judge(word, len)
        }
    }

    /// The word of `len` bits of data.
    pub fn encode(self, data: &Poly, len: usize) -> Poly {
        &self.code.encode(data) + &self.code.shortening(len)
    }

    pub fn pack(self, bits: &Poly, len: usize) -> Vec<u8> {
        pack_bits(bits, len, self.code.bit_order)
    }
}

impl Writer {
    /// Packs bits, and fills the spare ones at random.
    pub(super) fn pack_untidily(&mut self, binary: Binary, bits: &Poly, len: usize) -> Vec<u8> {
        let spare = len.wrapping_neg() % 8;
        binary.pack(
            &(&(bits << spare) + &random_bits(&mut self.rng, spare)),
            len + spare,
        )
    }

    /// A codeword of the code shortened to `len` bits, with errors of the kind that `round` picks.
    pub(super) fn received(&mut self, binary: Binary, len: usize, round: usize) -> Received {
        let Binary { codec, code } = binary;
        let data_bits = len - (code.n - code.k);
        let codeword = binary.encode(&random_bits(&mut self.rng, data_bits), data_bits);
        let limit = codec.burst.unwrap_or(codec.t);
        let errors = if round.is_multiple_of(2) {
            let weight = self.weight(round / 2, limit);
            self.errors(codec, weight, len)
        } else {
            match (round / 2 % 6, code.g()) {
                (1, _) => random_bits(&mut self.rng, len),
                (2 | 3, Some(g)) => {
                    // This has the syndrome of an error just outside the word.
                    let extension = usize::from(code.is_extended());
                    let outside = Poly::monomial(
                        len - extension + self.rng.usize(..2) * self.rng.usize(..64),
                    );
                    let odd = Poly::from_u64(u64::from(code.is_extended()));
                    let weight = self.rng.usize(..limit.max(1));
                    &(&code.extend(&outside % g) + &odd) + &self.errors(codec, weight, len)
                }
                (4, Some(g)) => {
                    // This is invisible at every root of g but those of one factor.
                    let factor = self.rng.choice(g.factors_up_to(16).0).unwrap_or(g.clone());
                    let weight = self.rng.usize(..=limit);
                    &code.extend(g.div_rem(&factor).0) + &self.errors(codec, weight, len)
                }
                (kind, _) => self.errors(codec, limit + 1 + kind / 5, len),
            }
        };
        binary.receive(&codeword, errors, len)
    }

    /// So many scattered errors, or for a burst code a burst of that length.
    fn errors(&mut self, codec: &Codec, size: usize, len: usize) -> Poly {
        let size = size.min(len);
        if codec.burst.is_none() || size < 2 {
            return Poly::from_exponents(self.places(size, len));
        }
        let burst =
            &(&random_bits(&mut self.rng, size - 2) << 1) + &Poly::from_exponents([0, size - 1]);
        &burst << self.places(1, len - size + 1)[0]
    }
}
