//! Turns the digits of a file into words of one width.

use std::collections::BTreeMap;

use num_bigint::BigUint;

use super::lines::{Line, lines};
use crate::algebra::Poly;

/// The longest codeword, and a little padding.
const MAX_BITS: usize = 65_536 + 64;
/// The least width at which a word of ones is more likely erased flash than a message.
const LEAST_SECTOR: usize = 256;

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
    /// The bits of each item, if a line is a list of bytes or symbols.
    pub item: Option<usize>,
    /// The bits of each word, padding included.
    pub width: usize,
    /// Each word with its line number.
    pub words: Vec<(usize, Poly)>,
    /// The lines of the few words that are longer than the rest.
    pub overlong: Vec<usize>,
    /// The lines of erased flash: long words with hardly a zero.
    pub blank: Vec<usize>,
    /// Every word as it was written, by its line.
    pub texts: BTreeMap<usize, String>,
    /// What was assumed in reading the file.
    pub notes: Vec<String>,
}

impl Samples {
    /// Reads one word a line, skipping blank lines, comments and a heading. The word is the whole
    /// line, or its `column`, counted from 1. Gives each way to read the digits, the likeliest first.
    pub fn parse(
        text: &str,
        format: Option<Format>,
        column: Option<usize>,
    ) -> Result<Vec<Self>, String> {
        let mut notes = Vec::new();
        let lines = lines(text, column, &mut notes)?;
        if lines.is_empty() {
            return Err("there are no samples: give one codeword a line, in bits or hex".into());
        }
        let mut ways = Vec::new();
        for format in format.map_or_else(|| recognise(&lines), |format| Ok(vec![format]))? {
            for item in items(&lines, format) {
                match Self::read(&lines, format, item, notes.clone()) {
                    Err(message) if ways.is_empty() => return Err(message),
                    samples => ways.extend(samples),
                }
            }
        }
        Ok(ways)
    }

    fn read(
        lines: &[Line],
        format: Format,
        item: Option<usize>,
        mut notes: Vec<String>,
    ) -> Result<Self, String> {
        if format == Format::Decimal {
            notes.push("The samples were read as decimal.".into());
        }
        let words = lines
            .iter()
            .map(|line| word(line, format, item))
            .collect::<Result<Vec<_>, _>>()?;
        let exact = format != Format::Decimal || item.is_some();
        let width = common_width(words.iter().map(|&(_, bits)| bits), exact);
        let short = words.iter().filter(|&&(_, bits)| bits < width).count();
        if short > 0 && exact {
            notes.push(format!(
                "Leading zeros were added to {short} of the samples, to make {width} bits."
            ));
        }
        let mut samples = Self {
            format,
            item,
            width,
            words: Vec::new(),
            overlong: Vec::new(),
            blank: Vec::new(),
            texts: BTreeMap::new(),
            notes,
        };
        for (line, (word, bits)) in lines.iter().zip(words) {
            samples.texts.insert(line.number, line.text.clone());
            if bits > width {
                samples.overlong.push(line.number);
            } else if width >= LEAST_SECTOR && width - word.weight() <= 1 + width / 512 {
                samples.blank.push(line.number);
            } else {
                samples.words.push((line.number, word));
            }
        }
        Ok(samples)
    }

    /// Whether each word is written as one number, whose padding comes first.
    pub fn are_numbers(&self) -> bool {
        let prefixed = |text: &String| text.to_ascii_lowercase().contains("0x");
        let marked = match self.format {
            Format::Bits => false,
            Format::Hex => !self.are_bytes() || self.texts.values().take(1).any(prefixed),
            Format::Decimal => true,
        };
        marked && self.item.is_none()
    }

    /// Whether the samples are frames in which a whole byte lies outside the bits that are `varying`. Their messages then
    /// have structure, so that a few of them can look like all the words of a smaller code.
    pub fn has_constant_byte(&self, varying: &Poly) -> bool {
        let is_constant = |byte: usize| (varying >> (8 * byte)).low(8).is_zero();
        self.format != Format::Bits
            && self.are_bytes()
            && !self.are_numbers()
            && (0..self.width / 8).any(is_constant)
    }

