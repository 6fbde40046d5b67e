//! The second stage: options checked against each other and turned into a code that can encode.

mod bch;
mod binary;
mod bytes;
mod checks;
mod convolutional;
mod dual_basis;
mod exclusions;
mod field;
mod flexible;
mod generator;
mod length;
mod matrix;
mod packet;
mod polynomial;
mod positional;
mod reed_solomon;
mod roots;
mod warnings;

use std::fmt;

pub(crate) use bch::as_cyclic;
pub use binary::{BinaryCode, Form};
pub use bytes::{pack_bits, unpack_bits};
pub use convolutional::ConvolutionalCode;
pub(crate) use field::Design;
pub use field::{field_of, prime_field};
pub use flexible::{Arrangement, Fixed, FlexibleCode, Shape};
pub use matrix::Matrix;
pub use packet::{Packet, Span};
pub(crate) use packet::{Part, Segment, Skipped, Turn};
pub use reed_solomon::ReedSolomonCode;
pub use roots::Roots;
pub use warnings::{Usage, warnings};

use crate::options::{BitOrder, Family, Key, OptionError, Options};

/// A validated code.
#[derive(Clone, Debug)]
pub enum Code {
    /// A binary linear code, from a polynomial or a matrix.
    Binary(BinaryCode),
    /// A Reed–Solomon code.
    ReedSolomon(ReedSolomonCode),
}

impl Code {
    /// The code that `options` describe.
    pub fn new(options: &Options) -> Result<Self, OptionError> {
        if options.is_convolutional() {
            return Err(OptionError::new(
                Key::Family,
                "this takes a block code, not a convolutional one",
                "`generate`, `inspect`, `encode`, `decode` and `simulate` take it",
            ));
        }
        if let Some(key) = options.prime.map(|_| Key::Prime).or(options.flexible_by()) {
            return Err(OptionError::new(
                key,
                format!("this command takes no code with `{key}`"),
                "`generate`, `inspect`, `encode` and `decode` take it",
            ));
        }
        exclusions::check(options)?;
        length::check_given(options)?;
        if options.family == Some(Family::ReedSolomon) {
            ReedSolomonCode::new(options).map(Self::ReedSolomon)
        } else {
            BinaryCode::new(options).map(Self::Binary)
        }
    }

    /// The packet of this code that `options` ask for, if any.
    pub fn packet(&self, options: &Options) -> Result<Option<Packet>, OptionError> {
        match self {
            Self::Binary(code) => Packet::new(options, code.into()),
            Self::ReedSolomon(code) => Packet::new(options, code.into()),
        }
    }

    /// The bit of a byte that comes first.
    pub fn bit_order(&self) -> BitOrder {
        match self {
            Self::Binary(code) => code.bit_order,
            Self::ReedSolomon(code) => code.bit_order,
        }
    }

    /// The bits in a symbol: 1 for a binary code.
    pub fn symbol_bits(&self) -> usize {
        match self {
            Self::Binary(_) => 1,
            Self::ReedSolomon(code) => code.roots.field.m(),
        }
    }

    /// The length of a codeword, in bits or symbols.
    pub fn n(&self) -> usize {
        match self {
            Self::Binary(code) => code.n,
            Self::ReedSolomon(code) => code.n,
        }
    }

    /// The length of a message, in bits or symbols.
    pub fn k(&self) -> usize {
        match self {
            Self::Binary(code) => code.k,
            Self::ReedSolomon(code) => code.k,
        }
    }
}

/// A block that the code cannot take, whatever errors it holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Misuse {
    /// The data is longer than a message.
    DataTooLong,
    /// A symbol has more bits than the code's symbols.
    ValueTooWide,
    /// An erasure lies past the end of the parity.
    ErasureOutOfRange,
    /// The parity, a shape or a buffer is not of a length that the code has.
    LengthMismatch,
    /// The code does not keep data and parity apart.
    NoBlocks,
    /// Erasures were given with a block or a packet of a binary code.
    NoErasures,
    /// A payload, or its packets, is of a length that the layout does not allow.
    NoPacketFits,
    /// The code has no such call.
    NotOffered,
}

impl fmt::Display for Misuse {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::DataTooLong => "the data is longer than the code's message",
            Self::ValueTooWide => "a symbol has more bits than the code's symbols",
            Self::ErasureOutOfRange => "an erasure lies past the end of the parity",
            Self::LengthMismatch => "the parity is not of the code's length",
            Self::NoBlocks => {
                "blocks need a code with k >= 8 whose words start with the unmasked message"
            }
            Self::NoErasures => "only Reed-Solomon codes take erasures by the symbol or byte",
            Self::NoPacketFits => "the length fits no packet",
            Self::NotOffered => "this code has no such call",
        })
    }
}

impl std::error::Error for Misuse {}

#[cfg(test)]
pub(crate) mod tests;
