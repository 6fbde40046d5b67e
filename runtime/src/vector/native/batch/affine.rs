//! The locators in each lane over a wider field, and their roots up to degree 8.
//!
//! A polynomial of degree d divides an affine one, c + Σ aᵢ x^(2^i) with i below d. That is linear over GF(2), so
//! elimination gives its 2^(d − 1) roots. On the way comes a multiple that is affine but for x³. It is quadratic over
//! GF(2), so its values there are sums of a few, and it leaves about d of those points to try.
//!
//! No step looks for a pivot that is not zero. So a lane in about 2^(m − d) finds too few roots, and is left unsolved.

use super::super::super::lanes::Lanes;
use super::super::super::tables::Locators;
use super::super::isa::{Isa, Kernel};
use super::arithmetic::{Elements, Field};
use super::locator::Locator;

const MOST: usize = 8;
/// By degree, in about 100 ns: the roots of one block alone, and those of a vector of blocks up to that degree.
const ALONE: [usize; MOST + 1] = [0, 0, 0, 1, 1, 3, 4, 5, 7];
const TOGETHER: [usize; MOST + 1] = [0, 0, 0, 0, 18, 26, 37, 53, 80];
/// Berlekamp–Massey on a vector costs as much as this many blocks do apart.
const FEWEST: usize = 12;

type Wide<I> = Elements<I, 2>;

/// A multiple of the polynomial: its terms up to x^7 but for x, x² and x⁴, and then those of x, x², x⁴, x⁸ and so on.
type Multiple<I> = [Wide<I>; 2 * MOST];

pub struct Solving<'a, T, const S: usize, const W: usize> {
    pub lanes: &'a mut Lanes<2, S, W>,
    pub count: usize,
    pub tables: T,
}

impl<'a, T: Fn() -> Locators<'a>, const S: usize, const W: usize> Kernel for Solving<'_, T, S, W> {
    /// The number of lanes done.
    type Output = usize;

    #[inline(always)]
    fn run<I: Isa>(self, isa: I) -> usize {
        let (code, lanes, mut first) = ((self.tables)(), self.lanes, 0);
        while first + FEWEST <= self.count {
            let field = Field { isa, code, first };
            let mut locator = Locator::<I, 2, S, W>::blank(field);
            locator.grow(field, &lanes.syndromes);
            locator.normalise(field);
            field.write([locator.degrees], &mut lanes.degrees);
            field.write([isa.splat(0)], &mut lanes.solved);
            for j in 0..=locator.top {
                field.write(locator.terms[j], &mut lanes.locator[j]);
                if code.has_values {
                    field.write(locator.evaluator(field, j), &mut lanes.evaluator[j]);
                }
            }
            let degrees = &lanes.degrees.0[0][first..self.count.min(first + I::LANES)];
            if let Some(degree) = best_degree(degrees, code.t.min(field.m() - 3)) {
                let terms = &locator.terms[..=degree];
                let (cubic, affine) =
                    multiples(field, &padded(field, terms, locator.degrees)[..=degree]);
                let points = candidates(field, &cubic, &affine, degree);
                keep_roots(field, terms, locator.degrees, &points[..degree], lanes);
            }
            first += I::LANES;
        }
        first
    }
}

/// The degree, up to `most`, at which solving them together saves the most time, if any does.
#[inline(always)]
fn best_degree(degrees: &[u8], most: usize) -> Option<usize> {
    let (mut best, mut gain, mut saved) = (None, 0, 0);
    for degree in 3..most.min(MOST) + 1 {
        saved += ALONE[degree]
            * degrees
                .iter()
                .filter(|&&own| usize::from(own) == degree)
                .count();
        if degree > 3 && saved > gain + TOGETHER[degree] {
            (best, gain) = (Some(degree), saved - TOGETHER[degree]);
        }
    }
    best
}

