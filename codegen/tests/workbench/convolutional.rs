//! The commands on convolutional codes.

use serde_json::json;

use crate::{finish, json, list, polycode, refused, run, text};

/// The code of most textbooks, in which 1011 gives 11 10 00 01 01 11.
const SMALL: &str = "--taps 111,101";

#[test]
fn every_spelling_gives_the_same_code() {
    let expected = text("encode --preset ccsds-convolutional 1011001");
    for taps in [
        "0o171,0o133",
        "'[0x79 0x5b]'",
        "1111001,1011011",
        "'(0o171, 0b1011011)'",
        "'1+D+D^2+D^3+D^6, 1+D^2+D^3+D^5+D^6'",
        "'G1 = x^6 + x^3 + x^2 + x + 1; G2 = 0o133'",
        "'1 + D + D² + D³ + D⁶,1011011'",
    ] {
        assert_eq!(
            text(&format!(
                "encode --family convolutional --taps {taps} --invert 1 1011001"
            )),
            expected,
            "{taps}"
        );
    }
    assert_eq!(
        json("inspect --taps '1,1+D+D^3'")["taps"],
        json!(["0o10", "0o15"])
    );
    assert_eq!(
        text("encode --preset ccsds-convolutional --invert [] 11"),
        text("encode --preset dvb-s-1-2 11")
    );
}

#[test]
fn bad_codes_are_refused_with_a_cure() {
    for (flags, words) in [
        ("--taps 110,101", "catastrophic"),
        ("--taps 111,101 --puncture 1,0,1", "a row for each"),
        (
            "--taps 111,101 --puncture 11,00",
            "this pattern makes the code catastrophic",
        ),
        ("--taps 111,101 --puncture 10,01", "catastrophic"),
        (
            "--taps 111,101 --puncture 00,00",
            "the pattern sends nothing",
        ),
        (
            "--taps 111,101 --puncture 101,100",
            "sends nothing at step 1",
        ),
        ("--taps 111,101 --puncture 110110", "give 101, 110"),
        ("--taps 171,133", "write 0o171"),
        (
            "--taps '[[0,1,2],[0,2]]'",
            "does not say which input is the newest",
        ),
        ("--taps 0o554,0o744", "give 0o133, 0o171"),
        ("--taps 'D+D^3,D+D^2'", "divide each polynomial by D"),
        ("--taps 0o1171,0o1133", "at most 9"),
        ("--taps 11,10", "the least is 3"),
        ("--taps 111", "the rate is 1/2 to 1/6"),
        ("--taps 111,0", "output 1 taps nothing"),
        ("--taps 111,101 --invert 2", "does not exist"),
        ("--taps 111,101 --n 20", "`k` is the most"),
        ("--taps 111,101 --t 2", "describes a block code"),
        ("--taps 111,101 --max-parity 2", "describes a block code"),
        ("--taps 111,101 --k 65537", "past the limit"),
        ("--family convolutional", "needs its `taps`"),
        ("--g 1011 --tail none", "describes a convolutional code"),
        ("--preset qr --invert 1", "describes a convolutional code"),
    ] {
        refused(&format!("inspect {flags}"), words);
    }
    refused("protect --taps 111,101 a b", "takes a block code");
    refused(
        "decode --g 1011 --stream 1011000",
        "for a convolutional code",
    );
    refused("simulate --taps 111,101 --p 0.1", "--ebn0");
}

#[test]
fn libfecs_taps_draw_a_warning_until_they_are_terms() {
    let ended = run("inspect --taps 0x4f,0x6d", "");
    assert!(
        ended.status == 0 && ended.err.contains("libfec") && ended.err.contains("0o171, 0o133"),
        "{}",
        ended.err
    );
    let terms = ended.err.trim().rsplit("write them as ").next().unwrap();
    assert_eq!(
        json(&format!("inspect --taps '{terms}'"))["taps"],
        json!(["0o117", "0o155"])
    );
    assert!(text("inspect --preset ccsds-convolutional").contains("0x4f, -0x6d"));
}

