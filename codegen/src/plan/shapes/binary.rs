//! Binary codes: one word where that fits, and otherwise frames and blocks by division or by matrix.

use super::common::Common;
use super::matrix::{FrameTable, Matrix};
use super::polynomial::Polynomial;
use super::words::{SyndromeTable, WordUsers, Words, is_direct};
use crate::algebra::Poly;
use crate::analysis::Codec;
use crate::code::BinaryCode;
use crate::options::{BitOrder, Calls};
use crate::plan::arithmetic::field::Arithmetic;
use crate::plan::arithmetic::lines::has_plain_checks;
use crate::plan::choice::{Choice, Shape};
use crate::plan::decoders::bch::Bch;
use crate::plan::decoders::locator::{Located, Locator, Method};
use crate::plan::decoders::roots::{Algebra, RootSearch};
use crate::plan::outcomes::Images;
use crate::plan::parameters::{Generator, Parameters};
use crate::plan::planner::Planner;
use crate::plan::table::{Bits, last_byte, width_of};
use crate::plan::value::records;

records!(
    pub struct Binary {
        pub extended: bool,
        pub lsb_first: bool,
        pub low_nibble_first: bool,
        /// Whether every call goes by way of a word.
        pub short: bool,
        /// Whether the decoder takes its syndrome as one integer.
        pub scalar: bool,
        /// The bits in use in the last byte of a message, of a parity and of a frame.
        pub message_end: Bits,
        pub parity_end: Bits,
        pub frame_end: Bits,
        /// The spare bits of a block's parity, where they are ones.
        pub filling: Option<Bits>,
        /// The exchanges, but for that of its halves, that bring a word's first bit to its top.
        pub swaps: Vec<Swap>,
        pub words: Option<Words>,
        /// None if the locator finds the errors of words.
        pub word_table: Option<SyndromeTable>,
        /// None for a matrix, and for a short code.
        pub polynomial: Option<Polynomial>,
        /// None if frames go by way of a word, or by division.
        pub matrix: Option<Matrix>,
        /// None if the locator finds the errors of frames.
        pub table: Option<FrameTable>,
        /// The syndromes, if g has consecutive roots.
        pub bch: Option<Bch>,
        /// None if no call needs one.
        pub locator: Option<Locator>,
        pub generator: Generator,
    }

    /// Exchanges the bits of `mask` with those `by` places above them.
    pub struct Swap {
        pub by: usize,
        pub mask: Bits,
    }
);

