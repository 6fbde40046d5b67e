//! How a binary code gets from a syndrome to the bits in error.

use super::Planner;
use super::roots::RootSearch;
use super::table::{Bits, LinearMap, Table, TableName, linear_map_bytes, pack, to_bytes, width_of};
use crate::algebra::{Echelon, Poly, coset};
use crate::analysis::{Codec, Search};
use crate::code::{BinaryCode, Form, Roots};
use crate::options::Optimize;
use std::collections::BTreeSet;

/// The longest syndrome that indexes a table directly.
const DIRECT_BITS: usize = 12;

#[derive(Debug)]
#[cfg_attr(
    feature = "generate",
    derive(serde::Serialize),
    serde(tag = "method", rename_all = "snake_case")
)]
pub enum Locator {
    /// Errors are reported, not corrected.
    Detect,
    Trap {
        burst: usize,
        /// x⁻¹ mod g.
        inverse_x: Vec<Bits>,
    },
    Lookup {
        /// How many more errors than the table holds are searched for.
        depth: usize,
        /// Bits in the type of a syndrome.
        key_bits: usize,
        columns: TableName,
        /// None if the syndrome indexes `leaders`.
        keys: Option<TableName>,
        leaders: TableName,
        /// Entries in `leaders`.
        entries: usize,
    },
    InformationSets {
        depth: usize,
        /// Limbs in a word.
        word_limbs: usize,
        /// The number of sets.
        count: usize,
        /// None if a syndrome is itself a word with that syndrome.
        cosets: Option<TableName>,
        sets: TableName,
        codewords: TableName,
    },
    Bch {
        /// Whether a pattern that fits the locator can still miss the remainder.
        verify: bool,
    },
}

/// The syndromes of a generator with consecutive roots.
#[derive(Debug)]
#[cfg_attr(feature = "generate", derive(serde::Serialize))]
pub struct Bch {
    pub roots: RootSearch,
    /// 2 where the even syndromes are squares of others, otherwise 1.
    pub spacing: usize,
    /// From the remainder to the syndromes that are not squares.
    pub evaluation: Option<LinearMap>,
}

/// A locator, before its tables are made.
pub(super) enum Method {
    Detect,
    Trap(usize),
    Search(Search),
    Bch,
}

impl Method {
    pub fn choose(codec: &Codec, code: &BinaryCode, r: usize, optimize: Optimize) -> Self {
        let (t, fast) = (codec.t, optimize == Optimize::Speed);
        let polynomial = matches!(code.form, Form::Polynomial { .. });
        let algebraic = polynomial
            && codec
                .roots
                .as_ref()
                .is_some_and(|roots| 2 * t <= roots.count);
        match codec.burst {
            Some(burst) => Self::Trap(burst),
            None if t == 0 => Self::Detect,
            None if fast && r <= DIRECT_BITS => Self::Search(Search::Lookup { stored: t }),
            None if algebraic && (fast || t > 1) => Self::Bch,
            None if t == 1 && polynomial && !(fast && r <= 64) => Self::Trap(1),
            None if t == 1 && r <= 64 => Self::Search(Search::Lookup { stored: 1 }),
            None => Self::Search(
                Search::cheapest(code, t, optimize).expect("analysis gives only a t that decodes"),
            ),
        }
    }
}

impl Planner {
    pub(super) fn locator(
        &mut self,
        method: Method,
        codec: &Codec,
        code: &BinaryCode,
        r: usize,
    ) -> Locator {
        match (method, &code.form, &codec.roots) {
            (Method::Trap(burst), Form::Polynomial { g, .. }, _) => Locator::Trap {
                burst,
                inverse_x: Bits::limbs(&(g >> 1), r.div_ceil(64)),
            },
            (Method::Search(Search::Lookup { stored }), ..) => {
                self.lookup(&code.inner(), codec.t, stored)
            }
            (Method::Search(Search::InformationSets { sets, depth }), ..) => {
                self.information_sets(&code.inner(), &sets, depth)
            }
            (Method::Bch, _, Some(roots)) => Locator::Bch {
                verify: roots.first != 1 || conjugates(roots) != r,
            },
            _ => Locator::Detect,
        }
    }

