//! The map of a layout, and its mistakes.

use polycode_codegen::options::Preset;

use crate::{json, refused, text};

#[test]
fn the_map_of_each_preset_covers_its_packet_once() {
    for preset in Preset::all().iter().filter(|preset| preset.is_packet()) {
        let packet = &json(&format!("inspect --preset {}", preset.name))["packet"];
        let (map, mut at) = (packet["map"].as_array().unwrap(), 0);
        for row in map {
            assert_eq!(row["at_bit"], at, "{}", preset.name);
            at += row["bits"].as_u64().unwrap();
        }
        assert_eq!(packet["len"], at / 8, "{}", preset.name);
        assert!(map.len() < 60, "{}", preset.name);
    }
}

#[test]
fn the_map_shows_offsets_within_a_byte() {
    let map = text("inspect --preset ccsds-cltu-unit");
    let rows: Vec<String> = map
        .lines()
        .map(|line| line.split_whitespace().collect::<Vec<_>>().join(" "))
        .collect();
    for row in [
        "10 7 bytes block 1, data bits 0 to 55",
        "17 +7 1 bit skipped",
        "50 8 bytes skipped",
    ] {
        assert!(rows.iter().any(|line| line == row), "{map}");
    }
}

#[test]
fn a_mistake_names_its_piece_and_its_bits() {
    for (layout, words) in [
        ("data, parity 7 bytes", "`parity 7 bytes` is 4 bits over"),
        ("data, parity 7 bytes", "      ^^^^^^^^^^^^^^\n"),
        ("data 500 bytes, parity", "96 bits (12 bytes) of its data"),
        ("data", "52 bits of its parity"),
        ("word", "4 bits short of a byte"),
        ("word, parity", "finds nothing left"),
        ("each(word", "`)`"),
        ("intreleaved(word)", "interleaved"),
        ("word, skip 4", "bits"),
        ("word, skip 99999999999999999999 bytes", "a size from 1 to"),
    ] {
        refused(
            &format!("inspect --preset nand-bch4 --layout '{layout}'"),
            words,
        );
    }
    refused(
        "inspect --preset dvb --blocks 188,189",
        "block 1 has 189 symbols of data, but k = 188",
    );
    refused("inspect --preset dvb --blank", "give `blocks` or `layout`");
    refused(
        "inspect --preset ethernet-kp4 --blocks 1 --symbol-bits 8",
        "[8, 10]",
    );
}
