//! The model's places against the manual's rules, followed a bit at a time.

use std::collections::{HashSet, VecDeque};

use polycode_codegen::analysis::Places;
use polycode_codegen::code::Packet;
use polycode_codegen::options::{Piece, Size, Source, Turns};

use super::{CODES, random_packet};
use crate::checks::seeded;

#[derive(Clone, Copy)]
struct Bit {
    source: Source,
    /// Its number among the stored bits of the data or of the parity.
    index: usize,
    /// The bits in its symbol.
    width: usize,
    /// The piece that took it.
    piece: usize,
}

/// Takes so much from the front.
fn take(bits: &mut VecDeque<Bit>, size: Option<Size>) -> Vec<Bit> {
    let count = match size {
        None => bits.len(),
        Some(Size::Bits(count)) => count,
        Some(Size::Symbols(count)) => {
            let mut end = 0;
            for _ in 0..count {
                let same = |first: &Bit| {
                    bits.iter()
                        .skip(end)
                        .take(first.width)
                        .take_while(|bit| (bit.source, bit.piece) == (first.source, first.piece))
                        .count()
                };
                end += bits.get(end).map_or(0, same);
            }
            end
        }
    };
    bits.drain(..count.min(bits.len())).collect()
}

fn lay(piece: &Piece, left: &mut Vec<Bit>, width: usize) -> Vec<Bit> {
    if piece.source == Source::Skip {
        let skipped = Bit {
            source: Source::Skip,
            index: 0,
            width,
            piece: 0,
        };
        return take(&mut vec![skipped; 1000].into(), piece.size);
    }
    let is_offered = |bit: &&Bit| [bit.source, Source::Word].contains(&piece.source);
    let mut offered: Vec<Bit> = left.iter().filter(is_offered).copied().collect();
    if piece.reversed {
        let symbols =
            offered.chunk_by(|a, b| (a.source, a.index / a.width) == (b.source, b.index / b.width));
        offered = symbols.rev().flatten().copied().collect();
    }
    let taken = take(&mut offered.into(), piece.size);
    left.retain(|bit| {
        !taken
            .iter()
            .any(|gone| (gone.source, gone.index) == (bit.source, bit.index))
    });
    taken
}

fn places(packet: &Packet, lengths: &[usize]) -> Vec<Places> {
    let [data, parity] = packet.widths;
    let part = |source, symbols: usize, width: usize| {
        (0..symbols * width).map(move |index| Bit {
            source,
            index,
            width,
            piece: 0,
        })
    };
    let word = |&len: &usize| {
        part(Source::Data, len, data)
            .chain(part(Source::Parity, packet.parity, parity))
            .collect()
    };
    let mut left: Vec<Vec<Bit>> = lengths.iter().map(word).collect();
    let mut laid: Vec<(usize, Bit)> = Vec::new();
    for item in &packet.layout.0 {
        let count = if item.turns == Turns::Once {
            1
        } else {
            lengths.len()
        };
        let hand = |left: &mut Vec<Bit>| {
            let numbered = |(piece, taker)| {
                lay(taker, left, data)
                    .into_iter()
                    .map(move |bit| Bit { piece, ..bit })
            };
            item.pieces.iter().enumerate().flat_map(numbered).collect()
        };
        let mut hands: Vec<VecDeque<Bit>> = left[..count].iter_mut().map(hand).collect();
        let widths: HashSet<usize> = hands.iter().flatten().map(|bit| bit.width).collect();
        let turn = match (item.turns, Vec::from_iter(widths).as_slice()) {
            (Turns::Interleaved(Size::Symbols(count)), [width]) => Some(Size::Bits(count * width)),
            (Turns::Interleaved(size), _) => Some(size),
            _ => None,
        };
        while hands.iter().any(|hand| !hand.is_empty()) {
            for (block, hand) in hands.iter_mut().enumerate() {
                laid.extend(take(hand, turn).into_iter().map(|bit| (block, bit)));
            }
        }
    }
    let mut payload: Vec<_> = laid
        .iter()
        .filter(|(_, bit)| bit.source == Source::Data)
        .copied()
        .collect();
    if packet.by_blocks {
        payload.sort_by_key(|(block, bit)| (*block, bit.index));
    }
    let find = |list: &[(usize, Bit)], own: usize, source: Source| {
        let mut found: Vec<usize> = (0..list.len())
            .filter(|&at| (list[at].0, list[at].1.source) == (own, source))
            .collect();
        found.sort_by_key(|&at| list[at].1.index);
        found
    };
    let of_block = |block| Places {
        data: find(&laid, block, Source::Data),
        parity: find(&laid, block, Source::Parity),
        payload: find(&payload, block, Source::Data),
    };
    (0..lengths.len()).map(of_block).collect()
}

#[test]
fn the_model_lays_each_bit_by_the_rules() {
    let (rng, mut short) = (&mut seeded("layouts"), 0);
    for code in CODES[..8].iter().chain(&CODES[14..17]).cycle().take(400) {
        let subject = random_packet(rng, code, "", &[]);
        let packets = subject.codec().packets().unwrap();
        for missing in [0, rng.usize(..packets.packet.payload_len)] {
            if let Some(lengths) = packets.packet.lengths_without(missing) {
                let found = packets.blocks(packets.packet.len - missing).unwrap();
                assert!(
                    found == places(packets.packet, &lengths),
                    "{}",
                    subject.options.to_flags()
                );
                short += usize::from(missing > 0);
            }
        }
    }
    assert!(short > 50, "only {short} packets were short");
}
