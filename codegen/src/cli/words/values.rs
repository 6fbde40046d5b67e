//! Lists of soft values: how they are written, and how they become the decoder's integers.

use crate::options::excerpt;

use super::lines::Line;
use super::notation::count;
use crate::cli::Failure;

/// What the largest of a word's fractions becomes, and the least that their median may.
const LARGEST: f64 = 127.0;
const LEAST_MEDIAN: f64 = 16.0;

/// The items of a list that is mostly numbers, and cannot be the bits of a word. Unlike a word's
/// punctuation, a dash or a bracket within it may be a sign, so it stays in its item.
pub fn numbers(text: &str, n: usize) -> Option<Vec<String>> {
    let text = text.replace(['\u{2212}', '\u{2013}'], "-");
    let inner = text.trim_matches(|c: char| c.is_whitespace() || "[](){},;\"'".contains(c));
    let split = |text: &str| -> Vec<String> {
        let items = text.split(|c: char| c.is_whitespace() || ",;|\"'\u{200b}".contains(c));
        items.filter(|it| !it.is_empty()).map(Into::into).collect()
    };
    let (plain, pointed) = (split(inner), split(&inner.replace(',', ".")));
    // A comma is a decimal point where only that gives a value for each bit.
    let items = if plain.len() > n && pointed.len() == n {
        pointed
    } else {
        plain
    };
    let has_digit = |item: &&String| item.contains(|c: char| c.is_numeric() || c == '?');
    let is_bit = |item: &String| ["0", "1", "?"].contains(&item.as_str());
    let is_list = items.len() > 1 && 2 * items.iter().filter(has_digit).count() > items.len();
    (is_list && !items.iter().all(is_bit) && !text.contains(['x', 'X', '^'])).then_some(items)
}

/// Reads `--scale`.
pub fn parse_scale(text: &str) -> Result<f64, &'static str> {
    let scale = text
        .parse()
        .ok()
        .filter(|&scale: &f64| scale.is_finite() && scale > 0.0);
    scale.ok_or("give a positive number")
}

/// The values of one word. Integers stand as they are, unless there is a `scale`.
pub fn read(items: &[String], scale: Option<f64>) -> Result<Vec<i8>, String> {
    let parse = |item: &String| match item.parse::<f64>() {
        _ if item == "?" => Ok(0.0),
        Ok(value) if !value.is_nan() => Ok(value),
        _ => Err(format!(
            "a soft value is a number, and one is `{}`\nhelp: write it like 12 or -7.5, and an erasure as 0",
            excerpt(item)
        )),
    };
    let values: Vec<f64> = items.iter().map(parse).collect::<Result<_, _>>()?;
    let is_unfit = |value: &f64| value.fract() != 0.0 || !(-128.0..=127.0).contains(value);
    let scale = match (scale, values.iter().position(is_unfit)) {
        (Some(scale), _) => scale,
        (None, None) => return Ok(values.iter().map(|&value| value as i8).collect()),
        // These may be bytes with 128 for an erasure, which no scale would turn into signs.
        (None, Some(at))
            if items
                .iter()
                .all(|item| item == "?" || item.parse::<i128>().is_ok()) =>
        {
            return Err(format!(
                "a soft value is an integer from -128 to 127, and one is `{}`\nhelp: give a --scale that brings a clean bit to about 32 or -32; a positive value is a 0",
                excerpt(&items[at])
            ));
        }
        (None, Some(_)) => fitting_scale(&values),
    };
    // Only a zero is an erasure.
    let size = |value: f64| {
        (value.abs() * scale)
            .round()
            .clamp(f64::from(value != 0.0), LARGEST)
    };
    Ok(values
        .iter()
        .map(|&value| size(value).copysign(value) as i8)
        .collect())
}

fn fitting_scale(values: &[f64]) -> f64 {
    let mut sizes: Vec<f64> = values
        .iter()
        .map(|value| value.abs())
        .filter(|size| size.is_normal())
        .collect();
    sizes.sort_by(f64::total_cmp);
    let scale = |largest: &f64| {
        f64::max(
            LARGEST / largest,
            LEAST_MEDIAN / sizes[(sizes.len() - 1) / 2],
        )
    };
    sizes.last().map_or(1.0, scale)
}

/// Joins a column of values, one a line, into words of `n`. Other lines stay as they are: those among which one is a word,
/// and without `soft` those that have no sign.
pub fn from_column(
    mut lines: Vec<Line>,
    n: usize,
    soft: bool,
    is_word: impl Fn(&str) -> bool,
) -> Result<Vec<Line>, Failure> {
    let value = |(_, text): &Line| {
        let text = text.trim_matches(|c: char| c.is_whitespace() || "[],;\"".contains(c));
        let text = text.replace('\u{2212}', "-").replacen(',', ".", 1);
        (text == "?" || text.parse::<f64>().is_ok()).then_some(text)
    };
    let headings = lines
        .iter()
        .take_while(|line| value(line).is_none())
        .count();
    let column = &lines[headings..];
    let is_signed = || {
        column
            .iter()
            .filter_map(value)
            .any(|text| text.starts_with('-'))
    };
    // A line that is no value is then refused with its word.
    let is_column = 2 * column.iter().filter_map(value).count() > column.len().max(2);
    if !is_column || !soft && !is_signed() || column.iter().any(|(_, text)| is_word(text)) {
        return Ok(lines);
    }
    if !column.len().is_multiple_of(n) {
        return Err(Failure::input(
            format!(
                "a codeword has {n} bits, and the column of {} ends inside one",
                count(column.len(), "soft value")
            ),
            "write one for each bit, with 0 for an erasure",
        ));
    }
    let word = |rows: &[Line]| {
        let texts = rows
            .iter()
            .map(|row| value(row).unwrap_or_else(|| row.1.clone()));
        (rows[0].0, texts.collect::<Vec<_>>().join("; "))
    };
    let words: Vec<Line> = column.chunks(n).map(word).collect();
    lines.splice(headings.., words);
    Ok(lines)
}
