//! Polynomials written as one number: `1011`, `0xB`, `0o13`, `0b1011`.

use super::{Notation, excerpt, syntax};
use crate::algebra::Poly;
use crate::options::OptionError;

/// Reads `text` if it is meant as one number.
pub(super) fn parse(text: &str, notation: Notation) -> Option<Result<Poly, OptionError>> {
    let digits: String = text.chars().filter(|c| !" _'".contains(*c)).collect();
    let prefixed = text.get(..2).and_then(radix_of_prefix);
    if let Some(radix) = prefixed {
        let digits = &digits[2..];
        let whole = digits.chars().all(|c| c.is_ascii_alphanumeric());
        return whole.then(|| in_radix(digits, radix, notation));
    }
    // `D` alone is the delay operator.
    let bare = digits.chars().all(|c| c.is_ascii_hexdigit()) && !digits.eq_ignore_ascii_case("d");
    (bare && !digits.is_empty()).then(|| without_prefix(&digits, notation))
}

/// The base that `0x`, `0o` or `0b` announces.
pub(super) fn radix_of_prefix(prefix: &str) -> Option<u32> {
    match prefix {
        "0x" | "0X" => Some(16),
        "0o" | "0O" => Some(8),
        "0b" | "0B" => Some(2),
        _ => None,
    }
}

/// Reads the digits that follow a prefix.
pub(super) fn in_radix(digits: &str, radix: u32, notation: Notation) -> Result<Poly, OptionError> {
    if digits.is_empty() {
        return Err(syntax("no digits follow the prefix"));
    }
    let width = radix.ilog2() as usize;
    let mut ones = Vec::new();
    for (place, c) in digits.chars().rev().enumerate() {
        let Some(digit) = c.to_digit(radix) else {
            return Err(syntax(format!("`{c}` is not a digit in base {radix}")));
        };
        ones.extend(
            (0..width)
                .filter(|bit| digit >> bit & 1 == 1)
                .map(|bit| place * width + bit),
        );
    }
    notation.bounded(Poly::from_exponents(ones))
}

/// Reads digits whose base nothing announces.
pub(super) fn without_prefix(digits: &str, notation: Notation) -> Result<Poly, OptionError> {
    let below = |radix| digits.chars().all(|c| c.is_digit(radix));
    // As bits, 11 has degree 1 and is no field's polynomial; in decimal it is that of GF(8).
    if below(2) && !(notation.decimal && digits == "11") {
        return notation.bounded(notation.order.parse_bits(digits)?.0);
    }
    // A leading zero means octal in C.
    if notation.decimal && below(10) && !digits.starts_with('0') {
        let value = digits.parse();
        let value =
            value.map_err(|_| notation.too_large(&format!("the degree of {}", excerpt(digits))))?;
        return notation.bounded(Poly::from_u128(value));
    }
    // Octal is the reading of lowest degree; if that is too large, no prefix would help.
    let significant = digits.trim_start_matches('0').len();
    if 3 * (significant - 1) > notation.max_degree {
        return Err(notation.too_large(&format!("the degree of {}", excerpt(digits))));
    }
    Err(ambiguous(digits))
}

/// Refuses bare digits, spelling out each way to read them.
fn ambiguous(digits: &str) -> OptionError {
    let shown = excerpt(digits);
    let reading = |base: &str, radix: u32, prefix: &str| {
        if !digits.chars().all(|c| c.is_digit(radix)) {
            return None;
        }
        let value = u128::from_str_radix(digits, radix).ok();
        let spelling = match value {
            Some(value) if radix == 10 => format!("{value:#x}"),
            None if radix == 10 => "it in hex".to_owned(),
            _ => format!("{prefix}{shown}"),
        };
        Some(
            match value
                .map(Poly::from_u128)
                .filter(|poly| poly.weight() <= 16)
            {
                Some(poly) => format!("if {base}, write {spelling} ({poly})"),
                None => format!("if {base}, write {spelling}"),
            },
        )
    };
    let readings = [
        reading("octal", 8, "0o"),
        reading("decimal", 10, ""),
        reading("hex", 16, "0x"),
    ];
    let message = match readings {
        [Some(_), ..] => format!("`{shown}` is ambiguous: it could be octal, decimal or hex"),
        [None, Some(_), _] => format!("`{shown}` is ambiguous: it could be decimal or hex"),
        _ => format!("`{shown}` looks like hex without its prefix"),
    };
    let readings: Vec<String> = readings.into_iter().flatten().collect();
    OptionError::new(None, message, readings.join("; "))
}
