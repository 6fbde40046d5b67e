//! A scratch folder in which commands run.

use std::fs;
use std::process::Command;

use fastrand::Rng;
use serde_json::Value;
use tempfile::TempDir;

use crate::{Ended, finish, polycode};

pub struct Folder(pub TempDir);

impl Folder {
    /// One with a file `in`.
    pub fn with(bytes: &[u8]) -> Self {
        let folder = Self(tempfile::tempdir().unwrap());
        folder.write("in", bytes);
        folder
    }

    pub fn write(&self, name: &str, bytes: &[u8]) {
        fs::write(self.0.path().join(name), bytes).unwrap();
    }

    pub fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.0.path().join(name)).unwrap()
    }

    pub fn count(&self) -> usize {
        fs::read_dir(&self.0).unwrap().count()
    }

    pub fn run(&self, arguments: &str, input: &[u8]) -> Ended {
        finish(polycode(arguments).current_dir(&self.0), input)
    }

    /// Runs a line of the shell, in which `polycode` is the binary.
    pub fn shell(&self, line: &str) -> Ended {
        let mut shell = Command::new("sh");
        shell.arg("-c").arg(line.replace("polycode", "\"$0\""));
        finish(
            shell
                .arg(env!("CARGO_BIN_EXE_polycode"))
                .current_dir(&self.0),
            b"",
        )
    }

    /// The report of a command that prints no message but the warnings that it lists.
    pub fn json(&self, arguments: &str, status: i32) -> Value {
        let ended = self.run(&format!("{arguments} --json"), b"");
        assert_eq!(ended.status, status, "{arguments}: {}", ended.err);
        let report: Value = serde_json::from_str(&ended.out).unwrap();
        let printed = ended.err.lines().filter(|line| !line.starts_with("help: "));
        let printed: Value = printed
            .map(|line| line.replacen("warning: ", "", 1))
            .collect();
        assert_eq!(printed, report["warnings"], "{arguments}");
        report
    }
}

pub fn noise(len: usize) -> Vec<u8> {
    let mut bytes = vec![0; len];
    Rng::with_seed(len as u64).fill(&mut bytes);
    bytes
}

pub fn from_hex(hex: &str) -> Vec<u8> {
    let byte = |at| u8::from_str_radix(&hex[at..at + 2], 16).unwrap();
    (0..hex.len()).step_by(2).map(byte).collect()
}
