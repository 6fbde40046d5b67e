//! The calls on packets. Within reach, the answer is the packet that was sent.

use polycode_codegen::analysis::{BlockOutcome, Codec, Packets, Places};
use polycode_codegen::code::{Code, Misuse};

use super::Writer;
use crate::harness::{Buffer, Call, Language, Op, Status};

/// As C gives them. The Rust driver turns its own into these.
fn outcome_buffer(outcomes: &[BlockOutcome]) -> Buffer {
    let number = |outcome: &BlockOutcome| match *outcome {
        BlockOutcome::Corrected(count) => count as u16,
        BlockOutcome::Blank(_) => -3_i16 as u16,
        BlockOutcome::Failed => -1_i16 as u16,
    };
    Buffer::new(16, outcomes.iter().map(number))
}

/// `repair` with and without the outcomes, or else the call that takes `erasures`.
pub fn repair_calls(
    received: &[u8],
    repaired: &[u8],
    erasures: Option<&[usize]>,
    outcomes: &[BlockOutcome],
) -> Vec<Call> {
    let changes = |outcome: &BlockOutcome| match *outcome {
        BlockOutcome::Corrected(count) | BlockOutcome::Blank(count) => Some(count),
        BlockOutcome::Failed => None,
    };
    let changed: Option<usize> = outcomes.iter().map(changes).sum();
    let status = changed.map_or(Status::Uncorrectable, Status::Count);
    let call = |op| {
        Call::new(op)
            .changes(Buffer::bytes(received), Buffer::bytes(repaired))
            .gives(status)
    };
    match erasures {
        None => vec![
            call(Op::Repair),
            call(Op::RepairEach).output(outcome_buffer(outcomes)),
        ],
        Some(erasures) => vec![
            call(Op::RepairWithErasures)
                .input(Buffer::sizes(erasures))
                .output(outcome_buffer(outcomes)),
        ],
    }
}

/// The places of each symbol of a block, from the highest power.
fn symbols<'a>(packets: Packets, places: &'a Places) -> Vec<&'a [usize]> {
    let [data, parity] = packets.packet.widths;
    places
        .data
        .chunks(data)
        .chain(places.parity.chunks(parity))
        .collect()
}

impl Writer {
    pub(super) fn packets(&mut self, codec: &Codec, packets: Packets) {
        let whole = packets.packet.payload_len;
        // The edges of a short packet, where blocks have no data or differ in length.
        let mut lengths = vec![whole, 0, 1, 2, 3, whole - 1, 2 * whole];
        lengths.extend(
            (0..self.effort.rounds).map(|_| self.rng.usize(..(2 * whole).min(whole + 300))),
        );
        lengths
            .extend((1..4).filter_map(|steps| whole.checked_sub(steps * packets.packet.granule())));
        for (round, len) in lengths.into_iter().enumerate() {
            self.packet_lengths(packets, len);
            match packets.protected_len(len) {
                Some(_) => self.round_trip(codec, packets, len, round),
                None => self.misfit(packets, len, len + packets.packet.len - whole),
            }
        }
        let len = packets.packet.len;
        self.misfit(packets, 0, 2 * len - whole);
        for [payload, packet] in [[whole, len + 1], [whole + 1, len], [0, len], [whole, 0]] {
            let [payload, packet] = [payload, packet].map(|len| Buffer::unwritten(8, len));
            let protect = Call::new(Op::Protect)
                .input(payload.clone())
                .input(packet.clone());
            let extract = Call::new(Op::Extract).input(packet).input(payload);
            self.calls.extend(
                [protect, extract]
                    .map(|call| call.fails(Status::LengthMismatch).only(Language::Rust)),
            );
        }
        let cramped = Call::new(Op::RepairEach)
            .input(Buffer::unwritten(8, 2 * len))
            .input(Buffer::unwritten(16, 1));
        self.add(cramped.fails(Status::LengthMismatch).only(Language::Rust));
        if let Code::ReedSolomon(_) = codec.code {
            for offset in [len, usize::MAX] {
                let call = Call::new(Op::RepairWithErasures).input(Buffer::unwritten(8, len));
                let call = call
                    .input(Buffer::sizes(&[0, offset]))
                    .input(Buffer::unwritten(16, packets.packet.lengths.len()));
                self.add(call.fails(Status::ErasureOutOfRange));
            }
        }
    }

