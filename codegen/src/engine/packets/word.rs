//! The work on one block of a packet, once it is gathered into a word.

use super::shape::{Block, Lanes, in_lane, lane_of};
use crate::algebra::Poly;
use crate::code::{Code, Packet, pack_bits, unpack_bits};
use crate::engine::bits::{copy, flip, with_order};
use crate::engine::coder::Coder;
use crate::engine::room::Room;
use crate::engine::symbol::Symbols;
use crate::options::BitOrder;

/// What a word is to its code.
#[derive(Clone, Copy, PartialEq)]
enum Form {
    /// A frame of up to 128 bits.
    Short,
    /// A longer frame that does not start with its message.
    Long,
    /// Data that ends with a byte, and its parity: bits, or Reed–Solomon bytes.
    Bytes,
    /// Reed–Solomon symbols of other widths.
    Packed,
}

#[derive(Clone)]
pub struct Word {
    form: Form,
    pub lanes: Lanes,
    pub bytes: Vec<u8>,
    /// The bits at which the last block started, and at which every block ends.
    start: usize,
    end: usize,
    /// The wire symbols of packed ones, and those as bytes.
    symbols: Vec<u16>,
    narrowed: Vec<u8>,
}

impl Word {
    pub fn new(coder: &Coder, packet: &Packet) -> Self {
        let code = &coder.codec.code;
        let (form, lane) = match code {
            Code::Binary(code) if coder.short.is_some() && code.init.is_zero() => (Form::Short, 1),
            Code::Binary(_) if !packet.holds_message => (Form::Long, 1),
            Code::Binary(_) => (Form::Bytes, 1),
            Code::ReedSolomon(_) if packet.packs_symbols => (Form::Packed, 16),
            Code::ReedSolomon(_) => (Form::Bytes, 8),
        };
        let parity = (code.k() * lane).next_multiple_of(if form == Form::Bytes { 8 } else { 1 });
        let end = parity + packet.parity * lane;
        let lanes = Lanes {
            lane,
            parity,
            len: end.div_ceil(8),
            order: code.bit_order(),
        };
        Self {
            form,
            lanes,
            bytes: vec![0; lanes.len],
            start: 0,
            end,
            symbols: Vec::new(),
            narrowed: Vec::new(),
        }
    }

    /// Whether its blocks are data and parity, which can wait in a batch.
    pub fn can_wait(&self) -> bool {
        matches!(self.form, Form::Bytes | Form::Packed)
    }

    /// Clears what a block of another length has left.
    #[inline(always)]
    pub fn ready(&mut self, block: &Block) {
        if block.start != self.start {
            self.start = block.start;
            self.bytes.fill(0);
        }
    }

    /// Makes a codeword of the message that stands in the place of the data.
    #[inline(always)]
    pub fn complete(&mut self, coder: &Coder, room: &mut Room) {
        match (self.form, &coder.short) {
            (Form::Short, Some(short)) => short.write(short.encode(&self.bytes), &mut self.bytes),
            (Form::Bytes, _) => {
                let (data, parity) = self.bytes.split_at_mut(self.lanes.parity / 8);
                coder.parity(
                    Symbols::Bytes(&data[self.start / 8..]),
                    self.start % 8,
                    parity,
                    room,
                );
            }
            (Form::Packed, _) => {
                let len = self.unpack(coder);
                let (data, parity) = self.symbols.split_at_mut(len);
                coder.parity(coder.held(data, &mut self.narrowed), 0, parity, room);
                self.pack(coder, len);
            }
            _ => {
                let message = unpack_bits(&self.bytes, self.lanes.parity, self.lanes.order);
                let word = coder
                    .encode_word(&message, room)
                    .expect("the code is binary");
                self.bytes = pack_bits(
                    &(&word + &self.shortening(coder)),
                    self.end,
                    self.lanes.order,
                );
            }
        }
    }

    /// Corrects the word, and with it the `block` in `packet`. Gives the number of bits or symbols changed.
    #[inline(always)]
    pub fn correct(
        &mut self,
        coder: &Coder,
        block: &Block,
        erasures: &[usize],
        packet: &mut [u8],
        room: &mut Room,
    ) -> Option<usize> {
        match (self.form, &coder.short) {
            (Form::Short, Some(short)) => {
                let errors = short.decode(coder.binary().ok()?, &self.bytes, room)?;
                if errors.count > 0 {
                    let mut pattern = Some(errors.pattern)
                        .filter(|bits| bits.leading_zeros() as usize >= self.start)?;
                    while pattern != 0 {
                        self.flip(127 - pattern.trailing_zeros() as usize, block, packet);
                        pattern &= pattern - 1;
                    }
                }
                Some(errors.count)
            }
            (Form::Bytes, _) => {
                let (data, parity) = self.bytes.split_at(self.lanes.parity / 8);
                match coder.visit(
                    Symbols::Bytes(&data[self.start / 8..]),
                    self.start % 8,
                    parity,
                    room,
                ) {
                    true if erasures.is_empty() => Some(0),
                    _ => self.mend(coder, block, erasures, packet, room),
                }
            }
            (Form::Packed, _) => self.correct_packed(coder, block, erasures, packet, room),
            _ => {
                let errors = self.long_errors(coder, room)?.1;
                errors
                    .ones()
                    .for_each(|power| self.flip(self.end - 1 - power, block, packet));
                Some(errors.weight())
            }
        }
    }

    /// Flips a bit in the word and in the `packet`.
    #[inline(always)]
    pub fn flip(&mut self, bit: usize, block: &Block, packet: &mut [u8]) {
        flip(&mut self.bytes, bit, self.lanes.order);
        flip(packet, block.whole.source(bit), self.lanes.order);
    }

