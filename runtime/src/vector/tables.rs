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

/// The values of a polynomial over a field of bytes.
pub struct Search {
    /// Multiplication by each element.
    pub multipliers: Maps,
    /// For each degree i, a row of β^(i · power).
    pub powers: &'static [u8],
    /// The length of such a row: a multiple of 64.
    pub row: usize,
}

/// The sieve for the roots of a locator over a wider field.
pub struct Sieve {
    /// The least degree for which it beats the scalar methods: below level 3, and at level 3.
    pub from_degree: [usize; 2],
    /// The number of planes, up to 12.
    pub planes: usize,
    /// Bit j is the trace of α^j.
    pub traces: u16,
    /// The vectors of 32 or 64 bytes, up to 6, that are sifted at once, with a bit for each power.
    pub vectors: usize,
    /// The logarithm of β over the order, in 64 bits, rounded down.
    pub step: u64,
    /// A [`Cycle`] for each odd degree.
    pub cycles: &'static [u32],
    /// A span of zeros, and then their rows of bits.
    pub sequences: &'static [u8],
    /// The powers of α, up to its order.
    pub exp: &'static [u16],
    /// The logarithm of each element.
    pub log: &'static [u16],
}

/// Where the traces of α^l · β^(i · power) stand, for one degree i: the first row's bit, the bits
/// from row to row, the number of rows, a factor and the period. With
/// l · factor = phase · rows + row modulo the order, they start `phase` bits into that row.
pub type Cycle = [u32; 5];

/// Reed–Solomon parity and syndromes as matrix products, up to m = 8. Rows are padded to a
/// multiple of 16 bytes, and a table ends in 64 spare ones.
pub struct Products {
    /// Whether the parity beats division by tables only with GFNI.
    pub needs_gfni: bool,
    /// Multiplication by each element.
    pub multipliers: Maps,
    /// The inverse of each element.
    pub inverses: &'static [u8],
    /// The parity of a 1 at each position of the longest data.
    pub parity: &'static [u8],
    /// The syndromes of a 1 at each position of a remainder.
    pub syndromes: &'static [u8],
    /// For m = 8, `parity` in the field of `gf2p8mul`: for each 16 parity symbols and each 4 data
    /// positions, a vector whose every 32 bits are one parity symbol's 4 weights.
    pub dot: &'static [u8],
    /// The bit matrices from symbols as sent into that field, and back.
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

/// Names a [`Sieve`] at compile time.
pub trait Sieves {
    /// The constants.
    const SIEVE: Sieve;
}

/// Names a code in product form at compile time.
pub trait Convolves {
    /// 16 bytes each, with G the generator shifted up to degree 64L: the lower limbs of G, those of
    /// x^(64L + 64) mod G, and x^(64L + 64) / G without its leading term.
    const TAPS: &'static [u8];
    /// Whether a byte is sent from its lowest bit.
    const LSB_FIRST: bool;
}

/// Names the delayed feedback of a division at compile time.
pub trait Feeds {
    /// A row for each value of each part of four symbols.
    const FEEDBACK: &'static [u64];
    /// The parts of a symbol.
    const PARTS: usize;
    /// The bits in a part.
    const PIECE: usize;
}

/// Names [`Products`] at compile time.
pub trait Multiplies {
    /// The constants.
    const PRODUCTS: Products;
}
