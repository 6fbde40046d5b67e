//! The packet calls, a limb at a time. What is rare is left to the plain model: spare bits that are set, and
//! messages that do not stand in their words.

use std::ops::AddAssign;
use std::sync::Arc;

use super::shape::{Block, Kind, Shape};
use super::{Coder, add, flip, load, ones, store};
use crate::analysis::{self, BlockOutcome, Codec};
use crate::code::Misuse;
use crate::options::BitOrder;
use crate::workbench::counting::symbol_bits;

/// A code and its packet, with their tables and room to work in.
#[derive(Clone)]
pub struct PacketEngine<'a> {
    /// The plain calls, which also know the lengths.
    pub model: analysis::Packets<'a>,
    coder: Coder<'a>,
    m: usize,
    order: BitOrder,
    t: usize,
    /// That of the last packet.
    shape: Arc<Shape>,
    packet: Vec<u64>,
    payload: Vec<u64>,
    word: Vec<u64>,
}

/// Counts of what a code cannot call a failure, though the data may be wrong or a part of the packet lost.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Signs {
    /// Blocks that are all zeros or all ones once corrected, erased flash aside.
    pub uniform: usize,
    /// Packets, blank ones aside, in which more than a quarter of the bits with a value differ from it.
    pub wrong_markers: usize,
    /// Packets whose skipped bits are not as `protect` writes them.
    pub unusual_skipped: usize,
    /// Packets in which restoring a blank block removed what may be the mark of a bad block.
    pub bad_block_marks: usize,
}

impl AddAssign for Signs {
    fn add_assign(&mut self, other: Self) {
        self.uniform += other.uniform;
        self.wrong_markers += other.wrong_markers;
        self.unusual_skipped += other.unusual_skipped;
        self.bad_block_marks += other.bad_block_marks;
    }
}

impl<'a> PacketEngine<'a> {
    /// The calls of a codec that has a packet.
    pub fn new(codec: &'a Codec) -> Option<Self> {
        let (model, order, m) = (
            codec.packets()?,
            codec.code.bit_order(),
            symbol_bits(&codec.code),
        );
        let lowest_first = model.packet.packs_symbols && order == BitOrder::Lsb;
        let stored = |wire: u16| match order.turn_symbol(wire, m) {
            symbol if lowest_first => order.turn_symbol(symbol, m.next_multiple_of(8)),
            symbol => symbol,
        };
        let coder = Coder::new(codec, stored);
        Some(Self {
            shape: Arc::new(Shape::new(model, &coder, (m, order), model.packet.len)?),
            model,
            coder,
            m,
            order,
            t: codec.t,
            packet: Vec::new(),
            payload: Vec::new(),
            word: Vec::new(),
        })
    }

    fn shape(&mut self, len: usize) -> Result<Arc<Shape>, Misuse> {
        if len != self.shape.len {
            let shape = Shape::new(self.model, &self.coder, (self.m, self.order), len);
            self.shape = Arc::new(shape.ok_or(Misuse::NoPacketFits)?);
        }
        Ok(Arc::clone(&self.shape))
    }

    /// The byte at which each block of the last packet starts.
    pub fn offsets(&self) -> impl Iterator<Item = usize> {
        self.shape.blocks.iter().map(|block| block.offset)
    }

    /// Writes the one packet of `payload`, skipped bits and all.
    pub fn protect(&mut self, payload: &[u8], packet: &mut [u8]) -> Result<(), Misuse> {
        let shape = self.shape(packet.len())?;
        if !self.model.packet.holds_message {
            shape.skipped.write(packet);
            let mut blocks = shape.blocks.iter();
            return blocks
                .try_for_each(|block| self.model.protect_block(payload, packet, &block.places()));
        }
        load(payload, self.order, &mut self.payload);
        self.packet.clone_from(&shape.empty);
        for route in &shape.payload {
            route.add_back(&self.payload, &mut self.packet);
        }
        if self.has_spare_bits_set() {
            return Err(Misuse::ValueTooWide);
        }
        for block in &shape.blocks {
            self.gather(block, &shape.kinds[block.kind]);
            self.coder.complete(&mut self.word);
            block.parity.add_back(&self.word, &mut self.packet);
        }
        store(&mut self.packet, self.order, packet);
        Ok(())
    }

