//! The output languages, and all that a plan needs to know of them.

use crate::options::Calls;

/// The longest word that any language has an integer for.
pub const WORD_BITS: usize = 128;
/// The longest that all have, and so the longest code that does everything on a word.
pub const SHORT_BITS: usize = 64;

/// The language of standalone files.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Language {
    /// `NAME.h` and `NAME.c`, in C99.
    C,
    /// `NAME.rs`, which needs no crate.
    Rust,
}

pub(super) struct Abilities {
    /// Bits in its widest integer.
    pub word_bits: usize,
    /// The calls that it does without.
    pub lacks: Calls,
    /// Whether a file can hold tables, and a second plan, that only some targets compile.
    pub has_guards: bool,
    /// Whether users get a code's tables of logarithms, in place of functions.
    pub exports_tables: bool,
    /// Whether it passes arrays by value, in place of writing through a pointer.
    pub copies_arrays: bool,
    /// Whether it counts bits in the target's own width, in place of 32 bits.
    pub counts_natively: bool,
    /// Whether a row's constant offset goes with each entry, where gcc folds it into the load, and not with the row.
    pub offsets_entries: bool,
}

impl Language {
    pub(super) fn abilities(self) -> Abilities {
        match self {
            Self::C => Abilities {
                word_bits: SHORT_BITS,
                // `repair` itself gives the outcomes.
                lacks: Calls::TRY_ENCODE | Calls::REPAIR_EACH,
                has_guards: true,
                exports_tables: false,
                copies_arrays: false,
                counts_natively: false,
                offsets_entries: true,
            },
            Self::Rust => Abilities {
                word_bits: WORD_BITS,
                lacks: Calls::NONE,
                has_guards: false,
                exports_tables: true,
                copies_arrays: true,
                counts_natively: true,
                offsets_entries: false,
            },
        }
    }
}
