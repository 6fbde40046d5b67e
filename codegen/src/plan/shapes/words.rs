//! Straight-line code for binary codes whose words fit an integer.

use super::word_map::is_one_lookup;
use crate::algebra::Poly;
use crate::analysis::Codec;
use crate::code::BinaryCode;
use crate::options::Calls;
use crate::plan::expression::Expression;
use crate::plan::language::SHORT_BITS;
use crate::plan::linear::ANY_BITS;
use crate::plan::outcomes::{Images, Outcomes};
use crate::plan::planner::Planner;
use crate::plan::table::{Bits, Table, width_of};
use crate::plan::value::records;
use crate::plan::vector::planes::Planes;
use crate::plan::vector::slices::Slices;

records!(
    pub struct Words {
        /// Bits in the type of a message, and of a word.
        pub message_bits: usize,
        pub word_bits: usize,
        /// The bits of a word, of a message, and of the checks at the end of a word.
        pub all: Bits,
        pub messages: Bits,
        pub checks: Bits,
        pub mask: Bits,
        pub masked: bool,
        /// Linear maps of `x`. This one is from a message to its word.
        pub encode: Expression,
        /// Whether the spare bits of that message are cleared first, which spares each last term its mask.
        pub narrowed: bool,
        /// From an unmasked word to its syndrome as users get it, and as the decoder takes it.
        pub syndrome: Expression,
        pub check: Expression,
        pub check_meaning: &'static str,
        /// Whether the decoder gets its syndrome by calling the encoder, in place of `check`.
        pub reencodes: bool,
        /// From an unmasked codeword to its message.
        pub message: Expression,
        /// Whether C needs copies of `encode` and `decode` that its other calls can inline.
        pub inlined: bool,
        /// For a stream's shift register: the checks of the message 1, and the bits that take a shift.
        pub taps: Bits,
        pub shifting: Bits,
        /// The register's first value, what that adds to a whole word, and the rest of the mask.
        pub init: Option<Bits>,
        pub init_term: Bits,
        pub parity_mask: Option<Bits>,
        /// Whether the calls on integers reverse their bits.
        pub reflects: bool,
        /// The vector kernel of words that are bytes, or with `batch` that of any others.
        pub slices: Option<Slices>,
        pub planes: Option<Planes>,
    }

    /// A decoder that is one look-up.
    pub struct SyndromeTable {
        /// Whether the word itself is the index, and its fix the whole message.
        pub direct: bool,
        /// The greatest index.
        pub last: Bits,
        pub can_fail: bool,
    }
);

/// The calls that run each part of a word codec.
#[derive(Clone, Copy)]
pub struct WordUsers {
    pub encode: Calls,
    pub decode: Calls,
    /// Those that need the decoder's syndrome.
    pub check: Calls,
    /// Whether they decode by one look-up.
    pub by_table: bool,
}

/// Whether a word of one byte is its own index into the decoder's table.
pub fn is_direct(planner: &Planner, code: &BinaryCode) -> bool {
    planner.fast() && code.n <= 8
}

