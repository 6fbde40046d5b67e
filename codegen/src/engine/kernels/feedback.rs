//! The remainder of wide symbols, with each step's feedback added two steps late.

use polycode_runtime::vector::{self, Feedback};

use super::{Table, with_size};

pub struct Delay {
    rows: Table<u64>,
    piece: usize,
}

impl Delay {
    /// `rows` are for the two halves of each symbol, of `piece` bits, and have the feedback as it stands two steps later.
    pub fn new(rows: &[u64], piece: usize) -> Self {
        Self {
            rows: Table::new(rows),
            piece,
        }
    }

    /// As the runtime's `delayed`, for a register of 4 or 8 limbs.
    #[inline(always)]
    pub fn clock<const L: usize>(
        &self,
        register: &mut [u64; L],
        steps: &[[u16; 4]],
    ) -> Option<[u64; 2]> {
        with_size!(self.piece, [5, 6, 7; 8], |PIECE| {
            let tables = || Feedback {
                rows: &self.rows.get()[..(8 * L) << PIECE],
                parts: 2,
                piece: PIECE,
            };
            vector::delayed::<L>(tables, register, steps)
        })
    }
}
