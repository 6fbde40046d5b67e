//! A code, with an engine for each thread that is using it.

use std::ops::{Deref, DerefMut};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use polycode_codegen::analysis;
use polycode_codegen::code::{BinaryCode, Code, Usage, warnings};
use polycode_codegen::engine::{ConvolutionalEngine, Engine, FlexibleEngine};
use polycode_codegen::options::{OptionError, Options, RawOptions, Value};
use polycode_codegen::plan::Subject;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

use crate::rows::refusal;

/// Engines that share their tables. The first is only ever cloned.
pub struct Pool<E>(Mutex<Vec<Box<E>>>);

/// An engine that goes back to its pool.
pub struct Lent<'a, E>(&'a Pool<E>, Option<Box<E>>);

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl<E: Clone> Pool<E> {
    fn new(engine: E) -> Self {
        Self(Mutex::new(vec![Box::new(engine)]))
    }

    pub fn lend(&self) -> Lent<'_, E> {
        let mut idle = lock(&self.0);
        Lent(
            self,
            if idle.len() > 1 {
                idle.pop()
            } else {
                idle.first().cloned()
            },
        )
    }
}

impl<E> Deref for Lent<'_, E> {
    type Target = E;

    fn deref(&self) -> &E {
        self.1.as_ref().expect("it is held until the drop")
    }
}

impl<E> DerefMut for Lent<'_, E> {
    fn deref_mut(&mut self) -> &mut E {
        self.1.as_mut().expect("it is held until the drop")
    }
}

impl<E> Drop for Lent<'_, E> {
    fn drop(&mut self) {
        lock(&self.0.0).extend(self.1.take());
    }
}

pub enum Engines {
    Block(Pool<Engine>),
    Flexible(Pool<FlexibleEngine>),
    Convolutional(Pool<ConvolutionalEngine>),
}

/// The engines of a code in other packets, with the options of those.
type Packed = (RawOptions, Arc<Pool<Engine>>);

#[pyclass(frozen, module = "polycode._native")]
pub struct Codec {
    pub engines: Engines,
    pub subject: Subject,
    options: Options,
    /// The most recent last.
    packed: Mutex<Vec<Packed>>,
    /// Whether a symbol takes 16 bits.
    #[pyo3(get)]
    pub wide: bool,
    #[pyo3(get)]
    warnings: Vec<String>,
}

pub fn invalid(error: OptionError) -> PyErr {
    PyValueError::new_err(error.to_string())
}

fn raw(options: &[(impl AsRef<str>, String)]) -> PyResult<RawOptions> {
    let mut raw = RawOptions::new();
    for (name, text) in options {
        raw.set(name.as_ref(), Value::Text(text.clone()))
            .map_err(invalid)?;
    }
    Ok(raw)
}

#[pymethods]
impl Codec {
    #[new]
    fn new(py: Python, options: Vec<(String, String)>) -> PyResult<Self> {
        py.detach(|| {
            let given = raw(&options)?;
            let options = given.resolve().map_err(invalid)?;
            let subject = Subject::of_code(&options).map_err(invalid)?;
            let (engines, bits) = match &subject {
                Subject::Code(codec) => (
                    Engines::Block(Pool::new(Engine::new(codec))),
                    codec.code.symbol_bits(),
                ),
                Subject::Flexible(code) => (
                    Engines::Flexible(Pool::new(FlexibleEngine::new(code))),
                    code.roots.field.m(),
                ),
                Subject::Convolutional(trellis) => (
                    Engines::Convolutional(Pool::new(ConvolutionalEngine::new(trellis))),
                    1,
                ),
                Subject::Field(_) => {
                    return Err(refusal("a field is no code", "give its lengths too"));
                }
            };
            let usage = Usage {
                bit_strings: true,
                ..Usage::GENERATED
            };
            let warnings = warnings(&given, subject.code(), usage)
                .iter()
                .map(ToString::to_string)
                .collect();
            Ok(Self {
                engines,
                subject,
                options,
                packed: Mutex::default(),
                wide: bits > 8,
                warnings,
            })
        })
    }

