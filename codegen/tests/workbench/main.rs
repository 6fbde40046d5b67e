//! The workbench commands, run as a user runs them.
#![cfg(feature = "cli")]

mod algebra;
mod convolutional;
mod course;
mod documents;
mod dumps;
mod files;
mod flexible;
mod folder;
mod frames;
mod identify;
mod inspect;
mod manual;
mod near;
mod packets;
mod pipes;
mod recipes;
mod shell;
mod simulate;
mod soft;
mod spellings;
mod warnings;
mod words;
mod working;

use std::io::Write;
use std::process::{Command, Stdio};

use serde_json::Value;

/// Whether `.ci/wide` runs the tests, which then take every case instead of a selection.
fn is_wide() -> bool {
    std::env::var_os("POLYCODE_WIDE").is_some()
}

/// How a command ended.
struct Ended {
    status: i32,
    out: String,
    err: String,
}

/// The binary, or the quicker build of it that `.ci/build` made, with arguments split as a shell would.
fn polycode(arguments: &str) -> Command {
    let optimised = std::env::var_os("POLYCODE_OPTIMISED");
    let mut command = Command::new(optimised.unwrap_or(env!("CARGO_BIN_EXE_polycode").into()));
    command.args(shlex::split(arguments).expect("balanced quotes"));
    command.env_remove("CLICOLOR_FORCE").env_remove("NO_COLOR");
    command
}

fn finish(command: &mut Command, input: &[u8]) -> Ended {
    let mut child = command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    let mut pipe = child.stdin.take().unwrap();
    let output = std::thread::scope(|scope| {
        // A command answers before it has read everything, and one that refuses its arguments reads nothing.
        scope.spawn(move || pipe.write_all(input));
        child.wait_with_output().unwrap()
    });
    let text = |bytes| String::from_utf8(bytes).unwrap().replace("\r\n", "\n");
    Ended {
        status: output.status.code().unwrap(),
        out: text(output.stdout),
        err: text(output.stderr),
    }
}

fn run(arguments: &str, input: &str) -> Ended {
    finish(&mut polycode(arguments), input.as_bytes())
}

/// The output of a command that succeeds without a message.
fn text(arguments: &str) -> String {
    let ended = run(arguments, "");
    assert_eq!((ended.status, &*ended.err), (0, ""), "polycode {arguments}");
    ended.out
}

fn json(arguments: &str) -> Value {
    serde_json::from_str(&text(&format!("{arguments} --json"))).unwrap()
}

fn list(arguments: &str) -> Vec<Value> {
    json(arguments).as_array().unwrap().clone()
}

/// Asserts that a command prints nothing, and exits with status 2 and a message that holds `words`.
fn refused(arguments: &str, words: &str) {
    let ended = run(arguments, "");
    assert_eq!(
        (ended.status, &*ended.out),
        (2, ""),
        "polycode {arguments}: {}",
        ended.err
    );
    assert!(
        ended.err.contains(words),
        "polycode {arguments}: {}",
        ended.err
    );
}
