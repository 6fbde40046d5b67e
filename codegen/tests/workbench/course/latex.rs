//! `--latex`, and the commands of the page for a course.

use std::fs;
use std::process::Command;

use crate::manual::root;
use crate::{finish, json, run, text};

/// The commands in the tables of the page.
fn of_the_page() -> Vec<String> {
    let page = fs::read_to_string(root().join("docs/course.md")).unwrap();
    let rows = page.lines().filter(|line| line.starts_with('|'));
    let cells = rows.flat_map(|row| row.split('`').skip(1).step_by(2));
    let is_command = |cell: &&str| {
        [
            "inspect ",
            "encode ",
            "decode ",
            "poly ",
            "field ",
            "list ",
            "simulate ",
        ]
        .iter()
        .any(|name| cell.starts_with(name))
    };
    let variables: Vec<(&str, &str)> = page
        .lines()
        .filter_map(|line| line.strip_suffix('\'')?.split_once("='"))
        .collect();
    let expand = |cell: &str| {
        variables
            .iter()
            .fold(cell.to_owned(), |command, (name, flags)| {
                command.replace(&format!("${name}"), flags)
            })
    };
    cells.filter(is_command).map(expand).collect()
}

#[test]
fn each_command_of_the_page_works_in_each_form() {
    let commands = of_the_page();
    assert!(commands.len() >= 25);
    for command in commands {
        assert!(!text(&command).is_empty() && !json(&command).is_null());
        assert!(text(&format!("{command} --latex")).starts_with('%'));
    }
}

#[test]
fn a_printed_matrix_reads_back() {
    let source = text("inspect --family hamming --m 4 --show check --latex");
    let matrix = &source[source.find("\\[").unwrap()..];
    assert_eq!(
        json(&format!(
            "inspect --check-matrix '{matrix}' --same-as '--g 0x13'"
        ))["same"],
        true
    );
}

#[test]
#[ignore = "needs the tools of .ci/install"]
fn it_compiles_with_amsmath_alone() {
    let more = [
        "inspect --g 1011 --n 8 --extended --show all --format powers",
        "inspect --family rs --m 2 --t 1 --show all",
        "inspect --family rs --m 2 --t 1 --systematic false --show all --format powers",
        "inspect --matrix 110100,011010,111001 --show all",
        "inspect --family bch --m 7 --t 2 --show generator,check,dual,circuit",
        "inspect --preset pocsag-batch",
        "inspect --preset nand-page-2048-bch8",
        "encode --preset ccsds-255-223 --random 1",
        "encode --family bch --m 7 --t 2 --random 1",
        "encode --g 0x107 --k 8 --init 0xff --reflect --random 2",
        "encode --family rs --m 10 --n 6 --k 2 --random 3",
        "encode --family rs --m 4 --n 6 --k 2 --blocks 2 --random 1 --method register",
        "decode --family rs --m 4 --t 3 '?? 01 0a 00 00 00 00 00 00'",
        "decode --family rs --m 3 --t 1 --method meggitt 000100",
        "decode --family rs --m 8 --n 80 --k 20 --method peterson 0102030405060708090a0b0c0d0e0f101112131415161718191a1b1c1d1e1f202122232425262728292a2b2c2d2e2f303132333435363738393a3b3c3d3e",
        "decode --g 1011 --n 7 --soft '-30 -41 -5 -28 -3 35 -33'",
        "field --m 4 --format polynomials",
        "field --m 5 --format hex",
        "list irreducible --degree 9",
        "poly add 'x + a' 'x^2' --m 3 --explain",
        "poly info 0x11b",
        "simulate --preset golay24 --ebn0 2 --soft --words 100",
    ];
    let mut source =
        String::from("\\documentclass{article}\n\\usepackage{amsmath}\n\\begin{document}\n");
    for command in of_the_page().iter().map(String::as_str).chain(more) {
        let ended = run(&format!("{command} --latex"), "");
        assert!(
            ended.status < 2 && ended.out.is_ascii(),
            "{command}: {}",
            ended.err
        );
        source += &ended.out;
    }
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("all.tex"), source + "\\end{document}\n").unwrap();
    let mut latex = Command::new("pdflatex");
    let ended = finish(
        latex
            .args(["-halt-on-error", "-interaction=batchmode", "all.tex"])
            .current_dir(&folder),
        b"",
    );
    let log = fs::read_to_string(folder.path().join("all.log")).unwrap();
    assert!(
        ended.status == 0 && !log.contains("Missing character"),
        "{}",
        &log[log.len().saturating_sub(2000)..]
    );
}
