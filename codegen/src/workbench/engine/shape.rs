//! Where the blocks of a packet of one length lie, as routes between the packet and their words.

use super::{Coder, Route, add, flip, load};
use crate::analysis::{Packets, Places};
use crate::code::{Part, Skipped, Span};
use crate::options::BitOrder;

pub struct Shape {
    /// The bytes of the packet.
    pub len: usize,
    pub blocks: Vec<Block>,
    /// One for each length of data.
    pub kinds: Vec<Kind>,
    /// From the packet to its payload.
    pub payload: Vec<Route>,
    pub skipped: Skipped,
    /// The packet of a payload of zeros.
    pub empty: Vec<u64>,
    /// The bits of the packet that its symbols have no use for.
    pub spare: Vec<u64>,
}

#[derive(Default)]
pub struct Block {
    /// From the packet to the word.
    pub data: Route,
    pub parity: Route,
    /// The first byte that it touches.
    pub offset: usize,
    pub kind: usize,
    /// The bits of data before its own.
    preceding: usize,
}

/// Some words of the blocks that have `len` symbols of data.
pub struct Kind {
    len: usize,
    /// That of a message of zeros, which unmasks any other.
    pub mask: Vec<u64>,
    /// Erased flash, once unmasked.
    pub blank: Vec<u64>,
    spare: Vec<u64>,
}

impl Shape {
    /// That of a packet of `len` bytes, if there is one. Its symbols have `m` bits.
    pub fn new(
        model: Packets,
        coder: &Coder,
        (m, order): (usize, BitOrder),
        len: usize,
    ) -> Option<Self> {
        let lengths = model
            .packet
            .lengths_without(model.packet.len.checked_sub(len)?)?;
        let (mut blocks, payload) = routes(model, coder, order, &lengths);
        let (mut kinds, mut bytes) = (Vec::<Kind>::new(), vec![0; len]);
        for (block, &symbols) in blocks.iter_mut().zip(&lengths) {
            let known = kinds.iter().position(|kind| kind.len == symbols);
            block.kind = known.unwrap_or(kinds.len());
            kinds.extend(
                known
                    .is_none()
                    .then(|| Kind::new(model, coder, (m, order), block, symbols, len)),
            );
        }
        let (skipped, mut empty) = (model.skipped(len)?, Vec::new());
        skipped.write(&mut bytes);
        load(&bytes, order, &mut empty);
        let mut spare = vec![0; empty.len()];
        for block in &blocks {
            block.scatter(&kinds[block.kind].mask, &mut empty);
            block.scatter(&kinds[block.kind].spare, &mut spare);
        }
        if spare.iter().all(|&limb| limb == 0) {
            spare = Vec::new();
        }
        Some(Self {
            len,
            blocks,
            kinds,
            payload,
            skipped,
            empty,
            spare,
        })
    }
}

/// The blocks, less their kinds, and the routes to the payload.
fn routes(
    model: Packets,
    coder: &Coder,
    order: BitOrder,
    lengths: &[usize],
) -> (Vec<Block>, Vec<Route>) {
    let (packet, lane, mut bits) = (model.packet, coder.lane(), 0);
    let block = |len: &usize| {
        let preceding = bits;
        bits += len * packet.widths[0];
        Block {
            offset: usize::MAX,
            preceding,
            ..Block::default()
        }
    };
    let mut blocks: Vec<Block> = lengths.iter().map(block).collect();
    let mut payload = vec![Route::default(); if packet.by_blocks { blocks.len() } else { 1 }];
    // A lane has a symbol's bits as the packet does, with its lowest at one end.
    let lowest_first = packet.packs_symbols && order == BitOrder::Lsb;
    let mut laid = 0;
    packet.walk(
        lengths,
        |Span {
             block: index,
             at,
             segment,
             ..
         }| {
            let (block, len, width) = (
                &mut blocks[index],
                lengths[index],
                packet.width(segment.part),
            );
            let (route, symbols_before) = match segment.part {
                Part::Data => (&mut block.data, 0),
                Part::Parity => (&mut block.parity, len),
                Part::Skip => return,
            };
            block.offset = block.offset.min(at / 8);
            let first = coder.shape(len).0
                + symbols_before * lane
                + (lane - width) * usize::from(!lowest_first);
            let mut done = 0;
            while done < segment.bits {
                let (bit, count) = match segment.from + done {
                    _ if segment.reversed => (segment.from + segment.bits - done - width, width),
                    bit if width == lane => (bit, segment.bits),
                    bit => (bit, (width - bit % width).min(segment.bits - done)),
                };
                route.push(at + done, first + bit / width * lane + bit % width, count);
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

impl Block {
    /// Adds the block's bits of `packet` to `word`.
    pub fn gather(&self, packet: &[u64], word: &mut [u64]) {
        self.data.add(packet, word);
        self.parity.add(packet, word);
    }

    fn scatter(&self, word: &[u64], packet: &mut [u64]) {
        self.data.add_back(word, packet);
        self.parity.add_back(word, packet);
    }

    /// The bit of the packet that stores a bit of the word.
    pub fn place(&self, bit: usize) -> Option<usize> {
        self.data.source(bit).or_else(|| self.parity.source(bit))
    }

    /// For the plain model. Those of the payload are right if that has the data block after block.
    pub fn places(&self) -> Places {
        let data = self.data.sources();
        Places {
            payload: (self.preceding..).take(data.len()).collect(),
            parity: self.parity.sources(),
            data,
        }
    }
}

impl Kind {
    /// From one `block` of the kind, in a packet of so many `bytes`.
    fn new(
        model: Packets,
        coder: &Coder,
        (m, order): (usize, BitOrder),
        block: &Block,
        len: usize,
        bytes: usize,
    ) -> Self {
        let word_of = |packet: &[u64]| {
            let mut word = vec![0; coder.shape(len).1];
            block.gather(packet, &mut word);
            word
        };
        let (places, mut packet, mut limbs) = (block.places(), vec![0; bytes], Vec::new());
        let written = model.protect_block(&vec![0; bytes], &mut packet, &places);
        written.expect("zeros are a message");
        load(&packet, order, &mut limbs);
        let mask = word_of(&limbs);
        limbs.fill(u64::MAX);
        let mut blank = word_of(&limbs);
        add(&mut blank, &mask);
        limbs.fill(0);
        for (part, width) in [&places.data, &places.parity]
            .into_iter()
            .zip(model.packet.widths)
        {
            for symbol in part.chunks(width).filter(|_| width > m) {
                let unused = &model.highest_first(symbol)[..width - m];
                unused.iter().for_each(|&bit| flip(&mut limbs, bit));
            }
        }
        Self {
            len,
            mask,
            blank,
            spare: word_of(&limbs),
        }
    }
}
