//! Finds the first sector's word where it has no errors, however it is laid out.
//!
//! A word has the roots α and α³, so it is a multiple of a polynomial G of 2m bits. It is a *lead*
//! of whole bytes, with the remainder L, and a *tail* from bit c to bit e, which ends in the parity.
//! With F(i) the sum of x^(−1−u) over the set bits u before i, that is L·x^(−c) + F(c) = F(e). So
//! each lead and each c takes one look-up, which tries every e.

use std::ops::Range;

use super::method::{Method, Minimal};
use super::ring::Ring;
use super::sample::{View, bit};
use super::zones::{Lead, RESERVED, Reach, Zone};
use super::{Clue, Cut, METADATA};

/// The bits of the filter that spares most look-ups their search.
const FILTER_BITS: usize = 1 << 18;
/// The pages that are asked about a word that fits one sum, and how many must agree.
const VOTERS: usize = 64;
const QUORUM: usize = 3;

pub struct Clean<'a> {
    views: &'a [View],
    zones: Vec<Zone>,
    spare: Range<usize>,
    /// The bytes from the start of a page that any lead reaches, short of the spare area.
    reach: usize,
    filter: Box<[u64; FILTER_BITS / 64]>,
    /// The remainder of each sum up to each byte, from its start or from that of the spare area.
    remainders: Vec<[u32; 4]>,
    /// F at each bit of a zone.
    sums: Vec<u32>,
    /// L·x^(−c) for each lead.
    values: Vec<u32>,
}

impl<'a> Clean<'a> {
    pub fn new(views: &'a [View], cuts: &[Cut], reach: Reach) -> Self {
        let zones = reach.zones(cuts, &views[0].varying);
        let leads = zones.iter().flat_map(|zone| &zone.leads);
        Self {
            views,
            reach: leads.map(|lead| lead.parts[0].end).max().unwrap_or(0),
            zones,
            spare: cuts[0].data..cuts[0].page,
            filter: Box::new([0; _]),
            remainders: vec![[0; 4]; cuts[0].page + 1],
            sums: Vec::new(),
            values: Vec::new(),
        }
    }

    /// The leads and tails of one zone that make a multiple of G in the `sum` at `index` of a round.
    fn matches(
        &mut self,
        ring: &Ring,
        zone: usize,
        index: usize,
        sum: &[u8],
    ) -> Vec<(usize, Range<usize>)> {
        let Zone {
            bytes,
            starts,
            leads,
            loose,
        } = &self.zones[zone];
        let filter = &mut *self.filter;
        let slot = |value: u32| (value as usize % FILTER_BITS / 64, 1 << (value % 64));
        self.sums.resize(8 * bytes.len() + 1, 0);
        let powers = ring.inverse_powers.as_chunks::<8>().0;
        let places = self.sums[1..].as_chunks_mut::<8>().0.iter_mut();
        let mut total = 0;
        for ((sums, powers), &byte) in places.zip(powers).zip(&sum[bytes.clone()]) {
            for i in 0..8 {
                total ^= powers[i] & u32::from(byte >> (7 - i) & 1).wrapping_neg();
                sums[i] = total;
                filter[slot(total).0] |= slot(total).1;
            }
        }

        let append = |value: u32, part: &Range<usize>| {
            let [before, after] = [part.start, part.end].map(|at| self.remainders[at][index]);
            ring.multiply(value ^ before, ring.byte_powers[part.len()]) ^ after
        };
        let values = &mut self.values;
        values.clear();
        values.extend(leads.iter().map(|lead| lead.parts.iter().fold(0, append)));
        let mut found = Vec::new();
        for (start, &before) in bytes.clone().zip(self.sums.iter().step_by(8)).take(*starts) {
            for (number, value) in values.iter_mut().enumerate() {
                let wanted = *value ^ before;
                *value = ring.unshift(*value);
                if filter[slot(wanted).0] & slot(wanted).1 == 0 || wanted == before {
                    continue;
                }
                let (lead, after) = (&leads[number], &self.sums[8 * (start - bytes.start)..]);
                let near = &after[..after.len().min(8 * (lead.cut.share() + METADATA))];
                if near.contains(&wanted) && lead.parts.iter().all(|part| part.end <= start) {
                    let len = near.iter().take_while(|&&total| total != wanted).count();
                    found.push((number, 8 * start..8 * start + len));
                }
            }
            values.truncate(*loose);
        }
        (self.sums.iter()).for_each(|&total| filter[slot(total).0] = 0);
        found
    }
}

