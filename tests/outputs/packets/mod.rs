//! Packets: chosen formats, random ones, and real frames.

mod layouts;
mod real;

use fastrand::Rng;

use crate::checks::{Effort, SAMPLED, seeded, suite};
use crate::chosen::{PACKETS, subjects};
use crate::harness::Subject;

const QUICK: Effort = Effort {
    rounds: 4,
    ..SAMPLED
};

/// Small codes of every kind. The last few cannot be shortened.
const CODES: &[&str] = &[
    "family=rs m=8 n=14 k=10",
    "family=rs m=8 n=23 k=17 xor=erased",
    "family=rs m=4 n=13 k=9",
    "family=rs m=6 n=12 k=8 symbol_bits=8",
    "family=rs m=5 n=20 k=16 symbol_bits=7,5",
    "family=rs m=8 n=12 k=8 symbol_bits=4,8",
    "family=rs m=10 n=12 k=8 symbol_bits=8,10",
    "family=rs m=11 n=9 k=5",
    "family=bch m=7 t=2 k=80",
    "family=bch m=8 t=2 k=72 init=0xa5c3",
    "family=bch m=7 t=1 k=69 init=0x35 xor=0x11",
    "g=0x769 n=32 extended",
    "g=0x11021 k=32 init=0xffff",
    "g=0x5b9 n=26 burst=5",
    "g=0x11021 k=64 t=0",
    "g=0x1d1 systematic=false",
    "parity_masks=0x5b,0x6d,0x8e,0xf0 k=8",
    "preset=opentitan-hsiao-72-64",
    "preset=qr-format",
    "matrix=110100,011010,001101",
];

fn size(rng: &mut Rng) -> String {
    let unit = rng.choice(["bits", "bytes", "symbols"]).unwrap();
    format!(
        "{}{unit}",
        rng.usize(1..if unit == "bits" { 12 } else { 4 })
    )
}

/// Pieces with sizes, and then those that take what is left.
fn layout(rng: &mut Rng) -> String {
    let sources: &[&str] = if rng.bool() {
        &["parity", "skip"]
    } else {
        &["word", "data", "parity", "skip"]
    };
    let sized = |rng: &mut Rng| format!("{}{}", rng.choice(sources).unwrap(), size(rng));
    let mut pieces: Vec<String> = (0..rng.usize(..3)).map(|_| sized(rng)).collect();
    let rest: [&[&str]; 4] = [
        &["word"],
        &["data", "parity"],
        &["parity", "data"],
        &["data", "skip1byte", "word"],
    ];
    pieces.extend(
        rng.choice(rest)
            .unwrap()
            .iter()
            .map(|piece| piece.to_string()),
    );
    for piece in pieces.iter_mut().filter(|piece| !piece.starts_with("skip")) {
        *piece += if rng.u8(..4) == 0 { "+reversed" } else { "" };
    }
    let mut items = Vec::new();
    while !pieces.is_empty() {
        let list = pieces
            .drain(..rng.usize(1..=pieces.len()))
            .collect::<Vec<_>>()
            .join(",");
        items.push(match rng.u8(..4) {
            0 => list,
            1 => format!("each({list})"),
            2 => format!("interleaved({list})"),
            _ => format!("interleaved({list})by{}", size(rng)),
        });
    }
    items.join(",")
}

/// Draws until the options are valid, which takes a last `skip` that ends the packet on a byte.
fn random_packet(rng: &mut Rng, code: &str, always: &str, sometimes: &[&str]) -> Subject {
    let (bare, _) = code.split_once(" symbol_bits").unwrap_or((code, ""));
    let k = Subject::parse(bare).codec().code.k();
    loop {
        let count = rng.usize(1..6);
        let lengths = (0..count).map(|_| (k - rng.usize(..2) * rng.usize(..k.min(9))).to_string());
        let blocks = [
            format!("[{}]", lengths.collect::<Vec<_>>().join(",")),
            count.to_string(),
        ];
        let mut options = format!(
            "{code} {always} blocks={}",
            blocks[usize::from(rng.u8(..3) > 0)]
        );
        let order = rng
            .choice(["bit_order=lsb", "bit_order=low-nibble"])
            .unwrap();
        for option in [order, "payload=blocks", "blank"].iter().chain(sometimes) {
            options += &format!(" {}", if rng.u8(..3) == 0 { option } else { "" });
        }
        let layout = layout(rng);
        let ends = [
            "",
            ",skip1bit",
            ",skip2bits",
            ",skip3bits",
            ",skip4bits",
            ",skip5bits",
            ",skip6bits",
            ",skip7bits",
        ];
        let parse = |end| Subject::try_parse(&format!("{options} layout={layout}{end}")).ok();
        if let Some(subject) = ends.into_iter().find_map(parse) {
            return subject;
        }
    }
}

#[test]
fn chosen_formats() {
    let mut suite = suite("packets", subjects(PACKETS, "self_test"), QUICK);
    keep_packet_calls(&mut suite.subjects);
    suite.check();
}

/// Other tests hold the rest of these codes' calls.
fn keep_packet_calls(subjects: &mut [Subject]) {
    subjects
        .iter_mut()
        .for_each(|subject| subject.calls.retain(|call| call.op.is_on_packets()));
}

fn check_random(name: &str, rounds: usize) {
    let rng = &mut seeded(name);
    let draw = |code: &&str| {
        let of_symbols = code.contains("family=rs");
        let erasures = if of_symbols {
            ",repair_with_erasures"
        } else {
            ""
        };
        let goal = if rng.bool() {
            "optimize=size"
        } else {
            "portable"
        };
        random_packet(
            rng,
            code,
            &format!("{goal} calls=protect,repair,repair_each,extract{erasures}"),
            &["self_test"],
        )
    };
    let subjects: Vec<_> = CODES
        .iter()
        .cycle()
        .take(rounds * CODES.len())
        .map(draw)
        .collect();
    let mut suite = suite(name, subjects, QUICK);
    keep_packet_calls(&mut suite.subjects);
    suite.check();
}

#[test]
fn random_formats() {
    check_random("packets-random", 1);
}

#[test]
#[ignore = "takes a minute"]
fn wide_many_random_formats() {
    check_random("packets-many", 4);
}
