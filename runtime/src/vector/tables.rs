//! The constants that the plan gives the vector kernels.

/// A table that starts on a cache line, so that no vector load straddles two.
#[repr(C, align(64))]
pub struct Aligned<T>(pub T);

/// A list of GF(2)-linear maps of a byte, in the form that each instruction set applies.
#[derive(Clone, Copy)]
pub struct Maps {
    /// 8 bytes a map: its bit matrix, as `gf2p8affine` takes it.
    pub matrices: &'static [u8],
    /// 32 bytes a map: the images of the low nibble, then those of the high nibble.
    pub nibbles: &'static [u8],
}

/// Carry-less folding modulo G, the generator shifted up to degree 64L.
pub struct Fold {
    /// For each 64-byte group of the longest block and each limb, a vector that holds that limb of
    /// the weights modulo G. Each 16 bytes are the weights of their two words, crossed.
    pub powers: &'static [u8],
    /// For each group and for the end, a register: the products of the two weights in each 16
    /// bytes from there on, summed modulo G.
    pub constants: &'static [u64],
    /// 16 bytes each: x^(64L + 64) / G without its leading term, then each limb of G.
    pub barrett: &'static [u8],
}

/// The search for a locator's roots.
pub struct Search {
    /// At levels 1 and 2, the least degree for which it beats the scalar methods.
    pub from_degree: [usize; 2],
    /// Up to m = 8: multiplication by each element. Above: for each degree i from 1 and each b up
    /// to 6, multiplication by β^(i · 2^b) as four maps: low byte to low, high to low, low to
    /// high, high to high.
    pub multipliers: Maps,
    /// Up to m = 8: for each degree i, a row of β^(i · power).
    pub powers: &'static [u8],
    /// The length of such a row: a multiple of 64.
    pub row: usize,
}

/// Reed–Solomon parity and syndromes as matrix products, up to m = 8. Rows are padded to a
/// multiple of 16 bytes, and a table ends in 64 spare ones.
pub struct Products {
    /// The least level at which the parity beats division by tables.
    pub parity_from: u8,
    /// Multiplication by each element.
    pub multipliers: Maps,
    /// The parity of a 1 at each position of the longest data.
    pub parity: &'static [u8],
    /// The syndromes of a 1 at each position of a remainder.
    pub syndromes: &'static [u8],
    /// For m = 8, `parity` in the field of `gf2p8mul`: for each 16 parity symbols and each 4 data
    /// positions, a vector whose every 32 bits are one parity symbol's 4 weights.
    pub dot: &'static [u8],
    /// The bit matrices into that field and back: two for symbols as sent, two for elements.
    pub isomorphism: &'static [u8],
    /// Each field element as it is sent; empty if that is the element itself.
    pub to_wire: &'static [u8],
    /// The reverse of `to_wire`.
    pub from_wire: &'static [u8],
}

/// The messages of some words, and their counts of errors.
pub type Outputs<'a> = (&'a mut [u8], &'a mut [u8]);

/// Names a [`Fold`] at compile time.
pub trait Folds<const L: usize> {
    /// The constants.
    const FOLD: Fold;
    /// Whether a byte is sent from its lowest bit.
    const LSB_FIRST: bool;
}

/// Names a [`Search`] at compile time.
pub trait Searches {
    /// The constants.
    const SEARCH: Search;
}

/// Names [`Products`] at compile time.
pub trait Multiplies {
    /// The constants.
    const PRODUCTS: Products;
}
