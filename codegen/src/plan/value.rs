//! A plan as the templates see it: numbers, text, lists and records.

use std::collections::BTreeMap;

use super::expression::Expression;
use super::table::Bits;

/// What a template's variable holds.
#[derive(Clone, Debug, Default, PartialEq)]
pub enum Value {
    #[default]
    None,
    Bool(bool),
    Number(i64),
    Text(String),
    List(Vec<Value>),
    Record(Record),
}

/// Values by name.
pub type Record = BTreeMap<&'static str, Value>;

/// The fields that a value may have, and theirs in turn. A list has those of its items.
#[derive(Clone, Debug, Default)]
pub struct Names(pub BTreeMap<&'static str, Names>);

impl Names {
    /// Those of a value that is either this or `other`.
    pub fn or(mut self, other: Self) -> Self {
        for (name, inner) in other.0 {
            let known = self.0.remove(name).unwrap_or_default();
            self.0.insert(name, known.or(inner));
        }
        self
    }
}

/// Writes an expression in the template's language.
pub type Printer<'a> = &'a dyn Fn(&Expression) -> String;

/// Something that templates may read.
pub trait ToValue {
    fn to_value(&self, printer: Printer) -> Value;

    /// Those of any value of the type, so that a template can be checked in the branches that this plan does not take.
    fn names() -> Names {
        Names::default()
    }
}

/// Declares structs whose fields the templates see under the same names.
macro_rules! records {
    ($($(#[$outer:meta])* pub struct $name:ident { $($(#[$inner:meta])* pub $field:ident: $type:ty,)* })*) => {$(
        $(#[$outer])*
        #[derive(Debug)]
        pub struct $name {
            $($(#[$inner])* pub $field: $type,)*
        }

        #[allow(clippy::useless_vec)]
        impl $crate::plan::ToValue for $name {
            fn to_value(&self, printer: $crate::plan::Printer) -> $crate::plan::Value {
                // In an array, each number of fields would have an iterator of its own to compile.
                let fields = vec![$((stringify!($field), $crate::plan::ToValue::to_value(&self.$field, printer))),*];
                $crate::plan::Value::Record(fields.into_iter().collect())
            }

            // Inline, so that the macro, which checks no names, does not compile it.
            #[inline]
            fn names() -> $crate::plan::Names {
                let fields = vec![$((stringify!($field), <$type as $crate::plan::ToValue>::names())),*];
                $crate::plan::Names(fields.into_iter().collect())
            }
        }
    )*};
}
pub(crate) use records;

impl ToValue for bool {
    fn to_value(&self, _: Printer) -> Value {
        Value::Bool(*self)
    }
}

impl ToValue for usize {
    fn to_value(&self, _: Printer) -> Value {
        Value::Number(*self as i64)
    }
}

impl ToValue for u16 {
    fn to_value(&self, _: Printer) -> Value {
        Value::Number((*self).into())
    }
}

impl ToValue for Bits {
    fn to_value(&self, _: Printer) -> Value {
        Value::Text(format!("{:#x}", self.0))
    }
}

impl ToValue for Expression {
    fn to_value(&self, printer: Printer) -> Value {
        Value::Text(printer(self))
    }
}

impl ToValue for str {
    fn to_value(&self, _: Printer) -> Value {
        Value::Text(self.into())
    }
}

impl ToValue for String {
    fn to_value(&self, _: Printer) -> Value {
        Value::Text(self.clone())
    }
}

impl<T: ToValue + ?Sized> ToValue for &T {
    fn to_value(&self, printer: Printer) -> Value {
        T::to_value(self, printer)
    }

    fn names() -> Names {
        T::names()
    }
}

impl<T: ToValue> ToValue for Option<T> {
    fn to_value(&self, printer: Printer) -> Value {
        self.as_ref()
            .map_or(Value::None, |value| value.to_value(printer))
    }

    fn names() -> Names {
        T::names()
    }
}

impl<T: ToValue> ToValue for Vec<T> {
    fn to_value(&self, printer: Printer) -> Value {
        Value::List(self.iter().map(|item| item.to_value(printer)).collect())
    }

    fn names() -> Names {
        T::names()
    }
}

#[cfg(feature = "generate")]
impl serde::Serialize for Value {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::None => serializer.serialize_none(),
            Self::Bool(value) => value.serialize(serializer),
            Self::Number(value) => value.serialize(serializer),
            Self::Text(value) => value.serialize(serializer),
            Self::List(value) => value.serialize(serializer),
            Self::Record(value) => value.serialize(serializer),
        }
    }
}
