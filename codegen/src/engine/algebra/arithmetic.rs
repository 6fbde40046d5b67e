//! Products in GF(2^m) without a branch, and the method of Berlekamp and Massey.

use super::first;
use crate::algebra::Field;

/// The logarithm of zero is twice the order, and the table of powers is zero from there on.
pub struct Arithmetic {
    exp: Vec<u16>,
    log: Vec<u32>,
    order: u32,
}

/// The room that [`Arithmetic::locator`] works in.
#[derive(Clone, Default)]
pub struct Recurrence {
    /// Λ, lowest power first, and then spare terms.
    pub locator: Vec<u16>,
    /// The logarithms of the syndromes, of Λ, and of Λ before its last change of length.
    logs: Vec<u32>,
}

impl Arithmetic {
    /// The tables of `field`.
    pub fn new(field: &Field) -> Self {
        let order = field.order() as u32;
        let mut exp = field.exp_table().repeat(2);
        exp.resize(4 * field.order() + 1, 0);
        let mut log: Vec<u32> = field.log_table().iter().map(|&log| log.into()).collect();
        log[0] = 2 * order;
        Self { exp, log, order }
    }

    /// The powers of α, twice over.
    pub fn powers(&self) -> &[u16] {
        &self.exp
    }

    /// The order of α.
    #[inline(always)]
    pub fn order(&self) -> u32 {
        self.order
    }

    /// The element of one logarithm, or of the sum of two.
    #[inline(always)]
    pub fn exp(&self, log: u32) -> u16 {
        self.exp[log as usize]
    }

    /// The logarithm of any element.
    #[inline(always)]
    pub fn log(&self, a: u16) -> u32 {
        self.log[usize::from(a)]
    }

    /// A sum of two logarithms, brought below the order. That of zero stays as it is.
    #[inline(always)]
    pub fn reduce(&self, log: u32) -> u32 {
        match log >= 2 * self.order {
            true => 2 * self.order,
            false => log.min(log.wrapping_sub(self.order)),
        }
    }

    /// The logarithm of `a` / `b`, where `b` is not zero.
    #[inline(always)]
    pub fn log_ratio(&self, a: u16, b: u16) -> u32 {
        self.reduce(self.log(a) + self.order - self.log(b))
    }

    /// `a` · `b`.
    #[inline(always)]
    pub fn times(&self, a: u16, b: u16) -> u16 {
        self.exp(self.log(a) + self.log(b))
    }

    /// `a` / `b`, where `b` is not zero.
    #[inline(always)]
    pub fn over(&self, a: u16, b: u16) -> u16 {
        self.exp(self.log(a) + self.order - self.log(b))
    }

    /// Adds to `sum` the terms with these `logs`, times the element of `factor`.
    #[inline(always)]
    pub fn add_multiple(&self, sum: &mut [u16], logs: &[u32], factor: u32) {
        for (sum, &log) in sum.iter_mut().zip(logs) {
            *sum ^= self.exp(log + factor);
        }
    }

    /// Finds the shortest recurrence of `syndromes` and gives its length, unless that passes `most`. Tells `foreseen`
    /// each that it predicted. A `stride` of 2 passes over the squares in a narrow-sense binary code, which it always does.
    #[inline(always)]
    pub fn locator(
        &self,
        syndromes: &[u16],
        [stride, most]: [usize; 2],
        work: &mut Recurrence,
        mut foreseen: impl FnMut(usize),
    ) -> Option<usize> {
        let (count, locator) = (syndromes.len(), first(&mut work.locator, most + 1));
        let (values, rest) = first(&mut work.logs, count + 2 * (most + 1)).split_at_mut(count);
        let (mut current, mut previous) = rest.split_at_mut(most + 1);
        for (log, &value) in values.iter_mut().rev().zip(syndromes) {
            *log = self.log(value);
        }
        locator.fill(0);
        (locator[0], current[0], previous[0]) = (1, 0, 0);
        let (mut degree, mut before, mut shift, mut last, mut step) = (0, 0, 1, 0, 0);
        while step < count {
            let terms = current[..=degree].iter().zip(&values[count - 1 - step..]);
            let discrepancy = terms.fold(0, |sum, (a, b)| sum ^ self.exp(a + b));
            if discrepancy == 0 {
                foreseen(step);
            } else {
                let (end, discrepancy) = (shift + before, self.log(discrepancy));
                let factor = self.reduce(discrepancy + self.order - last);
                self.add_multiple(locator.get_mut(shift..=end)?, previous, factor);
                let mut changed = shift;
                if end > degree {
                    std::mem::swap(&mut current, &mut previous);
                    (before, degree, shift, last, changed) = (degree, end, 0, discrepancy, 1);
                }
                for (log, &term) in current[changed..=end].iter_mut().zip(&locator[changed..]) {
                    *log = self.log(term);
                }
            }
            (step, shift) = (step + stride, shift + stride);
        }
        Some(degree)
    }
}
