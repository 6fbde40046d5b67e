//! Standalone C. The templates print the code; this gives them the plan and the tables.

use super::files::{File, Planned};
use super::templates::Templates;
use super::{banner, lines};
use crate::options::{Optimize, Output};
use crate::plan::{Bits, Generator, Locator, Plan, Role, Table};
use serde::Serialize;
use tera::Context;

/// The largest object that a compiler with a 16-bit `ptrdiff_t` takes.
const SMALL_OBJECT: usize = 32767;

/// A table, as the templates see it.
#[derive(Serialize)]
struct Array<'a> {
    name: &'a str,
    meaning: &'a str,
    bits: usize,
    len: usize,
    /// The lines of its initialiser; none if another file defines it.
    lines: Vec<String>,
    /// The name of that other file.
    lender: Option<&'a str>,
    /// Whether other files read it.
    external: bool,
    vector: bool,
}

pub fn files(
    planned: &[Planned],
    index: usize,
    templates: &Templates,
) -> Result<[File; 2], String> {
    let Planned { unit, plan, owners } = &planned[index];
    let name = &unit.name;
    let lenders: Vec<_> = owners
        .iter()
        .map(|owner| owner.map(|owner| planned[owner].unit.name.as_str()))
        .collect();
    let mut context = context(name, plan);
    context.insert("banner", &banner::lines(planned, index));
    context.insert("body", &body(name, plan, &lenders, templates)?);
    // Tables that a 16-bit target cannot hold give way there to the plan for size.
    let small = Output {
        optimize: Optimize::Size,
        ..unit.output
    };
    let small = outgrows_16_bits(planned, index).then(|| unit.subject.plan(&small));
    let small = small
        .map(|plan| body(name, &plan, &[], templates))
        .transpose()?;
    context.insert("small_body", &small);
    let render = |extension: &str, template: &str| {
        templates.render(template, &context).map(|text| File {
            name: format!("{name}.{extension}"),
            text,
        })
    };
    Ok([render("h", "c/header.h")?, render("c", "c/source.c")?])
}

/// Whether this unit, or one that lends it tables, has a table too large for a 16-bit target.
fn outgrows_16_bits(planned: &[Planned], index: usize) -> bool {
    let Planned { plan, owners, .. } = &planned[index];
    let large = |table: &Table| table.role == Role::Portable && table.bytes.len() > SMALL_OBJECT;
    (plan.fast && plan.tables.iter().any(large))
        || owners
            .iter()
            .flatten()
            .any(|&owner| owner != index && outgrows_16_bits(planned, owner))
}

fn context(name: &str, plan: &Plan) -> Context {
    let mut context = Context::from_serialize(plan).expect("a plan is a map");
    context.insert("name", name);
    context.insert("NAME", &name.to_ascii_uppercase());
    context.insert(
        "vector",
        &plan.tables.iter().any(|table| table.role == Role::Vector),
    );

    // Short names for what many templates print.
    let binary = plan.binary.as_ref();
    let reed_solomon = plan.reed_solomon.as_ref();
    let words = binary.and_then(|binary| binary.words.as_ref());
    let types = [
        ("symbol", plan.code.as_ref().map(|code| code.symbol_bits)),
        ("element", plan.field.as_ref().map(|field| field.bits)),
        ("word", words.map(|words| words.word_bits)),
        ("message", words.map(|words| words.message_bits)),
    ];
    for (key, bits) in types {
        context.insert(key, &bits.map(|bits| format!("uint{bits}_t")));
    }
    context.insert("unit", if binary.is_some() { "bit" } else { "symbol" });
    let generator = match binary.map(|binary| &binary.generator) {
        Some(Generator::Polynomial(g)) => g.to_u64(),
        _ => None,
    };
    context.insert("generator", &generator.map(|g| Bits(g.into())));
    let roots = plan.roots();
    context.insert("roots", &roots);
    context.insert("search", &roots.and_then(|roots| roots.vector.as_ref()));
    context.insert("divider", &plan.divider());
    let locator = binary.and_then(|binary| binary.locator.as_ref());
    context.insert(
        "algebraic",
        &(reed_solomon.is_some() || matches!(locator, Some(Locator::Bch { .. }))),
    );
    context
}

/// The tables and functions of one plan. Only the tables that the functions name are printed.
fn body(
    name: &str,
    plan: &Plan,
    lenders: &[Option<&str>],
    templates: &Templates,
) -> Result<String, String> {
    let mut context = context(name, plan);
    let functions = templates.render("c/functions.c", &context)?;
    let words: std::collections::BTreeSet<&str> = functions
        .split(|c: char| !c.is_ascii_alphanumeric() && c != '_')
        .collect();
    let mut arrays = Vec::new();
    for (i, table) in plan.tables.iter().enumerate() {
        let owner = lenders.get(i).copied().flatten();
        let lender = owner.filter(|&owner| owner != name);
        let exported = plan.code.is_none() && table.role == Role::Portable;
        if owner.is_some() || exported || words.contains(format!("{name}_{}", table.name).as_str())
        {
            arrays.push(Array {
                name: &table.name,
                meaning: table.meaning,
                bits: 8 * table.width,
                len: table.entries(),
                lines: if lender.is_some() {
                    Vec::new()
                } else {
                    lines(table)
                },
                lender,
                external: owner.is_some() || exported,
                vector: table.role == Role::Vector,
            });
        }
    }
    context.insert("arrays", &arrays);
    context.insert("functions", &functions);
    templates.render("c/body.c", &context)
}
