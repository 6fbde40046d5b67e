//! Berlekamp's trace algorithm: splits a locator into factors small enough for the closed forms.
//!
//! Tr(γx) is 0 at half of the field and 1 at the other half, so its gcd with a polynomial parts
//! the roots; as γ runs through a basis, it parts every two. Polynomials are lowest power first.

use super::closed_form;
use super::roots::Roots;

/// Writes the roots of the reversed `locator`, if it has as many as its degree. That degree is
/// above 4, below `W` and at most `2 * H`.
pub fn split<C: Roots<W>, const W: usize, const H: usize>(
    locator: &[u16],
    roots: &mut [u16; W],
) -> Option<()> {
    let degree = locator.len() - 1;
    // The monic factors so far, end to end without their leading ones; each one's degree stands
    // in `degrees` at its start.
    let (mut factors, mut degrees) = ([0; W], [0; W]);
    for i in 0..degree {
        factors[i] = locator[degree - i];
    }
    degrees[0] = degree as u16;
    let mut conjugates = [[0; W]; 16];
    frobenius::<C, W, H>(&factors[..degree], &mut conjugates)?;

    let mut large = 1;
    for basis in 0..C::M as u32 {
        let mut trace = [0; W];
        for i in 0..C::M {
            C::add_multiple(
                &mut trace[..degree],
                (basis << i) % C::ORDER,
                &conjugates[i],
            );
        }
        let mut start = 0;
        while start < degree {
            let size = usize::from(degrees[start]);
            if size > 4 {
                let first = part::<C, W>(&mut factors[start..start + size], trace, degree);
                if first > 0 {
                    (degrees[start], degrees[start + first]) =
                        (first as u16, (size - first) as u16);
                    large = large + usize::from(first > 4) + usize::from(size - first > 4) - 1;
                }
            }
            start += size;
        }
        if large == 0 {
            break;
        }
    }

    let mut start = 0;
    while start < degree {
        let factor = &mut factors[start..start + usize::from(degrees[start])];
        factor.reverse();
        closed_form::solve::<C>(C::QUADRATIC, factor, &mut roots[start..])?;
        start += factor.len();
    }
    Some(())
}

/// Writes x^(2^i) modulo the monic `modulus`, prepared, for i below m. Fails unless x^(2^m) = x,
/// which holds just when the modulus has its full count of distinct roots in the field.
fn frobenius<C: Roots<W>, const W: usize, const H: usize>(
    modulus: &[u16],
    conjugates: &mut [[u16; W]; 16],
) -> Option<()> {
    let degree = modulus.len();
    let half = degree.div_ceil(2);
    let mut prepared = [0; W];
    C::prepare_all(&mut prepared, modulus);
    // The even powers of x from the degree up, which are all that a square needs reduced.
    let mut even = [[0; W]; H];
    let mut power = [0; W];
    power[..degree].copy_from_slice(modulus);
    for exponent in degree..2 * degree - 1 {
        if exponent % 2 == 0 {
            C::prepare_all(&mut even[exponent / 2 - half], &power[..degree]);
        }
        let top = C::prepare(power[degree - 1].into());
        for i in (1..degree).rev() {
            power[i] = power[i - 1] ^ C::product(top, prepared[i].into()) as u16;
        }
        power[0] = C::product(top, prepared[0].into()) as u16;
    }

    let mut x = [0; W];
    x[1] = 1;
    power = x;
    for conjugate in &mut conjugates[..C::M] {
        C::prepare_all(conjugate, &power[..degree]);
        power = [0; W];
        for j in 0..degree {
            let square = C::product(conjugate[j].into(), conjugate[j].into());
            if j < half {
                power[2 * j] ^= square as u16;
            } else if square != 0 {
                C::add_multiple(&mut power[..degree], C::prepare(square), &even[j - half]);
            }
        }
    }
    (power == x).then_some(())
}

/// Replaces the monic `factor` by its gcd with `trace` and the cofactor, and gives the gcd's
/// degree; or gives 0 if the gcd is trivial.
fn part<C: Roots<W>, const W: usize>(
    factor: &mut [u16],
    mut trace: [u16; W],
    terms: usize,
) -> usize {
    let size = factor.len();
    let mut whole = [0; W];
    whole[..size].copy_from_slice(factor);
    whole[size] = 1;
    let mut other = whole;
    let (mut a, mut a_terms, mut b, mut b_terms) = (&mut trace, terms, &mut other, size + 1);
    while b_terms > 1 {
        let rest = reduce::<C, W>(&mut a[..a_terms], &b[..b_terms]);
        (a, a_terms, b, b_terms) = (b, b_terms, a, rest);
    }
    let first = a_terms - 1;
    if b_terms == 1 || first == size {
        return 0;
    }
    let lead = a[first].into();
    for coefficient in &mut a[..=first] {
        *coefficient = C::div((*coefficient).into(), lead) as u16;
    }
    reduce::<C, W>(&mut whole[..=size], &a[..=first]);
    factor[..first].copy_from_slice(&a[..first]);
    factor[first..].copy_from_slice(&whole[first..size]);
    first
}

/// Long division in place. Gives the remainder's number of terms. Above the remainder stands the
/// quotient, if the divisor is monic.
#[inline]
fn reduce<C: Roots<W>, const W: usize>(dividend: &mut [u16], divisor: &[u16]) -> usize {
    let degree = divisor.len() - 1;
    let mut prepared = [0; W];
    C::prepare_all(&mut prepared, divisor);
    for top in (degree..dividend.len()).rev() {
        if dividend[top] != 0 {
            let factor = C::ratio(C::prepare(dividend[top].into()), prepared[degree].into());
            C::add_multiple(&mut dividend[top - degree..top], factor, &prepared);
        }
    }
    let remainder = &dividend[..degree.min(dividend.len())];
    remainder
        .iter()
        .rposition(|&term| term != 0)
        .map_or(0, |top| top + 1)
}
