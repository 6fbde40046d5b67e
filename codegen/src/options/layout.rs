//! The option `layout`: where the parts of a packet's blocks lie.

use std::fmt;

use super::limits::MAX_PACKET_LEN;
use super::suggest::closest;
use super::text::{excerpt, plain};
use super::{OptionError, Order, parse_polynomial};
use crate::algebra::Poly;

/// The longest text of a layout, in bytes.
const MAX_TEXT: usize = 4096;
const EXAMPLE: &str = "a layout reads like \"skip 4 bytes, interleaved(word)\"";

/// The items of a packet, from its first bit to its last.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Layout(pub Vec<Item>);

/// Pieces, and how the blocks take turns at them.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Item {
    pub turns: Turns,
    pub pieces: Vec<Piece>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Turns {
    /// A `skip` alone, which stands once.
    Once,
    /// All the pieces of one block, and then those of the next.
    Each,
    /// So much from each block in turn.
    Interleaved(Size),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Piece {
    pub source: Source,
    /// None for all that is left.
    pub size: Option<Size>,
    pub reversed: bool,
    /// What the commands write in skipped bits, if not ones.
    pub value: Option<Poly>,
}

impl Piece {
    /// So much of `source`, from its highest power and with no value.
    pub fn new(source: Source, size: Option<Size>) -> Self {
        Self {
            source,
            size,
            reversed: false,
            value: None,
        }
    }
}

/// What a piece takes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Source {
    Word,
    Data,
    Parity,
    Skip,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Size {
    Bits(usize),
    Symbols(usize),
}

const SOURCES: [(&str, Source); 4] = [
    ("word", Source::Word),
    ("data", Source::Data),
    ("parity", Source::Parity),
    ("skip", Source::Skip),
];

impl Default for Layout {
    fn default() -> Self {
        Self::parse("word").expect("it is a layout")
    }
}

impl Layout {
    pub(super) fn parse(text: &str) -> Result<Self, OptionError> {
        if text.len() > MAX_TEXT {
            let message = format!("the text is past the limit of {MAX_TEXT} bytes");
            return Err(OptionError::new(None, message, EXAMPLE));
        }
        let text = plain(text).to_lowercase();
        let mut reader = Reader {
            tokens: tokens(&text),
            next: 0,
        };
        let items = reader.list(Reader::item)?;
        match reader.peek() {
            "" => Ok(Self(items)),
            _ => Err(reader.expected("a comma", &["reversed"])),
        }
    }

    /// The layout on one line, and carets under one piece of one item on the next.
    pub(crate) fn pointing_at(&self, item: usize, piece: usize) -> String {
        let Item { turns, pieces } = &self.0[item];
        let width = |text: String| text.len() + ", ".len();
        let items: usize = self.0[..item].iter().map(|i| width(i.to_string())).sum();
        let before: usize = pieces[..piece].iter().map(|p| width(p.to_string())).sum();
        let indent = items + opening(*turns, pieces).len() + before;
        let carets = "^".repeat(pieces[piece].to_string().len());
        format!("    {self}\n    {:indent$}{carets}", "")
    }
}

/// Words, numbers and single other characters.
fn tokens(text: &str) -> Vec<&str> {
    let (mut tokens, mut rest) = (Vec::new(), text.trim_start());
    while let Some(first) = rest.chars().next() {
        let (hex, is_value) = (rest.starts_with("0x"), tokens.last() == Some(&"="));
        let continues = |c: char| match first {
            _ if is_value => c.is_ascii_alphanumeric() || c == '_',
            '0'..='9' => {
                c.is_ascii_digit() || c == '_' || hex && (c == 'x' || c.is_ascii_hexdigit())
            }
            _ => first.is_alphabetic() && c.is_alphabetic(),
        };
        let end = rest.find(|c| !continues(c)).unwrap_or(rest.len());
        let (token, after) = rest.split_at(end.max(first.len_utf8()));
        tokens.push(token);
        rest = after.trim_start();
    }
    tokens
}

struct Reader<'a> {
    tokens: Vec<&'a str>,
    next: usize,
}

