//! The encoders of frames and of streams.

use std::sync::Arc;

use super::Tables;
use crate::options::Tail;

/// Encodes a stream of any length, a piece at a time.
#[derive(Clone)]
pub struct BitEncoder {
    tables: Arc<Tables>,
    register: Register,
}

#[derive(Clone, Copy, Default)]
struct Register {
    state: usize,
    column: usize,
}

impl Register {
    fn step(&mut self, tables: &Tables, input: bool, mut send: impl FnMut(u8)) {
        let (code, window) = (
            &tables.code,
            self.state | usize::from(input) << tables.code.memory,
        );
        let (label, mut sent) = (tables.labels[window], code.columns[self.column]);
        while sent != 0 {
            send(label >> sent.trailing_zeros() & 1);
            sent &= sent - 1;
        }
        self.state = window >> 1;
        self.column = if self.column + 1 < code.columns.len() {
            self.column + 1
        } else {
            0
        };
    }
}

impl BitEncoder {
    pub(super) fn new(tables: &Arc<Tables>) -> Self {
        Self {
            tables: Arc::clone(tables),
            register: Register::default(),
        }
    }

    /// Takes bits, a byte each, in which all but 0 is a 1. Appends those sent likewise.
    pub fn update(&mut self, message: &[u8], coded: &mut Vec<u8>) {
        for &bit in message {
            self.register
                .step(&self.tables, bit != 0, |bit| coded.push(bit));
        }
    }

    /// All that [`Self::restore`] needs.
    pub fn state(&self) -> Vec<usize> {
        vec![self.register.state, self.register.column]
    }

    /// Goes on from the state of an encoder of the same code.
    pub fn restore(&mut self, state: &[usize]) -> Option<()> {
        let ([state, column], code) = (state.try_into().ok()?, &self.tables.code);
        (state < code.states() && column < code.columns.len())
            .then(|| self.register = Register { state, column })
    }

    /// Appends the bits of any tail, and starts again.
    pub fn finish(&mut self, coded: &mut Vec<u8>) {
        self.update(&vec![0; self.tables.code.tail_len()], coded);
        self.register = Register::default();
    }
}

/// Fills a `frame` of just the right length.
pub(super) fn encode(tables: &Tables, message: &[u8], bits: usize, frame: &mut [u8]) {
    let (code, flip) = (&tables.code, tables.code.flip());
    let input = |step: usize| step < bits && message[step / 8] >> ((step % 8) ^ flip) & 1 == 1;
    // The input so many steps before another, which may lie before the message.
    let earlier = |step: usize, back: usize| match step.checked_sub(back) {
        None if code.tail == Tail::Biting && bits > 0 => input((step + 8 * bits - back) % bits),
        step => step.is_some_and(input),
    };
    let (mut first, mut count) = (0, 0);
    if let Some(groups) = &tables.groups {
        let mut before = (0..8).fold(0, |byte, at| {
            byte | u8::from(earlier(0, 8 - at)) << (at ^ flip)
        });
        let (terms, _) = groups.entries.as_chunks::<256>();
        for taken in message[..bits / 8].chunks_exact(groups.taken) {
            let mut sum = terms[0][usize::from(before)];
            for (terms, &byte) in terms[1..].iter().zip(taken) {
                (sum, before) = (sum ^ terms[usize::from(byte)], byte);
            }
            // A whole word is quicker to write, and the next group overwrites its end.
            match frame[count / 8..].first_chunk_mut() {
                Some(word) => *word = sum.to_le_bytes(),
                None => frame[count / 8..][..groups.given]
                    .copy_from_slice(&sum.to_le_bytes()[..groups.given]),
            }
            (first, count) = (first + 8 * groups.taken, count + 8 * groups.given);
        }
    }
    frame[count / 8..].fill(0);
    let state = (1..=code.memory).fold(0, |state, back| {
        state << 1 | usize::from(earlier(first, back))
    });
    let mut register = Register { state, column: 0 };
    for step in first..bits + code.tail_len() {
        register.step(tables, input(step), |bit| {
            frame[count / 8] |= bit << ((count % 8) ^ flip);
            count += 1;
        });
    }
}
