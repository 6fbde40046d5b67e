//! Generated code, run on 32-bit processors as each compiler builds it at each level.

use std::fs;
use std::sync::LazyLock;

use polycode_codegen::plan;

use super::boards::{ARM_LINUX, Board, CORTEX_M0, CORTEX_M4, RISC_V, X86_LINUX, image_of};
use super::cross::{OPTIMISED_CORE, Package};
use super::{assert_sound, stack};
use crate::checks::{SAMPLED, suite};
use crate::chosen::{EVERY_METHOD, subjects};
use crate::grid::grid;
use crate::harness::c::{includes, prepare};
use crate::harness::tools::{drivers, is_wide, run, selection, shell_words};
use crate::harness::{Language, Op, Script, Suite};

const LEVELS: [&str; 4] = ["-O1", "-Os", "-O2", "-O3"];
const NAND: [&str; 2] = ["preset=nand-bch8", "preset=nand-bch8 optimize=size"];

static SUITE: LazyLock<Suite> =
    LazyLock::new(|| suite("chips", subjects(EVERY_METHOD, "self_test"), SAMPLED));
static SCRIPT: LazyLock<Script> = LazyLock::new(|| prepare(&SUITE));

fn check_c(board: &Board, suite: &Suite, script: &Script, builds: &[(&str, &str)]) {
    let driver = board.driver(suite, "driver.c");
    assert_sound(builds.iter().map(|&(compiler, level)| {
        let object = board.compile(suite, compiler, level);
        let faults = board.faults(suite, script, &driver, &object);
        if !board.is_cortex() || ["-O0", "-Og"].contains(&level) {
            return faults;
        }
        faults
            + &stack::faults(
                suite,
                &image_of(suite, &object),
                plan::Language::C,
                level == "-Os",
            )
    }));
}

/// Both compilers at each of `levels`.
fn builds<'a>(board: &Board, levels: &[&'a str]) -> Vec<(&'static str, &'a str)> {
    let both = |&level| [(board.gcc, level), (board.clang, level)];
    levels.iter().flat_map(both).collect()
}

/// Each board has the levels that CI takes of gcc and of clang, and then those that `.ci/wide` takes of both.
macro_rules! boards {
    ($($test:ident: $board:expr, $gcc:expr, $clang:expr, $wide:expr;)*) => {$(
        #[test]
        #[ignore = "needs the tools of .ci/install"]
        fn $test() {
            let mut builds = builds(&$board, &$wide);
            builds.retain(|(compiler, level)| {
                let chosen: &[&str] = if *compiler == $board.gcc { &$gcc } else { &$clang };
                is_wide() || chosen.contains(level)
            });
            check_c(&$board, &SUITE, &SCRIPT, &builds);
        }
    )*};
}

boards! {
    c_on_a_cortex_m0: CORTEX_M0, ["-Os"], [], LEVELS;
    c_on_a_cortex_m4: CORTEX_M4, ["-O2"], ["-Os"], LEVELS;
    c_on_risc_v: RISC_V, ["-O1"], [], LEVELS;
    c_on_arm_linux: ARM_LINUX, [], ["-Os"], ["-Os", "-O2"];
    c_on_x86_linux: X86_LINUX, ["-O2"], [], ["-O2"];
}

/// The bound must hold beyond the codes that it was fitted to. These are linked, but not run.
#[test]
#[ignore = "needs the tools of .ci/install"]
fn wide_the_grid_keeps_to_its_stack() {
    let mut subjects = grid();
    // A chip takes no vector code, so these would repeat others.
    subjects.retain(|subject| !subject.options.resolve().unwrap().output.portable);
    let suite = Suite::new("chips-grid", subjects);
    suite.generate("c");
    fs::write(suite.folder.join("all.c"), includes(&suite, "c")).unwrap();
    let faults = |board: Board, compiler, level| {
        let object = board.compile(&suite, compiler, level);
        let image = image_of(&suite, &object);
        let line = format!(
            "{} -nostdlib -Wl,--unresolved-symbols=ignore-all {object}",
            board.gcc
        );
        let mut link = shell_words(&line);
        link.arg(drivers().join("board.c"))
            .args(["-lgcc", "-o"])
            .arg(&image);
        run(link.current_dir(&suite.folder));
        stack::faults(&suite, &image, plan::Language::C, false)
    };
    std::thread::scope(|scope| {
        let other = scope.spawn(|| faults(CORTEX_M0, CORTEX_M0.clang, "-O2"));
        assert_sound([
            faults(CORTEX_M4, CORTEX_M4.gcc, "-Os"),
            other.join().unwrap(),
        ]);
    });
}

