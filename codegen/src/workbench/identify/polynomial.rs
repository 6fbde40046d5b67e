//! Any polynomial code, from a dozen samples or more: whether they prove the generator that `search`
//! finds, and the length of its words.

use super::evidence::{ENOUGH_EVIDENCE, ENOUGH_SAMPLES, Tally, VOTERS, distinct};
use super::search::{self, Fit, Model};
use super::{Answer, Doubt, Format, Samples, binary};
use crate::options::limits::MAX_MATRIX_N;

/// A fit must be 2^10 times likelier than any other.
const ENOUGH_LEAD: f64 = 10.0;

/// The polynomial codes that explain the samples equally well.
pub fn find(samples: &Samples, n: Option<usize>) -> Result<Vec<Answer>, Doubt> {
    let (fits, lead) = search::best_fits(samples);
    judge(fits.first(), lead, samples).map_err(|doubt| match (&doubt, fits.first()) {
        (Doubt::TooFew(_), Some(fit)) => candidates(fit, samples, n).map_or(doubt, Doubt::Open),
        _ => doubt,
    })?;
    let (answers, doubts): (Vec<_>, Vec<_>) = fits
        .iter()
        .map(|fit| answer(fit, samples, n))
        .partition(Result::is_ok);
    if answers.is_empty() { doubts } else { answers }
        .into_iter()
        .collect()
}

/// The code of a fit with too few draws, and the same without the small factors and the few constant bits that may be chance.
fn candidates(fit: &Fit, samples: &Samples, n: Option<usize>) -> Option<Vec<Answer>> {
    let g = &fit.model.g;
    if fit.draws + 1 >= ENOUGH_SAMPLES || fit.evidence < ENOUGH_EVIDENCE || g.weight() == 2 {
        return None;
    }
    let mut all = vec![answer(fit, samples, n).ok()?];
    let (small, rest) = g.factors_up_to(2);
    if !small.is_empty() && !rest.is_one() {
        let padding = if fit.model.padding < 4 {
            0
        } else {
            fit.model.padding
        };
        let model = Model {
            g: rest,
            padding,
            ..fit.model.clone()
        };
        let residue = model.residue(&fit.example);
        all.extend(answer(
            &Fit {
                model,
                residue,
                ..fit.clone()
            },
            samples,
            n,
        ));
    }
    Some(all)
}

fn judge(fit: Option<&Fit>, lead: f64, samples: &Samples) -> Result<(), Doubt> {
    let distinct = distinct(samples, VOTERS).len();
    let Some(fit) = fit else {
        return Err(if distinct < ENOUGH_SAMPLES {
            Doubt::too_few(samples, distinct)
        } else {
            Doubt::no_fit(samples)
        });
    };
    let every_word = (3..8).contains(&fit.dimension)
        && fit.distinct == 1 << fit.dimension
        && !samples.has_constant_byte(&fit.varying);
    if fit.draws + 1 < ENOUGH_SAMPLES && !every_word {
        return Err(Doubt::too_few(samples, fit.draws + 1));
    }
    let g = &fit.model.g;
    if fit.evidence < ENOUGH_EVIDENCE {
        return Err(if fit.distinct < distinct {
            Doubt::no_fit(samples)
        } else {
            Doubt::TooFew(format!(
                "too few samples to tell: g = {g} fits them, but that could be chance\nhelp: collect about 40 words with unrelated messages"
            ))
        });
    }
    if lead < ENOUGH_LEAD {
        return Err(Doubt::TooFew(format!(
            "too few samples to tell: g = {g} fits them best, but another code fits nearly as well\nhelp: collect more words with different messages"
        )));
    }
    // Many stronger codes include a parity bit or a sum of bytes among their checks, so these count
    // only when the samples show that there is no other.
    let checksum = g.weight() == 2 && fit.model.redundancy() <= 16;
    if checksum && fit.rank + fit.fixed_bits() < fit.dimension {
        let needed = fit.dimension + 20;
        let more_would_show = fit.further_checks() == 0
            && samples.words.len() < needed
            && samples.width <= MAX_MATRIX_N;
        return Err(if more_would_show {
            Doubt::TooFew(format!(
                "too few samples to tell: they share only the checksum {g}, as the words of many codes do\nhelp: {needed} words with different messages would show whether there are other checks"
            ))
        } else {
            Doubt::no_fit(samples)
        });
    }
    Ok(())
}

