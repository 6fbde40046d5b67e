//! The encoder's shift register, clock by clock.

use serde_json::json;

use crate::options::Order;
use crate::workbench::field_poly::FieldPoly;
use crate::workbench::register;

use crate::cli::Report;
use crate::cli::words::form::turned;
use crate::cli::words::notation::{join, power};

/// How the symbols of a register are written.
pub struct Writing<'a> {
    pub symbol: &'a dyn Fn(u16) -> String,
    /// What stands between two stages.
    pub gap: &'a str,
    pub order: Order,
}

/// Clocks in a `message`, the highest power first. The register starts from zero, and this gives what it ends as.
pub fn clocks(
    report: &mut Report,
    g: &FieldPoly,
    divides: bool,
    message: &[u16],
    writing: &Writing,
) -> FieldPoly {
    let (count, symbol) = (g.terms().len() - 1, writing.symbol);
    let start = vec![0; count];
    let inputs = [message, &vec![0; if divides { 0 } else { count }]].concat();
    let written = |stages: &[u16]| {
        let highest_first: Vec<String> = stages.iter().rev().map(|&stage| symbol(stage)).collect();
        turned(&highest_first, writing.order).join(writing.gap)
    };
    let ends = turned(&[format!("r{}", count - 1), "r0".into()], writing.order);
    report.line(match divides {
        true => format!("\nThe message enters from its highest power, at the top of the register, which multiplies it by {}.", power("x", count)),
        false => "\nThe message enters from its highest power, and then zeros. Each output is the input plus the last stage.".into(),
    });
    report.line(match divides {
        true => "The feedback is the input plus the last stage. At each clock the stages move up, and the taps of g add it to them:",
        false => "At each clock the stages move up, and the taps of g add the input to them:",
    });
    let (mut rows, mut entries) = (
        vec![vec![
            String::new(),
            "0".into(),
            String::new(),
            String::new(),
            written(&start),
        ]],
        Vec::new(),
    );
    let clocks = register::run(g, divides, start, &inputs);
    for (number, clock) in (1..).zip(&clocks) {
        let (input, stages) = (symbol(clock.input), written(&clock.stages));
        let (key, value) = if divides {
            ("feedback", clock.tapped)
        } else {
            ("output", clock.output)
        };
        entries.push(json!({ "input": input, key: symbol(value), "register": stages }));
        rows.push(vec![
            String::new(),
            format!("{number}"),
            input,
            symbol(value),
            stages,
        ]);
    }
    let stages = if count == 1 {
        "r0".into()
    } else {
        join(ends, " ... ")
    };
    report.table(
        &[
            "",
            ">clock",
            "input",
            if divides { "feedback" } else { "output" },
            &stages,
        ],
        rows,
    );
    report.line("");
    report.set("clocks", entries);
    FieldPoly::new(
        &g.field,
        clocks
            .last()
            .into_iter()
            .flat_map(|clock| clock.stages.clone()),
    )
}
