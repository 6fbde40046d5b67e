//! What the codecs that `polycode` generates have in common: their errors and traits, and the
//! vector kernels. It is `no_std`, with no heap and no dependency.
//!
//! Depend on `polycode`, which re-exports everything documented here. The hidden modules serve
//! generated code alone, and change between releases.
//!
//! ```
//! use polycode_runtime::{Error, WordCode};
//!
//! fn survives<C: WordCode>(message: C::Message) -> Result<bool, Error> {
//!     Ok(C::decode(C::encode(message))?.message == message)
//! }
//! ```
#![no_std]
#![deny(unsafe_code)]
#![warn(missing_docs, clippy::undocumented_unsafe_blocks)]
// Indices here are powers of x, and the loops read as the textbook sums do.
#![allow(clippy::needless_range_loop)]

// Standalone Rust carries what it needs of these modules, into a crate of any edition from 2021 on.
// So they reach each other through `super::`, never `crate::`, and use no later syntax.
mod interface {
    pub mod corrections;
    pub mod error;
    pub mod outcome;
    pub mod shape;
    pub mod traits;
}

pub use interface::corrections::{Correction, Corrections};
pub use interface::error::{Decoded, Error, SoftDecoded};
pub use interface::outcome::Outcome;
pub use interface::shape::Shape;
pub use interface::traits::{BlockCode, Code, ErasureCode, FrameCode, WordCode};

#[doc(hidden)]
#[allow(unsafe_code)]
pub mod vector;

#[cfg(feature = "source")]
#[doc(hidden)]
pub mod source;
