//! Products in GF(2^m) without a branch, and the method of Berlekamp and Massey.

use crate::algebra::Field;

/// The logarithm of zero is twice the order, and the table of powers is zero from there on.
#[derive(Clone)]
pub struct Arithmetic {
    exp: Vec<u16>,
    log: Vec<u32>,
    order: u32,
}

/// The room that [`Arithmetic::locator`] works in.
#[derive(Clone, Default)]
pub struct Recurrence {
    /// Λ, lowest power first. It is one longer than the number of errors that it claims.
    pub locator: Vec<u16>,
    /// The logarithms of the syndromes, of Λ, and of Λ before its last change of length.
    logs: [Vec<u32>; 3],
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

    /// The order of α.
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

    /// Adds to `sum` the terms with these `logs`, times the element of `factor`.
    #[inline(always)]
    pub fn add_multiple(&self, sum: &mut [u16], logs: &[u32], factor: u32) {
        for (sum, &log) in sum.iter_mut().zip(logs) {
            *sum ^= self.exp(log + factor);
        }
    }

    /// Finds the shortest recurrence of `syndromes`, and tells `foreseen` each that it predicted.
    /// A `stride` of 2 passes over the squares in a narrow-sense binary code, which it always does.
    pub fn locator(
        &self,
        syndromes: &[u16],
        stride: usize,
        work: &mut Recurrence,
        mut foreseen: impl FnMut(usize),
    ) {
        let (locator, [values, current, previous]) = (&mut work.locator, &mut work.logs);
        values.clear();
        values.extend(syndromes.iter().rev().map(|&value| self.log(value)));
        locator.clear();
        locator.push(1);
        for logs in [&mut *current, previous] {
            logs.clear();
            logs.push(0);
        }
        let (mut shift, mut last) = (1, 1);
        for step in (0..syndromes.len()).step_by(stride) {
            let terms = current.iter().zip(&values[syndromes.len() - 1 - step..]);
            let discrepancy = terms.fold(0, |sum, (a, b)| sum ^ self.exp(a + b));
            if discrepancy == 0 {
                foreseen(step);
            } else {
                let grows = shift + previous.len() > locator.len();
                locator.resize(locator.len().max(shift + previous.len()), 0);
                let factor = self.log_ratio(discrepancy, last);
                self.add_multiple(&mut locator[shift..], previous, factor);
                if grows {
                    std::mem::swap(current, previous);
                    (shift, last) = (0, discrepancy);
                }
                current.clear();
                current.extend(locator.iter().map(|&term| self.log(term)));
            }
            shift += stride;
        }
    }
}
