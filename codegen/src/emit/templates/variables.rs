//! The variables of a template, with the names that it may read in them.

use std::collections::BTreeMap;

use crate::plan::{Expression, Names, Record, ToValue, Value};

pub struct Variables {
    pub values: Record,
    printer: Box<dyn Fn(&Expression) -> String>,
    /// Worked out only for a check, which the macro never makes.
    names: BTreeMap<&'static str, fn() -> Names>,
    records: Vec<fn() -> Names>,
}

impl Variables {
    /// Expressions will be written by `printer`.
    pub fn new(printer: impl Fn(&Expression) -> String + 'static) -> Self {
        Self {
            values: Record::new(),
            printer: Box::new(printer),
            names: BTreeMap::new(),
            records: Vec::new(),
        }
    }

    pub fn insert<T: ToValue + ?Sized>(&mut self, name: &'static str, value: &T) {
        self.values.insert(name, value.to_value(&self.printer));
        self.names.insert(name, T::names);
    }

    /// Makes a variable of each field of a record, which may be missing.
    pub fn extend<T: ToValue>(&mut self, record: &T) {
        if let Value::Record(fields) = record.to_value(&self.printer) {
            self.values.extend(fields);
        }
        self.records.push(T::names);
    }

    #[cfg(feature = "generate")]
    pub fn names(&self) -> Names {
        let single = Names(
            self.names
                .iter()
                .map(|(&name, names)| (name, names()))
                .collect(),
        );
        self.records
            .iter()
            .fold(single, |all, names| all.or(names()))
    }
}

/// Sets variables from values of any type.
macro_rules! set {
    ($variables:expr; $($name:tt = $value:expr),* $(,)?) => {
        $({
            let value = &$value;
            $variables.insert(stringify!($name), value);
        })*
    };
}
pub(in crate::emit) use set;
