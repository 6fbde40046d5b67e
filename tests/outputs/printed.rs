//! The files are short, and hold the tables that `inspect` states.

use std::fs;

use crate::chosen::{EVERY_METHOD, subjects};
use crate::harness::tools::inspect;
use crate::harness::{Model, Subject, Suite};

/// The source of one code, generated alone.
pub fn source(folder: &str, subject: &Subject, language: &str) -> String {
    let suite = Suite::new(folder, vec![subject.clone()]);
    suite.generate(language);
    fs::read_to_string(
        suite
            .folder
            .join("code0")
            .with_extension(language.replace("rust", "rs")),
    )
    .unwrap()
}

pub fn is_row(line: &str) -> bool {
    line.trim_start().starts_with("0x") && line.ends_with(',')
}

#[test]
fn files_keep_to_their_lines() {
    for (options, limits) in [
        ("g=1011 n=7", [455, 1100]),
        ("g=1011 n=7 portable", [255, 715]),
        ("g=1011 n=7 calls=encode,decode", [60, 150]),
        (
            "preset=golay24 optimize=size calls=encode,decode",
            [110, 200],
        ),
        (
            "preset=nand-bch8 optimize=size calls=parity,correct",
            [405, 600],
        ),
        (
            "preset=ccsds-255-223 optimize=size calls=parity,correct",
            [315, 500],
        ),
        ("preset=ccsds-255-223 optimize=size calls=parity", [85, 170]),
    ] {
        for (language, most) in ["c", "rust"].into_iter().zip(limits) {
            let text = source("printed", &Subject::parse(options), language);
            let lines = text.lines().filter(|line| !is_row(line)).count();
            assert!(lines <= most, "{options}: {lines} lines of {language}");
        }
    }
}

#[test]
fn the_tables_are_those_stated_and_fit_the_budget() {
    let small = EVERY_METHOD
        .iter()
        .filter(|code| code.contains("size") || code.contains("budget"));
    for subject in subjects(&small.copied().collect::<Vec<_>>(), "") {
        // `inspect` describes the Rust, which alone has words of these lengths, and their tables.
        if matches!(&subject.model, Model::Code(codec) if (65..=128).contains(&codec.code.n())) {
            continue;
        }
        let text = source("tables", &subject, "c");
        let entries = text
            .lines()
            .filter(|line| is_row(line))
            .flat_map(str::split_whitespace);
        let bytes: usize = entries.map(|entry| (entry.len() - "0xu,".len()) / 2).sum();
        let flags = subject.options.to_flags();
        assert_eq!(inspect(&subject.options)["table_bytes"], bytes, "{flags}");
        let budget = subject.options.resolve().unwrap().output.table_budget;
        assert!(budget.is_none_or(|budget| bytes <= budget), "{flags}");
    }
}
