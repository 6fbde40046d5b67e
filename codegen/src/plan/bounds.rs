//! The bounds on the stack that a plan states. `stack` works them out.

use std::fmt;

/// The most bytes of stack that each call takes.
#[derive(Debug, Default)]
pub struct Stack(pub(super) Vec<(&'static str, usize)>);

impl Stack {
    /// The bound for all the calls.
    pub fn bytes(&self) -> usize {
        self.deepest().1
    }

    /// Each call, with its bound.
    pub fn calls(&self) -> &[(&'static str, usize)] {
        &self.0
    }

    /// The first of the calls that take the most.
    fn deepest(&self) -> (&'static str, usize) {
        let calls = self.0.iter().rev().copied();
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
