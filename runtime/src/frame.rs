//! Frames of polynomial codes too long for a word.
//!
//! The first k bits of a codeword, its head, fix the rest, whatever the message is. So a frame is
//! a head and that head's block parity, and only the way from message to head differs.

use super::block::{Polynomial, Stream, clock};
use super::error::{Decoded, Error};
use super::wire::apply_mask;

/// How a message becomes the head of its codeword.
pub trait Framed<const L: usize, const W: usize, const P: usize>: Polynomial<L, W, P> {
    /// Whether the head is the message, rather than the top of message · g.
    const SYSTEMATIC: bool;
    /// The mask over the head; empty if there is none.
    const HEAD_MASK: &'static [u8];
}

/// Encodes `message` into `frame`, which starts as zeros.
#[inline]
pub fn encode<C: Framed<L, W, P>, const L: usize, const W: usize, const P: usize>(
    message: &[u8],
    frame: &mut [u8],
) {
    let order = C::BIT_ORDER;
    frame[..message.len()].copy_from_slice(message);
    order.clear_spare(frame, C::K);
    if !C::SYSTEMATIC {
        convolve::<C, L, W, P>(frame, false);
    }
    apply_mask(frame, C::HEAD_MASK);
    let parity = divide_head::<C, L, W, P>(frame).parity::<C, W, P>();
    let tail = &mut frame[C::K / 8..];
    for i in 0..P {
        let [high, low] = (u16::from(order.orient(parity[i])) << (8 - C::K % 8)).to_be_bytes();
        tail[i] |= order.orient(high);
        if let Some(next) = tail.get_mut(i + 1) {
            *next = order.orient(low);
        }
    }
    order.clear_spare(frame, C::K + C::R + usize::from(C::EXTENDED));
}

/// Corrects `frame` and gives its message of `M` bytes.
#[inline]
pub fn decode<
    C: Framed<L, W, P>,
    const L: usize,
    const W: usize,
    const P: usize,
    const M: usize,
>(
    frame: &[u8],
) -> Result<Decoded<[u8; M]>, Error> {
    let mut message = [0; M];
    message.copy_from_slice(&frame[..M]);
    C::BIT_ORDER.clear_spare(&mut message, C::K);
    let parity = tail::<C, L, W, P>(frame);
    let errors = divide_head::<C, L, W, P>(frame).for_each_error::<C, W, P>(&parity, |at| {
        if at < C::K {
            message[at / 8] ^= C::BIT_ORDER.mask(at);
        }
    })?;
    apply_mask(&mut message, C::HEAD_MASK);
    if !C::SYSTEMATIC {
        convolve::<C, L, W, P>(&mut message, true);
    }
    Ok(Decoded::new(message, errors))
}

/// The remainder of the unmasked `frame` by g.
pub fn syndrome<C: Framed<L, W, P>, const L: usize, const W: usize, const P: usize>(
    frame: &[u8],
) -> [u64; L] {
    divide_head::<C, L, W, P>(frame).syndrome::<C, W, P>(&tail::<C, L, W, P>(frame))
}

#[inline(always)]
fn divide_head<C: Framed<L, W, P>, const L: usize, const W: usize, const P: usize>(
    frame: &[u8],
) -> Stream<L> {
    let mut stream = Stream::EMPTY;
    stream.take::<C, W, P>(&frame[..C::K / 8]);
    if C::K % 8 > 0 {
        let bits = u64::from(C::BIT_ORDER.orient(frame[C::K / 8])) >> (8 - C::K % 8);
        stream.take_bits::<C, W, P>(bits, C::K % 8);
    }
    stream
}

/// The bits after the head, packed as a block's parity.
#[inline(always)]
fn tail<C: Framed<L, W, P>, const L: usize, const W: usize, const P: usize>(
    frame: &[u8],
) -> [u8; P] {
    let byte = |i: usize| C::BIT_ORDER.orient(frame.get(C::K / 8 + i).copied().unwrap_or(0));
    core::array::from_fn(|i| {
        let pair = u16::from_be_bytes([byte(i), byte(i + 1)]);
        C::BIT_ORDER.orient((pair >> (8 - C::K % 8)) as u8)
    })
}

/// Turns a message into the head of message · g in place, or with `inverse` back. One shift
/// register does both: it is always fed the message's bits, given or just recovered.
fn convolve<C: Framed<L, W, P>, const L: usize, const W: usize, const P: usize>(
    bytes: &mut [u8],
    inverse: bool,
) {
    let mut state = [0; L];
    for at in 0..C::K {
        let mask = C::BIT_ORDER.mask(at);
        let (input, carry) = (bytes[at / 8] & mask != 0, state[0] >> 63 != 0);
        bytes[at / 8] ^= if carry { mask } else { 0 };
        clock(&mut state, &C::TAPS, input ^ (inverse && carry));
    }
}
