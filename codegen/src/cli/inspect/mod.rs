//! `polycode inspect`.

mod cost;
mod listings;
mod packet;

use std::io::Write;

use crate::analysis::{Codec, longest_burst};
use crate::code::{BinaryCode, Code, Form, ReedSolomonCode, Roots, Usage};
use crate::options::Order;
use crate::workbench::counting::{ball_volumes, burst_volume, symbol_bits};
use crate::workbench::{cyclic, size};
use clap::ValueEnum;
use serde_json::{Value, json};

use super::args::CodeOptions;
use super::words::notation::{self, all_forms, count, hex, join, power, yes_no};
use super::words::symbols;
use super::{Failure, Report, input};
use listings::Listing;

/// The chance of miscorrection is tabulated unasked up to this many errors.
const FEW_ERRORS: usize = 8;

/// The arguments of `inspect`.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  polycode inspect --g 1011 --n 7 --show all
  polycode inspect --preset golay23 --show weights,check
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
    /// Print JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    code: CodeOptions,
}

/// Prints what a code is and what it will cost.
pub fn run(args: &Args, out: &mut dyn Write) -> Result<(), Failure> {
    let usage = Usage {
        bit_strings: true,
        ..Usage::GENERATED
    };
    let codec = input::codec(&args.code, usage)?;
    let mut report = Report::default();
    parameters(&mut report, &codec);
    match &codec.code {
        Code::Binary(code) => binary(&mut report, &codec, code),
        Code::ReedSolomon(code) => reed_solomon(&mut report, &codec, code),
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
    cost::describe(&mut report, &codec, &args.code.raw.resolve()?.output)?;
    for &listing in Listing::value_variants() {
        let named = args.show.contains(&listing);
        if all || named {
            match listing.add(&mut report, &codec) {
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
    Ok(report.print(args.json, out)?)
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
    report.set("symbol_bits", symbol_bits(&codec.code));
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
    if let Some(found) = &codec.roots {
        roots(report, found, order);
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

fn reed_solomon(report: &mut Report, codec: &Codec, code: &ReedSolomonCode) {
    let m = code.roots.field.m();
    report.fact(
        "g",
        format!(
            "{}, highest power first",
            symbols::spaced(&code.generator, m)
        ),
    );
    report.set("generator", code.generator.as_slice());
    if code.mask.iter().any(|&symbol| symbol != 0) {
        report.fact("mask", symbols::spaced(&code.mask, m));
    }
    roots(report, &code.roots, Order::Descending);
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

fn roots(report: &mut Report, roots: &Roots, order: Order) {
    report.fact("field", notation::field(&roots.field, order));
    let base = if roots.step == 1 { "a" } else { "b" };
    let mut powers: Vec<String> = (0..roots.count)
        .map(|i| power(base, roots.first + i))
        .collect();
    if roots.count > 4 {
        powers.splice(2..roots.count - 1, ["...".into()]);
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
    (code.n() - code.k()) * symbol_bits(code)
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
