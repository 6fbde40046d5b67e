//! The taps of a convolutional code, and the pattern of its puncturing.

use super::limits::{MAX_CONSTRAINT_LENGTH, MAX_OUTPUTS, MAX_PERIOD};
use super::polynomial::Notation;
use super::text::{excerpt, plain};
use super::{OptionError, Order, Value, matrix};

const FORM: &str = "give a polynomial for each output, as in [\"0o171\", \"0o133\"] or [\"1 + D^2\", \"1 + D + D^2\"]";

/// Whether `text` is made of terms, such as `1 + D^3`, and is not one number.
fn has_terms(text: &str) -> bool {
    let text = text.rsplit('=').next().unwrap_or(text);
    let text = text.trim_matches([' ', '"', '\'']).to_lowercase();
    let is_number = text.starts_with(|c: char| c.is_ascii_digit());
    text.contains(['+', '^']) || !is_number
}

/// One text for each output.
fn entries(value: &Value) -> Result<Vec<String>, OptionError> {
    let whole = plain(&value.text());
    let inner = whole.trim().trim_end_matches([';', '.']);
    let within = |[open, close]: [char; 2]| inner.strip_prefix(open)?.strip_suffix(close);
    let is_flat = |rest: &&str| !rest.contains(['(', ')']);
    let inner = (within(['[', ']']).or(within(['{', '}'])))
        .or(within(['(', ')']).filter(is_flat))
        .unwrap_or(inner);
    if inner.contains('[') {
        let message = "a list of exponents or of bits does not say which input is the newest";
        return Err(OptionError::new(None, message, FORM));
    }
    // MATLAB parts numbers by spaces alone.
    let is_spaced = !inner.contains([',', ';', '\n', '+', '^', '=']);
    let texts = inner.split(|c: char| ",;\n".contains(c) || is_spaced && c == ' ');
    let texts = texts.map(|text| text.trim_matches([' ', '"', '\'']));
    Ok(texts
        .filter(|text| !text.is_empty())
        .map(Into::into)
        .collect())
}

/// Gives each polynomial with the newest input as the highest bit of the longest.
pub(super) fn parse(value: &Value) -> Result<Vec<u16>, OptionError> {
    let texts = entries(value)?;
    if !(2..=MAX_OUTPUTS).contains(&texts.len()) {
        let message = format!(
            "the rate is 1/2 to 1/{MAX_OUTPUTS}, and this lists {} for the polynomials",
            texts.len()
        );
        return Err(OptionError::new(None, message, FORM));
    }
    let limit = "the constraint length is at most 9";
    let notation = Notation::new(Order::Descending, MAX_CONSTRAINT_LENGTH - 1, limit);
    let any_terms = texts.iter().any(|text| has_terms(text));
    let mut read = Vec::new();
    for text in &texts {
        // One digit reads the same in octal, decimal and hex.
        let is_digit = matches!(text.as_bytes(), [b'2'..=b'7']);
        let spelt = format!("{}{text}", if is_digit { "0o" } else { "" });
        let poly = notation.parse(&spelt).map_err(|error| OptionError {
            message: format!("in `{}`, {}", excerpt(text), error.message),
            help: if error.help.contains("[3, 1, 0]") {
                FORM.into()
            } else {
                error.help
            },
            ..error
        })?;
        let is_delays = has_terms(text) || any_terms && text == "1";
        read.push((poly.to_u64().unwrap_or_default() as u16, is_delays));
    }
    let width = |taps: &[u16]| 16 - taps.iter().fold(0, |all, taps| all | taps).leading_zeros();
    let len = width(&Vec::from_iter(read.iter().map(|&(taps, _)| taps)));
    let oriented = |&(taps, is_delays): &(u16, bool)| match is_delays {
        true => taps.reverse_bits().unbounded_shr(16 - len),
        false => taps,
    };
    let taps = Vec::from_iter(read.iter().map(oriented));
    let idle = taps.iter().fold(0, |all, taps| all | taps).trailing_zeros();
    let (message, help) = if let Some(output) = taps.iter().position(|&taps| taps == 0) {
        (format!("output {output} taps nothing"), "remove it".into())
    } else if width(&taps) < len {
        (
            "no output taps the newest input".into(),
            "divide each polynomial by D".into(),
        )
    } else if idle > 0 {
        let shifted = Vec::from_iter(taps.iter().map(|taps| format!("{:#o}", taps >> idle)));
        let help = format!(
            "if the table pads its octal on the right, give {}",
            shifted.join(", ")
        );
        ("no output taps the oldest input".into(), help)
    } else if len < 3 {
        (
            format!("the constraint length is {len}, and the least is 3"),
            FORM.into(),
        )
    } else {
        return Ok(taps);
    };
    Err(OptionError::new(None, message, help))
}

/// The rows of a pattern, each from its first step.
pub(super) fn pattern(value: &Value) -> Result<Vec<Vec<bool>>, OptionError> {
    let help = "give a row of bits for each output, as in [\"101\", \"110\"], where 0 is not sent";
    let read = matrix::parse(value, Order::Descending);
    let read = read.map_err(|error| {
        OptionError::new(None, error.message.replace("matrix", "pattern"), help)
    })?;
    if read.width > MAX_PERIOD && read.rows.len() > 1 {
        let message = format!(
            "a period of {} steps is past the limit of {MAX_PERIOD}",
            read.width
        );
        return Err(OptionError::new(
            None,
            message,
            "give one period only, or leave out `puncture` and drop the bits yourself",
        ));
    }
    let steps = || (0..read.width).rev();
    Ok(read
        .rows
        .iter()
        .map(|row| steps().map(|power| row.bit(power)).collect())
        .collect())
}

/// Bits as a string, in their order.
pub(crate) fn row_text(bits: impl IntoIterator<Item = bool>) -> String {
    bits.into_iter()
        .map(|bit| if bit { '1' } else { '0' })
        .collect()
}
