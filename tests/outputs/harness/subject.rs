//! A code or a field under test, with its plain model.

use polycode_codegen::algebra::Field;
use polycode_codegen::analysis::{Codec, Trellis};
use polycode_codegen::code::{FlexibleCode, field_of};
use polycode_codegen::options::{OptionError, RawOptions, Value};
use polycode_codegen::plan::{Language, Plan};

use super::Call;

#[derive(Clone)]
pub enum Model {
    Code(Box<Codec>),
    Flexible(FlexibleCode),
    Convolutional(Trellis),
    Field(Field),
}

#[derive(Clone)]
pub struct Subject {
    pub options: RawOptions,
    pub model: Model,
    pub calls: Vec<Call>,
}

impl Subject {
    pub fn new(options: RawOptions) -> Result<Self, OptionError> {
        let resolved = options.resolve()?;
        let model = if resolved.describes_field() {
            Model::Field(field_of(&resolved)?)
        } else if resolved.is_convolutional() {
            Model::Convolutional(Trellis::new(&resolved)?)
        } else if resolved.flexible_by().is_some() {
            Model::Flexible(FlexibleCode::new(&resolved)?)
        } else {
            Model::Code(Box::new(Codec::new(&resolved)?))
        };
        Ok(Self {
            options,
            model,
            calls: Vec::new(),
        })
    }

    /// Reads options written as `g=0xb n=8 extended`. In a layout, `+` stands for a space.
    pub fn try_parse(text: &str) -> Result<Self, OptionError> {
        Self::new(Self::read(RawOptions::new(), text)?)
    }

    /// The same code, with more options that leave its answers alone.
    pub fn with(&self, text: &str) -> Self {
        Self {
            options: Self::read(self.options.clone(), text).unwrap(),
            ..self.clone()
        }
    }

    fn read(mut options: RawOptions, text: &str) -> Result<RawOptions, OptionError> {
        for word in text.split_whitespace() {
            let (key, text) = word.split_once('=').unwrap_or((word, "true"));
            let value = if key.ends_with("matrix") || key == "puncture" {
                Value::List(text.split(',').map(|row| Value::Text(row.into())).collect())
            } else if key == "layout" {
                Value::Text(text.replace('+', " "))
            } else if let Ok(switch) = text.parse() {
                Value::Bool(switch)
            } else if text.parse::<u32>().is_ok() {
                Value::Integer(text.into())
            } else {
                Value::Text(text.into())
            };
            options.set(key, value)?;
        }
        Ok(options)
    }

    pub fn parse(text: &str) -> Self {
        Self::try_parse(text).unwrap_or_else(|error| panic!("{text}: {error}"))
    }

    pub fn codec(&self) -> &Codec {
        match &self.model {
            Model::Code(codec) => codec,
            _ => panic!("{} is no block code of one size", self.options.to_flags()),
        }
    }

    pub fn trellis(&self) -> &Trellis {
        match &self.model {
            Model::Convolutional(trellis) => trellis,
            _ => panic!("{} is not convolutional", self.options.to_flags()),
        }
    }

    pub fn plan(&self) -> Plan {
        self.plan_in(Language::Rust).unwrap()
    }

    pub fn plan_in(&self, language: Language) -> Result<Plan, OptionError> {
        let output = self.options.resolve().unwrap().output;
        match &self.model {
            Model::Code(codec) => Plan::new(codec, &output, language),
            Model::Flexible(code) => Plan::for_flexible(code, &output, language),
            Model::Convolutional(trellis) => Plan::for_convolutional(trellis, &output, language),
            Model::Field(field) => Plan::for_field(field, &output, language),
        }
    }

    pub fn has_vector_code(&self) -> bool {
        self.plan().has_vector_code()
    }

    pub fn is_field(&self) -> bool {
        matches!(self.model, Model::Field(_))
    }
}
