//! A polynomial's values at every position, over a field of bytes.

use polycode_runtime::vector::{self, Search};

use super::{Multipliers, Table, with_size};
use crate::code::Roots;
use crate::plan::shared::Kit;

pub struct Searcher {
    multipliers: Box<Multipliers>,
    powers: Table,
    len: usize,
}

impl Searcher {
    /// For degrees up to `top`, in words of up to `len`.
    pub fn new(roots: &Roots, len: usize, top: usize) -> Self {
        let mut kit = Kit::new();
        kit.search(roots, len, top);
        Self {
            multipliers: Multipliers::new(&kit, |element| element),
            powers: Table::new(kit.table("root_powers")),
            len,
        }
    }

    #[inline(always)]
    fn tables<const ROW: usize>(&self) -> Search<'_> {
        Search {
            multipliers: self.multipliers.maps(),
            powers: self.powers.get(),
            row: ROW,
        }
    }

    /// The tables, with the length of a row left to run time.
    #[inline(always)]
    pub fn lent(&self) -> Search<'_> {
        Search {
            row: self.len.next_multiple_of(64),
            ..self.tables::<0>()
        }
    }

    /// As the runtime's.
    #[inline(always)]
    pub fn zeros(&self, locator: &[u16], len: usize, powers: &mut [u16]) -> Option<usize> {
        with_size!(self.len, [64, 128, 192; 256], |ROW| {
            vector::zeros(|| self.tables::<ROW>(), locator, len, powers)
        })
    }

    /// As the runtime's.
    pub fn values(&self, polynomial: &[u16], powers: &[u16], values: &mut [u16]) -> bool {
        with_size!(self.len, [64, 128, 192; 256], |ROW| {
            vector::values(|| self.tables::<ROW>(), polynomial, powers, values)
        })
    }
}
