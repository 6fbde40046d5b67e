//! The words and marks of a line of Rust or C.

/// The tokens of `line`, without comments and literal text. `in_comment` carries a C comment over.
pub fn tokens<'a>(line: &'a str, in_comment: &mut bool) -> Vec<&'a str> {
    let (bytes, mut at, mut tokens) = (line.as_bytes(), 0, Vec::new());
    while at < bytes.len() {
        let start = at;
        at += 1;
        match (&bytes[start..], *in_comment) {
            ([b'*', b'/', ..], true) | ([b'/', b'*', ..], false) => {
                (*in_comment, at) = (!*in_comment, at + 1)
            }
            (_, true) | ([b' ' | b'\t' | b'\r' | b'\n' | 128.., ..], _) => {}
            ([b'/', b'/', ..], _) => break,
            ([b'"', ..], _) => {
                while at < bytes.len() && bytes[at] != b'"' {
                    at += 1 + usize::from(bytes[at] == b'\\');
                }
                at += 1;
            }
            ([b':', b':', ..] | [b'.', b'.', ..], _) => {
                at += 1;
                tokens.push(&line[start..at]);
            }
            _ => {
                while at < bytes.len() && in_word(bytes[start]) && in_word(bytes[at]) {
                    at += 1;
                }
                tokens.push(&line[start..at]);
            }
        }
    }
    tokens
}

fn in_word(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_'
}

pub fn is_name(token: &str) -> bool {
    matches!(token.as_bytes(), [b'a'..=b'z' | b'A'..=b'Z' | b'_', ..])
}

/// How many more brackets the tokens open than they close.
pub fn nesting(tokens: &[&str]) -> isize {
    let step = |token: &&str| match token.as_bytes() {
        b"(" | b"[" | b"{" => 1,
        b")" | b"]" | b"}" => -1,
        _ => 0,
    };
    tokens.iter().map(step).sum()
}

/// A line of source, and its tokens.
pub struct Line<'a> {
    pub text: &'a str,
    pub tokens: Vec<&'a str>,
}

pub fn lines(source: &str) -> Vec<Line<'_>> {
    let mut in_comment = false;
    let line = |text| Line {
        text,
        tokens: tokens(text, &mut in_comment),
    };
    source.split_inclusive('\n').map(line).collect()
}