/// Gives every lane the same degree, with further roots that are single bits.
#[inline(always)]
fn padded<I: Isa>(
    field: Field<I, 2>,
    terms: &[Wide<I>],
    degrees: I::Vector,
) -> [Wide<I>; MOST + 1] {
    let (isa, mut padded) = (field.isa, [field.constant(0); MOST + 1]);
    padded[..terms.len()].copy_from_slice(terms);
    for had in 2..terms.len() - 1 {
        let lacks = isa.equal(isa.excess(degrees, isa.splat(had as u8)), isa.splat(0));
        if !field.is_empty(lacks) {
            let by = field.multiples(field.only(lacks, field.constant(1 << had)));
            for j in (0..=had).rev() {
                padded[j + 1] = field.plus(padded[j + 1], field.times(&by, padded[j]));
            }
        }
    }
    padded
}

/// The last two of a chain of multiples of the reversed `terms`. Each is the square of the one before, less
/// multiples of the polynomial and of all the earlier ones, and so has one term fewer that is not affine.
#[inline(always)]
fn multiples<I: Isa>(field: Field<I, 2>, terms: &[Wide<I>]) -> (Multiple<I>, Multiple<I>) {
    let (zero, degree) = (field.constant(0), terms.len() - 1);
    let columns = &[7, 6, 5, 3][MOST - degree.max(5)..];
    let (mut chain, mut rank) = ([[zero; 2 * MOST]; 5], if degree > 4 { 3 } else { 2 });
    // The first is x^(2^rank) twice over, of which one is to be divided.
    let (mut dividend, mut top) = ([zero; 2 * MOST], 1 << rank);
    (dividend[top], chain[0][MOST + rank]) = (field.constant(1), field.constant(1));
    for link in 0..=columns.len() {
        let (earlier, later) = chain.split_at_mut(link);
        let multiple = &mut later[0];
        for power in (degree..top + 1).rev() {
            let by = field.multiples(dividend[power]);
            for j in 1..degree + 1 {
                dividend[power - j] = field.plus(dividend[power - j], field.times(&by, terms[j]));
            }
        }
        for power in 0..degree {
            let place = if power.is_power_of_two() {
                MOST + power.ilog2() as usize
            } else {
                power
            };
            multiple[place] = field.plus(multiple[place], dividend[power]);
        }
        for (other, &column) in earlier.iter().zip(columns) {
            let (by_other, by_own) = (
                field.multiples(other[column]),
                field.multiples(multiple[column]),
            );
            for j in 0..MOST + rank + 1 {
                if j >= MOST || j < column && !j.is_power_of_two() {
                    multiple[j] = field.plus(
                        field.times(&by_other, multiple[j]),
                        field.times(&by_own, other[j]),
                    );
                }
            }
        }
        if let Some(&column) = columns.get(link) {
            (dividend, top, rank) = ([zero; 2 * MOST], 2 * column, rank + 1);
            for j in 0..MOST + rank {
                if j >= MOST || j <= column && !j.is_power_of_two() {
                    let square = field.square(later[0][j]);
                    *if j < MOST {
                        &mut dividend[2 * j]
                    } else {
                        &mut later[1][j + 1]
                    } = square;
                }
            }
        }
    }
    (chain[columns.len() - 1], chain[columns.len()])
}

/// The last points at which both multiples are zero.
#[inline(always)]
fn candidates<I: Isa>(
    field: Field<I, 2>,
    cubic: &Multiple<I>,
    affine: &Multiple<I>,
    degree: usize,
) -> [Wide<I>; MOST] {
    let zero = field.constant(0);
    // Of a point x and of each step from it: x itself, the cubic's x³ over x, and the rest of the cubic.
    let ([point, lead, rest], [steps, leads, rests]) = solutions(field, cubic, affine, degree);
    // The cubic at the point plus each sum of steps. What a step adds is affine in the steps before it.
    let mut values = [zero; 1 << (MOST - 1)];
    values[0] = field.plus(field.dot(&[lead], &[point]), rest);
    for k in 0..degree - 1 {
        let (before, after) = values.split_at_mut(1 << k);
        let products = field.dot(&[field.plus(lead, leads[k]), leads[k]], &[steps[k], point]);
        after[0] = field.plus(products, rests[k]);
        for j in 0..k {
            let mixed = field.dot(&[leads[j], leads[k]], &[steps[k], steps[j]]);
            for i in 0..1 << j {
                after[(1 << j) + i] = field.plus(after[i], mixed);
            }
        }
        for i in 0..1 << k {
            after[i] = field.plus(after[i], before[i]);
        }
    }
    let (mut found, mut point) = ([zero; MOST], point);
    for i in 0..1_usize << (degree - 1) {
        // Gray's code takes one step at a time.
        field.prepend(&mut found, [field.is_zero(values[i ^ (i >> 1)])], [point]);
        point = field.plus(point, steps[i.trailing_ones() as usize % MOST]);
    }
    found
}

