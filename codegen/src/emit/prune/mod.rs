//! Drops from generated source whatever the calls do not reach.
//!
//! The templates print all that a code could need. `c` and `rust` cut that text into the items of an
//! `outline`, which follows the names from item to item and prints those that it meets.

#[cfg(feature = "generate")]
pub mod c;
mod mentions;
mod outline;
pub mod rust;
mod tokens;
