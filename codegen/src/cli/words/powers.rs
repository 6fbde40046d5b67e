//! Reed–Solomon symbols as powers of α. A power names the field's element, whatever its basis and
//! bit order on the wire.

use crate::algebra::Field;
use crate::code::ReedSolomonCode;
use crate::options::excerpt;

use super::notation::{as_power, join};
use super::tokens;

const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";

/// Lower-case text with α as `a`, a minus sign for each hyphen, and each exponent in plain digits after a `^`.
pub fn respelt(text: &str) -> String {
    let spellings = [
        ("\\alpha", "a"),
        ("alpha", "a"),
        ("α", "a"),
        ("**", "^"),
        // A hyphen is a sign here, and must not be taken for punctuation.
        ("-", "−"),
    ];
    let respell = |text: String, &(from, to): &(&str, &str)| text.replace(from, to);
    let (mut plain, mut was_raised) = (String::new(), false);
    for c in spellings.iter().fold(text.to_lowercase(), respell).chars() {
        let digit = SUPERSCRIPTS.chars().zip('0'..='9').find(|pair| pair.0 == c);
        let raised = digit.map(|pair| pair.1).or((c == '⁻').then_some('−'));
        if raised.is_some() && !was_raised {
            plain.push('^');
        }
        plain.push(raised.unwrap_or(c));
        was_raised = raised.is_some();
    }
    plain
}

/// The items of a word.
fn items(text: &str) -> Vec<String> {
    let items = tokens::split(&respelt(text).replace("^{", "^").replace("^(", "^"));
    items.iter().map(|item| item.replace('−', "-")).collect()
}

/// Whether a word can only be meant as powers.
pub fn are_evident(text: &str) -> bool {
    !tokens::is_plain(text)
        && (text.to_lowercase().contains("alpha")
            || text.contains(|c| "^*α".contains(c) || SUPERSCRIPTS.contains(c)))
}

/// Whether a word is as good in hex as in powers, and has another meaning there.
pub fn are_possible(text: &str) -> bool {
    if text.bytes().any(|byte| matches!(byte, b'2'..=b'9')) {
        return false;
    }
    let items = tokens::split(text);
    let is_power = |item: &String| matches!(item.trim_matches('?'), "" | "0" | "1" | "a");
    items.iter().all(is_power) && items.iter().any(|item| item == "a")
}

/// Reads the symbols of a word. One written with `?` is erased.
pub fn read(text: &str, code: &ReedSolomonCode) -> Result<Vec<Option<u16>>, String> {
    let elements = read_elements(text, &code.roots.field)?.into_iter();
    Ok(elements
        .map(|element| Some(code.to_wire(element?)))
        .collect())
}

/// The same, where a symbol is its element.
pub fn read_elements(text: &str, field: &Field) -> Result<Vec<Option<u16>>, String> {
    let symbol = |item: &String| {
        let exponent = match item.as_str() {
            "?" | "??" => return Ok(None),
            "0" => return Ok(Some(0)),
            "1" => Some(0),
            "a" => Some(1),
            _ => item.strip_prefix("a^").and_then(|e| e.parse::<i64>().ok()),
        };
        let exponent = exponent.ok_or_else(|| {
            format!(
                "`{}` is not a power of a\nhelp: write every symbol of this word as 0, 1, a or a power such as a^5, with spaces between them",
                excerpt(item)
            )
        })?;
        Ok(Some(
            field.exp(exponent.rem_euclid(field.order() as i64) as usize),
        ))
    };
    items(text).iter().map(symbol).collect()
}

/// `a^5 0 1 a`.
pub fn write(symbols: &[u16], code: &ReedSolomonCode) -> String {
    let elements = Vec::from_iter(symbols.iter().map(|&symbol| code.from_wire(symbol)));
    write_elements(&elements, &code.roots.field)
}

/// The same, where a symbol is its element.
pub fn write_elements(elements: &[u16], field: &Field) -> String {
    join(elements.iter().map(|&value| as_power(field, value)), " ")
}
