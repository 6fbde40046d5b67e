//! The first stage: what the user asked for.
//!
//! The attribute, the flags and the manifest each fill a [`RawOptions`], which resolves to
//! [`Options`]. This stage checks the syntax and the range of each value alone; whatever relates
//! one option to another belongs to the next stage.

mod calls;
mod error;
mod key;
pub mod limits;
mod matrix;
mod order;
mod polynomial;
mod presets;
mod raw;
mod read;
mod suggest;
#[cfg(test)]
mod tests;
mod text;
mod typed;
mod value;

pub use calls::Calls;
pub use error::OptionError;
pub use key::Key;
pub use order::Order;
pub use polynomial::{parse_field_polynomial, parse_polynomial};
pub use presets::Preset;
pub use raw::{RawOptions, shell_word};
pub use suggest::closest;
pub use text::{decode_text, excerpt};
pub use typed::{BitOrder, Family, Mask, Optimize, Options, Output, Rows};
pub use value::Value;
