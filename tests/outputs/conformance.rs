//! Published known answers, from the folder that `POLYCODE_VECTORS` names.

use std::fs;

use polycode_codegen::algebra::Poly;
use polycode_codegen::code::{BinaryCode, Code, pack_bits};
use polycode_codegen::options::{Preset, RawOptions, Value};
use serde_json::Value as Json;

use crate::harness::tools::{self, flags, inspect, polycode};
use crate::harness::{Buffer, Call, Language, Op, Status, Subject, Suite, UNWRITTEN, rust};

fn cases() -> Vec<Json> {
    let folder = std::env::var("POLYCODE_VECTORS")
        .expect("POLYCODE_VECTORS must name the folder of known answers");
    let entries = fs::read_dir(&folder).unwrap_or_else(|error| panic!("{folder}: {error}"));
    let mut files: Vec<_> = entries.map(|entry| entry.unwrap().path()).collect();
    files.retain(|path| {
        path.extension()
            .is_some_and(|extension| extension == "json")
    });
    files.sort();
    assert!(!files.is_empty(), "{folder} holds no JSON file");
    let read = |path| serde_json::from_slice::<Vec<Json>>(&fs::read(path).unwrap()).unwrap();
    files.iter().flat_map(read).collect()
}

pub fn options(case: &Json) -> RawOptions {
    fn value(json: &Json) -> Value {
        match json {
            Json::String(text) => Value::Text(text.clone()),
            Json::Bool(switch) => Value::Bool(*switch),
            Json::Array(items) => Value::List(items.iter().map(value).collect()),
            number => Value::Integer(number.to_string()),
        }
    }
    let mut options = RawOptions::new();
    for (key, json) in case["options"].as_object().unwrap() {
        options.set(key, value(json)).unwrap();
    }
    options
}

fn accepted_cases() -> Vec<(Json, Subject)> {
    let accepted = cases()
        .into_iter()
        .filter(|case| case.get("refused").is_none());
    let with_subject = |case: Json| {
        let subject = Subject::new(options(&case))
            .unwrap_or_else(|error| panic!("{}: {error}", case["name"]));
        (case, subject)
    };
    accepted.map(with_subject).collect()
}

/// An `encode` or a `decode`, as a frame and, if the code has them, as a word.
fn word_calls(code: &BinaryCode, check: &Json) -> Vec<Call> {
    let (n, k) = (code.n, code.k);
    let bits = |key: &str, len: usize| {
        let (bits, given) = code.order.parse_bits(check[key].as_str()?).unwrap();
        assert_eq!(given, len, "{check}");
        Some(bits)
    };
    let frame = |bits: &Poly, len| Buffer::bytes(&pack_bits(bits, len, code.bit_order));
    let word = |bits: &Poly, len: usize| Buffer::new(len.min(128), bits.to_u128());
    let (as_frame, as_word) = match (bits("codeword", n), bits("received", n), bits("message", k)) {
        (Some(codeword), None, Some(message)) => (
            Call::new(Op::EncodeFrame)
                .input(frame(&message, k))
                .output(frame(&codeword, n)),
            Call::new(Op::Encode)
                .input(word(&message, k))
                .output(word(&codeword, n)),
        ),
        (None, Some(received), message) => {
            let as_frame = Call::new(Op::DecodeFrame).input(frame(&received, n));
            let as_word = Call::new(Op::Decode).input(word(&received, n));
            if let Some(message) = message {
                let errors = check["errors"].as_u64().unwrap() as u8;
                let as_frame = as_frame
                    .output(frame(&message, k))
                    .gives(Status::Count(errors.into()));
                (
                    as_frame,
                    as_word
                        .output(word(&message, k))
                        .output(Buffer::bytes(&[errors])),
                )
            } else {
                let as_word = as_word
                    .input(Buffer::new(k.min(128), [UNWRITTEN]))
                    .output(Buffer::bytes(&[255]));
                let as_frame = as_frame.input(Buffer::unwritten(8, k.div_ceil(8)));
                (
                    as_frame.fails(Status::Uncorrectable),
                    as_word.gives(Status::Count(1)),
                )
            }
        }
        _ => panic!("{check} lacks a word"),
    };
    match n {
        ..=64 => vec![as_frame, as_word],
        65..=128 => vec![as_frame, as_word.only(Language::Rust)],
        _ => vec![as_frame],
    }
}

