//! Berlekamp–Massey over a field of bytes, in vectors (after Sarwate and Shanbhag).
//!
//! For P syndromes and a locator Λ of at most W terms, the vectors hold Λ(x) · (S(x) + x^(P + W − 1)),
//! shifted down a place each step, so that the first lane is always the discrepancy. After P steps
//! they hold the top of Λ · S, and above that Λ.

use super::super::tables::KeyEquation;
use super::isa::{Isa, Kernel};

/// Enough for 254 syndromes and as many erasures.
const MOST_BYTES: usize = 512;

/// Turns `syndromes` into the terms of Λ · S from x^P up, and writes Λ.
pub struct Solving<'a, T, L: ?Sized> {
    pub syndromes: &'a mut [u16],
    /// The roots that Λ is known to have, read backwards.
    pub erasures: &'a [u16],
    pub locator: &'a mut L,
    pub tables: T,
}

impl<'a, T: Fn() -> KeyEquation<'a>, L: AsMut<[u16]> + ?Sized> Kernel for Solving<'_, T, L> {
    /// The locator's length. The terms mean nothing unless it is below W.
    type Output = usize;
    const MAPS: bool = true;

    #[inline(always)]
    fn run<I: Isa>(self, isa: I) -> usize {
        let tables = (self.tables)();
        let (checks, terms) = (tables.checks, tables.terms);
        let (vectors, erased) = (tables.lanes.div_ceil(I::LANES), self.erasures.len());
        // The results are read from up to P + 2W lanes, which is W more than the vectors hold.
        let mut lanes = [0; MOST_BYTES + 256];
        for (lane, &syndrome) in lanes.iter_mut().zip(&self.syndromes[..checks]) {
            *lane = syndrome as u8;
        }
        lanes[checks + terms - 1] = 1;
        let mut current = [isa.splat(0); MOST_BYTES / 16 + 1];
        for i in 0..vectors {
            current[i] = isa.load(&lanes[i * I::LANES..]);
        }
        for &root in self.erasures {
            let by = isa.map_at(tables.multipliers, root as u8);
            for i in 0..vectors {
                let shifted = isa.slide::<1>(current[i], current[i + 1]);
                current[i] = isa.xor(shifted, isa.apply(by, current[i]));
            }
        }

        // The vectors before the last change of length, over the discrepancy that forced the change.
        let mut previous = current;
        let (mut length, mut step) = (erased, erased);
        while step < checks {
            let discrepancy = isa.first_limb(current[0]) as u8;
            if discrepancy == 0 && step + zeros_in_front(isa, &current[..vectors]) >= checks {
                break;
            }
            let by = isa.map_at(tables.multipliers, discrepancy);
            let mut shifted = current;
            for i in 0..vectors {
                shifted[i] = isa.slide::<1>(current[i], current[i + 1]);
                current[i] = isa.xor(shifted[i], isa.apply(by, previous[i]));
            }
            if discrepancy != 0 && 2 * length <= step + erased {
                let inverses = tables.inverses;
                let inverse = inverses[usize::from(discrepancy) % inverses.len()];
                let over = isa.map_at(tables.multipliers, inverse);
                for i in 0..vectors {
                    previous[i] = isa.apply(over, shifted[i]);
                }
                length = step + 1 + erased - length;
            }
            step += 1;
        }

        for i in 0..vectors {
            isa.save(current[i], &mut lanes[i * I::LANES..]);
        }
        // Any steps that are left would only shift.
        let lanes = &lanes[checks - step..][..2 * terms - 1];
        let (evaluator, locator) = (
            &mut self.syndromes[..terms],
            &mut self.locator.as_mut()[..terms],
        );
        for j in 0..terms {
            (evaluator[j], locator[j]) = (lanes[j].into(), lanes[terms - 1 + j].into());
        }
        length
    }
}

#[inline(always)]
fn zeros_in_front<I: Isa>(isa: I, vectors: &[I::Vector]) -> usize {
    let mut count = 0;
    for i in 0..vectors.len() {
        if count == i * I::LANES {
            count += isa.zeros(vectors[i]).trailing_ones() as usize;
        }
    }
    count
}
