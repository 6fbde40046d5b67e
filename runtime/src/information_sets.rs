//! Information-set decoding, for codes with few message bits and no algebraic decoder.

use super::subsets;
use super::symbol::{add, bit, for_each_one};

/// Information sets such that every correctable pattern has at most `DEPTH` errors in one of them.
pub trait InformationSets {
    /// The most errors to correct.
    const RADIUS: usize;
    /// The powers in one set.
    const SET_LEN: usize;
    /// How many errors to try inside a set.
    const DEPTH: usize;
    /// For each syndrome bit, a word with that syndrome; empty if that word is the bit itself.
    const COSETS: &'static [u64];
    /// The powers of each set.
    const SETS: &'static [u16];
    /// For each of those, the codeword that has no other power of its set.
    const CODEWORDS: &'static [u64];
}

/// Adds codewords to a word of `B` limbs with this syndrome until it is light.
pub fn locate<C: InformationSets, const L: usize, const W: usize, const B: usize>(
    syndrome: &[u64; L],
    len: usize,
    powers: &mut [u16; W],
) -> Option<usize> {
    let mut word = [0; B];
    if C::COSETS.is_empty() {
        word[..L].copy_from_slice(syndrome);
    } else {
        for_each_one(syndrome, |i| add(&mut word, &C::COSETS[i * B..]));
    }
    let light = |sum: &[u64; B]| {
        sum.iter()
            .map(|limb| limb.count_ones() as usize)
            .sum::<usize>()
            <= C::RADIUS
    };
    let pattern = (0..=C::DEPTH).find_map(|size| {
        let sets = C::SETS.chunks(C::SET_LEN);
        sets.zip(C::CODEWORDS.chunks(C::SET_LEN * B))
            .find_map(|(set, codewords)| {
                for (&power, codeword) in set.iter().zip(codewords.chunks(B)) {
                    if bit(&word, power.into()) {
                        add(&mut word, codeword);
                    }
                }
                subsets::search(codewords, word, &mut powers[..size], light)
            })
    })?;
    let mut count = 0;
    for_each_one(&pattern, |power| {
        powers[count] = power as u16;
        count += 1;
    });
    powers[..count]
        .iter()
        .all(|&power| usize::from(power) < len)
        .then_some(count)
}
