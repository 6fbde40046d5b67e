//! What a plan is made for.

use super::language::Language;
use super::whole::Plan;
use crate::algebra::Field;
use crate::analysis::{Codec, Trellis};
use crate::code::{Code, FlexibleCode};
use crate::options::{OptionError, Options, Output};

/// A code of any kind, or a field alone.
#[derive(Clone)]
#[expect(clippy::large_enum_variant, reason = "a run holds only a few")]
pub enum Subject {
    Code(Codec),
    Flexible(FlexibleCode),
    Convolutional(Trellis),
    Field(Field),
}

impl Subject {
    /// The code that `options` describe.
    pub fn of_code(options: &Options) -> Result<Self, OptionError> {
        match options.flexible_by() {
            _ if options.is_convolutional() => Trellis::new(options).map(Self::Convolutional),
            Some(_) => FlexibleCode::new(options).map(Self::Flexible),
            None => Codec::new(options).map(Self::Code),
        }
    }

    /// Its code, unless that is flexible or convolutional.
    pub fn code(&self) -> Option<&Code> {
        match self {
            Self::Code(codec) => Some(&codec.code),
            Self::Flexible(_) | Self::Convolutional(_) | Self::Field(_) => None,
        }
    }

    /// Its field, if it has one.
    pub fn field(&self) -> Option<&Field> {
        match self {
            Self::Code(codec) => codec.roots.as_ref().map(|roots| &roots.field),
            Self::Flexible(code) => Some(&code.roots.field),
            Self::Convolutional(_) => None,
            Self::Field(field) => Some(field),
        }
    }

    pub fn plan(&self, output: &Output, language: Language) -> Result<Plan, OptionError> {
        match self {
            Self::Code(codec) => Plan::new(codec, output, language),
            Self::Flexible(code) => Plan::for_flexible(code, output, language),
            Self::Convolutional(trellis) => Plan::for_convolutional(trellis, output, language),
            Self::Field(field) => Plan::for_field(field, output, language),
        }
    }
}
