//! Work on many rows, without the GIL and open to Ctrl-C.

use std::fmt::Display;
use std::ops::Range;
use std::time::{Duration, Instant};

use polycode_codegen::analysis::Failure;
use polycode_codegen::engine::Symbol;
use polycode_runtime::vector::Element;
use pyo3::exceptions::{PyMemoryError, PyValueError};
use pyo3::prelude::*;

/// How long the work goes on before Python may handle signals.
const TURN: Duration = Duration::from_millis(50);

/// The count of errors of a row that is uncorrectable.
pub const FAILED: i32 = -1;

/// Some outputs for each row, and then each row's count of errors, as an `i32`.
pub type Answers = Vec<Vec<u8>>;

pub fn refusal(cause: impl Display, help: impl Display) -> PyErr {
    PyValueError::new_err(format!("{cause}\nhelp: {help}"))
}

/// An `ndarray` can have rows without any bytes, and a layout can make a few bytes many.
pub fn zeros(count: usize, len: usize) -> PyResult<Vec<u8>> {
    let mut bytes = Vec::new();
    let len = count
        .checked_mul(len)
        .filter(|&len| bytes.try_reserve_exact(len).is_ok());
    bytes.resize(
        len.ok_or_else(|| PyMemoryError::new_err("the answer does not fit in memory"))?,
        0,
    );
    Ok(bytes)
}

#[derive(Clone, Copy)]
pub struct Rows<'a> {
    pub bytes: &'a [u8],
    pub count: usize,
    /// The bytes of each.
    pub len: usize,
}

/// As Python gives them.
pub type Given<'a> = (&'a [u8], usize, usize);

impl<'a> Rows<'a> {
    pub fn new((bytes, count, len): Given<'a>) -> PyResult<Self> {
        let fits = count.checked_mul(len) == Some(bytes.len());
        fits.then_some(Self { bytes, count, len })
            .ok_or_else(|| PyValueError::new_err("the rows do not fill their bytes"))
    }

    pub fn get(self, index: usize) -> &'a [u8] {
        &self.bytes[index * self.len..][..self.len]
    }
}

/// Gives `work` so many items, up to `step` at a time. It takes fewer where they are slow.
pub fn paced(
    py: Python,
    count: usize,
    step: usize,
    mut work: impl FnMut(Range<usize>) -> PyResult<()> + Send,
) -> PyResult<()> {
    let (mut at, mut len) = (0, 1);
    while at < count {
        py.detach(|| {
            let (start, mut spent) = (Instant::now(), Duration::ZERO);
            while at < count && spent < TURN {
                let end = count.min(at + len);
                work(std::mem::replace(&mut at, end)..end)?;
                let before = std::mem::replace(&mut spent, start.elapsed());
                len = if spent - before < TURN / 16 {
                    8 * len
                } else {
                    len / 2
                }
                .clamp(1, step.max(1));
            }
            PyResult::Ok(())
        })?;
        py.check_signals()?;
    }
    Ok(())
}

/// Gives `work` each row's number and its outputs, which have these `lens`. Misuse ends the call, with the `help`.
pub fn each<const N: usize>(
    py: Python,
    [count, step]: [usize; 2],
    lens: [usize; N],
    help: impl Fn() -> String + Sync,
    mut work: impl FnMut(usize, [&mut [u8]; N]) -> Result<usize, Failure> + Send,
) -> PyResult<Answers> {
    let mut answers = lens
        .iter()
        .chain(&[4])
        .map(|&len| zeros(count, len))
        .collect::<PyResult<Answers>>()?;
    let (outputs, errors) = answers
        .split_first_chunk_mut::<N>()
        .expect("one was made for each");
    paced(py, count, step, |rows| {
        for row in rows {
            let mut lens = lens.iter();
            let own = outputs.each_mut().map(|output| {
                lens.next()
                    .map_or(&mut [][..], |&len| &mut output[row * len..][..len])
            });
            let found = match work(row, own) {
                Ok(errors) => errors as i32,
                Err(Failure::Uncorrectable) => FAILED,
                Err(misuse) if count > 1 => {
                    return Err(refusal(format!("in row {row}, {misuse}"), help()));
                }
                Err(misuse) => return Err(refusal(misuse, help())),
            };
            errors[0][4 * row..][..4].copy_from_slice(&found.to_ne_bytes());
        }
        Ok(())
    })?;
    Ok(answers)
}

/// The erasures of every row, or a list for each.
pub fn erasures_of(lists: &[Vec<usize>], row: usize) -> &[usize] {
    lists
        .get(if lists.len() == 1 { 0 } else { row })
        .map_or(&[], Vec::as_slice)
}

/// A symbol, which rows hold in the machine's byte order.
pub trait Cell: Symbol + Element + Send {
    fn load<'a>(bytes: &[u8], room: &'a mut Vec<Self>) -> &'a mut [Self];
    fn store(symbols: &[Self], bytes: &mut [u8]);
}

impl Cell for u8 {
    fn load<'a>(bytes: &[u8], room: &'a mut Vec<u8>) -> &'a mut [u8] {
        bytes.clone_into(room);
        room
    }

    fn store(symbols: &[u8], bytes: &mut [u8]) {
        bytes.copy_from_slice(symbols);
    }
}

impl Cell for u16 {
    fn load<'a>(bytes: &[u8], room: &'a mut Vec<u16>) -> &'a mut [u16] {
        room.clear();
        room.extend(
            bytes
                .as_chunks()
                .0
                .iter()
                .map(|&pair| u16::from_ne_bytes(pair)),
        );
        room
    }

    fn store(symbols: &[u16], bytes: &mut [u8]) {
        for (pair, symbol) in bytes.as_chunks_mut().0.iter_mut().zip(symbols) {
            *pair = symbol.to_ne_bytes();
        }
    }
}

/// Calls a function with the type of a codec's symbols.
macro_rules! by_width {
    ($codec:expr, $function:ident($($argument:expr),*)) => {
        if $codec.wide { $function::<u16>($($argument),*) } else { $function::<u8>($($argument),*) }
    };
}
pub(crate) use by_width;
