//! The errors in each lane over a field of bytes: Chien's search at every power, and Forney's formula.

use super::super::super::lanes::Lanes;
use super::super::super::tables::{Locators, Search};
use super::super::isa::{Isa, Kernel};
use super::arithmetic::Field;
use super::locator::Locator;

/// The powers that are tried at once.
const GROUP: usize = 8;

pub struct Searching<'a, T, U, const S: usize, const W: usize> {
    pub lanes: &'a mut Lanes<1, S, W>,
    pub count: usize,
    pub tables: T,
    pub search: U,
}

impl<'a, T: Fn() -> Locators<'a>, U: Fn() -> Search<'a>, const S: usize, const W: usize> Kernel
    for Searching<'_, T, U, S, W>
{
    /// The number of lanes done.
    type Output = usize;
    const MAPS: bool = true;

    #[inline(always)]
    fn run<I: Isa>(self, isa: I) -> usize {
        let (code, lanes, mut first) = ((self.tables)(), self.lanes, 0);
        // A vector costs as much as this many blocks do apart.
        let fewest = if I::HAS_GFNI && code.polynomial.ilog2() == 8 {
            6
        } else {
            12
        };
        while first + fewest <= self.count {
            let field = Field { isa, code, first };
            let mut locator = Locator::blank(field);
            locator.grow(field, &lanes.syndromes);
            search(field, &(self.search)(), &locator, lanes);
            if code.has_values {
                evaluate(field, &locator, lanes);
            }
            first += I::LANES;
        }
        first
    }
}

#[inline(always)]
fn search<I: Isa, const S: usize, const W: usize>(
    field: Field<I, 1>,
    search: &Search,
    locator: &Locator<I, 1, S, W>,
    lanes: &mut Lanes<1, S, W>,
) {
    let (isa, zero, top) = (field.isa, field.constant(0), locator.top);
    let (mut roots, mut missing) = ([zero; W], locator.degrees);
    for start in (0..field.code.len).step_by(GROUP) {
        let mut sums = [field.carry(locator.terms[top], true)[0]; GROUP];
        for j in 1..top + 1 {
            let [term] = field.carry(locator.terms[top - j], true);
            let powers = &search.powers[j * search.row + start..][..GROUP];
            for i in 0..GROUP {
                let by = isa.map_at(search.multipliers, powers[i]);
                sums[i] = isa.xor(sums[i], isa.apply(by, term));
            }
        }
        let mut tried = [zero; GROUP];
        for i in 0..GROUP {
            let is_within = isa.splat(if start + i < field.code.len { 0xff } else { 0 });
            sums[i] = isa.and(is_within, field.is_zero([sums[i]]));
            missing = isa.add(missing, sums[i]);
            tried[i] = [isa.splat(search.powers[search.row + start + i])];
        }
        field.prepend(&mut roots[..top], sums, tried);
    }
    field.write([locator.degrees], &mut lanes.degrees);
    field.write([field.is_zero([missing])], &mut lanes.solved);
    for i in 0..top {
        field.write(roots[i], &mut lanes.roots[i]);
    }
}

/// The odd terms are a polynomial in X². Read backwards to an even length, it has the same factor as the evaluator.
#[inline(always)]
fn evaluate<I: Isa, const S: usize, const W: usize>(
    field: Field<I, 1>,
    locator: &Locator<I, 1, S, W>,
    lanes: &mut Lanes<1, S, W>,
) {
    let (mut evaluator, len) = ([field.constant(0); W], locator.top.next_multiple_of(2));
    for j in 0..locator.top {
        evaluator[j] = locator.evaluator(field, j);
    }
    for i in 0..locator.top {
        let root = field.carry(field.read(&lanes.roots[i]), false);
        let above = field.value(&evaluator[..len], 1, root);
        let below = field.value(&locator.terms[1..len], 2, field.square(root));
        field.write(field.carry(above, true), &mut lanes.evaluator[i]);
        field.write(field.carry(below, true), &mut lanes.locator[i]);
    }
}
