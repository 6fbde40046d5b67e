//! The kernels behind the codecs that `polycode` generates: `no_std`, with no heap and no
//! dependency.
//!
//! Depend on `polycode`, which re-exports everything documented here. The hidden modules are
//! generic over one code's constants, serve generated code alone and change between releases.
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

// Standalone Rust nests these modules inside the user's crate, in any edition from 2021 on.
// So they reach each other through `super::`, never `crate::`, and use no later syntax.
mod corrections;
mod error;
mod traits;

pub use corrections::{Correction, Corrections};
pub use error::{Decoded, Error};
pub use traits::{BlockCode, Code, ErasureCode, FrameCode, WordCode};

#[doc(hidden)]
pub mod bch;
#[doc(hidden)]
pub mod binary;
#[doc(hidden)]
pub mod block;
#[doc(hidden)]
pub mod divider;
#[doc(hidden)]
pub mod field;
#[doc(hidden)]
pub mod frame;
#[doc(hidden)]
pub mod information_sets;
#[doc(hidden)]
pub mod linear;
#[doc(hidden)]
pub mod lookup;
#[doc(hidden)]
pub mod matrix;
#[doc(hidden)]
pub mod reed_solomon;
#[doc(hidden)]
pub mod roots;
#[doc(hidden)]
pub mod slices;
#[doc(hidden)]
pub mod symbol;
#[doc(hidden)]
pub mod trace;
#[doc(hidden)]
pub mod trap;
#[doc(hidden)]
#[allow(unsafe_code)]
pub mod vector;
#[doc(hidden)]
pub mod wire;

mod closed_form;
mod locator;
mod subsets;

#[cfg(feature = "source")]
#[doc(hidden)]
pub mod source;
