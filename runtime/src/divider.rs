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
    /// Whether a step's feedback is added a step late, so that two steps can overlap. The stride
    /// is then 8.
    const DELAYED: bool;
    /// The feedback of each byte of a step, laid out for [`add_byte`]. If it is delayed, that of
    /// a single symbol follows.
    const FEEDBACK: &'static [u64];
}

/// Clocks `data` into `register`.
#[inline]
pub fn divide<D: Divider<L>, S: Symbol, const L: usize>(register: &mut [u64; L], data: &[S]) {
    let mut state = *register;
    let mut strides = data.chunks_exact(D::STRIDE / S::BYTES);
    let single = if D::DELAYED { 8 } else { D::STRIDE - S::BYTES };
    if !D::DELAYED {
        for stride in &mut strides {
            let out = shift(&mut state, D::STRIDE) ^ S::pack(stride);
            feed_back::<D, L>(&mut state, out, 0, D::STRIDE);
        }
    } else if let Some(first) = strides.next() {
        let mut pending = shift(&mut state, 8) ^ S::pack(first);
        for stride in &mut strides {
            let out = shift(&mut state, 8) ^ S::pack(stride);
            feed_back::<D, L>(&mut state, pending, 0, 8);
            pending = out;
        }
        let mut last = [0; L];
        for i in 0..8 / S::BYTES {
            let out = shift(&mut last, S::BYTES) ^ pending >> (8 * S::BYTES * i);
            feed_back::<D, L>(&mut last, out, single, S::BYTES);
        }
        add(&mut state, &last);
    }
    for &symbol in strides.remainder() {
        let out = shift(&mut state, S::BYTES) ^ u64::from(symbol.widen());
        feed_back::<D, L>(&mut state, out, single, S::BYTES);
    }
    *register = state;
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

/// Adds the feedback of the low `bytes` bytes of `out`, from the table's `place` on.
#[inline(always)]
fn feed_back<D: Divider<L>, const L: usize>(
    state: &mut [u64; L],
    out: u64,
    place: usize,
    bytes: usize,
) {
    for i in 0..bytes {
        add_byte(
            state,
            D::FEEDBACK,
            D::PIECE,
            place + i,
            (out >> (8 * i)) as u8,
        );
    }
}
