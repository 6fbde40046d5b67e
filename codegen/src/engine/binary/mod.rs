//! Binary codes.
//!
//! A syndrome is in standard form: a word with nothing but its n − k check bits set is its own syndrome. The
//! checks are the lowest powers wherever a word starts with its message.

mod bch;
mod division;
mod locator;
mod lookup;
mod sets;
mod short;
mod trap;

use std::sync::{Arc, OnceLock};

pub use short::Short;

use super::bits::{add, flip, is_odd, mask};
use super::linear::{Lines, Map};
use super::room::Room;
use crate::algebra::{Echelon, Poly, combine, transpose};
use crate::analysis::Codec;
use crate::code::{BinaryCode, pack_bits, unpack_bits};
use crate::options::BitOrder;
use crate::plan::shared::{as_sent, by_stored_bit};
use division::Division;
use locator::Locator;

pub struct Binary {
    pub code: BinaryCode,
    codec: Arc<Codec>,
    checks: Checks,
    /// The bits of a syndrome, less any extension bit.
    degree: usize,
    locator: OnceLock<Locator>,
    narrow_columns: OnceLock<Vec<u64>>,
}

/// From data to its parity.
enum Checks {
    Division(Division),
    Lines(Lines),
    Map(Map),
    /// A matrix whose words do not start with the message has only the syndrome of each power.
    Columns(Vec<Poly>),
}

impl Binary {
    pub fn new(codec: &Arc<Codec>, code: &BinaryCode) -> Self {
        let (r, order) = (code.n - code.k, code.bit_order);
        let checks = match code.g() {
            Some(g) => Checks::Division(Division::new(g, code)),
            None if code.is_systematic() => {
                let mut images: Vec<Poly> = columns(code)[r..]
                    .iter()
                    .map(|column| as_sent(column, r, order))
                    .collect();
                Lines::new(&images, r, order)
                    .filter(|_| code.k >= 256)
                    .map(Checks::Lines)
                    .unwrap_or_else(|| {
                        images.resize(code.k.next_multiple_of(8), Poly::zero());
                        Checks::Map(Map::new(by_stored_bit(&images, order), r))
                    })
            }
            None => Checks::Columns(columns(code)),
        };
        Self {
            code: code.clone(),
            codec: Arc::clone(codec),
            checks,
            degree: r - usize::from(code.is_extended()),
            locator: OnceLock::new(),
            narrow_columns: OnceLock::new(),
        }
    }

    /// The syndrome of each power, in a code of at most 64 checks.
    pub fn narrow_columns(&self) -> &[u64] {
        self.narrow_columns
            .get_or_init(|| narrow_columns(&self.code))
    }

    /// The bytes that finding a syndrome may write.
    pub fn syndrome_len(&self) -> usize {
        let written = match &self.checks {
            Checks::Division(division) => 8 * division.limbs,
            _ => Map::output_len(self.degree),
        };
        written + 16
    }

    /// Writes the parity of `data`, before the mask. With a number of `zeros` in front, which are no part of it, the
    /// register starts at `init`.
    #[inline(always)]
    pub fn divide(&self, data: &[u8], zeros: Option<usize>, parity: &mut [u8]) {
        match &self.checks {
            Checks::Division(division) => {
                division.divide(data, zeros, parity);
                if self.code.is_extended() {
                    self.extend(data, parity);
                }
            }
            Checks::Lines(lines) => lines.apply(data, parity),
            Checks::Map(map) => map.apply(data, parity),
            Checks::Columns(_) => unreachable!("such a code has no data"),
        }
    }

    fn extend(&self, data: &[u8], parity: &mut [u8]) {
        let (remainder, rest) = parity.split_at_mut(self.degree.div_ceil(8));
        rest[0] = 0;
        if is_odd(data) != is_odd(remainder) {
            flip(parity, self.degree, self.code.bit_order);
        }
    }

