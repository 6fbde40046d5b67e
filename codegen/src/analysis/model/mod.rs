//! The plain decoders: the model that every generated decoder must agree with.

mod binary;
mod flexible;
mod packet;
mod reed_solomon;
mod soft;
pub mod viterbi;

use std::fmt;

pub(super) use binary::Decoder;
pub use flexible::BlockPlaces;
pub use packet::{BlockOutcome, Packets, Places};
pub use soft::SoftDecoded;
pub use viterbi::{Rules, Viterbi};

use super::Codec;
use crate::algebra::Poly;
use crate::code::{BinaryCode, Code, Misuse, pack_bits, unpack_bits};

/// A corrected binary word.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Decoded {
    /// The message.
    pub message: Poly,
    /// The word that was sent, mask included.
    pub codeword: Poly,
    /// The bits that were wrong, as ascending powers.
    pub positions: Vec<usize>,
}

/// Why a block was left as it was.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Failure {
    /// No codeword is near enough.
    Uncorrectable,
    /// The block does not suit the code.
    Misuse(Misuse),
}

impl From<Misuse> for Failure {
    fn from(misuse: Misuse) -> Self {
        Self::Misuse(misuse)
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Uncorrectable => f.write_str("uncorrectable"),
            Self::Misuse(misuse) => misuse.fmt(f),
        }
    }
}

impl std::error::Error for Failure {}

impl Codec {
    /// The one codeword within t errors, or one burst, of the low n bits of `word`. `None` if there
    /// is none, or the code is not binary.
    pub fn decode(&self, word: &Poly) -> Option<Decoded> {
        let Code::Binary(code) = &self.code else {
            return None;
        };
        let received = &word.low(code.n) + &code.mask;
        let decoder = self
            .decoder
            .get_or_init(|| Decoder::new(self, code.inner()));
        let inner = &received >> usize::from(code.is_extended());
        let codeword = code.extend(&inner + &decoder.errors(&inner)?);
        let positions: Vec<usize> = (&codeword + &received).ones().collect();
        // The extension bit may be one error too many.
        (self.burst.is_some() || positions.len() <= self.t).then(|| Decoded {
            message: code.message_of(&codeword),
            codeword: &codeword + &code.mask,
            positions,
        })
    }

    /// The parity of a block of symbols, or of bytes for a binary code.
    pub fn parity(&self, data: &[u16]) -> Result<Vec<u16>, Misuse> {
        match &self.code {
            Code::Binary(code) => Ok(code
                .parity(&bytes(data)?)?
                .into_iter()
                .map(u16::from)
                .collect()),
            Code::ReedSolomon(code) => code.parity(data),
        }
    }

    /// Repairs a block in place, and counts the bits or symbols changed. An erasure indexes the data
    /// followed by the parity.
    pub fn correct(
        &self,
        data: &mut [u16],
        parity: &mut [u16],
        erasures: &[usize],
    ) -> Result<usize, Failure> {
        let (changes, count) = match &self.code {
            Code::Binary(_) if !erasures.is_empty() => return Err(Misuse::NoErasures.into()),
            Code::Binary(code) => self.binary_changes(code, data, parity)?,
            Code::ReedSolomon(code) => {
                let changes = reed_solomon::errors(code, self.t, data, parity, erasures)?;
                let count = changes.iter().filter(|&&change| change != 0).count();
                (changes, count)
            }
        };
        for (symbol, change) in data.iter_mut().chain(parity).zip(changes) {
            *symbol ^= change;
        }
        Ok(count)
    }

    /// What to add to each byte of the data and the parity, and how many bits that is.
    fn binary_changes(
        &self,
        code: &BinaryCode,
        data: &[u16],
        parity: &[u16],
    ) -> Result<(Vec<u16>, usize), Failure> {
        let bits = code.n - code.k;
        let message = code.block_message(&bytes(data)?)?;
        if parity.len() != bits.div_ceil(8) {
            return Err(Misuse::LengthMismatch.into());
        }
        let word = &(&message << bits) + &unpack_bits(&bytes(parity)?, bits, code.bit_order);
        let word = &word + &code.shortening(8 * data.len());
        let length = 8 * data.len() + bits;
        let errors = self.decode(&word).map(|decoded| &decoded.codeword + &word);
        let errors = errors
            .filter(|errors| errors.bit_len() <= length)
            .ok_or(Failure::Uncorrectable)?;
        let changes = pack_bits(&errors, length, code.bit_order);
        Ok((
            changes.into_iter().map(u16::from).collect(),
            errors.weight(),
        ))
    }
}

fn bytes(symbols: &[u16]) -> Result<Vec<u8>, Misuse> {
    symbols
        .iter()
        .map(|&symbol| u8::try_from(symbol).map_err(|_| Misuse::ValueTooWide))
        .collect()
}
