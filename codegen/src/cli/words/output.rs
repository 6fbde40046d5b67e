//! The answers of `encode` and `decode`, written as they come.

use std::io::{self, Write};

use serde_json::{Value, json};

use super::Flags;
use super::notation::count;
use crate::cli::{Failure, Report};

/// A pipe takes a write of up to this many bytes whole or not at all, so a signal cuts no answer that fits.
const ATOMIC: usize = 4096;

/// The result for one word, in each form.
pub struct Answer {
    /// The one line that is printed by default.
    pub line: String,
    /// The errors that were corrected, unless the word could not be.
    pub errors: Option<usize>,
    /// The JSON object and the working, if they were asked for.
    pub json: Option<Value>,
    pub working: Option<Report>,
}

impl Answer {
    /// Adds a key to the JSON.
    pub fn set<T: Into<Value>>(&mut self, key: &str, value: impl FnOnce() -> T) {
        if let Some(json) = &mut self.json {
            json[key] = value().into();
        }
    }
}

impl Flags {
    fn wants_json(&self) -> bool {
        self.medium.json || self.json_lines
    }

    /// The answer with a codeword.
    pub fn encoded(&self, codeword: String, message: impl FnOnce() -> String) -> Answer {
        let json = self
            .wants_json()
            .then(|| json!({ "codeword": codeword, "message": message() }));
        Answer {
            line: codeword,
            errors: Some(0),
            json,
            working: None,
        }
    }

    /// The answer with a message, and its number of errors. `more` gives the codeword and their positions.
    pub fn decoded(
        &self,
        message: String,
        errors: usize,
        more: impl FnOnce() -> (String, Vec<usize>),
    ) -> Answer {
        let json = self.wants_json().then(more).map(|(codeword, positions)| {
            json!({ "message": message, "errors": errors, "codeword": codeword, "positions": positions })
        });
        Answer {
            line: message,
            errors: Some(errors),
            json,
            working: None,
        }
    }

    /// The answer with some bits of a stream, which the JSON has under `key`.
    pub fn piece(&self, key: &str, bits: String) -> Answer {
        Answer {
            json: self.wants_json().then(|| json!({ key: bits })),
            line: bits,
            errors: Some(0),
            working: None,
        }
    }

    pub fn uncorrectable(&self) -> Answer {
        let json = self
            .wants_json()
            .then(|| json!({ "message": null, "errors": null }));
        Answer {
            line: "uncorrectable".into(),
            errors: None,
            json,
            working: None,
        }
    }
}

pub struct Output<'a> {
    flags: &'a Flags,
    out: &'a mut dyn Write,
    /// Whole answers that wait for more, or for the input to pause.
    waiting: Vec<u8>,
    answered: usize,
    failed: usize,
    invalid: usize,
}

impl<'a> Output<'a> {
    pub fn new(flags: &'a Flags, out: &'a mut dyn Write) -> Self {
        Self {
            flags,
            out,
            waiting: Vec::new(),
            answered: 0,
            failed: 0,
            invalid: 0,
        }
    }

    pub fn answer(&mut self, answer: Answer) -> Result<(), Failure> {
        if self.flags.stream && answer.line.is_empty() {
            return Ok(());
        }
        self.failed += usize::from(answer.errors.is_none());
        let (before, first, text) = (self.waiting.len(), self.answered == 0, &mut self.waiting);
        match (answer.json, answer.working) {
            (Some(mut json), working) => {
                for (key, value) in working.into_iter().flat_map(Report::into_working) {
                    json[key] = value;
                }
                match self.flags.json_lines {
                    true => writeln!(text, "{json}")?,
                    false => write!(text, "{}\n  {json}", if first { "[" } else { "," })?,
                }
            }
            (None, Some(working)) => {
                write!(text, "{}", if first { "" } else { "\n\n" })?;
                working.print_as(self.flags.medium, text)?;
            }
            (None, None) => text.extend_from_slice((answer.line + "\n").as_bytes()),
        }
        self.answered += 1;
        if self.waiting.len() > ATOMIC {
            self.write(before)?;
        }
        Ok(())
    }

    /// Answers a line that is no word, and says why on standard error. A `place` is a noun and a number.
    pub fn refuse(&mut self, (noun, number): (&str, usize), message: &str) -> Result<(), Failure> {
        self.invalid += 1;
        let mut working = Report::default();
        working.line("invalid");
        self.answer(Answer {
            line: "invalid".into(),
            errors: Some(0),
            json: self
                .flags
                .wants_json()
                .then(|| json!({ "line": number, "error": message })),
            working: (self.flags.explain && !self.flags.wants_json()).then_some(working),
        })?;
        self.flush()?;
        // A closed standard error is no reason to withhold the other answers.
        let _ = io::stderr().write_all(format!("error: {noun} {number}, {message}\n").as_bytes());
        Ok(())
    }

    /// Sends every answer so far.
    pub fn flush(&mut self) -> Result<(), Failure> {
        self.write(self.waiting.len())
    }

    fn write(&mut self, len: usize) -> Result<(), Failure> {
        self.out.write_all(&self.waiting[..len])?;
        self.waiting.drain(..len);
        Ok(self.out.flush()?)
    }

    /// Ends the output, whether or not the input was `read` to its end, and gives the command's status.
    pub fn finish(mut self, read: Result<(), Failure>) -> Result<(), Failure> {
        match (self.answered, &read) {
            _ if !self.flags.medium.json => {}
            (0, Err(_)) => {}
            (0, Ok(())) => self.waiting.extend(b"[]\n"),
            _ => self.waiting.extend(b"\n]\n"),
        }
        read.and(self.flush())?;
        let failed = format!("{} could not be corrected", count(self.failed, "word"));
        match (self.invalid, self.failed) {
            (0, 0) => Ok(()),
            (0, _) => Err(Failure::Negative(failed)),
            (_, 0) => Err(Failure::Input(String::new())),
            (invalid, _) => Err(Failure::Input(format!(
                "{} could not be read, and {failed}",
                count(invalid, "word")
            ))),
        }
    }
}
