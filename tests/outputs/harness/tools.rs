//! Other programs, and the folders that they work in.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;
use std::time::Instant;

use polycode_codegen::options::RawOptions;

pub const ROOT: &str = env!("CARGO_MANIFEST_DIR");

/// The workspace as Cargo built it.
pub struct Built {
    /// The `polycode` command.
    pub binary: PathBuf,
    /// The `polycode` crate.
    pub library: PathBuf,
}

/// Naming this test gives every package the features of `cargo test --workspace`, so after that
/// command there is nothing to build.
pub static BUILT: LazyLock<Built> = LazyLock::new(|| {
    let target = Path::new(env!("CARGO_TARGET_TMPDIR")).parent().unwrap();
    let mut cargo = command(env!("CARGO"));
    cargo.args([
        "build",
        "--workspace",
        "--lib",
        "--bins",
        "--test",
        env!("CARGO_CRATE_NAME"),
    ]);
    run(cargo.current_dir(ROOT).arg("--target-dir").arg(target));
    let file = |name: &str| target.join("debug").join(name);
    let binary = file(&format!("polycode{}", std::env::consts::EXE_SUFFIX));
    Built {
        binary,
        library: file("libpolycode.rlib"),
    }
});

/// A program that is not told about this package, as a user's would not be.
pub fn command(program: &str) -> Command {
    let mut command = Command::new(program);
    for name in [
        "CARGO_MANIFEST_DIR",
        "CARGO_MANIFEST_PATH",
        "CARGO_PKG_NAME",
    ] {
        command.env_remove(name);
    }
    command
}

/// A program and its arguments, with spaces between them.
pub fn shell_words(line: &str) -> Command {
    let mut words = line.split_whitespace();
    let mut command = command(words.next().unwrap());
    command.args(words);
    command
}

/// The command, or the quicker build of it that `.ci/build` made.
pub fn polycode() -> Command {
    Command::new(
        std::env::var_os("POLYCODE_OPTIMISED").map_or_else(|| BUILT.binary.clone(), PathBuf::from),
    )
}

/// Runs a command that must succeed, and gives its standard output.
pub fn run(command: &mut Command) -> String {
    let started = Instant::now();
    let output = command
        .output()
        .unwrap_or_else(|error| panic!("{command:?}: {error}"));
    println!("{:.1?}: {command:?}", started.elapsed());
    let [out, errors] =
        [&output.stdout, &output.stderr].map(|bytes| String::from_utf8_lossy(bytes));
    assert!(
        output.status.success(),
        "{command:?}: {}\n{out:.2000}{errors:.8000}",
        output.status
    );
    out.into_owned()
}

/// A folder under Cargo's target folder, which stays for a look after a failure.
pub fn folder(name: &str) -> PathBuf {
    let path = Path::new(env!("CARGO_TARGET_TMPDIR"))
        .join("outputs")
        .join(name);
    fs::create_dir_all(&path).unwrap();
    path
}

pub fn drivers() -> PathBuf {
    Path::new(ROOT).join("tests/outputs/drivers")
}

/// AVX-512.
pub const TOP_LEVEL: u8 = 3;

/// The flag that keeps generated C to an instruction-set level.
pub fn level_flag(level: u8) -> &'static str {
    [
        "-DPOLYCODE_MAX_LEVEL=0",
        "-DPOLYCODE_MAX_LEVEL=1",
        "-DPOLYCODE_NO_AVX512",
        "",
    ][usize::from(level)]
}

/// The highest instruction-set level of this machine, as the standard library detects it.
pub fn host_level() -> u8 {
    #[cfg(target_arch = "x86_64")]
    {
        use std::arch::is_x86_feature_detected as has;
        let avx2 = has!("avx2") && has!("pclmulqdq");
        let avx512 = has!("avx512bw") && has!("avx512vl") && has!("gfni") && has!("vpclmulqdq");
        u8::from(avx2) * (1 + u8::from(has!("vpclmulqdq")) + u8::from(avx512))
    }
    #[cfg(target_arch = "aarch64")]
    {
        u8::from(std::arch::is_aarch64_feature_detected!("aes"))
    }
    #[cfg(not(any(target_arch = "x86_64", target_arch = "aarch64")))]
    {
        0
    }
}

/// The flags of some options, none of which holds a quote.
pub fn flags(options: &RawOptions) -> Vec<String> {
    let words = |(index, text): (usize, &str)| match index % 2 {
        0 => text.split_whitespace().map(String::from).collect(),
        _ => vec![text.to_owned()],
    };
    options
        .to_flags()
        .split('\'')
        .enumerate()
        .flat_map(words)
        .collect()
}

/// What `polycode inspect --json` reports.
pub fn inspect(options: &RawOptions) -> serde_json::Value {
    serde_json::from_str(&run(polycode()
        .args(["inspect", "--json"])
        .args(flags(options))))
    .unwrap()
}

/// Whether `.ci/wide` runs the tests, which then take every compiler and level instead of a selection.
pub fn is_wide() -> bool {
    std::env::var_os("POLYCODE_WIDE").is_some()
}

/// All of `cases` for `.ci/wide`, and otherwise one in `step`.
pub fn selection<T>(cases: impl IntoIterator<Item = T>, step: usize) -> Vec<T> {
    cases
        .into_iter()
        .step_by(if is_wide() { 1 } else { step })
        .collect()
}
