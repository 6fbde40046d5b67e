//! The options as the user gave them.

use super::{Key, OptionError, Options, Value};
use crate::algebra::sort_by_key;

/// Options and their unread values, in the order given.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct RawOptions {
    entries: Vec<(Key, Value)>,
}

impl RawOptions {
    /// No options.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds the option called `name`, and tells which that is.
    pub fn set(&mut self, name: &str, value: Value) -> Result<Key, OptionError> {
        let key = Key::named(name)?;
        self.insert(key, value)?;
        Ok(key)
    }

    /// Adds an option, which must not be there already.
    pub fn insert(&mut self, key: Key, value: Value) -> Result<(), OptionError> {
        if self.get(key).is_some() {
            return Err(OptionError::new(
                key,
                "it is given twice",
                "remove one of the two",
            ));
        }
        self.entries.push((key, value));
        Ok(())
    }

    /// The value given for `key`.
    pub fn get(&self, key: Key) -> Option<&Value> {
        self.iter()
            .find(|&(given, _)| given == key)
            .map(|(_, value)| value)
    }

    /// The options in the order given.
    pub fn iter(&self) -> impl Iterator<Item = (Key, &Value)> {
        self.entries.iter().map(|(key, value)| (*key, value))
    }

    /// Whether no option is given.
    pub fn is_empty(&self) -> bool {
        self.entries.is_empty()
    }

    /// The same options, less `key`.
    #[must_use]
    pub fn without(&self, key: Key) -> Self {
        let mut rest = self.clone();
        rest.entries.retain(|&(given, _)| given != key);
        rest
    }

    /// Whether the options would describe another code or field without their `order`.
    pub(crate) fn depends_on_order(&self) -> bool {
        let (Ok(with), Ok(without)) = (self.resolve(), self.without(Key::Order).resolve()) else {
            return true;
        };
        // The order also numbers the rows of a matrix, and the positions of a word.
        let matrix = with.matrix.is_some() || with.check_matrix.is_some() || with.positional;
        let order = with.order;
        order != without.order && (matrix || with != Options { order, ..without })
    }

    /// The same options, less an `order` that generated code would not show.
    #[must_use]
    pub(crate) fn without_idle_order(&self) -> Self {
        if self.depends_on_order() {
            self.clone()
        } else {
            self.without(Key::Order)
        }
    }

    /// Reads the values given, and nothing else.
    pub(super) fn read(&self) -> Result<Options, OptionError> {
        let mut options = Options::default();
        // The order decides how every bit string is read, wherever it stands.
        let order = self.iter().filter(|&(key, _)| key == Key::Order);
        for (key, value) in order.chain(self.iter()) {
            options.read(key, value).map_err(|error| error.at(key))?;
        }
        Ok(options)
    }

    /// The given option to point at for `error`: its own, or else the preset that stood in for it.
    pub fn culprit(&self, error: &OptionError) -> Option<Key> {
        let candidates = error.key.into_iter().flat_map(|key| [key, Key::Preset]);
        candidates.into_iter().find(|&key| self.get(key).is_some())
    }

    /// The same options in one fixed order and spelling. Only a layout and a list of one block need quotes in a shell.
    pub(crate) fn canonical(&self) -> Result<Self, OptionError> {
        let options = self.read()?;
        Ok(Self::written(&options, |key| self.get(key).is_some()))
    }

    fn written(options: &Options, wanted: impl Fn(Key) -> bool) -> Self {
        let mut keys: Vec<Key> = Key::ALL
            .iter()
            .copied()
            .filter(|&key| wanted(key))
            .collect();
        sort_by_key(&mut keys, |&key| !matches!(key, Key::Preset | Key::Family));
        let entries = keys
            .into_iter()
            .filter_map(|key| Some((key, options.write(key)?)));
        Self {
            entries: entries.collect(),
        }
    }

    /// The options as command-line flags, for a shell: `--g 0xb --n 7`.
    pub fn to_flags(&self) -> String {
        let words = self.to_arguments().into_iter().map(|it| shell_word(&it));
        words.collect::<Vec<_>>().join(" ")
    }

    /// The same as a program receives them.
    pub fn to_arguments(&self) -> Vec<String> {
        let flag = |(key, value): (Key, &Value)| match value {
            Value::Bool(true) => vec![key.flag()],
            // Without its brackets, one length would be a count.
            Value::List(rows) if key.is_list() && (key != Key::Blocks || rows.len() > 1) => {
                let rows: Vec<String> = rows.iter().map(Value::text).collect();
                vec![key.flag(), rows.join(",")]
            }
            _ => vec![key.flag(), value.text().to_string()],
        };
        self.iter().flat_map(flag).collect()
    }

    /// The options as the arguments of the attribute: `g = "0xb", n = 7`.
    pub fn to_attribute(&self) -> String {
        let arguments = self.iter().map(|(key, value)| format!("{key} = {value}"));
        arguments.collect::<Vec<_>>().join(", ")
    }
}

impl Options {
    /// Every option that is not at its default, spelt canonically and with the preset written out.
    pub fn to_raw(&self) -> RawOptions {
        let default = Options::default();
        RawOptions::written(self, |key| {
            key != Key::Preset && self.write(key) != default.write(key)
        })
    }
}

/// Quotes `text` for a POSIX shell, if it needs that.
pub fn shell_word(text: &str) -> String {
    let safe = |c: char| c.is_ascii_alphanumeric() || "_-.,/+".contains(c);
    if !text.is_empty() && text.chars().all(safe) {
        return text.to_owned();
    }
    format!("'{}'", text.replace('\'', r"'\''"))
}
