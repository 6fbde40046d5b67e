//! Evaluates the part of Tera's expressions that the built-in Rust templates use.
//!
//! Whatever is made of a missing value is missing too, so both sides of a condition can be evaluated.

use crate::plan::{Record, Value};
use std::borrow::Cow;

/// From the loosest to the tightest. `not` lies between `and` and the comparisons.
const OPERATORS: &[&[&str]] = &[
    &["or"],
    &["and"],
    &["==", "!=", "<", "<=", ">", ">="],
    &["+", "-"],
    &["*", "//", "%", "~"],
];
const COMPARISON: usize = 2;

/// The variables of a block, and those around it.
pub struct Scope<'a> {
    locals: Vec<(&'a str, Value)>,
    outer: Option<&'a Scope<'a>>,
    globals: &'a Record,
}

impl<'a> Scope<'a> {
    pub fn global(globals: &'a Record) -> Self {
        Self {
            locals: Vec::new(),
            outer: None,
            globals,
        }
    }

    pub fn inner(&'a self) -> Self {
        Self {
            outer: Some(self),
            ..Self::global(self.globals)
        }
    }

    pub fn set(&mut self, name: &'a str, value: Value) {
        self.locals.push((name, value));
    }

    fn get(&self, name: &str) -> Option<&Value> {
        match (
            self.locals.iter().rfind(|(known, _)| *known == name),
            self.outer,
        ) {
            (Some((_, value)), _) => Some(value),
            (None, Some(outer)) => outer.get(name),
            (None, None) => self.globals.get(name),
        }
    }
}

pub fn evaluate<'a>(expression: &'a str, scope: &'a Scope) -> Cow<'a, Value> {
    let mut reader = Reader {
        next: "",
        rest: expression,
        scope,
    };
    reader.advance();
    let value = reader.conditional();
    assert!(reader.next.is_empty(), "cannot read `{expression}`");
    value
}

pub fn is_true(value: &Value) -> bool {
    match value {
        Value::None => false,
        Value::Bool(value) => *value,
        Value::Number(number) => *number != 0,
        Value::Text(text) => !text.is_empty(),
        Value::List(items) => !items.is_empty(),
        Value::Record(fields) => !fields.is_empty(),
    }
}

pub fn text_of(value: &Value) -> Cow<'_, str> {
    match value {
        Value::Bool(value) => value.to_string().into(),
        Value::Number(number) => number.to_string().into(),
        Value::Text(text) => text.into(),
        Value::None | Value::List(_) | Value::Record(_) => "".into(),
    }
}

struct Reader<'a> {
    next: &'a str,
    rest: &'a str,
    scope: &'a Scope<'a>,
}

impl<'a> Reader<'a> {
    /// Gives the next token, and finds the one after it.
    fn advance(&mut self) -> &'a str {
        let rest = self.rest.trim_start();
        let in_word = |byte: &&u8| byte.is_ascii_alphanumeric() || **byte == b'_';
        let len = match rest.as_bytes() {
            [] => 0,
            [quote @ (b'"' | b'\''), after @ ..] => {
                2 + after.iter().take_while(|&byte| byte != quote).count()
            }
            [b'=' | b'!' | b'<' | b'>', b'=', ..] | [b'/', b'/', ..] => 2,
            bytes => bytes.iter().take_while(in_word).count().max(1),
        };
        self.rest = &rest[len..];
        std::mem::replace(&mut self.next, &rest[..len])
    }

    fn take(&mut self, token: &str) -> bool {
        self.next == token && !self.advance().is_empty()
    }

    fn conditional(&mut self) -> Cow<'a, Value> {
        let value = self.binary(0);
        if !self.take("if") {
            return value;
        }
        let holds = is_true(&self.binary(0));
        self.take("else");
        let otherwise = self.conditional();
        if holds { value } else { otherwise }
    }

    fn binary(&mut self, level: usize) -> Cow<'a, Value> {
        let Some(operators) = OPERATORS.get(level) else {
            return self.path();
        };
        if level == COMPARISON && self.take("not") {
            return Cow::Owned(Value::Bool(!is_true(&self.binary(level))));
        }
        let mut left = self.binary(level + 1);
        while operators.contains(&self.next) {
            let (operator, right) = (self.advance(), self.binary(level + 1));
            left = match (operator, is_true(&left)) {
                ("or", true) | ("and", false) => left,
                ("or" | "and", _) => right,
                _ => Cow::Owned(apply(operator, &left, &right)),
            };
        }
        left
    }

    fn path(&mut self) -> Cow<'a, Value> {
        let mut value = self.atom();
        while matches!(self.next, "." | "[") {
            let key = if self.advance() == "." {
                Value::Text(self.advance().into())
            } else {
                self.until("]")
            };
            value = match value {
                Cow::Borrowed(whole) => Cow::Borrowed(part(whole, &key)),
                Cow::Owned(whole) => Cow::Owned(part(&whole, &key).clone()),
            };
        }
        value
    }

    fn until(&mut self, close: &str) -> Value {
        let value = self.conditional().into_owned();
        self.take(close);
        value
    }

    fn atom(&mut self) -> Cow<'a, Value> {
        Cow::Owned(match self.advance() {
            "(" => self.until(")"),
            "[" => Value::List(
                std::iter::from_fn(|| (!self.take("]")).then(|| self.until(","))).collect(),
            ),
            "range" if ["(", "end", "="].iter().all(|token| self.take(token)) => {
                match self.until(")") {
                    Value::Number(end) => Value::List((0..end).map(Value::Number).collect()),
                    _ => Value::None,
                }
            }
            word @ ("true" | "false") => Value::Bool(word == "true"),
            quoted if quoted.starts_with(['"', '\'']) => {
                Value::Text(quoted[1..quoted.len() - 1].into())
            }
            word => match word.parse() {
                Ok(number) => Value::Number(number),
                Err(_) => return Cow::Borrowed(self.scope.get(word).unwrap_or(&Value::None)),
            },
        })
    }
}

fn part<'a>(whole: &'a Value, key: &Value) -> &'a Value {
    let found = match (whole, key) {
        (Value::Record(fields), Value::Text(name)) => fields.get(name.as_str()),
        (Value::List(items), Value::Number(index)) => items.get(*index as usize),
        _ => None,
    };
    found.unwrap_or(&Value::None)
}

fn apply(operator: &str, left: &Value, right: &Value) -> Value {
    match (operator, left, right) {
        ("~", ..) => Value::Text([text_of(left), text_of(right)].concat()),
        ("==", ..) => Value::Bool(left == right),
        ("!=", ..) => Value::Bool(left != right),
        (_, Value::Number(a), Value::Number(b)) => match operator {
            "<" => Value::Bool(a < b),
            "<=" => Value::Bool(a <= b),
            ">" => Value::Bool(a > b),
            ">=" => Value::Bool(a >= b),
            "+" => Value::Number(a + b),
            "-" => Value::Number(a - b),
            "*" => Value::Number(a * b),
            "//" => a.checked_div_euclid(*b).map_or(Value::None, Value::Number),
            _ => a.checked_rem_euclid(*b).map_or(Value::None, Value::Number),
        },
        _ => Value::None,
    }
}
