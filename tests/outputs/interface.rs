//! Pins the public interface in `interface.txt`: a change to that file is a change to a promise.
//!
//! After adding to the interface, run this with `POLYCODE_BLESS=1` and read the difference.

use std::fs;
use std::path::Path;

use syn::{Attribute, Fields, Ident, ImplItem, Item, Type, Visibility};

use crate::chosen::subjects;
use crate::harness::Suite;
use crate::harness::tools::ROOT;

/// One of each shape of interface. No two share a field.
const SHAPES: [&str; 9] = [
    "preset=pocsag soft",
    "matrix=110,011",
    "preset=gsm-fire",
    "preset=ethernet-kr4",
    "m=4",
    "preset=rs41-frame blank",
    "preset=data-matrix",
    "prime=929 n=20 k=12",
    "preset=dvb-s-3-4",
];

/// The files that define what the libraries document.
const SOURCES: [&str; 11] = [
    "src/lib.rs",
    "runtime/src/interface/corrections.rs",
    "runtime/src/interface/error.rs",
    "runtime/src/interface/outcome.rs",
    "runtime/src/interface/shape.rs",
    "runtime/src/interface/traits.rs",
    "codegen/src/lib.rs",
    "codegen/src/generate/mod.rs",
    "codegen/src/generate/error.rs",
    "codegen/src/generate/files.rs",
    "codegen/src/plan/language.rs",
];

/// Whether a type of those files, or of generated ones, is out of a user's reach.
fn is_internal(name: &Ident) -> bool {
    ["Goal", "Planner", "Transaction", "Stream"]
        .iter()
        .any(|internal| name == internal)
}

/// Whether an item is public and not hidden. Keeps only the attributes that bind its users.
fn is_promised(visibility: &Visibility, attributes: &mut Vec<Attribute>) -> bool {
    let hidden = attributes.iter().any(|one| {
        one.path().is_ident("doc")
            && one
                .meta
                .require_list()
                .is_ok_and(|list| list.tokens.to_string() == "hidden")
    });
    attributes.retain(|one| one.path().is_ident("derive") || one.path().is_ident("non_exhaustive"));
    matches!(visibility, Visibility::Public(_)) && !hidden
}

/// Whether a generated file's item is a copy from the runtime, which is pinned there.
fn is_of_runtime(item: &Item) -> bool {
    let name = match item {
        Item::Struct(item) => &item.ident,
        Item::Impl(block) => match &*block.self_ty {
            Type::Path(name) => &name.path.segments[0].ident,
            _ => return false,
        },
        _ => return matches!(item, Item::Enum(_) | Item::Trait(_)),
    };
    name == "Error" || name == "Decoded" || name == "Shape"
}

/// The public items, without their bodies and values.
fn public_items(items: Vec<Item>, public: &mut Vec<Item>) {
    for mut item in items {
        let keep = match &mut item {
            // A standalone file re-exports this module.
            Item::Mod(module) if module.ident == "__codec" => {
                let inner = module.content.take().unwrap().1.into_iter();
                public_items(inner.filter(|item| !is_of_runtime(item)).collect(), public);
                false
            }
            Item::Struct(item) => {
                let is_open = |field: &syn::Field| matches!(field.vis, Visibility::Public(_));
                if !item.fields.iter().all(is_open) {
                    item.fields = Fields::Unit;
                }
                is_promised(&item.vis, &mut item.attrs) && !is_internal(&item.ident)
            }
            Item::Enum(item) => {
                is_promised(&item.vis, &mut item.attrs) && !is_internal(&item.ident)
            }
            Item::Trait(item) => is_promised(&item.vis, &mut item.attrs),
            Item::Use(item) => is_promised(&item.vis, &mut item.attrs),
            Item::Impl(block) => {
                let of_trait = block.trait_.is_some();
                block.items.retain_mut(|member| match member {
                    ImplItem::Fn(function) => {
                        function.block.stmts.clear();
                        is_promised(&function.vis, &mut function.attrs)
                    }
                    ImplItem::Const(constant) => {
                        constant.expr = syn::parse_str("_").unwrap();
                        is_promised(&constant.vis, &mut constant.attrs)
                    }
                    _ => true,
                });
                let internal = matches!(&*block.self_ty, Type::Path(name) if is_internal(&name.path.segments[0].ident));
                !internal && (of_trait || !block.items.is_empty())
            }
            _ => false,
        };
        public.extend(keep.then_some(item));
    }
}

fn rust_interface(path: &Path) -> String {
    let mut file = syn::parse_file(&fs::read_to_string(path).unwrap()).unwrap();
    file.attrs.clear();
    public_items(std::mem::take(&mut file.items), &mut file.items);
    let text = prettyplease::unparse(&file)
        .replace("::core::", "")
        .replace("__rt::", "");
    text.lines()
        .filter(|line| !line.trim_start().starts_with("///"))
        .map(|line| format!("{line}\n"))
        .collect()
}

fn c_interface(path: &Path) -> String {
    let header = fs::read_to_string(path).unwrap();
    let code: String = header
        .split("*/")
        .flat_map(|piece| piece.split("/*").next())
        .collect();
    code.lines()
        .map(str::trim_end)
        .filter(|line| !line.is_empty())
        .map(|line| format!("{line}\n"))
        .collect()
}

#[test]
fn the_public_interface_is_as_pinned() {
    let suite = Suite::new("interface", subjects(&SHAPES, ""));
    suite.generate("c");
    suite.generate("rust");
    let mut found = String::new();
    for source in SOURCES {
        found += &format!(
            "==== {source}\n{}",
            rust_interface(&Path::new(ROOT).join(source))
        );
    }
    for (index, options) in SHAPES.iter().enumerate() {
        let file = suite.folder.join(format!("code{index}"));
        found += &format!(
            "==== {options}, in Rust\n{}",
            rust_interface(&file.with_extension("rs"))
        );
        found += &format!(
            "==== {options}, in C\n{}",
            c_interface(&file.with_extension("h"))
        );
    }
    let (pinned, actual) = (
        Path::new(ROOT).join("tests/outputs/interface.txt"),
        suite.folder.join("interface.txt"),
    );
    fs::write(
        if std::env::var_os("POLYCODE_BLESS").is_some() {
            &pinned
        } else {
            &actual
        },
        &found,
    )
    .unwrap();
    let same = fs::read_to_string(&pinned)
        .unwrap()
        .lines()
        .eq(found.lines());
    assert!(same, "see: diff {} {}", pinned.display(), actual.display());
}
