//! What a command says of input that it accepts, but that probably is not what was meant.

use crate::notices;
use crate::options::OptionError;

/// Reports each warning.
pub fn print(warnings: impl IntoIterator<Item = OptionError>) {
    for warning in warnings {
        notices::warn(&warning.to_string());
    }
}

/// Warns that one of a command's own flags has no effect.
pub fn idle(flag: &str, reason: &str) {
    let message = format!("{flag} changes nothing here: {reason}");
    print([OptionError::new(None, message, "leave it out")]);
}
