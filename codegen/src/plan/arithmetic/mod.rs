//! Division by the generator, and arithmetic in the field.

pub mod convolution;
pub mod divider;
pub mod field;
pub mod lines;
mod steps;