    #[inline(never)]
    fn mend(
        &mut self,
        coder: &Coder,
        block: &Block,
        erasures: &[usize],
        packet: &mut [u8],
        room: &mut Room,
    ) -> Option<usize> {
        if self.lanes.lane == 1 {
            coder.locate(self.end - self.start, erasures, room)?;
            room.powers
                .iter()
                .for_each(|&power| self.flip(self.end - 1 - usize::from(power), block, packet));
            return Some(room.powers.len());
        }
        coder.locate((self.end - self.start) / 8, erasures, room)?;
        for (&power, &value) in room.powers.iter().zip(&room.values) {
            let index = self.end / 8 - 1 - usize::from(power);
            self.bytes[index] ^= value as u8;
            if block.is_in_bytes {
                packet[block.whole.source(8 * index) / 8] ^= value as u8;
            }
        }
        if !block.is_in_bytes {
            block.whole.back(&self.bytes, packet, self.lanes.order);
        }
        Some(room.powers.len())
    }

    /// A spare bit that is set counts as an error of its symbol, but takes none of the code's reach.
    #[inline(never)]
    fn correct_packed(
        &mut self,
        coder: &Coder,
        block: &Block,
        erasures: &[usize],
        packet: &mut [u8],
        room: &mut Room,
    ) -> Option<usize> {
        let (len, widths) = (self.unpack(coder), coder.codec.packet.as_ref()?.widths);
        let (data, parity) = self.symbols.split_at(len);
        let is_clean = coder.visit(coder.held(data, &mut self.narrowed), 0, parity, room)
            && erasures.is_empty();
        if is_clean && widths[0].max(widths[1]) == coder.bits {
            return Some(0);
        }
        if !is_clean {
            let last = self.symbols.len() - 1;
            coder.locate(last + 1, erasures, room)?;
            for (&power, &value) in room.powers.iter().zip(&room.values) {
                let index = last - usize::from(power);
                self.symbols[index] ^= value;
                let symbol = self
                    .lanes
                    .order
                    .turn_symbol(self.symbols[index], coder.bits);
                (index >= len || u32::from(symbol) >> widths[0] == 0).then_some(())?;
            }
        }
        let changed = self.pack(coder, 0);
        if changed > 0 {
            block.whole.back(&self.bytes, packet, self.lanes.order);
        }
        Some(changed)
    }

    /// Reads the wire symbols from the lanes, and gives the number that are data.
    fn unpack(&mut self, coder: &Coder) -> usize {
        let (order, m) = (self.lanes.order, coder.bits);
        let (lanes, used) = (
            self.bytes[self.start / 8..].as_chunks().0,
            u16::MAX >> (16 - m),
        );
        self.symbols.resize(lanes.len(), 0);
        with_order!(
            order,
            for (wire, &lane) in self.symbols.iter_mut().zip(lanes) {
                *wire = order.turn_symbol(in_lane(lane, order) & used, m);
            }
        );
        (self.lanes.parity - self.start) / 16
    }

    /// Writes them back from number `first` on, and gives the number of lanes that change.
    fn pack(&mut self, coder: &Coder, first: usize) -> usize {
        let (order, m, mut changed) = (self.lanes.order, coder.bits, 0_u32);
        let lanes = self.bytes[self.start / 8 + 2 * first..]
            .as_chunks_mut()
            .0
            .iter_mut();
        with_order!(
            order,
            for (lane, &wire) in lanes.zip(&self.symbols[first..]) {
                let stored = lane_of(order.turn_symbol(wire, m), order);
                changed += u32::from(u16::from_ne_bytes(*lane) != u16::from_ne_bytes(stored));
                *lane = stored;
            }
        );
        changed as usize
    }

    /// What turns a long frame with this much data into one of the full length.
    fn shortening(&self, coder: &Coder) -> Poly {
        let len = self.lanes.parity - self.start;
        coder
            .binary()
            .map(|binary| binary.code.shortening(len))
            .unwrap_or_default()
    }

    /// The word of the full length that a long frame stands for, and its errors.
    fn long_errors(&self, coder: &Coder, room: &mut Room) -> Option<(Poly, Poly)> {
        let word = &unpack_bits(&self.bytes, self.end, self.lanes.order) + &self.shortening(coder);
        let errors = coder.errors_in(&word, room).ok()?;
        (errors.bit_len() <= self.end - self.start).then_some((word, errors))
    }

    /// Writes into the `payload` the message of a frame that does not hold it, or ones if it `is_blank`.
    pub fn extract(
        &mut self,
        coder: &Coder,
        block: &Block,
        is_blank: bool,
        payload: &mut [u8],
        room: &mut Room,
    ) -> Option<()> {
        let (binary, Lanes { parity, order, .. }) = (coder.binary().ok()?, self.lanes);
        let message = &mut self.narrowed;
        message.clear();
        match (self.form, &coder.short) {
            _ if is_blank => message.resize(self.lanes.len, u8::MAX),
            (Form::Short, Some(short)) => {
                let errors = short.decode(binary, &self.bytes, room)?;
                (errors.pattern.leading_zeros() as usize >= self.start).then_some(())?;
                message.extend(short.bytes(errors.message));
            }
            _ => {
                let (word, errors) = self.long_errors(coder, room)?;
                let message = binary
                    .code
                    .message_of(&(&(&word + &errors) + &binary.code.mask));
                self.narrowed = pack_bits(&message, parity, order);
            }
        }
        copy(
            &self.narrowed,
            self.start,
            payload,
            block.preceding,
            parity - self.start,
            order,
        );
        Some(())
    }
}
