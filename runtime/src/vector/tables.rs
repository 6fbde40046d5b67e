//! The tables that the vector kernels read.
//!
//! A kernel is given a function that lends them. What that function gives as a constant, the kernel has as one:
//! all of it in generated code, and the sizes that matter where the tables are built at run time.

/// A table that starts on a cache line, so that no vector load straddles two.
#[repr(C, align(64))]
pub struct Aligned<T>(pub T);

/// A list of GF(2)-linear maps of a byte, in the form that each instruction set applies.
#[derive(Clone, Copy)]
pub struct Maps<'a> {
    /// 8 bytes a map: its bit matrix, as `gf2p8affine` takes it.
    pub matrices: &'a [u8],
    /// 32 bytes a map: the images of the low nibble, then those of the high nibble.
    pub nibbles: &'a [u8],
}

/// Carry-less folding modulo G, the generator shifted up to degree 64L.
pub struct Fold<'a> {
    /// For each 64-byte group of the longest block and each limb, a vector that holds that limb of
    /// the weights modulo G. Each 16 bytes are the weights of their two words, crossed.
    pub powers: &'a [u8],
    /// For each group and for the end, a register: the products of the two weights in each 16
    /// bytes from there on, summed modulo G.
    pub constants: &'a [u64],
    /// 16 bytes each: x^(64L + 64) / G without its leading term, then each limb of G.
    pub barrett: &'a [u8],
    /// Whether a byte is sent from its lowest bit.
    pub lsb_first: bool,
}

/// The values of a polynomial over a field of bytes.
pub struct Search<'a> {
    /// Multiplication by each element.
    pub multipliers: Maps<'a>,
    /// For each degree i, a row of β^(i · power).
    pub powers: &'a [u8],
    /// The length of such a row: a multiple of 64.
    pub row: usize,
}

/// The sieve for the roots of a locator over a wider field.
pub struct Sieve<'a> {
    /// The least degree for which it beats the scalar methods: below level 3, and at level 3.
    pub from_degree: [usize; 2],
    /// The number of planes, up to 12.
    pub planes: usize,
    /// Bit j is the trace of α^j.
    pub traces: u16,
    /// The vectors of 32 or 64 bytes, up to 6, that are sifted at once, with a bit for each power.
    pub vectors: usize,
    /// `u64::MAX` over the order, which is the turn of α.
    pub turn: u64,
    /// The logarithm of β over the order, in 64 bits, rounded down.
    pub step: u64,
    /// A [`Cycle`] for each odd degree.
    pub cycles: &'a [u32],
    /// A span of zeros, and then their rows of bits.
    pub sequences: &'a [u8],
    /// The powers of α, up to its order.
    pub exp: &'a [u16],
    /// The logarithm of each element.
    pub log: &'a [u16],
}

/// Where the traces of α^l · β^(i · power) stand, for one degree i: the first row's bit, the bits
/// from row to row, the number of rows, a factor and the period. With
/// l · factor = phase · rows + row modulo the order, they start `phase` bits into that row.
pub type Cycle = [u32; 5];

/// Reed–Solomon parity and syndromes as matrix products, up to m = 8. Rows are padded to a
/// multiple of 16 bytes, and a table ends in 64 spare ones.
pub struct Products<'a> {
    /// Whether the parity beats division by tables only with GFNI.
    pub needs_gfni: bool,
    /// Multiplication by each element.
    pub multipliers: Maps<'a>,
    /// The parity of a 1 at each position of the longest data.
    pub parity: &'a [u8],
    /// The syndromes of a 1 at each position of a remainder.
    pub syndromes: &'a [u8],
    /// For m = 8, `parity` in the field of `gf2p8mul`: for each 16 parity symbols and each 4 data
    /// positions, a vector whose every 32 bits are one parity symbol's 4 weights.
    pub dot: &'a [u8],
    /// The bit matrices from symbols as sent into that field, and back.
    pub isomorphism: &'a [u8],
    /// Each field element as it is sent; empty if that is the element itself.
    pub to_wire: &'a [u8],
    /// The reverse of `to_wire`.
    pub from_wire: &'a [u8],
}

/// The messages of some words, and their counts of errors.
pub type Outputs<'a> = (&'a mut [u8], &'a mut [u8]);

