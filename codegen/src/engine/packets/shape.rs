//! Where the blocks of a packet of one length lie, as routes between the packet and their words.
//!
//! A *word* is bytes in the code's bit order. Each symbol has a *lane* in it, and a shortened one starts with zeros.

use super::Route;
use crate::code::{Packet, Part, Skipped, Span};
use crate::options::BitOrder;

/// How a block is gathered into a word.
#[derive(Clone, Copy)]
pub struct Lanes {
    /// The bits in a lane: 1, 8 or 16.
    pub lane: usize,
    /// The bit at which the parity starts, and the bytes of a word.
    pub parity: usize,
    pub len: usize,
    pub order: BitOrder,
}

pub struct Shape {
    /// The bytes of the packet.
    pub len: usize,
    pub blocks: Vec<Block>,
    /// For each length of data, the word that has every stored bit set.
    pub erased: Vec<Vec<u8>>,
    /// From the packet to its payload.
    pub payload: Vec<Route>,
    pub skipped: Skipped,
    /// The bits of the payload that its symbols have no use for. It is empty if there are none.
    pub spare: Vec<u8>,
    /// The bits that pad the last byte of the payload.
    pub padding: u8,
}

#[derive(Default)]
pub struct Block {
    pub index: usize,
    /// From the packet to the word: all of it, and each part alone.
    pub whole: Route,
    pub data: Route,
    pub parity: Route,
    /// Whether each byte of the word is a byte of the packet.
    pub is_in_bytes: bool,
    /// The bit of the word at which it starts.
    pub start: usize,
    /// The first byte that it touches.
    pub offset: usize,
    /// Its index among the erased words.
    pub kind: usize,
    /// The bits of data before its own.
    pub preceding: usize,
}

impl Shape {
    /// That of a packet of `len` bytes, which must fit. Its symbols have `m` bits.
    pub fn new(packet: &Packet, lanes: Lanes, m: usize, len: usize) -> Self {
        let missing = packet.len - len;
        let lengths = packet
            .lengths_without(missing)
            .expect("the length was checked");
        let (mut blocks, payload) = routes(packet, lanes, &lengths);
        let (mut erased, mut starts, ones) = (Vec::new(), Vec::new(), vec![u8::MAX; len]);
        for block in &mut blocks {
            block.is_in_bytes = block.whole.is_in_bytes();
            block.kind = starts
                .iter()
                .position(|&start| start == block.start)
                .unwrap_or(starts.len());
            if block.kind == starts.len() {
                let mut word = vec![0; lanes.len];
                block.whole.forth(&ones, &mut word, lanes.order);
                starts.push(block.start);
                erased.push(word);
            }
        }
        let mut spare = Vec::new();
        if packet.widths[0] > m {
            let (word, mut stored) = (
                lane_of(u16::MAX << m, lanes.order).repeat(lanes.len / 2),
                vec![0; len],
            );
            blocks
                .iter()
                .for_each(|block| block.data.back(&word, &mut stored, lanes.order));
            spare.resize(packet.payload_len - missing, 0);
            payload
                .iter()
                .for_each(|route| route.forth(&stored, &mut spare, lanes.order));
        }
        let skipped = packet.skipped(&lengths, lanes.order);
        Self {
            len,
            blocks,
            erased,
            payload,
            skipped,
            spare,
            padding: packet.padding(lanes.order),
        }
    }
}

/// The symbol in a lane of 16 bits. It runs from its lowest bit if the bytes do.
#[inline(always)]
pub fn in_lane(lane: [u8; 2], order: BitOrder) -> u16 {
    match order {
        BitOrder::Lsb => u16::from_le_bytes(lane),
        _ => u16::from_be_bytes(lane.map(|byte| order.turn(byte))),
    }
}

/// The lane of a symbol.
#[inline(always)]
pub fn lane_of(symbol: u16, order: BitOrder) -> [u8; 2] {
    match order {
        BitOrder::Lsb => symbol.to_le_bytes(),
        _ => symbol.to_be_bytes().map(|byte| order.turn(byte)),
    }
}

/// The blocks, less their kinds, and the routes to the payload.
fn routes(packet: &Packet, lanes: Lanes, lengths: &[usize]) -> (Vec<Block>, Vec<Route>) {
    let (lane, mut bits) = (lanes.lane, 0);
    let block = |(index, len): (usize, &usize)| {
        let preceding = bits;
        bits += len * packet.widths[0];
        Block {
            index,
            start: lanes.parity - len * lane,
            offset: usize::MAX,
            preceding,
            ..Block::default()
        }
    };
    let mut blocks: Vec<Block> = lengths.iter().enumerate().map(block).collect();
    let mut payload = vec![Route::default(); if packet.by_blocks { blocks.len() } else { 1 }];
    // A lane has a symbol's bits as the packet does, with its lowest at one end.
    let lowest_first = packet.packs_symbols && lanes.order == BitOrder::Lsb;
    let mut laid = 0;
    packet.walk(
        lengths,
        |Span {
             block: index,
             at,
             segment,
             ..
         }| {
            let (block, width) = (&mut blocks[index], packet.width(segment.part));
            let (route, start) = match segment.part {
                Part::Data => (&mut block.data, block.start),
                Part::Parity => (&mut block.parity, lanes.parity),
                Part::Skip => return,
            };
            block.offset = block.offset.min(at / 8);
            let first = start + (lane - width) * usize::from(!lowest_first);
            let mut done = 0;
            while done < segment.bits {
                let (bit, count) = match segment.from + done {
                    _ if segment.reversed => (segment.from + segment.bits - done - width, width),
                    bit if width == lane => (bit, segment.bits),
                    bit => (bit, (width - bit % width).min(segment.bits - done)),
                };
                for route in [&mut *route, &mut block.whole] {
                    route.push(at + done, first + bit / width * lane + bit % width, count);
                }
                match (segment.part, packet.by_blocks) {
                    (Part::Data, true) => {
                        payload[index].push(at + done, block.preceding + bit, count)
                    }
                    (Part::Data, false) => {
                        payload[0].push(at + done, laid, count);
                        laid += count;
                    }
                    _ => {}
                }
                done += count;
            }
        },
    );
    (blocks, payload)
}
