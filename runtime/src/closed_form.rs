//! The roots of polynomials of degree 1 to 4, without a search. Needs a field with tables.

use super::field::Field;

/// Writes the roots of the monic polynomial whose other `coefficients` are given from the highest
/// power down, if it has as many distinct ones as its degree.
#[inline(always)]
pub fn solve<F: Field>(half: &[u16], coefficients: &[u16], roots: &mut [u16]) -> Option<()> {
    let mut write = |found: &[u32]| {
        for (root, &value) in roots.iter_mut().zip(found) {
            *root = value as u16;
        }
    };
    match *coefficients {
        [a] => write(&[a.into()]),
        [a, b] => write(&quadratic::<F>(half, a.into(), b.into())?),
        [a, b, c] => write(&cubic::<F>(a.into(), b.into(), c.into())?),
        [a, b, c, d] => write(&quartic::<F>(a.into(), b.into(), c.into(), d.into())?),
        _ => return None,
    }
    Some(())
}

/// x = ay turns x² + ax + b into y² + y = b / a².
fn quadratic<F: Field>(half: &[u16], a: u32, b: u32) -> Option<[u32; 2]> {
    if a == 0 {
        return None;
    }
    let c = F::div(b, F::mul(a, a));
    let mut y = 0;
    for i in 0..F::M.div_ceil(4) {
        y ^= u32::from(half[16 * i + (c as usize >> (4 * i) & 15)]);
    }
    let root = F::mul(a, y);
    (F::mul(y, y) ^ y == c).then_some([root, root ^ a])
}

/// Times x + a, the cubic x³ + ax² + bx + c is affine, with a as its fourth root.
fn cubic<F: Field>(a: u32, b: u32, c: u32) -> Option<[u32; 3]> {
    let (u, v) = kernel::<F>(F::mul(a, a) ^ b, F::mul(a, b) ^ c, 0).map(|[_, u, v]| (u, v))?;
    Some([a ^ u, a ^ v, a ^ u ^ v])
}

/// x = e + 1/z, where e² = c / a, makes x⁴ + ax³ + bx² + cx + d affine in z.
fn quartic<F: Field>(a: u32, b: u32, c: u32, d: u32) -> Option<[u32; 4]> {
    let span = |[z, u, v]: [u32; 3]| [z, z ^ u, z ^ v, z ^ u ^ v];
    if a == 0 {
        return kernel::<F>(b, c, d).map(span);
    }
    let square = F::div(c, a);
    let e = match square {
        0 => 0,
        _ => F::exp(F::log(square) << (F::M - 1)),
    };
    // The value at e, in which the terms in a and c cancel. Zero would be a double root.
    let value = F::mul(square ^ b, square) ^ d;
    if value == 0 {
        return None;
    }
    let z = kernel::<F>(
        F::div(F::mul(a, e) ^ b, value),
        F::div(a, value),
        F::div(1, value),
    )?;
    Some(span(z).map(|z| F::div(1, z) ^ e))
}

/// Solves z⁴ + az² + bz = c, which is linear over GF(2), by elimination. Gives one solution and a
/// basis of the kernel, if there are four solutions.
fn kernel<F: Field>(a: u32, b: u32, c: u32) -> Option<[u32; 3]> {
    let (a, b) = (F::prepare(a), F::prepare(b));
    // Each row is an image in the low half and its preimage in the high half.
    let mut rows = [0; 17];
    for i in 0..F::M {
        let log = |power: usize| (power * i) as u32 % F::ORDER;
        let image = F::exp(log(4)) ^ F::product(a, log(2)) ^ F::product(b, log(1));
        rows[i] = image | F::exp(log(1)) << 16;
    }
    rows[F::M] = c;
    let mut basis = [0; 4];
    let mut dimension = 0;
    for i in 0..F::M {
        let row = rows[i];
        let pivot = row & row.wrapping_neg() & 0xffff;
        basis[dimension & 3] = row >> 16;
        dimension += usize::from(pivot == 0);
        for other in &mut rows[i + 1..=F::M] {
            *other ^= row & u32::from(*other & pivot != 0).wrapping_neg();
        }
    }
    (dimension == 2 && rows[F::M] & 0xffff == 0).then_some([rows[F::M] >> 16, basis[0], basis[1]])
}
