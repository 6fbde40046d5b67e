//! The plain decoders of a binary code without its extension bit.

use std::collections::HashMap;

use crate::algebra::{Echelon, Poly};
use crate::analysis::{Codec, ErrorSearch, algebraic};
use crate::code::{BinaryCode, Roots};

/// A code, with the tables of the method that decodes it.
#[derive(Clone, Debug)]
pub(in crate::analysis) struct Decoder {
    code: BinaryCode,
    t: usize,
    method: Method,
}

#[derive(Clone, Debug)]
enum Method {
    Detect,
    Trap {
        g: Poly,
        burst: usize,
    },
    Algebraic(Roots),
    Lookup {
        columns: Vec<Poly>,
        table: HashMap<Poly, Vec<usize>>,
        tried: usize,
    },
    InformationSets {
        sets: Vec<Echelon>,
        depth: usize,
    },
}

impl Decoder {
    pub(super) fn new(codec: &Codec, code: BinaryCode) -> Self {
        let t = codec.t;
        let method = match (codec.burst, code.g(), &codec.roots) {
            (Some(burst), Some(g), _) => Method::Trap {
                g: g.clone(),
                burst,
            },
            _ if t == 0 => Method::Detect,
            (.., Some(roots)) if 2 * t <= roots.count => Method::Algebraic(Roots {
                count: 2 * t,
                ..roots.clone()
            }),
            _ => match ErrorSearch::cheapest(&code, t) {
                Some(ErrorSearch::InformationSets { sets, depth }) => {
                    let rows = code.rows();
                    let sets = sets
                        .into_iter()
                        .map(|set| Echelon::on_columns(&rows, set))
                        .collect();
                    Method::InformationSets { sets, depth }
                }
                Some(ErrorSearch::Lookup { stored }) => lookup(&code, t, stored),
                None => lookup(&code, t, 1),
            },
        };
        Self { code, t, method }
    }

    /// The correctable error pattern that separates an unmasked `word` from a codeword.
    pub(super) fn errors(&self, word: &Poly) -> Option<Poly> {
        let syndrome = self.code.syndrome(word);
        if syndrome.is_zero() {
            return Some(Poly::zero());
        }
        match &self.method {
            Method::Detect => None,
            Method::Trap { g, burst } => trap(g, self.code.n, *burst, syndrome),
            Method::Algebraic(roots) => {
                let locator = algebraic::locator(
                    &roots.field,
                    &algebraic::binary_syndromes(roots, &syndrome),
                );
                if locator.len() > self.t + 1 || !algebraic::splits(&roots.field, &locator) {
                    return None;
                }
                let errors =
                    Poly::from_exponents(algebraic::positions(roots, &locator, self.code.n));
                // g may have roots beyond the run, so the whole syndrome has the last word.
                (self.code.syndrome(&errors) == syndrome).then_some(errors)
            }
            Method::Lookup {
                columns,
                table,
                tried,
            } => find_sum(columns, *tried, syndrome, &mut |rest, positions| {
                Some(Poly::from_exponents(
                    table.get(rest)?.iter().chain(positions).copied(),
                ))
            }),
            Method::InformationSets { sets, depth } => sets.iter().find_map(|set| {
                let mut errors = word.clone();
                for (row, _) in set
                    .rows
                    .iter()
                    .zip(&set.pivots)
                    .filter(|&(_, &p)| word.bit(p))
                {
                    errors += row;
                }
                find_sum(&set.rows, *depth, errors, &mut |errors, _| {
                    (errors.weight() <= self.t).then(|| errors.clone())
                })
            }),
        }
    }
}

fn lookup(code: &BinaryCode, t: usize, stored: usize) -> Method {
    let (columns, mut table) = (code.columns(), HashMap::new());
    find_sum(
        &columns,
        stored,
        Poly::zero(),
        &mut |syndrome, positions| {
            table.insert(syndrome.clone(), positions.to_vec());
            None
        },
    );
    Method::Lookup {
        columns,
        table,
        tried: t - stored,
    }
}

/// Error trapping: divides the syndrome by x until it is short enough to be the burst itself.
fn trap(g: &Poly, n: usize, burst: usize, mut syndrome: Poly) -> Option<Poly> {
    for shift in 0..n {
        if syndrome.bit_len() <= burst.min(n - shift) {
            return Some(&syndrome << shift);
        }
        if syndrome.bit(0) {
            syndrome += g;
        }
        syndrome = &syndrome >> 1;
    }
    None
}

type Visit<'a> = dyn FnMut(&Poly, &[usize]) -> Option<Poly> + 'a;

/// Shows `visit` the sum of `base` and every choice of up to `most` of `terms`, until it answers.
fn find_sum(terms: &[Poly], most: usize, mut base: Poly, visit: &mut Visit) -> Option<Poly> {
    fn descend(
        terms: &[Poly],
        most: usize,
        sum: &mut Poly,
        chosen: &mut Vec<usize>,
        visit: &mut Visit,
    ) -> Option<Poly> {
        let answer = visit(sum, chosen);
        if answer.is_some() || chosen.len() == most {
            return answer;
        }
        terms.iter().enumerate().find_map(|(i, term)| {
            *sum += term;
            chosen.push(i);
            let answer = descend(&terms[..i], most, sum, chosen, visit);
            chosen.pop();
            *sum += term;
            answer
        })
    }
    descend(terms, most, &mut base, &mut Vec::new(), visit)
}
