//! Where the words of `encode` and `decode` come from: the arguments, or the lines of standard input.

use std::io::{self, IsTerminal, Write};

use crate::options::{OptionError, excerpt};
use crate::workbench::logs;

use super::column::Column;
use super::output::{Answer, Output};
use super::reader::{LONGEST, Reader};
use super::tokens;
use crate::cli::{Failure, warning};

/// The most lines of prose that may stand before the first word.
const MOST_HEADINGS: usize = 3;

const RAW: &str =
    "`decode` reads raw soft values under --format f32 or i8, and `repair` reads packets";

/// What a command does with its words.
pub trait Respondent {
    type Word;

    /// Reads a word, or says why the text is none.
    fn read(&mut self, text: &str) -> Result<Self::Word, String>;

    fn answer(&mut self, word: Self::Word) -> Answer;
}

fn read<R: Respondent>(respondent: &mut R, text: &str) -> Result<R::Word, String> {
    let word = logs::check_cells(text).and_then(|()| respondent.read(text.trim()));
    let is_binary = |c: char| c.is_control() && !c.is_whitespace() && c != '\u{1b}';
    word.map_err(|message| match text.contains(is_binary) {
        true => format!("this is not text\nhelp: {RAW}"),
        false => format!("`{}`: {message}", excerpt(text.trim())),
    })
}

/// Whether the words are to come from standard input.
pub fn are_piped(arguments: &[String]) -> bool {
    arguments.is_empty() || arguments == ["-"]
}

/// Answers the `arguments`, once all are known to be words. With none, answers each line as it arrives. A `column` may
/// join lines that make one word.
pub fn answer_all<R: Respondent>(
    arguments: &[String],
    mut column: Option<Column>,
    respondent: &mut R,
    output: &mut Output,
) -> Result<(), Failure> {
    if !are_piped(arguments) {
        let words: Result<Vec<_>, _> = arguments
            .iter()
            .map(|text| read(respondent, text))
            .collect();
        let mut words = words.map_err(Failure::Input)?.into_iter();
        return words.try_for_each(|word| output.answer(respondent.answer(word)));
    }
    if io::stdin().is_terminal() {
        let _ = writeln!(io::stderr(), "Type one word a line, then end the input.");
    }
    let (mut reader, mut lines) = (
        Reader::default(),
        Lines {
            respondent,
            output,
            headings: Some(Vec::new()),
        },
    );
    while !reader.has_ended {
        lines.output.flush()?;
        reader.fill(&mut io::stdin())?;
        while let Some((number, text)) = reader.line() {
            let Some(text) = text else {
                let help =
                    "write one word a line, or give a file of packets to `protect` or `repair`";
                lines.refuse(
                    number,
                    &format!(
                        "this is past the limit of {} MiB\nhelp: {help}",
                        LONGEST >> 20
                    ),
                )?;
                continue;
            };
            match (logs::uncommented(&text), &mut column) {
                ("", _) => {}
                (text, Some(open)) => {
                    let ready = open.take(number, text, || lines.respondent.read(text).is_ok());
                    column.take_if(|column| column.is_ruled_out());
                    ready
                        .iter()
                        .try_for_each(|(number, text)| lines.take(*number, text))?;
                }
                (text, None) => lines.take(number, text)?,
            }
        }
    }
    match column.map(Column::finish) {
        Some(Err((number, message))) => lines.refuse(number, &message)?,
        rest => rest
            .into_iter()
            .flatten()
            .flatten()
            .try_for_each(|(number, text)| lines.take(number, &text))?,
    }
    // With no word after them, they headed nothing.
    let headings = lines.headings.take().unwrap_or_default();
    headings
        .iter()
        .try_for_each(|(number, message)| lines.refuse(*number, message))
}

struct Lines<'a, 'b, R> {
    respondent: &'a mut R,
    output: &'a mut Output<'b>,
    /// Until the first answer, the lines that may be headings, and why each is no word.
    headings: Option<Vec<(usize, String)>>,
}

impl<R: Respondent> Lines<'_, '_, R> {
    fn take(&mut self, number: usize, text: &str) -> Result<(), Failure> {
        let is_heading =
            || logs::check_cells(text).is_ok() && (tokens::is_prose(text) || logs::is_labels(text));
        match (read(self.respondent, text), &mut self.headings) {
            (Ok(word), _) => {
                self.pass_headings();
                self.output.answer(self.respondent.answer(word))
            }
            (Err(_), _) if tokens::split(text).is_empty() => Ok(()),
            (Err(message), Some(headings)) if headings.len() < MOST_HEADINGS && is_heading() => {
                headings.push((number, message));
                Ok(())
            }
            (Err(message), _) => self.refuse(number, &message),
        }
    }

    fn refuse(&mut self, number: usize, message: &str) -> Result<(), Failure> {
        self.pass_headings();
        self.output.refuse(("line", number), message)
    }

    fn pass_headings(&mut self) {
        for (number, _) in self.headings.take().unwrap_or_default() {
            let message = format!("line {number} was skipped as a heading");
            warning::print([OptionError::new(None, message, "start it with #")]);
        }
    }
}
