//! The division by tables for symbols of more than 8 bits, with the remainder in vectors. Level 1
//! serves for the others as well.

use super::super::tables::Feedback;
use super::arch::First;
use super::isa::Isa;

/// Takes four symbols a step, and adds each step's feedback two steps late. Gives the two words whose
/// feedback is still due. `PITCH` is the words in a row: those of `state`, up to a multiple of 4.
#[cfg_attr(target_arch = "x86_64", target_feature(enable = "avx2"))]
#[cfg_attr(target_arch = "aarch64", target_feature(enable = "neon"))]
pub fn delayed<'a, const PITCH: usize>(
    isa: First,
    tables: impl Fn() -> Feedback<'a>,
    state: &mut [u64],
    strides: &[[u16; 4]],
) -> [u64; 2] {
    let each = First::LANES / 8;
    let Feedback { rows, parts, piece } = tables();
    let (rows, _) = rows.as_chunks::<PITCH>();
    let mut limbs = [0; PITCH];
    limbs[..state.len()].copy_from_slice(state);
    let (mut vectors, mut pending) = ([Isa::splat(isa, 0); PITCH], [0_u64; 2]);
    for i in 0..PITCH / each {
        vectors[i] = isa.load_limbs(&limbs[i * each..]);
    }
    for &[a, b, c, d] in strides {
        let word = u64::from(a) | u64::from(b) << 16 | u64::from(c) << 32 | u64::from(d) << 48;
        let out = isa.first_limb(vectors[0]) ^ word;
        let mut sums = [Isa::splat(isa, 0); PITCH];
        for place in 0..4 * parts {
            let from = place / parts * 16 + place % parts * piece;
            let value = (pending[0] >> from) as usize & ((1 << piece) - 1);
            let row = &rows[(place << piece) + value];
            for i in 0..PITCH / each {
                sums[i] = isa.xor(sums[i], isa.load_limbs(&row[i * each..]));
            }
        }
        for i in 0..PITCH / each {
            vectors[i] = isa.xor(isa.slide::<8>(vectors[i], vectors[i + 1]), sums[i]);
        }
        pending = [pending[1], out];
    }
    for (i, limbs) in state.chunks_mut(each).enumerate() {
        let mut bytes = [0; First::LANES];
        isa.save(vectors[i], &mut bytes);
        for (limb, &bytes) in limbs.iter_mut().zip(bytes.as_chunks().0) {
            *limb = u64::from_le_bytes(bytes);
        }
    }
    pending
}
