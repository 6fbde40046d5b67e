//! Trials of short codes, many words to a call.

use anyhow::{Result, ensure};
use fastrand::Rng;

use super::{Buffers, POISON, choose};
use crate::libraries::Codec;
use crate::timing::Trial;
use crate::workloads::{Layout, Operation, Status, Words};

pub struct WordTrial {
    codec: Codec,
    operation: Operation,
    layout: Layout,
    passes: usize,
    messages: Vec<u8>,
    codewords: Vec<u8>,
    buffers: Buffers,
}

impl WordTrial {
    pub fn new(shape: &Words, operation: Operation, peer: &Codec, codec: Option<&Codec>) -> Self {
        let layout = if codec.is_some() {
            &shape.ours
        } else {
            &shape.peers
        }
        .clone();
        let codec = codec.unwrap_or(peer).clone();
        let (mut rng, mut messages) = (Rng::with_seed(3), Vec::new());
        for _ in 0..shape.count {
            let message = rng.u64(..) >> (64 - shape.k);
            messages.extend(&message.to_le_bytes()[..shape.k.div_ceil(8)]);
        }
        let mut buffers = Buffers::new(shape.count, 0, layout.bytes);
        buffers.parts()[0][..messages.len()].copy_from_slice(&messages);
        // Libraries order the bits of a code differently, so a decoder gets its own encoder's words.
        let encoder = if operation == Operation::Encode {
            peer
        } else {
            &codec
        };
        encoder.select();
        buffers.run(encoder.encode, 1);
        let codewords = buffers.parts()[1].to_vec();
        Self {
            codec,
            operation,
            layout,
            passes: shape.passes,
            messages,
            codewords,
            buffers,
        }
    }

    fn encode(&mut self) -> Result<f64> {
        let [input, output, _] = self.buffers.parts();
        input[..self.messages.len()].copy_from_slice(&self.messages);
        output.fill(POISON);
        let time = self.buffers.run(self.codec.encode, self.passes);
        ensure!(
            *self.buffers.parts()[1] == self.codewords,
            "{} gave a wrong codeword",
            self.codec.name
        );
        Ok(time)
    }

    fn decode(&mut self, most_errors: usize, rng: &mut Rng) -> Result<f64> {
        let Layout {
            bytes,
            ref bits,
            status: reports,
        } = self.layout;
        let [input, output, status] = self.buffers.parts();
        input.copy_from_slice(&self.codewords);
        let (mut positions, mut expected) = (Vec::new(), Vec::with_capacity(status.len()));
        for word in input.chunks_exact_mut(bytes) {
            let errors = rng.usize(..=most_errors);
            choose(rng, errors, bits.len(), &mut positions);
            for bit in positions.iter().map(|position| bits.start + position) {
                word[bit / 8] ^= 1 << (bit % 8);
            }
            expected.push(if reports == Status::Count {
                errors as u8
            } else {
                0
            });
        }
        output[..self.messages.len()].fill(POISON);
        status.fill(POISON);

        let time = self.buffers.run(self.codec.decode, self.passes);
        let ([_, output, status], name) = (self.buffers.parts(), &self.codec.name);
        ensure!(
            output.starts_with(&self.messages),
            "{name} gave a wrong message"
        );
        ensure!(
            reports == Status::Silent || *status == expected,
            "{name} gave a wrong status"
        );
        Ok(time)
    }
}

impl Trial for WordTrial {
    fn select(&self) {
        self.codec.select();
    }

    fn sample(&mut self, rng: &mut Rng) -> Result<f64> {
        match self.operation {
            Operation::Encode => self.encode(),
            Operation::Decode(most_errors) => self.decode(most_errors, rng),
        }
    }
}
