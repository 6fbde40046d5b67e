//! Input that is accepted but misleads draws a warning, which stating the intent ends.

use polycode_codegen::options::{Key, Preset};

use crate::{json, run, text};

/// The output of a command that succeeds with one warning, which holds all the `words`.
#[track_caller]
fn warned(arguments: &str, input: &str, words: &[&str]) -> String {
    let ended = run(arguments, input);
    let context = format!("polycode {arguments}: {}", ended.err);
    assert_eq!(ended.status, 0, "{context}");
    assert!(ended.err.starts_with("warning: "), "{context}");
    assert_eq!(ended.err.matches("warning:").count(), 1, "{context}");
    assert!(ended.err.contains("\nhelp: "), "{context}");
    for word in words {
        assert!(ended.err.contains(word), "no `{word}` in {context}");
    }
    ended.out
}

#[test]
fn every_command_warns_and_gives_what_the_stated_intent_gives() {
    for (trap, stated, words) in [
        (
            "--field 929 --n 7 --k 3",
            "--field 0x3a1 --n 7 --k 3",
            &["`field`", "PDF417", "GF(2^9)", "field = 0x3a1"][..],
        ),
        (
            "--field 11 --n 6 --k 2",
            "--field 11 --m 3 --n 6 --k 2",
            &["`field`", "GF(11)", "field = 0xb"],
        ),
        (
            "--n 32 --k 24",
            "--n 32 --k 24 --m 6",
            &["`n`", "narrower than a byte", "m = 8 for bytes", "m = 6"],
        ),
        ("--k 9 --t 2", "--k 9 --t 2 --field 0x13", &["`k`", "m = 4"]),
        (
            "--m 8 --n 10 --k 6 --order ascending",
            "--m 8 --n 10 --k 6",
            &["`order`", "changes nothing"],
        ),
    ] {
        let word = text(&format!("encode --family rs {stated} --random 1"));
        for command in [
            "inspect",
            "encode --random 2",
            &format!("decode {word}"),
            "simulate --p 0.01 --words 5",
        ] {
            assert_eq!(
                warned(&format!("{command} --family rs {trap}"), "", words),
                text(&format!("{command} --family rs {stated}"))
            );
        }
    }
    assert_eq!(warned("field 929", "", &["PDF417"]), text("field 0x3a1"));
    warned("list bch --field 929 --max-t 1", "", &["PDF417"]);
}

#[test]
fn a_flag_that_changes_nothing_draws_a_warning() {
    for (command, flag, named) in [
        ("encode --preset qr-1m 0102", "--hex", "--hex"),
        (
            "decode --preset qr-1m 00000000000000000000",
            "--block",
            "--block",
        ),
        ("encode --g 0xb --hex d", "--order ascending", "`order`"),
        (
            "encode --preset golay23 --block a5",
            "--order ascending",
            "`order`",
        ),
        ("simulate --g 0xb --words 9", "--order ascending", "`order`"),
        ("encode --g 0xb 1101", "--bit-order lsb", "`bit_order`"),
        ("decode --g 0xb --hex 69", "--bit-order lsb", "`bit_order`"),
        (
            "simulate --g 0xb --words 9",
            "--bit-order lsb",
            "`bit_order`",
        ),
        ("encode --g 0xb 1101", "--optimize size", "`optimize`"),
        ("inspect --g 0xb --n 7", "--preset golay23", "`preset`"),
        ("field 0x13 --json", "--order ascending", "`order`"),
        ("list bch --m 4", "--order ascending", "`order`"),
        ("list primitive -d 4 --json", "--order ascending", "--order"),
        ("list cyclic -n 7 --json", "--order ascending", "--order"),
        ("poly info 0x13 --json", "--order ascending", "--order"),
        ("poly gcd 0x13 0x3 --json", "--order ascending", "--order"),
    ] {
        let output = warned(&format!("{command} {flag}"), "", &[named]);
        assert_eq!(output, text(command), "{command} {flag}");
    }
    let samples = text("encode --preset qr-1m --random 20");
    let output = warned("identify - --n 200", &samples, &["--n"]);
    assert_eq!(output, run("identify -", &samples).out);
}

#[test]
fn the_same_flags_are_silent_where_they_have_an_effect() {
    for (command, flag) in [
        (
            "encode --family rs --field 10011 --t 2 0102",
            "--order ascending",
        ),
        (
            "encode --family rs --m 8 --t 1 --xor 1000 01",
            "--order ascending",
        ),
        ("encode --g 0xb 1101", "--order ascending"),
        ("encode --g 1011 --hex 1", "--order ascending"),
        ("encode --preset golay23 --block a6", "--bit-order lsb"),
        ("inspect --preset golay23", "--optimize size"),
        ("inspect --g 0xae3 --k 8", "--preset golay24"),
        ("field 0x13", "--order ascending"),
        ("list bch --field 10011", "--order ascending"),
        (
            "list cyclic -n 7 --containing 1011 --json",
            "--order ascending",
        ),
        ("poly info 10011 --json", "--order ascending"),
    ] {
        assert_ne!(text(&format!("{command} {flag}")), text(command));
    }
}

#[test]
fn what_is_evident_draws_no_warning() {
    for flags in [
        "--family rs --field 285 --n 20 --k 10",
        "--family rs --field 19 --n 15 --k 11",
        "--family bch --field 37 --t 2",
        "--family rs --n 128 --k 120",
        "--family rs --m 8 --t 2 --order descending",
        "--preset golay23 --g 0xc75 --n 23",
    ] {
        text(&format!("encode {flags} --random 1"));
    }
    text("field 19");
}

#[test]
fn no_preset_warns() {
    // Of all commands, this one has a use for the fewest options.
    for preset in Preset::all() {
        let count = if preset.options().get(Key::MaxParity).is_some() {
            "--parity 4"
        } else {
            ""
        };
        text(&format!(
            "encode --preset {} {count} --random 0",
            preset.name
        ));
    }
}

#[test]
fn what_identify_prints_draws_no_warning() {
    let samples = text("encode --g 0x769 --n 32 --extended --order ascending --random 40");
    let found: serde_json::Value = run("identify - --json", &samples).out.parse().unwrap();
    assert_eq!(found["options"]["order"], "ascending");
    assert_eq!(
        found["attribute"],
        r#"#[polycode::polynomial_code(family = "bch", k = 21, field = "0x25", t = 2, extended = true)]"#
    );
    let report = run("identify -", &samples).out;
    let flags = report.lines().find_map(|line| line.strip_prefix("flags"));
    let word = samples.lines().next().unwrap();
    assert_eq!(
        json(&format!("decode {} {word}", flags.unwrap()))[0]["errors"],
        0
    );
}