impl Planner {
    /// The maps look up `piece` bits at a time, or for speed as many as pay.
    pub(in crate::plan) fn words(
        &mut self,
        codec: &Codec,
        code: &BinaryCode,
        users: WordUsers,
        piece: usize,
    ) -> Words {
        let (n, k, r) = (code.n, code.k, code.n - code.k);
        let images = Images::new(code);
        let reencodes = !self.fast() && images.systematic && code.mask.bit_len() <= r;
        let encoders = users.encode | users.check.when(reencodes);
        let extracts = users.decode.when(!is_direct(self, code));
        let (syndromes, mask) = (code.columns(), Bits::of(&code.mask));
        let checks = "The check bits of a message";
        let [encoding, checking] = match images.systematic {
            true => [("checks", checks), ("checks", checks)],
            false => [
                ("codewords", "The codeword of a message"),
                ("checks", "The syndrome of a word"),
            ],
        };
        let encoding = match is_one_lookup(self, k) {
            true => ("codewords", "The codeword of a message"),
            false => encoding,
        };
        let checking = match is_one_lookup(self, n) {
            true => ("checks", "The syndrome of a word"),
            false => checking,
        };
        let mut map = |readers, names, images: &[Poly], copy| {
            self.word_map(readers, names, images, copy, piece)
        };
        let encode = map(encoders, encoding, &images.encode, [0, r, k]);
        let narrowed = encode.ends_twice_at(k);
        let check = map(
            users.check.when(!reencodes),
            checking,
            &images.check,
            [0, 0, r],
        );
        let syndrome = map(
            Calls::SYNDROME,
            ("remainders", "The syndrome of a word"),
            &syndromes,
            [0, 0, r],
        );
        let message = map(
            extracts,
            ("messages", "The message of a codeword"),
            &images.message,
            [r, 0, k],
        );
        let slices = Calls::ENCODE_SLICE | Calls::DECODE_SLICE;
        let in_vectors = self.vector && n <= 8 && r <= 4 && self.wants(slices);
        // An entry of that kernel is an integer, with a nibble beside the message.
        let fits = k + 4 <= self.language.abilities().word_bits;
        let in_planes = self.batch && users.by_table && fits && self.wants(Calls::DECODE_SLICE);
        let outcomes = || Outcomes::new(codec, &images.check, &images.message);
        let extension = usize::from(code.is_extended());
        let unless_zero = |bits: &Poly| (!bits.is_zero()).then(|| Bits::of(bits));
        let init_term = code.init_after(k);
        let shortenings = (0..=k / 8).map(|len| Bits::of(&code.shortening(8 * len)).0);
        let meaning = "By bytes of data, how init changes their parity from that of a whole word.";
        self.add(
            (Calls::PARITY | Calls::CORRECT).when(n <= SHORT_BITS && !code.init.is_zero()),
            Table::of_values("shortenings", meaning, width_of(r), shortenings),
        );
        let word_bits = 8 * width_of(n);
        Words {
            message_bits: 8 * width_of(k),
            word_bits,
            all: Bits::ones(n),
            messages: Bits::ones(k),
            checks: Bits::ones(r),
            mask,
            masked: !code.mask.is_zero(),
            encode: encode.of_x(word_bits, if narrowed { k } else { ANY_BITS }) ^ mask,
            narrowed,
            syndrome: syndrome.of_x(word_bits, ANY_BITS),
            check: check.of_x(word_bits, ANY_BITS),
            check_meaning: match images.systematic {
                true => "A syndrome of an unmasked word: its check bits plus those of its message.",
                false => "The syndrome of an unmasked word.",
            },
            reencodes,
            message: message.of_x(word_bits, ANY_BITS),
            inlined: self.fast()
                && n > 8
                && self.wants(slices | Calls::ENCODE_FRAME | Calls::DECODE_FRAME),
            taps: Bits::of(&images.encode[0].low(r)),
            shifting: Bits(Bits::ones(r).0 >> (2 * extension) << (2 * extension)),
            init: unless_zero(&code.init),
            init_term: Bits::of(&init_term),
            parity_mask: unless_zero(&(&code.mask + &init_term)),
            reflects: code.reflect,
            slices: in_vectors.then(|| self.slices(code, &images, &outcomes())),
            planes: (in_planes && !in_vectors).then(|| self.planes(code, &images, &outcomes())),
        }
    }

    pub(in crate::plan) fn syndrome_table(
        &mut self,
        codec: &Codec,
        code: &BinaryCode,
        readers: Calls,
    ) -> SyndromeTable {
        let (images, direct) = (Images::new(code), is_direct(self, code));
        let mut outcomes = Outcomes::new(codec, &images.check, &images.message);
        let mut meaning = "By syndrome, the error in the message.";
        if direct {
            outcomes = outcomes.by_word(&images.check, &images.message);
            meaning = "By word, the message of the nearest codeword.";
        }
        let fixes = outcomes.fixes.iter().map(|fix| Bits::of(fix).0);
        self.add(
            readers,
            Table::of_values("fixes", meaning, width_of(code.k), fixes),
        );
        let can_fail = outcomes.can_fail();
        let meaning = format!(
            "By {}, the number of errors{}.",
            if direct { "word" } else { "syndrome" },
            if can_fail {
                ", or 255 for too many"
            } else {
                ""
            }
        );
        let last = Bits(outcomes.counts.len() as u128 - 1);
        self.add(readers, Table::new("counts", meaning, 1, outcomes.counts));
        SyndromeTable {
            direct,
            last,
            can_fail,
        }
    }
}
