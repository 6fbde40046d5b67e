//! `polycode repair` on worn dumps: its speed from file to file, and its memory.

use std::fs::{self, File};
use std::io::{BufReader, BufWriter, Read, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use anyhow::{Result, ensure};
use fastrand::Rng;
use polycode_codegen::analysis::{Codec, Places};
use polycode_codegen::options::{RawOptions, Value};

use crate::host::{self, output_of};
use crate::spread::Spread;
use crate::table::{self, DASH, yes_or_no};

/// In MB/s, for a dump that is worn but not at its code's limit.
const TARGET: f64 = 200.0;
/// The different pages of a dump. Each copy of one has errors of its own.
const PAGES: usize = 256;

const OMAP: &[(&str, &str)] = &[("preset", "nand-omap-bch8")];
const MLC: &[(&str, &str)] = &[
    ("family", "bch"),
    ("m", "14"),
    ("t", "40"),
    ("k", "8192"),
    ("blocks", "8"),
    ("layout", "data, skip 80 bytes, parity"),
];

/// A name, the options, the least and most errors in a sector, and the megabytes.
type Case = (
    &'static str,
    &'static [(&'static str, &'static str)],
    [usize; 2],
    usize,
);

const CASES: [Case; 8] = [
    ("`nand-omap-bch8`", OMAP, [0, 8], 100),
    ("`nand-omap-bch8`", OMAP, [0, 8], 1000),
    ("`nand-omap-bch8`", OMAP, [8, 8], 100),
    ("`nand-gpmi`", &[("preset", "nand-gpmi")], [0, 8], 100),
    (
        "`nand-broadcom`",
        &[("preset", "nand-broadcom")],
        [0, 8],
        100,
    ),
    (
        "`nand-qualcomm-rs`",
        &[("preset", "nand-qualcomm-rs")],
        [0, 4],
        100,
    ),
    (
        "`nand-page-2048-hamming`",
        &[("preset", "nand-page-2048-hamming")],
        [0, 1],
        100,
    ),
    ("BCH, t = 40 on 1 KiB", MLC, [0, 20], 100),
];

pub fn run(runs: u32) -> Result<()> {
    let folder = host::target().join("repair");
    let binary = build(&folder)?;
    let [worn, repaired] = ["worn.bin", "repaired.bin"].map(|name| folder.join(name));
    let mut rows = Vec::new();
    for (name, options, errors, megabytes) in CASES {
        let mut raw = RawOptions::new();
        for (key, value) in options {
            raw.set(key, Value::Text((*value).into()))?;
        }
        let (pages, count) = wear(&Codec::new(&raw.resolve()?)?, errors, megabytes, &worn)?;
        let (mut speeds, mut memory) = (Vec::new(), 0);
        for _ in 0..runs {
            let mut command = Command::new(&binary);
            command.arg("repair").args(raw.to_arguments());
            let (time, peak) = watch(command.args([&worn, &repaired]))?;
            check(&repaired, &pages, count)?;
            fs::remove_file(&repaired)?;
            speeds.push((count * pages[0].len()) as f64 / 1e6 / time.as_secs_f64());
            memory = memory.max(peak);
        }
        let speeds: Spread = speeds.into_iter().collect();
        rows.push(vec![
            name.into(),
            format!("{} to {}", errors[0], errors[1]),
            megabytes.to_string(),
            speeds.ratio().replace('×', ""),
            format!("{:.1}", memory as f64 / 1024.0),
            match errors[0] {
                0 => yes_or_no(speeds.median() >= TARGET),
                _ => DASH.into(),
            },
        ]);
    }
    fs::remove_file(&worn)?;
    let header = [
        "Pages",
        "Errors a sector",
        "MB",
        "MB/s",
        "Memory, MiB",
        "Met",
    ];
    table::print(&header, rows);
    Ok(())
}

/// The command, as `cargo install` builds it.
pub fn build(folder: &Path) -> Result<PathBuf> {
    let mut cargo = Command::new("cargo");
    cargo.args(["build", "--release", "--package", "polycode-codegen"]);
    cargo.current_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/.."));
    output_of(cargo.arg("--target-dir").arg(folder))?;
    Ok(folder.join("release/polycode"))
}

/// Writes a worn dump. Returns the pages that it repeats, from the plain model, and their count.
pub fn wear(
    codec: &Codec,
    errors: [usize; 2],
    megabytes: usize,
    path: &Path,
) -> Result<(Vec<Vec<u8>>, usize)> {
    let (model, mut rng) = (codec.packets().expect("a page"), Rng::with_seed(1));
    let (len, mut payload) = (model.packet.len, vec![0; model.packet.payload_len]);
    let mut pages = vec![vec![0xff; len]; PAGES];
    for page in &mut pages {
        rng.fill(&mut payload);
        model.protect(&payload, page)?;
    }
    let bits = |block: Places| [block.data, block.parity].concat();
    let blocks: Vec<Vec<usize>> = model.blocks(len)?.into_iter().map(bits).collect();
    let (mut file, count) = (
        BufWriter::new(File::create(path)?),
        megabytes * 1_000_000 / len,
    );
    for mut page in pages.iter().cycle().take(count).cloned() {
        for block in &blocks {
            for _ in 0..rng.usize(errors[0]..=errors[1]) {
                let bit = block[rng.usize(..block.len())];
                page[bit / 8] ^= model.mask(bit);
            }
        }
        file.write_all(&page)?;
    }
    // Writing it back must not compete with the runs.
    file.into_inner()?.sync_all()?;
    Ok((pages, count))
}

/// Runs a command. Returns its time, and the most resident memory in KiB that Linux showed for it.
fn watch(command: &mut Command) -> Result<(Duration, u64)> {
    let started = Instant::now();
    let (mut child, mut peak) = (
        command
            .stdout(Stdio::null())
            .stderr(Stdio::null())
            .spawn()?,
        0,
    );
    loop {
        let status = fs::read_to_string(format!("/proc/{}/status", child.id())).unwrap_or_default();
        let mut words = status
            .split_whitespace()
            .skip_while(|&word| word != "VmHWM:");
        peak = words.nth(1).map_or(Ok(peak), str::parse)?;
        if let Some(status) = child.try_wait()? {
            ensure!(status.success(), "repair ended with {status}");
            return Ok((started.elapsed(), peak));
        }
        std::thread::sleep(Duration::from_millis(5));
    }
}

fn check(path: &Path, pages: &[Vec<u8>], count: usize) -> Result<()> {
    let (mut file, mut found) = (BufReader::new(File::open(path)?), pages[0].clone());
    for (number, page) in pages.iter().cycle().take(count).enumerate() {
        file.read_exact(&mut found)?;
        ensure!(found == *page, "page {number} was not restored");
    }
    Ok(())
}
