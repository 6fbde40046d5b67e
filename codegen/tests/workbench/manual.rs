//! Runs the `console` blocks of the README and of docs/, and compares what they print.
//!
//! Each page runs in a scratch folder of its own. A line that starts with `$ polycode` is run: it
//! may continue after a `\`, pipe into another `polycode`, and end with `> FILE`. The lines below
//! it are its standard output followed by its standard error, where `...` stands for any lines, or
//! for any text within a line. Other commands are skipped.

use std::fs;
use std::path::{Path, PathBuf};

use crate::{finish, polycode};

pub fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap()
}

/// Each command of a page, with the lines below it.
pub fn transcripts(page: &str) -> Vec<(String, Vec<&str>)> {
    let mut found: Vec<(String, Vec<&str>)> = Vec::new();
    let mut lines = page.lines().map(str::trim_end);
    while lines.any(|line| line == "```console") {
        let mut block = lines.by_ref().take_while(|&line| line != "```");
        let mut commands = Vec::new();
        while let Some(line) = block.next() {
            if let Some(command) = line.strip_prefix("$ ") {
                let mut command = command.to_owned();
                while command.ends_with('\\') {
                    command.pop();
                    command += block.next().unwrap_or_default();
                }
                commands.push((command, Vec::new()));
            } else if let Some((_, output)) = commands.last_mut() {
                output.push(line);
            }
        }
        found.extend(
            commands
                .into_iter()
                .filter(|(command, _)| command.starts_with("polycode")),
        );
    }
    found
}

fn execute(command: &str, folder: &Path) -> String {
    let (pipeline, file) = command
        .split_once(" > ")
        .map_or((command, None), |(pipeline, file)| {
            (pipeline, Some(file.trim()))
        });
    let (mut out, mut err) = (String::new(), String::new());
    for stage in pipeline.split(" | ") {
        let arguments = stage
            .trim()
            .strip_prefix("polycode")
            .unwrap_or_else(|| panic!("`{stage}` is not a polycode command"));
        let ended = finish(polycode(arguments).current_dir(folder), out.as_bytes());
        out = ended.out;
        err += &ended.err;
    }
    if let Some(file) = file {
        fs::write(folder.join(file), std::mem::take(&mut out)).unwrap();
    }
    out + &err
}

fn line_matches(pattern: &str, line: &str) -> bool {
    let Some((start, rest)) = pattern.split_once("...") else {
        return pattern == line;
    };
    line.strip_prefix(start).is_some_and(|line| {
        (0..=line.len())
            .filter_map(|i| line.get(i..))
            .any(|tail| line_matches(rest, tail))
    })
}

fn lines_match(patterns: &[&str], lines: &[&str]) -> bool {
    match (patterns, lines) {
        ([pattern, rest @ ..], _) if pattern.trim() == "..." => {
            (0..=lines.len()).any(|i| lines_match(rest, &lines[i..]))
        }
        ([pattern, patterns @ ..], [line, lines @ ..]) => {
            line_matches(pattern, line) && lines_match(patterns, lines)
        }
        _ => patterns.iter().chain(lines).all(|line| line.is_empty()),
    }
}

#[test]
fn only_an_ellipsis_stands_for_other_text() {
    assert!(lines_match(&["a", "...", "d...f"], &["a", "b", "c", "def"]));
    assert!(!lines_match(
        &["a", "...", "d...f"],
        &["a", "b", "def", "g"]
    ));
    assert!(!lines_match(&["a", "b"], &["a"]));
    assert!(!lines_match(&[], &["a"]));
    assert!(!lines_match(&["d...f"], &["deg"]));
}

#[test]
fn commands_print_what_the_manual_shows() {
    let docs = fs::read_dir(root().join("docs"))
        .unwrap()
        .map(|entry| entry.unwrap().path());
    let mut pages: Vec<PathBuf> = docs
        .filter(|path| path.extension().is_some_and(|extension| extension == "md"))
        .collect();
    pages.extend(Some(root().join("README.md")).filter(|path| path.exists()));

    let (mut commands, mut failures) = (0, String::new());
    for page in pages {
        let folder = tempfile::tempdir().unwrap();
        if page.ends_with("dumps.md") {
            fs::write(
                folder.path().join("dump.bin"),
                crate::dumps::of_the_manual(),
            )
            .unwrap();
        }
        for (command, expected) in transcripts(&fs::read_to_string(&page).unwrap()) {
            let output = execute(&command, folder.path());
            if !lines_match(
                &expected,
                &output.lines().map(str::trim_end).collect::<Vec<_>>(),
            ) {
                failures += &format!("\n{}:\n$ {command}\n{output}", page.display());
            }
            commands += 1;
        }
    }
    assert!(
        failures.is_empty(),
        "these commands print something else:{failures}"
    );
    assert!(commands >= 20, "only {commands} commands were found");
}

#[cfg(unix)]
#[test]
fn the_tutorials_c_program_prints_what_the_page_says() {
    use std::process::Command;

    let page = fs::read_to_string(root().join("docs/tutorial.md")).unwrap();
    let between = |start, end| page.split_once(start).unwrap().1.split_once(end).unwrap().0;
    let folder = tempfile::tempdir().unwrap();
    for (command, _) in transcripts(&page)
        .iter()
        .filter(|(command, _)| command.contains(" generate "))
    {
        execute(command, folder.path());
    }
    fs::write(folder.path().join("main.c"), between("```c\n", "```")).unwrap();
    let built = finish(
        Command::new("cc")
            .args(between("`cc ", "`").split(' '))
            .current_dir(&folder),
        b"",
    );
    assert_eq!(built.status, 0, "{}", built.err);
    let ran = finish(&mut Command::new(folder.path().join("a.out")), b"");
    assert_eq!(ran.out.trim_end(), between("It prints `", "`"));
}
