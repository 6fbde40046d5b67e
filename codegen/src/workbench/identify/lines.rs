//! Finds the digits in the lines of a file, as logs, dumps and spreadsheets print them.

use crate::workbench::logs;

/// A line that holds a word.
pub struct Line {
    pub number: usize,
    /// The word as it was written.
    pub text: String,
    /// Its groups of digits, without `0x`.
    pub items: Vec<String>,
    /// Those groups run together.
    pub digits: String,
    /// Whether `0x` marks the digits.
    pub hex: bool,
}

impl Line {
    /// The digits of a line without separators and prefixes, or the first character that is none.
    fn parse(number: usize, written: &str) -> Result<Self, char> {
        let separator = |c: char| c.is_whitespace() || ",;:-|\"'[](){}\u{200b}\u{feff}".contains(c);
        let text = written
            .to_ascii_lowercase()
            .replace('_', "")
            .replace("\\x", " 0x");
        let tokens: Vec<&str> = text
            .split(separator)
            .filter(|token| !token.is_empty())
            .collect();
        let item = |token: &&str| match token.strip_prefix("0x") {
            // In a list such as `0x5, 0x3f` every item is whole bytes.
            Some(digits) if tokens.len() > 1 && digits.len() % 2 == 1 => format!("0{digits}"),
            // `0b` stays, since it is also a byte in hex.
            digits => digits.unwrap_or(token).to_owned(),
        };
        let items: Vec<String> = tokens.iter().map(item).collect();
        let digits = items.concat();
        match digits.chars().find(|c| !c.is_ascii_hexdigit()) {
            Some(stray) => Err(stray),
            None => Ok(Self {
                number,
                text: written.trim().to_owned(),
                items,
                digits,
                hex: tokens.iter().any(|token| token.starts_with("0x")),
            }),
        }
    }

    /// A line whose `bits` were counted. Whole bytes stay hex.
    fn of_bits(number: usize, written: &str, bits: &str) -> Self {
        let hex = bits.len().is_multiple_of(8);
        let byte = |at| {
            format!(
                "{:02x}",
                u8::from_str_radix(&bits[at..at + 8], 2).unwrap_or(0)
            )
        };
        let items: Vec<String> = if hex {
            (0..bits.len()).step_by(8).map(byte).collect()
        } else {
            vec![bits.into()]
        };
        Self {
            number,
            text: written.trim().to_owned(),
            digits: items.concat(),
            items,
            hex,
        }
    }

    /// The digits, if they are all bits.
    pub fn bits(&self) -> Option<&str> {
        let digits = self.digits.strip_prefix("0b").unwrap_or(&self.digits);
        let binary = !self.hex && digits.bytes().all(|c| c == b'0' || c == b'1');
        binary.then_some(digits)
    }
}

/// The lines that hold a word, or the `column` of each. Headings go into `notes`.
pub fn lines(
    text: &str,
    column: Option<usize>,
    notes: &mut Vec<String>,
) -> Result<Vec<Line>, String> {
    let mut lines = Vec::new();
    let mut headings = Vec::new();
    for (number, text) in (1..).zip(text.replace("\r\n", "\n").split(['\n', '\r'])) {
        // A row keeps its empty cells.
        let text = &text[..text.len() - text.trim_start().len() + logs::uncommented(text).len()];
        let text = match column {
            Some(column) if !text.trim().is_empty() => match cell(text, column) {
                Some(cell) => cell,
                None if lines.is_empty() => continue,
                None => return Err(format!("line {number} has no column {column}")),
            },
            _ => text,
        };
        let at_line = |message| format!("line {number}: {message}");
        logs::check_cells(text).map_err(at_line)?;
        if let Some(bits) = logs::counted_bits(text.trim()) {
            lines.push(Line::of_bits(number, text, &bits.map_err(at_line)?));
            continue;
        }
        match Line::parse(number, text) {
            Ok(_) if lines.is_empty() && logs::is_labels(text) => headings.push((number, ',')),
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
