//! Convolutional codes: their speed beside other decoders, and their loss beside an exact one.

mod link;
mod loss;
mod speed;

use std::time::Duration;

use anyhow::Result;
use polycode_runtime::vector;

use crate::host;

pub fn run(filters: &[String], level: u8, budget: Duration, runs: u32) -> Result<()> {
    vector::limit(level);
    let wants = |part: &str| filters.is_empty() || filters.iter().any(|word| word == part);
    if wants("speed") {
        println!("\nWith {}.", host::level_name(level));
        speed::run(level, budget, runs)?;
    }
    if wants("loss") {
        loss::run(level)?;
    }
    Ok(())
}
