//! Flags as people type them, mistakes and limits.

use crate::{Folder, assert_says};

#[test]
fn every_spelling_gives_the_same_files() {
    let folder = Folder::new();
    folder.generate(
        "--g 0xb --n 8 --extended --name a --lang c --out clean",
        &[],
    );
    let spellings: [&[&str]; 4] = [
        &["--extended", "true", "-n", "8", "-g", "g(x) = X³ + X + 1"],
        &["--extended=true", "--n=8", "--g", "$x^{3}\u{a0}+ x + 1$"],
        &["--g", "x3 + x + 1", "--extended", "--n", "0x8"],
        &["--g", "[3 1 0]", "--n", "8", "--extended", "True"],
    ];
    for spelling in spellings {
        folder.generate("--name a --lang C --out clean --check", spelling);
    }
}

#[test]
fn each_mistake_gives_one_message_with_its_cure() {
    let cases: [(&str, &[&str]); 12] = [
        ("--g 13 --n 7", &["`g`", "0o13", "0xd", "0x13"]),
        ("--g 1010 --n 7", &["`g`", "constant term"]),
        ("--g 0x1021 --n 48 --k 32", &["0x11021"]),
        ("--g 1011 --n 8 --t 1", &["`t`", "period"]),
        ("--g 1011 --n 7 --k 3", &["n", "k"]),
        ("--g 1011 --n 7 --xor 0x80", &["`xor`"]),
        ("--family rs --field 0x105 --n 12 --k 8", &["`field`"]),
        ("--g 1011 --matrix 110,011", &["`g`", "`matrix`"]),
        ("--matrix 110,011,101", &["row 3"]),
        ("--preset pocsga", &["\"pocsag\""]),
        ("--family bhc -m 4 -t 2", &["\"bch\""]),
        ("--g x^3 +x+1", &["quote"]),
    ];
    let folder = Folder::new();
    for (flags, words) in cases {
        let message = folder.refusal("--name a --lang c", &flags.split(' ').collect::<Vec<_>>());
        assert_says(&message, words);
        assert_eq!(message.matches("\nhelp: ").count(), 1, "{message}");
    }
    assert_says(
        &folder.refusal("--g 1011 --name a --lang c --extnded", &[]),
        &["--extended"],
    );
    assert_says(&folder.refusal("--g 1011 --lang c", &[]), &["--name"]);
    assert_says(&folder.refusal("--lang c", &[]), &["nothing to generate"]);
}

#[test]
fn what_is_past_a_limit_is_refused_with_the_limit() {
    let nested = format!("{}x+1{}", "(".repeat(10_000), ")".repeat(10_000));
    let cases = [
        ("--g", "x^99999999999999999999 + 1", "4096"),
        ("--g", "(x+1)^4096 (x+1)", "4096"),
        ("--g", &nested, "32"),
        ("--g", "x^31 + x^3 + 1", "65536"),
        ("--g 1011 --n", "18446744073709551616", "65536"),
        ("--g 1011 --k", "65536", "65536"),
        ("--family bch --m 16 --t", "4000000000", "4096"),
        ("--family bch --m 16 --t", "2000", "4096"),
        ("--family bch --t 2 --m", "17", "16"),
        ("--family rs --m 16 --n 65535 --k", "100", "2048"),
        ("--matrix", &"1".repeat(1025), "1024"),
    ];
    let folder = Folder::new();
    for (flags, value, limit) in cases {
        let message = folder.refusal(&format!("--name a --lang c {flags}"), &[value]);
        assert_says(&message.replace(',', ""), &[limit]);
        assert!(message.len() < 500, "{message}");
    }
}
