//! The tables of the portable division.

use crate::algebra::Poly;
use crate::options::Calls;
use crate::plan::linear::{Row, Spans, map_bytes};
use crate::plan::planner::Planner;
use crate::plan::table::{Table, width_of};
use crate::plan::value::records;

/// The bytes of data from which delayed feedback repays its slower last steps.
const DELAY_FROM: usize = 128;

records!(
    pub struct Divider {
        /// Bytes a step.
        pub stride: usize,
        /// Bits a look-up in the feedback.
        pub piece: usize,
        /// Whether a vector kernel takes the work where it can.
        pub vector: bool,
        /// In 64-bit words: the feedback's entries for one byte, and whether there is a second table
        /// with the feedback as it stands two steps later, and twice the bits a look-up.
        pub byte_entries: usize,
        pub delayed: bool,
        /// In 32-bit words: whether each word is a variable of its own, and the bits in an entry.
        pub unrolled: bool,
        pub entry_bits: usize,
        /// Whether symbol i is in word i modulo their number, so that a step moves whole words.
        pub strided: bool,
        /// The entries from one value of a piece to the next.
        pub pitch: usize,
        /// The step for one byte or symbol, and any for four bytes at once.
        pub single: Option<Step>,
        pub whole: Option<Step>,
        /// Whether the data is read a word at a time, and whether a row then reaches past the register.
        pub bulk: bool,
        pub spills: bool,
    }

    /// Shifts `bits` out of the register, and adds a row for each piece of them.
    #[derive(Clone)]
    pub struct Step {
        pub bits: usize,
        pub rows: Vec<Row>,
    }
);

/// What is to be divided.
#[derive(Clone, Copy)]
pub struct Dividend {
    /// Bytes in a remainder.
    pub bytes: usize,
    /// Bytes in a symbol, and the bits of it that are in use.
    pub symbol: usize,
    pub symbol_bits: usize,
    /// Bytes in the longest data.
    pub data: usize,
    /// Whether the remainder's symbols may lie in any order, since none is read as bits.
    pub of_symbols: bool,
}

/// How to divide.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Division {
    /// Bytes a step.
    pub stride: usize,
    /// Bits a look-up.
    pub piece: usize,
    /// Whether each 32-bit word of the register is a variable of its own.
    pub unrolled: bool,
    /// Whether the data is read a word at a time.
    pub bulk: bool,
}

impl Division {
    /// The widest steps on 64-bit words whose table fits `budget` bytes.
    pub fn for_speed(dividend: Dividend, budget: usize) -> Self {
        let Dividend { symbol, data, .. } = dividend;
        // A table earns its room only if the data takes a few steps through it.
        let worthwhile = |&(stride, piece): &(usize, usize)| {
            stride >= symbol
                && (2 * stride <= data || (stride, piece) == (symbol, 4))
                && map_bytes(stride, piece, dividend.bytes.next_multiple_of(8)) <= budget
        };
        // A stride of a whole word needs no shifts, which is worth twice the look-ups.
        let choices = [(8, 8), (8, 4), (4, 8), (2, 8), (1, 8), (symbol, 4)];
        let (stride, piece) = choices.into_iter().find(worthwhile).unwrap_or((symbol, 2));
        Self {
            stride,
            piece,
            ..Self::default()
        }
    }
}

impl Planner {
    /// `images(stride)` gives the register after a step of that many bytes, for each bit of them.
    pub(in crate::plan) fn divider(
        &mut self,
        readers: Calls,
        dividend: Dividend,
        division: Division,
        images: impl FnOnce(usize) -> Vec<Poly>,
    ) -> Divider {
        let Division { stride, piece, .. } = division;
        let mut divider = Divider {
            stride,
            piece,
            vector: false,
            byte_entries: 0,
            delayed: self.fast() && stride == 8 && dividend.data >= DELAY_FROM,
            unrolled: division.unrolled,
            entry_bits: 8 * width_of(dividend.bytes.min(4) * 8),
            strided: dividend.of_symbols && !self.fast(),
            pitch: 0,
            single: None,
            whole: None,
            bulk: division.bulk,
            spills: dividend.bytes % 4 != 1,
        };
        let images = images(if divider.delayed { 24 } else { stride });
        let (width, spans) = if self.fast() {
            (8, self.wide_steps(readers, dividend, &images, &mut divider))
        } else {
            let spans = narrow_steps(dividend, division, &images, &mut divider);
            (divider.entry_bits / 8, spans)
        };
        let mut meaning = format!(
            "What {} bits that leave the remainder add back to it",
            8 * stride
        );
        if divider.piece < 8 * stride {
            meaning += &format!(", {} bits at a time", divider.piece);
        }
        meaning.push('.');
        self.add(readers, Table::new("feedback", meaning, width, spans.bytes));
        divider
    }

    fn wide_steps(
        &mut self,
        readers: Calls,
        dividend: Dividend,
        images: &[Poly],
        divider: &mut Divider,
    ) -> Spans {
        let limbs = dividend.bytes.div_ceil(8);
        if divider.delayed {
            let mut spans = Spans::new(8, limbs);
            spans.add(&images[..64], 0, divider.piece);
            let meaning = "The feedback of a step, as it stands two steps later.";
            self.add(
                readers,
                Table::new("delayed_feedback", meaning, 8, spans.bytes),
            );
            divider.piece /= 2;
        }
        let mut spans = Spans::new(8, limbs);
        spans.add(
            &images[images.len() - 8 * divider.stride..],
            0,
            divider.piece,
        );
        divider.byte_entries = map_bytes(1, divider.piece, limbs);
        spans
    }
}

fn narrow_steps(
    dividend: Dividend,
    division: Division,
    images: &[Poly],
    divider: &mut Divider,
) -> Spans {
    let bits = 8 * dividend.symbol;
    let (width, limbs) = (divider.entry_bits / 8, dividend.bytes.div_ceil(4));
    let (mut spans, mut rows) = (Spans::new(width, limbs), Vec::new());
    for (i, images) in images.chunks(bits).enumerate() {
        rows.extend(spans.add(&images[..dividend.symbol_bits], i * bits, division.piece));
    }
    divider.pitch = limbs;
    // With the pieces' rows for one value side by side, each is found with a single addition.
    if dividend.symbol_bits.is_multiple_of(division.piece) {
        let (all, values): (Vec<_>, _) = (
            spans.bytes.chunks(width * limbs).collect(),
            1 << division.piece,
        );
        let interleaved =
            (0..values).flat_map(|value| all[value..].iter().step_by(values).copied());
        spans.bytes = interleaved.flatten().copied().collect();
        divider.pitch *= rows.len();
        rows.iter_mut()
            .zip(0..)
            .for_each(|(row, i)| row.base = i * limbs);
    }
    // The last symbol of a step has the feedback of a step of one.
    let last = 8 * division.stride - bits;
    let alone = rows.iter().filter(|row| row.from >= last).map(|row| Row {
        from: row.from - last,
        ..row.clone()
    });
    divider.single = Some(Step {
        bits,
        rows: alone.collect(),
    });
    divider.whole = (division.stride == 4).then_some(Step { bits: 32, rows });
    spans
}

impl Divider {
    /// Bits a look-up in the table that takes most of the data.
    pub fn main_piece(&self) -> usize {
        if self.delayed {
            2 * self.piece
        } else {
            self.piece
        }
    }
}
