//! The calls of every generated codec, for code that is generic over the codec.

use super::error::{Decoded, Error};
use core::fmt::Debug;

/// The parameters of a code.
pub trait Code {
    /// The length of a codeword, in bits or Reed–Solomon symbols.
    const N: usize;
    /// The length of a message, in bits or Reed–Solomon symbols.
    const K: usize;
    /// How many scattered errors the decoder corrects.
    const T: usize;
    /// The minimum distance, or a proved lower bound on it.
    const DISTANCE: usize;
    /// The length of a message, in bytes or symbols.
    const MESSAGE_LEN: usize;
    /// The length of the parity, in bytes or symbols.
    const PARITY_LEN: usize;
    /// The length of a codeword, in bytes or symbols.
    const FRAME_LEN: usize;
}

/// A binary code of up to 128 bits, on integers: bit i is the coefficient of x^i.
pub trait WordCode: Code {
    /// The smallest unsigned integer that holds `K` bits.
    type Message: Copy + Debug + Default + Eq + Into<u128> + TryFrom<u128>;
    /// The smallest unsigned integer that holds `N` bits.
    type Word: Copy + Debug + Default + Eq + Into<u128> + TryFrom<u128>;

    /// The codeword of the low `K` bits of `message`.
    fn encode(message: Self::Message) -> Self::Word;
    /// The codeword of `message`, or [`Error::ValueTooWide`] if it has more than `K` bits.
    fn try_encode(message: Self::Message) -> Result<Self::Word, Error>;
    /// The syndrome of the low `N` bits of `word`: zero for a codeword.
    fn syndrome(word: Self::Word) -> Self::Word;
    /// Corrects the low `N` bits of `word` and gives the message.
    fn decode(word: Self::Word) -> Result<Decoded<Self::Message>, Error>;
    /// Encodes each message.
    fn encode_slice(messages: &[Self::Message], words: &mut [Self::Word]) -> Result<(), Error>;
    /// Decodes each word and gives the number that failed. `errors` gets each word's count of
    /// corrected bits, or 255 where the word failed and its message was left alone.
    fn decode_slice(
        words: &[Self::Word],
        messages: &mut [Self::Message],
        errors: &mut [u8],
    ) -> Result<usize, Error>;
}

/// A binary code on bits packed into bytes, highest power first.
pub trait FrameCode: Code {
    /// `[u8; MESSAGE_LEN]`.
    type MessageBytes: Copy + Debug + Eq + AsRef<[u8]> + AsMut<[u8]> + for<'a> TryFrom<&'a [u8]>;
    /// `[u8; FRAME_LEN]`.
    type Frame: Copy + Debug + Eq + AsRef<[u8]> + AsMut<[u8]> + for<'a> TryFrom<&'a [u8]>;

    /// The codeword of `message`.
    fn encode_frame(message: &Self::MessageBytes) -> Self::Frame;
    /// Corrects `frame` and gives the message.
    fn decode_frame(frame: &Self::Frame) -> Result<Decoded<Self::MessageBytes>, Error>;
}

/// A code whose data and parity lie apart and are repaired in place.
pub trait BlockCode: Code {
    /// `u8`, or `u16` for Reed–Solomon symbols of more than 8 bits.
    type Symbol: Copy + Debug + Default + Eq + Into<u16> + TryFrom<u16>;
    /// `[Symbol; PARITY_LEN]`.
    type Parity: Copy
        + Debug
        + Eq
        + AsRef<[Self::Symbol]>
        + AsMut<[Self::Symbol]>
        + for<'a> TryFrom<&'a [Self::Symbol]>;
    /// The most data that a block holds, in bytes or symbols.
    const MAX_DATA_LEN: usize;

    /// The parity of `data`. Shorter data is a shortened code.
    fn parity(data: &[Self::Symbol]) -> Result<Self::Parity, Error>;
    /// Repairs both buffers and gives the number of bits or symbols changed.
    fn correct(data: &mut [Self::Symbol], parity: &mut Self::Parity) -> Result<usize, Error>;
}

/// A block code that can use the positions of symbols known to be bad.
pub trait ErasureCode: BlockCode {
    /// Like [`BlockCode::correct`]. An erasure indexes the data followed by the parity.
    fn correct_with_erasures(
        data: &mut [Self::Symbol],
        parity: &mut Self::Parity,
        erasures: &[usize],
    ) -> Result<usize, Error>;
}
