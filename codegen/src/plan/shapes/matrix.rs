//! Frames by matrix: those of matrix codes, and of short polynomial codes that a look-up decodes.

use crate::algebra::Poly;
use crate::analysis::Codec;
use crate::code::BinaryCode;
use crate::options::Calls;
use crate::options::limits::MAX_DENSE_N;
use crate::plan::arithmetic::lines::Lines;
use crate::plan::arithmetic::lines::line_terms;
use crate::plan::choice::Choice;
use crate::plan::linear::{LinearMap, widest_piece};
use crate::plan::outcomes::{Images, Outcomes};
use crate::plan::planner::Planner;
use crate::plan::table::{Bits, Table, as_sent, by_stored_bit, to_bytes};
use crate::plan::value::records;

/// The most bytes that each of the tables may take for speed.
const BUDGET: usize = 20 << 10;

records!(
    pub struct Matrix {
        pub systematic: bool,
        /// The bytes at the start of a frame that are those of the message.
        pub copied: usize,
        /// Whether a message of whole bytes gives its check bits as one integer, which serves for the
        /// syndrome too. That takes a map or the parities of lines, and a mask.
        pub plain: bool,
        pub checks: Option<LinearMap>,
        pub lines: Option<Lines>,
        pub check_mask: Bits,
        /// Whether that serves blocks too, which may be shorter.
        pub shortens: bool,
        /// Otherwise: from a message to the rest of its frame, from a frame to its syndrome, and
        /// unless the code is systematic, from a frame to its message.
        pub maps: Vec<LinearMap>,
        pub codeword_limbs: usize,
        /// Whether a table has the mask over the frame.
        pub masked: bool,
        /// For a long code whose check bits stand among those of the message: where each lie in a frame.
        /// The first map then gives the check bits alone.
        pub message_places: Vec<Stretch>,
        pub check_places: Vec<Stretch>,
    }

    /// `count` bits that stand together, from bit `own` of their kind and bit `at` of the frame.
    pub struct Stretch {
        pub own: usize,
        pub at: usize,
        pub count: usize,
    }

    /// A decoder of frames that is one look-up, by syndrome.
    pub struct FrameTable {
        /// The greatest syndrome.
        pub last: Bits,
    }
);

