//! The name under which the user's crate knows `polycode`.
//!
//! An attribute macro has no `$crate`, and Cargo does not tell it of a renamed dependency, so this
//! looks in the user's `Cargo.toml`.

mod scan;

use std::path::{Path, PathBuf};
use std::{env, fs};

use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;

use scan::Entry;

const PACKAGE: &str = "polycode";

/// The path of the `polycode` crate: `::polycode` unless the manifest renames it.
pub fn path() -> TokenStream {
    let build_script =
        env::var("CARGO_CRATE_NAME").is_ok_and(|name| name.starts_with("build_script_"));
    let tables: &[&str] = if build_script {
        &["build-dependencies"]
    } else {
        &["dependencies", "dev-dependencies"]
    };
    let name = env::var_os("CARGO_MANIFEST_DIR").and_then(|folder| {
        let folder = PathBuf::from(folder);
        let manifest = read(&folder);
        find(&manifest, tables, || workspace(&folder, &manifest))
    });
    // A raw identifier also serves for a name that is a keyword.
    let name = name
        .filter(|name| name != PACKAGE)
        .map(|name| format!("r#{}", name.replace('-', "_")));
    let name = name.and_then(|name| syn::parse_str(&name).ok());
    let name = name.unwrap_or_else(|| Ident::new(PACKAGE, Span::call_site()));
    quote!(::#name)
}

fn read(folder: &Path) -> Vec<Entry> {
    scan::entries(&fs::read_to_string(folder.join("Cargo.toml")).unwrap_or_default())
}

/// The manifest of the workspace that the package in `folder` belongs to.
fn workspace(folder: &Path, manifest: &[Entry]) -> Vec<Entry> {
    if let Some(entry) = manifest
        .iter()
        .find(|entry| entry.path == ["package", "workspace"])
    {
        return read(&folder.join(&entry.value));
    }
    let is_root = |entries: &Vec<Entry>| entries.iter().any(|entry| entry.path[0] == "workspace");
    folder
        .ancestors()
        .map(read)
        .find(is_root)
        .unwrap_or_default()
}

/// The key of the dependency on `polycode` in the first of `tables` that has one.
fn find(manifest: &[Entry], tables: &[&str], workspace: impl Fn() -> Vec<Entry>) -> Option<String> {
    let workspace = std::cell::LazyCell::new(workspace);
    let inherits_package = |key: &str| {
        let path = ["workspace", "dependencies", key, "package"];
        workspace
            .iter()
            .any(|entry| entry.path == path && entry.value == PACKAGE)
    };
    let in_table = |table: &str| {
        let keys = manifest.iter().filter_map(|entry| {
            let (key, rest) = dependency(entry, table)?;
            let found = match rest {
                _ if key == PACKAGE => true,
                [field] if field == "package" => entry.value == PACKAGE,
                [field] if field == "workspace" => inherits_package(key),
                _ => false,
            };
            found.then_some(key)
        });
        keys.min_by_key(|&key| key != PACKAGE)
    };
    tables.iter().find_map(|table| in_table(table)).cloned()
}

/// The dependency that `entry` belongs to, and the rest of its path.
fn dependency<'a>(entry: &'a Entry, table: &str) -> Option<(&'a String, &'a [String])> {
    let path = match &entry.path[..] {
        [target, _, rest @ ..] if target == "target" => rest,
        path => path,
    };
    match path {
        [first, key, rest @ ..] if first == table => Some((key, rest)),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::{find, scan::entries};

    fn name(manifest: &str) -> Option<String> {
        let workspace = || entries("[workspace.dependencies]\nshared = { package = 'polycode' }");
        find(
            &entries(manifest),
            &["dependencies", "dev-dependencies"],
            workspace,
        )
    }

    #[test]
    fn every_way_to_rename_is_found() {
        let manifests = [
            "[dependencies]\necc = { features = [\"a\", \"b\"], package = \"polycode\" }",
            "\u{feff}[dependencies.ecc] # why\r\npackage = 'polycode'\r\n",
            "[dependencies]\nlog = \"1\"\n\"ecc\".package = \"polycode\"",
            "[dev-dependencies]\necc = {\n  path = \"a\\\\\",\n  package = \"polycode\",\n}",
            "[target.'cfg(target_os = \"none\")'.dependencies]\necc={package=\"polycode\"}",
            "[[bin]]\nx = [[1.5], { a = \"]\" }]\n[dependencies]\necc = { package = \"polycode\" }",
        ];
        for manifest in manifests {
            assert_eq!(name(manifest).as_deref(), Some("ecc"), "{manifest}");
        }
        assert_eq!(
            name("[dependencies]\nshared.workspace = true").as_deref(),
            Some("shared")
        );
    }

    #[test]
    fn look_alikes_are_not_mistaken_for_it() {
        let manifests = [
            "[dependencies]\n# ecc = { package = \"polycode\" }",
            "[package]\ndescription = \"\"\"\n[dependencies]\necc.package = \"polycode\"\n\"\"\"",
            "[package.metadata.dependencies]\necc = { package = \"polycode\" }",
            "[build-dependencies]\necc = { package = \"polycode\" }",
            "[dependencies]\necc = { package = \"polycode-codegen\" }\nother.workspace = true",
            "[dependencies]\necc = { package = \"",
        ];
        for manifest in manifests {
            assert_eq!(name(manifest), None, "{manifest}");
        }
    }
}
