//! Frames from the air, in the folder that `POLYCODE_LINKS` names.

use std::fs;

use polycode::polynomial_code;
use polycode_codegen::analysis::Viterbi;
use polycode_codegen::plan::{Goal, rules};
use serde_json::Value;

use crate::checks::signed;
use crate::harness::{Buffer, Call, Op, Status, Subject, Suite};

#[polynomial_code(preset = "ccsds-convolutional", calls = ["decoder"])]
struct Inner;
#[polynomial_code(preset = "ccsds-convolutional-dsn", calls = ["decoder"])]
struct InnerDsn;
#[polynomial_code(preset = "ccsds-255-223", calls = ["correct"])]
struct Outer;

const MARKER: [u8; 4] = [0x1a, 0xcf, 0xfc, 0x1d];

/// Each capture's soft values and its payload. A positive value is a 0, as the hard bits beside them show.
fn captures(name: &str) -> Vec<(Vec<i8>, Vec<u8>)> {
    let folder =
        std::env::var("POLYCODE_LINKS").expect("POLYCODE_LINKS must name the folder of links");
    let link: Value =
        serde_json::from_slice(&fs::read(format!("{folder}/{name}-link.json")).unwrap()).unwrap();
    let one = |check: &Value| {
        let soft: Vec<i8> = serde_json::from_value(check["soft"].clone()).unwrap();
        let hex = check["payload"].as_str().unwrap();
        let payload = (0..hex.len())
            .step_by(2)
            .map(|at| u8::from_str_radix(&hex[at..at + 2], 16).unwrap());
        (soft, payload.collect())
    };
    let all = Vec::from_iter(link["checks"].as_array().unwrap().iter().map(one));
    assert!(!all.is_empty());
    all
}

/// The block after the marker, without the randomiser's sequence.
fn block(bits: &[u8]) -> Vec<u8> {
    let bytes = |bits: &[u8]| {
        Vec::from_iter(
            bits.chunks(8)
                .map(|bits| bits.iter().fold(0, |byte, bit| byte << 1 | bit)),
        )
    };
    let mut sequence = vec![1; 8];
    for at in 8..bits.len() {
        sequence.push(sequence[at - 1] ^ sequence[at - 3] ^ sequence[at - 5] ^ sequence[at - 8]);
    }
    assert_eq!(bytes(&bits[..32]), MARKER);
    bytes(&bits[32..])
        .iter()
        .zip(bytes(&sequence))
        .map(|(byte, mask)| byte ^ mask)
        .collect()
}

#[test]
#[ignore = "needs the captures"]
fn satellite_captures_give_their_payloads() {
    macro_rules! decided {
        ($decoder:ty) => {
            |soft: &[i8]| {
                let (mut decoder, mut bits) =
                    (<$decoder>::new(), vec![0; soft.len() + <$decoder>::DELAY]);
                let count = decoder.update(soft, &mut bits).unwrap();
                let rest = decoder.finish(&mut bits[count..]).unwrap();
                bits[..count + rest].to_vec()
            }
        };
    }
    type Decode = fn(&[i8]) -> Vec<u8>;
    let links: [(_, _, Decode); 2] = [
        (
            "ccsds-concatenated",
            "ccsds-convolutional",
            decided!(InnerDecoder),
        ),
        (
            "ccsds-concatenated-dsn",
            "ccsds-convolutional-dsn",
            decided!(InnerDsnDecoder),
        ),
    ];
    assert_eq!((Inner::K, InnerDsn::K), (8192, 8192));
    let (mut subjects, mut outer) = (
        Vec::new(),
        Subject::parse("preset=ccsds-255-223 calls=correct"),
    );
    for (link, preset, decode) in links {
        for (soft, payload) in captures(link) {
            let mut word = block(&decode(&soft));
            let (data, parity) = word.split_at_mut(223);
            Outer::correct(data, parity.try_into().unwrap()).unwrap();
            assert_eq!(word[..223], payload);
        }
        // Every output must give the bits that the model does, and then the payload from those.
        for goal in ["", "optimize=size"] {
            let mut subject = Subject::parse(&format!("preset={preset} calls=decoder {goal}"));
            let (trellis, is_fast) = (
                subject.trellis().clone(),
                subject.plan().goal == Goal::Speed,
            );
            let model = Viterbi {
                code: &trellis.code,
                rules: rules(&trellis, is_fast),
            };
            for (soft, payload) in captures(link) {
                let bits = Vec::from_iter(model.decode_stream(&soft).into_iter().map(u8::from));
                let call = Call::new(Op::Endure)
                    .input(signed(&[]))
                    .input(Buffer::sizes(&[0]))
                    .input(signed(&soft));
                subject.calls.push(
                    call.output(Buffer::bytes(&bits))
                        .gives(Status::Count(bits.len())),
                );

                let (word, parity) = (
                    block(&bits),
                    outer
                        .codec()
                        .parity(&Vec::from_iter(payload.iter().map(|&byte| byte.into()))),
                );
                let sent = [
                    payload,
                    parity.unwrap().iter().map(|&symbol| symbol as u8).collect(),
                ];
                let errors = word
                    .iter()
                    .zip(sent.concat())
                    .filter(|(found, sent)| **found != *sent)
                    .count();
                let call = Call::new(Op::Correct)
                    .changes(Buffer::bytes(&word[..223]), Buffer::bytes(&sent[0]));
                outer.calls.push(
                    call.changes(Buffer::bytes(&word[223..]), Buffer::bytes(&sent[1]))
                        .gives(Status::Count(errors)),
                );
            }
            subjects.push(subject);
        }
    }
    subjects.push(outer);
    Suite::new("links", subjects).check_at_the_top();
}
