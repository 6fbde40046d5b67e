//! Words that are bytes, a vector of them at a step.

use super::maps::table;
use crate::algebra::{Poly, combine};
use crate::code::BinaryCode;
use crate::options::Calls;
use crate::plan::outcomes::{FAILED, Images, Outcomes};
use crate::plan::planner::Planner;
use crate::plan::table::Bits;
use crate::plan::value::records;

records!(
    pub struct Slices {
        pub can_fail: bool,
    }
);

impl Planner {
    /// The code has at most 8 bits, of which at most 4 are checks.
    pub(in crate::plan) fn slices(
        &mut self,
        code: &BinaryCode,
        images: &Images,
        decoded: &Outcomes,
    ) -> Slices {
        let image = |images: &[Poly], byte: u8| {
            Bits::of(&combine(
                images,
                &Poly::from_u64(byte.into()).low(images.len()),
            ))
            .0 as u8
        };
        // An affine map is the sum of one of the low nibble and a linear one of the high nibble.
        let by_nibbles = |map: &dyn Fn(u8) -> u8| {
            let high = (0..16).map(|high| map(high << 4) ^ map(0));
            (0..16).map(map).chain(high).collect::<Vec<u8>>()
        };
        let turned =
            |byte: u8, len| Bits::of(&code.reflected(&Poly::from_u64(byte.into()), len)).0 as u8;
        let (n, k, mask) = (code.n, code.k, Bits::of(&code.mask).0 as u8);
        let rows =
            by_nibbles(&|message| turned(image(&images.encode, turned(message, k)) ^ mask, n));
        let meaning = "The codeword of a message, as the sum of an entry for each nibble.";
        self.add(Calls::ENCODE_SLICE, table("encoding_rows", meaning, rows));

        let at = 8 - decoded.counts.len().ilog2();
        let mut rows = by_nibbles(&|word| {
            let word = turned(word, n) ^ mask;
            (image(&images.check, word) << at) | turned(image(&images.message, word), k)
        });
        let syndromes = (0..16_u8).map(|high| (high << 4) >> at);
        let fix = |syndrome: u8| Bits::of(&decoded.fixes[usize::from(syndrome)]).0 as u8;
        rows.extend(syndromes.clone().map(|s| (s << at) | turned(fix(s), k)));
        let counts = syndromes.map(|syndrome| decoded.counts[usize::from(syndrome)]);
        rows.extend(counts.clone());
        let can_fail = decoded.can_fail();
        let meaning = if can_fail {
            rows.extend(counts.map(|count| if count == FAILED { 0xff } else { 0 }));
            "A word's syndrome and message, by nibbles; then what repairs that, the errors and a failure."
        } else {
            "A word's syndrome and message, by nibbles; then what repairs that, and the errors."
        };
        self.add(Calls::DECODE_SLICE, table("decoding_rows", meaning, rows));
        Slices { can_fail }
    }
}
