//! The names of the options.

use std::fmt;

use super::OptionError;
use super::suggest::{closest, letters};
use super::text::excerpt;

macro_rules! keys {
    ($($(#[$doc:meta])* $variant:ident = $name:literal,)*) => {
        /// The name of an option.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub enum Key {
            $($(#[$doc])* $variant,)*
        }

        impl Key {
            /// Every option.
            pub const ALL: &[Key] = &[$(Key::$variant),*];

            /// The name in an attribute or a manifest, such as `first_root`.
            pub fn name(self) -> &'static str {
                match self {
                    $(Key::$variant => $name,)*
                }
            }
        }
    };
}

keys! {
    /// The generator polynomial.
    G = "g",
    /// The length of a codeword.
    N = "n",
    /// The length of a message.
    K = "k",
    /// The construction that designs the generator.
    Family = "family",
    /// The degree of the field.
    M = "m",
    /// The polynomial of the field.
    Field = "field",
    /// The number of errors to correct.
    T = "t",
    /// The first of the consecutive roots.
    FirstRoot = "first_root",
    /// The distance between the roots' exponents.
    RootStep = "root_step",
    /// The primitive element.
    Alpha = "alpha",
    /// A generator matrix.
    Matrix = "matrix",
    /// A parity-check matrix.
    CheckMatrix = "check_matrix",
    /// The message bits that make each check bit.
    ParityMasks = "parity_masks",
    /// The coefficients of a Reed–Solomon generator.
    Generator = "generator",
    /// A standard's options, by name.
    Preset = "preset",
    /// Whether the message appears in the codeword.
    Systematic = "systematic",
    /// Whether an overall parity bit follows.
    Extended = "extended",
    /// The register before the first data bit.
    Init = "init",
    /// The mask over the codeword.
    Xor = "xor",
    /// The length of the burst to correct.
    Burst = "burst",
    /// The power that a bit string starts with.
    Order = "order",
    /// The bit of a byte that comes first.
    BitOrder = "bit_order",
    /// Whether bit 0 of an integer is the highest power.
    Reflect = "reflect",
    /// Whether symbols are in the CCSDS dual basis.
    DualBasis = "dual_basis",
    /// The blocks of a packet.
    Blocks = "blocks",
    /// Where their parts lie.
    Layout = "layout",
    /// The bits in which a packet stores a symbol.
    SymbolBits = "symbol_bits",
    /// The order of the data in a payload.
    Payload = "payload",
    /// Whether erased flash is reported as such.
    Blank = "blank",
    /// Whether to add a decoder of soft values.
    Soft = "soft",
    /// What the plan favours.
    Optimize = "optimize",
    /// Whether to leave out the vector code.
    Portable = "portable",
    /// Whether to add a test of the generated calls.
    SelfTest = "self_test",
    /// The calls to generate.
    Calls = "calls",
    /// The most bytes of tables.
    TableBudget = "table_budget",
    /// The most bytes of stack.
    StackBudget = "stack_budget",
}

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
    pub fn synonym_cure(name: &str, spelt: fn(Key) -> String) -> Option<String> {
        let same = |word: &str| letters(word) == letters(name);
        if PARITY.iter().any(|word| same(word)) {
            let [n, k, t] = [Key::N, Key::K, Key::T].map(spelt);
            return Some(format!(
                "give `{n}` and `{k}`, the lengths with and without the parity, or `{t}`, the errors to correct"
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

    /// The command-line flag, such as `--first-root`.
    pub fn flag(self) -> String {
        format!("--{}", self.name().replace('_', "-"))
    }

    /// Whether the option takes a list, which a flag writes with commas and no brackets.
    pub fn is_list(self) -> bool {
        use Key::{Blocks, Calls, CheckMatrix, Generator, Matrix, ParityMasks, SymbolBits};
        matches!(
            self,
            Matrix | CheckMatrix | ParityMasks | Generator | Blocks | SymbolBits | Calls
        )
    }

    /// Whether the option is true or false, and so may stand without a value.
    pub fn is_switch(self) -> bool {
        matches!(
            self,
            Key::Systematic
                | Key::Extended
                | Key::DualBasis
                | Key::Reflect
                | Key::Blank
                | Key::Soft
                | Key::Portable
                | Key::SelfTest
        )
    }
}

impl fmt::Display for Key {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}
