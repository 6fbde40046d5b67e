//! The words and blocks of `encode` and `decode`: where they come from and how they are written.

use std::io::{self, IsTerminal, Write};
use std::path::Path;

use polycode_codegen::algebra::Poly;
use polycode_codegen::code::{BinaryCode, Code, Misuse, Usage};
use polycode_codegen::options::{Order, excerpt, parse_polynomial};
use serde_json::Value;

use super::notation::join;
use super::{Failure, Report, input, warning};

/// The flags that `encode` and `decode` share.
#[derive(clap::Args)]
pub struct Flags {
    /// Show the working
    #[arg(long)]
    pub explain: bool,
    /// Words of a binary code are hex integers, in and out
    #[arg(long, conflicts_with = "block")]
    pub hex: bool,
    /// Words of a binary code are blocks: hex bytes of data, then of parity
    #[arg(long)]
    pub block: bool,
    /// Print JSON
    #[arg(long)]
    pub json: bool,
}

/// How a command treats its words.
#[derive(Clone, Copy)]
pub enum Shape<'a> {
    /// As k or n bits.
    Bits(&'a BinaryCode),
    /// As data and parity in symbols of this many bits.
    Block(usize),
}

/// The result for one word, in each form.
pub struct Outcome {
    /// The one line that is printed by default.
    pub line: String,
    /// The JSON object.
    pub json: Value,
    /// The working, if it was asked for.
    pub working: Option<Report>,
}

impl Flags {
    /// What a command does with its code under these flags.
    pub fn usage(&self) -> Usage {
        Usage {
            bit_strings: self.explain || !(self.hex || self.block),
            bytes: self.block,
            plan: false,
        }
    }

    /// The shape of the words of `code` under these flags. Warns of a flag that has no say in it.
    pub fn shape<'a>(&self, code: &'a Code) -> Result<Shape<'a>, Failure> {
        match code {
            Code::ReedSolomon(code) => {
                if self.hex || self.block {
                    let flag = if self.hex { "--hex" } else { "--block" };
                    warning::idle(flag, "a Reed-Solomon word is always a block of hex symbols");
                }
                Ok(Shape::Block(code.roots.field.m()))
            }
            Code::Binary(code) if !self.block => Ok(Shape::Bits(code)),
            Code::Binary(code) if code.has_blocks() => Ok(Shape::Block(8)),
            Code::Binary(_) => Err(Failure::input(
                Misuse::NoBlocks.to_string(),
                "leave out --block",
            )),
        }
    }

    /// Reads the `length` bits of a `noun`: a bit string, a hex integer or a polynomial.
    pub fn read_bits(
        &self,
        text: &str,
        noun: &str,
        length: usize,
        order: Order,
    ) -> Result<Poly, String> {
        let bare_hex = self.hex && !text.to_lowercase().starts_with("0x");
        let word = match order.parse_bits(text) {
            _ if bare_hex
                && text.contains(|c: char| c.is_alphabetic() && !c.is_ascii_hexdigit()) =>
            {
                return Err("this is not hex\nhelp: write hex digits, or leave out --hex".into());
            }
            _ if bare_hex => parse_polynomial(&format!("0x{text}"), order),
            Ok((_, given)) if given != length => {
                return Err(format!(
                    "a {noun} has {length} bits, and this has {given}\nhelp: write every bit, zeros included"
                ));
            }
            Ok((word, _)) => Ok(word),
            Err(error) if !text.contains(|c| "xXbDo[".contains(c)) => {
                return Err(format!(
                    "{}\nhelp: write {length} bits, or hex with 0x or --hex",
                    error.message
                ));
            }
            Err(_) => parse_polynomial(text, order),
        };
        match word.map_err(|error| error.to_string())? {
            word if word.bit_len() > length => Err(format!(
                "a {noun} has {length} bits, and this takes {}",
                word.bit_len()
            )),
            word => Ok(word),
        }
    }

    /// Writes `length` bits.
    pub fn write_bits(&self, word: &Poly, length: usize, order: Order) -> String {
        if self.hex {
            format!("0x{:0>1$}", format!("{word:x}"), length.div_ceil(4))
        } else {
            order.format_bits(word, length)
        }
    }

    /// Prints each outcome as soon as it is known.
    pub fn print(
        &self,
        outcomes: impl Iterator<Item = Outcome>,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        let mut first = true;
        for mut outcome in outcomes {
            if self.json {
                if let Some(working) = outcome.working {
                    outcome.json["working"] = working.lines().collect();
                }
                write!(out, "{}\n  {}", if first { "[" } else { "," }, outcome.json)?;
            } else if let Some(working) = outcome.working {
                write!(out, "{}", if first { "" } else { "\n\n" })?;
                working.print(false, out)?;
            } else {
                writeln!(out, "{}", outcome.line)?;
            }
            first = false;
        }
        if self.json {
            writeln!(out, "{}", if first { "[]" } else { "\n]" })
        } else {
            Ok(())
        }
    }
}

