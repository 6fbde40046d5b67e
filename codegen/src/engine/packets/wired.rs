//! Short words in a whole packet, moved as integers by the plan's wiring.

use crate::engine::binary::{Binary, Short};
use crate::engine::bits::{load, store, turn};
use crate::engine::room::Room;
use crate::options::BitOrder;
use crate::plan::shared::{Move, Window, Wiring};

/// What the calls on one word need.
#[derive(Clone, Copy)]
pub struct Wired<'a> {
    pub wiring: &'a Wiring,
    pub binary: &'a Binary,
    pub short: &'a Short,
}

impl Wired<'_> {
    #[inline(always)]
    pub fn protect(self, payload: &[u8], packet: &mut [u8], index: usize) {
        let code = &self.binary.code;
        let message = read(&self.wiring.message, payload, index, code.bit_order);
        let bytes = self.short.bytes(Short::raised(message.into(), code.k));
        let word = self.short.encode(&bytes[..self.short.lens[0]]) >> (128 - code.n);
        write(
            &self.wiring.word,
            packet,
            index,
            code.bit_order,
            word as u64,
        );
    }

    /// Gives the word as it then is, and the bits changed.
    #[inline(always)]
    pub fn repair(self, packet: &mut [u8], index: usize, room: &mut Room) -> Option<(u64, usize)> {
        let (word, _, count) = self.decode(packet, index, room)?;
        if count > 0 {
            write(
                &self.wiring.word,
                packet,
                index,
                self.binary.code.bit_order,
                word,
            );
        }
        Some((word, count))
    }

    /// Unless the word `holds_message`, this takes decoding.
    #[inline(always)]
    pub fn extract(
        self,
        packet: &[u8],
        payload: &mut [u8],
        index: usize,
        holds_message: bool,
        room: &mut Room,
    ) -> Option<()> {
        let code = &self.binary.code;
        let message = match holds_message {
            true => read(&self.wiring.word, packet, index, code.bit_order) >> (code.n - code.k),
            false => self.decode(packet, index, room)?.1,
        };
        write(
            &self.wiring.message,
            payload,
            index,
            code.bit_order,
            message,
        );
        Some(())
    }

    /// The bits of a block.
    #[inline(always)]
    pub fn bits(self) -> usize {
        self.wiring.shortened.unwrap_or(self.binary.code.n)
    }

    /// The nearest codeword, its message and the number of errors.
    #[inline(always)]
    fn decode(self, packet: &[u8], index: usize, room: &mut Room) -> Option<(u64, u64, usize)> {
        let code = &self.binary.code;
        let word = read(&self.wiring.word, packet, index, code.bit_order);
        let bytes = turn(word << (64 - code.n), code.bit_order).to_be_bytes();
        let errors = self
            .short
            .decode(self.binary, &bytes[..self.short.lens[1].min(8)], room)?;
        let [pattern, message] = [errors.pattern, errors.message].map(|bits| (bits >> 64) as u64);
        let word = word ^ pattern >> (64 - code.n);
        (word >> (self.bits() - 1) <= 1).then_some((word, message >> (64 - code.k), errors.count))
    }
}

#[inline(always)]
fn moved(x: u64, moves: &[Move]) -> u64 {
    moves.iter().fold(0, |sum, it| {
        let product = ((x & it.take.0 as u64) >> it.before).wrapping_mul(it.factor.0 as u64);
        sum | product >> it.after & it.give.0 as u64
    })
}

/// The bytes of a block's `window` among `len`, and the bits in them before its own.
#[inline(always)]
fn place(window: &Window, index: usize, len: usize) -> (std::ops::Range<usize>, usize) {
    let at = window.start + window.step * index;
    let first = (at / 8).min(len - window.bytes);
    (first..first + window.bytes, at - 8 * first)
}

#[inline(always)]
fn read(windows: &[Window], bytes: &[u8], index: usize, order: BitOrder) -> u64 {
    windows.iter().fold(0, |sum, window| {
        let (own, shift) = place(window, index, bytes.len());
        sum | moved(turn(load(&bytes[own]), order) << shift, &window.reads)
    })
}

#[inline(always)]
fn write(windows: &[Window], bytes: &mut [u8], index: usize, order: BitOrder, bits: u64) {
    for window in windows {
        let (own, shift) = place(window, index, bytes.len());
        let (bytes, mask) = (&mut bytes[own], window.mask.0 as u64 >> shift);
        let limb = turn(load(bytes), order) & !mask | moved(bits, &window.writes) >> shift;
        store(turn(limb, order), bytes);
    }
}
