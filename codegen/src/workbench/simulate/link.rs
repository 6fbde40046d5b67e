//! One word's way through the encoder, the errors of a channel and the fast decoder.

use fastrand::Rng;

use crate::analysis::Codec;
use crate::code::Code;
use crate::workbench::counting::symbol_bits;
use crate::workbench::engine::{self, Coder};
use crate::workbench::random;

/// What the decoder made of one word.
pub struct Reception {
    pub accepted: bool,
    pub wrong_bits: usize,
}

pub struct Link<'a> {
    code: &'a Code,
    coder: Coder<'a>,
    sent: Vec<u64>,
    word: Vec<u64>,
}

impl<'a> Link<'a> {
    pub fn new(codec: &'a Codec) -> Self {
        Self {
            code: &codec.code,
            coder: Coder::new(codec, |wire| wire),
            sent: Vec::new(),
            word: Vec::new(),
        }
    }

    /// Sends a random codeword, of which the bits at `errors` flip. No error lies in its first `unused` symbols.
    pub fn send(&mut self, errors: &[usize], unused: usize, rng: &mut Rng) -> Reception {
        let (lane, m) = (self.coder.lane(), symbol_bits(self.code));
        let (start, _) = self.coder.shape(self.code.k());
        self.encode(rng);
        self.word.clone_from(&self.sent);
        for &at in errors {
            engine::flip(&mut self.word, start + (at / m + 1) * lane - m + at % m);
        }
        let found = self.coder.errors(&self.word);
        let found = found.filter(|found| found.iter().all(|&bit| bit >= start + unused * lane));
        for &bit in found.unwrap_or_default() {
            engine::flip(&mut self.word, bit);
        }
        engine::add(&mut self.word, &self.sent);
        let wrong_bits = match self.code {
            Code::Binary(code) if !code.is_systematic() => {
                let left = engine::to_poly(&self.word, start + code.n);
                code.message_of(&left).weight()
            }
            code => engine::ones(&self.word[..(code.k() * lane).div_ceil(64)]).count(),
        };
        Reception {
            accepted: found.is_some(),
            wrong_bits,
        }
    }

    fn encode(&mut self, rng: &mut Rng) {
        let (n, k) = (self.code.n(), self.code.k());
        let (start, limbs) = self.coder.shape(k);
        self.sent.clear();
        match self.code {
            Code::Binary(code) if !code.is_systematic() => {
                let word = code.codeword(&random::bits(k, rng));
                self.sent = engine::from_poly(&word, start + n);
                return;
            }
            Code::Binary(_) => {
                self.sent = engine::from_poly(&random::bits(k, rng), start + k);
                self.sent.resize(limbs, 0);
            }
            Code::ReedSolomon(code) => {
                let message = random::symbols(k, code.roots.field.m(), rng);
                self.sent.resize(limbs, 0);
                engine::put(&mut self.sent, start, self.coder.lane(), message);
            }
        }
        self.coder.complete(&mut self.sent);
    }
}
