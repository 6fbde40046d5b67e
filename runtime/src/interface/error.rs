//! What a call gives back.

use core::fmt;

/// Why a call failed. What it could not correct is as it was, and misuse changes nothing.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Error {
    /// No codeword lies within the decoder's reach. Every other variant is misuse.
    Uncorrectable,
    /// The data is longer than the code's message.
    DataTooLong,
    /// A message, a symbol or a count has more bits than the code allows.
    ValueTooWide,
    /// An erasure's index lies past the end.
    ErasureOutOfRange,
    /// The lengths of slices do not go together.
    LengthMismatch,
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Uncorrectable => "more errors than the code can correct",
            Self::DataTooLong => "the data is longer than the code's message: split it",
            Self::ValueTooWide => "a value has more bits than the code allows: clear its top bits",
            Self::ErasureOutOfRange => {
                "an erasure lies past the end: index the data followed by the parity"
            }
            Self::LengthMismatch => {
                "wrong length: give an element a word, whole packets, a count that the code has, or more room"
            }
        })
    }
}

impl core::error::Error for Error {}

/// A decoded word or frame.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Decoded<M> {
    /// The message of the nearest codeword.
    pub message: M,
    /// How many bits were corrected, those of the parity included.
    pub errors: usize,
}

impl<M> Decoded<M> {
    #[doc(hidden)]
    #[inline]
    pub const fn new(message: M, errors: usize) -> Self {
        Self { message, errors }
    }
}

/// A frame decoded from soft values.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct SoftDecoded<M> {
    /// The message of the cheapest codeword found.
    pub message: M,
    /// How many signs that codeword overrules. An erasure has no sign.
    pub errors: usize,
    /// The sum of their sizes.
    pub cost: u32,
}

impl<M> SoftDecoded<M> {
    #[doc(hidden)]
    #[inline]
    pub const fn new(message: M, errors: usize, cost: u32) -> Self {
        Self {
            message,
            errors,
            cost,
        }
    }
}
