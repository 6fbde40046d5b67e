//! What each piece of a layout takes from each block.

use std::ops::Range;

use super::Packet;
use crate::options::{Key, OptionError, Piece, Size, Source, Turns};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Part {
    Data,
    Parity,
    Skip,
}

/// Stored bits of one part of one block, counted from its highest power.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Segment {
    /// The index of its piece within the item.
    pub piece: usize,
    pub part: Part,
    pub from: usize,
    pub bits: usize,
    /// Whether its symbols are laid from the last. The bits of each keep their order.
    pub reversed: bool,
}

/// How much of an item a block lays before the next block's turn.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Turn {
    All,
    Bits(usize),
    /// These differ in width.
    Symbols(usize),
}

/// For each item and each block, the segments in the order in which they are laid. A `skip` alone has one block.
pub type Arranged = Vec<Vec<Vec<Segment>>>;

/// The stored bits of a block's data and parity that no piece has taken.
type Left = [Range<usize>; 2];

impl Packet {
    /// The segments of a packet whose blocks have `lengths` symbols of data.
    ///
    /// # Panics
    /// Unless those are the lengths of a whole packet or of a short one.
    pub fn segments(&self, lengths: &[usize]) -> Arranged {
        self.arrange(lengths).expect("the layout was checked")
    }

    pub(super) fn arrange(&self, lengths: &[usize]) -> Result<Arranged, OptionError> {
        let whole = |&len: &usize| [0..len * self.widths[0], 0..self.parity * self.widths[1]];
        let mut left: Vec<Left> = lengths.iter().map(whole).collect();
        let mut items = Vec::new();
        for (index, item) in self.layout.0.iter().enumerate() {
            let count = if item.turns == Turns::Once {
                1
            } else {
                lengths.len()
            };
            let mut blocks = vec![Vec::new(); count];
            for (number, piece) in item.pieces.iter().enumerate() {
                let mut bits = 0;
                for (block, segments) in blocks.iter_mut().enumerate() {
                    let taken = self.take(piece, number, &mut left[block]);
                    let taken = taken.map_err(|over| self.overrun([index, number], block, over))?;
                    bits += taken.iter().map(|segment| segment.bits).sum::<usize>();
                    segments.extend(taken);
                }
                if let Some(value) = piece
                    .value
                    .as_ref()
                    .filter(|value| value.bit_len() > bits / count)
                {
                    let fault = format!("has a value of {} bits", value.bit_len());
                    return Err(self.mistake(
                        [index, number],
                        &fault,
                        "skip more, or give a smaller value",
                    ));
                }
                if bits == 0 && lengths == self.lengths {
                    return Err(self.mistake(
                        [index, number],
                        "finds nothing left",
                        "remove it, or give a size to the piece that took it all",
                    ));
                }
            }
            self.check_reversals(index, &blocks)?;
            items.push(blocks);
        }
        self.check_nothing_left(&left)?;
        Ok(items)
    }

    /// The turn of an item, whose `blocks` have these segments.
    pub fn turn(&self, item: usize, blocks: &[Vec<Segment>]) -> Turn {
        let mut widths = blocks
            .iter()
            .flatten()
            .map(|segment| self.width(segment.part));
        match (self.layout.0[item].turns, widths.next()) {
            (Turns::Interleaved(Size::Bits(bits)), _) => Turn::Bits(bits),
            (Turns::Interleaved(Size::Symbols(count)), Some(width)) => {
                match widths.all(|other| other == width) {
                    true => Turn::Bits(count * width),
                    false => Turn::Symbols(count),
                }
            }
            _ => Turn::All,
        }
    }

