//! The roots of a locator, by Berlekamp's trace method, whose cost does not grow with the word.
//!
//! Tr(βx) is 0 at half of the field and 1 at the other half, so its gcd with a polynomial splits
//! that. Some β of a basis parts any two roots. Polynomials here run from their lowest power.

use std::ops::Range;

use super::Arithmetic;

#[derive(Clone)]
pub struct Splitter {
    m: usize,
    /// For each c, a y with y² + y = c. Zero stands for none.
    quadratic: Vec<u16>,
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
    pub fn new(field: &Arithmetic) -> Self {
        let mut quadratic = vec![0; field.order() as usize + 1];
        for y in (1..=field.order()).map(|y| y as u16) {
            quadratic[usize::from(field.exp(2 * field.log(y)) ^ y)] = y;
        }
        Self {
            m: quadratic.len().ilog2() as usize,
            quadratic,
            high_powers: Vec::new(),
            squares: Vec::new(),
            trace: Vec::new(),
            pair: Default::default(),
            logs: Vec::new(),
            pending: Vec::new(),
        }
    }

    /// Replaces the terms of a monic `f`, less its leading one, with its roots, if all are distinct
    /// and in the field. Each factor takes the place of as many terms as its degree.
    pub fn solve(&mut self, field: &Arithmetic, f: &mut [u16]) -> Option<()> {
        if f.len() <= 2 {
            return self.solve_short(field, f);
        }
        self.square_repeatedly(field, f)?;
        let degree = f.len();
        self.pending.clear();
        self.pending.push(0..degree);
        for power in 0..self.m as u32 {
            self.trace.clear();
            self.trace.resize(degree, 0);
            let mut factor = power;
            for square in self.squares.chunks(degree).take(self.m) {
                field.add_multiple(&mut self.trace, square, factor);
                factor = field.reduce(2 * factor);
            }
            for index in (0..self.pending.len()).rev() {
                let Range { start, end } = self.pending.swap_remove(index);
                let middle = start + self.split(field, &mut f[start..end]);
                for part in [start..middle, middle..end] {
                    match part.len() {
                        ..=2 => self.solve_short(field, &mut f[part])?,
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

    /// With x = b·y, x² + bx + c = 0 becomes y² + y = c / b².
    fn solve_short(&self, field: &Arithmetic, f: &mut [u16]) -> Option<()> {
        let &mut [c, b] = f else {
            return Some(());
        };
        let square = (b != 0).then(|| field.exp(2 * field.log(b)))?;
        let y = self.quadratic[usize::from(field.exp(field.log_ratio(c, square)))];
        let root = (y != 0).then(|| field.exp(field.log(y) + field.log(b)))?;
        f.copy_from_slice(&[root, root ^ b]);
        Some(())
    }

    /// Fills `squares`. The last is x again exactly if f has all its roots, each once.
    fn square_repeatedly(&mut self, field: &Arithmetic, f: &[u16]) -> Option<()> {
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
        self.squares.resize((self.m + 1) * degree, zero);
        for i in 0..=known {
            self.squares[i * degree + (1 << i)] = 0;
        }
        for i in known..self.m {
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
        (self.squares[..degree] == self.squares[self.m * degree..]).then_some(())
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
