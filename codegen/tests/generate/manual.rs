//! The manual's examples of `generate` that are neither Rust nor transcripts.

use polycode_codegen::algebra::Poly;
use polycode_codegen::options::{Key, Order, parse_polynomial};

use crate::Folder;

const PAGE: &str = include_str!("../../../docs/options.md");

fn between(start: &str, end: &str) -> &'static str {
    PAGE.split_once(start).unwrap().1.split_once(end).unwrap().0
}

/// What stands between backticks.
fn quoted(text: &str) -> impl Iterator<Item = &str> {
    text.split('`').skip(1).step_by(2)
}

#[test]
fn every_option_is_in_the_table() {
    let rows = between("| Option |", "##")
        .lines()
        .filter_map(|row| row.split('|').nth(1));
    let mut listed: Vec<_> = rows
        .flat_map(quoted)
        .map(|name| Key::named(name).unwrap())
        .collect();
    listed.sort_unstable();
    assert_eq!(listed, Key::ALL);
}

#[test]
fn every_form_of_polynomial_is_read() {
    let rows = between("| Form |", "Minus is plus")
        .lines()
        .filter_map(|row| row.split('|').nth(2));
    let examples: Vec<_> = rows.flat_map(quoted).collect();
    assert!(examples.len() > 10);
    for example in examples {
        assert_eq!(
            parse_polynomial(example, Order::Descending),
            Ok(Poly::from_u64(0xb)),
            "{example}"
        );
    }
}

#[test]
fn the_manifest_generates() {
    let folder = Folder::new();
    folder.write("codes.toml", between("```toml", "```"));
    folder.generate("codes.toml --lang c --out src", &[]);
    assert_eq!(folder.files("src").len(), 6);
    // The link carries bytes.
    assert!(folder.files("src")["link.h"].contains("GF(2^8)"));
}

#[test]
fn the_readmes_first_command_writes_its_files() {
    let readme = include_str!("../../../README.md");
    let (_, rest) = readme
        .split_once("-p polycode-codegen -- generate ")
        .unwrap();
    let folder = Folder::new();
    folder.generate(rest.lines().next().unwrap(), &[]);
    let names: Vec<_> = folder.files("out").into_keys().collect();
    assert_eq!(names, ["hamming.c", "hamming.h"]);
}

#[test]
fn the_flags_at_the_top_give_the_extended_bch_code() {
    let folder = Folder::new();
    folder.generate(between("| Flags | `", "`"), &["--name=a", "--lang=c"]);
    assert!(folder.files(".")["a.h"].contains("(32, 21)"));
}
