//! The work on one packet.

use std::sync::Arc;

use super::shape::{Block, Shape};
use super::wired::Wired;
use super::word::Word;
use crate::analysis::BlockOutcome;
use crate::code::Packet;
use crate::engine::algebra::Batch;
use crate::engine::bits::{copy, differ_within, mask};
use crate::engine::coder::Coder;
use crate::engine::reports::Signs;
use crate::engine::room::Room;
use crate::plan::shared::Wiring;

/// The shapes of a code's packets, and room to work in.
#[derive(Clone)]
pub struct Workshop {
    /// That of a whole packet, and that of the last short one.
    shapes: [Arc<Shape>; 2],
    /// What a whole packet of short words has in place of routes.
    wiring: Option<Arc<Wiring>>,
    word: Word,
    /// A packet with ones in its erased bytes, and the symbols of a block that those touch.
    marks: Vec<u8>,
    erased: Vec<usize>,
    /// Whether any call has had blocks enough for a batch, and the batch if the code has one.
    is_asked: bool,
    pub batch: Option<Box<Batch>>,
}

/// What the work on one packet needs.
pub struct Job<'a> {
    pub coder: &'a Coder,
    pub packet: &'a Packet,
    pub shape: &'a Shape,
    wired: Option<Wired<'a>>,
    word: &'a mut Word,
    marks: &'a mut Vec<u8>,
    erased: &'a mut Vec<usize>,
    pub room: &'a mut Room,
}

/// What the blocks of a packet have shown so far.
#[derive(Clone, Copy, Default)]
pub struct Findings {
    signs: Signs,
    /// How many are all ones.
    of_ones: usize,
}

impl Findings {
    /// Adds a block that, once repaired, may be all `zeros` or all `ones`.
    #[inline(always)]
    fn add(&mut self, [zeros, ones]: [bool; 2], packet: &Packet) {
        self.signs.uniform += usize::from(zeros || ones && !packet.takes_erased);
        self.of_ones += usize::from(ones);
    }
}

impl Workshop {
    #[cold]
    pub fn new(coder: &Coder, packet: &Packet) -> Box<Self> {
        let word = Word::new(coder, packet);
        let whole = Arc::new(Shape::new(
            packet,
            word.lanes,
            coder.codec.code.symbol_bits(),
            packet.len,
        ));
        Box::new(Self {
            shapes: [Arc::clone(&whole), whole],
            wiring: coder
                .binary()
                .ok()
                .and_then(|it| Wiring::new(&it.code, packet))
                .map(Arc::new),
            word,
            marks: Vec::new(),
            erased: Vec::new(),
            is_asked: false,
            batch: None,
        })
    }

    /// Lends the batch, if the code has one.
    pub fn take_batch(&mut self, coder: &Coder) -> Option<Box<Batch>> {
        if !std::mem::replace(&mut self.is_asked, true) && self.word.can_wait() {
            return coder.batch();
        }
        self.batch.take()
    }

    /// The job for a packet of `len` bytes, which must fit.
    #[inline(always)]
    pub fn job<'a>(
        &'a mut self,
        coder: &'a Coder,
        packet: &'a Packet,
        len: usize,
        room: &'a mut Room,
    ) -> Job<'a> {
        let is_short = len != packet.len;
        if is_short && len != self.shapes[1].len {
            self.shapes[1] = Arc::new(Shape::new(
                packet,
                self.word.lanes,
                coder.codec.code.symbol_bits(),
                len,
            ));
        }
        let Self {
            shapes,
            wiring,
            word,
            marks,
            erased,
            ..
        } = self;
        let wired = |wiring| {
            Some(Wired {
                wiring,
                binary: coder.binary().ok()?,
                short: coder.short.as_ref()?,
            })
        };
        Job {
            coder,
            packet,
            wired: wiring.as_deref().filter(|_| !is_short).and_then(wired),
            shape: &shapes[usize::from(is_short)],
            word,
            marks,
            erased,
            room,
        }
    }
}

