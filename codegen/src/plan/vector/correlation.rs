//! Reed–Solomon's matrices at any count, as weights and a sequence. `docs/mathematics.md` derives them.
//!
//! Index k stands for the power n − 1 − k, and weights are logarithms.

use super::maps::{ByteMap, byte_map, matrices, nibbles, scale, table};
use crate::algebra::Field;
use crate::code::{FlexibleCode, Roots};
use crate::options::Calls;
use crate::plan::planner::Planner;
use crate::plan::table::{Role, Table};
use crate::plan::value::records;

/// The bytes after a sequence, which a vector may read.
pub const SPARE: usize = 64;

/// The most bytes of parity that come from rows, and the symbols that those take at a time.
const CHUNK: usize = 32;

records!(
    /// The shapes in which each block gets a lane: those with so many blocks, none empty, and a parity in this range.
    pub struct ColumnShapes {
        pub blocks: usize,
        pub least: usize,
        pub most: usize,
    }
);

impl ColumnShapes {
    /// None unless the symbols are bytes, and the data and the parity each lie in rows.
    pub fn of(code: &FlexibleCode) -> Option<Self> {
        // With fewer blocks, the rows of `chunks` are quicker. A vector may read past a row, into the parity.
        let (blocks, how) = (10, code.arrangement);
        let (least, most) = (SPARE.div_ceil(blocks), code.max_parity().min(CHUNK));
        (code.roots.field.m() <= 8 && how.interleaved && !how.in_words && least <= most).then_some(
            Self {
                blocks,
                least,
                most,
            },
        )
    }
}

/// Whether some count of parity is past the rows, and so needs the Cauchy matrix.
pub fn has_long_parity(roots: &Roots) -> bool {
    roots.field.m() > 8 || roots.count > CHUNK
}

impl Planner {
    /// The tables for words of up to `n` symbols. The `readers` are the calls that encode, and those that decode.
    pub(in crate::plan) fn correlations(
        &mut self,
        roots: &Roots,
        n: usize,
        [encoders, decoders]: [Calls; 2],
    ) {
        let field = &roots.field;
        self.chunks(encoders.when(field.m() <= 8), roots);
        let encoders = encoders.when(has_long_parity(roots));
        if field.m() <= 8 {
            self.multipliers(field);
            self.inverses(decoders.without(Calls::SYNDROMES), field);
            self.padded_logarithms(encoders | decoders, field);
        } else {
            // A vector may read two entries past the last.
            let maps = Vec::from_iter((0..66).flat_map(|entry| wide_maps(field, entry)));
            self.add(Calls::ALL, matrices("nibble_multiplier", &maps).of_field());
            self.add(Calls::ALL, nibbles("nibble_multiplier", &maps).of_field());
        }
        let mut add = |readers, name: &str, what: &str, [weights, sequence]: [Vec<u16>; 2]| {
            let meaning = format!("The logarithms of the weights in the matrix of {what}.");
            let weights = Table::of_values(&format!("{name}_weights"), meaning, 2, weights);
            self.add(readers, weights.role(Role::Vector));
            let plane = |byte: usize| {
                sequence
                    .iter()
                    .map(move |term| (term >> (8 * byte)) as u8)
                    .chain([0; SPARE])
            };
            let bytes = (0..field.m().div_ceil(8)).flat_map(plane).collect();
            self.add(
                readers,
                table(
                    &format!("{name}_sequence"),
                    "The sequence whose shifts are its rows.",
                    bytes,
                ),
            );
        };
        add(encoders, "cauchy", "the parity", cauchy(roots, n));
        add(decoders, "chirp", "a polynomial's values", chirp(roots, n));
    }

