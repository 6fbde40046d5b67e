//! Polynomials over GF(2), as standards print them and as people paste them.

mod expression;
mod number;
#[cfg(test)]
mod tests;

use super::limits::{MAX_DEGREE, MAX_POLYNOMIAL_TEXT};
use super::text::{excerpt, plain};
use super::{OptionError, Order};
use crate::algebra::Poly;

const FORMS: &str = "write it like \"x^3 + x + 1\", \"1011\", 0xb or [3, 1, 0]";

/// Reads a polynomial of degree up to 65,536 in any of the accepted forms.
///
/// `order` applies to bit strings and to lists of coefficients. The error names no option.
pub fn parse_polynomial(text: &str, order: Order) -> Result<Poly, OptionError> {
    Notation::new(order, MAX_DEGREE, "").parse(text)
}

/// Reads the polynomial of a field: as [`parse_polynomial`], but of degree up to 16, and bare
/// digits that are not bits are decimal.
pub fn parse_field_polynomial(text: &str, order: Order) -> Result<Poly, OptionError> {
    let notation = Notation::new(order, super::limits::MAX_M, "fields reach GF(2^16)");
    Notation {
        decimal: true,
        ..notation
    }
    .parse(text)
}

/// How to read one polynomial.
#[derive(Clone, Copy)]
pub(super) struct Notation {
    order: Order,
    max_degree: usize,
    /// Where `max_degree` comes from.
    limit: &'static str,
    /// Whether bare digits that are not bits are decimal, rather than ambiguous.
    decimal: bool,
}

impl Notation {
    pub(super) fn new(order: Order, max_degree: usize, limit: &'static str) -> Self {
        Self {
            order,
            max_degree,
            limit,
            decimal: false,
        }
    }

    pub(super) fn parse(self, text: &str) -> Result<Poly, OptionError> {
        if text.len() > MAX_POLYNOMIAL_TEXT {
            let message = format!("the text is past the limit of {MAX_POLYNOMIAL_TEXT} bytes");
            return Err(OptionError::new(None, message, self.limit));
        }
        let text = without_markup(text);
        match sides(&text)[..] {
            [only] => self.parse_side(only),
            [left, right] => {
                let (left, right) = (self.parse_side(left)?, self.parse_side(right)?);
                if left == right {
                    return Ok(left);
                }
                Err(syntax("the two sides of `=` are different polynomials"))
            }
            _ => Err(syntax("there are too many `=` signs")),
        }
    }

    fn parse_side(self, text: &str) -> Result<Poly, OptionError> {
        let text = without_wrapping(text);
        if text.is_empty() {
            Err(syntax("the polynomial is empty"))
        } else if let Some(items) = list_items(text) {
            self.list(&items)
        } else if let Some(number) = number::parse(text, self) {
            number
        } else {
            expression::parse(text, self)
        }
    }

    /// Exponents never repeat, so a list of zeros and ones that does holds coefficients.
    fn list(self, items: &[&str]) -> Result<Poly, OptionError> {
        if items.is_empty() {
            return Err(syntax("the list of exponents is empty"));
        }
        let bits = items.iter().all(|item| matches!(*item, "0" | "1"));
        if bits && (items.len() > 2 || items.first() == items.get(1)) {
            return self.bounded(self.order.parse_bits(&items.concat())?.0);
        }
        let mut poly = Poly::zero();
        for item in items {
            let exponent = self.exponent(item)?;
            if poly.bit(exponent) {
                let message = format!("the exponent {exponent} is listed twice");
                return Err(OptionError::new(
                    None,
                    message,
                    "list each power once, as in [3, 1, 0]",
                ));
            }
            poly.flip(exponent);
        }
        Ok(poly)
    }

    fn exponent(self, digits: &str) -> Result<usize, OptionError> {
        if digits.starts_with('-') {
            return Err(negative_exponent());
        }
        if !digits.bytes().all(|b| b.is_ascii_digit()) {
            return Err(syntax(format!("`{}` is not an exponent", excerpt(digits))));
        }
        match digits.parse() {
            Ok(exponent) if exponent <= self.max_degree => Ok(exponent),
            _ => Err(self.too_large(&format!("the exponent {}", excerpt(digits)))),
        }
    }

    fn bounded(self, poly: Poly) -> Result<Poly, OptionError> {
        self.check_degree(poly.degree().unwrap_or(0))?;
        Ok(poly)
    }

