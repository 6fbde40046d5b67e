//! `decode` on soft values and erased bits, and what `inspect` says of them.

use serde_json::json;

use crate::{list, refused, run, text};

/// The signs are one bit from 1111111, but 1101001 overrules only the two weakest.
const VALUES: &str = "-30 -41 -5 -28 -3 35 -33";

#[test]
fn soft_values_outvote_the_nearest_word() {
    let expected = json!({"message": "1101", "errors": 2, "codeword": "1101001", "positions": [2, 4], "cost": 8});
    for word in [
        format!("--soft '{VALUES}'"),
        format!("'{VALUES}'"),
        VALUES.into(),
        "-30,-41,-5,-28,-3,+35,-33".into(),
        "'[−30; −41; −5; −28; −3; 35.0; −128]'".into(),
    ] {
        assert_eq!(list(&format!("decode --g 1011 {word}"))[0], expected);
    }
    let reversed = "decode --g 0xb --order ascending '-33 35 -3 -28 -5 -41 -30'";
    assert_eq!(text(reversed), "1011\n");
    let lines = format!("# a log\n{VALUES}\n1101001\n1 1 0 ? 0 0 1\n");
    assert_eq!(run("decode --g 1011", &lines).out, "1101\n".repeat(3));
}

#[test]
fn erased_bits_are_filled_only_where_that_is_sure() {
    let decode = "decode --family bch --m 4 --t 2";
    // Four erasures, and two with an error.
    for word in ["1??10?1?0011110", "'0??1 0010 0011 110'"] {
        assert_eq!(text(&format!("{decode} {word}")), "1011001\n");
    }
    let ended = run(&format!("{decode} 1??10?1?00?1110"), "");
    assert_eq!((ended.status, &*ended.out), (1, "uncorrectable\n"));
    assert_eq!(
        text(&format!("{decode} --soft 1??10?1?00?1110")),
        "1011001\n"
    );
}

#[test]
fn an_erasure_keeps_its_place_under_a_mask_and_reflection() {
    let code = "--preset flex --reflect --xor 0x11";
    let message = "100000110100010000111";
    let word = text(&format!("encode {code} {message}"));
    let erased = format!("???{}??", &word[3..30]);
    assert_eq!(text(&format!("decode {code} {erased}")).trim(), message);
}

#[test]
fn the_working_prices_both_answers() {
    let working = text(&format!("decode --g 1011 '{VALUES}' --explain"));
    assert!(working.contains("1111111  overrules 1 sign, at a cost of 35"));
    assert!(working.contains("1101001  overrules 2 signs, at a cost of 5 + 3 = 8"));
}

#[test]
fn inspect_states_the_bound() {
    // 1 + 12 + 66 choices of up to two message bits.
    assert!(text("inspect --preset golay24 --soft").contains(" 79 candidates"));
    assert!(text("inspect --preset h261 --soft").contains(" 65 hard decodings"));
}

#[test]
fn what_cannot_be_soft_gets_its_cure() {
    refused(
        "decode --g 1011 --scale 0 '-3 1 1 1 1 1 1'",
        "positive number",
    );
    refused("decode --g 1011 '128 1 1 1 1 1 -1'", "from -128 to 127");
    refused("decode --g 1011 '-3 1 1 1 1 1'", "has 6 soft values");
    for item in ["(41)", "41-", "NaN", "n/a"] {
        let word = VALUES.replace("-41", item);
        refused(&format!("decode --g 1011 '{word}'"), "like 12 or -7");
    }
    refused("decode --g 1011 '1 2 0 1 0 0 1'", "write 7 bits");
    refused("decode --g 1011 0x?3", "write the word as 7 bits");
    refused("decode --g 1011 1?11", "this has 4");
    refused("decode --g 1011 1101001 --erasures 1", "write ?");
    refused("decode --g 1011 --burst 1 1?01001", "without --burst");
    refused(
        "decode --preset pocsag-batch --soft 00",
        "one word at a time",
    );
    refused("inspect --preset rds-a --soft", "`burst`");
    refused("inspect --preset dvb --soft", "as erasures");
    refused("inspect --preset dvb --calls decode_soft", "no decode_soft");
    let idle = run("inspect --g 1011 --soft --calls encode", "");
    assert!(idle.err.contains("does not list decode_soft"));
}

#[test]
fn fractions_are_scaled_in_a_row_or_in_a_column() {
    // The codeword 0100111, whose third value has the wrong sign and is the weakest.
    let values = ["0.9", "-1.1", "-0.2", "0.8", "-0.7", "-1.0", "-0.9"];
    let huge = values.map(|value| format!("{value}e6"));
    for input in [
        values.join(" "),
        huge.join("\n"),
        format!("llr\n{}", values.join("\r\n")),
        values.join(";").replace('.', ","),
        values.join("\n").replace('.', ","),
        format!("b0,b1,b2,b3,b4,b5,b6\n{}", values.join(",")),
        "inf -1e-9 0.0 1e-9 -1e-9 -1e-9 -inf".into(),
    ] {
        let ended = run("decode --g 1011 --n 7 --soft", &format!("{input}\n"));
        assert_eq!(
            (ended.status, &*ended.out),
            (0, "0100\n"),
            "{input}: {}",
            ended.err
        );
    }
    let twice = [values, values].concat().join("\n");
    assert_eq!(
        run("decode --g 1011 --n 7 --soft", &twice).out,
        "0100\n0100\n"
    );
    let ended = run("decode --g 1011 --n 7 --soft", &format!("{twice}\n0.5"));
    assert_eq!(ended.out, "0100\n0100\ninvalid\n");
    assert!(
        ended.status == 2 && ended.err.contains("line 15") && ended.err.contains("1 soft value"),
        "{}",
        ended.err
    );
    let scaled = run(
        &format!(
            "decode --g 1011 --n 7 --json --scale 50 '{}'",
            values.join(" ")
        ),
        "",
    );
    assert!(scaled.out.contains("\"cost\":10"), "{}", scaled.out);
}
