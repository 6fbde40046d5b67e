//! Bit strings, and the power that they start with.

use super::OptionError;
use crate::algebra::Poly;

/// Which power a bit string starts with.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Order {
    /// The highest: `1011` is x³ + x + 1.
    #[default]
    Descending,
    /// The lowest: `1011` is 1 + x² + x³.
    Ascending,
}

impl Order {
    /// Reads a bit string, giving its bits and how many there are. Spaces and underscores only
    /// group digits.
    pub fn parse_bits(self, text: &str) -> Result<(Poly, usize), OptionError> {
        const HELP: &str = "write a string of 0 and 1, such as 1011";
        let mut bits = Vec::new();
        for c in text.chars() {
            match c {
                '0' | '1' => bits.push(c == '1'),
                '_' | '\u{200b}' | '\u{feff}' => {}
                _ if c.is_whitespace() => {}
                _ => {
                    let message = format!("`{}` is not a bit", c.escape_debug());
                    return Err(OptionError::new(None, message, HELP));
                }
            }
        }
        if bits.is_empty() {
            return Err(OptionError::new(None, "the bit string is empty", HELP));
        }
        let len = bits.len();
        let ones = (0..len).filter(|&i| bits[i]).map(|i| self.power(i, len));
        Ok((Poly::from_exponents(ones), len))
    }

    /// Writes the low `len` bits of `bits` as a bit string.
    pub(crate) fn format_bits(self, bits: &Poly, len: usize) -> String {
        (0..len)
            .map(|i| {
                if bits.bit(self.power(i, len)) {
                    '1'
                } else {
                    '0'
                }
            })
            .collect()
    }

    /// The power that character `index` of a bit string of `len` characters stands for.
    pub fn power(self, index: usize, len: usize) -> usize {
        match self {
            Order::Descending => len - 1 - index,
            Order::Ascending => index,
        }
    }
}
