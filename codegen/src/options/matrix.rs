//! Binary matrices, as lists of rows or as one text.

use super::limits::MAX_MATRIX_N;
use super::text::plain;
use super::{OptionError, Order, Rows, Value};

const FORM: &str = "give a list of bit strings, such as [\"110\", \"011\"], or 110,011 as a flag";

pub(super) fn parse(value: &Value, order: Order) -> Result<Rows, OptionError> {
    let texts = match value {
        Value::List(rows) => rows.iter().map(row_text).collect::<Result<_, _>>()?,
        Value::Text(text) if text.contains(['&', '\\']) => latex_rows(&plain(text))?,
        Value::Text(text) | Value::Integer(text) => split(&plain(text))?,
        Value::Bool(_) => return Err(OptionError::new(None, "a matrix is expected", FORM)),
    };
    if texts.is_empty() {
        return Err(OptionError::new(None, "the matrix has no rows", FORM));
    }
    if texts.len() > MAX_MATRIX_N {
        return Err(too_large(texts.len(), "rows"));
    }
    let mut matrix = Rows {
        width: 0,
        rows: Vec::new(),
    };
    for (number, text) in (1..).zip(&texts) {
        // A binary literal is an integer, whose bit i is x^i under either order.
        let literal = text.trim().strip_prefix("0b");
        let parsed = literal.map_or_else(
            || order.parse_bits(text),
            |bits| Order::Descending.parse_bits(bits),
        );
        let (row, width) = parsed.map_err(|error| {
            OptionError::new(None, format!("row {number}: {}", error.message), FORM)
        })?;
        if width > MAX_MATRIX_N {
            return Err(too_large(width, "columns"));
        }
        if number > 1 && width != matrix.width {
            let message = format!(
                "row {number} has {width} bits, but row 1 has {}",
                matrix.width
            );
            return Err(OptionError::new(
                None,
                message,
                "give every row n bits, leading zeros included",
            ));
        }
        matrix.width = width;
        matrix.rows.push(row);
    }
    Ok(matrix)
}

fn too_large(count: usize, what: &str) -> OptionError {
    let message = format!("{count} {what} are past the limit of {MAX_MATRIX_N}");
    OptionError::new(
        None,
        message,
        "give a longer code by its generator polynomial, `g`",
    )
}

/// A row is a bit string or a list of single bits.
fn row_text(row: &Value) -> Result<String, OptionError> {
    let not_a_row = || OptionError::new(None, "each row must be a string of bits", FORM);
    match row {
        Value::Text(text) | Value::Integer(text) => Ok(plain(text)),
        Value::List(bits) => bits
            .iter()
            .map(|bit| match bit {
                Value::Text(bit) | Value::Integer(bit) if bit.len() == 1 => Ok(bit.as_str()),
                _ => Err(not_a_row()),
            })
            .collect(),
        Value::Bool(_) => Err(not_a_row()),
    }
}

/// Splits `110,011`, MATLAB's `[1 1 0; 0 1 1]`, Python's `[[1, 1, 0], [0, 1, 1]]` or lines.
fn split(text: &str) -> Result<Vec<String>, OptionError> {
    let text = text.replace(['"', '\'', '['], " ");
    let pieces = text.split([',', ' ', ';', '\n', ']']);
    let single_bits = pieces.into_iter().all(|piece| piece.len() <= 1);
    // Between single bits a comma parts columns; between bit strings it parts rows.
    let text = text.replace(',', if single_bits { " " } else { ";" });
    let rows = text.split([';', '\n', ']']).map(str::trim);
    let rows: Vec<String> = rows
        .filter(|row| !row.is_empty())
        .map(str::to_owned)
        .collect();
    if !single_bits && matches!(&rows[..], [row] if row.contains(' ')) {
        let message = "the spaces are ambiguous: they could part rows or group the bits of one";
        return Err(OptionError::new(
            None,
            message,
            "put commas between the rows",
        ));
    }
    Ok(rows)
}

/// The rows of a `pmatrix`, an `array` or the like, or of its body alone.
fn latex_rows(text: &str) -> Result<Vec<String>, OptionError> {
    let environment = text.split("\\begin{").skip(1).find_map(|rest| {
        let (name, body) = rest.split_once('}')?;
        match name {
            "array" => Some(body.split_once('}')?.1),
            _ => name.contains("matrix").then_some(body),
        }
    });
    let body = environment.unwrap_or(text);
    let (body, after) = body.split_once("\\end{").unwrap_or((body, ""));
    let ends = text
        .matches("matrix}")
        .chain(text.matches("{array}"))
        .count();
    if after.contains('^') || ends > 2 {
        let message = "something follows the matrix, such as a transpose or another matrix";
        return Err(OptionError::new(
            None,
            message,
            "give one matrix, as it is to be read",
        ));
    }
    let markup = ["\\hline", "\\vline", "\\mid", "\\,", "\\;", "|", "$"];
    // Between double quotes, a shell makes one backslash of two.
    let end = if body.contains("\\\\") { ';' } else { '\\' };
    let body = body.replace("\\\\", ";");
    let body = markup
        .iter()
        .fold(body, |body, sign| body.replace(sign, ""));
    let row = |row: &str| {
        // `\\[2pt]` sets the gap before the next row.
        let row = row
            .strip_prefix('[')
            .and_then(|rest| rest.split_once(']'))
            .map_or(row, |(_, rest)| rest);
        let bits: String = row
            .chars()
            .filter(|&c| c != '&' && !c.is_whitespace())
            .collect();
        Some(bits).filter(|bits| !bits.is_empty())
    };
    Ok(body.split(end).filter_map(row).collect())
}
