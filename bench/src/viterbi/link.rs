//! Frames of a convolutional code in noise, and calls on them.

use std::rc::Rc;

use anyhow::{Result, ensure};
use batch::{Batch, FAILED};
use fastrand::Rng;
use polycode_codegen::analysis::Trellis;
use polycode_codegen::options::{RawOptions, Value};

use crate::soft::channel::{received, sigma};
use crate::subjects::pairs;
use crate::timing::{Trial, nanoseconds};
use crate::work::{Work, aligned};

/// The message bits in a timed batch.
const BATCH_BITS: usize = 1 << 15;

/// What is sent, and how well it arrives.
#[derive(Clone, Copy)]
pub struct Channel {
    pub options: &'static str,
    /// Those of a message, in whole bytes, and of all the messages.
    pub bits: usize,
    pub total: usize,
    pub ebn0: f64,
    /// The soft value of a clean zero.
    pub scale: f64,
}

pub struct Frame {
    pub message: Vec<u8>,
    pub sent: Vec<u8>,
    pub soft: Vec<i8>,
}

pub struct Link {
    pub trellis: Trellis,
    pub bits: usize,
    pub frames: Vec<Frame>,
}

/// What a call is given.
#[derive(Clone, Copy, PartialEq)]
pub enum Input {
    Message,
    Signed,
    /// From 0, a sure zero, to 255.
    Unsigned,
}

impl Link {
    /// The messages and the shape of the noise do not depend on its strength.
    pub fn new(channel: Channel) -> Result<Rc<Self>> {
        let mut options = RawOptions::new();
        for (name, text) in pairs(channel.options) {
            options.set(name, Value::Text(text.into()))?;
        }
        let (trellis, bits) = (Trellis::new(&options.resolve()?)?, channel.bits);
        let (code, mut rng) = (&trellis.code, Rng::with_seed(1));
        let [steps, each] = code.rate();
        let sigma = sigma(steps, each, channel.ebn0);
        let frame = |_| {
            let message = Vec::from_iter((0..bits / 8).map(|_| rng.u8(..)));
            let sent = code.encode(&code.unpack(&message, bits));
            let value =
                |&bit: &bool| (channel.scale * received(bit, sigma, &mut rng)).round() as i8;
            Frame {
                message,
                soft: sent.iter().map(value).collect(),
                sent: code.pack(&sent),
            }
        };
        let frames = (0..channel.total / bits).map(frame).collect();
        Ok(Rc::new(Self {
            trellis,
            bits,
            frames,
        }))
    }

    /// The answer for each of some frames, and the nanoseconds a bit.
    pub fn answers(
        &self,
        frames: &[Frame],
        input: Input,
        work: &mut Work,
    ) -> Result<(Vec<Vec<u8>>, f64)> {
        let stride = frames[0].soft.len().next_multiple_of(64) + 64;
        let (mut first, mut second, mut status) =
            (Vec::new(), Vec::new(), vec![FAILED; frames.len()]);
        let [given, output] =
            [&mut first, &mut second].map(|storage| aligned(storage, stride * frames.len()));
        for (frame, given) in frames.iter().zip(given.chunks_mut(stride)) {
            let bytes = match input {
                Input::Message => frame.message.clone(),
                Input::Signed => frame.soft.iter().map(|&value| value as u8).collect(),
                Input::Unsigned => frame
                    .soft
                    .iter()
                    .map(|&value| 128_u8.saturating_sub_signed(value))
                    .collect(),
            };
            given[..bytes.len()].copy_from_slice(&bytes);
        }
        // So that no page is first touched while the clock runs.
        output.fill(0xff);
        let time = Batch::lend([given, output, &mut status], self.bits, stride, |batch| {
            nanoseconds(|| work(batch))
        });
        ensure!(!status.contains(&FAILED), "a call refused its frame");
        let len = if input == Input::Message {
            frames[0].sent.len()
        } else {
            self.bits / 8
        };
        let answers = output
            .chunks(stride)
            .map(|answer| answer[..len].to_vec())
            .collect();
        Ok((answers, time / (self.bits * frames.len()) as f64))
    }

    /// The share of the bits that are wrong in an answer for every frame.
    pub fn error_rate(&self, answers: &[Vec<u8>]) -> f64 {
        let pairs = self
            .frames
            .iter()
            .zip(answers)
            .flat_map(|(frame, answer)| frame.message.iter().zip(answer));
        f64::from(
            pairs
                .map(|(sent, found)| (sent ^ found).count_ones())
                .sum::<u32>(),
        ) / (self.bits * answers.len()) as f64
    }
}

/// A call, whose answers must be those that it gave at first.
pub struct LinkTrial {
    pub link: Rc<Link>,
    pub input: Input,
    pub work: Work,
    pub answers: Rc<Vec<Vec<u8>>>,
}

impl Trial for LinkTrial {
    fn sample(&mut self, rng: &mut Rng) -> Result<f64> {
        let count = BATCH_BITS / self.link.bits;
        let start = rng.usize(..=self.answers.len() - count);
        let (answers, time) = self.link.answers(
            &self.link.frames[start..][..count],
            self.input,
            &mut self.work,
        )?;
        ensure!(
            answers == self.answers[start..][..count],
            "an answer has changed"
        );
        Ok(time)
    }
}
