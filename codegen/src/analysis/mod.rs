//! The third stage: what a code can correct, with proof, and a plain decoder that does it.
//!
//! Every search is limited by counted steps, so all machines reach the same result.
//! `docs/mathematics.md` explains the methods.

pub mod algebraic;
mod bounds;
mod burst;
mod capacity;
mod collisions;
mod discovery;
mod distance;
mod information;
mod model;
mod properties;
mod sample;
mod search;
mod soft;
mod trellis;
mod weights;

use std::sync::OnceLock;

pub(crate) use burst::longest_burst;
pub(crate) use distance::Distance;
pub use model::{
    BlockOutcome, BlockPlaces, Decoded, Failure, Packets, Places, Rules, SoftDecoded, Viterbi,
    viterbi,
};
pub(crate) use sample::SampleErrors;
pub(crate) use search::{ErrorSearch, by_information_sets};
pub(crate) use soft::{FULL_ORDER, MARGIN_SHARE, SoftSearch};
pub use trellis::Trellis;
pub use weights::weights;

use crate::algebra::Poly;
use crate::code::{BinaryCode, Code, Packet, Roots};
use crate::options::{OptionError, Options};

/// A code, and what its decoder promises.
#[derive(Clone, Debug)]
pub struct Codec {
    /// The code.
    pub code: Code,
    /// Its minimum distance.
    pub distance: Distance,
    /// The most scattered errors that the decoder corrects; 0 with `burst`.
    pub t: usize,
    /// The longest burst that the decoder corrects, if it corrects bursts.
    pub burst: Option<usize>,
    /// Consecutive roots of the generator. A binary code has the run that corrects the most errors,
    /// from `first` = 1 where that corrects as many, and its g may have other roots too.
    pub roots: Option<Roots>,
    /// The lightest non-zero codeword found in a binary code, before the mask.
    pub lightest: Option<Poly>,
    /// How its blocks lie in a packet, if the options say.
    pub packet: Option<Packet>,
    /// Where a soft decoder looks, if the code has one: a binary code does, unless it corrects bursts.
    pub(crate) soft_search: Option<SoftSearch>,
    decoder: OnceLock<model::Decoder>,
}

impl Codec {
    /// Builds and analyses the code that `options` describe.
    pub fn new(options: &Options) -> Result<Self, OptionError> {
        let code = Code::new(options)?;
        let packet = code.packet(options)?;
        let (distance, t, roots, lightest) = match &code {
            Code::Binary(code) => {
                let (distance, t, roots, lightest) = analyse(code, options)?;
                (distance, t, roots, Some(lightest))
            }
            Code::ReedSolomon(code) => {
                let distance = Distance {
                    value: code.n - code.k + 1,
                    exact: true,
                };
                let t = capacity::reed_solomon(code, options.t)?;
                (distance, t, Some(code.roots.clone()), None)
            }
        };
        let soft_search = match (&code, options.burst) {
            (Code::Binary(code), None) => Some(SoftSearch::new(code, options.soft_order)?),
            _ => None,
        };
        Ok(Self {
            code,
            distance,
            t,
            burst: options.burst,
            roots,
            lightest,
            packet,
            soft_search,
            decoder: OnceLock::new(),
        })
    }
}

fn analyse(
    code: &BinaryCode,
    options: &Options,
) -> Result<(Distance, usize, Option<Roots>, Poly), OptionError> {
    if let Some(burst) = options.burst {
        capacity::check_burst(code, burst)?;
    }
    let inner = code.inner();
    let found = discovery::roots(&inner, options)?;
    let bounds = distance::bounds(&inner, found.as_ref().map_or(1, |found| found.bound));
    let roots = found.map(|found| found.roots);

    // An overall parity bit makes every weight even.
    let value = bounds.lower + usize::from(code.is_extended()) * (bounds.lower % 2);
    let lightest = code.extend(bounds.lightest);
    let distance = Distance {
        value,
        exact: value == lightest.weight(),
    };
    let t = match options.burst {
        Some(_) => 0,
        None => capacity::binary(code, distance, &lightest, roots.as_ref(), options.t)?,
    };
    Ok((distance, t, roots, lightest))
}

#[cfg(test)]
mod tests;
