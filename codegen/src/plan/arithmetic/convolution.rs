//! Between a message and the head of its product with g, a step of the division at a time.
//!
//! The bits that leave the division's register in a step are the top of the quotient's bits times g.
//! So a map of those bits, and its inverse, make the divider give the message and the head.

use super::divider::Divider;
use crate::algebra::Poly;
use crate::options::{BitOrder, Calls};
use crate::plan::linear::Spans;
use crate::plan::planner::Planner;
use crate::plan::table::{Role, Table, as_sent, by_stored_bit, to_bytes};
use crate::plan::value::records;

records!(
    pub struct Convolution {
        /// Whether a vector kernel takes the work where it can.
        pub vector: bool,
        /// Whether a frame is the product and nothing else, so that it needs no division.
        pub is_frame: bool,
    }
);

impl Planner {
    /// The calls are those that encode frames, and those that decode them. Gives whether there is a kernel.
    pub(in crate::plan) fn convolution(
        &mut self,
        g: &Poly,
        order: BitOrder,
        divider: &Divider,
        [encodes, decodes]: [Calls; 2],
    ) -> bool {
        let (r, bits) = (g.bit_len() - 1, 8 * divider.stride);
        let map = |name, meaning: &str, image: &dyn Fn(usize) -> Poly| {
            let images: Vec<Poly> = (0..bits).map(|i| as_sent(&image(i), bits, order)).collect();
            let mut spans = Spans::new(8, 1);
            spans.add(&by_stored_bit(&images, order), 0, 4);
            Table::new(
                name,
                format!("{meaning}, 4 bits at a time."),
                8,
                spans.bytes,
            )
        };
        let meaning = format!("The first {bits} bits of a product with g");
        self.add(encodes, map("leads", &meaning, &|i| &(g << i) >> r));
        let meaning = format!("The first {bits} bits of a quotient by g");
        let quotient = |i| Poly::monomial(r + i).div_rem(g).0;
        self.add(decodes, map("quotients", &meaning, &quotient));

        let vector = self.vector && order != BitOrder::LowNibble && self.wants(encodes | decodes);
        let limbs = r.div_ceil(64);
        let modulus = g << (64 * limbs - r);
        let (reciprocal, rest) = Poly::monomial(64 * limbs + 64).div_rem(&modulus);
        let words = [(&modulus, limbs), (&rest, limbs), (&reciprocal, 1)];
        let words = words
            .map(|(words, count)| to_bytes(words, 8 * count))
            .concat();
        let padded = words.chunks(8).flat_map(|word| [word, &[0; 8]].concat());
        let meaning = "The lower words of g, those of g times its reciprocal, and the reciprocal.";
        let taps = Table::new("filter_taps", meaning, 1, padded.collect());
        self.add(Calls::ALL.when(vector), taps.role(Role::Vector));
        vector
    }
}
