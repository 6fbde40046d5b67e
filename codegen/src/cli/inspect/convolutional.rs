//! What `inspect` says of a convolutional code.

use serde_json::{Value, json};

use crate::analysis::Trellis;
use crate::cli::Report;
use crate::cli::words::notation::{count, join};
use crate::code::ConvolutionalCode;
use crate::options::Tail;
use crate::plan;
use crate::workbench::spectrum;

pub fn describe(report: &mut Report, trellis: &Trellis) {
    let (code, [steps, sent]) = (&trellis.code, trellis.code.rate());
    let outputs = || 0..code.outputs();
    report.fact(
        "code",
        format!(
            "convolutional, rate {steps}/{sent}, constraint length {}",
            code.memory + 1
        ),
    );
    for (name, fact) in plan::convolutional_facts(trellis) {
        report.fact(name, fact);
    }
    let longest = code.sent_in(code.k + code.tail_len());
    report.fact(
        "frame",
        format!("up to {longest} bits, for a message of up to {}", code.k),
    );
    let t = (trellis.free_distance - 1) / 2;
    report.fact(
        "decoder",
        match code.tail {
            Tail::Zeros => format!(
                "corrects any {} in a frame, and most scattered ones beyond; it always answers",
                count(t, "error")
            ),
            _ => "corrects most scattered errors; it always answers".into(),
        },
    );
    report.set("family", "convolutional");
    report.set("k", code.k);
    report.set("frame_bits", longest);
    report.set("rate", steps as f64 / sent as f64);
    report.set("constraint_length", code.memory + 1);
    report.set("free_distance", trellis.free_distance);
    report.set(
        "taps",
        Value::from_iter(code.taps.iter().map(|taps| format!("{taps:#o}"))),
    );
    report.set(
        "invert",
        Value::from_iter(outputs().filter(|output| code.inverted >> output & 1 == 1)),
    );
    report.set(
        "puncture",
        code.is_punctured()
            .then(|| Value::from_iter(outputs().map(|output| code.row(output)))),
    );
    report.set("tail", format!("{:?}", code.tail).to_lowercase());

    report.heading("The register, with the newest input on the left");
    report.drawing(register(code));
    elsewhere(report, code);

    let terms = spectrum::of(trellis, 5);
    let period = if code.is_punctured() {
        code.columns.len()
    } else {
        1
    };
    report.heading(format!(
        "The lightest detours that start within {}",
        count(period, "step")
    ));
    let row = |term: &spectrum::Term| {
        vec![
            term.weight.to_string(),
            term.paths.to_string(),
            term.inputs.to_string(),
        ]
    };
    report.table(
        &[">weight", ">paths", ">wrong inputs"],
        terms.iter().map(row),
    );
    let entry = |term: &spectrum::Term| json!({ "weight": term.weight, "paths": term.paths as u64, "inputs": term.inputs as u64 });
    report.set("spectrum", Value::from_iter(terms.iter().map(entry)));
}

/// Each tap runs down to the last output that adds it.
fn register(code: &ConvolutionalCode) -> Vec<String> {
    let has = |output: usize, delay: usize| code.taps[output] >> (code.memory - delay) & 1 == 1;
    let goes_on =
        |output: usize, delay: usize| (output..code.outputs()).any(|later| has(later, delay));
    let mut lines = vec![format!("  input -+{}", "-[D]-+".repeat(code.memory))];
    for output in 0..code.outputs() {
        let wires = (0..=code.memory).map(|delay| {
            if goes_on(output, delay) {
                "|     "
            } else {
                "      "
            }
        });
        lines.push(
            format!("         {}", String::from_iter(wires))
                .trim_end()
                .into(),
        );
        let (mut line, mut has_begun) = (String::from("        "), false);
        for delay in 0..=code.memory {
            line += match (has(output, delay), has_begun, goes_on(output, delay)) {
                (true, false, _) => " +----",
                (true, true, _) => "(+)---",
                (false, true, true) => "-|----",
                (false, true, false) => "------",
                (false, false, true) => " |    ",
                (false, false, false) => "      ",
            };
            has_begun |= has(output, delay);
        }
        let inverted = if code.inverted >> output & 1 == 1 {
            ", inverted"
        } else {
            ""
        };
        lines.push(format!("{line}> output {output}{inverted}"));
    }
    lines
}

/// The same taps for other tools. libfec and GNU Radio invert an output whose polynomial is negative.
fn elsewhere(report: &mut Report, code: &ConvolutionalCode) {
    let sign = |output: usize| {
        if code.inverted >> output & 1 == 1 {
            "-"
        } else {
            ""
        }
    };
    let reversed = || code.reversed().into_iter().enumerate();
    let octal = join(code.taps.iter().map(|taps| format!("{taps:o}")), " ");
    let inversion = if code.inverted == 0 {
        ""
    } else {
        ", without the inversion"
    };
    report.heading("The taps elsewhere");
    report.fact(
        "MATLAB",
        format!("poly2trellis({}, [{octal}]){inversion}", code.memory + 1),
    );
    report.fact(
        "libfec",
        join(
            reversed().map(|(output, taps)| format!("{}{taps:#x}", sign(output))),
            ", ",
        ),
    );
    report.fact(
        "GNU Radio",
        format!(
            "[{}]",
            join(
                reversed().map(|(output, taps)| format!("{}{taps}", sign(output))),
                ", "
            )
        ),
    );
}
