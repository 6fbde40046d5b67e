//! Where the words of `encode` and `decode` come from.

use std::io::{self, IsTerminal, Write};
use std::path::Path;

use crate::options::{OptionError, excerpt};
use crate::workbench::logs;

use super::tokens;
use crate::cli::{Failure, input, warning};

/// The number of a line, and its text without a comment.
pub type Line = (usize, String);

/// Reads every argument, or with none every line of standard input, so that a mistake in one is
/// found before any result is printed. `regroup` may first join lines that make one word.
pub fn read_all<T>(
    arguments: &[String],
    regroup: impl FnOnce(Vec<Line>) -> Result<Vec<Line>, Failure>,
    mut read: impl FnMut(&str) -> Result<T, String>,
) -> Result<Vec<T>, Failure> {
    let mut read = |place: String, text: &str| {
        logs::check_cells(text)
            .and_then(|()| read(text.trim()))
            .map_err(|message| {
                Failure::Input(format!("{place}`{}`: {message}", excerpt(text.trim())))
            })
    };
    if !arguments.is_empty() && arguments != ["-"] {
        return arguments
            .iter()
            .map(|text| read(String::new(), text))
            .collect();
    }
    if io::stdin().is_terminal() {
        let _ = writeln!(io::stderr(), "Type one word a line, then end the input.");
    }
    let text = input::text(Path::new("-"))?;
    let (mut words, mut headings) = (Vec::new(), Vec::new());
    let lines = (1..).zip(text.lines().map(|line| logs::uncommented(line).to_owned()));
    let is_heading = |line: &str| {
        logs::check_cells(line).is_ok() && (tokens::is_prose(line) || logs::is_labels(line))
    };
    for (number, line) in regroup(lines.filter(|(_, line)| !line.is_empty()).collect())? {
        match read(format!("line {number}, "), &line) {
            Ok(word) => words.push(word),
            Err(_) if tokens::split(&line).is_empty() => {}
            Err(failure) if words.is_empty() && headings.len() < 3 && is_heading(&line) => {
                headings.push((number, failure));
            }
            Err(failure) => return Err(failure),
        }
    }
    for (number, failure) in headings {
        if words.is_empty() {
            return Err(failure);
        }
        let message = format!("line {number} was skipped as a heading");
        warning::print([OptionError::new(None, message, "start it with #")]);
    }
    Ok(words)
}