    /// `decodes` is the most errors that these syndromes must locate, if they do.
    pub(super) fn bch(
        &mut self,
        roots: &Roots,
        r: usize,
        len: usize,
        decodes: Option<usize>,
    ) -> Bch {
        // The narrowest look-ups may pass the budget, since they still beat single bits by far.
        const BUDGET: usize = 16 << 10;
        const MOST: usize = 96 << 10;
        let spacing = if roots.first == 1 { 2 } else { 1 };
        let element_bits = 8 * width_of(roots.field.m());
        let bits = (roots.count.div_ceil(spacing) * element_bits).next_multiple_of(64);
        let fits = linear_map_bytes(r.div_ceil(8), 2, bits / 8) <= MOST;
        let evaluation = (self.fast() && decodes.is_some() && fits).then(|| {
            let image = |power: usize| {
                let value = |i| {
                    roots
                        .field
                        .pow(roots.field.exp(roots.step * (roots.first + i)), power)
                };
                pack(
                    &(0..roots.count)
                        .step_by(spacing)
                        .map(value)
                        .collect::<Vec<_>>(),
                    element_bits,
                )
            };
            let images: Vec<Poly> = (0..r).map(image).collect();
            let meaning = "The syndromes of each piece of a remainder.";
            self.tables
                .linear_map("evaluation", meaning, &images, bits, BUDGET)
        });
        Bch {
            roots: self.root_search(roots, len, decodes),
            spacing,
            evaluation,
        }
    }

    fn lookup(&mut self, code: &BinaryCode, t: usize, stored: usize) -> Locator {
        let r = code.n - code.k;
        let columns: Vec<u64> = code
            .columns()
            .iter()
            .map(|column| Bits::of(column).0 as u64)
            .collect();
        // Each pattern, as its syndrome and its highest power, grows from a lighter one.
        let mut patterns: Vec<(u64, u16)> = columns.iter().copied().zip(0..=u16::MAX).collect();
        let mut lighter = 0..patterns.len();
        for _ in 1..stored {
            for i in lighter.clone() {
                let (syndrome, highest) = patterns[i];
                let above = usize::from(highest) + 1..code.n;
                patterns.extend(above.map(|power| (syndrome ^ columns[power], power as u16)));
            }
            lighter = lighter.end..patterns.len();
        }
        let width = width_of(r);
        let (keys, leaders) = if r <= DIRECT_BITS && (self.fast() || 1 << r <= 2 * patterns.len()) {
            let mut leaders = vec![u16::MAX; 1 << r];
            for (syndrome, power) in patterns {
                leaders[syndrome as usize] = power;
            }
            (None, leaders)
        } else {
            patterns.sort_unstable();
            let (keys, leaders): (Vec<u64>, _) = patterns.into_iter().unzip();
            (
                Some(Table::of_values(
                    "keys",
                    "The syndromes of the light patterns, ascending.",
                    width,
                    keys,
                )),
                leaders,
            )
        };
        Locator::Lookup {
            depth: t.saturating_sub(stored),
            key_bits: 8 * width,
            entries: leaders.len(),
            columns: self.tables.add(Table::of_values(
                "columns",
                "The syndrome of each power.",
                width,
                columns,
            )),
            keys: keys.map(|keys| self.tables.add(keys)),
            leaders: self.tables.add(Table::of_values(
                "leaders",
                "A power of each syndrome's pattern.",
                2,
                leaders,
            )),
        }
    }

    fn information_sets(
        &mut self,
        code: &BinaryCode,
        sets: &[Vec<usize>],
        depth: usize,
    ) -> Locator {
        let (n, r) = (code.n, code.n - code.k);
        let word_limbs = n.div_ceil(64);
        let words = |words: &[Poly]| {
            words
                .iter()
                .flat_map(|word| to_bytes(word, 8 * word_limbs))
                .collect::<Vec<_>>()
        };

        // Reducing (syndrome, word) pairs on the syndrome leaves a word for each bit of it.
        let columns = code.columns();
        let plain = (0..r).all(|power| columns[power] == Poly::monomial(power));
        let cosets = (!plain).then(|| {
            let pairs: Vec<Poly> = (0..n)
                .map(|p| &(&Poly::monomial(p) << r) + &columns[p])
                .collect();
            let reduced = Echelon::on_columns(&pairs, 0..r).rows;
            let cosets: Vec<Poly> = reduced[..r].iter().map(|pair| pair >> r).collect();
            self.tables.add(Table::new(
                "cosets",
                "A word for each bit of a syndrome.",
                8,
                words(&cosets),
            ))
        });
        let rows = code.rows();
        let reduced =
            |set: &Vec<usize>| words(&Echelon::on_columns(&rows, set.iter().copied()).rows);
        let codewords = sets.iter().flat_map(reduced).collect();
        let powers = sets.iter().flatten().map(|&power| power as u16);
        Locator::InformationSets {
            depth,
            word_limbs,
            count: sets.len(),
            cosets,
            sets: self.tables.add(Table::of_values(
                "sets",
                "The powers of each information set.",
                2,
                powers,
            )),
            codewords: self.tables.add(Table::new(
                "codewords",
                "For each of those, the codeword with no other power of its set.",
                8,
                codewords,
            )),
        }
    }
}

/// The degree of the least generator with these roots.
fn conjugates(roots: &Roots) -> usize {
    let order = roots.field.order();
    let cosets =
        (0..roots.count).flat_map(|i| coset(roots.step * (roots.first + i) % order, order));
    cosets.collect::<BTreeSet<_>>().len()
}
