//! How the words and messages of a binary code are written.

use crate::algebra::Poly;
use crate::code::BinaryCode;
use crate::options::{Key, RawOptions, parse_polynomial};
use crate::workbench::logs;
use num_bigint::BigUint;

use super::Format;
use super::tokens;
use super::{Answer, Flags};
use crate::cli::corrections;

const SHORTER: &str = "write each word by itself";

impl Flags {
    /// Reads a message for `key` k, or a codeword for n: a bit string, an integer or a polynomial.
    pub fn read_bits(
        &self,
        text: &str,
        key: Key,
        code: &BinaryCode,
        given: &RawOptions,
    ) -> Result<Poly, String> {
        let length = if key == Key::K { code.k } else { code.n };
        let read = |text: &str| self.read_plain(text, key, length, code, given);
        if let Some(bits) = logs::counted_bits(text) {
            return match (bits?, self.of_words()) {
                (bits, Format::Bits) => read(&bits),
                (bits, _) if bits.len() != length => Err(format!(
                    "this has {} bits, not {length}\nhelp: check --{key}",
                    bits.len()
                )),
                (bits, _) => read(&format!(
                    "{:#x}",
                    BigUint::parse_bytes(bits.as_bytes(), 2).unwrap_or_default()
                )),
            };
        }
        let bytes = tokens::from_bytes(text, self.of_words(), length);
        // Brackets and signs may belong to a polynomial, so they are dropped only if it is none.
        read(bytes.as_deref().unwrap_or(text)).or_else(|error| {
            let digits = tokens::joined(text, self.of_words()).filter(|_| bytes.is_none());
            read(&digits.ok_or(error)?)
        })
    }

    fn read_plain(
        &self,
        text: &str,
        key: Key,
        length: usize,
        code: &BinaryCode,
        given: &RawOptions,
    ) -> Result<Poly, String> {
        let noun = if key == Key::K { "message" } else { "codeword" };
        let misfit = |verb: &str, bits: usize, help: &str| {
            let flags = corrections::resized(given, code.n - code.k, key, bits);
            let cure = flags
                .map(|flags| format!(", or give {flags}"))
                .unwrap_or_default();
            format!("a {noun} has {length} bits, and this {verb} {bits}\nhelp: {help}{cure}")
        };
        let (order, format) = (code.order, self.of_words());
        let bare = !text.to_lowercase().starts_with("0x");
        let bare_hex = bare && format == Format::Hex;
        let word = match order.parse_bits(text) {
            _ if bare && format == Format::Decimal => {
                let number: BigUint = text.parse().map_err(|_| {
                    "this is not a decimal number\nhelp: write decimal digits, or give another --format"
                })?;
                parse_polynomial(&format!("{number:#x}"), order)
            }
            _ if bare_hex
                && text.contains(|c: char| c.is_alphabetic() && !c.is_ascii_hexdigit()) =>
            {
                return Err("this is not hex\nhelp: write hex digits, or leave out --hex".into());
            }
            _ if bare_hex => parse_polynomial(&format!("0x{text}"), order),
            Ok((_, bits)) if bits < length => {
                return Err(misfit("has", bits, "write every bit, zeros included"));
            }
            Ok((_, bits)) if bits > length => return Err(misfit("has", bits, SHORTER)),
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
            word if word.bit_len() > length => Err(misfit("takes", word.bit_len(), SHORTER)),
            word => Ok(code.reflected(&word, length)),
        }
    }

    /// The outcome of a word: its message, its codeword and the powers that were wrong, or nothing.
    pub fn word_outcome(
        &self,
        code: &BinaryCode,
        fixed: Option<(&Poly, &Poly, &[usize])>,
    ) -> Answer {
        let Some((message, codeword, powers)) = fixed else {
            return self.uncorrectable();
        };
        self.decoded(self.write_bits(message, code.k, code), powers.len(), || {
            let errors = Poly::from_exponents(powers.iter().copied());
            (
                self.write_bits(codeword, code.n, code),
                code.reflected(&errors, code.n).ones().collect(),
            )
        })
    }

    /// Writes `length` bits.
    pub fn write_bits(&self, word: &Poly, length: usize, code: &BinaryCode) -> String {
        let word = code.reflected(word, length);
        let hex = || format!("{word:x}");
        match self.of_words() {
            Format::Hex => format!("0x{:0>1$}", hex(), length.div_ceil(4)),
            Format::Decimal => BigUint::parse_bytes(hex().as_bytes(), 16)
                .unwrap_or_default()
                .to_string(),
            Format::Bits => code.order.format_bits(&word, length),
        }
    }
}
