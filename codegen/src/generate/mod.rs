//! The last stage: from options or a manifest to files on disk.

mod error;
mod files;
mod manifest;
mod name;
mod request;

use std::path::{Path, PathBuf};

pub use error::Error;
pub use files::{FileState, Outcome};

use crate::emit;
use crate::options::{RawOptions, Value, shell_word};
use crate::plan::{Language, batch};
use request::{Kind, Request, Resolved};

/// Flags longer than this make a poor comment, so the header names the manifest instead.
const MAX_FLAGS_SHOWN: usize = 2000;

/// Writes codecs as standalone Rust or C, as `polycode generate` does.
///
/// ```no_run
/// // build.rs
/// use polycode_codegen::{Generator, Language};
///
/// fn main() -> Result<(), polycode_codegen::Error> {
///     Generator::new("hamming", [("g", "1011"), ("n", "7")]).build()?;
///     Generator::from_manifest("codes.toml").language(Language::C).build()?;
///     Ok(())
/// }
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Generator {
    source: Source,
    language: Language,
    portable: bool,
    templates: Option<PathBuf>,
}

#[derive(Clone, Debug)]
enum Source {
    Options {
        name: String,
        options: Vec<(String, Value)>,
    },
    Manifest(PathBuf),
}

impl Generator {
    /// One code, written to files called `name`. Options that only name a field give its arithmetic.
    ///
    /// Each option is a name, as in the attribute, and a value, as on the command line.
    pub fn new<K, V>(name: impl Into<String>, options: impl IntoIterator<Item = (K, V)>) -> Self
    where
        K: Into<String>,
        V: Into<String>,
    {
        let options = options
            .into_iter()
            .map(|(key, text)| (key.into(), Value::Text(text.into())));
        Self::with(Source::Options {
            name: name.into(),
            options: options.collect(),
        })
    }

    /// Every `[codes.NAME]` and `[fields.NAME]` table of a TOML file.
    pub fn from_manifest(path: impl Into<PathBuf>) -> Self {
        Self::with(Source::Manifest(path.into()))
    }

    fn with(source: Source) -> Self {
        Self {
            source,
            language: Language::Rust,
            portable: false,
            templates: None,
        }
    }

    /// Chooses the language, which is Rust by default.
    pub fn language(self, language: Language) -> Self {
        Self { language, ..self }
    }

    /// Leaves out the vector code, and with it all `unsafe`.
    pub fn portable(self, portable: bool) -> Self {
        Self { portable, ..self }
    }

    /// Takes templates from `folder` in place of the built-in ones of the same names.
    pub fn templates(self, folder: impl Into<PathBuf>) -> Self {
        Self {
            templates: Some(folder.into()),
            ..self
        }
    }

    /// In a build script: writes the files into `OUT_DIR`, and tells Cargo what they depend on.
    /// Cargo shows any warnings.
    ///
    /// Cargo then reruns the script only when it, the manifest or the templates change. A script that
    /// reads other files must print `cargo::rerun-if-changed` for them.
    ///
    /// # Errors
    ///
    /// As [`write`](Self::write), or if `OUT_DIR` is not set.
    pub fn build(&self) -> Result<Vec<Outcome>, Error> {
        let Some(folder) = std::env::var_os("OUT_DIR") else {
            return Err(Error::new(
                "OUT_DIR is not set",
                "outside a build script, call `write`",
            ));
        };
        let source = match &self.source {
            Source::Manifest(path) => Some(path.clone()),
            Source::Options { .. } => build_script(),
        };
        for input in source.iter().chain(&self.templates) {
            println!("cargo::rerun-if-changed={}", input.display());
        }
        // Cargo takes one line for each warning.
        let warn = |text: &str| println!("cargo::warning={}", text.replace('\n', "; "));
        files::write(folder.as_ref(), &self.render(warn)?)
    }

    /// Writes the files into `folder`, which is made if need be. A file that is current is not touched.
    /// Warnings go to standard error.
    ///
    /// # Errors
    ///
    /// On a mistake in the options, the manifest or the templates, or if a file cannot be written.
    /// Every file is then as it was.
    pub fn write(&self, folder: impl AsRef<Path>) -> Result<Vec<Outcome>, Error> {
        files::write(folder.as_ref(), &self.render(crate::notices::warn)?)
    }

