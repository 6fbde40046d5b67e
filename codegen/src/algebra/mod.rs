//! Arithmetic in GF(2)\[x\], GF(2^m) and GF(p).
//!
//! A procedural macro is built without optimisation, so the inner loops here index slices in `while`
//! loops: unoptimised iterator adapters cost ten times as much.

mod echelon;
mod factor;
mod field;
mod integer;
mod modular;
mod poly;
mod sorting;

pub(crate) use echelon::{Echelon, combine, dependencies, transpose};
pub use field::Field;
pub(crate) use field::FieldError;
pub use integer::{ball_volume, binomial, coset, cosets, gcd};
pub(crate) use integer::{inverse_mod, is_prime, last_true, lcm, prime_factors};
pub use poly::Poly;
pub(crate) use sorting::{sort_by, sort_by_key};

#[cfg(test)]
mod tests;
