//! The codes of standards, by name. The entries are in `catalogue.txt`.

mod overrides;
#[cfg(test)]
mod tests;

use std::sync::LazyLock;

use super::suggest::{closest, letters};
use super::text::excerpt;
use super::{Key, OptionError, RawOptions, Value};

/// One entry of the catalogue.
#[derive(Clone, Debug, Default)]
pub struct Preset {
    /// The value of the `preset` option.
    pub name: &'static str,
    /// The field in which it is used.
    pub group: &'static str,
    /// What the code is, in a line.
    pub title: &'static str,
    /// The document that defines it.
    pub standard: &'static str,
    /// What the wire format needs beyond the code; empty if nothing.
    pub note: &'static str,
    /// A field that its layout skips, and that no constant can fill; empty if none.
    pub unfilled: &'static str,
    /// The bytes of a shorter packet that the format also has; empty if none.
    pub shorter: &'static str,
    /// The check value, as `OPERATION INPUT OUTPUT`; the catalogue explains the notation.
    pub check: &'static str,
    /// Where the check value comes from.
    pub origin: &'static str,
    /// The preset whose options come before its own; empty if none.
    pub code: &'static str,
    options: &'static str,
    layout: &'static str,
}

static CATALOGUE: LazyLock<Vec<Preset>> = LazyLock::new(|| read(include_str!("catalogue.txt")));

impl Preset {
    /// The whole catalogue.
    pub fn all() -> &'static [Preset] {
        &CATALOGUE
    }

    /// Looks a preset up, whatever the case and punctuation of `name`.
    pub fn find(name: &str) -> Result<&'static Preset, OptionError> {
        let wanted = letters(name);
        let exact = Self::all().iter().find(|preset| preset.name == name);
        let loose = || {
            Self::all()
                .iter()
                .find(|preset| letters(preset.name) == wanted)
        };
        exact.or_else(loose).ok_or_else(|| {
            let help = match closest(name, Self::all().iter().map(|preset| preset.name)) {
                Some(meant) => {
                    format!("did you mean \"{meant}\"? `polycode list presets` prints them all")
                }
                None => "`polycode list presets` prints them all".to_owned(),
            };
            OptionError::new(
                Key::Preset,
                format!("unknown preset `{}`", excerpt(name)),
                help,
            )
        })
    }

    /// Whether it describes a whole packet, not a code alone.
    pub fn is_packet(&self) -> bool {
        !self.layout.is_empty() && !self.is_flexible()
    }

    /// Whether it describes a flexible code.
    pub fn is_flexible(&self) -> bool {
        ["max_parity=", "prime=", "parity_at="]
            .iter()
            .any(|option| self.options.contains(option))
    }

    /// Whether it describes a convolutional code.
    pub fn is_convolutional(&self) -> bool {
        self.options.contains("taps=")
    }

    /// The presets of one block code with one length.
    pub fn fixed() -> impl Iterator<Item = &'static Preset> + Clone {
        Self::all()
            .iter()
            .filter(|preset| !preset.is_flexible() && !preset.is_convolutional())
    }

    /// The options that the preset stands for.
    pub fn options(&self) -> RawOptions {
        let code = Self::all().iter().find(|preset| preset.name == self.code);
        self.add_to(code.map_or_else(RawOptions::new, Preset::options))
    }

    /// Its options, less those of its `code`.
    pub fn own_options(&self) -> RawOptions {
        self.add_to(RawOptions::new())
    }

    fn add_to(&self, mut options: RawOptions) -> RawOptions {
        let pairs = self.options.split_whitespace().map(|option| {
            option
                .split_once('=')
                .expect("the catalogue writes name=value")
        });
        for (name, text) in
            pairs.chain((!self.layout.is_empty()).then_some(("layout", self.layout)))
        {
            options
                .set(name, value(name, text))
                .expect("the catalogue names each option once");
        }
        options
    }
}

fn value(name: &str, text: &str) -> Value {
    let entries = text.split(',');
    match text {
        "true" => Value::Bool(true),
        _ if name.ends_with("matrix") || name == "puncture" => {
            Value::List(entries.map(|row| Value::Text(row.to_owned())).collect())
        }
        _ if name != "layout" && text.contains(',') => {
            Value::List(entries.map(|entry| value(name, entry)).collect())
        }
        _ if text.parse::<i64>().is_ok() => Value::Integer(text.to_owned()),
        _ => Value::Text(text.to_owned()),
    }
}

/// The catalogue is part of the source and a test reads all of it, so a flaw in it is a bug.
fn read(catalogue: &'static str) -> Vec<Preset> {
    let mut presets: Vec<Preset> = Vec::new();
    let mut group = "";
    for line in catalogue.lines() {
        group = line.strip_prefix("## ").unwrap_or(group);
        if line.is_empty() || line.starts_with('#') {
            continue;
        }
        if let Some(name) = line
            .strip_prefix('[')
            .and_then(|rest| rest.strip_suffix(']'))
        {
            presets.push(Preset {
                name,
                group,
                ..Preset::default()
            });
            continue;
        }
        let preset = presets.last_mut().expect("an entry opens with its name");
        match line.split_once(": ") {
            Some(("title", text)) => preset.title = text,
            Some(("standard", text)) => preset.standard = text,
            Some(("options", text)) => preset.options = text,
            Some(("code", text)) => preset.code = text,
            Some(("layout", text)) => preset.layout = text,
            Some(("check", text)) => preset.check = text,
            Some(("origin", text)) => preset.origin = text,
            Some(("unfilled", text)) => preset.unfilled = text,
            Some(("shorter", text)) => preset.shorter = text,
            Some(("note", text)) => preset.note = text,
            _ => panic!("the catalogue has a stray line: {line}"),
        }
    }
    presets
}