/// Reads every argument, or with none every line of standard input, so that a mistake in one is
/// found before any result is printed.
pub fn read_all<T>(
    arguments: &[String],
    read: impl Fn(&str) -> Result<T, String>,
) -> Result<Vec<T>, Failure> {
    let read = |place: String, text: &str| {
        read(text.trim())
            .map_err(|message| Failure::Input(format!("{place}`{}`: {message}", excerpt(text))))
    };
    if !arguments.is_empty() && arguments != ["-"] {
        return arguments
            .iter()
            .map(|text| read(String::new(), text))
            .collect();
    }
    if io::stdin().is_terminal() {
        let _ = writeln!(io::stderr(), "Type one word a line, then end the input.");
    }
    let text = input::text(Path::new("-"))?;
    let lines = (1..)
        .zip(text.lines())
        .map(|(number, line)| (number, line.split('#').next().unwrap_or("").trim()));
    lines
        .filter(|(_, line)| !line.is_empty())
        .map(|(number, line)| read(format!("line {number}, "), line))
        .collect()
}

/// The hex digits of a symbol of `bits` bits.
pub fn digits(bits: usize) -> usize {
    if bits <= 8 { 2 } else { 4 }
}

/// Reads hex symbols of `bits` bits, run together or set apart. One written with `?` is erased.
pub fn read_symbols(text: &str, bits: usize) -> Result<Vec<Option<u16>>, String> {
    let width = digits(bits);
    let mut symbols = Vec::new();
    for group in text
        .split(|c: char| c.is_whitespace() || ",:_[]".contains(c))
        .filter(|group| !group.is_empty())
    {
        let group: Vec<char> = group
            .trim_start_matches("0x")
            .trim_start_matches("0X")
            .chars()
            .collect();
        if let Some(stray) = group.iter().find(|&&c| !c.is_ascii_hexdigit() && c != '?') {
            return Err(format!(
                "{stray:?} is not a hex digit\nhelp: write each symbol as {width} hex digits"
            ));
        }
        if group.len() > width && !group.len().is_multiple_of(width) {
            return Err(format!(
                "{} digits are not a whole number of symbols\nhelp: write each symbol as {width} hex digits, in hex and not in decimal",
                group.len()
            ));
        }
        symbols.extend(
            group
                .chunks(width)
                .map(|digits| u16::from_str_radix(&String::from_iter(digits), 16).ok()),
        );
    }
    match symbols
        .iter()
        .flatten()
        .find(|&&symbol| u32::from(symbol) >> bits != 0)
    {
        Some(symbol) => Err(format!(
            "a symbol has {bits} bits, and {symbol:#x} takes more\nhelp: write each symbol as {width} hex digits"
        )),
        None => Ok(symbols),
    }
}

/// The most data, and the parity, of a block, in symbols or bytes.
pub fn block_lengths(code: &Code) -> (usize, usize) {
    match code {
        Code::Binary(code) => (code.k / 8, (code.n - code.k).div_ceil(8)),
        Code::ReedSolomon(code) => (code.k, code.n - code.k),
    }
}

/// `0a1b`.
pub fn packed(symbols: &[u16], bits: usize) -> String {
    spaced(symbols, bits).replace(' ', "")
}

/// `0a 1b`.
pub fn spaced(symbols: &[u16], bits: usize) -> String {
    join(
        symbols
            .iter()
            .map(|symbol| format!("{symbol:0width$x}", width = digits(bits))),
        " ",
    )
}

/// Data followed by parity, as it was received.
pub struct Block {
    /// The symbols or bytes; an erased one that was not given is zero.
    pub symbols: Vec<u16>,
    /// How many of them are data.
    pub data: usize,
    /// The distinct indices of the erased symbols, ascending.
    pub erasures: Vec<usize>,
}
