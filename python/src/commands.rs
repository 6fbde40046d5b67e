//! The command line.

use std::ffi::OsString;

use polycode_codegen::hosted;
use pyo3::prelude::*;

/// Runs a command on the process's own streams, and gives its exit status.
#[pyfunction]
pub fn command(py: Python, arguments: Vec<OsString>) -> u8 {
    py.detach(|| hosted::run(arguments))
}

/// Runs one that reads no input, and gives its status, its output, its message and its warnings.
#[pyfunction]
pub fn answer(py: Python, arguments: Vec<OsString>) -> (u8, Vec<u8>, String, Vec<String>) {
    let answer = py.detach(|| hosted::answer(arguments));
    (
        answer.status,
        answer.output,
        answer.message,
        answer.warnings,
    )
}

#[pyfunction]
pub fn version() -> &'static str {
    hosted::VERSION
}
