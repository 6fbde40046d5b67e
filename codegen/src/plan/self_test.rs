//! The known answers of a self-test. They come from the plain model, and none from a plan's tables.

use super::table::{Bits, Table, TableName, width_of};
use super::{Parameters, Planner};
use crate::algebra::{Field, Poly};
use crate::analysis::{Codec, SampleErrors};
use crate::code::{BinaryCode, Code, ReedSolomonCode, pack_bits, unpack_bits};

/// The sample's element i is the low bits of i · `STRIDE` + `SEED`, so it needs no table.
const STRIDE: usize = 167;
const SEED: usize = 91;

#[derive(Debug)]
#[cfg_attr(feature = "generate", derive(serde::Serialize))]
pub struct SelfTest {
    pub stride: usize,
    pub seed: usize,
    pub code: Option<CodeAnswers>,
    pub field: Option<FieldAnswers>,
}

#[derive(Debug, Default)]
#[cfg_attr(feature = "generate", derive(serde::Serialize))]
pub struct CodeAnswers {
    /// The bits that an element of the sample may have.
    pub element_mask: Bits,
    /// The number of errors listed, and how many of them the decoder corrects.
    pub errors: usize,
    pub reach: usize,
    pub powers: TableName,
    /// None for a binary code.
    pub values: Option<TableName>,
    /// The sample's frame, but for the bytes at its start that are the message's.
    pub frame: Option<TableName>,
    pub copied: usize,
    /// The bits in use in the last byte of a message.
    pub last_byte: Bits,
    pub parity: Option<TableName>,
    /// Those of the sample with all the errors.
    pub syndromes: Option<TableName>,
    pub words: Option<WordAnswers>,
}

#[derive(Debug)]
#[cfg_attr(feature = "generate", derive(serde::Serialize))]
pub struct WordAnswers {
    pub message: Bits,
    pub word: Bits,
    /// That of the word with all the errors.
    pub syndrome: Bits,
}

/// Two elements other than zero, and what the operations make of them.
#[derive(Debug)]
#[cfg_attr(feature = "generate", derive(serde::Serialize))]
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

impl SelfTest {
    pub(super) fn new(code: Option<CodeAnswers>, field: Option<&Field>) -> Self {
        let field = field.map(|field| {
            let log = (SEED + 1) % field.order();
            let (a, b) = (field.exp(log), field.exp(STRIDE));
            FieldAnswers {
                a,
                b,
                log,
                sum: a ^ b,
                product: field.mul(a, b),
                inverse: field.inv(a),
                power: field.pow(a, b.into()),
            }
        });
        Self {
            stride: STRIDE,
            seed: SEED,
            code,
            field,
        }
    }
}

fn sample(len: usize, mask: usize) -> impl Iterator<Item = u16> {
    (0..len).map(move |i| ((i * STRIDE + SEED) & mask) as u16)
}

impl Planner {
    pub(super) fn code_answers(&mut self, codec: &Codec, shape: &Parameters) -> CodeAnswers {
        // The errors must lie inside a block, which holds whole bytes.
        let len = match &codec.code {
            Code::Binary(code) if code.has_blocks() => code.n - code.k % 8,
            code => code.n(),
        };
        let SampleErrors { list, reach } = SampleErrors::new(codec, len);
        let powers: Vec<u16> = list.iter().map(|&(power, _)| power as u16).collect();
        let answers = match &codec.code {
            Code::Binary(code) => self.binary_answers(codec, code, shape, &powers),
            Code::ReedSolomon(code) => self.reed_solomon_answers(code, &list),
        };
        let meaning = "The self-test's errors, counted from the end of the word.";
        CodeAnswers {
            errors: list.len(),
            reach,
            powers: self.answer("test_powers", meaning, 16, powers),
            ..answers
        }
    }

    fn binary_answers(
        &mut self,
        codec: &Codec,
        code: &BinaryCode,
        shape: &Parameters,
        powers: &[u16],
    ) -> CodeAnswers {
        let (n, k, order) = (code.n, code.k, code.bit_order);
        let bytes: Vec<u8> = sample(shape.message_len, 0xff)
            .map(|byte| byte as u8)
            .collect();
        let message = unpack_bits(&bytes, k, order);
        let word = code.encode(&message);
        let frame = pack_bits(&word, n, order);
        let copied = (0..k / 8).take_while(|&i| frame[i] == bytes[i]).count();
        let errors = Poly::from_exponents(powers.iter().map(|&power| power.into()));
        let widened = |bytes: &[u8]| bytes.iter().map(|&byte| byte.into()).collect();
        let parity = shape.incremental.then(|| {
            // A code with no room for a byte is given its whole message, as bits.
            let parity = code.parity(&bytes[..k / 8]);
            let parity = parity.unwrap_or_else(|_| pack_bits(&word, n - k, order));
            self.answer("test_parity", PARITY, 8, widened(&parity))
        });
        let roots = codec.roots.as_ref().filter(|_| code.g().is_some());
        let syndromes = roots.map(|roots| {
            let inner = &errors >> usize::from(code.is_extended());
            let values = roots
                .exponents()
                .map(|root| roots.field.evaluate(&inner, root));
            self.answer(
                "test_syndromes",
                SYNDROMES,
                roots.field.m(),
                values.collect(),
            )
        });
        let meaning = "The self-test's frame, from where it differs from the message.";
        CodeAnswers {
            element_mask: Bits(0xff),
            frame: Some(self.answer("test_frame", meaning, 8, widened(&frame[copied..]))),
            copied,
            last_byte: Bits(pack_bits(&Poly::all_ones(k), k, order)[(k - 1) / 8].into()),
            parity,
            syndromes,
            words: (n <= 128).then(|| WordAnswers {
                message: Bits::of(&message),
                word: Bits::of(&word),
                syndrome: Bits::of(&code.syndrome(&errors)),
            }),
            ..CodeAnswers::default()
        }
    }

    fn reed_solomon_answers(
        &mut self,
        code: &ReedSolomonCode,
        errors: &[(usize, u16)],
    ) -> CodeAnswers {
        let field = &code.roots.field;
        let data: Vec<u16> = sample(code.k, field.order()).collect();
        let parity = code.parity(&data).expect("the sample fits the code");
        let at = |root: usize| {
            errors.iter().fold(0, |sum, &(power, value)| {
                sum ^ field.mul(code.from_wire(value), field.exp(root * power))
            })
        };
        let syndromes = code.roots.exponents().map(at).collect();
        let values = errors.iter().map(|&(_, value)| value).collect();
        let meaning = "What each of the self-test's errors adds.";
        CodeAnswers {
            element_mask: Bits(field.order() as u128),
            values: Some(self.answer("test_values", meaning, field.m(), values)),
            parity: Some(self.answer("test_parity", PARITY, field.m(), parity)),
            syndromes: Some(self.answer("test_syndromes", SYNDROMES, field.m(), syndromes)),
            ..CodeAnswers::default()
        }
    }

    fn answer(
        &mut self,
        name: &str,
        meaning: &'static str,
        bits: usize,
        values: Vec<u16>,
    ) -> TableName {
        self.tables
            .add(Table::of_values(name, meaning, width_of(bits), values))
    }
}

const PARITY: &str = "The parity of the self-test's data.";
const SYNDROMES: &str = "The syndromes of all the self-test's errors.";
