//! Under `calls`, each call alone compiles without a warning and is right.

use polycode_codegen::options::{Calls, Key, Value};

use crate::checks::{Effort, SAMPLED, suite};
use crate::chosen::{one_of_each_method, presets, subjects};
use crate::harness::{Language, Op, Subject};

/// The name in `calls` that an operation needs, if any.
fn call_of(op: Op) -> Option<&'static str> {
    Some(match op {
        Op::Constants
        | Op::Burst
        | Op::Generator
        | Op::SelfTest
        | Op::PacketLengths
        | Op::FrameBits
        | Op::Limits => {
            return None;
        }
        Op::Protect => "protect",
        Op::Repair => "repair",
        Op::RepairEach => "repair_each",
        Op::RepairWithErasures => "repair_with_erasures",
        Op::Extract => "extract",
        Op::Tables | Op::Arithmetic | Op::Membership => "field",
        Op::Encode | Op::EncodeOneAtCompileTime => "encode",
        Op::TryEncode => "try_encode",
        Op::Syndrome => "syndrome",
        Op::Decode => "decode",
        Op::EncodeSlice => "encode_slice",
        Op::DecodeSlice => "decode_slice",
        Op::EncodeFrame => "encode_frame",
        Op::DecodeFrame => "decode_frame",
        Op::DecodeSoft => "decode_soft",
        Op::FrameSyndromes | Op::BlockSyndromes => "syndromes",
        Op::Parity | Op::ParityInto => "parity",
        Op::Correct | Op::CorrectAny => "correct",
        Op::CorrectWithin => "correct_within",
        Op::Shape => "shape",
        Op::ProtectAs => "protect_as",
        Op::RepairAs => "repair_as",
        Op::ExtractAs => "extract_as",
        Op::CorrectWithErasures => "correct_with_erasures",
        Op::EncodeBits => "encode_bits",
        Op::DecodeBits => "decode_bits",
        Op::DecodeSoftBits => "decode_soft_bits",
        Op::BitEncoder | Op::SymbolEncoder | Op::EncodeStream => "encoder",
        Op::BitDecoder | Op::SymbolDecoder | Op::DecodeStream | Op::Endure => "decoder",
    })
}

/// Drops the operations that the subject's `calls` leave out.
pub fn keep_listed(subject: &mut Subject) {
    let listed = subject.plan().calls;
    let is_there = |op| call_of(op).is_none_or(|call| listed.names().any(|name| name == call));
    let has_frames = listed.meets(Calls::ENCODE_BITS | Calls::BIT_DECODERS);
    subject
        .calls
        .retain(|call| is_there(call.op) && (has_frames || call.op != Op::FrameBits));
}

/// Checks one codec for each call that each code has.
fn check_each_alone(name: &str, codes: Vec<Subject>) {
    let mut all = suite(
        name,
        codes,
        Effort {
            rounds: 4,
            ..SAMPLED
        },
    );
    let alone = |whole: &Subject| {
        let one = |call: &str| {
            let is_own = |op| call_of(op) == Some(call) || op == Op::SelfTest;
            let calls: Vec<_> = whole
                .calls
                .iter()
                .filter(|one| is_own(one.op))
                .cloned()
                .collect();
            let mut languages = calls
                .iter()
                .filter(|one| one.op != Op::SelfTest)
                .map(|one| one.only);
            languages.clone().next()?;
            // C lacks some of Rust's calls, and refuses a list of nothing else.
            let in_c = languages.any(|only| only != Some(Language::Rust));
            let listed = if call == "repair_each" {
                "repair_each,repair".into()
            } else if in_c {
                call.into()
            } else {
                format!("{call},encode_frame")
            };
            let mut options = whole.options.without(Key::Soft);
            options.set("calls", Value::Text(listed)).unwrap();
            Some(Subject {
                options,
                calls,
                model: whole.model.clone(),
            })
        };
        Calls::ALL.names().filter_map(one).collect::<Vec<_>>()
    };
    all.subjects = all.subjects.iter().flat_map(alone).collect();
    all.check();
}

#[test]
fn each_call_of_each_shape() {
    let codes = [
        "g=0xb n=7",
        "preset=pocsag optimize=size soft",
        "family=bch m=9 t=3 n=300 optimize=size soft",
        "family=reed-solomon m=4 n=15 k=9 xor=erased portable blocks=2",
        "preset=micro-qr n=30 optimize=size",
        "taps=0o23,0o35 puncture=11,10 k=40 optimize=size",
    ];
    check_each_alone("calls", subjects(&codes, "self_test"));
}

#[test]
#[ignore = "takes minutes"]
fn wide_each_call_of_the_presets() {
    let presets = presets(&["", "optimize=size", "table_budget=100000"]);
    check_each_alone("calls-presets", one_of_each_method(presets));
}
