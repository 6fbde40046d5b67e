//! The punctuation of words, as logs, dumps, source code and spreadsheets print them.

use super::Format;

/// The items of a list, with `\x` written as `0x`. What would change its value if it were taken for
/// punctuation stays in an item, and is refused there: a minus sign, or text in a string of escapes.
pub fn split(text: &str) -> Vec<String> {
    let escaped = text.contains("\\x") || text.contains("\\X");
    let python = text.strip_prefix("b'").or(text.strip_prefix("b\""));
    let chars: Vec<char> = python.filter(|_| escaped).unwrap_or(text).chars().collect();
    let digit = |at: usize| {
        chars
            .get(at)
            .is_some_and(|&c| c.is_alphanumeric() || c == '?')
    };
    let escape = |at: usize| matches!(chars[at..], ['\\', 'x' | 'X', ..]);
    let mut spaced = String::new();
    for (at, &c) in chars.iter().enumerate() {
        match c {
            '\\' if escape(at) && !digit(at + 4) => spaced.push_str(" 0"),
            '-' if digit(at + 1) && !digit(at.wrapping_sub(1)) => spaced.push(c),
            _ if ",;:-|\"'[](){}\u{200b}\u{feff}".contains(c) => spaced.push(' '),
            _ => spaced.push(c),
        }
    }
    spaced.split_whitespace().map(String::from).collect()
}

/// Whether a text is nothing but hex digits and spaces, as a program writes it.
pub fn is_plain(text: &str) -> bool {
    let is_digit =
        |byte: u8| (byte.wrapping_sub(b'0') < 10) | ((byte | 0x20).wrapping_sub(b'a') < 6);
    text.bytes()
        .fold(true, |all, byte| all & (is_digit(byte) | (byte == b' ')))
}

/// Whether a line has more words of prose than numbers, as a title or the head of a table has.
pub fn is_prose(line: &str) -> bool {
    let words = || line.split(|c: char| !c.is_alphanumeric());
    let prose = words().filter(|word| {
        let letters = word.len() > 2 && word.chars().all(char::is_alphabetic);
        letters && *word != "alpha" && !is_number(word, 16)
    });
    let numbers = words()
        .filter(|word| word.starts_with(|c: char| c.is_ascii_digit()) || is_number(word, 16));
    prose.count() > numbers.count()
}

/// Whether a row of a table lacks a cell before its last.
pub fn has_gap(line: &str) -> bool {
    if memchr::memchr2(b',', b';', line.as_bytes()).is_none() {
        return false;
    }
    let cells = line.split([',', ';']).map(str::trim);
    cells
        .rev()
        .skip_while(|cell| cell.is_empty())
        .any(str::is_empty)
}

fn is_number(digits: &str, radix: u32) -> bool {
    !digits.is_empty() && digits.chars().all(|c| c.is_digit(radix))
}

/// The items of a binary word, in lower case.
fn items(text: &str) -> Vec<String> {
    split(&text.to_ascii_lowercase().replace('_', ""))
}

/// A word of `length` bits as one hex integer, if it is written as a list of all its bytes.
pub fn from_bytes(text: &str, format: Format, length: usize) -> Option<String> {
    let items = items(text);
    // With all its digits there, a short group is the word's odd digit and not a byte.
    let complete = items.iter().map(String::len).sum::<usize>() == length.div_ceil(4);
    let byte = |item: &String| match format {
        Format::Decimal if is_number(item, 10) => item.parse().ok(),
        Format::Hex if is_number(item, 16) && item.len() <= 2 && !complete => {
            u8::from_str_radix(item, 16).ok()
        }
        _ => None,
    };
    let bytes: Vec<u8> = items.iter().map(byte).collect::<Option<_>>()?;
    (bytes.len() > 1 && bytes.len() == length.div_ceil(8))
        .then(|| format!("0x{}", Format::Hex.write(&widened(&bytes), 8)))
}

/// Bytes as symbols.
pub fn widened(bytes: &[u8]) -> Vec<u16> {
    bytes.iter().map(|&byte| byte.into()).collect()
}

/// A binary word without its punctuation, if it is nothing but digits in groups.
pub fn joined(text: &str, format: Format) -> Option<String> {
    let items = items(text);
    let (first, rest) = items.split_first()?;
    if first.starts_with("0x") || format == Format::Hex {
        let digits = |item: &String| match item.strip_prefix("0x") {
            // In a list such as `0x5, 0x3f` every item is whole bytes.
            Some(digits) if digits.len() % 2 == 1 => format!("0{digits}"),
            digits => digits.unwrap_or(item).to_owned(),
        };
        let digits: String = items.iter().map(digits).collect();
        return is_number(&digits, 16).then(|| format!("0x{digits}"));
    }
    if format == Format::Decimal {
        // Groups that could all be bytes are not taken for thousands.
        let bytes = !rest.is_empty() && items.iter().all(|item| item.parse::<u8>().is_ok());
        let thousands = !bytes && rest.iter().all(|group| group.len() == 3);
        return Some(items.concat()).filter(|digits| thousands && is_number(digits, 10));
    }
    let digits = items.iter().map(|item| item.trim_start_matches("0b"));
    Some(digits.collect::<String>()).filter(|digits| is_number(digits, 2))
}
