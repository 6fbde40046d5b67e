//! Reed–Solomon blocks: parity, and the correction of errors and erasures.

use super::corrections::Corrections;
use super::divider::{Divider, divide};
use super::error::Error;
use super::locator::berlekamp_massey;
use super::roots::{self, Roots, Searching};
use super::symbol::{Symbol, add, from_limbs, is_zero, to_limbs};
use super::vector;

/// A code with `P` parity symbols, which fill `L` limbs. `W` is `P + 1`.
pub trait ReedSolomon<const L: usize, const W: usize, const P: usize>:
    Roots<W> + Divider<L>
{
    /// Symbols in a message.
    const K: usize;
    /// The most errors to correct, beside the erasures.
    const T: usize;
    /// What is added to the parity, as limbs.
    const PARITY_MASK: [u64; L];
    /// Each field element as it is sent; empty if that is the element itself.
    const TO_WIRE: &'static [u8];
    /// The reverse of `TO_WIRE`.
    const FROM_WIRE: &'static [u8];
    /// The constants of the vector paths.
    const PRODUCTS: vector::Products;
}

/// The state of a division in progress.
#[derive(Clone, Copy, Debug)]
pub struct Stream<const L: usize> {
    register: [u64; L],
    len: usize,
}

impl<const L: usize> Stream<L> {
    /// The state before any data.
    pub const EMPTY: Self = Self {
        register: [0; L],
        len: 0,
    };

    /// The state after `len` symbols whose parity, before the mask, is `remainder`.
    pub fn resume<C: ReedSolomon<L, W, P>, const W: usize, const P: usize>(
        remainder: &[C::Element; P],
        len: usize,
    ) -> Result<Self, Error> {
        if len > C::K {
            return Err(Error::DataTooLong);
        }
        check_width::<C, W>(remainder)?;
        Ok(Self {
            register: to_limbs(remainder),
            len,
        })
    }

    /// Takes in more data.
    #[inline(always)]
    pub fn update<C: ReedSolomon<L, W, P>, const W: usize, const P: usize>(
        &mut self,
        data: &[C::Element],
    ) -> Result<(), Error> {
        if data.len() > C::K - self.len {
            return Err(Error::DataTooLong);
        }
        check_width::<C, W>(data)?;
        let fresh = C::Element::as_bytes(data).filter(|_| self.len == 0);
        match fresh.and_then(vector::parity::<Multiplying<C, L, W, P>, P>) {
            Some(parity) => self.register = to_limbs(&parity),
            None => divide::<C, C::Element, L>(&mut self.register, data),
        }
        self.len += data.len();
        Ok(())
    }

    /// The parity of the data so far.
    #[inline(always)]
    pub fn parity<C: ReedSolomon<L, W, P>, const W: usize, const P: usize>(
        &self,
    ) -> [C::Element; P] {
        let mut limbs = self.register;
        add(&mut limbs, &C::PARITY_MASK);
        from_limbs(&limbs)
    }

    /// The remainder of the data followed by `parity`.
    #[inline(always)]
    fn residue<C: ReedSolomon<L, W, P>, const W: usize, const P: usize>(
        &self,
        parity: &[C::Element; P],
    ) -> Result<[u64; L], Error> {
        check_width::<C, W>(parity)?;
        let mut limbs = to_limbs(parity);
        add(&mut limbs, &C::PARITY_MASK);
        add(&mut limbs, &self.register);
        Ok(limbs)
    }

    /// Calls `repair` with the position and value of each error, once they are all known.
    #[inline(always)]
    fn for_each_error<C: ReedSolomon<L, W, P>, const W: usize, const P: usize>(
        &self,
        parity: &[C::Element; P],
        erasures: &[usize],
        mut repair: impl FnMut(usize, C::Element),
    ) -> Result<usize, Error> {
        let residue = self.residue::<C, W, P>(parity)?;
        let len = self.len + P;
        if erasures.iter().any(|&position| position >= len) {
            return Err(Error::ErasureOutOfRange);
        }
        if is_zero(&residue) && erasures.len() <= P {
            return Ok(0);
        }
        let (mut powers, mut values) = ([0; W], [0; W]);
        let count = errata::<C, L, W, P>(&residue, len, erasures, &mut powers, &mut values)
            .ok_or(Error::Uncorrectable)?;
        let mut changed = 0;
        for (&power, &value) in powers
            .iter()
            .zip(&values[..count])
            .filter(|(_, value)| **value != 0)
        {
            let sent = C::TO_WIRE
                .get(usize::from(value))
                .map_or(value, |&sent| sent.into());
            repair(
                len - 1 - usize::from(power),
                C::Element::truncate(sent.into()),
            );
            changed += 1;
        }
        Ok(changed)
    }

