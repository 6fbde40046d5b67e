//! Data and parity that lie apart.

use polycode_codegen::analysis::Failure;
use polycode_codegen::code::{Code, Misuse};
use polycode_codegen::engine::{Engine, FlexibleEngine};
use polycode_codegen::plan::Subject;
use pyo3::prelude::*;
use pyo3::types::PyBytes;

use crate::codec::{Codec, Engines, Lent};
use crate::packets::repair_all;
use crate::rows::{Answers, Cell, Given, Rows, by_width, each, erasures_of, refusal, zeros};

const STEP: usize = 16;
/// From so many damaged blocks, decoding them together repays the copies.
const MANY: usize = 64;

enum Worker<'a> {
    Fixed(Lent<'a, Engine>),
    Flexible(Lent<'a, FlexibleEngine>),
}

impl<'a> Worker<'a> {
    fn new(codec: &'a Codec) -> PyResult<Self> {
        match &codec.engines {
            Engines::Block(pool) => Ok(Self::Fixed(pool.lend())),
            Engines::Flexible(pool) => Ok(Self::Flexible(pool.lend())),
            Engines::Convolutional(_) => Err(codec.lacks("parity of its own")),
        }
    }

    /// None if each call chooses.
    fn parity_len(&self) -> Option<usize> {
        match self {
            Self::Fixed(engine) => Some(engine.parity_len()),
            Self::Flexible(engine) => engine
                .code()
                .fixed
                .as_ref()
                .map(|_| engine.code().max_parity()),
        }
    }

    fn correct<S: Cell>(
        &mut self,
        data: &mut [S],
        parity: &mut [S],
        erasures: &[usize],
        reserve: usize,
    ) -> Result<usize, Failure> {
        match self {
            Self::Fixed(engine) => engine.correct(data, parity, erasures),
            Self::Flexible(engine) => engine.correct_within(data, parity, erasures, reserve),
        }
    }
}

/// What the code takes, beside the lengths that it was given.
pub fn help(codec: &Codec, data: usize, parity: usize) -> String {
    let takes = match &codec.subject {
        Subject::Flexible(code) => {
            let (most, order) = (code.max_parity(), code.roots.field.order());
            match &code.fixed {
                Some(fixed) => format!(
                    "{} to {} symbols of data and {most} of parity, each up to {order}",
                    fixed.tail, fixed.k
                ),
                None => format!(
                    "{} symbols, each up to {order}, of which 1 to {most} are parity and no more are reserved",
                    code.n
                ),
            }
        }
        subject => match subject.code() {
            Some(Code::ReedSolomon(code)) => {
                format!(
                    "up to {} symbols of data and {} of parity, each up to {}",
                    code.k,
                    code.n - code.k,
                    code.roots.field.order()
                )
            }
            Some(Code::Binary(code)) if code.has_blocks() => format!(
                "up to {} bytes of data and {} of parity",
                code.k / 8,
                (code.n - code.k).div_ceil(8)
            ),
            _ => return "call encode and decode, or their relatives for bits and frames".into(),
        },
    };
    format!("a block takes {takes}; this one has {data} and {parity}")
}

#[pyfunction]
pub fn parity(py: Python, codec: &Codec, data: Given, count: Option<usize>) -> PyResult<Answers> {
    by_width!(codec, parity_of(py, codec, Rows::new(data)?, count))
}

fn parity_of<S: Cell>(
    py: Python,
    codec: &Codec,
    data: Rows,
    count: Option<usize>,
) -> PyResult<Answers> {
    let mut worker = Worker::new(codec)?;
    let count = count.or(worker.parity_len());
    let count = count.ok_or_else(|| {
        refusal(
            "with `max_parity`, each call chooses its count of parity",
            "give `count`",
        )
    })?;
    let help = || help(codec, data.len / size_of::<S>(), count);
    if count > usize::from(u16::MAX) {
        return Err(refusal(Misuse::LengthMismatch, help()));
    }
    let (mut room, mut parity) = (Vec::new(), vec![S::default(); count]);
    each(
        py,
        [data.count, STEP],
        [count * size_of::<S>()],
        help,
        |row, [output]| {
            let data = S::load(data.get(row), &mut room);
            match &mut worker {
                Worker::Fixed(engine) => engine.parity(data, &mut parity)?,
                Worker::Flexible(engine) => engine.parity(data, &mut parity)?,
            }
            S::store(&parity, output);
            Ok(0)
        },
    )
}

type Corrected<'py> = (Bound<'py, PyBytes>, Bound<'py, PyBytes>, usize);

/// The short way for one block of bytes, which keeps the GIL. It leaves a failure or misuse for `correct` to explain.
#[pyfunction]
pub fn correct_one<'py>(
    py: Python<'py>,
    codec: &Codec,
    data: &[u8],
    parity: &[u8],
) -> Option<Corrected<'py>> {
    let mut block = [data, parity].concat();
    let (data, parity) = block.split_at_mut(data.len());
    let errors = Worker::new(codec)
        .ok()?
        .correct(data, parity, &[], 0)
        .ok()?;
    Some((PyBytes::new(py, data), PyBytes::new(py, parity), errors))
}

