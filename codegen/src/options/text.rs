//! Text as editors save it and as it is pasted from documents.

use std::borrow::Cow;

/// How a user's text is encoded.
#[derive(Clone, Copy)]
pub(crate) enum Encoding {
    /// UTF-8, or else Windows-1252.
    Bytes,
    /// UTF-16, with the way from two bytes to a unit.
    Units(fn([u8; 2]) -> u16),
}

impl Encoding {
    /// That of a text that starts with `bytes`.
    pub(crate) fn of(bytes: &[u8]) -> Self {
        match bytes {
            [0xff, 0xfe, ..] => Self::Units(u16::from_le_bytes),
            [0xfe, 0xff, ..] => Self::Units(u16::from_be_bytes),
            [0xef, 0xbb, 0xbf, ..] => Self::Bytes,
            _ if high_bytes_at(bytes, 1) => Self::Units(u16::from_le_bytes),
            _ if high_bytes_at(bytes, 0) => Self::Units(u16::from_be_bytes),
            _ => Self::Bytes,
        }
    }

    /// The text, without byte-order marks: joining files leaves those in the middle.
    pub(crate) fn decode(self, bytes: &[u8]) -> Cow<'_, str> {
        let text = match (self, str::from_utf8(bytes)) {
            (Self::Bytes, Ok(text)) if text.is_ascii() => return text.into(),
            (Self::Bytes, _) => utf8_or_windows_1252(bytes),
            (Self::Units(unit), _) => utf16(bytes, unit),
        };
        text.replace('\u{feff}', "").into()
    }
}

/// Decodes a user's file: UTF-8, UTF-16 of either byte order, or else Windows-1252.
///
/// A byte-order mark is optional and is dropped; every line ending becomes `\n`.
pub fn decode_text(bytes: &[u8]) -> String {
    // DOS tools end a file with Ctrl-Z.
    (Encoding::of(bytes).decode(bytes))
        .trim_end_matches('\u{1a}')
        .replace("\r\r\n", "\n")
        .replace("\r\n", "\n")
        .replace('\r', "\n")
}

/// Whether the bytes at even (0) or odd (1) offsets look like the high halves of UTF-16: those of
/// ASCII characters are zero, and text in a byte encoding has no zeros.
fn high_bytes_at(bytes: &[u8], parity: usize) -> bool {
    let zeros = |start| {
        bytes
            .iter()
            .skip(start)
            .step_by(2)
            .filter(|&&b| b == 0)
            .count()
    };
    zeros(parity) > zeros(1 - parity) && zeros(parity) * 16 >= bytes.len()
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> String {
    let (pairs, odd) = bytes.as_chunks();
    let units: Vec<u16> = pairs.iter().map(|&pair| unit(pair)).collect();
    let mut text = String::from_utf16_lossy(&units);
    if !matches!(odd, [] | [b'\n']) {
        text.push(char::REPLACEMENT_CHARACTER);
    }
    text
}

/// Decides run by run, since a line may be added to a file in another encoding than the rest.
fn utf8_or_windows_1252(bytes: &[u8]) -> String {
    // 0x80 to 0x9f; the rest of the code page agrees with Unicode.
    const HIGH: [char; 32] = [
        '€', '\u{fffd}', '‚', 'ƒ', '„', '…', '†', '‡', 'ˆ', '‰', 'Š', '‹', 'Œ', '\u{fffd}', 'Ž',
        '\u{fffd}', '\u{fffd}', '‘', '’', '“', '”', '•', '–', '—', '˜', '™', 'š', '›', 'œ',
        '\u{fffd}', 'ž', 'Ÿ',
    ];
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        text.extend(chunk.invalid().iter().map(|&byte| match byte {
            0x80..0xa0 => HIGH[usize::from(byte - 0x80)],
            _ => char::from(byte),
        }));
    }
    text
}

/// Replaces typographic characters by the ASCII that they stand for, and drops invisible ones.
pub fn plain(text: &str) -> String {
    let offset = |c: char, from: u32, to: u8| char::from(to + (c as u32 - from) as u8);
    let letter = |index: u32| char::from(if index < 26 { b'A' } else { b'a' - 26 } + index as u8);
    text.chars()
        .filter_map(|c| match c {
            '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{2060}'..='\u{2064}' | '\u{feff}' => None,
            '\n' => Some('\n'),
            _ if c.is_whitespace() => Some(' '),
            '−' | '‐'..='―' => Some('-'),
            '×' | '·' | '⋅' | '∙' | '•' | '∗' => Some('*'),
            // The second is the plus sign of the Symbol font, as PDF readers copy it.
            '⊕' | '\u{f02b}' => Some('+'),
            '\u{f03d}' => Some('='),
            'ˆ' | '∧' => Some('^'),
            '‘' | '’' => Some('\''),
            '“' | '”' => Some('"'),
            // Cyrillic and Greek look-alikes.
            'х' | 'Х' | 'Χ' => Some('x'),
            // Full-width forms, then the mathematical alphabets and digits.
            '\u{ff01}'..='\u{ff5e}' => Some(offset(c, 0xff01, b'!')),
            '\u{1d400}'..='\u{1d6a3}' => Some(letter((c as u32 - 0x1d400) % 52)),
            '\u{1d7ce}'..='\u{1d7ff}' => char::from_digit((c as u32 - 0x1d7ce) % 10, 10),
            _ => Some(c),
        })
        .collect()
}

/// The user's text as a message may show it: on one line, and cut short if it is long.
pub fn excerpt(text: &str) -> String {
    const SHOWN: usize = 48;
    let mut shown = String::new();
    for c in text.chars().take(SHOWN) {
        match c {
            '\\' | '\'' | '"' => shown.push(c),
            _ => shown.extend(c.escape_debug()),
        }
    }
    if text.chars().nth(SHOWN).is_some() {
        shown.push_str("...");
    }
    shown
}

#[cfg(test)]
mod tests {
    use super::decode_text;

    const CLEAN: &str = "# café – x³\ng = \"1011\"\n";

    #[test]
    fn every_encoding_gives_the_same_text() {
        let windows = CLEAN.replace('\n', "\r\n");
        for text in [
            CLEAN,
            &windows,
            &format!("\u{feff}{windows}"),
            &CLEAN.replace('\n', "\r"),
        ] {
            assert_eq!(decode_text(text.as_bytes()), CLEAN);
            for bytes in [u16::to_le_bytes, u16::to_be_bytes] {
                let encoded: Vec<u8> = text.encode_utf16().flat_map(bytes).collect();
                assert_eq!(decode_text(&encoded), CLEAN);
            }
        }
        assert_eq!(
            decode_text(b"# caf\xe9 \x96 x\xb3\r\ng = \"1011\"\r\n"),
            CLEAN
        );
    }

    #[test]
    fn half_a_utf16_character_is_not_dropped_silently() {
        assert_eq!(decode_text(b"\xff\xfe1\x000"), "1\u{fffd}");
    }
}
