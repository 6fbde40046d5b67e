//! Options as the attribute and as JSON have them.

use crate::options::{Key, RawOptions, Value};
use serde_json::json;

pub fn attribute(raw: &RawOptions) -> String {
    format!(
        "#[polycode::polynomial_code({})]",
        raw.without_idle_order().to_attribute()
    )
}

pub fn options(raw: &RawOptions) -> serde_json::Value {
    let entry = |(key, value): (Key, &Value)| (key.name(), as_json(value));
    raw.iter().map(entry).collect()
}

/// An option's value as a manifest would hold it.
fn as_json(value: &Value) -> serde_json::Value {
    match value {
        Value::Text(text) => json!(text),
        Value::Integer(digits) => digits
            .parse::<i64>()
            .map_or_else(|_| json!(digits), |number| json!(number)),
        Value::Bool(value) => json!(value),
        Value::List(items) => items.iter().map(as_json).collect(),
    }
}
