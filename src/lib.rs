//! Error-correcting codecs made at compile time: Hamming, Golay, BCH, Reed–Solomon, burst codes and
//! any binary linear code.
//!
//! Describe a code in an attribute, and the struct under it gets an encoder and a decoder made for
//! that code alone. They need no `std`, no heap and no initialisation.
//!
//! ```
//! #[polycode::polynomial_code(g = "x^3 + x + 1", n = 7)]
//! pub struct Hamming;
//!
//! const WORD: u8 = Hamming::encode(0b1101);
//! assert_eq!(WORD, 0b1101_001);
//!
//! let decoded = Hamming::decode(WORD ^ 0b000_0100)?;
//! assert_eq!((decoded.message, decoded.errors), (0b1101, 1));
//! # Ok::<(), polycode::Error>(())
//! ```
//!
//! [`macro@polynomial_code`] lists the options and what is generated, and [`macro@galois_field`]
//! gives field arithmetic alone. For C, or for Rust without this dependency, use the `polycode`
//! command or the build-script interface of the `polycode-codegen` package.
//!
//! # What a decoder promises
//!
//! It returns the one codeword within `T` errors of its input, or [`Error::Uncorrectable`]. For
//! Reed–Solomon the bound is 2·errors + erasures ≤ n − k, and with `burst` it is one burst. More
//! errors than that may turn the input into a neighbour of another codeword, which no decoder can
//! notice. What it cannot correct stays as it was, and no input makes it panic. `decode_soft` goes
//! further, and gives the cheapest codeword that it finds, with its cost.
#![no_std]
#![forbid(unsafe_code)]
#![warn(missing_docs)]

/// Turns a unit struct into the encoder and decoder of an error-correcting code.
///
/// ```
/// #[polycode::polynomial_code(family = "bch", m = 13, t = 8, k = 4096)]
/// pub struct Sector;
///
/// let mut data = [0x5a; 512];
/// let mut parity = Sector::parity(&data)?;
/// data[100] ^= 0b1001;
/// assert_eq!(Sector::correct(&mut data, &mut parity)?, 2);
/// assert_eq!(data, [0x5a; 512]);
/// # Ok::<(), polycode::Error>(())
/// ```
///
/// # Options
///
/// A code starts from `g`, `family`, a matrix, `taps` or `preset`.
///
/// | Option | Meaning |
/// | --- | --- |
/// | `g` | The generator: `"x^3 + x + 1"`, `"1011"`, `0xB` or `[3, 1, 0]` |
/// | `n`, `k` | The lengths of a codeword and a message; either gives the other |
/// | `max_parity` | Reed–Solomon in which each call chooses its count of parity, up to this |
/// | `family` | Designs the generator: `"hamming"`, `"bch"` or `"reed-solomon"` |
/// | `m`, `field`, `alpha` | The field GF(2^m), its polynomial and its primitive element |
/// | `prime` | Reed–Solomon over the integers modulo this prime |
/// | `first_root`, `root_step` | The roots are α^(`root_step`·(`first_root` + i)); both default to 1 |
/// | `t` | The most errors to correct; by default, all that the code can |
/// | `burst` | Correct one burst of up to this many bits instead |
/// | `matrix`, `check_matrix` | Any binary linear code, by its rows: `["110", "011"]` |
/// | `parity_masks` | With `k`: check bit i is the parity of the message AND mask i |
/// | `generator` | A Reed–Solomon generator's coefficients, highest power first |
/// | `taps` | A convolutional code's polynomials, with the newest input highest: `["0o171", "0o133"]` |
/// | `invert`, `puncture`, `tail` | Its inverted outputs, the rows of its pattern, and `"zeros"`, `"biting"` or `"none"` |
/// | `preset` | A standard's options, such as `"pocsag"` or `"ccsds-255-223"` |
/// | `systematic` | `false` makes the codeword m(x)·g(x) |
/// | `extended` | Appends an overall even-parity bit |
/// | `init` | A CRC's register before the first bit, as catalogues print it |
/// | `xor` | A mask over the codeword, or `"erased"` to make blank flash valid |
/// | `order` | `"ascending"` if bit strings start with the lowest power |
/// | `bit_order` | `"lsb"` if each byte starts with its lowest bit, or `"low-nibble"` |
/// | `reflect` | Bit 0 of a word or a message is its highest power |
/// | `dual_basis` | Symbols are in the CCSDS dual basis |
/// | `parity_at` | The symbols of data that come before the parity |
/// | `blocks` | The blocks in a packet: a count, or a list of their data lengths |
/// | `layout` | Where they lie, as in `"skip 4 bytes, interleaved(word)"` |
/// | `symbol_bits` | The bits in which a symbol is stored, or a pair for data and parity |
/// | `payload` | `"blocks"` if the payload runs block after block, not as it lies in the packet |
/// | `longer_blocks`, `shape_table` | The blocks of a [`Shape`] that take extra data, and the standard whose shapes it knows |
/// | `blank` | Reports erased flash as blank, and does not decode it |
/// | `soft` | Adds `decode_soft`, which takes how sure each bit is, and erasures |
/// | `optimize` | `"speed"`, the default, or `"size"` |
/// | `portable` | Leaves out the vector code |
/// | `self_test` | Adds `self_test()`, which checks the calls against known answers |
/// | `calls` | Generates only these, as in `calls = ["encode", "decode"]` |
/// | `table_budget` | The most bytes of tables, for the fastest plan that fits on a microcontroller |
/// | `crate` | The path of this crate, if it is reached through another |
///
/// # What is generated
///
/// The struct keeps its visibility, documentation and derives, and gains the constants of [`Code`]
/// and the functions of each trait that suits the code. They are inherent too, so nothing need be
/// imported. `cargo doc` shows them with the code's parameters and the algorithms chosen.
///
/// | Trait | For | Works on |
/// | --- | --- | --- |
/// | [`WordCode`] | Binary codes of up to 128 bits | Integers |
/// | [`FrameCode`] | Every binary code | Arrays of packed bits |
/// | [`BlockCode`] | Systematic codes with k ≥ 8 and an unmasked message; Reed–Solomon | Data and parity, repaired in place |
/// | [`ErasureCode`] | Reed–Solomon | Blocks with positions known to be bad |
///
/// For data that arrives in pieces, a systematic polynomial code `Name` also gets the types
/// `NameEncoder` and `NameDecoder`. The decoder yields [`Corrections`] and leaves the data alone.
///
/// With `soft`, a binary code gets `decode_soft`, which gives a [`SoftDecoded`].
///
/// With `blocks` or `layout`, it also gets `protect`, `repair` and `extract`, which take whole packets.
/// `repair_each` gives the [`Outcome`] of each block.
///
/// With `max_parity` it implements no trait. It has `parity_into`, `correct` and `correct_within` for a block,
/// and `protect_as`, `repair_as` and `extract_as` for a whole [`Shape`].
///
/// Nor does a convolutional code. It has `encode_bits`, `decode_bits` and `decode_soft_bits` for a frame, with a
/// `NameWorkspace`, and `NameEncoder` and `NameDecoder` for a stream. Its decoders always answer, so judge that by a CRC.
pub use polycode_macros::polynomial_code;

