//! Trials of `parity` and `correct`.

use anyhow::{Result, ensure};
use fastrand::Rng;

use super::{Buffers, POISON, choose};
use crate::libraries::Codec;
use crate::timing::Trial;
use crate::workloads::{Blocks, Operation};

/// Long enough to dwarf a reading of the clock, and well inside a second-level cache.
const BATCH_BYTES: usize = 64 * 1024;
const MIN_BLOCKS: usize = 8;

pub struct BlockTrial {
    codec: Codec,
    shape: Blocks,
    operation: Operation,
    /// The Reed-Solomon peer writes to the output, and returns no parity when it decodes.
    in_place: bool,
    /// Random data with the peer's parity, laid out as the input is.
    codewords: Vec<u8>,
    buffers: Buffers,
}

impl BlockTrial {
    pub fn new(shape: Blocks, operation: Operation, peer: &Codec, codec: Option<&Codec>) -> Self {
        let size = shape.len + shape.parity_bits.div_ceil(8) + shape.spare;
        let stride = size.next_multiple_of(if shape.together { 1 } else { 64 });
        // Errors are slow to correct, and a long timing is likely to be interrupted.
        let slowness = match operation {
            Operation::Encode => 1,
            Operation::Decode(errors) => 1 + errors / 4,
        };
        let count = if shape.together {
            batch::BLOCKS
        } else {
            (BATCH_BYTES / stride / slowness).max(MIN_BLOCKS)
        };
        let mut buffers = Buffers::new(count, shape.len, stride);
        Rng::with_seed(2).fill(buffers.parts()[0]);
        buffers.run(peer.encode, 1);
        let codewords = buffers.parts()[usize::from(shape.byte_errors)].to_vec();
        let in_place = codec.is_some() || !shape.byte_errors;
        Self {
            codec: codec.unwrap_or(peer).clone(),
            shape,
            operation,
            in_place,
            codewords,
            buffers,
        }
    }

    fn load(&mut self, rng: &mut Rng) {
        let (
            Blocks {
                len,
                parity_bits,
                byte_errors,
                ..
            },
            stride,
        ) = (self.shape, self.buffers.stride);
        let [input, output, status] = self.buffers.parts();
        if !self.in_place {
            output.fill(POISON);
        }
        status.fill(POISON);
        input.copy_from_slice(&self.codewords);
        let mut positions = Vec::new();
        for block in input.chunks_exact_mut(stride) {
            match self.operation {
                Operation::Encode => block[len..].fill(POISON),
                Operation::Decode(errors) if byte_errors => {
                    choose(rng, errors, len + parity_bits / 8, &mut positions);
                    positions
                        .iter()
                        .for_each(|&byte| block[byte] ^= rng.u8(1..));
                }
                Operation::Decode(errors) => {
                    choose(rng, errors, 8 * len + parity_bits, &mut positions);
                    positions
                        .iter()
                        .for_each(|&bit| block[bit / 8] ^= 0x80 >> (bit % 8));
                }
            }
        }
    }

    fn check(&mut self, errors: usize) -> Result<()> {
        let (name, stride) = (&self.codec.name, self.buffers.stride);
        let with_parity = self.in_place || self.operation == Operation::Encode;
        let len = self.shape.len
            + if with_parity {
                self.shape.parity_bits.div_ceil(8)
            } else {
                0
            };
        let [input, output, statuses] = self.buffers.parts();
        let answers = if self.in_place { input } else { output }.chunks_exact(stride);
        for ((answer, codeword), &status) in answers
            .zip(self.codewords.chunks_exact(stride))
            .zip(&*statuses)
        {
            ensure!(
                usize::from(status) == errors,
                "{name} gave the status {status} for {errors} errors"
            );
            ensure!(
                answer[..len] == codeword[..len],
                "{name} gave a wrong block"
            );
        }
        Ok(())
    }
}

impl Trial for BlockTrial {
    fn select(&self) {
        self.codec.select();
    }

    fn sample(&mut self, rng: &mut Rng) -> Result<f64> {
        let (kernel, errors) = match self.operation {
            Operation::Encode => (self.codec.encode, 0),
            Operation::Decode(errors) => (self.codec.decode, errors),
        };
        self.load(rng);
        let time = self.buffers.run(kernel, 1);
        self.check(errors).map(|()| time)
    }
}
