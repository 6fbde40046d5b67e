//! Maps that are linear over GF(2), as sums of table rows: one row for each piece of the input.

use super::expression::Expression;
use super::table::{Bits, Table, TableName, to_bytes, width_of};
use super::value::records;
use crate::algebra::Poly;

/// The look-up of one piece: its row starts at `base` plus `(input >> from) & mask` rows.
#[derive(Clone)]
pub struct Row {
    pub from: usize,
    pub mask: Bits,
    /// In entries.
    pub base: usize,
}

impl Row {
    /// The bit after its piece.
    pub fn end(&self) -> usize {
        self.from + self.mask.0.count_ones() as usize
    }

    /// Its piece of `input`, which is known to have no more than `bits` bits.
    pub fn piece(&self, input: &Expression, bits: usize) -> Expression {
        let moved = input.clone() >> self.from;
        if self.end() >= bits {
            moved
        } else {
            moved & self.mask
        }
    }

    /// The entry at which the row for that piece starts, where rows are `pitch` entries apart.
    pub fn start(&self, input: &Expression, bits: usize, pitch: usize) -> Expression {
        Expression::from(self.base) + Expression::from(pitch) * self.piece(input, bits).index()
    }
}

/// Says of an input that any of its bits may be set.
pub const ANY_BITS: usize = usize::MAX;

records!(
    /// A map of bytes.
    pub struct LinearMap {
        pub table: TableName,
        /// The same in capitals.
        pub upper: String,
        /// Bytes of input.
        pub places: usize,
        /// Bits a look-up, and the values that they take.
        pub piece: usize,
        pub values: usize,
        /// Entries in a row.
        pub limbs: usize,
        /// Bits in an entry.
        pub bits: usize,
        /// The entries for one `byte`, and where among them each of its rows starts.
        pub byte_entries: usize,
        pub rows: Vec<Expression>,
    }
);

/// The rows of a table under construction.
pub(super) struct Spans {
    pub bytes: Vec<u8>,
    /// Bytes in an entry, and in a row.
    width: usize,
    row: usize,
}

impl Spans {
    pub fn new(width: usize, limbs: usize) -> Self {
        Self {
            bytes: Vec::new(),
            width,
            row: width * limbs,
        }
    }

    /// Adds the rows for `images`, those of the input's bits from `from` up, `piece` bits at a time.
    pub fn add(&mut self, images: &[Poly], from: usize, piece: usize) -> Vec<Row> {
        let rows = |(i, images): (usize, &[Poly])| {
            let base = self.bytes.len() / self.width;
            self.bytes.append(&mut span(images, self.row));
            Row {
                from: from + i * piece,
                mask: Bits::ones(images.len()),
                base,
            }
        };
        images.chunks(piece).enumerate().map(rows).collect()
    }
}

impl LinearMap {
    /// The map that takes bit i of its input bytes to `images[i]`, which has `bits` bits. An image
    /// of more than `limb_bits` takes several entries.
    pub(super) fn new(
        name: &str,
        meaning: &str,
        images: &[Poly],
        [bits, limb_bits, piece]: [usize; 3],
    ) -> (Self, Table) {
        let limbs = bits.div_ceil(limb_bits);
        let width = width_of(bits.min(limb_bits));
        let places = images.len().div_ceil(8);
        let mut images = images.to_vec();
        images.resize(8 * places, Poly::zero());
        let mut spans = Spans::new(width, limbs);
        let (rows, byte) = (
            spans.add(&images, 0, piece),
            Expression::variable("byte", 8),
        );
        let map = Self {
            table: name.into(),
            upper: name.to_uppercase(),
            places,
            piece,
            values: 1 << piece,
            limbs,
            bits: 8 * width,
            byte_entries: map_bytes(1, piece, limbs),
            rows: rows[..8 / piece]
                .iter()
                .map(|row| row.start(&byte, 8, limbs))
                .collect(),
        };
        let meaning = format!("{meaning}, {piece} bits at a time.");
        (map, Table::new(name, meaning, width, spans.bytes))
    }
}

/// The size of the table for `places` input bytes and rows of `row` bytes.
pub(super) fn map_bytes(places: usize, piece: usize, row: usize) -> usize {
    ((places * 8 / piece) << piece) * row
}

/// The widest look-ups whose table fits `budget`, or else the narrowest.
pub(super) fn widest_piece(places: usize, row: usize, budget: usize) -> usize {
    let fits = |piece: &usize| map_bytes(places, *piece, row) <= budget;
    [8, 4].into_iter().find(fits).unwrap_or(2)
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
