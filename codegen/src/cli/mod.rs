//! The command line: one module a command, each a `run` from its arguments to an output.

#[allow(dead_code, reason = "no command takes a code yet")]
mod args;
#[allow(dead_code, reason = "no command takes a code yet")]
mod failure;
mod presets;

use std::io::{self, BufWriter, Write};
use std::process::ExitCode;

use clap::{Parser, Subcommand};

use failure::Failure;

/// Error-correcting codecs as Rust or C, and a workbench for choosing the code.
#[derive(Parser)]
#[command(name = "polycode", version, arg_required_else_help = true)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// List codes and polynomials
    #[command(subcommand)]
    List(List),
}

#[derive(Subcommand)]
enum List {
    /// The codes of standards that `--preset` names
    Presets(presets::Args),
}

impl Command {
    fn run(self, out: &mut dyn Write) -> Result<(), Failure> {
        match self {
            Command::List(List::Presets(args)) => presets::run(&args, out),
        }
    }
}

/// Runs the command that the process's arguments name.
pub fn main() -> ExitCode {
    let cli = Cli::parse_from(args::attach_switch_values(std::env::args_os()));
    let mut out = BufWriter::new(io::stdout().lock());
    let result = cli.command.run(&mut out);
    // Results come before the message that follows them.
    let flushed = out.flush().map_err(Failure::from);
    match result.and(flushed) {
        Ok(()) => ExitCode::SUCCESS,
        Err(failure) => failure.report(),
    }
}
