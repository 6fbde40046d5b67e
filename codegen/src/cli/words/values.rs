//! Lists of soft values: how they are written, and how they become the decoder's integers.

use crate::options::excerpt;

/// Soft values that are not text.
#[derive(Clone, Copy, PartialEq)]
pub enum Raw {
    F32,
    I8,
}

impl Raw {
    /// The bytes of one.
    pub fn width(self) -> usize {
        match self {
            Self::F32 => 4,
            Self::I8 => 1,
        }
    }
}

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
    Ok(soft_values(&values, Some(scale)))
}

/// Rounds numbers after a `scale`, or after one that fits them.
pub fn soft_values(values: &[f64], scale: Option<f64>) -> Vec<i8> {
    let scale = scale.unwrap_or_else(|| fitting_scale(values));
    // Only a zero is an erasure.
    let size = |value: f64| {
        (value.abs() * scale)
            .round()
            .clamp(f64::from(value != 0.0), LARGEST)
    };
    values
        .iter()
        .map(|&value| size(value).copysign(value) as i8)
        .collect()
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

/// Refuses raw numbers of which the last is cut short.
pub fn check_whole(bytes: &[u8], raw: Raw) -> Result<(), String> {
    let message = "the input ends within a value\nhelp: check --format";
    bytes
        .len()
        .is_multiple_of(raw.width())
        .then_some(())
        .ok_or_else(|| message.into())
}

/// The values of a word that came as raw numbers. Only bytes stand as they are, unless there is a `scale`.
pub fn read_raw(bytes: &[u8], raw: Raw, scale: Option<f64>) -> Result<Vec<i8>, String> {
    let values: Vec<f64> = match (raw, scale) {
        (Raw::I8, None) => return Ok(bytes.iter().map(|byte| byte.cast_signed()).collect()),
        (Raw::I8, _) => bytes.iter().map(|byte| byte.cast_signed().into()).collect(),
        (Raw::F32, _) => bytes
            .as_chunks()
            .0
            .iter()
            .map(|&bytes| f32::from_le_bytes(bytes).into())
            .collect(),
    };
    match values.iter().position(|value| value.is_nan()) {
        Some(at) => Err(format!(
            "its value {at} is not a number\nhelp: check that the input is little-endian f32, and write an erasure as 0"
        )),
        None => Ok(soft_values(&values, scale)),
    }
}
