//! `polycode simulate`, and its channels that flip bits.

mod args;
mod gaussian;

use std::io::Write;

use crate::code::Usage;
use crate::workbench::simulate::{self, Estimate, Labels, Point, Undetected, Wire};
use serde_json::{Value, json};

pub use args::Args;

use super::words::notation::{corrects, count, title};
use super::{Failure, input, progress};

const USAGE: Usage = Usage {
    bit_strings: false,
    bytes: false,
    plan: false,
    soft: true,
};

/// Measures error rates, and prints them beside the theory.
pub fn run(mut args: Args, out: &mut dyn Write) -> Result<(), Failure> {
    args.code.raw = args.sizes.fix(&args.code.raw, args.burst().is_some())?;
    let args = &args;
    args.check()?;
    if args.is_gaussian()? {
        return gaussian::run(args, out);
    }
    // A layout matters only where the noise has a memory.
    let bytes = args.burst().is_some() && args.code.raw.resolve()?.packet.is_asked_for();
    let codec = input::codec(&args.code, Usage { bytes, ..USAGE })?;
    let plain = Wire::plain(&codec);
    let spread = bytes.then(|| Wire::of_packet(&codec)).flatten();
    let wire = spread.as_ref().unwrap_or(&plain);
    let rate_on = |wire, p: f64| Some(simulate::word_error_rate(&codec, wire, args.channel(p)?));
    let theory = |p: f64| rate_on(wire, p).filter(|rate| !rate.is_nan());
    let words = args.words(
        &codec,
        wire.0.len(),
        simulate::word_steps(&codec),
        args.p.len(),
    )?;
    let shares = if args.p.is_empty() {
        simulate::default_rates(20.0 / words as f64, |p| {
            theory(p).or_else(|| rate_on(&plain, p))
        })
    } else {
        args.p.clone()
    };

    let bar = progress::bar(Some(words * shares.len() as u64));
    let measure = |&p: &f64| {
        bar.set_message(format!("p = {p}"));
        Some(simulate::measure(
            &codec,
            wire,
            p,
            args.channel(p)?,
            args.run(words),
            || bar.inc(1),
        ))
    };
    let points: Vec<Point> = shares.iter().filter_map(measure).collect();
    bar.finish_and_clear();

    let mut report = args.report(words, args.burst().map_or("symmetric", |_| "burst"));
    report.fact("code", format!("{}, {}", title(&codec), corrects(&codec)));
    let packet = codec.packet.as_ref().filter(|_| bytes);
    if let Some(packet) = packet {
        let blocks = count(packet.lengths.len(), "word");
        report.fact(
            "packet",
            format!(
                "{blocks} on the channel as {}; the rates are of a word",
                packet.layout
            ),
        );
    }
    report.set("layout", packet.map(|packet| packet.layout.to_string()));
    report.fact("channel", args.describe_channel());
    report.fact("method", args.method(words));
    report.line("");
    let undetected = spread
        .is_none()
        .then(|| Undetected::new(&codec, args.burst().is_some()))
        .flatten();
    let describe = |point: &Point| {
        let exact = theory(point.p).unwrap_or(f64::NAN);
        let unseen = undetected.as_ref().zip(args.channel(point.p));
        let unseen = unseen.map_or(f64::NAN, |(theory, channel)| theory.rate(point.p, channel));
        let row = vec![
            point.p.to_string(),
            rate(exact),
            cell(point.word),
            cell(point.bit),
            cell(point.undetected),
            rate(unseen),
        ];
        (
            row,
            rates(
                json!({ "p": point.p, "theory": exact, "undetected_theory": unseen }),
                point,
            ),
        )
    };
    let (rows, entries): (Vec<_>, Vec<_>) = points.iter().map(describe).unzip();
    report.table(
        &[
            "p",
            "theory",
            "word errors",
            "bit errors",
            "undetected errors",
            "theory",
        ],
        rows,
    );
    report.set("points", entries);
    let labels = Labels {
        title: format!("{}, {}", title(&codec), args.describe_channel()),
        subtitle: args.method(words),
    };
    args.finish(report, || simulate::plot(&points, theory, &labels), out)
}

fn rate(value: f64) -> String {
    if value == 0.0 {
        "0".into()
    } else if value.is_nan() {
        "-".into()
    } else {
        format!("{value:.2e}")
    }
}

fn cell(estimate: Estimate) -> String {
    format!(
        "{} [{}, {}]",
        rate(estimate.rate),
        rate(estimate.low),
        rate(estimate.high)
    )
}

fn entry(estimate: Estimate) -> Value {
    json!({ "count": estimate.count, "rate": estimate.rate, "low": estimate.low, "high": estimate.high })
}

/// The object `json`, with the rates of `point` added.
fn rates(mut json: Value, point: &Point) -> Value {
    json["word"] = entry(point.word);
    json["bit"] = entry(point.bit);
    json["undetected"] = entry(point.undetected);
    json
}
