//! The tables of the portable division.

use super::Planner;
use super::table::{Table, TableName, linear_map_bytes, spans};
use crate::algebra::Poly;

/// The bytes of data from which delayed feedback repays its slower last steps.
const DELAY_FROM: usize = 128;

#[derive(Debug)]
#[cfg_attr(feature = "generate", derive(serde::Serialize))]
pub struct Divider {
    /// Bytes a step.
    pub stride: usize,
    /// Bits a look-up.
    pub piece: usize,
    pub feedback: TableName,
    /// The feedback as it stands two steps later, with twice the bits a look-up. Long data uses
    /// this, since three steps can then overlap.
    pub delayed: Option<TableName>,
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
                && (2 * stride <= shape.data || (stride, piece) == (shape.symbol, 4))
                && linear_map_bytes(stride, piece, row) <= budget
        };
        // A stride of a whole limb needs no shifts, which is worth twice the look-ups.
        let fast = [(8, 8), (8, 4), (4, 8), (2, 8), (1, 8)]
            .into_iter()
            .filter(|_| self.fast());
        let choice = fast.chain([(shape.symbol, 4)]).find(worthwhile);
        let (stride, piece) = choice.unwrap_or((shape.symbol, 2));
        let delays = stride == 8 && shape.data >= DELAY_FROM;
        let images = images(if delays { 24 } else { stride });
        let mut add = |name, meaning, images, piece| {
            self.tables.add(Table::new(
                name,
                meaning,
                8,
                spans(images, piece, stride, row),
            ))
        };
        let meaning = "The feedback of a step, as it stands two steps later.";
        let delayed = delays.then(|| add("delayed_feedback", meaning, &images[..64], piece));
        let piece = if delays { piece / 2 } else { piece };
        let meaning = "What each piece of the bytes that leave the register adds back to it.";
        let feedback = add(
            "feedback",
            meaning,
            &images[images.len() - 8 * stride..],
            piece,
        );
        Divider {
            stride,
            piece,
            feedback,
            delayed,
        }
    }
}

impl Divider {
    /// Bits a look-up in the table that takes most of the data.
    pub fn main_piece(&self) -> usize {
        if self.delayed.is_some() {
            2 * self.piece
        } else {
            self.piece
        }
    }
}