/// Turns a unit struct into the element type of a field GF(2^m), for m from 2 to 16.
///
/// ```
/// #[polycode::galois_field(field = "x^4 + x + 1")]
/// pub struct Gf16;
///
/// let a = Gf16::ALPHA.pow(4);
/// assert_eq!(a, Gf16::ALPHA + Gf16::ONE);
/// assert_eq!(a.log(), Some(4));
/// assert_eq!(a.inv().map(|inverse| inverse * a), Some(Gf16::ONE));
/// ```
///
/// The options are `field` (any irreducible polynomial) or `m`, and `alpha`, `optimize`, `self_test`
/// and `crate` as for [`macro@polynomial_code`]. The type has the arithmetic operators, `inv`, `pow`, `log` and
/// the tables `EXP` and `LOG`. It derives `Clone`, `Copy`, `Debug`, `Default`, `PartialEq`, `Eq` and
/// `Hash`; put any other derives below the attribute.
pub use polycode_macros::galois_field;

pub use polycode_runtime::{
    BlockCode, Code, Correction, Corrections, Decoded, ErasureCode, Error, FrameCode, Outcome,
    Shape, SoftDecoded, WordCode,
};

#[doc(hidden)]
pub use polycode_runtime as __runtime;

/// The Rust examples of the manual.
#[cfg(doctest)]
mod manual {
    #[doc = include_str!("../README.md")]
    struct Readme;

    #[doc = include_str!("../docs/barcodes.md")]
    struct Barcodes;

    #[doc = include_str!("../docs/convolutional.md")]
    struct Convolutional;

    #[doc = include_str!("../docs/interface.md")]
    struct Interface;

    #[doc = include_str!("../docs/packets.md")]
    struct Packets;

    #[doc = include_str!("../docs/presets.md")]
    struct Presets;

    #[doc = include_str!("../docs/soft.md")]
    struct Soft;

    #[doc = include_str!("../docs/tutorial.md")]
    struct Tutorial;
}
