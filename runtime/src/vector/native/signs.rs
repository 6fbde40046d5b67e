//! The signs of soft values that a frame overrules.

use super::arch::First;
use super::isa::Isa;
use super::paths::Paths;
use super::viterbi::sizes;

const LANES: usize = <First as Isa>::LANES;

#[cfg_attr(target_arch = "x86_64", target_feature(enable = "avx2,popcnt"))]
#[cfg_attr(target_arch = "aarch64", target_feature(enable = "neon"))]
pub fn count(isa: First, soft: &[i8], frame: &[u8], flip: u8) -> usize {
    let (mut bytes, mut weights, mut agreed) = ([0; 32], [0; 32], 0);
    for lane in 0..32 {
        (bytes[lane], weights[lane]) = (lane as u8 / 8, 1 << ((lane as u8 % 8) ^ flip));
    }
    let (bytes, weights, len) = (isa.load(&bytes), isa.load(&weights), soft.len() / 32 * 32);
    for (values, four) in soft[..len]
        .chunks_exact(LANES)
        .zip(frame.windows(4).step_by(LANES / 8))
    {
        let bits = isa.and(
            Paths::one_of(isa, [four[0], four[1], four[2], four[3]], bytes),
            weights,
        );
        let [positive, negative] = sizes(isa, values);
        agreed += isa
            .zeros(isa.where_equal([bits, weights], positive, negative))
            .count_ones() as usize;
    }
    len - agreed
}
