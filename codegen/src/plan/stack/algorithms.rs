//! The stack of the algorithms that the calls share.

use super::{Codec, Use, arithmetic, arrays, frame, unrolled};
use crate::plan::decoders::locator::Locator;

impl Codec<'_> {
    pub(super) fn divide(self) -> Use {
        let delays = self
            .plan
            .parts
            .divider
            .as_ref()
            .is_some_and(|divider| divider.delayed.is_some());
        let copies = self.if_fast(self.remainder() * if delays { 4 } else { 2 });
        frame(copies + unrolled(self.code.limbs - 1, 32))
    }

    pub(super) fn syndromes(self) -> usize {
        self.cells(
            self.plan
                .parts
                .roots
                .as_ref()
                .map_or(0, |roots| roots.count + 1),
        )
    }

    pub(super) fn evaluate(self) -> Use {
        let bch = self
            .plan
            .parts
            .binary
            .as_ref()
            .and_then(|binary| binary.bch.as_ref());
        let sums = match bch {
            None => {
                self.parity()
                    + 16
                    + self.if_fast(8 * self.code.parity_len + self.copied(self.syndromes()))
            }
            Some(bch) => {
                let map = bch
                    .evaluation
                    .as_ref()
                    .map_or(0, |map| map.limbs * self.code.limb_bits / 8);
                16 + map + bch.nibble_rows.map_or(0, |limbs| 18 * 8 * limbs)
            }
        };
        frame(sums + self.copied(self.syndromes())) + arithmetic(self.plan)
    }

    /// From the syndrome of a binary word to its errors.
    pub(super) fn locate(self) -> Use {
        let binary = self.plan.parts.binary.as_ref();
        match binary.and_then(|binary| binary.locator.as_ref()) {
            None | Some(Locator::Detect) => Use::default(),
            Some(Locator::Meggitt(_)) => frame(0),
            Some(Locator::Lines) => frame(0) + frame(0),
            Some(Locator::Trap(_)) => frame(self.remainder()),
            Some(Locator::Lookup(plan)) => {
                let in_slices = self.if_fast(128) * usize::from(self.code.n <= 64);
                frame(0) + frame(in_slices).when(plan.depth > 0)
            }
            Some(Locator::InformationSets(plan)) => {
                let word = plan.word_limbs.max(1) * plan.entry_bits / 8;
                frame(word + self.copied(2 * word) + self.cells(plan.depth)) + frame(0)
            }
            Some(Locator::Bch(plan)) => {
                let explains = frame(3 * self.remainder() + plan.chunk) + self.divide();
                let steps = self.evaluate() | self.berlekamp_massey() | self.find_roots();
                frame(self.syndromes() + self.list()) + (steps | explains.when(plan.verify))
            }
        }
    }

    /// The same for Reed–Solomon.
    pub(super) fn find_errors(self) -> Use {
        let erasures = self
            .plan
            .parts
            .roots
            .as_ref()
            .is_some_and(|roots| roots.erasures);
        let met = self.if_fast(32 + self.copied(224));
        let others = arrays(met + self.list() + self.copied(self.list())).when(erasures);
        let key_equation = arrays(self.if_fast(self.syndromes())) + self.berlekamp_massey();
        let forney = frame(self.if_fast(12 * self.code.capacity)) + arithmetic(self.plan);
        frame(self.syndromes() + self.list())
            + (self.evaluate() | key_equation | (others + self.find_roots()) | forney)
    }

    fn berlekamp_massey(self) -> Use {
        frame(self.list() + self.if_fast(self.list())) + arithmetic(self.plan)
    }

    fn find_roots(self) -> Use {
        let (Some(roots), Some(field)) = (&self.plan.parts.roots, &self.plan.parts.field) else {
            return Use::default();
        };
        let terms = (4 * self.code.capacity).min(2 * self.list());
        let chien = frame(terms + 16 + unrolled(self.code.capacity, 8)) + arithmetic(self.plan);
        let solve = (frame(16) + frame(4 * field.m + 36)).when(roots.closed_up_to > 1);
        let terms = 2 * (roots.split_up_to + 1);
        let factorise = frame((field.m + 1) * terms)
            + (frame((2 + terms / 4) * terms) | (frame(4 * terms) + frame(terms)));
        let split = frame(2 * terms + self.copied(terms)) + (factorise | solve);
        chien.when(roots.chien) | if roots.split_up_to > 0 { split } else { solve }
    }
}
