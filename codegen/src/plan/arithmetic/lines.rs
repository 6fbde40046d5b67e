//! Check bits that are parities of rows and columns, as in the Hamming codes of NAND flash.
//!
//! Take each byte of the message for a row. In such a matrix, what a bit adds to the checks is one term for its
//! column plus one for each set bit of its row's number. So the checks follow from two small values: the XOR of
//! all the bytes, and the XOR of the numbers of the rows that hold an odd number of ones.

use crate::algebra::{Echelon, Poly, combine};
use crate::code::BinaryCode;
use crate::options::Calls;
use crate::plan::language::SHORT_BITS;
use crate::plan::outcomes::Images;
use crate::plan::planner::Planner;
use crate::plan::table::{Bits, Table, width_of};
use crate::plan::value::records;

records!(
    pub struct Lines {
        /// The 8 columns and the bits of a row's number.
        pub count: usize,
        /// Whether row 0 is the last byte, rather than the first.
        pub from_end: bool,
    }
);

/// What each column, and then each bit of a row's number, adds to the checks.
pub struct Terms {
    pub terms: Vec<Poly>,
    pub from_end: bool,
}

/// The terms of a long matrix code whose checks are parities of rows and columns.
pub fn line_terms(code: &BinaryCode) -> Option<Terms> {
    let images = (code.g().is_none() && code.n > SHORT_BITS).then(|| Images::new(code))?;
    has_plain_checks(code, &images).then(|| Terms::of(&images.check[code.n - code.k..]))?
}

/// Whether a frame is the message's bytes and then check bits that fit an integer.
pub fn has_plain_checks(code: &BinaryCode, images: &Images) -> bool {
    let r = code.n - code.k;
    images.systematic && code.k.is_multiple_of(8) && r <= 64 && code.mask.bit_len() <= r
}

impl Terms {
    /// `checks` has the check bits of each power of a message of whole bytes.
    pub fn of(checks: &[Poly]) -> Option<Self> {
        let rows = checks.len() / 8;
        let numbered = |from_end: bool| {
            let at = |row: usize| 8 * if from_end { row } else { rows - 1 - row };
            let bits = (0..rows.next_power_of_two().ilog2()).map(|bit| at(1 << bit));
            let mut terms = checks[at(0)..][..8].to_vec();
            terms.extend(bits.map(|power| &checks[power] + &checks[at(0)]));
            let fits = |row: usize| {
                let of_row = combine(&terms, &Poly::from_u64((row as u64) << 8));
                (0..8).all(|column| checks[at(row) + column] == &of_row + &terms[column])
            };
            (0..rows).all(fits).then_some(Self { terms, from_end })
        };
        numbered(true).or_else(|| numbered(false))
    }

    /// The bytes of the table of terms, and of the one that a decoder adds, for `r` check bits.
    pub fn table_bytes(&self, r: usize) -> [usize; 2] {
        [self.terms.len() * width_of(r), 2 * r]
    }
}

impl Planner {
    pub(in crate::plan) fn lines(
        &mut self,
        code: &BinaryCode,
        terms: &Terms,
        readers: Calls,
    ) -> Lines {
        let meaning = "What each of the 8 columns, and then each bit of a row's number, adds to the check bits.";
        let values = terms.terms.iter().map(|term| Bits::of(term).0);
        let width = width_of(code.n - code.k);
        self.add(
            readers,
            Table::of_values("line_checks", meaning, width, values),
        );
        Lines {
            count: terms.terms.len(),
            from_end: terms.from_end,
        }
    }

    /// The way back from a sum of the terms of a row's number to that number. Those terms are independent, or
    /// two rows would have the same checks and no error could be corrected.
    pub(in crate::plan) fn row_numbers(&mut self, terms: &Terms, r: usize) {
        let pair = |(bit, term)| &Poly::monomial(r + bit) + term;
        let pairs: Vec<Poly> = terms.terms[8..].iter().enumerate().map(pair).collect();
        let (reduced, mut numbers) = (Echelon::on_columns(&pairs, 0..r), vec![0; r]);
        for (row, &pivot) in reduced.rows.iter().zip(&reduced.pivots) {
            numbers[pivot] = Bits::of(&(row >> r)).0;
        }
        let meaning = "What each check bit adds to the number of the row that gives it.";
        self.add(
            Calls::ALL,
            Table::of_values("row_numbers", meaning, 2, numbers),
        );
    }
}
