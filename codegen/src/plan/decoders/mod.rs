//! The ways from a syndrome to the errors.

pub mod bch;
pub mod locator;
pub mod outcomes;
pub mod roots;
