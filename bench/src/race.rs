//! The main mode: polycode against its peers.

use std::time::Duration;

use anyhow::{Context, Result};

use crate::host::{AVX512, level_name};
use crate::lineup::Lineup;
use crate::spread::{Spread, repeat};
use crate::table::{self, DASH};
use crate::timing::race;
use crate::trials::trial;
use crate::workloads::{C_TOLERANCE, Operation, Peer, Workload};

/// One operation at one level, with times in nanoseconds.
pub struct Row {
    pub workload: &'static Workload,
    pub operation: Operation,
    level: u8,
    peer: Spread,
    rust: Spread,
    c: Option<Spread>,
}

fn label(workload: &Workload, operation: Operation) -> String {
    format!("{} {}", workload.name, workload.label(operation))
}

impl Row {
    pub fn label(&self) -> String {
        label(self.workload, self.operation)
    }

    pub fn target(&self) -> Option<f64> {
        self.workload.target(self.operation, self.level)
    }

    /// The median speed-ups of the macro and of C.
    pub fn speed_ups(&self) -> (f64, Option<f64>) {
        let speed_up = |time| self.peer.over(time).median();
        (speed_up(&self.rust), self.c.as_ref().map(speed_up))
    }

    /// Each target that applies, and whether the median meets it.
    fn verdicts(&self) -> Vec<(&'static str, bool)> {
        let (rust, c) = self.speed_ups();
        let ahead = |speed_up: Option<f64>| Some(speed_up? >= self.target()?);
        let close = self
            .c
            .as_ref()
            .map(|c| c.over(&self.rust).median() <= C_TOLERANCE);
        let verdicts = [
            ("macro", ahead(Some(rust))),
            ("C", ahead(c)),
            ("C/Rust", close),
        ];
        verdicts
            .into_iter()
            .filter_map(|(name, met)| Some((name, met?)))
            .collect()
    }

    fn cells(&self, with_avx512: bool) -> Vec<String> {
        let optional = |value: Option<String>| value.unwrap_or(DASH.into());
        let target = |target: Option<f64>| optional(target.map(|target| format!("{target}×")));
        let speed_up = |time| self.peer.over(time).ratio();
        let c = self.c.as_ref();
        let verdicts = self.verdicts();
        let missed: Vec<_> = verdicts
            .iter()
            .filter(|verdict| !verdict.1)
            .map(|verdict| verdict.0)
            .collect();
        let mut cells = vec![
            self.label(),
            self.peer.time(),
            self.rust.time(),
            optional(c.map(Spread::time)),
            speed_up(&self.rust),
            optional(c.map(speed_up)),
            target(self.target()),
            optional(c.map(|c| c.over(&self.rust).ratio())),
            match (verdicts.len(), missed.len()) {
                (0, _) => DASH.into(),
                (_, 0) if self.target().is_none() => "yes: C/Rust".into(),
                (_, 0) => "yes".into(),
                _ => format!("no: {}", missed.join(", ")),
            },
        ];
        cells.extend(with_avx512.then(|| target(self.workload.target(self.operation, AVX512))));
        cells
    }
}

/// Races each operation's peer, macro and C, at all levels together, for `budget` in each run.
pub fn measure(lineups: &[Lineup], budget: Duration, runs: u32) -> Result<Vec<Row>> {
    let races: Vec<_> = lineups
        .iter()
        .flat_map(|lineup| {
            lineup
                .operations
                .iter()
                .map(move |&operation| (lineup, operation))
        })
        .collect();
    let times = repeat(&races, runs, |&(lineup, operation)| {
        let ours = lineup
            .levels
            .iter()
            .flat_map(|entrants| std::iter::once(&entrants.rust).chain(&entrants.c));
        let codecs = std::iter::once(None).chain(ours.map(Some));
        let mut trials: Vec<_> = codecs
            .map(|codec| trial(&lineup.workload.shape, operation, &lineup.peer, codec))
            .collect();
        race(&mut trials, budget).context(label(lineup.workload, operation))
    })?;
    let mut rows = Vec::new();
    for ((lineup, operation), times) in races.into_iter().zip(times) {
        let mut times = times.into_iter();
        let mut next = || times.next().expect("a time for each trial");
        let peer = next();
        rows.extend(lineup.levels.iter().map(|entrants| Row {
            workload: lineup.workload,
            operation,
            level: entrants.level,
            peer: peer.clone(),
            rust: next(),
            c: entrants.c.as_ref().map(|_| next()),
        }));
    }
    Ok(rows)
}

/// The rows of each level, the highest first.
pub fn by_level(rows: &[Row]) -> Vec<(u8, Vec<&Row>)> {
    let levels = (0..=AVX512).rev().map(|level| {
        (
            level,
            rows.iter()
                .filter(|row| row.level == level)
                .collect::<Vec<_>>(),
        )
    });
    levels.filter(|(_, rows)| !rows.is_empty()).collect()
}

/// `top` is the processor's highest level.
pub fn report(lineups: &[Lineup], rows: &[Row], top: u8) {
    let key = lineups.iter().map(|Lineup { workload, .. }| {
        let peer = match workload.peer {
            Peer::Linux { .. } => "Linux `bch.c`",
            Peer::Rust { about, .. } => about,
        };
        [workload.name, workload.about, peer]
            .map(String::from)
            .to_vec()
    });
    table::print(&["Workload", "Code", "Peer"], key);
    println!(
        "\nTimes are nanoseconds a block or a word. The target for C/Rust is at most {C_TOLERANCE}."
    );
    for (level, rows) in by_level(rows) {
        println!("\n### Level {level}: {}", level_name(level));
        let mut header = vec![
            "Row",
            "Peer",
            "Macro",
            "C",
            "Peer/macro",
            "Peer/C",
            "Target",
            "C/Rust",
            "Met",
        ];
        let with_avx512 = level == top && top < AVX512;
        if with_avx512 {
            println!(
                "\nThis processor lacks level 3, whose targets are shown only for comparison."
            );
            header.push("Level 3's target");
        }
        table::print(&header, rows.iter().map(|row| row.cells(with_avx512)));
    }
    let verdicts: Vec<_> = rows.iter().flat_map(Row::verdicts).collect();
    let met = verdicts.iter().filter(|verdict| verdict.1).count();
    println!("\nTargets met: {met} of {}.", verdicts.len());
}
