//! One code or field to generate, and the place to blame if it cannot be.

use std::collections::HashMap;

use super::{Error, name};
use crate::algebra::Field;
use crate::code::{Usage, field_of, warnings};
use crate::options::{Calls, Key, OptionError, Output, RawOptions};
use crate::plan::{Language, Plan, Subject};

/// What the options are meant to describe.
#[derive(Clone, Copy)]
pub enum Kind {
    /// A code.
    Code,
    /// A field.
    Field,
    /// A field if they name nothing else, and otherwise a code.
    Either,
}

/// A name and its options, both still unchecked.
pub struct Request {
    pub name: String,
    pub kind: Kind,
    pub options: RawOptions,
    pub place: Option<Place>,
}

/// Where a request stands in its manifest.
pub struct Place {
    pub file: String,
    /// The line of the table's header.
    pub line: usize,
    /// The line of each option.
    pub lines: HashMap<Key, usize>,
}

/// A request that can be generated.
pub struct Resolved {
    pub name: String,
    pub subject: Subject,
    pub output: Output,
    /// Whether the options alone leave out vector code.
    pub portable: bool,
    pub plan: Plan,
    /// The options, spelt canonically.
    pub flags: String,
    /// Each warning, with its place.
    pub warnings: Vec<String>,
}

impl Resolved {
    /// The polynomial of the field whose tables the files may hold.
    pub fn field(&self) -> Option<u32> {
        self.subject.field().map(Field::polynomial)
    }
}

/// Resolves every request, or reports the first mistake of each.
pub fn resolve_all(
    requests: &[Request],
    language: Language,
    portable: bool,
) -> Result<Vec<Resolved>, Error> {
    let mut names = name::Names::new(language);
    Error::collect(requests.iter().map(|request| {
        names
            .claim(&request.name)
            .map_err(|error| request.locate(error, None))?;
        request
            .resolve(language, portable)
            .map_err(|error| request.blame(&error))
    }))
}

impl Request {
    fn resolve(&self, language: Language, portable: bool) -> Result<Resolved, OptionError> {
        let options = self.options.resolve()?;
        let is_field = match self.kind {
            Kind::Code => false,
            Kind::Field => true,
            Kind::Either => options.describes_field(),
        };
        let subject = if is_field {
            Subject::Field(field_of(&options)?)
        } else {
            Subject::of_code(&options)?
        };
        let output = Output {
            portable: options.output.portable || portable,
            ..options.output
        };
        let plan = subject.plan(&output, language)?;
        let mut warnings = warnings(&self.options, subject.code(), Usage::GENERATED);
        let lacking = output.calls.unwrap_or_default().without(plan.calls);
        if lacking != Calls::NONE {
            let message = format!("in C, this code has no {lacking}");
            warnings.push(OptionError::new(
                Key::Calls,
                message,
                "only Rust gets what C lacks",
            ));
        }
        let warnings = warnings
            .iter()
            .map(|warning| self.blame(warning).to_string());
        // Polynomials are now in hex, where an `order` that served to read them would draw a warning.
        let flags = self.options.canonical()?.without_idle_order().to_flags();
        Ok(Resolved {
            name: self.name.clone(),
            subject,
            output,
            portable: options.output.portable,
            plan,
            flags,
            warnings: warnings.collect(),
        })
    }

    fn blame(&self, error: &OptionError) -> Error {
        self.locate(Error::plain(error), self.options.culprit(error))
    }

    fn locate(&self, error: Error, key: Option<Key>) -> Error {
        let Some(place) = &self.place else {
            return error;
        };
        let line = key
            .and_then(|key| place.lines.get(&key))
            .unwrap_or(&place.line);
        error.at(format!("{}:{line}", place.file))
    }
}
