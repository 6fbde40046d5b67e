//! The tables of the portable division.

use super::Planner;
use super::table::{Table, TableName, linear_map_bytes, spans};
use crate::algebra::Poly;

#[derive(Debug)]
#[cfg_attr(feature = "generate", derive(serde::Serialize))]
pub struct Divider {
    /// Bytes a step.
    pub stride: usize,
    /// Bits a look-up.
    pub piece: usize,
    pub feedback: TableName,
}

/// The shape of a division.
pub(super) struct Division {
    pub limbs: usize,
    /// Bytes in a symbol.
    pub symbol: usize,
    /// Bytes in the longest data.
    pub data: usize,
    /// The most bytes of tables that speed is worth.
    pub budget: usize,
}

impl Planner {
    /// `images(stride)` gives the register after a step of that many bytes, for each bit of them.
    pub(super) fn divider(
        &mut self,
        shape: &Division,
        images: impl FnOnce(usize) -> Vec<Poly>,
    ) -> Divider {
        let row = 8 * shape.limbs;
        let budget = self.budget(shape.budget, 512);
        // A table earns its room only if the data takes a few steps through it.
        let worthwhile = |&(stride, piece): &(usize, usize)| {
            stride >= shape.symbol
                && (piece < 8 || 2 * stride <= shape.data)
                && linear_map_bytes(stride, piece, row) <= budget
        };
        let choices = [(8, 8), (4, 8), (2, 8), (1, 8), (shape.symbol, 4)];
        let (stride, piece) = choices
            .into_iter()
            .find(worthwhile)
            .unwrap_or((shape.symbol, 2));
        let meaning = "What each piece of the bytes that leave the register adds back to it.";
        let table = Table::new(
            "feedback",
            meaning,
            8,
            spans(&images(stride), piece, stride, row),
        );
        Divider {
            stride,
            piece,
            feedback: self.tables.add(table),
        }
    }
}
