//! What is known of a binary code's minimum distance, and how far the searches for it go.

use crate::algebra::Poly;
use crate::code::BinaryCode;

/// The length up to which a code with few parity bits is searched to the end, and up to which any
/// code's whole generator matrix is reduced.
pub(super) const SHORT: usize = 1024;
/// The most rows that are reduced for a longer code.
pub(super) const LONG_CODE_ROWS: usize = 128;

/// What is known of the minimum distance so far.
#[derive(Clone)]
pub(super) struct Bounds {
    pub lower: usize,
    /// The weight of `lightest`.
    pub upper: usize,
    pub lightest: Poly,
    /// Whether every codeword has even weight.
    even: bool,
}

impl Bounds {
    /// What the generator alone shows of a code without extension.
    pub fn new(code: &BinaryCode) -> Self {
        let (generators, least) = match code.g() {
            Some(g) => (vec![g.clone()], 2),
            None => (code.rows(), 1),
        };
        let even = generators.iter().all(|word| word.weight() % 2 == 0);
        let mut bounds = Bounds {
            lower: 0,
            upper: usize::MAX,
            lightest: Poly::zero(),
            even,
        };
        generators.into_iter().for_each(|word| bounds.offer(word));
        bounds.raise(least);
        bounds
    }

    pub(crate) fn meet(&self) -> bool {
        self.lower == self.upper
    }

    /// Records that every non-zero codeword not yet offered has at least this weight.
    pub fn raise(&mut self, weight: usize) {
        let weight = weight + usize::from(self.even) * (weight % 2);
        self.lower = self.lower.max(weight.min(self.upper));
    }

    /// Records a codeword.
    pub(crate) fn offer(&mut self, codeword: Poly) {
        if (1..self.upper).contains(&codeword.weight()) {
            (self.upper, self.lightest) = (codeword.weight(), codeword);
        }
    }
}
