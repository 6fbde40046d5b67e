//! Tables, and the packing of bits into them.

use crate::algebra::Poly;
use crate::options::BitOrder;

/// The name of one of a plan's tables, in lower case.
pub type TableName = String;

/// An integer constant that is read as bits, and so printed in hexadecimal.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Bits(pub u128);

impl Bits {
    pub(super) fn of(bits: &Poly) -> Self {
        Self(bits.to_u128().expect("a word has at most 128 bits"))
    }

    /// The low `count` bits, set.
    pub(super) fn ones(count: usize) -> Self {
        Self::of(&Poly::all_ones(count))
    }
}

/// Who reads a table.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// The portable path.
    Portable,
    /// A vector path.
    Vector,
    /// Only the user, in Rust, so it takes no room unless they do.
    Exported,
}

/// A constant array of unsigned integers.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Table {
    pub name: TableName,
    /// What the entries are, in a sentence.
    pub meaning: String,
    pub role: Role,
    /// Whether it depends on the field alone, so that codes over one field can share it.
    pub of_field: bool,
    /// Whether it starts on a cache line, for the vectors that read it.
    pub aligned: bool,
    /// Bytes in an entry.
    pub width: usize,
    /// The entries, little-endian.
    pub bytes: Vec<u8>,
}

impl Table {
    pub(super) fn new(
        name: &str,
        meaning: impl Into<String>,
        width: usize,
        bytes: Vec<u8>,
    ) -> Self {
        Self {
            name: name.into(),
            meaning: meaning.into(),
            role: Role::Portable,
            of_field: false,
            aligned: false,
            width,
            bytes,
        }
    }

    pub(super) fn of_values<V: Into<u128>>(
        name: &str,
        meaning: impl Into<String>,
        width: usize,
        values: impl IntoIterator<Item = V>,
    ) -> Self {
        let mut bytes = Vec::new();
        for value in values {
            bytes.extend_from_slice(&value.into().to_le_bytes()[..width]);
        }
        Self::new(name, meaning, width, bytes)
    }

    pub(super) fn role(self, role: Role) -> Self {
        let aligned = role == Role::Vector;
        Self {
            role,
            aligned,
            ..self
        }
    }

    pub(super) fn of_field(self) -> Self {
        Self {
            of_field: true,
            ..self
        }
    }

    /// The number of entries.
    pub fn entries(&self) -> usize {
        self.bytes.len() / self.width
    }

    /// Whether the two hold the same, for the same readers.
    pub fn equals(&self, other: &Self) -> bool {
        (self.width, self.role, self.aligned) == (other.width, other.role, other.aligned)
            && self.bytes == other.bytes
    }

    /// The sum that a self-test checks.
    pub fn sum(&self) -> Bits {
        checksum(&self.bytes, self.width)
    }
}

/// Each entry of `width` bytes, or each 32-bit word of a wider one, is added to a scramble of the sum so far.
/// The scramble is one-to-one, so any one flipped bit changes the result, and several seldom cancel.
pub(super) fn checksum(bytes: &[u8], width: usize) -> Bits {
    let width = width.min(4);
    let (mut sum, mut entry, mut i) = (0_u32, 0, 0);
    while i < bytes.len() {
        entry ^= u32::from(bytes[i]) << (8 * (i % width));
        i += 1;
        if i % width == 0 {
            let scrambled = (sum ^ (sum >> 15)).wrapping_mul(0x2c1b_3c6d);
            (sum, entry) = (scrambled.wrapping_add(entry), 0);
        }
    }
    Bits(sum.into())
}

/// The bytes of the smallest unsigned integer that holds `bits` bits.
pub(super) fn width_of(bits: usize) -> usize {
    bits.div_ceil(8).next_power_of_two()
}

/// The low `len` bytes of `bits`, little-endian.
pub(super) fn to_bytes(bits: &Poly, len: usize) -> Vec<u8> {
    let mut bytes = Vec::with_capacity(len + 8);
    for limb in bits.limbs() {
        bytes.extend_from_slice(&limb.to_le_bytes());
    }
    bytes.resize(len, 0);
    bytes
}

/// Packs `values` of `bits` bits each, which divides 64, with the first lowest.
pub(super) fn pack(values: &[u16], bits: usize) -> Poly {
    let limb = |values: &[u16]| {
        values
            .iter()
            .rev()
            .fold(0, |limb, &v| limb << bits | u64::from(v))
    };
    Poly::from_limbs(values.chunks(64 / bits).map(limb).collect())
}

/// The bit of little-endian bytes that holds bit number `position` of a stream, and the reverse.
fn stored_bit(position: usize, order: BitOrder) -> usize {
    match order {
        BitOrder::Msb => position ^ 7,
        BitOrder::Lsb => position,
        BitOrder::LowNibble => position ^ 3,
    }
}

/// A word of `len` bits as it is sent, in little-endian bytes.
pub(crate) fn as_sent(word: &Poly, len: usize, order: BitOrder) -> Poly {
    Poly::from_exponents(word.ones().map(|power| stored_bit(len - 1 - power, order)))
}

/// The bits in use in the last byte of `len` bits as they are sent.
pub(super) fn last_byte(len: usize, order: BitOrder) -> Bits {
    let used = (len - 1) % 8 + 1;
    Bits::of(&as_sent(&Poly::all_ones(used), used, order))
}

/// Reindexes the `images` of a word's powers by the bits of the bytes that it is sent in.
pub(crate) fn by_stored_bit(images: &[Poly], order: BitOrder) -> Vec<Poly> {
    let mut stored = vec![Poly::zero(); images.len().next_multiple_of(8)];
    for (position, image) in images.iter().rev().enumerate() {
        stored[stored_bit(position, order)] = image.clone();
    }
    stored
}
