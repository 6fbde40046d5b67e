//! The shorthand that the templates are written in.
//!
//! In a C template `$word` is short for the name and `_word`, `$WORD` for the same in capitals,
//! and `$$word` for the name, the instruction-set level and `_word`. That holds within a tag's
//! strings too. A line that holds only a `{% … %}` tag or a comment leaves no line behind.

/// Spells it out, with the `prefixes` of C or without.
pub fn expand(text: &str, prefixes: bool) -> String {
    let mut expanded = String::new();
    for line in text.split_inclusive('\n') {
        let line = if prefixes { &prefixed(line) } else { line };
        let bare = line.trim();
        let alone = |open, close| {
            bare.starts_with(open) && bare.ends_with(close) && bare.matches(open).count() == 1
        };
        if alone("{%", "%}") || alone("{#", "#}") {
            // The line break moves inside the tag, so that errors keep their line numbers.
            let (tag, close) = bare.split_at(bare.len() - 2);
            expanded.extend([tag, "\n", close]);
        } else {
            expanded.push_str(line);
        }
    }
    expanded
}

fn prefixed(line: &str) -> String {
    let (mut text, mut rest) = (String::new(), line);
    while let Some((before, after)) = rest.split_once('$') {
        text += before;
        let last = |marks: [&str; 2]| marks.map(|mark| text.rfind(mark)).into_iter().max();
        let [open, close] = match last(["{{", "{%"]) > last(["}}", "%}"]) {
            true => ["\" ~ ", " ~ \""],
            false => ["{{ ", " }}"],
        };
        rest = after.strip_prefix('$').unwrap_or(after);
        let (name, level) = match rest.chars().next() {
            Some('a'..='z' | '{') => ("name", "v"),
            Some('A'..='Z') => ("NAME", "V"),
            _ => {
                text.push('$');
                continue;
            }
        };
        text.extend([open, name, close, "_"]);
        if rest.len() < after.len() {
            text.extend([level, open, "level", close, "_"]);
        }
    }
    text + rest
}
