//! What a command prints: facts and tables for people, or one JSON object.

use std::fmt::{Display, Write as _};
use std::io::{self, Write};

use clap::builder::styling::Style;
use serde_json::{Map, Value};

const BOLD: Style = Style::new().bold();
const LABEL_WIDTH: usize = 14;

/// Both forms of a result, built side by side.
#[derive(Default)]
pub struct Report {
    text: String,
    json: Map<String, Value>,
}

impl Report {
    /// Adds a line of text.
    pub fn line(&mut self, text: impl Display) {
        let _ = writeln!(self.text, "{text}");
    }

    /// Adds a labelled line.
    pub fn fact(&mut self, label: &str, text: impl Display) {
        self.line(format_args!("{label:LABEL_WIDTH$} {text}"));
    }

    /// Starts a section.
    pub fn heading(&mut self, title: impl Display) {
        if !self.text.is_empty() {
            self.line("");
        }
        self.line(format_args!("{BOLD}{title}{BOLD:#}"));
    }

    /// Adds a table. A column is aligned to the right if its title starts with `>`, and a table
    /// whose titles are all blank has no heading.
    pub fn table<T: AsRef<str>>(
        &mut self,
        titles: &[T],
        rows: impl IntoIterator<Item = Vec<String>>,
    ) {
        let right: Vec<bool> = titles
            .iter()
            .map(|title| title.as_ref().starts_with('>'))
            .collect();
        let titles: Vec<String> = titles
            .iter()
            .map(|title| title.as_ref().trim_start_matches('>').into())
            .collect();
        let heading = titles
            .iter()
            .any(|title| !title.is_empty())
            .then_some(titles);
        let rows: Vec<Vec<String>> = heading.into_iter().chain(rows).collect();
        let width = |column: usize| {
            rows.iter()
                .filter_map(|row| row.get(column))
                .map(|cell| cell.chars().count())
                .max()
        };
        let widths: Vec<usize> = (0..right.len())
            .map(|column| width(column).unwrap_or(0))
            .collect();
        for row in &rows {
            let mut line = String::new();
            for (column, cell) in row.iter().enumerate() {
                // Widths in a format string stop at 65,535, and a codeword does not.
                let padding = " ".repeat(widths[column] - cell.chars().count());
                line.extend(if right[column] {
                    [&padding, cell.as_str(), "  "]
                } else {
                    [cell, padding.as_str(), "  "]
                });
            }
            self.line(line.trim_end());
        }
    }

    /// Adds a key to the JSON.
    pub fn set(&mut self, key: &str, value: impl Into<Value>) {
        self.json.insert(key.into(), value.into());
    }

    /// The lines of text so far.
    pub fn lines(&self) -> impl Iterator<Item = &str> {
        self.text.lines()
    }

    /// Prints the JSON object if `json`, and otherwise the text.
    pub fn print(self, json: bool, out: &mut dyn Write) -> io::Result<()> {
        if json {
            writeln!(out, "{:#}", Value::Object(self.json))
        } else {
            out.write_all(self.text.as_bytes())
        }
    }
}
