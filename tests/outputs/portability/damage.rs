//! Flipped bits in the tables of an optimised, linked program. No call may hang, crash or reach outside its
//! buffers, and the self-test must fail.

use std::collections::HashMap;
use std::fs::{self, File};
use std::path::Path;
use std::process::Command;

use fastrand::Rng;
use polycode_codegen::plan::{self, Plan, Role, Table};

use crate::batch::{LANES, PLANES, batched};
use crate::checks::{Effort, SAMPLED, seeded, suite};
use crate::chosen::{EVERY_METHOD, subjects};
use crate::harness::c::prepare;
use crate::harness::rust::{Output, compiler, library};
use crate::harness::tools::{drivers, host_level, is_wide, run, shell_words};
use crate::harness::{Language, Op, Script, Suite};

/// Ways to read a table that `EVERY_METHOD` lacks.
const MORE: &[&str] = &[
    "preset=golay23 optimize=size",
    "preset=golay24",
    "preset=qr-format table_budget=3000",
    "family=hamming m=7 k=64 extended optimize=size",
    "family=hamming m=7 n=100",
    "parity_masks=0x5b5b5b5b5b5b5b5b5,0x6d6d6d6d6d6d6d6d6,0x8e8e8e8e8e8e8e8e8 k=69 xor=0x5",
    "family=bch m=7 t=9 first_root=0 optimize=size",
    "family=bch m=12 t=20 k=901",
    "family=rs m=5 n=20 k=14 bit_order=lsb",
    "family=rs m=10 n=40 k=30 bit_order=lsb table_budget=30000",
];

/// The trials of each table with one flipped bit, and with more.
const SINGLE: usize = 8;
const SEVERAL: usize = 16;

/// CI takes every fourth code from number `first`, and those that once hung.
fn codes(name: &str, first: usize) -> Suite {
    let is_taken = |&(index, code): &(usize, &&str)| {
        is_wide()
            || index % 4 == first
            || code.starts_with("preset=golay23")
            || *code == "preset=nand-bch8 optimize=size"
    };
    let taken: Vec<&str> = EVERY_METHOD
        .iter()
        .chain(MORE)
        .enumerate()
        .filter(is_taken)
        .map(|(_, code)| *code)
        .collect();
    let effort = Effort {
        rounds: 6,
        ..SAMPLED
    };
    let mut suite = suite(name, subjects(&taken, "self_test"), effort);
    let lanes = LANES[..2].iter().map(|code| format!("{code} self_test"));
    let batches = Vec::from_iter([PLANES[1].to_owned()].into_iter().chain(lanes));
    let batches = Vec::from_iter(batches.iter().map(String::as_str));
    suite.subjects.extend(batched(&batches, &[40]));
    for subject in &mut suite.subjects {
        // The driver would read all of a field's public tables.
        subject.calls.retain(|call| call.op != Op::Tables);
    }
    suite
}

/// Bytes of a table, each with the bits to flip there.
fn damage(rng: &mut Rng, table: &Table, trial: usize) -> Vec<(usize, u8)> {
    let len = table.bytes.len();
    let count = match trial.checked_sub(SINGLE) {
        None => 1,
        Some(step) => (len >> (step % 8)).clamp(2, 1 << 16),
    };
    let mut flips = HashMap::new();
    for _ in 0..count {
        flips.insert(rng.usize(..len), 1 << rng.u8(..8));
    }
    let mut flips = Vec::from_iter(flips);
    flips.sort_unstable();
    flips
}

/// Flips that once made a call hang: the table's name, its byte and its bits.
const KNOWN: &[(&str, usize, u8)] = &[("lowest_wrong", 145, 0x20), ("overflow", 68, 1)];

