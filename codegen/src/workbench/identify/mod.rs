//! Recovers a code from samples of its words.
//!
//! `search` finds the generator, this module judges whether the samples prove it, and `layout`
//! turns it into options.

mod layout;
mod presets;
mod reading;
mod reed_solomon;
mod samples;
mod search;

pub use reading::Reading;
pub use samples::{Format, Samples};

use crate::algebra::Poly;
use crate::options::{Options, Preset};
use search::Fit;

/// With this many samples, a chance factor common to all their differences has odds of about 1 in
/// 1,000, and each further sample halves that.
const ENOUGH_SAMPLES: usize = 12;
/// A fit must be 2^20 times likelier than an accident.
const ENOUGH_EVIDENCE: f64 = 20.0;
/// And 2^10 times likelier than any other fit.
const ENOUGH_LEAD: f64 = 10.0;

/// A code that the samples belong to.
#[derive(Clone, Debug)]
pub struct Answer {
    /// The code.
    pub options: Options,
    /// The dimension.
    pub k: usize,
    /// How the samples hold its words.
    pub reading: Reading,
    /// Whether the samples are bit strings with constant bits that this code does not account for.
    pub stray_bits: bool,
    /// The presets that have the same words.
    pub presets: Vec<&'static Preset>,
    /// The lines that are not codewords.
    pub corrupt: Vec<usize>,
    /// What the samples leave open.
    pub notes: Vec<String>,
}

impl Answer {
    /// Lower for the likelier of two answers that fit alike.
    fn rank(&self) -> (bool, bool) {
        (self.stray_bits, self.presets.is_empty())
    }
}

/// Why there is no answer.
#[derive(Clone, Debug)]
pub enum Doubt {
    /// More samples may give one.
    TooFew(String),
    /// The samples are not those of a polynomial code.
    NoFit(String),
}

/// The codes that explain the samples equally well, the likeliest first. `n` settles how many of a
/// sample's bits are padding.
pub fn identify(samples: &Samples, n: Option<usize>) -> Result<Vec<Answer>, Doubt> {
    let (fits, lead) = search::best_fits(samples);
    // The bytes of a Reed–Solomon word, taken as bits, often have a small common factor too.
    let redundancy = fits.first().map_or(0, |fit| fit.model.redundancy());
    if let Some(answer) = reed_solomon::find(samples, redundancy) {
        return Ok(vec![answer]);
    }
    let answers = judge(fits.first(), lead, samples).and_then(|()| {
        let (answers, doubts): (Vec<_>, Vec<_>) = fits
            .iter()
            .map(|fit| layout::answer(fit, samples, n))
            .partition(Result::is_ok);
        if answers.is_empty() { doubts } else { answers }
            .into_iter()
            .collect::<Result<Vec<_>, _>>()
    });
    let mut answers = answers.map_err(|doubt| presets::name_matrix(samples, doubt))?;
    answers.sort_by_key(Answer::rank);
    let stray_bits = answers[0].stray_bits;
    answers.retain(|answer| answer.stray_bits == stray_bits);
    Ok(answers)
}

fn judge(fit: Option<&Fit>, lead: f64, samples: &Samples) -> Result<(), Doubt> {
    let distinct = search::distinct(samples).len();
    let too_few = |independent: usize| {
        Doubt::TooFew(format!(
            "too few samples to tell: {} in all, {independent} of them independent, and at least {ENOUGH_SAMPLES} are needed\nhelp: collect about 40 words with different messages",
            samples.words.len()
        ))
    };
    let Some(fit) = fit else {
        return Err(if distinct < ENOUGH_SAMPLES {
            too_few(distinct)
        } else {
            no_fit()
        });
    };
    let every_word = (3..8).contains(&fit.dimension) && fit.distinct == 1 << fit.dimension;
    if fit.draws + 1 < ENOUGH_SAMPLES && !every_word {
        return Err(too_few(fit.draws + 1));
    }
    if fit.evidence < ENOUGH_EVIDENCE {
        return Err(if fit.distinct < distinct {
            no_fit()
        } else {
            Doubt::TooFew(format!(
                "too few samples to tell: g = {} fits them, but that could be chance\nhelp: collect about 40 words with different messages",
                fit.model.g
            ))
        });
    }
    if lead < ENOUGH_LEAD {
        return Err(Doubt::TooFew(format!(
            "too few samples to tell: g = {} fits them best, but another code fits nearly as well\nhelp: collect more words with different messages",
            fit.model.g
        )));
    }
    // Many stronger codes include a parity bit or a sum of bytes among their checks, so these count
    // only when the samples show that there is no other.
    let g = &fit.model.g;
    let checksum = g.weight() == 2 && fit.model.redundancy() <= 16;
    if checksum && fit.rank + fit.fixed_bits() < fit.dimension {
        return Err(if fit.further_checks() > 0 {
            Doubt::NoFit(format!(
                "the samples fit no polynomial code: they are multiples of {g}, but obey {} more checks\nhelp: the code may be one given by a matrix",
                fit.further_checks()
            ))
        } else {
            Doubt::TooFew(format!(
                "too few samples to tell: they share only the checksum {g}, as the words of many codes do\nhelp: collect at least {} words with different messages",
                fit.dimension + 20
            ))
        });
    }
    Ok(())
}

fn no_fit() -> Doubt {
    Doubt::NoFit(
        "the samples fit no polynomial code, in any bit order, with or without a mask or an extension bit\n\
         help: check that each line is one whole codeword and no more (see --column), that all are from one code with one mask, that at most a quarter are corrupt, and that none is interleaved"
            .into(),
    )
}

/// The lines that fail `fits`, which may be at most a quarter of all.
fn corrupt_lines(samples: &Samples, fits: impl Fn(&Poly) -> bool) -> Option<Vec<usize>> {
    let failing = samples.words.iter().filter(|(_, word)| !fits(word));
    let mut lines: Vec<usize> = failing.map(|&(line, _)| line).collect();
    let few = 4 * lines.len() <= samples.words.len();
    lines.extend(&samples.overlong);
    lines.sort_unstable();
    few.then_some(lines)
}
