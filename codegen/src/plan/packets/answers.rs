//! The known answers of a self-test on one whole packet. Sums stand in for tables of its bytes.

use crate::analysis::{BlockOutcome, Codec, Packets};
use crate::options::Calls;
use crate::plan::planner::Planner;
use crate::plan::table::{Bits, Table, checksum, width_of};
use crate::plan::value::records;

const FITS: &str = "it is one whole packet";

records!(
    pub struct PacketAnswers {
        /// The bits that each byte of the sample may have.
        pub mask: Bits,
        /// Without `protect`, the sample itself is the packet. So many stretches of it are then replaced
        /// from a table, if it must be a valid one.
        pub patches: usize,
        /// The sums of the packet, and of what is extracted from it.
        pub packet: Bits,
        pub payload: Bits,
        /// Error i is at bit `first` + i · `gap`.
        pub first: usize,
        pub gap: usize,
        /// What repairing gives, and what it gives when the byte of the first error is an erasure.
        pub repairs: Vec<Repair>,
        pub with_erasure: Vec<Repair>,
    }

    pub struct Repair {
        /// The errors made.
        pub count: usize,
        pub fails: bool,
        pub changed: usize,
        pub packet: Bits,
    }
);

impl Planner {
    /// `sample` gives so many bytes.
    pub(in crate::plan) fn packet_answers(
        &mut self,
        codec: &Codec,
        sample: impl Fn(usize) -> Vec<u8>,
    ) -> Option<PacketAnswers> {
        let packets = codec.packets().filter(|_| self.wants(Calls::PACKETS))?;
        let (len, payload_len) = (packets.packet.len, packets.packet.payload_len);
        let mask = payload_mask(packets);
        let masked = |bytes: Vec<u8>| Vec::from_iter(bytes.iter().map(|byte| byte & mask));
        let (mut packet, mut payload) = (vec![0; len], masked(sample(payload_len)));
        let mut patches = 0;
        if self.asked.meets(Calls::PROTECT) {
            packets.protect(&payload, &mut packet).expect(FITS);
        } else {
            let plain = masked(sample(len));
            packet.clone_from(&plain);
            if packets.packet.holds_message {
                packets.extract(&plain, &mut payload).expect(FITS);
            }
            if self.asked.meets(Calls::REPAIRS) || !packets.packet.holds_message {
                let payload = masked(payload.clone());
                packets.protect(&payload, &mut packet).expect(FITS);
                patches = self.patches(&plain, &packet);
            }
        }
        packets.extract(&packet, &mut payload).expect(FITS);

        let reach = codec.burst.unwrap_or(codec.t);
        let [first, gap] = spread(packets, reach + 1, codec.burst.is_some());
        let repair = |count: usize, erasures: &[usize]| {
            let mut received = packet.clone();
            for bit in (0..count).map(|i| first + i * gap) {
                received[bit / 8] ^= packets.mask(bit);
            }
            let changes = |outcome| match outcome {
                BlockOutcome::Corrected(count) | BlockOutcome::Blank(count) => Some(count),
                BlockOutcome::Failed => None,
            };
            let outcomes = packets.repair(&mut received, erasures).expect(FITS);
            let changed: Option<usize> = outcomes.into_iter().map(changes).sum();
            Repair {
                count,
                fails: changed.is_none(),
                changed: changed.unwrap_or(0),
                packet: checksum(&received, 1),
            }
        };
        // Each count up to 4 has a closed form of its own.
        let counts = (1..=reach + 1).filter(|&count| count <= 4 || count >= reach);
        let counts: Vec<_> = counts
            .filter(|count| first + (count - 1) * gap < 8 * len)
            .collect();
        let cases = |calls, counts: &[usize], erasures: &[usize]| {
            let counts = counts.iter().filter(|_| self.asked.meets(calls));
            counts.map(|&count| repair(count, erasures)).collect()
        };
        let most = &counts[counts.len().saturating_sub(2)..];
        Some(PacketAnswers {
            mask: Bits(mask.into()),
            patches,
            packet: checksum(&packet, 1),
            payload: checksum(&payload, 1),
            first,
            gap,
            repairs: cases(Calls::REPAIR | Calls::REPAIR_EACH, &counts, &[]),
            with_erasure: cases(Calls::REPAIR_WITH_ERASURES, most, &[first / 8]),
        })
    }

    /// Adds the tables that turn `plain` into `valid`, and counts their stretches.
    fn patches(&mut self, plain: &[u8], valid: &[u8]) -> usize {
        let changed: Vec<usize> = (0..plain.len()).filter(|&i| plain[i] != valid[i]).collect();
        // A short gap takes less room than another stretch would.
        let stretches = changed.chunk_by(|a, b| b - a <= 4);
        let ends: Vec<_> = stretches.map(|at| [at[0], at[at.len() - 1] + 1]).collect();
        let bytes = ends.iter().flat_map(|&[start, end]| &valid[start..end]);
        let readers = Calls::ALL.when(!ends.is_empty());
        let meaning = "The start and the end of each stretch in which the self-test's packet is not its sample.";
        let width = width_of(plain.len().ilog2() as usize + 1);
        let numbers = ends.iter().flatten().map(|&end| end as u32);
        self.add(
            readers,
            Table::of_values("test_stretches", meaning, width, numbers),
        );
        let meaning = "The bytes of those stretches.";
        self.add(
            readers,
            Table::new("test_patches", meaning, 1, bytes.copied().collect()),
        );
        ends.len()
    }
}

/// The bits that every byte of a payload may have, whatever symbol it belongs to.
fn payload_mask(packets: Packets) -> u8 {
    if !packets.has_spare_data_bits() {
        return u8::MAX;
    }
    let mut packet = vec![0; packets.packet.len];
    let fits = |bit: &u8| {
        let payload = vec![*bit; packets.packet.payload_len];
        packets.protect(&payload, &mut packet).is_ok()
    };
    (0..8).map(|bit| 1 << bit).filter(fits).sum()
}

/// The first bit and the gap of `count` errors that are spread over the last block, or lie `together` in it.
/// In an uneven layout some may miss it, and the model then says what becomes of them.
fn spread(packets: Packets, count: usize, together: bool) -> [usize; 2] {
    let mut blocks = packets.blocks(packets.packet.len).expect(FITS);
    let block = blocks.pop().expect("a packet has a block");
    let parts = [block.data, block.parity]
        .into_iter()
        .zip(packets.packet.widths);
    let longer = parts.max_by_key(|(places, width)| places.len() / width);
    let (mut places, width) = longer.expect("a block has two parts");
    places.sort_unstable();
    let symbols = if together {
        1
    } else {
        (places.len() / width / count).max(1)
    };
    let next = places.get(symbols * width);
    [places[0], next.map_or(1, |next| next - places[0])]
}
