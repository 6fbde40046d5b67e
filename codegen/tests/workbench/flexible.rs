//! The commands on flexible codes and prime fields.

use serde_json::json;

use crate::folder::{Folder, noise};
use crate::{json, refused, run, text};

fn hex(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| format!("{byte:02x}")).collect()
}

#[test]
fn a_shape_is_the_released_preset_of_its_size() {
    for (shape, fixed, len) in [
        ("qr --shape 5-Q", "qr-5q", 62),
        ("qr --shape 1m", "qr-1m", 16),
        ("data-matrix --shape 144x144", "data-matrix-144x144", 1558),
    ] {
        let payload = hex(&noise(len));
        let sent = text(&format!("encode --preset {fixed} {payload}"));
        assert_eq!(text(&format!("encode --preset {shape} {payload}")), sent);
        let damaged = format!("????0000{}", &sent[8..]);
        let decoded = text(&format!("decode --preset {shape} {damaged}"));
        assert_eq!(decoded.trim(), payload);
    }
}

#[test]
fn the_tables_reserve_holds_unless_it_is_replaced() {
    let sent = text(&format!(
        "encode --preset qr --shape 1-L {}",
        "11".repeat(19)
    ));
    let three_errors = format!("decode --preset qr --shape 1-L 000000{}", &sent[6..]);
    let ended = run(&three_errors, "");
    assert_eq!((ended.status, ended.out.trim()), (1, "uncorrectable"));
    assert_eq!(json(&format!("{three_errors} --reserve 1"))[0]["errors"], 3);
}

#[test]
fn parity_stands_where_it_is_asked_for() {
    let code = "--field 0x11d --first-root 0 --n 8 --k 4 --parity-at 2";
    assert_eq!(
        text(&format!("encode {code} c0ffee42")),
        "c0ff6d385a9cee42\n"
    );
    let decoded = &json(&format!("decode {code} c0ff6d??5a9c00??"))[0];
    assert_eq!(decoded["message"], "c0ffee42");
    assert_eq!(decoded["positions"], json!([3, 6, 7]));
}

#[test]
fn files_and_simulations_take_a_shape() {
    let payload = noise(3 * 62);
    let folder = Folder::with(&payload);
    folder.json("protect --preset qr --shape 5-Q in sent", 0);
    folder.json("protect --preset qr-5q in fixed", 0);
    let mut sent = folder.read("sent");
    assert_eq!(sent, folder.read("fixed"));
    sent[140..170].fill(0);
    folder.write("sent", &sent);
    folder.json("repair --preset qr --shape 5-Q --extract sent out", 0);
    assert_eq!(folder.read("out"), payload);
    for channel in ["symmetric", "burst --mean-burst 8"] {
        let points = |code| {
            let flags = format!("--preset {code} --channel {channel} --p 0.03 --words 200");
            json(&format!("simulate {flags}"))["points"].take()
        };
        assert_eq!(points("qr --shape 5-Q"), points("qr-5q"));
    }
}

#[test]
fn inspect_gives_the_generator_that_pdf417_prints() {
    let found = json("inspect --preset pdf417 --parity 4");
    assert_eq!(found["generator"], json!([1, 809, 723, 568, 522]));
    assert_eq!((&found["prime"], &found["t"]), (&json!(929), &json!(2)));
    let shapes = json("inspect --preset qr")["shapes"].take();
    assert_eq!(shapes.as_object().unwrap().len(), 160);
}

#[test]
fn a_prime_field_has_its_arithmetic() {
    assert_eq!(json("field --prime 7")["powers"], json!([1, 3, 2, 6, 4, 5]));
    let factors = json("poly factor --prime 7 x^3-1")["factors"].take();
    assert_eq!(factors, json!([[1, 3], [1, 5], [1, 6]]));
    assert_eq!(json("poly eval --prime 7 x^3+3 --at -1")["value"], 2);
}

#[test]
fn a_prime_given_as_a_polynomial_draws_a_pointer() {
    for command in [
        "inspect --family rs --t 2 --field",
        "inspect --max-parity 4 --field",
        "field",
    ] {
        for p in [113, 929] {
            let said = run(&format!("{command} {p}"), "").err;
            assert!(
                said.contains(&format!("give prime = {p}")),
                "{command}: {said}"
            );
        }
    }
}

#[test]
fn misuse_names_its_cause() {
    for (arguments, words) in [
        ("encode --preset qr 00", "give --shape, such as 1-L"),
        ("encode --preset qr --parity 0 00", "a count from 1 to 30"),
        ("encode --preset qr --parity 31 00", "a count from 1 to 30"),
        ("encode --preset qr --shape 41-H 00", "no shape `41-H`"),
        (
            "encode --preset qr --shape 0,1,2 00",
            "cannot have 0 blocks",
        ),
        (
            "encode --preset qr --shape 1,250,10 00",
            "give it more blocks",
        ),
        ("encode --preset qr --shape 1-L 00", "19"),
        (
            "decode --preset qr --parity 2 --reserve 3 000000",
            "give --reserve 2 or less",
        ),
        (
            "encode --preset pdf417 --parity 2 --format decimal 929",
            "929",
        ),
        ("encode --preset dvb --parity 4 00", "--max-parity"),
        (
            "inspect --prime 930 --max-parity 4",
            "the nearest primes are 929 and 937",
        ),
        ("inspect --prime 929", "give `max_parity`"),
        (
            "inspect --prime 929 --alpha 2 --max-parity 4",
            "not a primitive root",
        ),
        ("inspect --m 12 --max-parity 2049", "2048"),
        ("simulate --preset pdf417 --parity 4", "prime"),
    ] {
        refused(arguments, words);
    }
}
