//! Error trapping: one burst, or one error, in a polynomial code.

use super::symbol::{for_each_one, is_zero};

/// The constants of a trap.
pub trait Trap<const L: usize> {
    /// The longest burst.
    const BURST: usize;
    /// x⁻¹ mod g, which is (g − 1) / x.
    const INVERSE_X: [u64; L];
}

/// A burst b(x) · x^i has the syndrome that is b(x) itself after i divisions by x.
pub fn locate<C: Trap<L>, const L: usize, const W: usize>(
    syndrome: &[u64; L],
    len: usize,
    powers: &mut [u16; W],
) -> Option<usize> {
    let mut state = *syndrome;
    for start in 0..len {
        let room = C::BURST.min(len - start);
        if state[room / 64] >> (room % 64) == 0 && is_zero(&state[room / 64 + 1..]) {
            let mut count = 0;
            for_each_one(&state, |offset| {
                powers[count] = (start + offset) as u16;
                count += 1;
            });
            return Some(count);
        }
        let select = (state[0] & 1).wrapping_neg();
        for i in 0..L {
            let carry = if i + 1 < L { state[i + 1] << 63 } else { 0 };
            state[i] = (state[i] >> 1 | carry) ^ (C::INVERSE_X[i] & select);
        }
    }
    None
}
