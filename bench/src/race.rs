//! The main mode: polycode against its peers.

use std::time::Duration;

use anyhow::{Context, Result};

use crate::host::{AVX512, level_name};
use crate::lineup::Lineup;
use crate::table::{self, DASH};
use crate::timing::{self, figure};
use crate::trials::trial;
use crate::workloads::{C_TOLERANCE, Peer};

/// One operation at one level, with times in nanoseconds.
pub struct Row {
    pub label: String,
    pub level: u8,
    pub peer: f64,
    pub rust: f64,
    pub c: Option<f64>,
    pub target: Option<f64>,
    /// The target at level 3.
    avx512: Option<f64>,
}

impl Row {
    /// Each target that applies, and whether it is met.
    fn verdicts(&self) -> Vec<(&'static str, bool)> {
        let ahead = |time: Option<f64>| Some(self.peer / time? >= self.target?);
        let close = self.c.map(|c| c / self.rust <= C_TOLERANCE);
        let verdicts = [
            ("macro", ahead(Some(self.rust))),
            ("C", ahead(self.c)),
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
        let speed_up = |time| format!("{}×", figure(self.peer / time));
        let verdicts = self.verdicts();
        let missed: Vec<_> = verdicts
            .iter()
            .filter(|verdict| !verdict.1)
            .map(|verdict| verdict.0)
            .collect();
        let mut cells = vec![
            self.label.clone(),
            figure(self.peer),
            figure(self.rust),
            optional(self.c.map(figure)),
            speed_up(self.rust),
            optional(self.c.map(speed_up)),
            target(self.target),
            optional(self.c.map(|c| format!("{:.2}", c / self.rust))),
            match (verdicts.len(), missed.len()) {
                (0, _) => DASH.into(),
                (_, 0) if self.target.is_none() => "yes: C/Rust".into(),
                (_, 0) => "yes".into(),
                _ => format!("no: {}", missed.join(", ")),
            },
        ];
        cells.extend(with_avx512.then(|| target(self.avx512)));
        cells
    }
}

/// Races each operation's peer, macro and C, at all levels together, for `budget`.
pub fn measure(lineups: &[Lineup], budget: Duration) -> Result<Vec<Row>> {
    let mut rows = Vec::new();
    for Lineup {
        workload,
        operations,
        peer,
        levels,
    } in lineups
    {
        for &operation in operations {
            let label = format!("{} {}", workload.name, workload.label(operation));
            let ours = levels
                .iter()
                .flat_map(|entrants| std::iter::once(&entrants.rust).chain(&entrants.c));
            let codecs = std::iter::once(None).chain(ours.map(Some));
            let mut trials: Vec<_> = codecs
                .map(|codec| trial(&workload.shape, operation, peer, codec))
                .collect();
            let mut times = timing::race(&mut trials, budget)
                .context(label.clone())?
                .into_iter();
            let mut next = || times.next().expect("a time for each trial");
            let peer = next();
            for entrants in levels {
                let (level, rust, c) =
                    (entrants.level, next(), entrants.c.as_ref().map(|_| next()));
                rows.push(Row {
                    label: label.clone(),
                    level,
                    peer,
                    rust,
                    c,
                    target: workload.target(operation, level),
                    avx512: workload.target(operation, AVX512),
                });
            }
        }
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
