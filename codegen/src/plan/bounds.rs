//! The bounds on the stack that a plan states. `stack` works them out.

use std::fmt;

/// The most bytes of stack that each call takes.
#[derive(Debug, Default)]
pub struct Stack {
    pub(super) calls: Vec<(&'static str, usize)>,
    /// That of a call which decodes its blocks or words together, on a processor with vectors.
    pub in_batches: Option<usize>,
}

impl Stack {
    /// The bound for all the calls.
    pub fn bytes(&self) -> usize {
        self.deepest().1
    }

    /// The greater of that and the bound with `batch`.
    pub(super) fn most(&self) -> usize {
        self.in_batches.unwrap_or(self.bytes())
    }

    /// Each call, with its bound.
    pub fn calls(&self) -> &[(&'static str, usize)] {
        &self.calls
    }

    /// The bound with `batch`, in words.
    pub(crate) fn of_batches(&self) -> Option<String> {
        let bytes = self.in_batches?;
        Some(format!(
            "at most {bytes} bytes, optimised for a processor with vectors"
        ))
    }

    /// The first of the calls that take the most.
    fn deepest(&self) -> (&'static str, usize) {
        let calls = self.calls.iter().rev().copied();
        calls.max_by_key(|&(_, bytes)| bytes).unwrap_or_default()
    }
}

impl fmt::Display for Stack {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (call, bytes) = self.deepest();
        write!(
            f,
            "at most {bytes} bytes, in {call}, optimised for a 32-bit microcontroller"
        )
    }
}
