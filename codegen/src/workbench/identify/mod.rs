//! Recovers a code from samples of its words.
//!
//! `presets`, `polynomial`, `bch`, `crc`, `reed_solomon` and `linear` each offer the codes of their kind that
//! chance cannot explain. This module keeps the strongest, if it has no `rivals`, in the spellings that decode the samples.

mod bch;
mod binary;
mod catalogue;
mod crc;
mod evidence;
mod frame;
mod linear;
mod lines;
mod names;
mod polynomial;
mod presets;
mod reading;
mod reed_solomon;
mod rivals;
mod samples;
mod search;
mod spelling;

pub use evidence::choices;
pub use names::Bch;
pub use reading::Reading;
pub use samples::{Format, Samples};
pub use spelling::Spelling;

use std::cmp::Reverse;

use crate::options::limits::MAX_DENSE_N;
use crate::options::{Options, Preset};
use evidence::{ENOUGH_SAMPLES, distinct};

/// The most readings that are listed beside the likeliest.
const ALTERNATIVES: usize = 3;

/// A code that the samples belong to.
#[derive(Clone, Debug, Default)]
pub struct Answer {
    /// The code. A polynomial code is given by g here, whatever its spelling says.
    pub options: Options,
    /// The length, in bits or symbols.
    pub n: usize,
    /// The dimension.
    pub k: usize,
    /// Completes "the samples are written …".
    pub written: String,
    /// The ways to tell `decode` of it, best first. [`identify`] leaves the first that works.
    pub spellings: Vec<Spelling>,
    /// The presets that have the same words.
    pub presets: Vec<&'static Preset>,
    /// The catalogued CRC that does.
    pub crc: Option<String>,
    /// The lines that are not codewords.
    pub corrupt: Vec<usize>,
    /// What the samples leave open.
    pub notes: Vec<String>,
    /// Where the word of a binary code lies.
    frame: Option<frame::Frame>,
    /// The weight of a named binary code against chance. One that is found without a name has led its rivals already.
    evidence: f64,
    /// The check bits of a sample.
    checks: usize,
    /// The further bits of a sample that it holds to zero, which are no evidence for it.
    unused_bits: usize,
    /// Lower for the more usual of two readings that fit alike.
    oddity: usize,
    /// Whether the samples are bit strings with constant bits that this code does not account for.
    stray_bits: bool,
}

impl Answer {
    /// The bits that it explains in all the samples.
    fn strength(&self, samples: &Samples) -> usize {
        (self.checks + self.unused_bits)
            * (samples.words.len() + samples.overlong.len() - self.corrupt.len())
    }

    /// Whether `other` is this CRC under no name, read from either end.
    fn stands_for(&self, other: &Self) -> bool {
        let both = self.options.g.as_ref().zip(other.options.g.as_ref());
        let is_same = both.is_some_and(|(g, other)| g == other || g.reverse() == *other);
        is_same && !other.options.extended && self.corrupt.len() <= other.corrupt.len()
    }

    /// Whether the two differ at most in which message a word carries.
    fn has_words_of(&self, other: &Self) -> bool {
        let words = |answer: &Self| Options {
            xor: None,
            init: None,
            systematic: None,
            ..answer.options.clone()
        };
        self.written == other.written && words(self) == words(other)
    }
}

/// Why there is no answer.
#[derive(Clone, Debug)]
pub enum Doubt {
    /// More samples may give one.
    TooFew(String),
    /// The same, where these codes all fit.
    Open(Vec<Answer>),
    /// More of the same would not.
    NoFit(String),
}

impl Doubt {
    fn too_few(samples: &Samples, independent: usize) -> Self {
        let blank = match samples.blank.len() {
            0 => String::new(),
            count => format!(", {count} of them blank flash"),
        };
        Self::TooFew(format!(
            "too few samples to tell: {} in all{blank}, {independent} of them independent\n\
             note: they prove no preset, catalogued CRC, BCH or Reed-Solomon code, and any other takes at least {ENOUGH_SAMPLES}\n\
             help: collect about 40 words with different messages",
            samples.texts.len()
        ))
    }

    fn no_fit(samples: &Samples) -> Self {
        let width = samples.width;
        let matrix = match width <= MAX_DENSE_N && distinct(samples, width).len() < width {
            true => {
                "\nnote: a code given by a matrix shows only in more words than it has message bits"
            }
            false => "",
        };
        Self::NoFit(format!(
            "the samples fit no polynomial code, Reed-Solomon code, preset or check matrix, in any bit order, with or without a mask{matrix}\n\
             help: check that each line is one whole codeword and no more (see --column), that all are from one code with one mask, that at most a quarter are corrupt, and that none is interleaved"
        ))
    }

