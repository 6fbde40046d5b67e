//! The roots of polynomials of degree up to 4.

use super::Arithmetic;

/// The highest degree with a closed form.
pub const CLOSED: usize = 4;

pub struct ClosedForms {
    pub field: Arithmetic,
    /// For each c, a y with y² + y = c. Zero stands for none.
    quadratic: Vec<u16>,
    pub m: usize,
}

impl ClosedForms {
    pub fn new(field: Arithmetic) -> Self {
        let mut quadratic = vec![0; field.order() as usize + 1];
        for y in (1..=field.order()).map(|y| y as u16) {
            quadratic[usize::from(field.times(y, y) ^ y)] = y;
        }
        Self {
            m: quadratic.len().ilog2() as usize,
            quadratic,
            field,
        }
    }

    /// Replaces the terms of a monic `f`, from the lowest and less the leading one, with its roots, if all are
    /// distinct and in the field.
    #[inline]
    pub fn solve(&self, f: &mut [u16]) -> Option<()> {
        let field = &self.field;
        match f {
            [] | [_] => {}
            // With x = b·y, x² + bx + c = 0 becomes y² + y = c / b².
            [c, b] => {
                let square = (*b != 0).then(|| field.times(*b, *b))?;
                let y = self.quadratic[usize::from(field.over(*c, square))];
                *c = (y != 0).then(|| field.times(y, *b))?;
                *b ^= *c;
            }
            // Times x + a, a cubic is affine, with a as its fourth root.
            &mut [c, b, a] => {
                let [_, u, v, sum] =
                    self.affine(field.times(a, a) ^ b, field.times(a, b) ^ c, 0)?;
                f.copy_from_slice(&[a ^ u, a ^ v, a ^ sum]);
            }
            &mut [d, c, b, a] => f.copy_from_slice(&self.quartic([a, b, c, d])?),
            _ => return None,
        }
        Some(())
    }

    /// x = e + 1 / z, where e² = c / a, makes x⁴ + ax³ + bx² + cx + d affine in z.
    fn quartic(&self, [a, b, c, d]: [u16; 4]) -> Option<[u16; 4]> {
        if a == 0 {
            return self.affine(b, c, d);
        }
        let field = &self.field;
        let square = field.over(c, a);
        let log = field.log(square);
        let e = if c == 0 {
            0
        } else {
            field.exp((log + log % 2 * field.order()) / 2)
        };
        // A value of zero at e would be a double root.
        let value = Some(field.times(square ^ b, square) ^ d).filter(|&value| value != 0)?;
        let [middle, linear, constant] =
            [field.times(a, e) ^ b, a, 1].map(|term| field.over(term, value));
        Some(
            self.affine(middle, linear, constant)?
                .map(|z| field.over(1, z) ^ e),
        )
    }

    /// Solves z⁴ + az² + bz = c, which is linear over GF(2), by elimination, if it has four solutions.
    fn affine(&self, a: u16, b: u16, c: u16) -> Option<[u16; 4]> {
        let (field, m) = (&self.field, self.m);
        let (a, b) = (field.log(a), field.log(b));
        // A row has an image in its low half, and the preimage in its high half.
        let (mut rows, mut logs) = ([0_u32; 16], [0; 2]);
        for (i, row) in (0..).zip(&mut rows[..m]) {
            let image = field.exp(logs[1]) ^ field.exp(a + logs[0]) ^ field.exp(b + i);
            *row = u32::from(image) | u32::from(field.exp(i)) << 16;
            logs[0] = field.reduce(logs[0] + 2);
            logs[1] = field.reduce(2 * logs[0]);
        }
        let (mut basis, mut dimension, mut rest) = ([0; 4], 0, u32::from(c));
        for i in 0..16 {
            if i == m {
                break;
            }
            let row = rows[i];
            let pivot = row & row.wrapping_neg() & 0xffff;
            basis[dimension % 4] = (row >> 16) as u16;
            dimension += usize::from(pivot == 0);
            for other in rows[i + 1..].iter_mut().chain([&mut rest]) {
                *other ^= row & u32::from(*other & pivot != 0).wrapping_neg();
            }
        }
        let (z, [u, v, ..]) = ((rest >> 16) as u16, basis);
        (dimension == 2 && rest & 0xffff == 0).then_some([z, z ^ u, z ^ v, z ^ u ^ v])
    }
}
