//! The minimum distance of a binary code: which searches run, and for how many steps.

use super::bounds::{Bounds, LONG_CODE_ROWS, SHORT};
use super::collisions::meet_in_the_middle;
use super::information::brouwer_zimmermann;
use super::weights::{MAX_DIMENSION, lightest_codeword};
use crate::algebra::Poly;
use crate::code::BinaryCode;

/// The steps that each search may take on a code outside the range where the distance is always exact.
const BUDGET: u64 = 1 << 23;

/// The minimum distance of a code, or a proved lower bound.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Distance {
    /// No two codewords are closer than this.
    pub value: usize,
    /// Whether two codewords are known to be this close.
    pub exact: bool,
}

/// Bounds the distance of a code without extension, starting from a `proved` lower bound.
pub(super) fn bounds(code: &BinaryCode, proved: usize) -> Bounds {
    let mut bounds = Bounds::new(code);
    bounds.raise(proved);

    let (k, parity) = (code.k, code.n - code.k);
    if k <= MAX_DIMENSION {
        // Listing every codeword takes k·2^(k−1) steps, so the shortcut gets a quarter of that.
        list_light_codewords(code, &mut bounds, (k as u64) << k >> 3);
        if !bounds.meet() {
            bounds.offer(lightest_codeword(&code.rows(), code.n));
            bounds.raise(code.n);
        }
    } else if parity <= MAX_DIMENSION && code.n <= SHORT {
        meet_in_the_middle(code, &mut bounds, u64::MAX);
    } else if parity < k {
        meet_in_the_middle(code, &mut bounds, BUDGET);
        list_light_codewords(code, &mut bounds, BUDGET);
    } else {
        list_light_codewords(code, &mut bounds, BUDGET);
        meet_in_the_middle(code, &mut bounds, BUDGET);
    }
    bounds
}

fn list_light_codewords(code: &BinaryCode, bounds: &mut Bounds, budget: u64) {
    if bounds.meet() {
        return;
    }
    if code.n <= SHORT || code.k <= LONG_CODE_ROWS {
        return brouwer_zimmermann(&code.rows(), code.n, code.is_cyclic(), bounds, budget);
    }
    // A shortened code offers its codewords, but its distance proves nothing about the whole.
    let (n, k) = (code.n - code.k + LONG_CODE_ROWS, LONG_CODE_ROWS);
    let shortened = BinaryCode {
        n,
        k,
        ..code.clone()
    };
    // A matrix keeps all its rows, whatever k is.
    let rows = &shortened.rows()[..k];
    let n = rows.iter().map(Poly::bit_len).fold(n, usize::max);
    let mut of_shortened = bounds.clone();
    brouwer_zimmermann(rows, n, false, &mut of_shortened, budget / 4);
    bounds.offer(of_shortened.lightest);
}
