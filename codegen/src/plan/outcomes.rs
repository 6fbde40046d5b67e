//! What decoding gives for each syndrome of a code with few of them.

use crate::algebra::{Poly, combine};
use crate::analysis::Codec;
use crate::code::BinaryCode;
use crate::plan::table::Bits;

/// The count that stands for a syndrome with no correctable pattern.
pub const FAILED: u8 = u8::MAX;

/// The linear maps of a binary code, each as the images of its input's bits.
pub struct Images {
    /// Whether the message is the word without its low n − k bits.
    pub systematic: bool,
    pub encode: Vec<Poly>,
    /// The decoder's syndrome. Where the code is systematic it is the check bits plus those of the
    /// message, which shares the encoder's tables.
    pub check: Vec<Poly>,
    pub message: Vec<Poly>,
}

impl Images {
    pub fn new(code: &BinaryCode) -> Self {
        let (r, encode) = (code.n - code.k, code.rows());
        let message = (0..code.n).map(|power| code.message_of(&Poly::monomial(power)));
        let message: Vec<Poly> = message.collect();
        let moved = |(power, image): (usize, &Poly)| *image == &Poly::monomial(power) >> r;
        let systematic = message.iter().enumerate().all(moved);
        let check = match systematic {
            true => (0..r)
                .map(Poly::monomial)
                .chain(encode.iter().map(|row| row.low(r)))
                .collect(),
            false => code.columns(),
        };
        Self {
            systematic,
            encode,
            check,
            message,
        }
    }
}

pub struct Outcomes {
    /// What to add to the message.
    pub fixes: Vec<Poly>,
    /// The errors in the word, or `FAILED`.
    pub counts: Vec<u8>,
}

impl Outcomes {
    /// By syndrome, given the syndrome and the message that each power of a word stands for.
    pub fn new(codec: &Codec, syndromes: &[Poly], messages: &[Poly]) -> Self {
        let len = 1 << (codec.code.n() - codec.code.k());
        let (mut fixes, mut counts) = (vec![Poly::zero(); len], vec![FAILED; len]);
        for pattern in correctable_patterns(codec, codec.code.n()) {
            let index = index(syndromes, &pattern);
            fixes[index] = combine(messages, &pattern);
            counts[index] = pattern.weight() as u8;
        }
        Self { fixes, counts }
    }

    /// The same by word, with the whole message as the fix.
    pub(crate) fn by_word(&self, syndromes: &[Poly], messages: &[Poly]) -> Self {
        let outcome = |word: Poly| {
            let index = index(syndromes, &word);
            (
                &combine(messages, &word) + &self.fixes[index],
                self.counts[index],
            )
        };
        let (fixes, counts) = (0..1 << syndromes.len())
            .map(Poly::from_u64)
            .map(outcome)
            .unzip();
        Self { fixes, counts }
    }

    pub(crate) fn can_fail(&self) -> bool {
        self.counts.contains(&FAILED)
    }
}

fn index(syndromes: &[Poly], word: &Poly) -> usize {
    Bits::of(&combine(syndromes, word)).0 as usize
}

/// Every error pattern of `n` bits that the codec corrects, lightest first.
pub fn correctable_patterns(codec: &Codec, n: usize) -> Vec<Poly> {
    let (weight, span) = codec.burst.map_or((codec.t, n), |burst| (burst, burst));
    let mut patterns = vec![Poly::zero()];
    let mut next = 0;
    while let Some(pattern) = patterns.get(next).filter(|p| p.weight() < weight).cloned() {
        let end = pattern
            .ones()
            .next()
            .map_or(n, |lowest| n.min(lowest + span));
        patterns.extend((pattern.bit_len()..end).map(|power| &pattern + &Poly::monomial(power)));
        next += 1;
    }
    patterns
}
