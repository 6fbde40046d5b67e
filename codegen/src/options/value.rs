//! A value as a front end found it, and its readings.

use std::fmt;
use std::ops::RangeInclusive;

use super::OptionError;
use super::suggest::{closest, letters};
use super::text::{excerpt, plain};

/// An option's value before it is read. Any kind is accepted where its meaning is clear.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Value {
    /// A string, or the argument of a flag.
    Text(String),
    /// An integer as it was typed, since `0xB`, `11` and `011` are different polynomials.
    Integer(String),
    /// `true` or `false`.
    Bool(bool),
    /// A list, such as exponents or the rows of a matrix.
    List(Vec<Value>),
}

impl Value {
    /// The value as one string, in a form that reads back the same.
    pub fn text(&self) -> String {
        match self {
            Value::Text(text) | Value::Integer(text) => text.clone(),
            Value::Bool(value) => value.to_string(),
            Value::List(items) => {
                let items: Vec<String> = items.iter().map(Value::text).collect();
                format!("[{}]", items.join(","))
            }
        }
    }

    /// Whether the value is `number` in decimal digits, whatever punctuation surrounds them.
    pub(crate) fn is_decimal(&self, number: u64) -> bool {
        letters(&self.text()) == letters(&number.to_string())
    }

    /// Reads an integer within `range`; `limit` says where the range comes from.
    pub(super) fn integer(
        &self,
        range: RangeInclusive<i64>,
        limit: &str,
    ) -> Result<i64, OptionError> {
        let text = plain(&self.text());
        let text = text.trim();
        let shown = excerpt(text);
        let Some(value) = parse_integer(text) else {
            let message = format!("`{shown}` is not a whole number");
            return Err(OptionError::new(
                None,
                message,
                "write a number such as 7 or 0x7",
            ));
        };
        let (least, most) = (range.start(), range.end());
        let message = match value {
            _ if range.contains(&value) => return Ok(value),
            _ if value < *least => format!("{shown} is below the limit of {least}"),
            _ => format!("{shown} is past the limit of {most}"),
        };
        Err(OptionError::new(
            None,
            message,
            format!("{limit}; give a value from {least} to {most}"),
        ))
    }

    pub(super) fn switch(&self) -> Result<bool, OptionError> {
        match plain(&self.text()).trim().to_ascii_lowercase().as_str() {
            "true" | "yes" | "1" => Ok(true),
            "false" | "no" | "0" => Ok(false),
            _ => self.choice(&[("true", true), ("false", false)]),
        }
    }

    /// Reads one of some words, whatever its case and punctuation.
    pub(super) fn choice<T: Copy>(&self, choices: &[(&str, T)]) -> Result<T, OptionError> {
        let text = self.text();
        let typed = letters(&text);
        if let Some(&(_, choice)) = choices.iter().find(|(name, _)| letters(name) == typed) {
            return Ok(choice);
        }
        let names = || choices.iter().map(|&(name, _)| name);
        let all = names()
            .map(|name| format!("\"{name}\""))
            .collect::<Vec<_>>()
            .join(", ");
        let help = match closest(&text, names()) {
            Some(name) => format!("did you mean \"{name}\"? The choices are {all}"),
            None => format!("the choices are {all}"),
        };
        Err(OptionError::new(
            None,
            format!("unknown value `{}`", excerpt(&text)),
            help,
        ))
    }
}

/// Saturates, so that an enormous number is reported as past its limit.
fn parse_integer(text: &str) -> Option<i64> {
    let (sign, text) = match text.strip_prefix('-') {
        Some(rest) => (-1, rest),
        None => (1, text.strip_prefix('+').unwrap_or(text)),
    };
    let text = text.replace('_', "").to_ascii_lowercase();
    let (radix, digits) = match text.split_at_checked(2) {
        Some(("0x", digits)) => (16, digits.replace(' ', "")),
        Some(("0o", digits)) => (8, digits.replace(' ', "")),
        Some(("0b", digits)) => (2, digits.replace(' ', "")),
        // Standards print 32 400 and 32,400.
        _ if text.split([' ', ',']).skip(1).all(|group| group.len() == 3) => {
            (10, text.replace([' ', ','], ""))
        }
        _ => return None,
    };
    let magnitude = digits.chars().try_fold(0_i64, |value, c| {
        Some(
            value
                .saturating_mul(radix.into())
                .saturating_add(c.to_digit(radix)?.into()),
        )
    })?;
    (!digits.is_empty()).then_some(sign * magnitude)
}

/// Prints the value as an attribute or a manifest would hold it.
impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Value::Text(text) => write!(f, "{text:?}"),
            Value::Integer(digits) => f.write_str(digits),
            Value::Bool(value) => write!(f, "{value}"),
            Value::List(items) => {
                let items: Vec<String> = items.iter().map(Value::to_string).collect();
                write!(f, "[{}]", items.join(", "))
            }
        }
    }
}
