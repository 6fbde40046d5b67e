//! Captured and published frames and flash pages, from the files that `POLYCODE_PACKETS` and `POLYCODE_PAGES` name.

use polycode_codegen::analysis::BlockOutcome;
use polycode_codegen::options::Preset;
use serde_json::Value as Json;

use crate::checks::{most_errors, repair_calls};
use crate::conformance::{identity, options};
use crate::harness::{Buffer, Call, Op, Status, Subject, Suite};

fn cases() -> Vec<(Json, Subject)> {
    let read = |variable: &str| -> Vec<Json> {
        let path = std::env::var(variable)
            .unwrap_or_else(|_| panic!("{variable} must name a file of cases"));
        let text = std::fs::read(&path).unwrap_or_else(|error| panic!("{path}: {error}"));
        serde_json::from_slice(&text).unwrap()
    };
    let with_subject = |case: Json| {
        let subject = Subject::new(options(&case))
            .unwrap_or_else(|error| panic!("{}: {error}", case["name"]));
        (case, subject)
    };
    let cases = ["POLYCODE_PACKETS", "POLYCODE_PAGES"].map(read).concat();
    cases.into_iter().map(with_subject).collect()
}

fn calls(subject: &Subject, check: &Json) -> Vec<Call> {
    let bytes = |key: &str| -> Option<Vec<u8>> {
        let pairs = check[key].as_str()?.as_bytes().chunks(2);
        Some(
            pairs
                .map(|pair| u8::from_str_radix(str::from_utf8(pair).unwrap(), 16).unwrap())
                .collect(),
        )
    };
    let (packet, payload) = (bytes("packet").unwrap(), bytes("payload").unwrap());
    let packets = subject.codec().packets().unwrap();
    let blocks = packets.blocks(packet.len()).unwrap();
    if let Some(lengths) = check["lengths"].as_array() {
        let found = blocks
            .iter()
            .map(|block| block.data.len() / packets.packet.widths[0]);
        assert!(found.eq(lengths.iter().map(|len| len.as_u64().unwrap() as usize)));
    }
    // Only the skipped bits are right before the call.
    let mut before = packet.clone();
    for &bit in blocks
        .iter()
        .flat_map(|block| block.data.iter().chain(&block.parity))
    {
        before[bit / 8] ^= packets.mask(bit);
    }
    let mut calls = repair_calls(
        &packet,
        &packet,
        None,
        &vec![BlockOutcome::Corrected(0); blocks.len()],
    );
    let [whole, part] = [&packet, &payload].map(|bytes| Buffer::bytes(bytes));
    calls.push(
        Call::new(Op::Protect)
            .input(part.clone())
            .changes(Buffer::bytes(&before), whole.clone()),
    );
    calls.push(Call::new(Op::Extract).input(whole.clone()).output(part));
    if let Some(received) = bytes("received") {
        let errors = Status::Count(check["errors"].as_u64().unwrap() as usize);
        calls.push(
            Call::new(Op::Repair)
                .changes(Buffer::bytes(&received), whole)
                .gives(errors),
        );
    }
    calls.extend(most_errors(subject.codec(), &packet));
    calls
}

#[test]
#[ignore = "needs POLYCODE_PACKETS"]
fn every_frame_holds_in_every_output() {
    let with_calls = |(case, mut subject): (Json, Subject)| {
        let checks = case["checks"].as_array().unwrap().iter();
        subject.calls = checks.flat_map(|check| calls(&subject, check)).collect();
        subject
    };
    Suite::new(
        "packets-real",
        cases().into_iter().map(with_calls).collect(),
    )
    .check_at_the_top();
}

#[test]
#[ignore = "needs POLYCODE_PACKETS"]
fn every_published_format_has_a_preset() {
    let framed = Preset::all().iter().filter(|preset| preset.is_packet());
    let presets: Vec<String> = framed
        .map(|preset| identity(&Subject::parse(&format!("preset={}", preset.name))))
        .collect();
    for (case, subject) in cases() {
        let is_published = case["sources"][0] != "computed from the definitions";
        assert!(
            !is_published || presets.contains(&identity(&subject)),
            "{}",
            case["name"]
        );
    }
}
