//! The commands' side of convolutional codes.

mod frames;
mod link;
mod streams;
mod working;

use std::io::Write;

pub use link::Link;

use super::soft::Reading;
use super::words::Flags;
use super::words::output::Output;
use super::{Failure, warning};
use crate::analysis::Trellis;
use crate::code::{Usage, warnings};
use crate::engine::ConvolutionalEngine;
use crate::options::RawOptions;

/// The code that the options describe, if that is convolutional. Warns of the traps in them.
pub fn code(given: &RawOptions, usage: Usage) -> Result<Option<Trellis>, Failure> {
    let options = given.resolve()?;
    let trellis = options
        .is_convolutional()
        .then(|| Trellis::new(&options))
        .transpose()?;
    Ok(trellis.inspect(|_| warning::print(warnings(given, None, usage))))
}

impl<'a> Link<'a> {
    /// None unless the code is convolutional.
    pub fn new(
        given: &RawOptions,
        flags: &'a Flags,
        decodes: bool,
    ) -> Result<Option<Self>, Failure> {
        let usage = Usage {
            bit_strings: true,
            bytes: false,
            plan: false,
            soft: decodes,
        };
        let Some(trellis) = code(given, usage)? else {
            return Ok(None);
        };
        flags.check_convolutional()?;
        let (options, engine) = (given.resolve()?, ConvolutionalEngine::new(&trellis));
        Ok(Some(Self {
            engine,
            flags,
            has_k: options.k.is_some(),
            is_soft: options.output.soft,
        }))
    }

    /// Prints the frame of each of the `arguments`, or of so many `random` messages from a seed.
    pub fn encode(
        self,
        arguments: &[String],
        random: Option<(u64, u64)>,
        out: &mut dyn Write,
    ) -> Result<(), Failure> {
        let mut output = Output::new(self.flags, out);
        let read = match (self.flags.stream, random) {
            (true, Some(_)) => Err(Failure::input(
                "--random makes frames, not a stream",
                "leave out --stream",
            )),
            (true, None) => streams::encode(&self, arguments, &mut output),
            (false, _) => frames::encode(self, arguments, random, &mut output),
        };
        output.finish(read)
    }

    /// Prints the message of each frame.
    pub fn decode(
        self,
        arguments: &[String],
        reading: Reading,
        out: &mut dyn Write,
    ) -> Result<(), Failure> {
        if self.flags.raw().is_some() && !super::words::lines::are_piped(arguments) {
            return Err(Failure::input(
                "raw soft values come from standard input, not from the arguments",
                "write < FILE",
            ));
        }
        let mut output = Output::new(self.flags, out);
        let read = match self.flags.stream {
            true => streams::decode(&self, arguments, reading, &mut output),
            false => frames::decode(self, arguments, reading, &mut output),
        };
        output.finish(read)
    }
}
