//! The catalogued CRCs that the samples hold.

use super::{Frame, MOST_BESIDE, answer};
use crate::algebra::{Echelon, Poly};
use crate::options::Mask;
use crate::workbench::identify::catalogue::{ALL, Crc};
use crate::workbench::identify::evidence::{Tally, jury, union, varying};
use crate::workbench::identify::{Answer, Reading, Samples};

/// The longest frame, in bits, in which a CRC is sought among other bytes.
const LONGEST_FRAME: usize = 2048;
/// The samples on which each CRC is first tried.
const PROBES: usize = 4;

/// The places that `crc` can have in samples of `width` bits, with `before` bits before its data.
fn frames(crc: &Crc, width: usize, before: usize) -> Vec<Frame> {
    let (is_bytes, r) = (width.is_multiple_of(8), crc.width);
    let reading = if crc.reflected[0] && is_bytes {
        Reading::LsbFirst
    } else {
        Reading::AsWritten
    };
    // Fewer bits than whole bytes lie at either end of those, or follow data that fills them up.
    let spare = r.wrapping_neg() % 8;
    let mut ends = vec![(0, 0)];
    ends.extend(
        [(spare, 0), (0, spare)]
            .into_iter()
            .filter(|_| is_bytes && spare > 0),
    );
    let bytes = 0..=MOST_BESIDE * usize::from(is_bytes && width <= LONGEST_FRAME);
    let all = bytes.flat_map(|bytes| {
        ends.iter()
            .map(move |&(gap, after)| (gap, after + 8 * bytes))
    });
    let frames = all.map(|(gap, after)| Frame {
        reading,
        before,
        gap: (gap, r),
        after,
    });
    frames
        .filter(|frame| frame.skipped() + r + 8 <= width)
        .collect()
}

/// The CRCs that chance cannot explain.
pub fn find(samples: &Samples, n: Option<usize>) -> Vec<Answer> {
    let (width, probes) = (samples.width, jury(samples));
    let probes = &probes[..probes.len().min(PROBES)];
    let is_framed = samples.are_bytes() && width <= LONGEST_FRAME;
    let mut answers = Vec::new();
    for crc in ALL
        .iter()
        .filter(|crc| crc.reflected[0] == crc.reflected[1])
    {
        for before in (0..=MOST_BESIDE * usize::from(is_framed)).map(|bytes| 8 * bytes) {
            let frames = frames(crc, width, before);
            let mut votes = vec![0; frames.len()];
            for probe in probes.iter().filter(|_| !frames.is_empty()) {
                let fits = fitting(crc, &frames, probe, width);
                votes
                    .iter_mut()
                    .zip(fits)
                    .for_each(|(votes, fits)| *votes += usize::from(fits));
            }
            let likely = frames
                .iter()
                .zip(votes)
                .filter(|&(_, votes)| 2 * votes >= probes.len());
            answers.extend(likely.filter_map(|(frame, _)| proved(crc, *frame, samples)));
        }
    }
    answers.retain(|answer| n.is_none_or(|n| n == answer.n));
    answers
}

/// Whether a sample of `width` bits has the CRC, in each of some `frames` that start alike.
fn fitting(crc: &Crc, frames: &[Frame], sample: &Poly, width: usize) -> Vec<bool> {
    let (bits, mut registers) = (frames[0].reading.apply(sample, width), vec![crc.init]);
    for power in (0..width - frames[0].before).rev() {
        registers.push(crc.step(registers[registers.len() - 1], bits.bit(power)));
    }
    let xor = crc.xor();
    let fits = |frame: &Frame| {
        let stored = &(&bits >> frame.after).low(crc.width) + &xor;
        stored.to_u128() == Some(registers[width - frame.skipped() - crc.width])
    };
    frames.iter().map(fits).collect()
}

fn proved(crc: &Crc, frame: Frame, samples: &Samples) -> Option<Answer> {
    let (width, r) = (samples.width, crc.width);
    let mut tally = Tally::new(samples, |sample| fitting(crc, &[frame], sample, width)[0])?;
    let words: Vec<Poly> = tally
        .witnesses(width)
        .iter()
        .map(|sample| frame.cut(sample, width))
        .collect();
    // Zeros after a CRC would pass for one, as would a constant field beside constant data.
    let changing = if words.len() > 1 {
        varying(&words)
    } else {
        union(&words)
    };
    if changing.low(r.min(8)).is_zero() {
        return None;
    }
    let places = match frame.skipped() {
        0 => 1,
        _ => (MOST_BESIDE + 1).min(width / 8).pow(2) * if r.is_multiple_of(8) { 1 } else { 3 },
    };
    let freedom = ((ALL.len() * places) as f64).log2();
    let evidence = tally.evidence(r, Echelon::new(&words).rank(), freedom)?;
    tally.intact.truncate(1);
    let init = Some(Poly::from_u128(crc.init)).filter(|init| !init.is_zero());
    let xor = Some(crc.xor()).filter(|xor| !xor.is_zero()).map(Mask::Bits);
    let mut answer = answer(frame, &crc.g(), Some((init, xor)), samples, &tally)?;
    answer.crc = Some(crc.name());
    answer.evidence = evidence;
    Some(answer)
}
