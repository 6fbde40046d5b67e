//! Remainders by the product of the minimal polynomials of α and α³, which fit 32 bits.

use super::method::Minimal;
use crate::algebra::Poly;

pub struct Ring {
    modulus: u64,
    degree: u32,
    /// What a byte that leaves at the top, or at the bottom, adds to the rest.
    tables: [[u32; 256]; 2],
    /// x^(8i), and x^(−1−i).
    pub byte_powers: Vec<u32>,
    pub inverse_powers: Vec<u32>,
}

impl Ring {
    /// With the powers for so many `bytes`, and the inverse ones for so many `bits`.
    pub fn new(Minimal(factors): Minimal, bytes: usize, bits: usize) -> Self {
        let [a, b] = factors.map(|factor| Poly::from_u64(factor.into()));
        let modulus = (&a * &b).limbs()[0];
        let mut ring = Self {
            modulus,
            degree: modulus.ilog2(),
            tables: [[0; 256]; 2],
            byte_powers: Vec::new(),
            inverse_powers: Vec::new(),
        };
        let over_x = |&value: &u32| {
            Some(((u64::from(value) ^ (modulus * u64::from(value & 1))) >> 1) as u32)
        };
        ring.inverse_powers = std::iter::successors(over_x(&1), over_x)
            .take(bits)
            .collect();
        let mut power = 1 << (ring.degree - 1);
        for bit in 0..8 {
            power = ring.times_x(power);
            for byte in 0..1 << bit {
                ring.tables[0][byte | 1 << bit] = ring.tables[0][byte] ^ power;
                ring.tables[1][byte | 1 << bit] =
                    ring.tables[1][byte] ^ ring.inverse_powers[7 - bit];
            }
        }
        let powers = std::iter::successors(Some(1), |&power| Some(ring.shift(power, 0)));
        ring.byte_powers = powers.take(bytes + 1).collect();
        ring
    }

    pub fn times_x(&self, value: u32) -> u32 {
        (u64::from(value) << 1 ^ (self.modulus * u64::from(value >> (self.degree - 1)))) as u32
    }

    /// `value`·x^8 + `byte`.
    pub fn shift(&self, value: u32, byte: u8) -> u32 {
        let top = value >> (self.degree - 8);
        (value ^ top << (self.degree - 8)) << 8
            ^ self.tables[0][top as usize % 256]
            ^ u32::from(byte)
    }

    /// `value` / x^8.
    pub fn unshift(&self, value: u32) -> u32 {
        value >> 8 ^ self.tables[1][value as usize % 256]
    }

    pub fn multiply(&self, a: u32, b: u32) -> u32 {
        if a == 0 {
            return 0;
        }
        let product = (0..32).fold(0, |sum, i| {
            sum ^ ((u64::from(a) << i) * u64::from(b >> i & 1))
        });
        let bytes = product.to_be_bytes();
        bytes.iter().fold(0, |value, &byte| self.shift(value, byte))
    }
}
