//! The map of a layout, its mistakes, and packets in `encode` and `decode`.

use polycode_codegen::options::Preset;

use crate::{json, refused, run, text};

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
        "17 +7 1 bit skipped, with the value 0",
        "50 8 bytes skipped, with the value 0xc5c5c5c5c5c5c579",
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

/// The blocks in these tests are those of reedsolo 1.7.0: `010203040506 a939654f`,
/// `cafe00421122 0771da0f` and `0708 20272bb7`.
const CODE: &str = "--family rs --m 8 --n 10 --k 6";

#[test]
fn encode_lays_out_packets_with_ones_in_what_is_skipped() {
    assert_eq!(
        text(&format!(
            "encode {CODE} --layout 'skip 1 byte, parity, data' 0102030405060708"
        )),
        "ffa939654f010203040506ff20272bb70708\n"
    );
    for preset in [
        "ccsds-cltu-unit",
        "ethernet-kp4 --blocks 1 --symbol-bits 16",
    ] {
        let sent = &json(&format!("encode --preset {preset} --random 1"))[0];
        let received = json(&format!("decode --preset {preset} {}", sent["codeword"]));
        assert_eq!(received[0]["message"], sent["message"], "{preset}");
    }
}

#[test]
fn decode_repairs_packets_and_takes_erasures_as_byte_offsets() {
    assert_eq!(
        text(&format!(
            "decode {CODE} --layout 'word reversed' 4f6539a906050403ff01"
        )),
        "060504030201\n"
    );
    let command = format!(
        "decode {CODE} --blocks 2 --layout 'interleaved(word)' --payload blocks ??ca??fe0000004205110622a907397165da4f00"
    );
    assert_eq!(
        json(&format!("{command} --erasures 4,6")),
        serde_json::json!([{
            "message": "010203040506cafe00421122",
            "codeword": "01ca02fe0300044205110622a907397165da4f0f",
            "errors": 5,
            "blocks": [4, 1],
            "positions": [0, 2, 4, 6, 19],
        }])
    );
    let ended = run(&command, "");
    assert_eq!((ended.status, &*ended.out), (1, "uncorrectable\n"));
}

#[test]
fn a_length_that_fits_no_packet_is_told_those_that_do() {
    refused(
        &format!("decode {CODE} --blocks 1 01020304"),
        "packets of 10 bytes; the last may have as few as 5",
    );
    refused(
        &format!("encode {CODE} --blocks 6,5 01"),
        "payloads of 11 bytes\n",
    );
    refused(
        &format!("decode {CODE} --blocks 1 0102030405 --erasures 5"),
        "past the end",
    );
    refused(
        "decode --preset golay24 --blocks 2 ??0000000000",
        "only Reed-Solomon",
    );
}
