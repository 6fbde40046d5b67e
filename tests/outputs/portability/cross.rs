//! Rust for other targets. Debian's compiler builds the standard library for them.

use std::fs;
use std::path::{Path, PathBuf};

use crate::harness::rust::{Output, library};
use crate::harness::tools::{self, ROOT, drivers, run, shell_words};
use crate::harness::{Script, Suite};

/// Cargo's flags for a `core` as it is distributed. They leave alone the macro, so that it is not built again.
pub const OPTIMISED_CORE: &str = "--config profile.dev.opt-level=3 --config profile.dev.codegen-units=16 \
    --config profile.dev.debug-assertions=false --config profile.dev.overflow-checks=false \
    --config profile.dev.build-override.debug-assertions=true --config profile.dev.build-override.overflow-checks=true";

/// A package that depends on polycode.
pub struct Package(PathBuf);

impl Package {
    /// `targets` is the end of its manifest.
    pub fn new(folder: &Path, targets: &str) -> Self {
        let manifest = format!(
            "[workspace]\n[package]\nname = 'cross'\nedition = '2024'\n\
             [dependencies]\npolycode.path = {ROOT:?}\n\
             [profile.dev]\ndebug = false\nincremental = false\npanic = 'abort'\n{targets}"
        );
        fs::write(folder.join("Cargo.toml"), manifest).unwrap();
        let lock = "Cargo.lock";
        fs::copy(Path::new(ROOT).join(lock), folder.join(lock)).unwrap();
        Self(folder.to_owned())
    }

    /// A static library of the suite's codes and `more` items, with `rust.c` beside it to call them.
    pub fn for_board(suite: &Suite, script: &Script, name: &str, more: &str) -> Self {
        let (codes, board) = (
            library(suite, script, Output::Macro),
            drivers().join("board.rs"),
        );
        let source = format!("#![no_std]\n{codes}{more}#[path = {board:?}] mod board;\n");
        fs::write(suite.folder.join("lib.rs"), source).unwrap();
        fs::write(suite.folder.join("rust.c"), "#include \"serve.h\"\n").unwrap();
        let target =
            format!("[lib]\nname = '{name}'\npath = 'lib.rs'\ncrate-type = ['staticlib']\n");
        Self::new(&suite.folder, &target)
    }

    /// Runs a Cargo command for `target`, and gives the folder of what it built.
    pub fn cargo(&self, target: &str, arguments: &str) -> PathBuf {
        let linker = format!(
            "target.{target}.linker='{}-gcc'",
            target.replace("-unknown", "")
        );
        let mut cargo = shell_words(&format!("/usr/bin/cargo --config {linker} {arguments}"));
        cargo
            .env("CARGO_BUILD_TARGET", target)
            .env("RUSTC", "/usr/bin/rustc")
            .env("RUSTC_BOOTSTRAP", "1");
        // The other toolchain's libraries must not stand in for this one's.
        cargo
            .env_remove("LD_LIBRARY_PATH")
            .env("CARGO_TARGET_DIR", tools::folder("cross"));
        run(cargo.current_dir(&self.0));
        tools::folder("cross").join(target).join("debug")
    }
}
