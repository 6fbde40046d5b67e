//! Manifests as people write and save them.

use crate::{Folder, assert_says, header_arguments};

const CLEAN: &str = r#"# Café link
[codes.hamming]
g = "1011"
n = 7

[codes.small]
matrix = ["11010", "01101"]
extended = true

[codes.block]
family = "reed-solomon"
m = 5
field = "0x25"
n = 20
k = 16
first_root = 0

[fields.gf32]
m = 5
"#;

#[test]
fn every_way_to_save_it_gives_the_same_files() {
    let folder = Folder::new();
    folder.write("codes.toml", CLEAN);
    folder.generate("codes.toml --lang c --out out", &[]);
    assert_eq!(folder.files("out").len(), 8);

    let windows = CLEAN.replace('\n', "\r\n\r\n");
    let marked = format!("\u{feff}{windows}");
    let utf16 =
        |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
    let retyped = |pairs: &[(&str, &str)]| {
        let text = pairs
            .iter()
            .fold(CLEAN.to_owned(), |text, (from, to)| text.replace(from, to));
        text.into_bytes()
    };
    let variants: [Vec<u8>; 9] = [
        marked.clone().into_bytes(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(&windows, u16::to_le_bytes),
        windows.chars().map(|c| u8::try_from(c).unwrap()).collect(),
        retyped(&[(" = ", "\u{a0}=\u{a0}"), ("first_root", "first-root")]),
        retyped(&[
            ("\"1011\"", "1011"),
            ("\"0x25\"", "37"),
            ("= 7", "= \"7\""),
            ("true", "\"true\""),
        ]),
        retyped(&[
            ("\"1011\"", "0xB"),
            ("\"0x25\"", "0o45"),
            ("\"11010\"", "11010"),
        ]),
        retyped(&[("\"1011\"", "[3, 1, 0]"), ("\"01101\"", "[0, 1, 1, 0, 1]")]),
    ];
    for variant in variants {
        folder.write("codes.toml", variant);
        folder.generate("codes.toml --lang c --out out --check", &[]);
    }
}

#[test]
fn each_header_holds_a_command_that_makes_its_file() {
    for language in ["c", "rust"] {
        let folder = Folder::new();
        folder.write("codes.toml", CLEAN);
        folder.generate(
            "--out out --lang",
            &[language, folder.path("codes.toml").to_str().unwrap()],
        );
        for (name, text) in folder.files("out") {
            let again = Folder::new();
            again.write("codes.toml", CLEAN);
            again.generate(header_arguments(&text), &[]);
            assert!(again.files(".")[&name] == text, "{name}");
            // Only the two over GF(32) need the manifest.
            let shares = name.starts_with("block") || name.starts_with("gf32");
            assert_eq!(
                header_arguments(&text).starts_with("codes.toml"),
                shares,
                "{name}"
            );
        }
    }
}

#[test]
fn a_mistake_is_reported_on_its_line() {
    let nested = format!(
        "[codes.a]\ng = {}{}",
        "[".repeat(50_000),
        "]".repeat(50_000)
    );
    let cases = [
        (
            "[codes.a]\ng = '1011'\nextnded = true",
            3,
            "did you mean `extended`",
        ),
        ("[codes.a]\nn = 7\n\ng = 13", 4, "0o13"),
        ("[codes.a]\r\ng = '1011'\r\nn = 7.0", 3, "whole number"),
        (
            "[codes.a]\ng = '1011'\nn = 99999999999999999999999",
            3,
            "65536",
        ),
        ("[codes.a]\ng = '1011'\nxor = 0xff\nn = 7", 3, "`xor`"),
        ("[codes.a]\npreset = 'rds-a'\nextended = true", 2, "burst"),
        ("[codes.a]\ng = '1011'\ng = '111'", 3, "duplicate"),
        ("[codes.a]\ng = x^3 + x + 1", 2, "in quotes"),
        ("[codes.a]\ng = “1011”", 2, "curly"),
        ("[codes.a]\ng = \"x \\cdot x + 1\"", 2, "single quotes"),
        ("\n[codes.a]", 2, "`g`"),
        ("[fields.a]\nm = 4\nt = 2", 3, "`t`"),
        ("\n[code.a]\ng = '1011'", 2, "[codes.NAME]"),
        ("g = '1011'", 1, "belongs to no code"),
        ("[codes]\ng = '1011'", 2, "not a table"),
        ("[codes.a.b]\ng = '1011'", 1, "dot"),
        ("[codes.'../a']\ng = '1011'", 1, "identifier"),
        (
            "[codes.a]\ng = '1011'\n[fields.A]\nm = 4",
            3,
            "already taken",
        ),
        (&nested, 2, "limit"),
    ];
    let folder = Folder::new();
    for (text, line, words) in cases {
        folder.write("codes.toml", text);
        let message = folder.refusal("codes.toml --lang c", &[]);
        assert_says(&message, &[&format!("codes.toml:{line}: "), words]);
        assert_eq!(message.matches("\nhelp: ").count(), 1, "{message}");
    }
}

#[test]
fn one_bad_code_stops_them_all_and_each_is_reported() {
    let folder = Folder::new();
    folder.write(
        "codes.toml",
        "[codes.a]\ng = '10'\n[codes.b]\ng = '111'\n[codes.c]\ng = '12'",
    );
    assert_says(
        &folder.refusal("codes.toml --lang rust", &[]),
        &["codes.toml:2: ", "codes.toml:6: "],
    );
}

#[test]
fn a_manifest_must_exist_hold_a_code_and_stand_alone() {
    let folder = Folder::new();
    assert_says(
        &folder.refusal("codes.toml --lang c", &[]),
        &["cannot read", "codes.toml"],
    );
    folder.write("codes.toml", "# nothing yet\n");
    assert_says(&folder.refusal("codes.toml --lang c", &[]), &["no code"]);
    folder.write("codes.toml", CLEAN);
    assert_says(&folder.refusal("codes.toml --lang c --t 1", &[]), &["--t"]);
}
