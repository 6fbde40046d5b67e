//! Any CRC that has other bytes before or after it, or bits between its data and itself.

use super::{Frame, MOST_BESIDE, answer};
use crate::algebra::Poly;
use crate::workbench::identify::evidence::{
    ENOUGH_SAMPLES, Tally, commonest, differences, jury, rank, shared_factor, varying,
};
use crate::workbench::identify::{Answer, Reading, Samples, reed_solomon};

/// The longest frame, in bits.
const LONGEST_FRAME: usize = 1024;
/// The samples that propose a generator together, and the groups that do.
const GROUP: usize = 6;
const GROUPS: usize = 7;

/// The CRCs that a dozen samples or more prove.
pub fn find(samples: &Samples, n: Option<usize>) -> Vec<Answer> {
    let (width, jury) = (samples.width, jury(samples));
    if !samples.are_bytes() || width > LONGEST_FRAME || jury.len() < ENOUGH_SAMPLES {
        return Vec::new();
    }
    let frames = frames(&jury, width);
    let freedom = (frames.len() as f64).log2();
    let mut tried = Vec::new();
    for frame in frames {
        let words: Vec<Poly> = jury.iter().map(|sample| frame.cut(sample, width)).collect();
        let step = (words.len() - GROUP).div_ceil(GROUPS - 1);
        for group in words.windows(GROUP).step_by(step) {
            let (g, zeros) = shared_factor(&differences(group));
            // Constant bits may follow, but a gap has settled where the CRC ends.
            let fills = frame.gap.0 == 0 || zeros == 0 && g.degree() == Some(frame.gap.1);
            let guess = (
                Frame {
                    after: frame.after + zeros,
                    ..frame
                },
                g,
            );
            if fills
                && guess.1.degree() >= Some(3)
                && guess.1.weight() > 2
                && !tried.contains(&guess)
            {
                tried.push(guess);
            }
        }
    }
    let answers = tried
        .iter()
        .filter_map(|(frame, g)| proved(*frame, g, freedom, samples));
    answers
        .filter(|answer| n.is_none_or(|n| n == answer.n))
        .collect()
}

/// The frames that differ in bits that vary. A constant byte is as well covered as not.
fn frames(jury: &[Poly], width: usize) -> Vec<Frame> {
    let mut frames = Vec::new();
    for reading in [Reading::AsWritten, Reading::LsbFirst] {
        let varying = reading.apply(&varying(jury), width);
        let is_constant = |from: usize, bits: usize| (&varying >> from).low(bits).is_zero();
        let befores = (0..=MOST_BESIDE.min(width / 8)).map(|bytes| 8 * bytes);
        for before in befores.filter(|&before| before == 0 || !is_constant(width - before, 8)) {
            for after in (0..=8 * MOST_BESIDE).step_by(4) {
                let gaps = (3..16_usize).map(|r| (r.wrapping_neg() % 8, r));
                let gaps = gaps
                    .filter(|&(gap, r)| gap > 0 && after % 8 == 0 && is_constant(after + r, gap));
                let all = gaps.chain([(0, 0)]).map(|gap| Frame {
                    reading,
                    before,
                    gap,
                    after,
                });
                frames.extend(all.filter(|frame| {
                    frame.skipped() > 0 && frame.skipped() + frame.gap.1 + 12 <= width
                }));
            }
        }
    }
    frames
}

fn proved(frame: Frame, g: &Poly, freedom: f64, samples: &Samples) -> Option<Answer> {
    let (width, r) = (samples.width, g.degree()?);
    let residue = |sample: &Poly| &frame.cut(sample, width) % g;
    let (mask, _) = commonest(&jury(samples).iter().map(residue).collect::<Vec<_>>())?;
    let tally = Tally::new(samples, |sample| residue(sample) == mask)?;
    let words: Vec<Poly> = tally
        .intact
        .iter()
        .map(|sample| frame.cut(sample, width))
        .collect();
    let differences = differences(&words);
    let draws = rank(&differences);
    if draws + 1 < ENOUGH_SAMPLES || shared_factor(&differences) != (g.clone(), 0) {
        return None;
    }
    // Choosing g costs a draw.
    tally.evidence(r, draws - 1, freedom)?;
    // The checks of a Reed–Solomon code include a CRC, which is not the code.
    let inside = Frame {
        reading: Reading::AsWritten,
        ..frame
    };
    let mut inner = Samples {
        width: width - frame.skipped(),
        ..samples.clone()
    };
    inner
        .words
        .iter_mut()
        .for_each(|(_, sample)| *sample = inside.cut(sample, width));
    if inner.are_bytes() && !reed_solomon::find(&inner, Some(g)).is_empty() {
        return None;
    }
    answer(frame, g, None, samples, &tally)
}
