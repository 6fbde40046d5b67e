//! One word's way through the encoder, the errors of a channel and the decoder.

use fastrand::Rng;

use crate::algebra::Poly;
use crate::analysis::Codec;
use crate::code::{BinaryCode, Code};
use crate::engine::Engine;
use crate::workbench::random;

/// What the decoder made of one word.
pub struct Reception {
    pub accepted: bool,
    pub wrong_bits: usize,
}

pub struct Link<'a> {
    code: &'a Code,
    engine: Engine,
}

impl<'a> Link<'a> {
    pub fn new(codec: &'a Codec) -> Self {
        Self {
            code: &codec.code,
            engine: Engine::new(codec),
        }
    }

    /// Sends a random codeword, of which the bits at `errors` flip. No error lies in its first `unused` symbols.
    pub fn send(&mut self, errors: &[usize], unused: usize, rng: &mut Rng) -> Reception {
        match self.code {
            Code::Binary(code) => self.send_bits(code, errors, unused, rng),
            Code::ReedSolomon(_) => self.send_symbols(errors, unused, rng),
        }
    }

    fn send_bits(
        &mut self,
        code: &BinaryCode,
        errors: &[usize],
        unused: usize,
        rng: &mut Rng,
    ) -> Reception {
        let mut word = self
            .engine
            .encode_word(&random::bits(code.k, rng))
            .expect("the code is binary");
        let mut wrong = Poly::from_exponents(errors.iter().map(|at| code.n - 1 - at));
        word += &wrong;
        let found = self
            .engine
            .errors_in(&word)
            .ok()
            .filter(|found| found.bit_len() <= code.n - unused);
        found.iter().for_each(|found| wrong += found);
        Reception {
            accepted: found.is_some(),
            wrong_bits: if wrong.is_zero() {
                0
            } else {
                code.message_of(&wrong).weight()
            },
        }
    }

    fn send_symbols(&mut self, errors: &[usize], unused: usize, rng: &mut Rng) -> Reception {
        let (k, m) = (self.code.k(), self.code.symbol_bits());
        let sent = &random::symbols(k, m, rng)[unused..];
        let mut word = sent.to_vec();
        word.resize(self.code.n() - unused, 0);
        self.engine
            .parity(sent, &mut word[sent.len()..])
            .expect("the data fits");
        errors
            .iter()
            .for_each(|at| word[at / m - unused] ^= 1 << (m - 1 - at % m));
        let (data, parity) = word.split_at_mut(sent.len());
        Reception {
            accepted: self.engine.correct(data, parity, &[]).is_ok(),
            wrong_bits: data
                .iter()
                .zip(sent)
                .map(|(a, b)| (a ^ b).count_ones() as usize)
                .sum(),
        }
    }
}
