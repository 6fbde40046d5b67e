//! Soft values that stand in a column, one a line.

use super::notation::count;

/// The most lines that wait for a sign, which would show that they are soft values.
const PATIENCE: usize = 1 << 16;
/// The longest line that is taken for a value, in bytes.
const LONGEST: usize = 400;

/// The number of a line, and its text without a comment.
type Line = (usize, String);

/// Joins such a column into words. The first lines decide whether the input is one: it is not once a line is a word.
pub struct Column {
    /// The values in a word.
    n: usize,
    /// Whether the values are known to be soft, by an option or by a sign.
    is_soft: bool,
    is_column: Option<bool>,
    held: Vec<Line>,
}

fn value(text: &str) -> Option<String> {
    let text = text.trim_matches(|c: char| c.is_whitespace() || "[],;\"".contains(c));
    let text =
        (text.len() <= LONGEST).then(|| text.replace('\u{2212}', "-").replacen(',', ".", 1))?;
    (text == "?" || text.parse::<f64>().is_ok()).then_some(text)
}

impl Column {
    pub fn new(n: usize, is_soft: bool) -> Self {
        Self {
            n,
            is_soft,
            is_column: None,
            held: Vec::new(),
        }
    }

    /// Whether the input is known to be lines of words.
    pub fn is_ruled_out(&self) -> bool {
        self.is_column == Some(false)
    }

    /// Takes a line, and gives those that are ready to be read as words.
    pub fn take(&mut self, number: usize, text: &str, is_word: impl FnOnce() -> bool) -> Vec<Line> {
        let value = value(text);
        if self.is_column.is_none() {
            let has_waited = self.held.len()
                >= if self.is_soft {
                    2 * self.n
                } else {
                    PATIENCE.max(self.n)
                };
            if is_word() || has_waited || text.len() > LONGEST && !self.held.is_empty() {
                self.is_column = Some(false);
                self.held.push((number, text.into()));
                return std::mem::take(&mut self.held);
            }
            if value.is_none() && self.held.is_empty() {
                return vec![(number, text.into())];
            }
            self.is_soft |= value.as_ref().is_some_and(|value| value.starts_with('-'));
        }
        // A line that is no value is refused with its word, which need not keep all of it.
        self.held
            .push((number, text.chars().take(LONGEST).collect()));
        if self.held.len() < self.n || self.is_column.is_none() && !self.seems_one() {
            return Vec::new();
        }
        self.is_column = Some(true);
        let word = |rows: &[Line]| {
            let texts = rows
                .iter()
                .map(|(_, text)| self::value(text).unwrap_or_else(|| text.clone()));
            (rows[0].0, texts.collect::<Vec<_>>().join("; "))
        };
        let words: Vec<Line> = self.held.chunks_exact(self.n).map(word).collect();
        self.held.drain(..self.n * words.len());
        words
    }

    fn seems_one(&self) -> bool {
        let values = || self.held.iter().filter_map(|(_, text)| value(text)).count();
        self.is_soft && 2 * values() > self.held.len().max(2)
    }

    /// The lines that are left at the end of the input, or else where a column's last word starts, and what is wrong.
    pub fn finish(self) -> Result<Vec<Line>, Line> {
        if self.held.is_empty() || self.is_column.is_none() && !self.seems_one() {
            return Ok(self.held);
        }
        let message = format!(
            "a codeword has {} bits, and the column ends inside one, after {}\nhelp: write one for each bit, with 0 for an erasure",
            self.n,
            count(self.held.len(), "soft value")
        );
        Err((self.held[0].0, message))
    }
}
