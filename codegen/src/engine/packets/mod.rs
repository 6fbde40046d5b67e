//! The calls on packets, which may stand end to end. Only the last may be short.

mod batches;
mod route;
mod shape;
mod wired;
mod word;
mod workshop;

use std::ops::Range;

pub use route::Route;
pub use workshop::Workshop;

use super::{Delivery, Engine, Signs, Tally};
use crate::analysis::{BlockOutcome, Failure};
use crate::code::{Misuse, Packet};
use workshop::{Findings, Job};

impl Engine {
    #[inline(always)]
    fn packet(&self) -> Result<&Packet, Misuse> {
        self.coder.codec.packet.as_ref().ok_or(Misuse::NotOffered)
    }

    /// Gives `work` each packet in `len` bytes: its job, and the bytes that it and its payload take.
    #[inline(always)]
    fn each_packet(
        &mut self,
        len: usize,
        mut work: impl FnMut(Job, [Range<usize>; 2]) -> Result<(), Misuse>,
    ) -> Result<(), Misuse> {
        let coder = &*self.coder;
        let packet = coder.codec.packet.as_ref().ok_or(Misuse::NotOffered)?;
        packet.payload_in(len).ok_or(Misuse::NoPacketFits)?;
        let workshop = self
            .workshop
            .get_or_insert_with(|| Workshop::new(coder, packet));
        let (mut start, mut payload) = (0, 0);
        while start < len {
            let own = packet.len.min(len - start);
            let (end, payload_end) = (start + own, payload + packet.payload_len + own - packet.len);
            work(
                workshop.job(coder, packet, own, &mut self.room),
                [start..end, payload..payload_end],
            )?;
            (start, payload) = (end, payload_end);
        }
        Ok(())
    }

    #[inline(always)]
    fn check_fit(&self, payload: &[u8], packets: &[u8]) -> Result<(), Misuse> {
        (self.packet()?.len_with(payload.len()) == Some(packets.len()))
            .then_some(())
            .ok_or(Misuse::NoPacketFits)
    }

    /// Writes the packets of `payload`, and leaves their skipped bits alone.
    pub fn protect(&mut self, payload: &[u8], packets: &mut [u8]) -> Result<(), Misuse> {
        self.check_payload(payload, packets, false)?;
        self.each_packet(packets.len(), |mut job, [own, part]| {
            job.protect(&payload[part], &mut packets[own]);
            Ok(())
        })
    }

    /// The same as the commands do it, with the skipped bits too. If it `erases`, a packet whose payload is all ones is
    /// left as erased flash.
    pub fn send(&mut self, payload: &[u8], packets: &mut [u8], erases: bool) -> Result<(), Misuse> {
        self.check_payload(payload, packets, erases)?;
        self.each_packet(packets.len(), |mut job, [own, part]| {
            let (payload, packet) = (&payload[part], &mut packets[own]);
            if erases && is_all_ones(payload, job.shape.padding) {
                packet.fill(u8::MAX);
            } else {
                job.protect(payload, packet);
                job.shape.skipped.write(packet);
            }
            Ok(())
        })
    }

    /// A payload that is left erased holds no symbols, so none is too wide.
    #[inline(always)]
    fn check_payload(
        &mut self,
        payload: &[u8],
        packets: &[u8],
        erases: bool,
    ) -> Result<(), Misuse> {
        self.check_fit(payload, packets)?;
        if self.packet()?.widths[0] <= self.coder.bits {
            return Ok(());
        }
        self.each_packet(packets.len(), |job, [_, part]| {
            let payload = &payload[part];
            let fits =
                !job.is_too_wide(payload) || erases && is_all_ones(payload, job.shape.padding);
            fits.then_some(()).ok_or(Misuse::ValueTooWide)
        })
    }

    /// Repairs each block that can be, and gives the number of bits or symbols changed, unless one failed.
    pub fn repair(&mut self, packets: &mut [u8]) -> Result<usize, Failure> {
        let (mut changed, mut failed) = (0, false);
        self.repair_with::<false>(packets, &[], |_, outcome| match outcome {
            BlockOutcome::Corrected(count) | BlockOutcome::Blank(count) => changed += count,
            BlockOutcome::Failed => failed = true,
        })?;
        if failed {
            Err(Failure::Uncorrectable)
        } else {
            Ok(changed)
        }
    }

