//! The pieces in which an incremental type gets its data.

use crate::harness::{Buffer, Call, Status};

/// Three buffers: the elements of every `update`, the word of every `update_bits`, and the steps.
/// A step is twice its length, plus 1 for `update_bits`; afterwards it is 1 if it was refused.
#[derive(Default)]
pub struct Feed {
    elements: Vec<u16>,
    words: Vec<u64>,
    steps: Vec<usize>,
    refused: Vec<usize>,
    /// Why the last refused step was.
    refusal: Option<Status>,
}

impl Feed {
    pub fn update<T: Copy + Into<u16>>(&mut self, elements: &[T]) -> &mut Self {
        self.elements
            .extend(elements.iter().map(|&element| element.into()));
        self.step(2 * elements.len())
    }

    pub fn update_bits(&mut self, word: u64, count: usize) -> &mut Self {
        self.words.push(word);
        self.step(2 * count + 1)
    }

    fn step(&mut self, step: usize) -> &mut Self {
        self.steps.push(step);
        self.refused.push(0);
        self
    }

    /// The last step must be refused, and leave the state as it was.
    pub fn refused(&mut self, status: Status) {
        *self.refused.last_mut().unwrap() = 1;
        self.refusal = Some(status);
    }

    /// Adds the buffers to a call that finishes with `status`.
    pub fn add_to(&self, call: Call, symbol_bits: usize, status: Status) -> Call {
        let status = if matches!(status, Status::Count(_)) {
            self.refusal.unwrap_or(status)
        } else {
            status
        };
        let call = call
            .input(Buffer::new(symbol_bits, self.elements.clone()))
            .input(Buffer::new(64, self.words.clone()));
        call.changes(Buffer::sizes(&self.steps), Buffer::sizes(&self.refused))
            .gives(status)
    }

    /// Calls that give C's encoder a null for its data, its state and its output.
    pub fn null_encoder_calls(
        call: Call,
        symbol_bits: usize,
        parity_of_nothing: Buffer,
    ) -> [Call; 3] {
        let attempt = |null: usize| {
            let mut feed = Self::default();
            feed.update(&[0_u8][..usize::from(null == 0)]);
            if null != 3 {
                feed.refused(Status::AnyMisuse);
            }
            let call = feed.add_to(call.with_null(null), symbol_bits, Status::AnyMisuse);
            if null == 0 {
                call.output(parity_of_nothing.clone())
            } else {
                call.input(parity_of_nothing.blanked())
            }
        };
        [0, 1, 3].map(attempt)
    }
}
