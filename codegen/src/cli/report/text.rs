//! A report for the terminal.

use std::fmt::Write;

use clap::builder::styling::Style;

use super::{Block, Entries};

const BOLD: Style = Style::new().bold();
const LABEL_WIDTH: usize = 14;

pub fn write(blocks: &[Block]) -> String {
    let mut text = String::new();
    for block in blocks {
        let lines = match block {
            Block::Line(line) => vec![line.clone()],
            Block::Fact(label, fact) => vec![format!("{label:LABEL_WIDTH$} {fact}")],
            Block::Heading(title) => vec![format!(
                "{}{BOLD}{title}{BOLD:#}",
                if text.is_empty() { "" } else { "\n" }
            )],
            Block::Table(titles, rows) => table(titles, rows),
            Block::Matrix(entries, rows) => matrix(*entries, rows),
            Block::Columns(_, rows) => aligned(rows.iter(), &[false; 3], "  "),
            Block::Operation(rows) => operation(rows),
            Block::Circuit(circuit) => circuit.text(),
            Block::Drawing(lines) => lines.clone(),
        };
        for line in lines {
            let _ = writeln!(text, "{line}");
        }
    }
    text
}

fn table(titles: &[String], rows: &[Vec<String>]) -> Vec<String> {
    let right: Vec<bool> = titles.iter().map(|title| title.starts_with('>')).collect();
    let titles: Vec<String> = titles
        .iter()
        .map(|title| title.trim_start_matches('>').into())
        .collect();
    let heading = titles
        .iter()
        .any(|title| !title.is_empty())
        .then_some(&titles);
    aligned(heading.into_iter().chain(rows), &right, "  ")
}

fn matrix(entries: Entries, rows: &[(String, String)]) -> Vec<String> {
    let mut lines: Vec<String> = rows.iter().map(|(row, _)| row.clone()).collect();
    if entries == Entries::Symbols {
        let cells: Vec<Vec<String>> = lines
            .iter()
            .map(|row| row.split(' ').map(String::from).collect())
            .collect();
        lines = aligned(
            cells.iter(),
            &vec![false; cells.first().map_or(0, Vec::len)],
            " ",
        );
    }
    let noted: Vec<Vec<String>> = lines
        .into_iter()
        .zip(rows)
        .map(|(line, (_, note))| vec![line, note.clone()])
        .collect();
    aligned(noted.iter(), &[false; 2], "  ")
}

fn operation(rows: &[Vec<String>]) -> Vec<String> {
    let width = rows.iter().flatten().map(String::len).max().unwrap_or(0);
    let line = |row: &Vec<String>| {
        let cells: Vec<String> = row.iter().map(|cell| format!("{cell:>width$}")).collect();
        format!("{} | {}", cells[0], cells[1..].join(" "))
    };
    let mut lines: Vec<String> = rows.iter().map(line).collect();
    lines.insert(
        1,
        format!(
            "{}-+-{}",
            "-".repeat(width),
            "-".repeat(lines[0].len() - width - 3)
        ),
    );
    lines
}

/// Pads each cell to its column, which is aligned to the `right` or to the left.
fn aligned<'a>(
    rows: impl Iterator<Item = &'a Vec<String>> + Clone,
    right: &[bool],
    gap: &str,
) -> Vec<String> {
    let width = |column: usize| {
        rows.clone()
            .filter_map(|row| row.get(column))
            .map(|cell| cell.chars().count())
            .max()
    };
    let widths: Vec<usize> = (0..right.len())
        .map(|column| width(column).unwrap_or(0))
        .collect();
    let line = |row: &Vec<String>| {
        let mut line = String::new();
        for (column, cell) in row.iter().enumerate() {
            // Widths in a format string stop at 65,535, and a codeword does not.
            let padding = " ".repeat(widths[column] - cell.chars().count());
            line.extend(if right[column] {
                [&padding, cell.as_str(), gap]
            } else {
                [cell, padding.as_str(), gap]
            });
        }
        line.trim_end().to_owned()
    };
    rows.map(line).collect()
}
