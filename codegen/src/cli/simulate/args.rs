//! The flags of `simulate`, and the run that they ask for.

use std::io::Write;
use std::path::PathBuf;

use crate::analysis::Codec;
use crate::workbench::simulate::{self, Channel, Run};

use crate::cli::args::CodeOptions;
use crate::cli::flexible::Sizes;
use crate::cli::report::Medium;
use crate::cli::{Failure, Report};

/// The most words at one point.
const MAX_WORDS: f64 = 1e10;
/// The most steps of decoding in a run, which then takes hours.
const MAX_STEPS: f64 = 1e13;
/// The most steps for one value of the theoretical curve, of which a run needs dozens.
const MAX_THEORY_STEPS: u64 = 1 << 25;
/// The steps at one point, if the number of words is not given.
const DEFAULT_STEPS: u64 = 100_000_000;

/// The arguments of `simulate`.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  polycode simulate --g 1011 --n 7
  polycode simulate --preset golay23 --p 0.02,0.05,0.1 --words 1e6 --plot golay.svg
  polycode simulate --preset rds-a --channel burst --mean-burst 3
  polycode simulate --preset golay24 --channel awgn --ebn0 0:6 --soft --compare pocsag --plot gain.svg
  polycode simulate --preset ccsds-convolutional --k 1024 --ebn0 1:4 --compare ccsds-convolutional-3-4")]
pub struct Args {
    /// The shares of bits that the channel flips, with commas between them [default: six that suit the code]
    #[arg(short, long, value_delimiter = ',', allow_negative_numbers = true, value_parser = within(0.0, 1.0))]
    pub p: Vec<f64>,
    /// The values of Eb/N0 in dB, for the awgn channel: 2,3,4.5 or FROM:TO or FROM:STEP:TO [default: some that suit the code]
    #[arg(long, value_name = "LIST", value_delimiter = ',', allow_negative_numbers = true, value_parser = levels)]
    // The full path keeps clap from reading the inner list as the values of one occurrence.
    pub ebn0: Vec<::std::vec::Vec<f64>>,
    /// Another code for the awgn channel: a preset's name, or flags in quotes. May be repeated
    #[arg(long, value_name = "CODE", allow_hyphen_values = true)]
    pub compare: Vec<String>,
    /// The kind of noise [default: awgn with --ebn0, --soft, --compare or a convolutional code, and otherwise symmetric]
    #[arg(long, value_enum, ignore_case = true)]
    channel: Option<Kind>,
    /// The mean length of a burst, for the burst channel [default: 4]
    #[arg(long, value_name = "BITS", value_parser = within(1.0, 1e6))]
    mean_burst: Option<f64>,
    /// The words to send at each point [default: 100000, and fewer of long codes]
    #[arg(long, value_name = "COUNT", value_parser = within(1.0, MAX_WORDS))]
    words: Option<f64>,
    /// The seed of the random numbers
    #[arg(long, default_value_t = 1)]
    seed: u64,
    /// The confidence level of the intervals
    #[arg(long, value_name = "LEVEL", default_value_t = 0.95, value_parser = within(0.5, 0.999_999))]
    confidence: f64,
    /// Draw the rates in an SVG file
    #[arg(long, value_name = "FILE.svg")]
    pub plot: Option<PathBuf>,
    #[command(flatten)]
    medium: Medium,
    #[command(flatten)]
    pub sizes: Sizes,
    #[command(flatten)]
    pub code: CodeOptions,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Kind {
    /// Each bit flips independently
    #[value(alias = "bsc")]
    Symmetric,
    /// Runs of bits are replaced with random ones
    Burst,
    /// Antipodal signals (BPSK) in white Gaussian noise
    #[value(alias = "gaussian")]
    Awgn,
}

fn within(least: f64, most: f64) -> impl Fn(&str) -> Result<f64, String> + Clone {
    move |text| {
        let number = text.trim().replace('_', "").parse().ok();
        number
            .filter(|number| (least..=most).contains(number))
            .ok_or_else(|| format!("give a number from {least} to {most}"))
    }
}

/// One item of `--ebn0`, which may be a range.
fn levels(text: &str) -> Result<Vec<f64>, String> {
    let numbers: Vec<f64> = text
        .split(':')
        .map(within(-50.0, 50.0))
        .collect::<Result<_, _>>()?;
    let (from, step, to) = match numbers[..] {
        [level] => (level, 1.0, level),
        [from, to] if from <= to => (from, 1.0, to),
        [from, step, to] if from <= to && step >= 0.01 && step <= to - from => (from, step, to),
        _ => {
            return Err(
                "write a range upwards, as FROM:TO or FROM:STEP:TO, in steps of 0.01 or more"
                    .into(),
            );
        }
    };
    let steps = 0..=((to - from) / step + 1e-9) as u32;
    // Rounding keeps 0.1 + 0.2 short in print, and adding zero turns -0 into 0.
    Ok(steps
        .map(|i| ((from + f64::from(i) * step) * 1e9).round() / 1e9 + 0.0)
        .collect())
}

impl Args {
    /// Whether the channel is awgn, if the flags agree on that.
    pub fn is_gaussian(&self) -> Result<bool, Failure> {
        let flags = [
            ("--ebn0", !self.ebn0.is_empty()),
            ("--soft", self.code.raw.resolve()?.output.soft),
            ("--compare", !self.compare.is_empty()),
        ];
        if self.code.raw.resolve()?.is_convolutional() {
            let help = "give the noise as --ebn0, in dB; the results have the p of each, and what hard decisions make of it";
            let is_awgn = self.p.is_empty() && self.channel.is_none_or(|kind| kind == Kind::Awgn);
            return is_awgn.then_some(true).ok_or_else(|| {
                Failure::input(
                    "a convolutional code is simulated on the awgn channel",
                    help,
                )
            });
        }
        let flag = flags
            .into_iter()
            .find_map(|(flag, given)| given.then_some(flag));
        match (self.channel, flag) {
            (Some(Kind::Symmetric | Kind::Burst), Some(flag)) => Err(Failure::input(
                format!("{flag} is for the awgn channel"),
                format!("give --channel awgn, or remove {flag}"),
            )),
            (Some(Kind::Awgn), _) | (_, Some(_)) if !self.p.is_empty() => Err(Failure::input(
                format!(
                    "--p cannot be combined with {}",
                    flag.unwrap_or("--channel awgn")
                ),
                "give the noise of the awgn channel as --ebn0, in dB",
            )),
            (channel, flag) => Ok(channel == Some(Kind::Awgn) || flag.is_some()),
        }
    }

