//! How polynomials, field elements and numbers are written.

use std::fmt::Display;

use crate::algebra::{Field, Poly};
use crate::analysis::Codec;
use crate::code::{Code, Form};
use crate::options::Order;
use serde_json::Value;

/// A polynomial with more terms than this is easier to read in hex.
const MAX_TERMS: usize = 32;

/// `0xb`: the form of a polynomial in JSON.
pub fn hex(poly: &Poly) -> String {
    format!("0x{poly:x}")
}

/// `x^3 + x + 1`, or hex if that would be long.
pub fn terms(poly: &Poly, order: Order) -> String {
    if poly.weight() > MAX_TERMS {
        return hex(poly);
    }
    sum(
        poly.ones().map(|exponent| power("x", exponent)).collect(),
        order,
    )
}

/// As [`terms`], in brackets if it is a sum.
pub fn bracketed(poly: &Poly, order: Order) -> String {
    let text = terms(poly, order);
    if text.contains('+') {
        format!("({text})")
    } else {
        text
    }
}

/// `1011`.
pub fn bits(poly: &Poly, order: Order) -> String {
    order.format_bits(poly, poly.bit_len().max(1))
}

/// `x^3 + x + 1 = 1011 = 0xb`, without the forms that would be long.
pub fn all_forms(poly: &Poly, order: Order) -> String {
    match poly.bit_len() {
        ..=1 => terms(poly, order),
        2..=MAX_TERMS => format!(
            "{} = {} = {}",
            terms(poly, order),
            bits(poly, order),
            hex(poly)
        ),
        _ if poly.weight() > MAX_TERMS => hex(poly),
        _ => format!("{} = {}", terms(poly, order), hex(poly)),
    }
}

/// `(x + 1)^2 (x^2 + x + 1)`, from factors that are sorted.
pub fn product(factors: &[Poly], order: Order) -> String {
    let powers = factors
        .chunk_by(|a, b| a == b)
        .map(|run| power(&bracketed(&run[0], order), run.len()));
    if factors.is_empty() {
        "1".into()
    } else {
        join(powers, " ")
    }
}

/// `1`, `x` or `x^2`.
pub fn power(base: &str, exponent: usize) -> String {
    match exponent {
        0 => "1".into(),
        1 => base.into(),
        _ => format!("{base}^{exponent}"),
    }
}

/// A field element: an integer modulo a prime, and otherwise a power.
pub fn element(field: &Field, value: u16) -> String {
    field
        .prime()
        .map_or_else(|| as_power(field, value), |_| value.to_string())
}

/// A field element as a power of α, which is written `a`.
pub fn as_power(field: &Field, value: u16) -> String {
    field
        .log(value)
        .map_or_else(|| "0".into(), |exponent| power("a", exponent))
}

/// A polynomial over a field, from its coefficients with the constant first.
pub fn over_field(field: &Field, coefficients: &[u16], order: Order) -> String {
    let term = |(i, &c): (usize, &u16)| match (c, i) {
        (0, _) => None,
        (1, _) => Some(power("x", i)),
        (_, 0) => Some(element(field, c)),
        _ => Some(format!("{} {}", element(field, c), power("x", i))),
    };
    sum(
        coefficients.iter().enumerate().filter_map(term).collect(),
        order,
    )
}

/// Elements as powers, with spaces between them.
pub fn elements(field: &Field, values: &[u16]) -> String {
    join(values.iter().map(|&value| element(field, value)), " ")
}

/// `GF(2^4) by x^4 + x + 1 = 0x13, with a = 2`.
pub fn field(field: &Field, order: Order) -> String {
    if field.prime().is_some() {
        return format!("{}, with a = {}", field.name(), field.alpha());
    }
    let polynomial = Poly::from_u64(field.polynomial().into());
    format!(
        "GF(2^{}) by {} = {}, with a = {}",
        field.m(),
        terms(&polynomial, order),
        hex(&polynomial),
        field.alpha()
    )
}

fn sum(mut ascending: Vec<String>, order: Order) -> String {
    if order == Order::Descending {
        ascending.reverse();
    }
    if ascending.is_empty() {
        "0".into()
    } else {
        ascending.join(" + ")
    }
}

/// The items with a separator between them.
pub fn join(items: impl IntoIterator<Item = impl Display>, separator: &str) -> String {
    items
        .into_iter()
        .map(|item| item.to_string())
        .collect::<Vec<_>>()
        .join(separator)
}

/// `1 error` or `2 errors`.
pub fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

/// `yes` or `no`.
pub fn yes_no(answer: bool) -> &'static str {
    if answer { "yes" } else { "no" }
}

/// An integer of any size as a JSON number.
pub fn json_integer(integer: impl Display) -> Value {
    integer
        .to_string()
        .parse()
        .map_or(Value::Null, Value::Number)
}

/// `(24, 12) extended polynomial code`.
pub fn title(codec: &Codec) -> String {
    let kind = match &codec.code {
        Code::ReedSolomon(_) => "Reed-Solomon",
        Code::Binary(code) => match code.form {
            Form::Polynomial { extended: true, .. } => "extended polynomial",
            Form::Polynomial { .. } => "polynomial",
            Form::Matrix(..) => "linear",
        },
    };
    format!("({}, {}) {kind} code", codec.code.n(), codec.code.k())
}

/// `corrects 2 errors`.
pub fn corrects(codec: &Codec) -> String {
    match (codec.burst, &codec.code) {
        (Some(length), _) => format!("corrects a burst of {}", count(length, "bit")),
        _ if codec.t == 0 => "only detects errors".into(),
        (None, Code::Binary(_)) => format!("corrects {}", count(codec.t, "error")),
        (None, Code::ReedSolomon(_)) => format!("corrects {}", count(codec.t, "symbol")),
    }
}
