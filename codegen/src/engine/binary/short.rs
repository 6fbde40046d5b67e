//! Codes of up to 128 bits, by a look-up for each byte of a frame.
//!
//! The integers here start at their top bit, as a frame does at its first.

use super::{Binary, columns};
use crate::algebra::{Poly, combine};
use crate::engine::bits::{mask, store, turn};
use crate::engine::room::Room;
use crate::options::BitOrder;
use crate::plan::shared::correctable_patterns;

/// The longest word.
const LONGEST: usize = 128;
/// The longest syndrome whose every outcome is tabled.
const TABLED_BITS: usize = 16;
/// The count of a syndrome that is uncorrectable.
const FAILED: u8 = u8::MAX;

pub struct Short {
    n: usize,
    /// The bytes of a message and of a frame.
    pub lens: [usize; 2],
    order: BitOrder,
    /// From a message to its codeword.
    encoding: Sums,
    /// From a frame to its message, with its syndrome in the lowest bits.
    splitting: Sums,
    checks: u128,
    /// What each power adds to that.
    splits: Vec<u128>,
    /// By syndrome: the number of errors, what they add to a split, and the bits that they flip.
    counts: Vec<u8>,
    fixes: Vec<u128>,
    patterns: Vec<u128>,
}

/// A frame's errors.
pub struct Errors {
    /// The message without them.
    pub message: u128,
    pub pattern: u128,
    pub count: usize,
}

/// An affine map of bytes.
struct Sums(Box<[[u128; 256]; LONGEST / 8]>);

impl Sums {
    /// `images` has what each power adds to the `constant`.
    fn new(images: &[u128], constant: u128, order: BitOrder) -> Self {
        let mut tables = vec![[0; 256]; LONGEST / 8];
        tables[0] = [constant; 256];
        for (at, image) in images.iter().rev().enumerate() {
            let having = (0..=u8::MAX)
                .zip(&mut tables[at / 8])
                .filter(|(byte, _)| byte & mask(at, order) != 0);
            having.for_each(|(_, sum)| *sum ^= image);
        }
        Self(tables.try_into().expect("a table for each byte"))
    }

    #[inline(always)]
    fn of(&self, bytes: &[u8]) -> u128 {
        // A bound that is a constant unrolls the loop.
        let (mut sum, tables) = (0, &*self.0);
        for (index, table) in tables.iter().enumerate() {
            let Some(&byte) = bytes.get(index) else { break };
            sum ^= table[usize::from(byte)];
        }
        sum
    }
}

impl Short {
    pub fn new(binary: &Binary) -> Option<Self> {
        let code = Some(&binary.code).filter(|code| code.n <= LONGEST)?;
        let (n, k, order, columns) = (code.n, code.k, code.bit_order, columns(code));
        let raised = |bits: &Poly, len: usize| Self::raised(integer(bits), len);
        let split =
            |word: &Poly| raised(&code.message_of(word), k) | integer(&combine(&columns, word));
        let rows: Vec<u128> = code.rows().iter().map(|row| raised(row, n)).collect();
        let splits: Vec<u128> = (0..n).map(|power| split(&Poly::monomial(power))).collect();
        let mut this = Self {
            n,
            lens: [k, n].map(|bits| bits.div_ceil(8)),
            order,
            encoding: Sums::new(&rows, raised(&code.mask, n), order),
            splitting: Sums::new(&splits, split(&code.mask), order),
            checks: u128::MAX >> (LONGEST - (n - k)),
            splits,
            counts: Vec::new(),
            fixes: Vec::new(),
            patterns: Vec::new(),
        };
        if n - k <= TABLED_BITS {
            let len = 1 << (n - k);
            (this.counts, this.fixes, this.patterns) =
                (vec![FAILED; len], vec![0; len], vec![0; len]);
            for pattern in correctable_patterns(&binary.codec, n) {
                let fix = pattern
                    .ones()
                    .fold(0, |sum, power| sum ^ this.splits[power]);
                let syndrome = (fix & this.checks) as usize;
                (this.counts[syndrome], this.fixes[syndrome]) = (pattern.weight() as u8, fix);
                this.patterns[syndrome] = raised(&pattern, n);
            }
        }
        Some(this)
    }

    /// The low `len` bits of an integer, moved to its top.
    #[inline(always)]
    pub fn raised(bits: u128, len: usize) -> u128 {
        bits << (LONGEST - len)
    }

    /// The bytes that hold the bits of an integer.
    #[inline(always)]
    pub fn bytes(&self, bits: u128) -> [u8; 16] {
        let [high, low] = [bits >> 64, bits].map(|half| u128::from(turn(half as u64, self.order)));
        (high << 64 | low).to_be_bytes()
    }

    /// Writes the first of those.
    #[inline(always)]
    pub fn write(&self, bits: u128, bytes: &mut [u8]) {
        let turned = |limb: u128| {
            if self.order == BitOrder::Msb {
                limb as u64
            } else {
                turn(limb as u64, self.order)
            }
        };
        store(turned(bits >> 64), bytes);
        if let len @ 9.. = bytes.len() {
            store(turned(bits >> (128 - 8 * len)), &mut bytes[len - 8..]);
        }
    }

    /// The codeword of the `message` that some bytes start with.
    #[inline(always)]
    pub fn encode(&self, message: &[u8]) -> u128 {
        self.encoding.of(message)
    }

    /// The errors of the `frame` that some bytes start with.
    #[inline(always)]
    pub fn decode(&self, binary: &Binary, frame: &[u8], room: &mut Room) -> Option<Errors> {
        let split = self.splitting.of(frame);
        let syndrome = split & self.checks;
        match self.counts.get(syndrome as usize) {
            Some(&FAILED) => None,
            Some(&count) => Some(Errors {
                message: split ^ self.fixes[syndrome as usize],
                pattern: self
                    .patterns
                    .get(syndrome as usize)
                    .copied()
                    .unwrap_or_default(),
                count: count.into(),
            }),
            None if syndrome == 0 => Some(Errors {
                message: split,
                pattern: 0,
                count: 0,
            }),
            None => self.locate(binary, split, room),
        }
    }

    #[inline(never)]
    fn locate(&self, binary: &Binary, split: u128, room: &mut Room) -> Option<Errors> {
        room.syndrome[..16]
            .copy_from_slice(&Self::raised(split, self.n - binary.code.k).to_be_bytes());
        binary.locate(self.n, room)?;
        let mut errors = Errors {
            message: split,
            pattern: 0,
            count: room.powers.len(),
        };
        for &power in &room.powers {
            errors.message ^= self.splits[usize::from(power)];
            errors.pattern |= 1 << (LONGEST - self.n + usize::from(power));
        }
        Some(errors)
    }
}

fn integer(bits: &Poly) -> u128 {
    bits.to_u128().expect("a word has at most 128 bits")
}
