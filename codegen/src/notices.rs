//! Where warnings go: to standard error, unless a host program is collecting them.

use std::cell::RefCell;
use std::io::{self, Write};

thread_local! {
    static COLLECTED: RefCell<Option<Vec<String>>> = const { RefCell::new(None) };
}

pub fn warn(text: &str) {
    COLLECTED.with_borrow_mut(|collected| match collected {
        Some(all) => all.push(text.into()),
        // A closed standard error is no reason to withhold the result.
        None => drop(writeln!(io::stderr(), "warning: {text}")),
    });
}

/// Gives the warnings that `work` raises on this thread.
pub fn collect<T>(work: impl FnOnce() -> T) -> (T, Vec<String>) {
    COLLECTED.set(Some(Vec::new()));
    (work(), COLLECTED.take().unwrap_or_default())
}
