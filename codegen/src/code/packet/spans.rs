//! The walk through a packet, from its first bit to its last.

use super::{Packet, Segment, Turn};

/// Bits that lie together both in a block and in the packet.
#[derive(Clone, Copy, Debug)]
pub struct Span {
    pub item: usize,
    pub block: usize,
    /// The first of them in the packet.
    pub at: usize,
    pub segment: Segment,
}

impl Packet {
    /// Shows `visit` each span of a packet whose blocks have `lengths` symbols of data.
    pub(crate) fn walk(&self, lengths: &[usize], mut visit: impl FnMut(Span)) {
        let mut at = 0;
        for (item, blocks) in self.segments(lengths).into_iter().enumerate() {
            let turn = if blocks.len() == 1 {
                Turn::All
            } else {
                self.turn(item, &blocks)
            };
            let stack = |segments: Vec<Segment>| segments.into_iter().rev().collect();
            let mut waiting: Vec<(usize, Vec<Segment>)> =
                blocks.into_iter().map(stack).enumerate().collect();
            while !waiting.is_empty() {
                waiting.retain_mut(|(block, rest)| {
                    self.lay(turn, rest, |segment| {
                        visit(Span {
                            item,
                            block: *block,
                            at,
                            segment,
                        });
                        at += segment.bits;
                    });
                    !rest.is_empty()
                });
            }
        }
    }

    /// Takes one turn's segments off the end of `rest`.
    fn lay(&self, turn: Turn, rest: &mut Vec<Segment>, mut visit: impl FnMut(Segment)) {
        let mut room = match turn {
            Turn::All => usize::MAX,
            Turn::Bits(count) | Turn::Symbols(count) => count,
        };
        while let Some(next) = rest.last_mut().filter(|_| room > 0) {
            let unit = if let Turn::Symbols(_) = turn {
                self.width(next.part)
            } else {
                1
            };
            let bits = next.bits.min(room.saturating_mul(unit));
            room -= bits.div_ceil(unit);
            next.bits -= bits;
            let from = if next.reversed {
                next.from + next.bits
            } else {
                next.from
            };
            visit(Segment {
                from,
                bits,
                ..*next
            });
            next.from += if next.reversed { 0 } else { bits };
            if next.bits == 0 {
                rest.pop();
            }
        }
    }
}
