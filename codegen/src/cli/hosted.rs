//! The commands within any program, such as Python.

use std::ffi::OsString;
use std::io::{self, BufWriter, Write};

use clap::{CommandFactory, Parser};

pub use super::words::values::soft_values;
use super::{Cli, Failure, args, corrections};
use crate::notices;

/// The version of polycode.
pub const VERSION: &str = env!("CARGO_PKG_VERSION");

/// What a command would have printed.
pub struct Answer {
    /// Its exit status.
    pub status: u8,
    /// Its results.
    pub output: Vec<u8>,
    /// What it says of a failure.
    pub message: String,
    /// Its warnings.
    pub warnings: Vec<String>,
}

fn parse(
    arguments: impl IntoIterator<Item = OsString>,
) -> Result<Result<Cli, clap::Error>, Failure> {
    let arguments = args::attach_switch_values(["polycode".into()].into_iter().chain(arguments));
    corrections::check(&Cli::command(), &arguments)?;
    Ok(Cli::try_parse_from(arguments))
}

/// Runs a command on the process's own streams, and gives its exit status.
pub fn run(arguments: impl IntoIterator<Item = OsString>) -> u8 {
    let cli = match parse(arguments) {
        Ok(Ok(cli)) => cli,
        // Help and the version come this way too.
        Ok(Err(error)) => {
            let _ = error.print();
            return error.exit_code() as u8;
        }
        Err(failure) => return failure.report(),
    };
    // This stream drops styles unless it is a terminal and NO_COLOR is unset. It holds no lock, since other threads write packets.
    let mut out = BufWriter::new(anstream::AutoStream::auto(io::stdout()));
    let result = cli.command.run(&mut out);
    // Results come before the message that follows them.
    let flushed = out.flush().map_err(Failure::from);
    result.and(flushed).map_or_else(Failure::report, |()| 0)
}

/// Runs a command that reads no input, and prints nothing.
pub fn answer(arguments: impl IntoIterator<Item = OsString>) -> Answer {
    let mut output = Vec::new();
    let (result, warnings) = notices::collect(|| {
        let refused = |error: clap::Error| {
            Failure::Input(error.to_string().trim_start_matches("error: ").into())
        };
        parse(arguments)?.map_err(refused)?.command.run(&mut output)
    });
    let (status, message) = result.map_or_else(Failure::parts, |()| (0, String::new()));
    Answer {
        status,
        output,
        message,
        warnings,
    }
}
