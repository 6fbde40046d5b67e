//! Bits packed into bytes, in either bit order.

/// Which bit of each byte comes first.
#[derive(Clone, Copy)]
pub enum BitOrder {
    /// The most significant.
    Msb,
    /// The least significant.
    Lsb,
}

impl BitOrder {
    /// Turns a byte so that its first bit is the top one, or back.
    #[inline(always)]
    pub const fn orient(self, byte: u8) -> u8 {
        match self {
            Self::Msb => byte,
            Self::Lsb => byte.reverse_bits(),
        }
    }

    /// Turns eight little-endian bytes so that their first bit is the top one, or back.
    #[inline(always)]
    pub const fn orient_limb(self, limb: u64) -> u64 {
        match self {
            Self::Msb => limb.swap_bytes(),
            Self::Lsb => limb.reverse_bits(),
        }
    }

    /// The mask of bit number `position` within its byte.
    #[inline(always)]
    pub const fn mask(self, position: usize) -> u8 {
        match self {
            Self::Msb => 0x80 >> (position % 8),
            Self::Lsb => 1 << (position % 8),
        }
    }

    /// Clears what follows the first `bits` bits in their last byte.
    #[inline(always)]
    pub fn clear_spare(self, bytes: &mut [u8], bits: usize) {
        if !bits.is_multiple_of(8) {
            bytes[bits / 8] &= self.orient(!(0xff >> (bits % 8)));
        }
    }

    /// The first `bits` bits, at most 64, as an integer whose top bit is the first.
    #[inline(always)]
    pub fn read<const LEN: usize>(self, bytes: &[u8; LEN], bits: usize) -> u64 {
        let [limb] = super::symbol::to_limbs(bytes);
        self.orient_limb(limb) >> (64 - bits)
    }

    /// The reverse of [`Self::read`].
    #[inline(always)]
    pub fn write<const LEN: usize>(self, value: u64, bits: usize) -> [u8; LEN] {
        super::symbol::from_limbs(&[self.orient_limb(value << (64 - bits))])
    }
}

/// Whether an odd number of bits is set.
#[inline]
pub fn is_odd(bytes: &[u8]) -> bool {
    bytes.iter().fold(0, |sum, byte| sum ^ byte).count_ones() % 2 == 1
}

/// XORs `mask` into the start of `bytes`.
#[inline(always)]
pub fn apply_mask(bytes: &mut [u8], mask: &[u8]) {
    for (byte, mask) in bytes.iter_mut().zip(mask) {
        *byte ^= mask;
    }
}
