//! The binary cyclic codes of a length, which are the divisors of xⁿ + 1.

use num_bigint::BigUint;

use super::size;
use crate::algebra::{Field, Poly, coset, cosets};
use crate::code::Roots;

/// A binary cyclic code.
pub struct CyclicCode {
    /// The generator: 1 for the code of all words, xⁿ + 1 for that of the zero word alone.
    pub g: Poly,
    /// The dimension.
    pub k: usize,
    /// For odd n, the one codeword e with e² = e that generates the code.
    pub idempotent: Option<Poly>,
}

/// xⁿ + 1.
pub fn modulus(n: usize) -> Poly {
    Poly::from_exponents([0, n])
}

/// Every cyclic code of length `n` > 0, by ascending generator.
pub fn all(n: usize) -> Result<Vec<CyclicCode>, String> {
    // xⁿ + 1 = (x^odd + 1)^repeats, and x^odd + 1 has one factor for each coset.
    let (odd, repeats) = (n >> n.trailing_zeros(), 1 << n.trailing_zeros());
    let cosets = cosets(odd);
    let count = BigUint::from(repeats + 1_usize).pow(cosets.len() as u32);
    size::check(count, &format!("cyclic codes of length {n}"), n)?;

    let mut generators = vec![Poly::one()];
    for factor in factors(odd, &cosets) {
        let multiples = |g| std::iter::successors(Some(g), |g| Some(g * &factor)).take(repeats + 1);
        generators = generators.into_iter().flat_map(multiples).collect();
    }
    generators.sort();
    Ok(generators.into_iter().map(|g| generated_by(g, n)).collect())
}

/// The smallest cyclic code of length `n` > 0 that holds `word`.
pub fn containing(word: &Poly, n: usize) -> CyclicCode {
    generated_by(modulus(n).gcd(word), n)
}

fn generated_by(g: Poly, n: usize) -> CyclicCode {
    // For odd n, g and h = (xⁿ + 1)/g are coprime. With a·g + b·h = 1, a·g is 0 modulo g and 1
    // modulo h, so it is its own square.
    let idempotent = (n % 2 == 1).then(|| {
        let (h, _) = modulus(n).div_rem(&g);
        &(&g.extended_gcd(&h).a * &g) % &modulus(n)
    });
    CyclicCode {
        k: n + 1 - g.bit_len(),
        g,
        idempotent,
    }
}

/// The greatest modulus whose cosets are listed.
pub const MAX_MODULUS: usize = 8191;

/// A cyclotomic coset modulo n.
pub struct Coset {
    pub exponents: Vec<usize>,
    /// The sum of x^e over the coset, which is its own square modulo xⁿ + 1.
    pub idempotent: Poly,
    /// The polynomial whose roots are the β^e.
    pub minimal: Poly,
}

/// The cosets modulo an odd `n`, for a β of order n. That is a power of α in the default field where there is one,
/// and otherwise a root of the least polynomial of period n.
pub fn cosets_modulo(n: usize) -> Vec<Coset> {
    let (cosets, m) = (cosets(n), coset(1, n).len());
    let of_beta = match Field::standard(m) {
        Ok(field) => field.minimal_polynomial(field.order() / n),
        Err(_) => {
            let of_period_n = factors(n, &cosets)
                .into_iter()
                .filter(|factor| factor.period_within(n) == Some(n));
            of_period_n.min().unwrap_or_default()
        }
    };
    // One bit of each power of β^e makes a sequence whose shortest recurrence is the minimal polynomial of β^e.
    let bits: Vec<bool> = of_beta
        .powers_of_x()
        .take(n)
        .map(|power| power.bit(0))
        .collect();
    let describe = |exponents: Vec<usize>| {
        let sequence = Poly::from_exponents((0..n).filter(|i| bits[i * exponents[0] % n]));
        Coset {
            idempotent: Poly::from_exponents(exponents.iter().copied()),
            minimal: modulus(n).div_rem(&modulus(n).gcd(&sequence)).0.reverse(),
            exponents,
        }
    };
    cosets.into_iter().map(describe).collect()
}

/// The longest run of roots that `g` has among the powers of the β of `roots`. That run itself wins a tie.
pub fn longest_run(g: &Poly, roots: &Roots) -> Roots {
    let order = roots.order();
    let mut is_root = vec![false; order];
    for coset in cosets(order)
        .iter()
        .filter(|coset| roots.field.evaluate(g, coset[0] * roots.step) == 0)
    {
        coset.iter().for_each(|&power| is_root[power] = true);
    }
    let starts =
        (0..order).filter(|&first| is_root[first] && !is_root[(first + order - 1) % order]);
    let run = |first: usize| Roots {
        first,
        count: (first..).take_while(|i| is_root[i % order]).count(),
        ..roots.clone()
    };
    let merit = |run: &Roots| {
        (
            run.count,
            (roots.first + order - run.first) % order < run.count,
        )
    };
    starts
        .map(run)
        .max_by_key(merit)
        .unwrap_or_else(|| roots.clone())
}

/// The irreducible factors of x^`odd` + 1.
///
/// The sum of x^e over a coset is idempotent, so it is 0 or 1 modulo each factor, and some coset
/// tells any two factors apart. That is far quicker than general factoring at these degrees.
fn factors(odd: usize, cosets: &[Vec<usize>]) -> Vec<Poly> {
    cosets.iter().fold(vec![modulus(odd)], |parts, coset| {
        let idempotent = Poly::from_exponents(coset.iter().copied());
        let split = |part: Poly| {
            let common = part.gcd(&idempotent);
            [part.div_rem(&common).0, common]
        };
        parts
            .into_iter()
            .flat_map(split)
            .filter(|part| !part.is_one())
            .collect()
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_list_is_every_divisor_with_an_idempotent_that_generates_it() {
        for n in 1..=14 {
            let divisors = (1..2 << n)
                .map(Poly::from_u64)
                .filter(|g| (&modulus(n) % g).is_zero());
            let codes = all(n).unwrap();
            assert!(
                divisors.eq(codes.iter().map(|code| code.g.clone())),
                "n = {n}"
            );
            for code in codes.iter().filter(|_| n % 2 == 1) {
                let e = code.idempotent.as_ref().unwrap();
                assert_eq!(&e.square() % &modulus(n), *e);
                assert_eq!(modulus(n).gcd(e), code.g);
            }
        }
    }
}
