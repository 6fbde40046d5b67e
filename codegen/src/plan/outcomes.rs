//! What decoding gives for each syndrome of a code with few of them.

use super::table::Bits;
use crate::algebra::{Poly, combine};
use crate::analysis::Codec;

/// The count that stands for a syndrome with no correctable pattern.
pub(super) const FAILED: u8 = u8::MAX;

pub(super) struct Outcomes {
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
        for pattern in correctable_patterns(codec) {
            let index = index(syndromes, &pattern);
            fixes[index] = combine(messages, &pattern);
            counts[index] = pattern.weight() as u8;
        }
        Self { fixes, counts }
    }

    /// The same by word, with the whole message as the fix.
    pub fn by_word(&self, syndromes: &[Poly], messages: &[Poly]) -> Self {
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

    pub fn can_fail(&self) -> bool {
        self.counts.contains(&FAILED)
    }
}

fn index(syndromes: &[Poly], word: &Poly) -> usize {
    Bits::of(&combine(syndromes, word)).0 as usize
}

/// Every error pattern that the codec corrects, lightest first.
fn correctable_patterns(codec: &Codec) -> Vec<Poly> {
    let n = codec.code.n();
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
