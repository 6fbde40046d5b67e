//! The first stage: what the user asked for.
//!
//! The attribute, the flags and the manifest each fill a [`RawOptions`], which resolves to
//! [`Options`]. This stage checks the syntax and the range of each value alone; whatever relates
//! one option to another belongs to the next stage.

mod error;
mod key;
mod order;
mod typed;

pub use error::OptionError;
pub use key::Key;
pub use order::Order;
pub use typed::{BitOrder, Family, Mask, Optimize, Options, Rows};
