//! Just enough TOML to list a manifest's keys. Cargo has already checked the file, and a full
//! parser would add to the build time of every crate that uses the macro.

use std::iter::Peekable;

/// A value that is not in an array, with the keys that lead to it.
pub struct Entry {
    /// The table's header, then the key; never empty.
    pub path: Vec<String>,
    /// The value without its quotes. Escapes are left as they are.
    pub value: String,
}

#[derive(PartialEq)]
enum Token<'a> {
    Word(&'a str),
    Mark(char),
}

/// Lists the values of a manifest.
pub fn entries(text: &str) -> Vec<Entry> {
    let mut rest = text;
    let mut tokens = std::iter::from_fn(|| token(&mut rest)).peekable();
    let mut entries = Vec::new();
    // The path of the current table, then those of the inline tables that are open in it.
    let mut tables = vec![Vec::new()];
    while let Some(token) = tokens.next() {
        match token {
            Token::Mark('[') => tables = vec![dotted(Vec::new(), &mut tokens)],
            Token::Mark('}') if tables.len() > 1 => drop(tables.pop()),
            Token::Mark(_) => {}
            Token::Word(first) => {
                let mut path = tables.last().cloned().unwrap_or_default();
                path.push(first.to_owned());
                let path = dotted(path, &mut tokens);
                tokens.next_if_eq(&Token::Mark('='));
                match tokens.next() {
                    Some(Token::Word(value)) => entries.push(Entry {
                        path,
                        value: value.to_owned(),
                    }),
                    Some(Token::Mark('{')) => tables.push(path),
                    Some(Token::Mark('[')) => skip_array(&mut tokens),
                    _ => {}
                }
            }
        }
    }
    entries
}

/// Appends the parts of a dotted key to `path`.
fn dotted<'a>(
    mut path: Vec<String>,
    tokens: &mut Peekable<impl Iterator<Item = Token<'a>>>,
) -> Vec<String> {
    while let Some(Token::Word(part)) = tokens.next_if(|token| matches!(token, Token::Word(_))) {
        path.push(part.to_owned());
    }
    path
}

fn skip_array<'a>(tokens: &mut impl Iterator<Item = Token<'a>>) {
    let mut depth = 1;
    while depth > 0 {
        match tokens.next() {
            Some(Token::Mark('[')) => depth += 1,
            Some(Token::Mark(']')) | None => depth -= 1,
            _ => {}
        }
    }
}

/// Takes the next token from `rest`. Dots count as spaces; a line's end is a mark.
fn token<'a>(rest: &mut &'a str) -> Option<Token<'a>> {
    const SPACES: [char; 5] = [' ', '\t', '\r', '.', '\u{feff}'];
    const MARKS: [char; 7] = ['[', ']', '{', '}', '=', ',', '\n'];
    let mut text = rest.trim_start_matches(SPACES);
    if text.starts_with('#') {
        text = &text[text.find('\n')?..];
    }
    let first = text.chars().next()?;
    let quote = ["\"\"\"", "'''", "\"", "'"]
        .into_iter()
        .find(|quote| text.starts_with(quote));
    let (token, length) = if let Some(quote) = quote {
        let body = &text[quote.len()..];
        let end = string_end(body, quote)?;
        (Token::Word(&body[..end]), end + 2 * quote.len())
    } else if MARKS.contains(&first) {
        (Token::Mark(first), 1)
    } else {
        let ends = |c| SPACES.contains(&c) || MARKS.contains(&c) || c == '#';
        let end = text.find(ends).unwrap_or(text.len());
        (Token::Word(&text[..end]), end)
    };
    *rest = &text[length..];
    Some(token)
}

fn string_end(body: &str, quote: &str) -> Option<usize> {
    let mut chars = body.char_indices();
    loop {
        let (at, c) = chars.next()?;
        // A string of several lines may end in quotes of its own, just before the closing three.
        let closes = body[at..].starts_with(quote)
            && !(quote.len() == 3 && body[at + 1..].starts_with(quote));
        if closes {
            return Some(at);
        }
        if c == '\\' && quote.starts_with('"') {
            chars.next();
        }
    }
}
