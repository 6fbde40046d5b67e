//! Blocks and frames of a long binary code, by division.

use crate::algebra::Poly;
use crate::code::BinaryCode;
use crate::options::Calls;
use crate::plan::arithmetic::convolution::Convolution;
use crate::plan::arithmetic::divider::{Dividend, Divider, Division};
use crate::plan::planner::Planner;
use crate::plan::table::{Bits, Table, as_sent, by_stored_bit, to_bytes};
use crate::plan::value::records;
use crate::plan::vector::fold::Fold;

records!(
    pub struct Polynomial {
        pub systematic: bool,
        pub fold: Option<Fold>,
        /// For a product form, unless it takes a bit at a time.
        pub convolution: Option<Convolution>,
        /// The bytes of a parity that hold the remainder, and the bits in use in its last word.
        pub stored: usize,
        pub last_limb: Bits,
        /// Whether anything is added to the parity, and whether that has an odd number of ones.
        pub masked: bool,
        pub mask_is_odd: bool,
        /// Whether anything is added to the first k bits of a frame.
        pub head_mask: bool,
        /// The words of the register's first value, unless that is zero.
        pub init: Vec<Bits>,
    }
);

/// What a binary polynomial code divides.
pub fn dividend(code: &BinaryCode) -> Dividend {
    Dividend {
        bytes: (code.n - code.k - usize::from(code.is_extended())).div_ceil(8),
        symbol: 1,
        symbol_bits: 8,
        data: code.k / 8,
        of_symbols: false,
    }
}

impl Planner {
    /// `frames` are the calls that encode, and that decode, frames by division.
    pub(in crate::plan) fn polynomial(
        &mut self,
        code: &BinaryCode,
        g: &Poly,
        division: Division,
        [encodes, decodes]: [Calls; 2],
    ) -> (Polynomial, Divider) {
        let (k, order, frames) = (code.k, code.bit_order, encodes | decodes);
        let directions = [encodes, decodes];
        let systematic = code.is_systematic();
        let (r, parity_bits) = (g.bit_len() - 1, code.n - k);
        let (width, limbs) = (self.limb_bits() / 8, r.div_ceil(self.limb_bits()));
        let encodes = encodes | Calls::PARITY | Calls::ENCODER;
        let checks = decodes | Calls::CORRECT | Calls::DECODER | Calls::SYNDROMES;

        let mut divider = self.divider(encodes | checks, dividend(code), division, |stride| {
            let remainders = g.powers_of_x().skip(r).take(8 * stride);
            let remainders: Vec<Poly> = remainders.map(|rest| as_sent(&rest, r, order)).collect();
            by_stored_bit(&remainders, order)
        });
        let fold = self
            .wants(encodes | checks)
            .then(|| self.fold(g, order, k / 8))
            .flatten();
        divider.vector = fold.is_some();

        let taps = to_bytes(&(&g.low(r) << (8 * width * limbs - r)), width * limbs);
        let taps = taps.chunks(width).rev().flatten().copied().collect();
        let meaning = "g without its leading term, from the top bit of the first word down.";
        let loose = k % 8 > 0;
        let clocks =
            frames.when(loose || !(systematic || self.fast())) | Calls::SYNDROMES.when(loose);
        self.add(
            clocks | Calls::ENCODER | Calls::DECODER,
            Table::new("taps", meaning, width, taps),
        );

        let head = &code.mask >> parity_bits;
        if !head.is_zero() {
            let bytes = to_bytes(&as_sent(&head, k, order), k.div_ceil(8));
            let meaning = format!("The mask over the first {k} bits of a frame.");
            self.add(frames, Table::new("head_mask", meaning, 1, bytes));
        }
        let mask = parity_mask(code, g, &head);
        let (padded, spare) = (
            parity_bits.next_multiple_of(8),
            parity_bits.wrapping_neg() % 8,
        );
        let filled = &(&mask << spare) + &Poly::all_ones(if code.erased { spare } else { 0 });
        if !filled.is_zero() {
            let bytes = to_bytes(&as_sent(&filled, padded, order), padded / 8);
            self.add(
                encodes,
                Table::new("parity_mask", "What is added to the parity.", 1, bytes),
            );
            let bytes = to_bytes(
                &as_sent(&(&mask >> (parity_bits - r)), r, order),
                width * limbs,
            );
            let meaning = "The mask over the parity, as a remainder.";
            self.add(checks, Table::new("remainder_mask", meaning, width, bytes));
        }
        let used = as_sent(&Poly::all_ones(r), r, order);
        let init = as_sent(&code.init, r, order);
        let limb = |i: usize| Bits::of(&(&init >> (8 * width * i)).low(8 * width));
        let plan = Polynomial {
            systematic,
            convolution: (self.fast() && !systematic).then(|| Convolution {
                vector: self.convolution(g, order, &divider, directions),
                is_frame: code.mask.is_zero() && init.is_zero() && !code.is_extended(),
            }),
            fold,
            stored: r.div_ceil(8),
            last_limb: Bits::of(&(&used >> (8 * width * (limbs - 1)))),
            masked: !filled.is_zero(),
            mask_is_odd: mask.weight() % 2 == 1,
            head_mask: !head.is_zero(),
            init: (0..limbs).filter(|_| !init.is_zero()).map(limb).collect(),
        };
        (plan, divider)
    }
}

/// Masking the `head` changes the parity that it calls for, so the parity's mask makes up for that:
/// it is the parity of the masked codeword whose head is zero.
fn parity_mask(code: &BinaryCode, g: &Poly, head: &Poly) -> Poly {
    let mut parity = &(head << (g.bit_len() - 1)) % g;
    if code.is_extended() {
        let odd = (head.weight() + parity.weight()) % 2;
        parity = &(&parity << 1) + &Poly::from_u64(odd as u64);
    }
    // The register itself adds what `init` does.
    &(&parity + &code.init_after(code.k)) + &code.mask.low(code.n - code.k)
}
