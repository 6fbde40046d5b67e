//! The elements of blocks and tables, and their packing into 64-bit limbs.

/// A table that starts on a cache line, so that no vector load straddles two.
#[repr(C, align(64))]
pub struct Aligned<T>(pub T);

/// `u8` or `u16`.
pub trait Symbol: Copy + Default + Eq + Into<u32> + Into<u64> + 'static {
    /// The size of one.
    const BYTES: usize;

    /// The low bits of `value`.
    fn truncate(value: u64) -> Self;

    /// Up to a limb's worth of symbols, the first in the lowest bits.
    fn pack(symbols: &[Self]) -> u64;

    /// The reverse of [`Symbol::pack`].
    fn unpack(limb: u64, symbols: &mut [Self]);

    /// The same slice, if these symbols are bytes.
    fn as_bytes(symbols: &[Self]) -> Option<&[u8]>;

    /// The value as a working integer.
    #[inline(always)]
    fn widen(self) -> u32 {
        self.into()
    }
}

impl Symbol for u8 {
    const BYTES: usize = 1;

    #[inline(always)]
    fn truncate(value: u64) -> Self {
        value as u8
    }

    #[inline(always)]
    fn pack(symbols: &[Self]) -> u64 {
        let mut bytes = [0; 8];
        bytes[..symbols.len()].copy_from_slice(symbols);
        u64::from_le_bytes(bytes)
    }

    #[inline(always)]
    fn unpack(limb: u64, symbols: &mut [Self]) {
        symbols.copy_from_slice(&limb.to_le_bytes()[..symbols.len()]);
    }

    #[inline(always)]
    fn as_bytes(symbols: &[Self]) -> Option<&[u8]> {
        Some(symbols)
    }
}

impl Symbol for u16 {
    const BYTES: usize = 2;

    #[inline(always)]
    fn truncate(value: u64) -> Self {
        value as u16
    }

    #[inline(always)]
    fn pack(symbols: &[Self]) -> u64 {
        symbols
            .iter()
            .rev()
            .fold(0, |limb, &symbol| limb << 16 | u64::from(symbol))
    }

    #[inline(always)]
    fn unpack(limb: u64, symbols: &mut [Self]) {
        for (i, symbol) in symbols.iter_mut().enumerate() {
            *symbol = (limb >> (16 * i)) as u16;
        }
    }

    #[inline(always)]
    fn as_bytes(_: &[Self]) -> Option<&[u8]> {
        None
    }
}

/// The first `L` limbs of `symbols`, padded with zeros.
#[inline(always)]
pub fn to_limbs<S: Symbol, const L: usize, const P: usize>(symbols: &[S; P]) -> [u64; L] {
    let mut limbs = [0; L];
    let each = 8 / S::BYTES;
    for i in 0..L.min(P / each) {
        limbs[i] = S::pack(&symbols[i * each..][..each]);
    }
    if P / each < L {
        // Symbol by symbol: a wide load of narrower stores would stall.
        for i in 0..P % each {
            limbs[P / each] |=
                u64::from(symbols[P / each * each + i].widen()) << (8 * S::BYTES * i);
        }
    }
    limbs
}

/// The first `P` symbols of `limbs`, padded with zeros.
#[inline(always)]
pub fn from_limbs<S: Symbol, const L: usize, const P: usize>(limbs: &[u64; L]) -> [S; P] {
    let mut symbols = [S::default(); P];
    let each = 8 / S::BYTES;
    for i in 0..L.min(P / each) {
        S::unpack(limbs[i], &mut symbols[i * each..][..each]);
    }
    if P / each < L {
        S::unpack(limbs[P / each], &mut symbols[P / each * each..]);
    }
    symbols
}

/// Adds `term` to `sum`, over GF(2).
#[inline(always)]
pub fn add<E: Copy + Into<u64>, const L: usize>(sum: &mut [u64; L], term: &[E]) {
    let term = &term[..L];
    for i in 0..L {
        sum[i] ^= term[i].into();
    }
}

/// Whether every limb is zero.
#[inline(always)]
pub fn is_zero(limbs: &[u64]) -> bool {
    limbs.iter().fold(0, |any, limb| any | limb) == 0
}

/// Bit `index` of little-endian limbs.
#[inline(always)]
pub fn bit(limbs: &[u64], index: usize) -> bool {
    limbs[index / 64] >> (index % 64) & 1 != 0
}

/// Calls `visit` with the index of each set bit of little-endian limbs, lowest first.
#[inline(always)]
pub fn for_each_one(limbs: &[u64], mut visit: impl FnMut(usize)) {
    for (i, mut limb) in limbs.iter().copied().enumerate() {
        while limb != 0 {
            visit(64 * i + limb.trailing_zeros() as usize);
            limb &= limb - 1;
        }
    }
}
