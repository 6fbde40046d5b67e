//! The Tera templates, built in or replaced from a folder.
//!
//! In a C template `$word` is short for the name and `_word`, `$WORD` for the same in capitals,
//! and `$$word` for the name, the instruction-set level and `_word`. A line that holds only a
//! `{% … %}` tag or a comment leaves no line behind.

use std::error::Error;
use std::path::Path;
use tera::{Context, Tera};

macro_rules! built_in {
    ($($name:literal,)*) => { &[$(($name, include_str!(concat!("../../templates/", $name, ".tera"))),)*] };
}

const BUILT_IN: &[(&str, &str)] = built_in![
    "c/banner",
    "c/bch.c",
    "c/block.c",
    "c/blocks.c",
    "c/body.c",
    "c/closed_form.c",
    "c/compiler.c",
    "c/divider.c",
    "c/errors.c",
    "c/field.c",
    "c/frame.c",
    "c/functions.c",
    "c/header.h",
    "c/header/binary.h",
    "c/header/blocks.h",
    "c/header/field.h",
    "c/information_sets.c",
    "c/limbs.c",
    "c/locator.c",
    "c/lookup.c",
    "c/matrix.c",
    "c/reed_solomon.c",
    "c/roots.c",
    "c/self_test.c",
    "c/source.c",
    "c/state",
    "c/subsets.c",
    "c/trace.c",
    "c/trap.c",
    "c/vector/avx2.c",
    "c/vector/avx512.c",
    "c/vector/chien.c",
    "c/vector/collect.c",
    "c/vector/combine.c",
    "c/vector/detect.c",
    "c/vector/dot.c",
    "c/vector/fold.c",
    "c/vector/kernels.c",
    "c/vector/key_equation.c",
    "c/vector/neon.c",
    "c/vector/slices.c",
    "c/wire.c",
    "c/words.c",
    "rust/file.rs",
];

pub struct Templates(Tera);

impl Templates {
    /// `folder` may hold any of the templates, as `c/source.c.tera` or just `source.c.tera`.
    pub fn load(folder: Option<&Path>) -> Result<Self, String> {
        let mut sources = Vec::new();
        let mut replaced = false;
        for &(name, built_in) in BUILT_IN {
            let replacement = folder
                .map(|folder| replacement(folder, name))
                .transpose()?
                .flatten();
            replaced |= replacement.is_some();
            let text = replacement.as_deref().unwrap_or(built_in);
            sources.push((name, expand(text, name.starts_with("c/"))));
        }
        if let Some(folder) = folder.filter(|_| !replaced) {
            return Err(format!(
                "{} holds no template: name its files as the built-in ones are, such as \
                 c/header.h.tera, c/source.c.tera or rust/file.rs.tera",
                folder.display()
            ));
        }
        let mut tera = Tera::new();
        tera.add_raw_templates(sources)
            .map_err(|error| explain(&error))?;
        Ok(Self(tera))
    }

    pub fn render(&self, name: &str, context: &Context) -> Result<String, String> {
        self.0
            .render(name, context)
            .map_err(|error| explain(&error))
    }
}

fn replacement(folder: &Path, name: &str) -> Result<Option<String>, String> {
    let short = name.split_once('/').map_or(name, |(_, rest)| rest);
    let paths = [name, short].map(|name| folder.join(format!("{name}.tera")));
    let read = |path: &Path| match std::fs::read(path) {
        Ok(bytes) => Ok(crate::options::decode_text(&bytes)),
        Err(error) => Err(format!("cannot read {}: {error}", path.display())),
    };
    paths
        .iter()
        .find(|path| path.exists())
        .map(|path| read(path))
        .transpose()
}

fn explain(error: &dyn Error) -> String {
    let causes: Vec<String> = std::iter::successors(Some(error), |&error| error.source())
        .map(ToString::to_string)
        .collect();
    format!("a template is at fault: {}", causes.join(": "))
}

/// Spells out the shorthand of this module's description.
fn expand(text: &str, prefixes: bool) -> String {
    let mut expanded = String::new();
    for line in text.split_inclusive('\n') {
        let bare = line.trim();
        let alone = |open, close| {
            bare.starts_with(open) && bare.ends_with(close) && bare.matches(open).count() == 1
        };
        if alone("{%", "%}") || alone("{#", "#}") {
            // The line break moves inside the tag, so that errors keep their line numbers.
            let (tag, close) = bare.split_at(bare.len() - 2);
            expanded.extend([tag, "\n", close]);
            continue;
        }
        let mut rest = line;
        while let Some((before, after)) = rest.split_once('$').filter(|_| prefixes) {
            let word = after.strip_prefix('$').unwrap_or(after);
            let prefix = match word.chars().next() {
                Some('a'..='z') if word.len() < after.len() => "{{ name }}_v{{ level }}_",
                Some('a'..='z' | '{') => "{{ name }}_",
                Some('A'..='Z') if word.len() < after.len() => "{{ NAME }}_V{{ level }}_",
                Some('A'..='Z') => "{{ NAME }}_",
                _ => "$",
            };
            expanded.extend([before, prefix]);
            rest = word;
        }
        expanded.push_str(rest);
    }
    expanded
}
