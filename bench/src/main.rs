//! polycode's benchmark. `run` builds the libraries that it loads, and then starts it.

mod barcodes;
mod build_time;
mod engine;
mod host;
mod libraries;
#[cfg(target_arch = "x86_64")]
mod limits;
mod lineup;
mod plot;
mod race;
mod relatives;
mod repair;
mod scaling;
mod soft;
mod spread;
mod subjects;
mod sweep;
mod table;
mod timing;
mod trials;
mod viterbi;
mod work;
mod workloads;

use std::path::PathBuf;
use std::time::Duration;

use anyhow::{Context, Result};
use clap::{Args, Parser, Subcommand};

/// Races polycode against its peers, and prints the results as Markdown.
#[derive(Parser)]
#[command(bin_name = "bench/run", args_conflicts_with_subcommands = true)]
struct Arguments {
    #[command(subcommand)]
    mode: Option<Mode>,
    #[command(flatten)]
    rows: Rows,
    #[command(flatten)]
    runs: Runs,
    /// Also draw the results
    #[arg(long, value_name = "FILE.svg")]
    plot: Option<PathBuf>,
    /// Take fewer samples
    #[arg(long, global = true)]
    quick: bool,
}

#[derive(Args)]
struct Rows {
    /// Only these workloads (W1, Golay, ...) and operations (encode, clean, errors)
    filters: Vec<String>,
    /// Only these instruction-set levels: 0 (portable), 1 (AVX2), 2 (VPCLMULQDQ, any GFNI) or 3 (AVX-512)
    #[arg(long, value_delimiter = ',')]
    level: Vec<u8>,
}

#[derive(Args)]
struct Runs {
    /// Go through all the rows so many times, and report medians
    #[arg(long = "runs", value_name = "N", default_value_t = 1, value_parser = clap::value_parser!(u32).range(1..))]
    count: u32,
}

impl Runs {
    /// Prints the head of a report, and returns the count.
    fn describe(&self) -> Result<u32> {
        host::describe()?;
        if self.count > 1 {
            println!(
                "- Figures: medians of {} runs, with the least and greatest in brackets",
                self.count
            );
        }
        Ok(self.count)
    }
}

impl Rows {
    /// The first level given, or the processor's highest.
    fn one_level(&self) -> Result<u8> {
        let top = libraries::Libraries::open()?.top_level();
        Ok(self.level.first().copied().unwrap_or(top))
    }
}

#[derive(Subcommand)]
enum Mode {
    /// What ten times the block length, or ten times the words, costs
    Scaling(Rows),
    /// Calls beside their nearest tuned relatives; a filter is any part of a row's name
    Relatives {
        #[command(flatten)]
        rows: Rows,
        #[command(flatten)]
        runs: Runs,
    },
    /// The presets and a grid of codes, beside their neighbours, a peer and the other language; a
    /// filter is a kind, a job or any part of a code's options
    Sweep {
        #[command(flatten)]
        rows: Rows,
        #[command(flatten)]
        runs: Runs,
        #[command(flatten)]
        choice: sweep::Choice,
    },
    /// Codes with `max_parity`, beside the fixed codes, qrcodegen and rxing; a filter is `counts` or `symbols`
    Barcodes {
        #[command(flatten)]
        rows: Rows,
        #[command(flatten)]
        runs: Runs,
    },
    /// Convolutional codes, beside VOLK, libfec and `fec`, and their loss beside an exact decoder; a filter is `speed` or `loss`
    Viterbi {
        #[command(flatten)]
        rows: Rows,
        #[command(flatten)]
        runs: Runs,
    },
    /// Soft decisions: lost words and time in Gaussian noise; a filter is any part of a code's name, `deeper` or `short`
    Soft(Rows),
    /// The command `repair` on worn flash dumps of 100 MB and 1 GB
    Repair(Runs),
    /// The engine and the commands, beside the generated C; a filter is `calls`, `files`, `lines` or `start`, or any
    /// part of a preset's name
    Engine {
        #[command(flatten)]
        rows: Rows,
        /// Print every timing
        #[arg(long)]
        all: bool,
    },
    /// What the macro adds to a debug build
    BuildTime,
    /// The throughput of the instructions that the vector code relies on
    #[cfg(target_arch = "x86_64")]
    Limits,
}

fn main() -> Result<()> {
    let arguments = Arguments::parse();
    let budget = Duration::from_millis(if arguments.quick { 200 } else { 1500 });
    match arguments.mode {
        None => {
            let lineups = lineup::prepare(&arguments.rows.filters, &arguments.rows.level)?;
            let rows = race::measure(&lineups, budget, arguments.runs.describe()?)?;
            race::report(&lineups, &rows, libraries::Libraries::open()?.top_level());
            arguments.plot.map_or(Ok(()), |path| {
                plot::draw(&path, rows).with_context(|| format!("cannot write {}", path.display()))
            })
        }
        Some(Mode::Scaling(rows)) => {
            let lineups = lineup::prepare(&rows.filters, &rows.level)?;
            host::describe()?;
            scaling::run(&lineups, budget)
        }
        Some(Mode::Relatives { rows, runs }) => {
            relatives::run(&rows.filters, rows.one_level()?, budget, runs.describe()?)
        }
        Some(Mode::Sweep { rows, runs, choice }) => sweep::run(
            &choice,
            &rows.filters,
            rows.one_level()?,
            budget,
            runs.describe()?,
        ),
        Some(Mode::Barcodes { rows, runs }) => barcodes::run(
            &rows.filters,
            rows.one_level()?,
            budget / 3,
            runs.describe()?,
        ),
        Some(Mode::Viterbi { rows, runs }) => viterbi::run(
            &rows.filters,
            rows.one_level()?,
            budget / 2,
            runs.describe()?,
        ),
        Some(Mode::Soft(rows)) => {
            host::describe()?;
            let share = if arguments.quick { 0.1 } else { 1.0 };
            soft::run(&rows.filters, rows.one_level()?, share)
        }
        Some(Mode::Repair(runs)) => repair::run(runs.describe()?),
        Some(Mode::Engine { rows, all }) => {
            host::describe()?;
            let level = rows.level.first().copied();
            engine::run(&rows.filters, level, all, budget)
        }
        Some(Mode::BuildTime) => {
            host::describe()?;
            build_time::run(if arguments.quick { 1 } else { 3 })
        }
        #[cfg(target_arch = "x86_64")]
        Some(Mode::Limits) => {
            host::describe()?;
            limits::run(budget)
        }
    }
}
