//! Lines of words as logs and spreadsheets print them. Every command that reads a file of words shares these rules.

/// The errors that stand in a spreadsheet's cell without a `!` or a `?`, in some languages.
const MISSING: [&str; 6] = ["N/A", "NV", "N/D", "N/B", "SAKNAS", "Н/Д"];

/// A line without its comment. A spreadsheet's error is none, or the rows after it would move up.
pub fn uncommented(line: &str) -> &str {
    let may_open = |byte: u8| (byte == b'#') | (byte == b'%') | (byte == b'/') | (byte == 0x1a);
    if !line.bytes().fold(false, |any, byte| any | may_open(byte)) {
        return line.trim();
    }
    let opens = |&(at, c): &(usize, char)| match c {
        '#' => cell_error(&line[at..]).is_none(),
        _ => c == '%' || c == '\u{1a}' || line[at..].starts_with("//"),
    };
    let end = line.char_indices().find(opens).map(|(at, _)| at);
    line[..end.unwrap_or(line.len())].trim()
}

/// The error, such as `#N/A` or `#DIV/0!`, that `text` starts with.
fn cell_error(text: &str) -> Option<&str> {
    let cell = text.split([',', ';', '\t', '"']).next()?.trim_end();
    let name = cell.strip_prefix('#')?;
    let is_shouted =
        |word: &str| word.len() > 2 && word.chars().all(|c| c.is_uppercase() || "/0¡¿".contains(c));
    (MISSING.contains(&name) || name.strip_suffix(['!', '?']).is_some_and(is_shouted))
        .then_some(cell)
}

/// Refuses a line, without its comment, that holds a spreadsheet's error.
pub fn check_cells(line: &str) -> Result<(), String> {
    match line.find('#').and_then(|at| cell_error(&line[at..])) {
        Some(error) => Err(format!(
            "{error} is a spreadsheet's error, so a value is missing\nhelp: mend that cell, or remove its row"
        )),
        None => Ok(()),
    }
}

/// Whether a line numbers its columns, as `b0,b1,b2` does.
pub fn is_labels(line: &str) -> bool {
    let label = |cell: &'_ str| {
        let (name, number) = cell.split_at(cell.find(|c: char| c.is_ascii_digit())?);
        let number: i64 = number.trim_end_matches([']', ')']).parse().ok()?;
        name.starts_with(char::is_alphabetic)
            .then(|| (name.to_owned(), number))
    };
    let cells = line.split(|c: char| c.is_whitespace() || ",;|\"".contains(c));
    let labels: Option<Vec<_>> = cells.filter(|cell| !cell.is_empty()).map(label).collect();
    let follows =
        |pair: &[(String, i64)]| pair[0].0 == pair[1].0 && pair[0].1.abs_diff(pair[1].1) == 1;
    labels.is_some_and(|labels| labels.len() > 2 && labels.windows(2).all(follows))
}

/// The bits of a line such as `{25} fb 2d d5 80`, in which rtl_433 counts them and then fills up the last digit or byte.
/// `None` for any other line.
pub fn counted_bits(line: &str) -> Option<Result<String, String>> {
    let (label, rest) = line.split_once('{')?;
    let (count, rest) = rest.split_once('}')?;
    let is_label = |c: char| c.is_ascii_digit() || " \t[]:\"".contains(c);
    let count: usize = count
        .parse()
        .ok()
        .filter(|_| label.trim_start_matches("codes").chars().all(is_label))?;
    // The same bits may follow in binary.
    let digits = rest
        .split(" : ")
        .next()?
        .trim_end_matches('"')
        .trim_start()
        .trim_start_matches("0x");
    let digits: Option<Vec<u32>> = digits
        .split_whitespace()
        .flat_map(str::chars)
        .map(|c| c.to_digit(16))
        .collect();
    let bits: String = digits?.iter().map(|digit| format!("{digit:04b}")).collect();
    match bits.len() {
        0 => None,
        len if len >= count && len.div_ceil(8) == count.div_ceil(8) => {
            Some(Ok(bits[..count].into()))
        }
        len => Some(Err(format!(
            "{{{count}}} counts the bits that follow, and those are {len}\nhelp: give one whole row a line"
        ))),
    }
}
