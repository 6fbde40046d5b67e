//! `polycode generate` as users meet it.
#![cfg(feature = "cli")]

mod cargo;
mod files;
mod input;
mod manifest;
mod manual;
mod warnings;

use std::collections::BTreeMap;
use std::fs;
use std::path::PathBuf;
use std::process::Command;

/// A scratch folder to run the command in.
struct Folder(tempfile::TempDir);

/// What a run ended with.
struct Run {
    status: i32,
    stdout: String,
    stderr: String,
}

impl Folder {
    fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        fs::write(self.path(name), contents).unwrap();
    }

    /// The names and contents of the files in the folder `name`.
    fn files(&self, name: &str) -> BTreeMap<String, String> {
        let entries = fs::read_dir(self.path(name)).unwrap().map(Result::unwrap);
        let files = entries.filter(|entry| entry.path().is_file());
        files
            .map(|file| {
                (
                    file.file_name().into_string().unwrap(),
                    fs::read_to_string(file.path()).unwrap(),
                )
            })
            .collect()
    }

    /// Runs `generate` with the space-separated `words`, then each of `more` as one argument.
    fn run(&self, words: &str, more: &[&str]) -> Run {
        let mut command = Command::new(env!("CARGO_BIN_EXE_polycode"));
        command
            .arg("generate")
            .args(words.split_whitespace())
            .args(more);
        let output = command.current_dir(self.0.path()).output().unwrap();
        Run {
            status: output
                .status
                .code()
                .expect("the command was killed by a signal"),
            stdout: String::from_utf8(output.stdout).unwrap(),
            stderr: String::from_utf8(output.stderr).unwrap(),
        }
    }

    #[track_caller]
    fn generate(&self, words: &str, more: &[&str]) -> String {
        let run = self.run(words, more);
        assert_eq!(
            (run.status, run.stderr.as_str()),
            (0, ""),
            "{words} {more:?}"
        );
        run.stdout
    }

    /// The message of a run that must be refused without writing anything.
    #[track_caller]
    fn refusal(&self, words: &str, more: &[&str]) -> String {
        let run = self.run(&format!("--out refused {words}"), more);
        assert_eq!(
            (run.status, run.stdout.as_str()),
            (2, ""),
            "{words}: {}",
            run.stderr
        );
        assert!(!self.path("refused").exists());
        run.stderr
    }
}

#[track_caller]
fn assert_says(message: &str, words: &[&str]) {
    for word in words {
        assert!(message.contains(word), "`{word}` is not in: {message}");
    }
}

/// The arguments of the command in a generated file's header.
fn header_arguments(text: &str) -> &str {
    let (_, rest) = text.split_once("polycode generate ").unwrap();
    rest.lines().next().unwrap()
}
