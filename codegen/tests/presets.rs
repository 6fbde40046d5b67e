//! Each preset against its check value, and the manual against the catalogue.

use std::fmt::Write;
use std::{env, fs};

use polycode_codegen::algebra::Poly;
use polycode_codegen::analysis::Codec;
use polycode_codegen::code::Code;
use polycode_codegen::options::{Order, Preset, RawOptions, Value, parse_polynomial};

fn codec(preset: &Preset, mut options: RawOptions) -> Codec {
    options
        .set("preset", Value::Text(preset.name.to_owned()))
        .unwrap();
    let codec = options.resolve().and_then(|options| Codec::new(&options));
    codec.unwrap_or_else(|error| panic!("{}: {error}", preset.name))
}

/// Reads a block of the catalogue, at `digits` hex digits a symbol.
fn block(text: &str, digits: usize) -> Vec<u16> {
    let symbol = |hex: &str| u16::from_str_radix(hex, 16).unwrap();
    let piece = |piece: &str| -> Vec<u16> {
        if let Some((value, count)) = piece.split_once('*') {
            vec![symbol(value); count.parse().unwrap()]
        } else if let Some((first, last)) = piece.split_once("..") {
            (symbol(first)..=symbol(last)).collect()
        } else {
            (0..piece.len())
                .step_by(digits)
                .map(|at| symbol(&piece[at..at + digits]))
                .collect()
        }
    };
    text.split(',').flat_map(piece).collect()
}

fn word(text: &str) -> Poly {
    parse_polynomial(text, Order::Descending).unwrap()
}

#[test]
fn every_preset_gives_its_check_value() {
    for preset in Preset::all() {
        let codec = codec(preset, RawOptions::new());
        let size = format!("({}, {})", codec.code.n(), codec.code.k());
        assert!(preset.title.contains(&size), "{} is {size}", preset.name);
        match (
            &preset.check.split(' ').collect::<Vec<_>>()[..],
            &codec.code,
        ) {
            (["encode", message, codeword], Code::Binary(code)) => {
                assert_eq!(
                    code.encode(&word(message)),
                    word(codeword),
                    "{}",
                    preset.name
                );
            }
            (["parity", data, parity], code) => {
                let wide = matches!(code, Code::ReedSolomon(code) if code.roots.field.m() > 8);
                let digits = if wide { 4 } else { 2 };
                assert_eq!(
                    codec.parity(&block(data, digits)).unwrap(),
                    block(parity, digits),
                    "{}",
                    preset.name
                );
            }
            _ => panic!("{} has no check value", preset.name),
        }
    }
}

#[test]
fn detecting_only_keeps_the_code() {
    let mut detect = RawOptions::new();
    detect.set("t", Value::Text("0".to_owned())).unwrap();
    for preset in Preset::all() {
        let [own, detector] =
            [RawOptions::new(), detect.clone()].map(|beside| codec(preset, beside));
        let facts = |codec: &Codec| (codec.code.n(), codec.code.k(), codec.parity(&[1]).ok());
        assert_eq!((detector.t, detector.burst), (0, None), "{}", preset.name);
        assert_eq!(facts(&detector), facts(&own), "{}", preset.name);
    }
}

fn table() -> String {
    let mut table =
        "| Preset | Code | Standard | Options | Note |\n| --- | --- | --- | --- | --- |\n"
            .to_owned();
    for preset in Preset::all() {
        let options = preset.options();
        let spell = |(key, value): (_, &Value)| match value {
            Value::List(rows) => format!("{key} of {} rows", rows.len()),
            _ => format!("{key} = {}", value.text()),
        };
        let options = options.iter().map(spell).collect::<Vec<_>>().join(", ");
        let Preset {
            name,
            title,
            standard,
            note,
            ..
        } = preset;
        writeln!(
            table,
            "| `{name}` | {title} | {standard} | {options} | {note} |"
        )
        .unwrap();
    }
    table
}

#[test]
fn the_manual_lists_the_catalogue() {
    const HEADING: &str = "## The catalogue\n\n";
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/presets.md");
    let page = fs::read_to_string(path).unwrap().replace("\r\n", "\n");
    let (introduction, listed) = page.split_once(HEADING).unwrap();
    if env::var_os("POLYCODE_BLESS").is_some() {
        fs::write(path, [introduction, HEADING, &table()].concat()).unwrap();
    } else {
        assert!(
            listed == table(),
            "docs/presets.md is stale: run this test with POLYCODE_BLESS=1"
        );
    }
}
