//! `polycode inspect`.

mod convolutional;
mod cost;
mod flexible;
mod listings;
mod matrices;
mod packet;
mod relatives;
mod subject;

use std::io::Write;

use crate::analysis::{Codec, longest_burst};
use crate::code::{BinaryCode, Code, Form, ReedSolomonCode, Roots, Usage};
use crate::options::Order;
use crate::plan;
use crate::workbench::counting::{ball_volumes, burst_volume};
use crate::workbench::{cyclic, size};
use clap::ValueEnum;
use serde_json::{Value, json};

use super::args::CodeOptions;
use super::flexible::Sizes;
use super::report::Medium;
use super::words::board::Board;
use super::words::form::SymbolForm;
use super::words::notation::{self, all_forms, count, hex, join, power, yes_no};
use super::words::symbols;
use super::{Failure, Report, input, warning};
use listings::Listing;
use subject::Subject;

/// The chance of miscorrection is tabulated unasked up to this many errors.
const FEW_ERRORS: usize = 8;

/// The arguments of `inspect`.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  polycode inspect --g 1011 --n 7 --show all
  polycode inspect --g 1011 --n 7 --same-as '--g 1101 --n 7'
  polycode inspect --preset golay23 --show weights,check
  polycode inspect --family convolutional --taps 0o171,0o133 --puncture 101,110
  polycode inspect --family bch --m 13 --t 8 --k 4096 --json")]
pub struct Args {
    /// Listings to add, with commas between them
    #[arg(
        long,
        value_name = "LISTING",
        value_delimiter = ',',
        ignore_case = true
    )]
    show: Vec<Listing>,
    /// How listings write the elements of a field. With powers, a BCH code's H has a row for each root
    #[arg(long, ignore_case = true, default_value = "hex")]
    format: Elements,
    /// Tell whether another code is the same or equivalent: a preset's name, or flags in quotes
    #[arg(long, value_name = "CODE", allow_hyphen_values = true)]
    same_as: Option<String>,
    #[command(flatten)]
    medium: Medium,
    #[command(flatten)]
    sizes: Sizes,
    #[command(flatten)]
    code: CodeOptions,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Elements {
    Hex,
    Powers,
}

/// Prints what a code is and what it will cost.
pub fn run(args: &Args, out: &mut dyn Write) -> Result<(), Failure> {
    let usage = Usage {
        bit_strings: true,
        ..Usage::GENERATED
    };
    let (mut flags, mut report) = (args.code.clone(), Report::default());
    if let Some(trellis) = super::convolutional::code(&flags.raw, usage)? {
        args.sizes.check_unused()?;
        if !args.show.is_empty() || args.same_as.is_some() || args.format == Elements::Powers {
            return Err(Failure::input(
                "--show, --same-as and --format take a block code",
                "leave them out",
            ));
        }
        convolutional::describe(&mut report, &trellis);
        cost::describe(
            &mut report,
            &plan::Subject::Convolutional(trellis),
            &flags.raw.resolve()?.output,
        )?;
        return report.print_as(args.medium, out);
    } else if !args.show.is_empty() || args.same_as.is_some() {
        flags.raw = args.sizes.fix(&flags.raw, true)?;
        if flags.raw.resolve()?.flexible_by().is_some() {
            let message = "--show and --same-as take a code over GF(2^m) whose parity comes last";
            return Err(Failure::input(message, "leave them out"));
        }
    } else if let Some(code) = super::flexible::code(&flags.raw, &args.sizes, usage)? {
        flexible::describe(
            &mut report,
            &code,
            args.sizes.chosen(&code)?,
            args.format == Elements::Powers,
        );
        cost::describe(
            &mut report,
            &plan::Subject::Flexible(code),
            &flags.raw.resolve()?.output,
        )?;
        return report.print_as(args.medium, out);
    }
    let form = SymbolForm::take(&mut flags.raw, false)?;
    let (codec, options) = (input::codec(&flags, usage)?, flags.raw.resolve()?);
    let subject = Subject::new(
        &codec,
        Board {
            as_powers: args.format == Elements::Powers,
            form,
            ..Board::default()
        },
    );
    let compare = |text: &String| {
        input::other_code("--same-as", text, |other| {
            let mut raw = relatives::in_the_order_of(&flags.raw, other.raw);
            SymbolForm::take(&mut raw, false)?;
            relatives::comparison(&codec, &input::codec(&CodeOptions { raw }, usage)?)
                .map_err(Failure::Input)
        })
    };
    let comparison = args.same_as.as_ref().map(compare).transpose()?;
    parameters(&mut report, &codec);
    relatives::shortening(&mut report, &codec, &options);
    match &codec.code {
        Code::Binary(code) => binary(&mut report, &codec, code),
        Code::ReedSolomon(code) => reed_solomon(&mut report, &subject, code),
    }
    hamming_bound(&mut report, &codec);
    if let Some(packet) = &codec.packet {
        packet::describe(&mut report, packet);
    }
    let all = args.show.contains(&Listing::All);
    miscorrection(
        &mut report,
        &codec,
        all || args.show.contains(&Listing::Miscorrection),
    );
    if !form.product {
        cost::describe(
            &mut report,
            &plan::Subject::Code(codec.clone()),
            &options.output,
        )?;
    }
    if subject.board.as_powers
        && matches!(codec.code, Code::Binary(_))
        && !all
        && !args.show.contains(&Listing::Check)
    {
        warning::idle("--format", "a binary code has powers only in --show check");
    }
    for &listing in Listing::value_variants() {
        let named = args.show.contains(&listing);
        if all || named {
            match listing.add(&mut report, &subject) {
                Err(reason) if named => {
                    return Err(Failure::Input(format!("--show {listing}: {reason}")));
                }
                Err(reason) => {
                    report.heading(format!("Not shown: {listing}"));
                    report.line(reason);
                }
                Ok(()) => {}
            }
        }
    }
    for (key, value) in comparison
        .map(|comparison| report.append(comparison))
        .unwrap_or_default()
    {
        report.set(&key, value);
    }
    report.print_as(args.medium, out)
}

