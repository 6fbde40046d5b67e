//! Strings of bits in bytes. Bit i is in byte i / 8, at the place that a [`BitOrder`] gives it.

use crate::options::BitOrder;

/// [`BitOrder::turn`] for eight bytes at once.
#[inline(always)]
pub fn turn(limb: u64, order: BitOrder) -> u64 {
    let exchange = |limb: u64, by: u32, low: u64| (limb & low) << by | limb >> by & low;
    let nibbles = |limb| exchange(limb, 4, u64::MAX / 17);
    match order {
        BitOrder::Msb => limb,
        BitOrder::Lsb => exchange(exchange(nibbles(limb), 2, u64::MAX / 5), 1, u64::MAX / 3),
        BitOrder::LowNibble => nibbles(limb),
    }
}

/// The mask of bit `at` within its byte.
#[inline(always)]
pub fn mask(at: usize, order: BitOrder) -> u8 {
    let from_top = match order {
        BitOrder::Msb => 0,
        BitOrder::Lsb => 7,
        BitOrder::LowNibble => 4,
    };
    0x80 >> ((at % 8) ^ from_top)
}

/// Flips a bit.
#[inline(always)]
pub fn flip(bytes: &mut [u8], at: usize, order: BitOrder) {
    bytes[at / 8] ^= mask(at, order);
}

/// Adds `term` to `sum`.
#[inline(always)]
pub fn add<T: Copy + std::ops::BitXorAssign>(sum: &mut [T], term: &[T]) {
    sum.iter_mut().zip(term).for_each(|(sum, &x)| *sum ^= x);
}

/// Whether the number of ones is odd.
pub fn is_odd(bytes: &[u8]) -> bool {
    bytes.iter().fold(0, |sum, byte| sum ^ byte).count_ones() % 2 == 1
}

/// Whether two strings of one length differ in at most `most` bits.
pub fn differ_within(a: &[u8], b: &[u8], most: usize) -> bool {
    let ((a, a_rest), (b, b_rest)) = (a.as_chunks(), b.as_chunks());
    let limbs = a.iter().zip(b);
    let limbs = limbs.map(|(&a, &b)| u64::from_ne_bytes(a) ^ u64::from_ne_bytes(b));
    let rest = a_rest.iter().zip(b_rest).map(|(a, b)| u64::from(a ^ b));
    let less = |left: usize, limb: u64| match limb {
        0 => Some(left),
        _ => left.checked_sub(limb.count_ones() as usize),
    };
    limbs.chain(rest).try_fold(most, less).is_some()
}

/// Writes `len` bits of `from`, from its bit `at`, into `to` at its bit `place`.
pub fn copy(
    from: &[u8],
    mut at: usize,
    to: &mut [u8],
    mut place: usize,
    mut len: usize,
    order: BitOrder,
) {
    let byte = |index: usize| from.get(index).map_or(0, |&byte| order.turn(byte));
    while len > 0 {
        let (first, shift) = (at / 8, at % 8);
        let taken = if place.is_multiple_of(8) && shift == 0 && len >= 8 {
            to[place / 8..][..len / 8].copy_from_slice(&from[first..][..len / 8]);
            len / 8 * 8
        } else if place.is_multiple_of(8) && len >= 64 {
            // The bits of a limb lie in nine bytes.
            let (limbs, _) = to[place / 8..][..len / 8].as_chunks_mut::<8>();
            let read = |start| {
                from[start..]
                    .as_chunks::<8>()
                    .0
                    .iter()
                    .map(|&bytes| turn(u64::from_be_bytes(bytes), order))
            };
            for ((limb, high), low) in limbs.iter_mut().zip(read(first)).zip(read(first + 1)) {
                *limb = turn(high << shift | low >> (8 - shift), order).to_be_bytes();
            }
            len / 64 * 64
        } else {
            let taken = len.min(8 - place % 8);
            let bits =
                (u16::from_be_bytes([byte(first), byte(first + 1)]) << shift) >> (8 + place % 8);
            let kept = order.turn((0xff00_u16 >> taken) as u8 >> (place % 8));
            to[place / 8] ^= (to[place / 8] ^ order.turn(bits as u8)) & kept;
            taken
        };
        (at, place, len) = (at + taken, place + taken, len - taken);
    }
}

/// The first 8 bytes, with the first highest.
#[inline(always)]
pub fn top(bytes: &[u8]) -> u64 {
    u64::from_be_bytes(*bytes.first_chunk().expect("8 bytes"))
}

/// From 1 to 8 bytes, with the first highest. The first of them and the last, which may overlap, are read as integers.
#[inline(always)]
pub fn load(bytes: &[u8]) -> u64 {
    fn ends<const N: usize>(bytes: &[u8]) -> u64 {
        let (last, mut held) = (bytes.len() - N, [[0; 8]; 2]);
        held[0][..N].copy_from_slice(&bytes[..N]);
        held[1][..N].copy_from_slice(&bytes[last..]);
        u64::from_be_bytes(held[0]) | u64::from_be_bytes(held[1]) >> (8 * last)
    }
    match bytes.len() {
        1 => u64::from(bytes[0]) << 56,
        2 | 3 => ends::<2>(bytes),
        4..=7 => ends::<4>(bytes),
        _ => top(bytes),
    }
}

/// The reverse.
#[inline(always)]
pub fn store(limb: u64, bytes: &mut [u8]) {
    fn ends<const N: usize>(limb: u64, bytes: &mut [u8]) {
        let last = bytes.len() - N;
        bytes[..N].copy_from_slice(&limb.to_be_bytes()[..N]);
        bytes[last..].copy_from_slice(&(limb << (8 * last)).to_be_bytes()[..N]);
    }
    match bytes.len() {
        1 => bytes[0] = (limb >> 56) as u8,
        2 | 3 => ends::<2>(limb, bytes),
        4..=7 => ends::<4>(limb, bytes),
        _ => bytes[..8].copy_from_slice(&limb.to_be_bytes()),
    }
}

/// Lists the powers that are set in little-endian limbs whose lowest is x^`start`, unless one is past any word.
#[inline(always)]
pub fn list_ones(limbs: &[u64], start: usize, powers: &mut Vec<u16>) -> Option<()> {
    for (index, mut limb) in limbs.iter().copied().enumerate() {
        while limb != 0 {
            powers.push(u16::try_from(start + 64 * index + limb.trailing_zeros() as usize).ok()?);
            limb &= limb - 1;
        }
    }
    Some(())
}

/// Evaluates `$body` with `$order` as a constant, so that a loop in it need not test that.
macro_rules! with_order {
    ($order:ident, $body:expr) => {
        match $order {
            BitOrder::Msb => {
                let $order = BitOrder::Msb;
                $body
            }
            BitOrder::Lsb => {
                let $order = BitOrder::Lsb;
                $body
            }
            BitOrder::LowNibble => {
                let $order = BitOrder::LowNibble;
                $body
            }
        }
    };
}
pub(super) use with_order;
