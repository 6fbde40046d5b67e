//! From a generator to options: the length, the padding, the mask and the order.

use super::search::{Fit, Model};
use super::{Answer, Doubt, Format, Reading, Samples, corrupt_lines, no_fit, presets};
use crate::algebra::Poly;
use crate::code::{BinaryCode, Code};
use crate::options::{BitOrder, Mask, Options, Order};

/// The options that `fit` stands for.
pub fn answer(fit: &Fit, samples: &Samples, n: Option<usize>) -> Result<Answer, Doubt> {
    let read = |sample: &Poly| fit.model.reading.apply(sample, samples.width);
    let corrupt = corrupt_lines(samples, |sample| {
        fit.model.residue(&read(sample)) == fit.residue
    })
    .ok_or_else(no_fit)?;
    let intact = samples
        .words
        .iter()
        .filter(|(line, _)| corrupt.binary_search(line).is_err());
    let words: Vec<Poly> = intact.take(256).map(|(_, sample)| read(sample)).collect();

    let mut answers = Vec::new();
    for model in variants(fit, n) {
        let length = n.unwrap_or_else(|| length(fit, &model, samples));
        if length + model.padding >= fit.varying.bit_len() {
            answers.push(build(fit, &model, length, samples, &words)?);
        }
    }
    answers.sort_by_key(Answer::rank);
    let answer = answers.into_iter().next().ok_or_else(|| {
        let least = fit.varying.bit_len() - fit.model.padding;
        Doubt::NoFit(format!(
            "the samples fit no code of that length: they vary in {least} bits\nhelp: leave out --n"
        ))
    })?;
    Ok(Answer { corrupt, ..answer })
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

/// Leading zeros of a number are padding, unless the data is plainly not random and is whole bytes.
fn length(fit: &Fit, model: &Model, samples: &Samples) -> usize {
    let whole = samples.width - model.padding;
    let bytes = fit.is_structured() && (whole - model.redundancy()).is_multiple_of(8);
    if samples.format == Format::Bits || bytes {
        whole
    } else {
        fit.varying.bit_len().max(fit.example.bit_len()) - model.padding
    }
}

fn build(
    fit: &Fit,
    model: &Model,
    n: usize,
    samples: &Samples,
    words: &[Poly],
) -> Result<Answer, Doubt> {
    let words: Vec<Poly> = words
        .iter()
        .map(|word| (word >> model.padding).low(n))
        .collect();
    let mask = Model {
        padding: 0,
        ..model.clone()
    }
    .residue(&words[0]);
    let mut options = Options {
        g: Some(model.g.clone()),
        n: Some(n),
        extended: model.extended,
        xor: (!mask.is_zero()).then(|| Mask::Bits(mask.clone())),
        order: if model.reading == Reading::Reversed {
            Order::Ascending
        } else {
            Order::Descending
        },
        bit_order: if model.reading == Reading::LsbFirst {
            BitOrder::Lsb
        } else {
            BitOrder::Msb
        },
        ..Options::default()
    };
    let k = n - model.redundancy();
    options.to_raw().resolve().and_then(|options| Code::new(&options)).map_err(|error| {
        Doubt::NoFit(format!("the samples share a generator of degree {}, but polycode has no such code: {error}", model.redundancy()))
    })?;

    let mut notes = notes(fit, model, n, samples);
    let matches = presets::binary(n, Some(k), &words);
    // The words fix a mask only up to a codeword, and not which word a message has. A preset does.
    if let Some((preset, _)) = matches.iter().find(|(_, code)| same_form(code, model)) {
        (options.xor, options.init, options.systematic) = preset
            .options()
            .resolve()
            .map_or((options.xor.clone(), None, None), |o| {
                (o.xor, o.init, o.systematic)
            });
    } else {
        if n > 128
            && k.is_multiple_of(8)
            && !mask.is_zero()
            && erased_mask(&options).as_ref() == Some(&mask)
        {
            options.xor = Some(Mask::Erased);
        }
        notes.push("Codewords do not show where the message lies. These options put it, unmasked, before the parity.".into());
    }
    let presets = matches.into_iter().map(|(preset, _)| preset).collect();
    let constant_start = fit.varying.bit_len() < n && !fit.is_structured();
    Ok(Answer {
        options,
        k,
        reading: model.reading,
        stray_bits: samples.format == Format::Bits && (model.padding > 0 || constant_start),
        presets,
        corrupt: Vec::new(),
        notes,
    })
}

fn same_form(code: &BinaryCode, model: &Model) -> bool {
    code.g() == Some(&model.g) && code.is_extended() == model.extended
}

fn erased_mask(options: &Options) -> Option<Poly> {
    match Code::new(&Options {
        xor: Some(Mask::Erased),
        ..options.clone()
    }) {
        Ok(Code::Binary(code)) => Some(code.mask),
        _ => None,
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
    if model.reading == Reading::LittleEndian {
        notes.push(
            "Reverse the bytes of each sample before decoding it: no option does that.".into(),
        );
    }
    if fit.further_checks() > 0 {
        notes.push(format!("The samples obey {} more checks than g explains: either the messages have structure, or the true code is a smaller one inside this.", fit.further_checks()));
    }
    notes
}
