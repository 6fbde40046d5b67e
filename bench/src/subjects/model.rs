//! A subject's words, and the plain model's answers to them.

use std::time::{Duration, Instant};

use anyhow::Result;
use fastrand::Rng;
use polycode_codegen::analysis::BlockOutcome;
use polycode_codegen::code::{Code, pack_bits, unpack_bits};

use super::{Form, Job, Subject};

/// The model is slow, so it makes only so many different codewords.
pub const WORDS: usize = 4;
/// Noise gets no fresh errors, so it needs too many words for a branch predictor to learn.
const NOISE_BYTES: usize = 128 * 1024;
const NOISE_TIME: Duration = Duration::from_millis(50);

/// A word as the input holds it, and what decoding makes of it.
pub struct Case {
    pub word: Vec<u8>,
    pub repaired: Vec<u8>,
    /// Its message or payload.
    pub message: Vec<u8>,
    /// None if it cannot be corrected.
    pub errors: Option<usize>,
}

impl Case {
    fn sound(word: Vec<u8>, message: Vec<u8>) -> Self {
        Self {
            repaired: word.clone(),
            word,
            message,
            errors: Some(0),
        }
    }
}

/// The bits of a symbol that an error may change: the byte and the mask of each.
pub type Place = Vec<(usize, u8)>;

impl Subject {
    /// The bytes or symbols of data in a block.
    pub(super) fn data_len(&self) -> usize {
        self.codec.code.k() / if self.symbol_bytes().is_some() { 1 } else { 8 }
    }

    fn codeword(&self, rng: &mut Rng) -> Result<Case> {
        let mut bytes = |len: usize| (0..len).map(|_| rng.u8(..)).collect::<Vec<_>>();
        if let Some(packets) = self.codec.packets() {
            let (message, mut word) = (
                bytes(packets.packet.payload_len),
                vec![0; packets.packet.len],
            );
            packets.protect(&message, &mut word)?;
            return Ok(Case::sound(word, message));
        }
        let bits = match &self.codec.code {
            Code::Binary(code) if self.form == Form::Frames => {
                let message = unpack_bits(&bytes(code.k.div_ceil(8)), code.k, code.bit_order);
                return Ok(Case::sound(
                    pack_bits(&code.encode(&message), code.n, code.bit_order),
                    pack_bits(&message, code.k, code.bit_order),
                ));
            }
            Code::Binary(_) => 8,
            Code::ReedSolomon(code) => code.roots.field.m(),
        };
        let mut symbols: Vec<u16> = (0..self.data_len())
            .map(|_| rng.u16(..) >> (16 - bits))
            .collect();
        symbols.extend(self.codec.parity(&symbols)?);
        Ok(Case::sound(self.to_bytes(&symbols), Vec::new()))
    }

    fn to_bytes(&self, symbols: &[u16]) -> Vec<u8> {
        let width = self.symbol_bytes().unwrap_or(1);
        symbols
            .iter()
            .flat_map(|symbol| symbol.to_le_bytes().into_iter().take(width))
            .collect()
    }

    /// A word whose symbols are all random, and what the model makes of it.
    fn noise(&self, mut word: Vec<u8>, places: &[Vec<Place>], rng: &mut Rng) -> Result<Case> {
        for &(byte, mask) in places.iter().flatten().flatten() {
            word[byte] ^= mask & rng.u8(..);
        }
        let mut case = Case::sound(word, Vec::new());
        case.errors = match (self.codec.packets(), &self.codec.code) {
            (Some(packets), _) => {
                let errors = |outcome| match outcome {
                    BlockOutcome::Corrected(count) | BlockOutcome::Blank(count) => Some(count),
                    BlockOutcome::Failed => None,
                };
                packets
                    .repair(&mut case.repaired, &[])?
                    .into_iter()
                    .map(errors)
                    .sum()
            }
            (_, Code::Binary(code)) if self.form == Form::Frames => {
                let decoded = self
                    .codec
                    .decode(&unpack_bits(&case.word, code.n, code.bit_order));
                decoded.map(|decoded| {
                    case.message = pack_bits(&decoded.message, code.k, code.bit_order);
                    decoded.positions.len()
                })
            }
            _ => {
                let symbol = |bytes: &[u8]| {
                    bytes
                        .iter()
                        .rfold(0, |high, &low| high << 8 | u16::from(low))
                };
                let mut symbols: Vec<u16> = case
                    .word
                    .chunks(self.symbol_bytes().unwrap_or(1))
                    .map(symbol)
                    .collect();
                let (data, parity) = symbols.split_at_mut(self.data_len());
                let errors = self.codec.correct(data, parity, &[]).ok();
                case.repaired = self.to_bytes(&symbols);
                errors
            }
        };
        Ok(case)
    }

    /// The words of a trial of `job`.
    pub(super) fn cases(&self, job: Job) -> Result<Vec<Case>> {
        let rng = &mut Rng::with_seed(2);
        if job != Job::Noise {
            return (0..WORDS).map(|_| self.codeword(rng)).collect();
        }
        let (word, places) = (self.codeword(rng)?.word, self.places()?);
        let (start, mut cases) = (Instant::now(), Vec::new());
        while cases.len() < WORDS
            || cases.len() * word.len() < NOISE_BYTES && start.elapsed() < NOISE_TIME
        {
            cases.push(self.noise(word.clone(), &places, rng)?);
        }
        Ok(cases)
    }

    pub(super) fn places(&self) -> Result<Vec<Vec<Place>>> {
        let code = &self.codec.code;
        let place = |&bit: &usize| (bit / 8, code.bit_order().turn(0x80 >> (bit % 8)));
        if let Some(packets) = self.codec.packets() {
            let [data, parity] = packets.packet.widths;
            let blocks = packets
                .blocks(packets.packet.len)?
                .into_iter()
                .map(|block| {
                    let symbols = block.data.chunks(data).chain(block.parity.chunks(parity));
                    symbols
                        .map(|bits| bits.iter().map(place).collect())
                        .collect()
                });
            return Ok(blocks.collect());
        }
        let block = match code {
            Code::Binary(code) => {
                let unused = if self.form == Form::Blocks {
                    code.k % 8
                } else {
                    0
                };
                (0..code.n - unused).map(|bit| vec![place(&bit)]).collect()
            }
            Code::ReedSolomon(code) => {
                let m = code.roots.field.m();
                let symbol = |index| {
                    (0..m)
                        .map(|bit| (index * m.div_ceil(8) + bit / 8, 1 << (bit % 8)))
                        .collect()
                };
                (0..code.n).map(symbol).collect()
            }
        };
        Ok(vec![block])
    }
}
