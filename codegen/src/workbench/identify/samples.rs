//! Reads sample words from text, as logs, dumps and spreadsheets print them.

use std::collections::BTreeMap;

use num_bigint::BigUint;

use crate::algebra::Poly;

/// The longest codeword, and a little padding.
const MAX_BITS: usize = 65_536 + 64;

/// How the words of a file are written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    /// Zeros and ones.
    Bits,
    /// Hexadecimal digits, which may hold padding bits.
    Hex,
    /// Decimal integers.
    Decimal,
}

/// Words of one width, each with its first character as the highest bit.
#[derive(Clone, Debug)]
pub struct Samples {
    /// The notation, given or recognised.
    pub format: Format,
    /// The bits of each word, padding included.
    pub width: usize,
    /// Each word with its line number.
    pub words: Vec<(usize, Poly)>,
    /// The lines of the few words that are longer than the rest.
    pub overlong: Vec<usize>,
    /// What was assumed in reading the file.
    pub notes: Vec<String>,
}

struct Line {
    number: usize,
    digits: String,
    /// Whether `0x` marks the digits.
    hex: bool,
    /// The items of a list of decimal bytes, if the line can be one.
    bytes: Option<Vec<u8>>,
}

impl Samples {
    /// Reads one word a line, skipping blank lines, comments and a heading. The word is the whole
    /// line, or its `column`, counted from 1.
    pub fn parse(
        text: &str,
        format: Option<Format>,
        column: Option<usize>,
    ) -> Result<Self, String> {
        let mut notes = Vec::new();
        let lines = lines(text, column, &mut notes)?;
        if lines.is_empty() {
            return Err("there are no samples: give one codeword a line, in bits or hex".into());
        }
        let format = format.map_or_else(|| recognise(&lines), Ok)?;
        if format == Format::Decimal {
            notes.push("The samples were read as decimal.".into());
        }
        let words = lines
            .iter()
            .map(|line| line.word(format))
            .collect::<Result<Vec<_>, _>>()?;
        if let Some(at) = words.iter().position(|&(_, bits)| bits > MAX_BITS) {
            return Err(too_long(lines[at].number, words[at].1));
        }
        let width = common_width(words.iter().map(|&(_, bits)| bits), format);
        let short = words.iter().filter(|&&(_, bits)| bits < width).count();
        if short > 0 && format != Format::Decimal {
            notes.push(format!(
                "Leading zeros were added to {short} of the samples, to make {width} bits."
            ));
        }
        let mut samples = Self {
            format,
            width,
            words: Vec::new(),
            overlong: Vec::new(),
            notes,
        };
        for (line, (word, bits)) in lines.iter().zip(words) {
            if bits > width {
                samples.overlong.push(line.number);
            } else {
                samples.words.push((line.number, word));
            }
        }
        Ok(samples)
    }
}

impl Line {
    /// The digits of a line without separators and prefixes, or the first character that is none.
    fn parse(number: usize, text: &str) -> Result<Self, char> {
        let separator = |c: char| c.is_whitespace() || ",;:-|\"'[](){}\u{200b}\u{feff}".contains(c);
        let text = text
            .to_ascii_lowercase()
            .replace('_', "")
            .replace("\\x", " 0x");
        let tokens: Vec<&str> = text
            .split(separator)
            .filter(|token| !token.is_empty())
            .collect();
        let mut line = Self {
            number,
            digits: String::new(),
            hex: false,
            bytes: tokens.iter().map(|token| token.parse().ok()).collect(),
        };
        for token in &tokens {
            if let Some(digits) = token.strip_prefix("0x") {
                line.hex = true;
                // In a list such as `0x5, 0x3f` every item is whole bytes.
                if tokens.len() > 1 && digits.len() % 2 == 1 {
                    line.digits.push('0');
                }
                line.digits.push_str(digits);
            } else {
                // `0b` stays, since it is also a byte in hex.
                line.digits.push_str(token);
            }
        }
        match line.digits.chars().find(|c| !c.is_ascii_hexdigit()) {
            Some(stray) => Err(stray),
            None => Ok(line),
        }
    }

    fn bits(&self) -> Option<&str> {
        let digits = self.digits.strip_prefix("0b").unwrap_or(&self.digits);
        let binary = !self.hex && digits.bytes().all(|c| c == b'0' || c == b'1');
        binary.then_some(digits)
    }