    fn packet_lengths(&mut self, packets: Packets, len: usize) {
        let packet = packets.packet;
        let [longer, shorter] =
            [packets.protected_len(len), packets.payload_len(len)].map(Option::unwrap_or_default);
        let sizes = Buffer::sizes(&[
            longer,
            shorter,
            packet.len,
            packet.payload_len,
            packet.lengths.len(),
        ]);
        self.add(
            Call::new(Op::PacketLengths)
                .input(Buffer::sizes(&[len]))
                .output(sizes),
        );
    }

    /// Whichever of these lengths fits no packet is an error that touches nothing.
    fn misfit(&mut self, packets: Packets, payload_len: usize, len: usize) {
        let [payload, packet] = [payload_len, len].map(|len| Buffer::unwritten(8, len));
        let mut calls = Vec::new();
        if packets.protected_len(payload_len).is_none() {
            calls.push(
                Call::new(Op::Protect)
                    .input(payload.clone())
                    .input(packet.clone()),
            );
        }
        if packets.payload_len(len).is_none() {
            calls.push(Call::new(Op::Repair).input(packet.clone()));
            calls.push(Call::new(Op::Extract).input(packet).input(payload));
        }
        self.calls.extend(
            calls
                .into_iter()
                .map(|call| call.fails(Status::LengthMismatch)),
        );
    }

    pub(super) fn random_bytes(&mut self, len: usize) -> Vec<u8> {
        (0..len).map(|_| self.rng.u8(..)).collect()
    }

    fn round_trip(&mut self, codec: &Codec, packets: Packets, len: usize, round: usize) {
        let mut payload = self.random_bytes(len);
        let before = self.random_bytes(packets.protected_len(len).unwrap());
        let (blocks, mut sent) = (packets.blocks(before.len()).unwrap(), before.clone());
        let protect = |payload: &[u8], sent: &[u8]| {
            Call::new(Op::Protect)
                .input(Buffer::bytes(payload))
                .changes(Buffer::bytes(&before), Buffer::bytes(sent))
        };
        if packets.protect(&payload, &mut sent) == Err(Misuse::ValueTooWide) {
            self.add(protect(&payload, &before).fails(Status::ValueTooWide));
            let width = packets.packet.widths[0];
            let spare = blocks
                .iter()
                .flat_map(|block| block.payload.chunks(width))
                .flat_map(|bits| {
                    packets
                        .highest_first(bits)
                        .into_iter()
                        .take(width - codec.code.symbol_bits())
                });
            spare.for_each(|bit| payload[bit / 8] &= !packets.mask(bit));
            packets.protect(&payload, &mut sent).unwrap();
        }
        self.add_with_nulls(protect(&payload, &sent), &[0, 1]);
        let mut unpadded = vec![0; len];
        for &bit in blocks.iter().flat_map(|block| &block.payload) {
            unpadded[bit / 8] |= payload[bit / 8] & packets.mask(bit);
        }
        if !packets.packet.blank {
            let extract = Call::new(Op::Extract).input(Buffer::bytes(&sent));
            self.add_with_nulls(extract.output(Buffer::bytes(&unpadded)), &[0, 1]);
        }
        self.within_reach(codec, packets, &sent, round == 0);
        self.beyond_reach(codec, packets, &sent);
    }

    /// Spoils `count` symbols of a block, or so long a burst.
    pub(super) fn spoil(
        &mut self,
        codec: &Codec,
        packets: Packets,
        bytes: &mut [u8],
        places: &Places,
        count: usize,
    ) -> usize {
        let symbols = symbols(packets, places);
        let count = count.min(symbols.len());
        let start = self.rng.usize(..=symbols.len() - count);
        let chosen = codec.burst.map_or_else(
            || self.places(count, symbols.len()),
            |_| (start..start + count).collect(),
        );
        for bits in chosen.into_iter().map(|index| symbols[index]) {
            let value = self.rng.usize(1..1 << bits.len());
            let flipped = bits.iter().enumerate().filter(|(i, _)| value >> i & 1 != 0);
            flipped.for_each(|(_, &bit)| bytes[bit / 8] ^= packets.mask(bit));
        }
        count
    }

