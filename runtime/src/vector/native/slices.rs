//! Words that are bytes, a vector of them at a step.

use super::super::tables::Sliced;
use super::isa::{Isa, Kernel};
use core::marker::PhantomData;

pub struct Encode<'a, C> {
    pub messages: &'a [u8],
    pub words: &'a mut [u8],
    pub code: PhantomData<C>,
}

impl<C: Sliced> Kernel for Encode<'_, C> {
    type Output = usize;

    #[inline(always)]
    fn run<I: Isa>(self, isa: I) -> usize {
        let (encode, mask) = (isa.map_at(C::SLICES.maps, 0), isa.splat(C::SLICES.mask));
        let words = self.words.chunks_exact_mut(I::LANES);
        for (messages, words) in self.messages.chunks_exact(I::LANES).zip(words) {
            isa.save(isa.xor(isa.apply(encode, isa.load(messages)), mask), words);
        }
        self.messages.len() / I::LANES * I::LANES
    }
}

pub struct Decode<'a, C> {
    pub words: &'a [u8],
    pub messages: &'a mut [u8],
    pub errors: &'a mut [u8],
    pub code: PhantomData<C>,
}

impl<C: Sliced> Kernel for Decode<'_, C> {
    type Output = (usize, usize);

    #[inline(always)]
    fn run<I: Isa>(self, isa: I) -> (usize, usize) {
        let (check, extract) = (isa.map_at(C::SLICES.maps, 1), isa.map_at(C::SLICES.maps, 2));
        let outcomes = C::SLICES.outcomes;
        let mut failures = 0;
        let outputs = self
            .messages
            .chunks_exact_mut(I::LANES)
            .zip(self.errors.chunks_exact_mut(I::LANES));
        for (words, (messages, errors)) in self.words.chunks_exact(I::LANES).zip(outputs) {
            let word = isa.xor(isa.load(words), isa.splat(C::SLICES.mask));
            let syndrome = isa.apply(check, word);
            let mut message = isa.xor(isa.apply(extract, word), isa.lookup(outcomes, syndrome));
            if C::SLICES.can_fail {
                let failed = isa.lookup(&outcomes[32..], syndrome);
                failures += I::LANES - isa.zeros(failed).count_ones() as usize;
                message = isa.select(failed, isa.load(messages), message);
            }
            isa.save(message, messages);
            isa.save(isa.lookup(&outcomes[16..], syndrome), errors);
        }
        (self.words.len() / I::LANES * I::LANES, failures)
    }
}
