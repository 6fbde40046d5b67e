//! What a command says of input that it accepts, but that probably is not what was meant.

use std::io::{self, Write};

use crate::options::OptionError;

/// Prints each warning on standard error.
pub fn print(warnings: impl IntoIterator<Item = OptionError>) {
    for warning in warnings {
        // A closed standard error is no reason to withhold the result.
        let _ = writeln!(io::stderr(), "warning: {warning}");
    }
}

/// Warns that one of a command's own flags has no effect.
pub fn idle(flag: &str, reason: &str) {
    let message = format!("{flag} changes nothing here: {reason}");
    print([OptionError::new(None, message, "leave it out")]);
}
