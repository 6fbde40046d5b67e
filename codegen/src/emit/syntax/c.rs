//! Expressions in C. As MISRA asks, each operand that has operators stands in parentheses.

use crate::plan::{Array, Expression, Integer, Operator};

pub struct Printer {
    /// The name of the code, which starts that of each table and function.
    pub name: String,
    /// The type in which integers of less than 32 bits are worked on.
    pub narrow: String,
}

impl Printer {
    pub fn print(&self, expression: &Expression) -> String {
        match expression {
            Expression::Number(number) => format!("{number}u"),
            Expression::Mask(bits) => format!("{:#x}u", bits.0),
            Expression::Variable(name, _) => name.clone(),
            Expression::Member(name) => format!("block->{name}"),
            Expression::Entry(Array::Table(table), index, _) => {
                format!("{}_{table}[{}]", self.name, self.count(index))
            }
            Expression::Entry(Array::Local(name), index, _) => {
                format!("{name}[{}]", self.count(index))
            }
            // An assignment widens its value, and any integer may be an index.
            Expression::As(value, _) => self.print(value),
            Expression::Chain(operator, operands) => {
                let is_shift = matches!(operator, Operator::ShiftUp | Operator::ShiftDown);
                let operand = |(i, operand)| match i {
                    0 => self.first_operand(operand),
                    _ if is_shift => self.count(operand),
                    _ => self.operand(operand),
                };
                super::chain(
                    *operator,
                    &operands.iter().enumerate().map(operand).collect::<Vec<_>>(),
                )
            }
            Expression::Call(function, arguments) => {
                let arguments: Vec<_> = arguments.iter().map(|one| self.print(one)).collect();
                super::call(&format!("{}_{function}", self.name), &arguments)
            }
        }
    }

    /// A constant index or shift needs no suffix.
    fn count(&self, count: &Expression) -> String {
        match count {
            Expression::Number(number) => number.to_string(),
            _ => self.print(count),
        }
    }

    /// Its type widens the others. Without a cast, a narrow one would become a signed `int`.
    fn first_operand(&self, operand: &Expression) -> String {
        match operand {
            Expression::As(value, Integer::Unsigned(..32)) => {
                format!("({}){}", self.narrow, self.operand(value))
            }
            Expression::As(value, to @ Integer::Unsigned(bits)) if value.integer() != Some(*to) => {
                format!("(uint{bits}_t){}", self.operand(value))
            }
            _ => self.operand(operand),
        }
    }

    fn operand(&self, operand: &Expression) -> String {
        match operand {
            Expression::As(value, _) => self.operand(value),
            Expression::Chain(..) => format!("({})", self.print(operand)),
            _ => self.print(operand),
        }
    }
}