    fn unreadable(answer: &Answer) -> Self {
        Self::NoFit(format!(
            "cannot tell: the samples look like words of a ({}, {}) code, written {}, but no options decode them as they stand\n\
             help: write each word in whole bytes of hex, or in bits with nothing before or after it",
            answer.n, answer.k, answer.written
        ))
    }
}

/// Whether `decode`, given these arguments, finds each of these lines free of errors.
pub type Decodes<'a> = &'a dyn Fn(&[String], &[&str]) -> bool;

/// The codes that explain the samples equally well, the likeliest first, and the first of the `ways`
/// to read the file that has any. `n` settles how many of a sample's bits are padding.
pub fn identify<'a>(
    ways: &'a [Samples],
    n: Option<usize>,
    decodes: Decodes,
) -> Result<(&'a Samples, Vec<Answer>), Doubt> {
    let mut doubts = Vec::new();
    for samples in ways {
        match strongest(samples, n).and_then(|answers| verified(answers, samples, decodes)) {
            Ok(answers) => return Ok((samples, answers)),
            Err(Doubt::Open(answers)) => {
                let each = answers
                    .into_iter()
                    .filter_map(|answer| verified(vec![answer], samples, decodes).ok());
                let answers: Vec<Answer> = each.flatten().take(1 + ALTERNATIVES).collect();
                doubts.push(if answers.is_empty() {
                    Doubt::too_few(samples, distinct(samples, ENOUGH_SAMPLES).len())
                } else {
                    Doubt::Open(answers)
                });
            }
            Err(doubt) => doubts.push(doubt),
        }
    }
    Err(doubts.swap_remove(0))
}

fn strongest(samples: &Samples, n: Option<usize>) -> Result<Vec<Answer>, Doubt> {
    if samples.words.is_empty() {
        return Err(Doubt::too_few(samples, 0));
    }
    let mut answers = presets::find(samples, n);
    // No search could explain more of a whole packet than its preset does.
    if answers.iter().any(|answer| answer.presets[0].is_packet()) {
        return Ok(best(answers, samples));
    }
    let polynomial = polynomial::find(samples, n);
    let mut found = polynomial.clone().unwrap_or_else(|_| bch::find(samples, n));
    let g = found.first().and_then(|answer| answer.options.g.clone());
    found.extend(reed_solomon::find(samples, g.as_ref()));
    let mut crcs = crc::named::find(samples, n);
    if answers.iter().chain(&found).chain(&crcs).all(|answer| {
        !answer.corrupt.is_empty() || answer.evidence.is_finite() && answer.checks < 8
    }) {
        found.extend(crc::search::find(samples, n));
    }
    found.retain(|answer| !crcs.iter().any(|crc| crc.stands_for(answer)));
    crcs.append(&mut found);
    crcs.retain(|answer| !answers.iter().any(|preset| preset.has_words_of(answer)));
    answers.extend(crcs);
    // Messages with structure obey linear checks too, so a matrix is the last resort.
    if answers.is_empty() && !matches!(polynomial, Err(Doubt::Open(_))) {
        answers.extend(linear::find(samples, n));
    }
    if answers.is_empty() {
        return polynomial;
    }
    let best = best(answers.clone(), samples);
    match rivals::of(&best[0], &answers, samples) {
        rivals if rivals.is_empty() => Ok(best),
        rivals => Err(Doubt::Open([&best[..1], &rivals].concat())),
    }
}

/// The answers that explain the most, the likeliest first.
fn best(mut answers: Vec<Answer>, samples: &Samples) -> Vec<Answer> {
    let class = |answer: &Answer| (Reverse(answer.strength(samples)), answer.stray_bits);
    answers.sort_by_key(|answer| {
        (
            class(answer),
            answer.presets.is_empty(),
            answer.crc.is_none(),
            answer.oddity,
        )
    });
    let best = answers.first().map(class);
    answers.retain(|answer| Some(class(answer)) == best);
    answers
}

/// The answers that have a spelling under which the intact samples decode. The likeliest must have one:
/// another reading would give other messages.
fn verified(
    answers: Vec<Answer>,
    samples: &Samples,
    decodes: Decodes,
) -> Result<Vec<Answer>, Doubt> {
    let mut passed = Vec::new();
    for mut answer in answers.into_iter().take(1 + ALTERNATIVES) {
        let lines = samples.words.iter().map(|(line, _)| line);
        let intact: Vec<&str> = lines
            .filter(|line| answer.corrupt.binary_search(line).is_err())
            .map(|line| &*samples.texts[line])
            .collect();
        let works = |spelling: &Spelling| decodes(&spelling.arguments(), &intact);
        match answer.spellings.iter().position(works) {
            Some(at) => {
                answer.spellings = vec![answer.spellings.swap_remove(at)];
                passed.push(answer);
            }
            None if passed.is_empty() => return Err(Doubt::unreadable(&answer)),
            None => {}
        }
    }
    Ok(passed)
}