impl Method for Clean<'_> {
    fn seek(&mut self, field: Minimal, round: usize, clues: &mut Vec<(usize, Clue)>) -> u64 {
        let spare = self.spare.clone();
        let ring = Ring::new(field, self.reach, 8 * (spare.len() + METADATA));
        let mut steps = 2 * self.reach + 12 * spare.len();
        for (number, view) in self.views.iter().enumerate() {
            let sums = &view.rounds[round];
            let protected =
                spare.start.max(self.reach)..spare.end.min(spare.start + RESERVED + METADATA);
            // Each step waits for the one before, so the sums take theirs side by side.
            for bytes in [0..self.reach, protected] {
                let mut values = self.remainders[bytes.start];
                for at in bytes {
                    values = std::array::from_fn(|i| ring.shift(values[i], sums[i][at]));
                    self.remainders[at + 1] = values;
                }
            }
            steps += 5 * self.reach;
            for (index, sum) in sums.iter().enumerate() {
                for zone in 0..self.zones.len() {
                    let matches = self.matches(&ring, zone, index, sum);
                    let zone = &self.zones[zone];
                    steps += 16 * zone.bytes.len()
                        + 2 * zone.starts * zone.loose
                        + 40 * zone.leads.len();
                    for (lead, tail) in matches {
                        let Lead { cut, parts } = &zone.leads[lead];
                        steps += 3 * VOTERS * cut.sector;
                        let Some(end) = vote(&ring, view, sum, parts, &tail) else {
                            continue;
                        };
                        let bits = parts.iter().map(|part| 8 * part.start..8 * part.end);
                        let word = bits.chain(Some(tail.start..end)).collect();
                        clues.push((
                            number,
                            Clue {
                                cut: *cut,
                                index: 0,
                                word,
                            },
                        ));
                    }
                }
            }
        }
        steps as u64
    }
}

/// Where the tail ends, if pages with different leads agree on the remainder. Any zeros that follow
/// it in `sum` may belong to it.
fn vote(
    ring: &Ring,
    view: &View,
    sum: &[u8],
    lead: &[Range<usize>],
    tail: &Range<usize>,
) -> Option<usize> {
    let voters = view.pages.iter().take(VOTERS);
    let of_lead = |page: &[u8]| {
        let bytes = lead.iter().flat_map(|part| &page[part.clone()]);
        bytes.fold(0, |value, &byte| ring.shift(value, byte))
    };
    let mut ballots: Vec<[u32; 2]> = voters.clone().map(|page| [of_lead(page); 2]).collect();
    let (mut most, mut end) = (QUORUM - 1, None);
    for at in tail.start..(8 * sum.len()).min(tail.end + 16) {
        if at >= tail.end && bit(sum, at) {
            break;
        }
        for (ballot, page) in ballots.iter_mut().zip(voters.clone()) {
            ballot[0] = ring.times_x(ballot[0]) ^ u32::from(bit(page, at));
        }
        if at + 1 >= tail.end {
            let mut sorted = ballots.clone();
            sorted.sort_unstable();
            sorted.dedup();
            let votes = sorted.chunk_by(|a, b| a[0] == b[0]).map(<[_]>::len).max();
            // Short of its end, a word still agrees in the pages whose further bits do.
            if votes > Some(most) {
                (most, end) = (votes?, Some(at + 1));
            }
        }
    }
    end
}
