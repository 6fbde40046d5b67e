//! The options whose values are lists of numbers.

use super::limits::{MAX_BLOCKS, MAX_M, MAX_MATRIX_N, MAX_N, MAX_OUTPUTS};
use super::polynomial::Notation;
use super::text::plain;
use super::{Blocks, OptionError, Order, Value};
use crate::algebra::Poly;

/// The entries of a list, or of a text with commas between them. Spaces part them too if `spaced`.
fn entries(value: &Value, spaced: impl Fn(&str) -> bool) -> Result<Vec<Value>, OptionError> {
    let entries: Vec<Value> = match value {
        Value::List(entries) => entries.clone(),
        _ => {
            let text = plain(&value.text());
            let spaced = spaced(&text);
            text.split(|c: char| ",;\n[]{}\"'".contains(c) || spaced && c.is_whitespace())
                .filter(|entry| !entry.trim().is_empty())
                .map(|entry| Value::Text(entry.trim().into()))
                .collect()
        }
    };
    match entries.len() {
        0 => Err(OptionError::new(
            None,
            "the list is empty",
            "give numbers with commas between them",
        )),
        count if count > MAX_BLOCKS => Err(OptionError::new(
            None,
            format!("{count} entries are past the limit of {MAX_BLOCKS}"),
            "give fewer",
        )),
        _ => Ok(entries),
    }
}

fn integers(
    value: &Value,
    [least, most]: [usize; 2],
    limit: &str,
) -> Result<Vec<usize>, OptionError> {
    let read = |entry: &Value| Ok(entry.integer(least as i64..=most as i64, limit)? as usize);
    entries(value, |_| true)?.iter().map(read).collect()
}

pub(super) fn generator(value: &Value) -> Result<Vec<usize>, OptionError> {
    let limit = "a coefficient is an element of a field up to GF(2^16)";
    integers(value, [0, (1 << MAX_M) - 1], limit)
}

/// The list may be empty, to undo a preset's.
pub(super) fn outputs(value: &Value) -> Result<Vec<usize>, OptionError> {
    if !value.text().contains(|c: char| !"[] ".contains(c)) {
        return Ok(Vec::new());
    }
    integers(
        value,
        [0, MAX_OUTPUTS - 1],
        "it lists the outputs to invert, counted from 0",
    )
}

pub(super) fn parity_masks(value: &Value, order: Order) -> Result<Vec<Poly>, OptionError> {
    let all_hex = |text: &str| {
        let mut words = text
            .split([' ', ',', '[', ']'])
            .filter(|word| !word.is_empty());
        words.all(|word| word.starts_with("0x"))
    };
    let notation = Notation::new(order, MAX_MATRIX_N, "a matrix has at most 8192 columns");
    let read = |(index, entry): (usize, &Value)| {
        notation.parse(&entry.text()).map_err(|error| OptionError {
            message: format!("mask {index}: {}", error.message),
            ..error
        })
    };
    entries(value, all_hex)?
        .iter()
        .enumerate()
        .map(read)
        .collect()
}

/// One number is a count, unless it stands in brackets.
pub(super) fn blocks(value: &Value) -> Result<Blocks, OptionError> {
    if entries(value, |_| true)?.len() == 1 && !value.text().contains(['[', ',']) {
        let count = value.integer(1..=MAX_BLOCKS as i64, "it counts the blocks of a packet")?;
        return Ok(Blocks::Count(count as usize));
    }
    let limit = "each entry is the length of a block's data, in the unit of k";
    integers(value, [1, MAX_N], limit).map(Blocks::Lengths)
}

pub(super) fn symbol_bits(value: &Value) -> Result<[usize; 2], OptionError> {
    match integers(value, [1, MAX_M], "a symbol is stored in at most 16 bits")?[..] {
        [both] => Ok([both; 2]),
        [data, parity] => Ok([data, parity]),
        ref widths => Err(OptionError::new(
            None,
            format!("there are {} widths", widths.len()),
            "give one, or two for the data and the parity, such as [8, 10]",
        )),
    }
}
