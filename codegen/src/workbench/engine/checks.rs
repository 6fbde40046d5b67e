//! The syndrome of a word: what its parity lacks.

use super::{add, flip, from_poly, put};
use crate::algebra::{Poly, transpose};
use crate::code::{BinaryCode, ReedSolomonCode};

#[derive(Clone)]
pub enum Checks {
    /// Divides a limb at a time. A Reed–Solomon remainder is as linear in the bits as a binary one.
    Divider {
        /// For each byte of a limb from the lowest, and each of its values, the remainder.
        tables: Vec<u64>,
        /// The place of the extension bit in the parity.
        extension: Option<usize>,
    },
    /// For each bit of the syndrome, the bits of a whole word whose sum it is.
    Masks(Vec<Vec<u64>>),
}

impl Checks {
    pub fn binary(code: &BinaryCode) -> Self {
        let parity = code.n - code.k;
        let Some(g) = code.g() else {
            let end = code.k.next_multiple_of(64) + parity;
            let rows = check_rows(code).into_iter().rev();
            return Self::Masks(rows.map(|row| from_poly(&row, end)).collect());
        };
        let extended = usize::from(code.is_extended());
        let powers = g.powers_of_x().skip(parity - extended).take(64);
        let rows = powers.map(|power| from_poly(&(&power << extended), parity));
        Self::divider(rows.collect(), code.is_extended().then_some(parity - 1))
    }

    /// `basis` has the element of each bit of a lane, and `lanes` the lane of each element.
    pub fn reed_solomon(code: &ReedSolomonCode, basis: &[u16], lanes: &[u16]) -> Self {
        let (field, lane) = (&code.roots.field, basis.len());
        let mut rows = Vec::new();
        for remainder in code.parity_rows(64 / lane).iter().rev() {
            for &element in basis.iter().rev() {
                let mut row = vec![0; (lane * remainder.len()).div_ceil(64)];
                let product = |&term: &u16| lanes[usize::from(field.mul(term, element))];
                put(&mut row, 0, lane, remainder.iter().map(product));
                rows.push(row);
            }
        }
        Self::divider(rows, None)
    }

    /// `rows` has the remainder of each bit of a limb, from the lowest.
    fn divider(rows: Vec<Vec<u64>>, extension: Option<usize>) -> Self {
        let mut tables = Vec::new();
        for byte in rows.chunks(8) {
            let start = tables.len();
            tables.resize(start + byte[0].len(), 0);
            for row in byte {
                let half = tables.len();
                tables.extend_from_within(start..);
                for entry in tables[half..].chunks_mut(row.len()) {
                    add(entry, row);
                }
            }
        }
        Self::Divider { tables, extension }
    }

    pub fn extension(&self) -> Option<usize> {
        match self {
            Self::Divider { extension, .. } => *extension,
            Self::Masks(_) => None,
        }
    }

    pub fn syndrome(&self, word: &[u64], syndrome: &mut [u64]) {
        syndrome.fill(0);
        match self {
            Self::Divider { tables, extension } => {
                let (data, parity) = word.split_at(word.len() - syndrome.len());
                let unrolled = UNROLLED.get(syndrome.len() - 1);
                unrolled.unwrap_or(&(divide as Divide))(tables, data, syndrome);
                if let Some(bit) = *extension
                    && is_odd(data.iter().chain(&*syndrome).copied())
                {
                    flip(syndrome, bit);
                }
                add(syndrome, parity);
            }
            Self::Masks(masks) => {
                for (bit, mask) in masks.iter().enumerate() {
                    let mask = &mask[mask.len() - word.len()..];
                    let odd = is_odd(mask.iter().zip(word).map(|(mask, limb)| mask & limb));
                    syndrome[bit / 64] |= u64::from(odd) << (63 - bit % 64);
                }
            }
        }
    }
}

/// A check matrix. Where the words start with the message, row i has parity bit i and no other.
fn check_rows(code: &BinaryCode) -> Vec<Poly> {
    let parity = code.n - code.k;
    let columns = match code.is_systematic() {
        true => {
            let data = code.rows().into_iter().map(|row| row.low(parity));
            (0..parity).map(Poly::monomial).chain(data).collect()
        }
        false => code.columns(),
    };
    transpose(&columns, parity)
}

fn is_odd(limbs: impl Iterator<Item = u64>) -> bool {
    limbs.fold(0, |sum, limb| sum ^ limb).count_ones() % 2 == 1
}

type Divide = fn(&[u64], &[u64], &mut [u64]);

macro_rules! unrolled {
    ($($limbs:literal)*) => { &[$(divide_in_registers::<$limbs>),*] };
}

/// The division for each number of limbs, up to the parity of the strongest flash controllers.
const UNROLLED: &[Divide] = unrolled![1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16];

fn divide_in_registers<const LIMBS: usize>(tables: &[u64], data: &[u64], remainder: &mut [u64]) {
    let mut state = [0; LIMBS];
    divide(tables, data, &mut state);
    remainder.copy_from_slice(&state);
}

#[inline(always)]
fn divide(tables: &[u64], data: &[u64], state: &mut [u64]) {
    let limbs = state.len();
    let tables = &tables[..8 * 256 * limbs];
    for &limb in data {
        let top = (state[0] ^ limb).to_le_bytes();
        let row = |i: usize| &tables[(256 * i + usize::from(top[i])) * limbs..][..limbs];
        let [a, b, c, d, e, f, g, h] = std::array::from_fn(row);
        for j in 0..limbs {
            let next = state.get(j + 1).copied().unwrap_or(0);
            state[j] = next ^ a[j] ^ b[j] ^ c[j] ^ d[j] ^ e[j] ^ f[j] ^ g[j] ^ h[j];
        }
    }
}