    /// The errors in the data so far and its `parity`.
    pub fn corrections<C: ReedSolomon<L, W, P>, const W: usize, const P: usize>(
        &self,
        parity: &[C::Element; P],
        erasures: &[usize],
    ) -> Result<Corrections<C::Element, W>, Error> {
        let mut found = Corrections::new();
        self.for_each_error::<C, W, P>(parity, erasures, |at, value| found.insert(at, at, value))?;
        Ok(found)
    }
}

struct Multiplying<C, const L: usize, const W: usize, const P: usize>(C);

impl<C: ReedSolomon<L, W, P>, const L: usize, const W: usize, const P: usize> vector::Multiplies
    for Multiplying<C, L, W, P>
{
    const PRODUCTS: vector::Products = C::PRODUCTS;
    const MULTIPLIERS: vector::Maps = C::SEARCH.multipliers;
    const TO_WIRE: &'static [u8] = C::TO_WIRE;
    const FROM_WIRE: &'static [u8] = C::FROM_WIRE;
}

#[inline(always)]
fn check_width<C: Roots<W>, const W: usize>(symbols: &[C::Element]) -> Result<(), Error> {
    let bits = || symbols.iter().fold(0, |bits, symbol| bits | symbol.widen());
    if C::M < 8 * C::Element::BYTES && bits() > C::ORDER {
        return Err(Error::ValueTooWide);
    }
    Ok(())
}

/// The value of the remainder at each root of g.
#[inline(always)]
fn evaluate<C: ReedSolomon<L, W, P>, const L: usize, const W: usize, const P: usize>(
    residue: &[u64; L],
) -> [u16; P] {
    let remainder: [C::Element; P] = from_limbs(residue);
    let bytes = C::Element::as_bytes(&remainder);
    if let Some(values) = bytes.and_then(vector::syndromes::<Multiplying<C, L, W, P>, P>) {
        return values.map(u16::from);
    }
    let mut roots = [0; P];
    for i in 0..P {
        roots[i] = C::prepare(C::exp((C::FIRST + i as u32) % C::ORDER * C::STEP)) as u16;
    }
    let mut values = [0; P];
    for sent in remainder.map(Symbol::widen) {
        let symbol = C::FROM_WIRE
            .get(sent as usize)
            .map_or(sent, |&symbol| symbol.into());
        for (value, &root) in values.iter_mut().zip(&roots) {
            *value = (C::product(C::prepare((*value).into()), root.into()) ^ symbol) as u16;
        }
    }
    values
}

/// Writes the powers and values of the errors and erasures, and gives their number.
fn errata<C: ReedSolomon<L, W, P>, const L: usize, const W: usize, const P: usize>(
    residue: &[u64; L],
    len: usize,
    erasures: &[usize],
    powers: &mut [u16; W],
    values: &mut [u16; W],
) -> Option<usize> {
    let mut locator = [0; W];
    locator[0] = 1;
    let mut erased = 0;
    for power in erasures.iter().map(|position| (len - 1 - position) as u16) {
        if powers[..erased].contains(&power) {
            continue;
        }
        if erased == P {
            return None;
        }
        powers[erased] = power;
        erased += 1;
        let x = C::exp(u32::from(power) * C::STEP);
        for j in (1..=erased).rev() {
            locator[j] ^= C::mul(locator[j - 1].into(), x) as u16;
        }
    }
    let syndromes = evaluate::<C, L, W, P>(residue);
    let limit = erased + C::T.min((P - erased) / 2);
    let mut evaluator = [0; W];
    let solved = match erased {
        0 => vector::key_equation::<Multiplying<C, L, W, P>, P>(&syndromes),
        _ => None,
    };
    let (count, first) = if let Some((count, lanes)) = solved {
        if count > limit {
            return None;
        }
        for j in 0..=P / 2 {
            (evaluator[j], locator[j]) = (lanes[j].into(), lanes[P / 2 + j].into());
        }
        evaluator[count] = 0;
        (count, C::FIRST + P as u32)
    } else {
        let mut prepared = [0; P];
        C::prepare_all(&mut prepared, &syndromes);
        let count = berlekamp_massey::<C, W>(&prepared, 1, erased, limit, &mut locator)?;
        for j in 0..count {
            C::add_multiple(
                &mut evaluator[j..count],
                C::prepare(locator[j].into()),
                &prepared,
            );
        }
        (count, C::FIRST)
    };
    if count > erased {
        roots::find::<C, W>(&locator[..=count], len, powers)?;
    }
    forney::<C, W>(&evaluator, first, &locator, &powers[..count], values);
    Some(count)
}

