//! The known answers of a flexible code's self-test, from the plain model.

use crate::analysis::algebraic;
use crate::code::{FlexibleCode, Shape};
use crate::options::Calls;
use crate::plan::planner::Planner;
use crate::plan::table::{Table, width_of};
use crate::plan::value::records;

/// The most symbols of data in the sample's block, and of parity where the count is free.
const LEN: usize = 9;
const COUNT: usize = 6;

records!(
    /// One table holds a block, and then the syndromes of that with an error, or else a payload and its packet.
    pub struct FlexibleAnswers {
        /// The block's data and parity, and the errors that it takes.
        pub len: usize,
        pub count: usize,
        pub t: usize,
        /// The data of the shape, which has two blocks.
        pub data: usize,
        /// The two numbers of the table's last shape, and its blocks, data and parity.
        pub listed: Vec<usize>,
    }
);

impl FlexibleAnswers {
    /// The most symbols that one test holds.
    pub(in crate::plan) fn most_held(&self) -> usize {
        (self.len + 2 * self.count).max(2 * (self.data + self.count))
    }
}

impl Planner {
    pub(in crate::plan) fn flexible_answers(
        &mut self,
        code: &FlexibleCode,
        sample: impl Fn(usize) -> u16,
    ) -> FlexibleAnswers {
        const FITS: &str = "the sample fits the code";
        let count = if code.fixed.is_some() {
            code.max_parity()
        } else {
            code.max_parity().min(COUNT)
        };
        let len = (code.n - count).min(LEN + code.tail());
        let mut symbols = Vec::from_iter((0..len).map(&sample));
        symbols.extend(code.parity(&symbols, count).expect(FITS));
        let data = if code.fixed.is_some() { 0 } else { 2 * len - 1 };
        if code.fixed.is_some() {
            let (mut spoilt, parity) = (symbols[..len].to_vec(), code.masked(&symbols[len..]));
            spoilt[0] = (spoilt[0] == 0).into();
            symbols.extend(algebraic::syndromes(
                &code.roots,
                &code.word(&spoilt, &parity),
            ));
        } else {
            let (payload, mut packet) = (
                Vec::from_iter((0..data).map(&sample)),
                vec![0; data + 2 * count],
            );
            let shape = Shape {
                blocks: 2,
                data,
                parity: count,
                reserve: 0,
            };
            code.protect_as(shape, &payload, &mut packet).expect(FITS);
            symbols.extend(payload.into_iter().chain(packet));
        }
        let table = Table::of_values(
            "test_symbols",
            "The self-test's known answers.",
            width_of(code.roots.field.m()),
            symbols,
        );
        self.add(Calls::ALL.without(Calls::SHAPE | Calls::SELF_TEST), table);
        let listed = |&([a, b], shape): &([usize; 2], Shape)| {
            vec![a, b, shape.blocks, shape.data, shape.parity]
        };
        FlexibleAnswers {
            len,
            count,
            t: code.fixed.as_ref().map_or(count / 2, |fixed| fixed.t),
            data,
            listed: code.shapes().last().map(listed).unwrap_or_default(),
        }
    }
}
