//! Reed–Solomon blocks whose locators are of kinds that random errors seldom give.

use polycode_codegen::analysis::{Codec, Failure};
use polycode_codegen::code::ReedSolomonCode;

use super::Writer;
use super::reed_solomon::Block;

/// The widest field in which a term of zero is quickly found by trial.
const TRIED_M: usize = 10;

impl Writer {
    pub(super) fn rare_locators(&mut self, codec: &Codec, code: &ReedSolomonCode) -> Vec<Block> {
        let mut blocks = Vec::new();
        if codec.t >= 2 {
            // The double root is the lowest, one in the middle or the highest, and may be erased too.
            for (rank, is_erased) in [(0, false), (1, false), (2, false), (1, true)] {
                let mut powers = self.places(codec.t - 1, code.n);
                powers.sort_unstable();
                let double = powers.remove(rank * (powers.len() - 1) / 2);
                let mut block = self.with_errors(code, &powers);
                let parity = block.received[code.k..].iter_mut();
                for (symbol, term) in parity.zip(double_root(code, double)) {
                    *symbol ^= code.to_wire(term);
                }
                block.erasures = Vec::from_iter(is_erased.then_some(code.n - 1 - double));
                let mut attempt = block.received.clone();
                let (data, parity) = attempt.split_at_mut(code.k);
                assert_eq!(
                    codec.correct(data, parity, &block.erasures),
                    Err(Failure::Uncorrectable)
                );
                blocks.push(Block {
                    repaired: None,
                    ..block
                });
            }
        }
        let (field, errors) = (&code.roots.field, codec.t.min(8));
        for term in (1..errors).filter(|_| field.m() <= TRIED_M) {
            let has_zero = |powers: &Vec<usize>| {
                let roots = powers.iter().map(|power| power * code.roots.step);
                field.polynomial_with_roots(roots)[term] == 0
            };
            let found = (0..4 * field.order())
                .map(|_| self.places(errors, code.n))
                .find(has_zero);
            blocks.extend(found.map(|powers| self.with_errors(code, &powers)));
        }
        blocks
    }

    fn with_errors(&mut self, code: &ReedSolomonCode, powers: &[usize]) -> Block {
        let mut sent = self.symbols(code, code.k);
        sent.extend(code.parity(&sent).unwrap());
        let mut received = sent.clone();
        for power in powers {
            received[code.n - 1 - power] ^= self.rng.u16(1..=code.roots.field.order() as u16);
        }
        Block {
            received,
            erasures: Vec::new(),
            repaired: Some(sent),
        }
    }
}

/// The remainder whose syndrome j is j X^j, where X is the root of `power`, by Lagrange's formula. The
/// shortest locator of that sequence is (1 + X x)².
fn double_root(code: &ReedSolomonCode, power: usize) -> Vec<u16> {
    let (roots, field) = (&code.roots, &code.roots.field);
    let mut remainder = vec![0; code.n - code.k];
    for (j, exponent) in roots.exponents().enumerate().skip(1).step_by(2) {
        let horner = |value: &mut u16, &term: &u16| {
            *value = field.mul(*value, field.exp(exponent)) ^ term;
            Some(*value)
        };
        let others: Vec<u16> = code.generator[..remainder.len()]
            .iter()
            .scan(0, horner)
            .collect();
        let there = others.iter().scan(0, horner).last().unwrap();
        let factor = field.div(field.exp(roots.step * power * j), there);
        for (sum, &term) in remainder.iter_mut().zip(&others) {
            *sum ^= field.mul(factor, term);
        }
    }
    remainder
}
