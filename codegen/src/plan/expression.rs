//! Integer expressions, as trees. `emit/syntax` writes them in each language.

use std::ops::{Add, BitAnd, BitXor, Div, Mul, Shl, Shr, Sub};

use super::table::{Bits, TableName};

/// The type of a value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Integer {
    /// A place or a length.
    Index,
    /// So many bits.
    Unsigned(usize),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    Plus,
    Minus,
    Times,
    Over,
    Xor,
    And,
    ShiftUp,
    ShiftDown,
    Below,
    Both,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Array {
    /// One of the plan's.
    Table(TableName),
    /// One that the template declares.
    Local(String),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Expression {
    /// Constants take the type of what stands beside them.
    Number(usize),
    Mask(Bits),
    /// One that the template declares.
    Variable(String, Integer),
    /// A member of the packet's `block`.
    Member(&'static str),
    Entry(Array, Box<Self>, Integer),
    /// The same value, in a type that holds it.
    As(Box<Self>, Integer),
    /// Two or more operands, taken from the left.
    Chain(Operator, Vec<Self>),
    /// A function of the templates.
    Call(&'static str, Vec<Self>),
}

impl Expression {
    pub fn variable(name: impl Into<String>, bits: usize) -> Self {
        Self::Variable(name.into(), Integer::Unsigned(bits))
    }

    /// An entry of so many `bits`.
    pub fn entry(array: Array, index: Self, bits: usize) -> Self {
        Self::Entry(array, Box::new(index.index()), Integer::Unsigned(bits))
    }

    /// The operands, of which one stands alone.
    pub fn chain(operator: Operator, operands: impl IntoIterator<Item = Self>) -> Option<Self> {
        operands
            .into_iter()
            .reduce(|left, right| left.then(operator, right))
    }

    /// The exclusive or of some terms.
    pub fn xor(terms: impl IntoIterator<Item = Self>) -> Self {
        Self::chain(Operator::Xor, terms).unwrap_or(Self::Number(0))
    }

    /// An operand that changes nothing is left out.
    pub fn then(self, operator: Operator, right: Self) -> Self {
        use Operator::{Minus, Over, Plus, ShiftDown, ShiftUp, Times, Xor};
        match (self, operator, right) {
            (left, Plus | Minus | ShiftUp | ShiftDown, Self::Number(0))
            | (left, Over, Self::Number(1))
            | (left, Xor, Self::Mask(Bits(0))) => left,
            (Self::Number(0), Plus, right) | (Self::Number(1), Times, right) => right,
            (Self::Chain(same, mut operands), Plus | Xor, right) if same == operator => {
                operands.push(right);
                Self::Chain(operator, operands)
            }
            (left, _, right) => Self::Chain(operator, vec![left, right]),
        }
    }

    /// This, for arithmetic in so many `bits`.
    pub fn widened(self, bits: usize) -> Self {
        Self::As(Box::new(self), Integer::Unsigned(bits))
    }

    /// This, as a place in an array.
    pub fn index(self) -> Self {
        match self.integer() {
            Some(Integer::Unsigned(_)) => Self::As(Box::new(self), Integer::Index),
            _ => self,
        }
    }

    /// None for a constant, and for what is no integer.
    pub fn integer(&self) -> Option<Integer> {
        match self {
            Self::Number(_) | Self::Mask(_) | Self::Call(..) => None,
            Self::Chain(Operator::Below | Operator::Both, _) => None,
            Self::Member(_) => Some(Integer::Index),
            Self::Variable(_, integer) | Self::Entry(.., integer) | Self::As(_, integer) => {
                Some(*integer)
            }
            Self::Chain(_, operands) => operands.iter().find_map(Self::integer),
        }
    }

    /// Whether `holds` is true of this or of any part of it.
    pub fn has(&self, holds: fn(&Self) -> bool) -> bool {
        holds(self)
            || match self {
                Self::Entry(_, inner, _) | Self::As(inner, _) => inner.has(holds),
                Self::Chain(_, parts) | Self::Call(_, parts) => {
                    parts.iter().any(|part| part.has(holds))
                }
                _ => false,
            }
    }
}

impl From<usize> for Expression {
    fn from(number: usize) -> Self {
        Self::Number(number)
    }
}

impl From<Bits> for Expression {
    fn from(bits: Bits) -> Self {
        Self::Mask(bits)
    }
}

macro_rules! operators {
    ($($trait:ident $method:ident $operator:ident,)*) => {$(
        impl<Right: Into<Self>> $trait<Right> for Expression {
            type Output = Self;

            fn $method(self, right: Right) -> Self {
                self.then(Operator::$operator, right.into())
            }
        }
    )*};
}

operators! {
    Add add Plus,
    Sub sub Minus,
    Mul mul Times,
    Div div Over,
    BitXor bitxor Xor,
    BitAnd bitand And,
    Shl shl ShiftUp,
    Shr shr ShiftDown,
}
