//! The constants of the vector kernels. The runtime's `vector::tables` gives their layouts.

pub mod correlation;
pub mod fold;
pub mod gather;
pub mod kit;
pub mod lanes;
mod maps;
pub mod planes;
pub mod products;
pub mod search;
pub mod sieve;
pub mod slices;
