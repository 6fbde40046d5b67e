//! The words of presets give their messages back.

use polycode_codegen::options::{Key, Preset};
use serde_json::Value;

use super::{column, decoded, identify, recovered, reversed, samples, sent};

/// A message in bits or hex as a number, since a word and a block are printed differently.
fn digits(message: &str) -> String {
    let digits = message.trim_start_matches("0x").trim_start_matches('0');
    digits.to_owned()
}

fn names(answer: &Value, preset: &Preset) -> bool {
    answer["presets"]
        .as_array()
        .unwrap()
        .contains(&preset.name.into())
}

fn assert_found(preset: &Preset) {
    let options = preset.options();
    let symbols = preset.is_packet() || options.get(Key::FirstRoot).is_some();
    for format in ["--format hex", "--format bits"] {
        let (messages, words) = sent(&format!("--preset {} {format}", preset.name), 40);
        let found = identify(&words);
        assert!(names(&found, preset), "{} {format}: {found}", preset.name);
        let read = column(&decoded(&found, &words), "message");
        let same = read
            .iter()
            .map(|m| digits(m))
            .eq(messages.iter().map(|m| digits(m)));
        assert!(same, "{} {format}: {found}", preset.name);

        if words[0].len() > 1000 {
            // Another spelling of so long a word shows nothing new, and takes seconds.
            return;
        }
        let polynomial = !symbols && found["options"]["g"].is_string();
        if polynomial && format.ends_with("bits") {
            let found = identify(&reversed(&words));
            let mut all = found["alternatives"]
                .as_array()
                .unwrap()
                .iter()
                .chain([&found]);
            assert!(
                all.any(|answer| names(answer, preset)),
                "{}: {found}",
                preset.name
            );
        }
    }
}

#[test]
fn one_preset_of_each_kind_is_found() {
    for name in [
        "golay23-ae3",
        "mpt1327",
        "rds-b",
        "ais-fcs",
        "teletext-8-4",
        "opentitan-hsiao-39-32-inverted",
        "p25-24-12",
        "dmr-voice-header",
        "aztec-mode-compact",
        "qr-3q-symbol",
    ] {
        assert_found(Preset::find(name).unwrap());
    }
}

#[test]
#[ignore = "needs an optimised build"]
fn presets_are_found() {
    let step = if crate::is_wide() { 1 } else { 10 };
    Preset::fixed().step_by(step).for_each(assert_found);
}

#[test]
fn flex_words_may_have_their_first_bit_lowest() {
    let mut words = ["926eace7", "bd528b29", "819c177e"]
        .map(String::from)
        .to_vec();
    for bits in reversed(&samples("--preset flex", 37)) {
        words.push(format!("{:08x}", u32::from_str_radix(&bits, 2).unwrap()));
    }
    let message = |word: &String| {
        format!(
            "{:#08x}",
            u32::from_str_radix(word, 16).unwrap() & 0x1f_ffff
        )
    };
    let messages: Vec<String> = words.iter().map(message).collect();
    assert_eq!(messages[..3], ["0x0eace7", "0x128b29", "0x1c177e"]);
    assert_eq!(recovered(&words, &messages)["options"]["reflect"], true);
}
