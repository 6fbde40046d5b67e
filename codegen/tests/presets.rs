//! Each preset against its check value, and the manual against the catalogue.

use std::fmt::Write;
use std::{env, fs};

use polycode_codegen::algebra::Poly;
use polycode_codegen::analysis::Codec;
use polycode_codegen::code::{Code, ConvolutionalCode, FlexibleCode};
use polycode_codegen::options::{Key, Order, Preset, RawOptions, Value, parse_polynomial};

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
    for preset in Preset::all().iter().filter(|preset| preset.is_flexible()) {
        let code = FlexibleCode::new(&preset.options().resolve().unwrap()).unwrap();
        let digits = if code.roots.field.m() > 8 { 4 } else { 2 };
        let parts = preset.check.strip_prefix("parity ").unwrap().split(' ');
        let [data, parity] = &Vec::from_iter(parts.map(|part| block(part, digits)))[..] else {
            panic!("{} has no check value", preset.name)
        };
        assert_eq!(
            &code.parity(data, parity.len()).unwrap(),
            parity,
            "{}",
            preset.name
        );
    }
    for preset in Preset::fixed() {
        let codec = codec(preset, RawOptions::new());
        let size = match &codec.packet {
            Some(packet) => format!(", {} bytes", packet.len),
            None => format!("({}, {})", codec.code.n(), codec.code.k()),
        };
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
            (["packet", check], _) => {
                let packets = codec.packets().unwrap();
                let payload: Vec<u8> = (0..251).cycle().take(packets.packet.payload_len).collect();
                let mut packet = vec![0xff; packets.packet.len];
                packets.protect(&payload, &mut packet).unwrap();
                let found = format!("{:#010x}", crc32fast::hash(&packet));
                assert_eq!(found, *check, "{}", preset.name);
            }
            _ => panic!("{} has no check value", preset.name),
        }
    }
}

#[test]
fn every_convolutional_preset_gives_its_check_value() {
    let bits = |hex: &str| {
        let digits = hex.chars().map(|digit| digit.to_digit(16).unwrap());
        Vec::from_iter(digits.flat_map(|digit| (0..4).rev().map(move |bit| digit >> bit & 1 == 1)))
    };
    for preset in Preset::all()
        .iter()
        .filter(|preset| preset.is_convolutional())
    {
        let code = ConvolutionalCode::new(&preset.options().resolve().unwrap()).unwrap();
        let (message, sent) = preset
            .check
            .strip_prefix("bits ")
            .unwrap()
            .split_once(' ')
            .unwrap();
        let (message, sent, [steps, each]) = (bits(message), bits(sent), code.rate());
        assert!(
            preset.title.contains(&format!("rate {steps}/{each}")),
            "{} has {steps}/{each}",
            preset.name
        );
        assert!(
            sent.len() + 4 > code.sent_in(message.len())
                && code.encode(&message).starts_with(&sent),
            "{}",
            preset.name
        );
    }
}

#[test]
fn detecting_only_keeps_the_code() {
    let mut detect = RawOptions::new();
    detect.set("t", Value::Text("0".to_owned())).unwrap();
    for preset in Preset::fixed() {
        let [own, detector] =
            [RawOptions::new(), detect.clone()].map(|beside| codec(preset, beside));
        let facts = |codec: &Codec| (codec.code.n(), codec.code.k(), codec.parity(&[1]).ok());
        assert_eq!((detector.t, detector.burst), (0, None), "{}", preset.name);
        assert_eq!(facts(&detector), facts(&own), "{}", preset.name);
    }
}

#[test]
fn a_note_names_only_presets_that_exist() {
    let mut named = 0;
    for preset in Preset::all() {
        let words: Vec<&str> = preset.note.split([' ', '.', ',']).collect();
        let is_named = |pair: &&[&str]| pair[0].starts_with("preset") && pair[1].contains('-');
        for pair in words.windows(2).filter(is_named) {
            assert!(Preset::find(pair[1]).is_ok(), "{}", preset.name);
            named += 1;
        }
    }
    assert!(named >= 15, "{named}");
}

/// The table of one field of use, and then its notes, each once.
fn section(presets: &[Preset]) -> String {
    let mut text = format!("\n### {}\n\n", presets[0].group);
    text +=
        "| Preset | What it is | Standard | Options | Note |\n| --- | --- | --- | --- | --- |\n";
    let mut notes = Vec::new();
    for preset in presets {
        let spell = |(key, value): (Key, &Value)| match (key, value) {
            (Key::Matrix | Key::ParityMasks, Value::List(rows)) => {
                format!("{key} of {} rows", rows.len())
            }
            (Key::Layout, _) => format!("{key} = \"{}\"", value.text()),
            _ => format!("{key} = {}", value.text()),
        };
        let code = (!preset.code.is_empty()).then(|| format!("`{}`", preset.code));
        let own = preset.own_options();
        let options: Vec<String> = code.into_iter().chain(own.iter().map(spell)).collect();
        if !preset.note.is_empty() && !notes.contains(&preset.note) {
            notes.push(preset.note);
        }
        let number = notes.iter().position(|note| *note == preset.note);
        let number = number.map_or(String::new(), |index| (index + 1).to_string());
        let Preset {
            name,
            title,
            standard,
            ..
        } = preset;
        let options = options.join(", ");
        writeln!(
            text,
            "| `{name}` | {title} | {standard} | {options} | {number} |"
        )
        .unwrap();
    }
    for (index, note) in notes.iter().enumerate() {
        let gap = if index == 0 { "\n" } else { "" };
        writeln!(text, "{gap}{}. {note}", index + 1).unwrap();
    }
    text
}

fn table() -> String {
    let groups = Preset::all().chunk_by(|a, b| a.group == b.group);
    groups.map(section).collect()
}

#[test]
fn the_manual_lists_the_catalogue() {
    const HEADING: &str = "## The catalogue\n";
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
