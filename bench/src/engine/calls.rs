//! One call of the engine, beside the same call of the generated C.

use std::time::Duration;

use anyhow::{Context, Result};
use polycode_codegen::options::Options;

use crate::subjects::{Job, Subject, build_in_c};
use crate::table::{self, yes_or_no};
use crate::timing::{figure, race};

/// The most times as long as C that a call may take: for these presets, and for any other.
const HEADLINE: ([&str; 2], f64) = (["fx25-255-223", "nand-bch8"], 1.5);
const ANY: f64 = 3.0;
/// The rows of the other presets that are shown, from the slowest.
const SHOWN: usize = 10;

struct Row {
    name: &'static str,
    job: Job,
    /// Of C, and of the engine.
    times: [f64; 2],
}

impl Row {
    fn ratio(&self) -> f64 {
        self.times[1] / self.times[0]
    }

    fn is_headline(&self) -> bool {
        HEADLINE.0.contains(&self.name)
    }

    fn target(&self) -> f64 {
        if self.is_headline() { HEADLINE.1 } else { ANY }
    }

    fn cells(&self) -> Vec<String> {
        let [c, engine] = self.times.map(figure);
        let met = yes_or_no(self.ratio() <= self.target());
        vec![
            self.name.into(),
            self.job.to_string(),
            c,
            engine,
            format!("{:.2}×", self.ratio()),
            format!("{}×", self.target()),
            met,
        ]
    }
}

pub fn run(presets: &[&'static str], level: u8, all: bool, budget: Duration) -> Result<()> {
    let (mut names, mut subjects, mut seen) = (Vec::new(), Vec::new(), Vec::new());
    for &name in presets {
        let subject = Subject::lean(&format!("preset={name}"))?;
        let nameless = Options {
            preset: None,
            ..subject.resolved.clone()
        };
        if !seen.contains(&nameless) || HEADLINE.0.contains(&name) {
            seen.push(nameless);
            names.push(name);
            subjects.push(subject);
        }
    }
    let mut rows = Vec::new();
    for (name, built) in names.into_iter().zip(build_in_c(subjects, level)?) {
        let most = built.subject.codec.burst.unwrap_or(built.subject.codec.t);
        let mut jobs = vec![
            Job::Encode,
            Job::Errors(0),
            Job::Errors(most.min(1)),
            Job::Errors(most),
        ];
        jobs.dedup();
        for job in jobs {
            let mut trials = built.trials(job)?;
            trials.push(built.engine_trial(job)?);
            let times = race(&mut trials, budget).with_context(|| format!("{name}, {job}"))?;
            rows.push(Row {
                name,
                job,
                times: [times[0], times[1]],
            });
        }
    }
    let (headline, mut others): (Vec<&Row>, Vec<&Row>) =
        rows.iter().partition(|row| row.is_headline());
    others.sort_by(|a, b| b.ratio().total_cmp(&a.ratio()));
    let shown = headline
        .iter()
        .chain(others.iter().take(if all { usize::MAX } else { SHOWN }));
    table::print(
        &["Preset", "Call", "C", "Engine", "Ratio", "Target", "Met"],
        shown.map(|row| row.cells()),
    );
    if let Some(median) = others.get(others.len() / 2) {
        let missed = others.iter().filter(|row| row.ratio() > ANY).count();
        println!(
            "\nOf the other presets' {} calls, {missed} miss the target. The median takes {:.2}×.",
            others.len(),
            median.ratio()
        );
    }
    Ok(())
}
