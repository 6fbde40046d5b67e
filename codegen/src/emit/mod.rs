//! Prints a plan as the macro's tokens, or as standalone Rust or C files.
//!
//! The `templates` print all that a code could need from its `variables`, and `prune` keeps what the
//! calls reach.

mod codec;
mod companions;
mod expansion;
mod interface;
mod prune;
#[cfg(feature = "generate")]
mod standalone;
mod syntax;
mod tables;
mod templates;
mod variables;

pub use expansion::{Site, items};
#[cfg(feature = "generate")]
pub(crate) use standalone::without_version;
#[cfg(feature = "generate")]
pub use standalone::{File, Unit, files};
