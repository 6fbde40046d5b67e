//! `simulate --channel awgn`: one code or several, with hard and soft decisions.

use std::io::Write;

use crate::analysis::Codec;
use crate::workbench::simulate::{self, Channel, Curve, Labels, Level, MOST_CODES, gaussian};
use serde_json::{Value, json};

use super::args::Args;
use super::{USAGE, cell, entry, rate, rates};
use crate::cli::args::CodeOptions;
use crate::cli::words::notation::{corrects, title};
use crate::cli::{Failure, Report, input, progress};

const CHANNEL: &str = "BPSK in white Gaussian noise";

/// A code, and what to measure of it.
struct Entrant {
    codec: Codec,
    name: String,
    soft: bool,
}

impl Entrant {
    /// With `all_soft`, it gets soft decisions if it can.
    fn new(flags: &CodeOptions, all_soft: bool) -> Result<Self, Failure> {
        let (codec, options) = (input::codec(flags, USAGE)?, flags.raw.resolve()?);
        let (n, k) = (codec.code.n(), codec.code.k());
        Ok(Self {
            name: options
                .preset
                .map_or(format!("{}, t = {}", title(&codec), codec.t), |name| {
                    format!("{name} ({n}, {k})")
                }),
            soft: (options.output.soft || all_soft) && codec.soft().is_some(),
            codec,
        })
    }

    fn steps(&self) -> u64 {
        simulate::word_steps(&self.codec)
            + if self.soft {
                gaussian::soft_steps(&self.codec)
            } else {
                0
            }
    }
}

/// Measures each code at each Eb/N0, and prints a table for it.
pub fn run(args: &Args, out: &mut dyn Write) -> Result<(), Failure> {
    if args.plot.is_some() && args.compare.len() >= MOST_CODES {
        let message = format!("a plot has room for {MOST_CODES} codes");
        return Err(Failure::input(message, "give fewer --compare"));
    }
    let mut entrants = vec![Entrant::new(&args.code, false)?];
    for text in &args.compare {
        let soft = entrants[0].soft;
        entrants.push(input::other_code("--compare", text, |flags| {
            Entrant::new(&flags, soft)
        })?);
    }
    let given = args.ebn0.concat();
    let mut words = u64::MAX;
    for entrant in &entrants {
        words = words.min(args.words(&entrant.codec, 1, entrant.steps(), given.len())?);
    }
    let run = args.run(words);
    let levels = |it: &Entrant| match given.is_empty() {
        true => gaussian::default_levels(&it.codec, 20.0 / words as f64, it.soft),
        false => given.clone(),
    };
    let levels: Vec<Vec<f64>> = entrants.iter().map(levels).collect();

    let points = entrants
        .iter()
        .zip(&levels)
        .map(|(it, levels)| levels.len() << u8::from(it.soft));
    let bar = progress::bar(Some(words * points.sum::<usize>() as u64));
    let mut curves = Vec::new();
    for (Entrant { codec, name, soft }, levels) in entrants.iter().zip(levels) {
        let measure = |ebn0: f64| {
            bar.set_message(format!("{name} at {ebn0} dB"));
            let (p, tick) = (gaussian::flip_rate(codec, ebn0), || bar.inc(1));
            Level {
                ebn0,
                hard: simulate::measure(
                    codec,
                    &simulate::Wire::plain(codec),
                    p,
                    Channel::symmetric(p),
                    run,
                    tick,
                ),
                soft: soft
                    .then(|| gaussian::measure_soft(codec, ebn0, run, tick))
                    .flatten(),
            }
        };
        let (name, levels) = (name.clone(), levels.into_iter().map(measure).collect());
        curves.push(Curve {
            name,
            codec,
            levels,
        });
    }
    bar.finish_and_clear();

    let mut report = args.report(words, "awgn");
    report.fact("channel", CHANNEL);
    report.fact("method", args.method(words));
    let mut described = Vec::new();
    for (curve, entrant) in curves.iter().zip(&entrants) {
        described.push(describe(&mut report, curve, entrant.soft));
    }
    let own = described.remove(0);
    for key in ["soft", "points"] {
        report.set(key, own[key].clone());
    }
    report.set("compared", described);
    let labels = Labels {
        title: CHANNEL.into(),
        subtitle: args.method(words),
    };
    args.finish(report, || simulate::waterfall(&curves, &labels), out)
}

/// Adds a code's table, and gives its JSON.
fn describe(report: &mut Report, curve: &Curve, soft: bool) -> Value {
    let codec = curve.codec;
    report.line("");
    report.fact("code", format!("{}, {}", title(codec), corrects(codec)));
    let search = codec
        .soft()
        .filter(|_| soft)
        .map(|decoder| format!("soft, by {}", decoder.search()));
    report.fact("decisions", search.unwrap_or("hard".into()));
    let (mut rows, mut points) = (Vec::new(), Vec::new());
    for level in &curve.levels {
        let (theory, point) = (
            gaussian::hard_theory(codec, level.ebn0),
            level.soft.map_or(level.hard, |it| it.point),
        );
        let last = level.soft.map_or(point.undetected, |it| it.unavoidable);
        rows.push(vec![
            level.ebn0.to_string(),
            rate(point.p),
            rate(theory),
            cell(point.word),
            cell(point.bit),
            cell(last),
        ]);
        let mut json = rates(
            json!({ "ebn0": level.ebn0, "p": point.p, "theory": theory }),
            &point,
        );
        if let Some(soft) = level.soft {
            json["unavoidable"] = entry(soft.unavoidable);
            json["hard"] = rates(json!({}), &level.hard);
        }
        points.push(json);
    }
    let last = if soft {
        "unavoidable errors"
    } else {
        "undetected errors"
    };
    report.table(
        &[
            "Eb/N0",
            "p",
            "hard theory",
            "word errors",
            "bit errors",
            last,
        ],
        rows,
    );
    json!({ "code": curve.name, "soft": soft, "points": points })
}
