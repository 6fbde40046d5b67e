//! Straight-line code for binary codes whose words fit an integer.

use crate::algebra::Poly;
use crate::analysis::Codec;
use crate::code::BinaryCode;
use crate::options::Calls;
use crate::plan::linear::Spans;
use crate::plan::outcomes::{Images, Outcomes};
use crate::plan::planner::Planner;
use crate::plan::planner::SHORT_BITS;
use crate::plan::table::{Bits, Table, TableName, width_of};
use crate::plan::value::records;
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
        /// From a message to its unmasked word.
        pub encode: WordMap,
        /// From an unmasked word to its syndrome as users get it, and as the decoder takes it.
        pub syndrome: WordMap,
        pub check: WordMap,
        pub check_meaning: &'static str,
        /// Whether the decoder gets its syndrome by calling the encoder, in place of `check`.
        pub reencodes: bool,
        /// From an unmasked codeword to its message.
        pub message: WordMap,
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
        pub slices: Option<Slices>,
    }

    /// A decoder that is one look-up.
    pub struct SyndromeTable {
        /// Whether the word itself is the index, and its fix the whole message.
        pub direct: bool,
        /// The greatest index.
        pub last: Bits,
        pub can_fail: bool,
    }

    /// A linear map of an integer `x`, as the XOR of its terms.
    #[derive(Default)]
    pub struct WordMap {
        pub terms: Vec<Term>,
        /// Whether the spare bits of `x` are cleared first, which spares each last term its mask.
        pub narrowed: bool,
        /// The name of its table in capitals, and the bits in an entry.
        pub upper: String,
        pub entry_bits: usize,
    }

    /// `table[base + ((x >> from) & mask)]`, or with no table `((x >> from) & mask) << to`.
    pub struct Term {
        pub from: usize,
        pub mask: Bits,
        /// Whether the mask reaches the top bit of `x`.
        pub is_last: bool,
        pub to: usize,
        pub table: Option<TableName>,
        pub base: usize,
    }
);

/// The calls that run each part of a word codec.
#[derive(Clone, Copy)]
pub struct WordUsers {
    pub encode: Calls,
    pub decode: Calls,
    /// Those that need the decoder's syndrome.
    pub check: Calls,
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
        let mut encode = map(encoders, encoding, &images.encode, [0, r, k]);
        encode.narrowed = encode.terms.iter().filter(|term| term.is_last).count() > 1;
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
        let extension = usize::from(code.is_extended());
        let unless_zero = |bits: &Poly| (!bits.is_zero()).then(|| Bits::of(bits));
        let init_term = code.init_after(k);
        let shortenings = (0..=k / 8).map(|len| Bits::of(&code.shortening(8 * len)).0);
        let meaning = "By bytes of data, how init changes their parity from that of a whole word.";
        self.add(
            (Calls::PARITY | Calls::CORRECT).when(n <= SHORT_BITS && !code.init.is_zero()),
            Table::of_values("shortenings", meaning, width_of(r), shortenings),
        );
        Words {
            message_bits: 8 * width_of(k),
            word_bits: 8 * width_of(n),
            all: Bits::ones(n),
            messages: Bits::ones(k),
            checks: Bits::ones(r),
            mask,
            masked: !code.mask.is_zero(),
            encode,
            syndrome,
            check,
            check_meaning: match images.systematic {
                true => "A syndrome of an unmasked word: its check bits plus those of its message.",
                false => "The syndrome of an unmasked word.",
            },
            reencodes,
            message,
            inlined: self.fast()
                && n > 8
                && self.wants(slices | Calls::ENCODE_FRAME | Calls::DECODE_FRAME),
            taps: Bits::of(&images.encode[0].low(r)),
            shifting: Bits(Bits::ones(r).0 >> (2 * extension) << (2 * extension)),
            init: unless_zero(&code.init),
            init_term: Bits::of(&init_term),
            parity_mask: unless_zero(&(&code.mask + &init_term)),
            reflects: code.reflect,
            slices: in_vectors.then(|| {
                self.slices(
                    code,
                    &images,
                    &Outcomes::new(codec, &images.check, &images.message),
                )
            }),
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

    /// `copy` says which bits may simply move: from where, to where and how many.
    fn word_map(
        &mut self,
        readers: Calls,
        (name, meaning): (&str, &str),
        images: &[Poly],
        [from, to, len]: [usize; 3],
        piece: usize,
    ) -> WordMap {
        let mut map = WordMap::default();
        if !self.wants(readers) {
            return map;
        }
        let mut images = images.to_vec();
        let moves = (0..len).all(|i| (&images[from + i] >> to).low(len) == Poly::monomial(i));
        if moves && !is_one_lookup(self, images.len()) {
            (0..len).for_each(|i| images[from + i].flip(to + i));
            map.terms.push(Term {
                from,
                mask: Bits::ones(len),
                is_last: from + len == images.len(),
                to,
                table: None,
                base: 0,
            });
        }
        let start = images.iter().take_while(|image| image.is_zero()).count();
        let rest = &images[start..];
        let Some(width) = rest.iter().map(|image| width_of(image.bit_len())).max() else {
            return map;
        };
        let piece = match self.fast() {
            true if rest.len() <= 12 && width << rest.len() <= 8 << 10 => rest.len(),
            true => 8,
            false => piece,
        };
        let mut spans = Spans::new(width, 1);
        let rows = spans.add(rest, start, piece);
        let meaning = match rows.len() {
            1 => format!("{meaning}."),
            _ => format!("{meaning}, {piece} bits at a time."),
        };
        // An encoder's table often serves for the syndromes too.
        let twin = self
            .tables
            .iter()
            .find(|table| table.width == width && table.bytes == spans.bytes);
        let table = match twin {
            Some(twin) => twin.name.clone(),
            None => self.add(readers, Table::new(name, meaning, width, spans.bytes)),
        };
        map.terms.extend(rows.into_iter().map(|row| Term {
            from: row.from,
            mask: row.mask,
            is_last: row.from + row.mask.0.count_ones() as usize == images.len(),
            to: 0,
            table: Some(table.clone()),
            base: row.base,
        }));
        (map.upper, map.entry_bits) = (table.to_uppercase(), 8 * width);
        map
    }
}

/// Whether a map of so few bits is quickest as one look-up, with no bits moved beside it.
fn is_one_lookup(planner: &Planner, bits: usize) -> bool {
    planner.fast() && bits <= 8
}
