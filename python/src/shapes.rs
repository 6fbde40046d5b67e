//! The whole symbols of a code with `max_parity`.

use polycode_codegen::code::{Misuse, Shape};
use polycode_codegen::engine::FlexibleEngine;
use pyo3::prelude::*;

use crate::codec::{Codec, Engines, Lent};
use crate::rows::{Answers, Cell, FAILED, Given, Rows, by_width, each, erasures_of, refusal};

/// Its blocks, its data, and the parity and the reserve of each block.
type Sizes = [usize; 4];

fn engine(codec: &Codec) -> PyResult<Lent<'_, FlexibleEngine>> {
    let engine = match &codec.engines {
        Engines::Flexible(pool) => Some(pool.lend()),
        _ => None,
    };
    engine
        .filter(|engine| engine.code().fixed.is_none())
        .ok_or_else(|| codec.lacks("shapes"))
}

/// One call on rows of a shape that the code can have.
struct Job<'a> {
    engine: Lent<'a, FlexibleEngine>,
    shape: Shape,
    /// The symbols of a packet.
    len: usize,
    help: String,
}

impl<'a> Job<'a> {
    fn new(codec: &'a Codec, [blocks, data, parity, reserve]: Sizes) -> PyResult<Self> {
        let (engine, shape) = (
            engine(codec)?,
            Shape {
                blocks,
                data,
                parity,
                reserve,
            },
        );
        let (code, len) = (engine.code(), shape.packet_len().unwrap_or(0));
        let limits = format!(
            "a block has up to {} symbols, of which 1 to {} are parity and no more are reserved",
            code.n,
            code.max_parity()
        );
        code.check_shape(shape, len)
            .map_err(|_| refusal(format!("this code cannot have {shape:?}"), limits))?;
        let help = format!(
            "this shape has a payload of {data} symbols and a packet of {len}, each up to {}",
            code.roots.field.order()
        );
        Ok(Self {
            engine,
            shape,
            len,
            help,
        })
    }

    fn rows<S: Cell>(&self, given: Given<'a>, len: usize) -> PyResult<Rows<'a>> {
        let found = given.2 / size_of::<S>();
        (found == len).then(|| Rows::new(given)).ok_or_else(|| {
            refusal(
                format!("a length of {found} does not fit the shape"),
                &self.help,
            )
        })?
    }
}

#[pyfunction]
pub fn shape(codec: &Codec, a: usize, b: usize) -> PyResult<Option<Sizes>> {
    Ok(engine(codec)?
        .code()
        .shape(a, b)
        .map(|shape| [shape.blocks, shape.data, shape.parity, shape.reserve]))
}

#[pyfunction]
pub fn protect_as(py: Python, codec: &Codec, shape: Sizes, payloads: Given) -> PyResult<Answers> {
    by_width!(codec, convert(py, Job::new(codec, shape)?, payloads, true))
}

#[pyfunction]
pub fn extract_as(py: Python, codec: &Codec, shape: Sizes, packets: Given) -> PyResult<Answers> {
    by_width!(codec, convert(py, Job::new(codec, shape)?, packets, false))
}

fn convert<'a, S: Cell>(
    py: Python,
    mut job: Job<'a>,
    given: Given<'a>,
    protects: bool,
) -> PyResult<Answers> {
    let [from, to] = if protects {
        [job.shape.data, job.len]
    } else {
        [job.len, job.shape.data]
    };
    let (rows, mut room, mut found) = (
        job.rows::<S>(given, from)?,
        Vec::new(),
        vec![S::default(); to],
    );
    each(
        py,
        [rows.count, 1],
        [to * size_of::<S>()],
        || job.help.clone(),
        |row, [output]| {
            let call = if protects {
                FlexibleEngine::protect_as
            } else {
                FlexibleEngine::extract_as
            };
            call(
                &mut job.engine,
                job.shape,
                S::load(rows.get(row), &mut room),
                &mut found,
            )?;
            S::store(&found, output);
            Ok(0)
        },
    )
}

/// The packets, and the errors of each block.
#[pyfunction]
pub fn repair_as(
    py: Python,
    codec: &Codec,
    shape: Sizes,
    packets: Given,
    erasures: Vec<Vec<usize>>,
) -> PyResult<Answers> {
    by_width!(
        codec,
        repair(py, Job::new(codec, shape)?, packets, &erasures)
    )
}

fn repair<'a, S: Cell>(
    py: Python,
    mut job: Job<'a>,
    given: Given<'a>,
    erasures: &[Vec<usize>],
) -> PyResult<Answers> {
    let (rows, mut room) = (job.rows::<S>(given, job.len)?, Vec::new());
    each(
        py,
        [rows.count, 1],
        [rows.len, 4 * job.shape.blocks],
        || job.help.clone(),
        |row, [output, errors]| {
            let packet = S::load(rows.get(row), &mut room);
            let counts: Result<_, Misuse> =
                job.engine
                    .repair_each(job.shape, packet, erasures_of(erasures, row));
            for (bytes, count) in errors.as_chunks_mut().0.iter_mut().zip(counts?) {
                *bytes = count.map_or(FAILED, |count| count as i32).to_ne_bytes();
            }
            S::store(packet, output);
            Ok(0)
        },
    )
}
