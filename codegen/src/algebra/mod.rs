//! Arithmetic in GF(2)\[x\] and GF(2^m).
//!
//! A procedural macro is built without optimisation, so the inner loops here index slices in `while`
//! loops: unoptimised iterator adapters cost ten times as much.

mod echelon;
mod factor;
mod field;
mod integer;
mod modular;
mod poly;

pub use echelon::{Echelon, combine, first_dependency, transpose};
pub use field::{Field, FieldError};
pub use integer::{ball_volume, binomial, coset, cosets, gcd, inverse_mod, last_true, lcm};
pub use modular::Bezout;
pub use poly::Poly;

#[cfg(test)]
mod tests;