/// A `parity` or a `correct`.
fn block_call(subject: &Subject, check: &Json) -> Call {
    let codec = subject.codec();
    let (bits, parity_len) = match &codec.code {
        Code::Binary(code) => (8, (code.n - code.k).div_ceil(8)),
        Code::ReedSolomon(code) => (code.roots.field.m().next_multiple_of(8), code.n - code.k),
    };
    let symbols = |key: &str| -> Option<Vec<u16>> {
        let digits = check[key].as_str()?.as_bytes().chunks(bits / 4);
        Some(
            digits
                .map(|digits| u16::from_str_radix(str::from_utf8(digits).unwrap(), 16).unwrap())
                .collect(),
        )
    };
    let buffer = |symbols: &[u16]| Buffer::new(bits, symbols.to_vec());
    let (mut data, mut parity) = (
        symbols("data").unwrap(),
        symbols("parity").unwrap_or(vec![0; parity_len]),
    );
    let call = if check["op"] == "parity" {
        Call::new(Op::Parity)
            .input(buffer(&data))
            .output(buffer(&parity))
    } else {
        let erasures: Option<Vec<usize>> =
            serde_json::from_value(check["erasures"].clone()).unwrap();
        let (received, received_parity, fixed) = (buffer(&data), buffer(&parity), symbols("fixed"));
        // The files do not list the repaired parity, so it comes from the model.
        let outcome = codec.correct(&mut data, &mut parity, erasures.as_deref().unwrap_or(&[]));
        assert_eq!(
            outcome.ok().map(|_| &data),
            fixed.as_ref(),
            "the model on {check}"
        );
        let call = Call::new(if erasures.is_some() {
            Op::CorrectWithErasures
        } else {
            Op::Correct
        });
        let call = call
            .changes(received, buffer(&data))
            .changes(received_parity, buffer(&parity));
        let call = erasures
            .iter()
            .map(|erasures| Buffer::sizes(erasures))
            .fold(call, Call::input);
        call.gives(fixed.map_or(Status::Uncorrectable, |_| {
            Status::Count(check["errors"].as_u64().unwrap() as usize)
        }))
    };
    if check["bad_argument"] == true {
        call.fails(Status::AnyMisuse)
    } else {
        call
    }
}

#[test]
#[ignore = "needs POLYCODE_VECTORS"]
fn every_check_holds_in_every_output() {
    let mut subjects: Vec<Subject> = Vec::new();
    for (case, mut subject) in accepted_cases() {
        for check in case["checks"].as_array().into_iter().flatten() {
            let calls = match (check["op"].as_str().unwrap(), &subject.codec().code) {
                ("encode" | "decode", Code::Binary(code)) => word_calls(code, check),
                ("parity" | "correct", _) => vec![block_call(&subject, check)],
                (op, _) => panic!("{}: unknown op {op}", case["name"]),
            };
            subject.calls.extend(calls);
        }
        match subjects
            .iter_mut()
            .find(|same| same.options == subject.options)
        {
            Some(same) => same.calls.extend(subject.calls),
            None => subjects.push(subject),
        }
    }
    let checks: usize = subjects.iter().map(|subject| subject.calls.len()).sum();
    println!("{checks} calls on {} codes", subjects.len());
    Suite::new("conformance", subjects).check_at_the_top();
}

#[test]
#[ignore = "needs POLYCODE_VECTORS"]
fn inspect_reports_what_is_expected() {
    for (case, subject) in accepted_cases() {
        let report = inspect(&subject.options);
        for (key, expected) in case["expect"].as_object().unwrap() {
            assert_eq!(&report[key], expected, "{key} of {}", case["name"]);
        }
    }
}

#[test]
#[ignore = "needs POLYCODE_VECTORS"]
fn bad_options_are_refused_by_every_output() {
    let folder = tools::folder("refused");
    for case in cases() {
        let Some(words) = case["refused"].as_array() else {
            continue;
        };
        let generate = |language| {
            let mut command = polycode();
            command
                .args(["generate", "--name", "refused", "--lang", language])
                .args(flags(&options(&case)));
            let output = command.current_dir(&folder).output().unwrap();
            assert_eq!(output.status.code(), Some(2), "{}", case["name"]);
            output
        };
        let source = folder.join("attribute.rs");
        fs::write(
            &source,
            format!(
                "#[polycode::polynomial_code({})] struct A; fn main() {{}}",
                options(&case).to_attribute()
            ),
        )
        .unwrap();
        let expanded = rust::compiler(&source, rust::Output::Macro)
            .arg("--error-format=short")
            .output()
            .unwrap();
        for output in [generate("c"), generate("rust"), expanded] {
            let message = String::from_utf8(output.stderr).unwrap();
            let has = |word: &str| {
                message
                    .split(|c: char| !c.is_alphanumeric() && c != '_')
                    .any(|part| part == word)
            };
            let holds = |words: &Json| words.as_str().unwrap().split(' ').all(has);
            assert!(
                !output.status.success() && words.iter().all(holds),
                "{}: {message}",
                case["name"]
            );
        }
    }
}

/// All that decides which words a code sends and accepts.
pub fn identity(subject: &Subject) -> String {
    let codec = subject.codec();
    let code = match &codec.code {
        Code::Binary(code) => format!(
            "{:?}",
            (
                &code.form,
                &code.mask,
                code.erased,
                code.order,
                code.bit_order
            )
        ),
        Code::ReedSolomon(code) => format!(
            "{:?}",
            (
                code.roots.field.polynomial(),
                &code.generator,
                &code.mask,
                code.dual_basis,
                code.bit_order
            )
        ),
    };
    // A preset may fix the length, or tell blank flash, and still have the same packets.
    let packets = codec.packets();
    let places = packets.map(|packets| packets.blocks(packets.packet.len));
    format!(
        "{:?}",
        (
            codec.code.n(),
            codec.code.k(),
            codec.t,
            codec.burst,
            code,
            places
        )
    )
}

#[test]
#[ignore = "needs POLYCODE_VECTORS"]
fn a_preset_is_the_case_of_its_name() {
    let mut compared = 0;
    for (case, subject) in accepted_cases() {
        if let Some(preset) = Preset::fixed().find(|preset| case["name"] == preset.name) {
            assert_eq!(
                identity(&Subject::parse(&format!("preset={}", preset.name))),
                identity(&subject),
                "{}",
                preset.name
            );
            compared += 1;
        }
    }
    assert!(compared >= 50, "only {compared} cases have a preset");
}
