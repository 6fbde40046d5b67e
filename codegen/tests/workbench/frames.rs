//! What `protect` writes must suit a receiver, and what `repair` calls a success must be one.

use std::fs;

use fastrand::Rng;
use polycode_codegen::options::Preset;
use serde_json::{Value, json};

use crate::folder::{Folder, from_hex, noise};
use crate::{json, refused, run, text};

fn protected(code: &str, payload: &[u8]) -> (Vec<u8>, Value) {
    let folder = Folder::with(payload);
    let report = folder.json(&format!("protect in out {code}"), 0);
    (folder.read("out"), report["warnings"].clone())
}

fn repaired(code: &str, packets: &[u8]) -> Value {
    Folder::with(packets).json(&format!("repair {code} in out"), 0)
}

#[test]
fn a_value_stands_as_it_is_written() {
    for (options, layout, expected) in [
        ("", "skip 2 bytes = 0x1a0f, word", "1a0f0000"),
        ("--bit-order lsb", "skip 2 bytes = 0x1a0f, word", "1a0f0000"),
        (
            "--bit-order low-nibble",
            "word, skip 2 bytes = 6671",
            "00001a0f",
        ),
        ("", "skip 4 bits = 0b0001, skip 4 bits, word", "1f0000"),
        (
            "--bit-order lsb",
            "skip 4 bits = 1, skip 4 bits, word",
            "f10000",
        ),
        (
            "--blocks 2",
            "interleaved(skip 2 bytes = 0xabcd, word) by 1 byte",
            "ababcdcd00000000",
        ),
    ] {
        let code = format!("--g 0x107 --k 8 --t 0 {options} --layout '{layout}'");
        let payload = "00".repeat(1 + usize::from(options.contains("blocks")));
        assert_eq!(text(&format!("encode {code} {payload}")).trim(), expected);
        assert_eq!(protected(&code, &from_hex(&payload)).0, from_hex(expected));
    }
    refused(
        "inspect --preset dvb --layout 'skip 1 byte = 256, word'",
        "a value of 9 bits",
    );
    refused(
        "inspect --preset dvb --layout 'skip 1 byte = eb, word'",
        "an integer",
    );
    refused("inspect --preset dvb --layout 'word = 0'", "a comma");
    assert_eq!(
        json("inspect --preset ccsds-depth-1")["packet"]["map"][0]["value"],
        "0x1acffc1d"
    );
}

#[test]
fn presets_fill_their_fixed_fields_or_say_that_they_cannot() {
    for (preset, len, at, bytes, warns) in [
        ("ccsds-depth-1", 223, 0, "1acffc1d", false),
        ("pocsag-batch", 42, 0, "7cd215d8", false),
        ("ccsds-cltu-unit", 42, 0, "eb90", false),
        ("ccsds-cltu-unit", 42, 50, "c5c5c5c5c5c5c579", false),
        ("cd-rom-sector", 2064, 0, "00ffffffffffffffffffff00", true),
        ("ps2-memory-card", 512, 524, "00000000", false),
        ("nand-omap-bch8", 2048, 2105, "00ffffffffffff", false),
    ] {
        let (packet, warnings) = protected(&format!("--preset {preset}"), &noise(len));
        assert!(packet[at..].starts_with(&from_hex(bytes)), "{preset}");
        assert_eq!(warnings != json!([]), warns, "{preset}");
        let ended = run(&format!("encode --preset {preset} --random 1"), "");
        assert!(ended.out[2 * at..].starts_with(bytes), "{preset}");
        assert_eq!(ended.err.contains("does not compute"), warns, "{preset}");
    }
}

#[test]
fn a_payload_of_ones_leaves_flash_erased() {
    let is_flash = |preset: &&Preset| preset.name.starts_with("nand") && preset.is_packet();
    for preset in Preset::all().iter().filter(is_flash) {
        let code = format!("--preset {}", preset.name);
        let len = json(&format!("inspect {code}"))["packet"]["payload_len"]
            .as_u64()
            .unwrap();
        let (page, _) = protected(&code, &vec![0xff; len as usize]);
        assert!(page.iter().all(|&byte| byte == 0xff), "{code}");
        let report = repaired(&code, &page);
        assert_eq!(
            (&report["warnings"], &report["unusual_skipped"]),
            (&json!([]), &json!(0)),
            "{code}"
        );
    }
    let (page, _) = protected("--preset nand-omap-bch8 --encode-blank", &[0xff; 2048]);
    // The parity of 512 bytes of ff, from Linux's codec.
    assert_eq!(page[2050..2064], from_hex("10aed1f6126c653d68861adb4a00"));
    let ones = "ff".repeat(2048);
    assert_eq!(
        text(&format!("encode --preset nand-omap-bch8 {ones}")).trim(),
        "ff".repeat(2112)
    );
}