/// The spectra are Odenwalder's, and Yasuda, Kashiki and Hirata's for the punctured code.
#[test]
fn inspect_has_the_published_spectra() {
    for (flags, expected) in [
        (SMALL, [[5, 1, 1], [6, 2, 4], [7, 4, 12]]),
        (
            "--preset ccsds-convolutional",
            [[10, 11, 36], [12, 38, 211], [14, 193, 1404]],
        ),
        (
            "--preset dvb-s-3-4",
            [[5, 8, 42], [6, 31, 201], [7, 160, 1492]],
        ),
    ] {
        let found = json(&format!("inspect {flags}"));
        assert_eq!(found["free_distance"], expected[0][0]);
        for (i, [weight, paths, inputs]) in expected.into_iter().enumerate() {
            assert_eq!(
                found["spectrum"][i],
                json!({ "weight": weight, "paths": paths, "inputs": inputs })
            );
        }
    }
}

#[test]
fn frames_go_there_and_back() {
    assert_eq!(text(&format!("encode {SMALL} 1011")), "111000010111\n");
    assert_eq!(
        text(&format!("encode {SMALL} --tail none 1011")),
        "11100001\n"
    );
    assert_eq!(
        text(&format!("encode {SMALL} --tail biting 1011")),
        "10010001\n"
    );
    assert_eq!(
        text(&format!("encode {SMALL} --puncture 11,10 1011")),
        "111000011\n"
    );
    for word in [
        "'11 11 00 01 00 11'",
        "1?1?00?10111",
        "0xe17",
        "-9 -9 -9 -1 9 9 9 -9 -2 -9 -9 -9",
        "'-,9 -,9 -,9 ,9 1 1 1 -1 1 -1 -1 -1'",
    ] {
        let word = word.replace("-,", "-0,").replace(" ,", " 0,");
        assert_eq!(text(&format!("decode {SMALL} {word}")), "1011\n", "{word}");
    }
    let expected =
        json!({ "message": "1011", "codeword": "111000010111", "errors": 2, "positions": [3, 9] });
    assert_eq!(list(&format!("decode {SMALL} 111100010011")), [expected]);
    assert_eq!(
        text(&format!(
            "decode {SMALL} --positive 1 '9 9 9 -9 -9 -9 -9 9 -9 9 9 9'"
        )),
        "1011\n"
    );
    for preset in [
        "dvb-s-3-4",
        "dvb-s-7-8",
        "lte-convolutional",
        "ccsds-convolutional",
    ] {
        for message in ["0xa", "0xc0f", "0xc0ffee", "0x0123456789"] {
            let frame = text(&format!("encode --preset {preset} --hex {message}"));
            assert_eq!(
                text(&format!("decode --preset {preset} --hex {frame}")).trim(),
                message,
                "{preset}"
            );
        }
    }
    refused(&format!("encode {SMALL} --k 3 1011"), "at most k = 3 bits");
    refused(
        &format!("decode {SMALL} --k 3 111000010111"),
        "at most k = 3 bits",
    );
    refused(
        &format!("decode {SMALL} 11100001011"),
        "the nearest have 10 and 12",
    );
    refused(&format!("encode {SMALL} 10?1"), "erasure");
}

fn raw(bits: &str) -> Vec<u8> {
    bits.bytes()
        .filter(|bit| *bit != b'\n')
        .map(|bit| if bit == b'1' { 0xe0 } else { 0x20 })
        .collect()
}

#[test]
fn raw_values_are_frames_of_k_or_one_frame() {
    let decode = |flags: &str, bytes: &[u8]| {
        finish(
            &mut polycode(&format!("decode {SMALL} --format i8 {flags}")),
            bytes,
        )
    };
    let two = raw(&text(&format!("encode {SMALL} 1011 0110")));
    assert_eq!(decode("--k 4", &two).out, "1011\n0110\n");
    assert_eq!(decode("", &two).out, "1011000110\n");
    assert!(decode("--k 4", &two[..22]).err.contains("cut short"));
    assert_eq!(decode("--k 4", &two[..23]).status, 2);
    assert!(decode("", &two.repeat(700)).err.contains("--stream"));
}

