//! Times one job of a subject, and holds its answers to the plain model.

use std::fmt;
use std::rc::Rc;

use anyhow::{Result, ensure};
use batch::Kernel;
use fastrand::Rng;
use polycode_codegen::code::{Code, pack_bits, unpack_bits};

use super::build::Output;
use super::{Form, Subject};
use crate::libraries::symbol;
use crate::timing::Trial;
use crate::trials::{Buffers, POISON, choose};

/// Well inside a second-level cache.
const BATCH_BYTES: usize = 32 * 1024;
/// A batch that would take more nanoseconds than this is cut, since a long timing is likely to be interrupted.
const BATCH_TIME: f64 = 100_000.0;
/// The model is slow, so it makes only so many different words.
const WORDS: usize = 4;

#[derive(Clone, Copy, PartialEq)]
pub enum Job {
    Encode,
    /// Reed-Solomon encoding in two calls of `update`.
    Halves,
    /// So many errors in each block, or a burst of that length.
    Errors(usize),
    /// As many as there are parity symbols.
    Erasures,
}

impl fmt::Display for Job {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Encode => f.write_str("encode"),
            Self::Halves => f.write_str("encode in two updates"),
            Self::Errors(0) => f.write_str("clean"),
            Self::Errors(1) => f.write_str("1 error"),
            Self::Errors(count) => write!(f, "{count} errors"),
            Self::Erasures => f.write_str("n − k erasures"),
        }
    }
}

/// A codeword as the input holds it, and its message or payload.
struct Sent {
    word: Vec<u8>,
    message: Vec<u8>,
}

/// The bits of a symbol that an error may change: the byte and the mask of each.
type Place = Vec<(usize, u8)>;

pub struct JobTrial {
    subject: Rc<Subject>,
    language: &'static str,
    job: Job,
    kernel: Kernel,
    sent: Vec<Sent>,
    /// The symbols of each block.
    places: Vec<Vec<Place>>,
    buffers: Buffers,
}

impl JobTrial {
    pub fn new(subject: &Rc<Subject>, output: &Output, job: Job) -> Result<Self> {
        let name = match job {
            Job::Encode => "encode",
            Job::Halves => "halves",
            Job::Errors(_) => "decode",
            Job::Erasures => "erasures",
        };
        let (rng, code) = (&mut Rng::with_seed(2), &subject.codec.code);
        let sent: Vec<Sent> = (0..WORDS)
            .map(|_| subject.random_word(rng))
            .collect::<Result<_>>()?;
        let list = if job == Job::Erasures {
            size_of::<usize>() * (code.n() - code.k())
        } else {
            0
        };
        let stride = sent[0].word.len().max(list).next_multiple_of(16);
        let buffers = |count: usize| Buffers::new(count.max(1), subject.data_len(), stride);
        let most = BATCH_BYTES / stride;
        let mut trial = Self {
            subject: subject.clone(),
            language: output.language,
            job,
            // SAFETY: the drivers export only kernels under these names.
            kernel: unsafe { symbol(output.library, name) }?,
            sent,
            places: subject.places()?,
            buffers: buffers(most.min(WORDS)),
        };
        let time = trial.sample(rng)?.min(trial.sample(rng)?) * subject.blocks() as f64;
        trial.buffers = buffers(most.min((BATCH_TIME / time) as usize));
        Ok(trial)
    }

    /// Returns how many symbols of each word are wrong.
    fn load(&mut self, rng: &mut Rng) -> usize {
        let (codec, stride) = (&self.subject.codec, self.buffers.stride);
        let errors = match self.job {
            Job::Encode | Job::Halves => 0,
            Job::Errors(count) => count,
            Job::Erasures => codec.code.n() - codec.code.k(),
        };
        let [input, output, status] = self.buffers.parts();
        status.fill(POISON);
        let items = input
            .chunks_exact_mut(stride)
            .zip(output.chunks_exact_mut(stride));
        let mut chosen = Vec::new();
        for ((word, other), sent) in items.zip(self.sent.iter().cycle()) {
            word[..sent.word.len()].copy_from_slice(&sent.word);
            if let Job::Encode | Job::Halves = self.job {
                other[..sent.message.len()].copy_from_slice(&sent.message);
                let first = self.places[0].last().expect("a block has symbols")[0];
                word[first.0] ^= first.1;
            } else {
                other[..sent.message.len()].fill(POISON);
            }
            for block in &self.places {
                choose(rng, errors, block.len(), &mut chosen);
                if codec.burst.is_some() {
                    let start = rng.usize(..=block.len() - errors);
                    chosen = (start..start + errors).collect();
                }
                for bits in chosen.iter().map(|&index| &block[index]) {
                    let error = rng.u32(1..1 << bits.len());
                    let flipped = bits
                        .iter()
                        .enumerate()
                        .filter(|(bit, _)| error >> bit & 1 != 0);
                    flipped.for_each(|(_, &(byte, mask))| word[byte] ^= mask);
                }
            }
            if self.job == Job::Erasures {
                let list = chosen.iter().flat_map(|index| index.to_ne_bytes());
                other
                    .iter_mut()
                    .zip(list)
                    .for_each(|(slot, byte)| *slot = byte);
            }
        }
        errors * self.places.len()
    }

