//! The known answers of a self-test. They come from the plain model, and none from a plan's tables.

use super::convolutional::BitAnswers;
use super::decoders::soft::SoftAnswers;
use super::flexible::FlexibleAnswers;
use super::packets::PacketAnswers;
use super::planner::Planner;
use super::table::{Bits, Table, width_of};
use super::value::records;
use crate::algebra::{Field, Poly};
use crate::analysis::{Codec, SampleErrors, Trellis};
use crate::code::{BinaryCode, Code, FlexibleCode, ReedSolomonCode, pack_bits, unpack_bits};
use crate::options::Calls;

/// The sample's element i is the low bits of i · `STRIDE` + `SEED`, so it needs no table.
const STRIDE: usize = 167;
const SEED: usize = 91;

records!(
    pub struct SelfTest {
        pub stride: usize,
        pub seed: usize,
        /// The calls that are tested once, and those that are tested with each number of errors.
        pub once: Vec<&'static str>,
        pub repeated: Vec<&'static str>,
        pub code: Option<CodeAnswers>,
        pub field: Option<FieldAnswers>,
        pub packet: Option<PacketAnswers>,
        pub flexible: Option<FlexibleAnswers>,
        pub convolutional: Option<BitAnswers>,
    }

    #[derive(Default)]
    pub struct CodeAnswers {
        /// The bits that an element of the sample may have.
        pub element_mask: Bits,
        /// The number of errors listed, and how many of them the decoder corrects.
        pub errors: usize,
        pub reach: usize,
        /// The bits or symbols in a block of whole bytes, within which the errors lie.
        pub block_len: usize,
        /// The bytes at the start of the sample's frame that are the message's.
        pub copied: usize,
        /// The message, where it is less than a byte.
        pub short_message: Bits,
        pub words: Option<WordAnswers>,
        pub soft: Option<SoftAnswers>,
    }

    pub struct WordAnswers {
        pub message: Bits,
        pub word: Bits,
        /// That of the word with all the errors.
        pub syndrome: Bits,
    }

    /// Two elements other than zero, and what the operations make of them.
    pub struct FieldAnswers {
        pub a: u16,
        pub b: u16,
        pub log: usize,
        pub sum: u16,
        pub product: u16,
        pub inverse: u16,
        /// a to the power b.
        pub power: u16,
    }
);

impl FieldAnswers {
    fn new(field: &Field) -> Self {
        let log = (SEED + 1) % field.order();
        let (a, b) = (field.exp(log), field.exp(STRIDE));
        Self {
            a,
            b,
            log,
            sum: a ^ b,
            product: field.mul(a, b),
            inverse: field.inv(a),
            power: field.pow(a, b.into()),
        }
    }
}

fn sample(len: usize, mask: usize) -> impl Iterator<Item = u16> {
    (0..len).map(move |i| ((i * STRIDE + SEED) & mask) as u16)
}

/// The calls that are tested on a block.
fn on_blocks() -> Calls {
    Calls::PARITY | Calls::CORRECT | Calls::CORRECT_WITH_ERASURES | Calls::ENCODER | Calls::DECODER
}

impl Planner {
    pub(super) fn self_test(
        &mut self,
        codec: Option<&Codec>,
        field: Option<&Field>,
    ) -> Option<SelfTest> {
        let tested = self.asked.without(Calls::SELF_TEST);
        let decoders = Calls::DECODE
            | Calls::DECODE_SLICE
            | Calls::DECODE_FRAME
            | Calls::CORRECT
            | Calls::CORRECT_WITH_ERASURES
            | Calls::DECODER;
        let once = tested.without(decoders);
        self.wants(Calls::SELF_TEST).then(|| SelfTest {
            stride: STRIDE,
            seed: SEED,
            once: once.names().collect(),
            repeated: tested.without(once).names().collect(),
            code: codec
                .filter(|_| tested.without(Calls::PACKETS | Calls::FIELD) != Calls::NONE)
                .map(|codec| self.code_answers(codec)),
            field: field.map(FieldAnswers::new),
            packet: codec.and_then(|codec| {
                self.packet_answers(codec, |len| {
                    sample(len, 0xff).map(|byte| byte as u8).collect()
                })
            }),
            flexible: None,
            convolutional: None,
        })
    }

    /// One that makes each call once, and still lacks its answers.
    fn bare_test(&self) -> SelfTest {
        SelfTest {
            stride: STRIDE,
            seed: SEED,
            once: self.asked.without(Calls::SELF_TEST).names().collect(),
            repeated: Vec::new(),
            code: None,
            field: None,
            packet: None,
            flexible: None,
            convolutional: None,
        }
    }

    pub(super) fn convolutional_test(&self, trellis: &Trellis) -> Option<SelfTest> {
        self.wants(Calls::SELF_TEST).then(|| SelfTest {
            convolutional: Some(self.bit_answers(trellis, |i| (i * i * STRIDE / 2 + SEED) as u8)),
            ..self.bare_test()
        })
    }

    pub(super) fn flexible_test(&mut self, code: &FlexibleCode) -> Option<SelfTest> {
        let size = code.roots.field.order() + 1;
        self.wants(Calls::SELF_TEST).then(|| SelfTest {
            flexible: Some(self.flexible_answers(code, |i| ((i * STRIDE + SEED) % size) as u16)),
            ..self.bare_test()
        })
    }

