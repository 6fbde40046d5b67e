//! Viterbi's algorithm on metrics of a byte.
//!
//! A step puts its input in place of the oldest bit of each lane's number, so it exchanges lanes that differ in one bit.
//! After a round every bit has had its turn, and the lanes are in order again. Each path carries along the state in which
//! it began the round.

use super::super::run::Rounds;
use super::super::tables::Trellis;
use super::arch::First;
use super::isa::Isa;
use super::paths::Paths;

/// A byte for each state, in as many vectors as that takes.
type Rows<P> = [<P as Paths>::Row; 16];

#[inline(always)]
pub fn run<P: Paths, const MEMORY: usize>(isa: P, first: First, tables: Trellis, rounds: Rounds) {
    let (states, each) = (1 << MEMORY, 2 * tables.pairs * MEMORY);
    let (count, kept) = (usize::div_ceil(states, P::WIDTH), P::WIDTH.min(states));
    let len = rounds.origins.len() / states * each;
    let shift = shift_for(
        first,
        rounds.seen,
        &rounds.slots[..len.next_multiple_of(32)],
    );
    let (mut metrics, mut bytes) = ([isa.filled(0); 16], [0; 64]);
    for i in 0..count {
        for copy in bytes[..P::WIDTH].chunks_exact_mut(kept) {
            copy.copy_from_slice(&rounds.metrics[i * kept..][..kept]);
        }
        metrics[i] = isa.read_row(&bytes);
    }
    let (mut costs, stride) = ([0; 128], tables.interval * each);
    for (index, rows) in rounds
        .origins
        .chunks_mut(tables.interval * states)
        .enumerate()
    {
        price(
            first,
            &rounds.slots[index * stride..][..stride.next_multiple_of(16)],
            shift,
            &mut costs,
        );
        for (row, costs) in rows
            .chunks_exact_mut(states)
            .zip(costs.chunks_exact(2 * each))
        {
            let mut origins = [isa.filled(0); 16];
            for i in 0..count {
                origins[i] = isa.read_row(&tables.lanes[i * P::WIDTH..]);
            }
            step::<P, MEMORY, 0>(isa, &tables, costs, &mut metrics, &mut origins);
            step::<P, MEMORY, 1>(isa, &tables, costs, &mut metrics, &mut origins);
            step::<P, MEMORY, 2>(isa, &tables, costs, &mut metrics, &mut origins);
            step::<P, MEMORY, 3>(isa, &tables, costs, &mut metrics, &mut origins);
            step::<P, MEMORY, 4>(isa, &tables, costs, &mut metrics, &mut origins);
            step::<P, MEMORY, 5>(isa, &tables, costs, &mut metrics, &mut origins);
            step::<P, MEMORY, 6>(isa, &tables, costs, &mut metrics, &mut origins);
            step::<P, MEMORY, 7>(isa, &tables, costs, &mut metrics, &mut origins);
            for i in 0..count {
                // A path at the ceiling is lost. It gets the origin that the portable code gives it.
                let lost = isa.filled((states - 1) as u8);
                isa.write_row(
                    isa.where_equal([metrics[i], isa.filled(255)], lost, origins[i]),
                    &mut bytes,
                );
                row[i * kept..][..kept].copy_from_slice(&bytes[..kept]);
            }
        }
        let mut least = metrics[0];
        for i in 1..count {
            least = isa.lesser(least, metrics[i]);
        }
        for bit in 0..kept.ilog2() as usize {
            least = isa.lesser(least, isa.exchanged(least, bit));
        }
        for i in 0..count {
            metrics[i] = isa.above(metrics[i], least);
        }
    }
    for i in 0..count {
        isa.write_row(metrics[i], &mut bytes);
        rounds.metrics[i * kept..][..kept].copy_from_slice(&bytes[..kept]);
    }
}

