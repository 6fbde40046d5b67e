use std::collections::HashSet;

use super::{Preset, letters};
use crate::options::{OptionError, RawOptions, Value};

/// The options that a preset and some others resolve to, as flags.
fn beside(preset: &str, others: &[(&str, &str)]) -> Result<String, OptionError> {
    let mut raw = RawOptions::new();
    for (name, text) in [("preset", preset)].iter().chain(others) {
        raw.set(name, Value::Text((*text).to_owned()))?;
    }
    Ok(raw.resolve()?.to_raw().to_flags())
}

#[test]
fn every_entry_is_complete_and_has_its_own_name() {
    let mut names = HashSet::new();
    for preset in Preset::all() {
        let name = preset.name;
        assert!(
            name.bytes()
                .all(|b| matches!(b, b'a'..=b'z' | b'0'..=b'9' | b'-')),
            "{name}"
        );
        assert!(
            names.insert(letters(name)),
            "{name} is too like another name"
        );
        for text in [preset.title, preset.standard, preset.check, preset.origin] {
            assert!(!text.is_empty(), "{name}");
        }
        let own = preset.options().canonical().unwrap();
        assert_eq!(beside(name, &[]), Ok(own.to_flags()));
    }
    assert!(names.len() >= 50);
}

#[test]
fn a_misspelt_name_gets_a_suggestion() {
    assert_eq!(Preset::find("Golay_24").unwrap().name, "golay24");
    for (typed, meant) in [
        ("pocsga", "pocsag"),
        ("ccsds-255-232", "ccsds-255-223"),
        ("gsm", "gsm-fire"),
    ] {
        assert!(
            Preset::find(typed)
                .unwrap_err()
                .help
                .contains(&format!("\"{meant}\"")),
            "{typed}"
        );
    }
}

#[test]
fn options_beside_a_preset_displace_what_they_contradict() {
    const DVB: &str = "--field 0x11d --first-root 0";
    let cases: [(_, &[_], String); 11] = [
        ("golay23", &[("k", "8")], "--g 0xc75 --k 8".into()),
        (
            "golay23",
            &[("extended", "true")],
            "--g 0xc75 --n 24 --extended".into(),
        ),
        (
            "mpt1327",
            &[("extended", "false")],
            "--g 0xe815 --n 63 --xor 0x1".into(),
        ),
        (
            "rds-a",
            &[("t", "1")],
            "--g 0x5b9 --n 26 --t 1 --xor 0xfc".into(),
        ),
        (
            "nand-bch8",
            &[("n", "2152")],
            "--family bch --n 2152 --field 0x201b --t 8".into(),
        ),
        (
            "nand-bch8",
            &[("m", "14")],
            "--family bch --k 4096 --m 14 --t 8".into(),
        ),
        (
            "nand-bch8",
            &[("g", "0x201b")],
            "--g 0x201b --k 4096".into(),
        ),
        ("p25-hamming10", &[("g", "10011")], "--g 0x13".into()),
        (
            "dvb",
            &[("k", "100")],
            format!("--family reed-solomon --n 116 --k 100 {DVB}"),
        ),
        (
            "dvb",
            &[("n", "255"), ("m", "8")],
            format!("--family reed-solomon --n 255 --k 239 --m 8 {DVB}"),
        ),
        (
            "dvb",
            &[("n", "50"), ("k", "40")],
            format!("--family reed-solomon --n 50 --k 40 {DVB}"),
        ),
    ];
    for (preset, others, expected) in cases {
        assert_eq!(beside(preset, others), Ok(expected));
    }
    assert!(
        beside("dvb", &[("n", "16")])
            .unwrap_err()
            .message
            .contains("n - k is 16")
    );
}
