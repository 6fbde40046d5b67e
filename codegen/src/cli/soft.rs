//! Soft values and erased bits, as `decode` takes them.

use crate::algebra::Poly;
use crate::analysis::{Codec, SoftDecoded};
use crate::code::BinaryCode;
use crate::engine::Engine;
use crate::options::{Key, RawOptions};

use super::words::Format;
use super::words::form::turned;
use super::words::notation::count;
use super::words::values;
use super::words::{Answer, Flags};
use super::{Report, warning};

/// A received word of a binary code.
pub enum Word {
    /// For the hard decoder.
    Bits(Poly),
    /// Bits of size 1 and erasures, highest power first, for which no guess is made.
    Erased(Vec<i8>),
    /// For the soft decoder.
    Values(Vec<i8>),
}

/// How numbers become soft values.
#[derive(clap::Args, Clone, Copy)]
pub struct Reading {
    /// Multiply soft values by this, and round them to -127..127 [default: fractions are scaled word by word]
    #[arg(long, value_name = "FACTOR", value_parser = values::parse_scale)]
    pub scale: Option<f64>,
    /// The bit that a positive soft value stands for; GNU Radio's is 1 [default: 0]
    #[arg(long, value_name = "BIT", value_parser = clap::value_parser!(u8).range(0..=1))]
    pub positive: Option<u8>,
}

impl Reading {
    /// Warns of these flags, where there are no soft values.
    pub fn warn(self) {
        let given = [
            self.scale.map(|_| "--scale"),
            self.positive.map(|_| "--positive"),
        ];
        for flag in given.into_iter().flatten() {
            warning::idle(flag, "no word is a list of soft values");
        }
    }

    /// The word of scaled `values`, as they were written.
    pub fn word(self, values: Vec<i8>, code: &BinaryCode) -> Word {
        Word::Values(turned(&self.signed(values), code.order))
    }

    /// Scaled `values` with a positive one as a 0.
    pub fn signed(self, mut values: Vec<i8>) -> Vec<i8> {
        if self.positive == Some(1) {
            values
                .iter_mut()
                .for_each(|value| *value = value.saturating_neg());
        }
        values
    }
}

impl Word {
    /// A list of numbers is soft values under `soft`, or if one is negative and the list is no word.
    pub fn read(
        text: &str,
        code: &BinaryCode,
        flags: &Flags,
        given: &RawOptions,
        (soft, reading): (bool, Reading),
    ) -> Result<Self, String> {
        let n = code.n;
        let read = |bit| flags.read_bits(&text.replace('?', bit), Key::N, code, given);
        let zeros = read("0");
        let listed = (soft || zeros.is_err())
            .then(|| values::numbers(text, n))
            .flatten();
        let is_signed = |items: &[String]| items.iter().any(|item| item.starts_with('-'));
        match listed.filter(|items| soft || is_signed(items)) {
            Some(items) if items.len() == n => {
                return Ok(reading.word(values::read(&items, reading.scale)?, code));
            }
            Some(items) if zeros.is_err() => {
                return Err(format!(
                    "a codeword has {n} bits, and this has {} soft values\nhelp: write one for each bit, with 0 for an erasure",
                    items.len()
                ));
            }
            _ => {}
        }
        if !soft && !text.contains('?') {
            return zeros.map(Self::Bits);
        }
        let is_bit = |c: char| "01b".contains(c) || !c.is_alphanumeric();
        let is_bit_string = flags.of_words() == Format::Bits && text.chars().all(is_bit);
        if text.contains('?') && !is_bit_string {
            return Err(format!(
                "? stands for one bit\nhelp: write the word as {n} bits"
            ));
        }
        let (zeros, ones) = (zeros?, read("1")?);
        let value = |power| 1 - i8::from(zeros.bit(power)) - i8::from(ones.bit(power));
        let values = (0..n).rev().map(value).collect();
        Ok(if soft {
            Self::Values(values)
        } else {
            Self::Erased(values)
        })
    }
}

/// Decodes `values`. Unless it may `guess`, the errors and erasures must leave no doubt.
pub fn decode(
    engine: &mut Engine,
    code: &BinaryCode,
    values: &[i8],
    guess: bool,
    flags: &Flags,
) -> Answer {
    let (found, codec) = (engine.decode_soft(values).ok(), engine.codec());
    let accepted = found
        .as_ref()
        .filter(|found| guess || engine.is_sure(values, found));
    let fixed = accepted.map(|it| (&it.message, &it.codeword, &it.positions[..]));
    let mut outcome = flags.word_outcome(code, fixed);
    if guess {
        outcome.set("cost", || accepted.map(|found| found.cost));
    }
    outcome.working = flags.explain.then(|| {
        let mut report = working(codec, code, values, found.as_ref());
        if found.is_some() && accepted.is_none() {
            report.line(format!(
                "That is a guess: a sure answer has e <= {} errors and s erasures, with 2e + s < {}.",
                codec.t, codec.distance.value
            ));
        }
        report.fact("message", &outcome.line);
        report
    });
    outcome
}

/// The hard decoder's codeword and the cheapest one, each with its cost.
fn working(codec: &Codec, code: &BinaryCode, values: &[i8], found: Option<&SoftDecoded>) -> Report {
    let (n, mut report) = (code.n, Report::default());
    let written = || (0..n).map(|index| code.order.power(index, n));
    let value = |power: usize| values[n - 1 - power];
    let priced = |word: &Poly| {
        let wrong = written().filter(|&p| value(p) != 0 && (value(p) < 0) != word.bit(p));
        let sizes: Vec<u32> = wrong.map(|p| value(p).unsigned_abs().into()).collect();
        let terms: Vec<String> = sizes.iter().map(u32::to_string).collect();
        format!(
            "{}  overrules {}, at a cost of {}{}",
            code.order.format_bits(word, n),
            count(sizes.len(), "sign"),
            if sizes.len() > 1 {
                terms.join(" + ") + " = "
            } else {
                String::new()
            },
            sizes.iter().sum::<u32>()
        )
    };
    let sign = |power| ['1', '?', '0'][(value(power).signum() + 1) as usize];
    report.fact("signs", written().map(sign).collect::<String>());
    let hard = codec.decode(&Poly::from_exponents((0..n).filter(|&p| value(p) < 0)));
    report.fact(
        "hard decoder",
        hard.map_or("fails".into(), |hard| priced(&hard.codeword)),
    );
    if let Some(search) = codec.soft_search {
        report.fact("search", search);
    }
    report.fact(
        "cheapest",
        found.map_or("none found".into(), |found| priced(&found.codeword)),
    );
    report
}
