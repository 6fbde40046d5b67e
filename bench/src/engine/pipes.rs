//! `decode` in a pipe: its time a line, and to its first answer.

use std::fs::{self, File};
use std::io::{BufRead, BufReader, Write};
use std::process::{Command, Stdio};
use std::time::Instant;

use anyhow::{Context, Result, ensure};
use fastrand::Rng;

use super::files::on_one_core;
use crate::host::{self, output_of};
use crate::repair::build;
use crate::table::{self, yes_or_no};
use crate::timing::figure;
use crate::trials::choose;

/// In microseconds: a thirtieth of what the plain model takes.
const A_LINE: f64 = 170.0 / 30.0;
const LINES: usize = 200_000;
/// In milliseconds.
const FIRST_ANSWER: f64 = 50.0;

/// Flips the lowest bit of a digit, of hex or binary.
fn spoil(digit: &mut u8) {
    *digit = match *digit {
        b'a'.. => ((*digit - 1) ^ 1) + 1,
        _ => *digit ^ 1,
    };
}

pub fn lines() -> Result<()> {
    let folder = host::target().join("repair");
    let (binary, path) = (build(&folder)?, folder.join("lines"));
    let code = ["--preset", "fx25-255-223"];
    let words = output_of(
        Command::new(&binary)
            .arg("encode")
            .args(code)
            .args(["--random", "1000"]),
    )?;
    let (mut text, mut expected, mut rng, mut places) =
        (Vec::new(), String::new(), Rng::with_seed(1), Vec::new());
    for word in words.lines().cycle().take(LINES) {
        let start = text.len();
        writeln!(text, "{word}")?;
        choose(&mut rng, 16, 255, &mut places);
        places
            .iter()
            .for_each(|symbol| spoil(&mut text[start + 2 * symbol + rng.usize(..2)]));
        expected.extend([&word[..2 * 223], "\n"]);
    }
    fs::write(&path, text)?;
    let mut least = f64::MAX;
    for _ in 0..3 {
        let started = Instant::now();
        let output = on_one_core(&binary)
            .arg("decode")
            .args(code)
            .stdin(File::open(&path)?)
            .output()?;
        least = least.min(started.elapsed().as_secs_f64() * 1e6 / LINES as f64);
        ensure!(
            output.stdout == expected.as_bytes(),
            "`decode` gave a wrong message"
        );
    }
    fs::remove_file(path)?;
    let row = vec![
        "RS (255, 223), 16 errors".into(),
        figure(least),
        figure(A_LINE),
        yes_or_no(least <= A_LINE),
    ];
    table::print(
        &["`decode` into a pipe", "µs a line", "Target", "Met"],
        [row],
    );
    Ok(())
}

/// Each word has an error, so that the decoder's tables are built too.
pub fn start(presets: &[&str]) -> Result<()> {
    let (binary, mut times) = (build(&host::target().join("repair"))?, Vec::new());
    for &name in presets {
        let command = |job: &str| {
            let mut command = Command::new(&binary);
            command.args([job, "--preset", name]);
            command
        };
        let mut word = output_of(command("encode").args(["--random", "1"]))?
            .trim()
            .as_bytes()
            .to_vec();
        let middle = (word.len() / 2) | 3;
        spoil(&mut word[middle]);
        word.push(b'\n');
        let mut least = f64::MAX;
        for _ in 0..3 {
            let started = Instant::now();
            let mut child = command("decode")
                .stdin(Stdio::piped())
                .stdout(Stdio::piped())
                .stderr(Stdio::null())
                .spawn()?;
            let (mut input, mut answer) = (child.stdin.take().context("a pipe")?, String::new());
            input.write_all(&word)?;
            BufReader::new(child.stdout.take().context("a pipe")?).read_line(&mut answer)?;
            least = least.min(started.elapsed().as_secs_f64() * 1e3);
            drop(input);
            ensure!(
                child.wait()?.success(),
                "{name}: `decode` answered {answer:.40}"
            );
        }
        times.push((least, name));
    }
    times.sort_by(|a, b| b.0.total_cmp(&a.0));
    let row = |&(time, name): &(f64, &str)| {
        vec![
            name.into(),
            figure(time),
            FIRST_ANSWER.to_string(),
            yes_or_no(time <= FIRST_ANSWER),
        ]
    };
    table::print(
        &[
            "Slowest to start",
            "ms to the first answer",
            "Target",
            "Met",
        ],
        times.iter().take(3).map(row),
    );
    println!(
        "\nThe median of {} presets is {} ms.",
        times.len(),
        figure(times[times.len() / 2].0)
    );
    Ok(())
}