#[test]
fn a_short_packet_that_nothing_takes_draws_a_warning() {
    let ended = Folder::with(&noise(3000)).run("protect --preset nand-page-2048-bch8 in out", b"");
    assert!(
        ended.status == 0 && ended.err.contains("1016 bytes of 2112, and no chip"),
        "{}",
        ended.err
    );
    assert!(ended.err.contains("to 4096 bytes"));
    assert_ne!(protected("--preset qr-3q-symbol", &noise(30)).1, json!([]));
    assert_eq!(protected("--preset rs41-frame", &noise(264)).1, json!([]));
}

#[test]
fn wiped_blocks_are_counted() {
    let code = "--preset ccsds-255-223 --blocks 16 --layout 'interleaved(word)'";
    for fill in [0, 0xff] {
        let (mut stored, _) = protected(code, &noise(12_000));
        stored[4096..8192].fill(fill);
        let report = repaired(code, &stored);
        assert_eq!(
            (
                &report["uniform"],
                report["warnings"].as_array().unwrap().len()
            ),
            (&json!(16), 1)
        );
    }
}

#[test]
fn a_frame_that_is_inverted_or_out_of_step_is_caught_by_its_marker() {
    let (frame, _) = protected("--preset ccsds-depth-1", &noise(223));
    let idle = from_hex(&format!("7cd215d8{}", "7a89c197".repeat(16)));
    let inverted = |bytes: &[u8]| bytes.iter().map(|byte| !byte).collect::<Vec<_>>();
    let mut noisy = frame.clone();
    noisy[1] ^= 0xff;
    for (preset, packet, wrong) in [
        ("ccsds-depth-1", inverted(&frame), 1),
        ("ccsds-depth-1", [&frame[1..], &[0x1a]].concat(), 1),
        ("ccsds-depth-1", [&[0x55], &frame[..258]].concat(), 1),
        ("ccsds-depth-1", noisy, 0),
        ("pocsag-batch", inverted(&idle), 1),
        ("pocsag-batch", idle, 0),
    ] {
        assert_eq!(
            repaired(&format!("--preset {preset}"), &packet)["wrong_markers"],
            wrong
        );
        let hex: String = packet.iter().map(|byte| format!("{byte:02x}")).collect();
        let ended = run(&format!("decode --preset {preset}"), &hex);
        assert_eq!(
            (ended.status, ended.err.contains("marker")),
            (0, wrong == 1)
        );
    }
}

#[test]
fn marks_in_the_spare_area_are_counted() {
    let code = "--preset nand-page-2048-bch8";
    let (mut dump, _) = protected(code, &noise(3 * 2048));
    dump[2048] = 0;
    dump[2 * 2112 + 2050..][..2].copy_from_slice(&[0x85, 0x19]);
    assert_eq!(repaired(code, &dump)["unusual_skipped"], 2);
    for preset in ["nand-gpmi", "nand-broadcom"] {
        let mut erased = [0xff; 3 * 2112];
        (erased[2112 + 2048], erased[100]) = (0, 0xf7);
        assert_eq!(
            repaired(&format!("--preset {preset}"), &erased)["bad_block_marks"],
            1
        );
    }
}

/// The options of each `protect` in the manual and in the help.
fn recipes() -> Vec<String> {
    let pages = [
        "README.md",
        "docs/dumps.md",
        "docs/packets.md",
        "docs/cli.md",
        "docs/tutorial.md",
    ];
    let read =
        |page| fs::read_to_string(format!("{}/../{page}", env!("CARGO_MANIFEST_DIR"))).unwrap();
    let all = (pages.map(read).concat() + &text("protect --help")).replace("\\\n", "");
    let options = |line: &str| {
        Some(
            line.split_once("polycode protect --")?
                .1
                .rsplitn(3, ' ')
                .last()?
                .to_owned(),
        )
    };
    all.lines()
        .filter_map(options)
        .map(|options| format!("--{options}"))
        .collect()
}

