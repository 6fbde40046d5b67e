//! `protect` and `repair` on one core, beside a program of generated C on the same file.

use std::fs;
use std::path::Path;
use std::process::Command;
use std::time::Instant;

use anyhow::{Result, ensure};
use polycode_codegen::{Generator, Language};

use crate::host::{self, output_of};
use crate::repair::{build, wear};
use crate::subjects::Subject;
use crate::table::{self, yes_or_no};

/// The least share of C's speed.
const TARGET: f64 = 0.5;
const MEGABYTES: usize = 100;
const RUNS: usize = 3;
/// Neither has skipped bits with a value, which the command alone would write.
const CODES: [&[(&str, &str)]; 2] = [
    &[("preset", "fx25-255-223"), ("blocks", "1")],
    &[("preset", "nand-page-2048-bch8")],
];

/// A program that may use only the first core.
pub fn on_one_core(program: &Path) -> Command {
    let mut command = Command::new("taskset");
    command.args(["--cpu-list", "0"]).arg(program);
    command
}

pub fn run() -> Result<()> {
    let folder = host::target().join("repair");
    let (binary, in_c) = (build(&folder)?, folder.join("files"));
    let [worn, payload, expected, found] =
        ["worn", "payload", "expected", "found"].map(|name| folder.join(name));
    let mut rows = Vec::new();
    for options in CODES {
        let spelt = |between: &str, before: &str| {
            Vec::from_iter(
                options
                    .iter()
                    .map(|(key, value)| format!("{before}{key}{between}{value}")),
            )
        };
        let (codec, flags) = (
            Subject::new(&spelt("=", "").join(";"))?.codec,
            spelt("=", "--"),
        );
        Generator::new("code", options.iter().copied())
            .language(Language::C)
            .write(&folder)?;
        let sources = [host::bench().join("c/files.c"), folder.join("code.c")];
        output_of(
            Command::new(host::c_compiler())
                .args(["-O2", "-I"])
                .arg(&folder)
                .args(sources)
                .arg("-o")
                .arg(&in_c),
        )?;
        wear(&codec, [codec.t; 2], MEGABYTES, &worn)?;
        output_of(
            Command::new(&binary)
                .args(["repair", "--extract"])
                .args(&flags)
                .args([&worn, &payload]),
        )?;
        for (job, input) in [("protect", &payload), ("repair", &worn)] {
            let mut least = [f64::MAX; 2];
            for _ in 0..RUNS {
                for (least, (program, flags, output)) in least
                    .iter_mut()
                    .zip([(&in_c, &[][..], &expected), (&binary, &flags, &found)])
                {
                    let _ = fs::remove_file(output);
                    let started = Instant::now();
                    output_of(
                        on_one_core(program)
                            .arg(job)
                            .args(flags)
                            .args([input, output]),
                    )?;
                    *least = least.min(started.elapsed().as_secs_f64());
                }
            }
            ensure!(
                fs::read(&expected)? == fs::read(&found)?,
                "`{job}` and C wrote different files"
            );
            let [c, own] = least.map(|seconds| MEGABYTES as f64 / seconds);
            let cells = [
                format!("{c:.0}"),
                format!("{own:.0}"),
                format!("{:.2}", own / c),
                TARGET.to_string(),
                yes_or_no(own / c >= TARGET),
            ];
            rows.push(
                [options[0].1.into(), job.into()]
                    .into_iter()
                    .chain(cells)
                    .collect(),
            );
        }
    }
    [worn, payload, expected, found]
        .iter()
        .try_for_each(fs::remove_file)?;
    println!(
        "\nMB/s of packets on one core, with t errors in every block, the best of {RUNS} runs on {MEGABYTES} MB."
    );
    table::print(
        &[
            "Preset", "Command", "C", "polycode", "Share", "Target", "Met",
        ],
        rows,
    );
    Ok(())
}
