//! Many blocks at once, each in a lane of its own. No branch depends on one block's errors.

mod affine;
mod arithmetic;
mod chien;
mod locator;

pub use affine::Solving;
pub use chien::Searching;