    fn check_degree(self, degree: usize) -> Result<(), OptionError> {
        if degree > self.max_degree {
            return Err(self.too_large(&format!("the degree {degree}")));
        }
        Ok(())
    }

    fn too_large(self, what: &str) -> OptionError {
        let message = format!("{what} is past the limit of {}", self.max_degree);
        let cure = format!("give a polynomial of degree {} or less", self.max_degree);
        match self.limit {
            "" => OptionError::new(None, message, cure),
            limit => OptionError::new(None, message, format!("{limit}; {cure}")),
        }
    }
}

fn syntax(message: impl Into<String>) -> OptionError {
    OptionError::new(None, message, FORMS)
}

fn negative_exponent() -> OptionError {
    let help = "if the powers are delays, as in z^-3, write them without the minus sign";
    OptionError::new(None, "an exponent is negative", help)
}

/// Rewrites LaTeX, MATLAB and Python operators as plain ones.
fn without_markup(text: &str) -> String {
    const REWRITES: &[(&str, &str)] = &[
        ("\n", " "),
        ("\\\\", " "),
        ("\\left", ""),
        ("\\right", ""),
        ("\\cdot", "*"),
        ("\\times", "*"),
        ("\\oplus", "+"),
        ("\\alpha", "α"),
        ("\\mathrm", ""),
        ("\\mathit", ""),
        ("\\quad", " "),
        ("\\,", " "),
        ("\\;", " "),
        ("\\:", " "),
        ("\\!", ""),
        ("\\ ", " "),
        ("\\(", " "),
        ("\\)", " "),
        ("\\[", " "),
        ("\\]", " "),
        ("$", " "),
        ("~", " "),
        ("&=", "="),
        ("&+", "+"),
        (":=", "="),
        ("**", "^"),
        (".^", "^"),
        (".*", "*"),
    ];
    REWRITES
        .iter()
        .fold(plain(text), |text, (from, to)| text.replace(from, to))
}

/// The sides of an equation that hold the polynomial: not a leading `g(x)`, nor a trailing `0`.
fn sides(text: &str) -> Vec<&str> {
    let mut sides: Vec<&str> = text.split('=').map(without_wrapping).collect();
    if sides.len() > 1 && is_name(sides[0]) {
        sides.remove(0);
    }
    if sides.len() > 1 && sides.last() == Some(&"0") {
        sides.pop();
    }
    sides
}

/// Whether `text` is like `g`, `G(X)` or `g_{1}(x)`.
fn is_name(text: &str) -> bool {
    let (name, argument) = text.split_once('(').unwrap_or((text, ")"));
    let in_name = |c: char| c.is_alphanumeric() || " _{},".contains(c);
    // In `x⁴ = x + 1` the left side is a power.
    let exponent = text
        .strip_prefix(['x', 'X', 'D', 'z', 'α'])
        .map_or("", str::trim);
    let is_power = !exponent.is_empty() && exponent.chars().all(char::is_numeric);
    !is_power
        && name.starts_with(char::is_alphabetic)
        && name.chars().all(in_name)
        && argument
            .strip_suffix(')')
            .is_some_and(|inner| inner.chars().all(in_name))
}

/// Drops quotes, the punctuation of the sentence around, and the `Poly(…, GF(2))` that Python prints.
fn without_wrapping(text: &str) -> &str {
    let text = text.trim_start_matches([' ', '"', '\'']);
    let text = text.trim_end_matches([' ', '"', '\'', ',', ';']);
    // One full stop ends a sentence; more stand for terms left out.
    let text = text.strip_suffix('.').unwrap_or(text).trim_end();
    let printed = text
        .strip_prefix("Poly(")
        .and_then(|rest| rest.strip_suffix(')'));
    printed.map_or(text, |inner| inner.split(',').next().unwrap_or(inner))
}

/// The items of `[3, 1, 0]`, `[1 0 1 1]`, `(3, 1, 0)` or `3, 1, 0`.
fn list_items(text: &str) -> Option<Vec<&str>> {
    let within = |open, close| text.strip_prefix(open)?.strip_suffix(close);
    let inner = match within('[', ']') {
        Some(inner) => inner,
        None if text.contains(',') => within('(', ')').or(within('{', '}')).unwrap_or(text),
        None => return None,
    };
    let listed = inner
        .chars()
        .all(|c| c.is_ascii_digit() || " ,-".contains(c));
    listed.then(|| {
        inner
            .split([' ', ','])
            .filter(|item| !item.is_empty())
            .collect()
    })
}