    /// Errors in every block, as many as the code corrects if `most`.
    pub(super) fn within_reach(
        &mut self,
        codec: &Codec,
        packets: Packets,
        sent: &[u8],
        most: bool,
    ) {
        let (mut received, reach) = (sent.to_vec(), codec.burst.unwrap_or(codec.t));
        let spoil = |places: &Places| {
            let count = if most {
                reach
            } else {
                self.rng.usize(..=reach)
            };
            BlockOutcome::Corrected(self.spoil(codec, packets, &mut received, places, count))
        };
        let outcomes: Vec<_> = packets
            .blocks(sent.len())
            .unwrap()
            .iter()
            .map(spoil)
            .collect();
        // A word near all ones is taken for blank, so there the model has the last word.
        if !packets.packet.blank {
            for call in repair_calls(&received, sent, None, &outcomes) {
                self.add_with_nulls(call, &[0]);
            }
        }
    }

    /// A mixture of good, bad and erased blocks, and bad bytes that are known.
    fn beyond_reach(&mut self, codec: &Codec, packets: Packets, sent: &[u8]) {
        let (mut received, reach) = (sent.to_vec(), codec.burst.unwrap_or(codec.t));
        let blocks = packets.blocks(sent.len()).unwrap();
        for places in &blocks {
            if self.rng.u8(..3) == 0 {
                places
                    .data
                    .iter()
                    .chain(&places.parity)
                    .for_each(|&bit| received[bit / 8] |= packets.mask(bit));
            }
            let count = self.rng.usize(..reach + 3);
            self.spoil(codec, packets, &mut received, places, count);
        }
        self.judged(packets, &received, None);
        let mut payload = self.random_bytes(packets.payload_len(sent.len()).unwrap());
        let before = Buffer::bytes(&payload);
        let status = packets
            .extract(&received, &mut payload)
            .map_or(Status::Uncorrectable, |()| Status::Count(0));
        let extract = Call::new(Op::Extract).input(Buffer::bytes(&received));
        self.add(
            extract
                .changes(before, Buffer::bytes(&payload))
                .gives(status),
        );

        if let (Code::ReedSolomon(code), false) = (&codec.code, sent.is_empty()) {
            let count = self
                .rng
                .usize(..=(blocks.len() * (code.n - code.k + 1)).min(2000));
            let erasures: Vec<usize> = (0..count).map(|_| self.rng.usize(..sent.len())).collect();
            received = sent.to_vec();
            erasures
                .iter()
                .for_each(|&offset| received[offset] = self.rng.u8(..));
            self.judged(packets, &received, Some(&erasures));
        }
    }

    /// The model's answer, which must leave skipped bits and failed blocks alone.
    fn judged(&mut self, packets: Packets, received: &[u8], erasures: Option<&[usize]>) {
        let mut repaired = received.to_vec();
        let outcomes = packets
            .repair(&mut repaired, erasures.unwrap_or(&[]))
            .unwrap();
        let mut changes: Vec<u8> = received.iter().zip(&repaired).map(|(a, b)| a ^ b).collect();
        let blocks = packets.blocks(received.len()).unwrap();
        for (places, _) in blocks
            .iter()
            .zip(&outcomes)
            .filter(|(_, outcome)| **outcome != BlockOutcome::Failed)
        {
            places
                .data
                .iter()
                .chain(&places.parity)
                .for_each(|&bit| changes[bit / 8] &= !packets.mask(bit));
        }
        assert!(changes.iter().all(|&byte| byte == 0));
        self.calls
            .extend(repair_calls(received, &repaired, erasures, &outcomes));
    }
}
