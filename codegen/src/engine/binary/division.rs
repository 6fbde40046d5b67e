//! The remainder of binary data: in vectors where there are any and the data is long enough, and else by tables.

use std::sync::OnceLock;

use crate::algebra::Poly;
use crate::code::BinaryCode;
use crate::engine::kernels::{Folder, with_size};
use crate::engine::linear::Divider;
use crate::options::BitOrder;
use crate::plan::shared::{as_sent, by_stored_bit};

pub struct Division {
    g: Poly,
    order: BitOrder,
    pub limbs: usize,
    /// With `init`, for each number of zeros below 64, the register that they bring to it.
    starts: Vec<u64>,
    folder: Option<Folder>,
    divider: OnceLock<Divider>,
}

/// As `with_size`, for the limbs of a register.
macro_rules! with_limbs {
    ($limbs:expr, |$name:ident| $body:expr) => {
        with_size!($limbs, [1, 2, 3, 4, 6, 9, 12, 16, 32; 64], |$name| $body)
    };
}

impl Division {
    pub fn new(g: &Poly, code: &BinaryCode) -> Self {
        let (degree, order) = (g.bit_len() - 1, code.bit_order);
        let limbs = with_limbs!(degree.div_ceil(64), |L| L);
        let (mut starts, mut register) = (Vec::new(), code.init.clone());
        for zeros in (0..64).filter(|_| !code.init.is_zero()) {
            starts.extend(as_sent(&register, degree, order).limbs());
            starts.resize((zeros + 1) * limbs, 0);
            register = &(if register.bit(0) {
                &register + g
            } else {
                register
            }) >> 1;
        }
        Self {
            g: g.clone(),
            order,
            limbs,
            starts,
            folder: Folder::new(g, limbs, order, code.k.div_ceil(8)),
            divider: OnceLock::new(),
        }
    }

    /// As [`Binary::divide`](super::Binary::divide), less any extension bit. There are fewer than 8 `zeros`.
    #[inline(always)]
    pub fn divide(&self, data: &[u8], zeros: Option<usize>, remainder: &mut [u8]) {
        with_limbs!(self.limbs, |L| self.divide_in::<L>(data, zeros, remainder));
    }

    #[inline(never)]
    fn divide_in<const L: usize>(&self, data: &[u8], zeros: Option<usize>, remainder: &mut [u8]) {
        let start = |more: usize| {
            let starts = self.starts.as_chunks::<L>().0;
            zeros
                .and_then(|zeros| starts.get(zeros + more).copied())
                .unwrap_or([0; L])
        };
        let folder = self.folder.as_ref();
        let block = folder.map_or(usize::MAX, |folder| folder.block);
        let (head, rest) = data.split_at(if data.len() <= block {
            data.len()
        } else {
            data.len() % block
        });
        let mut register = start(0);
        if !folder.is_some_and(|folder| folder.clock(&mut register, head)) {
            register = start(8 * (head.len().wrapping_neg() % 8));
            self.by_tables(&mut register, head);
        }
        if let Some(folder) = folder.filter(|_| !rest.is_empty()) {
            for block in rest.chunks(block) {
                if !folder.clock(&mut register, block) {
                    self.by_tables(&mut register, block);
                }
            }
        }
        remainder[..8 * L].copy_from_slice(register.map(u64::to_le_bytes).as_flattened());
    }

    #[inline(never)]
    fn by_tables<const L: usize>(&self, register: &mut [u64; L], data: &[u8]) {
        self.divider
            .get_or_init(|| self.tables())
            .clock(register, data);
    }

    #[cold]
    fn tables(&self) -> Divider {
        let degree = self.g.bit_len() - 1;
        let remainders = self.g.powers_of_x().skip(degree).take(64);
        let images: Vec<Poly> = remainders
            .map(|rest| as_sent(&rest, degree, self.order))
            .collect();
        Divider::new(&by_stored_bit(&images, self.order), self.limbs)
    }
}
