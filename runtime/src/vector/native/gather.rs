//! Evenly spaced bytes, brought together 16 at a step. Level 1 serves for the others as well.

use super::arch::First;
use super::isa::Isa;

/// `rows` has an index for each of the bytes that a step reads, which end with the last that it keeps.
#[cfg_attr(target_arch = "x86_64", target_feature(enable = "avx2"))]
#[cfg_attr(target_arch = "aarch64", target_feature(enable = "neon"))]
pub fn spaced<const STRIDE: usize>(
    isa: First,
    rows: &[u8],
    back: bool,
    laid: &[u8],
    held: &mut [u8],
) -> usize {
    let span = (16 * STRIDE).next_multiple_of(32);
    let rows = &rows[usize::from(back) * span..][..span];
    // Those are left out whose step would start before `laid` does.
    let reach = (laid.len() + 16 * STRIDE).saturating_sub(span) / STRIDE;
    let count = held.len().min(reach);
    if count < 16 {
        return 0;
    }
    for later in (0..count.div_ceil(16)).rev() {
        // The first step overlaps the next.
        let after = (16 * later).min(count - 16);
        let (step, mut sum) = (
            &laid[laid.len() - STRIDE * after - span..][..span],
            Isa::splat(isa, 0),
        );
        for at in (0..span).step_by(First::LANES) {
            sum = isa.xor(
                sum,
                isa.shuffle(isa.load(&step[at..]), isa.load(&rows[at..])),
            );
        }
        let at = if back { after } else { held.len() - after - 16 };
        isa.save_sum(sum, &mut held[at..]);
    }
    count
}