    /// The mean length of a burst, on the burst channel.
    pub fn burst(&self) -> Option<f64> {
        (self.channel == Some(Kind::Burst)).then(|| self.mean_burst.unwrap_or(4.0))
    }

    pub fn channel(&self, p: f64) -> Option<Channel> {
        match self.burst() {
            Some(length) => Channel::burst(p, length),
            None => (p <= 1.0).then(|| Channel::symmetric(p)),
        }
    }

    pub fn describe_channel(&self) -> String {
        self.burst()
            .map_or("binary symmetric channel".into(), |length| {
                format!("bursts of {length} bits on average")
            })
    }

    /// Refuses now what would otherwise fail after the run.
    pub fn check(&self) -> Result<(), Failure> {
        if self.mean_burst.is_some() && self.burst().is_none() {
            return Err(Failure::input(
                "--mean-burst describes the burst channel",
                "add --channel burst",
            ));
        }
        if let Some(p) = self.p.iter().find(|&&p| self.channel(p).is_none()) {
            let limit = self.burst().map_or(1.0, Channel::burst_limit);
            let message = format!(
                "{} flip at most {limit:.3} of the bits, and p is {p}",
                self.describe_channel()
            );
            return Err(Failure::input(
                message,
                "give a smaller --p or a larger --mean-burst",
            ));
        }
        let Some(path) = &self.plot else {
            return Ok(());
        };
        if !path
            .extension()
            .is_some_and(|extension| extension.eq_ignore_ascii_case("svg"))
        {
            return Err(Failure::input(
                format!("cannot plot to {}", path.display()),
                "plots are SVG: give a name that ends in .svg",
            ));
        }
        match path
            .parent()
            .filter(|folder| !folder.as_os_str().is_empty() && !folder.is_dir())
        {
            Some(folder) => Err(Failure::input(
                format!("there is no folder {}", folder.display()),
                "create it, or give another --plot",
            )),
            None => Ok(()),
        }
    }

    /// The words to send at each of the `points` given, at `each` steps a word, unless that is too much work.
    /// The theory is worked out for so many `kinds` of word.
    pub fn words(
        &self,
        codec: &Codec,
        kinds: usize,
        each: u64,
        points: usize,
    ) -> Result<u64, Failure> {
        let theory = simulate::theory_steps(codec) * kinds as u64;
        if theory > MAX_THEORY_STEPS {
            let message = format!(
                "too large to simulate: each value of the theory takes {theory} steps, and the limit is {MAX_THEORY_STEPS}"
            );
            return Err(Failure::input(
                message,
                "shorten the code with --n, or lower --t",
            ));
        }
        self.words_at(each, points)
    }

    /// The same, where the theory takes no time.
    pub fn words_at(&self, each: u64, points: usize) -> Result<u64, Failure> {
        let default = 10u64.pow((DEFAULT_STEPS / each).clamp(100, 100_000).ilog10());
        let words = self.words.map_or(default, |words| words as u64);
        let points = if points == 0 {
            simulate::DEFAULT_POINTS
        } else {
            points
        };
        let steps = words as f64 * each as f64 * points as f64;
        if steps > MAX_STEPS {
            let message = format!(
                "too large to simulate: that takes about {steps:.0e} steps, and the limit is {MAX_STEPS:.0e}"
            );
            return Err(Failure::input(message, "give fewer --words"));
        }
        Ok(words)
    }

    pub fn run(&self, words: u64) -> Run {
        Run {
            words,
            seed: self.seed,
            z: simulate::normal_quantile(self.confidence),
        }
    }

    pub fn method(&self, words: u64) -> String {
        format!(
            "{words} words a point, seed {}, {}% confidence intervals",
            self.seed,
            (self.confidence * 1e6).round() / 1e4
        )
    }

    /// A report with the JSON that every `channel` has.
    pub fn report(&self, words: u64, channel: &str) -> Report {
        let mut report = Report::default();
        report.set("channel", channel);
        report.set("mean_burst", self.burst());
        report.set("words", words);
        report.set("seed", self.seed);
        report.set("confidence", self.confidence);
        report
    }

    /// Prints the report even if the plot fails, and draws the plot even if the pipe has closed.
    pub fn finish(
        &self,
        report: Report,
        plot: impl FnOnce() -> Result<String, String>,
        out: &mut dyn Write,
    ) -> Result<(), Failure> {
        let printed = report.print_as(self.medium, out);
        if let Some(path) = &self.plot {
            std::fs::write(path, plot().map_err(Failure::Input)?).map_err(|error| {
                Failure::Input(format!("cannot write {}: {error}", path.display()))
            })?;
        }
        printed
    }
}