    /// Repairs one packet, and adds to `outcomes` that of each block.
    pub fn repair(
        &mut self,
        packet: &mut [u8],
        outcomes: &mut Vec<BlockOutcome>,
    ) -> Result<Signs, Misuse> {
        let (shape, rules) = (self.shape(packet.len())?, self.model.packet);
        load(packet, self.order, &mut self.packet);
        let plain: Option<Vec<BlockOutcome>> = self.has_spare_bits_set().then(|| {
            let repair = |block: &Block| self.model.repair_block(packet, &block.places(), &[]);
            let outcomes = shape.blocks.iter().map(repair).collect();
            load(packet, self.order, &mut self.packet);
            outcomes
        });
        let (mut signs, mut is_erased) = (Signs::default(), rules.takes_erased);
        for (index, block) in shape.blocks.iter().enumerate() {
            let kind = &shape.kinds[block.kind];
            self.gather(block, kind);
            let outcome = match &plain {
                Some(outcomes) => outcomes[index],
                None => self.mend(block, kind, packet, &mut signs),
            };
            let [zeros, ones] = [&kind.mask, &kind.blank]
                .map(|word| outcome != BlockOutcome::Failed && self.word.iter().eq(word));
            signs.uniform += usize::from(zeros || ones && !rules.takes_erased);
            is_erased &= ones;
            outcomes.push(outcome);
        }
        let is_usual = match is_erased {
            true if shape.skipped.are_erased(packet) => true,
            _ => shape.skipped.are_written(packet),
        };
        signs.unusual_skipped = usize::from(!is_usual);
        signs.wrong_markers =
            usize::from(!is_usual && !is_erased && shape.skipped.is_wrong_marker(packet));
        Ok(signs)
    }

    /// Writes the payload of one packet. A message that has to be decoded, and cannot be, is zeros.
    pub fn extract(&mut self, packet: &[u8], payload: &mut [u8]) -> Result<(), Misuse> {
        let shape = self.shape(packet.len())?;
        if !self.model.packet.holds_message {
            payload.fill(0);
            for block in &shape.blocks {
                // `repair` has reported the blocks that fail.
                let _ = self.model.extract_block(packet, payload, &block.places());
            }
            return Ok(());
        }
        load(packet, self.order, &mut self.packet);
        self.payload.clear();
        self.payload.resize(payload.len().div_ceil(8), 0);
        for route in &shape.payload {
            route.add(&self.packet, &mut self.payload);
        }
        store(&mut self.payload, self.order, payload);
        Ok(())
    }

    /// Makes `word` that of a block, unmasked.
    fn gather(&mut self, block: &Block, kind: &Kind) {
        self.word.clone_from(&kind.mask);
        block.gather(&self.packet, &mut self.word);
    }

    /// Corrects `word`, and with it the block in `packet`.
    fn mend(
        &mut self,
        block: &Block,
        kind: &Kind,
        packet: &mut [u8],
        signs: &mut Signs,
    ) -> BlockOutcome {
        let (lane, mut zeros) = (self.coder.lane().ilog2(), Vec::new());
        let is_blank = self.model.packet.blank && is_within(&self.word, &kind.blank, self.t);
        let errors = if is_blank {
            let mut difference = self.word.clone();
            add(&mut difference, &kind.blank);
            zeros.extend(ones(&difference));
            Some(&zeros[..])
        } else {
            self.coder.errors(&self.word)
        };
        let Some(errors) =
            errors.filter(|errors| errors.iter().all(|&bit| block.place(bit).is_some()))
        else {
            return BlockOutcome::Failed;
        };
        for (bit, place) in errors
            .iter()
            .filter_map(|&bit| Some((bit, block.place(bit)?)))
        {
            // A factory marks a bad block with a byte of zeros, or with a few where the spare area starts.
            let least = if place / 8 == 1 << packet.len().ilog2() {
                2
            } else {
                8
            };
            if is_blank && packet[place / 8].count_zeros() >= least {
                signs.bad_block_marks = 1;
            }
            packet[place / 8] ^= self.order.turn(0x80 >> (place % 8));
            flip(&mut self.word, bit);
        }
        let count = errors.chunk_by(|a, b| a >> lane == b >> lane).count();
        if is_blank {
            BlockOutcome::Blank(count)
        } else {
            BlockOutcome::Corrected(count)
        }
    }

    fn has_spare_bits_set(&self) -> bool {
        let limbs = self.packet.iter().zip(&self.shape.spare);
        limbs.fold(0, |set, (limb, spare)| set | limb & spare) != 0
    }
}

/// Whether two words differ in at most `most` bits.
pub fn is_within(a: &[u64], b: &[u64], most: usize) -> bool {
    let mut differences = a.iter().zip(b).map(|(a, b)| a ^ b);
    let less = |left: usize, limb: u64| match limb {
        0 => Some(left),
        _ => left.checked_sub(limb.count_ones() as usize),
    };
    differences.try_fold(most, less).is_some()
}