/// Runs the macro's code on a Cortex-M4, at each `opt-level`.
fn check_rust(suite: &Suite, name: &str, levels: &[&str]) {
    let script = suite.script(Language::Rust);
    let package = Package::for_board(suite, &script, name, &stack::roots(suite));
    let driver = CORTEX_M4.driver(suite, "rust.c");
    assert_sound(levels.iter().map(|level| {
        let flags = format!("-Copt-level={level} -Cdebug-assertions={}", *level == "0");
        let command = format!("{OPTIMISED_CORE} rustc -Zbuild-std=core -- {flags}");
        let built = package.cargo("thumbv7em-none-eabi", &command);
        let archive = format!("rust-{level}.a");
        let library = built.join(format!("lib{name}.a"));
        fs::copy(library, suite.folder.join(&archive)).unwrap();
        let faults = CORTEX_M4.faults(suite, &script, &driver, &archive);
        if *level == "0" {
            return faults;
        }
        faults
            + &stack::faults(
                suite,
                &image_of(suite, &archive),
                plan::Language::Rust,
                *level == "s",
            )
    }));
}

#[test]
#[ignore = "needs the tools of .ci/install"]
fn the_macro_on_a_cortex_m4() {
    let suite = suite("chips-rust", subjects(EVERY_METHOD, "self_test"), SAMPLED);
    check_rust(&suite, "methods", &selection(["s", "3"], 2));
}

/// Each file is alone and has no `self_test`, since other callers change what a compiler does.
#[test]
#[ignore = "needs the tools of .ci/install"]
fn wide_nand_sectors_on_a_cortex_m4_at_other_levels() {
    let levels = ["-O0", "-Og", "-O1", "-Os", "-Oz", "-O2", "-O3"];
    for (index, subject) in subjects(&NAND, "").into_iter().enumerate() {
        let suite = suite(&format!("chips-nand{index}"), [subject], SAMPLED);
        let builds = builds(&CORTEX_M4, &levels);
        check_c(&CORTEX_M4, &suite, &prepare(&suite), &builds);
    }
    let suite = suite("chips-nand-rust", subjects(&NAND, ""), SAMPLED);
    check_rust(&suite, "nand", &["z", "2", "0", "1", "3", "s"]);
}

/// For 32-bit ARM, gcc 12 addresses this loop's store from a base of zero. It then takes that for a
/// null pointer, the function for pure, and drops the calls.
#[test]
#[ignore = "needs the tools of .ci/install"]
fn the_self_test_catches_a_loop_that_gcc_miscompiles() {
    let mut suite = suite(
        "chips-caught",
        subjects(&NAND[..1], "table_budget=51200 self_test"),
        SAMPLED,
    );
    suite.subjects[0]
        .calls
        .retain(|call| call.op == Op::SelfTest);
    let script = prepare(&suite);
    let driver = CORTEX_M4.driver(&suite, "driver.c");
    let faults = |level| {
        let object = CORTEX_M4.compile(&suite, CORTEX_M4.gcc, level);
        CORTEX_M4.faults(&suite, &script, &driver, &object)
    };
    assert_sound([faults("-Os")]);

    let path = suite.folder.join("code0.c");
    let mut source = fs::read_to_string(&path).unwrap();
    let start = source.find("void code0_add_squares").unwrap();
    let end = start + source[start..].find("\n}").unwrap();
    let miscompiled = "void code0_add_squares(uint16_t *values)\n{\n\
        for (size_t i = 0; i < CODE0_SYNDROME_COUNT / 2; i++)\n\
        values[2 * i + 1] = (uint16_t)code0_times(values[i], values[i]);";
    source.replace_range(start..end, miscompiled);
    fs::write(path, source).unwrap();
    assert_sound([faults("-O0")]);
    assert!(faults("-Os").contains("status 1, not Count(0)"));
}
