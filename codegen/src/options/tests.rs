use super::{Family, Key, Mask, OptionError, Options, RawOptions, Value};
use crate::algebra::Poly;

fn raw(options: &[(&str, &str)]) -> Result<RawOptions, OptionError> {
    let mut raw = RawOptions::new();
    for (name, text) in options {
        raw.set(name, Value::Text((*text).to_owned()))?;
    }
    Ok(raw)
}

fn resolve(options: &[(&str, &str)]) -> Options {
    raw(options).and_then(|raw| raw.resolve()).unwrap()
}

fn refusal(options: &[(&str, &str)]) -> OptionError {
    raw(options).and_then(|raw| raw.resolve()).unwrap_err()
}

#[test]
fn order_applies_wherever_it_stands() {
    let options = resolve(&[("g", "1011"), ("xor", "110"), ("order", "Ascending")]);
    assert_eq!(options.g, Some(Poly::from_u64(0xd)));
    assert_eq!(options.xor, Some(Mask::Bits(Poly::from_u64(3))));
}

#[test]
fn numbers_and_words_may_be_typed_loosely() {
    for text in [
        "32400",
        " 32_400 ",
        "32,400",
        "32\u{a0}400",
        "0x7E90",
        "+32400",
    ] {
        assert_eq!(resolve(&[("n", text)]).n, Some(32_400), "{text}");
    }
    assert_eq!(resolve(&[("first-root", "−3")]).first_root, Some(-3));
    for text in ["reed-solomon", "Reed–Solomon", "reed_solomon", "ｒｓ", "RS"] {
        assert_eq!(
            resolve(&[("family", text)]).family,
            Some(Family::ReedSolomon)
        );
    }
}

#[test]
fn every_spelling_is_the_same_matrix() {
    let expected = vec![Poly::from_u64(0b110), Poly::from_u64(0b011)];
    let spellings = [
        "110,011",
        "110, 011",
        "110\n011\n",
        "[1 1 0; 0 1 1]",
        "[1,1,0;0,1,1]",
        "[[1, 1, 0], [0, 1, 1]]",
        "[\"110\", \"011\"]",
        "0b110,0b011",
        "1 10,0 11",
    ];
    for text in spellings {
        let matrix = resolve(&[("matrix", text)]).matrix.unwrap();
        assert_eq!((matrix.width, &matrix.rows), (3, &expected), "{text}");
    }
}

#[test]
fn mistakes_name_the_option_the_cause_and_the_cure() {
    let wide = "1".repeat(8193);
    let cases = [
        (Key::G, "1010", "constant term"),
        (Key::G, "0xedb88320", "0x104c11db7"),
        (Key::G, "0x82608edb0", "Koopman"),
        (Key::G, "0", "zero"),
        (Key::G, "x^4097+1", "4096"),
        (Key::N, "65537", "65536"),
        (Key::N, "99999999999999999999999999", "65536"),
        (Key::N, "-7", "below"),
        (Key::N, "7.5", "whole number"),
        (Key::N, "7,4", "whole number"),
        (Key::K, "0", "below"),
        (Key::M, "17", "16"),
        (Key::T, "1000000", "4096"),
        (Key::Field, "x^17+x^3+1", "16"),
        (Key::Family, "bhc", "did you mean \"bch\""),
        (Key::Extended, "ture", "did you mean \"true\""),
        (Key::Xor, "erase", "did you mean \"erased\""),
        (Key::Xor, "5412", "0x5412"),
        (Key::Matrix, "110,01", "row 2"),
        (Key::Matrix, "110,021", "row 2"),
        (Key::Matrix, "110 011", "ambiguous"),
        (Key::Matrix, "", "no rows"),
        (Key::CheckMatrix, &wide, "8192"),
        (Key::Preset, "nothing", "list presets"),
    ];
    for (key, text, words) in cases {
        let error = refusal(&[(key.name(), text)]);
        assert_eq!(error.key, Some(key));
        assert!(
            error.to_string().contains(words) && !error.help.is_empty(),
            "{text}: {error}"
        );
    }
}

#[test]
fn misspelt_and_repeated_options_are_refused() {
    for (typed, meant) in [
        ("extnded", "extended"),
        ("N", "n"),
        ("firstroot", "first_root"),
        ("poly", "g"),
    ] {
        assert_eq!(
            refusal(&[(typed, "1")]).help,
            format!("did you mean `{meant}`?")
        );
    }
    assert!(refusal(&[("colour", "1")]).help.contains("g, n, k"));
    assert!(
        refusal(&[("bit_order", "msb"), ("bit-order", "lsb")])
            .message
            .contains("twice")
    );
}

#[test]
fn the_canonical_spelling_resolves_to_the_same_options() {
    let given = raw(&[
        ("order", "ascending"),
        ("n", "0x7"),
        ("matrix", "[1 1 0; 0 1 1]"),
        ("extended", "yes"),
    ])
    .unwrap();
    let canonical = given.canonical().unwrap();
    assert_eq!(canonical.resolve(), given.resolve());
    assert_eq!(
        canonical.to_flags(),
        "--n 7 --matrix 110,011 --extended --order ascending"
    );
    assert_eq!(
        given.resolve().unwrap().to_raw().to_attribute(),
        r#"n = 7, matrix = ["110", "011"], extended = true, order = "ascending""#
    );
}
