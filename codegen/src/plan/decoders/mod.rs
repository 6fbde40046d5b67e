//! The ways from a syndrome to the errors.

pub mod bch;
pub mod locator;
pub mod lookup;
pub mod roots;
pub mod soft;
