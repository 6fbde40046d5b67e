//! Division by a generator, 64 bits of data a step. A Reed–Solomon remainder is as linear in the bits as a binary one.
//!
//! The register holds the remainder as it is sent, in little-endian limbs, so that its first limb meets the data.

use super::span;
use crate::algebra::Poly;

/// For each byte of a step and each of its values, the register that it leaves.
pub struct Divider(Vec<u64>);

impl Divider {
    /// `images` has the register of `limbs` that each bit of a step leaves.
    pub fn new(images: &[Poly], limbs: usize) -> Self {
        let mut rows = Vec::with_capacity(8 * 256 * limbs);
        images
            .chunks(8)
            .for_each(|images| span(&mut rows, images, 0, limbs));
        Self(rows)
    }

    /// Clocks in `data`, after the zeros that make it whole steps. The register has the divider's `L` limbs.
    #[inline(always)]
    pub fn clock<const L: usize>(&self, register: &mut [u64; L], data: &[u8]) {
        let tables: &[[[u64; L]; 256]; 8] = self
            .0
            .as_chunks()
            .0
            .as_chunks()
            .0
            .try_into()
            .expect("a table a byte");
        let mut step = |limb: u64| {
            let (top, mut sum) = (register[0] ^ limb, [0; L]);
            sum[..L - 1].copy_from_slice(&register[1..]);
            for (i, table) in tables.iter().enumerate() {
                let row = &table[usize::from((top >> (8 * i)) as u8)];
                sum = std::array::from_fn(|j| sum[j] ^ row[j]);
            }
            *register = sum;
        };
        let (head, steps) = data.as_rchunks();
        let first = match data.first_chunk() {
            _ if head.is_empty() => None,
            Some(&bytes) => Some(u64::from_le_bytes(bytes) << (64 - 8 * head.len())),
            None => Some(
                head.iter()
                    .fold(0, |limb, &byte| limb >> 8 | u64::from(byte) << 56),
            ),
        };
        first.into_iter().for_each(&mut step);
        steps
            .iter()
            .for_each(|&bytes| step(u64::from_le_bytes(bytes)));
    }
}
