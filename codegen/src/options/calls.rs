//! The calls of the generated interface, and sets of them.

use std::fmt;
use std::ops::BitOr;

use super::text::excerpt;
use super::{OptionError, Value};

/// A set of calls.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Calls(u64);

macro_rules! calls {
    ($($bit:literal $constant:ident $name:literal,)*) => {
        impl Calls {
            $(
                #[doc = concat!("`", $name, "` alone.")]
                pub const $constant: Self = Self(1 << $bit);
            )*

            /// Each call, under its name in the option `calls`.
            pub const NAMED: &[(&str, Self)] = &[$(($name, Self::$constant)),*];
        }
    };
}

calls! {
    0 ENCODE "encode",
    1 DECODE "decode",
    2 TRY_ENCODE "try_encode",
    3 SYNDROME "syndrome",
    4 ENCODE_SLICE "encode_slice",
    5 DECODE_SLICE "decode_slice",
    6 PARITY "parity",
    7 CORRECT "correct",
    8 CORRECT_WITH_ERASURES "correct_with_erasures",
    9 ENCODE_FRAME "encode_frame",
    10 DECODE_FRAME "decode_frame",
    11 SYNDROMES "syndromes",
    12 ENCODER "encoder",
    13 DECODER "decoder",
    14 FIELD "field",
    15 PROTECT "protect",
    16 REPAIR "repair",
    17 REPAIR_EACH "repair_each",
    18 REPAIR_WITH_ERASURES "repair_with_erasures",
    19 EXTRACT "extract",
    20 DECODE_SOFT "decode_soft",
    21 CORRECT_WITHIN "correct_within",
    22 SHAPE "shape",
    23 PROTECT_AS "protect_as",
    24 REPAIR_AS "repair_as",
    25 EXTRACT_AS "extract_as",
    26 ENCODE_BITS "encode_bits",
    27 DECODE_BITS "decode_bits",
    28 DECODE_SOFT_BITS "decode_soft_bits",
    29 SELF_TEST "self_test",
}

impl Calls {
    /// No call.
    pub(crate) const NONE: Self = Self(0);
    /// Every call.
    pub const ALL: Self = Self((1 << Self::NAMED.len()) - 1);
    /// The calls on integers.
    pub const WORDS: Self = Self(0b11_1111);
    /// The calls on packets, and those of them that repair.
    pub const PACKETS: Self = Self(0b1_1111 << 15);
    pub const REPAIRS: Self = Self(0b111 << 16);
    /// The calls that take a shape.
    pub const SHAPED: Self = Self(0b111 << 23);
    /// The calls that decode a frame of a convolutional code.
    pub const BIT_DECODERS: Self = Self(0b11 << 27);

    /// Whether the two sets have a call in common.
    pub fn meets(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }

    /// Whether every call of `other` is here.
    pub fn covers(self, other: Self) -> bool {
        other.without(self) == Self::NONE
    }

    /// These calls, less those of `other`.
    #[must_use]
    pub fn without(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }

    /// These calls if `condition` holds, and otherwise none.
    #[must_use]
    pub(crate) fn when(self, condition: bool) -> Self {
        if condition { self } else { Self::NONE }
    }

    /// The names of these calls.
    pub fn names(self) -> impl Iterator<Item = &'static str> {
        let here = Self::NAMED
            .iter()
            .filter(move |(_, call)| self.meets(*call));
        here.map(|&(name, _)| name)
    }

    /// Reads a list, or names with commas or spaces between them.
    pub(super) fn parse(value: &Value) -> Result<Self, OptionError> {
        let text = value.text();
        let names = text.split(|c: char| c.is_whitespace() || ",;[]\"'".contains(c));
        let mut calls = Self::NONE;
        for name in names.filter(|name| !name.is_empty()) {
            // Rust has this name for it under `max_parity`.
            let name = if name == "parity_into" {
                "parity"
            } else {
                name
            };
            calls = calls | Value::Text(name.into()).choice(Self::NAMED)?;
        }
        if calls.without(Self::SELF_TEST) == Self::NONE {
            return Err(OptionError::new(
                None,
                format!("`{}` names no call to generate", excerpt(&text)),
                "list some, such as encode and decode, or leave `calls` out for all",
            ));
        }
        Ok(calls)
    }

    pub(super) fn to_value(self) -> Value {
        Value::List(self.names().map(|name| Value::Text(name.into())).collect())
    }
}

impl BitOr for Calls {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl fmt::Display for Calls {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.names().collect::<Vec<_>>().join(", "))
    }
}
