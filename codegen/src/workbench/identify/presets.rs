//! The presets that the samples belong to.

use super::evidence::{ENOUGH_SAMPLES, Tally, union, varying};
use super::reed_solomon::Arrangement;
use super::{Answer, Format, Reading, Samples, Spelling, binary, reed_solomon};
use crate::algebra::Poly;
use crate::analysis::Codec;
use crate::code::{BinaryCode, Code, Packet, ReedSolomonCode, pack_bits, unpack_bits};
use crate::engine::Engine;
use crate::options::{BitOrder, Key, Options, Preset};

/// The most bits that stand beside a binary word, as when it is kept in a wider integer.
const MOST_PADDING: usize = 63;

/// The samples under one preset in one reading, and the answer if enough of them fit.
type Trial = Option<(Answer, Tally)>;

/// The presets that chance cannot explain. Those with the same options share an answer.
pub fn find(samples: &Samples, n: Option<usize>) -> Vec<Answer> {
    let mut trials = Vec::new();
    for preset in Preset::fixed().filter(|preset| may_suit(preset, samples.width)) {
        let tried = try_preset(preset, samples, n).unwrap_or_default();
        trials.extend(tried.into_iter().map(|trial| (preset, trial)));
    }
    let freedom = (trials.len() as f64).log2();
    let mut answers: Vec<Answer> = Vec::new();
    for (preset, trial) in trials {
        let proved = |(answer, tally): (Answer, Tally)| {
            // The words of a short code soon depend on each other, yet each could have been any word.
            let draws = match tally.draws(samples.width) {
                rank if rank >= answer.k => tally.witnesses(samples.width).len(),
                rank => rank,
            };
            let evidence = tally.evidence(answer.checks, draws, freedom)?;
            Some(Answer { evidence, ..answer })
        };
        let Some(mut answer) = trial.and_then(proved) else {
            continue;
        };
        let same = |other: &&mut Answer| {
            other.options == answer.options && other.written == answer.written
        };
        if let Some(other) = answers.iter_mut().find(same) {
            other.presets.push(preset);
        } else {
            answer.presets.push(preset);
            answers.push(answer);
        }
    }
    answers
}

/// Designing a code takes a while, and its stated lengths rule most presets out.
fn may_suit(preset: &Preset, width: usize) -> bool {
    let options = preset.options();
    let stated = |key| options.get(key)?.text().parse::<usize>().ok();
    let Some(length) = stated(Key::N).or(stated(Key::K)) else {
        return true;
    };
    let symbols = options.get(Key::FirstRoot).is_some();
    match (preset.is_packet(), symbols) {
        (true, _) => width.is_multiple_of(8) && width >= length,
        (false, true) => (2 * length..=16 * length).contains(&width),
        (false, false) => (length.saturating_sub(8)..length + length / 8 + 64).contains(&width),
    }
}

fn try_preset(preset: &Preset, samples: &Samples, n: Option<usize>) -> Option<Vec<Trial>> {
    let mut options = preset.options().resolve().ok()?;
    let code = Code::new(&options).ok()?;
    options.preset = Some(preset.name);
    Some(match (code.packet(&options).ok()?, &code) {
        (Some(packet), _) if 8 * packet.len != samples.width => return None,
        (Some(packet), _) => vec![as_packets(options, &packet, samples)],
        (None, Code::Binary(code)) if n.is_some_and(|n| n != code.n) => return None,
        (None, Code::Binary(code)) => as_words(&options, code, samples),
        (None, Code::ReedSolomon(code)) => as_symbols(&options, code, samples),
    })
}

