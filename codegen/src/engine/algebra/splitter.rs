//! The roots of a locator, by Berlekamp's trace method, whose cost does not grow with the word.
//!
//! Tr(βx) is 0 at half of the field and 1 at the other half, so its gcd with a polynomial splits
//! that. Some β of a basis parts any two roots. Polynomials here run from their lowest power.

use std::ops::Range;

use super::Arithmetic;
use super::closed_form::{CLOSED, ClosedForms};

/// The room that the method works in.
#[derive(Clone, Default)]
pub struct Splitter {
    /// The logarithms of the terms of x^j mod f for j from the degree, and of x^(2^i) mod f.
    high_powers: Vec<u32>,
    squares: Vec<u32>,
    trace: Vec<u16>,
    pair: [Vec<u16>; 2],
    logs: Vec<u32>,
    /// Where the factors lie that are still to be split.
    pending: Vec<Range<usize>>,
}

impl Splitter {
    /// Replaces the terms of a monic `f`, less its leading one, with its roots, if all are distinct
    /// and in the field. Each factor takes the place of as many terms as its degree.
    pub fn solve(&mut self, forms: &ClosedForms, f: &mut [u16]) -> Option<()> {
        if f.len() <= CLOSED {
            return forms.solve(f);
        }
        let (field, m) = (&forms.field, forms.m);
        self.square_repeatedly(field, m, f)?;
        let degree = f.len();
        self.pending.clear();
        self.pending.push(0..degree);
        for power in 0..m as u32 {
            self.trace.clear();
            self.trace.resize(degree, 0);
            let mut factor = power;
            for square in self.squares.chunks(degree).take(m) {
                field.add_multiple(&mut self.trace, square, factor);
                factor = field.reduce(2 * factor);
            }
            for index in (0..self.pending.len()).rev() {
                let Range { start, end } = self.pending.swap_remove(index);
                let middle = start + self.split(field, &mut f[start..end]);
                for part in [start..middle, middle..end] {
                    match part.len() {
                        ..=CLOSED => forms.solve(&mut f[part])?,
                        _ => self.pending.push(part),
                    }
                }
            }
            if self.pending.is_empty() {
                break;
            }
        }
        Some(())
    }

    /// Fills `squares`. The last is x again exactly if f has all its roots, each once.
    fn square_repeatedly(&mut self, field: &Arithmetic, m: usize, f: &[u16]) -> Option<()> {
        let (degree, zero) = (f.len(), field.log(0));
        let power = &mut self.trace;
        power.clear();
        power.extend(f);
        self.high_powers.clear();
        for _ in 1..degree {
            let logs = power.iter().map(|&term| field.log(term));
            self.high_powers.extend(logs);
            let lead = field.log(power[degree - 1]);
            power.copy_within(..degree - 1, 1);
            power[0] = 0;
            field.add_multiple(power, &self.high_powers[..degree], lead);
        }

        // The first few are single terms.
        let known = (degree - 1).ilog2() as usize;
        self.squares.clear();
        self.squares.resize((m + 1) * degree, zero);
        for i in 0..=known {
            self.squares[i * degree + (1 << i)] = 0;
        }
        for i in known..m {
            let (square, next) = self.squares[i * degree..].split_at_mut(degree);
            let (low, high) = square.split_at(degree.div_ceil(2));
            power.fill(0);
            for (j, &log) in low.iter().enumerate() {
                power[2 * j] = field.exp(2 * log);
            }
            let rows = self.high_powers[degree % 2 * degree..].chunks(2 * degree);
            for (&log, row) in high.iter().zip(rows) {
                field.add_multiple(power, row, field.reduce(2 * log));
            }
            for (log, &term) in next.iter_mut().zip(&*power) {
                *log = field.log(term);
            }
        }
        (self.squares[..degree] == self.squares[m * degree..]).then_some(())
    }

    /// Replaces `f` with its gcd with the trace and the other factor, and gives the first's degree.
    fn split(&mut self, field: &Arithmetic, f: &mut [u16]) -> usize {
        let [a, b] = &mut self.pair;
        a.clone_from(&self.trace);
        b.clear();
        b.extend(f.iter().chain(&[1]));
        while let Some(degree) = b.iter().rposition(|&term| term != 0) {
            if degree == 0 {
                return 0;
            }
            self.logs.clear();
            let monic = |&term: &u16| field.log_ratio(term, b[degree]);
            self.logs.extend(b[..degree].iter().map(monic));
            divide(field, a, &self.logs);
            a.truncate(degree);
            b.truncate(degree + 1);
            std::mem::swap(a, b);
        }
        let degree = self.logs.len();
        if degree < f.len() {
            a.clear();
            a.extend(f.iter().chain(&[1]));
            divide(field, a, &self.logs);
            f.copy_from_slice(&a[..f.len()]);
            for (term, &log) in f.iter_mut().zip(&self.logs) {
                *term = field.exp(log);
            }
        }
        degree
    }
}

/// Divides by the monic polynomial whose other terms have `logs`: the remainder, then the quotient.
fn divide(field: &Arithmetic, dividend: &mut [u16], logs: &[u32]) {
    for top in (logs.len()..dividend.len()).rev() {
        let factor = field.log(dividend[top]);
        field.add_multiple(&mut dividend[top - logs.len()..top], logs, factor);
    }
}
