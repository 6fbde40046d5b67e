//! `encode` and `decode`.

use serde_json::{Value, json};

use crate::{json, refused, run, text};

const LECTURE: &str = "--g 1011 --n 7 --order ascending --systematic false";
const SYMBOLS: &str = "--family reed-solomon --m 3 --n 7 --k 3";

#[test]
fn the_working_of_a_product_code_is_that_of_the_lecture() {
    let working = text(&format!("decode {LECTURE} 1101101 --explain"));
    let lines = [
        "remainder      111 = 1 + x + x^2",
        "That is the remainder of x^4:",
        "corrected      1101001",
        "message        1111",
    ];
    let places = lines.map(|line| {
        working
            .find(line)
            .unwrap_or_else(|| panic!("no `{line}` in\n{working}"))
    });
    assert!(places.is_sorted());
    assert_eq!(
        json(&format!("decode {LECTURE} 1101101")),
        json!([{"message": "1111", "errors": 1, "codeword": "1101001", "positions": [4]}])
    );
    assert_eq!(text(&format!("encode {LECTURE} 1111")), "1101001\n");
}

#[test]
fn words_come_from_arguments_or_from_standard_input() {
    assert_eq!(
        text("encode --g 1011 1101 0x1 'x^3'"),
        "1101001\n0001011\n1000101\n"
    );
    assert_eq!(
        run("encode --g 1011", "\u{feff}1101\r\n\r\n00 01 # one\r\n").out,
        "1101001\n0001011\n"
    );
    assert_eq!(json("encode --g 1011"), json!([]));
    // POCSAG's synchronisation word is a codeword.
    assert_eq!(text("encode --preset pocsag --hex 0f9a42"), "0x7cd215d8\n");
}

#[test]
fn an_uncorrectable_word_keeps_its_line_and_sets_the_status() {
    let command = "decode --g 1011 --n 8 --extended 11010010 00010010 11010011";
    let ended = run(command, "");
    assert_eq!(
        (ended.status, &*ended.out),
        (1, "1101\nuncorrectable\n1101\n")
    );
    let decoded: Value = serde_json::from_str(&run(&format!("{command} --json"), "").out).unwrap();
    assert_eq!(decoded[1], json!({"message": null, "errors": null}));
}

#[test]
fn reed_solomon_takes_hex_symbols_and_erasures() {
    // The example of ISO/IEC 18004, annex I.
    let (data, parity) = ("10200c566180ec11ec11ec11ec11ec11", "a524d4c1ed36c7872c55");
    assert_eq!(
        json(&format!("encode --preset qr-1m {data}"))[0]["parity"],
        parity
    );
    let damaged =
        format!("'????????????ec11ec11ec11ec11ec00' ffff{}", &parity[4..]).replace("' ", "'");
    let decoded = json(&format!("decode --preset qr-1m {damaged} --erasures 16,17"));
    assert_eq!(
        (&decoded[0]["message"], &decoded[0]["errors"]),
        (&json!(data), &json!(9))
    );
    assert_eq!(
        run(&format!("decode --preset qr-1m {damaged}"), "").status,
        1
    );
}

#[test]
fn a_blank_flash_block_is_repaired() {
    let decoded = json(
        "decode --family bch --m 13 --t 2 --k 32 --xor erased --block 'ff 7f ff ff  ff fe ff ff'",
    );
    assert_eq!(
        decoded,
        json!([{"message": "ffffffff", "errors": 2, "codeword": "ffffffffffffffff", "positions": [1, 5]}])
    );
}

#[test]
fn the_working_ends_in_the_result_for_every_kind_of_code() {
    let codes = [
        "--g 1011 --n 8 --extended --xor 0x55",
        "--g 0xc75 --n 23 --order ascending",
        "--g 0x5b9 --n 26 --burst 5",
        "--g 11 --n 5",
        "--family bch --m 5 --t 3 --systematic false",
        "--family bch --m 8 --t 2",
        "--family bch --m 6 --t 2 --k 16 --block --bit-order lsb",
        "--check-matrix 1101100,1011010,0111001 --extended",
        "--family reed-solomon --field 0x187 --n 12 --k 8 --dual-basis --xor 0x01020304",
        SYMBOLS,
    ];
    let mut rng = fastrand::Rng::with_seed(3);
    let fact = |result: &Value, labels: &[&str]| {
        let lines = result["working"]
            .as_array()
            .unwrap()
            .iter()
            .map(|line| line.as_str().unwrap());
        let found = lines
            .rev()
            .find_map(|line| labels.iter().find_map(|label| line.strip_prefix(label)));
        found.map(|value| value.split('=').next().unwrap().replace(' ', ""))
    };
    for code in codes {
        let encoded = json(&format!("encode {code} --random 24 --explain"));
        let mut received = String::new();
        for (i, result) in encoded.as_array().unwrap().iter().enumerate() {
            let mut word = result["codeword"].as_str().unwrap().to_owned().into_bytes();
            for _ in 0..i % 6 {
                // An odd place is the low digit of a symbol.
                let at = rng.usize(..word.len() / 2) * 2 + 1;
                word[at] = if word[at] == b'0' { b'1' } else { b'0' };
            }
            received += &(String::from_utf8(word).unwrap() + "\n");
        }
        let decoded: Vec<Value> =
            serde_json::from_str(&run(&format!("decode {code} --explain --json"), &received).out)
                .unwrap();
        assert_eq!(
            (decoded.len(), &decoded[0]["message"]),
            (24, &encoded[0]["message"]),
            "{code}"
        );
        for result in decoded {
            let shown = fact(&result, &["message ", "data bytes "])
                .filter(|_| fact(&result, &["uncorrectable "]).is_none());
            match (result["message"].as_str(), shown) {
                (Some(long), Some(hex)) if hex.starts_with("0x") => assert!(long.len() > 128),
                (message, shown) => assert_eq!(message, shown.as_deref(), "{code}: {result}"),
            }
        }
    }
}

#[test]
fn a_bad_word_is_refused_before_anything_is_printed() {
    refused(
        "encode --g 1011 1101 110",
        "a message has 4 bits, and this has 3",
    );
    refused(
        "decode --g 1011 0xff",
        "a codeword has 7 bits, and this takes 8",
    );
    refused("decode --g 1011 1101201", "`2` is not a bit");
    refused("decode --g 1011 1101001 --erasures 1", "only Reed-Solomon");
    refused("encode --g 1011 --block 00", "blocks need");
    refused("encode --g 1011 --random 99999999999", "99999999999");
    refused(&format!("encode {SYMBOLS} 08"), "a symbol has 3 bits");
    refused(&format!("encode {SYMBOLS} 01020304"), "at most 3");
    refused(&format!("decode {SYMBOLS} 010203"), "4 of parity");
    refused(
        &format!("decode {SYMBOLS} 01020304050607 --erasures 7"),
        "past the end",
    );
    assert!(run("encode --g 1011", "1101\n11\n").err.contains("line 2"));
}
