//! Division by the generator, and arithmetic in the field.

pub mod divider;
pub mod field;
