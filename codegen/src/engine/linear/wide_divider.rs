//! The same division for symbols of 9 to 16 bits, four at a step.

use super::{span, store};
use crate::algebra::Poly;
use crate::engine::bits::add;
use crate::engine::kernels::Delay;

/// The look-ups that are summed in one pass over the register.
const GROUP: usize = 8;
/// The most bytes of a table with two look-ups for a symbol.
const ROOM: usize = 1 << 20;
/// The longest register that stays in vectors.
const HELD: usize = 8;

pub struct WideDivider {
    /// For each piece of a step and each of its values, the register that it leaves.
    rows: Vec<u64>,
    /// The bit at which each piece starts, and the bits that it has.
    starts: Vec<[u32; GROUP]>,
    piece: usize,
    limbs: usize,
    delay: Option<Delay>,
}

/// Up to four symbols as a step, after zeros.
#[inline(always)]
fn limb(symbols: &[u16]) -> u64 {
    symbols
        .iter()
        .fold(0, |limb, &symbol| limb >> 16 | u64::from(symbol) << 48)
}

impl WideDivider {
    /// The limbs to give a register of so many symbols.
    pub fn limbs(symbols: usize) -> usize {
        match symbols.div_ceil(4) {
            limbs @ ..HELD => limbs.next_multiple_of(4),
            limbs => limbs,
        }
    }

    /// `images` has the register of `limbs` that each bit of three steps leaves. A symbol uses `m` of its 16 bits.
    pub fn new(images: &[Poly], limbs: usize, m: usize) -> Self {
        let parts = if (8 * GROUP * limbs) << m.div_ceil(2) <= ROOM {
            2
        } else {
            4
        };
        let piece = m.div_ceil(parts);
        let starts =
            Vec::from_iter((0..4 * parts).map(|i| (i / parts * 16 + i % parts * piece) as u32));
        let rows = |images: &[Poly]| {
            let mut rows = Vec::with_capacity((starts.len() * limbs) << piece);
            starts
                .iter()
                .for_each(|&start| span(&mut rows, &images[start as usize..][..piece], 0, limbs));
            rows
        };
        Self {
            rows: rows(&images[128..]),
            delay: (limbs <= HELD).then(|| Delay::new(&rows(images), piece)),
            starts: starts.as_chunks().0.to_vec(),
            piece,
            limbs,
        }
    }

    /// Writes the remainder of `data`, with `register` to work in.
    pub fn divide(&self, data: &[u16], register: &mut Vec<u64>, output: &mut [u8]) {
        let (head, steps) = data.as_rchunks();
        match self.limbs {
            4 => store(&self.held::<4>(limb(head), steps), output),
            HELD => store(&self.held::<HELD>(limb(head), steps), output),
            limbs => {
                register.clear();
                register.resize(limbs + 1, 0);
                self.step(register, limb(head));
                steps
                    .iter()
                    .for_each(|symbols| self.step(register, limb(symbols)));
                store(&register[..limbs], output);
            }
        }
    }

    #[inline(always)]
    fn row(&self, index: usize, top: u64) -> usize {
        let value = (top >> self.starts[index / GROUP][index % GROUP]) as usize;
        (index << self.piece) + (value & ((1 << self.piece) - 1))
    }

    #[inline(never)]
    fn held<const L: usize>(&self, head: u64, steps: &[[u16; 4]]) -> [u64; L] {
        let (rows, _) = self.rows.as_chunks::<L>();
        let step = |register: [u64; L], limb: u64| {
            let mut sum = [0; L];
            sum[..L - 1].copy_from_slice(&register[1..]);
            (0..GROUP).for_each(|index| add(&mut sum, &rows[self.row(index, register[0] ^ limb)]));
            sum
        };
        let mut register = step([0; L], head);
        match self
            .delay
            .as_ref()
            .and_then(|delay| delay.clock(&mut register, steps))
        {
            Some(due) => add(&mut register, &due.into_iter().fold([0; L], step)),
            None => {
                register = steps
                    .iter()
                    .map(|symbols| limb(symbols))
                    .fold(register, step)
            }
        }
        register
    }

    /// The `register` has a limb of zeros after its last.
    fn step(&self, register: &mut [u64], limb: u64) {
        let (limbs, top) = (self.limbs, register[0] ^ limb);
        register.copy_within(1.., 0);
        for group in 0..self.starts.len() {
            let row = |i: usize| &self.rows[self.row(GROUP * group + i, top) * limbs..][..limbs];
            let [a, b, c, d, e, f, g, h] = [
                row(0),
                row(1),
                row(2),
                row(3),
                row(4),
                row(5),
                row(6),
                row(7),
            ];
            for (j, limb) in register[..limbs].iter_mut().enumerate() {
                *limb ^= a[j] ^ b[j] ^ c[j] ^ d[j] ^ e[j] ^ f[j] ^ g[j] ^ h[j];
            }
        }
    }
}
