//! Codes that are generated together, and the script of all their calls.

use std::collections::BTreeMap;
use std::fs::{self, File};
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::Command;

use super::tools::{self, TOP_LEVEL, host_level, polycode, run};
use super::{Call, Language, Op, Subject, c, engine, rust};

/// Subject i is `code{i}` in files and in C, and `Code{i}` in Rust.
pub struct Suite {
    pub folder: PathBuf,
    pub subjects: Vec<Subject>,
}

impl Suite {
    pub fn new(name: &str, subjects: Vec<Subject>) -> Self {
        let folder = tools::folder(name);
        fs::remove_dir_all(&folder).unwrap();
        fs::create_dir(&folder).unwrap();
        Self { folder, subjects }
    }

    /// Writes the manifest of every subject, and gives its name. Each language has its own, for a thread of its own.
    fn manifest(&self, language: &str) -> String {
        let mut manifest = String::new();
        for (index, subject) in self.subjects.iter().enumerate() {
            let section = if subject.is_field() {
                "fields"
            } else {
                "codes"
            };
            manifest += &format!("[{section}.code{index}]\n");
            manifest.extend(
                subject
                    .options
                    .iter()
                    .map(|(key, value)| format!("{key} = {value}\n")),
            );
        }
        let name = format!("{language}.toml");
        fs::write(self.folder.join(&name), manifest).unwrap();
        name
    }

    /// Generates every subject from one manifest, so codes over one field share its tables.
    pub fn generate(&self, language: &str) {
        let mut command = polycode();
        command.args([
            "generate",
            &self.manifest(language),
            "--lang",
            language,
            "--out",
            ".",
        ]);
        run(command.current_dir(&self.folder));
    }

    /// Adds a line to the record that `tests/template_coverage` reads.
    pub fn record(&self, line: &str) {
        let file = File::options()
            .create(true)
            .append(true)
            .open(self.folder.join("ran"));
        file.unwrap()
            .write_all(format!("{line}\n").as_bytes())
            .unwrap();
    }

    pub fn script(&self, language: Language) -> Script<'_> {
        let (mut entries, mut calls, mut bytes) = (Vec::new(), Vec::new(), Vec::new());
        let mut indexes = BTreeMap::new();
        for (index, subject) in self.subjects.iter().enumerate() {
            for call in subject
                .calls
                .iter()
                .filter(|call| call.only.is_none_or(|only| only == language))
            {
                let entry = (index, call.op, call.by_trait);
                let entry = *indexes.entry(entry).or_insert_with(|| {
                    entries.push(entry);
                    entries.len() - 1
                });
                // The period is odd, so that every length modulo 64 meets every alignment.
                call.write(entry, (calls.len() % 61) as u8, &mut bytes);
                calls.push((subject, entry, call));
            }
        }
        assert!(!calls.is_empty());
        let path = self.folder.join(format!("{language:?}.script"));
        fs::write(&path, bytes).unwrap();
        Script {
            suite: self,
            language,
            entries,
            calls,
            path,
        }
    }

    /// The instruction-set levels that both the codes and this machine have.
    fn levels(&self) -> Vec<u8> {
        if !self.subjects.iter().any(Subject::has_vector_code) {
            return vec![0];
        }
        let top = host_level();
        if top < TOP_LEVEL {
            // Writing to the stream itself gets past the test runner's capture.
            let note = format!(
                "note: this machine lacks the levels above {top}, so they are not tested\n"
            );
            std::io::stderr().write_all(note.as_bytes()).unwrap();
        }
        (0..=top).collect()
    }

    /// Checks the macro, standalone Rust, C and the engine at every level.
    pub fn check(&self) {
        self.check_at(&self.levels(), false);
    }

    /// The same for a long script. The engine is not optimised in tests, so it takes only the portable level.
    pub fn check_optimised(&self) {
        self.check_at(&self.levels(), true);
    }

    /// The same at the highest level alone, unless `.ci/wide` runs it.
    pub fn check_at_the_top(&self) {
        let levels = self.levels();
        self.check_at(
            &levels[if tools::is_wide() {
                0
            } else {
                levels.len() - 1
            }..],
            false,
        );
    }

    fn check_at(&self, levels: &[u8], optimised: bool) {
        let top = if optimised && !tools::is_wide() {
            0
        } else {
            host_level()
        };
        let faults = std::thread::scope(|scope| {
            // The engine has vector code whatever the options ask of generated code, and takes no time to build.
            let in_c = scope.spawn(|| {
                c::check_on_host(self, levels, optimised)
                    + &engine::check(self, &Vec::from_iter(0..=top))
            });
            rust::check_on_host(self, levels, optimised) + &in_c.join().unwrap()
        });
        assert!(faults.is_empty(), "{faults}");
    }
}

/// The calls of a suite that one language can make.
pub struct Script<'a> {
    suite: &'a Suite,
    language: Language,
    /// The driver's table: a subject, an operation, and whether to call it through its trait.
    pub entries: Vec<(usize, Op, bool)>,
    calls: Vec<(&'a Subject, usize, &'a Call)>,
    pub path: PathBuf,
}

impl Script<'_> {
    /// The requests for one subject alone.
    pub fn requests_of(&self, index: usize) -> Vec<u8> {
        let mut bytes = Vec::new();
        for &(_, entry, call) in &self.calls {
            if self.entries[entry].0 == index {
                call.write(entry, 0, &mut bytes);
            }
        }
        bytes
    }

    /// Runs a driver and gives its faults. It must say `greeting` on standard error.
    pub fn run(&self, driver: &mut Command, greeting: &str) -> String {
        let input = File::open(&self.path).unwrap();
        let output = driver.stdin(input).env("RUST_BACKTRACE", "0").output();
        let output = output.unwrap_or_else(|error| panic!("{driver:?}: {error}"));
        let (faults, said) = (
            self.faults(&output.stdout),
            String::from_utf8_lossy(&output.stderr),
        );
        if faults.is_empty() && output.status.success() && said.contains(greeting) {
            return faults;
        }
        let (path, status) = (Path::display(&self.path), output.status);
        format!(
            "\n==== {driver:?} < {path}: {status}, to say {greeting:?}\n{said:.3000}\n{faults:.12000}"
        )
    }

    /// The smallest wrong call of each entry.
    pub fn faults(&self, mut replies: &[u8]) -> String {
        let mut smallest = BTreeMap::new();
        for &(subject, entry, call) in &self.calls {
            let cut_short = replies.len() < 4 + call.size();
            if let Some(fault) = call.fault(&mut replies, self.language) {
                let found = (if cut_short { 0 } else { call.size() }, fault);
                let (_, count, least) =
                    smallest.entry(entry).or_insert((subject, 0, found.clone()));
                *count += 1;
                *least = found.min(least.clone());
            }
            if cut_short {
                break;
            }
        }
        if smallest.is_empty() {
            let language = format!("{:?}", self.language).to_lowercase();
            self.suite.manifest(&language);
            self.suite.record(&format!("passed {language}"));
        }
        let describe =
            |(entry, (subject, count, (_, fault))): (usize, (&Subject, usize, (usize, String)))| {
                let (index, flags) = (self.entries[entry].0, subject.options.to_flags());
                format!("code{index} {flags:.300}: {count} wrong, such as {fault}\n")
            };
        smallest.into_iter().map(describe).collect()
    }
}
