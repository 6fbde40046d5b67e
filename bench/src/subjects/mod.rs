//! Any code, given by its options, in both languages and with the plain model beside it.

mod build;
mod trial;

use std::rc::Rc;

use anyhow::{Result, anyhow};
use polycode_codegen::analysis::Codec;
use polycode_codegen::code::Code;
use polycode_codegen::options::{RawOptions, Value};

pub use build::build_all;
pub use trial::Job;

use crate::timing::Trial;

/// The calls that are timed.
#[derive(Clone, Copy, PartialEq)]
enum Form {
    Blocks,
    Frames,
    Packets,
}

pub struct Subject {
    /// `name=value`, with semicolons between them.
    pub options: String,
    pub codec: Codec,
    form: Form,
}

/// A subject with its macro's code and its C, in that order.
pub struct Built {
    pub subject: Rc<Subject>,
    outputs: [build::Output; 2],
}

impl Subject {
    pub fn new(options: &str) -> Result<Self> {
        let mut raw = RawOptions::new();
        let set = pairs(options)
            .try_for_each(|(name, text)| raw.set(name, Value::Text(text.into())).map(drop));
        let codec = set.and_then(|()| Codec::new(&raw.resolve()?));
        let codec = codec.map_err(|error| anyhow!("{options}: {error}"))?;
        let form = match &codec.code {
            _ if codec.packet.is_some() => Form::Packets,
            Code::Binary(code) if !code.has_blocks() || code.n <= 128 => Form::Frames,
            _ => Form::Blocks,
        };
        Ok(Self {
            options: options.into(),
            codec,
            form,
        })
    }

    /// The bytes of a symbol, if the code is Reed-Solomon.
    fn symbol_bytes(&self) -> Option<usize> {
        match &self.codec.code {
            Code::ReedSolomon(code) => Some(code.roots.field.m().div_ceil(8)),
            Code::Binary(_) => None,
        }
    }

    pub fn blocks(&self) -> usize {
        self.codec
            .packet
            .as_ref()
            .map_or(1, |packet| packet.lengths.len())
    }
}

fn pairs(options: &str) -> impl Iterator<Item = (&str, &str)> {
    options
        .split("; ")
        .map(|pair| pair.split_once('=').unwrap_or((pair, "true")))
}

impl Built {
    /// The trials of the macro and of C. Each gives the time for one block.
    pub fn trials(&self, job: Job) -> Result<Vec<Box<dyn Trial>>> {
        let trial = |output| Ok(Box::new(trial::JobTrial::new(&self.subject, output, job)?) as _);
        self.outputs.iter().map(trial).collect()
    }
}
