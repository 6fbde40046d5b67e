//! The attributes inside crates that are as unhelpful to a macro as crates can be.
//!
//! Each crate is `hygiene/strict.rs` under another manifest. It knows polycode only as `ecc`.

use std::fs;
use std::path::Path;
use std::process::Command;

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

/// It shares its builds with `renamed.rs`.
fn cargo(folder: &Path, arguments: &[&str]) -> Result<(), String> {
    let mut command = Command::new(env!("CARGO"));
    command
        .args(arguments)
        .current_dir(folder)
        .env("CARGO_TARGET_DIR", folder.with_file_name("users"));
    let output = command.output().unwrap();
    if output.status.success() {
        return Ok(());
    }
    Err(String::from_utf8_lossy(&output.stderr).into_owned()
        + &String::from_utf8_lossy(&output.stdout))
}

#[test]
fn the_expansion_is_silent_under_the_strictest_lints() {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("hygiene");
    let renamed = format!("{{ package = 'polycode', path = '{ROOT}' }}");
    for (name, edition, dependency) in [
        ("direct", 2021, &*renamed),
        ("inherited", 2024, "{ workspace = true }"),
    ] {
        let manifest = format!(
            "[package]\nname = '{name}'\nedition = '{edition}'\n\
             [lib]\npath = '{ROOT}/tests/hygiene/strict.rs'\n\
             [dependencies]\necc = {dependency}\n"
        );
        fs::create_dir_all(folder.join(name)).unwrap();
        fs::write(folder.join(name).join("Cargo.toml"), manifest).unwrap();
    }
    let workspace = format!(
        "[workspace]\nmembers = ['direct', 'inherited']\nresolver = '3'\n\
         [workspace.dependencies]\necc = {renamed}\n"
    );
    fs::write(folder.join("Cargo.toml"), workspace).unwrap();
    fs::copy(
        Path::new(ROOT).join("Cargo.lock"),
        folder.join("Cargo.lock"),
    )
    .unwrap();

    // A minimal installation of Rust has no Clippy; the compiler's own lints still apply.
    let has_clippy = cargo(&folder, &["clippy", "--version"]).is_ok();
    let lint = if has_clippy { "clippy" } else { "check" };
    for arguments in [&[lint, "--offline"][..], &["doc", "--offline", "--no-deps"]] {
        cargo(&folder, arguments).unwrap_or_else(|output| panic!("{output}"));
    }
    let page =
        fs::read_to_string(folder.with_file_name("users/doc/direct/struct.Hamming.html")).unwrap();
    assert!(page.contains("Documented by its user."));
}
