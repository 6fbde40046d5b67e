//! Makes a codec's inputs, times it, and checks its answers.

mod blocks;
#[cfg(test)]
mod tests;
mod words;

use batch::{Batch, Kernel};
use fastrand::Rng;

use crate::libraries::Codec;
use crate::timing::{Trial, nanoseconds};
use crate::workloads::{Operation, Shape};

/// Fills whatever a kernel has to write, so that one that writes nothing is caught.
pub const POISON: u8 = 0xa5;

/// A trial of `codec`, or of `peer` if there is none. Encoders have to agree with the peer's.
pub fn trial(
    shape: &Shape,
    operation: Operation,
    peer: &Codec,
    codec: Option<&Codec>,
) -> Box<dyn Trial> {
    match shape {
        Shape::Blocks(shape) => Box::new(blocks::BlockTrial::new(*shape, operation, peer, codec)),
        Shape::Words(shape) => Box::new(words::WordTrial::new(shape, operation, peer, codec)),
    }
}

/// The memory behind a [`Batch`].
pub struct Buffers {
    memory: Vec<u8>,
    count: usize,
    len: usize,
    pub stride: usize,
}

impl Buffers {
    const PAGE: usize = 4096;
    /// Staggers the buffers within a page: a load waits for a store whose low 12 bits match its own.
    const STAGGER: usize = 21 * 64;

    pub fn new(count: usize, len: usize, stride: usize) -> Self {
        Self {
            memory: vec![0; 3 * (count * stride + 3 * Self::PAGE)],
            count,
            len,
            stride,
        }
    }

    /// The input, the output and the statuses.
    pub fn parts(&mut self) -> [&mut [u8]; 3] {
        let size = self.count * self.stride;
        let pitch = size.next_multiple_of(Self::PAGE) + Self::STAGGER;
        let start = self.memory.as_ptr().align_offset(Self::PAGE);
        let (input, rest) = self.memory[start..].split_at_mut(pitch);
        let (output, status) = rest.split_at_mut(pitch);
        [
            &mut input[..size],
            &mut output[..size],
            &mut status[..self.count],
        ]
    }

    /// Returns the nanoseconds that `kernel` takes for each item.
    pub fn run(&mut self, kernel: Kernel, passes: usize) -> f64 {
        // SAFETY: a kernel stays within the stride, which the workload gives for its code.
        self.time(|batch| unsafe { kernel(batch) }, passes)
    }

    /// The same for any `work`.
    pub fn time(&mut self, mut work: impl FnMut(&mut Batch), passes: usize) -> f64 {
        let (len, stride, items) = (self.len, self.stride, self.count * passes);
        Batch::lend(self.parts(), len, stride, |batch| {
            nanoseconds(|| (0..passes).for_each(|_| work(batch))) / items as f64
        })
    }
}

/// Replaces `chosen` with `count` different numbers below `limit`.
pub fn choose(rng: &mut Rng, count: usize, limit: usize, chosen: &mut Vec<usize>) {
    chosen.clear();
    while chosen.len() < count {
        let position = rng.usize(..limit);
        if !chosen.contains(&position) {
            chosen.push(position);
        }
    }
}
