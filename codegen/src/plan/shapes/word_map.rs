//! Linear maps of an integer, as the exclusive or of some of its bits and of look-ups.

use crate::algebra::Poly;
use crate::options::Calls;
use crate::plan::expression::{Array, Expression};
use crate::plan::linear::{Row, Spans};
use crate::plan::planner::Planner;
use crate::plan::table::{Bits, Table, TableName, width_of};

#[derive(Default)]
pub struct WordMap {
    /// The bits that simply move, and the place to which they do.
    moved: Option<(Row, usize)>,
    /// The look-ups of the rest, in a table with entries of `entry_bits`.
    rows: Vec<Row>,
    table: TableName,
    entry_bits: usize,
}

impl WordMap {
    /// Whether two terms read up to the last of so many `bits`.
    pub(crate) fn ends_twice_at(&self, bits: usize) -> bool {
        let rows = self.moved.iter().map(|(row, _)| row).chain(&self.rows);
        rows.filter(|row| row.end() == bits).count() > 1
    }

    /// The image of a variable `x` of `word_bits`, which has no bit set from `used` up.
    pub(crate) fn of_x(&self, word_bits: usize, used: usize) -> Expression {
        let x = Expression::variable("x", word_bits);
        let moved = self
            .moved
            .iter()
            .map(|(row, to)| row.piece(&x, used) << *to);
        let entry = |row: &Row| {
            let table = Array::Table(self.table.clone());
            Expression::entry(table, row.start(&x, used, 1), self.entry_bits).widened(word_bits)
        };
        Expression::xor(moved.chain(self.rows.iter().map(entry)))
    }
}

impl Planner {
    /// `copy` says which bits may simply move: from where, to where and how many.
    pub(super) fn word_map(
        &mut self,
        readers: Calls,
        (name, meaning): (&str, &str),
        images: &[Poly],
        [from, to, len]: [usize; 3],
        piece: usize,
    ) -> WordMap {
        let mut map = WordMap::default();
        if !self.wants(readers) {
            return map;
        }
        let mut images = images.to_vec();
        let moves = (0..len).all(|i| (&images[from + i] >> to).low(len) == Poly::monomial(i));
        if moves && !is_one_lookup(self, images.len()) {
            (0..len).for_each(|i| images[from + i].flip(to + i));
            map.moved = Some((
                Row {
                    from,
                    mask: Bits::ones(len),
                    base: 0,
                },
                to,
            ));
        }
        let start = images.iter().take_while(|image| image.is_zero()).count();
        let rest = &images[start..];
        let Some(width) = rest.iter().map(|image| width_of(image.bit_len())).max() else {
            return map;
        };
        let piece = match self.fast() {
            true if rest.len() <= 12 && width << rest.len() <= 8 << 10 => rest.len(),
            true => 8,
            false => piece,
        };
        let mut spans = Spans::new(width, 1);
        let rows = spans.add(rest, start, piece);
        let meaning = match rows.len() {
            1 => format!("{meaning}."),
            _ => format!("{meaning}, {piece} bits at a time."),
        };
        // An encoder's table often serves for the syndromes too.
        let twin = self
            .tables
            .iter()
            .find(|table| table.width == width && table.bytes == spans.bytes);
        let table = match twin {
            Some(twin) => twin.name.clone(),
            None => self.add(readers, Table::new(name, meaning, width, spans.bytes)),
        };
        WordMap {
            rows,
            table,
            entry_bits: 8 * width,
            ..map
        }
    }
}

/// Whether a map of so few bits is quickest as one look-up, with no bits moved beside it.
pub(super) fn is_one_lookup(planner: &Planner, bits: usize) -> bool {
    planner.fast() && bits <= 8
}
