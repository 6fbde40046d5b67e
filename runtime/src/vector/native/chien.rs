//! Chien's search over a field of more than 8 bits, a vector of powers at a step.
//!
//! Elements lie in two planes, of low and of high bytes, so that multiplying by a constant is
//! four maps of a byte.

use super::super::tables::Searches;
use super::combine::collect;
use super::isa::{Isa, Kernel};
use core::marker::PhantomData;

/// Steps that a term takes while its multiplier is in registers.
const STEPS: usize = 4;

/// For each bit of a lane's number, 0xff in the lanes that have it.
static LANES_WITH_BIT: [[u8; 64]; 6] = {
    let mut masks = [[0; 64]; 6];
    let mut i = 0;
    while i < 6 * 64 {
        masks[i / 64][i % 64] = ((i % 64) >> (i / 64) & 1) as u8 * 0xff;
        i += 1;
    }
    masks
};

pub struct Chien<'a, C, const W: usize> {
    pub locator: &'a [u16],
    pub len: usize,
    pub powers: &'a mut [u16; W],
    pub code: PhantomData<C>,
}

impl<C: Searches, const W: usize> Kernel for Chien<'_, C, W> {
    /// The number of roots; none if the table stops short of the degree.
    type Output = Option<usize>;

    #[inline(always)]
    fn run<I: Isa>(self, isa: I) -> Option<usize> {
        let degree = self.locator.len() - 1;
        let each = 7 * 4 * I::MAP_LEN;
        let multipliers = I::stored(C::SEARCH.multipliers).get(..degree * each)?;
        let doublings = I::LANES.trailing_zeros() as usize;
        let mut terms = [[isa.splat(0); 2]; W];
        for (i, maps) in multipliers.chunks_exact(each).enumerate() {
            let mut term = splat(isa, self.locator[degree - 1 - i]);
            for bit in 0..doublings {
                let moved = multiply(isa, &multiplier(isa, maps, bit), term);
                let mask = isa.load(&LANES_WITH_BIT[bit]);
                term = [
                    isa.select(mask, moved[0], term[0]),
                    isa.select(mask, moved[1], term[1]),
                ];
            }
            terms[i] = term;
        }
        let constant = splat(isa, self.locator[degree]);
        let (mut found, mut start) = (0, 0);
        while start < self.len && found < degree {
            let mut sums = [constant; STEPS];
            for (term, maps) in terms.iter_mut().zip(multipliers.chunks_exact(each)) {
                let step = multiplier(isa, maps, doublings);
                for sum in &mut sums {
                    *sum = [isa.xor(sum[0], term[0]), isa.xor(sum[1], term[1])];
                    *term = multiply(isa, &step, *term);
                }
            }
            let (mut lanes, mut any) = ([0; STEPS], 0);
            for i in 0..STEPS {
                lanes[i] = isa.zeros(sums[i][0]) & isa.zeros(sums[i][1]);
                any |= lanes[i];
            }
            if any != 0 {
                for i in 0..STEPS {
                    collect(
                        lanes[i],
                        start + i * I::LANES,
                        self.len,
                        self.powers,
                        &mut found,
                    );
                }
            }
            start += STEPS * I::LANES;
        }
        Some(found)
    }
}

#[inline(always)]
fn splat<I: Isa>(isa: I, element: u16) -> [I::Vector; 2] {
    [isa.splat(element as u8), isa.splat((element >> 8) as u8)]
}

#[inline(always)]
fn multiplier<I: Isa>(isa: I, maps: &[u8], bit: usize) -> [I::Map; 4] {
    let maps = &maps[4 * bit * I::MAP_LEN..];
    [
        isa.load_map(maps),
        isa.load_map(&maps[I::MAP_LEN..]),
        isa.load_map(&maps[2 * I::MAP_LEN..]),
        isa.load_map(&maps[3 * I::MAP_LEN..]),
    ]
}

#[inline(always)]
fn multiply<I: Isa>(isa: I, by: &[I::Map; 4], [low, high]: [I::Vector; 2]) -> [I::Vector; 2] {
    [
        isa.xor(isa.apply(by[0], low), isa.apply(by[1], high)),
        isa.xor(isa.apply(by[2], low), isa.apply(by[3], high)),
    ]
}
