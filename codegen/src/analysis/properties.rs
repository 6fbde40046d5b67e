//! Whether a code is cyclic, and whether it is perfect.

use super::Codec;
use crate::algebra::{Poly, ball_volume};
use crate::code::{BinaryCode, Code};

impl BinaryCode {
    /// Whether every rotation of a codeword is a codeword, before the mask.
    pub(crate) fn is_cyclic(&self) -> bool {
        if let Some(g) = self.g().filter(|_| !self.is_extended()) {
            return Poly::monomial(1).pow_mod(self.n as u128, g).is_one();
        }
        (0..self.k).rev().all(|i| {
            let row = self.codeword(&Poly::monomial(i));
            self.syndrome(&(&(&row << 1) + &(&row >> (self.n - 1))))
                .is_zero()
        })
    }
}

impl Codec {
    /// Whether every rotation of a codeword is a codeword, before the mask.
    pub(crate) fn is_cyclic(&self) -> bool {
        match &self.code {
            Code::Binary(code) => code.is_cyclic(),
            Code::ReedSolomon(code) => {
                let order = code.roots.field.order();
                code.roots
                    .exponents()
                    .all(|root| (root * code.n).is_multiple_of(order))
            }
        }
    }

    /// Whether the code meets the Hamming bound: every word is within (d − 1) / 2 of a codeword.
    pub(crate) fn is_perfect(&self) -> bool {
        // Over GF(q) only lengths from q + 1 up are perfect, beyond any Reed–Solomon code.
        let Code::Binary(code) = &self.code else {
            return false;
        };
        let (radius, parity) = ((self.distance.value - 1) / 2, code.n - code.k);
        // Repetition codes are the only perfect codes with more parity bits than a count can hold.
        2 * radius + 1 == code.n || (parity < 64 && ball_volume(code.n, radius) == 1 << parity)
    }
}
