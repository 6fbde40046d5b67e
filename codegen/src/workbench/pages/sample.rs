//! The pages that are taken from a dump.

use crate::algebra::gcd;
use crate::engine::differ_within;
use crate::options::BitOrder;

/// The different pages that are wanted.
const ENOUGH: usize = 128;
/// The copies of one page whose majority is free of errors.
const COPIES: usize = 5;

/// Written pages that differ from each other.
pub struct Sample {
    /// The bytes of a page.
    pub len: usize,
    /// The pages that were kept.
    pub pages: Vec<Vec<u8>>,
    /// How many were offered.
    pub offered: usize,
    /// How many of those were erased.
    pub blank: usize,
    /// For each page kept, itself and a few that differ from it by no more than errors.
    copies: Vec<Vec<Vec<u8>>>,
}

/// The sample in one bit order, with the first bit of each byte highest.
pub(super) struct View {
    pub order: BitOrder,
    pub pages: Vec<Vec<u8>>,
    /// Sums of a page and another that may be a valid one. A search takes a round of them at a time.
    pub rounds: Vec<[Vec<u8>; 4]>,
    /// The bits that differ from page to page more often than errors would make them.
    pub varying: Vec<bool>,
}

/// The numbers of `count` pages, in an order whose every start is spread over the whole file.
pub fn visiting_order(count: u64) -> impl Iterator<Item = u64> {
    let golden = (count as f64 * 0.618_033_988_75) as u64;
    let step = (golden..).find(|&step| gcd(step, count) == 1).unwrap_or(1);
    std::iter::successors(Some(0), move |page| Some((page + step) % count.max(1)))
        .take(count as usize)
}

impl Sample {
    /// An empty sample of pages of `len` bytes.
    pub fn new(len: usize) -> Self {
        Self {
            len,
            pages: Vec::new(),
            offered: 0,
            blank: 0,
            copies: Vec::new(),
        }
    }

    /// Whether more pages would be of no use.
    pub fn is_full(&self) -> bool {
        self.pages.len() == ENOUGH
    }

    /// Keeps `page` unless it is blank or was seen before.
    pub fn offer(&mut self, page: &[u8]) {
        self.offered += 1;
        // One bit in 256 is more than flash gets wrong, and less than the parity.
        let errors = self.len / 32;
        if page
            .iter()
            .map(|byte| byte.count_zeros() as usize)
            .sum::<usize>()
            <= errors
        {
            self.blank += 1;
            return;
        }
        let mut all = self.copies.iter_mut();
        match all.find(|copies| differ_within(&copies[0], page, errors)) {
            Some(copies) if copies.len() < COPIES => copies.push(page.to_vec()),
            Some(_) => {}
            None => {
                self.pages.push(page.to_vec());
                self.copies.push(vec![page.to_vec()]);
            }
        }
    }

    /// The sample of pages that have the bytes at these `offsets`.
    pub(super) fn rearranged(&self, offsets: &[usize]) -> Self {
        let mut sample = Self::new(offsets.len());
        for page in self.copies.iter().flatten() {
            sample.offer(&offsets.iter().map(|&at| page[at]).collect::<Vec<_>>());
        }
        sample
    }

    /// Whether each byte has a bit that differs from page to page more often than errors would make it.
    pub(super) fn varying_bytes(&self) -> Vec<bool> {
        let bits = varying(&self.pages);
        bits.chunks(8).map(|byte| byte.contains(&true)).collect()
    }

    /// A page that occurs so often that its errors can be voted out, as pages of zeros do.
    fn steady_page(&self) -> Option<Vec<u8>> {
        let copies = self.copies.iter().max_by_key(|copies| copies.len())?;
        let vote = |bit: usize| {
            let set = copies
                .iter()
                .filter(|page| page[bit / 8] << (bit % 8) >> 7 == 1);
            u8::from(2 * set.count() > copies.len())
        };
        let byte = |at: usize| (8 * at..8 * at + 8).fold(0, |byte, bit| byte << 1 | vote(bit));
        (copies.len() >= 3).then(|| (0..self.len).map(byte).collect())
    }

    pub(super) fn views(&self) -> Vec<View> {
        let steady = self.steady_page();
        let view = |order: BitOrder| {
            let turn = |page: &Vec<u8>| page.iter().map(|&byte| order.turn(byte)).collect();
            View::new(
                order,
                self.pages.iter().map(turn).collect(),
                steady.as_ref().map(turn),
            )
        };
        [BitOrder::Msb, BitOrder::Lsb, BitOrder::LowNibble]
            .map(view)
            .into()
    }
}

impl View {
    fn new(order: BitOrder, pages: Vec<Vec<u8>>, steady: Option<Vec<u8>>) -> Self {
        let (count, len) = (pages.len(), pages[0].len());
        // Under most masks, the page of zeros or that of ones is valid, and it has no errors.
        let (zeros, ones) = (vec![0; len], vec![0xff; len]);
        let round = |round: usize| {
            let page = |i: usize| &pages[(7 * round + i) % count];
            let sum =
                |i: usize, other: &[u8]| page(i).iter().zip(other).map(|(a, b)| a ^ b).collect();
            // Each time through the pages, they get other partners.
            let partner = |i: usize| page(i + 1 + 7 * round / count % (count - 1));
            [
                sum(0, steady.as_ref().unwrap_or(partner(0))),
                sum(2, partner(2)),
                sum(4, partner(4)),
                sum(6, [&zeros, &ones][round % 2]),
            ]
        };
        Self {
            order,
            rounds: (0..count / 2).map(round).collect(),
            varying: varying(&pages),
            pages,
        }
    }
}

fn varying(pages: &[Vec<u8>]) -> Vec<bool> {
    let varies = |at: usize| {
        let set = pages.iter().filter(|page| bit(page, at)).count();
        set.min(pages.len() - set) > pages.len() / 16
    };
    (0..8 * pages[0].len()).map(varies).collect()
}

/// A bit of a page in a [`View`].
pub(super) fn bit(page: &[u8], at: usize) -> bool {
    page[at / 8] << (at % 8) >= 0x80
}
