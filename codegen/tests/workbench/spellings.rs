//! The ways in which words are written for `encode` and `decode`.

use crate::{refused, run, text};

#[test]
fn a_word_may_be_punctuated_as_logs_and_source_code_have_it() {
    // POCSAG's synchronisation word, 0x7cd215d8, with an error that makes one byte 0x05.
    for (flags, words) in [
        (
            "--hex",
            r#"7C D2 5 D8
            7c-d2-05-d8 % dashes
            7c:d2:5:d8 // colons
            {0x7c, 0xd2, 0x5, 0xd8},
            "7cd205d8";
            7cd2|05d8
            7c d205 d8
            b'\x7c\xd2\x05\xd8'"#,
        ),
        ("--format decimal", "[124, 210, 5, 216]\n2,094,138,840"),
        ("", "(0b01111100, 0b11010010, 0b00000101, 0b11011000)"),
    ] {
        let command = format!("decode --preset pocsag {flags}");
        let ended = run(&command, words);
        let message = text(&format!("{command} 0x7cd215d8"));
        assert_eq!(
            ended.out,
            message.repeat(words.lines().count()),
            "{}",
            ended.err
        );
    }
    // The parity is that of reedsolo 1.7.0.
    let words =
        "7;8;20;27;2B;B7\n(7|8|20|27|2b|b7)\n\\x07\\x08\\x20\\x27\\x2b\\xb7\n07-08-20-27-??-b7";
    let ended = run("decode --family rs --m 8 --n 10 --k 6", words);
    assert_eq!(ended.out, "0708\n".repeat(4), "{}", ended.err);
}

#[test]
fn what_only_looks_like_punctuation_keeps_its_meaning() {
    assert_eq!(
        text("encode --g 1011 '[3, 0]' 'x^3 - 1'"),
        "1001110\n1001110\n"
    );
    assert_eq!(text("encode --g 11 --k 20 --hex '01 23 4'"), "0x002469\n");
    let bytes = "encode --family rs --m 8 --t 1";
    refused(&format!("{bytes} --format decimal '[5, -12]'"), "'-'");
    refused(&format!(r"{bytes} '\x01AB'"), "is not a hex digit");
    refused("decode --preset pocsag --format decimal 1,234", "decimal");
}

#[test]
fn a_heading_is_skipped_with_a_warning_and_a_bad_word_is_not() {
    let ended = run("decode --g 1011", "codeword\n1101001\n,,\n");
    assert_eq!((ended.status, &*ended.out), (0, "1101\n"));
    assert!(ended.err.contains("line 1 was skipped"), "{}", ended.err);
    for input in [
        "codeword\n",
        "1101o01\n1101001\n",
        "1101001\ncodeword\n",
        "NaN,1,0,1,0,0,1\n1101001",
    ] {
        assert_eq!(run("decode --g 1011", input).status, 2, "{input}");
    }
}

#[test]
fn an_empty_cell_draws_a_warning() {
    let ended = run("encode --family rs --m 8 --n 10 --k 6 7,,8", "");
    assert_eq!(ended.out, "070820272bb7\n");
    assert!(ended.err.contains("empty cell"), "{}", ended.err);
}

#[test]
fn symbols_may_be_powers_of_alpha() {
    // In GF(8), a^5 = 7, a^6 = 5 and a^2 = 4. The parity is that of reedsolo 1.7.0.
    let code = "--family rs --m 3 --t 2";
    assert_eq!(
        text(&format!(
            "encode {code} 'a^5 a 1' 'α⁵, α, a^0' '[alpha^-2 a^{{8}} 1]'"
        )),
        "07020104040701\n".repeat(3)
    );
    assert_eq!(
        text(&format!(
            "decode {code} --format powers 'a^6 ? 1 a^2 a^2 ?? 1'"
        )),
        "a^5 a 1\n"
    );
    for word in ["'a^2 a5'", "'a^2 07'", "a^2-1", "a^", "a5 --format powers"] {
        refused(&format!("encode {code} {word}"), "is not a power of a");
    }
    refused("encode --g 1011 --format powers 1", "Reed-Solomon");
}

#[test]
fn a_power_is_the_element_and_not_its_symbol_on_the_wire() {
    let code = "encode --family rs --field 0x187 --t 1";
    let powers = |flag| text(&format!("{code} {flag} --format powers 'a^7 1'"));
    for (flag, one) in [("--dual-basis", "7b"), ("--bit-order lsb", "80")] {
        assert_eq!(powers(flag), powers(""));
        assert!(text(&format!("{code} {flag} a^0")).starts_with(one));
    }
}

#[test]
fn a_lone_a_is_hex_with_a_warning() {
    let ended = run("encode --family rs --m 4 --t 1 'a 1 0'", "");
    assert!(ended.out.starts_with("0a0100") && ended.err.contains("--format powers"));
    assert_eq!(
        text("encode --family rs --m 4 --t 1 'a 1 0' --format hex"),
        ended.out
    );
    assert!(text("encode --family rs --m 8 --t 1 'a5 a'").starts_with("a50a"));
}

#[test]
fn a_spreadsheets_error_is_no_comment() {
    for (command, rows) in [
        ("decode --g 1011 --n 7", "1101001\n#N/A\n0001011"),
        ("decode --g 1011 --n 7", "# words\n#VALUE!\n0001011"),
        ("encode --preset dvb", "01,02\n01,02,#DIV/0!,04"),
        ("identify -", "1101001\n#REF!\n0001011"),
    ] {
        let ended = run(command, rows);
        assert!(
            ended.status == 2 && ended.err.contains("line 2") && ended.err.contains("spreadsheet"),
            "{}",
            ended.err
        );
    }
    assert_eq!(
        run("decode --g 1011 --n 7", "#NOTE: N/A\n#1\n1101001 #OK").out,
        "1101\n"
    );
}

#[test]
fn a_count_of_bits_in_braces_is_no_data() {
    let block = "encode --g 0x107 --k 64 --t 0 --block";
    for row in [
        "{24} 12 34 56",
        "{24}123456",
        "[00] {24} 12 34 56 : 00010010 00110100 01010110",
    ] {
        assert_eq!(run(block, row).out, "1234567c\n");
    }
    for row in ["{32} 12 34 56", "{20} 12 34 50"] {
        assert_eq!(run(block, row).status, 2, "{row}");
    }
    assert_eq!(run("decode --g 1011 --n 7", "{7} d2").out, "1101\n");
    assert_eq!(run("decode --g 1011 --n 7 --hex", "{7}d2").out, "0xd\n");
}
