//! `encode --stream` and `decode --stream`. Each line, or each read of raw values, is a piece of one stream.

use std::io;

use super::link::Link;
use crate::analysis::viterbi;
use crate::cli::Failure;
use crate::cli::soft::Reading;
use crate::cli::words::Answer;
use crate::cli::words::lines::{self, Respondent};
use crate::cli::words::output::Output;
use crate::cli::words::reader::read_some;
use crate::cli::words::values::{self, Raw};
use crate::engine::{BitDecoder, BitEncoder};
use crate::options::row_text;

/// What floats are multiplied by, unless `--scale` says. It suits a signal of about 1 and -1.
const FLOAT_SCALE: f64 = 32.0;

/// The answer with the bits that `work` appends.
fn piece(link: &Link, key: &str, work: impl FnOnce(&mut Vec<u8>)) -> Answer {
    let mut bits = Vec::new();
    work(&mut bits);
    link.flags
        .piece(key, row_text(bits.into_iter().map(|bit| bit == 1)))
}

pub fn encode(link: &Link, arguments: &[String], output: &mut Output) -> Result<(), Failure> {
    let mut encoder = Encoder(link, link.engine.encoder());
    lines::answer_all(arguments, None, &mut encoder, output)?;
    output.answer(piece(link, "codeword", |bits| encoder.1.finish(bits)))
}

struct Encoder<'a>(&'a Link<'a>, BitEncoder);

impl Respondent for Encoder<'_> {
    type Word = Vec<u8>;

    fn read(&mut self, text: &str) -> Result<Vec<u8>, String> {
        Ok(self
            .0
            .read_message(text)?
            .into_iter()
            .map(u8::from)
            .collect())
    }

    fn answer(&mut self, message: Vec<u8>) -> Answer {
        piece(self.0, "codeword", |bits| self.1.update(&message, bits))
    }
}

pub fn decode(
    link: &Link,
    arguments: &[String],
    reading: Reading,
    output: &mut Output,
) -> Result<(), Failure> {
    let mut decoder = Decoder {
        link,
        reading,
        search: link.engine.decoder(),
    };
    let read = match link.flags.raw() {
        Some(raw) => decoder.answer_raw(raw, output),
        None => lines::answer_all(arguments, None, &mut decoder, output),
    };
    // What came before a fault is still worth having.
    output.answer(piece(link, "message", |bits| decoder.search.finish(bits)))?;
    output.flush().and(read)
}

struct Decoder<'a> {
    link: &'a Link<'a>,
    reading: Reading,
    search: BitDecoder,
}

impl Decoder<'_> {
    fn answer_raw(&mut self, raw: Raw, output: &mut Output) -> Result<(), Failure> {
        let (scale, mut bytes) = (
            self.reading
                .scale
                .or((raw == Raw::F32).then_some(FLOAT_SCALE)),
            Vec::new(),
        );
        while read_some(&mut io::stdin(), &mut bytes)? > 0 {
            let whole = bytes.len() / raw.width() * raw.width();
            let values = values::read_raw(bytes.drain(..whole).as_slice(), raw, scale);
            let values = values.map_err(|message| {
                Failure::Input(format!("in the piece that has just arrived, {message}"))
            })?;
            output.answer(self.answer(self.reading.signed(values)))?;
            output.flush()?;
        }
        values::check_whole(&bytes, raw).map_err(Failure::Input)
    }
}

impl Respondent for Decoder<'_> {
    type Word = Vec<i8>;

    /// One line does not show what the stream is, so the flags must.
    fn read(&mut self, text: &str) -> Result<Vec<i8>, String> {
        let Reading { scale, positive } = self.reading;
        if !self.link.is_soft && scale.is_none() && positive.is_none() {
            let bits = self
                .link
                .read_bits(text)
                .map_err(|message| format!("{message}; for soft values, give --soft"))?;
            return Ok(viterbi::values_of(bits));
        }
        let plain = || {
            text.split([' ', '\t', ',', ';'])
                .filter(|item| !item.is_empty())
                .map(Into::into)
                .collect()
        };
        let items: Vec<String> = Link::numbers(text).unwrap_or_else(plain);
        if scale.is_none()
            && items
                .iter()
                .any(|item| item.parse().is_ok_and(|value: f64| value.fract() != 0.0))
        {
            return Err("fractions in a stream need one scale for all\nhelp: give a --scale that brings a clean bit to about 32".into());
        }
        Ok(self.reading.signed(values::read(&items, scale)?))
    }

    fn answer(&mut self, values: Vec<i8>) -> Answer {
        piece(self.link, "message", |bits| {
            self.search.update(&values, bits)
        })
    }
}
