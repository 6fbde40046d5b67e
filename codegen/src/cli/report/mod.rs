//! What a command prints: facts, tables and workings for people, or one JSON object.

mod circuit;
mod formula;
mod latex;
mod text;

use std::fmt::Display;
use std::io::{self, Write};

use serde_json::{Map, Value};

pub use circuit::Circuit;

use super::failure::Failure;

/// The flags that choose the form of a report.
#[derive(clap::Args, Clone, Copy)]
pub struct Medium {
    /// Print JSON
    #[arg(long, global = true)]
    pub json: bool,
    /// Print LaTeX for a hand-out; it needs only amsmath
    #[arg(long, global = true, conflicts_with = "json")]
    pub latex: bool,
}

/// What the entries in a row of a matrix are.
#[derive(Clone, Copy, PartialEq)]
pub enum Entries {
    /// One character each.
    Bits,
    /// Words with spaces between them.
    Symbols,
}

enum Block {
    Line(String),
    Fact(String, String),
    Heading(String),
    Table(Vec<String>, Vec<Vec<String>>),
    /// Rows, each with a note.
    Matrix(Entries, Vec<(String, String)>),
    /// The characters of a column, and rows of a sign, digits and a label.
    Columns(usize, Vec<Vec<String>>),
    /// The rows of an operation's table, the heading row first.
    Operation(Vec<Vec<String>>),
    Circuit(Circuit),
    /// Lines whose characters stand in columns.
    Drawing(Vec<String>),
}

/// Every form of a result, built side by side.
#[derive(Default)]
pub struct Report {
    blocks: Vec<Block>,
    json: Map<String, Value>,
}

impl Report {
    /// Adds a line of text. One that starts with a space is a formula.
    pub fn line(&mut self, text: impl Display) {
        let text = text.to_string();
        self.blocks
            .extend(text.split('\n').map(|line| Block::Line(line.into())));
    }

    /// Adds a labelled line.
    pub fn fact(&mut self, label: &str, text: impl Display) {
        self.blocks
            .push(Block::Fact(label.into(), text.to_string()));
    }

    /// Starts a section.
    pub fn heading(&mut self, title: impl Display) {
        self.blocks.push(Block::Heading(title.to_string()));
    }

    /// Adds a table. A column is aligned to the right if its title starts with `>`, and a table
    /// whose titles are all blank has no heading.
    pub fn table<T: AsRef<str>>(
        &mut self,
        titles: &[T],
        rows: impl IntoIterator<Item = Vec<String>>,
    ) {
        let titles = titles.iter().map(|title| title.as_ref().into()).collect();
        self.blocks
            .push(Block::Table(titles, rows.into_iter().collect()));
    }

    /// Adds a matrix. An entry `|` in each row stands for a rule.
    pub fn matrix(&mut self, entries: Entries, rows: &[String]) {
        self.noted_matrix(entries, rows.iter().map(|row| (row.clone(), String::new())));
    }

    /// Adds a matrix with a note beside each row.
    pub fn noted_matrix(
        &mut self,
        entries: Entries,
        rows: impl IntoIterator<Item = (String, String)>,
    ) {
        self.blocks
            .push(Block::Matrix(entries, rows.into_iter().collect()));
    }

    /// Adds a sum or a long division: rows of a sign, digits and a label. The digits stand in columns of `width`
    /// characters, and hyphens there are a rule.
    pub fn columns(&mut self, width: usize, rows: Vec<Vec<String>>) {
        self.blocks.push(Block::Columns(width, rows));
    }

    /// Adds the table of an operation. The first row and the first column are its operands, with its sign in the corner.
    pub fn operation(&mut self, rows: Vec<Vec<String>>) {
        self.blocks.push(Block::Operation(rows));
    }

    pub fn circuit(&mut self, circuit: Circuit) {
        self.blocks.push(Block::Circuit(circuit));
    }

    /// Adds lines whose characters stand in columns.
    pub fn drawing(&mut self, lines: Vec<String>) {
        self.blocks.push(Block::Drawing(lines));
    }

    /// Adds a key to the JSON.
    pub fn set(&mut self, key: &str, value: impl Into<Value>) {
        self.json.insert(key.into(), value.into());
    }

    /// Adds the text of `other`, and gives its JSON.
    pub fn append(&mut self, other: Self) -> Map<String, Value> {
        self.blocks.extend(other.blocks);
        other.json
    }

    /// The JSON, with the lines of text under `working`.
    pub fn into_working(mut self) -> Map<String, Value> {
        self.keep_working();
        self.json
    }

    /// Puts the lines so far into the JSON, under `working`.
    pub fn keep_working(&mut self) {
        self.set(
            "working",
            text::write(&self.blocks).lines().collect::<Value>(),
        );
    }

    /// Prints the JSON object if `json`, and otherwise the text.
    pub fn print(self, json: bool, out: &mut dyn Write) -> io::Result<()> {
        if json {
            writeln!(out, "{:#}", Value::Object(self.json))
        } else {
            out.write_all(text::write(&self.blocks).as_bytes())
        }
    }

    pub fn print_as(self, medium: Medium, out: &mut dyn Write) -> Result<(), Failure> {
        if !medium.latex {
            return Ok(self.print(medium.json, out)?);
        }
        let help = "ask for less, or leave out --latex";
        let source = latex::write(&self.blocks).map_err(|message| Failure::input(message, help))?;
        Ok(out.write_all(source.as_bytes())?)
    }
}
