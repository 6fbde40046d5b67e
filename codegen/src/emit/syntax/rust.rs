//! Expressions in Rust. Conversions use `as`, since some stand in a `const fn`.

use crate::plan::{Array, Expression, Integer, Operator};

pub fn print(expression: &Expression) -> String {
    match bare(expression) {
        Expression::Number(number) => number.to_string(),
        Expression::Mask(bits) => format!("{:#x}", bits.0),
        Expression::Variable(name, _) => name.clone(),
        Expression::Member(name) => format!("block.{name}"),
        Expression::Entry(Array::Table(table), index, _) => {
            format!("{}[{}]", table.to_uppercase(), print(index))
        }
        Expression::Entry(Array::Local(name), index, _) => format!("{name}[{}]", print(index)),
        Expression::As(value, integer) => {
            let value = enclosed(value, matches!(bare(value), Expression::Chain(..)));
            match integer {
                Integer::Index => format!("{value} as usize"),
                Integer::Unsigned(bits) => format!("{value} as u{bits}"),
            }
        }
        Expression::Chain(operator, operands) => {
            let operand =
                |(i, operand)| enclosed(operand, needs_parentheses(*operator, operand, i == 0));
            super::chain(
                *operator,
                &operands.iter().enumerate().map(operand).collect::<Vec<_>>(),
            )
        }
        Expression::Call(function, arguments) => {
            super::call(function, &arguments.iter().map(print).collect::<Vec<_>>())
        }
    }
}

/// Without a conversion that changes nothing.
fn bare(expression: &Expression) -> &Expression {
    match expression {
        Expression::As(value, integer) if value.integer() == Some(*integer) => bare(value),
        _ => expression,
    }
}

fn enclosed(expression: &Expression, is_enclosed: bool) -> String {
    if is_enclosed {
        format!("({})", print(expression))
    } else {
        print(expression)
    }
}

/// Readers know the order of arithmetic and of comparisons, but not that of the operators on bits.
fn needs_parentheses(outer: Operator, operand: &Expression, is_first: bool) -> bool {
    let rank = |operator| match operator {
        Operator::Both => Some(0),
        Operator::Below => Some(1),
        Operator::Plus | Operator::Minus => Some(2),
        Operator::Times | Operator::Over => Some(3),
        Operator::Xor | Operator::And | Operator::ShiftUp | Operator::ShiftDown => None,
    };
    match bare(operand) {
        Expression::Chain(inner, _) => match (rank(*inner), rank(outer)) {
            (Some(inner), Some(outer)) => inner < outer || inner == outer && !is_first,
            _ => true,
        },
        // After a type, `<` would open its parameters.
        Expression::As(..) => matches!(
            outer,
            Operator::ShiftUp | Operator::ShiftDown | Operator::Below
        ),
        _ => false,
    }
}
