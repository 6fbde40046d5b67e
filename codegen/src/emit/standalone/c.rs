//! Standalone C: a header, and a source file with what its calls reach.

use super::banner;
use super::unit::{File, Unit, homes};
use crate::emit::interface::is_withheld;
use crate::emit::prune::c::Source;
use crate::emit::tables::{self, Described, Home, Kind};
use crate::emit::templates::{Templates, set};
use crate::emit::variables::for_c;
use crate::plan::{Language, Plan, Table};
use std::collections::HashSet;

pub fn files(units: &[Unit], index: usize, templates: &Templates) -> Result<[File; 2], String> {
    let Unit { name, member, .. } = &units[index];
    let level = format!("{}_VECTOR", name.to_ascii_uppercase());
    let mut variables = for_c(&member.plan, name);
    let small_code = member
        .small
        .as_ref()
        .and_then(|small| small.parts.code.as_ref());
    set!(variables;
        banner = banner::lines(units, index),
        small_body = member.small.is_some(),
        small_limbs = small_code.map(|code| code.limbs),
        too_large = member.small.as_ref().unwrap_or(&member.plan).too_large_for_16_bits(Language::C),
    );
    let header = Source::parse(&templates.render("c/header.h", &variables)?, &level);
    let offered =
        |full: &&str| !is_withheld(full.get(name.len() + 1..).unwrap_or(""), member.plan.calls);
    let public: HashSet<String> = header.names().filter(offered).map(Into::into).collect();

    // The header also keeps the macros that the bodies read, but not the calls that they make private.
    let mut from_header = public.clone();
    let mut body = |plan: &Plan, homes: &[Home]| {
        let mut wanted = public.clone();
        let (mut tables, mut kinds) = (Vec::new(), Vec::new());
        let home = |i: usize| homes.get(i).copied().unwrap_or_default();
        for (i, table) in plan.tables.iter().enumerate() {
            let full = format!("{name}_{}", table.name);
            let owner = member.owners.get(i).copied().flatten();
            let owner = owner.filter(|_| !homes.is_empty());
            let owner = owner.map_or(plan, |owner| &units[owner].member.plan);
            // Users read a field's own tables through ordinary pointers, so an AVR has those in RAM.
            let kind = kind_of(table, name, !owner.is_field());
            let declared = public.contains(&full);
            // avr-gcc merges equal tables itself, and then takes one for uninitialised.
            let is_twin = |&j: &usize| {
                [i, j].map(home) == [Home::Private; 2] && !declared && table.equals(&plan.tables[j])
            };
            tables.push(Described {
                declared,
                kind: Some(kind.clone()),
                twin: (0..i).find(is_twin).map(|j| plan.tables[j].name.clone()),
                ..tables::describe(plan, i, home(i))
            });
            wanted.extend((home(i) == Home::Lent).then_some(full));
            if !kinds.contains(&kind) {
                kinds.push(kind);
            }
        }
        let mut variables = for_c(plan, name);
        set!(variables; tables = tables, table_kinds = kinds);
        let source = Source::parse(&templates.render("c/body.c", &variables)?, &level);
        let own: HashSet<String> = source.names().map(Into::into).collect();
        let text = source.prune(&mut wanted, |name| public.contains(name));
        from_header.extend(wanted.difference(&own).cloned());
        Ok::<_, String>(tables::fill(&text, &plan.tables, |table| {
            tables::lines(table, "u,")
        }))
    };
    set!(variables;
        body = body(&member.plan, &homes(units, index))?,
        small_body = member.small.as_ref().map(|small| body(small, &[])).transpose()?,
    );
    let texts = [
        ("h", header.prune(&mut from_header, |_| true)),
        ("c", templates.render("c/source.c", &variables)?),
    ];
    Ok(texts.map(|(extension, text)| File {
        name: format!("{name}.{extension}"),
        text,
    }))
}

fn kind_of(table: &Table, name: &str, in_flash: bool) -> Kind {
    let bits = 8 * table.width;
    let (space, place) = match in_flash {
        true => (format!("{}_FLASH ", name.to_ascii_uppercase()), "table"),
        false => (String::new(), "public_table"),
    };
    Kind {
        bits,
        in_flash,
        element: format!("{space}uint{bits}_t"),
        summer: format!("test_{place}_{bits}"),
    }
}
