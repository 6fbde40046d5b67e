//! The runtime's source, as a standalone file carries it.

use polycode_runtime::source::MODULES;

/// The errors, the traits and the list of corrections.
pub fn interface() -> String {
    let flat = |path| {
        let lines = source(path).split_inclusive('\n');
        lines
            .filter(|line| !line.starts_with("//!") && !line.starts_with("use super::"))
            .collect::<String>()
    };
    let corrections = module("corrections", "interface/corrections");
    let exports = "#[allow(unused_imports)]\npub use corrections::{Correction, Corrections};";
    format!(
        "{}{}{}{}\n{exports}\n\n{corrections}",
        flat("interface/error"),
        flat("interface/outcome"),
        flat("interface/shape"),
        flat("interface/traits")
    )
}

/// The vector kernels.
pub fn vector() -> String {
    format!("\n{}", module("vector", "vector/mod"))
}

fn source(path: &str) -> &'static str {
    let module = MODULES.iter().find(|(name, _)| *name == path);
    module.expect("the runtime lists each of its modules").1
}

/// The module in the file at `path`, with the text of each of its children in place of its `mod child;`.
fn module(name: &str, path: &str) -> String {
    let folder = path.rsplit_once('/').map_or("", |(folder, _)| folder);
    let (mut text, mut file) = (String::new(), None);
    for line in source(path).split_inclusive('\n') {
        let between = |start, end| line.strip_prefix(start)?.trim_end().strip_suffix(end);
        if let Some(child) = between("mod ", ";") {
            let gap = if text.ends_with("}\n") { "\n" } else { "" };
            text += &format!(
                "{gap}{}",
                module(child, &format!("{folder}/{}", file.take().unwrap_or(child)))
            );
        } else if let Some(path) = between("#[path = \"", ".rs\"]") {
            file = Some(path);
        } else {
            text += line;
        }
    }
    format!("mod {name} {{\n{}}}\n", indent(&text))
}

pub fn indent(text: &str) -> String {
    let line = |line: &str| {
        if line.is_empty() {
            "\n".into()
        } else {
            format!("    {line}\n")
        }
    };
    text.lines().map(line).collect()
}