impl Job<'_> {
    /// Whether a symbol of the `payload` has more bits than the code's.
    #[inline(always)]
    pub fn is_too_wide(&self, payload: &[u8]) -> bool {
        payload
            .iter()
            .zip(&self.shape.spare)
            .fold(0, |set, (byte, spare)| set | byte & spare)
            != 0
    }

    /// Writes the packet of `payload`, and leaves its skipped bits alone.
    #[inline(always)]
    pub fn protect(&mut self, payload: &[u8], packet: &mut [u8]) {
        if let Some(wired) = self.wired {
            return (0..self.shape.blocks.len())
                .for_each(|index| wired.protect(payload, packet, index));
        }
        // A message is taken straight from the payload where it lies there as it does in a word.
        let (word, is_laid) = (
            &mut *self.word,
            !self.packet.by_blocks || self.packet.packs_symbols,
        );
        let order = word.lanes.order;
        if is_laid {
            self.shape
                .payload
                .iter()
                .for_each(|route| route.back(payload, packet, order));
        }
        for block in &self.shape.blocks {
            word.ready(block);
            match is_laid {
                true => block.data.forth(packet, &mut word.bytes, order),
                false => copy(
                    payload,
                    block.preceding,
                    &mut word.bytes,
                    block.start,
                    word.lanes.parity - block.start,
                    order,
                ),
            }
            word.complete(self.coder, self.room);
            let route = if is_laid { &block.parity } else { &block.whole };
            route.back(&word.bytes, packet, order);
        }
    }

    /// Writes the payload of `packet`, and says whether all of it could be. The part of a block that has to be decoded,
    /// and cannot be, stays as it was.
    pub fn extract(&mut self, packet: &[u8], payload: &mut [u8]) -> bool {
        let order = self.word.lanes.order;
        if let Some(last) = payload.last_mut() {
            *last &= !self.shape.padding;
        }
        if let Some(wired) = self.wired.filter(|_| self.packet.by_blocks) {
            let mut extract =
                |index| wired.extract(packet, payload, index, self.packet.holds_message, self.room);
            return (0..self.shape.blocks.len())
                .fold(true, |all, index| all & extract(index).is_some());
        }
        if self.packet.holds_message {
            self.shape
                .payload
                .iter()
                .for_each(|route| route.forth(packet, payload, order));
            return true;
        }
        self.shape.blocks.iter().fold(true, |all, block| {
            self.gather(block, packet);
            let is_blank = self.is_blank(block);
            all & self
                .word
                .extract(self.coder, block, is_blank, payload, self.room)
                .is_some()
        })
    }

    /// Takes note of the offsets of a packet's erased bytes.
    #[inline(always)]
    pub fn mark(&mut self, erasures: impl Iterator<Item = usize>) {
        self.marks.clear();
        self.erased.clear();
        for offset in erasures {
            self.marks.resize(self.shape.len, 0);
            self.marks[offset] = u8::MAX;
        }
    }

    /// Repairs a `block` of `packet`. With `SIGNS`, it adds those to the packet's `findings`.
    #[inline(always)]
    pub fn repair<const SIGNS: bool>(
        &mut self,
        block: &Block,
        packet: &mut [u8],
        findings: &mut Findings,
    ) -> BlockOutcome {
        if let Some(wired) = self.wired {
            let Some((word, count)) = wired.repair(packet, block.index, self.room) else {
                return BlockOutcome::Failed;
            };
            if SIGNS {
                findings.add(
                    [word == 0, word == u64::MAX >> (64 - wired.bits())],
                    self.packet,
                );
            }
            return BlockOutcome::Corrected(count);
        }
        if !self.marks.is_empty() {
            self.list_erased(block);
        }
        self.gather(block, packet);
        let outcome = if self.is_blank(block) {
            BlockOutcome::Blank(self.restore(block, packet, &mut findings.signs))
        } else {
            let count = self
                .word
                .correct(self.coder, block, self.erased, packet, self.room);
            count.map_or(BlockOutcome::Failed, BlockOutcome::Corrected)
        };
        if SIGNS {
            let stored = || {
                self.word
                    .bytes
                    .iter()
                    .zip(&self.shape.erased[block.kind])
                    .skip(block.start / 8)
            };
            let is_all = |bits: u8| {
                outcome != BlockOutcome::Failed
                    && stored().all(|(byte, used)| (byte ^ bits) & used == 0)
            };
            let ones = matches!(outcome, BlockOutcome::Blank(_)) || is_all(u8::MAX);
            findings.add([is_all(0), ones], self.packet);
        }
        outcome
    }

    /// The signs of a `packet` whose blocks have all been repaired.
    #[inline(always)]
    pub fn signs(&self, packet: &[u8], Findings { mut signs, of_ones }: Findings) -> Signs {
        let is_erased = self.packet.takes_erased && of_ones == self.shape.blocks.len();
        let skipped = &self.shape.skipped;
        let is_usual = is_erased && skipped.are_erased(packet) || skipped.are_written(packet);
        signs.unusual_skipped = usize::from(!is_usual);
        signs.wrong_markers =
            usize::from(!is_usual && !is_erased && skipped.is_wrong_marker(packet));
        signs
    }

    #[inline(always)]
    fn gather(&mut self, block: &Block, packet: &[u8]) {
        self.word.ready(block);
        block
            .whole
            .forth(packet, &mut self.word.bytes, self.word.lanes.order);
    }

    #[inline(never)]
    fn list_erased(&mut self, block: &Block) {
        self.word.ready(block);
        block
            .whole
            .forth(self.marks, &mut self.word.bytes, self.word.lanes.order);
        let lanes = self.word.bytes[block.start / 8..].chunks(self.word.lanes.lane / 8);
        self.erased.clear();
        self.erased.extend(
            lanes
                .enumerate()
                .filter(|(_, lane)| lane.iter().any(|&byte| byte != 0))
                .map(|(index, _)| index),
        );
    }

    /// Whether the word is taken for erased flash.
    #[inline(always)]
    fn is_blank(&mut self, block: &Block) -> bool {
        let erased = &self.shape.erased[block.kind];
        self.packet.blank && {
            // An encoder may have filled up the last byte.
            let last = erased.len() - 1;
            self.word.bytes[last] &= erased[last];
            differ_within(
                &self.word.bytes[block.start / 8..],
                &erased[block.start / 8..],
                self.coder.codec.t,
            )
        }
    }

    /// Sets the zeros of a blank block, and gives the number of bits or symbols that had any.
    #[inline(never)]
    fn restore(&mut self, block: &Block, packet: &mut [u8], signs: &mut Signs) -> usize {
        let (erased, lanes) = (&self.shape.erased[block.kind], self.word.lanes);
        let (mut count, mut last, mut index) = (0, usize::MAX, 0);
        while self.word.bytes[index..] != erased[index..] {
            index += self.word.bytes[index..]
                .iter()
                .zip(&erased[index..])
                .take_while(|(a, b)| a == b)
                .count();
            let zeros = self.word.bytes[index] ^ erased[index];
            for bit in (8 * index..8 * index + 8).filter(|&bit| zeros & mask(bit, lanes.order) != 0)
            {
                // A factory marks a bad block with a byte of zeros, or with a few where the spare area starts.
                let place = block.whole.source(bit) / 8;
                let least = if place == 1 << packet.len().ilog2() {
                    2
                } else {
                    8
                };
                signs.bad_block_marks |= usize::from(packet[place].count_zeros() >= least);
                self.word.flip(bit, block, packet);
                count += usize::from(std::mem::replace(&mut last, bit / lanes.lane) != last);
            }
        }
        count
    }
}
