//! The working of packets, block by block.

use crate::algebra::Poly;
use crate::analysis::{BlockOutcome, Codec, Packets, Places};
use crate::code::{Code, ReedSolomonCode};

use super::{at_length, binary, reed_solomon, shortened_decoding};
use crate::cli::Report;
use crate::cli::words::Block;
use crate::cli::words::board::Board;

fn is_set(packets: Packets, bytes: &[u8], bit: usize) -> bool {
    bytes[bit / 8] & packets.mask(bit) != 0
}

/// The bits at some `places`, of which the first is the highest power.
fn bits(packets: Packets, bytes: &[u8], places: &[usize]) -> Poly {
    let powers = (0..places.len()).zip(places.iter().rev());
    let ones = powers.filter(|&(_, &bit)| is_set(packets, bytes, bit));
    Poly::from_exponents(ones.map(|(power, _)| power))
}

/// A Reed–Solomon block as `decode` would take it alone.
fn block(
    packets: Packets,
    code: &ReedSolomonCode,
    bytes: &[u8],
    places: &Places,
    erasures: &[usize],
) -> Block {
    let (m, widths) = (code.roots.field.m(), packets.packet.widths);
    let stored = places
        .data
        .chunks(widths[0])
        .chain(places.parity.chunks(widths[1]));
    let symbol = |places: &[usize]| {
        let value = bits(packets, bytes, &packets.highest_first(places)).low(m);
        code.bit_order
            .turn_symbol(value.ones().map(|bit| 1 << bit).sum(), m)
    };
    let erased = (0..).zip(stored.clone());
    let erased = erased.filter(|(_, bits)| bits.iter().any(|bit| erasures.contains(&(bit / 8))));
    Block {
        symbols: stored.map(symbol).collect(),
        data: places.data.len() / widths[0],
        erasures: erased.map(|(index, _)| index).collect(),
    }
}

fn each_block(packets: Packets, len: usize, working: impl Fn(usize, &Places) -> Report) -> Report {
    let (mut report, mut each) = (Report::default(), Vec::new());
    let blocks = packets.blocks(len).expect("the length fits its packets");
    for (index, places) in blocks.iter().enumerate() {
        report.line(format!(
            "{}Block {index}:",
            if index == 0 { "" } else { "\n" }
        ));
        each.push(report.append(working(index, places)));
    }
    report.set("workings", each);
    report
}

/// How the parity of each block in the `sent` packets comes about.
pub fn encoding(
    codec: &Codec,
    packets: Packets,
    payload: &[u8],
    sent: &[u8],
    board: Board,
) -> Report {
    each_block(packets, sent.len(), |_, places| match &codec.code {
        Code::Binary(code) => binary::encoding(
            &at_length(code, places.data.len()),
            &bits(packets, payload, &places.payload),
            board,
        ),
        Code::ReedSolomon(code) => {
            let block = block(packets, code, sent, places, &[]);
            reed_solomon::encoding(code, &block.symbols[..block.data], &block.symbols, board)
        }
    })
}

/// How each block came to its outcome in the `received` packets.
pub fn decoding(
    codec: &Codec,
    packets: Packets,
    received: &[u8],
    erasures: &[usize],
    outcomes: &[BlockOutcome],
    board: Board,
) -> Report {
    each_block(packets, received.len(), |index, places| {
        let is_fixed = outcomes[index] != BlockOutcome::Failed;
        match (&codec.code, outcomes[index]) {
            (_, BlockOutcome::Blank(_)) => {
                let mut report = Report::default();
                report.fact("blank", "at most t bits are zero, so it is erased flash");
                report
            }
            (Code::Binary(code), _) => {
                let word = bits(
                    packets,
                    received,
                    &[&places.data[..], &places.parity].concat(),
                );
                shortened_decoding(codec, code, &word, places.data.len(), is_fixed, board)
            }
            (Code::ReedSolomon(code), _) => reed_solomon::decoding(
                codec,
                code,
                &block(packets, code, received, places, erasures),
                board,
            ),
        }
    })
}