    fn code_answers(&mut self, codec: &Codec) -> CodeAnswers {
        let block_len = match &codec.code {
            Code::Binary(code) if code.has_blocks() => code.n - code.k % 8,
            code => code.n(),
        };
        let SampleErrors { list, reach } = SampleErrors::new(codec, block_len);
        let powers: Vec<u16> = list.iter().map(|&(power, _)| power as u16).collect();
        let answers = match &codec.code {
            Code::Binary(code) => self.binary_answers(codec, code, &powers),
            Code::ReedSolomon(code) => self.reed_solomon_answers(code, &list),
        };
        let meaning = "The self-test's errors, counted from the end of the word.";
        let spoils = Calls::ALL.without(
            Calls::ENCODE
                | Calls::TRY_ENCODE
                | Calls::ENCODE_SLICE
                | Calls::FIELD
                | Calls::PACKETS
                | Calls::SELF_TEST,
        );
        self.answer(spoils, "test_powers", meaning, 16, powers);
        CodeAnswers {
            errors: list.len(),
            reach,
            block_len,
            ..answers
        }
    }

    fn binary_answers(&mut self, codec: &Codec, code: &BinaryCode, powers: &[u16]) -> CodeAnswers {
        let (n, k, order) = (code.n, code.k, code.bit_order);
        let bytes: Vec<u8> = sample(k.div_ceil(8), 0xff).map(|byte| byte as u8).collect();
        let message = unpack_bits(&bytes, k, order);
        let word = code.encode(&message);
        let frame = pack_bits(&word, n, order);
        let copied = (0..k / 8).take_while(|&i| frame[i] == bytes[i]).count();
        let errors = Poly::from_exponents(powers.iter().map(|&power| power.into()));
        let widened = |bytes: &[u8]| bytes.iter().map(|&byte| byte.into()).collect();
        // A code with no room for a byte is given its whole message, as bits.
        let parity = code.parity(&bytes[..k / 8]);
        let parity = parity.unwrap_or_else(|_| pack_bits(&word, n - k, order));
        self.answer(on_blocks(), "test_parity", PARITY, 8, widened(&parity));
        if let Some(roots) = &codec.roots {
            let inner = &errors >> usize::from(code.is_extended());
            let values = roots
                .exponents()
                .map(|root| roots.field.evaluate(&inner, root));
            self.answer(
                Calls::SYNDROMES,
                "test_syndromes",
                SYNDROMES,
                roots.field.m(),
                values.collect(),
            );
        }
        let meaning = "The self-test's frame, from where it differs from the message.";
        let on_frames =
            Calls::ENCODE_FRAME | Calls::DECODE_FRAME | Calls::DECODE_SOFT | Calls::SYNDROMES;
        self.answer(
            on_frames,
            "test_frame",
            meaning,
            8,
            widened(&frame[copied..]),
        );
        CodeAnswers {
            element_mask: Bits(0xff),
            copied,
            short_message: Bits::of(&message.low(8)),
            words: (n <= 128 && self.asked.meets(Calls::WORDS)).then(|| WordAnswers {
                message: Bits::of(&code.reflected(&message, k)),
                word: Bits::of(&code.reflected(&word, n)),
                syndrome: Bits::of(&code.syndrome(&errors)),
            }),
            soft: (self.wants(Calls::DECODE_SOFT))
                .then(|| SoftAnswers::new(codec, &word, powers))
                .flatten(),
            ..CodeAnswers::default()
        }
    }

    fn reed_solomon_answers(
        &mut self,
        code: &ReedSolomonCode,
        errors: &[(usize, u16)],
    ) -> CodeAnswers {
        let (field, readers) = (&code.roots.field, on_blocks() | Calls::SYNDROMES);
        let data: Vec<u16> = sample(code.k, field.order()).collect();
        let parity = code.parity(&data).expect("the sample fits the code");
        self.answer(readers, "test_parity", PARITY, field.m(), parity);
        let at = |root: usize| {
            errors.iter().fold(0, |sum, &(power, value)| {
                sum ^ field.mul(code.from_wire(value), field.exp(root * power))
            })
        };
        let syndromes = code.roots.exponents().map(at).collect();
        self.answer(
            Calls::SYNDROMES,
            "test_syndromes",
            SYNDROMES,
            field.m(),
            syndromes,
        );
        let values = errors.iter().map(|&(_, value)| value).collect();
        let meaning = "What each of the self-test's errors adds.";
        self.answer(readers, "test_values", meaning, field.m(), values);
        CodeAnswers {
            element_mask: Bits(field.order() as u128),
            ..CodeAnswers::default()
        }
    }

    /// Keeps a table if one of the calls that are tested with it was asked for.
    fn answer(&mut self, readers: Calls, name: &str, meaning: &str, bits: usize, values: Vec<u16>) {
        self.add(
            Calls::ALL.when(self.asked.meets(readers)),
            Table::of_values(name, meaning, width_of(bits), values),
        );
    }
}

const PARITY: &str = "The parity of the self-test's data.";
const SYNDROMES: &str = "The syndromes of all the self-test's errors.";
