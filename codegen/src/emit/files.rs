//! Standalone files for a list of codes and fields.

use super::templates::Templates;
use super::{c, standalone};
use crate::algebra::Field;
use crate::analysis::Codec;
use crate::options::Output;
use crate::plan::{Plan, Role, Table};
use std::path::PathBuf;

/// The language of standalone files.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Language {
    /// `NAME.h` and `NAME.c`, in C99.
    C,
    /// `NAME.rs`, which needs no crate.
    Rust,
}

/// What a file is generated for.
#[expect(clippy::large_enum_variant, reason = "a run holds only a few")]
pub enum Subject {
    Code(Codec),
    Field(Field),
}

impl Subject {
    pub(super) fn plan(&self, output: &Output) -> Plan {
        match self {
            Self::Code(codec) => Plan::new(codec, output),
            Self::Field(field) => Plan::for_field(field, output),
        }
    }
}

/// One code or field, under its name.
pub struct Unit {
    /// An identifier in both languages.
    pub name: String,
    pub subject: Subject,
    pub output: Output,
    /// The command that makes the files again.
    pub command: String,
}

pub struct Settings {
    pub language: Language,
    /// A folder whose templates replace the built-in ones of the same name.
    pub templates: Option<PathBuf>,
}

pub struct File {
    pub name: String,
    pub text: String,
}

/// A unit with its plan, and the owners of the tables that it shares.
pub(super) struct Planned<'a> {
    pub unit: &'a Unit,
    pub plan: Plan,
    /// For each table of the plan, the index of the unit that defines it, if several read it.
    pub owners: Vec<Option<usize>>,
}

/// The files of every unit. The first unit over a field defines its tables for the later ones.
pub fn files(units: &[Unit], settings: &Settings) -> Result<Vec<File>, String> {
    let templates = Templates::load(settings.templates.as_deref())?;
    let plans: Vec<Plan> = units
        .iter()
        .map(|unit| unit.subject.plan(&unit.output))
        .collect();
    // C has no use for tables that only Rust exports, and its vector tables stay behind their own
    // file's guards.
    let shareable = |table: &Table| {
        table.of_field && (table.role == Role::Portable || settings.language == Language::Rust)
    };
    let owner = |table: &Table| {
        let mut readers =
            (0..plans.len()).filter(|&i| shareable(table) && plans[i].tables.contains(table));
        readers.next().filter(|_| readers.next().is_some())
    };
    let owners: Vec<Vec<_>> = plans
        .iter()
        .map(|plan| plan.tables.iter().map(owner).collect())
        .collect();
    let planned: Vec<Planned> = units
        .iter()
        .zip(plans.into_iter().zip(owners))
        .map(|(unit, (plan, owners))| Planned { unit, plan, owners })
        .collect();

    let mut files = Vec::new();
    for index in 0..planned.len() {
        match settings.language {
            Language::C => files.extend(c::files(&planned, index, &templates)?),
            Language::Rust => files.push(standalone::file(&planned, index, &templates)?),
        }
    }
    Ok(files)
}
