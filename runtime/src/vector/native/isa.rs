//! What an instruction set offers the kernels.
//!
//! Kernels are `#[inline(always)]` and free of closures, so that all of one is compiled inside
//! the function that enables the set's features.

use super::super::tables::Maps;

/// A computation that can run on any instruction set.
pub trait Kernel {
    type Output;
    /// Whether it spends its time on maps of a byte, or on carry-less products.
    const MAPS: bool = false;
    const CARRYLESS: bool = false;

    fn run<I: Isa>(self, isa: I) -> Self::Output;
}

/// Vectors of bytes. A value of this type proves that the processor has them.
pub trait Isa: Copy {
    type Vector: Copy;
    /// A linear map of a byte, in registers.
    type Map: Copy;
    type Carryless: Carryless;

    /// Bytes in a vector: 16, 32 or 64.
    const LANES: usize;
    /// Bytes in a stored map.
    const MAP_LEN: usize;
    const HAS_GFNI: bool = false;

    fn carryless(self) -> Self::Carryless;
    /// The form of `maps` that this set applies.
    fn stored(maps: Maps<'_>) -> &[u8];

    fn splat(self, byte: u8) -> Self::Vector;
    fn load(self, bytes: &[u8]) -> Self::Vector;
    /// Each word of 64 bits shifted down by `bits` modulo 8.
    fn lowered(self, vector: Self::Vector, bits: u32) -> Self::Vector;
    fn save(self, vector: Self::Vector, bytes: &mut [u8]);
    fn xor(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn and(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn or(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// The sum of each lane, modulo 256.
    fn add(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// How far `a` is above `b`, or zero.
    fn excess(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// All ones in each lane that is the same in both.
    fn equal(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// `vector` in the lanes in which `bits` has this bit, otherwise zero.
    fn gate(self, bits: Self::Vector, bit: usize, vector: Self::Vector) -> Self::Vector;
    /// One bit for each lane that is zero.
    fn zeros(self, vector: Self::Vector) -> u64;
    /// The first 8 lanes, as a little-endian word.
    fn first_limb(self, vector: Self::Vector) -> u64;
    /// The lanes from number `BYTES` on, and then those of `next`.
    fn slide<const BYTES: i32>(self, vector: Self::Vector, next: Self::Vector) -> Self::Vector;
    fn load_map(self, bytes: &[u8]) -> Self::Map;
    fn apply(self, map: Self::Map, vector: Self::Vector) -> Self::Vector;

    /// Multiplication by `element`, from the `maps` of its whole field.
    #[inline(always)]
    fn map_at(self, maps: Maps, element: u8) -> Self::Map {
        let stored = Self::stored(maps);
        let index = usize::from(element) & (stored.len() / Self::MAP_LEN - 1);
        self.load_map(&stored[index * Self::MAP_LEN..])
    }

    /// The products in the field of `gf2p8mul`, which only a set that `HAS_GFNI` can give.
    #[inline(always)]
    fn wired_product(self, _: Self::Vector, _: Self::Vector) -> Self::Vector {
        self.splat(0)
    }

    /// `a` where `mask` is set, otherwise `b`.
    #[inline(always)]
    fn select(self, mask: Self::Vector, a: Self::Vector, b: Self::Vector) -> Self::Vector {
        self.xor(b, self.and(mask, self.xor(a, b)))
    }
}

/// Vectors of 128-bit polynomials. A value of this type proves that the processor has them.
pub trait Carryless: Copy {
    type Vector: Copy;
    /// The same operations on one polynomial.
    type Single: Carryless;

    /// Bytes in a vector: 16, 32 or 64.
    const BYTES: usize;

    fn single(self) -> Self::Single;
    fn zero(self) -> Self::Vector;
    /// Polynomials with this low half.
    fn limb(self, limb: u64) -> Self::Vector;
    /// Little-endian polynomials.
    fn load(self, bytes: &[u8]) -> Self::Vector;
    /// Polynomials as they are sent, highest power first.
    fn load_sent(self, bytes: &[u8], lsb_first: bool) -> Self::Vector;
    fn xor(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// Each polynomial's high half, moved down.
    fn high(self, vector: Self::Vector) -> Self::Vector;
    /// The products of the low halves.
    fn mul_low(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// The product of each polynomial's two halves.
    fn mul_halves(self, vector: Self::Vector) -> Self::Vector;
    /// The sum of the polynomials.
    fn sum(self, vector: Self::Vector) -> <Self::Single as Carryless>::Vector;
    /// The low half of the first polynomial.
    fn low_limb(self, vector: Self::Vector) -> u64;
}

/// Turns eight bytes as they are sent, read little-endian, into a polynomial, or back.
#[inline(always)]
pub fn orient(limb: u64, lsb_first: bool) -> u64 {
    if lsb_first {
        limb.reverse_bits()
    } else {
        limb.swap_bytes()
    }
}
