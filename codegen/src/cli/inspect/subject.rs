//! The code that `inspect` describes, and how its words are written.

use crate::algebra::Field;
use crate::analysis::Codec;
use crate::code::Code;
use crate::workbench::field_poly::alphabet;

use crate::cli::report::Entries;
use crate::cli::words::board::Board;
use crate::cli::words::notation::join;
use crate::cli::words::{Format, symbols};

pub struct Subject<'a> {
    pub codec: &'a Codec,
    pub code: &'a Code,
    pub board: Board,
    /// The field of the symbols.
    pub field: Field,
}

impl<'a> Subject<'a> {
    pub fn new(codec: &'a Codec, board: Board) -> Self {
        Self {
            codec,
            code: &codec.code,
            board,
            field: alphabet(&codec.code),
        }
    }

    pub fn entries(&self) -> Entries {
        match self.code {
            Code::Binary(_) => Entries::Bits,
            Code::ReedSolomon(_) => Entries::Symbols,
        }
    }

    /// The characters of one word.
    pub fn width(&self) -> usize {
        match self.code {
            Code::Binary(code) => code.n,
            Code::ReedSolomon(code) => code.n * symbols::digits(self.field.m()),
        }
    }

    pub fn symbol(&self, value: u16) -> String {
        match self.code {
            Code::Binary(_) => value.to_string(),
            Code::ReedSolomon(_) => self.board.element(&self.field, value),
        }
    }

    /// A row of a matrix.
    pub fn row(&self, symbols: &[u16]) -> String {
        let gap = if self.entries() == Entries::Bits {
            ""
        } else {
            " "
        };
        join(symbols.iter().map(|&value| self.symbol(value)), gap)
    }

    /// The elements of a Reed–Solomon word, among other words.
    pub fn word(&self, elements: &[u16]) -> String {
        match self.board.as_powers {
            true => self.row(elements),
            false => Format::Hex.write(elements, self.field.m()),
        }
    }
}
