//! `encode` and `decode` for a flexible code.

use std::io::Write;

use fastrand::Rng;

use super::{Size, Words, working};
use crate::cli::Failure;
use crate::cli::words::lines::{self, Respondent};
use crate::cli::words::output::Output;
use crate::cli::words::{self, Answer};
use crate::workbench::size;

const CHECKED: &str = "the word was checked when it was read";

impl Words<'_> {
    /// Prints the codeword of each of the `arguments`, or of so many `random` messages from a seed.
    pub fn encode(
        self,
        arguments: &[String],
        random: Option<(u64, u64)>,
        out: &mut dyn Write,
    ) -> Result<(), Failure> {
        let ([_, most], mut output) = (self.lengths(false), Output::new(self.flags, out));
        let (largest, mut encoder) = (self.code.roots.field.order() as u16, Encoder(self));
        let Some((count, seed)) = random else {
            let read = lines::answer_all(arguments, None, &mut encoder, &mut output);
            return output.finish(read);
        };
        size::check(count, "codewords", encoder.0.lengths(true)[1]).map_err(|message| {
            Failure::input(message, "ask for fewer at a time, with another --seed")
        })?;
        let mut rng = Rng::with_seed(seed);
        let read = (0..count).try_for_each(|_| {
            output.answer(encoder.answer((0..most).map(|_| rng.u16(..=largest)).collect()))
        });
        output.finish(read)
    }

    /// Prints the message of each word, in which the symbols at `erasures` are erased.
    pub fn decode(
        self,
        arguments: &[String],
        erasures: &[usize],
        out: &mut dyn Write,
    ) -> Result<(), Failure> {
        let mut output = Output::new(self.flags, out);
        let read = lines::answer_all(arguments, None, &mut Decoder(self, erasures), &mut output);
        output.finish(read)
    }
}

struct Encoder<'a>(Words<'a>);

impl Respondent for Encoder<'_> {
    type Word = Vec<u16>;

    fn read(&mut self, text: &str) -> Result<Vec<u16>, String> {
        words::unerased(self.0.read(text, false)?)
    }

    fn answer(&mut self, data: Vec<u16>) -> Answer {
        let (words, mut parity) = (&mut self.0, Vec::new());
        let word = match words.size {
            Size::Block { count, .. } => {
                parity.resize(count, 0);
                words.engine.parity(&data, &mut parity).expect(CHECKED);
                words.code.word(&data, &parity)
            }
            Size::Whole(shape) => {
                let mut packet = vec![0; words.lengths(true)[0]];
                words
                    .engine
                    .protect_as(shape, &data, &mut packet)
                    .expect(CHECKED);
                packet
            }
        };
        let mut answer = words
            .flags
            .encoded(words.write(&word), || words.write(&data));
        if !parity.is_empty() {
            answer.set("parity", || words.write(&parity));
        }
        answer.working = words.flags.explain.then(|| working::encoding(words, &word));
        answer
    }
}

struct Decoder<'a>(Words<'a>, &'a [usize]);

impl Respondent for Decoder<'_> {
    /// The symbols, and the indexes of those erased.
    type Word = (Vec<u16>, Vec<usize>);

    fn read(&mut self, text: &str) -> Result<Self::Word, String> {
        let symbols = self.0.read(text, true)?;
        let erasures = words::erased(&symbols, self.1, "symbols")?;
        Ok((
            symbols.into_iter().map(Option::unwrap_or_default).collect(),
            erasures,
        ))
    }

    fn answer(&mut self, (received, erasures): Self::Word) -> Answer {
        let (words, len) = (&mut self.0, received.len());
        let (word, message, blocks) = match words.size {
            Size::Block { count, reserve } => {
                let [mut data, mut parity] = words.code.parts(&received, count);
                let order = words.code.word(
                    &Vec::from_iter(0..len - count),
                    &Vec::from_iter(len - count..len),
                );
                let erased = Vec::from_iter(erasures.iter().map(|&index| order[index]));
                let changed = words
                    .engine
                    .correct_within(&mut data, &mut parity, &erased, reserve);
                (words.code.word(&data, &parity), data, vec![changed.ok()])
            }
            Size::Whole(shape) => {
                let (mut packet, mut payload) = (received.clone(), vec![0; shape.data]);
                let blocks = words
                    .engine
                    .repair_each(shape, &mut packet, &erasures)
                    .expect(CHECKED);
                words
                    .engine
                    .extract_as(shape, &packet, &mut payload)
                    .expect(CHECKED);
                (packet, payload, blocks)
            }
        };
        let changed = || {
            (
                words.write(&word),
                (0..len).filter(|&i| word[i] != received[i]).collect(),
            )
        };
        let mut answer = match blocks.iter().copied().sum() {
            Some(errors) => words.flags.decoded(words.write(&message), errors, changed),
            None => words.flags.uncorrectable(),
        };
        if let Size::Whole(_) = words.size {
            answer.set("blocks", || blocks.clone());
        }
        let working =
            || working::decoding(words, [&received, &word], &erasures, &blocks, &answer.line);
        let working = words.flags.explain.then(working);
        Answer { working, ..answer }
    }
}
