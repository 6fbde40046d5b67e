//! Turns the description of an error-correcting code into its encoder and decoder, as standalone
//! Rust or C.
//!
//! This package holds the `polycode` command, and `Generator` (under the feature `generate`), which
//! does the same from a build script. For the attribute macros, depend on `polycode` instead.
//!
//! The hidden modules are the stages of the pipeline. They serve the macros, the Python package
//! and the tests, and change between releases.
#![forbid(unsafe_code)]
// The macros build this crate without the commands, which use more of each stage.
#![cfg_attr(not(feature = "cli"), allow(dead_code, unused_imports))]

#[doc(hidden)]
pub mod algebra;
#[doc(hidden)]
pub mod analysis;
#[doc(hidden)]
pub mod code;
#[doc(hidden)]
pub mod emit;
#[cfg(feature = "engine")]
#[doc(hidden)]
pub mod engine;
#[doc(hidden)]
pub mod options;
#[doc(hidden)]
pub mod plan;

#[cfg(feature = "cli")]
mod cli;
#[cfg(feature = "generate")]
mod generate;
#[cfg(feature = "generate")]
mod notices;
#[cfg(feature = "cli")]
mod workbench;

#[cfg(feature = "cli")]
#[doc(hidden)]
pub use cli::{hosted, main as command};
#[cfg(feature = "generate")]
pub use generate::{Error, FileState, Generator, Outcome};
#[cfg(feature = "generate")]
#[doc(inline)]
pub use plan::Language;

/// The manual's example of a build script.
#[cfg(all(doctest, feature = "generate"))]
#[doc = include_str!("../../docs/options.md")]
struct Manual;
