//! The generated Rust. Debian's compiler builds the standard library for the other targets.

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::LazyLock;

use super::{AARCH64, OLDER_X86, S390X, SUITE, assert_sound};
use crate::harness::rust::{Output, build, library, program};
use crate::harness::tools::{self, ROOT, host_level, run, shell_words};
use crate::harness::{Language, Script};

static SCRIPT: LazyLock<Script> = LazyLock::new(|| {
    SUITE.generate("rust");
    SUITE.script(Language::Rust)
});

/// A package with both drivers as programs, and both outputs in a library without `std`.
static PACKAGE: LazyLock<PathBuf> = LazyLock::new(|| {
    let (script, folder) = (&*SCRIPT, &SUITE.folder);
    let mut manifest = format!(
        "[workspace]\n[package]\nname = 'cross'\nedition = '2024'\n[dependencies]\npolycode.path = {ROOT:?}\n"
    );
    manifest += "[profile.dev]\ndebug = false\nincremental = false\npanic = 'abort'\n";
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
        manifest += &format!("[[bin]]\nname = '{name}'\npath = 'cross_{name}.rs'\n");
        manifest += &format!(
            "[[example]]\nname = 'bare_{name}'\npath = 'bare_{name}.rs'\ncrate-type = ['rlib']\n"
        );
    }
    fs::write(folder.join("Cargo.toml"), manifest).unwrap();
    fs::copy(
        Path::new(ROOT).join("Cargo.lock"),
        folder.join("Cargo.lock"),
    )
    .unwrap();
    folder.clone()
});

/// Builds the package for `target`, and gives the folder of its programs.
fn cross_build(target: &str, arguments: &str) -> PathBuf {
    let mut cargo = shell_words(&format!(
        "/usr/bin/cargo build --target {target} {arguments}"
    ));
    let linker = format!(
        "target.{target}.linker='{}-gcc'",
        target.replace("-unknown", "")
    );
    cargo
        .args(["--config", &linker])
        .env("RUSTC", "/usr/bin/rustc")
        .env("RUSTC_BOOTSTRAP", "1");
    // The other toolchain's libraries must not stand in for this one's.
    cargo
        .env_remove("LD_LIBRARY_PATH")
        .env("CARGO_TARGET_DIR", tools::folder("cross"));
    run(cargo.current_dir(&*PACKAGE));
    tools::folder("cross").join(target).join("debug")
}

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
fn on_big_endian_s390x() {
    let built = cross_build("s390x-unknown-linux-gnu", "-Zbuild-std=std,panic_abort");
    assert_sound(["macro", "standalone"].map(|name| faults(S390X, &built.join(name), 2, 0)));
}

#[test]
#[ignore = "needs the tools of .ci/install"]
fn on_aarch64() {
    let built = cross_build("aarch64-unknown-linux-gnu", "-Zbuild-std=std,panic_abort");
    assert_sound(["macro", "standalone"].map(|name| faults(AARCH64, &built.join(name), 2, 1)));
}

#[test]
#[ignore = "needs the tools of .ci/install"]
fn builds_for_cortex_m0_with_core_alone() {
    cross_build("thumbv6m-none-eabi", "-Zbuild-std=core --examples");
}
