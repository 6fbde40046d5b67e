//! Moves bits between strings of bytes, as many at a time as lie together in both.

use crate::engine::bits::{copy, mask, with_order};
use crate::options::BitOrder;

/// A fixed way from some bits of one string to some of another. It is small wherever the way is regular.
#[derive(Clone, Default)]
pub struct Route(Vec<Run>);

/// `count` stretches of `width` bits, at even steps in both strings. A step backwards wraps round.
#[derive(Clone, Copy)]
struct Run {
    starts: [usize; 2],
    steps: [usize; 2],
    width: usize,
    count: usize,
}

impl Run {
    /// Where a stretch starts in each string.
    #[inline(always)]
    fn stretch(&self, index: usize) -> [usize; 2] {
        [0, 1].map(|side| self.starts[side].wrapping_add(index.wrapping_mul(self.steps[side])))
    }

    #[inline(always)]
    fn is_in_bytes(&self) -> bool {
        let Self { starts, steps, .. } = self;
        (starts[0] | starts[1] | steps[0] | steps[1] | self.width).is_multiple_of(8)
    }

    /// Writes its bits of one string into the other.
    #[inline(always)]
    fn copy<const FROM: usize, const TO: usize>(
        &self,
        from: &[u8],
        to: &mut [u8],
        order: BitOrder,
    ) {
        let (Self { starts, steps, .. }, width, count) = (self, self.width, self.count);
        let stretches = (0..count)
            .map(|index| self.stretch(index))
            .map(|both| (both[FROM], both[TO]));
        match (self.is_in_bytes(), width) {
            (true, 8) => {
                let [step, stride] =
                    [FROM, TO].map(|side| (steps[side].cast_signed() / 8).cast_unsigned());
                copy_bytes(
                    from,
                    [starts[FROM] / 8, step],
                    to,
                    [starts[TO] / 8, stride],
                    count,
                );
            }
            (true, _) => stretches.for_each(|(at, place)| {
                to[place / 8..][..width / 8].copy_from_slice(&from[at / 8..][..width / 8])
            }),
            (false, ..=8) => self.copy_narrow::<FROM, TO>(from, to, order),
            (false, _) => stretches.for_each(|(at, place)| copy(from, at, to, place, width, order)),
        }
    }

    /// The same for stretches of up to 8 bits, which lie in two bytes at most.
    #[inline(never)]
    fn copy_narrow<const FROM: usize, const TO: usize>(
        &self,
        from: &[u8],
        to: &mut [u8],
        order: BitOrder,
    ) {
        let (mut at, mut place, width) = (self.starts[FROM], self.starts[TO], self.width);
        let top = u16::MAX << (16 - width);
        with_order!(
            order,
            for _ in 0..self.count {
                if width == 1 {
                    let bit = u8::from(from[at / 8] & mask(at, order) != 0).wrapping_neg();
                    to[place / 8] ^= (to[place / 8] ^ bit) & mask(place, order);
                } else {
                    let pair =
                        [from[at / 8], from[(at + width - 1) / 8]].map(|byte| order.turn(byte));
                    let bits = u16::from_be_bytes(pair) << (at % 8);
                    let [bits, kept] = [bits, top].map(|pair| {
                        (pair >> (place % 8))
                            .to_be_bytes()
                            .map(|byte| order.turn(byte))
                    });
                    to[place / 8] ^= (to[place / 8] ^ bits[0]) & kept[0];
                    if kept[1] != 0 {
                        to[place / 8 + 1] ^= (to[place / 8 + 1] ^ bits[1]) & kept[1];
                    }
                }
                (at, place) = (
                    at.wrapping_add(self.steps[FROM]),
                    place.wrapping_add(self.steps[TO]),
                );
            }
        );
    }
}

/// Copies `count` single bytes. Each side has a start and a step.
#[inline(never)]
fn copy_bytes(
    from: &[u8],
    [mut at, step]: [usize; 2],
    to: &mut [u8],
    [mut place, stride]: [usize; 2],
    count: usize,
) {
    match (step, stride) {
        (usize::MAX, 1) => to[place..][..count]
            .iter_mut()
            .zip(from[..=at].iter().rev())
            .for_each(|(to, &from)| *to = from),
        (1, usize::MAX) => to[..=place]
            .iter_mut()
            .rev()
            .zip(&from[at..][..count])
            .for_each(|(to, &from)| *to = from),
        (_, 1) => to[place..][..count]
            .iter_mut()
            .for_each(|byte| (*byte, at) = (from[at], at.wrapping_add(step))),
        (1, _) => from[at..][..count].iter().for_each(|&byte| {
            to[place] = byte;
            place = place.wrapping_add(stride);
        }),
        _ => (0..count).for_each(|_| {
            to[place] = from[at];
            (at, place) = (at.wrapping_add(step), place.wrapping_add(stride));
        }),
    }
}

impl Route {
    /// Lets it also take `width` bits at `from` to `to`.
    pub fn push(&mut self, from: usize, to: usize, width: usize) {
        let starts = [from, to];
        match self.0.last_mut() {
            Some(last) if last.count == 1 && last.starts.map(|at| at + last.width) == starts => {
                last.width += width
            }
            Some(last)
                if last.width == width
                    && (last.count == 1 || last.stretch(last.count) == starts) =>
            {
                if last.count == 1 {
                    last.steps = [0, 1].map(|side| starts[side].wrapping_sub(last.starts[side]));
                }
                last.count += 1;
            }
            _ => self.0.push(Run {
                starts,
                steps: [0; 2],
                width,
                count: 1,
            }),
        }
    }

    /// Whether it moves whole bytes only.
    pub(super) fn is_in_bytes(&self) -> bool {
        self.0.iter().all(Run::is_in_bytes)
    }

    /// Writes its bits of `from` into `to`.
    #[inline]
    pub fn forth(&self, from: &[u8], to: &mut [u8], order: BitOrder) {
        self.0
            .iter()
            .for_each(|run| run.copy::<0, 1>(from, to, order));
    }

    /// The same, the other way.
    #[inline]
    pub fn back(&self, to: &[u8], from: &mut [u8], order: BitOrder) {
        self.0
            .iter()
            .for_each(|run| run.copy::<1, 0>(to, from, order));
    }

    /// The bit that it takes to `bit`, which must be one that it writes.
    #[inline]
    pub(super) fn source(&self, bit: usize) -> usize {
        let source = self.0.iter().find_map(|run| {
            let offset = bit.wrapping_sub(run.starts[1]).cast_signed();
            let index = match run.steps[1].cast_signed() {
                0 => 0,
                1 => offset,
                8 => offset >> 3,
                step => offset.div_euclid(step),
            };
            let [from, to] = run.stretch(index.cast_unsigned());
            (index.cast_unsigned() < run.count && bit.wrapping_sub(to) < run.width)
                .then(|| from + bit - to)
        });
        source.expect("every bit of a word is stored")
    }
}
