//! The generated C.

use std::fs;
use std::sync::LazyLock;

use super::{AARCH64, OLDER_X86, S390X, SUITE, aarch64_without_pmull, assert_sound};
use crate::checks::{SAMPLED, suite};
use crate::chosen::{VARIED, subjects};
use crate::harness::c::{STRICT, build, prepare};
use crate::harness::tools::{
    TOP_LEVEL, drivers, host_level, level_flag, run, selection, shell_words,
};
use crate::harness::{Script, Suite};

static SCRIPT: LazyLock<Script> = LazyLock::new(|| prepare(&SUITE));

/// Builds the driver with `compiler`, and runs it under each of `emulators`.
fn faults(name: &str, compiler: &str, emulators: &[&str]) -> String {
    let script = &*SCRIPT;
    let driver = build(&SUITE, compiler, name);
    emulators
        .iter()
        .map(|emulator| script.run(shell_words(emulator).arg(&driver), ""))
        .collect()
}

fn run_in(suite: &Suite, line: &str) -> String {
    run(shell_words(line).current_dir(&suite.folder))
}

#[test]
#[ignore = "needs the tools of .ci/install"]
fn optimised_on_x86_with_and_without_extensions() {
    let emulators = OLDER_X86.map(|(emulator, _)| emulator);
    assert_sound([faults(
        "gcc",
        "gcc -O2",
        &[&["env"], &emulators[..]].concat(),
    )]);
}

#[test]
#[ignore = "needs the tools of .ci/install"]
fn under_sanitizers_at_each_level() {
    let clang = "clang -fsanitize=address,undefined -fno-sanitize-recover=all -DGUARD=0";
    let at = |level| {
        faults(
            &format!("sanitized{level}"),
            &format!("{clang} {}", level_flag(level)),
            &["env"],
        )
    };
    assert_sound(selection((0..=host_level()).rev(), 2).into_iter().map(at));
}

#[test]
#[ignore = "needs the tools of .ci/install"]
fn with_tcc_and_without_vector_code() {
    assert_sound([
        faults("tcc", "tcc", &["env"]),
        faults("portable", "clang -DPOLYCODE_PORTABLE", &["env"]),
    ]);
}

#[test]
#[ignore = "needs the tools of .ci/install"]
fn on_big_endian_s390x() {
    assert_sound([faults("s390x", "s390x-linux-gnu-gcc -Os", &[S390X])]);
}

#[test]
#[ignore = "needs the tools of .ci/install"]
fn on_aarch64() {
    let log = SUITE.folder.join("aarch64-c.log");
    assert_sound([
        faults(
            "aarch64",
            "aarch64-linux-gnu-gcc -O1",
            &[&format!("{AARCH64} -d in_asm -D {}", log.display())],
        ),
        faults(
            "aarch64-clang",
            "clang --target=aarch64-linux-gnu",
            &[AARCH64],
        ),
    ]);
    // Right answers alone could come from the portable path, so look at what qemu translated.
    let translated = fs::read_to_string(log).unwrap();
    assert!(translated.contains("pmull") && translated.contains("tbl"));
}

/// A Raspberry Pi 4 is a Cortex-A72 without PMULL, so the kernel must be asked even then.
#[test]
#[ignore = "needs the tools of .ci/install"]
fn asks_the_kernel_though_the_target_promises_pmull() {
    let log = SUITE.folder.join("cortex-a72.log");
    let emulator = aarch64_without_pmull(&SUITE, "c");
    assert_sound([faults(
        "cortex-a72",
        "clang --target=aarch64-linux-gnu -mcpu=cortex-a72",
        &[&format!("{emulator} -d in_asm -D {}", log.display())],
    )]);
    assert!(!fs::read_to_string(log).unwrap().contains("pmull"));
}

#[test]
#[ignore = "needs the tools of .ci/install"]
fn has_no_detection_on_bare_aarch64() {
    LazyLock::force(&SCRIPT);
    for (target, detects) in [("aarch64-linux-gnu", true), ("aarch64-none-elf", false)] {
        let clang = format!("clang --target={target} -mcpu=cortex-a72 -E code7.c");
        assert_eq!(run_in(&SUITE, &clang).contains("__atomic_load_n"), detects);
    }
}

