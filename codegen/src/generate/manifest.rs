//! Manifests: TOML files of `[codes.NAME]` and `[fields.NAME]` tables.

use std::collections::HashMap;
use std::fs::File;
use std::io::Read;
use std::path::Path;

use toml::Spanned;
use toml::de::{DeString, DeTable, DeValue};

use super::Error;
use super::request::{Kind, Place, Request};
use crate::options::limits::MAX_NESTING;
use crate::options::{Key, RawOptions, Value, closest, decode_text, excerpt};

/// Room for a few of the largest matrices.
const MAX_BYTES: u64 = 16 << 20;
const LAYOUT: &str = "put the options of each code under a line such as [codes.hamming]";

type Pair<'a> = (&'a Spanned<DeString<'a>>, &'a Spanned<DeValue<'a>>);

/// Reads the requests of a manifest, in the order written.
pub fn read(path: &Path) -> Result<Vec<Request>, Error> {
    let mut bytes = Vec::new();
    File::open(path)
        .and_then(|file| file.take(MAX_BYTES + 1).read_to_end(&mut bytes))
        .map_err(|error| Error::io("read the manifest", path, &error))?;
    if bytes.len() as u64 > MAX_BYTES {
        let message = format!("the manifest is past the limit of {} MiB", MAX_BYTES >> 20);
        return Err(Error::new(message, "split it").at(path.display()));
    }
    // Text pasted from a web page has spaces that TOML does not know.
    let odd_space = |c: char| c.is_whitespace() && !c.is_ascii();
    let text = decode_text(&bytes)
        .replace(odd_space, " ")
        .replace('\u{200b}', "");
    let line_ends = text.match_indices('\n').map(|(offset, _)| offset).collect();
    Manifest {
        file: path.display().to_string(),
        text,
        line_ends,
    }
    .requests()
}

struct Manifest {
    file: String,
    text: String,
    line_ends: Vec<usize>,
}

impl Manifest {
    fn requests(&self) -> Result<Vec<Request>, Error> {
        let root = DeTable::parse(&self.text).map_err(|error| self.syntax_error(&error))?;
        let mut tables = Vec::new();
        for (section, contents) in in_order(root.get_ref()) {
            let kind = match section.get_ref().as_ref() {
                "codes" => Kind::Code,
                "fields" => Kind::Field,
                _ => return Err(self.unknown_section((section, contents))),
            };
            tables.extend(
                self.table((section, contents))?
                    .iter()
                    .map(|pair| (kind, pair)),
            );
        }
        if tables.is_empty() {
            return Err(Error::new("the manifest holds no code", LAYOUT).at(&self.file));
        }
        tables.sort_by_key(|(_, (name, _))| name.span().start);
        Error::collect(
            tables
                .into_iter()
                .map(|(kind, pair)| self.request(kind, pair)),
        )
    }

    fn request(&self, kind: Kind, (name, contents): Pair) -> Result<Request, Error> {
        let mut options = RawOptions::new();
        let mut lines = HashMap::new();
        for (key, value) in in_order(self.table((name, contents))?) {
            let offset = key.span().start;
            if value.get_ref().is_table() {
                let message = format!("`{}` is a table inside a code", excerpt(key.get_ref()));
                return Err(self.at(
                    offset,
                    Error::new(
                        message,
                        "a name cannot hold a dot, and an option cannot be a table",
                    ),
                ));
            }
            let set = options.set(key.get_ref(), self.value(value));
            let key = set.map_err(|error| self.at(offset, Error::plain(error)))?;
            lines.insert(key, self.line(offset));
        }
        let place = Place {
            file: self.file.clone(),
            line: self.line(name.span().start),
            lines,
        };
        Ok(Request {
            name: name.get_ref().to_string(),
            kind,
            options,
            place: Some(place),
        })
    }

    /// A number keeps its spelling, since `g = 0xB` and `g = 11` are different polynomials.
    fn value(&self, value: &Spanned<DeValue>) -> Value {
        let spelling = || self.text[value.span()].to_owned();
        match value.get_ref() {
            DeValue::String(text) => Value::Text(text.to_string()),
            DeValue::Integer(_) => Value::Integer(spelling()),
            DeValue::Boolean(value) => Value::Bool(*value),
            DeValue::Array(items) => {
                Value::List(items.iter().map(|item| self.value(item)).collect())
            }
            DeValue::Float(_) | DeValue::Datetime(_) | DeValue::Table(_) => Value::Text(spelling()),
        }
    }

    fn table<'a>(&self, (name, value): Pair<'a>) -> Result<&'a DeTable<'a>, Error> {
        value.get_ref().as_table().ok_or_else(|| {
            let message = format!("`{}` is not a table", excerpt(name.get_ref()));
            self.at(name.span().start, Error::new(message, LAYOUT))
        })
    }

    fn unknown_section(&self, (name, contents): Pair) -> Error {
        let shown = excerpt(name.get_ref());
        let error = match closest(name.get_ref(), ["codes", "fields"]) {
            _ if !contents.get_ref().is_table() && Key::named(name.get_ref()).is_ok() => {
                Error::new(format!("the option `{shown}` belongs to no code"), LAYOUT)
            }
            Some(meant) => Error::new(
                format!("unknown table `{shown}`"),
                format!("did you mean [{meant}.NAME]?"),
            ),
            None => Error::new(format!("unknown table or key `{shown}`"), LAYOUT),
        };
        self.at(name.span().start, error)
    }

    fn syntax_error(&self, error: &toml::de::Error) -> Error {
        let offset = error.span().map_or(0, |span| span.start);
        let line = self
            .text
            .lines()
            .nth(self.line(offset) - 1)
            .unwrap_or("")
            .trim();
        let cause = error.message();
        if cause.contains("recurs") {
            let message = format!("brackets are nested past the limit of {MAX_NESTING} levels");
            return self.at(
                offset,
                Error::new(message, "a list holds exponents or rows"),
            );
        }
        let help = if cause.contains("duplicate") {
            "remove one of the two"
        } else if line.contains(['“', '”', '‘', '’']) {
            "replace the curly quotes by straight ones"
        } else if line.contains('\\') {
            "put a value that holds backslashes in single quotes"
        } else if line.starts_with('[') {
            LAYOUT
        } else {
            "write `name = value`, with the value in quotes unless it is a plain number, true or false"
        };
        self.at(
            offset,
            Error::new(
                format!("`{}` is not valid TOML: {cause}", excerpt(line)),
                help,
            ),
        )
    }

    fn at(&self, offset: usize, error: Error) -> Error {
        error.at(format!("{}:{}", self.file, self.line(offset)))
    }

    fn line(&self, offset: usize) -> usize {
        1 + self.line_ends.partition_point(|&end| end < offset)
    }
}

fn in_order<'a>(table: &'a DeTable<'a>) -> Vec<Pair<'a>> {
    let mut pairs: Vec<_> = table.iter().collect();
    pairs.sort_by_key(|(key, _)| key.span().start);
    pairs
}