    /// The segments of a piece, or the bits by which it is over.
    fn take(&self, piece: &Piece, number: usize, left: &mut Left) -> Result<Vec<Segment>, usize> {
        let parts: &[Part] = match (piece.source, piece.reversed) {
            (Source::Word, false) => &[Part::Data, Part::Parity],
            (Source::Word, true) => &[Part::Parity, Part::Data],
            (Source::Data, _) => &[Part::Data],
            (Source::Parity, _) => &[Part::Parity],
            (Source::Skip, _) => &[Part::Skip],
        };
        let (mut wanted, in_symbols) = match piece.size {
            Some(Size::Symbols(count)) => (count, true),
            Some(Size::Bits(bits)) => (bits, false),
            None => (usize::MAX, false),
        };
        let (mut segments, mut unit) = (Vec::new(), 1);
        for &part in parts {
            let mut endless = 0..usize::MAX;
            let range = left.get_mut(part as usize).unwrap_or(&mut endless);
            unit = if in_symbols { self.width(part) } else { 1 };
            let bits = range.len().min(wanted.saturating_mul(unit));
            wanted -= bits.div_ceil(unit);
            let from = if piece.reversed {
                range.end - bits
            } else {
                range.start
            };
            *range = if piece.reversed {
                range.start..from
            } else {
                from + bits..range.end
            };
            segments.extend((bits > 0).then_some(Segment {
                piece: number,
                part,
                from,
                bits,
                reversed: piece.reversed,
            }));
        }
        match piece.size {
            Some(_) if wanted > 0 => Err(wanted * unit),
            _ => Ok(segments),
        }
    }

    /// Symbols can be reversed only whole, so neither a piece nor a turn may end inside one.
    fn check_reversals(&self, item: usize, blocks: &[Vec<Segment>]) -> Result<(), OptionError> {
        let turn = self.turn(item, blocks);
        for segments in blocks {
            let mut laid = 0;
            for segment in segments {
                let mut edges = vec![segment.from, segment.bits];
                if let (Turn::Bits(turn), 2..) = (turn, blocks.len()) {
                    edges.extend([turn, laid]);
                }
                let width = self.width(segment.part);
                let over = edges.iter().map(|edge| edge % width).find(|&over| over > 0);
                if let (true, Some(over)) = (segment.reversed, over) {
                    let fault =
                        format!("is cut {} into a symbol of {width} bits", Size::Bits(over));
                    let help = "only whole symbols can be reversed: give the sizes in symbols";
                    return Err(self.mistake([item, segment.piece], &fault, help));
                }
                laid += segment.bits;
            }
        }
        Ok(())
    }

    fn check_nothing_left(&self, left: &[Left]) -> Result<(), OptionError> {
        let Some(block) = left
            .iter()
            .position(|parts| parts.iter().any(|part| !part.is_empty()))
        else {
            return Ok(());
        };
        let names = ["data", "parity"];
        let missing = (0..2).filter(|&part| !left[block][part].is_empty());
        let amounts = missing.clone().map(|part| {
            format!(
                "{} of its {}",
                in_bits(left[block][part].len()),
                names[part]
            )
        });
        let message = format!(
            "the layout is short: it leaves out of block {block} {}",
            amounts.collect::<Vec<_>>().join(" and ")
        );
        let pieces: Vec<_> = missing.map(|part| names[part]).collect();
        let help = format!(
            "a piece with no size takes all that is left, as in layout = \"{}, {}\"",
            self.layout,
            pieces.join(", ")
        );
        Err(OptionError::new(Key::Layout, message, help))
    }

    fn overrun(&self, place: [usize; 2], block: usize, over: usize) -> OptionError {
        let fault = format!("is {} over what is left of block {block}", in_bits(over));
        self.mistake(
            place,
            &fault,
            "lower its size, or leave the size out to take all that is left",
        )
    }

    fn mistake(&self, [item, piece]: [usize; 2], fault: &str, help: &str) -> OptionError {
        let (name, drawing) = (
            &self.layout.0[item].pieces[piece],
            self.layout.pointing_at(item, piece),
        );
        OptionError::new(Key::Layout, format!("`{name}` {fault}\n{drawing}"), help)
    }
}

/// `12 bits`, or `16 bits (2 bytes)`.
fn in_bits(bits: usize) -> String {
    match bits % 8 {
        0 => format!("{bits} bits ({})", Size::Bits(bits)),
        _ => Size::Bits(bits).to_string(),
    }
}