    /// Its sizes, in a few words.
    #[getter]
    fn title(&self) -> String {
        match &self.subject {
            Subject::Code(analysis::Codec {
                code,
                burst: Some(burst),
                ..
            }) => format!("({}, {}), bursts of {burst}", code.n(), code.k()),
            Subject::Code(analysis::Codec { code, t, .. }) => {
                format!("({}, {}), t = {t}", code.n(), code.k())
            }
            Subject::Flexible(code) => match &code.fixed {
                Some(fixed) => format!("({}, {}), t = {}", code.n, fixed.k, fixed.t),
                None => format!("n up to {}, parity up to {}", code.n, code.max_parity()),
            },
            Subject::Convolutional(trellis) => {
                let ([steps, sent], length) = (trellis.code.rate(), trellis.code.memory + 1);
                format!(
                    "rate {steps}/{sent}, K = {length}, free distance {}",
                    trellis.free_distance
                )
            }
            Subject::Field(_) => String::new(),
        }
    }

    #[getter]
    fn is_convolutional(&self) -> bool {
        matches!(self.engines, Engines::Convolutional(_))
    }

    /// The bits of a message and of a word, in a binary block code.
    fn word_bits(&self) -> PyResult<(usize, usize)> {
        self.binary().map(|(code, _)| (code.k, code.n))
    }
}

impl Codec {
    /// Says what to call in place of one that this code lacks.
    pub fn lacks(&self, what: &str) -> PyErr {
        let (kind, calls) = match &self.subject {
            Subject::Convolutional(_) => (
                "a convolutional code",
                "encode_bits, decode_bits and decode_soft, or encoder and decoder",
            ),
            Subject::Flexible(code) if code.fixed.is_some() => {
                ("a code with `prime` or `parity_at`", "parity and correct")
            }
            Subject::Flexible(_) => (
                "a code with `max_parity`",
                "parity and correct, or protect_as, repair_as and extract_as",
            ),
            _ if matches!(self.subject.code(), Some(Code::ReedSolomon(_))) => (
                "a Reed-Solomon code of fixed lengths",
                "parity and correct, or protect, repair and extract",
            ),
            _ => (
                "this binary code",
                "encode and decode, or their relatives for bits and frames",
            ),
        };
        refusal(format!("{kind} has no {what}"), format!("call {calls}"))
    }

    pub fn block(&self, what: &str) -> PyResult<(&analysis::Codec, &Pool<Engine>)> {
        match (&self.subject, &self.engines) {
            (Subject::Code(codec), Engines::Block(pool)) => Ok((codec, pool)),
            _ => Err(self.lacks(what)),
        }
    }

    pub fn binary(&self) -> PyResult<(&BinaryCode, &Pool<Engine>)> {
        const WHAT: &str = "words of bits";
        match self.block(WHAT)? {
            (
                analysis::Codec {
                    code: Code::Binary(code),
                    ..
                },
                pool,
            ) => Ok((code, pool)),
            _ => Err(self.lacks(WHAT)),
        }
    }

    /// The engines of this code in the packets that some `options` describe.
    pub fn packed(&self, options: &[(&str, String)]) -> PyResult<Arc<Pool<Engine>>> {
        const KEPT: usize = 4;
        let (given, (codec, _)) = (raw(options)?, self.block("packets")?);
        if let Some((_, pool)) = lock(&self.packed).iter().find(|(other, _)| *other == given) {
            return Ok(Arc::clone(pool));
        }
        let (mut codec, packet) = (codec.clone(), given.resolve().map_err(invalid)?.packet);
        codec.packet = codec
            .code
            .packet(&Options {
                packet,
                ..self.options.clone()
            })
            .map_err(invalid)?;
        let (pool, mut packed) = (Arc::new(Pool::new(Engine::new(&codec))), lock(&self.packed));
        if packed.len() == KEPT {
            packed.remove(0);
        }
        packed.push((given, Arc::clone(&pool)));
        Ok(pool)
    }
}
