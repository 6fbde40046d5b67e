//! Antipodal signals in Gaussian noise, scaled by 32 and rounded to 8 bits.

use fastrand::Rng;
use polycode_codegen::algebra::Poly;
use polycode_codegen::code::BinaryCode;

/// The deviation of the noise, where `n` signals carry `k` bits.
pub fn sigma(k: usize, n: usize, ebn0: f64) -> f64 {
    (n as f64 / (2.0 * k as f64 * 10f64.powf(ebn0 / 10.0))).sqrt()
}

/// What arrives of a bit, before any scaling.
pub fn received(bit: bool, sigma: f64, rng: &mut Rng) -> f64 {
    let radius = (-2.0 * (1.0 - rng.f64()).ln()).sqrt();
    let noise = sigma * radius * (std::f64::consts::TAU * rng.f64()).cos();
    noise + if bit { -1.0 } else { 1.0 }
}

/// A message, and what arrives of its codeword.
pub struct Word {
    pub message: Poly,
    /// Highest power first.
    pub soft: Vec<i8>,
}

impl Word {
    pub fn send(code: &BinaryCode, ebn0: f64, rng: &mut Rng) -> Self {
        let limbs = (0..code.k.div_ceil(64)).map(|_| rng.u64(..));
        let message = Poly::from_limbs(limbs.collect()).low(code.k);
        let word = code.encode(&message);
        let sigma = sigma(code.k, code.n, ebn0);
        let value = |power| (32.0 * received(word.bit(power), sigma, rng)).round() as i8;
        let soft = (0..code.n).rev().map(value).collect();
        Self { message, soft }
    }

    /// The sum of the sizes of the values that the codeword of `message` overrules.
    pub fn cost(&self, code: &BinaryCode, message: &Poly) -> u32 {
        let (word, values) = (code.encode(message), self.soft.iter().rev().enumerate());
        let wrong = values.filter(|&(power, &value)| (value < 0) != word.bit(power));
        wrong
            .map(|(_, value)| u32::from(value.unsigned_abs()))
            .sum()
    }
}