fn parameters(report: &mut Report, codec: &Codec) {
    let (n, k) = (codec.code.n(), codec.code.k());
    let bound = if codec.distance.exact {
        ""
    } else {
        "at least "
    };
    report.fact(
        "code",
        format!(
            "{}, rate {:.3}",
            notation::title(codec),
            k as f64 / n as f64
        ),
    );
    report.fact("distance", format!("{bound}{}", codec.distance.value));
    report.fact(
        "decoder",
        format!("{} (t = {})", notation::corrects(codec), codec.t),
    );
    report.set("n", n);
    report.set("k", k);
    report.set("t", codec.t);
    report.set("g", Value::Null);
    report.set("distance", codec.distance.value);
    report.set("distance_exact", codec.distance.exact);
    report.set("cyclic", codec.is_cyclic());
    report.set("perfect", codec.is_perfect());
    report.set(
        "field",
        codec
            .roots
            .as_ref()
            .map(|roots| format!("{:#x}", roots.field.polynomial())),
    );
    report.set("symbol_bits", codec.code.symbol_bits());
}

fn binary(report: &mut Report, codec: &Codec, code: &BinaryCode) {
    let order = code.order;
    if let Form::Polynomial { g, systematic, .. } = &code.form {
        report.fact("g", all_forms(g, order));
        report.set("g", hex(g));
        if g.bit_len() <= 65 {
            let factors = g.factors();
            report.fact(
                "factors",
                if factors.len() == 1 {
                    "irreducible".into()
                } else {
                    notation::product(&factors, order)
                },
            );
        }
        let (h, remainder) = cyclic::modulus(code.inner().n).div_rem(g);
        if remainder.is_zero() {
            let long = format!("of degree {}; --json gives it", code.k);
            report.fact(
                "h",
                if code.k <= 256 {
                    all_forms(&h, order)
                } else {
                    long
                },
            );
            report.set("h", hex(&h));
        }
        report.fact(
            "form",
            if *systematic {
                "systematic"
            } else {
                "product, m(x) g(x)"
            },
        );
    }
    let xor = &code.mask + &code.init_after(code.k);
    for (label, key, value) in [("init", "init", &code.init), ("mask", "xor", &xor)] {
        if !value.is_zero() {
            report.fact(label, hex(value));
            report.set(key, hex(value));
        }
    }
    if let Some((found, g)) = codec.roots.as_ref().zip(code.g()) {
        let run = cyclic::longest_run(g, found);
        roots(report, found, &run, order);
        report.fact(
            "BCH bound",
            format!(
                "{} in a row, so d >= {}",
                count(run.count, "root"),
                run.count + 1
            ),
        );
        report.set(
            "root_run",
            json!({ "first": run.first, "step": run.step, "count": run.count }),
        );
    }
    let limit = longest_burst(code);
    let bound = if limit.confused.is_some() {
        ""
    } else {
        "at least "
    };
    let text = match limit.length {
        0 => "none can be corrected".into(),
        length if length <= codec.burst.unwrap_or(codec.t) => {
            format!("{bound}{}", count(length, "bit"))
        }
        length => format!("{bound}{}, with burst = {length}", count(length, "bit")),
    };
    report.fact("longest burst", text);
    report.set("burst", codec.burst.unwrap_or(limit.length));
    report.set("longest_burst", limit.length);
}

