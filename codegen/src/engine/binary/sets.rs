//! Decoding by information sets: codewords are added to a word until only its errors are left.

use crate::algebra::{Echelon, Poly};
use crate::code::BinaryCode;
use crate::engine::algebra::first;
use crate::engine::bits::{add, list_ones};
use crate::engine::linear::Map;
use crate::engine::room::Room;
use crate::options::BitOrder;
use crate::plan::shared::by_stored_bit;

pub struct Sets {
    /// From a syndrome to a word that has it.
    cosets: Map,
    /// Each set's powers, and for each of those the codeword with no other power of the set.
    sets: Vec<(Vec<usize>, Vec<u64>)>,
    /// The limbs in a word.
    limbs: usize,
    t: usize,
    /// Any t errors leave at most this many in one of the sets.
    depth: usize,
}

impl Sets {
    pub fn new(
        code: &BinaryCode,
        columns: &[Poly],
        sets: &[Vec<usize>],
        [t, depth]: [usize; 2],
    ) -> Self {
        let (rows, limbs) = (code.rows(), code.n.div_ceil(64));
        let reduce = |set: &Vec<usize>| {
            let (reduced, mut words) =
                (Echelon::on_columns(&rows, set.iter().copied()), Vec::new());
            for (index, row) in reduced.rows.iter().enumerate() {
                words.extend(row.limbs());
                words.resize((index + 1) * limbs, 0);
            }
            (reduced.pivots, words)
        };
        // In standard form, the first column to reach a bit is that bit alone.
        let check = |bit| {
            columns
                .iter()
                .position(|column| column.bit_len() > bit)
                .map(Poly::monomial)
        };
        let checks: Vec<Poly> = (0..code.n - code.k).filter_map(check).collect();
        let cosets = Map::new(by_stored_bit(&checks, BitOrder::Msb), code.n);
        Self {
            cosets,
            sets: sets.iter().map(reduce).collect(),
            limbs,
            t,
            depth,
        }
    }

    pub fn locate(&self, degree: usize, room: &mut Room) -> Option<()> {
        let bytes = first(&mut room.bytes, Map::output_len(64 * self.limbs));
        self.cosets
            .apply(&room.syndrome[..degree.div_ceil(8)], bytes);
        let mut limbs = bytes
            .as_chunks()
            .0
            .iter()
            .map(|&bytes| u64::from_le_bytes(bytes));
        if self.limbs == 1 {
            return self.search(&mut [limbs.next()?], &mut room.powers);
        }
        room.limbs.clear();
        room.limbs.extend(limbs.take(self.limbs));
        self.search(&mut room.limbs, &mut room.powers)
    }

    #[inline(always)]
    fn search(&self, word: &mut [u64], found: &mut Vec<u16>) -> Option<()> {
        for count in 0..=self.depth {
            for (powers, codewords) in &self.sets {
                for (&power, codeword) in powers.iter().zip(codewords.chunks_exact(word.len())) {
                    let select =
                        (word[if word.len() == 1 { 0 } else { power / 64 }] >> (power % 64) & 1)
                            .wrapping_neg();
                    word.iter_mut()
                        .zip(codeword)
                        .for_each(|(limb, term)| *limb ^= term & select);
                }
                if self.lighten(word, codewords, count) {
                    return list_ones(word, 0, found);
                }
            }
        }
        None
    }

    /// Adds to `word` some `count` of the `codewords` that leave it no more than t ones, if there are any.
    fn lighten(&self, word: &mut [u64], codewords: &[u64], count: usize) -> bool {
        if count == 0 {
            return word
                .iter()
                .map(|limb| limb.count_ones() as usize)
                .sum::<usize>()
                <= self.t;
        }
        codewords
            .chunks(self.limbs)
            .enumerate()
            .any(|(index, codeword)| {
                add(word, codeword);
                self.lighten(word, &codewords[..index * self.limbs], count - 1) || {
                    add(word, codeword);
                    false
                }
            })
    }
}
