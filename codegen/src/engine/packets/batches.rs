//! Repairs with the damaged blocks decoded together. What is reported, and its order, is as without.

use std::ops::Range;

use polycode_runtime::vector::{self, BATCH};

use super::within;
use super::workshop::{Findings, Workshop};
use crate::analysis::BlockOutcome;
use crate::code::Packet;
use crate::engine::coder::Coder;
use crate::engine::room::Room;
use crate::engine::{Engine, Signs};
use crate::plan::shared::FEWEST;

/// The most blocks whose outcomes are held back, beside those of one packet.
const HELD: usize = 4096;

/// One call, from the first packet that is not yet reported.
struct Call<'a> {
    coder: &'a Coder,
    packet: &'a Packet,
    workshop: &'a mut Workshop,
    room: &'a mut Room,
    /// The bytes of each of those packets and its findings, and where each of their blocks starts and its outcome.
    packets: Vec<(Range<usize>, Findings)>,
    blocks: Vec<(usize, BlockOutcome)>,
    /// For each lane, its place among those packets, among the packet's blocks and among them all.
    waiting: Vec<[usize; 3]>,
}

impl Engine {
    /// Does nothing, and gives no signs, unless the call has blocks enough and lanes serve the code.
    #[inline(always)]
    pub(super) fn repair_in_batches<const SIGNS: bool>(
        &mut self,
        bytes: &mut [u8],
        erasures: &[usize],
        report: &mut dyn FnMut(usize, BlockOutcome),
    ) -> Option<Signs> {
        let (coder, packet) = (&*self.coder, self.coder.codec.packet.as_ref()?);
        let is_enough = bytes.len().saturating_mul(packet.lengths.len()) >= FEWEST * packet.len;
        (is_enough && vector::level() > 0).then(|| packet.payload_in(bytes.len()))??;
        let workshop = self
            .workshop
            .get_or_insert_with(|| Workshop::new(coder, packet));
        self.room.batch = Some(workshop.take_batch(coder)?);
        let mut call = Call {
            coder,
            packet,
            workshop,
            room: &mut self.room,
            packets: Vec::new(),
            blocks: Vec::with_capacity(BATCH),
            waiting: Vec::new(),
        };
        let signs = call.run::<SIGNS>(bytes, erasures, report);
        call.workshop.batch = call.room.batch.take();
        Some(signs)
    }
}

impl Call<'_> {
    #[inline(never)]
    fn run<const SIGNS: bool>(
        &mut self,
        bytes: &mut [u8],
        erasures: &[usize],
        report: &mut dyn FnMut(usize, BlockOutcome),
    ) -> Signs {
        let mut signs = Signs::default();
        for start in (0..bytes.len()).step_by(self.packet.len) {
            let own = start..bytes.len().min(start + self.packet.len);
            self.packets.push((own.clone(), Findings::default()));
            let mut index = 0;
            while index < self.packet.lengths.len() {
                index = self.visit::<SIGNS>(bytes, within(erasures, &own), index);
                if self.waiting.len() == BATCH {
                    self.revisit::<SIGNS>(bytes);
                }
            }
            if self.blocks.len() >= HELD || own.end == bytes.len() {
                self.revisit::<SIGNS>(bytes);
            }
            if self.waiting.is_empty() {
                self.blocks
                    .drain(..)
                    .for_each(|(offset, outcome)| report(offset, outcome));
                for (own, findings) in self.packets.drain(..).filter(|_| SIGNS) {
                    let job = self
                        .workshop
                        .job(self.coder, self.packet, own.len(), self.room);
                    signs += job.signs(&bytes[own], findings);
                }
            }
        }
        signs
    }

    /// Goes through the last packet from its block `first`, until the lanes are full. Gives the next block.
    #[inline(always)]
    fn visit<const SIGNS: bool>(
        &mut self,
        bytes: &mut [u8],
        erasures: impl Iterator<Item = usize>,
        first: usize,
    ) -> usize {
        let last = self.packets.len() - 1;
        let (own, findings) = &mut self.packets[last];
        let mut job = self
            .workshop
            .job(self.coder, self.packet, own.len(), self.room);
        job.mark(erasures);
        for (index, block) in job.shape.blocks.iter().enumerate().skip(first) {
            // One that is left to wait seems to fail, which adds nothing to the findings.
            let outcome = job.repair::<SIGNS>(block, &mut bytes[own.clone()], findings);
            if job
                .room
                .batch
                .as_ref()
                .is_some_and(|batch| batch.count > self.waiting.len())
            {
                self.waiting.push([last, index, self.blocks.len()]);
            }
            self.blocks.push((own.start + block.offset, outcome));
            if self.waiting.len() == BATCH {
                return index + 1;
            }
        }
        job.shape.blocks.len()
    }

    /// Runs the lanes, and repairs the blocks that wait. None of them has erasures.
    fn revisit<const SIGNS: bool>(&mut self, bytes: &mut [u8]) {
        self.room.batch.iter_mut().for_each(|batch| batch.run());
        for (lane, [packet, index, place]) in self.waiting.drain(..).enumerate() {
            self.room
                .batch
                .iter_mut()
                .for_each(|batch| batch.turn = Some(lane));
            let (own, findings) = &mut self.packets[packet];
            let mut job = self
                .workshop
                .job(self.coder, self.packet, own.len(), self.room);
            job.mark(std::iter::empty());
            let block = &job.shape.blocks[index];
            self.blocks[place].1 = job.repair::<SIGNS>(block, &mut bytes[own.clone()], findings);
        }
        self.room
            .batch
            .iter_mut()
            .for_each(|batch| (batch.count, batch.turn) = (0, None));
    }
}