fn reed_solomon(report: &mut Report, subject: &Subject, code: &ReedSolomonCode) {
    let (codec, m) = (subject.codec, code.roots.field.m());
    report.fact(
        "g",
        format!("{}, highest power first", subject.row(&code.generator)),
    );
    if subject.board.form.product {
        report.fact(
            "form",
            "product, m(x) g(x), which generated code does not take",
        );
    }
    report.set("generator", code.generator.as_slice());
    if code.mask.iter().any(|&symbol| symbol != 0) {
        report.fact("mask", symbols::spaced(&code.mask, m));
    }
    roots(report, &code.roots, &code.roots, Order::Descending);
    report.fact(
        "symbols",
        format!(
            "{m} bits{}",
            if code.dual_basis {
                ", in the CCSDS dual basis"
            } else {
                ""
            }
        ),
    );
    // A burst of this many bits touches at most t symbols, wherever it starts.
    let burst = (codec.t * m + 1).saturating_sub(m);
    report.fact("longest burst", count(burst, "bit"));
    report.set("burst", burst);
    report.set("longest_burst", burst);
}

/// The text has the whole `run`, and the JSON the `roots` that decode.
fn roots(report: &mut Report, roots: &Roots, run: &Roots, order: Order) {
    report.fact("field", notation::field(&roots.field, order));
    let base = if roots.step == 1 { "a" } else { "b" };
    let mut powers: Vec<String> = (0..run.count).map(|i| power(base, run.first + i)).collect();
    if run.count > 6 {
        powers.splice(2..run.count - 1, ["...".into()]);
    }
    let beta = if roots.step == 1 {
        String::new()
    } else {
        format!(", where b = a^{}", roots.step)
    };
    report.fact("roots", format!("{}{beta}", join(powers, ", ")));
    report.set("alpha", roots.field.alpha());
    report.set(
        "roots",
        json!({ "first": roots.first, "step": roots.step, "count": roots.count }),
    );
}

fn parity_bits(code: &Code) -> usize {
    (code.n() - code.k()) * code.symbol_bits()
}

fn hamming_bound(report: &mut Report, codec: &Codec) {
    let radius = (codec.distance.value - 1) / 2;
    let ball = ball_volumes(&codec.code).nth(radius).unwrap_or_default();
    let bits = parity_bits(&codec.code);
    let relation = if codec.is_perfect() { "=" } else { "<" };
    let patterns = format!(
        "{} patterns of up to {}",
        size::describe(&ball),
        count(radius, "error")
    );
    report.fact("cyclic", yes_no(codec.is_cyclic()));
    report.fact("perfect", yes_no(codec.is_perfect()));
    report.fact(
        "Hamming bound",
        format!("{patterns} {relation} 2^{bits} syndromes"),
    );
    report.set("hamming_bound", json!({ "radius": radius, "patterns": notation::json_integer(&ball), "syndrome_bits": bits }));
}

/// A decoder takes a random word for a codeword when its syndrome is that of a correctable pattern.
fn miscorrection(report: &mut Report, codec: &Codec, in_full: bool) {
    let radius = (codec.distance.value - 1) / 2;
    let volumes = ball_volumes(&codec.code).take(radius + 1).enumerate();
    let mut rows: Vec<_> = volumes.map(|(t, volume)| ("t", t, volume)).collect();
    rows.extend(
        codec
            .burst
            .map(|length| ("burst", length, burst_volume(codec.code.n(), length))),
    );
    let (mut lines, mut entries) = (Vec::new(), Vec::new());
    for (option, value, volume) in rows {
        let log2 = size::log2(&volume) - parity_bits(&codec.code) as f64;
        entries.push(json!({ option: value, "probability": log2.exp2(), "log2": log2 }));
        if in_full
            || radius <= FEW_ERRORS
            || option == "burst"
            || [0, codec.t, radius].contains(&value)
        {
            lines.push(vec![format!("{option} = {value}"), chance(log2)]);
        }
    }
    report.heading("Chance that a random word is taken for a codeword");
    report.table(&["", ""], lines);
    report.set("miscorrection", entries);
}

/// A probability from its binary logarithm, since it may be far below the range of `f64`.
fn chance(log2: f64) -> String {
    let log10 = log2 * std::f64::consts::LOG10_2;
    if log10 >= -2.0 {
        return format!("{:.4}", log2.exp2());
    }
    // The small offset rounds 9.996 up to the next power.
    let exponent = (log10 + 0.000_218).floor();
    format!("{:.2}e{exponent}", 10f64.powf(log10 - exponent))
}
