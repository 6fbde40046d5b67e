//! `encode` and `decode` of frames.

use std::io;

use fastrand::Rng;

use super::link::{Link, Received};
use super::working;
use crate::analysis::{Viterbi, viterbi};
use crate::cli::soft::Reading;
use crate::cli::words::Answer;
use crate::cli::words::column::Column;
use crate::cli::words::lines::{self, Respondent};
use crate::cli::words::output::Output;
use crate::cli::words::reader::read_some;
use crate::cli::words::values::{self, Raw};
use crate::cli::{Failure, warning};
use crate::options::OptionError;
use crate::workbench::size;

const CHECKED: &str = "the length was checked when it was read";

pub fn encode(
    link: Link,
    arguments: &[String],
    random: Option<(u64, u64)>,
    output: &mut Output,
) -> Result<(), Failure> {
    let (k, mut encoder) = (link.code().k, Encoder(link));
    let Some((count, seed)) = random else {
        return lines::answer_all(arguments, None, &mut encoder, output);
    };
    size::check(count, "frames", encoder.0.code().sent_in(k)).map_err(|message| {
        Failure::input(message, "ask for fewer at a time, or give a smaller --k")
    })?;
    let mut rng = Rng::with_seed(seed);
    (0..count).try_for_each(|_| output.answer(encoder.answer((0..k).map(|_| rng.bool()).collect())))
}

struct Encoder<'a>(Link<'a>);

impl Respondent for Encoder<'_> {
    type Word = Vec<bool>;

    fn read(&mut self, text: &str) -> Result<Vec<bool>, String> {
        let message = self.0.read_message(text)?;
        if message.is_empty() {
            return Err("the message is empty\nhelp: write its bits".into());
        }
        self.0.check_message(message.len()).map(|()| message)
    }

    fn answer(&mut self, message: Vec<bool>) -> Answer {
        let (link, frame) = (&self.0, self.0.engine.encode(&message).expect(CHECKED));
        let answer = link
            .flags
            .encoded(link.write(&frame), || link.write(&message));
        Answer {
            working: link
                .flags
                .explain
                .then(|| working::encoding(link.code(), &message, &answer.line)),
            ..answer
        }
    }
}

pub fn decode(
    link: Link,
    arguments: &[String],
    reading: Reading,
    output: &mut Output,
) -> Result<(), Failure> {
    let longest = link.code().sent_in(link.code().k + link.code().tail_len());
    let column = link.has_k.then(|| Column::new(longest, link.is_soft));
    let mut decoder = Decoder {
        link,
        reading,
        has_values: false,
    };
    match decoder.link.flags.raw() {
        Some(raw) => decoder.answer_raw(raw, longest, output)?,
        None => lines::answer_all(arguments, column, &mut decoder, output)?,
    }
    if !decoder.has_values && decoder.link.flags.raw().is_none() {
        reading.warn();
    }
    Ok(())
}

struct Decoder<'a> {
    link: Link<'a>,
    reading: Reading,
    has_values: bool,
}

impl Decoder<'_> {
    /// Raw values do not show where a frame ends. With `k` they are frames of the `longest`, and otherwise one frame.
    fn answer_raw(&mut self, raw: Raw, longest: usize, output: &mut Output) -> Result<(), Failure> {
        let (len, mut bytes, mut number) = (raw.width() * longest, Vec::new(), 0);
        while read_some(&mut io::stdin(), &mut bytes)? > 0 {
            if !self.link.has_k && bytes.len() > len {
                return Err(Failure::input(
                    format!("this is more than the {longest} values of the longest frame"),
                    "give the bits of each frame's message as --k, or --stream if there are no frames",
                ));
            }
            let whole = if self.link.has_k {
                bytes.len() / len * len
            } else {
                0
            };
            for frame in bytes[..whole].chunks(len) {
                number += 1;
                self.answer_one(frame, raw, number, output)?;
            }
            bytes.drain(..whole);
            output.flush()?;
        }
        if number > 0 && !bytes.is_empty() {
            let message = format!(
                "the last frame has {} of the {longest} values of the others",
                bytes.len() / raw.width()
            );
            warning::print([OptionError::new(
                None,
                message,
                "if it was cut short, its last bits are not to be trusted",
            )]);
        }
        if bytes.is_empty() {
            Ok(())
        } else {
            self.answer_one(&bytes, raw, number + 1, output)
        }
    }

    fn answer_one(
        &mut self,
        bytes: &[u8],
        raw: Raw,
        number: usize,
        output: &mut Output,
    ) -> Result<(), Failure> {
        let checked = values::check_whole(bytes, raw).and_then(|()| {
            self.link
                .check_frame(bytes.len() / raw.width(), "soft values")
        });
        match checked.and_then(|()| values::read_raw(bytes, raw, self.reading.scale)) {
            Ok(values) => output.answer(self.answer(Received::Soft(self.reading.signed(values)))),
            Err(message) => output.refuse(("frame", number), &message),
        }
    }
}

impl Respondent for Decoder<'_> {
    type Word = Received;

    fn read(&mut self, text: &str) -> Result<Received, String> {
        self.link.read_frame(text, self.reading)
    }

    fn answer(&mut self, received: Received) -> Answer {
        let (soft, unit) = match received {
            Received::Hard(bits) => (viterbi::values_of(bits), viterbi::HARD),
            Received::Soft(values) => {
                self.has_values = true;
                (values, 1)
            }
        };
        let message = self.link.engine.decode(&soft).expect(CHECKED);
        let (link, frame) = (
            &self.link,
            self.link.engine.encode(&message).expect(CHECKED),
        );
        let positions = Viterbi::overruled(&frame, &soft);
        let answer = link
            .flags
            .decoded(link.write(&message), positions.len(), || {
                (link.write(&frame), positions)
            });
        let working = || {
            working::decoding(
                link.code(),
                &Vec::from_iter(soft.iter().map(|value| value / unit)),
                &message,
                &answer.line,
            )
        };
        Answer {
            working: link.flags.explain.then(working),
            ..answer
        }
    }
}
