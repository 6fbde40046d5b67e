//! Moves bits between strings of limbs, as many at a time as lie together in both.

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
    fn stretch(&self, index: usize) -> [usize; 2] {
        [0, 1].map(|side| self.starts[side].wrapping_add(index.wrapping_mul(self.steps[side])))
    }

    fn stretches(&self) -> impl Iterator<Item = [usize; 2]> {
        (0..self.count).map(|index| self.stretch(index))
    }

    /// Adds its bits of one string to the other.
    #[inline(always)]
    fn add<const FROM: usize, const TO: usize>(&self, from: &[u64], to: &mut [u64]) {
        let (mut at, mut place, width) = (self.starts[FROM], self.starts[TO], self.width);
        let top = u64::MAX << 64_usize.saturating_sub(width);
        for _ in 0..self.count {
            if width <= 64 {
                let mut bits = from[at / 64] << (at % 64);
                if at % 64 + width > 64 {
                    bits |= from[at / 64 + 1] >> (64 - at % 64);
                }
                to[place / 64] ^= (bits & top) >> (place % 64);
                if place % 64 + width > 64 {
                    to[place / 64 + 1] ^= (bits & top) << (64 - place % 64);
                }
            } else {
                add_bits(from, at, to, place, width);
            }
            (at, place) = (
                at.wrapping_add(self.steps[FROM]),
                place.wrapping_add(self.steps[TO]),
            );
        }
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

    /// Adds the bits of `from` to those of `to`.
    #[inline(always)]
    pub fn add(&self, from: &[u64], to: &mut [u64]) {
        self.0.iter().for_each(|run| run.add::<0, 1>(from, to));
    }

    /// The same, the other way.
    pub fn add_back(&self, to: &[u64], from: &mut [u64]) {
        self.0.iter().for_each(|run| run.add::<1, 0>(to, from));
    }

    /// The bit that it takes to `bit`.
    pub fn source(&self, bit: usize) -> Option<usize> {
        self.0.iter().find_map(|run| {
            let (offset, step) = (bit as isize - run.starts[1] as isize, run.steps[1] as isize);
            let index = offset.checked_div_euclid(step).unwrap_or(0) as usize;
            let [from, to] = run.stretch(index);
            (index < run.count && (to..to + run.width).contains(&bit)).then(|| from + bit - to)
        })
    }

    /// The bits that it takes, in the order of their new places.
    pub fn sources(&self) -> Vec<usize> {
        let mut stretches = Vec::new();
        for run in &self.0 {
            stretches.extend(run.stretches().map(|[from, to]| (to, from, run.width)));
        }
        stretches.sort_unstable();
        let bits = |(_, from, width)| from..from + width;
        stretches.into_iter().flat_map(bits).collect()
    }
}

/// Adds `len` bits of `from`, from its bit `at`, to `to` at its bit `place`.
fn add_bits(from: &[u64], mut at: usize, to: &mut [u64], mut place: usize, mut len: usize) {
    let window =
        |first: u64, next: u64, at: usize| first << (at % 64) | next >> 1 >> (63 - at % 64);
    while len > 0 {
        let (limb, rest) = (from[at / 64], &from[at / 64 + 1..]);
        let whole = (len / 64).min(rest.len());
        let taken = if place.is_multiple_of(64) && whole > 0 {
            let pairs = from[at / 64..].iter().zip(rest);
            for (sum, (&first, &next)) in to[place / 64..][..whole].iter_mut().zip(pairs) {
                *sum ^= window(first, next, at);
            }
            64 * whole
        } else {
            let taken = len.min(64 - place % 64);
            let bits = window(limb, rest.first().copied().unwrap_or(0), at);
            to[place / 64] ^= (bits & u64::MAX << (64 - taken)) >> (place % 64);
            taken
        };
        (at, place, len) = (at + taken, place + taken, len - taken);
    }
}

/// Between eight bytes and a limb whose top bit is their first.
fn turn(limbs: &mut [u64], order: BitOrder) {
    let exchange = |limb: u64, by: u32, low: u64| (limb & low) << by | limb >> by & low;
    let nibbles = |limb| exchange(limb, 4, u64::MAX / 17);
    let bits = |limb| exchange(exchange(nibbles(limb), 2, u64::MAX / 5), 1, u64::MAX / 3);
    match order {
        BitOrder::Msb => {}
        BitOrder::Lsb => limbs.iter_mut().for_each(|limb| *limb = bits(*limb)),
        BitOrder::LowNibble => limbs.iter_mut().for_each(|limb| *limb = nibbles(*limb)),
    }
}

/// Makes `limbs` the bits of `bytes`, and zeros after them.
pub fn load(bytes: &[u8], order: BitOrder, limbs: &mut Vec<u64>) {
    let (whole, rest) = bytes.as_chunks();
    limbs.clear();
    limbs.extend(whole.iter().map(|&bytes| u64::from_be_bytes(bytes)));
    if !rest.is_empty() {
        let last = rest.iter().fold(0, |sum, &byte| sum << 8 | u64::from(byte));
        limbs.push(last << (64 - 8 * rest.len()));
    }
    turn(limbs, order);
}

/// The inverse of [`load`], which spoils `limbs`.
pub fn store(limbs: &mut [u64], order: BitOrder, bytes: &mut [u8]) {
    turn(limbs, order);
    let (whole, rest) = bytes.as_chunks_mut();
    for (bytes, limb) in whole.iter_mut().zip(&*limbs) {
        *bytes = limb.to_be_bytes();
    }
    if let Some(last) = limbs.get(whole.len()) {
        rest.copy_from_slice(&last.to_be_bytes()[..rest.len()]);
    }
}
