//! Binary polynomial codes with the data and the parity apart, whole or a piece at a time.

use super::binary::{Binary, find_errors};
use super::corrections::Corrections;
use super::divider::{Divider, divide};
use super::error::Error;
use super::symbol::{add, from_limbs, is_zero, to_limbs};
use super::vector;
use super::wire::{apply_mask, is_odd};

/// A polynomial code with `P` bytes of parity.
pub trait Polynomial<const L: usize, const W: usize, const P: usize>:
    Binary<L, W> + Divider<L>
{
    /// g without its leading term, from the top bit of the first limb down.
    const TAPS: [u64; L];
    /// What is added to the parity of the data as sent, spare bits included.
    const PARITY_MASK: [u8; P];
    /// The constants of carry-less folding, if the plan has any.
    const FOLD: vector::Fold;
}

/// The state of a division in progress.
#[derive(Clone, Copy, Debug)]
pub struct Stream<const L: usize> {
    register: [u64; L],
    bits: usize,
    odd: bool,
}

impl<const L: usize> Stream<L> {
    /// The state before any data.
    pub const EMPTY: Self = Self {
        register: [0; L],
        bits: 0,
        odd: false,
    };

    /// The state after `bits` bits of data whose parity, before the mask, is `remainder`.
    pub fn resume<C: Polynomial<L, W, P>, const W: usize, const P: usize>(
        remainder: &[u8; P],
        bits: usize,
    ) -> Result<Self, Error> {
        if bits > C::K {
            return Err(Error::DataTooLong);
        }
        let (register, odd) = Self::split::<C, W, P>(*remainder);
        Ok(Self {
            register,
            bits,
            odd,
        })
    }

    /// Takes in whole bytes.
    #[inline(always)]
    pub fn update<C: Polynomial<L, W, P>, const W: usize, const P: usize>(
        &mut self,
        data: &[u8],
    ) -> Result<(), Error> {
        if data.len() > (C::K - self.bits) / 8 {
            return Err(Error::DataTooLong);
        }
        self.take::<C, W, P>(data);
        Ok(())
    }

    /// Takes in the low `count` bits of `bits`, highest first.
    pub fn update_bits<C: Polynomial<L, W, P>, const W: usize, const P: usize>(
        &mut self,
        bits: u64,
        count: usize,
    ) -> Result<(), Error> {
        if count > 64 {
            return Err(Error::ValueTooWide);
        }
        if count > C::K - self.bits {
            return Err(Error::DataTooLong);
        }
        self.take_bits::<C, W, P>(bits, count);
        Ok(())
    }

    #[inline(always)]
    pub(super) fn take<C: Polynomial<L, W, P>, const W: usize, const P: usize>(
        &mut self,
        data: &[u8],
    ) {
        self.bits += 8 * data.len();
        self.odd ^= C::EXTENDED && is_odd(data);
        let most = C::FOLD.powers.len() / L;
        if most == 0 {
            divide::<C, u8, L>(&mut self.register, data);
        } else if most >= C::K / 8 {
            self.fold::<C, W, P>(data);
        } else {
            data.rchunks(most)
                .rev()
                .for_each(|block| self.fold::<C, W, P>(block));
        }
    }

    #[inline(always)]
    fn fold<C: Polynomial<L, W, P>, const W: usize, const P: usize>(&mut self, block: &[u8]) {
        let long = block.len() >= 64.max(8 * L);
        if !(long && vector::fold::<Folding<C, W, P>, L>(&mut self.register, block)) {
            divide::<C, u8, L>(&mut self.register, block);
        }
    }

    pub(super) fn take_bits<C: Polynomial<L, W, P>, const W: usize, const P: usize>(
        &mut self,
        bits: u64,
        count: usize,
    ) {
        let mut state = self.register.map(|limb| C::BIT_ORDER.orient_limb(limb));
        for i in (0..count).rev() {
            let bit = bits >> i & 1 != 0;
            let feedback = (state[0] >> 63 != 0) ^ bit;
            clock(&mut state, &C::TAPS, feedback);
            self.odd ^= bit;
        }
        self.register = state.map(|limb| C::BIT_ORDER.orient_limb(limb));
        self.bits += count;
    }

    /// The parity of the data so far.
    #[inline(always)]
    pub fn parity<C: Polynomial<L, W, P>, const W: usize, const P: usize>(&self) -> [u8; P] {
        let mut parity: [u8; P] = from_limbs(&self.register);
        if C::EXTENDED && self.odd != is_odd(&parity) {
            parity[C::R / 8] ^= C::BIT_ORDER.mask(C::R);
        }
        apply_mask(&mut parity, &C::PARITY_MASK);
        parity
    }

    /// Unmasked parity as a register, and whether its weight with the extension bit is odd.
    #[inline(always)]
    fn split<C: Polynomial<L, W, P>, const W: usize, const P: usize>(
        mut parity: [u8; P],
    ) -> ([u64; L], bool) {
        let mut register: [u64; L] = to_limbs(&parity);
        register[L - 1] &= C::BIT_ORDER.orient_limb(u64::MAX << (64 * L - C::R));
        C::BIT_ORDER.clear_spare(&mut parity, C::R + usize::from(C::EXTENDED));
        (register, C::EXTENDED && is_odd(&parity))
    }

    /// The remainder of the data followed by `parity`, as a register, and their overall parity.
    #[inline(always)]
    fn residue<C: Polynomial<L, W, P>, const W: usize, const P: usize>(
        &self,
        parity: &[u8; P],
    ) -> ([u64; L], bool) {
        let (mut register, odd) = Self::split::<C, W, P>(*parity);
        let (mask, odd_mask) = Self::split::<C, W, P>(C::PARITY_MASK);
        add(&mut register, &mask);
        add(&mut register, &self.register);
        (register, C::EXTENDED && odd ^ odd_mask ^ self.odd)
    }

