//! Exact counts: error patterns, the Hamming bound and weight distributions.

use num_bigint::{BigInt, BigUint};

use super::size;
use crate::algebra::Poly;
use crate::analysis;
use crate::code::{BinaryCode, Code};

/// The number of words within 0, 1, 2, … n errors of a codeword.
pub fn ball_volumes(code: &Code) -> impl Iterator<Item = BigUint> {
    let (n, wrong_values) = (code.n(), (1usize << code.symbol_bits()) - 1);
    (0..=n).scan(
        (BigUint::ZERO, BigUint::from(1u8)),
        move |(ball, sphere), radius| {
            *ball += &*sphere;
            *sphere = &*sphere * (n - radius) * wrong_values / (radius + 1);
            Some(ball.clone())
        },
    )
}

/// The number of bursts of up to `length` bits in a word of `n`, the empty one included.
pub fn burst_volume(n: usize, length: usize) -> BigUint {
    let starting_at = |low: usize| BigUint::from(1u8) << (length.min(n - low) - 1);
    (0..n).map(starting_at).sum::<BigUint>() + 1u8
}

/// The non-zero patterns of up to `t` errors in `n` bits, lightest first.
pub fn error_patterns(n: usize, t: usize) -> Vec<Poly> {
    let heavier = |lighter: &Vec<Poly>| {
        let mut patterns: Vec<Poly> = lighter
            .iter()
            .flat_map(|e| (e.bit_len()..n).map(move |p| e + &Poly::monomial(p)))
            .collect();
        patterns.sort();
        patterns
    };
    let mut layer = vec![Poly::zero()];
    let next = |_| {
        layer = heavier(&layer);
        layer.clone()
    };
    (0..t).flat_map(next).collect()
}

/// The non-zero bursts of up to `length` < 64 bits in `n`, by shape and then by place.
pub fn burst_patterns(n: usize, length: usize) -> Vec<Poly> {
    let shapes = (1..1u64 << length).step_by(2).map(Poly::from_u64);
    shapes
        .flat_map(|shape| (0..=n - shape.bit_len()).map(move |low| &shape << low))
        .collect()
}

/// How many codewords have each weight from 0 to n, before the mask.
pub fn weight_distribution(code: &Code) -> Result<Vec<BigUint>, String> {
    weights_of(code, false)
}

/// The same for the dual code.
pub fn dual_weight_distribution(code: &Code) -> Result<Vec<BigUint>, String> {
    weights_of(code, true)
}

fn weights_of(code: &Code, dual: bool) -> Result<Vec<BigUint>, String> {
    let k = if dual { code.n() - code.k() } else { code.k() };
    size::check(code.n(), "weights", k * code.symbol_bits() * 3 / 10 + 1)?;
    let counts = match code {
        Code::Binary(code) => binary_weights(code, dual)?,
        Code::ReedSolomon(code) => mds_weights(code.n, k, code.roots.field.order()),
    };
    Ok(counts
        .into_iter()
        .map(|count| count.into_parts().1)
        .collect())
}

fn binary_weights(code: &BinaryCode, dual: bool) -> Result<Vec<BigInt>, String> {
    let (n, parity) = (code.n, code.n - code.k);
    let weights = analysis::weights(code).ok_or_else(|| {
        format!("too large to count: the code has 2^{} words and its dual 2^{parity}, and the limit for the lesser is 2^24", code.k)
    })?;
    if weights.dual == dual {
        return Ok(weights.counts.into_iter().map(BigInt::from).collect());
    }
    // MacWilliams: A_j = Σ B_i K_j(i) / Σ B_i, with (j+1) K_(j+1) = (n−2i) K_j − (n−j+1) K_(j−1).
    let mut sums = vec![BigInt::ZERO; n + 1];
    for (i, &count) in weights
        .counts
        .iter()
        .enumerate()
        .filter(|&(_, &count)| count > 0)
    {
        let (mut previous, mut term) = (BigInt::ZERO, BigInt::from(count));
        for (j, sum) in sums.iter_mut().enumerate() {
            *sum += &term;
            let next = (&term * (n as i64 - 2 * i as i64) - previous * (n + 1 - j)) / (j + 1);
            previous = std::mem::replace(&mut term, next);
        }
    }
    Ok(sums
        .into_iter()
        .map(|sum| sum >> parity.min(code.k))
        .collect())
}

/// A code that meets the Singleton bound has A_w = C(n, w) (q−1) S_w words of each weight w ≥ d,
/// where S_d = 1 and S_(w+1) = (q−1) S_w + (−1)^(w+1−d) C(w−1, d−2).
fn mds_weights(n: usize, k: usize, units: usize) -> Vec<BigInt> {
    let d = n - k + 1;
    let mut counts = vec![BigInt::from(1)];
    let (mut supports, mut sum, mut term) = (BigInt::from(1), BigInt::ZERO, BigInt::from(1));
    for w in 1..=n {
        supports = supports * (n + 1 - w) / w;
        if w >= d {
            sum = sum * units + &term;
            term = -term * (w - 1) / (w + 1 - d);
        }
        counts.push(&supports * units * &sum);
    }
    counts
}
