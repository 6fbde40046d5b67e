//! How a command ends when it does not succeed.

use std::io::{self, Write};

use crate::options::OptionError;

/// A command's message for standard error, and with it the exit status.
#[derive(Debug)]
pub enum Failure {
    /// An uncorrectable word or a negative answer: status 1. The message may be empty.
    Negative(String),
    /// Bad input: status 2. The message is empty if all was said.
    Input(String),
    /// The reader of standard output has gone, as `head` does: status 0 and no message.
    ClosedPipe,
}

impl Failure {
    /// Bad input, with its cause and its cure.
    pub fn input(message: impl Into<String>, help: impl Into<String>) -> Self {
        OptionError::new(None, message, help).into()
    }

    /// The exit status, and the message.
    pub fn parts(self) -> (u8, String) {
        match self {
            Failure::ClosedPipe => (0, String::new()),
            Failure::Negative(message) => (1, message),
            Failure::Input(message) if message.is_empty() => (2, message),
            Failure::Input(message) => (2, format!("error: {message}")),
        }
    }

    /// Prints the message and gives the exit status.
    pub fn report(self) -> u8 {
        let (status, message) = self.parts();
        if !message.is_empty() {
            // If standard error is closed too, the status is all that can be said.
            let _ = writeln!(io::stderr(), "{message}");
        }
        status
    }
}

impl From<OptionError> for Failure {
    fn from(error: OptionError) -> Self {
        Failure::Input(error.to_string())
    }
}

/// For writes to standard output. An error in reading or writing a file should name that file.
impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Failure::ClosedPipe,
            _ => Failure::Input(format!("cannot write the output: {error}")),
        }
    }
}
