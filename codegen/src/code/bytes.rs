//! Bits packed into bytes, as frames and blocks hold them.

use crate::algebra::Poly;
use crate::options::BitOrder;

/// The low `len` bits, highest power first from the first byte; spare bits are zero.
pub fn pack_bits(bits: &Poly, len: usize, order: BitOrder) -> Vec<u8> {
    let count = len.div_ceil(8);
    let aligned = &bits.low(len) << (8 * count - len);
    let byte = |i: usize| {
        aligned
            .limbs()
            .get(i / 8)
            .map_or(0, |limb| (limb >> (i % 8 * 8)) as u8)
    };
    (0..count).rev().map(|i| order.turn(byte(i))).collect()
}

/// The first `len` bits of `bytes`, the first being the highest power.
///
/// # Panics
/// If `bytes` holds fewer than `len` bits.
pub fn unpack_bits(bytes: &[u8], len: usize, order: BitOrder) -> Poly {
    let limb = |chunk: &[u8]| {
        chunk
            .iter()
            .fold(0, |limb, &byte| limb << 8 | u64::from(order.turn(byte)))
    };
    let bytes = &bytes[..len.div_ceil(8)];
    &Poly::from_limbs(bytes.rchunks(8).map(limb).collect()) >> (8 * bytes.len() - len)
}