#[test]
fn no_damage_to_a_recipes_output_passes_in_silence() {
    let (recipes, mut rng, mut noticed) = (recipes(), Rng::with_seed(19), 0);
    assert!(recipes.len() >= 3, "{recipes:?}");
    for code in &recipes {
        let packet = &json(&format!("inspect {code}"))["packet"];
        let [len, payload_len] =
            ["len", "payload_len"].map(|key| packet[key].as_u64().unwrap() as usize);
        let payload = noise(3 * payload_len);
        let (stored, _) = protected(code, &payload);
        for trial in 0..24 {
            let (mut damaged, start) = (stored.clone(), [len, rng.usize(..2 * len)][trial / 12]);
            let end = start + [len, rng.usize(1..len), rng.usize(1..20)][trial / 4 % 3];
            match trial % 4 {
                0 => damaged[start..end].fill(0),
                1 => damaged[start..end].fill(0xff),
                2 => damaged[start..].rotate_left(rng.usize(1..=3)),
                _ => damaged[start..].rotate_right((end - start).min(len - 1)),
            }
            let folder = Folder::with(&damaged);
            let ended = folder.run(&format!("repair {code} --extract in out"), b"");
            let out = folder.read("out");
            // The manual names this: a sector of flash that became all ones is taken for an erased one.
            let is_flash = code.contains("nand") || code.contains("erased");
            let is_right = |(got, sent): (&[u8], &[u8])| {
                got == sent || is_flash && got.iter().all(|&byte| byte == 0xff)
            };
            let is_noticed = ended.status == 1 || ended.err.contains("warning");
            assert!(
                is_noticed || out.chunks(512).zip(payload.chunks(512)).all(is_right),
                "{code}: trial {trial}"
            );
            noticed += usize::from(is_noticed);
        }
    }
    assert!(noticed > 12 * recipes.len());
}

fn cases(variable: &str) -> Vec<Value> {
    let path = std::env::var(variable).expect("it must name a file of cases");
    serde_json::from_slice(&fs::read(path).unwrap()).unwrap()
}

fn bytes(hex: &Value) -> Vec<u8> {
    from_hex(hex.as_str().unwrap())
}

#[test]
#[ignore = "needs POLYCODE_PAGES and POLYCODE_PACKETS"]
fn presets_write_real_pages_and_frames_byte_for_byte() {
    let frames = [
        ("rs92", "rs92-frame"),
        ("rs41", "rs41-frame"),
        ("ccsds-depth-4", "ccsds-depth-4"),
        ("ccsds-cltu", "ccsds-cltu-unit"),
        ("pocsag-batch", "pocsag-batch"),
        ("nand-gpmi", "nand-gpmi"),
        ("nand-qualcomm-rs", "nand-qualcomm-rs"),
        ("ps2-memory-card", "ps2-memory-card"),
    ];
    let (packets, pages) = (cases("POLYCODE_PACKETS"), cases("POLYCODE_PAGES"));
    let frames = frames.map(|(name, preset)| {
        (
            packets.iter().find(|case| case["name"] == name).unwrap(),
            preset,
        )
    });
    assert_eq!(pages.len(), 6);
    for (case, preset) in pages
        .iter()
        .map(|case| (case, case["name"].as_str().unwrap()))
        .chain(frames)
    {
        for check in case["checks"].as_array().unwrap() {
            let written = protected(&format!("--preset {preset}"), &bytes(&check["payload"]));
            assert!(written == (bytes(&check["packet"]), json!([])), "{preset}");
        }
    }
}

/// Captured and published frames as they were received, and flash pages with errors added.
#[test]
#[ignore = "needs POLYCODE_PACKETS"]
fn real_frames_and_pages_are_repaired() {
    let cases = cases("POLYCODE_PACKETS");
    let mut pages = 0;
    for case in &cases {
        let flag = |(name, value): (&String, &Value)| {
            let value = value.as_str().map_or(value.to_string(), str::to_owned);
            format!("'--{}={value}' ", name.replace('_', "-"))
        };
        let flags: String = case["options"]
            .as_object()
            .unwrap()
            .iter()
            .map(flag)
            .collect();
        for check in case["checks"].as_array().unwrap() {
            let packet = bytes(&check["packet"]);
            let mut worn = check.get("received").map_or(packet.clone(), bytes);
            let mut errors = check["errors"].as_u64().unwrap_or(0);
            if case["name"].as_str().unwrap().starts_with("nand") {
                // Four bits in each sector are within every one of these codes.
                (0..16).for_each(|i| worn[100 + 528 * (i / 4) + 50 * (i % 4)] ^= 1 << (i % 8));
                (errors, pages) = (errors + 16, pages + 1);
            }
            let folder = Folder::with(&worn);
            let report = folder.json(&format!("repair {flags} in out"), 0);
            assert_eq!(
                (folder.read("out"), &report["errors"]),
                (packet, &json!(errors)),
                "{flags}"
            );
            folder.json(&format!("repair {flags} --extract in out"), 0);
            assert_eq!(folder.read("out"), bytes(&check["payload"]), "{flags}");
        }
    }
    assert!(pages >= 3, "only {pages} NAND pages");
}
