//! CRCs in short frames, as sensors and remotes send them.

pub mod named;
pub mod search;

use super::evidence::Tally;
use super::frame::Frame;
use super::names::{Masks, as_crc};
use super::spelling::layout;
use super::{Answer, Reading, Samples, Spelling, binary};
use crate::algebra::Poly;
use crate::options::{BitOrder, Mask, Options, Source};

/// The most bytes on either side of a CRC and its data.
const MOST_BESIDE: usize = 8;

/// The answer for the CRC by `g` in `frame`, whose mask the first intact sample shows.
pub fn answer(
    frame: Frame,
    g: &Poly,
    masks: Option<Masks>,
    samples: &Samples,
    tally: &Tally,
) -> Option<Answer> {
    let n = samples.width - frame.skipped();
    let k = n.checked_sub(g.degree()?)?;
    let mask = &frame.cut(&tally.intact[0], samples.width) % g;
    let options = Options {
        g: Some(g.clone()),
        n: Some(n),
        xor: (!mask.is_zero()).then_some(Mask::Bits(mask)),
        ..Options::default()
    };
    let mut named = as_crc(&options, k, masks);
    let mut answer = binary::spelt(options, &named, (n, k), frame, samples, tally);
    if frame.gap.0 > 0 {
        named.packet.layout = Some(layout(
            frame.before,
            &[Source::Data, Source::Parity],
            frame.gap.0,
            false,
            frame.after,
        ));
        if frame.reading == Reading::LsbFirst {
            named.bit_order = BitOrder::Lsb;
        }
        answer.spellings = vec![Spelling::of_symbols(&named, samples)];
    }
    answer.oddity = frame.skipped() * 4 + frame.reading as usize;
    Some(answer)
}
