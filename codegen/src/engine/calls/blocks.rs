//! Data and parity that lie apart.

use crate::analysis::Failure;
use crate::code::Misuse;
use crate::engine::bits::mask;
use crate::engine::coder::{Coder, Kind};
use crate::engine::symbol::Symbols;
use crate::engine::{Corrected, Engine, Symbol};

impl Coder {
    /// Refuses symbols with more bits than the code's, and a type that cannot hold the code's.
    #[inline(always)]
    pub(super) fn check_width<S: Symbol>(&self, symbols: &[S]) -> Result<(), Misuse> {
        let held = 8 * size_of::<S>();
        let fits = || symbols.iter().fold(0, |all, &symbol| all | symbol.into()) >> self.bits == 0;
        (self.bits == held || self.bits < held && fits())
            .then_some(())
            .ok_or(Misuse::ValueTooWide)
    }

    #[inline(always)]
    fn check<S: Symbol>(&self, data: &[S], parity: &[S]) -> Result<(), Misuse> {
        if data.len() > self.most_data.ok_or(Misuse::NoBlocks)? {
            return Err(Misuse::DataTooLong);
        }
        if parity.len() != self.parity_len {
            return Err(Misuse::LengthMismatch);
        }
        self.check_width(data)
    }

    /// Refuses erasures that a word of `len` symbols cannot have.
    #[inline(always)]
    pub(in crate::engine) fn check_erasures(
        &self,
        erasures: &[usize],
        len: usize,
    ) -> Result<(), Misuse> {
        match self.kind {
            _ if erasures.is_empty() => Ok(()),
            Kind::Binary(_) => Err(Misuse::NoErasures),
            _ if erasures.iter().any(|&index| index >= len) => Err(Misuse::ErasureOutOfRange),
            _ => Ok(()),
        }
    }
}

impl Engine {
    /// The length of a block's parity, in bytes or symbols.
    pub fn parity_len(&self) -> usize {
        self.coder.parity_len
    }

    /// Writes the parity of `data`. Shorter data is a shortened code.
    #[inline]
    pub fn parity<S: Symbol>(&mut self, data: &[S], parity: &mut [S]) -> Result<(), Misuse> {
        let coder = &*self.coder;
        coder.check(data, parity)?;
        coder.parity(
            coder.held(data, &mut self.narrowed),
            0,
            parity,
            &mut self.room,
        );
        Ok(())
    }

    /// Repairs both buffers, and gives the number of bits or symbols changed. An erasure indexes the data followed by
    /// the parity.
    #[inline]
    pub fn correct<S: Symbol>(
        &mut self,
        data: &mut [S],
        parity: &mut [S],
        erasures: &[usize],
    ) -> Result<usize, Failure> {
        let coder = &*self.coder;
        coder.check(data, parity)?;
        coder.check_width(parity)?;
        coder.check_erasures(erasures, data.len() + parity.len())?;
        if coder.is_clean(
            coder.held(data, &mut self.narrowed),
            0,
            parity,
            &mut self.room,
        ) && erasures.is_empty()
        {
            return Ok(0);
        }
        self.mend(data, parity, erasures)
            .ok_or(Failure::Uncorrectable)
    }

    #[inline(never)]
    fn mend<S: Symbol>(
        &mut self,
        data: &mut [S],
        parity: &mut [S],
        erasures: &[usize],
    ) -> Option<usize> {
        let (coder, room, len) = (&*self.coder, &mut self.room, data.len());
        let mut add = |index: usize, value: u16| {
            let symbol = if index < len {
                &mut data[index]
            } else {
                &mut parity[index - len]
            };
            *symbol = S::low((*symbol).into() ^ value);
        };
        match &coder.kind {
            Kind::Binary(binary) => {
                let bits = 8 * len + binary.code.n - binary.code.k;
                coder.locate(bits, erasures, room)?;
                for at in room
                    .powers
                    .iter()
                    .map(|&power| bits - 1 - usize::from(power))
                {
                    add(at / 8, mask(at, binary.code.bit_order).into());
                }
            }
            Kind::ReedSolomon(_) => {
                let len = len + coder.parity_len;
                coder.locate(len, erasures, room)?;
                for (&power, &value) in room.powers.iter().zip(&room.values) {
                    add(len - 1 - usize::from(power), value);
                }
            }
        }
        Some(room.powers.len())
    }

    /// What [`Self::correct`] makes of a `block` that starts with `len` elements of data, unless it is uncorrectable.
    pub fn corrected(
        &mut self,
        block: &[u16],
        len: usize,
        erasures: &[usize],
    ) -> Result<Corrected, Failure> {
        let mut symbols = block.to_vec();
        let (data, parity) = symbols
            .split_at_mut_checked(len)
            .ok_or(Misuse::LengthMismatch)?;
        let errors = self.correct(data, parity, erasures)?;
        Ok(Corrected { symbols, errors })
    }

    /// The wrong bits of a block of a polynomial code, counted from its first. The `data` may start with zeros that
    /// bring it past k bits.
    pub(crate) fn wrong_bits<'a>(
        &'a mut self,
        data: &[u8],
        parity: &[u8],
    ) -> Option<impl Iterator<Item = usize> + use<'a>> {
        let (code, room) = (&self.coder.codec.code, &mut self.room);
        let len = 8 * data.len() + code.n() - code.k();
        self.coder.is_clean(Symbols::Bytes(data), 0, parity, room);
        self.coder.locate(len.min(code.n()), &[], room)?;
        Some(
            room.powers
                .iter()
                .map(move |&power| len - 1 - usize::from(power)),
        )
    }

    /// The values of a Reed–Solomon block at the generator's roots.
    pub fn block_syndromes<S: Symbol>(
        &mut self,
        data: &[S],
        parity: &[S],
    ) -> Result<Vec<u16>, Misuse> {
        let coder = &*self.coder;
        let Kind::ReedSolomon(code) = &coder.kind else {
            return Err(Misuse::NotOffered);
        };
        coder.check(data, parity)?;
        coder.check_width(parity)?;
        coder.is_clean(
            coder.held(data, &mut self.narrowed),
            0,
            parity,
            &mut self.room,
        );
        Ok(code.values(&mut self.room))
    }
}
