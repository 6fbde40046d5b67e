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
    let name = env::var_os("CARGO_MANIFEST_DIR").and_then(|folder| {
        let folder = PathBuf::from(folder);
        let manifest = read(&folder);
        let crate_name = env::var("CARGO_CRATE_NAME").unwrap_or_default();
        find(&manifest, &crate_name, || workspace(&folder, &manifest))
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
    if let Some(root) = value(manifest, &["package", "workspace"]) {
        return read(&folder.join(root));
    }
    let is_root = |entries: &Vec<Entry>| entries.iter().any(|entry| entry.path[0] == "workspace");
    folder
        .ancestors()
        .map(read)
        .find(is_root)
        .unwrap_or_default()
}

/// The tables of dependencies, starting with those that the crate `crate_name` most likely sees.
///
/// Any target may be named like the build script, so no table is ruled out. Cargo allows a package
/// only one name in all of them, so the order matters only between two versions of polycode.
fn tables(manifest: &[Entry], crate_name: &str) -> [&'static str; 3] {
    let script = value(manifest, &["package", "build"]).filter(|&file| file != "true");
    let stem = Path::new(script.unwrap_or("build.rs"))
        .file_stem()
        .unwrap_or_default();
    if crate_name == format!("build_script_{}", stem.display()).replace('-', "_") {
        ["build-dependencies", "dependencies", "dev-dependencies"]
    } else {
        ["dependencies", "dev-dependencies", "build-dependencies"]
    }
}

/// The key of the dependency on `polycode` that the crate `crate_name` has.
fn find(
    manifest: &[Entry],
    crate_name: &str,
    workspace: impl Fn() -> Vec<Entry>,
) -> Option<String> {
    let workspace = std::cell::LazyCell::new(workspace);
    let is_polycode = |table: &[String], key: &str| {
        let field = |name| {
            let table = table.iter().map(String::as_str);
            value(manifest, &table.chain([key, name]).collect::<Vec<_>>())
        };
        let package = match field("workspace") {
            Some(_) => value(&workspace, &["workspace", "dependencies", key, "package"]),
            None => field("package"),
        };
        package.unwrap_or(key) == PACKAGE
    };
    let in_tables = |kind: &str| {
        let dependencies = manifest.iter().filter_map(|entry| dependency(entry, kind));
        let keys = dependencies.filter_map(|(table, key)| is_polycode(table, key).then_some(key));
        keys.min_by_key(|&key| key != PACKAGE)
    };
    tables(manifest, crate_name)
        .into_iter()
        .find_map(in_tables)
        .cloned()
}

/// The table and the key of the dependency that `entry` belongs to, if the table is of this `kind`.
fn dependency<'a>(entry: &'a Entry, kind: &str) -> Option<(&'a [String], &'a String)> {
    let depth = if entry.path[0] == "target" { 3 } else { 1 };
    let (table, rest) = entry.path.split_at_checked(depth)?;
    // Before edition 2024, Cargo also takes `dev_dependencies` and `build_dependencies`.
    (table.last()?.replace('_', "-") == kind).then_some((table, rest.first()?))
}

fn value<'a>(manifest: &'a [Entry], path: &[&str]) -> Option<&'a str> {
    let entry = manifest.iter().find(|entry| entry.path == path)?;
    Some(&entry.value)
}

#[cfg(test)]
mod tests {
    use super::{find, scan::entries};

    fn name(manifest: &str) -> Option<String> {
        let workspace = || entries("[workspace.dependencies]\nshared = { package = 'polycode' }");
        find(&entries(manifest), "user", workspace)
    }

    #[test]
    fn every_way_to_rename_is_found() {
        let manifests = [
            "[dependencies]\necc = { features = [\"a\", \"b\"], package = \"polycode\" }",
            "\u{feff}[dependencies.ecc] # why\r\npackage = 'polycode'\r\n",
            "[dependencies]\nlog = \"1\"\n\"ecc\".package = \"polycode\"",
            "[dev-dependencies]\necc = {\n  path = \"a\\\\\",\n  package = \"polycode\",\n}",
            "[target.'cfg(target_os = \"none\")'.dependencies]\necc={package=\"polycode\"}",
            "[target.'cfg(unix)'.dev_dependencies]\necc.package = 'polycode'",
            "[dependencies]\npolycode.package = 'other'\n[dev-dependencies]\necc.package = 'polycode'",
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
    fn of_two_versions_each_crate_gets_its_own() {
        let tables = "[dependencies]\nnew = { package = 'polycode', version = '2' }\n\
                      [build-dependencies]\npolycode = '1'";
        for (package, crate_name, expected) in [
            ("", "user", "new"),
            ("", "build_script_helper", "new"),
            ("", "build_script_build", "polycode"),
            ("build = true", "build_script_build", "polycode"),
            (
                "build = 'tools/my-gen.rs'",
                "build_script_my_gen",
                "polycode",
            ),
            ("build = 'tools/my-gen.rs'", "build_script_build", "new"),
        ] {
            let manifest = entries(&format!("[package]\n{package}\n{tables}"));
            let found = find(&manifest, crate_name, Vec::new);
            assert_eq!(found.as_deref(), Some(expected), "{package} {crate_name}");
        }
    }

    #[test]
    fn look_alikes_are_not_mistaken_for_it() {
        let manifests = [
            "[dependencies]\n# ecc = { package = \"polycode\" }",
            "[package]\ndescription = \"\"\"\n[dependencies]\necc.package = \"polycode\"\n\"\"\"",
            "[package.metadata.dependencies]\necc = { package = \"polycode\" }",
            "[dependencies]\npolycode = { version = \"1\", package = \"other\" }",
            "[dependencies]\necc = { package = \"polycode-codegen\" }\nother.workspace = true",
            "[dependencies]\necc = { package = \"",
        ];
        for manifest in manifests {
            assert_eq!(name(manifest), None, "{manifest}");
        }
    }
}