impl Planner {
    pub(in crate::plan) fn binary(
        &mut self,
        codec: &Codec,
        code: &BinaryCode,
        choice: &Choice,
    ) -> (Common, Binary) {
        let shape = Shape::new(self, codec, code);
        let (n, k, order) = (code.n, code.k, code.bit_order);
        let (short, method) = (shape.short, choice.method.as_ref());
        let roots = codec.roots.as_ref().filter(|_| code.g().is_some());
        let mut parameters = Parameters::binary(codec, code, self.limb_bits());
        if !self.fast() && n < 256 && roots.is_none_or(|roots| roots.field.m() <= 8) {
            parameters.cell_bits = 8;
        }
        let r = parameters.degree;

        let word_table = shape.word_table || method == Some(&Method::Table);
        let word_decoders = match short {
            true => shape.decoders,
            false => (Calls::DECODE | Calls::DECODE_SLICE).when(word_table),
        };
        let words = (shape.has_words).then(|| {
            let by_sets =
                matches!(method, Some(Method::InformationSets { .. })) && !code.is_extended();
            let wrappers = Calls::ENCODE_FRAME | Calls::PARITY | Calls::CORRECT | Calls::DECODER;
            let users = WordUsers {
                encode: Calls::ENCODE
                    | Calls::TRY_ENCODE
                    | Calls::ENCODE_SLICE
                    | wrappers.when(short),
                decode: word_decoders,
                by_table: word_table,
                check: word_decoders.when(!(is_direct(self, code) || by_sets && short)),
            };
            self.words(codec, code, users, choice.piece)
        });
        let word_table = (word_table && self.wants(word_decoders))
            .then(|| self.syndrome_table(codec, code, word_decoders));

        let images = (short || shape.by_matrix).then(|| Images::new(code));
        let integer_syndrome = shape.frame_table
            || matches!(
                method,
                None | Some(Method::Lookup { .. } | Method::Lines | Method::Detect)
            );
        let plain = images
            .as_ref()
            .filter(|images| short || (integer_syndrome && has_plain_checks(code, images)));
        // The syndrome of each power, as the decoder computes it.
        let syndromes = || plain.map_or_else(|| code.columns(), |images| images.check.clone());
        let by_matrix = images.as_ref().filter(|_| !short);
        let matrix = by_matrix
            .map(|images| self.matrix(code, images, plain.is_some(), shape.frame_decoders, choice));
        let table = by_matrix.filter(|_| shape.frame_table && self.wants(shape.frame_decoders));
        let table = table.map(|images| {
            self.frame_table(codec, code, images, &syndromes(), shape.frame_decoders)
        });
        let frames =
            [Calls::ENCODE_FRAME, shape.frame_decoders].map(|calls| calls.when(!shape.by_matrix));
        let divided = code.g().filter(|_| !short);
        let (polynomial, divider) = divided
            .map(|g| self.polynomial(code, g, choice.division, frames))
            .unzip();

        let located = Located {
            codec,
            code: code.inner(),
            short,
            cell: parameters.cell_bits / 8,
        };
        let columns = || match code.is_extended() {
            true => located.code.columns(),
            false => syndromes(),
        };
        let locator = method.and_then(|method| self.locator(method, &located, columns));

        let algebra = match method {
            Some(Method::Bch(algebra)) => Some(*algebra),
            _ => None,
        };
        let (mut field, mut bch, mut search) = (None, None, None);
        if let Some(roots) = roots {
            let mut found = RootSearch::new(roots, true);
            if let Some(algebra) = algebra {
                self.find_roots(&mut found, roots, [k + r, codec.t, codec.t], algebra);
            }
            let algebra = algebra.unwrap_or_else(|| self.reference_algebra(roots.field.m()));
            let products =
                Calls::ALL.when(found.decodes) | Calls::SYNDROMES.when(found.squares && !short);
            field = Some(self.field(
                &roots.field,
                algebra.arithmetic,
                [Calls::SYNDROMES, products],
            ));
            let folds = polynomial.as_ref().is_some_and(|code| code.fold.is_some());
            bch = Some(self.bch(roots, &found, [r, codec.t], algebra, folds));
            search = Some(found);
        }
        let detects_plainly = matches!(locator, Some(Locator::Detect)) && plain.is_some();
        let binary = Binary {
            extended: code.is_extended(),
            lsb_first: order == BitOrder::Lsb,
            low_nibble_first: order == BitOrder::LowNibble,
            short,
            scalar: short
                || detects_plainly
                || matches!(locator, Some(Locator::Lookup(_) | Locator::Lines)),
            message_end: last_byte(k, order),
            parity_end: last_byte(n - k, order),
            frame_end: last_byte(n, order),
            filling: (code.erased && (n - k) % 8 > 0)
                .then(|| Bits(0xff ^ last_byte(n - k, order).0)),
            swaps: swaps(self.limb_bits(), order),
            words,
            word_table,
            polynomial,
            matrix,
            table,
            bch,
            locator,
            generator: Generator::binary(code, width_of(n)),
        };
        let common = Common {
            code: parameters,
            field,
            divider,
            roots: search,
        };
        (common, binary)
    }

    /// For a code that has roots in a field, but decodes without them.
    fn reference_algebra(&self, m: usize) -> Algebra {
        let arithmetic = match self.fast() && m <= 8 {
            true => Arithmetic::Logarithms,
            false => Arithmetic::Shifts,
        };
        Algebra {
            arithmetic,
            ..Algebra::default()
        }
    }
}

fn swaps(limb_bits: usize, order: BitOrder) -> Vec<Swap> {
    let least = match order {
        BitOrder::Lsb => 1,
        BitOrder::LowNibble => 4,
        BitOrder::Msb => 8,
    };
    let distances = std::iter::successors(Some(least), |by| Some(2 * by));
    let swap = |by: usize| Swap {
        by,
        mask: Bits::of(&Poly::from_exponents(
            (0..limb_bits).filter(|bit| bit & by == 0),
        )),
    };
    distances
        .take_while(|&by| by < limb_bits / 2)
        .map(swap)
        .collect()
}