/// Step `BIT` of a round, if it has so many. A tie keeps the path of the same lane.
#[inline(always)]
fn step<P: Paths, const MEMORY: usize, const BIT: usize>(
    isa: P,
    tables: &Trellis,
    costs: &[u8],
    metrics: &mut Rows<P>,
    origins: &mut Rows<P>,
) {
    if BIT >= MEMORY {
        return;
    }
    let (pitch, pairs) = (usize::max(1 << MEMORY, 64), tables.pairs);
    let (costs, _) = costs[4 * pairs * BIT..][..4 * pairs].as_chunks();
    let labels = &tables.lanes[(1 + 2 * pairs * BIT) * pitch..][..2 * pairs * pitch];
    let (before, whence) = (*metrics, *origins);
    for i in 0..usize::div_ceil(1 << MEMORY, P::WIDTH) {
        let (twin, origin) = match (1 << BIT) / P::WIDTH {
            0 => (isa.exchanged(before[i], BIT), isa.exchanged(whence[i], BIT)),
            apart => (before[i ^ apart], whence[i ^ apart]),
        };
        // Many vectors have the same labels, so a compiler that knows the table sums their costs once.
        let mut sums = [isa.filled(0); 2];
        for pair in 0..pairs.min(3) {
            for branch in 0..2 {
                let labels = isa.read_row(&labels[(2 * pair + branch) * pitch + i * P::WIDTH..]);
                sums[branch] = isa.plus(sums[branch], isa.one_of(costs[pair], labels));
            }
        }
        let (own, other) = (isa.plus(before[i], sums[0]), isa.plus(twin, sums[1]));
        metrics[i] = isa.lesser(own, other);
        origins[i] = isa.where_equal([metrics[i], own], whence[i], origin);
    }
}

#[inline(always)]
fn unsigned<const LEN: usize>(values: &[i8]) -> [u8; LEN] {
    let mut bytes = [0; LEN];
    for (byte, &value) in bytes.iter_mut().zip(&values[..LEN]) {
        *byte = value as u8;
    }
    bytes
}

/// The sizes of the values that are positive, and of those that are negative.
#[inline(always)]
pub fn sizes(isa: First, values: &[i8]) -> [<First as Isa>::Vector; 2] {
    let middle = isa.splat(0x80);
    let raised = isa.xor(isa.load(&unsigned::<{ First::LANES }>(values)), middle);
    [isa.excess(raised, middle), isa.excess(middle, raised)]
}

/// The shift that brings the mean size of the values down to 12.
#[inline(always)]
fn shift_for(isa: First, seen: &mut [u32; 2], slots: &[i8]) -> u32 {
    let (mut sum, mut count) = (seen[0] / 8, seen[1] / 8);
    for piece in slots.chunks(128 * First::LANES) {
        let mut counts = isa.splat(0);
        for values in piece.chunks_exact(First::LANES) {
            let [positive, negative] = sizes(isa, values);
            sum += isa.total(isa.or(positive, negative));
            counts = isa.add(counts, isa.lesser(isa.or(positive, negative), isa.splat(1)));
        }
        count += isa.total(counts);
    }
    *seen = [sum, count];
    (0..4).filter(|shift| sum > (12 * count) << shift).count() as u32
}

/// Writes the cost of each two bits for each pair of values, whose sizes are shifted down, rounded up and cut at 31.
#[inline(always)]
fn price(isa: First, slots: &[i8], shift: u32, costs: &mut [u8; 128]) {
    const TWICE: [u8; 32] = [
        0, 0, 1, 1, 2, 2, 3, 3, 4, 4, 5, 5, 6, 6, 7, 7, 8, 8, 9, 9, 10, 10, 11, 11, 12, 12, 13, 13,
        14, 14, 15, 15,
    ];
    const FIRST: [u8; 32] = [
        0, 1, 0, 1, 4, 5, 4, 5, 8, 9, 8, 9, 12, 13, 12, 13, 0, 1, 0, 1, 4, 5, 4, 5, 8, 9, 8, 9, 12,
        13, 12, 13,
    ];
    const SECOND: [u8; 32] = [
        2, 2, 3, 3, 6, 6, 7, 7, 10, 10, 11, 11, 14, 14, 15, 15, 2, 2, 3, 3, 6, 6, 7, 7, 10, 10, 11,
        11, 14, 14, 15, 15,
    ];
    // A value v gives 127 - v for a zero and 128 + v for a one.
    let middles = isa.one_of(
        [0x7f, 0x80, 0x7f, 0x80],
        isa.and(isa.load(&FIRST), isa.splat(1)),
    );
    let floors = isa.excess(middles, isa.splat((1 << shift) - 1));
    for (values, costs) in slots.chunks_exact(16).zip(costs.chunks_exact_mut(32)) {
        for at in (0..32).step_by(First::LANES) {
            let raised = isa.xor(
                isa.lookup(&unsigned::<16>(values), isa.load(&TWICE[at..])),
                middles,
            );
            let shifted = isa.and(
                isa.lowered(isa.excess(raised, floors), shift),
                isa.splat(0xff >> shift),
            );
            let each = isa.lesser(shifted, isa.splat(31));
            isa.save(
                isa.add(
                    isa.shuffle(each, isa.load(&FIRST)),
                    isa.shuffle(each, isa.load(&SECOND)),
                ),
                &mut costs[at..],
            );
        }
    }
}
