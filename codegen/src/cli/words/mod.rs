//! How words, blocks, polynomials and soft values are typed and printed.

mod bits;
pub mod board;
pub mod column;
pub mod form;
pub mod lines;
pub mod notation;
pub mod output;
pub mod over_field;
pub mod powers;
pub mod reader;
pub mod symbols;
pub mod tokens;
pub mod values;

use crate::analysis::{Codec, Packets};
use crate::code::{BinaryCode, Code, Misuse, Usage};
use crate::options::{Key, OptionError, RawOptions, excerpt};

use crate::cli::args::CodeOptions;
use crate::cli::report::Medium;
use board::{Board, Decoding, Encoding};
use form::SymbolForm;
pub use output::Answer;
use values::Raw;

use crate::cli::{Failure, corrections, input, warning};

const IN_HEX: &str = "a Reed-Solomon word is a block of hex symbols without it";

/// The flags that `encode` and `decode` share.
#[derive(clap::Args)]
pub struct Flags {
    /// Show the working
    #[arg(long)]
    pub explain: bool,
    /// How words are written, in and out [default: bits for a binary word, hex for symbols and bytes]
    #[arg(long, ignore_case = true)]
    format: Option<Spelling>,
    /// Short for --format hex. With raw soft values, it is for the answers
    #[arg(long, conflicts_with = "block")]
    hex: bool,
    /// Words of a binary code are blocks: bytes of data, then of parity
    #[arg(long)]
    pub block: bool,
    /// With a convolutional code, all the input is one stream, and the bits are printed as they are known
    #[arg(long, conflicts_with_all = ["explain", "hex", "latex"])]
    pub stream: bool,
    #[command(flatten)]
    medium: Medium,
    /// Print one JSON object a line
    #[arg(long, conflicts_with_all = ["json", "latex"])]
    json_lines: bool,
    #[arg(skip)]
    pub board: Board,
}

/// The digits of words and symbols.
#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub enum Format {
    Hex,
    Decimal,
    Bits,
}

/// What `--format` takes.
#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Spelling {
    Hex,
    Decimal,
    Bits,
    Powers,
    /// For decode: raw soft values on standard input, as little-endian floats
    F32,
    /// The same as signed bytes
    I8,
}

