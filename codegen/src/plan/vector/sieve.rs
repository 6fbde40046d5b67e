//! The sieve for a locator's roots over a field of more than 8 bits. The runtime's `vector::native::sieve`
//! has the method, and `vector::tables` the layout.

use std::ops::RangeInclusive;

use super::maps::table;
use crate::algebra::{Field, gcd, inverse_mod};
use crate::code::Roots;
use crate::options::Calls;
use crate::plan::planner::Planner;
use crate::plan::table::{Bits, Role, Table};
use crate::plan::value::records;

/// The most bytes of sequences. They take about 2^m / 16 for each error, so few codes come near it.
const BUDGET: usize = 2 << 20;

records!(
    pub struct Sieve {
        /// Below level 3 and at it, the least degree to sift for.
        pub from_degree: Vec<usize>,
        /// The highest degree that the tables serve, and the odd terms that it has.
        pub up_to: usize,
        pub odd: usize,
        pub planes: usize,
        pub traces: Bits,
        pub step: Bits,
        /// The vectors of 32 or 64 bytes that are sifted at once.
        pub vectors: usize,
        /// Whether any term has more than one row.
        pub has_rows: bool,
    }
);

/// How the powers are gone through.
#[derive(Clone, Copy)]
struct Pass {
    len: usize,
    vectors: usize,
    planes: usize,
}

impl Pass {
    /// In cycles, with vectors of `lanes` bytes.
    fn cost(self, degree: usize, lanes: usize) -> usize {
        let words = (self.vectors * lanes + 1 - self.planes) / 8;
        // It stops half a span after all roots but 4 are found.
        let searched =
            (self.len * degree.saturating_sub(4) / (degree + 1) + 32 * words).max(64 * words);
        let span = degree.div_ceil(2) * (self.vectors + 1) + 2 * self.vectors + 2;
        let sifting = (self.planes * span + 5 * words + 30) * searched / (64 * words);
        // Each plane lets one byte in 8 through, and so leaves twice as many there.
        let left = (searched * (2 * self.planes).max(8 + self.planes) / 8) >> self.planes;
        let trying = (degree + left) * (2 * degree + 10);
        4 * self.planes * degree + sifting + trying + 20 * degree + 400
    }
}

impl Planner {
    /// The sieve for degrees up to `top`, if it ever takes fewer cycles than `scalar`. It sifts up to 6 `vectors` at once.
    pub(in crate::plan) fn sieve(
        &mut self,
        roots: &Roots,
        [len, top]: [usize; 2],
        vectors: RangeInclusive<usize>,
        scalar: impl Fn(usize) -> usize,
    ) -> Option<Sieve> {
        let passes = vectors.flat_map(|vectors| {
            (4..=12).map(move |planes| Pass {
                len,
                vectors,
                planes,
            })
        });
        let passes = passes.filter(|pass| pass.planes <= roots.field.m());
        let pass = passes.min_by_key(|pass| pass.cost(top, 32))?;
        let from = |lanes| (5..=top).find(|&degree| pass.cost(degree, lanes) < scalar(degree));
        let from_degree = vec![from(32).unwrap_or(top + 1), from(64)?];

        let traces = traces(&roots.field);
        let span = 64 * pass.vectors + 16;
        let (mut cycles, mut sequences) = (Vec::new(), vec![0; span]);
        for degree in (1..=top).step_by(2) {
            if sequences.len() < BUDGET {
                cycles.push(cycle(
                    &traces,
                    roots.step * degree,
                    [pass.planes - 1, span],
                    &mut sequences,
                ));
            }
        }
        let meaning = "For each odd degree: its first bit, pitch, rows, factor and period.";
        let entries = cycles.iter().flatten().map(|&entry| entry as u32);
        let cycles_table = Table::of_values("cycles", meaning, 4, entries);
        self.add(Calls::ALL, cycles_table.role(Role::Vector));
        let meaning = "For each odd degree, the traces of its term from one power to the next.";
        self.add(Calls::ALL, table("sequences", meaning, sequences));
        let first = traces[..pass.planes].iter().rev();
        Some(Sieve {
            from_degree,
            up_to: top.min(2 * cycles.len()),
            odd: cycles.len(),
            planes: pass.planes,
            traces: Bits(first.fold(0, |bits, &bit| bits << 1 | u128::from(bit))),
            step: Bits((((roots.step % traces.len()) as u128) << 64) / traces.len() as u128),
            vectors: pass.vectors,
            has_rows: cycles.iter().any(|cycle| cycle[2] > 1),
        })
    }
}

/// The trace of each power of α.
fn traces(field: &Field) -> Vec<u8> {
    let mask = (0..field.m()).fold(0, |mask, bit| {
        mask | u16::from(field.trace(1 << bit)) << bit
    });
    let trace = |power: &u16| (power & mask).count_ones() as u8 & 1;
    field.exp_table().iter().map(trace).collect()
}

/// Appends the rows of a term that gains α^`exponent` from one power to the next. That is ω^rows for a
/// primitive ω, and row j has the traces of ω^j, ω^(j + rows) and so on, for a period and `span` bytes more.
/// Those start `lead` bytes early, for the first planes.
fn cycle(
    traces: &[u8],
    exponent: usize,
    [lead, span]: [usize; 2],
    sequences: &mut Vec<u8>,
) -> [usize; 5] {
    let order = traces.len();
    let exponent = exponent % order;
    let rows = gcd(exponent, order);
    let period = order / rows;
    let with_inverse = |omega| Some((omega, inverse_mod(omega, order)?));
    let mut logarithms = (exponent / rows..).step_by(period);
    let (omega, factor) = logarithms
        .find_map(with_inverse)
        .expect("a unit lifts to a unit");
    let (first, pitch) = (sequences.len(), 8 * period.div_ceil(64) + span);
    sequences.resize(first + rows * pitch, 0);
    for (row, bytes) in sequences[first..].chunks_mut(pitch).enumerate() {
        let (mut at, mut bit) = ((omega * row + 8 * lead * (order - exponent)) % order, 0);
        while bit < 8 * pitch {
            bytes[bit >> 3] |= traces[at] << (bit & 7);
            (at, bit) = ((at + exponent) % order, bit + 1);
        }
    }
    [8 * first, 8 * pitch, rows, factor, period]
}