/// Damages each table in turn. `symbol` gives the ends of the name that a subject's table has in the program.
fn check(
    suite: &Suite,
    script: &Script,
    program: &Path,
    language: plan::Language,
    symbol: fn(usize, &str) -> [String; 2],
) {
    let listing = run(shell_words("nm --demangle --defined-only").arg(program));
    let plans: Vec<Plan> = suite
        .subjects
        .iter()
        .map(|one| one.plan_in(language).unwrap())
        .collect();
    let address = |index: usize, table: &Table| {
        let [start, end] = symbol(index, &table.name);
        let line = listing
            .lines()
            .find(|line| line.contains(&start) && line.ends_with(&end))?;
        Some(usize::from_str_radix(&line[..16], 16).unwrap())
    };
    let (mut rng, mut input, mut trials) = (seeded("damage"), Vec::new(), Vec::new());
    for (index, plan) in plans.iter().enumerate() {
        let flags = suite.subjects[index].options.to_flags();
        let mut requests = script.requests_of(index);
        let mut add = |what: String, start: usize, flips: &[(usize, u8)]| {
            let pairs = flips
                .iter()
                .flat_map(|&(at, mask)| [start + at, mask.into()]);
            let numbers = [flips.len()]
                .into_iter()
                .chain(pairs)
                .chain([requests.len()]);
            input.extend(numbers.flat_map(|number| u32::try_from(number).unwrap().to_le_bytes()));
            input.append(&mut requests);
            trials.push(format!("{flags:.200}: {what}"));
        };
        add("no damage".into(), 0, &[]);
        let is_read = |table: &&Table| table.role != Role::Vector || host_level() > 0;
        for table in plan.tables.iter().filter(is_read) {
            // Another code may lend it, and in C an equal table may stand for it.
            let lent = (0..index)
                .filter(|&other| plans[other].tables.contains(table))
                .map(|other| (other, table));
            let equal = plan
                .tables
                .iter()
                .filter(|other| other.equals(table))
                .map(|other| (index, other));
            let mut places = [(index, table)].into_iter().chain(lent).chain(equal);
            let start = places.find_map(|(index, table)| address(index, table));
            let start = start.unwrap_or_else(|| panic!("{flags}: no symbol for {}", table.name));
            let known = KNOWN
                .iter()
                .filter(|&&(name, at, _)| name == table.name && at < table.bytes.len());
            let drawn = (0..SINGLE + SEVERAL).map(|trial| damage(&mut rng, table, trial));
            for flips in known.map(|&(_, at, mask)| vec![(at, mask)]).chain(drawn) {
                add(
                    format!(
                        "{} flips in {}, such as {:?}",
                        flips.len(),
                        table.name,
                        flips[0]
                    ),
                    start,
                    &flips,
                );
            }
        }
    }
    let is_tried = |(name, at, mask): &(&str, usize, u8)| {
        trials
            .iter()
            .any(|trial| trial.ends_with(&format!("1 flips in {name}, such as ({at}, {mask})")))
    };
    assert!(KNOWN.iter().all(is_tried));
    let path = program.with_extension("trials");
    fs::write(&path, input).unwrap();
    let mut command = shell_words("setarch -R");
    let output = command.arg(program).env("ASAN_OPTIONS", "detect_leaks=0");
    let output = output.stdin(File::open(&path).unwrap()).output().unwrap();
    let [reached, said] =
        [&output.stdout, &output.stderr].map(|bytes| String::from_utf8_lossy(bytes));
    match reached.lines().last().map(str::parse::<usize>) {
        Some(Ok(trial)) => panic!("{}: {}\n{said:.3000}", trials[trial], output.status),
        _ => assert!(
            output.status.success() && reached.lines().count() == trials.len() + 1,
            "{said}"
        ),
    }
}

fn link(suite: &Suite, line: &str) -> Command {
    let mut command = shell_words(&format!(
        "{line} -no-pie -DDAMAGE -D_DEFAULT_SOURCE -o damaged -I"
    ));
    command.arg(drivers()).current_dir(&suite.folder);
    command
}

#[test]
#[ignore = "needs the tools of .ci/install"]
fn in_c() {
    let suite = codes("damage-c", 0);
    let script = prepare(&suite);
    // A table's index is checked by the second, since the first sees only what lands just beside the table.
    let clang =
        "clang -fsanitize=address,bounds,shift,integer-divide-by-zero -fno-sanitize-recover=all";
    let level = "-DPOLYCODE_MAX_LEVEL=1";
    run(
        shell_words(&format!("{clang} {level} -O1 -g1 -fno-pie -c all.c"))
            .current_dir(&suite.folder),
    );
    run(&mut link(&suite, &format!("{clang} driver.c all.o")));
    let symbol = |index, name: &str| [" ".into(), format!(" code{index}_{name}")];
    check(
        &suite,
        &script,
        &suite.folder.join("damaged"),
        plan::Language::C,
        symbol,
    );
}

#[test]
#[ignore = "needs the tools of .ci/install"]
fn in_rust() {
    let suite = codes("damage-rust", 2);
    let script = suite.script(Language::Rust);
    let board = drivers().join("board.rs");
    let source = suite.folder.join("codes.rs");
    let text = library(&suite, &script, Output::Macro);
    fs::write(&source, format!("{text}#[path = {board:?}] mod board;\n")).unwrap();
    fs::write(suite.folder.join("rust.c"), "#include \"serve.h\"\n").unwrap();
    // Overflow checks stay on, as in much firmware. A panic ends the program.
    run(compiler(&source, Output::Macro).args(["--crate-type=staticlib", "-Copt-level=1"]));
    run(&mut link(&suite, "cc rust.c libcodes.a -lm"));
    let symbol = |index, name: &str| {
        [
            format!("::code{index}::"),
            format!("::{}", name.to_uppercase()),
        ]
    };
    check(
        &suite,
        &script,
        &suite.folder.join("damaged"),
        plan::Language::Rust,
        symbol,
    );
}
