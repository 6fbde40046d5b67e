//! Standalone Rust: the macro's code, with what it reaches of the runtime.

use super::unit::{File, Unit, homes};
use super::{banner, runtime};
use crate::emit::codec::{self, CODE};
use crate::emit::companions::{DECODER, ENCODER, WORKSPACE};
use crate::emit::tables;
use crate::emit::templates::{Templates, set};

/// The name of the type for a file's name: `my_code` gives `MyCode`.
pub fn type_name(name: &str) -> String {
    let capitalized = |word: &str| {
        let (first, rest) = word.split_at(word.len().min(1));
        first.to_ascii_uppercase() + rest
    };
    name.split('_').map(capitalized).collect()
}

pub fn file(units: &[Unit], index: usize, templates: &Templates) -> Result<File, String> {
    let Unit { name, member, .. } = &units[index];
    let (plan, public) = (&member.plan, type_name(name));
    let mut variables = codec::variables(plan, &public, &homes(units, index));
    let about = templates.render("rust/about", &variables)?;
    set!(variables; docs = about.lines().collect::<Vec<_>>());
    let mut text = templates.render("rust/types.rs", &variables)?
        + &templates.render("rust/body.rs", &variables)?;
    text += &runtime::interface();
    if plan.has_vector_code() {
        text += &templates.render("rust/vector/limit.rs", &variables)?;
        text += &runtime::vector();
    }
    let text = codec::prune(plan, &text);

    // A name that the code uses itself is given to the type only from outside.
    let code = text
        .lines()
        .map(|line| line.split("//").next().unwrap_or(line));
    let taken = code
        .flat_map(|line| line.split(|c: char| !c.is_ascii_alphanumeric() && c != '_'))
        .any(|word| word == public);
    let inner = if taken {
        format!("{public}Codec")
    } else {
        public.clone()
    };
    let text = text.replace(CODE, &inner);
    let text = text
        .replace(ENCODER, &format!("{public}Encoder"))
        .replace(DECODER, &format!("{public}Decoder"))
        .replace(WORKSPACE, &format!("{public}Workspace"));
    let text = tables::fill(&text, &plan.tables, |table| {
        format!("[\n{}\n]", tables::lines(table, ","))
    });
    set!(variables; type = inner, body = runtime::indent(&text));
    set!(variables;
        name = name,
        banner = banner::lines(units, index),
        code = templates.render("rust/module.rs", &variables)?,
        runtime = "",
    );
    Ok(File {
        name: format!("{name}.rs"),
        text: templates.render("rust/file.rs", &variables)?,
    })
}
