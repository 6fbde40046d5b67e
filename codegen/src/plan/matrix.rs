//! Frames by matrix: those of matrix codes, and of any code that a small table decodes.

use super::Planner;
use super::outcomes::Outcomes;
use super::table::{LinearMap, Table, TableName, as_sent, by_stored_bit, to_bytes};
use super::words::{is_systematic, message_images};
use crate::algebra::Poly;
use crate::analysis::Codec;
use crate::code::BinaryCode;

/// The most bytes that each of the tables may take for speed.
const BUDGET: usize = 20 << 10;

#[derive(Debug)]
#[cfg_attr(feature = "generate", derive(serde::Serialize))]
pub struct Matrix {
    /// The bytes at the start of a frame that are those of the message.
    pub copied: usize,
    /// From a message to the rest of its frame.
    pub codeword: LinearMap,
    pub check: LinearMap,
    /// None if the code is systematic.
    pub message: Option<LinearMap>,
    pub frame_mask: Option<TableName>,
    /// None if the code's locator finds the errors.
    pub table: Option<FrameTable>,
}

/// A decoder that is one look-up, by syndrome.
#[derive(Debug)]
#[cfg_attr(feature = "generate", derive(serde::Serialize))]
pub struct FrameTable {
    /// The error in the message, as limbs of its bytes.
    pub fixes: TableName,
    /// The errors in the frame, or 255.
    pub counts: TableName,
}

impl Planner {
    /// Whether a table by syndrome is small enough to decode this code's frames.
    pub(super) fn tabulates_frames(&self, code: &BinaryCode) -> bool {
        let r = code.n - code.k;
        self.fast() && r < 16 && (8 * code.k.div_ceil(64) + 1) << r <= BUDGET
    }

    pub(super) fn matrix(&mut self, codec: &Codec, code: &BinaryCode) -> Matrix {
        let (n, k, order) = (code.n, code.k, code.bit_order);
        let (columns, messages) = (code.columns(), message_images(code));
        let systematic = is_systematic(&messages, n - k);
        let copied = if systematic { k / 8 } else { 0 };
        let rows: Vec<Poly> = code
            .rows()
            .iter()
            .map(|row| &as_sent(row, n, order) >> (8 * copied))
            .collect();
        let messages: Vec<Poly> = messages
            .iter()
            .map(|message| as_sent(message, k, order))
            .collect();
        let table = self.tabulates_frames(code).then(|| {
            let Outcomes { fixes, counts } = Outcomes::new(codec, &columns, &messages);
            let fixes = fixes
                .iter()
                .flat_map(|fix| to_bytes(fix, 8 * k.div_ceil(64)))
                .collect();
            FrameTable {
                fixes: self.tables.add(Table::new(
                    "frame_fixes",
                    "The error in the message's bytes, by syndrome.",
                    8,
                    fixes,
                )),
                counts: self.tables.add(Table::new(
                    "frame_counts",
                    "The errors in the word, or 255, by syndrome.",
                    1,
                    counts,
                )),
            }
        });
        let budget = self.budget(BUDGET, 0);
        let mut map = |name, meaning, images: &[Poly], bits| {
            self.tables
                .linear_map(name, meaning, &by_stored_bit(images, order), bits, budget)
        };
        Matrix {
            copied,
            codeword: map(
                "codeword_map",
                "What each piece of a message adds to its frame.",
                &rows,
                n.next_multiple_of(8) - 8 * copied,
            ),
            check: map(
                "check_map",
                "The syndrome of each piece of a frame.",
                &columns,
                n - k,
            ),
            message: (!systematic).then(|| {
                map(
                    "message_map",
                    "The message of each piece of a frame.",
                    &messages,
                    k.next_multiple_of(8),
                )
            }),
            frame_mask: self.mask("frame_mask", &code.mask, n, order),
            table,
        }
    }
}
