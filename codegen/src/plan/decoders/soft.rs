//! Soft decisions: a search around the hard decoder, and the known answers that test it.

use crate::algebra::Poly;
use crate::analysis::{Codec, FULL_ORDER, MARGIN_SHARE, SoftSearch};
use crate::code::{BinaryCode, Code, pack_bits};
use crate::options::Calls;
use crate::plan::planner::Planner;
use crate::plan::table::{Bits, Table, checksum, width_of};
use crate::plan::value::records;

/// The least size of a right value in the self-test. Its position adds up to 63.
const SURE: usize = 40;

records!(
    pub struct Soft {
        /// The method and its most work, in words.
        pub method: String,
        pub bound: String,
        /// How many of the least sure bits are put in order, and the bits in a type that holds n.
        pub sorted: usize,
        pub place_bits: usize,
        /// The bits of a Chase search, or 0 for ordered statistics.
        pub chase: usize,
        pub statistics: Option<Statistics>,
    }

    pub struct Statistics {
        pub order: usize,
        /// The loops of each search, one for each flip and at least one: the full search, and any deeper one.
        pub searches: Vec<usize>,
        /// That one needs a margin, which is the sizes of the pivots over this.
        pub share: usize,
        /// Bits in the type of a column of the check matrix.
        pub column_bits: usize,
        /// Those of them that are in use.
        pub rows: Bits,
        /// A syndrome is weighed by nibbles, in groups of `group`.
        pub nibbles: usize,
        pub group: usize,
        /// The syndrome of the mask.
        pub mask: Bits,
    }

    pub struct SoftAnswers {
        pub sure: usize,
        pub cases: Vec<SoftCase>,
    }

    /// The sample's first `count` errors, each of one `size`, and what decoding gives.
    pub struct SoftCase {
        pub count: usize,
        pub size: usize,
        pub fails: bool,
        pub errors: usize,
        pub cost: usize,
        pub message: Bits,
    }
);

impl Planner {
    pub(in crate::plan) fn soft(&mut self, codec: &Codec) -> Option<Soft> {
        let (Code::Binary(code), true) = (&codec.code, self.wants(Calls::DECODE_SOFT)) else {
            return None;
        };
        let search = codec.soft_search?;
        let (sorted, chase, statistics) = match search {
            SoftSearch::OrderedStatistics { order } => {
                (code.n, 0, Some(self.statistics(code, order)))
            }
            SoftSearch::Chase { bits } => (codec.distance.value.max(bits), bits, None),
        };
        Some(Soft {
            method: search.to_string(),
            bound: search.bound(code.k),
            sorted,
            place_bits: 8 * width_of(code.n.ilog2() as usize + 1),
            chase,
            statistics,
        })
    }

    fn statistics(&mut self, code: &BinaryCode, order: usize) -> Statistics {
        let r = code.n - code.k;
        let columns = code.columns();
        let columns = columns.iter().rev().map(|column| Bits::of(column).0);
        let meaning = "The syndrome of each bit of a frame.";
        let table = Table::of_values("soft_columns", meaning, width_of(r), columns);
        self.add(Calls::DECODE_SOFT, table);
        let group = r.div_ceil(4).min(4);
        Statistics {
            order,
            searches: [order.clamp(1, FULL_ORDER), order]
                .into_iter()
                .take(1 + usize::from(order > FULL_ORDER))
                .collect(),
            share: MARGIN_SHARE as usize,
            column_bits: 8 * width_of(r),
            rows: Bits::ones(r),
            nibbles: r.div_ceil(4).next_multiple_of(group),
            group,
            mask: Bits::of(&code.syndrome(&code.mask)),
        }
    }
}

impl SoftAnswers {
    /// For a `word` and its errors at `powers`, which are weak, erased or strong.
    pub fn new(codec: &Codec, word: &Poly, powers: &[u16]) -> Option<Self> {
        let (decoder, n, all) = (codec.soft()?, codec.code.n(), powers.len());
        let case = |(count, size): (usize, usize)| {
            let value = |position: usize| {
                let power = n - 1 - position;
                let wrong = powers[..count].contains(&(power as u16));
                let size = if wrong {
                    size
                } else {
                    SURE + position * 37 % 64
                } as i8;
                if word.bit(power) == wrong {
                    size
                } else {
                    -size
                }
            };
            let decoded = decoder.decode(&(0..n).map(value).collect::<Vec<_>>());
            let (message, errors, cost) = match &decoded {
                Some(found) => {
                    let bytes = pack_bits(&found.message, codec.code.k(), codec.code.bit_order());
                    (
                        checksum(&bytes, 1),
                        found.positions.len(),
                        found.cost as usize,
                    )
                }
                None => Default::default(),
            };
            SoftCase {
                count,
                size,
                fails: decoded.is_none(),
                errors,
                cost,
                message,
            }
        };
        let cases = [(codec.t.min(all), 1), (all, 0), (all, 9), (all, 90)];
        Some(Self {
            sure: SURE,
            cases: cases.into_iter().map(case).collect(),
        })
    }
}
