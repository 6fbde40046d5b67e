//! Recognises Reed–Solomon codes over bytes, by the roots that the samples share.

use super::{Answer, ENOUGH_SAMPLES, Reading, Samples, corrupt_lines, presets, search};
use crate::algebra::{Field, Poly, gcd};
use crate::code::Code;
use crate::options::{Family, Options};

/// The order of α in GF(256).
const ORDER: usize = 255;

/// The code of the samples, if it has more than `redundancy` check bits.
pub fn find(samples: &Samples, redundancy: usize) -> Option<Answer> {
    let n = samples.width / 8;
    let voters = search::distinct(samples);
    if !samples.width.is_multiple_of(8)
        || !(3..=ORDER).contains(&n)
        || voters.len() < ENOUGH_SAMPLES
    {
        return None;
    }
    let voters: Vec<Vec<u16>> = voters
        .iter()
        .take(24)
        .map(|(word, _)| symbols(word, n))
        .collect();
    let fields = (0x101..0x200)
        .step_by(2)
        .filter_map(|p| Field::new(&Poly::from_u64(p), None).ok());
    let (field, roots) = fields
        .map(|field| {
            let roots: Vec<usize> = (0..ORDER)
                .filter(|&e| shared_root(&field, &voters, e))
                .collect();
            (field, roots)
        })
        .max_by_key(|(_, roots)| roots.len())?;
    // The root 1 alone is a sum of bytes, which is the same in every field.
    if roots.len() < 2 || 8 * roots.len() <= redundancy {
        return None;
    }
    let (first, step) = progression(&roots)?;
    let options = Options {
        family: Some(Family::ReedSolomon),
        n: Some(n),
        k: Some(n.checked_sub(roots.len())?),
        field: Some(Poly::from_u64(field.polynomial().into())),
        first_root: Some(first as i64),
        root_step: (step != 1).then_some(step as i64),
        ..Options::default()
    };
    let Ok(Code::ReedSolomon(code)) = Code::new(&options) else {
        return None;
    };
    let corrupt = corrupt_lines(samples, |word| {
        let word = symbols(word, n);
        roots.iter().all(|&e| vanishes(&field, &word, e))
    })?;
    let same = |other: &Code| {
        matches!(other, Code::ReedSolomon(other)
            if other.generator == code.generator && other.mask == code.mask && !other.converts() && other.roots.field.polynomial() == field.polynomial())
    };
    let presets = presets::of_length(n)
        .filter(|(_, other)| same(other))
        .map(|(preset, _)| preset)
        .collect();
    Some(Answer {
        options,
        k: code.k,
        reading: Reading::AsWritten,
        stray_bits: false,
        presets,
        corrupt,
        notes: Vec::new(),
    })
}

/// The bytes of a word, first one first.
fn symbols(word: &Poly, n: usize) -> Vec<u16> {
    let byte = |i: usize| {
        word.limbs()
            .get(i / 8)
            .map_or(0, |limb| limb.to_le_bytes()[i % 8])
    };
    (0..n).rev().map(|i| byte(i).into()).collect()
}

fn vanishes(field: &Field, word: &[u16], exponent: usize) -> bool {
    let x = field.exp(exponent);
    word.iter()
        .fold(0, |value, &symbol| field.mul(value, x) ^ symbol)
        == 0
}

/// Whether α^`exponent` is a root of two thirds of the words.
fn shared_root(field: &Field, words: &[Vec<u16>], exponent: usize) -> bool {
    words
        .iter()
        .filter(|word| !vanishes(field, word, exponent))
        .nth(words.len() / 3)
        .is_none()
}

/// The first root and the least step with which `exponents` are step·(first + i).
fn progression(exponents: &[usize]) -> Option<(usize, usize)> {
    // A primitive α^step serves for any length, so those steps come first.
    let mut steps: Vec<usize> = (1..ORDER).collect();
    steps.sort_by_key(|&step| gcd(step, ORDER));
    steps.into_iter().find_map(|step| {
        let fits = |first: &usize| {
            (0..exponents.len()).all(|i| exponents.contains(&(step * (first + i) % ORDER)))
        };
        (0..ORDER).find(fits).map(|first| (first, step))
    })
}