    /// Compares the files in `folder` with what [`write`](Self::write) would put there.
    /// Warnings go to standard error.
    ///
    /// # Errors
    ///
    /// On a mistake in the options, the manifest or the templates, or if a file cannot be read.
    pub fn check(&self, folder: impl AsRef<Path>) -> Result<Vec<Outcome>, Error> {
        files::compare(folder.as_ref(), &self.render(crate::notices::warn)?)
    }

    fn render(&self, warn: fn(&str)) -> Result<Vec<emit::File>, Error> {
        let requests = match &self.source {
            Source::Manifest(path) => manifest::read(path)?,
            Source::Options { name, options } => {
                let mut raw = RawOptions::new();
                for (key, value) in options {
                    raw.set(key, value.clone()).map_err(Error::plain)?;
                }
                vec![Request {
                    name: name.clone(),
                    kind: Kind::Either,
                    options: raw,
                    place: None,
                }]
            }
        };
        let resolved = request::resolve_all(&requests, self.language, self.portable)?;
        for warning in resolved.iter().flat_map(|one| &one.warnings) {
            warn(warning);
        }
        let commands: Vec<String> = resolved
            .iter()
            .map(|one| self.command(one, &resolved))
            .collect();
        let (names, planned): (Vec<_>, Vec<_>) = resolved
            .into_iter()
            .map(|one| (one.name, (one.plan, one.subject, one.output)))
            .unzip();
        let members = names
            .into_iter()
            .zip(batch(planned, self.language))
            .zip(commands);
        let units: Vec<_> = members
            .map(|((name, member), command)| emit::Unit {
                name,
                member,
                command,
            })
            .collect();
        let files =
            emit::files(&units, self.language, self.templates.as_deref()).map_err(Error::plain)?;
        if let Some(folder) = &self.templates {
            let plain = emit::files(&units, self.language, None).map_err(Error::plain)?;
            if files.iter().zip(&plain).all(|(a, b)| a.text == b.text) {
                warn(&format!(
                    "the templates in {} change nothing in these files\n\
                     help: check that they are for this language and this code, or leave them out",
                    folder.display()
                ));
            }
        }
        Ok(files)
    }

    /// The command that makes the files of `one` again. It is the same on every machine: options
    /// are spelt canonically, inputs lose their folders, and the output goes to the current one.
    fn command(&self, one: &Resolved, all: &[Resolved]) -> String {
        // Files that share a field's tables can only be made together.
        let shares = |other: &&Resolved| one.field().is_some() && other.field() == one.field();
        let alone = all.iter().filter(shares).count() <= 1;
        let manifest = match &self.source {
            Source::Manifest(path) if !alone || one.flags.len() > MAX_FLAGS_SHOWN => Some(path),
            _ => None,
        };
        let by_flags = manifest.is_none();
        let mut command = match manifest {
            Some(path) => format!("polycode generate {}", last_part(path)),
            None => format!("polycode generate {} --name {}", one.flags, one.name),
        };
        command += match self.language {
            Language::C => " --lang c",
            Language::Rust => " --lang rust",
        };
        if self.portable && !(one.portable && by_flags) {
            command += " --portable";
        }
        if let Some(folder) = &self.templates {
            command += &format!(" --templates {}", last_part(folder));
        }
        command
    }
}

/// The running build script. Told of no file, or of a missing one, Cargo would rerun it after any
/// edit, so a script of another name is known by its executable.
fn build_script() -> Option<PathBuf> {
    let usual = Some(PathBuf::from("build.rs")).filter(|path| path.exists());
    usual.or_else(|| std::env::current_exe().ok())
}

/// The last part of `path`, as a word of a command.
fn last_part(path: &Path) -> String {
    let name = path
        .file_name()
        .map_or(".".into(), |name| name.to_string_lossy());
    let name = name.replace(char::is_control, "?");
    shell_word(&if name.starts_with('-') {
        format!("./{name}")
    } else {
        name
    })
}
