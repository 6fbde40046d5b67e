//! Compiles subjects into libraries, as users would build them.

use std::env::consts::DLL_SUFFIX;
use std::fs;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::PathBuf;
use std::process::Command;
use std::rc::Rc;
use std::sync::Mutex;

use anyhow::{Result, ensure};
use libloading::Library;
use polycode_codegen::options::Calls;
use polycode_codegen::{Generator, Language};

use super::{Built, Form, Subject, pairs};
use crate::host::{self, output_of};
use crate::libraries::{Limit, compile, open, symbol};

/// One language's kernels.
pub struct Output {
    pub language: &'static str,
    pub library: &'static Library,
}

/// What a thread needs to build a subject.
struct Order {
    options: String,
    /// The parts of the drivers to compile.
    parts: Vec<&'static str>,
    symbol_bits: usize,
}

/// Builds them on every core, at an instruction-set level, so that nothing compiles once timing starts.
pub fn build_all(subjects: Vec<Subject>, level: u8) -> Result<Vec<Built>> {
    build(subjects, level, true)
}

/// The same without the macro's code.
pub fn build_in_c(subjects: Vec<Subject>, level: u8) -> Result<Vec<Built>> {
    build(subjects, level, false)
}

/// The macro's code and the C of a code whose symbols have so many bits, with one `part` of the drivers.
pub fn build_part(
    options: &str,
    part: &'static str,
    symbol_bits: usize,
    level: u8,
) -> Result<Vec<Output>> {
    let (options, parts) = (options.into(), vec![part]);
    Order {
        options,
        parts,
        symbol_bits,
    }
    .build(level, true)
}

fn build(subjects: Vec<Subject>, level: u8, expands: bool) -> Result<Vec<Built>> {
    let orders = Mutex::new(
        subjects
            .iter()
            .map(Order::new)
            .enumerate()
            .collect::<Vec<_>>(),
    );
    let next = || orders.lock().expect("no holder panics").pop();
    let work = || {
        std::iter::from_fn(next)
            .map(|(index, order)| (index, order.build(level, expands)))
            .collect::<Vec<_>>()
    };
    let cores = std::thread::available_parallelism()?.get();
    let mut built: Vec<_> = std::thread::scope(|scope| {
        let threads: Vec<_> = (0..cores).map(|_| scope.spawn(work)).collect();
        threads
            .into_iter()
            .flat_map(|thread| thread.join().expect("a build panicked"))
            .collect()
    });
    built.sort_by_key(|(index, _)| *index);
    let pair = |(subject, (_, outputs)): (_, (_, Result<_>))| {
        Ok(Built {
            subject: Rc::new(subject),
            outputs: outputs?,
        })
    };
    subjects.into_iter().zip(built).map(pair).collect()
}

impl Order {
    fn new(subject: &Subject) -> Self {
        let calls = subject.resolved.output.calls.unwrap_or(Calls::ALL);
        let has_all = calls.covers(Calls::ENCODER | Calls::CORRECT_WITH_ERASURES);
        let parts = match (subject.form, subject.symbol_bytes()) {
            (Form::Blocks, Some(_)) if has_all => vec!["blocks", "symbols"],
            (Form::Blocks, _) => vec!["blocks"],
            (Form::Frames, _) if subject.resolved.output.soft => vec!["frames", "soft"],
            (Form::Frames, _) => vec!["frames"],
            (Form::Packets, _) => vec!["packets"],
        };
        Self {
            options: subject.options.clone(),
            parts,
            symbol_bits: 8 * subject.symbol_bytes().unwrap_or(1),
        }
    }

    fn build(&self, level: u8, expands: bool) -> Result<Vec<Output>> {
        let name = format!("{:016x}", digest(&self.options));
        let folder = host::target().join("subjects").join(&name);
        let generator = Generator::new("code", pairs(&self.options));
        generator.clone().language(Language::C).write(&folder)?;

        let mut flags = format!(
            "-O2 {} -DSYMBOL=uint{}_t",
            host::level_flag(level),
            self.symbol_bits
        );
        self.parts
            .iter()
            .for_each(|part| flags += &format!(" -D{}", part.to_uppercase()));
        let c = compile(
            &format!("{name}-{level}"),
            "any.c",
            &folder.join("code.c"),
            &flags,
        )?;

        let c = Output {
            language: "C",
            library: c,
        };
        if !expands {
            return Ok(vec![c]);
        }
        generator.language(Language::Rust).write(&folder)?;
        let rust = open(&self.expand(folder)?)?;
        // SAFETY: this is its signature in `any.rs`.
        let limit: Limit = unsafe { symbol(rust, "limit") }?;
        ensure!(limit(level) == level, "this processor lacks level {level}");
        Ok(vec![
            Output {
                language: "macro",
                library: rust,
            },
            c,
        ])
    }

    /// Compiles the macro's code, unless its standalone twin shows that nothing has changed.
    fn expand(&self, folder: PathBuf) -> Result<PathBuf> {
        let options: Vec<_> = pairs(&self.options)
            .map(|(name, text)| format!("{name} = {text:?}"))
            .collect();
        let source = format!(
            "#[polycode::polynomial_code({})]\nstruct Code;\ntype Symbol = u{};\n{}",
            options.join(", "),
            self.symbol_bits,
            fs::read_to_string(host::bench().join("c/any.rs"))?
        );
        let stamp = digest((
            &source,
            fs::read(folder.join("code.rs"))?,
            host::version("rustc")?,
        ));
        let library = folder.join(format!("{stamp:016x}{DLL_SUFFIX}"));
        if !library.exists() {
            eprintln!("   Compiling {:.100} (macro)", self.options);
            fs::write(folder.join("any.rs"), source)?;
            let release = host::target().join("release");
            let mut rustc = Command::new("rustc");
            rustc.args([
                "--edition=2024",
                "--crate-type=cdylib",
                "-Copt-level=3",
                "-Awarnings",
                "any.rs",
                "-o",
            ]);
            rustc
                .arg(&library)
                .arg("-L")
                .arg(release.join("deps"))
                .current_dir(&folder);
            rustc.args(self.parts.iter().map(|part| format!("--cfg={part}")));
            for name in ["batch", "polycode"] {
                rustc.arg(format!(
                    "--extern={name}={}/lib{name}.rlib",
                    release.display()
                ));
            }
            output_of(&mut rustc)?;
        }
        Ok(library)
    }
}

fn digest(value: impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    hasher.finish()
}
