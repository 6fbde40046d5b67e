//! The names of generated files, which also prefix symbols and name types.

use std::collections::HashMap;

use super::Error;
use crate::options::excerpt;
use crate::plan::Language;

const MAX_NAME: usize = 64;

/// A module cannot have these names.
const RUST_KEYWORDS: &str = "abstract as async await become box break const continue crate do dyn \
    else enum extern false final fn for gen if impl in let loop macro match mod move mut override \
    priv pub ref return self static struct super trait true try type typeof unsafe unsized use \
    virtual where while yield";

/// The types that a Rust file holds beside the code, in lower case.
const RUST_TYPES: &str = "error decoded self";

/// A header of one of these names would hide the one that the generated C includes.
const C_HEADERS: &str = "stdbool stddef stdint limits immintrin intrin cpuid arm_neon features";

/// The names taken so far.
pub struct Names {
    language: Language,
    /// By their lower case, since neither C's macros nor many file systems keep case apart.
    taken: HashMap<String, String>,
}

impl Names {
    pub fn new(language: Language) -> Self {
        Self {
            language,
            taken: HashMap::new(),
        }
    }

    /// Takes `name`, if it is safe as an identifier, in a comment and as the name of a file.
    pub fn claim(&mut self, name: &str) -> Result<(), Error> {
        check_spelling(name)?;
        let lower = name.to_ascii_lowercase();
        let among = |list: &str, word: &str| list.split(' ').any(|entry| entry == word);
        let clash = match self.language {
            Language::Rust if among(RUST_KEYWORDS, name) => Some("is a Rust keyword"),
            Language::Rust if among(RUST_TYPES, &lower) => {
                Some("would clash with a type in the generated file")
            }
            Language::C if among(C_HEADERS, &lower) => {
                Some("would hide a header of the C compiler")
            }
            _ => None,
        };
        if let Some(clash) = clash {
            let help = format!("choose another, such as `{lower}_code`");
            return Err(Error::new(format!("the name `{name}` {clash}"), help));
        }
        match self.taken.insert(lower, name.to_owned()) {
            Some(other) => Err(Error::new(
                format!("the name `{name}` is already taken by `{other}`"),
                "give each code and field a name of its own, differing in more than case",
            )),
            None => Ok(()),
        }
    }
}

/// C++ reserves names with two underscores in a row, which one at the end would also lead to.
fn check_spelling(name: &str) -> Result<(), Error> {
    if name.len() > MAX_NAME {
        let message = format!(
            "the name `{}` is past the limit of {MAX_NAME} characters",
            excerpt(name)
        );
        return Err(Error::new(message, "shorten it"));
    }
    let words = name.split(|c: char| !c.is_ascii_alphanumeric());
    let mut tidy = words
        .filter(|word| !word.is_empty())
        .collect::<Vec<_>>()
        .join("_");
    if !tidy.starts_with(|c: char| c.is_ascii_alphabetic()) {
        tidy = format!("my_code_{tidy}").trim_end_matches('_').to_owned();
    }
    if tidy == name {
        return Ok(());
    }
    Err(Error::new(
        format!("the name `{}` is not a plain identifier", excerpt(name)),
        format!(
            "start with a letter, and go on with letters, digits and single underscores between them, as in `{tidy}`"
        ),
    ))
}
