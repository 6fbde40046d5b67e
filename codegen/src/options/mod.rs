//! The first stage: what the user asked for.
//!
//! The attribute, the flags and the manifest each fill a [`RawOptions`], which resolves to
//! [`Options`]. This stage checks the syntax and the range of each value alone; whatever relates
//! one option to another belongs to the next stage.

mod calls;
mod error;
mod key;
mod layout;
pub mod limits;
mod lists;
mod matrix;
mod order;
mod polynomial;
mod presets;
mod raw;
mod read;
mod suggest;
mod synonyms;
mod taps;
#[cfg(test)]
mod tests;
mod text;
mod typed;
mod value;

pub use calls::Calls;
pub use error::OptionError;
pub use key::Key;
pub use layout::{Item, Layout, Piece, Size, Source, Turns};
pub use order::Order;
pub use polynomial::{parse_field_polynomial, parse_polynomial};
pub use presets::Preset;
pub use raw::RawOptions;
pub(crate) use raw::shell_word;
pub(crate) use suggest::closest;
pub(crate) use taps::row_text;
pub(crate) use text::Encoding;
pub use text::decode_text;
pub(crate) use text::{excerpt, plain};
pub use typed::{
    BitOrder, Blocks, Family, Longer, Mask, Optimize, Options, Output, Rows, ShapeTable, Tail,
};
pub(crate) use typed::{PacketOptions, PayloadOrder};
pub use value::Value;
