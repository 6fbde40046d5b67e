//! The templates under Tera, built in or replaced from a folder.

use super::built_in::{C, RUST, expand};
use crate::plan::{Language, Record};
use std::error::Error;
use std::path::Path;
use tera::{Context, Tera};

pub struct Templates(Tera);

impl Templates {
    /// `folder` may hold any of the templates, as `c/source.c.tera` or just `source.c.tera`.
    pub fn load(language: Language, folder: Option<&Path>) -> Result<Self, String> {
        let (wanted, others) = match language {
            Language::C => (C, RUST),
            Language::Rust => (RUST, C),
        };
        let replacement = |name| folder.map_or(Ok(None), |folder| replacement(folder, name));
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
        tera.add_raw_templates(sources)
            .map_err(|error| explain(&error))?;
        Ok(Self(tera))
    }

    pub fn render(&self, name: &str, variables: &Record) -> Result<String, String> {
        let context = &Context::from_serialize(variables).expect("a record is a map");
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
