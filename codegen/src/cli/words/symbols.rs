//! How the symbols of a block are written.

use crate::options::excerpt;
use crate::workbench::logs;

use super::Format;
use super::notation::join;
use super::tokens;

impl Format {
    /// The radix, the name of a digit, and the digits of a symbol of `bits` bits if all have as many.
    fn digits(self, bits: usize) -> (u32, &'static str, Option<usize>) {
        match self {
            Self::Hex => (16, "hex", Some(digits(bits))),
            Self::Decimal => (10, "decimal", None),
            Self::Bits => (2, "binary", Some(bits)),
        }
    }

    /// Reads symbols of `bits` bits, set apart or, at a fixed width, run together. One written with `?` is erased.
    pub fn read(self, text: &str, bits: usize) -> Result<Vec<Option<u16>>, String> {
        if let Some(symbols) = (self == Self::Hex)
            .then(|| read_plain(text, bits))
            .flatten()
        {
            return Ok(symbols);
        }
        if let Some(counted) = logs::counted_bits(text) {
            return match counted? {
                all if all.len().is_multiple_of(bits) => Self::Bits.read(&all, bits),
                all => Err(format!(
                    "{} bits are not a whole number of symbols of {bits}\nhelp: give a word of bits without --block",
                    all.len()
                )),
            };
        }
        let (radix, name, width) = self.digits(bits);
        let help = match (self, width) {
            (Self::Hex, Some(width)) => {
                format!("write each symbol as {width} hex digits, or give --format decimal")
            }
            (_, Some(width)) => format!("write each symbol as {width} {name} digits"),
            (_, None) => "write decimal numbers with spaces or commas between them".into(),
        };
        let prefixes: &[&str] = match self {
            Self::Hex => &["0x", "0X"],
            Self::Decimal => &[],
            Self::Bits => &["0b", "0B"],
        };
        let mut symbols = Vec::new();
        let items = tokens::split(text);
        let groups = items.iter().flat_map(|item| item.split('_'));
        for group in groups.filter(|group| !group.is_empty()) {
            let group = prefixes
                .iter()
                .fold(group, |rest, prefix| rest.trim_start_matches(prefix));
            if let Some(stray) = group.chars().find(|&c| !c.is_digit(radix) && c != '?') {
                return Err(format!("{stray:?} is not a {name} digit\nhelp: {help}"));
            }
            let (len, width) = (group.len(), width.unwrap_or(group.len()));
            if len > width && !len.is_multiple_of(width) {
                return Err(format!(
                    "{len} digits are not a whole number of symbols\nhelp: {help}"
                ));
            }
            for start in (0..len).step_by(width) {
                let digits = &group[start..len.min(start + width)];
                let symbol = u16::from_str_radix(digits, radix).ok();
                let symbol = symbol.filter(|&symbol| u32::from(symbol) >> bits == 0);
                if symbol.is_none() && !digits.contains('?') {
                    let prefix = prefixes.first().unwrap_or(&"");
                    let digits = excerpt(digits.trim_start_matches('0'));
                    return Err(format!(
                        "a symbol has {bits} bits, and {prefix}{digits} takes more\nhelp: {help}"
                    ));
                }
                symbols.push(symbol);
            }
        }
        Ok(symbols)
    }

    /// `0a1b`, `10 27` or `00001010 00011011`.
    pub fn write(self, symbols: &[u16], bits: usize) -> String {
        match self {
            Self::Hex => write_plain(symbols, bits),
            Self::Decimal => join(symbols, " "),
            Self::Bits => join(
                symbols.iter().map(|symbol| format!("{symbol:0bits$b}")),
                " ",
            ),
        }
    }
}

/// The symbols of a text that has nothing but their full hex digits and spaces, which is most of a stream.
fn read_plain(text: &str, bits: usize) -> Option<Vec<Option<u16>>> {
    tokens::is_plain(text).then_some(())?;
    let nibble = |digit: u8| u16::from((digit & 15) + 9 * (digit >> 6));
    let (mut symbols, mut all) = (Vec::with_capacity(text.len() / 2), 0);
    let mut read = |digits: &[u8]| {
        let symbol = digits
            .iter()
            .fold(0, |high, &digit| high << 4 | nibble(digit));
        all |= symbol;
        Some(symbol)
    };
    for group in text.split(' ').map(str::as_bytes) {
        group.len().is_multiple_of(digits(bits)).then_some(())?;
        match digits(bits) {
            2 => symbols.extend(group.as_chunks::<2>().0.iter().map(|digits| read(digits))),
            _ => symbols.extend(group.as_chunks::<4>().0.iter().map(|digits| read(digits))),
        }
    }
    (u32::from(all) >> bits == 0).then_some(symbols)
}

fn write_plain(symbols: &[u16], bits: usize) -> String {
    let digit = |nibble: u16| nibble as u8 % 16 + if nibble % 16 < 10 { b'0' } else { b'a' - 10 };
    let text = match digits(bits) {
        2 => Vec::from_iter(
            symbols
                .iter()
                .map(|&symbol| [digit(symbol >> 4), digit(symbol)]),
        )
        .into_flattened(),
        _ => Vec::from_iter(
            symbols
                .iter()
                .map(|symbol| [12, 8, 4, 0].map(|by| digit(symbol >> by))),
        )
        .into_flattened(),
    };
    String::from_utf8(text).expect("digits are ASCII")
}

/// The hex digits of a symbol of `bits` bits.
pub fn digits(bits: usize) -> usize {
    if bits <= 8 { 2 } else { 4 }
}

/// `0a 1b`.
pub fn spaced(symbols: &[u16], bits: usize) -> String {
    let width = digits(bits);
    join(
        symbols.iter().map(|symbol| format!("{symbol:0width$x}")),
        " ",
    )
}