#[test]
fn a_stream_is_the_same_in_any_lines() {
    let mut rng = fastrand::Rng::with_seed(25);
    let message = String::from_iter((0..1500).map(|_| if rng.bool() { '1' } else { '0' }));
    let lines = |text: &str, len: usize| {
        Vec::from_iter(
            text.as_bytes()
                .chunks(len)
                .map(|line| str::from_utf8(line).unwrap()),
        )
        .join("\n")
    };
    let whole = |flags: &str, input: &[u8]| {
        let ended = finish(
            &mut polycode(&format!("{flags} --preset dvb-s-3-4 --tail none --stream")),
            input,
        );
        assert_eq!((ended.status, &*ended.err), (0, ""));
        ended.out.replace('\n', "")
    };
    let sent = whole("encode", lines(&message, 7).as_bytes());
    assert_eq!(
        sent,
        text(&format!("encode --preset dvb-s-3-4 --tail none {message}")).trim()
    );
    let floats = Vec::from_iter(
        sent.bytes()
            .flat_map(|bit| if bit == b'1' { -0.9_f32 } else { 1.1 }.to_le_bytes()),
    );
    let column = sent.replace('1', "-7\n").replace('0', "10\n");
    for (flags, input) in [
        ("", lines(&sent, 33).into_bytes()),
        ("--format i8", raw(&sent)),
        ("--format f32", floats),
        ("--soft", column.into_bytes()),
    ] {
        assert_eq!(
            whole(&format!("decode {flags}"), &input),
            message,
            "{flags}"
        );
    }
    assert!(
        run(&format!("decode {SMALL} --stream --soft"), "0.5 -0.5\n")
            .err
            .contains("--scale")
    );
}

#[test]
#[ignore = "takes long unoptimised"]
fn ten_million_bits_alike_overflow_nothing() {
    for (pattern, bit) in [
        ([0, 0], None),
        ([0x80, 0x80], Some(b'1')),
        ([0x7f, 0x80], None),
    ] {
        let ended = finish(
            &mut polycode("decode --preset dvb-s-1-2 --stream --format i8"),
            &pattern.repeat(10_000_000),
        );
        let bits = Vec::from_iter(ended.out.bytes().filter(|&bit| bit != b'\n'));
        assert_eq!((ended.status, bits.len()), (0, 10_000_000), "{}", ended.err);
        assert!(bit.is_none_or(|bit| bits.iter().all(|&found| found == bit)));
    }
}

#[test]
fn the_working_has_the_trellis() {
    let working = text(&format!("decode {SMALL} '11 11 00 01 00 11' --explain"));
    let row = |name: &str| {
        working
            .lines()
            .find_map(|line| line.strip_prefix(name))
            .unwrap()
            .split_whitespace()
            .collect::<Vec<_>>()
            .join(" ")
    };
    assert_eq!(row("state 00"), "2 4 3 3 3 [2]");
    assert_eq!(row("state 10"), "[0] 2 [1] 3 - -");
    assert_eq!(row("input"), "1 0 1 1 0 0");
    assert!(text(&format!("encode {SMALL} 1011 --explain --latex")).contains("tabular"));
}

/// The bound of this code has a closed form: the sum of (d - 4) 2^(d - 5) Q(sqrt(2 d R Eb/N0)).
#[test]
fn the_simulation_lies_just_under_the_union_bound() {
    let found = json(&format!(
        "simulate {SMALL} --k 1000 --ebn0 4 --words 200 --compare golay24"
    ));
    let point = &found["points"][0];
    let (bound, soft, hard) = (
        point["union_bound"].as_f64().unwrap(),
        &point["bit"],
        &point["hard"]["bit"],
    );
    assert!((bound / 9.0931e-04 - 1.0).abs() < 1e-3, "{bound}");
    assert!(
        soft["low"].as_f64() < Some(bound) && soft["high"].as_f64() > Some(bound / 2.0),
        "{soft}"
    );
    assert!(hard["low"].as_f64() > Some(5.0 * bound), "{hard}");
    assert_eq!(found["compared"][0]["soft"], true);
}
