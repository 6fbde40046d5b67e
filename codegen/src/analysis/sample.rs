//! Errors for a self-test: a list whose every start is corrected, and which as a whole is refused.

use std::collections::HashSet;

use super::Codec;
use crate::algebra::{Poly, ball_volume};
use crate::code::{BinaryCode, Code, ReedSolomonCode};

/// Lists drawn before a failure is sought by construction.
const DRAWS: usize = 24;

/// Errors as powers and values, for a word of `len` bits or symbols.
pub struct SampleErrors {
    /// The value of a bit's error is 1.
    pub list: Vec<(usize, u16)>,
    /// The decoder corrects the first so many, or fewer. Any that follow make it fail.
    pub reach: usize,
}

/// A fixed sequence, so that every machine generates the same test.
struct Draws(u64);

impl Draws {
    fn below(&mut self, bound: usize) -> usize {
        // Knuth's multiplier for a linear congruential generator.
        self.0 = self
            .0
            .wrapping_mul(6_364_136_223_846_793_005)
            .wrapping_add(1);
        (self.0 >> 33) as usize % bound
    }

    /// Adds powers below `len` that are not in `powers`, until there are `count`.
    fn fill(&mut self, mut powers: Vec<usize>, count: usize, len: usize) -> Vec<usize> {
        while powers.len() < count.min(len) {
            let power = self.below(len);
            if !powers.contains(&power) {
                powers.push(power);
            }
        }
        powers
    }
}

impl SampleErrors {
    /// There is no failure in the list if the code has none, as a perfect code does not.
    pub fn new(codec: &Codec, len: usize) -> Self {
        let reach = codec.burst.unwrap_or(codec.t);
        let list = match &codec.code {
            Code::Binary(code) => {
                let powers = binary(codec, code, reach, len);
                powers.into_iter().map(|power| (power, 1)).collect()
            }
            Code::ReedSolomon(code) => reed_solomon(codec, code),
        };
        Self { list, reach }
    }
}

fn binary(codec: &Codec, code: &BinaryCode, reach: usize, len: usize) -> Vec<usize> {
    let mut draws = Draws(1);
    let mut draw = |count: usize| {
        let start = draws.below(len + 1 - reach);
        let burst = (start..start + codec.burst.unwrap_or(0)).collect();
        draws.fill(burst, count, len)
    };
    let (n, r) = (code.n, code.n - code.k);
    if codec.burst.is_none() && r < 64 && ball_volume(n, reach) == 1 << r {
        return draw(reach);
    }
    if reach == 1 {
        // Failures are rare in a code that is nearly perfect, but here they are cheap to list.
        let columns = code.columns();
        let known: HashSet<&Poly> = columns.iter().collect();
        let fails = |pair: &[usize; 2]| {
            let sum = &columns[pair[0]] + &columns[pair[1]];
            !sum.is_zero() && !known.contains(&sum)
        };
        let mut pairs = (0..DRAWS).flat_map(|_| {
            let first = draw(1)[0];
            (0..len).map(move |second| [first, second])
        });
        return pairs.find(fails).map_or_else(|| draw(1), Vec::from);
    }
    let fails = |powers: &Vec<usize>| {
        let errors = Poly::from_exponents(powers.iter().copied());
        codec.decode(&(&errors + &code.mask)).is_none()
    };
    let failure = (0..DRAWS * DRAWS).map(|_| draw(reach + 1)).find(fails);
    failure.unwrap_or_else(|| draw(reach))
}

fn reed_solomon(codec: &Codec, code: &ReedSolomonCode) -> Vec<(usize, u16)> {
    let (field, mut draws) = (&code.roots.field, Draws(1));
    let draw = |_| {
        let powers = draws.fill(Vec::new(), codec.t + 1, code.n);
        let with_value = |power| (power, 1 + draws.below(field.order()) as u16);
        powers.into_iter().map(with_value).collect()
    };
    let fails = |errors: &Vec<(usize, u16)>| {
        let mut block = [vec![0; code.k], code.mask.clone()].concat();
        for &(power, value) in errors {
            block[code.n - 1 - power] ^= value;
        }
        let (data, parity) = block.split_at_mut(code.k);
        codec.correct(data, parity, &[]).is_err()
    };
    (0..DRAWS).map(draw).find(fails).unwrap_or_else(|| {
        // Its first t syndromes are zero and the next is not, which takes more than t errors.
        let pattern = field.polynomial_with_roots(code.roots.exponents().take(codec.t));
        let values = pattern.into_iter().rev().map(|value| code.to_wire(value));
        values.enumerate().collect()
    })
}
