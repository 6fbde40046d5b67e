//! Decoding by the generator's roots.

use crate::code::{BinaryCode, Roots};
use crate::engine::algebra::{RootFinder, first};
use crate::engine::linear::{Map, packed};
use crate::engine::room::Room;
use crate::options::BitOrder;
use crate::plan::shared::{by_stored_bit, needs_verifying};

pub struct Bch {
    finder: RootFinder,
    t: usize,
    /// 2 where every second syndrome is the square of an earlier one.
    stride: usize,
    /// From a remainder to its values at the roots, but for those squares.
    evaluation: Map,
    pub needs_proof: bool,
}

impl Bch {
    pub fn new(roots: &Roots, code: &BinaryCode, t: usize) -> Self {
        let (roots, degree) = (
            Roots {
                count: 2 * t,
                ..roots.clone()
            },
            code.n - code.k,
        );
        let stride = if roots.first == 1 { 2 } else { 1 };
        let image = |power| {
            packed(
                roots
                    .exponents()
                    .step_by(stride)
                    .map(|root| roots.field.exp(root * power)),
                16,
            )
        };
        let images: Vec<_> = (0..degree).map(image).collect();
        Self {
            finder: RootFinder::new(&roots, [code.n, t, t]),
            t,
            stride,
            evaluation: Map::new(by_stored_bit(&images, BitOrder::Msb), 32 * t / stride),
            needs_proof: needs_verifying(&roots, degree),
        }
    }

    pub fn locate(&self, degree: usize, len: usize, room: &mut Room) -> Option<()> {
        let (field, t, desk) = (self.finder.field(), self.t, &mut room.desk);
        if let Some((batch, lane)) = room
            .batch
            .as_ref()
            .and_then(|batch| Some((batch, batch.answer()?)))
        {
            return batch
                .read(lane, &self.finder, len, &mut room.powers, desk)
                .map(drop);
        }
        let bytes = first(&mut room.bytes, 4 * t + 64);
        self.evaluation
            .apply(&room.syndrome[..degree.div_ceil(8)], bytes);
        let values = bytes
            .as_chunks()
            .0
            .iter()
            .map(|&bytes| u16::from_le_bytes(bytes));
        if self.stride == 2
            && let Some(root) = self.single(values.clone().take(t))
        {
            room.powers.push(self.finder.power_of(root, len)?);
            return Some(());
        }
        if room
            .batch
            .as_mut()
            .is_some_and(|batch| batch.takes(values.clone()))
        {
            return None;
        }
        let syndromes = first(&mut desk.syndromes, 2 * t);
        if self.stride == 1 {
            syndromes
                .iter_mut()
                .zip(values)
                .for_each(|(syndrome, value)| *syndrome = value);
        } else {
            for (i, value) in (0..t).zip(values) {
                syndromes[2 * i] = value;
                syndromes[2 * i + 1] = field.times(syndromes[i], syndromes[i]);
            }
        }
        let count = field.locator(syndromes, [self.stride, t], &mut desk.recurrence, |_| ())?;
        room.powers.resize(count, 0);
        self.finder.find(
            &desk.recurrence.locator[..=count],
            len,
            &mut room.powers,
            &mut desk.splitter,
        )
    }

    /// The root of the one error, if the odd syndromes are the powers of the first. It is the commonest case.
    #[inline(always)]
    fn single(&self, mut values: impl Iterator<Item = u16>) -> Option<u16> {
        let (field, root) = (
            self.finder.field(),
            values.next().filter(|&root| root != 0)?,
        );
        let (mut log, twice) = (field.log(root), field.reduce(2 * field.log(root)));
        let follows = |value| {
            log = (log + twice).min((log + twice).wrapping_sub(field.order()));
            field.exp(log) == value
        };
        values.all(follows).then_some(root)
    }
}
