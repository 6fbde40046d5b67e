//! The machine, its compilers, and where things are on it.

use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};

/// The benchmark's own folder.
pub fn bench() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

/// The folder into which `run` builds.
pub fn target() -> PathBuf {
    bench().join("target")
}

pub fn c_compiler() -> String {
    std::env::var("CC").unwrap_or_else(|_| "cc".into())
}

/// Runs `command` and returns what it printed.
pub fn output_of(command: &mut Command) -> Result<String> {
    let output = command
        .output()
        .with_context(|| format!("cannot run {command:?}"))?;
    ensure!(
        output.status.success(),
        "{command:?} failed:\n{}",
        String::from_utf8_lossy(&output.stderr)
    );
    Ok(String::from_utf8_lossy(&output.stdout).into())
}

pub fn version(program: &str) -> Result<String> {
    let text = output_of(Command::new(program).arg("--version"))?;
    Ok(text.lines().next().unwrap_or(program).into())
}

/// The version of `package` in the text of a `Cargo.lock`.
pub fn locked_version<'a>(lock: &'a str, package: &str) -> Result<&'a str> {
    let name = format!("name = \"{package}\"");
    let line = lock.lines().skip_while(|line| *line != name).nth(1);
    line.and_then(|line| line.split('"').nth(1))
        .with_context(|| format!("{package} is not in Cargo.lock"))
}

pub fn processor() -> String {
    let info = std::fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
    let field = |name| {
        let mut fields = info.lines().filter_map(|line| line.split_once(':'));
        fields
            .find(|(key, _)| key.trim() == name)
            .map(|(_, value)| value.trim())
    };
    // A virtual machine often hides the model's name, but not its numbers.
    match (field("model name"), field("cpu family"), field("model")) {
        (Some(name), Some(family), Some(model)) => {
            format!("{name} (family {family}, model {model})")
        }
        _ => std::env::consts::ARCH.into(),
    }
}

/// Prints what a reader needs to reproduce a report.
pub fn describe() -> Result<()> {
    let mut peers = vec!["Linux `bch.c` from bchlib 2.1.3".to_owned()];
    for name in ["fec", "cai_golay", "code-rs", "secded"] {
        peers.push(format!(
            "{name} {}",
            locked_version(include_str!("../Cargo.lock"), name)?
        ));
    }
    println!(
        "- Processor: {}, {} cores",
        processor(),
        std::thread::available_parallelism()?
    );
    println!(
        "- Compilers: {}; {}",
        version("rustc")?,
        version(&c_compiler())?
    );
    println!("- Peers: {}", peers.join(", "));
    Ok(())
}

/// The highest instruction-set level that any processor has.
pub const AVX512: u8 = 3;

/// What keeps generated C from going above `level`.
pub fn level_flag(level: u8) -> &'static str {
    match level {
        0 => "-DPOLYCODE_MAX_LEVEL=0",
        1 => "-DPOLYCODE_MAX_LEVEL=1",
        2 => "-DPOLYCODE_NO_AVX512",
        _ => "",
    }
}

/// The instructions that an instruction-set level stands for here.
pub fn level_name(level: u8) -> &'static str {
    match level {
        0 => "no vector code",
        1 if cfg!(target_arch = "aarch64") => "NEON, PMULL",
        1 => "AVX2, PCLMULQDQ",
        2 => "AVX2, VPCLMULQDQ, any GFNI",
        _ => "AVX-512, GFNI, VPCLMULQDQ",
    }
}
