//! The presets that a set of words belongs to.

use super::{Doubt, Samples, search};
use crate::algebra::Poly;
use crate::code::{BinaryCode, Code};
use crate::options::Preset;

/// The presets of length `n`, with their codes.
pub fn of_length(n: usize) -> impl Iterator<Item = (&'static Preset, Code)> {
    let codes = Preset::all().iter().filter(|preset| !preset.is_packet());
    codes.filter_map(move |preset| {
        let options = preset.options().resolve().ok()?;
        // Designing a code takes a while, and most presets state their length.
        let code = options
            .n
            .is_none_or(|stated| stated == n)
            .then(|| Code::new(&options))?
            .ok()?;
        (code.n() == n).then_some((preset, code))
    })
}

/// The binary presets of this length and dimension that hold all the `words`.
pub fn binary(n: usize, k: Option<usize>, words: &[Poly]) -> Vec<(&'static Preset, BinaryCode)> {
    let holds = |code: &BinaryCode| {
        words
            .iter()
            .all(|word| code.syndrome(&(word + &code.mask)).is_zero())
    };
    let matching = |(preset, code)| match code {
        Code::Binary(code) if k.is_none_or(|k| k == code.k) && holds(&code) => Some((preset, code)),
        _ => None,
    };
    of_length(n).filter_map(matching).collect()
}

/// Adds to a `doubt` the presets that hold the samples all the same, such as those given by a matrix.
pub fn name_matrix(samples: &Samples, mut doubt: Doubt) -> Doubt {
    let words: Vec<Poly> = search::distinct(samples)
        .into_iter()
        .map(|(word, _)| word)
        .collect();
    let n = words.iter().map(Poly::bit_len).max().unwrap_or(0);
    let found = binary(n, None, &words);
    let unlikely = found
        .iter()
        .filter(|(_, code)| (code.n - code.k) * words.len() >= 40);
    let names: Vec<&str> = unlikely.map(|(preset, _)| preset.name).collect();
    if !names.is_empty() {
        let (Doubt::TooFew(message) | Doubt::NoFit(message)) = &mut doubt;
        *message += &format!(
            "\nnote: every sample is a codeword of the preset {}",
            names.join(", and of ")
        );
    }
    doubt
}