fn as_packets(options: Options, packet: &Packet, samples: &Samples) -> Trial {
    let codec = Codec::new(&options).ok()?;
    let mut engine = Engine::new(&codec);
    let mut tally = Tally::new(samples, |word| {
        let tally = engine.tally(
            &mut pack_bits(word, samples.width, BitOrder::Msb),
            &mut Vec::new(),
        );
        tally.is_ok_and(|tally| tally.errors + tally.failed == 0 && tally.clean > 0)
    })?;
    // What stands in the skipped bits is no evidence.
    for word in &mut tally.intact {
        let mut payload = vec![0; packet.payload_len];
        engine
            .extract(&pack_bits(word, samples.width, BitOrder::Msb), &mut payload)
            .ok()?;
        *word = unpack_bits(&payload, 8 * payload.len(), BitOrder::Msb);
    }
    let answer = Answer {
        n: codec.code.n(),
        k: codec.code.k(),
        written: "as whole packets".into(),
        spellings: vec![Spelling::of_symbols(&options, samples)],
        options,
        corrupt: tally.corrupt.clone(),
        checks: packet.lengths.len() * packet.parity * codec.code.symbol_bits(),
        oddity: 1,
        ..Answer::default()
    };
    Some((answer, tally))
}

/// In each reading, with any padding before the word or after it.
fn as_words(preset: &Options, code: &BinaryCode, samples: &Samples) -> Vec<Trial> {
    let spare = samples.width.saturating_sub(code.n);
    let options = match code.g() {
        Some(g) => Options {
            g: Some(g.clone()),
            n: Some(code.n),
            extended: preset.extended,
            xor: preset.xor.clone(),
            init: preset.init.clone(),
            systematic: preset.systematic,
            ..Options::default()
        },
        None => preset.clone(),
    };
    let trial = |reading: Reading, padding: usize| {
        let read = |sample: &Poly| reading.apply(sample, samples.width);
        let mut tally = Tally::new(samples, |sample| {
            let word = &read(sample) >> padding;
            word.bit_len() <= code.n && code.syndrome(&(&word + &code.mask)).is_zero()
        })?;
        let words: Vec<Poly> = tally.intact.iter().map(read).collect();
        // Many words that never use the first bit, or the extension bit, are those of a shorter code.
        let varying = varying(&words);
        let late = union(&words).bit_len() < code.n + padding;
        let shorter = late && spare > 0 || code.is_extended() && !varying.bit(padding);
        if shorter && words.len() >= ENOUGH_SAMPLES || !varying.low(padding).is_zero() {
            return None;
        }
        tally.intact = words.iter().map(|word| word >> padding).collect();
        let lengths = (code.n, code.k);
        let mut answer =
            binary::answer(options.clone(), lengths, reading, padding, samples, &tally);
        answer.oddity = 2 * (answer.oddity + 4 * usize::from(padding > 0)) + usize::from(late);
        Some((answer, tally))
    };
    let paddings = match samples.format {
        Format::Bits if samples.width != code.n => vec![],
        Format::Hex if samples.width + 4 <= code.n => vec![],
        _ if spare > MOST_PADDING => vec![],
        _ if spare == 0 => vec![0],
        _ => vec![0, spare],
    };
    let readings = Reading::all(samples.width).iter();
    let places =
        readings.flat_map(|&reading| paddings.iter().map(move |&padding| (reading, padding)));
    places
        .map(|(reading, padding)| trial(reading, padding))
        .collect()
}

/// In each storage and order of the symbols.
fn as_symbols(preset: &Options, code: &ReedSolomonCode, samples: &Samples) -> Vec<Trial> {
    let options = Options {
        preset: None,
        ..preset.clone()
    };
    let stored = Arrangement::storages(samples, code.roots.field.m()).into_iter();
    let suited = stored.filter(|storage| storage.n() == code.n);
    let trial = |arrangement: Arrangement| {
        let tally = Tally::new(samples, |word| {
            arrangement
                .residue(word, code)
                .is_some_and(|residue| residue.iter().all(|&symbol| symbol == 0))
        })?;
        Some((
            reed_solomon::answer(options.clone(), code, &arrangement, samples, &tally),
            tally,
        ))
    };
    suited
        .flat_map(|storage| storage.orders(code.n - code.k))
        .map(trial)
        .collect()
}
