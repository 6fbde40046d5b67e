//! Turns the description of an error-correcting code into its encoder and decoder.
#![forbid(unsafe_code)]

#[doc(hidden)]
pub mod algebra;
#[doc(hidden)]
pub mod analysis;
#[doc(hidden)]
pub mod code;
#[doc(hidden)]
pub mod emit;
#[doc(hidden)]
pub mod options;
#[doc(hidden)]
pub mod plan;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod workbench;
