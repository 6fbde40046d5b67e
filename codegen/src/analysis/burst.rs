//! The longest burst that a binary code corrects. Bursts do not wrap round the end of the word.

use super::bounds::SHORT;
use crate::algebra::{Poly, dependencies};
use crate::code::BinaryCode;

/// How long a burst a code corrects, and why no longer.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct BurstLimit {
    /// All bursts up to this length have different syndromes.
    pub length: usize,
    /// Two bursts of up to `length` + 1 bits with one syndrome. `None` only for an extended code
    /// above 1,024 bits, where `length` is that of the code without extension, a lower bound.
    pub confused: Option<[Poly; 2]>,
}

/// The longest burst that `code` corrects.
pub fn longest_burst(code: &BinaryCode) -> BurstLimit {
    match code.g() {
        Some(g) if !code.is_extended() => of_polynomial(g, code.n),
        Some(g) if code.n > SHORT => BurstLimit {
            confused: None,
            ..of_polynomial(g, code.n - 1)
        },
        _ => of_columns(&code.columns(), code.n - code.k),
    }
}

/// Bursts a(x) and x^i·c(x) are confused when a ≡ x^i·c modulo g. For each offset i those pairs
/// form a lattice of rank 2, whose reduced basis holds the shortest pair, and a few additions turn
/// that basis into the one for i + 1.
fn of_polynomial(g: &Poly, n: usize) -> BurstLimit {
    // g itself is two bursts: the Reiger bound.
    let mut failing = g.bit_len().div_ceil(2);
    let mut confused = [g.low(failing), &(g >> failing) << failing];
    let mut short = Pair {
        a: Poly::one(),
        c: Poly::one(),
    };
    let mut long = Pair {
        a: g.clone(),
        c: Poly::zero(),
    };
    for offset in 1..n {
        // (a, c) serves offset + 1 when (a, x·c) serves offset.
        if short.c.bit(0) {
            if long.c.bit(0) {
                long.add_shifted(&short, 0);
            }
            (short.a, long.c) = (&short.a << 1, &long.c >> 1);
        } else {
            (long.a, short.c) = (&long.a << 1, &short.c >> 1);
        }
        reduce(&mut short, &mut long);
        let length = short.lead().0;
        if length < failing && length <= offset.min(n - offset) {
            (failing, confused) = (length, [short.a.clone(), &short.c << offset]);
        }
    }
    BurstLimit {
        length: failing - 1,
        confused: Some(confused),
    }
}

struct Pair {
    a: Poly,
    c: Poly,
}

impl Pair {
    /// The length of the longer part, and whether that is c.
    fn lead(&self) -> (usize, bool) {
        let (a, c) = (self.a.bit_len(), self.c.bit_len());
        (a.max(c), c >= a)
    }

    fn add_shifted(&mut self, other: &Self, shift: usize) {
        self.a += &(&other.a << shift);
        self.c += &(&other.c << shift);
    }
}

/// Reduces a basis until its vectors lead in different parts (weak Popov form), shortest first.
fn reduce(short: &mut Pair, long: &mut Pair) {
    loop {
        let (first, second) = (short.lead(), long.lead());
        if first.0 > second.0 {
            std::mem::swap(short, long);
        } else if first.1 == second.1 {
            long.add_shifted(short, second.0 - first.0);
        } else {
            return;
        }
    }
}

/// Bursts of one length are told apart when the columns under any two windows are independent.
fn of_columns(columns: &[Poly], parity: usize) -> BurstLimit {
    // Any n − k + 1 columns are dependent: the Reiger bound.
    let mut length = parity / 2;
    let mut windows = [0..length + 1, length + 1..parity + 1];
    let mut start = 0;
    while length > 0 && start + length <= columns.len() {
        match dependent_window(columns, start, length, parity) {
            Some(end) => {
                windows = [
                    start..start + length,
                    (start + length).max(end.saturating_sub(length))..end,
                ];
                length -= 1;
            }
            None => start += 1,
        }
    }
    let positions: Vec<usize> = windows.iter().cloned().flatten().collect();
    let under: Vec<Poly> = positions.iter().map(|&p| columns[p].clone()).collect();
    let confused = dependencies(&under).next().map(|(last, earlier)| {
        let codeword = || earlier.iter().chain([&last]).map(|&i| positions[i]);
        windows.map(|window| Poly::from_exponents(codeword().filter(|p| window.contains(p))))
    });
    BurstLimit { length, confused }
}

/// The end of the first later window whose columns, with those of the window at `start`, are dependent.
///
/// Each basis vector remembers when the oldest column in it leaves the sliding window, and
/// elimination keeps the younger vector, so the basis never has to be rebuilt.
fn dependent_window(columns: &[Poly], start: usize, length: usize, parity: usize) -> Option<usize> {
    let mut basis = vec![(Poly::zero(), 0); parity];
    for (position, column) in columns.iter().enumerate().skip(start) {
        let expiry = if position < start + length {
            usize::MAX
        } else {
            position + length
        };
        let mut carried = (column.clone(), expiry);
        while carried.1 > position {
            let Some(pivot) = carried.0.degree() else {
                return Some(position + 1);
            };
            if basis[pivot].1 < carried.1 {
                std::mem::swap(&mut basis[pivot], &mut carried);
            }
            carried.0 += &basis[pivot].0;
        }
    }
    None
}