/// How a command treats its words.
#[derive(Clone, Copy)]
pub enum Shape<'a> {
    /// As k or n bits.
    Bits(&'a BinaryCode),
    /// As data and parity in symbols of this many bits.
    Block(usize),
    /// As the bytes of a payload or of its packets.
    Packets(Packets<'a>),
}

impl Flags {
    /// Completes the flags with a method, and with what the `code`'s options say of the form of symbols.
    pub fn settle(
        &mut self,
        code: &mut CodeOptions,
        encoding: Option<Encoding>,
        decoding: Option<Decoding>,
    ) -> Result<(), Failure> {
        if self.hex && self.format.is_some() && self.raw().is_none() {
            return Err(Failure::input(
                "--hex cannot be used with --format",
                "give one of them",
            ));
        }
        if self.stream
            && !code
                .raw
                .resolve()
                .is_ok_and(|options| options.is_convolutional())
        {
            return Err(Failure::input(
                "--stream is for a convolutional code",
                "leave it out: each line is answered as it arrives",
            ));
        }
        self.explain |= self.medium.latex || encoding.is_some() || decoding.is_some();
        let as_powers = self.as_powers();
        self.board = Board {
            decoding,
            encoding,
            as_powers,
            form: SymbolForm::take(&mut code.raw, as_powers)?,
        };
        Ok(())
    }

    fn digits(&self) -> Option<Format> {
        match self.format? {
            Spelling::Hex => Some(Format::Hex),
            Spelling::Decimal => Some(Format::Decimal),
            Spelling::Bits => Some(Format::Bits),
            Spelling::Powers | Spelling::F32 | Spelling::I8 => None,
        }
    }

    /// The raw soft values that the input is, if it is no text.
    pub fn raw(&self) -> Option<Raw> {
        match self.format? {
            Spelling::F32 => Some(Raw::F32),
            Spelling::I8 => Some(Raw::I8),
            _ => None,
        }
    }

    /// Whether symbols are written as powers of α.
    pub fn as_powers(&self) -> bool {
        self.format == Some(Spelling::Powers)
    }

    /// The format of a binary word.
    pub fn of_words(&self) -> Format {
        self.digits()
            .unwrap_or(if self.hex { Format::Hex } else { Format::Bits })
    }

    /// The format of the symbols of a block.
    pub fn of_symbols(&self) -> Format {
        self.digits().unwrap_or(Format::Hex)
    }

    /// The code that the `options` describe. Warns of the traps in them and in these flags, for a
    /// command that takes `soft` values or does not.
    pub fn codec(&self, options: &CodeOptions, soft: bool) -> Result<Codec, Failure> {
        let bytes = self.block || options.raw.resolve()?.packet.is_asked_for();
        let usage = Usage {
            bit_strings: self.explain || !bytes && self.of_words() == Format::Bits,
            bytes,
            plan: false,
            soft,
        };
        let codec = input::codec(options, usage)?;
        self.board.check(&codec).map_err(Failure::Input)?;
        let reason = match &codec.code {
            _ if codec.packet.is_some() => Some("a packet is hex bytes without it"),
            Code::ReedSolomon(_) => Some(IN_HEX),
            Code::Binary(_) => None,
        };
        if let Some(reason) = reason.filter(|_| self.hex || self.block) {
            warning::idle(if self.hex { "--hex" } else { "--block" }, reason);
        }
        if bytes && matches!(&codec.code, Code::Binary(code) if code.reflect) {
            warning::idle(
                "--reflect",
                "a block is bytes, which --bit-order lsb reflects",
            );
        }
        Ok(codec)
    }

    /// Refuses or warns of what a flexible code has no use for.
    pub fn check_flexible(&self) -> Result<(), Failure> {
        if self.raw().is_some() {
            return Err(Failure::input(
                "soft values are for the words of a binary code",
                "give another --format",
            ));
        }
        if self.board.encoding.is_some() || self.board.decoding.is_some() {
            return Err(Failure::input(
                "--method takes a code with one size over GF(2^m), and its parity last",
                "give --explain in its place",
            ));
        }
        if self.hex || self.block {
            warning::idle(if self.hex { "--hex" } else { "--block" }, IN_HEX);
        }
        Ok(())
    }

    /// Refuses what a convolutional code has no use for.
    pub fn check_convolutional(&self) -> Result<(), Failure> {
        let flags = [
            (
                "--method",
                self.board.encoding.is_some() || self.board.decoding.is_some(),
                "give --explain in its place",
            ),
            ("--block", self.block, "write bytes with --hex"),
            (
                "this --format",
                self.as_powers() || self.of_words() == Format::Decimal,
                "give bits or hex",
            ),
            (
                "--format hex with --stream",
                self.stream && self.of_words() == Format::Hex,
                "write bits",
            ),
        ];
        let refusal = |(flag, _, help): (&str, bool, &str)| {
            Failure::input(format!("a convolutional code does not take {flag}"), help)
        };
        flags
            .into_iter()
            .find(|&(_, is_given, _)| is_given)
            .map(refusal)
            .map_or(Ok(()), Err)
    }

    /// The shape of the words of `codec` under these flags.
    pub fn shape<'a>(&self, codec: &'a Codec) -> Result<Shape<'a>, Failure> {
        match (codec.packets(), &codec.code) {
            (Some(_), _) | (_, Code::Binary(_)) if self.as_powers() => Err(Failure::input(
                "powers are for the symbols of one Reed-Solomon block, not for bits or packets",
                "give another --format; the only layouts of powers are `word` and `word reversed`",
            )),
            (Some(packets), _) => Ok(Shape::Packets(packets)),
            (_, Code::ReedSolomon(code)) => Ok(Shape::Block(code.roots.field.m())),
            (_, Code::Binary(code)) if !self.block => Ok(Shape::Bits(code)),
            (_, Code::Binary(code)) if code.has_blocks() => Ok(Shape::Block(8)),
            _ => Err(Failure::input(
                Misuse::NoBlocks.to_string(),
                "leave out --block",
            )),
        }
    }

    /// Reads the symbols or bytes of a block. One written with `?` is erased.
    pub fn read_symbols(
        &self,
        text: &str,
        code: &Code,
        bits: usize,
    ) -> Result<Vec<Option<u16>>, String> {
        match code {
            Code::ReedSolomon(code) if self.as_powers() || powers::are_evident(text) => {
                powers::read(text, code)
            }
            Code::ReedSolomon(_) if powers::are_possible(text) => {
                let read = self.of_symbols().read(text, bits);
                read.map_err(|error| format!("{error}; if `a` is alpha, give --format powers"))
            }
            _ => self.of_symbols().read(text, bits),
        }
    }

    /// The doubts that the words of `code` may raise.
    pub fn doubts(&self, code: &Code) -> Doubts {
        Doubts {
            gaps: true,
            powers: self.format.is_none() && matches!(code, Code::ReedSolomon(_)),
        }
    }

    /// Writes the symbols or bytes of a block.
    pub fn write_symbols(&self, symbols: &[u16], code: &Code, bits: usize) -> String {
        match code {
            Code::ReedSolomon(code) if self.as_powers() => powers::write(symbols, code),
            _ => self.of_symbols().write(symbols, bits),
        }
    }
}

