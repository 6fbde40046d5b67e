//! The other codes that a few samples leave open beside a named one.
//!
//! A preset, a BCH code or a catalogued CRC is proved by fewer samples than any other code, since it is one of few.
//! But its words include those of every multiple of its generator, which may be the true one.

use std::collections::HashSet;

use super::evidence::{Tally, differences, rank, shared_factor};
use super::search::Model;
use super::{Answer, Samples, binary, crc};
use crate::algebra::Poly;

/// An answer must be 2^6 times likelier than any other.
const ENOUGH_LEAD: f64 = 6.0;
/// What it weighs to choose a code of no name, beside the bits of its generator.
const NAMELESS: f64 = 6.0;
/// With so many differences of even weight, a code's even half is as likely as the code.
const EVEN_DIFFERENCES: usize = 4;

/// Those of the named `others` that are nearly as likely as `best`, and any stronger code that is.
pub fn of(best: &Answer, others: &[Answer], samples: &Samples) -> Vec<Answer> {
    let Some(g) = best
        .options
        .g
        .as_ref()
        .filter(|_| best.evidence.is_finite())
    else {
        return Vec::new();
    };
    let (mut seen, mut rivals) = (vec![g.clone(), g.reverse()], Vec::new());
    let close = others
        .iter()
        .filter(|other| other.evidence.is_finite() && other.evidence > best.evidence - ENOUGH_LEAD);
    for rival in close.cloned().chain(stronger(best, g, samples)) {
        if let Some(g) = rival.options.g.clone().filter(|g| !seen.contains(g)) {
            seen.extend([g.reverse(), g]);
            rivals.push(rival);
        }
    }
    rivals
}

fn stronger(best: &Answer, g: &Poly, samples: &Samples) -> Option<Answer> {
    let (frame, extended) = (best.frame?, best.options.extended);
    let corrupt = samples
        .words
        .iter()
        .filter(|(line, _)| best.corrupt.binary_search(line).is_ok());
    let corrupt: HashSet<&Poly> = corrupt.map(|(_, word)| word).collect();
    let tally = Tally::new(samples, |sample| !corrupt.contains(sample))?;
    let cut = |sample: &Poly| &frame.cut(sample, samples.width) >> usize::from(extended);
    let words: Vec<Poly> = tally.intact.iter().map(cut).collect();
    let differences = differences(&words);
    // Messages with structure share factors of any size, which no code has.
    let most = (2 * g.bit_len() - 2).max(32);
    let is_likely = |multiples: &[Poly]| {
        let (shared, _) = shared_factor(multiples);
        let evidence =
            (shared.degree()?.min(most) * (rank(multiples) - 1)) as f64 - NAMELESS - tally.excuses;
        (shared.degree() > g.degree() && evidence > best.evidence - ENOUGH_LEAD).then_some(shared)
    };
    let even = g * &Poly::from_u64(3);
    let is_even = best.crc.is_none()
        && !extended
        && rank(&differences) >= EVEN_DIFFERENCES
        && differences.iter().all(|word| (word % &even).is_zero());
    let g = is_likely(&words)
        .or_else(|| is_likely(&differences))
        .or(is_even.then_some(even))?;
    if frame.before > 0 || frame.gap.0 > 0 || best.crc.is_some() {
        return crc::answer(frame, &g, None, samples, &tally);
    }
    let model = Model {
        reading: frame.reading,
        padding: frame.after,
        extended,
        g,
    };
    binary::of_model(&model, best.n, samples, &tally).ok()
}
