//! The search for light codewords among the syndromes of error patterns.

use super::bounds::Bounds;
use crate::algebra::{Poly, binomial, last_true};
use crate::code::BinaryCode;

/// The steps charged for putting a syndrome in a hash table, which misses the cache.
const HASH_STEPS: u64 = 12;
/// The widest syndromes that index a bitmap, which holds any number of them.
const BITMAP_BITS: usize = 26;

/// The first set of `weight` columns whose sum with `base` satisfies `stop`, as ascending positions.
/// Sets come in order of their highest position, so short patterns come first.
fn find(
    columns: &[u64],
    weight: usize,
    base: u64,
    stop: &mut impl FnMut(u64) -> bool,
) -> Option<Vec<usize>> {
    if weight == 0 {
        return stop(base).then(Vec::new);
    }
    let (mut top, len) = (weight - 1, columns.len());
    while top < len {
        let sum = base ^ columns[top];
        if weight == 1 {
            if stop(sum) {
                return Some(vec![top]);
            }
        } else if let Some(mut positions) = find(&columns[..top], weight - 1, sum, stop) {
            positions.push(top);
            return Some(positions);
        }
        top += 1;
    }
    None
}

/// Raises the lower bound weight by weight, until a codeword turns up or `budget` steps run out.
///
/// A codeword of weight w is two patterns of about w / 2 with one syndrome. A polynomial code is
/// closed under shifts towards x^0, so there the codeword may be assumed to hold that term.
pub(super) fn meet_in_the_middle(code: &BinaryCode, bounds: &mut Bounds, mut budget: u64) {
    let (parity, fixed) = (code.n - code.k, usize::from(code.g().is_some()));
    let mut columns = Vec::new();
    while !bounds.meet() {
        let free = bounds.lower - fixed;
        let (stored, probed) = (free / 2, free.div_ceil(2));
        let each = if parity <= BITMAP_BITS { 1 } else { HASH_STEPS };
        let cost = |len| {
            binomial(len, stored)
                .saturating_mul(each)
                .saturating_add(binomial(len, probed))
        };
        // Among fewer positions a codeword may still be found, though none can be ruled out.
        let len = last_true(0, code.n - fixed, |len| cost(len) <= budget);
        let complete = len == code.n - fixed;
        let pairs = u128::from(binomial(len, stored)) * u128::from(binomial(len, probed));
        if !complete && pairs.checked_shr(parity as u32).unwrap_or(0) == 0 {
            return;
        }
        if columns.is_empty() {
            columns = fingerprints(code);
        }
        let base = if fixed == 1 { columns[0] } else { 0 };
        match collide(&columns[fixed..fixed + len], base, stored, probed, parity) {
            Some(positions) => {
                let word =
                    Poly::from_exponents(positions.iter().map(|p| p + fixed).chain(0..fixed));
                // Syndromes above 64 bits were compared by fingerprint only.
                if code.syndrome(&word).is_zero() {
                    bounds.offer(word);
                }
                return;
            }
            None if complete => bounds.raise(bounds.lower + 1),
            None => return,
        }
        budget -= cost(len);
    }
}

/// Two different patterns, of weights `stored` and `probed`, whose syndromes add up to `base`.
fn collide(
    columns: &[u64],
    base: u64,
    stored: usize,
    probed: usize,
    bits: usize,
) -> Option<Vec<usize>> {
    let mut set = SyndromeSet::new(bits, binomial(columns.len(), stored));
    let mut partner = 0;
    let second = if stored == probed {
        find(columns, probed, 0, &mut |syndrome| {
            partner = syndrome ^ base;
            let found = set.contains(partner);
            set.insert(syndrome);
            found
        })?
    } else {
        find(columns, stored, 0, &mut |syndrome| {
            set.insert(syndrome);
            false
        });
        // Most of the time goes here, so this only reads.
        let second = find(columns, probed, 0, &mut |syndrome| {
            set.contains(syndrome ^ base)
        })?;
        partner = second
            .iter()
            .fold(base, |sum, &position| sum ^ columns[position]);
        second
    };
    let first = find(columns, stored, 0, &mut |syndrome| syndrome == partner)?;
    Some([first, second].concat())
}

/// The columns of the check matrix under a linear map to 64 bits, the identity up to that width.
fn fingerprints(code: &BinaryCode) -> Vec<u64> {
    let fold = |column: &Poly| {
        let limbs = column.limbs();
        let (mut hash, mut i) = (0u64, limbs.len());
        while i > 0 {
            i -= 1;
            // Three rounds of xorshift, so that a sparse limb does not stay sparse.
            let mut round = 0;
            while round < 3 {
                hash ^= hash << 13;
                hash ^= hash >> 7;
                hash ^= hash << 17;
                round += 1;
            }
            hash ^= limbs[i];
        }
        hash
    };
    match code.g() {
        Some(g) => g
            .powers_of_x()
            .take(code.n)
            .map(|column| fold(&column))
            .collect(),
        None => code.columns().iter().map(fold).collect(),
    }
}

/// A bitmap that is exact for narrow syndromes. For wide ones it is a filter, which keeps most
/// look-ups away from an open-addressed table.
struct SyndromeSet {
    bitmap: Box<[u64]>,
    /// A syndrome's bit is the top of its product with `multiplier`, from bit `shift` up.
    multiplier: u64,
    shift: u32,
    /// One slot for each 16 bits of the bitmap, or none at all. Zero marks an empty slot.
    table: Box<[u64]>,
    has_zero: bool,
}

impl SyndromeSet {
    fn new(bits: usize, capacity: u64) -> Self {
        let (len, multiplier, shift, slots) = if bits <= BITMAP_BITS {
            (1 << bits, 1, 0, 0)
        } else {
            let len = (32 * capacity.max(1) as usize).next_power_of_two();
            (len, 0x9e37_79b9_7f4a_7c15, 64 - len.ilog2(), len / 16)
        };
        let (bitmap, table) = (vec![0; len.div_ceil(64)].into(), vec![0; slots].into());
        Self {
            bitmap,
            multiplier,
            shift,
            table,
            has_zero: false,
        }
    }

    /// The slot that holds `key`, or the empty one where it belongs.
    fn slot(&self, key: u64, bit: usize) -> usize {
        let mut slot = bit / 16;
        while self.table[slot] != 0 && self.table[slot] != key {
            slot = (slot + 1) % self.table.len();
        }
        slot
    }

    fn insert(&mut self, key: u64) {
        let bit = (key.wrapping_mul(self.multiplier) >> self.shift) as usize;
        self.bitmap[bit >> 6] |= 1 << (bit & 63);
        if self.shift != 0 {
            self.table[self.slot(key, bit)] = key;
            self.has_zero |= key == 0;
        }
    }

    #[inline]
    fn contains(&self, key: u64) -> bool {
        let bit = (key.wrapping_mul(self.multiplier) >> self.shift) as usize;
        self.bitmap[bit >> 6] >> (bit & 63) & 1 == 1
            && (self.shift == 0
                || self.table[self.slot(key, bit)] == key && (key != 0 || self.has_zero))
    }
}
