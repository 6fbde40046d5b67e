//! How polynomials over GF(2^m) or GF(p) are typed: `x^2 + a^3 x + 1`, `(x + a)(x + 3)` or a list of coefficients.

use crate::algebra::Field;
use crate::options::limits::{MAX_NESTING, MAX_POLYNOMIAL_TEXT};
use crate::options::{Order, excerpt, parse_polynomial, plain};
use crate::workbench::field_poly::FieldPoly;

use super::form::turned;
use super::powers::respelt;

/// The greatest degree, and the most products of two coefficients that one expression may cost.
pub const MAX_DEGREE: usize = 4096;
const MAX_STEPS: usize = 1 << 26;

const FORMS: &str = "write it like 'x^2 + a^3 x + 1', '(x + a)(x + 3)' or [1, 3, 1]";

/// Reads a polynomial. Over GF(2^m), one without α that is no list is first tried as a binary polynomial, such as `11001` or `0x19`.
pub fn polynomial(text: &str, field: &Field, order: Order) -> Result<FieldPoly, String> {
    let spelt = normalised(text)?;
    let bare = spelt.trim_matches(['[', ']', ' ']);
    let items: Vec<&str> = bare
        .split([',', ' '])
        .filter(|item| !item.is_empty())
        .collect();
    let is_sum = spelt
        .replace("0x", "")
        .replace("^−", "")
        .contains(['x', '+', '−', '*', '(']);
    let is_binary = field.prime().is_none();
    // Modulo a prime, the entries of a list may be negative.
    let is_sum = is_sum && (is_binary || bare == spelt || spelt.contains(['x', '+', '*', '(']));
    let is_bits = items
        .iter()
        .all(|item| item.chars().all(|c| "01".contains(c)))
        && bare == spelt
        && is_binary;
    let poly = if !is_sum && !is_bits && (items.len() > 1 || bare != spelt) {
        let terms: Result<Vec<u16>, String> = items
            .iter()
            .map(|item| element(item, field, order))
            .collect();
        FieldPoly::from_highest(field, &turned(&terms?, order))
    } else {
        let has_alpha = spelt
            .split(|c: char| !c.is_alphanumeric())
            .any(|word| word.contains('a') && !word.starts_with("0x"));
        match parse_polynomial(text, order) {
            Ok(binary) if is_binary && !has_alpha => FieldPoly::from_binary(field, &binary),
            _ => expression(&spelt, field)?,
        }
    };
    within_limit(poly.degree().unwrap_or(0))?;
    Ok(poly)
}

/// Reads an element: a power of α, an integer, its m bits, or a sum of those.
pub fn element(text: &str, field: &Field, order: Order) -> Result<u16, String> {
    if let Some((bits, _)) = order
        .parse_bits(text)
        .ok()
        .filter(|&(_, len)| len == field.m() && field.prime().is_none())
    {
        return Ok(bits.ones().map(|bit| 1 << bit).sum());
    }
    match expression(&normalised(text)?, field)? {
        constant if constant.terms().len() <= 1 => Ok(constant.lead()),
        _ => Err(
            "this is no element, since it has an x\nhelp: write a power such as a^3, or an integer"
                .into(),
        ),
    }
}

fn normalised(text: &str) -> Result<String, String> {
    if text.len() > MAX_POLYNOMIAL_TEXT {
        return Err(format!(
            "the text is past the limit of {MAX_POLYNOMIAL_TEXT} bytes"
        ));
    }
    let markup = [
        ("\\cdot", "*"),
        ("\\left", ""),
        ("\\right", ""),
        ("\\,", " "),
        ("$", ""),
        ("\n", " "),
    ];
    let text = markup
        .iter()
        .fold(plain(text), |text, (from, to)| text.replace(from, to));
    // What stands before `=` is a name, such as g(x).
    let named = text
        .split_once('=')
        .filter(|(name, _)| !name.contains(['+', '^']));
    Ok(respelt(
        named
            .map_or(&*text, |(_, sum)| sum)
            .trim()
            .trim_end_matches(['.', ';']),
    ))
}

fn within_limit(degree: usize) -> Result<(), String> {
    match degree {
        ..=MAX_DEGREE => Ok(()),
        _ => Err(format!(
            "the degree {degree} is past the limit of {MAX_DEGREE} over a field\nhelp: give a shorter polynomial"
        )),
    }
}

fn expression(text: &str, field: &Field) -> Result<FieldPoly, String> {
    let mut parser = Parser {
        rest: text,
        field,
        steps: 0,
    };
    let sum = parser.sum(0)?;
    parser.peek().map_or(Ok(sum), |_| Err(parser.unexpected()))
}

struct Parser<'a> {
    rest: &'a str,
    field: &'a Field,
    steps: usize,
}

impl<'a> Parser<'a> {
    fn sum(&mut self, depth: usize) -> Result<FieldPoly, String> {
        let mut sum = match self.peek() {
            Some('−') => FieldPoly::new(self.field, []),
            _ => self.product(depth)?,
        };
        while let Some(sign) = self.peek().filter(|_| self.eat("+−")) {
            let term = self.product(depth)?;
            self.spend(sum.terms().len())?;
            sum = if sign == '+' {
                &sum + &term
            } else {
                &sum - &term
            };
        }
        Ok(sum)
    }

