//! The steps of a division whose register is in the 32-bit variables r0, r1 and so on.

use crate::plan::expression::{Array, Expression};
use crate::plan::linear::{ANY_BITS, Row};
use crate::plan::table::Bits;
use crate::plan::value::records;

records!(
    /// Looks up some rows of the feedback, and changes each word of the register.
    pub struct Step {
        /// How many bits leave the register.
        pub bits: usize,
        pub rows: Vec<NamedRow>,
        /// What each word becomes, or with `adds` what is added to it.
        pub words: Vec<Expression>,
        pub adds: bool,
        /// Whether a compiler would run out of registers if it loaded all the rows first.
        pub crowded: bool,
    }

    pub struct NamedRow {
        pub name: String,
        /// Its first entry is `offset` after this one.
        pub start: Expression,
        pub offset: usize,
    }
);

#[derive(Clone, Copy)]
pub struct Register {
    pub limbs: usize,
    /// The entries of the feedback from one value of a piece to the next, and the bits in one.
    pub pitch: usize,
    pub entry_bits: usize,
    /// Whether a step moves whole words.
    pub strided: bool,
    pub offsets_entries: bool,
}

impl Register {
    /// Shifts `bits` out of `out`, which is r0 with the data added, and adds a row for each `piece` of them.
    pub fn step(self, bits: usize, rows: &[Row], piece: usize) -> Step {
        let out = Expression::variable("out", 32);
        let next = |j: usize| (j + 1 < self.limbs).then(|| word(j + 1));
        let shifted = |j: usize| match (self.strided, bits) {
            (true, _) => [next(j).or(Some(out.clone() >> bits)), None],
            (_, 32) => [next(j), None],
            _ => {
                let own = if j == 0 { out.clone() } else { word(j) };
                [Some(own >> bits), next(j).map(|next| next << (32 - bits))]
            }
        };
        let offset = |row: &Row| if self.offsets_entries { row.base } else { 0 };
        let sum = |j: usize| {
            let entries = rows
                .iter()
                .enumerate()
                .map(|(i, row)| self.entry(i, offset(row) + j));
            Expression::xor(shifted(j).into_iter().flatten().chain(entries))
        };
        let name = |(i, row): (usize, &Row)| {
            let rest = Row {
                base: row.base - offset(row),
                ..row.clone()
            };
            named(i, rest.start(&out, ANY_BITS, self.pitch), offset(row))
        };
        Step {
            bits,
            rows: rows.iter().enumerate().map(name).collect(),
            words: (0..self.limbs).map(sum).collect(),
            adds: false,
            crowded: piece < bits || self.limbs > 4,
        }
    }

    /// The row of each byte of r0 is added where it will stand, and with the last the register moves by a word.
    /// If a row `spills` past the register until then, one more variable takes that.
    pub(crate) fn by_bytes(self, spills: bool) -> Vec<Step> {
        let held = self.limbs + usize::from(spills);
        let step = |i: usize| {
            let (byte, up) = (
                Row {
                    from: 8 * i,
                    mask: Bits(0xff),
                    base: 0,
                },
                8 * i + 8,
            );
            let addend = |j: usize| {
                let low = j
                    .checked_sub(1)
                    .map(|below| self.entry(i, below) >> (32 - up));
                Expression::xor(
                    low.into_iter()
                        .chain((j < self.limbs).then(|| self.entry(i, j) << up)),
                )
            };
            let moved = |j: usize| {
                Expression::xor(
                    (j + 1 < held)
                        .then(|| word(j + 1))
                        .into_iter()
                        .chain([self.entry(i, j)]),
                )
            };
            Step {
                bits: 8,
                rows: vec![named(i, byte.start(&word(0), 32, self.limbs), 0)],
                words: if i < 3 {
                    (0..held).map(addend).collect()
                } else {
                    (0..self.limbs).map(moved).collect()
                },
                adds: i < 3,
                crowded: false,
            }
        };
        (0..4).map(step).collect()
    }

    /// Word `j` of row `i`.
    fn entry(self, i: usize, j: usize) -> Expression {
        Expression::entry(Array::Local(format!("row{i}")), j.into(), self.entry_bits).widened(32)
    }
}

fn word(j: usize) -> Expression {
    Expression::variable(format!("r{j}"), 32)
}

fn named(i: usize, start: Expression, offset: usize) -> NamedRow {
    NamedRow {
        name: format!("row{i}"),
        start,
        offset,
    }
}
