//! The engine and the commands that run on it, beside the generated C.

mod calls;
mod files;
mod pipes;

use std::time::Duration;

use anyhow::{Result, ensure};
use polycode_codegen::options::Preset;
use polycode_runtime::vector;

use crate::host::level_name;

const PARTS: [&str; 4] = ["calls", "files", "lines", "start"];

pub fn run(filters: &[String], level: Option<u8>, all: bool, budget: Duration) -> Result<()> {
    let (parts, words): (Vec<&String>, Vec<&String>) = filters
        .iter()
        .partition(|word| PARTS.contains(&word.as_str()));
    let wants = |part: &str| parts.is_empty() || parts.iter().any(|word| *word == part);
    let names = Preset::fixed().map(|preset| preset.name);
    let presets: Vec<&str> = names
        .filter(|name| words.is_empty() || words.iter().any(|word| name.contains(*word)))
        .collect();
    ensure!(!presets.is_empty(), "no preset has such a name");
    if wants("calls") {
        vector::limit(level.unwrap_or(u8::MAX));
        ensure!(
            level.is_none_or(|level| level == vector::level()),
            "this processor lacks that level"
        );
        println!(
            "\nNanoseconds a block, with {}.",
            level_name(vector::level())
        );
        calls::run(&presets, vector::level(), all, budget / 10)?;
    }
    if wants("files") {
        files::run()?;
    }
    if wants("lines") {
        pipes::lines()?;
    }
    if wants("start") {
        pipes::start(&presets)?;
    }
    Ok(())
}