/// A decoder of words that is one look-up.
pub struct Planes<'a, Entry> {
    /// For the two bytes of a syndrome and then each of a message: the bytes of a word that it depends on, as bits.
    pub reads: &'a [u16],
    /// For each of those and each byte of a word, what its low nibble adds and then its high one.
    pub rows: &'a [u8],
    /// By syndrome, the errors in the message. The top nibble is their number in the word, or 15 for too many.
    pub entries: &'a [Entry],
    /// Whether any syndrome has too many.
    pub can_fail: bool,
}

/// A code in product form.
pub struct Filter<'a> {
    /// 16 bytes each, with G the generator shifted up to degree 64L: the lower limbs of G, those of
    /// x^(64L + 64) mod G, and x^(64L + 64) / G without its leading term.
    pub taps: &'a [u8],
    /// Whether a byte is sent from its lowest bit.
    pub lsb_first: bool,
}

/// The delayed feedback of a division.
pub struct Feedback<'a> {
    /// A row for each value of each part of four symbols.
    pub rows: &'a [u64],
    /// The parts of a symbol.
    pub parts: usize,
    /// The bits in a part.
    pub piece: usize,
}

/// Berlekamp–Massey over a field of bytes.
pub struct KeyEquation<'a> {
    /// Multiplication by each element.
    pub multipliers: Maps<'a>,
    /// The inverse of each element.
    pub inverses: &'a [u8],
    /// P, the number of syndromes.
    pub checks: usize,
    /// W, the most terms in a locator.
    pub terms: usize,
    /// The lanes to work in: at least P + W, and at most 512.
    pub lanes: usize,
}

/// A code whose blocks are decoded in lanes.
#[derive(Clone, Copy)]
pub struct Locators<'a> {
    /// The field's polynomial.
    pub polynomial: u32,
    /// The number of syndromes, up to 254.
    pub checks: usize,
    /// 2 where every second one is the square of an earlier one, otherwise 1.
    pub spacing: usize,
    /// The most errors.
    pub t: usize,
    /// Whether errors have values.
    pub has_values: bool,
    /// The length of the longest word.
    pub len: usize,
    /// For m = 8, the bit matrices into the field of `gf2p8mul`, and back.
    pub isomorphism: &'a [u8],
    /// Above m = 8, each bit's element and its next 7 squares.
    pub squares: &'a [u16],
}

/// Reed–Solomon parity of a few bytes, at any count.
pub struct Chunks<'a> {
    /// Multiplication by each element.
    pub multipliers: Maps<'a>,
    /// For each count from 1, the parity of a 1 at each of 32 positions, in 32 bytes. 64 spare bytes follow.
    pub rows: &'a [u8],
}

/// A Reed–Solomon matrix of any size, over a field whose elements have `BYTES` bytes. Each entry is a weight for its
/// row, one for its column, and a term of one sequence. Index k stands for the power n − 1 − k.
pub struct Correlation<'a, const BYTES: usize> {
    /// For bytes, multiplication by each element. Above, four maps for each value of each nibble of an element:
    /// from the low byte and the high one to the low byte, and then to the high one.
    pub multipliers: Maps<'a>,
    /// The logarithm of each element. For bytes, that of zero leads to the zeros of `padded`.
    pub logs: &'a [u16],
    /// For bytes, the powers of α four times round, and then as many zeros.
    pub padded: &'a [u8],
    /// Above, the powers of α.
    pub powers: &'a [u16],
    /// Logarithms, in two rows of `n`. For parity, two rows of `most` follow.
    pub weights: &'a [u16],
    /// The low bytes of the sequence and 64 spare ones, and then the same of any high bytes.
    pub sequence: &'a [u8],
    /// The length of the longest word.
    pub n: usize,
    /// The most symbols of parity.
    pub most: usize,
}

/// The branches of a convolutional code. Its rows have a lane for each state, repeated up to 64.
pub struct Trellis<'a> {
    /// A row of the states' numbers. Then for each step of a round and each pair of outputs, their two bits on the
    /// branch from the same lane, and a row for the other branch.
    pub lanes: &'a [u8],
    /// The pairs of outputs.
    pub pairs: usize,
    /// The rounds after which the metrics lose their least. They have at most 64 values.
    pub interval: usize,
}