/// The warnings about the spelling of words that are still to be given, each once.
pub struct Doubts {
    gaps: bool,
    powers: bool,
}

impl Doubts {
    /// Those that Reed–Solomon words may raise.
    pub fn of_symbols(flags: &Flags) -> Self {
        Self {
            gaps: true,
            powers: flags.format.is_none(),
        }
    }

    /// Warns if a word has an empty cell, or is hex but may be meant as powers.
    pub fn raise(&mut self, text: &str) {
        if self.gaps && tokens::has_gap(text) {
            self.gaps = false;
            warning::print([OptionError::new(
                None,
                format!("an empty cell of `{}` was passed over", excerpt(text)),
                "remove it, or write ? for an erasure",
            )]);
        }
        if self.powers && powers::are_possible(text) {
            self.powers = false;
            warning::print([OptionError::new(
                None,
                format!("`{}` was read as hex, in which `a` is ten", excerpt(text)),
                "give --format powers if it is alpha, or else --format hex",
            )]);
        }
    }
}

/// The symbols of a message.
pub fn unerased(symbols: Vec<Option<u16>>) -> Result<Vec<u16>, String> {
    let symbols: Option<Vec<u16>> = symbols.into_iter().collect();
    symbols.ok_or_else(|| "a message cannot hold an erasure".into())
}

/// The indices of the `symbols` that are missing or `listed`, ascending. They are called `noun`.
pub fn erased(symbols: &[Option<u16>], listed: &[usize], noun: &str) -> Result<Vec<usize>, String> {
    if let Some(index) = listed.iter().find(|&&index| index >= symbols.len()) {
        return Err(format!(
            "the erasure {index} is past the end\nhelp: the {noun} are numbered from 0 to {}",
            symbols.len() - 1
        ));
    }
    if listed.is_empty()
        && symbols
            .iter()
            .fold(true, |all, symbol| all & symbol.is_some())
    {
        return Ok(Vec::new());
    }
    let is_erased = |i: &usize| symbols[*i].is_none() || listed.contains(i);
    Ok((0..symbols.len()).filter(is_erased).collect())
}

/// The help for a block that is too long, with `len` symbols or bytes of data.
pub fn longer_block(code: &Code, given: &RawOptions, key: Key, len: usize) -> String {
    let parity = code.n() - code.k();
    let k = if matches!(code, Code::Binary(_)) {
        8 * len
    } else {
        len
    };
    let length = if key == Key::K { k } else { k + parity };
    let flags = corrections::resized(given, parity, key, length);
    let cure = flags
        .map(|flags| format!("give {flags}, or "))
        .unwrap_or_default();
    format!("\nhelp: {cure}cut it into blocks, as --blocks 1 does")
}

/// The most data, and the parity, of a block, in symbols or bytes.
pub fn block_lengths(code: &Code) -> (usize, usize) {
    match code {
        Code::Binary(code) => (code.k / 8, (code.n - code.k).div_ceil(8)),
        Code::ReedSolomon(code) => (code.k, code.n - code.k),
    }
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
