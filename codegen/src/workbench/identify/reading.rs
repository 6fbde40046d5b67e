//! The orders in which a dump may hold the bits of a word.

use crate::algebra::Poly;

/// How the bits of a sample are arranged.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Reading {
    /// Highest power first.
    AsWritten,
    /// Lowest power first.
    Reversed,
    /// Highest power first, starting at the least significant bit of each byte.
    LsbFirst,
    /// An integer with its least significant byte first.
    LittleEndian,
}

impl Reading {
    /// The readings that differ for samples of this width, plainest first.
    pub fn all(width: usize) -> &'static [Self] {
        let all = &[
            Self::AsWritten,
            Self::Reversed,
            Self::LsbFirst,
            Self::LittleEndian,
        ];
        if width > 8 && width.is_multiple_of(8) {
            all
        } else {
            &all[..2]
        }
    }

    /// The polynomial that a sample of `width` bits stands for.
    pub fn apply(self, sample: &Poly, width: usize) -> Poly {
        let mirror_bytes = |word: &Poly| {
            Poly::from_limbs(
                word.limbs()
                    .iter()
                    .map(|limb| limb.reverse_bits().swap_bytes())
                    .collect(),
            )
        };
        match self {
            Self::AsWritten => sample.clone(),
            Self::Reversed => sample.reverse_within(width),
            Self::LsbFirst => mirror_bytes(sample),
            Self::LittleEndian => mirror_bytes(sample).reverse_within(width),
        }
    }

    /// Completes "the samples are written …".
    pub fn describe(self) -> &'static str {
        match self {
            Self::AsWritten => "highest power first",
            Self::Reversed => "lowest power first",
            Self::LsbFirst => "least significant bit of each byte first",
            Self::LittleEndian => "last byte first",
        }
    }
}
