//! The error of every stage.

use std::fmt;

use super::Key;

/// A mistake in the options: where it is, its cause and its cure. A warning has the same parts.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct OptionError {
    /// The option at fault, so that a front end can point at it.
    pub key: Option<Key>,
    /// The cause.
    pub message: String,
    /// The cure; empty if the cause says it all.
    pub help: String,
}

impl OptionError {
    /// An error in the option `key`, or in the options as a whole for `None`.
    pub fn new(
        key: impl Into<Option<Key>>,
        message: impl Into<String>,
        help: impl Into<String>,
    ) -> Self {
        Self {
            key: key.into(),
            message: message.into(),
            help: help.into(),
        }
    }

    /// The same error, blamed on `key`.
    #[must_use]
    pub fn at(self, key: Key) -> Self {
        Self {
            key: Some(key),
            ..self
        }
    }
}

impl fmt::Display for OptionError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(key) = self.key {
            write!(f, "option `{key}`: ")?;
        }
        f.write_str(&self.message)?;
        if !self.help.is_empty() {
            write!(f, "\nhelp: {}", self.help)?;
        }
        Ok(())
    }
}

impl std::error::Error for OptionError {}
