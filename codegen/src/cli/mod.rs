//! The command line: one module a command, each a `run` from its arguments to an output.

mod args;
mod convolutional;
mod corrections;
mod decode;
mod dump;
mod encode;
mod explain;
mod failure;
mod field;
mod files;
mod flexible;
mod framing;
mod generate;
pub mod hosted;
mod identify;
mod input;
mod inspect;
mod list;
mod packets;
mod poly;
mod presets;
mod progress;
mod report;
mod simulate;
mod soft;
mod spelling;
mod warning;
mod words;

use std::io::Write;
use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};
use clap_complete::Shell;

use failure::Failure;
use report::Report;

/// Error-correcting codecs as Rust or C, and a workbench for choosing the code.
#[derive(Parser)]
#[command(name = "polycode", version, arg_required_else_help = true)]
#[command(after_help = "Examples:
  polycode inspect --g 1011 --n 7
  polycode decode --g 1011 --n 7 1101101 --explain
  polycode generate --g 1011 --n 7 --lang c --name hamming --out src/

Exit status: 0, 1 for an uncorrectable word or a negative answer, 2 for bad input.")]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Write a codec as standalone C or Rust
    Generate(generate::Args),
    /// Tell what a code is and what it will cost
    Inspect(inspect::Args),
    /// Turn messages into codewords
    Encode(encode::Args),
    /// Correct received words and print their messages
    Decode(decode::Args),
    /// Turn a file into packets
    Protect(files::protect::Args),
    /// Correct a file of packets, such as a flash dump
    Repair(files::repair::Args),
    /// Recover a code from sample codewords, or from a raw dump
    Identify(identify::Args),
    /// Measure error rates over a noisy channel, beside the theory
    Simulate(simulate::Args),
    /// Do arithmetic with polynomials over GF(2), GF(2^m) or GF(p)
    Poly(poly::Args),
    /// Print the powers, tables, cosets and subfields of GF(2^m) or GF(p)
    Field(field::Args),
    /// List codes and polynomials
    #[command(subcommand)]
    #[command(after_help = "Examples:
  polycode list presets
  polycode list primitive --degree 8
  polycode list bch --m 6")]
    List(List),
    /// Print a script that completes commands and flags in a shell
    #[command(after_help = "Examples:
  polycode completions bash > ~/.local/share/bash-completion/completions/polycode
  polycode completions fish > ~/.config/fish/completions/polycode.fish")]
    Completions {
        /// The shell
        shell: Shell,
    },
}

#[derive(Subcommand)]
enum List {
    /// The codes of standards that `--preset` names
    Presets(presets::Args),
    /// The irreducible polynomials of a degree
    Irreducible(list::Polynomials),
    /// The primitive polynomials of a degree
    Primitive(list::Polynomials),
    /// Every cyclic code of a length, or the smallest that holds a word
    Cyclic(list::Cyclic),
    /// The cyclotomic cosets modulo an odd length
    Cosets(list::Cosets),
    /// The BCH codes of a field or of a length
    Bch(list::Bch),
}

impl Command {
    fn run(self, out: &mut dyn Write) -> Result<(), Failure> {
        match self {
            Command::Generate(args) => generate::run(&args, out),
            Command::Inspect(args) => inspect::run(&args, out),
            Command::Encode(args) => encode::run(args, out),
            Command::Decode(args) => decode::run(args, out),
            Command::Protect(args) => files::protect::run(&args),
            Command::Repair(args) => files::repair::run(&args),
            Command::Identify(args) => identify::run(&args, out),
            Command::Simulate(args) => simulate::run(args, out),
            Command::Poly(args) => poly::run(&args, out),
            Command::Field(args) => field::run(&args, out),
            Command::List(List::Presets(args)) => presets::run(&args, out),
            Command::List(List::Irreducible(args)) => list::polynomials(&args, false, out),
            Command::List(List::Primitive(args)) => list::polynomials(&args, true, out),
            Command::List(List::Cyclic(args)) => list::cyclic(&args, out),
            Command::List(List::Cosets(args)) => list::cosets(&args, out),
            Command::List(List::Bch(args)) => list::bch(&args, out),
            Command::Completions { shell } => {
                // The generator panics if a write fails, so it is not given the pipe.
                let mut script = Vec::new();
                clap_complete::generate(shell, &mut Cli::command(), "polycode", &mut script);
                Ok(out.write_all(&script)?)
            }
        }
    }
}

/// Runs the command that the process's arguments name.
pub fn main() -> ExitCode {
    hosted::run(std::env::args_os().skip(1)).into()
}
