//! What clang and cppcheck make of the C of the presets.

use std::fs;
use std::path::Path;

use crate::batch::{LANES, PLANES};
use crate::chosen::{AS_DOCUMENTED, PACKETS, one_of_each_method, presets, subjects};
use crate::harness::tools::{ROOT, flags, polycode, run, selection, shell_words};
use crate::harness::{Subject, Suite};
use crate::printed::is_row;

/// Each soft search.
const SOFT: &[&str] = &[
    "preset=golay24",
    "preset=p25-nid optimize=size",
    "family=bch m=9 t=2 n=300 optimize=size",
    "family=bch m=5 t=3 soft_order=4 calls=decode_soft",
];

/// Each arithmetic of a flexible code, and each tail of a convolutional one.
const SIBLINGS: &[&str] = &[
    "preset=qr",
    "preset=pdf417",
    "preset=aztec-10",
    "preset=cd-c2",
    "preset=ccsds-convolutional",
    "preset=lte-convolutional",
    "preset=dvb-s-3-4 tail=none",
];

/// The text of a source file, cut to one row a table.
pub fn abridged(path: &Path) -> String {
    let text = fs::read_to_string(path).unwrap();
    let mut lines: Vec<&str> = text.split_inclusive('\n').collect();
    lines.dedup_by(|line, before| is_row(line.trim_end()) && is_row(before.trim_end()));
    lines.concat()
}

#[test]
#[ignore = "needs the tools of .ci/install"]
fn clang_finds_nothing_unused() {
    let builds = [
        (
            "",
            [
                "",
                "-DPOLYCODE_MAX_LEVEL=1",
                "-DPOLYCODE_PORTABLE",
                "--target=aarch64-linux-gnu",
            ]
            .as_slice(),
        ),
        ("optimize=size self_test", &[""]),
        ("table_budget=60000", &[""]),
    ];
    for (goal, builds) in builds {
        let soft = subjects(SOFT, "soft");
        let mut codes = [selection(presets(&[goal]), 4), soft].concat();
        codes.extend(subjects(SIBLINGS, goal));
        if goal.is_empty() {
            codes.extend(subjects(&[LANES, PLANES].concat(), "batch"));
        }
        let suite = Suite::new("unused", codes);
        suite.generate("c");
        // One file reads the vector headers once. clang overlooks an inline function in an included one.
        let sources = (0..suite.subjects.len())
            .map(|index| abridged(&suite.folder.join(format!("code{index}.c"))));
        let all: String = sources.collect();
        assert!(!all.contains("unused"));
        fs::write(suite.folder.join("all.c"), all).unwrap();
        for flags in builds {
            let mut clang = shell_words(&format!(
                "clang -fsyntax-only -Wall -Wextra -Werror {flags} all.c"
            ));
            run(clang.current_dir(&suite.folder));
        }
    }
}

/// The presets take turns at the kinds of plan. Any rule that is broken must be in the manual's list.
#[test]
#[ignore = "needs the tools of .ci/install"]
fn cppcheck_finds_only_the_advisory_departures() {
    const ADVISORY: &[&str] = &["2.5", "8.7", "8.9", "12.1", "15.5", "20.1"];
    let goals = [
        "portable",
        "optimize=size",
        "table_budget=60000",
        "optimize=size self_test",
    ];
    let (suite, mut files) = (Suite::new("misra", Vec::new()), Vec::new());
    // Nine shares no factor with the number of goals, so each keeps its turn.
    let mut chosen = selection(one_of_each_method(presets(&goals)), 9);
    let small = PACKETS
        .iter()
        .chain(AS_DOCUMENTED)
        .filter(|code| code.contains("optimize=size"));
    chosen.extend(
        selection(small, 2)
            .into_iter()
            .map(|code| Subject::parse(code)),
    );
    chosen.extend(subjects(SOFT, "soft portable self_test"));
    let goals = [
        "portable self_test",
        "",
        "optimize=size",
        "portable",
        "optimize=size self_test",
        "portable",
        "portable",
    ];
    chosen.extend(
        SIBLINGS
            .iter()
            .zip(goals)
            .map(|(code, goal)| Subject::parse(code).with(goal)),
    );
    chosen.push(Subject::parse(
        "preset=flex-block portable calls=protect,repair,extract",
    ));
    for (index, subject) in chosen.iter().enumerate() {
        let mut generate = polycode();
        generate.args(["generate", "--lang=c", &format!("--name=code{index}")]);
        run(generate
            .args(flags(&subject.options))
            .current_dir(&suite.folder));
        let path = suite.folder.join(format!("code{index}.c"));
        fs::write(&path, abridged(&path)).unwrap();
        files.push(path);
    }
    let mut cppcheck = shell_words(
        "cppcheck --addon=misra --std=c99 --platform=unix32 -DPTRDIFF_MAX=2147483647 -q \
         --template={id}:{file}:{line} --output-file=found",
    );
    run(cppcheck.args(&files).current_dir(&suite.folder));
    // Rule 9.3 objects to the tables that were cut short above.
    let opens_table = |finding: &str| {
        let [_, file, line] = finding.split(':').collect::<Vec<_>>()[..] else {
            return false;
        };
        let text = fs::read_to_string(suite.folder.join(file)).unwrap();
        text.lines().nth(line.parse().unwrap()).is_some_and(is_row)
    };
    let rule = |finding: &str| {
        finding
            .split(':')
            .next()
            .unwrap()
            .replace("misra-c2012-", "")
    };
    let found = fs::read_to_string(suite.folder.join("found")).unwrap();
    let found: Vec<&str> = found
        .lines()
        .filter(|one| rule(one) != "9.3" || !opens_table(one))
        .collect();
    assert!(
        found.iter().any(|one| rule(one) == "15.5"),
        "the addon did not run"
    );
    let broken: Vec<_> = found
        .iter()
        .filter(|one| !ADVISORY.contains(&&*rule(one)))
        .collect();
    assert!(broken.is_empty(), "{broken:#?}");
    let manual = fs::read_to_string(format!("{ROOT}/docs/embedded.md")).unwrap();
    assert!(
        ADVISORY
            .iter()
            .all(|rule| manual.contains(&format!("| {rule} |")))
    );
}
