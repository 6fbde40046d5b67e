//! The remainder of data · x^(n−k) by the generator, from tables, several bytes a step.
//!
//! The register holds the parity's bytes as they are sent, in little-endian limbs. A step shifts
//! it by whole bytes and adds a linear function of the bytes that fell out. Bit order, symbol
//! size and basis all vanish into that function, so binary and Reed–Solomon codes share this.

use super::linear::add_byte;
use super::symbol::{Symbol, add};

/// The tables of one generator, for a register of `L` limbs.
pub trait Divider<const L: usize> {
    /// Bytes a step, at most 8.
    const STRIDE: usize;
    /// Bits a look-up.
    const PIECE: usize;
    /// The feedback of each byte of a step, laid out for [`add_byte`].
    const FEEDBACK: &'static [u64];
    /// The same for a step of 8 bytes as it stands two steps later, with twice the bits a look-up;
    /// or empty. Adding the feedback that late lets three steps overlap.
    const DELAYED: &'static [u64];
}

/// Clocks `data` into `register`.
#[inline]
pub fn divide<D: Divider<L>, S: Symbol, const L: usize>(register: &mut [u64; L], data: &[S]) {
    let mut state = *register;
    let mut strides = data.chunks_exact(D::STRIDE / S::BYTES);
    if !D::DELAYED.is_empty() && strides.len() >= 4 {
        let mut pending = [0; 2];
        // Carried apart from the state, or the compiler chains both through one vector register.
        let mut feedback = [0; L];
        for stride in &mut strides {
            add(&mut state, &feedback);
            let out = shift(&mut state, 8) ^ S::pack(stride);
            feedback = [0; L];
            for i in 0..8 {
                add_byte(
                    &mut feedback,
                    D::DELAYED,
                    2 * D::PIECE,
                    i,
                    (pending[0] >> (8 * i)) as u8,
                );
            }
            pending = [pending[1], out];
        }
        add(&mut state, &feedback);
        let mut last = [0; L];
        for out in pending {
            step::<D, L>(&mut last, out, 8);
        }
        add(&mut state, &last);
    }
    for stride in &mut strides {
        step::<D, L>(&mut state, S::pack(stride), D::STRIDE);
    }
    for &symbol in strides.remainder() {
        step::<D, L>(&mut state, symbol.into(), S::BYTES);
    }
    *register = state;
}

#[inline(always)]
fn step<D: Divider<L>, const L: usize>(state: &mut [u64; L], input: u64, bytes: usize) {
    let out = shift(state, bytes) ^ input;
    for i in 0..bytes {
        add_byte(
            state,
            D::FEEDBACK,
            D::PIECE,
            D::STRIDE - bytes + i,
            (out >> (8 * i)) as u8,
        );
    }
}

/// Shifts `bytes` bytes out of the register; they are the low ones of the result.
#[inline(always)]
fn shift<const L: usize>(state: &mut [u64; L], bytes: usize) -> u64 {
    let out = state[0];
    for i in 0..L {
        let next = if i + 1 < L { state[i + 1] } else { 0 };
        state[i] = match bytes {
            8 => next,
            _ => state[i] >> (8 * bytes) | next << (64 - 8 * bytes),
        };
    }
    out
}
