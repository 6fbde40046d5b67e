//! Irreducible polynomials, subfields and BCH codes, in full.

use num_bigint::BigUint;

use super::size;
use crate::algebra::{Field, Poly, cosets};

/// The irreducible polynomials of a positive `degree`, or only the `primitive` ones, ascending.
pub fn irreducible(degree: usize, primitive: bool) -> Result<Vec<Poly>, String> {
    let kind = if primitive {
        "primitive"
    } else {
        "irreducible"
    };
    let things = format!("{kind} polynomials of degree {degree}");
    match (primitive, degree) {
        (false, _) => size::check(count_irreducible(degree), &things, degree)?,
        (true, ..=40) => size::check(totient((1 << degree) - 1) / degree as u64, &things, degree)?,
        (true, _) => {
            // Their exact number takes the factors of 2^degree − 1.
            size::check(
                count_irreducible(degree),
                &format!("{things} at most"),
                degree,
            )?;
        }
    }
    // Above degree 1, x or x + 1 divides those with no constant term or with an even weight.
    let candidates = (1u64 << degree..2 << degree)
        .filter(|p| degree == 1 || p & u64::from(p.count_ones()) & 1 == 1);
    let wanted = |p: &Poly| {
        if primitive {
            p.is_primitive() == Some(true)
        } else {
            p.is_irreducible()
        }
    };
    Ok(candidates.map(Poly::from_u64).filter(wanted).collect())
}

/// x^(2^d) + x is the product of the irreducibles whose degree divides d.
fn count_irreducible(degree: usize) -> BigUint {
    let divisors: Vec<usize> = (1..=degree).filter(|&d| degree.is_multiple_of(d)).collect();
    let mut roots: Vec<BigUint> = Vec::new();
    for &d in &divisors {
        let lower = divisors
            .iter()
            .zip(&roots)
            .filter(|&(&e, _)| d.is_multiple_of(e));
        roots.push((BigUint::from(1u8) << d) - lower.map(|(_, count)| count).sum::<BigUint>());
    }
    roots.pop().unwrap_or_default() / degree
}

fn totient(mut n: u64) -> u64 {
    let mut totient = n;
    for p in 2..=n.isqrt() {
        if n.is_multiple_of(p) {
            totient -= totient / p;
            while n.is_multiple_of(p) {
                n /= p;
            }
        }
    }
    if n > 1 {
        totient - totient / n
    } else {
        totient
    }
}

/// The subfields GF(2^d), as d and the e for which α^e generates the subfield.
pub fn subfields(field: &Field) -> impl Iterator<Item = (usize, usize)> + '_ {
    let degrees = (1..=field.m()).filter(|&d| field.m().is_multiple_of(d));
    degrees.map(|d| (d, field.order() / ((1 << d) - 1) % field.order()))
}

/// A narrow-sense BCH code.
pub struct BchCode {
    /// The dimension.
    pub k: usize,
    /// The greatest designed t that gives this generator.
    pub t: usize,
    /// The generator.
    pub g: Poly,
}

/// The BCH codes of a length `n` > 1 that divides 2^m − 1, by ascending t, until one corrects `max_t` errors.
pub fn bch_codes(field: &Field, n: usize, max_t: usize) -> Result<Vec<BchCode>, String> {
    // With the cosets in order, the run of roots from β stops just short of the next one's leader.
    let cosets = cosets(n);
    let mut designs = Vec::new();
    let (mut degree, mut digits) = (0, 0);
    for (i, coset) in cosets.iter().enumerate().skip(1) {
        let t = cosets.get(i + 1).map_or(n, |next| next[0]) / 2;
        degree += coset.len();
        digits += degree / 4 + 1;
        designs.push((coset[0] * (field.order() / n), n - degree, t));
        if t >= max_t {
            break;
        }
    }
    size::check(designs.len(), "BCH codes", digits / designs.len())?;
    let mut g = Poly::one();
    let design = |(leader, k, t)| {
        g = &g * &field.minimal_polynomial(leader);
        BchCode { k, t, g: g.clone() }
    };
    Ok(designs.into_iter().map(design).collect())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_sizes_announced_are_those_of_the_lists() {
        for degree in 1..=12 {
            assert_eq!(
                count_irreducible(degree),
                irreducible(degree, false).unwrap().len().into()
            );
            let primitive = irreducible(degree, true).unwrap().len() * degree;
            assert_eq!(totient((1 << degree) - 1), primitive as u64);
        }
    }
}