/// The code that `fit` stands for.
fn answer(fit: &Fit, samples: &Samples, n: Option<usize>) -> Result<Answer, Doubt> {
    let read = |sample: &_| fit.model.reading.apply(sample, samples.width);
    let fits = |sample: &_| fit.model.residue(&read(sample)) == fit.residue;
    let tally = Tally::new(samples, fits).ok_or_else(|| Doubt::no_fit(samples))?;

    let mut answers = Vec::new();
    for model in variants(fit, n) {
        let length = n.unwrap_or_else(|| length(fit, &model, samples));
        if length + model.padding < fit.varying.bit_len() {
            continue;
        }
        let mut answer = binary::of_model(&model, length, samples, &tally).map_err(|error| {
            Doubt::NoFit(format!("the samples share a generator of degree {}, but polycode has no such code: {error}", model.redundancy()))
        })?;
        answer
            .notes
            .splice(..0, notes(fit, &model, length, samples));
        let constant_start = fit.varying.bit_len() < length && !fit.is_structured();
        answer.stray_bits = samples.format == Format::Bits && (model.padding > 0 || constant_start);
        answers.push(answer);
    }
    let likeliest = answers.into_iter().min_by_key(|answer| answer.stray_bits);
    likeliest.ok_or_else(|| {
        let least = fit.varying.bit_len() - fit.model.padding;
        Doubt::NoFit(format!(
            "the samples fit no code of that length: they vary in {least} bits\nhelp: leave out --n"
        ))
    })
}

/// When x + 1 divides g, an extension bit is constant and looks like padding. It comes first if `n` asks for it.
fn variants(fit: &Fit, n: Option<usize>) -> Vec<Model> {
    let mut models = vec![fit.model.clone()];
    if could_be_extended(&fit.model) {
        let extended = Model {
            padding: fit.model.padding - 1,
            extended: true,
            ..fit.model.clone()
        };
        let likelier = n.is_some_and(|n| n + extended.padding == fit.varying.bit_len());
        models.insert(usize::from(!likelier), extended);
    }
    models
}

fn could_be_extended(model: &Model) -> bool {
    model.padding > 0 && !model.extended && model.g.weight().is_multiple_of(2)
}

/// Leading zeros of a number are padding, unless the data is whole bytes and is plainly not random, or comes as a frame with a CRC would.
fn length(fit: &Fit, model: &Model, samples: &Samples) -> usize {
    let whole = samples.width - model.padding;
    let is_frame = !samples.are_numbers() && model.redundancy().is_multiple_of(4);
    let bytes = (fit.is_structured() || is_frame) && (whole - model.redundancy()).is_multiple_of(8);
    if samples.format == Format::Bits || bytes {
        whole
    } else {
        fit.varying.bit_len().max(fit.example.bit_len()) - model.padding
    }
}

fn notes(fit: &Fit, model: &Model, n: usize, samples: &Samples) -> Vec<String> {
    let mut notes = Vec::new();
    let leading = samples.width.saturating_sub(model.padding + n);
    if leading > 0 {
        notes.push(format!("Constant bits before the word were taken for padding ({leading}). If they belong to it, give --n {}.", n + leading));
    }
    if model.padding > 0 {
        notes.push(format!(
            "Constant bits after the word were taken for padding ({}).",
            model.padding
        ));
    }
    if could_be_extended(model) {
        notes.push(format!(
            "The first bit of that padding could be an extension bit. If it is, give --n {}.",
            n + 1
        ));
    }
    let fixed = n + model.padding - fit.varying.bit_len();
    if fixed > 0 {
        notes.push(format!("The word starts with bits that never change ({fixed}). If they are not part of it, give --n {}.", n - fixed));
    }
    if fit.further_checks() > 0 {
        notes.push(format!("The samples obey {} more checks than g explains: either the messages have structure, or the true code is a smaller one inside this.", fit.further_checks()));
    }
    notes
}
