//! Rust for other targets. Debian's compiler builds the standard library for them.

use std::fs;
use std::path::{Path, PathBuf};

use crate::harness::tools::{self, ROOT, run, shell_words};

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
