//! Products in a binary field or a prime one, with no branch on the elements.

use polycode_runtime::vector::Element;

use crate::algebra::Field;

/// A *factor* is an element in the form that multiplies fastest: itself modulo p, and otherwise its logarithm.
pub struct Arithmetic {
    /// p and 2^32 / p, or else zeros.
    prime: [u32; 2],
    /// The logarithm of zero leads any product to the zeros after the powers.
    logs: Vec<u32>,
    powers: Vec<u16>,
}

impl Arithmetic {
    pub fn new(field: &Field) -> Self {
        if let Some(p) = field.prime().map(u32::from) {
            return Self {
                prime: [p, u32::MAX / p],
                logs: Vec::new(),
                powers: Vec::new(),
            };
        }
        let zero = 2 * field.order();
        let mut powers = field.exp_table().repeat(2);
        powers.resize(2 * zero + 1, 0);
        let logs =
            (0..=field.order() as u16).map(|element| field.log(element).unwrap_or(zero) as u32);
        Self {
            prime: [0; 2],
            logs: logs.collect(),
            powers,
        }
    }

    #[inline(always)]
    pub fn factor(&self, a: u16) -> u32 {
        match self.prime {
            [0, _] => self.logs[usize::from(a)],
            _ => a.into(),
        }
    }

    /// The product of two factors, plus an element.
    #[inline(always)]
    pub fn mul_add(&self, a: u32, b: u32, c: u16) -> u16 {
        let [p, reciprocal] = self.prime;
        if p == 0 {
            return self.powers[(a + b) as usize] ^ c;
        }
        let x = a * b + u32::from(c);
        let rest = x - ((u64::from(x) * u64::from(reciprocal)) >> 32) as u32 * p;
        rest.min(rest.wrapping_sub(p)) as u16
    }

    /// Goes on with Horner's rule at each of the `points`, which are factors.
    pub fn evaluate<S: Element>(&self, terms: &[S], points: &[u32], values: &mut [u16]) {
        for &term in terms {
            for (value, &point) in values.iter_mut().zip(points) {
                *value = self.mul_add(self.factor(*value), point, term.into());
            }
        }
    }

    /// Adds a factor times some `terms` to `sums`.
    #[inline(always)]
    pub fn add_multiple(&self, sums: &mut [u16], factor: u32, terms: &[u16]) {
        for (sum, &term) in sums.iter_mut().zip(terms) {
            *sum = self.mul_add(factor, self.factor(term), *sum);
        }
    }
}