    fn check(&mut self, errors: usize) -> Result<()> {
        let (subject, stride) = (&self.subject, self.buffers.stride);
        let gives_message = subject.form == Form::Frames && self.job != Job::Encode;
        let [input, output, statuses] = self.buffers.parts();
        let answers = if gives_message { output } else { input }.chunks_exact(stride);
        for ((answer, sent), &status) in answers.zip(self.sent.iter().cycle()).zip(&*statuses) {
            let expected = if gives_message {
                &sent.message
            } else {
                &sent.word
            };
            ensure!(
                status == errors as u8 && answer.starts_with(expected),
                "{}, {}: the {} gave a wrong answer, with the status {status}",
                subject.options,
                self.job,
                self.language
            );
        }
        Ok(())
    }
}

impl Trial for JobTrial {
    fn sample(&mut self, rng: &mut Rng) -> Result<f64> {
        let errors = self.load(rng);
        let time = self.buffers.run(self.kernel, 1);
        self.check(errors)
            .map(|()| time / self.subject.blocks() as f64)
    }
}

impl Subject {
    /// The bytes or symbols of data in a block.
    fn data_len(&self) -> usize {
        self.codec.code.k() / if self.symbol_bytes().is_some() { 1 } else { 8 }
    }

    fn random_word(&self, rng: &mut Rng) -> Result<Sent> {
        let mut bytes = |len: usize| (0..len).map(|_| rng.u8(..)).collect::<Vec<_>>();
        if let Some(packets) = self.codec.packets() {
            let (message, mut word) = (
                bytes(packets.packet.payload_len),
                vec![0; packets.packet.len],
            );
            packets.protect(&message, &mut word)?;
            return Ok(Sent { word, message });
        }
        let bits = match &self.codec.code {
            Code::Binary(code) if self.form == Form::Frames => {
                let message = unpack_bits(&bytes(code.k.div_ceil(8)), code.k, code.bit_order);
                return Ok(Sent {
                    word: pack_bits(&code.encode(&message), code.n, code.bit_order),
                    message: pack_bits(&message, code.k, code.bit_order),
                });
            }
            Code::Binary(_) => 8,
            Code::ReedSolomon(code) => code.roots.field.m(),
        };
        let mut symbols: Vec<u16> = (0..self.data_len())
            .map(|_| rng.u16(..) >> (16 - bits))
            .collect();
        symbols.extend(self.codec.parity(&symbols)?);
        let word = symbols
            .iter()
            .flat_map(|symbol| symbol.to_le_bytes().into_iter().take(bits.div_ceil(8)));
        Ok(Sent {
            word: word.collect(),
            message: Vec::new(),
        })
    }

    fn places(&self) -> Result<Vec<Vec<Place>>> {
        let code = &self.codec.code;
        let place = |&bit: &usize| (bit / 8, code.bit_order().turn(0x80 >> (bit % 8)));
        if let Some(packets) = self.codec.packets() {
            let [data, parity] = packets.packet.widths;
            let blocks = packets
                .blocks(packets.packet.len)?
                .into_iter()
                .map(|block| {
                    let symbols = block.data.chunks(data).chain(block.parity.chunks(parity));
                    symbols
                        .map(|bits| bits.iter().map(place).collect())
                        .collect()
                });
            return Ok(blocks.collect());
        }
        let block = match code {
            Code::Binary(code) => {
                let unused = if self.form == Form::Blocks {
                    code.k % 8
                } else {
                    0
                };
                (0..code.n - unused).map(|bit| vec![place(&bit)]).collect()
            }
            Code::ReedSolomon(code) => {
                let m = code.roots.field.m();
                let symbol = |index| {
                    (0..m)
                        .map(|bit| (index * m.div_ceil(8) + bit / 8, 1 << (bit % 8)))
                        .collect()
                };
                (0..code.n).map(symbol).collect()
            }
        };
        Ok(vec![block])
    }
}