    /// The parity of a 1 at each position of a chunk, for each count that fits one.
    fn chunks(&mut self, readers: Calls, roots: &Roots) {
        let (field, mut bytes) = (&roots.field, Vec::new());
        for count in (1..=roots.count.min(CHUNK)).filter(|_| self.wants(readers)) {
            let generator = field.polynomial_with_roots(roots.exponents().take(count));
            for row in field.remainders(&generator, CHUNK) {
                bytes.extend(row.iter().map(|&term| term as u8));
                bytes.resize(bytes.len() + CHUNK - count, 0);
            }
        }
        bytes.extend([0; SPARE]);
        self.add(
            readers,
            table(
                "chunk_rows",
                "For each count, the parity of a 1 at each of 32 positions.",
                bytes,
            ),
        );
    }

    /// Tables in which a sum of three logarithms needs no reduction, and zero no branch.
    fn padded_logarithms(&mut self, readers: Calls, field: &Field) {
        let zero = 4 << field.m();
        let logs =
            (0..=field.order() as u16).map(|element| field.log(element).unwrap_or(zero) as u16);
        let meaning = "Logarithms; that of zero leads to the zeros after the powers.";
        self.add(
            readers,
            Table::of_values("term_logs", meaning, 2, logs)
                .role(Role::Vector)
                .of_field(),
        );
        let mut powers = Vec::from_iter((0..zero).map(|i| field.exp(i) as u8));
        powers.resize(2 * zero, 0);
        self.add(
            readers,
            table(
                "term_powers",
                "The powers of alpha, and then zeros.",
                powers,
            )
            .of_field(),
        );
    }
}

/// Multiplication by value `entry` % 16 of nibble `entry` / 16, from each byte of an element to each.
fn wide_maps(field: &Field, entry: usize) -> [ByteMap; 4] {
    let factor = ((entry % 16) << (entry / 16 * 4)) as u16;
    let factor = scale(field, 1, factor);
    [(0, 0), (8, 0), (0, 8), (8, 8)]
        .map(|(from, to)| byte_map(|bit| scale(field, factor, bit << from) >> to))
}

/// With D(x) = β^x + 1 and F(x) = D(1) ⋯ D(x), parity symbol i, of power j, takes this share of the symbol of power p:
/// β^(first · p) F(p) · 1 / F(p − count) · 1 / D(p − j) · β^(−first · j) / F(j) · β^(i (i + 1) / 2) / F(i).
fn cauchy(roots: &Roots, n: usize) -> [Vec<u16>; 2] {
    let (field, order) = (&roots.field, roots.field.order());
    let (beta, negated) = (
        |x: usize| x % order * roots.step % order,
        |log: usize| order - log % order,
    );
    let d = |x: usize| field.exp(beta(x)) ^ 1;
    let mut f = vec![0];
    for x in 1..n {
        f.push((f[x - 1] + field.log(d(x)).unwrap_or(0)) % order);
    }
    let (powers, counts) = (|| (0..n).rev(), || 0..roots.count);
    let mut weights = Vec::from_iter(powers().map(|p| beta(roots.first * p) + f[p]));
    weights.extend(powers().map(|p| negated(f[p])));
    weights.extend(counts().map(|j| negated(beta(roots.first * j) + f[j])));
    weights.extend(counts().map(|i| beta(i * (i + 1) / 2) + negated(f[i])));
    [
        weights.iter().map(|log| (log % order) as u16).collect(),
        powers().map(|x| field.inv(d(x))).collect(),
    ]
}

/// With c(x) = x² / 2, β^(p · i) = β^c(p) · β^−c(p − i) · β^c(i). The first row of weights also has β^(first · p).
fn chirp(roots: &Roots, n: usize) -> [Vec<u16>; 2] {
    let (field, order) = (&roots.field, roots.field.order());
    let beta = |x: usize| x % order * roots.step % order;
    let c = |x: usize| beta(x * x % order * order.div_ceil(2));
    let mut weights = Vec::from_iter(
        (0..n)
            .rev()
            .map(|p| ((c(p) + beta(roots.first * p)) % order) as u16),
    );
    weights.extend((0..n).rev().map(|p| c(p) as u16));
    [
        weights,
        (0..2 * n)
            .map(|k| field.exp(order - c(k.abs_diff(n - 1))))
            .collect(),
    ]
}
