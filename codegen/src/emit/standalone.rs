//! Standalone Rust: the macro's tokens, formatted, with the runtime modules that they reach.

use super::files::{File, Planned};
use super::rust::{PLACEHOLDER, Site, Spelling, items_with_tables, static_table};
use super::templates::Templates;
use super::{banner, lines};
use crate::plan::{Role, Table};
use polycode_runtime::source::MODULES;
use quote::{format_ident, quote};
use std::collections::BTreeSet;

/// The name of the type for a file's name: `my_code` gives `MyCode`.
pub fn type_name(name: &str) -> String {
    let capitalized = |word: &str| {
        let (first, rest) = word.split_at(word.len().min(1));
        first.to_ascii_uppercase() + rest
    };
    name.split('_').map(capitalized).collect()
}

pub fn file(planned: &[Planned], index: usize, templates: &Templates) -> Result<File, String> {
    let Planned { unit, plan, owners } = &planned[index];
    let (mut tables, mut lent) = (quote!(), quote!());
    for (table, owner) in plan.tables.iter().zip(owners) {
        let name = format_ident!("{}", table.name.to_uppercase());
        match owner {
            None => tables.extend(static_table(
                table,
                Spelling::Deferred,
                &quote!(),
                &quote!(__rt),
            )),
            Some(owner) if *owner == index => {
                lent.extend(static_table(
                    table,
                    Spelling::Deferred,
                    &quote!(pub),
                    &quote!(super::__runtime),
                ));
                tables.extend(quote!(use self::__shared::#name;));
            }
            Some(owner) => {
                let module = format_ident!("{}", planned[*owner].unit.name);
                tables.extend(quote!(use super::#module::__shared::#name;));
            }
        }
    }
    let site = Site {
        name: format_ident!("{}", type_name(&unit.name)),
        visibility: quote!(pub),
        runtime: quote!(self::__runtime),
        attributes: quote!(),
        allowances: quote!(#[allow(dead_code, unused_imports, clippy::all, clippy::pedantic, clippy::nursery)]),
    };
    let mut tokens = items_with_tables(plan, &site, &tables);
    if !lent.is_empty() {
        tokens.extend(quote!(#[doc(hidden)] #[allow(dead_code, clippy::all, clippy::pedantic)] pub mod __shared { #lent }));
    }
    let syntax = syn::parse2(tokens)
        .map_err(|error| format!("the generated Rust does not parse: {error}"))?;
    let code = prettyplease::unparse(&syntax);
    let vector = plan.tables.iter().any(|table| table.role == Role::Vector);

    let mut context = tera::Context::new();
    context.insert("name", &unit.name);
    context.insert("plan", plan);
    context.insert("banner", &banner::lines(planned, index));
    context.insert("runtime", &runtime(&code, vector));
    context.insert("code", &fill_tables(&code, &plan.tables));
    Ok(File {
        name: format!("{}.rs", unit.name),
        text: templates.render("rust/file.rs", &context)?,
    })
}

/// Replaces each placeholder by the entries of the table that its `static` names.
fn fill_tables(code: &str, tables: &[Table]) -> String {
    let mut pieces = code.split(PLACEHOLDER);
    let mut text = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let declared = text
            .rsplit("static ")
            .next()
            .and_then(|rest| rest.split(':').next());
        let table = tables
            .iter()
            .find(|table| Some(&*table.name.to_uppercase()) == declared);
        let lines = lines(table.expect("a placeholder is the value of a table"));
        // The formatter may have put the placeholder on a line of its own, in `Aligned(..)`.
        let piece = piece.strip_prefix(",\n    ").unwrap_or(piece);
        if text.ends_with("(\n        ") {
            text.truncate(text.trim_end().len());
        }
        text += &format!("[\n        {}\n    ]{piece}", lines.join("\n        "));
    }
    text
}

fn source(path: &str) -> &'static str {
    let module = MODULES.iter().find(|(name, _)| *name == path);
    module
        .map(|(_, text)| *text)
        .expect("the runtime lists each of its modules")
}

/// The modules that `code` reaches, inline.
fn runtime(code: &str, vector: bool) -> String {
    let mut pending = vec!["corrections", "error", "traits", "vector"];
    let reached = |text: &str, prefix: &str| -> Vec<&'static str> {
        let names = MODULES.iter().map(|(name, _)| *name);
        let named = |name: &&str| {
            ["::", ";"]
                .iter()
                .any(|end| text.contains(&format!("{prefix}::{name}{end}")))
        };
        names.filter(named).collect()
    };
    pending.extend(reached(code, "__rt"));
    pending.extend(reached(code, "__runtime"));
    let (mut seen, mut modules) = (BTreeSet::new(), Vec::new());
    while let Some(name) = pending.pop() {
        if seen.insert(name) {
            let text = match name {
                "vector" if !vector => nest(
                    name,
                    "mod tables;\npub use tables::*;\nmod portable;\npub use portable::*;\n",
                ),
                _ => nest(name, source(name)),
            };
            pending.extend(reached(&text, "super"));
            modules.push(format!("pub mod {name} {{\n{}}}\n", indent(&text)));
        }
    }
    modules.sort();
    indent(&modules.join("\n"))
}

/// Replaces each `mod child;` in the module at `path` by the child's text.
fn nest(path: &str, text: &str) -> String {
    let line = |line: &str| match line
        .trim_start()
        .strip_prefix("mod ")
        .and_then(|rest| rest.strip_suffix(';'))
    {
        Some(child) => {
            let path = format!("{path}/{child}");
            format!(
                "mod {child} {{\n{}}}\n",
                indent(&nest(&path, source(&path)))
            )
        }
        None => format!("{line}\n"),
    };
    text.lines().map(line).collect()
}

fn indent(text: &str) -> String {
    text.lines()
        .map(|line| {
            if line.is_empty() {
                "\n".into()
            } else {
                format!("    {line}\n")
            }
        })
        .collect()
}
