//! CRCs in short frames, as sensors and remotes send them.

pub mod catalogue;
pub mod search;

use super::evidence::Tally;
use super::spelling::layout;
use super::{Answer, Bch, Reading, Samples, Spelling, binary};
use crate::algebra::Poly;
use crate::options::{BitOrder, Mask, Options, Source};

/// The most bytes on either side of a CRC and its data.
const MOST_BESIDE: usize = 8;

/// Where a word lies in a sample, in bits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Frame {
    pub reading: Reading,
    pub before: usize,
    /// The bits between the data and the parity, and those of the parity if there are any such.
    pub gap: (usize, usize),
    pub after: usize,
}

impl Frame {
    fn skipped(&self) -> usize {
        self.before + self.gap.0 + self.after
    }

    /// The word in a sample of `width` bits.
    pub fn cut(&self, sample: &Poly, width: usize) -> Poly {
        let bits = &self.reading.apply(sample, width).low(width - self.before) >> self.after;
        let (gap, parity) = self.gap;
        &(&(&bits >> (gap + parity)) << parity) + &bits.low(parity)
    }
}

/// A CRC's `init` and `xor`.
type Masks = (Option<Poly>, Option<Mask>);

/// Whether a code with `k` bits of data, of which no more is known, is more likely a CRC than one that corrects.
pub fn is_likely(options: &Options, k: usize) -> bool {
    let (Some(g), false) = (&options.g, options.extended) else {
        return false;
    };
    let r = g.bit_len() - 1;
    let has_its_shape = k.is_multiple_of(8) && r.is_multiple_of(4) && r <= 64 || catalogue::has(g);
    has_its_shape && Bch::of(options).is_none_or(|bch| bch.t < 2)
}

/// `options` as a CRC is written: only detecting, and with the `masks` given, or else with ones where those give the same.
pub fn name(options: &Options, k: usize, masks: Option<Masks>) -> Options {
    let with = |(init, xor): Masks| Options {
        n: None,
        k: Some(k),
        t: Some(0),
        init,
        xor,
        ..options.clone()
    };
    let ones = Poly::all_ones(options.n.unwrap_or(k) - k);
    let mask = |options: &Options| binary::code(options).ok().map(|code| code.mask);
    let usual = [None, Some(Mask::Bits(ones.clone()))].map(|xor| with((Some(ones.clone()), xor)));
    let same = || {
        usual
            .into_iter()
            .find(|usual| options.xor.is_some() && mask(usual) == mask(options))
    };
    masks
        .map(with)
        .or_else(same)
        .unwrap_or_else(|| with((None, options.xor.clone())))
}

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
    let mut named = name(&options, k, masks);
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
