//! How the bits and soft values of a convolutional code are written. All run in the order sent.

use crate::cli::soft::Reading;
use crate::cli::words::{Flags, Format, tokens, values};
use crate::code::ConvolutionalCode;
use crate::engine::ConvolutionalEngine;
use crate::options::{excerpt, row_text};

/// A code, and the way that its bits are written.
pub struct Link<'a> {
    pub(super) engine: ConvolutionalEngine,
    pub(super) flags: &'a Flags,
    /// Whether the options state `k`, which is then the length of a message wherever the input does not show one.
    pub(super) has_k: bool,
    pub(super) is_soft: bool,
}

/// Bits, of which none stands for an erasure.
pub type Bits = Vec<Option<bool>>;

/// What was received.
pub enum Received {
    Hard(Bits),
    Soft(Vec<i8>),
}

impl Link<'_> {
    pub(super) fn code(&self) -> &ConvolutionalCode {
        self.engine.code()
    }

    fn is_hex(&self, text: &str) -> bool {
        self.flags.of_words() == Format::Hex || text.contains(['x', 'X'])
    }

    /// Each hex digit is four bits, the highest first.
    pub(super) fn read_bits(&self, text: &str) -> Result<Bits, String> {
        let (width, prefix) = if self.is_hex(text) {
            (4, "0x")
        } else {
            (1, "0b")
        };
        let (items, mut bits) = (
            tokens::split(&text.to_lowercase().replace('_', "")),
            Vec::new(),
        );
        for item in &items {
            let digits = item.strip_prefix(prefix).unwrap_or(item);
            // In a list such as `0x5, 0x3f` every item is whole bytes.
            if width == 4 && items.len() > 1 && digits.len() < item.len() && digits.len() % 2 == 1 {
                bits.extend([Some(false); 4]);
            }
            for c in digits.chars() {
                let digit = c.to_digit(1 << width);
                if digit.is_none() && c != '?' {
                    let (kind, help) = match width {
                        1 => ("bit", "write 0 and 1, or hex with 0x or --hex"),
                        _ => ("hex digit", "write hex digits, or bits without --hex"),
                    };
                    return Err(format!(
                        "`{}` is not a {kind}\nhelp: {help}",
                        excerpt(&c.to_string())
                    ));
                }
                bits.extend(
                    (0..width)
                        .rev()
                        .map(|bit| digit.map(|digit| digit >> bit & 1 == 1)),
                );
            }
        }
        Ok(bits)
    }

    pub(super) fn read_message(&self, text: &str) -> Result<Vec<bool>, String> {
        let bits: Option<Vec<bool>> = self.read_bits(text)?.into_iter().collect();
        bits.ok_or_else(|| "a message cannot hold an erasure".into())
    }

    /// The items of a list of soft values, if the text is one.
    pub(super) fn numbers(text: &str) -> Option<Vec<String>> {
        // Commas are decimal points where something else parts the values.
        let spaced = text
            .split([' ', '\t', ';'])
            .filter(|item| item.contains(char::is_numeric))
            .count();
        values::numbers(text, if spaced > 1 { spaced } else { usize::MAX })
    }

    /// A list of numbers is soft values under `soft`, or if it cannot be bits.
    pub(super) fn read_frame(&self, text: &str, reading: Reading) -> Result<Received, String> {
        let bits = self.read_bits(text);
        let listed = (self.is_soft || bits.is_err())
            .then(|| Self::numbers(text))
            .flatten();
        let is_signed =
            |items: &Vec<String>| self.is_soft || items.iter().any(|item| item.starts_with('-'));
        if let Some(items) = listed.filter(is_signed) {
            self.check_frame(items.len(), "soft values")?;
            return Ok(Received::Soft(
                reading.signed(values::read(&items, reading.scale)?),
            ));
        }
        let mut bits = bits?;
        if self.is_hex(text) {
            bits.truncate(self.unpadded(bits.len())?);
        }
        self.check_frame(bits.len(), "bits")?;
        Ok(Received::Hard(bits))
    }

    /// The bits of a frame that fills `len` in hex. Its message is `k` bits, or whole digits.
    fn unpadded(&self, len: usize) -> Result<usize, String> {
        let code = self.code();
        let longest = code.steps_in(len).saturating_sub(code.tail_len());
        let stated = [(code.k, 4), (code.k, 8)]
            .into_iter()
            .filter(|_| self.has_k);
        let mut frames = stated
            .chain([(longest / 4 * 4, 4), (longest / 8 * 8, 8)])
            .map(|(bits, unit)| (code.sent_in(bits + code.tail_len()), unit));
        let found = frames.find(|&(bits, unit)| bits.next_multiple_of(unit) == len);
        let digits = len / 4;
        found.map(|(bits, _)| bits).ok_or_else(|| {
            format!("no message of whole hex digits has a frame of {digits}\nhelp: give its bits as --k, or write the frame as bits")
        })
    }

    /// Refuses a count of bits or values that is no frame's.
    pub(super) fn check_frame(&self, len: usize, noun: &str) -> Result<(), String> {
        let code = self.code();
        let Some(bits) = code.message_bits(len) else {
            let steps = (code.steps_in(len) + 1).max(code.tail_len() + 1);
            return Err(format!(
                "no frame has {len} {noun}: the nearest have {} and {}\nhelp: write one for each bit sent, those of the tail included, and check --puncture and --tail",
                code.sent_in(steps - 1),
                code.sent_in(steps)
            ));
        };
        self.check_message(bits)
    }

    pub(super) fn check_message(&self, bits: usize) -> Result<(), String> {
        let k = self.code().k;
        (bits <= k).then_some(()).ok_or_else(|| {
            format!("a message has at most k = {k} bits, and this has {bits}\nhelp: give a larger --k, or --stream for any length")
        })
    }

    /// In hex, zeros fill the last digit.
    pub(super) fn write(&self, bits: &[bool]) -> String {
        if self.flags.of_words() != Format::Hex {
            return row_text(bits.iter().copied());
        }
        let digit = |bits: &[bool]| {
            (0..4).fold(0, |digit, at| {
                digit << 1 | u32::from(bits.get(at) == Some(&true))
            })
        };
        "0x".chars()
            .chain(
                bits.chunks(4)
                    .filter_map(|bits| char::from_digit(digit(bits), 16)),
            )
            .collect()
    }
}
