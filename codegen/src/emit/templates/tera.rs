//! The templates under Tera, built in or replaced from a folder.

use super::Variables;
use super::built_in::{C, RUST};
use super::check::Checker;
use super::shorthand::expand;
use crate::emit::syntax::break_lines;
use crate::options::closest;
use crate::plan::{Language, Names};
use std::cell::RefCell;
use std::collections::BTreeMap;
use std::error::Error;
use std::path::{Path, PathBuf};
use tera::{Context, Tera};

/// The most folders in the name of a template.
const DEPTH: usize = 3;

pub struct Templates {
    tera: Tera,
    /// Empty for the built-in ones alone, whose names a test checks.
    pub(super) sources: Vec<(&'static str, String)>,
    /// Those that were rendered, with the names that they were checked against.
    pub(super) checked: RefCell<BTreeMap<&'static str, Names>>,
}

impl Templates {
    /// `folder` may hold any of the templates, as `c/source.c.tera` or just `source.c.tera`.
    pub fn load(language: Language, folder: Option<&Path>) -> Result<Self, String> {
        let (wanted, others) = match language {
            Language::C => (C, RUST),
            Language::Rust => (RUST, C),
        };
        let replacement = |name| folder.map_or(Ok(None), |folder| replacement(folder, name));
        folder.map_or(Ok(()), refuse_unknown)?;
        let mut sources = Vec::new();
        let mut replaced = others.iter().any(|(name, _)| replacement(name) != Ok(None));
        for &(name, built_in) in wanted {
            let replacement = replacement(name)?;
            replaced |= replacement.is_some();
            let text = replacement.as_deref().unwrap_or(built_in);
            sources.push((name, expand(text, language == Language::C)));
        }
        if let Some(folder) = folder.filter(|_| !replaced) {
            return Err(format!(
                "{} holds no template: name its files as the built-in ones are, such as \
                 c/header.h.tera, c/source.c.tera or rust/file.rs.tera",
                folder.display()
            ));
        }
        let mut tera = Tera::new();
        tera.add_raw_templates(sources.iter().map(|(name, text)| (name, text)))
            .map_err(|error| explain(&error))?;
        sources.retain(|_| folder.is_some());
        Ok(Self {
            tera,
            sources,
            checked: RefCell::default(),
        })
    }

    pub(crate) fn render(
        &self,
        name: &'static str,
        variables: &Variables,
    ) -> Result<String, String> {
        if !self.sources.is_empty() && !self.checked.borrow().contains_key(name) {
            let names = variables.names();
            Checker::run(&self.sources, name, &names)
                .map_err(|fault| format!("a template is at fault: {fault}"))?;
            self.checked.borrow_mut().insert(name, names);
        }
        let context = &Context::from_serialize(&variables.values).expect("a record is a map");
        self.tera
            .render(name, context)
            .map(break_lines)
            .map_err(|error| explain(&error))
    }
}

/// The files that may stand for a template: with its language's folder, and without.
fn file_names(name: &str) -> [String; 2] {
    let short = name.split_once('/').map_or(name, |(_, rest)| rest);
    [name, short].map(|name| format!("{name}.tera"))
}

/// A template under a misspelt name would replace nothing.
fn refuse_unknown(folder: &Path) -> Result<(), String> {
    let known: Vec<String> = C
        .iter()
        .chain(RUST)
        .flat_map(|(name, _)| file_names(name))
        .collect();
    let mut paths = templates_in(folder, DEPTH).into_iter();
    let Some(path) = paths.find(|path| !known.iter().any(|name| folder.join(name) == *path)) else {
        return Ok(());
    };
    let name = path.strip_prefix(folder).unwrap_or(&path).to_string_lossy();
    let help = match closest(&name, known.iter().map(String::as_str)) {
        Some(meant) => format!("did you mean {meant}?"),
        None => "name it as a built-in one is, such as c/header.h.tera, or move it away".into(),
    };
    Err(format!(
        "{} replaces no template\nhelp: {help}",
        path.display()
    ))
}

/// The files that end in `.tera`, down to `depth` folders below. Hidden ones are passed over.
fn templates_in(folder: &Path, depth: usize) -> Vec<PathBuf> {
    let entries = folder.read_dir().into_iter().flatten().flatten();
    let shown = entries.filter(|entry| !entry.file_name().as_encoded_bytes().starts_with(b"."));
    let mut paths = Vec::new();
    for path in shown.map(|entry| entry.path()) {
        match path.is_dir() {
            true if depth > 0 => paths.extend(templates_in(&path, depth - 1)),
            false if path.extension().is_some_and(|end| end == "tera") => paths.push(path),
            _ => {}
        }
    }
    paths.sort();
    paths
}

fn replacement(folder: &Path, name: &str) -> Result<Option<String>, String> {
    let paths = file_names(name).map(|name| folder.join(name));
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
