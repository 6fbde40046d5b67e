//! Sums, products and powers: `x^3 + x + 1`, `(1 + D)(1 + D + D³)`, `0x13 * 0x1f`.

use super::{Notation, negative_exponent, number, syntax};
use crate::algebra::Poly;
use crate::options::OptionError;
use crate::options::limits::MAX_NESTING;

/// The letters that documents use for the indeterminate, in either case.
const VARIABLES: &str = "xdzypstaα";
const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";
/// The most operations on 64-bit words that one expression may cost.
const MAX_STEPS: usize = 1 << 20;

pub(super) fn parse(text: &str, notation: Notation) -> Result<Poly, OptionError> {
    let mut parser = Parser {
        rest: text,
        notation: Notation {
            decimal: false,
            ..notation
        },
        has_variable: has_variable(text),
        variable: None,
        depth: 0,
        steps: 0,
    };
    let poly = parser.sum()?;
    match parser.peek() {
        None => Ok(poly),
        Some(c @ (')' | ']' | '}')) => Err(syntax(format!("`{c}` closes no bracket"))),
        Some(_) => Err(parser.unexpected()),
    }
}

/// Whether some word is more than a number. If so, numbers are coefficients; if not, polynomials.
fn has_variable(text: &str) -> bool {
    let mut words = text.split(|c: char| !c.is_alphanumeric());
    words.any(|word| word.contains(char::is_alphabetic) && !is_prefixed(word))
}

fn is_prefixed(text: &str) -> bool {
    text.get(..2).and_then(number::radix_of_prefix).is_some()
        && text[2..].starts_with(|c: char| c.is_ascii_hexdigit())
}

/// A lone power stays an exponent, so that a long sum costs one step a term.
enum Term {
    Power(usize),
    Poly(Poly),
}

impl Term {
    fn into_poly(self) -> Poly {
        match self {
            Term::Power(exponent) => Poly::monomial(exponent),
            Term::Poly(poly) => poly,
        }
    }
}

struct Parser<'a> {
    rest: &'a str,
    notation: Notation,
    has_variable: bool,
    variable: Option<char>,
    depth: usize,
    steps: usize,
}

impl<'a> Parser<'a> {
    /// Minus is plus in GF(2).
    fn sum(&mut self) -> Result<Poly, OptionError> {
        let mut exponents = Vec::new();
        let mut sum = Poly::zero();
        loop {
            match self.product()? {
                Term::Power(exponent) => exponents.push(exponent),
                Term::Poly(poly) => sum += &poly,
            }
            if !self.eat('+') && !self.eat('-') {
                break;
            }
        }
        // Highest first, so that the polynomial grows once.
        exponents.sort_unstable();
        exponents.reverse();
        for exponent in exponents {
            sum.flip(exponent);
        }
        self.spend(sum.limbs().len())?;
        Ok(sum)
    }

    fn product(&mut self) -> Result<Term, OptionError> {
        // Two bare powers side by side have lost the plus between them, so only a bracket or a
        // coefficient multiplies without a sign.
        let mut bare = self.peek().is_some_and(char::is_alphabetic);
        let mut product = self.power()?;
        loop {
            let signed = self.eat('*');
            let letter = self.peek().is_some_and(char::is_alphabetic);
            if !(signed || matches!(self.peek(), Some('(' | '[' | '{')) || letter && !bare) {
                return Ok(product);
            }
            bare = letter;
            product = match (product, self.power()?) {
                (Term::Power(a), Term::Power(b)) => {
                    self.notation.check_degree(a + b)?;
                    Term::Power(a + b)
                }
                (a, b) => Term::Poly(self.multiply(&a.into_poly(), &b.into_poly())?),
            };
        }
    }

    fn power(&mut self) -> Result<Term, OptionError> {
        let number = self.peek().is_some_and(|c| c.is_ascii_digit());
        let base = self.atom()?;
        // Digits straight after a letter or a bracket are an exponent that lost its superscript.
        let lost = !number && self.peek().is_some_and(|c| c.is_ascii_digit());
        let exponent = if self.eat('^') || lost {
            self.exponent()?
        } else if let Some(digits) = self.superscript()? {
            self.notation.exponent(&digits)?
        } else {
            return Ok(base);
        };
        match base {
            Term::Power(base) => {
                self.notation.check_degree(base.saturating_mul(exponent))?;
                Ok(Term::Power(base * exponent))
            }
            Term::Poly(base) => self.raise(&base, exponent).map(Term::Poly),
        }
    }

    fn atom(&mut self) -> Result<Term, OptionError> {
        match self.peek() {
            Some('(') => self.bracket('(', ')'),
            Some('[') => self.bracket('[', ']'),
            Some('{') => self.bracket('{', '}'),
            Some('0'..='9') => self.number(),
            Some(c) if c.is_alphabetic() => self.letter(c),
            _ => Err(self.unexpected()),
        }
    }

    fn bracket(&mut self, open: char, close: char) -> Result<Term, OptionError> {
        self.eat(open);
        self.depth += 1;
        if self.depth > MAX_NESTING {
            let message = format!("brackets are nested past the limit of {MAX_NESTING} levels");
            return Err(OptionError::new(
                None,
                message,
                "remove the brackets that are not needed",
            ));
        }
        let inner = self.sum()?;
        self.depth -= 1;
        self.close(open, close)?;
        Ok(Term::Poly(inner))
    }

    fn close(&mut self, open: char, close: char) -> Result<(), OptionError> {
        match self.peek() {
            _ if self.eat(close) => Ok(()),
            None | Some(')' | ']' | '}') => {
                Err(syntax(format!("`{open}` has no matching `{close}`")))
            }
            Some(_) => Err(self.unexpected()),
        }
    }

