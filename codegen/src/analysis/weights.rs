//! The weights of all the codewords of a small code, by the Walsh–Hadamard transform.

use crate::algebra::{Poly, combine, transpose};
use crate::code::BinaryCode;

/// The greatest dimension at which every codeword is listed.
pub(super) const MAX_DIMENSION: usize = 24;

/// The weight distribution of a code or of its dual, whichever has fewer words.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Weights {
    /// `counts[w]` words have weight w, for w from 0 to n.
    pub counts: Vec<u64>,
    /// Whether these are the dual's. MacWilliams's identity then gives the code's own, which can
    /// take k bits each.
    pub dual: bool,
}

/// The weight distribution before the mask, if k or n − k is at most 24.
pub fn weights(code: &BinaryCode) -> Option<Weights> {
    let dimension = code.k.min(code.n - code.k);
    if dimension > MAX_DIMENSION {
        return None;
    }
    let dual = dimension < code.k;
    let columns = if dual {
        code.columns()
    } else {
        transpose(&code.rows(), code.n)
    };
    let mut counts = vec![0; code.n + 1];
    for balance in balances(&columns, dimension) {
        counts[(code.n as i32 - balance) as usize / 2] += 1;
    }
    Some(Weights { counts, dual })
}

/// A non-zero codeword of least weight in the span of at most 24 independent `rows`.
pub(super) fn lightest_codeword(rows: &[Poly], n: usize) -> Poly {
    let balances = balances(&transpose(rows, n), rows.len());
    let (balances, len) = (&balances[..], balances.len());
    let (mut best, mut message) = (1, 2);
    while message < len {
        if balances[message] > balances[best] {
            best = message;
        }
        message += 1;
    }
    combine(rows, &Poly::from_u64(best as u64))
}

/// For each message, the zeros of its codeword less the ones: the sum over the columns c of
/// (−1)^(message·c), which is the transform of the columns' histogram.
fn balances(columns: &[Poly], dimension: usize) -> Vec<i32> {
    let len = 1 << dimension;
    let mut histogram = vec![0; len];
    for column in columns {
        histogram[column.to_u64().unwrap_or_default() as usize] += 1;
    }
    let (values, mut half) = (&mut histogram[..], 1);
    while half < len {
        let mut i = 0;
        while i < len {
            let (a, b) = (values[i], values[i | half]);
            values[i] = a + b;
            values[i | half] = a - b;
            i = ((i | half) + 1) & !half;
        }
        half *= 2;
    }
    histogram
}
