//! `simulate --channel awgn`: one code or several, with hard and soft decisions.

use std::io::Write;

use crate::workbench::simulate::gaussian::{self, Level};
use crate::workbench::simulate::{self, Channel, Curve, Frames, Labels, MOST_CODES, Run, Sent};
use serde_json::{Value, json};

use super::args::Args;
use super::{USAGE, cell, entry, rate, rates};
use crate::cli::args::CodeOptions;
use crate::cli::words::notation::{corrects, join, title};
use crate::cli::{Failure, Report, convolutional, input, progress};

const CHANNEL: &str = "BPSK in white Gaussian noise";

/// A code, and what to measure of it.
struct Entrant {
    sent: Sent,
    name: String,
    soft: bool,
}

impl Entrant {
    /// With `all_soft`, it gets soft decisions if it can.
    fn new(flags: &CodeOptions, all_soft: bool) -> Result<Self, Failure> {
        let options = flags.raw.resolve()?;
        if let Some(trellis) = convolutional::code(&flags.raw, USAGE)? {
            let ([steps, sent], taps) = (
                trellis.code.rate(),
                trellis.code.taps.iter().map(|taps| format!("{taps:o}")),
            );
            let name = options.preset.map_or(
                format!("({}) at rate {steps}/{sent}", join(taps, ", ")),
                Into::into,
            );
            return Ok(Self {
                sent: Sent::Frames(Frames::new(trellis)),
                name,
                soft: true,
            });
        }
        let codec = input::codec(flags, USAGE)?;
        let (n, k) = (codec.code.n(), codec.code.k());
        Ok(Self {
            name: options
                .preset
                .map_or(format!("{}, t = {}", title(&codec), codec.t), |name| {
                    format!("{name} ({n}, {k})")
                }),
            soft: (options.output.soft || all_soft) && codec.soft().is_some(),
            sent: Sent::Words(Box::new(codec)),
        })
    }

    /// The words to send at each of so many `points`.
    fn words(&self, args: &Args, points: usize) -> Result<u64, Failure> {
        match &self.sent {
            Sent::Words(codec) => {
                let soft = if self.soft {
                    gaussian::soft_steps(codec)
                } else {
                    0
                };
                args.words(codec, 1, simulate::word_steps(codec) + soft, points)
            }
            Sent::Frames(frames) => args.words_at(frames.steps(), points),
        }
    }

    fn default_levels(&self, words: u64) -> Vec<f64> {
        match &self.sent {
            Sent::Words(codec) => gaussian::default_levels(codec, 20.0 / words as f64, self.soft),
            Sent::Frames(frames) => frames.default_levels(words),
        }
    }

    fn measure(&self, ebn0: f64, run: Run, tick: impl Fn() + Copy) -> Level {
        let codec = match &self.sent {
            Sent::Words(codec) => codec,
            Sent::Frames(frames) => return frames.measure(ebn0, run, tick),
        };
        let (p, wire) = (
            gaussian::flip_rate(codec, ebn0),
            simulate::Wire::plain(codec),
        );
        Level {
            ebn0,
            hard: simulate::measure(codec, &wire, p, Channel::symmetric(p), run, tick),
            soft: self
                .soft
                .then(|| gaussian::measure_soft(codec, ebn0, run, tick))
                .flatten(),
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
        words = words.min(entrant.words(args, given.len())?);
    }
    let run = args.run(words);
    let levels = |it: &Entrant| match given.is_empty() {
        true => it.default_levels(words),
        false => given.clone(),
    };
    let levels: Vec<Vec<f64>> = entrants.iter().map(levels).collect();

    let points = entrants
        .iter()
        .zip(&levels)
        .map(|(it, levels)| levels.len() << u8::from(it.soft));
    let bar = progress::bar(Some(words * points.sum::<usize>() as u64));
    let mut curves = Vec::new();
    for (entrant, levels) in entrants.iter().zip(levels) {
        let measure = |ebn0: f64| {
            bar.set_message(format!("{} at {ebn0} dB", entrant.name));
            entrant.measure(ebn0, run, || bar.inc(1))
        };
        let levels = levels.into_iter().map(measure).collect();
        curves.push(Curve {
            name: entrant.name.clone(),
            sent: &entrant.sent,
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
    report.line("");
    let (code, decisions, theory_name) = match curve.sent {
        Sent::Words(codec) => {
            let search = codec
                .soft()
                .filter(|_| soft)
                .map(|decoder| format!("soft, by {}", decoder.search()));
            (
                format!("{}, {}", title(codec), corrects(codec)),
                search.unwrap_or("hard".into()),
                "hard theory",
            )
        }
        Sent::Frames(Frames { trellis, .. }) => {
            let code = format!(
                "{}, free distance {}, {} bits a word",
                curve.name, trellis.free_distance, trellis.code.k
            );
            (code, "soft, by Viterbi's algorithm".into(), "union bound")
        }
    };
    report.fact("code", code);
    report.fact("decisions", decisions);
    let (mut rows, mut points) = (Vec::new(), Vec::new());
    for level in &curve.levels {
        let point = level.soft.map_or(level.hard, |it| it.point);
        let (theory, last) = match curve.sent {
            Sent::Words(codec) => (
                gaussian::hard_theory(codec, level.ebn0),
                level.soft.map_or(point.undetected, |it| it.unavoidable),
            ),
            Sent::Frames(frames) => (frames.union_bound(level.ebn0), level.hard.bit),
        };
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
        if let Sent::Frames(_) = curve.sent {
            json["union_bound"] = json["theory"].take();
        }
        if let Some(soft) = level.soft {
            json["unavoidable"] = entry(soft.unavoidable);
            json["hard"] = rates(json!({}), &level.hard);
        }
        points.push(json);
    }
    let last = match curve.sent {
        Sent::Frames(_) => "bit errors, if hard",
        Sent::Words(_) if soft => "unavoidable errors",
        Sent::Words(_) => "undetected errors",
    };
    report.table(
        &["Eb/N0", "p", theory_name, "word errors", "bit errors", last],
        rows,
    );
    json!({ "code": curve.name, "soft": soft, "points": points })
}
