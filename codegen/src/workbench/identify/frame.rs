//! Where a binary word lies in a sample.

use super::Reading;
use crate::algebra::Poly;

/// The bits around a word, in one reading.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Frame {
    pub reading: Reading,
    pub before: usize,
    /// The bits between the data and the parity, and those of the parity if there are any such.
    pub gap: (usize, usize),
    pub after: usize,
}

impl Frame {
    pub fn skipped(&self) -> usize {
        self.before + self.gap.0 + self.after
    }

    /// The word in a sample of `width` bits.
    pub fn cut(&self, sample: &Poly, width: usize) -> Poly {
        let bits = &self.reading.apply(sample, width).low(width - self.before) >> self.after;
        let (gap, parity) = self.gap;
        &(&(&bits >> (gap + parity)) << parity) + &bits.low(parity)
    }
}
