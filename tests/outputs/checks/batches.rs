//! Calls of many blocks. The answers are the plain model's, which takes them one by one.

use polycode_codegen::analysis::{BlockOutcome, Codec, Packets};
use polycode_codegen::code::Code;

use super::{SAMPLED, Writer, repair_calls, seeded};
use crate::harness::Call;

/// The model is slow, so the calls draw on so many packets of each mixture.
const POOL: usize = 24;

/// A packet as it arrives, the bytes of it that are known to be bad, and what the model makes of it.
struct Case {
    received: Vec<u8>,
    erasures: Vec<usize>,
    repaired: Vec<u8>,
    outcomes: Vec<BlockOutcome>,
}

/// For each of the `counts`, a call with at least so many blocks.
pub fn batches(codec: &Codec, counts: &[usize]) -> Vec<Call> {
    let mut writer = Writer {
        rng: seeded("batches"),
        effort: SAMPLED,
        small: false,
        calls: Vec::new(),
    };
    let packets = codec.packets().unwrap();
    let (packet, t) = (packets.packet, codec.t);
    // Lanes choose their work by their highest degree, so each mixture has another.
    let mut tops = vec![t + 2, t, t.div_ceil(2), 4, 5, 6, 7, 8];
    tops.retain(|&top| top <= t + 2);
    let mut pool = |top, erases| {
        Vec::from_iter(
            (0..POOL).map(|_| writer.case(codec, packets, packet.payload_len, top, erases)),
        )
    };
    let mut pools: Vec<_> = tops.into_iter().map(|top| pool(top, false)).collect();
    if let Code::ReedSolomon(_) = codec.code {
        pools.push(pool(t, true));
    }
    let shorter = packet.payload_len - packet.granule();
    let last = packets
        .protected_len(shorter)
        .map(|_| writer.case(codec, packets, shorter, t, false));

    let mut calls = Vec::new();
    for (round, count) in counts.iter().enumerate() {
        for pool in pools
            .iter()
            .skip(round % pools.len())
            .take(1 + pools.len() / counts.len())
        {
            let drawn =
                (0..count.div_ceil(packet.lengths.len())).map(|_| &pool[writer.rng.usize(..POOL)]);
            let mut cases: Vec<&Case> = drawn.collect();
            cases.extend(last.as_ref().filter(|_| round % 3 == 1));
            let joined = |part: fn(&Case) -> &[u8]| {
                cases
                    .iter()
                    .flat_map(|case| part(case))
                    .copied()
                    .collect::<Vec<u8>>()
            };
            let outcomes: Vec<_> = cases
                .iter()
                .flat_map(|case| case.outcomes.clone())
                .collect();
            let offsets = |(index, case): (usize, &&Case)| {
                Vec::from_iter(case.erasures.iter().map(|at| index * packet.len + at))
            };
            let erasures: Vec<usize> = cases.iter().enumerate().flat_map(offsets).collect();
            let erasures = Some(&erasures[..]).filter(|list| !list.is_empty());
            calls.extend(repair_calls(
                &joined(|case| &case.received),
                &joined(|case| &case.repaired),
                erasures,
                &outcomes,
            ));
        }
    }
    calls
}

impl Writer {
    /// Most of its blocks have nearly `top` errors. The others have fewer or none, or are blank or hopeless.
    fn case(
        &mut self,
        codec: &Codec,
        packets: Packets,
        len: usize,
        top: usize,
        erases: bool,
    ) -> Case {
        let mut received = self.random_bytes(packets.protected_len(len).unwrap());
        // Every width of symbol has the bit that comes last in a byte.
        let bits = if packets.packet.widths[0] > codec.code.symbol_bits() {
            packets.mask(7)
        } else {
            u8::MAX
        };
        let payload: Vec<u8> = self
            .random_bytes(len)
            .iter()
            .map(|byte| byte & bits)
            .collect();
        packets.protect(&payload, &mut received).unwrap();
        for places in &packets.blocks(received.len()).unwrap() {
            let count = match self.rng.u8(..16) {
                0 => {
                    let bits = places.data.iter().chain(&places.parity);
                    bits.for_each(|&bit| received[bit / 8] |= packets.mask(bit));
                    self.rng.usize(..=top)
                }
                1 => usize::MAX,
                2 => 0,
                3..=6 => self.rng.usize(..=top),
                _ => top - self.rng.usize(..2) * self.rng.usize(..2),
            };
            self.spoil(codec, packets, &mut received, places, count);
        }
        let count = if erases {
            self.rng.usize(..3) * self.rng.usize(..=top.min(10))
        } else {
            0
        };
        let erasures: Vec<usize> = (0..count)
            .map(|_| self.rng.usize(..received.len()))
            .collect();
        let mut repaired = received.clone();
        let outcomes = packets.repair(&mut repaired, &erasures).unwrap();
        Case {
            received,
            erasures,
            repaired,
            outcomes,
        }
    }
}
