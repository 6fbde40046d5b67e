//! Reads codes and polynomials from arguments, and text from files.

use std::ffi::OsString;
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use crate::algebra::Poly;
use crate::analysis::Codec;
use crate::code::{Usage, warnings};
use crate::options::{Order, decode_text, excerpt, parse_polynomial};
use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args as _, FromArgMatches};

use super::args::{CodeOptions, attach_switch_values};
use super::report::Medium;
use super::{Failure, warning};

/// The most that is read of a file of samples or options, which also ends an endless stream.
const MAX_BYTES: u64 = 64 << 20;

/// The flags of every command that takes polynomials rather than a code.
#[derive(clap::Args, Clone, Copy)]
pub struct Style {
    /// The power that a bit string starts with
    #[arg(long, global = true, default_value = "descending", value_parser = order_parser())]
    pub order: Order,
    #[command(flatten)]
    pub medium: Medium,
}

impl Style {
    /// Warns of an `--order` that has no say in the output, nor in how any of `inputs` is read.
    pub fn check_order(self, inputs: &[&String]) {
        let read = |text: &str, order| parse_polynomial(text, order).ok();
        let same = |text: &&String| read(text, self.order) == read(text, Order::Descending);
        if self.medium.json && self.order != Order::Descending && inputs.iter().all(same) {
            warning::idle(
                "--order",
                "it applies to bit strings, and the JSON is in hex",
            );
        }
    }
}

fn order_parser() -> impl TypedValueParser<Value = Order> {
    PossibleValuesParser::new(["descending", "ascending"]).map(|name| match &*name {
        "ascending" => Order::Ascending,
        _ => Order::Descending,
    })
}

/// Reads the argument that the usage calls `name`.
pub fn polynomial(name: &str, text: &str, order: Order) -> Result<Poly, Failure> {
    parse_polynomial(text, order).map_err(|error| Failure::Input(format!("{name}: {error}")))
}

/// The text of a file in any common encoding. `-` is standard input.
pub fn text(path: &Path) -> Result<String, Failure> {
    let standard = path == Path::new("-");
    let name = if standard {
        "standard input".into()
    } else {
        path.display().to_string()
    };
    let mut bytes = Vec::new();
    let read = if standard {
        io::stdin().take(MAX_BYTES + 1).read_to_end(&mut bytes)
    } else {
        File::open(path).and_then(|file| file.take(MAX_BYTES + 1).read_to_end(&mut bytes))
    };
    match read {
        Err(error) => Err(Failure::Input(format!("cannot read {name}: {error}"))),
        Ok(length) if length as u64 > MAX_BYTES => Err(Failure::input(
            format!("{name} is past the limit of {} MiB", MAX_BYTES >> 20),
            "give a part of it at a time",
        )),
        Ok(_) => Ok(decode_text(&bytes)),
    }
}

/// The code that the flags describe, analysed. Warns of the traps in them.
pub fn codec(flags: &CodeOptions, usage: Usage) -> Result<Codec, Failure> {
    let codec = Codec::new(&flags.raw.resolve()?)?;
    warning::print(warnings(&flags.raw, Some(&codec.code), usage));
    Ok(codec)
}

/// Gives `read` the code in the value of `flag`, which is a preset's name or flags. An error quotes that value.
pub fn other_code<T>(
    flag: &str,
    text: &str,
    read: impl FnOnce(CodeOptions) -> Result<T, Failure>,
) -> Result<T, Failure> {
    let blame = |message: String| Failure::Input(format!("{flag} `{}`: {message}", excerpt(text)));
    let preset = (!text.trim_start().starts_with('-')).then_some("--preset");
    let words = shlex::split(text).unwrap_or_else(|| vec!["--".into(), text.into()]);
    let words = preset
        .map(String::from)
        .into_iter()
        .chain(words)
        .map(OsString::from);
    let flags = CodeOptions::augment_args(clap::Command::new("code").no_binary_name(true))
        .try_get_matches_from(attach_switch_values(words))
        .and_then(|matches| CodeOptions::from_arg_matches(&matches));
    match flags.ok().map(read) {
        Some(Err(Failure::Input(message))) if !(preset.is_some() && text.contains('=')) => Err(blame(message)),
        Some(Ok(code)) => Ok(code),
        _ => Err(blame(
            "this is not a code\nhelp: give a preset's name, or flags in quotes, as in '--family bch --m 6 --t 3'".into(),
        )),
    }
}
