//! Reed–Solomon codes.

mod decoder;

use std::sync::OnceLock;

use super::kernels::{Multiplier, with_size};
use super::linear::{Divider, WideDivider, packed};
use super::room::Room;
use super::symbol::Symbols;
use crate::algebra::Poly;
use crate::code::ReedSolomonCode;
use decoder::Decoder;

/// Up to this many bytes of data, and limbs of parity, tables are done before a kernel has started.
const BRIEF: [usize; 2] = [48, 4];

pub struct ReedSolomon {
    pub code: ReedSolomonCode,
    t: usize,
    /// For a field of bytes.
    multiplier: Option<Multiplier>,
    /// The limbs in a remainder.
    pub limbs: usize,
    divider: OnceLock<Divider>,
    wide_divider: OnceLock<WideDivider>,
    decoder: OnceLock<Decoder>,
}

/// As `with_size`, for the limbs of a remainder of bytes.
macro_rules! with_limbs {
    ($limbs:expr, |$name:ident| $body:expr) => {
        with_size!($limbs, [1, 2, 4, 8, 16; 32], |$name| $body)
    };
}

impl ReedSolomon {
    pub fn new(code: &ReedSolomonCode, t: usize) -> Self {
        let (of_bytes, checks) = (code.roots.field.m() <= 8, code.n - code.k);
        Self {
            code: code.clone(),
            t,
            multiplier: of_bytes.then(|| Multiplier::new(code)),
            limbs: match of_bytes {
                true => with_limbs!(checks.div_ceil(8), |L| L),
                false => WideDivider::limbs(checks),
            },
            divider: OnceLock::new(),
            wide_divider: OnceLock::new(),
            decoder: OnceLock::new(),
        }
    }

    /// Leaves in the room the parity of `data`, before the mask.
    #[inline(always)]
    pub fn divide(&self, data: Symbols, room: &mut Room) {
        match (data, &self.multiplier) {
            (Symbols::Bytes(data), Some(multiplier))
                if (data.len() > BRIEF[0] || self.limbs > BRIEF[1])
                    && multiplier.parity(data, &mut room.syndrome) => {}
            (Symbols::Bytes(data), _) => with_limbs!(self.limbs, |L| {
                self.by_tables::<L>(data, &mut room.syndrome);
            }),
            (Symbols::Wide(data), _) => self.by_wide_tables(data, room),
        }
    }

    #[inline(never)]
    fn by_tables<const L: usize>(&self, data: &[u8], remainder: &mut [u8]) {
        let mut register = [0; L];
        self.divider
            .get_or_init(|| Divider::new(&self.images(8), L))
            .clock(&mut register, data);
        remainder[..8 * L].copy_from_slice(register.map(u64::to_le_bytes).as_flattened());
    }

    /// The remainder of each bit of so many `symbols` of data, from the first.
    #[cold]
    fn images(&self, symbols: usize) -> Vec<Poly> {
        let (code, field) = (&self.code, &self.code.roots.field);
        let image = |row: &[u16], element: u16| {
            let products = row
                .iter()
                .map(|&term| code.to_wire(field.mul(term, element)));
            packed(products, field.m().next_multiple_of(8))
        };
        let rows = code.parity_rows(symbols);
        rows.iter()
            .flat_map(|row| basis(code).map(move |element| image(row, element)))
            .collect()
    }

    fn by_wide_tables(&self, data: &[u16], room: &mut Room) {
        let new = || WideDivider::new(&self.images(12), self.limbs, self.code.roots.field.m());
        self.wide_divider
            .get_or_init(new)
            .divide(data, &mut room.limbs, &mut room.syndrome);
    }

    #[inline(always)]
    fn decoder(&self) -> &Decoder {
        self.decoder
            .get_or_init(|| Decoder::new(&self.code, self.t))
    }

    /// Finds the errors in a word of `len` symbols from the syndrome in the room. An erasure is an index into the word.
    pub fn locate(&self, len: usize, erasures: &[usize], room: &mut Room) -> Option<()> {
        self.decoder().locate(self, len, erasures, room)
    }

    #[inline(always)]
    fn to_wire(&self, elements: &mut [u16]) {
        if self.code.converts() {
            for element in elements {
                *element = self.code.to_wire(*element);
            }
        }
    }

    /// The values at the generator's roots of the syndrome in the room.
    pub fn values(&self, room: &mut Room) -> Vec<u16> {
        self.decoder().evaluate(self, room);
        room.desk.syndromes[..self.code.n - self.code.k].to_vec()
    }
}

/// The element that each bit of a stored symbol stands for, from the lowest. A spare bit stands for 0.
fn basis(code: &ReedSolomonCode) -> impl Iterator<Item = u16> {
    let m = code.roots.field.m();
    (0..m.next_multiple_of(8)).map(move |bit| if bit < m { code.from_wire(1 << bit) } else { 0 })
}
