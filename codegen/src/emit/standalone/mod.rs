//! Standalone files, in either language.

mod banner;
mod c;
mod runtime;
mod rust;
mod unit;

pub use banner::without_version;
pub use unit::{File, Unit};

use super::templates::Templates;
use crate::plan::Language;
use std::path::Path;

/// The files of every unit. `folder` holds templates that replace the built-in ones of the same name.
pub fn files(
    units: &[Unit],
    language: Language,
    folder: Option<&Path>,
) -> Result<Vec<File>, String> {
    files_from(units, language, &Templates::load(language, folder)?)
}

pub(super) fn files_from(
    units: &[Unit],
    language: Language,
    templates: &Templates,
) -> Result<Vec<File>, String> {
    let mut files = Vec::new();
    for index in 0..units.len() {
        match language {
            Language::C => files.extend(c::files(units, index, templates)?),
            Language::Rust => files.push(rust::file(units, index, templates)?),
        }
    }
    Ok(files)
}
