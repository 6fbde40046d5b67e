//! The calls that hold a code to its promise, with their answers.
//!
//! Within the decoder's reach, the answer is what was sent. Beyond it, the answer is the plain
//! model's. Which calls a code has is worked out here from the manual's rules, not from the plan.

mod batches;
mod blocks;
mod convolutional;
mod feed;
mod field;
mod flexible;
mod hardware;
mod locators;
mod noise;
mod packets;
mod reed_solomon;
mod soft;
mod words;

use fastrand::Rng;
use polycode_codegen::analysis::Codec;
use polycode_codegen::code::Code;
use polycode_codegen::options::Optimize;
use polycode_codegen::plan::Goal;

use crate::harness::{Buffer, Call, Language, Model, Op, Status, Subject, Suite};

pub use batches::batches;
pub use convolutional::{noisy, signed};
pub use flexible::{sent_block, sent_packet};
pub use noise::random_bits;
pub use packets::repair_calls;
pub use soft::{overruled, values};

/// How hard to try.
#[derive(Clone, Copy)]
pub struct Effort {
    /// Random cases of each kind.
    pub rounds: usize,
    /// Whether to go through every length of data and of slices.
    pub every_length: bool,
    /// Whether to go through every word of a short code, and whole tables.
    pub exhaustive: bool,
}

pub const THOROUGH: Effort = Effort {
    rounds: 24,
    every_length: true,
    exhaustive: true,
};
pub const SAMPLED: Effort = Effort {
    rounds: 12,
    every_length: false,
    exhaustive: false,
};

/// For calls that are slow, by their length or under an emulator.
pub fn thorough_if_wide() -> Effort {
    if crate::harness::tools::is_wide() {
        THOROUGH
    } else {
        SAMPLED
    }
}

/// The generator that a test draws from. `POLYCODE_SEED` gives it other codes and other noise.
pub fn seeded(name: &str) -> Rng {
    let seed = std::env::var("POLYCODE_SEED").map_or(1, |text| text.parse().expect("a number"));
    Rng::with_seed(name.bytes().fold(seed, |seed: u64, byte| {
        seed.wrapping_mul(131) ^ u64::from(byte)
    }))
}

/// A suite of every call of each subject.
pub fn suite(name: &str, subjects: impl IntoIterator<Item = Subject>, effort: Effort) -> Suite {
    Suite::new(name, with_calls(name, subjects, effort))
}

/// The subjects of such a suite.
pub fn with_calls(
    name: &str,
    subjects: impl IntoIterator<Item = Subject>,
    effort: Effort,
) -> Vec<Subject> {
    let mut rng = seeded(name);
    let one = |mut subject: Subject| {
        let options = subject.options.resolve().unwrap();
        let small =
            options.output.optimize == Optimize::Size || options.output.table_budget.is_some();
        let mut writer = Writer {
            rng: rng.fork(),
            effort,
            small,
            calls: Vec::new(),
        };
        match &subject.model {
            Model::Code(codec) => writer.code(codec),
            Model::Flexible(code) => writer.flexible(code),
            Model::Convolutional(trellis) => {
                writer.convolutional(trellis, subject.plan().goal == Goal::Speed)
            }
            Model::Field(field) => writer.field(field),
        }
        if options.output.soft {
            writer.soft(subject.codec());
        }
        if options.output.self_test {
            writer.add(Call::new(Op::SelfTest));
        }
        subject.calls = writer.calls;
        subject
    };
    subjects.into_iter().map(one).collect()
}

/// Calls that repair the packets `sent` with t errors in every block.
pub fn most_errors(codec: &Codec, sent: &[u8]) -> Vec<Call> {
    let mut writer = Writer::sampled("most errors");
    for _ in 0..4 {
        writer.within_reach(codec, codec.packets().unwrap(), sent, true);
    }
    writer.calls
}

/// Repeats through the runtime's traits each call that they offer.
pub fn add_trait_calls(subject: &mut Subject) {
    let offered = subject
        .calls
        .iter()
        .filter(|call| call.op.offered_by().is_some());
    let in_rust = offered.filter(|call| call.only != Some(Language::C));
    let mut repeated: Vec<_> = in_rust
        .map(|call| call.clone().only(Language::Rust))
        .collect();
    repeated.iter_mut().for_each(|call| call.by_trait = true);
    subject.calls.extend(repeated);
}

struct Writer {
    rng: Rng,
    effort: Effort,
    /// Whether the subject is optimised for size.
    small: bool,
    calls: Vec<Call>,
}

impl Writer {
    fn sampled(name: &str) -> Self {
        Self {
            rng: seeded(name),
            effort: SAMPLED,
            small: false,
            calls: Vec::new(),
        }
    }

    fn code(&mut self, codec: &Codec) {
        let (n, k) = (codec.code.n(), codec.code.k());
        let per_element = if matches!(codec.code, Code::Binary(_)) {
            8
        } else {
            1
        };
        let sizes = Buffer::sizes(&[n, k, codec.t, codec.distance.value]);
        let lens = Buffer::sizes(&[k, n - k, n].map(|len| len.div_ceil(per_element)));
        self.add(Call::new(Op::Constants).output(sizes).output(lens));
        self.add(Call::new(Op::Burst).gives(Status::Count(codec.burst.unwrap_or(0))));
        if let Some(roots) = &codec.roots {
            self.tables(&roots.field);
        }
        match &codec.code {
            Code::Binary(code) => {
                let binary = noise::Binary { codec, code };
                self.words_and_frames(binary);
                self.blocks(binary);
            }
            Code::ReedSolomon(code) => self.reed_solomon(codec, code),
        }
        if let Some(packets) = codec.packets() {
            self.packets(codec, packets);
        }
    }

    fn add(&mut self, call: Call) {
        self.calls.push(call);
    }

    /// Adds a call. If it is the first of its kind to succeed, C must refuse it with each of these
    /// buffers null.
    fn add_with_nulls(&mut self, call: Call, pointers: &[usize]) {
        if !self
            .calls
            .iter()
            .any(|earlier| earlier.op == call.op && earlier.has_null())
        {
            for &index in pointers.iter().filter(|_| call.is_worth_a_null()) {
                self.add(call.with_null(index).fails(Status::AnyMisuse));
            }
        }
        self.add(call);
    }

    /// A length from 0 to `most`, which is often `most` itself.
    fn length(&mut self, most: usize) -> usize {
        if self.rng.bool() {
            most
        } else {
            self.rng.usize(..=most)
        }
    }

    /// Every length up to `most`, or a sample with both ends.
    fn lengths(&mut self, most: usize, affordable: bool) -> Vec<usize> {
        if self.effort.every_length && affordable {
            return (0..=most).collect();
        }
        let sample = (0..self.effort.rounds).map(|_| self.rng.usize(..=most));
        sample.chain([0, most]).collect()
    }

    /// A number of errors up to `limit`. Any of them may take its own path through a decoder.
    fn weight(&mut self, round: usize, limit: usize) -> usize {
        match round % 3 {
            0 => limit,
            1 => (round / 3 % 9).min(limit),
            _ => self.rng.usize(..=limit),
        }
    }

    /// Different numbers below `len`, with both ends more often than chance would have them.
    fn places(&mut self, count: usize, len: usize) -> Vec<usize> {
        let mut places = Vec::new();
        while places.len() < count.min(len) {
            let place = match self.rng.u8(..16) {
                0 => 0,
                1 => len - 1,
                _ => self.rng.usize(..len),
            };
            if !places.contains(&place) {
                places.push(place);
            }
        }
        places
    }
}
