//! Whether the samples prove a Reed–Solomon code in one arrangement, and its options if they do.

use super::Arrangement;
use super::progression::rank;
use crate::algebra::{Field, Poly};
use crate::code::{Code, ReedSolomonCode};
use crate::options::{Family, Key, Mask, Options, Preset};
use crate::workbench::identify::evidence::{Tally, commonest};
use crate::workbench::identify::{Answer, Samples, Spelling};

/// The sizes, arrangements and counts of roots that are tried in each field, in bits.
const FREEDOM: f64 = 8.0;
/// Among this many independent words, a bit of parity all but surely changes.
const MANY: usize = 24;

/// The answer for the code of `options`, under the mask that most of the `jury` have.
pub fn prove(
    mut options: Options,
    arrangement: &Arrangement,
    samples: &Samples,
    jury: &[Poly],
) -> Option<Answer> {
    let code = code(&options)?;
    let (roots, m) = (&code.roots, arrangement.m);
    let residue = |word: &Poly| arrangement.residue(word, &code);
    let (mask, _) = commonest(&jury.iter().filter_map(residue).collect::<Vec<_>>())?;
    let tally = Tally::new(samples, |word| residue(word).as_ref() == Some(&mask))?;
    options.xor = xor(&code, &mask);
    let free_mask = usize::from(matches!(options.xor, Some(Mask::Bits(_))));

    let elements = |word: &Poly| {
        arrangement
            .symbols(word)
            .into_iter()
            .map(|symbol| code.from_wire(symbol))
            .collect()
    };
    let words: Vec<Vec<u16>> = tally
        .witnesses(samples.width)
        .iter()
        .map(elements)
        .collect();
    // Once the words span the code, each further one was still a chance to fall outside it.
    let draws = match rank(&roots.field, &words[..words.len().min(MANY)]) {
        rank if rank >= code.k => words.len(),
        rank => rank,
    };
    let unusual = usize::from(roots.first > 1) + usize::from(roots.step != 1);
    let freedom = FREEDOM + (m * (1 + unusual)) as f64;
    tally.evidence(m * roots.count, draws.saturating_sub(free_mask), freedom)?;
    // Parity is as good as random, so what never changes is a part of the message, or padding.
    let is_constant = |i: usize| match words
        .iter()
        .fold(0, |bits, word| bits | word[i] ^ words[0][i])
    {
        0 => m * draws >= m + 10,
        changing => draws >= MANY && changing.count_ones() < m as u32,
    };
    let misplaced = (code.k..code.n).any(is_constant);
    let mut answer = answer(options, &code, arrangement, samples, &tally);
    answer.oddity += 32 * usize::from(misplaced) + 8 * (unusual + free_mask);
    answer.oddity += 2 * usize::from(!is_usual(&roots.field));
    Some(answer)
}

/// The answer for words of `code` that lie in this `arrangement`.
pub fn answer(
    mut options: Options,
    code: &ReedSolomonCode,
    arrangement: &Arrangement,
    samples: &Samples,
    tally: &Tally,
) -> Answer {
    let blank = !samples.blank.is_empty() && options.xor != Some(Mask::Erased);
    arrangement.spell(&mut options, blank);
    Answer {
        spellings: vec![Spelling::of_symbols(&options, samples)],
        options,
        n: code.n,
        k: code.k,
        written: arrangement.describe(),
        corrupt: tally.corrupt.clone(),
        checks: arrangement.m * (code.n - code.k),
        unused_bits: arrangement.unused_bits(),
        oddity: arrangement.oddity(),
        ..Answer::default()
    }
}

/// The options of the code over the field of `p`.
pub fn design(
    p: u32,
    (n, k): (usize, usize),
    (first, step): (usize, usize),
    dual_basis: bool,
) -> Options {
    Options {
        family: Some(Family::ReedSolomon),
        n: Some(n),
        k: Some(k),
        field: Some(Poly::from_u64(p.into())),
        first_root: Some(first as i64),
        root_step: (step != 1).then_some(step as i64),
        dual_basis,
        ..Options::default()
    }
}

/// The code of such options.
pub fn code(options: &Options) -> Option<ReedSolomonCode> {
    match Code::new(options).ok()? {
        Code::ReedSolomon(code) => Some(code),
        Code::Binary(_) => None,
    }
}

/// The option that adds `mask` to the parity of an unmasked `code`.
fn xor(code: &ReedSolomonCode, mask: &[u16]) -> Option<Mask> {
    let field = &code.roots.field;
    let ones = field.order() as u16;
    let blank = code.parity(&vec![ones; code.k]).ok()?;
    let append = |bits: Poly, &symbol: &u16| {
        &(&bits << field.m().next_multiple_of(8)) + &Poly::from_u64(symbol.into())
    };
    match mask.iter().fold(Poly::zero(), append) {
        bits if bits.is_zero() => None,
        _ if blank.iter().zip(mask).all(|(a, b)| a ^ b == ones) => Some(Mask::Erased),
        bits => Some(Mask::Bits(bits)),
    }
}

/// Whether this is a default field, or that of a preset.
fn is_usual(field: &Field) -> bool {
    let polynomial = Poly::from_u64(field.polynomial().into());
    let text = format!("{polynomial:#x}");
    let uses = |preset: &Preset| {
        preset
            .own_options()
            .get(Key::Field)
            .is_some_and(|value| value.text() == text)
    };
    Field::default_polynomial(field.m()) == Some(polynomial) || Preset::all().iter().any(uses)
}
