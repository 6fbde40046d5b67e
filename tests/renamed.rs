//! The attributes find polycode under whatever name a manifest gives it, in crates that Cargo builds.

use std::fs;
use std::path::Path;
use std::process::Command;

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

/// Each package's name, the file that uses the attribute, and its dependencies. `ECC` stands for
/// a dependency on polycode, and `OTHER` for one on an unrelated package.
const PACKAGES: [(&str, &str, &str); 7] = [
    ("build-script-lib", "src/lib.rs", "dependencies.ecc = ECC"),
    (
        "test-name",
        "tests/build_script_build.rs",
        "dev-dependencies.ecc = ECC",
    ),
    ("script", "build.rs", "build-dependencies.ecc = ECC"),
    ("old-dev", "tests/it.rs", "dev_dependencies.ecc = ECC"),
    ("old-build", "build.rs", "build_dependencies.ecc = ECC"),
    (
        "key-taken",
        "src/lib.rs",
        "dependencies.polycode = OTHER\ndependencies.ecc = ECC",
    ),
    (
        "key-inherited",
        "src/lib.rs",
        "dependencies.polycode.workspace = true\ndependencies.ecc.workspace = true",
    ),
];

#[test]
fn a_renamed_dependency_is_found_from_every_kind_of_target() {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("renamed");
    let write = |name: &str, text: &str| {
        let path = folder.join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    };
    let ecc = format!("{{ package = 'polycode', path = '{ROOT}' }}");
    let other = format!(
        "{{ package = 'other', path = '{}' }}",
        folder.join("other").display()
    );
    let package = |name: &str, dependencies: &str| {
        // Edition 2024 refuses the table names with underscores.
        let manifest = format!("{dependencies}\n[package]\nname = '{name}'\nedition = '2021'\n");
        write(&format!("{name}/Cargo.toml"), &manifest);
        write(&format!("{name}/src/lib.rs"), "");
    };
    package("other", "");
    for (name, file, dependencies) in PACKAGES {
        let lines = dependencies
            .lines()
            .map(|line| match line.split_once(" = ") {
                Some((key, "ECC")) => format!("{key} = {ecc}\n"),
                Some((key, "OTHER")) => format!("{key} = {other}\n"),
                _ => format!("{line}\n"),
            });
        package(name, &lines.collect::<String>());
        write(
            &format!("{name}/{file}"),
            "#[ecc::polynomial_code(g = \"1011\")]\npub struct Hamming;\npub fn main() {}\n",
        );
    }
    let members = PACKAGES.map(|(name, ..)| name);
    write(
        "Cargo.toml",
        &format!(
            "[workspace]\nmembers = {members:?}\nresolver = '3'\n\
             [workspace.dependencies]\necc = {ecc}\npolycode = {other}\n"
        ),
    );
    fs::copy(
        Path::new(ROOT).join("Cargo.lock"),
        folder.join("Cargo.lock"),
    )
    .unwrap();

    let output = Command::new(env!("CARGO"))
        .args(["check", "--offline", "--all-targets", "--keep-going"])
        .current_dir(&folder)
        .env("CARGO_TARGET_DIR", folder.with_file_name("users"))
        .output()
        .unwrap();
    let errors = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.success(), "{errors}");
}
