//! The limits on a code's size.

use crate::options::limits::MAX_N;
use crate::options::{Key, OptionError, Options};

/// Checks `n` and `k` as given, so that later arithmetic on them cannot overflow.
pub(super) fn check_given(options: &Options) -> Result<(), OptionError> {
    for (key, value) in [(Key::N, options.n), (Key::K, options.k)] {
        match value {
            Some(0) => {
                let message = format!("{key} = 0 leaves no room for a message");
                return Err(OptionError::new(
                    key,
                    message,
                    "give a length of at least 1",
                ));
            }
            Some(length) => check_n(key, length)?,
            None => {}
        }
    }
    match (options.n, options.k) {
        (Some(n), Some(k)) if k >= n => Err(OptionError::new(
            Key::K,
            format!("k = {k} leaves no room for parity in n = {n}"),
            "n is the length of the codeword and k that of the message, so k must be less",
        )),
        _ => Ok(()),
    }
}

/// Refuses a codeword past the limit, blaming `key`.
pub(super) fn check_n(key: Key, n: usize) -> Result<(), OptionError> {
    if n <= MAX_N {
        return Ok(());
    }
    let message = format!("a length of {n} is past the limit of n <= {MAX_N}");
    Err(OptionError::new(
        key,
        message,
        "split the data into several codewords",
    ))
}

/// Refuses more parity than `limit`, blaming `key`.
pub(super) fn check_parity(
    key: Key,
    parity: usize,
    limit: usize,
    unit: &str,
) -> Result<(), OptionError> {
    if parity <= limit {
        return Ok(());
    }
    let message = format!("the parity is past the limit of n - k <= {limit} {unit}");
    Err(OptionError::new(
        key,
        message,
        "use shorter codewords, each with less parity",
    ))
}
