//! From a name that a user gives to its option, or to what they may have meant.

use super::suggest::{closest, letters};
use super::text::excerpt;
use super::{Key, OptionError};

/// What other libraries and textbooks call an option.
const SYNONYMS: &[(&str, Key)] = &[
    ("poly", Key::G),
    ("polynomial", Key::G),
    ("length", Key::N),
    ("dimension", Key::K),
    ("errors", Key::T),
    ("prim_poly", Key::Field),
    ("gfpoly", Key::Field),
    ("symsize", Key::M),
    ("fcr", Key::FirstRoot),
    ("step", Key::RootStep),
    ("mask", Key::Xor),
    ("xorout", Key::Xor),
    ("seed", Key::Init),
    ("refin", Key::BitOrder),
    ("refout", Key::BitOrder),
    ("depth", Key::Blocks),
    ("interleave", Key::Layout),
    ("h", Key::CheckMatrix),
    ("parity_check_matrix", Key::CheckMatrix),
    ("generator_matrix", Key::Matrix),
    ("polys", Key::Taps),
    ("generators", Key::Taps),
    ("constraint_length", Key::Taps),
    ("puncpat", Key::Puncture),
    ("termination", Key::Tail),
];

/// What they call n − k, which is no option.
const PARITY: &[&str] = &[
    "parity",
    "parity_len",
    "parity_bits",
    "parity_bytes",
    "parity_symbols",
    "npar",
    "nsym",
    "nroots",
    "num_roots",
    "ecc",
    "ecc_len",
    "ecc_bytes",
    "ecc_symbols",
    "check_bits",
    "check_symbols",
    "redundancy",
    "r",
];

impl Key {
    /// What to give in place of `name`, if that is another library's word. Options are `spelt` so.
    pub(crate) fn synonym_cure(name: &str, spelt: fn(Key) -> String) -> Option<String> {
        let same = |word: &str| letters(word) == letters(name);
        if PARITY.iter().any(|word| same(word)) {
            let [n, k, t, most] = [Key::N, Key::K, Key::T, Key::MaxParity].map(spelt);
            return Some(format!(
                "give `{n}` and `{k}`, the lengths with and without the parity, or `{t}`, the errors to correct; with `{most}`, each call chooses its count"
            ));
        }
        let &(_, key) = SYNONYMS.iter().find(|(word, _)| same(word))?;
        Some(format!("did you mean `{}`?", spelt(key)))
    }

    /// The option called `name`, or an error that suggests one.
    pub fn named(name: &str) -> Result<Key, OptionError> {
        let spelt = name.replace('-', "_");
        if let Some(&key) = Key::ALL.iter().find(|key| key.name() == spelt) {
            return Ok(key);
        }
        let names = || Key::ALL.iter().map(|key| key.name());
        let cure = |word| Self::synonym_cure(word, |key| key.name().into());
        let synonyms = SYNONYMS.iter().map(|&(word, _)| word);
        let help = cure(name)
            .or_else(|| Some(format!("did you mean `{}`?", closest(name, names())?)))
            .or_else(|| cure(closest(name, synonyms.chain(PARITY.iter().copied()))?))
            .unwrap_or_else(|| {
                format!("the options are {}", names().collect::<Vec<_>>().join(", "))
            });
        Err(OptionError::new(
            None,
            format!("unknown option `{}`", excerpt(name)),
            help,
        ))
    }
}
