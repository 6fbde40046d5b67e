//! Any code, given by its options, in both languages and with the plain model beside it.

mod build;
mod engine;
mod model;
mod trial;

use std::rc::Rc;

use anyhow::{Result, anyhow};
use batch::Kernel;
use polycode_codegen::analysis::Codec;
use polycode_codegen::code::Code;
use polycode_codegen::options::{Calls, Options, RawOptions, Value};
use polycode_codegen::plan::{Language, Plan};

pub use build::{Output, build_all, build_in_c, build_part};
pub use trial::Job;

use crate::libraries::symbol;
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
    pub resolved: Options,
    pub codec: Codec,
    form: Form,
}

/// A subject with its macro's code, if that was built, and then its C.
pub struct Built {
    pub subject: Rc<Subject>,
    outputs: Vec<build::Output>,
}

impl Subject {
    pub fn new(options: &str) -> Result<Self> {
        let mut raw = RawOptions::new();
        let set = pairs(options)
            .try_for_each(|(name, text)| raw.set(name, Value::Text(text.into())).map(drop));
        let blame = |error| anyhow!("{options}: {error}");
        let resolved = set.and_then(|()| raw.resolve()).map_err(blame)?;
        let codec = Codec::new(&resolved).map_err(blame)?;
        let form = match &codec.code {
            _ if resolved.output.soft => Form::Frames,
            _ if codec.packet.is_some() => Form::Packets,
            Code::Binary(code) if !code.has_blocks() || code.n <= 128 => Form::Frames,
            _ => Form::Blocks,
        };
        Ok(Self {
            options: options.into(),
            resolved,
            codec,
            form,
        })
    }

    /// With only the calls that encode and decode, which build sooner, unless `options` list others.
    pub fn lean(options: &str) -> Result<Self> {
        let mut subject = Self::new(options)?;
        let calls = match subject.form {
            Form::Blocks => Calls::PARITY | Calls::CORRECT,
            Form::Frames => Calls::ENCODE_FRAME | Calls::DECODE_FRAME,
            Form::Packets => Calls::PROTECT | Calls::REPAIR,
        };
        if subject.resolved.output.calls.is_none() {
            subject.resolved.output.calls = Some(calls);
            subject.options += &format!("; calls={calls}");
        }
        Ok(subject)
    }

    /// The algorithms of the macro's plan.
    pub fn methods(&self) -> Result<String> {
        let summary = Plan::new(&self.codec, &self.resolved.output, Language::Rust)?.summary();
        let lines: Vec<_> = summary
            .iter()
            .map(|(job, method)| format!("{job}: {method}"))
            .collect();
        Ok(lines.join("; "))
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

pub fn pairs(options: &str) -> impl Iterator<Item = (&str, &str)> {
    options
        .split(';')
        .map(|pair| pair.split_once('=').unwrap_or((pair, "true")))
        .map(|(name, text)| (name.trim(), text.trim()))
        .filter(|(name, _)| !name.is_empty())
}

impl Built {
    /// A kernel of the macro, for `language` 0, or of C.
    pub fn kernel(&self, language: usize, name: &str) -> Result<Kernel> {
        // SAFETY: the drivers export only kernels under the names that callers give.
        unsafe { symbol(self.outputs[language].library, name) }
    }

    /// The trial of the engine.
    pub fn engine_trial(&self, job: Job) -> Result<Box<dyn Trial>> {
        let (cases, work) = (
            self.subject.cases(job)?.into(),
            engine::work(&self.subject, job),
        );
        Ok(Box::new(trial::JobTrial::new(
            &self.subject,
            ("engine", work),
            job,
            &cases,
        )?))
    }

    /// The trials of the macro and of C. Each gives the time for one block.
    pub fn trials(&self, job: Job) -> Result<Vec<Box<dyn Trial>>> {
        let cases = self.subject.cases(job)?.into();
        let trial = |output: &build::Output| {
            // SAFETY: the drivers export only kernels under the names of jobs.
            let kernel: Kernel = unsafe { symbol(output.library, job.kernel()) }?;
            // SAFETY: a kernel stays within the stride, which the trial gives for its code.
            let work: trial::Work = Box::new(move |batch| unsafe { kernel(batch) });
            Ok(Box::new(trial::JobTrial::new(
                &self.subject,
                (output.language, work),
                job,
                &cases,
            )?) as _)
        };
        self.outputs.iter().map(trial).collect()
    }
}