impl Planner {
    /// `plain` asks for the form of `has_plain_checks`. For speed, the choice's `piece` is ignored.
    pub(in crate::plan) fn matrix(
        &mut self,
        code: &BinaryCode,
        images: &Images,
        plain: bool,
        decoders: Calls,
        choice: &Choice,
    ) -> Matrix {
        let (n, k, order) = (code.n, code.k, code.bit_order);
        let both = Calls::ENCODE_FRAME | decoders;
        let copied = if images.systematic { k / 8 } else { 0 };
        let shortens = code.g().is_none() && self.wants(Calls::PARITY | Calls::CORRECT);
        let limb_bits = if plain { 64 } else { self.limb_bits() };
        let masked = !plain && !code.mask.is_zero();
        if masked {
            let bytes = to_bytes(&as_sent(&code.mask, n, order), n.div_ceil(8));
            self.add(
                both,
                Table::new("frame_mask", "The mask, as it is sent.", 1, bytes),
            );
        }
        let terms = choice.by_lines.then(|| line_terms(code)).flatten();
        let lines = terms.map(|terms| self.lines(code, &terms, both));
        let mut map = |readers, name, meaning, images: Vec<Poly>, bits: usize| {
            let places = images.len().div_ceil(8);
            let piece = match self.fast() {
                true if bits <= 64 => {
                    widest_piece(places, bits.div_ceil(8).next_power_of_two(), BUDGET)
                }
                true => widest_piece(places, bits.div_ceil(64) * 8, BUDGET),
                false => choice.piece,
            };
            let images = by_stored_bit(&images, order);
            let (map, table) = LinearMap::new(name, meaning, &images, [bits, limb_bits, piece]);
            self.add(readers, table);
            map
        };
        let mut matrix = Matrix {
            systematic: images.systematic,
            copied,
            plain,
            checks: None,
            lines,
            shortens,
            check_mask: Bits::default(),
            maps: Vec::new(),
            codeword_limbs: 0,
            masked,
            message_places: Vec::new(),
            check_places: Vec::new(),
        };
        if plain {
            let checks = images.check[n - k..].to_vec();
            let meaning = "The check bits of a message";
            matrix.checks =
                (!choice.by_lines).then(|| map(both, "frame_checks", meaning, checks, n - k));
            matrix.check_mask = Bits::of(&code.mask);
            return matrix;
        }
        let scattered = n > MAX_DENSE_N && !images.systematic;
        let (rest, meaning, bits): (Vec<Poly>, _, _) = if scattered {
            let (checks, message): (Vec<usize>, _) = (0..n)
                .rev()
                .partition(|&power| images.message[power].is_zero());
            (matrix.message_places, matrix.check_places) =
                (stretches(&message, n), stretches(&checks, n));
            let of_row = |row: &Poly| {
                Poly::from_exponents((0..n - k).filter(|i| row.bit(checks[n - k - 1 - i])))
            };
            let rest = images
                .encode
                .iter()
                .map(|row| as_sent(&of_row(row), n - k, order));
            (
                rest.collect(),
                "The check bits of a message",
                (n - k).next_multiple_of(8),
            )
        } else {
            let rest = images
                .encode
                .iter()
                .map(|row| &as_sent(row, n, order) >> (8 * copied));
            (
                rest.collect(),
                "What a message adds to its frame",
                n.next_multiple_of(8) - 8 * copied,
            )
        };
        let codeword = map(Calls::ENCODE_FRAME, "codeword_map", meaning, rest, bits);
        matrix.codeword_limbs = codeword.limbs;
        let check = map(
            decoders,
            "check_map",
            "The syndrome of a frame",
            code.columns(),
            n - k,
        );
        matrix.maps = vec![codeword, check];
        if !images.systematic && !scattered {
            let (meaning, bits) = ("The message of a frame", k.next_multiple_of(8));
            matrix.maps.push(map(
                decoders,
                "message_map",
                meaning,
                sent_messages(code, images),
                bits,
            ));
        }
        matrix
    }

    /// `syndromes` has that of each power.
    pub(in crate::plan) fn frame_table(
        &mut self,
        codec: &Codec,
        code: &BinaryCode,
        images: &Images,
        syndromes: &[Poly],
        readers: Calls,
    ) -> FrameTable {
        let Outcomes { fixes, counts } =
            Outcomes::new(codec, syndromes, &sent_messages(code, images));
        let last = Bits(counts.len() as u128 - 1);
        let fixes = fixes
            .iter()
            .flat_map(|fix| to_bytes(fix, 8 * code.k.div_ceil(64)));
        let meaning = "By syndrome, the error in the message's bytes.";
        self.add(
            readers,
            Table::new("frame_fixes", meaning, 8, fixes.collect()),
        );
        let meaning = "By syndrome, the number of errors in the frame, or 255 for too many.";
        self.add(readers, Table::new("frame_counts", meaning, 1, counts));
        FrameTable { last }
    }
}

/// The stretches of some `powers` of a word of `n` bits, which descend.
fn stretches(powers: &[usize], n: usize) -> Vec<Stretch> {
    let mut own = 0;
    let stretch = |together: &[usize]| {
        let count = together.len();
        own += count;
        Stretch {
            own: own - count,
            at: n - 1 - together[0],
            count,
        }
    };
    powers.chunk_by(|a, b| *a == b + 1).map(stretch).collect()
}

/// The message, as it is sent, that each power of a word stands for.
fn sent_messages(code: &BinaryCode, images: &Images) -> Vec<Poly> {
    let sent = |message| as_sent(message, code.k, code.bit_order);
    images.message.iter().map(sent).collect()
}