    /// The same, which tells `report` the byte at which each block starts, and what became of it. An erasure is the
    /// offset of a byte.
    pub fn repair_each(
        &mut self,
        packets: &mut [u8],
        erasures: &[usize],
        report: impl FnMut(usize, BlockOutcome),
    ) -> Result<Signs, Misuse> {
        self.repair_with::<true>(packets, erasures, report)
    }

    #[inline(always)]
    fn repair_with<const SIGNS: bool>(
        &mut self,
        packets: &mut [u8],
        erasures: &[usize],
        mut report: impl FnMut(usize, BlockOutcome),
    ) -> Result<Signs, Misuse> {
        self.coder.check_erasures(erasures, packets.len())?;
        if let Some(signs) = self.repair_in_batches::<SIGNS>(packets, erasures, &mut report) {
            return Ok(signs);
        }
        let mut signs = Signs::default();
        self.each_packet(packets.len(), |mut job, [own, _]| {
            let (packet, mut findings) = (&mut packets[own.clone()], Findings::default());
            job.mark(within(erasures, &own));
            for block in &job.shape.blocks {
                report(
                    own.start + block.offset,
                    job.repair::<SIGNS>(block, packet, &mut findings),
                );
            }
            if SIGNS {
                signs += job.signs(packet, findings);
            }
            Ok(())
        })?;
        Ok(signs)
    }

    /// The same, with the outcomes counted. `failures` gains the byte at which each block starts that failed.
    pub fn tally(
        &mut self,
        packets: &mut [u8],
        failures: &mut Vec<usize>,
    ) -> Result<Tally, Misuse> {
        let mut tally = Tally::default();
        tally.signs = self.repair_each(packets, &[], |offset, outcome| {
            tally.count(outcome);
            failures.extend((outcome == BlockOutcome::Failed).then_some(offset));
        })?;
        Ok(tally)
    }

    /// Writes the payload of `packets`. Where the data is not the message, that takes decoding, and the part of a block
    /// that fails stays as it was.
    pub fn extract(&mut self, packets: &[u8], payload: &mut [u8]) -> Result<(), Failure> {
        self.check_fit(payload, packets)?;
        let mut is_whole = true;
        self.each_packet(packets.len(), |mut job, [own, part]| {
            is_whole &= job.extract(&packets[own], &mut payload[part]);
            Ok(())
        })?;
        is_whole.then_some(()).ok_or(Failure::Uncorrectable)
    }

    /// Repairs a copy of the packets that were `received`, and takes out its payload.
    pub fn receive(&mut self, received: &[u8], erasures: &[usize]) -> Result<Delivery, Misuse> {
        let (mut bytes, mut blocks) = (received.to_vec(), Vec::new());
        self.repair_with::<false>(&mut bytes, erasures, |_, outcome| blocks.push(outcome))?;
        let mut payload = vec![0; self.packet()?.payload_in(bytes.len()).unwrap_or_default()];
        let (is_extracted, mut wrong_markers) = (self.extract(&bytes, &mut payload).is_ok(), 0);
        self.each_packet(bytes.len(), |job, [own, part]| {
            let is_blank =
                job.packet.takes_erased && is_all_ones(&payload[part], job.shape.padding);
            wrong_markers +=
                usize::from(!is_blank && job.shape.skipped.is_wrong_marker(&bytes[own]));
            Ok(())
        })?;
        let errors: Option<usize> = blocks.iter().map(|outcome| outcome.changed()).sum();
        Ok(Delivery {
            errors: errors.filter(|_| is_extracted),
            bytes,
            payload,
            blocks,
            wrong_markers,
        })
    }
}

/// Whether the data in one packet's `payload` is all ones.
fn is_all_ones(payload: &[u8], padding: u8) -> bool {
    let split = payload.split_last();
    split.is_some_and(|(last, rest)| {
        last | padding == u8::MAX && rest.iter().all(|&byte| byte == u8::MAX)
    })
}

/// Those of the `erasures` that are in a packet's `own` bytes, counted from its start.
#[inline(always)]
fn within(erasures: &[usize], own: &Range<usize>) -> impl Iterator<Item = usize> {
    let erasures = erasures.iter().filter(|offset| own.contains(offset));
    erasures.map(|offset| offset - own.start)
}