fn pair<'a>(data: Given<'a>, parity: Given<'a>) -> PyResult<[Rows<'a>; 2]> {
    let (data, parity) = (Rows::new(data)?, Rows::new(parity)?);
    (data.count == parity.count)
        .then_some([data, parity])
        .ok_or_else(|| refusal(Misuse::LengthMismatch, "give a parity for each block"))
}

#[pyfunction]
pub fn correct(
    py: Python,
    codec: &Codec,
    data: Given,
    parity: Given,
    erasures: Vec<Vec<usize>>,
    reserve: usize,
) -> PyResult<Answers> {
    let [data, parity] = pair(data, parity)?;
    if reserve > 0 && Worker::new(codec)?.parity_len().is_some() {
        return Err(refusal(
            "only a code with `max_parity` takes a reserve",
            "give a lower `t` in its place",
        ));
    }
    match together(py, codec, data, parity).filter(|_| erasures.is_empty()) {
        Some(repair) => repair(),
        None => by_width!(
            codec,
            correct_each(py, codec, [data, parity], &erasures, reserve)
        ),
    }
}

fn correct_each<S: Cell>(
    py: Python,
    codec: &Codec,
    [data, parity]: [Rows; 2],
    erasures: &[Vec<usize>],
    reserve: usize,
) -> PyResult<Answers> {
    let (mut worker, mut first, mut second) = (Worker::new(codec)?, Vec::new(), Vec::new());
    let help = || {
        help(
            codec,
            data.len / size_of::<S>(),
            parity.len / size_of::<S>(),
        )
    };
    each(
        py,
        [data.count, STEP],
        [data.len, parity.len],
        help,
        |row, outputs| {
            let (data, parity) = (
                S::load(data.get(row), &mut first),
                S::load(parity.get(row), &mut second),
            );
            let result = worker.correct(data, parity, erasures_of(erasures, row), reserve);
            S::store(data, outputs[0]);
            S::store(parity, outputs[1]);
            result
        },
    )
}

/// The engine decodes the blocks of packets together, so this makes a packet of each, where any bytes are a block.
fn together<'a>(
    py: Python<'a>,
    codec: &'a Codec,
    data: Rows<'a>,
    parity: Rows<'a>,
) -> Option<impl FnOnce() -> PyResult<Answers> + 'a> {
    let code = codec.subject.code().filter(|_| data.count >= MANY)?;
    // The bits or symbols in a byte.
    let each = match code {
        Code::Binary(code) if code.has_blocks() && code.g().is_some() => 8,
        Code::ReedSolomon(code) if code.roots.field.m() == 8 => 1,
        _ => return None,
    };
    let (most, parity_len) = (code.k() / each, (code.n() - code.k()).div_ceil(each));
    let spare = parity_len * each - (code.n() - code.k());
    ((1..=most).contains(&data.len) && parity.len == parity_len).then_some(move || {
        let layout = if spare > 0 {
            format!("word, skip {spare} bits")
        } else {
            "word".into()
        };
        let pool = codec.packed(&[
            ("blocks", format!("[{}]", each * data.len)),
            ("layout", layout),
        ])?;
        let len = data.len + parity.len;
        let mut packets = zeros(data.count, len)?;
        for (row, packet) in packets.chunks_exact_mut(len).enumerate() {
            packet[..data.len].copy_from_slice(data.get(row));
            packet[data.len..].copy_from_slice(parity.get(row));
        }
        let repaired = repair_all(py, &mut pool.lend(), &mut packets, &[])?;
        let mut answers = vec![
            Vec::with_capacity(data.bytes.len()),
            Vec::with_capacity(parity.bytes.len()),
            repaired.errors,
        ];
        for packet in packets.chunks_exact(len) {
            answers[0].extend_from_slice(&packet[..data.len]);
            answers[1].extend_from_slice(&packet[data.len..]);
        }
        Ok(answers)
    })
}

/// As 16 bits each.
#[pyfunction]
pub fn syndromes(py: Python, codec: &Codec, data: Given, parity: Given) -> PyResult<Answers> {
    if matches!(codec.subject.code(), Some(Code::Binary(_))) {
        return Err(refusal(
            "the syndromes of a binary code are those of a frame",
            "give the frame alone",
        ));
    }
    by_width!(codec, syndromes_of(py, codec, pair(data, parity)?))
}

fn syndromes_of<S: Cell>(
    py: Python,
    codec: &Codec,
    [data, parity]: [Rows; 2],
) -> PyResult<Answers> {
    let (mut worker, mut first, mut second) = (Worker::new(codec)?, Vec::new(), Vec::new());
    let count = parity.len / size_of::<S>();
    each(
        py,
        [data.count, STEP],
        [2 * count],
        || help(codec, data.len / size_of::<S>(), count),
        |row, [output]| {
            let (data, parity) = (
                S::load(data.get(row), &mut first),
                S::load(parity.get(row), &mut second),
            );
            let values = match &mut worker {
                Worker::Fixed(engine) => engine.block_syndromes(data, parity)?,
                Worker::Flexible(engine) => engine.syndromes(data, parity)?,
            };
            u16::store(&values, output);
            Ok(0)
        },
    )
}
