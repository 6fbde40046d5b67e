//! A field element in each lane, with a vector for each of its bytes.

use super::super::super::lanes::{BATCH, Row};
use super::super::super::tables::Locators;
use super::super::isa::Isa;

pub type Elements<I, const PLANES: usize> = [<I as Isa>::Vector; PLANES];

/// A factor times the element of each bit, so that a product by it is a sum of some of these.
pub type Multiples<I, const PLANES: usize> = [[Elements<I, PLANES>; 8]; PLANES];

/// The arithmetic of one vector, which starts at the lane `first` of a row.
#[derive(Clone, Copy)]
pub struct Field<'a, I, const PLANES: usize> {
    pub isa: I,
    pub code: Locators<'a>,
    pub first: usize,
}

impl<I: Isa, const PLANES: usize> Field<'_, I, PLANES> {
    #[inline(always)]
    pub(super) fn m(self) -> usize {
        self.code.polynomial.ilog2() as usize
    }

    #[inline(always)]
    pub(super) fn constant(self, element: u16) -> Elements<I, PLANES> {
        let mut planes = [self.isa.splat(element as u8); PLANES];
        for plane in 1..PLANES {
            planes[plane] = self.isa.splat((element >> 8) as u8);
        }
        planes
    }

    #[inline(always)]
    pub(super) fn read(self, row: &Row<PLANES>) -> Elements<I, PLANES> {
        let mut planes = self.constant(0);
        for plane in 0..PLANES {
            let lanes = &row.0[plane][self.first & (BATCH - I::LANES)..];
            planes[plane] = self.isa.load(lanes);
        }
        planes
    }

    #[inline(always)]
    pub(super) fn write<const N: usize>(self, planes: Elements<I, N>, row: &mut Row<N>) {
        for plane in 0..N {
            let lanes = &mut row.0[plane][self.first & (BATCH - I::LANES)..];
            self.isa.save(planes[plane], lanes);
        }
    }

    /// Whether products are by `gf2p8mul`, and so in its field.
    #[inline(always)]
    fn is_wired(self) -> bool {
        I::HAS_GFNI && PLANES == 1 && !self.code.isomorphism.is_empty()
    }

    /// From the code's field to the one that the products are in, or `back`.
    #[inline(always)]
    pub(super) fn carry(self, mut a: Elements<I, PLANES>, back: bool) -> Elements<I, PLANES> {
        if self.is_wired() {
            let matrix = &self.code.isomorphism[8 * usize::from(back)..];
            a[0] = self.isa.apply(self.isa.load_map(matrix), a[0]);
        }
        a
    }

    #[inline(always)]
    pub(super) fn plus(
        self,
        mut a: Elements<I, PLANES>,
        b: Elements<I, PLANES>,
    ) -> Elements<I, PLANES> {
        for plane in 0..PLANES {
            a[plane] = self.isa.xor(a[plane], b[plane]);
        }
        a
    }

    /// `a` where `mask` is set, otherwise zero.
    #[inline(always)]
    pub(super) fn only(self, mask: I::Vector, mut a: Elements<I, PLANES>) -> Elements<I, PLANES> {
        for plane in &mut a {
            *plane = self.isa.and(mask, *plane);
        }
        a
    }

    /// `a` where `mask` is set, otherwise `b`.
    #[inline(always)]
    pub(super) fn either(
        self,
        mask: I::Vector,
        mut a: Elements<I, PLANES>,
        b: Elements<I, PLANES>,
    ) -> Elements<I, PLANES> {
        for plane in 0..PLANES {
            a[plane] = self.isa.select(mask, a[plane], b[plane]);
        }
        a
    }

    #[inline(always)]
    pub(super) fn is_zero(self, a: Elements<I, PLANES>) -> I::Vector {
        let (isa, zero) = (self.isa, self.isa.splat(0));
        isa.and(isa.equal(a[0], zero), isa.equal(a[PLANES - 1], zero))
    }

    /// Whether every lane is zero.
    #[inline(always)]
    pub(super) fn is_empty(self, vector: I::Vector) -> bool {
        self.isa.zeros(vector) == u64::MAX >> (64 - I::LANES)
    }

    /// `a` in the lanes in which `bits` has this bit, otherwise zero.
    #[inline(always)]
    fn if_bit(
        self,
        bits: I::Vector,
        bit: usize,
        mut a: Elements<I, PLANES>,
    ) -> Elements<I, PLANES> {
        for plane in &mut a {
            *plane = self.isa.gate(bits, bit, *plane);
        }
        a
    }

    /// The bits of an element that are in a plane.
    #[inline(always)]
    fn bits_in(self, plane: usize) -> usize {
        if plane + 1 < PLANES {
            8
        } else {
            (self.m() - 1) % 8 + 1
        }
    }

    #[inline(always)]
    fn times_x(self, a: Elements<I, PLANES>) -> Elements<I, PLANES> {
        let (isa, mut shifted) = (self.isa, a);
        for plane in 0..PLANES {
            shifted[plane] = isa.add(a[plane], a[plane]);
        }
        for plane in 1..PLANES {
            shifted[plane] = isa.xor(shifted[plane], isa.gate(a[0], 7, isa.splat(1)));
        }
        let polynomial = self.constant(self.code.polynomial as u16);
        self.plus(
            shifted,
            self.if_bit(a[PLANES - 1], (self.m() - 1) % 8, polynomial),
        )
    }

    /// The sum of products, by Horner's rule on the bits of `b`.
    #[inline(always)]
    pub(super) fn dot(
        self,
        a: &[Elements<I, PLANES>],
        b: &[Elements<I, PLANES>],
    ) -> Elements<I, PLANES> {
        let (mut sum, b) = (self.constant(0), &b[..a.len()]);
        if self.is_wired() {
            for i in 0..a.len() {
                sum[0] = self
                    .isa
                    .xor(sum[0], self.isa.wired_product(a[i][0], b[i][0]));
            }
            return sum;
        }
        // Registers hold the sums of a plane's bits, or of half of them, at a time.
        for plane in (0..PLANES).rev() {
            for part in (0..PLANES).rev() {
                let (low, mut terms) = (4 * part, [self.constant(0); 8]);
                let count = self.bits_in(plane).saturating_sub(low).min(8 / PLANES);
                for i in 0..a.len() {
                    for j in 0..8 / PLANES {
                        if j < count {
                            terms[j] = self.plus(terms[j], self.if_bit(b[i][plane], low + j, a[i]));
                        }
                    }
                }
                for j in (0..8 / PLANES).rev() {
                    if j < count {
                        sum = self.plus(self.times_x(sum), terms[j]);
                    }
                }
            }
        }
        sum
    }

    /// In a wide field, a square is the sum of those of its bits.
    #[inline(always)]
    pub(super) fn square(self, a: Elements<I, PLANES>) -> Elements<I, PLANES> {
        if PLANES == 1 {
            return self.dot(&[a], &[a]);
        }
        let mut sum = self.constant(0);
        for plane in 0..PLANES {
            for bit in 0..self.bits_in(plane) {
                let square = self.constant(self.code.squares[8 * (8 * plane + bit) + 1]);
                sum = self.plus(sum, self.if_bit(a[plane], bit, square));
            }
        }
        sum
    }

    /// Readies a factor that serves for many products.
    #[inline(always)]
    pub(super) fn multiples(self, mut factor: Elements<I, PLANES>) -> Multiples<I, PLANES> {
        let mut multiples = [[factor; 8]; PLANES];
        if !self.is_wired() {
            for plane in 0..PLANES {
                for bit in 0..self.bits_in(plane) {
                    (multiples[plane][bit], factor) = (factor, self.times_x(factor));
                }
            }
        }
        multiples
    }

    #[inline(always)]
    pub(super) fn times(
        self,
        by: &Multiples<I, PLANES>,
        a: Elements<I, PLANES>,
    ) -> Elements<I, PLANES> {
        if self.is_wired() {
            return [self.isa.wired_product(by[0][0][0], a[0]); PLANES];
        }
        let mut sum = self.constant(0);
        for plane in 0..PLANES {
            for bit in 0..self.bits_in(plane) {
                sum = self.plus(sum, self.if_bit(a[plane], bit, by[plane][bit]));
            }
        }
        sum
    }

    /// The value at `x` of each `step`-th of the `terms`, the highest first.
    #[inline(always)]
    pub(super) fn value(
        self,
        terms: &[Elements<I, PLANES>],
        step: usize,
        x: Elements<I, PLANES>,
    ) -> Elements<I, PLANES> {
        let (by, mut sum) = (self.multiples(x), terms[0]);
        for j in 1..terms.len().div_ceil(step) {
            sum = self.plus(self.times(&by, sum), terms[j * step]);
        }
        sum
    }

    /// Puts each of the `items` in front of the `list`, in the lanes of its mask.
    #[inline(always)]
    pub(super) fn prepend<const N: usize>(
        self,
        list: &mut [Elements<I, PLANES>],
        masks: [I::Vector; N],
        mut items: [Elements<I, PLANES>; N],
    ) {
        for slot in list {
            for i in 0..N {
                (*slot, items[i]) = (self.either(masks[i], items[i], *slot), *slot);
            }
        }
    }
}