    fn letter(&mut self, c: char) -> Result<Term, OptionError> {
        let word = self.take(char::is_alphabetic);
        let c = c.to_ascii_lowercase();
        if word.chars().nth(1).is_some() || !VARIABLES.contains(c) {
            return Err(syntax(format!(
                "`{}` is not a variable",
                super::excerpt(word)
            )));
        }
        match self.variable.replace(c) {
            Some(other) if other != c => {
                let message = format!("there are two variables, `{other}` and `{c}`");
                let help = "use one; the coefficients are 0 and 1. A generator with coefficients \
                            in a larger field is given as family = \"reed-solomon\"";
                Err(OptionError::new(None, message, help))
            }
            _ => Ok(Term::Power(1)),
        }
    }

    fn number(&mut self) -> Result<Term, OptionError> {
        let prefixed = is_prefixed(self.rest);
        let word =
            self.take(|c| c.is_ascii_digit() || c == '_' || prefixed && c.is_ascii_alphabetic());
        let digits = word.replace('_', "");
        let radix = digits.get(..2).and_then(number::radix_of_prefix);
        let poly = match (digits.as_str(), radix) {
            ("0", _) => Poly::zero(),
            ("1", _) => return Ok(Term::Power(0)),
            _ if self.has_variable => {
                let message = format!("the coefficient `{}` is not 0 or 1", super::excerpt(word));
                let help = "coefficients are in GF(2); write an exponent after `^`, as in x^3";
                return Err(OptionError::new(None, message, help));
            }
            (_, Some(radix)) => number::in_radix(&digits[2..], radix, self.notation)?,
            (_, None) => number::without_prefix(&digits, self.notation)?,
        };
        Ok(Term::Poly(poly))
    }

    /// Reads `3`, `{3}` or `(3)`.
    fn exponent(&mut self) -> Result<usize, OptionError> {
        let brackets = [('{', '}'), ('(', ')')]
            .into_iter()
            .find(|&(open, _)| self.eat(open));
        if self.peek() == Some('-') {
            return Err(negative_exponent());
        }
        let digits = self.take(|c| c.is_ascii_digit());
        if digits.is_empty() {
            return Err(syntax("an exponent must follow `^`"));
        }
        if let Some((open, close)) = brackets {
            self.close(open, close)?;
        }
        self.notation.exponent(digits)
    }

    fn superscript(&mut self) -> Result<Option<String>, OptionError> {
        if self.eat('⁻') {
            return Err(negative_exponent());
        }
        let raised = self.take(|c| SUPERSCRIPTS.contains(c));
        let digit = |c| {
            SUPERSCRIPTS
                .chars()
                .zip('0'..='9')
                .find(|&(raised, _)| raised == c)
        };
        let digits: String = raised
            .chars()
            .filter_map(digit)
            .map(|(_, digit)| digit)
            .collect();
        Ok((!digits.is_empty()).then_some(digits))
    }

    /// Squares and multiplies. Over GF(2), squaring doubles each exponent.
    fn raise(&mut self, base: &Poly, exponent: usize) -> Result<Poly, OptionError> {
        self.notation
            .check_degree(base.degree().unwrap_or(0).saturating_mul(exponent))?;
        let mut power = Poly::one();
        for bit in (0..usize::BITS - exponent.leading_zeros()).rev() {
            self.spend(power.weight() + 2 * power.limbs().len())?;
            power = Poly::from_exponents(power.ones().map(|i| 2 * i));
            if exponent >> bit & 1 == 1 {
                power = self.multiply(&power, base)?;
            }
        }
        Ok(power)
    }

    fn multiply(&mut self, a: &Poly, b: &Poly) -> Result<Poly, OptionError> {
        self.notation
            .check_degree(a.degree().unwrap_or(0) + b.degree().unwrap_or(0))?;
        self.spend(a.limbs().len().max(1) * b.limbs().len().max(1))?;
        Ok(a * b)
    }

    fn spend(&mut self, steps: usize) -> Result<(), OptionError> {
        self.steps += steps;
        if self.steps > MAX_STEPS {
            let message = format!("multiplying this out is past the limit of {MAX_STEPS} steps");
            return Err(OptionError::new(
                None,
                message,
                "give the expanded polynomial",
            ));
        }
        Ok(())
    }

    /// The next character that is not a space.
    fn peek(&mut self) -> Option<char> {
        self.rest = self.rest.trim_start();
        self.rest.chars().next()
    }

    fn eat(&mut self, c: char) -> bool {
        let found = self.peek() == Some(c);
        if found {
            self.rest = &self.rest[c.len_utf8()..];
        }
        found
    }

    fn take(&mut self, wanted: impl Fn(char) -> bool) -> &'a str {
        let end = self.rest.find(|c| !wanted(c)).unwrap_or(self.rest.len());
        let (taken, rest) = self.rest.split_at(end);
        self.rest = rest;
        taken
    }

    fn unexpected(&mut self) -> OptionError {
        let next = self.peek();
        let rest = super::excerpt(self.rest);
        match next {
            None => syntax("the polynomial ends where a term should follow"),
            Some('…' | '⋯' | '.') => {
                syntax(format!("`{rest}` is not a term; write every term out"))
            }
            Some(c) if c.is_alphanumeric() => syntax(format!("a `+` is missing before `{rest}`")),
            Some(c) => syntax(format!("unexpected `{}` at `{rest}`", c.escape_debug())),
        }
    }
}
