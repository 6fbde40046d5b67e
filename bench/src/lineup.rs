//! Which rows are run, and the codecs that take part in each.

use anyhow::{Result, ensure};

use crate::libraries::{Codec, Libraries};
use crate::workloads::{Operation, WORKLOADS, Workload};

/// A workload's chosen operations and its codecs.
pub struct Lineup {
    pub workload: &'static Workload,
    pub operations: Vec<Operation>,
    pub peer: Codec,
    pub levels: Vec<Entrants>,
}

/// polycode at one instruction-set level.
pub struct Entrants {
    pub level: u8,
    pub rust: Codec,
    pub c: Option<Codec>,
}

/// Builds all that `filters` and `levels` ask for, so that nothing compiles once timing starts.
pub fn prepare(filters: &[String], levels: &[u8]) -> Result<Vec<Lineup>> {
    let chosen = select(filters)?;
    let libraries = &Libraries::open()?;
    let top = libraries.top_level();
    ensure!(
        levels.iter().all(|&level| level <= top),
        "this processor has no level above {top}"
    );
    let levels: Vec<u8> = (0..=top)
        .rev()
        .filter(|level| levels.is_empty() || levels.contains(level))
        .collect();
    let lineup = |(workload, operations)| {
        let entrants = |level| {
            let (rust, c) = (
                libraries.rust(workload, level)?,
                libraries.c(workload, level)?,
            );
            Ok(Entrants { level, rust, c })
        };
        let levels = std::thread::scope(|scope| {
            let builds: Vec<_> = levels
                .iter()
                .map(|&level| scope.spawn(move || entrants(level)))
                .collect();
            builds
                .into_iter()
                .map(|build| build.join().expect("a build panicked"))
                .collect::<Result<_>>()
        })?;
        Ok(Lineup {
            workload,
            operations,
            peer: libraries.peer(workload)?,
            levels,
        })
    };
    chosen.into_iter().map(lineup).collect()
}

/// The rows that match one of the filters that name workloads and one of those that name operations.
fn select(filters: &[String]) -> Result<Vec<(&'static Workload, Vec<Operation>)>> {
    let kind = |operation| match operation {
        Operation::Encode => "encode",
        Operation::Decode(0) => "clean",
        Operation::Decode(_) => "errors",
    };
    let filters = filters.iter().map(|filter| filter.to_lowercase());
    let (kinds, names): (Vec<_>, Vec<_>) =
        filters.partition(|filter| ["encode", "clean", "errors"].contains(&&**filter));
    let all: Vec<_> = WORKLOADS.iter().map(|workload| workload.name).collect();
    for name in &names {
        ensure!(
            all.iter().any(|known| known.eq_ignore_ascii_case(name)),
            "`{name}` is no filter; choose from {}, encode, clean and errors",
            all.join(", ")
        );
    }
    let allows = |filters: &[String], word: &str| {
        filters.is_empty() || filters.contains(&word.to_lowercase())
    };
    let mut chosen = Vec::new();
    for workload in WORKLOADS
        .iter()
        .filter(|workload| allows(&names, workload.name))
    {
        let operations = workload.rows.iter().map(|row| row.0);
        let operations: Vec<_> = operations
            .filter(|&operation| allows(&kinds, kind(operation)))
            .collect();
        if !operations.is_empty() {
            chosen.push((workload, operations));
        }
    }
    ensure!(!chosen.is_empty(), "those workloads have no such operation");
    Ok(chosen)
}
