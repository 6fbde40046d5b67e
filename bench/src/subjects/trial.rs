//! Times one job of a subject, and holds its answers to the plain model.

use std::fmt;
use std::rc::Rc;

use anyhow::{Result, ensure};
use batch::{Batch, FAILED};
use fastrand::Rng;

use super::model::{Case, Place, WORDS};
use super::{Form, Subject};
use crate::timing::Trial;
use crate::trials::{Buffers, POISON, choose};

/// Well inside a second-level cache.
const BATCH_BYTES: usize = 32 * 1024;
/// A batch that would take more nanoseconds than this is cut, since a long timing is likely to be interrupted.
const BATCH_TIME: f64 = 100_000.0;

#[derive(Clone, Copy, PartialEq)]
pub enum Job {
    Encode,
    /// Reed-Solomon encoding in two calls of `update`.
    Halves,
    /// So many errors in each block, or a burst of that length.
    Errors(usize),
    /// As many as there are parity symbols.
    Erasures,
    /// Decoding of random words.
    Noise,
}

/// A timed loop.
pub type Work = Box<dyn FnMut(&mut Batch)>;

impl Job {
    /// The name of its loop in the drivers.
    pub(super) fn kernel(self) -> &'static str {
        match self {
            Self::Encode => "encode",
            Self::Halves => "halves",
            Self::Errors(_) | Self::Noise => "decode",
            Self::Erasures => "erasures",
        }
    }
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
            Self::Noise => f.write_str("noise"),
        }
    }
}

pub struct JobTrial {
    subject: Rc<Subject>,
    language: &'static str,
    job: Job,
    work: Work,
    cases: Rc<[Case]>,
    /// The case with which the batch starts.
    first: usize,
    /// The symbols of each block.
    places: Vec<Vec<Place>>,
    buffers: Buffers,
}

impl JobTrial {
    pub fn new(
        subject: &Rc<Subject>,
        (language, work): (&'static str, Work),
        job: Job,
        cases: &Rc<[Case]>,
    ) -> Result<Self> {
        let (rng, code) = (&mut Rng::with_seed(2), &subject.codec.code);
        let list = if job == Job::Erasures {
            size_of::<usize>() * (code.n() - code.k())
        } else {
            0
        };
        let stride = cases[0].word.len().max(list).next_multiple_of(16);
        let buffers = |count: usize| Buffers::new(count.max(1), subject.data_len(), stride);
        let most = BATCH_BYTES / stride;
        let mut trial = Self {
            subject: subject.clone(),
            language,
            job,
            work,
            cases: cases.clone(),
            first: 0,
            places: subject.places()?,
            buffers: buffers(most.min(WORDS)),
        };
        let time = trial.sample(rng)?.min(trial.sample(rng)?) * subject.blocks() as f64;
        trial.buffers = buffers(most.min((BATCH_TIME / time) as usize));
        Ok(trial)
    }

    /// Returns how many errors it adds to each word.
    fn load(&mut self, rng: &mut Rng) -> usize {
        let (codec, stride) = (&self.subject.codec, self.buffers.stride);
        let errors = match self.job {
            Job::Encode | Job::Halves | Job::Noise => 0,
            Job::Errors(count) => count,
            Job::Erasures => codec.code.n() - codec.code.k(),
        };
        let [input, output, status] = self.buffers.parts();
        status.fill(POISON);
        self.first = (self.first + status.len()) % self.cases.len();
        let items = input
            .chunks_exact_mut(stride)
            .zip(output.chunks_exact_mut(stride));
        let mut chosen = Vec::new();
        for ((word, other), case) in items.zip(self.cases.iter().cycle().skip(self.first)) {
            word[..case.word.len()].copy_from_slice(&case.word);
            if let Job::Encode | Job::Halves = self.job {
                other[..case.message.len()].copy_from_slice(&case.message);
                let first = self.places[0].last().expect("a block has symbols")[0];
                word[first.0] ^= first.1;
            } else {
                other[..case.message.len()].fill(POISON);
            }
            for block in &self.places {
                choose(rng, errors, block.len(), &mut chosen);
                if codec.burst.is_some() && errors > 0 {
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
        let cases = self.cases.iter().cycle().skip(self.first);
        for ((answer, case), &status) in answers.zip(cases).zip(&*statuses) {
            let expected = if gives_message {
                &case.message
            } else {
                &case.repaired
            };
            let count = case.errors.map_or(FAILED, |own| (own + errors) as u8);
            ensure!(
                status == count && answer.starts_with(expected),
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
        let time = self.buffers.time(&mut self.work, 1);
        self.check(errors)
            .map(|()| time / self.subject.blocks() as f64)
    }
}