    /// Whether the words can be taken as strings of bytes.
    pub fn are_bytes(&self) -> bool {
        self.width.is_multiple_of(8)
    }
}

/// The bits of an item if the lines are lists, and `None` for digits that run on. The likelier comes first.
fn items(lines: &[Line], format: Format) -> Vec<Option<usize>> {
    let all = || lines.iter().flat_map(|line| &line.items);
    let longest = all().map(String::len).max().unwrap_or(0);
    let even = all().all(|item| item.len() == longest);
    if lines.iter().all(|line| line.items.len() == 1) {
        return vec![None];
    }
    match format {
        Format::Bits => vec![(even && longest > 1).then_some(longest)],
        Format::Hex if longest > 4 => vec![None],
        Format::Hex => {
            let list = Some(4 * longest.next_multiple_of(2));
            let has_lost_zeros =
                |line: &Line| line.items.iter().rev().skip(1).any(|i| i.len() < longest);
            if even && longest % 2 == 0 {
                vec![list]
            } else if longest == 2 || lines.iter().any(has_lost_zeros) {
                vec![list, None]
            } else {
                vec![None, list]
            }
        }
        Format::Decimal if all().all(|item| item.parse::<u8>().is_ok()) => vec![Some(8)],
        Format::Decimal if all().all(|item| item.parse::<u16>().is_ok()) => vec![Some(16), None],
        Format::Decimal => vec![None],
    }
}

/// The word of a line, and the number of bits that it was written with.
fn word(line: &Line, format: Format, item: Option<usize>) -> Result<(Poly, usize), String> {
    let (digits, radix, name) = match (format, item) {
        (Format::Bits, _) => (
            line.bits().unwrap_or(&line.digits).into(),
            2,
            "a bit string",
        ),
        (Format::Hex, None) => (line.digits.clone(), 16, "hex"),
        (Format::Decimal, None) => (line.digits.clone(), 10, "a decimal integer"),
        (_, Some(bits)) => {
            let radix = if format == Format::Hex { 16 } else { 10 };
            let value = |item: &String| u16::from_str_radix(item, radix).unwrap_or_default();
            let padded = |item| format!("{:01$x}", value(item), bits / 4);
            (line.items.iter().map(padded).collect(), 16, "a list")
        }
    };
    let number = line.number;
    let written = (digits.len() as f64 * f64::from(radix).log2()).round() as usize;
    if written > MAX_BITS {
        return Err(too_long(number, written));
    }
    let value = BigUint::parse_bytes(digits.as_bytes(), radix).ok_or_else(|| {
        format!("line {number} is not {name}: correct it, or choose another --format")
    })?;
    let bits = if radix == 10 {
        value.bits() as usize
    } else {
        written
    };
    Ok((Poly::from_limbs(value.to_u64_digits()), bits))
}

fn too_long(number: usize, bits: usize) -> String {
    format!(
        "line {number} holds {bits} bits, and the limit of n is 65536: put each word on a line of its own"
    )
}

/// The formats that the lines can be in, the likeliest first.
fn recognise(lines: &[Line]) -> Result<Vec<Format>, String> {
    let Some(other) = lines.iter().find(|line| line.bits().is_none()) else {
        return Ok(vec![Format::Bits]);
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
    Ok(match (lines.iter().all(decimal), digits) {
        (true, 48..) => vec![Format::Decimal, Format::Hex],
        (true, _) => vec![Format::Hex, Format::Decimal],
        (false, _) => vec![Format::Hex],
    })
}

/// The greatest length that is not a stray. Shorter words are taken to have lost leading zeros.
/// A decimal number has no `exact` length, so none is a stray.
fn common_width(lengths: impl ExactSizeIterator<Item = usize>, exact: bool) -> usize {
    let total = lengths.len();
    let mut counts = BTreeMap::new();
    for length in lengths {
        *counts.entry(length).or_insert(0) += 1;
    }
    let mut longer = 0;
    let common = counts.into_iter().rev().find(|&(_, count)| {
        longer += count;
        !exact || 8 * longer > total
    });
    common.map_or(0, |(length, _)| length)
}