impl Reader<'_> {
    fn peek(&self) -> &str {
        self.tokens.get(self.next).unwrap_or(&"")
    }

    fn take(&mut self, token: &str) -> bool {
        let found = self.peek() == token;
        self.next += usize::from(found);
        found
    }

    /// The next token is not `wanted`. It may be a slip for one of `words`.
    fn expected(&self, wanted: &str, words: &[&str]) -> OptionError {
        let before = self.tokens[self.next.saturating_sub(3)..self.next].join(" ");
        let place = match excerpt(&before.replace(" ,", ",").replace(" ( ", "(")) {
            before if before.is_empty() => "at the start".into(),
            before => format!("after `{before}`"),
        };
        let found = match self.peek() {
            "" => "the layout ends".into(),
            token => format!("there is `{}`", excerpt(token)),
        };
        let help = match closest(self.peek(), words.iter().copied()) {
            Some(word) if word != self.peek() => format!("did you mean `{word}`?"),
            _ => EXAMPLE.into(),
        };
        OptionError::new(
            None,
            format!("{wanted} is expected {place}, but {found}"),
            help,
        )
    }

    fn list<T>(
        &mut self,
        read: fn(&mut Self) -> Result<T, OptionError>,
    ) -> Result<Vec<T>, OptionError> {
        let mut list = vec![read(self)?];
        while self.take(",") && !matches!(self.peek(), "" | ")") {
            list.push(read(self)?);
        }
        Ok(list)
    }

    fn item(&mut self) -> Result<Item, OptionError> {
        let interleaved = self.take("interleaved");
        if !interleaved && !self.take("each") {
            let piece = self.piece()?;
            let is_skip = piece.source == Source::Skip;
            return Ok(Item {
                turns: if is_skip { Turns::Once } else { Turns::Each },
                pieces: vec![piece],
            });
        }
        if !self.take("(") {
            return Err(self.expected("`(`", &[]));
        }
        let pieces = self.list(Self::piece)?;
        if !self.take(")") {
            return Err(self.expected("a comma or `)`", &["reversed"]));
        }
        let turns = match interleaved {
            true if self.take("by") => Turns::Interleaved(self.size()?),
            true => Turns::Interleaved(Size::Symbols(1)),
            false => Turns::Each,
        };
        Ok(Item { turns, pieces })
    }

    fn piece(&mut self) -> Result<Piece, OptionError> {
        let Some(&(_, source)) = SOURCES.iter().find(|(name, _)| self.take(name)) else {
            let words = ["word", "data", "parity", "skip", "each", "interleaved"];
            return Err(self.expected("`word`, `data`, `parity` or `skip`", &words));
        };
        let sized = source == Source::Skip || self.peek().starts_with(|c: char| c.is_ascii_digit());
        Ok(Piece {
            source,
            size: sized.then(|| self.size()).transpose()?,
            reversed: source != Source::Skip && self.take("reversed"),
            value: (source == Source::Skip && self.take("="))
                .then(|| self.value())
                .transpose()?,
        })
    }

    fn value(&mut self) -> Result<Poly, OptionError> {
        let digits = self.peek().replace('_', "");
        let value = match digits.get(..2) {
            Some("0x" | "0o" | "0b") => parse_polynomial(&digits, Order::Descending).ok(),
            _ => digits.parse().ok().map(Poly::from_u128),
        };
        let value =
            value.ok_or_else(|| self.expected("an integer, such as 0 or 0x1acffc1d,", &[]))?;
        self.next += 1;
        Ok(value)
    }

    fn size(&mut self) -> Result<Size, OptionError> {
        let digits = self.peek().replace('_', "");
        let count = match digits.strip_prefix("0x") {
            Some(hex) => usize::from_str_radix(hex, 16),
            None => digits.parse(),
        };
        let Some(count) = count
            .ok()
            .filter(|count| (1..=8 * MAX_PACKET_LEN).contains(count))
        else {
            let wanted = format!(
                "a size from 1 to {}, such as `4 bytes`,",
                8 * MAX_PACKET_LEN
            );
            return Err(self.expected(&wanted, &[]));
        };
        self.next += 1;
        let size = match self.peek().strip_suffix('s').unwrap_or(self.peek()) {
            "bit" => Size::Bits(count),
            "byte" => Size::Bits(8 * count),
            "symbol" => Size::Symbols(count),
            _ => {
                let units = ["bits", "bytes", "symbols"];
                return Err(self.expected("`bits`, `bytes` or `symbols`", &units));
            }
        };
        self.next += 1;
        Ok(size)
    }
}

fn opening(turns: Turns, pieces: &[Piece]) -> &'static str {
    match (turns, pieces) {
        (Turns::Interleaved(_), _) => "interleaved(",
        (Turns::Once, _) => "",
        (Turns::Each, [piece]) if piece.source != Source::Skip => "",
        (Turns::Each, _) => "each(",
    }
}

fn joined(parts: &[impl ToString]) -> String {
    let parts: Vec<String> = parts.iter().map(ToString::to_string).collect();
    parts.join(", ")
}

impl fmt::Display for Layout {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&joined(&self.0))
    }
}

impl fmt::Display for Item {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let opening = opening(self.turns, &self.pieces);
        let closing = if opening.is_empty() { "" } else { ")" };
        write!(f, "{opening}{}{closing}", joined(&self.pieces))?;
        match self.turns {
            Turns::Interleaved(size) if size != Size::Symbols(1) => write!(f, " by {size}"),
            _ => Ok(()),
        }
    }
}

impl fmt::Display for Piece {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(SOURCES[self.source as usize].0)?;
        if let Some(size) = self.size {
            write!(f, " {size}")?;
        }
        match (&self.value, self.size) {
            (Some(value), _) if value.is_zero() => f.write_str(" = 0")?,
            (Some(value), Some(Size::Bits(bits @ ..=256))) => {
                write!(f, " = 0x{:0>1$}", format!("{value:x}"), bits.div_ceil(4))?
            }
            (Some(value), _) => write!(f, " = 0x{value:x}")?,
            (None, _) => {}
        }
        f.write_str(if self.reversed { " reversed" } else { "" })
    }
}

impl fmt::Display for Size {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (count, unit) = match *self {
            Self::Bits(bits) if bits.is_multiple_of(8) && bits > 0 => (bits / 8, "byte"),
            Self::Bits(bits) => (bits, "bit"),
            Self::Symbols(count) => (count, "symbol"),
        };
        write!(f, "{count} {unit}{}", if count == 1 { "" } else { "s" })
    }
}
