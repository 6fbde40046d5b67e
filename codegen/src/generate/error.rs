//! The error of the build-script interface.

use std::path::Path;
use std::{fmt, io};

/// Why nothing was generated: each mistake with its place, its cause and its cure.
///
/// `Debug` prints the same text as `Display`, so that it reads well when `main` returns it.
#[derive(Clone)]
pub struct Error {
    text: String,
}

impl Error {
    pub(super) fn new(message: impl fmt::Display, help: impl fmt::Display) -> Self {
        Self::plain(format!("{message}\nhelp: {help}"))
    }

    /// An error whose text already holds its cure.
    pub(super) fn plain(text: impl fmt::Display) -> Self {
        Self {
            text: text.to_string(),
        }
    }

    pub(super) fn io(action: &str, path: &Path, error: &io::Error) -> Self {
        Self::plain(format!("cannot {action} {}: {error}", path.display()))
    }

    /// The same error, said to be at `place`.
    pub(super) fn at(self, place: impl fmt::Display) -> Self {
        Self::plain(format!("{place}: {self}"))
    }

    /// All the values, or all the errors.
    pub(super) fn collect<T>(
        results: impl Iterator<Item = Result<T, Error>>,
    ) -> Result<Vec<T>, Error> {
        let mut errors = Vec::new();
        let values =
            results.filter_map(|result| result.map_err(|error| errors.push(error.text)).ok());
        let values = values.collect();
        if errors.is_empty() {
            Ok(values)
        } else {
            Err(Self::plain(errors.join("\n\n")))
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

impl std::error::Error for Error {}
