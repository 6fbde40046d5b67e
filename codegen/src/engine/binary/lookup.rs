//! A table of the patterns of a few errors, and a search for the others.

use std::collections::HashMap;
use std::hash::{BuildHasherDefault, Hasher};

use crate::plan::shared::patterns;

/// The longest syndrome that is an index.
const DIRECT_BITS: usize = 16;

pub struct Lookup {
    columns: Vec<u64>,
    /// By its syndrome, the highest power of each pattern.
    leaders: Leaders,
    /// How many more errors than the table holds are searched for.
    depth: usize,
}

enum Leaders {
    Direct(Vec<Option<u16>>),
    Hashed(HashMap<u64, u16, BuildHasherDefault<Mixer>>),
}

/// Hashes one integer with one product. The keys follow from the code, so nobody can choose them to collide.
#[derive(Default)]
struct Mixer(u64);

impl Hasher for Mixer {
    fn write(&mut self, bytes: &[u8]) {
        bytes.iter().for_each(|&byte| self.write_u64(byte.into()));
    }

    fn write_u64(&mut self, key: u64) {
        let product = u128::from(self.0 ^ key) * 0x9e37_79b9_7f4a_7c15;
        self.0 = product as u64 ^ (product >> 64) as u64;
    }

    fn finish(&self) -> u64 {
        self.0
    }
}

impl Lookup {
    /// For `t` errors, of which the table holds `stored`. A column has no more than `bits` bits.
    pub fn new(columns: Vec<u64>, bits: usize, t: usize, stored: usize) -> Self {
        let patterns = patterns(&columns, stored).into_iter();
        let leaders = if bits <= DIRECT_BITS {
            let mut leaders = vec![None; 1 << bits];
            patterns.for_each(|(syndrome, power)| leaders[syndrome as usize] = Some(power));
            Leaders::Direct(leaders)
        } else {
            Leaders::Hashed(patterns.collect())
        };
        Self {
            columns,
            leaders,
            depth: t.saturating_sub(stored),
        }
    }

    #[inline(always)]
    fn leader(&self, syndrome: u64) -> Option<u16> {
        match &self.leaders {
            Leaders::Direct(leaders) => leaders[syndrome as usize],
            Leaders::Hashed(leaders) => leaders.get(&syndrome).copied(),
        }
    }

    /// The fewest errors are tried first, so that none is both tried and looked up.
    #[inline(always)]
    pub fn locate(&self, syndrome: u64, powers: &mut Vec<u16>) -> Option<()> {
        let mut search = || {
            (1..=self.depth).find_map(|count| self.search(syndrome, &self.columns, count, powers))
        };
        let mut rest = if self.leader(syndrome).is_some() {
            syndrome
        } else {
            search()?
        };
        while rest != 0 {
            let power = self.leader(rest)?;
            powers.push(power);
            rest ^= self.columns[usize::from(power)];
        }
        Some(())
    }

    /// Lists `count` of the `columns` that leave a syndrome of the table, and gives that.
    fn search(
        &self,
        syndrome: u64,
        columns: &[u64],
        count: usize,
        powers: &mut Vec<u16>,
    ) -> Option<u64> {
        columns.iter().enumerate().find_map(|(power, column)| {
            let rest = match count {
                1 => self.leader(syndrome ^ column).map(|_| syndrome ^ column),
                _ => self.search(syndrome ^ column, &columns[..power], count - 1, powers),
            };
            rest.inspect(|_| powers.push(power as u16))
        })
    }
}
