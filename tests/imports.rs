//! No two modules import each other. A folder's own file and those in it may.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

use syn::{Item, UseTree};

type Module = Vec<String>;
/// For each module, the path of each name that it imports.
type Imports = BTreeMap<Module, BTreeMap<String, Vec<String>>>;

fn flatten(tree: &UseTree, path: &[String], names: &mut BTreeMap<String, Vec<String>>) {
    let with = |name: &syn::Ident| [path, &[name.to_string()]].concat();
    match tree {
        UseTree::Path(step) => flatten(&step.tree, &with(&step.ident), names),
        UseTree::Group(group) => group
            .items
            .iter()
            .for_each(|tree| flatten(tree, path, names)),
        UseTree::Name(leaf) if leaf.ident == "self" => {
            drop(names.insert(path[path.len() - 1].clone(), path.into()))
        }
        UseTree::Name(leaf) => drop(names.insert(leaf.ident.to_string(), with(&leaf.ident))),
        UseTree::Rename(leaf) => drop(names.insert(leaf.rename.to_string(), with(&leaf.ident))),
        UseTree::Glob(_) => drop(names.insert(path.join("::"), path.into())),
    }
}

fn read(folder: &Path, parent: &[String], all: &mut Imports) {
    for path in folder
        .read_dir()
        .unwrap()
        .map(|entry| entry.unwrap().path())
    {
        let name = path.file_stem().unwrap().to_str().unwrap();
        let module = match name {
            "tests" => continue,
            "mod" | "lib" | "main" => parent.into(),
            _ => [parent, &[name.into()]].concat(),
        };
        if path.is_dir() {
            read(&path, &module, all);
        } else if path.extension().is_some_and(|end| end == "rs") {
            let names = all.entry(module).or_default();
            for item in syn::parse_file(&fs::read_to_string(path).unwrap())
                .unwrap()
                .items
            {
                if let Item::Use(item) = item {
                    flatten(&item.tree, &[], names);
                }
            }
        }
    }
}

/// The module that defines what `path` names in `module`, behind any re-exports.
fn origin(all: &Imports, mut module: Module, path: &[String]) -> Module {
    for step in path {
        let inner = [&module[..], std::slice::from_ref(step)].concat();
        match (
            step.as_str(),
            all.get(&module).and_then(|names| names.get(step)),
        ) {
            ("crate", _) => module.clear(),
            ("self", _) => {}
            ("super", _) => drop(module.pop()),
            _ if all.contains_key(&inner) => module = inner,
            (_, Some(further)) if further[0] != *step => module = origin(all, module, further),
            _ => break,
        }
    }
    module
}

#[test]
fn imports_point_one_way() {
    for source in ["codegen/src", "macros/src", "runtime/src"] {
        let (mut all, mut edges) = (Imports::new(), BTreeSet::new());
        read(
            &Path::new(env!("CARGO_MANIFEST_DIR")).join(source),
            &[],
            &mut all,
        );
        for (module, names) in &all {
            for target in names
                .values()
                .map(|path| origin(&all, module.clone(), path))
            {
                // The two are compared where their paths part.
                if let Some(depth) = module.iter().zip(&target).position(|(a, b)| a != b) {
                    edges.insert([module, &target].map(|path| path[..=depth].join("/")));
                }
            }
        }
        assert!(!edges.is_empty(), "{source}");
        let is_mutual = |[a, b]: &&[String; 2]| a < b && edges.contains(&[b.clone(), a.clone()]);
        let mutual: Vec<_> = edges.iter().filter(is_mutual).collect();
        assert!(
            mutual.is_empty(),
            "in {source}, these import each other: {mutual:?}"
        );
    }
}
