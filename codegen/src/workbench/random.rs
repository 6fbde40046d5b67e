//! Random messages.

use fastrand::Rng;

use crate::algebra::Poly;

/// `count` random bits.
pub fn bits(count: usize, rng: &mut Rng) -> Poly {
    Poly::from_limbs((0..count.div_ceil(64)).map(|_| rng.u64(..)).collect()).low(count)
}

/// `count` random symbols of `width` bits, which is from 1 to 16.
pub fn symbols(count: usize, width: usize, rng: &mut Rng) -> Vec<u16> {
    (0..count).map(|_| rng.u16(..) >> (16 - width)).collect()
}
