//! Tables, and the linear maps that most of them are.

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

    /// The first `count` limbs of `bits`.
    pub(super) fn limbs(bits: &Poly, count: usize) -> Vec<Self> {
        (0..count)
            .map(|i| Self(bits.limbs().get(i).copied().unwrap_or(0).into()))
            .collect()
    }
}

#[cfg(feature = "generate")]
impl serde::Serialize for Bits {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(&format_args!("{:#x}u", self.0))
    }
}

/// Who reads a table.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// The portable path.
    Portable,
    /// A vector path.
    Vector,
    /// Only the user, so it takes no room unless they do.
    Exported,
}

/// A constant array of unsigned integers.
#[derive(Debug, PartialEq, Eq)]
pub struct Table {
    pub name: TableName,
    /// What the entries are, in a sentence.
    pub meaning: &'static str,
    pub role: Role,
    /// Whether it depends on the field alone, so that codes over one field can share it.
    pub of_field: bool,
    /// Bytes in an entry.
    pub width: usize,
    /// The entries, little-endian.
    pub bytes: Vec<u8>,
}

impl Table {
    pub(super) fn new(name: &str, meaning: &'static str, width: usize, bytes: Vec<u8>) -> Self {
        Self {
            name: name.into(),
            meaning,
            role: Role::Portable,
            of_field: false,
            width,
            bytes,
        }
    }

    pub(super) fn of_values<V: Into<u128>>(
        name: &str,
        meaning: &'static str,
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
        Self { role, ..self }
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
}

/// The tables of a plan.
#[derive(Default)]
pub(super) struct Tables(Vec<Table>);

impl Tables {
    /// Adds `table`, unless one with its entries and duty is there, and gives the name to use.
    pub fn add(&mut self, table: Table) -> TableName {
        let same = |other: &&Table| {
            (other.role, other.width, other.meaning) == (table.role, table.width, table.meaning)
                && other.bytes == table.bytes
        };
        if let Some(twin) = self.0.iter().find(same) {
            return twin.name.clone();
        }
        let name = table.name.clone();
        self.0.push(table);
        name
    }

    pub fn into_vec(self) -> Vec<Table> {
        self.0
    }

    /// Adds the map that takes bit i of its input bytes to `images[i]`, which has `bits` bits.
    /// It gets the widest look-ups that fit `budget`, or else the narrowest.
    pub fn linear_map(
        &mut self,
        name: &str,
        meaning: &'static str,
        images: &[Poly],
        bits: usize,
        budget: usize,
    ) -> LinearMap {
        let limbs = bits.div_ceil(64);
        let width = if limbs == 1 { width_of(bits) } else { 8 };
        let places = images.len().div_ceil(8);
        let fits = |piece: &usize| linear_map_bytes(places, *piece, limbs * width) <= budget;
        let piece = [8, 4].into_iter().find(fits).unwrap_or(2);
        let bytes = spans(images, piece, places, limbs * width);
        LinearMap {
            table: self.add(Table::new(name, meaning, width, bytes)),
            piece,
            limbs,
            bits: 8 * width,
        }
    }
}

/// A GF(2)-linear map of bytes, as a sum of table rows: one for each piece of each byte.
#[derive(Debug)]
#[cfg_attr(feature = "generate", derive(serde::Serialize))]
pub struct LinearMap {
    pub table: TableName,
    /// Bits a look-up.
    pub piece: usize,
    /// Entries in a row.
    pub limbs: usize,
    /// Bits in an entry.
    pub bits: usize,
}

/// The size of the table for `places` input bytes and rows of `row` bytes.
pub(super) fn linear_map_bytes(places: usize, piece: usize, row: usize) -> usize {
    ((places * 8 / piece) << piece) * row
}

/// The table of a linear map of `places` bytes. Missing images are zero.
pub(super) fn spans(images: &[Poly], piece: usize, places: usize, row: usize) -> Vec<u8> {
    let mut images = images.to_vec();
    images.resize(8 * places, Poly::zero());
    let mut table = Vec::new();
    for images in images.chunks(piece) {
        table.append(&mut span(images, row));
    }
    table
}

/// Every sum of `images`, in rows of `row` bytes: row i sums those whose bit is set in i.
pub(super) fn span(images: &[Poly], row: usize) -> Vec<u8> {
    let mut table = vec![0; row];
    for image in images {
        let image = to_bytes(image, row);
        let half = table.len();
        table.extend_from_within(..);
        let mut i = 0;
        while i < half {
            table[half + i] ^= image[i % row];
            i += 1;
        }
    }
    table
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
pub(super) fn stored_bit(position: usize, order: BitOrder) -> usize {
    match order {
        BitOrder::Msb => position ^ 7,
        BitOrder::Lsb => position,
    }
}

/// A word of `len` bits as it is sent, in little-endian bytes.
pub(super) fn as_sent(word: &Poly, len: usize, order: BitOrder) -> Poly {
    Poly::from_exponents(word.ones().map(|power| stored_bit(len - 1 - power, order)))
}

/// Reindexes the `images` of a word's powers by the bits of the bytes that it is sent in.
pub(super) fn by_stored_bit(images: &[Poly], order: BitOrder) -> Vec<Poly> {
    let mut stored = vec![Poly::zero(); images.len().next_multiple_of(8)];
    for (position, image) in images.iter().rev().enumerate() {
        stored[stored_bit(position, order)] = image.clone();
    }
    stored
}