    /// The syndrome of an unmasked word.
    pub fn syndrome(&self, word: &Poly, room: &mut Room) -> Poly {
        let (r, order) = (self.code.n - self.code.k, self.code.bit_order);
        if let Checks::Columns(columns) = &self.checks {
            return combine(columns, word);
        }
        let data = word >> r;
        self.divide(
            &pack_bits(&data, data.bit_len().next_multiple_of(8), order),
            None,
            &mut room.syndrome,
        );
        &unpack_bits(&room.syndrome, r, order) + &word.low(r)
    }

    /// Finds the errors in a whole word that has this `syndrome`.
    pub fn locate_by(&self, syndrome: &Poly, room: &mut Room) -> Option<()> {
        let bytes = pack_bits(syndrome, self.code.n - self.code.k, BitOrder::Msb);
        room.syndrome[..bytes.len()].copy_from_slice(&bytes);
        self.locate(self.code.n, room)
    }

    /// Finds the errors in a word of `len` bits from the syndrome in the room, which starts at the top of its first byte.
    pub fn locate(&self, len: usize, room: &mut Room) -> Option<()> {
        room.powers.clear();
        let (extended, degree) = (self.code.is_extended(), self.degree);
        let odd = extended && is_odd(&room.syndrome[..degree / 8 + 1]);
        if extended {
            room.syndrome[degree / 8] &= !mask(degree, BitOrder::Msb);
        }
        if room.syndrome[..degree.div_ceil(8)]
            .iter()
            .any(|&byte| byte != 0)
        {
            let locator = self
                .locator
                .get_or_init(|| Locator::new(&self.codec, &self.code));
            locator.locate(degree, len - usize::from(extended), room)?;
            if locator.needs_proof() && !self.explains(room) {
                return None;
            }
        }
        if extended {
            room.powers.iter_mut().for_each(|power| *power += 1);
            if odd != (room.powers.len() % 2 == 1) {
                room.powers.push(0);
                return (room.powers.len() <= self.codec.t).then_some(());
            }
        }
        Some(())
    }

    /// Whether the errors that were found give the whole syndrome, which is used up.
    fn explains(
        &self,
        Room {
            syndrome,
            powers,
            bytes,
            ..
        }: &mut Room,
    ) -> bool {
        let (Checks::Division(division), degree, order) =
            (&self.checks, self.degree, self.code.bit_order)
        else {
            unreachable!("only a generator has roots")
        };
        let powers = powers.iter().map(|&power| usize::from(power));
        let len = powers.clone().fold(degree, |end, power| end.max(power + 1));
        let len = (len - degree).div_ceil(8);
        bytes.clear();
        bytes.resize(len + syndrome.len(), 0);
        let (data, remainder) = bytes.split_at_mut(len);
        for power in powers {
            match power.checked_sub(degree) {
                Some(power) => flip(data, 8 * len - 1 - power, order),
                None => flip(syndrome, degree - 1 - power, BitOrder::Msb),
            }
        }
        division.divide(data, None, remainder);
        let remainder = &mut remainder[..degree.div_ceil(8)];
        remainder
            .iter_mut()
            .for_each(|byte| *byte = order.turn(*byte));
        add(remainder, syndrome);
        remainder.iter().all(|&byte| byte == 0)
    }
}

fn narrow_columns(code: &BinaryCode) -> Vec<u64> {
    columns(code)
        .iter()
        .map(|column| column.to_u64().expect("at most 64 checks"))
        .collect()
}

/// The syndrome of each power.
fn columns(code: &BinaryCode) -> Vec<Poly> {
    let Some(g) = code.g() else {
        let rows = transpose(&code.columns(), code.n - code.k);
        return transpose(&Echelon::on_columns(&rows, 0..code.n).rows, code.n);
    };
    if !code.is_extended() {
        return code.columns();
    }
    let extended = |rest: Poly| &(&rest << 1) + &Poly::from_u64(1 - rest.weight() as u64 % 2);
    std::iter::once(Poly::one())
        .chain(g.powers_of_x().map(extended))
        .take(code.n)
        .collect()
}
