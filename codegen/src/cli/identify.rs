//! `polycode identify`.

use std::io::Write;
use std::path::PathBuf;

use crate::options::limits::MAX_N;
use crate::options::{Family, Order};
use crate::workbench::identify::{Answer, Bch, Doubt, Format, Samples, identify};
use clap::builder::{PossibleValuesParser, RangedU64ValueParser, TypedValueParser};
use serde_json::json;

use super::spelling::{attribute, options};
use super::words::notation::{all_forms, count, join};
use super::{Failure, Report, decode, dump, input, warning};

/// The arguments of `identify`.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  polycode identify capture.txt
  polycode identify sectors.hex --n 4148 --json
  polycode identify --page 2112 dump.bin
  polycode encode --preset pocsag --random 40 | polycode identify -")]
pub struct Args {
    /// Sample codewords, one a line, in bits or hex; - is standard input
    file: PathBuf,
    /// The file is a raw flash dump, with pages of so many bytes, the spare area included
    #[arg(long, value_name = "BYTES", conflicts_with_all = ["format", "column", "n"])]
    #[arg(value_parser = RangedU64ValueParser::<usize>::new().range(256..=1 << 16))]
    page: Option<usize>,
    /// How the samples are written [default: recognised]
    #[arg(long, value_parser = format_parser())]
    format: Option<Format>,
    /// Take the words from this column of a table, counted from 1
    #[arg(long, value_parser = RangedU64ValueParser::<usize>::new().range(1..))]
    column: Option<usize>,
    /// The length of a binary code, where constant bits leave it open
    #[arg(short, long, value_parser = RangedU64ValueParser::<usize>::new().range(2..=MAX_N as u64))]
    n: Option<usize>,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

fn format_parser() -> impl TypedValueParser<Value = Format> {
    PossibleValuesParser::new(["bits", "hex", "decimal"]).map(|name| match &*name {
        "bits" => Format::Bits,
        "hex" => Format::Hex,
        _ => Format::Decimal,
    })
}

/// Prints the code that the samples belong to, or why there is no telling.
pub fn run(args: &Args, out: &mut dyn Write) -> Result<(), Failure> {
    if let Some(len) = args.page {
        return dump::run(&args.file, len, args.json, out);
    }
    let ways = Samples::parse(&input::text(&args.file)?, args.format, args.column)
        .map_err(|message| Failure::Input(format!("{}: {message}", args.file.display())))?;
    let mut candidates = Vec::new();
    let (reason, message) = match identify(&ways, args.n, &decodes) {
        Ok((samples, answers)) => {
            if args.n.is_some() && answers[0].options.family == Some(Family::ReedSolomon) {
                warning::idle(
                    "--n",
                    "it is for binary codes, and these are Reed-Solomon words",
                );
            }
            return Ok(report(&answers[0], &answers[1..], samples).print(args.json, out)?);
        }
        Err(Doubt::TooFew(message)) => ("too few", message),
        Err(Doubt::Open(answers)) => {
            candidates.extend(answers.iter().map(alternative));
            ("too few", open(&answers))
        }
        Err(Doubt::NoFit(message)) => ("no fit", message),
    };
    if args.json {
        writeln!(
            out,
            "{:#}",
            json!({ "options": null, "reason": reason, "candidates": candidates })
        )?;
    }
    Err(Failure::Negative(message))
}

fn open(answers: &[Answer]) -> String {
    let cause = match answers {
        [_] => "a code fits them, but so few cannot rule out a weaker or a stronger one",
        _ => "more than one code fits them",
    };
    let lines = answers
        .iter()
        .map(|answer| format!("candidate: {}", describe(answer)));
    format!(
        "too few samples to tell: {cause}\n{}\nhelp: collect about 40 words with different messages",
        join(lines, "\n")
    )
}

/// Its flags, its names and how it is written.
fn describe(answer: &Answer) -> String {
    let presets =
        (!answer.presets.is_empty()).then(|| format!(" (preset {})", names(answer).join(", ")));
    let crcs = answer.crc.as_ref().map(|name| format!(" ({name})"));
    format!(
        "{}{}, written {}",
        answer.spellings[0].flags(),
        presets.or(crcs).unwrap_or_default(),
        answer.written
    )
}

fn alternative(answer: &Answer) -> serde_json::Value {
    json!({
        "options": options(&answer.options.to_raw()),
        "flags": answer.spellings[0].arguments(),
        "presets": names(answer),
        "crc": answer.crc,
        "written": answer.written,
    })
}

fn decodes(flags: &[String], lines: &[&str]) -> bool {
    let clean = |outcome: &Option<(String, usize)>| matches!(outcome, Some((_, 0)));
    decode::replay(flags, lines).is_ok_and(|outcomes| outcomes.iter().all(clean))
}

fn report(answer: &Answer, others: &[Answer], samples: &Samples) -> Report {
    let mut report = Report::default();
    let spelling = &answer.spellings[0];
    let total = samples.texts.len();
    let written = total - samples.blank.len();
    let bch = Bch::of(&answer.options);
    report.line(attribute(&spelling.options));
    report.line("");
    report.fact("flags", spelling.flags());
    report.fact("(n, k)", format!("({}, {})", answer.n, answer.k));
    if let Some(g) = &answer.options.g {
        report.fact("g", all_forms(g, Order::Descending));
    }
    report.fact(
        "samples",
        format!(
            "{} of {written} fit, written {}",
            written - answer.corrupt.len(),
            answer.written
        ),
    );
    for (label, lines) in [("corrupt", &answer.corrupt), ("blank", &samples.blank)] {
        if !lines.is_empty() {
            let more = if lines.len() > 20 { ", ..." } else { "" };
            let first = join(lines.iter().take(20), ", ");
            report.fact(
                label,
                format!("{}: {first}{more}", count(lines.len(), "line")),
            );
        }
    }
    for preset in &answer.presets {
        report.fact("preset", format!("{}: {}", preset.name, preset.title));
    }
    if let Some(crc) = &answer.crc {
        report.fact("crc", crc);
    }
    for other in others {
        report.fact("equally", describe(other));
    }
    let notes: Vec<&str> = samples
        .notes
        .iter()
        .chain(&answer.notes)
        .map(String::as_str)
        .collect();
    for note in &notes {
        report.fact("note", note);
    }

    report.set("options", options(&answer.options.to_raw()));
    report.set("full_options", options(&spelling.options));
    report.set("flags", spelling.arguments());
    report.set("attribute", attribute(&spelling.options));
    report.set("n", answer.n);
    report.set("k", answer.k);
    report.set(
        "bch",
        bch.map(|bch| json!({ "field": format!("{:#x}", bch.field), "t": bch.t })),
    );
    report.set("preset", names(answer).first().copied());
    report.set("presets", names(answer));
    report.set("crc", answer.crc.clone());
    report.set("written", &*answer.written);
    report.set("samples", total);
    report.set("corrupt", answer.corrupt.as_slice());
    report.set("blank", samples.blank.as_slice());
    report.set(
        "alternatives",
        others.iter().map(alternative).collect::<Vec<_>>(),
    );
    report.set("notes", notes);
    report
}

fn names(answer: &Answer) -> Vec<&'static str> {
    answer.presets.iter().map(|preset| preset.name).collect()
}
