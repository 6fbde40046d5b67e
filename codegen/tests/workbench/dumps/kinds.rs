//! Layouts beyond sectors and parities in a row, and dumps that need a step before any layout fits.

use fastrand::Rng;
use serde_json::Value;

use super::{controller_of_the_manual, identify, lightly};
use crate::folder::{Folder, noise};
use crate::json;

/// Pages of noise under `code`, and the same with an error in every second one.
fn dump(code: &str, pages: usize) -> (Vec<u8>, Vec<u8>, usize) {
    let packet = &json(&format!("inspect {code}"))["packet"];
    let [len, payload_len] =
        ["len", "payload_len"].map(|key| packet[key].as_u64().unwrap() as usize);
    let folder = Folder::with(&noise(pages * payload_len));
    folder.json(&format!("protect {code} in out"), 0);
    let (written, mut rng) = (folder.read("out"), Rng::with_seed(6));
    let mut worn = written.clone();
    for page in worn.chunks_mut(2 * len) {
        page[rng.usize(32..128)] ^= 1 << rng.u8(..8);
    }
    (written, worn, len)
}

/// Asserts that the options found for a dump under `code` restore it, and write it again from its payload.
fn is_found(code: &str) -> Value {
    let (written, worn, len) = dump(code, 40);
    let (ended, answer) = identify(&worn, len);
    assert_eq!(ended.status, 0, "{code}: {}", ended.err);
    let flags = answer["flags"].as_array().unwrap().iter();
    let flags: String = flags
        .map(|flag| format!("'{}' ", flag.as_str().unwrap()))
        .collect();
    let folder = Folder::with(&worn);
    folder.json(&format!("repair {flags} --extract in payload"), 0);
    folder.json(&format!("protect {flags} payload out"), 0);
    assert!(folder.read("out") == written, "{code}: {flags}");
    answer
}

const CONTROLLERS: [&str; 6] = [
    "nand-atmel-pmecc4",
    "nand-atmel-pmecc8-erased",
    "nand-omap-bch8-sw",
    "nand-qualcomm-bch4",
    "nand-qualcomm-bch8",
    "nand-broadcom-bch4",
];

#[test]
#[ignore = "needs an optimised build"]
fn each_controller_is_found_by_name_and_under_another_field() {
    for (preset, field) in CONTROLLERS
        .into_iter()
        .step_by(if crate::is_wide() { 1 } else { 4 })
        .zip(["0x2027", "0x2035", "0x2053"].into_iter().cycle())
    {
        assert_eq!(is_found(&format!("--preset {preset}"))["preset"], preset);
        assert_eq!(
            is_found(&format!("--preset {preset} --field {field}"))["options"]["field"],
            field
        );
    }
}

#[test]
#[ignore = "needs an optimised build"]
fn small_sectors_are_found() {
    for (code, t) in [
        (
            "--field 0x201b --t 40 --k 1024 --bit-order lsb --blocks 8 --layout 'skip 32 bytes, word, skip 536 bytes'",
            40,
        ),
        (
            "--field 0x201b --t 4 --k 2048 --blocks 8 --layout 'data, skip 8 bytes, each(parity, skip 4 bits)'",
            4,
        ),
        (
            "--field 0x805 --t 8 --k 1024 --blocks 16 --layout 'each(word, skip 5 bytes)'",
            8,
        ),
    ] {
        assert_eq!(is_found(&format!("--family bch {code}"))["options"]["t"], t);
    }
}

#[test]
#[ignore = "needs an optimised build"]
fn rows_and_columns_are_found_in_any_order() {
    let mut rng = Rng::with_seed(8);
    for (k, rest) in [
        (
            2048,
            "--blocks 8 --xor 0x3fffff --layout 'data, skip 8 bytes, each(parity 16 bits, skip 2 bits, parity), skip 32 bytes'",
        ),
        (
            4096,
            "--blocks 4 --bit-order lsb --layout 'each(data, skip 6 bytes, parity, skip 7 bytes)'",
        ),
    ] {
        let halves = (0..u32::ilog2(k)).map(|place| 1 << place);
        let pair = |half| [0, half].map(|shift| format!("x^{shift}(x+1)^{}", k - 1 - half));
        let mut masks: Vec<String> = halves.flat_map(pair).collect();
        rng.shuffle(&mut masks);
        let answer = is_found(&format!(
            "--parity-masks '{}' --k {k} {rest}",
            masks.join(",")
        ));
        assert_eq!(
            answer["options"]["parity_masks"].as_array().unwrap().len(),
            masks.len()
        );
    }
}

fn swapped(mut bytes: Vec<u8>) -> Vec<u8> {
    bytes.chunks_mut(2).for_each(<[u8]>::reverse);
    bytes
}

#[test]
#[ignore = "needs an optimised build"]
fn a_dump_that_needs_another_step_is_told_which() {
    let (_, pages, _) = dump("--preset nand-omap-bch8", 8);
    let mut stripped = noise(8 * 2112);
    stripped
        .chunks_mut(2112)
        .for_each(|page| page[2048..].fill(0xff));
    let unknown = controller_of_the_manual().dump(24, &mut Rng::with_seed(1), lightly(16));
    for (bytes, reason, words) in [
        (
            [noise(512), pages.clone()].concat(),
            "truncated",
            "drop its first 512 bytes",
        ),
        (swapped(pages), "swapped", "dd conv=swab"),
        (swapped(unknown.worn), "swapped", "--field 0x4443"),
        (stripped, "no parity", "holds no parity"),
    ] {
        let (ended, answer) = identify(&bytes, 2112);
        assert!(
            ended.status == 1 && answer["reason"] == reason && ended.err.contains(words),
            "{}",
            ended.err
        );
    }
}
