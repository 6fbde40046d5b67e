//! The table from the syndrome of a few errors to one of them: indexed, hashed or sorted.

use std::cmp::Reverse;

use crate::algebra::{Poly, sort_by_key};
use crate::options::Calls;
use crate::plan::planner::Planner;
use crate::plan::table::{Bits, Table, width_of};
use crate::plan::value::records;

/// The odd number nearest to 2^64 over the golden ratio.
const MULTIPLIER: u64 = 0x9e37_79b9_7f4a_7c15;

records!(
    pub struct Lookup {
        /// How many more errors than the table holds are searched for.
        pub depth: usize,
        /// Bits in the type of a stored syndrome.
        pub key_bits: usize,
        /// Whether the syndromes are listed. If not, a syndrome is the index.
        pub keyed: bool,
        /// How they are placed, unless they ascend.
        pub hash: Option<Hash>,
        pub entries: usize,
        /// The power that stands for a syndrome with no pattern.
        pub absent: usize,
    }

    /// A perfect hash: the top bits of a product pick a pilot, which leads its few keys to free places.
    pub struct Hash {
        pub multiplier: Bits,
        pub pilot_bits: usize,
    }
);

/// A pattern's syndrome and its highest power.
type Pattern = (u64, u16);

impl Planner {
    /// `columns` has the syndrome, of `r` bits, of each power. A power takes `cell` bytes.
    pub(super) fn lookup(
        &mut self,
        columns: &[Poly],
        [t, r, stored, cell]: [usize; 4],
        direct: bool,
    ) -> Lookup {
        let (n, width) = (columns.len(), width_of(r));
        let columns: Vec<u64> = columns
            .iter()
            .map(|column| Bits::of(column).0 as u64)
            .collect();
        let mut patterns = patterns(&columns, stored);
        let errors = match stored {
            1 => "one error".into(),
            _ => format!("up to {stored} errors"),
        };
        let mut hash = None;
        let (leaders, meaning) = if direct {
            let mut leaders = vec![n as u16; 1 << r];
            for (syndrome, power) in patterns {
                leaders[syndrome as usize] = power;
            }
            (
                leaders,
                format!("By syndrome, the highest power of {errors}, or {n}."),
            )
        } else {
            let mut order = "ascending";
            if self.fast() {
                let pilot_bits = (patterns.len() / 4 + 2).next_power_of_two().ilog2() as usize;
                let mut sizes =
                    (1..).map(|spare| patterns.len() + spare * (patterns.len() / 16 + 1));
                let placed =
                    sizes.find_map(|size| place(&patterns, pilot_bits, vec![(0, n as u16); size]));
                let pilots;
                (pilots, patterns) = placed.expect("the sizes have no end");
                let meaning =
                    "By the top bits of a hash, what leads its syndromes to their places.";
                self.add(Calls::ALL, Table::of_values("pilots", meaning, 2, pilots));
                let multiplier = Bits(MULTIPLIER.into());
                (hash, order) = (
                    Some(Hash {
                        multiplier,
                        pilot_bits,
                    }),
                    "by their hashes",
                );
            } else {
                patterns.sort_unstable();
            }
            let (keys, leaders): (Vec<u64>, _) = patterns.into_iter().unzip();
            let meaning = format!("The syndromes of {errors}, {order}.");
            self.add(Calls::ALL, Table::of_values("keys", meaning, width, keys));
            (
                leaders,
                "The highest power in error for each of those.".into(),
            )
        };
        let meaning_of_columns = "The syndrome of an error at each power.";
        let columns = Table::of_values("columns", meaning_of_columns, width, columns);
        self.add(Calls::ALL.when(t > 1), columns);
        let entries = leaders.len();
        self.add(
            Calls::ALL,
            Table::of_values("leaders", meaning, cell, leaders),
        );
        Lookup {
            depth: t.saturating_sub(stored),
            key_bits: 8 * width,
            keyed: !direct,
            hash,
            entries,
            absent: n,
        }
    }
}

/// Every pattern of 1 to `most` errors. Each grows from a lighter one.
pub fn patterns(columns: &[u64], most: usize) -> Vec<Pattern> {
    let mut patterns: Vec<Pattern> = columns.iter().copied().zip(0..=u16::MAX).collect();
    let mut lighter = 0..patterns.len();
    for _ in 1..most {
        for i in lighter.clone() {
            let (syndrome, highest) = patterns[i];
            let above = usize::from(highest) + 1..columns.len();
            patterns.extend(above.map(|power| (syndrome ^ columns[power], power as u16)));
        }
        lighter = lighter.end..patterns.len();
    }
    patterns
}

/// The pilots, and the empty `places` filled, unless some pilot cannot be found. The syndromes differ, and
/// none is zero.
fn place(
    patterns: &[Pattern],
    pilot_bits: usize,
    mut places: Vec<Pattern>,
) -> Option<(Vec<u16>, Vec<Pattern>)> {
    let mut buckets = vec![Vec::new(); 1 << pilot_bits];
    for &pattern in patterns {
        buckets[(pattern.0.wrapping_mul(MULTIPLIER) >> (64 - pilot_bits)) as usize].push(pattern);
    }
    let (mut pilots, size) = (vec![0; buckets.len()], places.len() as u64);
    let place_of = |syndrome: u64, pilot: u16| {
        let mixed = (syndrome.wrapping_mul(MULTIPLIER) ^ u64::from(pilot)).wrapping_mul(MULTIPLIER);
        (((mixed >> 32) * size) >> 32) as usize
    };
    // The fullest go first, while there is most room.
    let mut order = Vec::from_iter(0..buckets.len());
    sort_by_key(&mut order, |&index| Reverse(buckets[index].len()));
    for index in order {
        let bucket = &buckets[index];
        let fits = |&pilot: &u16| {
            let at = |i: usize| place_of(bucket[i].0, pilot);
            (0..bucket.len()).all(|i| places[at(i)].0 == 0 && (0..i).all(|j| at(j) != at(i)))
        };
        pilots[index] = (0..=u16::MAX).find(fits)?;
        for &pattern in bucket {
            places[place_of(pattern.0, pilots[index])] = pattern;
        }
    }
    Some((pilots, places))
}
