//! The search that a soft decoder makes. It follows from the code and `soft_order` alone, so every plan gives one answer.

use std::fmt;

use crate::algebra::ball_volume;
use crate::code::BinaryCode;
use crate::options::limits::MAX_SOFT_ORDER;
use crate::options::{Key, OptionError};

/// Ordered statistics keep a check matrix on the stack, with each column in an integer.
const MOST_COLUMNS: usize = 256;
const MOST_CHECKS: usize = 64;
/// Each flip is a loop of its own.
const MOST_FLIPS: usize = 6;
const MOST_CANDIDATES: u64 = 1 << 24;

/// A candidate with more flips than this is tried only if they cost less than the best so far by a margin: the
/// sizes of the bits that follow from the others, over `MARGIN_SHARE`. The word that was sent nearly always does.
pub const FULL_ORDER: usize = 3;
pub const MARGIN_SHARE: u32 = 12;

/// Where a soft decoder looks for a codeword that costs less than the hard decoder's.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SoftSearch {
    /// Encodes again from the k surest independent bits, with up to `order` of them flipped.
    OrderedStatistics {
        /// The most bits flipped.
        order: usize,
    },
    /// Runs the hard decoder with each choice of the least sure bits flipped.
    Chase {
        /// How many bits there are to choose from.
        bits: usize,
    },
}

impl SoftSearch {
    /// The search for `code`, to the `depth` that `soft_order` gives.
    pub(super) fn new(code: &BinaryCode, depth: Option<usize>) -> Result<Self, OptionError> {
        let (k, r) = (code.k, code.n - code.k);
        let refuse =
            |message: String, help: String| Err(OptionError::new(Key::SoftOrder, message, help));
        if code.n > MOST_COLUMNS || r > MOST_CHECKS {
            return match depth.unwrap_or(6) {
                0 => refuse(
                    "so long a code has Chase's search, which needs a bit to flip".into(),
                    format!("give 1 to {MAX_SOFT_ORDER}; the default is 6"),
                ),
                bits => Ok(Self::Chase { bits }),
            };
        }
        // A third flip pays only in a strong code, and costs k / 3 times as much.
        let order = depth.unwrap_or(if r > 16 && k <= 40 { 3 } else { 2 });
        let fits = |&order: &usize| ball_volume(k, order.min(k)) <= MOST_CANDIDATES;
        match (0..=MOST_FLIPS).rfind(fits).filter(|&most| order > most) {
            Some(most) => refuse(
                format!("ordered statistics of order {order} are too deep for this code"),
                format!(
                    "give at most {most}: a search has up to {MOST_FLIPS} flips and {MOST_CANDIDATES} candidates"
                ),
            ),
            None => Ok(Self::OrderedStatistics { order }),
        }
    }

    /// The most work on a word of a code with `k` message bits, in words.
    pub(crate) fn bound(self, k: usize) -> String {
        match self {
            Self::OrderedStatistics { order } => format!(
                "a sort, 3 hard decodings, an elimination and {} candidates",
                ball_volume(k, order.min(k))
            ),
            Self::Chase { bits } => format!("a sort and {} hard decodings", (1 << bits) + 1),
        }
    }
}

impl fmt::Display for SoftSearch {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::OrderedStatistics { order } => write!(f, "ordered statistics of order {order}"),
            Self::Chase { bits } => write!(f, "a Chase search of {bits} bits"),
        }
    }
}
