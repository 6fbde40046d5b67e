//! The roots of a locator over a field of more than 8 bits.

use polycode_runtime::vector::{self, Sieve};

use super::{Table, with_size};
use crate::algebra::Field;
use crate::code::Roots;
use crate::plan::shared::Kit;

/// The vectors that are sifted at once. Plans choose from 1 to 6, and this is seldom far from their best.
const VECTORS: usize = 3;

pub struct Sifter {
    from_degree: [usize; 2],
    planes: usize,
    traces: u16,
    turn: u64,
    step: u64,
    cycles: Vec<u32>,
    sequences: Table,
    field: Field,
}

impl Sifter {
    /// For degrees up to `top` in words of `len`, if it ever takes fewer cycles than `scalar`.
    pub fn new(
        roots: &Roots,
        [len, top]: [usize; 2],
        scalar: impl Fn(usize) -> usize,
    ) -> Option<Self> {
        let mut kit = Kit::new();
        let plan = kit.sieve(roots, [len, top], VECTORS..=VECTORS, scalar)?;
        let (cycles, _) = kit.table("cycles").as_chunks();
        Some(Self {
            from_degree: [plan.from_degree[0], plan.from_degree[1]],
            planes: plan.planes,
            traces: plan.traces.0 as u16,
            turn: u64::MAX / roots.field.order() as u64,
            step: plan.step.0 as u64,
            cycles: cycles
                .iter()
                .map(|&bytes| u32::from_le_bytes(bytes))
                .collect(),
            sequences: Table::new(kit.table("sequences")),
            field: roots.field.clone(),
        })
    }

    /// As the runtime's `sift`. `exp` has the powers of α, up to its order at least.
    pub fn sift(
        &self,
        exp: &[u16],
        locator: &[u16],
        len: usize,
        powers: &mut [u16],
    ) -> Option<usize> {
        let odd = Some(locator.len() / 2).filter(|odd| 5 * odd <= self.cycles.len())?;
        let lent = Sieve {
            from_degree: self.from_degree,
            planes: self.planes,
            traces: self.traces,
            vectors: VECTORS,
            turn: self.turn,
            step: self.step,
            cycles: &self.cycles,
            sequences: self.sequences.get(),
            exp,
            log: self.field.log_table(),
        };
        let tables = || Sieve {
            vectors: VECTORS,
            ..lent
        };
        with_size!(odd, [8, 40; 512], |ODD| {
            let mut found = [0; 2 * ODD + 1];
            let count = vector::sift::<ODD, { 2 * ODD + 1 }>(tables, locator, len, &mut found)?;
            powers[..count].copy_from_slice(&found[..count]);
            Some(count)
        })
    }
}
