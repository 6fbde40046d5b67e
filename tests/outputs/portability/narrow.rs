//! What clang finds in the C of the whole grid, where `int` and `size_t` have 16 bits.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

use polycode_codegen::options::Key;

use super::linters::abridged;
use crate::chosen::{one_of_each_method, presets};
use crate::grid::grid;
use crate::harness::c::STRICT;
use crate::harness::tools::{run, selection, shell_words};
use crate::harness::{Subject, Suite};

const TARGET: &str = "--target=avr -mmcu=atmega2560 -ffreestanding -nostdlibinc -std=c99";

/// Each way in which a value can lose its top bits there, and keep them where `int` has 32. The compiler's own
/// warnings cover implicit narrowing, shifts by too much, and bounds that a counter cannot reach.
const RULES: &str = r#"
set bind-root false
set output diag
let narrow hasType(hasCanonicalType(anyOf(asString("int"), asString("unsigned int"))))
let long anyOf(asString("long"), asString("unsigned long"), asString("long long"), asString("unsigned long long"))
let wide hasType(hasCanonicalType(anyOf(long, asString("const unsigned long"), asString("const unsigned long long"))))
let growing anyOf(binaryOperator(hasAnyOperatorName("+", "*", "<<")), unaryOperator(hasOperatorName("~")))
let constant ignoringParenImpCasts(integerLiteral())
let narrowed ignoringParenImpCasts(explicitCastExpr(hasDestinationType(asString("size_t")), hasSourceExpression(ignoringParenImpCasts(wide))))
match castExpr(wide, hasSourceExpression(ignoringParens(expr(narrow, growing).bind("worked out in 16 bits, and then widened"))))
match binaryOperator(hasAnyOperatorName("/", ">>"), hasLHS(narrowed)).bind("cut to 16 bits, and then divided")
set output print
match binaryOperator(narrow, hasAnyOperatorName("+", "*", "<<"), hasLHS(constant), hasRHS(constant)).bind("constant")
"#;

/// Whether a sum, product or shift of two constants passes 16 bits.
fn wraps(expression: &str) -> bool {
    let [a, operator, b] = expression.split(' ').collect::<Vec<_>>()[..] else {
        panic!("{expression}");
    };
    let number = |text: &str| text.trim_matches(['(', ')', 'U']).parse::<u64>().unwrap();
    let value = match operator {
        "+" => number(a) + number(b),
        "*" => number(a) * number(b),
        _ => number(a) << number(b),
    };
    value > 0xffff
}

/// Each different line of `source` that breaks a rule.
fn findings(folder: &Path, source: &str) -> BTreeSet<String> {
    fs::write(folder.join("all.c"), source).unwrap();
    fs::write(folder.join("rules"), RULES).unwrap();
    let warnings =
        format!("{STRICT} -Wno-avr-rtlib-linking-quirks -Wno-unused-command-line-argument");
    run(shell_words(&format!("clang {TARGET} {warnings} -fsyntax-only all.c")).current_dir(folder));
    let found =
        run(shell_words(&format!("clang-query -f rules all.c -- {TARGET} -w")).current_dir(folder));
    assert_eq!(
        found.lines().filter(|line| line.contains(" match")).count(),
        3,
        "{found:.2000}"
    );
    let lines: Vec<&str> = found.lines().collect();
    let finding = |pair: &[&str]| match pair[0].split_once(" note: ") {
        Some((_, rule)) if rule.ends_with("binds here") => {
            let line = pair[1].trim().replace(|c: char| c.is_ascii_digit(), "");
            Some(format!("{rule}: {line}"))
        }
        _ => (pair[0].starts_with("Binding for") && wraps(pair[1]))
            .then(|| format!("wraps: {}", pair[1])),
    };
    lines.windows(2).filter_map(finding).collect()
}

/// The sources that a 16-bit target takes, with their tables cut short. The others must name a cure.
fn sources(name: &str, subjects: Vec<Subject>) -> (Suite, String) {
    let suite = Suite::new(name, subjects);
    suite.generate("c");
    let mut all = String::new();
    for index in 0..suite.subjects.len() {
        let text = abridged(&suite.folder.join(format!("code{index}.c")));
        match text.lines().find(|line| line.starts_with("#error")) {
            Some(line) => assert!(
                Key::ALL
                    .iter()
                    .any(|key| line.contains(&format!("`{key}`"))),
                "{line}"
            ),
            None => all += &text,
        }
    }
    (suite, all)
}

#[test]
#[ignore = "needs the tools of .ci/install"]
fn no_expression_needs_more_than_16_bits() {
    let presets = one_of_each_method(presets(&["optimize=size", "portable"]));
    let (suite, all) = sources("narrow", selection([grid(), presets].concat(), 3));
    assert_eq!(findings(&suite.folder, &all), BTreeSet::new());
}

#[test]
#[ignore = "needs the tools of .ci/install"]
fn the_rules_catch_what_once_went_wrong() {
    let codes = ["family=bch m=16 t=2 k=4096 optimize=size"];
    let (suite, all) = sources("narrow-caught", codes.map(Subject::parse).into());
    for (right, wrong, rules) in [
        (
            "2u * (uint32_t)CODE0_ORDER",
            "2u * CODE0_ORDER",
            ["then widened", "wraps"].as_slice(),
        ),
        (
            "(size_t)(stored / 8u)",
            "(size_t)stored / 8u",
            &["then divided"],
        ),
    ] {
        assert!(all.contains(right));
        let found = format!("{:?}", findings(&suite.folder, &all.replace(right, wrong)));
        assert!(rules.iter().all(|rule| found.contains(rule)), "{found}");
    }
}
