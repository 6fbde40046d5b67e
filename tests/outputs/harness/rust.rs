//! The drivers of the macro and of standalone Rust.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use super::tools::{BUILT, command, drivers, run};
use super::{Language, Op, Script, Suite};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Output {
    Macro,
    /// Even files come in through `mod`, and odd ones through `include!`.
    Standalone,
}

/// The items of a `no_std` crate: the codes, the table `ENTRIES` and the function `limit`.
pub fn library(suite: &Suite, script: &Script, output: Output) -> String {
    let mut text = format!(
        "#[macro_use] #[allow(unused_macros)] #[path = {:?}] pub mod calls;\nuse calls::*;\n",
        drivers().join("calls.rs")
    );
    let mut limits = String::new();
    for (index, subject) in suite.subjects.iter().enumerate() {
        let attribute = if subject.is_field() {
            "galois_field"
        } else {
            "polynomial_code"
        };
        let options = subject.options.to_attribute();
        text += &match output {
            Output::Macro => format!(
                "pub mod code{index} {{ #[polycode::{attribute}({options})] pub struct Code{index}; }}\n"
            ),
            Output::Standalone if index % 2 == 0 => format!("pub mod code{index};\n"),
            Output::Standalone => {
                format!("pub mod code{index} {{ include!(\"code{index}.rs\"); }}\n")
            }
        };
        if subject.has_vector_code() {
            limits += &match output {
                Output::Macro => "polycode::__runtime::vector::limit(level); top = polycode::__runtime::vector::level();\n".into(),
                Output::Standalone => format!("top = top.max(code{index}::__limit_level(level));\n"),
            };
        }
    }
    text += &format!(
        "#[allow(unused)] pub fn limit(level: u8) -> u8 {{ let mut top = 0; {limits} top }}\n"
    );
    text += "pub static ENTRIES: &[Entry] = &[\n";
    for &(index, op, by_trait) in &script.entries {
        let (api, mut code) = (
            api(suite, output, index),
            format!("code{index}::Code{index}"),
        );
        match op {
            Op::BitEncoder | Op::SymbolEncoder | Op::EncodeStream => code += "Encoder",
            Op::BitDecoder | Op::SymbolDecoder | Op::DecodeStream | Op::Endure => code += "Decoder",
            _ if by_trait => code += &format!(" as {api}::{}", op.offered_by().unwrap()),
            _ => {}
        }
        text += &if suite.subjects[index].is_field() {
            format!("field_entry!({op:?}, {code}),\n")
        } else {
            format!("entry!({op:?}, {api}, {code}),\n")
        };
    }
    text + "];\n"
}

/// The module with the errors and the traits of subject `index`. A file whose calls cannot fail has
/// no errors, and any other's will do.
fn api(suite: &Suite, output: Output, index: usize) -> String {
    let has_errors = |&index: &usize| {
        let path = suite.folder.join(format!("code{index}.rs"));
        let listed = suite.subjects[index]
            .options
            .resolve()
            .unwrap()
            .output
            .calls
            .is_some();
        !listed || fs::read_to_string(path).unwrap().contains("pub enum Error")
    };
    match output {
        Output::Macro => "polycode".into(),
        Output::Standalone => {
            let mut files = [index].into_iter().chain(0..suite.subjects.len());
            format!("code{}", files.find(has_errors).unwrap())
        }
    }
}

/// The source of a driver program.
pub fn program(suite: &Suite, script: &Script, output: Output) -> String {
    let (library, serve) = (library(suite, script, output), drivers().join("serve.rs"));
    format!(
        "#![deny(warnings)]\n{library}#[path = {serve:?}] mod serve;\nfn main() {{ serve::serve(ENTRIES, limit) }}\n"
    )
}

/// The command that compiles `source` into its own folder, with overflow checks.
pub fn compiler(source: &Path, output: Output) -> Command {
    let mut rustc = command(&std::env::var("RUSTC").unwrap_or("rustc".into()));
    rustc
        .arg(source)
        .arg("--out-dir")
        .arg(source.parent().unwrap())
        .arg("-Cdebug-assertions");
    if output == Output::Macro {
        let dependencies = BUILT.library.with_file_name("deps");
        rustc
            .arg("--edition=2024")
            .arg(format!("--extern=polycode={}", BUILT.library.display()));
        rustc.arg(format!("-Ldependency={}", dependencies.display()));
    } else {
        rustc.arg("--edition=2021");
    }
    rustc
}

/// Compiles a driver, and gives its path.
pub fn build(suite: &Suite, script: &Script, output: Output, flags: &[&str]) -> PathBuf {
    let driver = suite.folder.join(format!("{output:?}").to_lowercase());
    let source = driver.with_extension("rs");
    fs::write(&source, program(suite, script, output)).unwrap();
    run(compiler(&source, output).args(flags));
    driver
}

pub fn check_on_host(suite: &Suite, levels: &[u8], optimised: bool) -> String {
    suite.generate("rust");
    let (script, mut faults) = (suite.script(Language::Rust), String::new());
    for output in [Output::Standalone, Output::Macro] {
        let driver = build(
            suite,
            &script,
            output,
            &["-Copt-level=1"][..optimised.into()],
        );
        for level in levels {
            faults += &script.run(
                Command::new(&driver).arg(level.to_string()),
                &format!("level {level}"),
            );
        }
    }
    faults
}
