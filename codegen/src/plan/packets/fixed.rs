//! The runs of a packet of one length, found by walking through it.

use super::course::{Course, Run, Spread, Sum};
use crate::algebra::sort_by_key;
use crate::code::{Packet, Part, Segment, Span};

/// `count` pieces of `width` bits, from bit `from` of one block's part.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Pieces {
    from: usize,
    at: usize,
    stride: usize,
    width: usize,
    count: usize,
    back: bool,
}

impl Pieces {
    /// Reversed symbols have `symbol` bits each.
    fn new(segment: Segment, at: usize, symbol: usize) -> Self {
        let width = if segment.reversed {
            symbol
        } else {
            segment.bits
        };
        let count = segment.bits / width;
        Self {
            from: segment.from,
            at,
            stride: width,
            width,
            count,
            back: count > 1,
        }
    }

    /// Takes in `next`, which lies later in the packet, if it carries on in step.
    fn absorb(&mut self, next: Self) -> bool {
        let (alone, end) = (self.count == 1, self.from + self.width * self.count);
        if alone && next.count == 1 && (next.from, next.at) == (end, self.at + self.width) {
            (self.width, self.stride) = (self.width + next.width, self.width + next.width);
            return true;
        }
        let stride = if alone {
            next.at - self.at
        } else {
            self.stride
        };
        let back = next.from + next.width == self.from;
        let in_step =
            next.count == 1 && next.width == self.width && next.at == self.at + stride * self.count;
        if !(in_step && (back || next.from == end) && (alone || back == self.back)) {
            return false;
        }
        *self = Self {
            from: self.from.min(next.from),
            stride,
            count: self.count + 1,
            back,
            ..*self
        };
        true
    }
}

/// The courses of the data, the parity and the payload; and where the payload stands in one piece, if it does.
pub fn courses(packet: &Packet) -> ([Course; 3], Option<usize>) {
    let mut parts = [(); 3].map(|()| vec![Vec::<Pieces>::new(); packet.lengths.len()]);
    let mut add = |part: usize, block: usize, pieces: Pieces| {
        let list = &mut parts[part][block];
        if !list.last_mut().is_some_and(|last| last.absorb(pieces)) {
            list.push(pieces);
        }
    };
    let starts: Vec<usize> = packet
        .lengths
        .iter()
        .scan(0, |sum, len| {
            Some(std::mem::replace(sum, *sum + len * packet.widths[0]))
        })
        .collect();
    let (mut laid, mut shift, mut is_one_piece) = (0, None, true);
    packet.walk(
        &packet.lengths,
        |Span {
             block, at, segment, ..
         }| {
            let width = packet.width(segment.part);
            if segment.part != Part::Skip {
                add(
                    segment.part as usize,
                    block,
                    Pieces::new(segment, at, width),
                );
            }
            if segment.part == Part::Data {
                let in_order = starts[block] + segment.from == laid
                    && (!segment.reversed || segment.bits == width);
                is_one_piece &=
                    *shift.get_or_insert(at - laid) == at - laid && (in_order || !packet.by_blocks);
                if !packet.by_blocks {
                    add(2, block, Pieces::new(segment, laid, width));
                }
                laid += segment.bits;
            }
        },
    );
    for (block, len) in packet
        .lengths
        .iter()
        .enumerate()
        .filter(|_| packet.by_blocks)
    {
        let bits = len * packet.widths[0];
        add(
            2,
            block,
            Pieces {
                from: 0,
                at: starts[block],
                stride: bits,
                width: bits,
                count: 1,
                back: false,
            },
        );
    }
    (parts.map(course), shift.filter(|_| is_one_piece))
}

/// Neighbouring blocks share their runs where each run moves by a constant from one block to the next.
fn course(mut blocks: Vec<Vec<Pieces>>) -> Course {
    blocks
        .iter_mut()
        .for_each(|list| sort_by_key(list, |pieces| pieces.from));
    let moves = |block: usize| -> Option<Vec<usize>> {
        let (own, next) = (&blocks[block], blocks.get(block + 1)?);
        let by = |(a, b): (&Pieces, &Pieces)| {
            b.at.checked_sub(a.at)
                .filter(|_| Pieces { at: b.at, ..*a } == *b)
        };
        own.iter()
            .zip(next)
            .map(by)
            .collect::<Option<_>>()
            .filter(|_| own.len() == next.len())
    };
    let (mut runs, mut first) = (Vec::new(), 0);
    while first < blocks.len() {
        let steps = moves(first);
        let end = (first..)
            .find(|&block| steps.is_none() || moves(block) != steps)
            .unwrap_or(first)
            + 1;
        for (i, pieces) in blocks[first].iter().enumerate() {
            let index = steps.as_ref().map_or(0, |steps| steps[i]);
            let at = match pieces.at.checked_sub(index * first) {
                Some(bits) => Sum {
                    bits,
                    index,
                    ..Sum::ZERO
                },
                None => Sum {
                    bits: pieces.at,
                    index,
                    first,
                    ..Sum::ZERO
                },
            };
            let Pieces {
                from,
                stride,
                width,
                count,
                back,
                ..
            } = *pieces;
            runs.push(Run {
                below: (end < blocks.len()).then_some(end),
                from,
                size: Sum::of(width * count),
                at,
                spread: if count == 1 {
                    Spread::Together
                } else {
                    Spread::Strided {
                        stride,
                        width,
                        back,
                    }
                },
            });
        }
        first = end;
    }
    Course(runs)
}