#[test]
#[ignore = "needs the tools of .ci/install"]
fn under_flags_that_projects_set() {
    let codes = [
        "family=bch m=10 t=5 k=800",
        VARIED[0],
        VARIED[7],
        VARIED[10],
    ];
    let suite = suite("flags", subjects(&codes, "self_test"), SAMPLED);
    let script = prepare(&suite);
    let compilers = [
        "gcc -O2 -fsanitize=address,undefined -fno-sanitize-recover=all",
        "gcc -O2 -fsanitize=undefined",
        "gcc -O1 -masm=intel",
        "clang -O1 -masm=intel",
        "clang-19 -O1 -mavx512f -mno-evex512",
    ];
    assert_sound(
        selection(compilers, 2)
            .iter()
            .enumerate()
            .map(|(index, compiler)| {
                let driver = build(&suite, compiler, &format!("flags{index}"));
                // The build for AVX-512 cannot run without it.
                if compiler.contains("avx512") && host_level() < TOP_LEVEL {
                    return String::new();
                }
                script.run(shell_words("setarch -R").arg(driver), "")
            }),
    );
}

#[test]
#[ignore = "needs the tools of .ci/install"]
fn as_cpp() {
    LazyLock::force(&SCRIPT);
    for compiler in ["g++ -std=c++11", "clang++ -std=c++20"] {
        run_in(
            &SUITE,
            &format!("{compiler} {STRICT} -fsyntax-only -x c++ all.c"),
        );
    }
}

/// The code needs only the compiler's helpers, and the two functions with which GCC copies and
/// clears arrays even when it is freestanding.
#[test]
#[ignore = "needs the tools of .ci/install"]
fn links_without_a_c_library() {
    LazyLock::force(&SCRIPT);
    for compiler in [
        "arm-none-eabi-gcc -mcpu=cortex-m0 -Os",
        "gcc -static -fno-stack-protector",
    ] {
        let own_headers = run_in(&SUITE, &format!("{compiler} -print-file-name=include"));
        let freestanding = format!(
            "-ffreestanding -nostdlib -isystem {own_headers} -Wl,--entry=0,--defsym=memcpy=0,--defsym=memset=0"
        );
        run_in(
            &SUITE,
            &format!("{compiler} -std=c99 {STRICT} {freestanding} all.c -lgcc -o bare"),
        );
    }
}

#[test]
#[ignore = "needs the tools of .ci/install"]
fn from_several_threads_and_separate_files() {
    // The last two borrow the tables of the first two.
    let codes = [
        "preset=nand-bch8",
        "preset=ccsds-255-223",
        "preset=nand-bch4",
        "preset=ccsds-255-239",
    ];
    let suite = Suite::new("threads", subjects(&codes, ""));
    suite.generate("c");
    run_in(
        &suite,
        &format!("clang -std=c99 {STRICT} -fsanitize=thread -c code0.c code1.c code2.c code3.c"),
    );
    let mut link =
        shell_words("clang++ -fsanitize=thread -I. code0.o code1.o code2.o code3.o -o threads");
    run(link
        .arg(drivers().join("threads.cpp"))
        .current_dir(&suite.folder));
    // Older sanitizer runtimes cannot cope with the address randomisation of newer kernels.
    run_in(&suite, "setarch -R ./threads");
    for index in 0..codes.len() {
        let symbols = run_in(
            &suite,
            &format!("nm --extern-only --defined-only --just-symbols code{index}.o"),
        );
        assert!(
            symbols
                .lines()
                .all(|symbol| symbol.starts_with(&format!("code{index}_"))),
            "{symbols}"
        );
    }
}

/// A loop that takes a word at a time must not be printed for an array that is shorter than one.
#[test]
#[ignore = "needs the tools of .ci/install"]
fn gcc_sees_no_access_beyond_a_short_array() {
    let codes = [
        "family=rs m=5 n=24 k=4 bit_order=lsb blocks=1",
        "family=rs m=10 n=13 k=3 bit_order=lsb blocks=4",
        "family=rs m=6 n=30 k=26 blocks=[3,1] bit_order=lsb",
        "family=rs m=4 n=15 k=3 blocks=2 blank",
        "family=bch m=7 t=3 n=100 extended blocks=[16,24,24,16]",
    ];
    let suite = Suite::new("short-arrays", subjects(&codes, "portable"));
    suite.generate("c");
    for index in 0..codes.len() {
        run_in(
            &suite,
            &format!("gcc -O2 {STRICT} -fsanitize=undefined -c code{index}.c"),
        );
    }
}
