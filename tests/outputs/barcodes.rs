//! Barcodes from other encoders, at every size.

use std::process::Command;

use polycode_codegen::code::Shape;
use serde_json::Value;

use crate::checks::{sent_block, sent_packet};
use crate::harness::tools::{ROOT, run};
use crate::harness::{Model, Subject, Suite};

const PRESETS: [(&str, usize); 8] = [
    ("qr", 160),
    ("micro-qr", 8),
    ("data-matrix", 48),
    ("pdf417", 9),
    ("aztec-6", 1),
    ("aztec-8", 1),
    ("aztec-10", 1),
    ("aztec-12", 1),
];

fn numbers(list: &Value) -> Vec<u16> {
    serde_json::from_value(list.clone()).unwrap()
}

#[test]
#[ignore = "needs the tools of .ci/install"]
fn every_size_matches_and_is_repaired() {
    let listing = run(Command::new("python3").arg(format!("{ROOT}/tests/barcodes.py")));
    let symbols: Vec<Value> = serde_json::from_str(&listing).unwrap();
    let subject = |(preset, count): (&str, usize)| {
        let mut subject = Subject::parse(&format!("preset={preset}"));
        let Model::Flexible(code) = &subject.model else {
            panic!("{preset} has one size")
        };
        let own = Vec::from_iter(symbols.iter().filter(|symbol| symbol["preset"] == preset));
        assert!(
            own.len() == count && [0, count].contains(&code.shapes().len()),
            "{preset}"
        );
        for symbol in own {
            let (payload, packet) = (numbers(&symbol["payload"]), numbers(&symbol["packet"]));
            subject.calls.extend(match symbol["reserve"].as_u64() {
                Some(reserve) => {
                    sent_block(code, &payload, &packet[payload.len()..], reserve as usize)
                }
                None => {
                    let key = [0, 1].map(|i| numbers(&symbol["key"])[i].into());
                    let shape: Shape = code.shape(key[0], key[1]).unwrap();
                    assert_eq!(
                        (shape.data, shape.packet_len()),
                        (payload.len(), Some(packet.len())),
                        "{key:?}"
                    );
                    sent_packet(code, (key, shape), &payload, &packet)
                }
            });
        }
        subject
    };
    Suite::new("barcodes", PRESETS.map(subject).into()).check_optimised();
}

/// The errors that ISO/IEC 18004 and 16022 state for a block, where that is less than half of its parity or that is odd.
#[test]
fn the_small_symbols_keep_parity_for_detection() {
    let stated: [(&str, &[[usize; 3]]); 3] = [
        (
            "qr",
            &[
                [1, 0, 2],
                [1, 1, 4],
                [1, 2, 6],
                [1, 3, 8],
                [2, 0, 4],
                [3, 0, 7],
            ],
        ),
        (
            "micro-qr",
            &[[1, 0, 0], [2, 0, 1], [2, 1, 2], [3, 0, 2], [4, 0, 3]],
        ),
        (
            "data-matrix",
            &[[10, 10, 2], [12, 12, 3], [8, 18, 3], [8, 32, 5]],
        ),
    ];
    for (preset, errors) in stated {
        let Model::Flexible(code) = Subject::parse(&format!("preset={preset}")).model else {
            panic!("{preset} has one size")
        };
        for (key, shape) in code.shapes() {
            let usable = errors
                .iter()
                .find(|entry| entry[..2] == key)
                .map_or(shape.parity, |entry| 2 * entry[2]);
            assert_eq!(shape.parity - shape.reserve, usable, "{preset} {key:?}");
        }
    }
}
