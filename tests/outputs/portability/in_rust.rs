//! The generated Rust.

use std::fs;
use std::path::Path;
use std::sync::LazyLock;

use super::cross::Package;
use super::{AARCH64, OLDER_X86, S390X, SUITE, aarch64_without_pmull, assert_sound};
use crate::harness::rust::{Output, build, library, program};
use crate::harness::tools::{ROOT, host_level, shell_words};
use crate::harness::{Language, Script};

static SCRIPT: LazyLock<Script> = LazyLock::new(|| {
    SUITE.generate("rust");
    SUITE.script(Language::Rust)
});

/// A package with both drivers as programs, and both outputs in a library without `std`.
static PACKAGE: LazyLock<Package> = LazyLock::new(|| {
    let (script, folder) = (&*SCRIPT, &SUITE.folder);
    let mut targets = String::new();
    for (name, output) in [("macro", Output::Macro), ("standalone", Output::Standalone)] {
        fs::write(
            folder.join(format!("cross_{name}.rs")),
            program(&SUITE, script, output),
        )
        .unwrap();
        fs::write(
            folder.join(format!("bare_{name}.rs")),
            format!(
                "#![no_std]\n#![deny(warnings)]\n{}",
                library(&SUITE, script, output)
            ),
        )
        .unwrap();
        targets += &format!("[[bin]]\nname = '{name}'\npath = 'cross_{name}.rs'\n");
        targets += &format!(
            "[[example]]\nname = 'bare_{name}'\npath = 'bare_{name}.rs'\ncrate-type = ['rlib']\n"
        );
    }
    targets += "[[bin]]\nname = 'promised'\npath = 'cross_macro.rs'\n";
    Package::new(folder, &targets)
});

fn faults(emulator: &str, driver: &Path, limit: u8, level: u8) -> String {
    SCRIPT.run(
        shell_words(emulator).arg(driver).arg(limit.to_string()),
        &format!("level {level}"),
    )
}

#[test]
#[ignore = "needs the tools of .ci/install"]
fn optimised_on_x86_with_and_without_extensions() {
    let driver = build(
        &SUITE,
        &SCRIPT,
        Output::Macro,
        &["-Copt-level=2", "-Cdebug-assertions=no"],
    );
    let native = (0..=host_level()).map(|level| faults("env", &driver, level, level));
    assert_sound(
        native.chain(OLDER_X86.map(|(emulator, level)| faults(emulator, &driver, 2, level))),
    );
}

#[test]
#[ignore = "needs the tools of .ci/install"]
fn wide_on_big_endian_s390x() {
    let built = PACKAGE.cargo(
        "s390x-unknown-linux-gnu",
        "build -Zbuild-std=std,panic_abort --bin macro --bin standalone",
    );
    assert_sound(["macro", "standalone"].map(|name| faults(S390X, &built.join(name), 2, 0)));
}

#[test]
#[ignore = "needs the tools of .ci/install"]
fn on_aarch64() {
    let built = PACKAGE.cargo(
        "aarch64-unknown-linux-gnu",
        "build -Zbuild-std=std,panic_abort --bin macro --bin standalone",
    );
    assert_sound(["macro", "standalone"].map(|name| faults(AARCH64, &built.join(name), 2, 1)));
}

/// A Raspberry Pi 4 is a Cortex-A72 without PMULL, so the kernel must be asked even then.
#[test]
#[ignore = "needs the tools of .ci/install"]
fn wide_asks_the_kernel_though_the_target_promises_pmull() {
    let built = PACKAGE.cargo(
        "aarch64-unknown-linux-gnu",
        "rustc -Zbuild-std=std,panic_abort --bin promised -- -Ctarget-cpu=cortex-a72",
    );
    let without = aarch64_without_pmull(&SUITE, "rust");
    assert_sound(
        [(AARCH64, 1), (&without, 0)]
            .map(|(emulator, level)| faults(emulator, &built.join("promised"), 2, level)),
    );
}

/// Detection cannot run on these, and the atomic that keeps its result may fault without an MMU.
#[test]
#[ignore = "needs the tools of .ci/install"]
fn has_no_detection_on_bare_aarch64_or_under_sgx_or_miri() {
    let runtime = Path::new(ROOT).join("runtime/src/lib.rs");
    let has_detection = |flags: &str| {
        let mut rustc = shell_words(&format!(
            "/usr/bin/rustc --edition=2024 --crate-type=lib -Zunpretty=expanded {flags} \
             -Zcrate-attr=feature(no_core) -Zcrate-attr=no_core"
        ));
        rustc
            .env("RUSTC_BOOTSTRAP", "1")
            .env_remove("LD_LIBRARY_PATH");
        // Without `core` this fails, but only after printing what `cfg` has left.
        let expanded = rustc.arg(&runtime).output().unwrap().stdout;
        let expanded = String::from_utf8(expanded).unwrap();
        assert!(expanded.contains("pub fn level()"), "{flags}");
        expanded.contains("AtomicU8")
    };
    assert!(has_detection("--target aarch64-unknown-linux-gnu"));
    assert!(has_detection("--target aarch64-apple-darwin"));
    assert!(has_detection("--target x86_64-unknown-linux-gnu"));
    assert!(!has_detection("--target aarch64-unknown-none"));
    assert!(!has_detection("--target x86_64-fortanix-unknown-sgx"));
    assert!(!has_detection(
        "--target x86_64-unknown-linux-gnu --cfg miri"
    ));
}

#[test]
#[ignore = "needs the tools of .ci/install"]
fn wide_builds_for_cortex_m0_with_core_alone() {
    PACKAGE.cargo("thumbv6m-none-eabi", "build -Zbuild-std=core --examples");
}