    fn product(&mut self, depth: usize) -> Result<FieldPoly, String> {
        let mut product = self.power(depth)?;
        while self.eat("*") || matches!(self.peek(), Some('a' | 'x' | '(')) {
            let factor = self.power(depth)?;
            product = self.multiply(&product, &factor)?;
        }
        Ok(product)
    }

    fn power(&mut self, depth: usize) -> Result<FieldPoly, String> {
        let (base, field) = (self.atom(depth)?, self.field);
        // Digits straight after a letter are an exponent that lost its superscript.
        if !self.rest.starts_with(|c: char| c.is_ascii_digit()) && !self.eat("^") {
            return Ok(base);
        }
        let is_bracketed = self.eat("{(");
        let is_negative = self.eat("−");
        self.peek();
        let exponent: usize = self
            .take(|c| c.is_ascii_digit())
            .parse()
            .map_err(|_| format!("a whole number must follow `^`\nhelp: {FORMS}"))?;
        if is_bracketed && !self.eat("})") {
            return Err(self.unexpected());
        }
        let degree = base.degree().unwrap_or(0);
        if is_negative && (degree > 0 || base.lead() == 0) {
            return Err(format!(
                "only an element that is not zero has negative powers\nhelp: {FORMS}"
            ));
        }
        within_limit(degree.saturating_mul(exponent))?;
        let one = FieldPoly::monomial(field, 1, 0);
        if base.support().weight() > 1 {
            return (0..exponent).try_fold(one, |power, _| self.multiply(&base, &power));
        }
        let lead = if is_negative {
            field.inv(base.lead())
        } else {
            base.lead()
        };
        self.spend(degree * exponent)?;
        Ok(FieldPoly::monomial(
            field,
            field.pow(lead, exponent),
            degree * exponent,
        ))
    }

    fn atom(&mut self, depth: usize) -> Result<FieldPoly, String> {
        let field = self.field;
        match self.peek() {
            Some('(') if depth == MAX_NESTING => Err(format!(
                "brackets are nested past the limit of {MAX_NESTING} levels"
            )),
            Some('0'..='9') => {
                let (radix, prefix) = match self.rest.as_bytes() {
                    [b'0', b'x', digit, ..] if digit.is_ascii_hexdigit() => (16, 2),
                    [b'0', b'b', ..] => (2, 2),
                    _ => (10, 0),
                };
                self.rest = &self.rest[prefix..];
                let digits = self.take(|c| c.is_digit(radix));
                let value = u16::from_str_radix(digits, radix)
                    .ok()
                    .filter(|&value| usize::from(value) <= field.order());
                let help = format!(
                    "help: the integers of {} are 0 to {}",
                    field.name(),
                    field.order()
                );
                Ok(FieldPoly::monomial(
                    field,
                    value.ok_or(format!("`{}` is no element\n{help}", excerpt(digits)))?,
                    0,
                ))
            }
            _ if self.eat("x") => Ok(FieldPoly::monomial(field, 1, 1)),
            _ if self.eat("a") => Ok(FieldPoly::monomial(field, field.alpha(), 0)),
            _ if self.eat("(") => {
                let sum = self.sum(depth + 1)?;
                if self.eat(")") {
                    Ok(sum)
                } else {
                    Err(self.unexpected())
                }
            }
            _ => Err(self.unexpected()),
        }
    }

    fn multiply(&mut self, a: &FieldPoly, b: &FieldPoly) -> Result<FieldPoly, String> {
        within_limit(a.degree().unwrap_or(0) + b.degree().unwrap_or(0))?;
        self.spend(a.terms().len() * b.terms().len())?;
        Ok(a * b)
    }

    fn spend(&mut self, steps: usize) -> Result<(), String> {
        self.steps += steps;
        match self.steps {
            ..=MAX_STEPS => Ok(()),
            _ => Err(format!(
                "multiplying this out is past the limit of {MAX_STEPS} steps\nhelp: give the expanded polynomial"
            )),
        }
    }

    fn peek(&mut self) -> Option<char> {
        self.rest = self.rest.trim_start();
        self.rest.chars().next()
    }

    /// Passes the next character if it is one of `any`.
    fn eat(&mut self, any: &str) -> bool {
        let next = self.peek().filter(|&c| any.contains(c));
        self.rest = &self.rest[next.map_or(0, char::len_utf8)..];
        next.is_some()
    }

    fn take(&mut self, wanted: impl Fn(char) -> bool) -> &'a str {
        let (taken, rest) = self
            .rest
            .split_at(self.rest.find(|c| !wanted(c)).unwrap_or(self.rest.len()));
        self.rest = rest;
        taken
    }

    fn unexpected(&self) -> String {
        match self.rest.trim() {
            "" => format!("it ends too soon\nhelp: {FORMS}"),
            rest => format!("unexpected `{}`\nhelp: {FORMS}", excerpt(rest)),
        }
    }
}
