//! Writes the plan's expressions in each language, with their parentheses, suffixes and line breaks.

#[cfg(feature = "generate")]
pub mod c;
pub mod rust;

use crate::plan::Operator;

/// Stands for a line break, and for one more indent than the line has in which the expression starts.
const BREAK: char = '\u{b}';
/// The columns that an expression may take before it is broken.
const WIDTH: usize = 88;

/// Both languages have the same.
fn sign(operator: Operator) -> &'static str {
    match operator {
        Operator::Plus => "+",
        Operator::Minus => "-",
        Operator::Times => "*",
        Operator::Over => "/",
        Operator::Xor => "^",
        Operator::And => "&",
        Operator::ShiftUp => "<<",
        Operator::ShiftDown => ">>",
        Operator::Below => "<",
        Operator::Both => "&&",
    }
}

/// A long exclusive or gets a line for each term.
fn chain(operator: Operator, operands: &[String]) -> String {
    let line = operands.join(&format!(" {} ", sign(operator)));
    match operator {
        Operator::Xor if line.len() > WIDTH => operands.join(&format!("{BREAK}^ ")),
        _ => line,
    }
}

/// The arguments fill as many lines as they need.
fn call(name: &str, arguments: &[String]) -> String {
    let (mut text, mut start) = (format!("{name}("), 0);
    for (i, argument) in arguments.iter().enumerate() {
        if i > 0 && text.len() - start + argument.len() > WIDTH {
            text.extend([',', BREAK]);
            start = text.len();
        } else if i > 0 {
            text += ", ";
        }
        text += argument;
    }
    text + ")"
}

/// Makes the line breaks of the expressions in `text`.
pub fn break_lines(text: String) -> String {
    if !text.contains(BREAK) {
        return text;
    }
    let broken = |line: &str| {
        let indent = &line[..line.len() - line.trim_start().len()];
        line.replace(BREAK, &format!("\n{indent}    "))
    };
    text.split_inclusive('\n').map(broken).collect()
}

#[cfg(all(test, feature = "generate"))]
mod tests;