    /// The remainder of the data followed by `parity`: bit i is the coefficient of x^i.
    pub fn syndrome<C: Polynomial<L, W, P>, const W: usize, const P: usize>(
        &self,
        parity: &[u8; P],
    ) -> [u64; L] {
        to_integer::<C, L, W>(&self.residue::<C, W, P>(parity).0)
    }

    /// Calls `flip` with the position of each error, once they are all known.
    #[inline(always)]
    pub(super) fn for_each_error<C: Polynomial<L, W, P>, const W: usize, const P: usize>(
        &self,
        parity: &[u8; P],
        mut flip: impl FnMut(usize),
    ) -> Result<usize, Error> {
        let (register, odd) = self.residue::<C, W, P>(parity);
        if is_zero(&register) && !odd {
            return Ok(0);
        }
        let syndrome = to_integer::<C, L, W>(&register);
        let mut positions = [0; W];
        let count = find_errors::<C, L, W>(&syndrome, odd, self.bits + C::R, &mut positions)?;
        positions[..count]
            .iter()
            .for_each(|&position| flip(position.into()));
        Ok(count)
    }

    /// The errors in the data so far and its `parity`.
    pub fn corrections<C: Polynomial<L, W, P>, const W: usize, const P: usize>(
        &self,
        parity: &[u8; P],
    ) -> Result<Corrections<u8, W>, Error> {
        let mut found = Corrections::new();
        let spare = self.bits.wrapping_neg() % 8;
        self.for_each_error::<C, W, P>(parity, |position| {
            let stored = if position < self.bits {
                position
            } else {
                position + spare
            };
            found.insert(position, stored / 8, C::BIT_ORDER.mask(stored));
        })?;
        Ok(found)
    }
}

struct Folding<C, const W: usize, const P: usize>(C);

impl<C: Polynomial<L, W, P>, const L: usize, const W: usize, const P: usize> vector::Folds<L>
    for Folding<C, W, P>
{
    const FOLD: vector::Fold = C::FOLD;
    const BIT_ORDER: super::wire::BitOrder = C::BIT_ORDER;
}

/// Multiplies a register, oriented as `TAPS` is, by x, and adds the taps if `feedback` is set.
#[inline]
pub(super) fn clock<const L: usize>(state: &mut [u64; L], taps: &[u64; L], feedback: bool) {
    let select = u64::from(feedback).wrapping_neg();
    for i in 0..L {
        let carry = if i + 1 < L { state[i + 1] >> 63 } else { 0 };
        state[i] = (state[i] << 1 | carry) ^ (taps[i] & select);
    }
}

#[inline(always)]
fn to_integer<C: Binary<L, W>, const L: usize, const W: usize>(register: &[u64; L]) -> [u64; L] {
    let spare = 64 * L - C::R;
    let mut integer = [0; L];
    for i in 0..L {
        let limb = C::BIT_ORDER.orient_limb(register[L - 1 - i]);
        integer[i] = limb >> spare;
        if i > 0 {
            integer[i - 1] |= limb << (63 - spare) << 1;
        }
    }
    integer
}

/// The parity of a block.
#[inline]
pub fn parity<C: Polynomial<L, W, P>, const L: usize, const W: usize, const P: usize>(
    data: &[u8],
) -> Result<[u8; P], Error> {
    let mut stream = Stream::EMPTY;
    stream.update::<C, W, P>(data)?;
    Ok(stream.parity::<C, W, P>())
}

/// Repairs a block in place.
#[inline]
pub fn correct<C: Polynomial<L, W, P>, const L: usize, const W: usize, const P: usize>(
    data: &mut [u8],
    parity: &mut [u8; P],
) -> Result<usize, Error> {
    let mut stream = Stream::EMPTY;
    stream.update::<C, W, P>(data)?;
    let received = *parity;
    stream.for_each_error::<C, W, P>(&received, |position| {
        let byte = match (position / 8).checked_sub(data.len()) {
            None => &mut data[position / 8],
            Some(index) => &mut parity[index],
        };
        *byte ^= C::BIT_ORDER.mask(position);
    })
}

/// Whether the pattern with errors at `powers` has this syndrome, by dividing it afresh.
pub fn explains<C: Polynomial<L, W, P>, const L: usize, const W: usize, const P: usize>(
    powers: &[u16],
    syndrome: &[u64; L],
) -> bool {
    const CHUNK: usize = 32;
    let mut direct = [0; L];
    let mut register = [0; L];
    let top = powers
        .iter()
        .fold(0, |top, &power| top.max(usize::from(power)));
    for &power in powers.iter().filter(|&&power| usize::from(power) < C::R) {
        direct[usize::from(power) / 64] ^= 1 << (power % 64);
    }
    for chunk in (0..(top + 1).saturating_sub(C::R).div_ceil(8 * CHUNK)).rev() {
        let mut bytes = [0; CHUNK];
        for &power in powers {
            let offset = usize::from(power).wrapping_sub(C::R + 8 * CHUNK * chunk);
            if offset < 8 * CHUNK {
                bytes[CHUNK - 1 - offset / 8] ^= C::BIT_ORDER.mask(7 - offset % 8);
            }
        }
        divide::<C, u8, L>(&mut register, &bytes);
    }
    add(&mut direct, &to_integer::<C, L, W>(&register));
    direct == *syndrome
}
