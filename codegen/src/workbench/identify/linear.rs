//! Any binary linear code, from more samples than it has message bits.
//!
//! The samples span the code, moved by its mask. A corrupt sample is a sum of no others, so those
//! that take part in no dependency are left out of the span.

use fastrand::Rng;

use super::evidence::{ENOUGH_EVIDENCE, Tally, choices, distinct, union, varying};
use super::{Answer, Format, Reading, Samples, binary, names};
use crate::algebra::{Echelon, Poly, combine};
use crate::options::limits::MAX_MATRIX_N;
use crate::options::{Mask, Options, Rows};

/// With this many samples beyond those that span it, a code has a further dimension once in 256 times.
const SURPLUS: usize = 8;

/// The code that most samples span, if chance cannot explain its checks.
pub fn find(samples: &Samples, n: Option<usize>) -> Option<Answer> {
    let width = samples.width;
    if width > MAX_MATRIX_N {
        return None;
    }
    let voters = distinct(samples, 2 * width + 64).into_iter();
    let words: Vec<Poly> = voters.map(|(word, _)| word).collect();
    let mut rng = Rng::with_seed(0);
    let mut best: Option<(f64, Vec<Poly>)> = None;
    // Corrupt samples can depend on each other too, so subsets take turns at leaving some out.
    for round in 0..(200_000 / (width * width).max(1)).clamp(1, 64) {
        let mut subset = words.clone();
        rng.shuffle(&mut subset);
        subset.truncate((words.len() - words.len() * (round % 4) / 8).min(width + 2 * SURPLUS));
        if let Some((evidence, inliers)) = weigh(&dependent(&subset, width), &words, width)
            && best.as_ref().is_none_or(|(most, _)| evidence > *most)
        {
            best = Some((evidence, inliers));
        }
    }
    let (_, inliers) = best?;
    let used = union(&inliers).bit_len();
    let n = n.unwrap_or(if samples.format == Format::Bits {
        width
    } else {
        used
    });
    answer(&inliers, n.max(used), samples).filter(|answer| answer.n == n)
}

/// The `words` that are an odd sum of others.
fn dependent(words: &[Poly], width: usize) -> Vec<Poly> {
    let rows: Vec<Poly> = words
        .iter()
        .map(|word| word + &Poly::monomial(width))
        .collect();
    let echelon = Echelon::new(&rows);
    let dependency = |(index, row): (usize, &Poly)| {
        let used = (0..echelon.rank()).filter(|&i| row.bit(echelon.pivots[i]));
        &combine(&echelon.sums, &Poly::from_exponents(used)) + &Poly::monomial(index)
    };
    let dependencies: Vec<Poly> = rows.iter().enumerate().map(dependency).collect();
    union(&dependencies)
        .ones()
        .map(|i| words[i].clone())
        .collect()
}

/// The checks that the differences of the `words` obey. Each has one bit of its own, as far right as can be.
fn checks(words: &[Poly], width: usize) -> Vec<Poly> {
    let differences: Vec<Poly> = words.iter().map(|word| word + &words[0]).collect();
    Echelon::new(&differences).null_space(width)
}

fn obeys(word: &Poly, example: &Poly, checks: &[Poly]) -> bool {
    let difference = word + example;
    checks.iter().all(|check| !check.dot(&difference))
}

/// The evidence for the code that `span` spans, and the `words` in it.
fn weigh(span: &[Poly], words: &[Poly], width: usize) -> Option<(f64, Vec<Poly>)> {
    let (example, checks) = (span.first()?, checks(span, width));
    let inside = |word: &&Poly| obeys(word, example, &checks);
    let inliers: Vec<Poly> = words.iter().filter(inside).cloned().collect();
    let (k, misses, varying) = (
        width - checks.len(),
        words.len() - inliers.len(),
        varying(span),
    );
    let surplus = inliers.len() - 1 - k;
    let most_words = (3..6).contains(&k) && 2 * inliers.len() > 1 << k;
    // Constant bits are no evidence, and a bit that no check covers is not protected: text has both.
    let evidence = ((varying.weight() - k) * surplus) as f64 - choices(words.len(), misses);
    let sound = (surplus >= SURPLUS || most_words) && union(&checks).weight() == width;
    (sound && 4 * misses <= words.len() && evidence >= ENOUGH_EVIDENCE)
        .then_some((evidence, inliers))
}

fn answer(inliers: &[Poly], n: usize, samples: &Samples) -> Option<Answer> {
    let (example, mut rows) = (&inliers[0], checks(inliers, n));
    let tally = Tally::new(samples, |word| {
        word.bit_len() <= n && obeys(word, example, &rows)
    })?;
    rows.reverse();
    let mut options = Options {
        check_matrix: Some(Rows { width: n, rows }),
        ..Options::default()
    };
    let code = names::code(&options).ok()?;
    let mask = example + &code.codeword(&code.message_of(example));
    options.xor = (!mask.is_zero()).then_some(Mask::Bits(mask));
    let mut answer = binary::answer(options, (n, code.k), Reading::AsWritten, 0, samples, &tally);
    answer.written = "in the order of the matrix's columns".into();
    answer.notes.push("Codewords do not show where the message lies. These options take it, unmasked, from as far left as they can.".into());
    let fixed = n - varying(inliers).weight();
    if fixed > 0 {
        answer.notes.push(format!("Bits that never change ({fixed}) were taken for checks. They may be message bits that these samples do not use."));
    }
    Some(answer)
}