    /// The word and the number of bits that it was written with.
    fn word(&self, format: Format) -> Result<(Poly, usize), String> {
        if let (Format::Decimal, Some(bytes @ [_, _, ..])) = (format, self.bytes.as_deref()) {
            return Ok((
                Poly::from_limbs(BigUint::from_bytes_be(bytes).to_u64_digits()),
                8 * bytes.len(),
            ));
        }
        let (digits, radix, name) = match format {
            Format::Bits => (self.bits().unwrap_or(&self.digits), 2, "a bit string"),
            Format::Hex => (&*self.digits, 16, "hex"),
            Format::Decimal => (&*self.digits, 10, "a decimal integer"),
        };
        let number = self.number;
        let written = (digits.len() as f64 * f64::from(radix).log2()).round() as usize;
        if written > MAX_BITS {
            return Err(too_long(number, written));
        }
        let value = BigUint::parse_bytes(digits.as_bytes(), radix).ok_or_else(|| {
            format!("line {number} is not {name}: correct it, or choose another --format")
        })?;
        let bits = if format == Format::Decimal {
            value.bits() as usize
        } else {
            written
        };
        Ok((Poly::from_limbs(value.to_u64_digits()), bits))
    }
}

fn lines(text: &str, column: Option<usize>, notes: &mut Vec<String>) -> Result<Vec<Line>, String> {
    let mut lines = Vec::new();
    let mut headings = Vec::new();
    for (number, text) in (1..).zip(text.replace("\r\n", "\n").split(['\n', '\r'])) {
        let text = text.split(['#', '%', '\u{1a}']).next().unwrap_or_default();
        let text = text.split("//").next().unwrap_or_default();
        let text = match column {
            Some(column) if !text.trim().is_empty() => match cell(text, column) {
                Some(cell) => cell,
                None if lines.is_empty() => continue,
                None => return Err(format!("line {number} has no column {column}")),
            },
            _ => text,
        };
        match Line::parse(number, text) {
            Ok(line) if line.digits.is_empty() => {}
            Ok(line) => lines.push(line),
            Err(stray) if lines.is_empty() && headings.len() < 3 => headings.push((number, stray)),
            Err(stray) => {
                return Err(not_a_word(if lines.is_empty() {
                    headings[0]
                } else {
                    (number, stray)
                }));
            }
        }
    }
    if let (Some(&first), true) = (headings.first(), lines.is_empty()) {
        return Err(not_a_word(first));
    }
    notes.extend(
        headings
            .iter()
            .map(|(number, _)| format!("Line {number} was skipped as a heading.")),
    );
    Ok(lines)
}

/// A column of a row whose cells are divided by tabs, semicolons, commas or else spaces.
fn cell(row: &str, column: usize) -> Option<&str> {
    match ['\t', ';', ',']
        .into_iter()
        .find(|&divider| row.contains(divider))
    {
        Some(divider) => row.split(divider).nth(column - 1),
        None => row.split_whitespace().nth(column - 1),
    }
}

fn not_a_word((number, stray): (usize, char)) -> String {
    format!(
        "line {number} holds {stray:?}, which is neither a bit nor a hex digit: give one codeword a line or name its --column, and start a comment with #"
    )
}

fn too_long(number: usize, bits: usize) -> String {
    format!(
        "line {number} holds {bits} bits, and the limit of n is 65536: put each word on a line of its own"
    )
}

fn recognise(lines: &[Line]) -> Result<Format, String> {
    let Some(other) = lines.iter().find(|line| line.bits().is_none()) else {
        return Ok(Format::Bits);
    };
    let binary = lines
        .iter()
        .filter(|line| line.bits().is_some() && line.digits.len() > 2)
        .count();
    if 2 * binary > lines.len() && !other.hex {
        return Err(format!(
            "line {} is not a bit string, though most lines are: correct it, or give --format hex",
            other.number
        ));
    }
    // Random hex digits avoid a to f this often with a chance of (10/16)^48, about 1e-10.
    let digits: usize = lines.iter().map(|line| line.digits.len()).sum();
    let decimal = |line: &Line| !line.hex && line.digits.bytes().all(|c| c.is_ascii_digit());
    Ok(if digits >= 48 && lines.iter().all(decimal) {
        Format::Decimal
    } else {
        Format::Hex
    })
}

/// The greatest length that is not a stray. Shorter words are taken to have lost leading zeros.
fn common_width(lengths: impl ExactSizeIterator<Item = usize>, format: Format) -> usize {
    let total = lengths.len();
    let mut counts = BTreeMap::new();
    for length in lengths {
        *counts.entry(length).or_insert(0) += 1;
    }
    let mut longer = 0;
    let common = counts.into_iter().rev().find(|&(_, count)| {
        longer += count;
        format == Format::Decimal || 8 * longer > total
    });
    common.map_or(0, |(length, _)| length)
}
