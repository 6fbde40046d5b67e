//! What the manual's prose and the presets' notes tell a reader to do.

use polycode_codegen::options::Preset;

use crate::{json, run, text};

const OPTIONS: &str = include_str!("../../../docs/options.md");

/// The cells of the row of docs/options.md that starts with `first`, after that one.
fn row(first: &str) -> impl Iterator<Item = &'static str> {
    let start = format!("| {first} |");
    let row = OPTIONS.lines().find_map(|line| line.strip_prefix(&start));
    row.unwrap().split_terminator('|').map(str::trim)
}

#[test]
fn the_default_fields_are_those_listed() {
    let listed: Vec<_> = row("m").zip(row("`field`, in hex")).collect();
    assert_eq!(listed.len(), 15);
    for (m, field) in listed {
        let found = json(&format!("inspect --family rs --m {m} --n 3 --k 1"));
        assert_eq!(found["field"], format!("0x{field}"));
    }
}

#[test]
fn every_spelling_of_a_matrix_selects_rows_by_character() {
    for spelling in [r#"["110", "011"]"#, "110,011", "[1 1 0; 0 1 1]"] {
        assert!(OPTIONS.contains(&format!("`{spelling}`")));
        assert_eq!(
            text(&format!("encode --matrix '{spelling}' 10 01")),
            "110\n011\n"
        );
    }
}

#[test]
fn a_catalogued_crc_with_its_top_bit_gives_the_catalogued_check() {
    // CRC-16/XMODEM of "123456789".
    let block = text("encode --g 0x11021 --k 72 --block 313233343536373839");
    assert_eq!(block, "31323334353637383931c3\n");
}

#[test]
fn overwritten_blocks_are_codewords_until_a_mask_covers_the_parity() {
    let status = |flags: &str, byte: &str| {
        let ended = run(
            &format!("decode --family rs --n 255 --k 223 {flags}"),
            &byte.repeat(255),
        );
        ended.status
    };
    for byte in ["00", "ff"] {
        assert_eq!(status("", byte), 0);
        assert_eq!(status(&format!("--xor 0x{}", "55".repeat(32)), byte), 1);
    }
    // A mask on no more than t symbols is taken for errors.
    assert_eq!(status(&format!("--xor 0x{}", "55".repeat(16)), "00"), 0);
    assert_eq!(status("--xor erased", "ff"), 0);
}

#[test]
fn the_inverted_hsiao_preset_follows_the_equations_of_ibex() {
    const CHECKS: [u32; 7] = [
        0x2606_bd25,
        0xdeba_8050,
        0x413d_89aa,
        0x3123_4ed1,
        0xc2c1_323b,
        0x2dcc_624c,
        0x9850_5586,
    ];
    let word = |data: u32| {
        let checks = (0..)
            .zip(CHECKS)
            .map(|(i, mask)| ((data & mask).count_ones() & 1) << i);
        format!(
            "{:#012x}\n",
            u64::from(data) << 7 | u64::from(checks.sum::<u32>() ^ 0x2a)
        )
    };
    let data = || (0..32).map(|bit| 1_u32 << bit).chain([0]);
    let messages: String = data().map(|data| format!("{data:#010x}\n")).collect();
    let words: String = data().map(word).collect();
    let inverted = "--preset opentitan-hsiao-39-32-inverted --hex";
    assert_eq!(run(&format!("encode {inverted}"), &messages).out, words);
    assert_eq!(run(&format!("decode {inverted}"), &words).out, messages);

    let plain = Preset::find("opentitan-hsiao-39-32").unwrap();
    assert!(plain.note.contains("opentitan-hsiao-39-32-inverted"));
    let wrong = text(&format!("decode --preset {} --hex {}", plain.name, word(0)));
    assert_eq!(wrong, "0x00000040\n");
}

#[test]
fn a_short_message_decodes_once_zeros_follow_it() {
    for (name, k, sent) in [("galileo-has", 32, 3), ("vdl2", 249, 2)] {
        assert!(
            Preset::find(name)
                .unwrap()
                .note
                .contains("zeros after the data")
        );
        let zeros = "00".repeat(k - 3);
        let block = text(&format!("encode --preset {name} c0ffee{zeros}"));
        // Only some of the parity arrives, and the second byte is lost.
        let parity = block[2 * k..][..2 * sent].to_owned() + &"??".repeat(255 - k - sent);
        let decode = |data: &str| run(&format!("decode --preset {name} {data}{parity}"), "").out;
        assert_eq!(
            decode(&format!("c0??ee{zeros}")),
            format!("c0ffee{zeros}\n")
        );
        assert_ne!(decode("c0??ee"), "c0ffee\n");
    }
}

#[test]
fn the_t_that_a_note_advises_lowers_the_presets_own() {
    let mut advised = 0;
    for preset in Preset::all() {
        let Some((_, t)) = preset.note.split_once("add t = ") else {
            continue;
        };
        let t: u64 = t.trim_end_matches('.').parse().unwrap();
        let flags = format!("inspect --preset {}", preset.name);
        let (own, lowered) = (json(&flags), json(&format!("{flags} --t {t}")));
        assert_eq!(lowered["generator"], own["generator"], "{}", preset.name);
        assert!(
            lowered["t"] == t && own["t"].as_u64() > Some(t),
            "{}",
            preset.name
        );
        advised += 1;
    }
    assert!(advised >= 8);
}
