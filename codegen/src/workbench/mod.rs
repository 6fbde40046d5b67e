//! The computations behind the commands that explore codes. Nothing here reads or prints.

pub mod counting;
pub mod cyclic;
pub mod division;
pub mod elimination;
pub mod equivalence;
pub mod field_poly;
pub mod identify;
pub mod listing;
pub mod logs;
pub mod matrices;
pub mod meggitt;
pub mod pages;
pub mod random;
pub mod register;
pub mod simulate;
pub mod size;
pub mod spectrum;
pub mod standard_array;
