//! The grid of options in `tests/grid.txt`, and what holds of all of it without a compiler.

use std::collections::HashSet;

use polycode_codegen::options::Key;
use polycode_codegen::plan::{Language, Plan};

use crate::harness::Subject;

/// The lines of one section.
fn section(name: &str) -> impl Iterator<Item = &'static str> {
    let (_, rest) = include_str!("../grid.txt")
        .split_once(&format!("[{name}]"))
        .unwrap();
    let lines = rest.lines().take_while(|line| !line.starts_with('['));
    lines.filter(|line| !line.is_empty() && !line.starts_with('#'))
}

/// Each code under each plan that it has.
pub fn grid() -> Vec<Subject> {
    let under_plans = |code| {
        let bare = Subject::parse(code);
        section("plans").map(move |plan| bare.with(plan))
    };
    let fits = |subject: &Subject| subject.plan_in(Language::C).is_ok();
    section("codes")
        .flat_map(under_plans)
        .filter(fits)
        .collect()
}

/// Codes with more than one way to be decoded, and a field.
const WITH_CHOICES: &[&str] = &[
    "preset=golay24",
    "family=bch m=7 t=10 soft",
    "preset=nand-bch8 calls=parity,correct",
    "family=bch m=10 t=12 self_test",
    "preset=ccsds-255-239",
    "preset=nand-page-2048-bch4 calls=repair",
    "m=8",
];

#[test]
fn a_stack_budget_is_kept_or_the_least_is_given() {
    let mut methods = HashSet::new();
    for code in WITH_CHOICES.iter().map(|code| Subject::parse(code)) {
        for goal in ["", "optimize=size", "table_budget=60000"] {
            for language in [Language::C, Language::Rust] {
                let plan = |budget: usize| {
                    code.with(&format!("{goal} stack_budget={budget}"))
                        .plan_in(language)
                };
                let what = format!("{} {goal} in {language:?}", code.options.to_flags());
                let free = code.with(goal).plan_in(language).unwrap();
                let same = |plan: Plan| plan.description() == free.description();
                assert!(same(plan(free.stack.bytes()).unwrap()), "{what}");

                let refusal = plan(0).unwrap_err();
                assert_eq!(refusal.key, Some(Key::StackBudget));
                let number = refusal
                    .help
                    .split([' ', ','])
                    .find_map(|word| word.parse().ok());
                let least: usize = number.unwrap();
                assert_eq!(plan(least).unwrap().stack.bytes(), least, "{what}");
                assert!(plan(least - 1).is_err(), "{what}");
                let between = plan(least.midpoint(free.stack.bytes())).unwrap();
                assert!(between.stack.bytes() <= least.midpoint(free.stack.bytes()));
                methods.insert(same(between));
            }
        }
    }
    assert_eq!(methods.len(), 2, "some budget must change a plan");
}

#[test]
fn a_self_test_adds_only_tables_of_its_own() {
    let codes = [
        "preset=nand-page-2048-bch8 calls=extract",
        "preset=nand-page-2048-bch8 calls=repair",
        "preset=pocsag-batch calls=protect",
        "preset=golay24 calls=decode_soft",
        "preset=nand-bch8 calls=parity",
    ];
    for code in codes.map(Subject::parse) {
        let names = |subject: &Subject| {
            let names = subject.plan().tables.into_iter().map(|table| table.name);
            Vec::from_iter(names.filter(|name| !name.starts_with("test_")))
        };
        assert_eq!(names(&code.with("self_test")), names(&code));
    }
    let extracts = Subject::parse(codes[0]).with("self_test");
    assert_eq!(extracts.plan().table_bytes(), 0);
    let source = crate::printed::source("extract", &extracts, "c");
    assert!(!source.contains("divide") && !source.contains("protect("));
}
