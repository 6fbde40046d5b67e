//! The tables of the portable division.

use super::steps::{Register, Step};
use crate::algebra::Poly;
use crate::options::Calls;
use crate::plan::Language;
use crate::plan::linear::{Row, Spans};
use crate::plan::planner::Planner;
use crate::plan::table::{Table, width_of};
use crate::plan::value::records;

/// The bytes of data from which delayed feedback repays its slower last steps.
const DELAY_FROM: usize = 128;
/// The bytes of a table that is worth its room: about a first-level cache.
const CACHED: usize = 50 << 10;

records!(
    pub struct Divider {
        /// Bytes a step.
        pub stride: usize,
        /// Bits a look-up in the feedback.
        pub piece: usize,
        /// Whether a vector kernel takes the work where it can.
        pub vector: bool,
        /// In 64-bit words: the feedback's entries for one symbol, and any second table for long data.
        pub symbol_entries: usize,
        pub delayed: Option<Delayed>,
        /// In 32-bit words: whether each word is a variable of its own, and the bits in an entry.
        pub unrolled: bool,
        pub entry_bits: usize,
        /// Whether symbol i is in word i modulo their number, so that a step moves whole words.
        pub strided: bool,
        /// The step for one byte or symbol, and any for four bytes at once.
        pub single: Option<Step>,
        pub whole: Option<Step>,
        /// Without that, the four steps for the bytes of a word that is added to the register.
        pub by_bytes: Vec<Step>,
        /// Whether the data is read a word at a time, and whether a row then reaches past the register.
        pub bulk: bool,
        pub spills: bool,
    }

    /// A table with the feedback as it stands two steps later.
    pub struct Delayed {
        /// Bits a look-up, and the look-ups for a symbol of 16 bits.
        pub piece: usize,
        pub parts: usize,
        /// The entries in a row.
        pub pitch: usize,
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
    /// The widest steps on 64-bit words whose table is worth its room.
    pub(crate) fn for_speed(dividend: Dividend) -> Self {
        let Dividend { symbol, data, .. } = dividend;
        // Narrower look-ups than nibbles would cost more than the next level of cache does.
        let budget = |piece| {
            if piece == 8 {
                CACHED * 2 / 3
            } else {
                4 * CACHED
            }
        };
        let rows = |stride: usize, piece: usize| {
            (stride / symbol * dividend.symbol_bits.div_ceil(piece)) << piece
        };
        // A table earns its room only if the data takes a few steps through it.
        let worthwhile = |&(stride, piece): &(usize, usize)| {
            stride >= symbol
                && (2 * stride <= data || (stride, piece) == (symbol, 4))
                && rows(stride, piece) * dividend.bytes.next_multiple_of(8) <= budget(piece)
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
            symbol_entries: 0,
            delayed: None,
            unrolled: division.unrolled,
            entry_bits: 8 * width_of(dividend.bytes.min(4) * 8),
            strided: dividend.of_symbols && !self.fast(),
            single: None,
            whole: None,
            by_bytes: Vec::new(),
            bulk: division.bulk,
            spills: dividend.bytes % 4 != 1,
        };
        let delays = self.fast() && stride == 8 && dividend.data >= DELAY_FROM;
        let images = images(if delays { 24 } else { stride });
        if delays {
            self.delay(readers, dividend, &images[..64], &mut divider);
        }
        let (width, spans) = if self.fast() {
            (8, wide_steps(dividend, &images, &mut divider))
        } else {
            let spans = narrow_steps(dividend, division, self.language, &images, &mut divider);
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

    /// Moves the bulk of the work to a delayed table, and leaves `divider` with narrower look-ups.
    fn delay(
        &mut self,
        readers: Calls,
        dividend: Dividend,
        images: &[Poly],
        divider: &mut Divider,
    ) {
        let (limbs, m) = (dividend.bytes.div_ceil(8), dividend.symbol_bits);
        divider.vector = self.vector && dividend.symbol == 2 && limbs > 2 && self.wants(readers);
        let pitch = limbs.next_multiple_of(if divider.vector { 4 } else { 1 });
        let pieces = match dividend.symbol {
            // A byte of Reed–Solomon has a kernel with no such table, unless a look-up takes it whole.
            1 if dividend.of_symbols => vec![divider.piece],
            1 => vec![8, 6, 5, 4],
            _ => vec![m.div_ceil(2), m.div_ceil(3), m.div_ceil(4)],
        };
        let lookups = |piece: usize| match dividend.symbol {
            1 => 64_usize.div_ceil(piece),
            _ => 4 * m.div_ceil(piece),
        };
        let fits = |&piece: &usize| (8 * pitch * lookups(piece)) << piece <= CACHED;
        let piece = pieces
            .iter()
            .copied()
            .find(fits)
            .unwrap_or(pieces[pieces.len() - 1]);
        let spans = spans_of(dividend, images, pitch, piece);
        let meaning =
            format!("The feedback of a step as it stands two steps later, {piece} bits at a time.");
        let mut table = Table::new("delayed_feedback", meaning, 8, spans.bytes);
        table.aligned = divider.vector;
        self.add(readers, table);
        divider.piece = if piece == 8 { 4 } else { 2 };
        divider.delayed = Some(Delayed {
            piece,
            parts: m.div_ceil(piece),
            pitch,
        });
    }
}

/// The rows for the bits of a step. Bytes are cut into pieces as one word, and wider symbols each alone.
fn spans_of(dividend: Dividend, images: &[Poly], pitch: usize, piece: usize) -> Spans {
    let mut spans = Spans::new(8, pitch);
    if dividend.symbol == 1 {
        spans.add(images, 0, piece);
    } else {
        for symbol in images.chunks(16) {
            let mut images = symbol.to_vec();
            images.resize(dividend.symbol_bits.next_multiple_of(piece), Poly::zero());
            spans.add(&images, 0, piece);
        }
    }
    spans
}

fn wide_steps(dividend: Dividend, images: &[Poly], divider: &mut Divider) -> Spans {
    let last = &images[images.len() - 8 * divider.stride..];
    let spans = spans_of(dividend, last, dividend.bytes.div_ceil(8), divider.piece);
    divider.symbol_entries = spans.bytes.len() / 8 * dividend.symbol / divider.stride;
    spans
}

fn narrow_steps(
    dividend: Dividend,
    division: Division,
    language: Language,
    images: &[Poly],
    divider: &mut Divider,
) -> Spans {
    let bits = 8 * dividend.symbol;
    let (width, limbs) = (divider.entry_bits / 8, dividend.bytes.div_ceil(4));
    let (mut spans, mut rows) = (Spans::new(width, limbs), Vec::new());
    for (i, images) in images.chunks(bits).enumerate() {
        rows.extend(spans.add(&images[..dividend.symbol_bits], i * bits, division.piece));
    }
    let mut pitch = limbs;
    // With the pieces' rows for one value side by side, each is found with a single addition.
    if dividend.symbol_bits.is_multiple_of(division.piece) {
        let (all, values): (Vec<_>, _) = (
            spans.bytes.chunks(width * limbs).collect(),
            1 << division.piece,
        );
        let interleaved =
            (0..values).flat_map(|value| all[value..].iter().step_by(values).copied());
        spans.bytes = interleaved.flatten().copied().collect();
        pitch *= rows.len();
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
    let register = Register {
        limbs,
        pitch,
        entry_bits: divider.entry_bits,
        strided: divider.strided,
        offsets_entries: language.abilities().offsets_entries,
    };
    divider.single = Some(register.step(bits, &alone.collect::<Vec<_>>(), division.piece));
    if division.stride == 4 {
        divider.whole = Some(register.step(32, &rows, division.piece));
    } else if division.bulk {
        divider.by_bytes = register.by_bytes(divider.spills);
    }
    spans
}

impl Divider {
    /// Bits a look-up in the table that takes most of the data.
    pub(crate) fn main_piece(&self) -> usize {
        self.delayed
            .as_ref()
            .map_or(self.piece, |delayed| delayed.piece)
    }
}
