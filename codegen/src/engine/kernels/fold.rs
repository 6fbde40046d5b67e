//! The remainder of binary data, by carry-less multiplication.

use polycode_runtime::vector::{self, Fold};

use super::Table;
use crate::algebra::Poly;
use crate::options::BitOrder;
use crate::plan::shared::Kit;

pub struct Folder {
    powers: Table,
    constants: Vec<u64>,
    barrett: Vec<u8>,
    lsb_first: bool,
    /// The fewest bytes that it takes at a time, and the most.
    least: usize,
    pub block: usize,
}

impl Folder {
    /// For a register of `limbs`, and up to `data` bytes, if that is ever enough for it.
    pub fn new(g: &Poly, limbs: usize, order: BitOrder, data: usize) -> Option<Self> {
        let mut kit = Kit::new();
        let plan = kit.fold(&(g << (64 * limbs + 1 - g.bit_len())), order, data)?;
        let (constants, _) = kit.table(&plan.constants).as_chunks();
        Some(Self {
            powers: Table::new(kit.table(&plan.powers)),
            constants: constants
                .iter()
                .map(|&bytes| u64::from_le_bytes(bytes))
                .collect(),
            barrett: kit.table(&plan.barrett).to_vec(),
            lsb_first: order == BitOrder::Lsb,
            least: plan.least,
            block: plan.block,
        })
    }

    /// Clocks up to a block of `data` into a register of its `L` limbs, or declines.
    #[inline(always)]
    pub fn clock<const L: usize>(&self, register: &mut [u64; L], data: &[u8]) -> bool {
        let tables = || Fold {
            powers: self.powers.get(),
            constants: &self.constants,
            barrett: &self.barrett[..16 * (L + 1)],
            lsb_first: self.lsb_first,
        };
        data.len() >= self.least && vector::remainder(tables, register, data)
    }
}
