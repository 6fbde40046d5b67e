//! The plain notation of the reports, such as `a^3 x^2 + 1`, in LaTeX.

const OPERATORS: [(&str, &str); 13] = [
    ("+", "+"),
    ("-", "-"),
    ("=", "="),
    ("/", "/"),
    ("<", "<"),
    (">", ">"),
    ("*", "\\cdot"),
    ("<=", "\\le"),
    (">=", "\\ge"),
    ("<--", "\\leftarrow"),
    ("->", "\\to"),
    ("mod", "\\bmod"),
    ("...", "\\dots"),
];

fn operator(word: &str) -> Option<&'static str> {
    OPERATORS
        .iter()
        .find(|(plain, _)| *plain == word)
        .map(|(_, sign)| *sign)
}

/// Whether a word, without the punctuation after it, can only be mathematics.
fn is_formula(word: &str) -> bool {
    let bare = word.trim_matches(['(', ')']);
    let is_number =
        |digits: &str| !digits.is_empty() && digits.chars().all(|c| c.is_ascii_digit() || c == '.');
    let is_plain = word
        .chars()
        .all(|c| c.is_ascii_alphanumeric() || "^()'/+-.".contains(c));
    let is_variable = bare.len() == 1
        && bare.chars().all(|c| c.is_ascii_alphabetic())
        && !matches!(word, "a" | "A");
    let is_indexed = bare
        .strip_prefix(['S', 'L', 'R', 'Y', 'r'])
        .is_some_and(is_number);
    let is_call = word.find('(').is_some_and(|at| at > 0);
    let is_scientific = bare
        .split_once('e')
        .is_some_and(|(digits, _)| digits.contains('.') && is_number(digits));
    operator(word).is_some()
        || is_plain
            && (bare.contains(['^', '+'])
                || is_number(bare)
                || is_variable
                || is_indexed
                || is_call
                || is_scientific)
}

/// One word of mathematics. α and β are written `a` and `b`.
fn formula(word: &str) -> String {
    if let Some(sign) = operator(word) {
        return sign.into();
    }
    if let Some((digits, exponent)) = word
        .split_once('e')
        .filter(|(digits, _)| digits.contains('.'))
    {
        return format!("{digits}\\cdot 10^{{{exponent}}}");
    }
    let (mut source, mut rest) = (String::new(), word);
    while let Some(first) = rest.chars().next() {
        let end = |from: usize, goes_on: fn(char) -> bool| {
            rest[from..]
                .find(|c| !goes_on(c))
                .map_or(rest.len(), |at| from + at)
        };
        let len = match first {
            '^' => end(1 + usize::from(rest[1..].starts_with('-')), |c| {
                c.is_ascii_alphanumeric() || c == '.'
            }),
            'a'..='z' | 'A'..='Z' => {
                end(end(0, |c| c.is_ascii_alphabetic()), |c| c.is_ascii_digit())
            }
            _ => first.len_utf8(),
        };
        let (piece, after) = rest.split_at(len);
        let name = piece.trim_end_matches(|c: char| c.is_ascii_digit());
        source += &match piece {
            "a" => "{\\alpha}".into(),
            "b" => "{\\beta}".into(),
            _ if first == '^' => format!("^{{{}}}", &piece[1..]),
            _ if name.len() > 1 => format!("\\mathrm{{{piece}}}"),
            _ if name.len() == 1 && len > 1 => format!("{name}_{{{}}}", &piece[1..]),
            _ => piece.into(),
        };
        rest = after;
    }
    source
        .replace("{\\alpha}^", "\\alpha^")
        .replace("{\\beta}^", "\\beta^")
}

fn escaped(word: &str) -> String {
    let escape = |c: char| match c {
        '&' | '%' | '$' | '#' | '_' | '{' | '}' => format!("\\{c}"),
        '\\' | '^' | '~' => format!("\\texttt{{\\symbol{{{}}}}}", u32::from(c)),
        '<' | '>' | '|' => format!("${c}$"),
        // After the end of a row, these would be taken for its options.
        '[' | '*' => format!("{{{c}}}"),
        '`' => String::new(),
        _ => c.into(),
    };
    word.chars()
        .map(escape)
        .collect::<String>()
        .replace("--", "-{}-")
}

/// An entry of a matrix, for mathematical mode.
pub fn entry(word: &str) -> String {
    match word {
        "" => String::new(),
        _ if word == "a" || is_formula(word) => formula(word),
        _ => format!("\\text{{{}}}", escaped(word)),
    }
}

/// Text, in which each run of mathematics is set as such.
pub fn prose(text: &str) -> String {
    let cut = |word: &'_ str| {
        let body = if word.starts_with("...") {
            &word[..3]
        } else {
            word.trim_end_matches([',', '.', ':', ';'])
        };
        (body.to_owned(), word[body.len()..].to_owned())
    };
    let words: Vec<(String, String)> = text.split_whitespace().map(cut).collect();
    let is_mathematics = |i: usize| {
        let ((word, stop), next) = (&words[i], words.get(i + 1).map(|(next, _)| next.as_str()));
        let follows_sign = i > 0 && operator(&words[i - 1].0).is_some();
        match word.as_str() {
            // It is the article only before a word of English, or a code's `(7, 4)`.
            "a" | "A" => {
                let is_english =
                    |next: &str| next.len() > 1 && !is_formula(next) || next.starts_with('(');
                follows_sign
                    || !stop.is_empty()
                    || !next.is_some_and(is_english)
                    || next.is_some_and(|it| ["times", "and", "is", "by"].contains(&it))
            }
            "*" => i > 0 || next.is_none(),
            _ => is_formula(word),
        }
    };
    let (mut source, mut is_open) = (String::new(), false);
    for (i, (word, stop)) in words.iter().enumerate() {
        let space = if i == 0 { "" } else { " " };
        if !is_mathematics(i) {
            source += &format!("{space}{}{stop}", escaped(word));
            continue;
        }
        source += &match is_open {
            false => format!("{space}$"),
            true if operator(word).or(operator(&words[i - 1].0)).is_some() => " ".into(),
            true if word.starts_with(['x', '(']) => "\\,".into(),
            // The items of a list, between which a line may break.
            true => "$ $".into(),
        };
        source += &formula(word);
        is_open = stop.is_empty() && i + 1 < words.len() && is_mathematics(i + 1);
        if !is_open {
            source += &format!("${stop}");
        }
    }
    source
}

#[cfg(test)]
mod tests {
    use super::prose;

    #[test]
    fn mathematics_is_told_from_english() {
        for (plain, latex) in [
            (
                "L(x) = a^13 x^2 + a x + 1",
                r"$L(x) = \alpha^{13}\,x^{2} + {\alpha}\,x + 1$",
            ),
            (
                "Each root is a^-p for a position x^p:",
                r"Each root is $\alpha^{-p}$ for a position $x^{p}$:",
            ),
            ("S3 = r(a^3)", r"$S_{3} = r(\alpha^{3})$"),
            (
                "GF(2^4), with a = 2",
                r"$\mathrm{GF}(2^{4})$, with ${\alpha} = 2$",
            ),
            ("a (7, 4) code", r"a $(7$, $4)$ code"),
            (
                "1.53e-5 of 0xb, 50% & first_root",
                r"$1.53\cdot 10^{-5}$ of 0xb, 50\% \& first\_root",
            ),
        ] {
            assert_eq!(prose(plain), latex);
        }
    }
}
