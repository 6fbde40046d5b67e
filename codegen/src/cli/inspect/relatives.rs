//! A code beside others: the one that it shortens, its dual, and one to compare it with.

use num_bigint::BigUint;
use serde_json::{Value, json};

use crate::algebra::Poly;
use crate::analysis::Codec;
use crate::code::{Code, as_cyclic};
use crate::options::limits::MAX_N;
use crate::options::{Key, Options, RawOptions};
use crate::workbench::{counting, cyclic, equivalence};

use crate::cli::Report;
use crate::cli::words::notation::{
    all_forms, count, hex, join, json_integer, power, title, yes_no,
};

/// Says which cyclic code this one shortens, and which cyclic BCH code may have been meant.
pub fn shortening(report: &mut Report, codec: &Codec, options: &Options) {
    let (length, full, extension, unit) = match &codec.code {
        Code::Binary(code) => {
            let designed = code.designed.as_ref().map(|roots| roots.order());
            (
                code.inner().n,
                designed.or_else(|| code.g()?.period_within(MAX_N)),
                usize::from(code.is_extended()),
                "bit",
            )
        }
        Code::ReedSolomon(code) => (code.n, Some(code.roots.order()), 0, "symbol"),
    };
    let Some(less) = full
        .and_then(|full| full.checked_sub(length))
        .filter(|&less| less > 0)
    else {
        return;
    };
    let (n, k) = (length + less + extension, codec.code.k() + less);
    report.fact(
        "shortened",
        format!("from ({n}, {k}), by {}", count(less, unit)),
    );
    report.set("shortened_from", json!({ "n": n, "k": k }));
    let Some(meant) = as_cyclic(&Options {
        k: None,
        t: Some(codec.t.max(1)),
        ..options.clone()
    }) else {
        return;
    };
    if let Ok(code) = Code::new(&meant) {
        let flags = Options {
            k: Some(code.k()),
            t: None,
            ..meant
        }
        .to_raw()
        .to_flags();
        report.fact(
            "",
            format!("the cyclic ({}, {}) code is {flags}", code.n(), code.k()),
        );
        report.set("cyclic_flags", flags);
    }
}

/// `1 + 7 z^3 + 7 z^4 + z^7`.
fn enumerator(counts: &[BigUint]) -> String {
    let term = |(weight, count): (usize, &BigUint)| match (weight, count.to_string().as_str()) {
        (_, "0") => None,
        (_, "1") => Some(power("z", weight)),
        (_, count) => Some(format!("{count}{}", power("z", weight))),
    };
    join(counts.iter().enumerate().filter_map(term), " + ")
}

pub fn dual(report: &mut Report, code: &Code) -> Result<(), String> {
    let (n, k) = (code.n(), code.n() - code.k());
    let (own, dual) = (
        counting::weight_distribution(code)?,
        counting::dual_weight_distribution(code)?,
    );
    let distance = (1..=n).find(|&weight| dual[weight].bits() > 0);
    let mut json = json!({ "n": n, "k": k, "distance": distance, "weights": dual.iter().map(json_integer).collect::<Value>() });
    report.heading("The dual code");
    report.fact(
        "code",
        format!(
            "({n}, {k}), of distance {}, whose generator matrix is H",
            distance.unwrap_or(0)
        ),
    );
    let enumerators = [
        ("A(z)", enumerator(&own), "the code"),
        ("B(z)", enumerator(&dual), "its dual"),
    ];
    let order = match code {
        Code::Binary(code) => {
            let division = code
                .g()
                .filter(|_| !code.is_extended())
                .map(|g| cyclic::modulus(n).div_rem(g));
            if let Some((h, _)) = division.filter(|(_, remainder)| *remainder == Poly::zero()) {
                report.fact(
                    "g",
                    format!("{}, the reverse of h", all_forms(&h.reverse(), code.order)),
                );
                json["g"] = hex(&h.reverse()).into();
            }
            if k < code.k { [1, 0] } else { [0, 1] }
        }
        Code::ReedSolomon(_) => [0, 1],
    };
    let [(counted, first, whose), (derived, second, other)] = order.map(|i| &enumerators[i]);
    if matches!(code, Code::Binary(_)) {
        report.line(format!(
            "\nCounting the words of {whose} by weight gives\n  {counted} = {first}"
        ));
        let identity = format!(
            "2^-{} (1 + z)^{n} {}((1 - z) / (1 + z))",
            k.min(code.k()),
            &counted[..1]
        );
        report.line(format!("MacWilliams's identity then gives those of {other}:\n  {derived} = {identity} = {second}"));
    } else {
        report.line(
            "\nThe code and its dual both meet the Singleton bound, which fixes their weights:",
        );
        report.line(format!("  {counted} = {first}\n  {derived} = {second}"));
    }
    report.set("dual", json);
    report.set("weights", own.iter().map(json_integer).collect::<Value>());
    Ok(())
}

/// The options of a code to compare, whose bit strings have the order of the first unless it has its own.
pub fn in_the_order_of(first: &RawOptions, mut other: RawOptions) -> RawOptions {
    if let Some(order) = first.get(Key::Order) {
        let _ = other.insert(Key::Order, order.clone());
    }
    other
}

/// What `--same-as` finds, as a report of its own.
pub fn comparison(codec: &Codec, other: &Codec) -> Result<Report, String> {
    let (mut report, permutation) = (
        Report::default(),
        equivalence::permutation(&codec.code, &other.code)?,
    );
    let same = permutation
        .as_ref()
        .is_some_and(|permutation| permutation.is_sorted());
    report.heading(format!("Beside the other, a {}", title(other)));
    report.fact("same", yes_no(same));
    report.fact("equivalent", yes_no(permutation.is_some()));
    if let Some(permutation) = permutation.as_ref().filter(|_| !same) {
        let (n, places) = (
            codec.code.n(),
            join(permutation.iter().map(|to| to + 1), " "),
        );
        report.fact(
            "permutation",
            format!("columns 1 to {n} become columns {places} of the other"),
        );
    }
    report.set("same", same);
    report.set("equivalent", permutation.is_some());
    report.set("permutation", permutation);
    Ok(report)
}
