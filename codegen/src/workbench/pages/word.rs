//! Words of any length of data, in a code without a mask.
//!
//! The data ends with a byte, after leading zeros, and the parity starts with the next. A byte starts at its top.

use crate::analysis::Codec;
use crate::engine::Engine;

pub struct Words {
    engine: Engine,
    /// The bits of a parity.
    pub parity: usize,
}

impl Words {
    pub fn new(codec: &Codec) -> Self {
        Self {
            engine: Engine::new(codec),
            parity: codec.code.n() - codec.code.k(),
        }
    }

    /// For `len` bits of data: the bit at which they start, and the bytes of the whole word.
    pub fn shape(&self, len: usize) -> (usize, usize) {
        (
            len.wrapping_neg() % 8,
            len.div_ceil(8) + self.parity.div_ceil(8),
        )
    }

    /// The wrong bits of `word`, unless it is uncorrectable. Some may lie among the leading zeros.
    pub fn errors(&mut self, word: &[u8]) -> Option<impl Iterator<Item = usize> + use<'_>> {
        let (data, parity) = word.split_at(word.len() - self.parity.div_ceil(8));
        self.engine.wrong_bits(data, parity)
    }
}