/// One root of the `affine` multiple, and the steps from it to the others, by elimination over GF(2).
#[inline(always)]
fn solutions<I: Isa>(
    field: Field<I, 2>,
    cubic: &Multiple<I>,
    affine: &Multiple<I>,
    degree: usize,
) -> ([Wide<I>; 3], [[Wide<I>; MOST]; 3]) {
    let (isa, zero, m) = (field.isa, field.constant(0), field.m());
    let mut rows = [[zero; 4]; 17];
    let by = field.multiples(cubic[3]);
    for (row, squares) in rows
        .iter_mut()
        .zip(field.code.squares.as_chunks::<MOST>().0)
    {
        let mut powers = [zero; MOST];
        for i in 0..MOST {
            powers[i] = field.constant(squares[i]);
        }
        let (rest, image) = (
            field.dot(&cubic[MOST..][..degree - 1], &powers),
            field.dot(&affine[MOST..][..degree], &powers),
        );
        *row = [powers[0], field.times(&by, powers[1]), rest, image];
    }
    rows[m] = [zero, zero, cubic[0], affine[0]];
    let mut steps = [[zero; MOST]; 3];
    for i in 0..m {
        let (row, [low, high]) = (rows[i], rows[i][3]);
        for part in 0..3 {
            field.prepend(&mut steps[part], [field.is_zero(row[3])], [row[part]]);
        }
        let high = isa.and(high, isa.equal(low, isa.splat(0)));
        let pivot = [lowest_bit(isa, low), lowest_bit(isa, high)];
        for other in &mut rows[i + 1..=m] {
            let shared = isa.xor(
                isa.and(other[3][0], pivot[0]),
                isa.and(other[3][1], pivot[1]),
            );
            let has_it = isa.equal(shared, isa.xor(pivot[0], pivot[1]));
            for part in 0..4 {
                other[part] = field.plus(other[part], field.only(has_it, row[part]));
            }
        }
    }
    ([rows[m][0], rows[m][1], rows[m][2]], steps)
}

#[inline(always)]
fn lowest_bit<I: Isa>(isa: I, bits: I::Vector) -> I::Vector {
    isa.xor(bits, isa.and(bits, isa.add(bits, isa.splat(0xff))))
}

/// A lane is solved by as many different roots as its degree, none of them zero. So no success rests on the algebra above.
#[inline(always)]
fn keep_roots<I: Isa, const S: usize, const W: usize>(
    field: Field<I, 2>,
    terms: &[Wide<I>],
    mut missing: I::Vector,
    points: &[Wide<I>],
    lanes: &mut Lanes<2, S, W>,
) {
    let (isa, mut roots) = (field.isa, [field.constant(0); MOST]);
    for &point in points {
        let mut is_root = field.is_zero(field.value(terms, 1, point));
        for root in roots {
            is_root = isa.select(
                field.is_zero(field.plus(root, point)),
                isa.splat(0),
                is_root,
            );
        }
        field.prepend(&mut roots, [is_root], [point]);
        missing = isa.add(missing, is_root);
    }
    field.write([isa.equal(missing, isa.splat(0))], &mut lanes.solved);
    for (root, row) in roots.into_iter().zip(&mut lanes.roots) {
        field.write(root, row);
    }
}
