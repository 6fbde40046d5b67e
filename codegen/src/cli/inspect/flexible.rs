//! What `inspect` says of a flexible code.

use serde_json::{Value, json};

use super::{chance, roots};
use crate::cli::Report;
use crate::cli::flexible::{Size, shape_name};
use crate::cli::words::notation::{count, join};
use crate::cli::words::{Format, powers, symbols};
use crate::code::{FlexibleCode, Shape};
use crate::options::Order;

/// The code, at the `size` chosen if there is one.
pub fn describe(report: &mut Report, code: &FlexibleCode, size: Option<Size>, as_powers: bool) {
    let (field, n, most) = (&code.roots.field, code.n, code.max_parity());
    match &code.fixed {
        Some(fixed) => report.fact(
            "code",
            format!(
                "({n}, {}) Reed-Solomon code, rate {:.3}",
                fixed.k,
                fixed.k as f64 / n as f64
            ),
        ),
        None => report.fact(
            "code",
            format!("Reed-Solomon codes of up to {n} symbols, of which up to {most} are parity"),
        ),
    }
    report.set("n", n);
    report.set("max_parity", code.fixed.is_none().then_some(most));
    report.set("prime", field.prime());
    report.set(
        "field",
        field
            .prime()
            .is_none()
            .then(|| format!("{:#x}", field.polynomial())),
    );
    report.set("symbol_bits", field.m());
    let used = code.roots_of(size.map_or(most, |size| size.parity()[0]));
    roots(report, &used, &used, Order::Descending);
    if let Some(fixed) = &code.fixed {
        report.set("parity_at", fixed.k - fixed.tail);
        if fixed.tail > 0 {
            report.fact(
                "word",
                format!(
                    "{} symbols of data, the parity, and {} more",
                    fixed.k - fixed.tail,
                    fixed.tail
                ),
            );
        }
        if fixed.mask.iter().any(|&symbol| symbol != 0) {
            report.fact("mask", symbols::spaced(&fixed.mask, field.m()));
        }
    } else {
        let how = code.arrangement;
        report.fact("layout", how.layout);
        report.fact(
            "payload",
            if how.by_blocks {
                "block after block"
            } else {
                "as it lies in the packet"
            },
        );
        report.fact(
            "longer blocks",
            if how.longer_last {
                "the last"
            } else {
                "the first"
            },
        );
        report.set("layout", how.layout);
    }
    match size {
        Some(size) => of_size(report, code, size, as_powers),
        None => shapes(report, code),
    }
}

fn entry(shape: Shape) -> Value {
    json!({ "blocks": shape.blocks, "data": shape.data, "parity": shape.parity, "reserve": shape.reserve })
}

fn of_size(report: &mut Report, code: &FlexibleCode, size: Size, as_powers: bool) {
    let (field, [parity, reserve]) = (&code.roots.field, size.parity());
    let t = code
        .fixed
        .as_ref()
        .map_or((parity - reserve) / 2, |fixed| fixed.t);
    let (generator, mut k) = (code.generator(parity), code.n - parity);
    if let Size::Whole(shape) = size {
        let lengths = Vec::from_iter(code.arrangement.lengths(shape));
        let runs = lengths
            .chunk_by(PartialEq::eq)
            .map(|run| format!("{} of {} + {parity}", count(run.len(), "block"), run[0]));
        report.fact(
            "shape",
            format!(
                "{} symbols: {}",
                shape.data + shape.blocks * parity,
                join(runs, ", and ")
            ),
        );
        report.set("shape", entry(shape));
        k = shape.data.div_ceil(shape.blocks);
    }
    let terms = match (as_powers, field.prime()) {
        (true, _) => powers::write_elements(&generator, field),
        (_, Some(_)) => Format::Decimal.write(&generator, field.m()),
        _ => symbols::spaced(&generator, field.m()),
    };
    report.fact("g", format!("{terms}, highest power first"));
    report.fact("distance", parity + 1);
    report.fact(
        "decoder",
        format!(
            "corrects {} in a block, or {}",
            count(t, "error"),
            count(parity - reserve, "erasure")
        ),
    );
    report.set("k", k);
    report.set("t", t);
    report.set("generator", generator);
    report.set("distance", parity + 1);
    report.set("distance_exact", true);

    // The patterns of up to t errors, over the syndromes. Each term is a multiple of the next.
    let (q, len) = ((field.order() + 1) as f64, k + parity);
    let ratio = |errors: usize| (len + 1 - errors) as f64 * (q - 1.0) / errors as f64;
    let last: f64 = (1..=t).map(|errors| ratio(errors).log2()).sum();
    let log2 = last
        + (1..=t)
            .fold(1.0, |sum, errors| sum / ratio(errors) + 1.0)
            .log2()
        - parity as f64 * q.log2();
    report.heading("Chance that a random word is taken for a codeword");
    report.table(&["", ""], [vec![format!("t = {t}"), chance(log2)]]);
    report.set(
        "miscorrection",
        json!([{ "t": t, "probability": log2.exp2(), "log2": log2 }]),
    );
}

/// The text has a row for each version, or for each size.
fn shapes(report: &mut Report, code: &FlexibleCode) {
    let Some(table) = code.table else { return };
    let listed = code.shapes();
    let cell = |&(key, shape): &([usize; 2], Shape)| {
        let Shape {
            blocks,
            data,
            parity,
            reserve,
        } = shape;
        let kept = if reserve > 0 {
            format!(" ({reserve})")
        } else {
            String::new()
        };
        [
            shape_name(table, key),
            format!("{data} + {blocks} x {parity}{kept}"),
        ]
    };
    let rows = listed
        .chunks(4)
        .map(|row| Vec::from_iter(row.iter().flat_map(cell)));
    report.heading("Shapes: data + blocks x parity (reserve)");
    report.table(&[""; 8], rows);
    report.set(
        "shapes",
        Value::from_iter(
            listed
                .iter()
                .map(|&(key, shape)| (shape_name(table, key), entry(shape))),
        ),
    );
}
