//! Cuts a template into text and tags.

/// What stands between `{{` and `}}`, `{%` and `%}`, or `{#` and `#}`.
pub enum Tag<'a> {
    Print(&'a str),
    /// Its first word, and the rest.
    Statement(&'a str, &'a str),
    Comment,
}

/// Takes the text before the next tag off `rest`, and that tag unless the template ends first.
pub fn take<'a>(rest: &mut &'a str) -> (&'a str, Option<Tag<'a>>) {
    let close = |at: usize| match rest.as_bytes().get(at + 1)? {
        b'{' => Some((at, "}}")),
        b'%' => Some((at, "%}")),
        b'#' => Some((at, "#}")),
        _ => None,
    };
    let opened = rest.match_indices('{').find_map(|(at, _)| close(at));
    let parts = opened
        .and_then(|(at, close)| Some((&rest[..at], close, rest[at + 2..].split_once(close)?)));
    let Some((text, close, (inside, after))) = parts else {
        return (std::mem::take(rest), None);
    };
    // A dash at either end trims the text beside the tag.
    let text = if inside.starts_with('-') {
        text.trim_end()
    } else {
        text
    };
    *rest = if inside.ends_with('-') {
        after.trim_start()
    } else {
        after
    };
    let inside = inside.trim_matches('-').trim();
    let (word, argument) = inside
        .split_once(char::is_whitespace)
        .unwrap_or((inside, ""));
    let tag = match close {
        "}}" => Tag::Print(inside),
        "%}" => Tag::Statement(word, argument),
        _ => Tag::Comment,
    };
    (text, Some(tag))
}
