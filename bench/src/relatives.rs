//! Calls beside their nearest tuned relatives.

use std::time::Duration;

use anyhow::Result;

use crate::spread::{Spread, repeat};
use crate::subjects::Job::{self, Encode, Erasures, Errors, Halves};
use crate::subjects::{Subject, build_all};
use crate::table::{self, yes_or_no};
use crate::timing::race;

/// The options of a code, and what is timed.
type Call = (&'static str, Job);

/// What a row is called, the call, its relative, and the most that the ratio of their times may be.
type Row = (&'static str, Call, Call, f64);

const CCSDS: &str = "preset=ccsds-255-223";
const RS_30: &str = "family=rs; m=8; n=250; k=220";
const RS_60: &str = "family=rs; m=8; n=250; k=190";
const RS_WIDE: &str = "family=rs; m=10; n=500; k=470";
const SYSTEMATIC: &str = "family=bch; n=2047; k=1948";
const PRODUCT: &str = "family=bch; n=2047; k=1948; systematic=false";
const BCH_70: &str = "family=bch; m=14; t=70; k=8192";
const CRC: &str = "g=0x104c11db7; k=2000; t=2";
const DEPTH_4: &str = "preset=ccsds-depth-4";
const G709: &str = "preset=g709";
const G709_ROW: &str = "preset=g709-row";
const RS41: &str = "preset=rs41";
const RS41_FRAME: &str = "preset=rs41-frame";
const FLEX: &str = "g=0x769; n=31";
const FLEX_BLOCK: &str = "preset=flex-block";
const POCSAG: &str = "preset=pocsag";
const POCSAG_BATCH: &str = "preset=pocsag-batch";

const ROWS: &[Row] = &[
    ("RS (255, 223)", (CCSDS, Halves), (CCSDS, Encode), 2.0),
    ("RS (255, 223)", (CCSDS, Errors(1)), (CCSDS, Encode), 2.5),
    ("RS (255, 223)", (CCSDS, Erasures), (CCSDS, Errors(16)), 1.5),
    (
        "60 / 30 parity bytes",
        (RS_60, Errors(30)),
        (RS_30, Errors(15)),
        3.5,
    ),
    (
        "GF(1024) / GF(256)",
        (RS_WIDE, Encode),
        (RS_30, Encode),
        10.0,
    ),
    (
        "GF(1024) / GF(256)",
        (RS_WIDE, Errors(15)),
        (RS_30, Errors(15)),
        6.0,
    ),
    (
        "Product form / systematic",
        (PRODUCT, Encode),
        (SYSTEMATIC, Encode),
        3.0,
    ),
    (
        "Product form / systematic",
        (PRODUCT, Errors(1)),
        (SYSTEMATIC, Errors(1)),
        3.0,
    ),
    (
        "BCH with t = 70",
        (BCH_70, Errors(1)),
        (BCH_70, Encode),
        5.0,
    ),
    (
        "CRC-32 on 2,000 bits",
        (CRC, Errors(2)),
        (CRC, Errors(1)),
        30.0,
    ),
    (
        "CCSDS at depth 4 / apart",
        (DEPTH_4, Encode),
        (CCSDS, Encode),
        1.5,
    ),
    (
        "CCSDS at depth 4 / apart",
        (DEPTH_4, Errors(0)),
        (CCSDS, Errors(0)),
        1.5,
    ),
    (
        "CCSDS at depth 4 / apart",
        (DEPTH_4, Errors(16)),
        (CCSDS, Errors(16)),
        1.5,
    ),
    (
        "G.709 row of 16 / apart",
        (G709_ROW, Encode),
        (G709, Encode),
        1.5,
    ),
    (
        "G.709 row of 16 / apart",
        (G709_ROW, Errors(0)),
        (G709, Errors(0)),
        1.5,
    ),
    (
        "G.709 row of 16 / apart",
        (G709_ROW, Errors(8)),
        (G709, Errors(8)),
        1.5,
    ),
    (
        "RS41 frame / apart",
        (RS41_FRAME, Encode),
        (RS41, Encode),
        1.5,
    ),
    (
        "RS41 frame / apart",
        (RS41_FRAME, Errors(0)),
        (RS41, Errors(0)),
        1.5,
    ),
    (
        "RS41 frame / apart",
        (RS41_FRAME, Errors(12)),
        (RS41, Errors(12)),
        1.5,
    ),
    (
        "FLEX block / word",
        (FLEX_BLOCK, Errors(0)),
        (FLEX, Errors(0)),
        4.0,
    ),
    (
        "FLEX block / word",
        (FLEX_BLOCK, Errors(2)),
        (FLEX, Errors(2)),
        4.0,
    ),
    (
        "POCSAG batch / word",
        (POCSAG_BATCH, Errors(0)),
        (POCSAG, Errors(0)),
        4.0,
    ),
    (
        "POCSAG batch / word",
        (POCSAG_BATCH, Errors(2)),
        (POCSAG, Errors(2)),
        4.0,
    ),
];

/// Times the rows whose names hold one of the `filters`, or all.
pub fn run(filters: &[String], level: u8, budget: Duration, runs: u32) -> Result<()> {
    let is_chosen =
        |row: &&Row| filters.is_empty() || filters.iter().any(|word| row.0.contains(word));
    let rows: Vec<&Row> = ROWS.iter().filter(is_chosen).collect();
    let mut codes: Vec<&str> = rows.iter().flat_map(|row| [row.1.0, row.2.0]).collect();
    codes.sort_unstable();
    codes.dedup();
    let subjects = codes.iter().map(|options| Subject::new(options));
    let built = build_all(subjects.collect::<Result<_>>()?, level)?;
    let trials =
        |(options, job): Call| built[codes.partition_point(|code| *code < options)].trials(job);
    let times = repeat(&rows, runs, |&&(_, call, relative, _)| {
        let mut all = trials(call)?;
        all.extend(trials(relative)?);
        race(&mut all, budget)
    })?;
    let mut lines = Vec::new();
    for (&(name, call, relative, most), times) in rows.into_iter().zip(times) {
        let ratios = [times[0].over(&times[2]), times[1].over(&times[3])];
        let jobs = if call.1 == relative.1 {
            call.1.to_string()
        } else {
            format!("{} / {}", call.1, relative.1)
        };
        let mut line = vec![name.into(), jobs];
        line.extend(times.iter().map(Spread::time));
        line.extend(ratios.iter().map(Spread::ratio));
        line.extend([
            most.to_string(),
            yes_or_no(ratios.iter().all(|ratio| ratio.median() <= most)),
        ]);
        lines.push(line);
    }
    println!(
        "\nNanoseconds a block, with {}.",
        crate::host::level_name(level)
    );
    let titles = [
        "Call / relative",
        "Work",
        "Macro",
        "C",
        "Its relative",
        "In C",
        "Ratio",
        "In C",
        "At most",
        "Met",
    ];
    table::print(&titles, lines);
    Ok(())
}