/// Forney's formula: the error at X is X^−first · Ω(1/X) / Λodd(1/X), where Λodd has the odd terms
/// of Λ. The evaluator Ω is the part of Λ · S below x^P; the part from there up serves as well, with
/// `first` greater by P. Both polynomials are read backwards from degree deg Λ, at X.
#[inline(always)]
fn forney<C: Roots<W>, const W: usize>(
    evaluator: &[u16; W],
    first: u32,
    locator: &[u16; W],
    powers: &[u16],
    values: &mut [u16; W],
) {
    let count = powers.len();
    let odd = core::array::from_fn(|j| if j % 2 == 1 { locator[j] } else { 0 });
    let mut denominators = [0; W];
    for (polynomial, out) in [(evaluator, &mut *values), (&odd, &mut denominators)] {
        if !vector::evaluate::<Searching<C, W>>(&polynomial[..=count], powers, out) {
            for (value, &power) in out.iter_mut().zip(powers) {
                let x = C::prepare(C::exp(u32::from(power) * C::STEP));
                let horner = |sum, &term: &u16| C::product(C::prepare(sum), x) ^ u32::from(term);
                *value = polynomial[..=count].iter().fold(0, horner) as u16;
            }
        }
    }
    let twist = (C::ORDER - first % C::ORDER * C::STEP % C::ORDER) % C::ORDER;
    for i in 0..count {
        let ratio = C::div(values[i].into(), denominators[i].into());
        values[i] = C::mul(ratio, C::exp(u32::from(powers[i]) * twist)) as u16;
    }
}

/// The parity of a block.
#[inline]
pub fn parity<C: ReedSolomon<L, W, P>, const L: usize, const W: usize, const P: usize>(
    data: &[C::Element],
) -> Result<[C::Element; P], Error> {
    let mut stream = Stream::EMPTY;
    stream.update::<C, W, P>(data)?;
    Ok(stream.parity::<C, W, P>())
}

/// The syndromes of a block, as field elements.
pub fn syndromes<C: ReedSolomon<L, W, P>, const L: usize, const W: usize, const P: usize>(
    data: &[C::Element],
    parity: &[C::Element; P],
) -> Result<[C::Element; P], Error> {
    let mut stream = Stream::EMPTY;
    stream.update::<C, W, P>(data)?;
    let values = evaluate::<C, L, W, P>(&stream.residue::<C, W, P>(parity)?);
    Ok(values.map(|value| C::Element::truncate(value.into())))
}

/// Repairs a block in place.
#[inline]
pub fn correct<C: ReedSolomon<L, W, P>, const L: usize, const W: usize, const P: usize>(
    data: &mut [C::Element],
    parity: &mut [C::Element; P],
    erasures: &[usize],
) -> Result<usize, Error> {
    let mut stream = Stream::EMPTY;
    stream.update::<C, W, P>(data)?;
    let received = *parity;
    stream.for_each_error::<C, W, P>(&received, erasures, |position, value| {
        let symbol = match position.checked_sub(data.len()) {
            None => &mut data[position],
            Some(index) => &mut parity[index],
        };
        *symbol = C::Element::truncate((symbol.widen() ^ value.widen()).into());
    })
}
