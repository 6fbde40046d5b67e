//! Whether two codes are the same, or become so when the positions of one are permuted.
//!
//! A permutation must take the lightest words of one code to those of the other. Positions and words get colours from
//! one another until none splits. Where that leaves a choice, each is tried.

use std::collections::HashSet;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher, Hash};

use super::field_poly::{add_multiple, alphabet};
use super::{elimination, matrices};
use crate::algebra::Field;
use crate::code::Code;

/// The longest codes that are compared.
const MAX_N: usize = 1024;
/// The longest that are searched, and the most bits in the dimension of the code or of its dual.
const MAX_SEARCHED_N: usize = 128;
const MAX_BITS: usize = 16;
/// The most symbols that a search may read.
const MAX_STEPS: usize = 1 << 27;

type Word = Vec<u16>;

/// For each position of `a`, counted from 0 as its words are written, the position of `b` that it goes to.
/// It is the identity for the same code, and `None` for codes that are not equivalent.
pub fn permutation(a: &Code, b: &Code) -> Result<Option<Vec<usize>>, String> {
    let (n, m, field) = (a.n(), a.symbol_bits(), alphabet(a));
    if (n, a.k(), m) != (b.n(), b.k(), b.symbol_bits()) {
        return Ok(None);
    }
    if field.polynomial() != alphabet(b).polynomial() {
        return Err("the two codes write their symbols by different field polynomials\nhelp: give both the same --field".into());
    }
    if n > MAX_N {
        return Err(format!(
            "n = {n} is past the limit of {MAX_N} for a comparison\nhelp: compare the generators that `inspect` prints"
        ));
    }
    // A permutation takes one code to another just if it does so for their duals.
    let basis = if 2 * a.k() <= n {
        matrices::generator_rows
    } else {
        matrices::check_rows
    };
    let pair = Pair {
        target: reduced(&field, basis(b)),
        source: basis(a),
        field,
    };
    let plain: [Vec<usize>; 2] = [(0..n).collect(), (0..n).rev().collect()];
    if let Some(found) = plain
        .into_iter()
        .find(|permutation| pair.is_joined_by(permutation))
    {
        return Ok(Some(found));
    }
    let bits = pair.source.len() * m;
    if n > MAX_SEARCHED_N || bits > MAX_BITS {
        return Err(format!(
            "the codes are not the same, and too large to search for a permutation: n is {n}, and the lesser of the code and its dual has 2^{bits} words\nhelp: the limits are n = {MAX_SEARCHED_N} and 2^{MAX_BITS} words"
        ));
    }
    let words = [&pair.source, &pair.target].map(|basis| lightest(&pair.field, m, basis));
    Search {
        pair,
        words,
        steps: 0,
    }
    .extend([vec![0; n], vec![0; n]])
}

/// A basis of one code, and the reduced basis of the other.
struct Pair {
    field: Field,
    source: Vec<Word>,
    target: Vec<Word>,
}

impl Pair {
    fn is_joined_by(&self, permutation: &[usize]) -> bool {
        let moved = |row: &Word| {
            let mut moved = row.clone();
            permutation
                .iter()
                .zip(row)
                .for_each(|(&to, &symbol)| moved[to] = symbol);
            moved
        };
        reduced(&self.field, self.source.iter().map(moved).collect()) == self.target
    }
}

/// The reduced basis of the span of `rows`, which only that span has.
fn reduced(field: &Field, mut rows: Vec<Word>) -> Vec<Word> {
    let columns = rows.first().map_or(0, Vec::len);
    let (pivots, _) = elimination::reduce(field, &mut rows, columns, |_, _, _| {});
    rows.truncate(pivots.len());
    rows
}

/// All the words up to the least weight at which they span the code.
fn lightest(field: &Field, m: usize, basis: &[Word]) -> Vec<Word> {
    let mut all = vec![vec![0; basis[0].len()]];
    for (row, bit) in basis
        .iter()
        .flat_map(|row| (0..m).map(move |bit| (row, bit)))
    {
        let half = all.len();
        all.extend_from_within(..);
        all[half..]
            .iter_mut()
            .for_each(|word| add_multiple(field, word, row, 1 << bit));
    }
    let weight = |word: &Word| word.iter().filter(|&&symbol| symbol != 0).count();
    all.sort_by_cached_key(weight);
    let (mut span, mut count) = (Vec::new(), 0);
    for class in all.chunk_by(|a, b| weight(a) == weight(b)) {
        if span.len() < basis.len() {
            span = reduced(field, [&span, class].concat());
            count += class.len();
        }
    }
    all.truncate(count);
    all
}

struct Search {
    pair: Pair,
    words: [Vec<Word>; 2],
    steps: usize,
}

fn hash(value: impl Hash) -> u64 {
    BuildHasherDefault::<DefaultHasher>::default().hash_one(value)
}

fn sorted(colours: &[u64]) -> Vec<u64> {
    let mut colours = colours.to_vec();
    colours.sort_unstable();
    colours
}

/// Each position's colour, mixed with those of the words that hold it. Sums do not depend on the order of their terms.
fn recoloured(words: &[Word], colours: &[u64]) -> Vec<u64> {
    let mut sums = vec![0u64; colours.len()];
    let weighted = |colour: u64, symbol: u16| colour.wrapping_mul(symbol.into());
    for word in words {
        let terms = colours
            .iter()
            .zip(word)
            .map(|(&colour, &symbol)| weighted(colour, symbol));
        let own = hash(terms.fold(0, u64::wrapping_add));
        sums.iter_mut()
            .zip(word)
            .for_each(|(sum, &symbol)| *sum = sum.wrapping_add(weighted(own, symbol)));
    }
    colours.iter().zip(sums).map(hash).collect()
}

impl Search {
    /// A permutation that keeps these `colours`. Colours that collide cost time, but cannot hide one.
    fn extend(&mut self, mut colours: [Vec<u64>; 2]) -> Result<Option<Vec<usize>>, String> {
        let (n, mut classes) = (colours[0].len(), 0);
        loop {
            self.steps += n * (self.words[0].len() + self.words[1].len());
            if self.steps > MAX_STEPS {
                return Err(format!(
                    "the codes are not the same, and the search for a permutation reached its limit of {MAX_STEPS} steps without an answer"
                ));
            }
            colours = [0, 1].map(|side| recoloured(&self.words[side], &colours[side]));
            let mut all = sorted(&colours[0]);
            if all != sorted(&colours[1]) {
                return Ok(None);
            }
            all.dedup();
            if std::mem::replace(&mut classes, all.len()) >= all.len() {
                break;
            }
        }
        let matches = |from: usize| -> Vec<usize> {
            (0..n)
                .filter(|&to| colours[1][to] == colours[0][from])
                .collect()
        };
        let Some(from) = (0..n).find(|&from| matches(from).len() > 1) else {
            let permutation: Vec<usize> = (0..n).flat_map(matches).collect();
            return Ok(self.pair.is_joined_by(&permutation).then_some(permutation));
        };
        let mut tried = HashSet::new();
        for to in matches(from) {
            // Equal columns can change places, so one of them stands for all.
            if tried.insert(self.pair.target.iter().map(|row| row[to]).collect::<Word>()) {
                let mut next = colours.clone();
                (next[0][from], next[1][to]) = (hash(colours[0][from]), hash(colours[0][from]));
                if let Some(found) = self.extend(next)? {
                    return Ok(Some(found));
                }
            }
        }
        Ok(None)
    }
}
