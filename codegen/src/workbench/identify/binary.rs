//! From a binary code and the place of its words in the samples to an answer.

use super::evidence::Tally;
use super::frame::Frame;
use super::names::{as_crc, code, is_like_a_crc};
use super::search::Model;
use super::spelling::layout;
use super::{Answer, Bch, Format, Reading, Samples, Spelling};
use crate::options::{BitOrder, Mask, OptionError, Options, Order, Source};

/// The longest word that is an integer in generated code.
const INTEGER_BITS: usize = 128;

/// The polynomial code of `model` at length `n`, with the mask that the samples show on its parity.
pub fn of_model(
    model: &Model,
    n: usize,
    samples: &Samples,
    tally: &Tally,
) -> Result<Answer, OptionError> {
    let word = model.reading.apply(&tally.intact[0], samples.width);
    let bare = Model {
        padding: 0,
        ..model.clone()
    };
    let mask = bare.residue(&(&word >> model.padding).low(n));
    let mut options = Options {
        g: Some(model.g.clone()),
        n: Some(n),
        extended: model.extended,
        ..Options::default()
    };
    let k = code(&options)?.k;
    if !mask.is_zero() {
        options.xor = Some(Mask::Erased);
        let sector = n > INTEGER_BITS && k.is_multiple_of(8);
        if !sector || !code(&options).is_ok_and(|erased| erased.mask == mask) {
            options.xor = Some(Mask::Bits(mask));
        }
    }
    let (frame, is_crc) = (
        plain(model.reading, model.padding),
        is_like_a_crc(&options, k),
    );
    let named = if is_crc {
        as_crc(&options, k, None)
    } else {
        name(&options, k)
    };
    let mut answer = spelt(options, &named, (n, k), frame, samples, tally);
    if is_crc {
        answer.notes.push("It has the shape of a CRC, so it only detects errors. Without --t 0 it corrects what it can.".into());
    }
    answer.notes.push("Codewords do not show where the message lies. These options put it, unmasked, before the parity.".into());
    Ok(answer)
}

/// The answer for words of `options` that end `padding` bits before the end of a sample in this `reading`.
pub fn answer(
    options: Options,
    (n, k): (usize, usize),
    reading: Reading,
    padding: usize,
    samples: &Samples,
    tally: &Tally,
) -> Answer {
    let named = name(&options, k);
    spelt(
        options,
        &named,
        (n, k),
        plain(reading, padding),
        samples,
        tally,
    )
}

fn name(options: &Options, k: usize) -> Options {
    Bch::of(options).map_or_else(|| options.clone(), |bch| bch.name(options, k))
}

fn plain(reading: Reading, after: usize) -> Frame {
    Frame {
        reading,
        before: 0,
        gap: (0, 0),
        after,
    }
}

/// The answer for words of `options` in `frame`, which `decode` is told of as `named`.
pub fn spelt(
    options: Options,
    named: &Options,
    (n, k): (usize, usize),
    frame: Frame,
    samples: &Samples,
    tally: &Tally,
) -> Answer {
    let reading = frame.reading;
    let spellings = spellings(named, (n, k), reading, frame.after, samples);
    Answer {
        options: turned(&options, n, reading, samples),
        frame: Some(frame),
        evidence: f64::INFINITY,
        n,
        k,
        written: reading.describe().into(),
        spellings,
        corrupt: tally.corrupt.clone(),
        checks: n - k,
        oddity: reading as usize,
        ..Answer::default()
    }
}

/// `options` with the one that gives this `reading` without a layout, if there is one.
fn turned(options: &Options, n: usize, reading: Reading, samples: &Samples) -> Options {
    let mut options = options.clone();
    match reading {
        Reading::Reversed if samples.format != Format::Bits && n <= INTEGER_BITS => {
            options.reflect = true
        }
        Reading::Reversed => options.order = Order::Ascending,
        Reading::LsbFirst => options.bit_order = BitOrder::Lsb,
        Reading::AsWritten | Reading::LittleEndian => {}
    }
    options
}

/// As a word, a block or a packet, the most natural first.
fn spellings(
    options: &Options,
    (n, k): (usize, usize),
    reading: Reading,
    padding: usize,
    samples: &Samples,
) -> Vec<Spelling> {
    let leading = samples.width.saturating_sub(n + padding);
    let backwards = matches!(reading, Reading::Reversed | Reading::LittleEndian);
    let by_bytes = matches!(reading, Reading::LsbFirst | Reading::LittleEndian);
    let (before, after) = if backwards {
        (padding, leading)
    } else {
        (leading, padding)
    };
    let plain = turned(options, n, reading, samples);

    let mut all = Vec::new();
    if !by_bytes && after == 0 {
        all.push(Spelling::of_words(&plain, samples));
    }
    if !samples.are_bytes() {
        return all;
    }
    if !backwards && before == 0 && after < 8 && k.is_multiple_of(8) {
        let is_dump =
            samples.format != Format::Bits && (n > INTEGER_BITS || samples.item.is_some());
        all.insert(
            if is_dump { 0 } else { all.len() },
            Spelling::of_blocks(&plain, samples),
        );
    }
    let mut packet = options.clone();
    packet.packet.layout = Some(layout(before, &[Source::Word], 0, backwards, after));
    if by_bytes {
        packet.bit_order = BitOrder::Lsb;
    }
    // Only a packet passes over blank sectors that are not codewords.
    packet.packet.blank = !samples.blank.is_empty() && options.xor != Some(Mask::Erased);
    let place = if packet.packet.blank { 0 } else { all.len() };
    all.insert(place, Spelling::of_symbols(&packet, samples));
    all
}
