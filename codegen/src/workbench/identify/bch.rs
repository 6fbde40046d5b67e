//! How to find a narrow-sense BCH code in a sample or two.
//!
//! The field's polynomial divides every codeword, so the small factors of a word are the fields to
//! try. In each, the run of roots α, α³, α⁵, … gives t.

use super::evidence::{Tally, commonest, jury, probes};
use super::search::Model;
use super::{Answer, Bch, Format, Reading, Samples, binary};
use crate::algebra::Poly;
use crate::options::Mask;

/// The readings, paddings, masks and values of t that are tried in each field, in bits.
const FREEDOM: f64 = 8.0;

/// The BCH codes that the samples prove, however few they are.
pub(super) fn find(samples: &Samples, n: Option<usize>) -> Vec<Answer> {
    let (mut answers, mut tried) = (Vec::new(), Vec::new());
    for group in probes(samples) {
        for &reading in Reading::all(samples.width) {
            let words: Vec<Poly> = group
                .iter()
                .map(|word| reading.apply(word, samples.width))
                .collect();
            for (padding, extended) in endings(&words, samples) {
                let shift = padding + usize::from(extended);
                let bodies: Vec<Poly> = words.iter().map(|word| word >> shift).collect();
                let length = bodies.iter().map(Poly::bit_len).max().unwrap_or(0);
                let common = bodies.iter().fold(Poly::zero(), |g, body| body.gcd(&g));
                for bch in Bch::dividing(&common, length) {
                    let model = Model {
                        reading,
                        padding,
                        extended,
                        g: bch.g.clone(),
                    };
                    if !tried.contains(&model) {
                        answers.extend(answer(&bch, &model, samples, n));
                        tried.push(model);
                    }
                }
            }
        }
    }
    answers
}

/// The bits of padding that the `words` may end with, and whether an extension bit comes before.
fn endings(words: &[Poly], samples: &Samples) -> Vec<(usize, bool)> {
    let padded = samples.format != Format::Bits && samples.are_bytes();
    let is_padding = |&bits: &usize| {
        let all = |fill: Poly| words.iter().all(|word| word.low(bits) == fill);
        all(Poly::zero()) || all(Poly::all_ones(bits))
    };
    let mut endings = Vec::new();
    for padding in (0..if padded { 8 } else { 1 }).filter(is_padding) {
        endings.push((padding, false));
        if words.iter().all(|word| (word >> padding).weight() % 2 == 0) {
            endings.push((padding, true));
        }
    }
    endings
}

fn answer(bch: &Bch, model: &Model, samples: &Samples, n: Option<usize>) -> Option<Answer> {
    let (m, checks) = (bch.field.degree()?, model.redundancy());
    let longest = (1 << m) - 1 + usize::from(model.extended);
    let whole = samples.width - model.padding;
    // The zeros that fill the first digit of a number are no part of whole bytes of data.
    let spare = whole.checked_sub(checks)? % 8;
    let clear = |word: &Poly| word.bit_len() <= whole - spare;
    let filled = samples.are_numbers()
        && model.reading == Reading::AsWritten
        && spare < 4
        && jury(samples).iter().all(clear);
    let length = n.unwrap_or(if filled { whole - spare } else { whole }.min(longest));
    let k = length.checked_sub(checks).filter(|_| length <= longest)?;
    // Padding fills the last byte of the parity, after whole bytes of data.
    if model.padding > 0 && !k.is_multiple_of(8) {
        return None;
    }
    let residue = |sample: &Poly| {
        let word = model.reading.apply(sample, samples.width);
        (model.residue(&word), &word >> (length + model.padding))
    };
    let (mask, _) = commonest(&jury(samples).iter().map(residue).collect::<Vec<_>>())?;
    let tally = Tally::new(samples, |sample| residue(sample) == mask)?;
    let mut answer = binary::of_model(model, length, samples, &tally).ok()?;
    let free_mask = matches!(answer.options.xor, Some(Mask::Bits(_)));
    let draws = tally.draws(samples.width).saturating_sub(free_mask.into());
    // One word in two has even weight, so an extension bit counts only if many words have it.
    let doubtful = model.extended && draws < 8;
    if doubtful {
        answer.checks -= 1;
    }
    answer.oddity += 8 * usize::from(!k.is_multiple_of(8)) + 4 * usize::from(doubtful);
    answer.oddity += 4 * usize::from(model.padding > 0 && samples.are_numbers());
    answer.evidence = tally.evidence(answer.checks, draws, FREEDOM + m as f64)?;
    Some(answer)
}
