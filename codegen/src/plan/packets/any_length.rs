//! The runs of a packet that may be short, as sums over the length of its data.
//!
//! One piece takes all of a block's data. The blocks differ by at most a symbol, and the longer come first.

use super::course::{Course, Run, Spread, Sum};
use crate::algebra::sort_by_key;
use crate::code::{Packet, Part, Segment, Turn};

/// One item, as a single block sees it.
#[derive(Clone, Copy)]
struct Item {
    blocks: usize,
    start: Sum,
    /// The bits that a block lays at a time, unless it lays them all.
    turn: Option<usize>,
    /// What a block lays apart from data, and whether it lays data.
    other: usize,
    with_data: bool,
}

impl Item {
    /// The run of a segment that follows `within` of its block's, and whose symbols have `width` bits.
    fn run(self, segment: &Segment, within: Sum, width: usize, phase: usize) -> Run {
        let Self {
            blocks,
            other,
            with_data,
            ..
        } = self;
        let back = segment.reversed;
        let earlier = |bits: usize| Sum {
            index: bits,
            ..Sum::ZERO
        };
        let (place, spread) = match self.turn {
            None => {
                let before = Sum {
                    before: with_data.into(),
                    ..earlier(other)
                };
                let spread = if back {
                    Spread::Strided {
                        stride: width,
                        width,
                        back,
                    }
                } else {
                    Spread::Together
                };
                (within + if blocks > 1 { before } else { Sum::ZERO }, spread)
            }
            // Only a last turn can lack blocks, and it lacks the later ones.
            Some(turn)
                if turn == width
                    && [other, within.bits, segment.bits, phase]
                        .iter()
                        .all(|bits| bits % width == 0) =>
            {
                let stride = blocks * width;
                (
                    within * blocks + earlier(width),
                    Spread::Strided {
                        stride,
                        width,
                        back,
                    },
                )
            }
            Some(turn) => {
                let back = back.then_some(width);
                (
                    Sum::ZERO,
                    Spread::Dealt {
                        turn,
                        phase,
                        other,
                        with_data,
                        within,
                        back,
                    },
                )
            }
        };
        Run {
            below: None,
            from: segment.from,
            size: size_of(segment),
            at: self.start + place,
            spread,
        }
    }
}

fn size_of(segment: &Segment) -> Sum {
    match segment.part {
        Part::Data => Sum::LEN,
        _ => Sum::of(segment.bits),
    }
}

/// The courses of the data, the parity and the payload; and where the payload stands in one piece, if it does.
pub fn courses(packet: &Packet) -> ([Course; 3], Option<usize>) {
    let mut courses: [Course; 3] = Default::default();
    let (mut start, mut payload_at) = (Sum::ZERO, None);
    let all_data = match packet.lengths.len() {
        1 => Sum::LEN,
        _ => Sum {
            total: 1,
            ..Sum::ZERO
        },
    };
    for (index, laid) in packet.segments(&packet.lengths).iter().enumerate() {
        let (blocks, segments) = (laid.len(), &laid[0]);
        let own = segments
            .iter()
            .map(size_of)
            .fold(Sum::ZERO, |sum, size| sum + size);
        let turn = match packet.turn(index, laid) {
            Turn::Bits(turn) if blocks > 1 => Some(turn),
            _ => None,
        };
        let item = Item {
            blocks,
            start,
            turn,
            other: own.bits,
            with_data: own.len > 0,
        };
        let mut within = Sum::ZERO;
        for segment in segments {
            let width = packet.width(segment.part);
            let run = item.run(segment, within, width, 0);
            if segment.part == Part::Data {
                let alone = Item {
                    start: Sum::ZERO,
                    other: 0,
                    ..item
                };
                let phase = turn.map_or(0, |turn| within.bits % turn);
                let payload = match packet.by_blocks {
                    true => Item {
                        turn: None,
                        ..alone
                    }
                    .run(
                        &Segment {
                            reversed: false,
                            ..*segment
                        },
                        Sum::ZERO,
                        width,
                        0,
                    ),
                    false => alone.run(segment, Sum::ZERO, width, phase),
                };
                let in_whole_turns = turn.is_some() && matches!(run.spread, Spread::Strided { .. });
                let is_alone = blocks == 1 || own.bits == 0 || in_whole_turns;
                payload_at = (is_alone && (!packet.by_blocks || run.spread == Spread::Together))
                    .then_some(start.bits + blocks * within.bits);
                courses[2].0.push(payload);
            }
            if segment.part != Part::Skip {
                courses[segment.part as usize].0.push(run);
            }
            within = within + size_of(segment);
        }
        start = start + Sum::of(blocks * own.bits) + all_data * own.len;
    }
    sort_by_key(&mut courses[1].0, |run| run.from);
    (courses, payload_at)
}
