//! Where the words of all the sectors may lie, given that of one, and the layout that says so.

use std::ops::Range;

use super::zones::RESERVED;
use super::{Clue, Word};
use crate::options::{Item, Layout, Piece, Size, Source, Turns};

/// One part of the first sector's word, and how much further on it is in each next one. In bits.
#[derive(Clone)]
struct Run {
    bits: Range<usize>,
    stride: usize,
}

/// The words of a page. The last run ends in the parity.
#[derive(Clone)]
pub struct Arrangement {
    runs: Vec<Run>,
    /// The number of sectors.
    pub count: usize,
    /// The bits of metadata with which the first word alone starts.
    pub head: usize,
    parity: usize,
    page: usize,
}

impl Arrangement {
    /// Those with no head that have the word of `clue`, but for its start, with less data first.
    pub fn all(clue: &Clue, parity: usize) -> Vec<Self> {
        let (cut, count) = (clue.cut, clue.cut.count());
        let (sector, share) = (8 * cut.sector, 8 * cut.share());
        let mut words = vec![merged(&clue.word)];
        // Spare bytes that never change are as good as any others, so they may lie elsewhere.
        if let [data, .., tail] = &words[0].clone()[..] {
            let rest: usize = words[0][1..].iter().map(Range::len).sum();
            let (extra, tail) = (rest.saturating_sub(parity), tail.end - parity..tail.end);
            let starts = (cut.data..=cut.data + RESERVED).map(|byte| 8 * byte);
            let starts = starts
                .filter(|&start| extra > 0 && start >= data.end && start + extra < tail.start);
            words
                .extend(starts.map(|start| vec![data.clone(), start..start + extra, tail.clone()]));
        }

        let mut all = Vec::new();
        for word in &words {
            let rest: usize = word[1..].iter().map(Range::len).sum();
            let is_gathered = word.len() > 1 && word[1].start >= 8 * cut.data;
            // The data is whole bytes, or the word is.
            let lens = (sector..=sector + share)
                .filter(|len| len % 8 == 0 || rest == 0 && (len + parity).is_multiple_of(8));
            for first in lens.map(|data| data + if rest == 0 { parity } else { 0 }) {
                let Some(start) = word[0].end.checked_sub(first) else {
                    break;
                };
                let mut word = word.clone();
                word[0].start = start;
                let span = word[word.len() - 1].end - start;
                // Parts follow each other bit by bit, or start on bytes.
                let strides = |least: usize, most: usize| {
                    let spaced = ((least + 1).next_multiple_of(8)..=most).step_by(8);
                    let spaced = spaced.filter(|_| count > 1);
                    Some(least).into_iter().chain(spaced).collect::<Vec<_>>()
                };
                let mut choices: Vec<Vec<usize>> = vec![vec![first]];
                if is_gathered && count > 1 {
                    for part in &word[1..] {
                        let further = |choice: &Vec<usize>| {
                            let options = strides(part.len(), 2 * share).into_iter();
                            options
                                .map(|stride| [&choice[..], &[stride]].concat())
                                .collect::<Vec<_>>()
                        };
                        choices = choices.iter().flat_map(further).collect();
                    }
                } else {
                    let same = |stride| vec![stride; word.len()];
                    choices = strides(span, sector + 2 * share)
                        .into_iter()
                        .map(same)
                        .collect();
                }
                all.extend(choices.iter().filter_map(|strides| {
                    let run = |(i, (part, &stride)): (usize, (&Range<usize>, &usize))| {
                        // Spare bytes that lie apart are always those of the first sector.
                        let index = if i == 0 || i + 1 == word.len() {
                            clue.index
                        } else {
                            0
                        };
                        let start = part.start.checked_sub(index * stride)?;
                        Some(Run {
                            bits: start..start + part.len(),
                            stride,
                        })
                    };
                    let runs = word
                        .iter()
                        .zip(strides)
                        .enumerate()
                        .map(run)
                        .collect::<Option<_>>()?;
                    let this = Self {
                        runs,
                        count,
                        head: 0,
                        parity,
                        page: 8 * cut.page,
                    };
                    this.layout().map(|_| this)
                }));
            }
        }
        all.sort_by_key(|it| (!it.data().is_multiple_of(8), it.data(), it.runs.len()));
        all
    }

    /// The same with each head that it can have, the shortest first.
    pub fn with_heads(&self) -> impl Iterator<Item = Self> {
        let heads = (0..=self.runs[0].bits.start).step_by(8);
        let all = heads.map(|head| Self {
            head,
            ..self.clone()
        });
        all.take_while(|it| it.layout().is_some())
    }

    /// The bits of data in a word without the head.
    pub fn data(&self) -> usize {
        self.runs.iter().map(|run| run.bits.len()).sum::<usize>() - self.parity
    }

    pub fn word(&self, sector: usize) -> Word {
        let shifted =
            |run: &Run| run.bits.start + sector * run.stride..run.bits.end + sector * run.stride;
        let mut word: Word = self.runs.iter().map(shifted).collect();
        word[0].start -= if sector == 0 { self.head } else { 0 };
        word
    }

    /// `None` if words overlap or leave the page, or a layout cannot say where they lie.
    pub fn layout(&self) -> Option<Layout> {
        let last = self.runs.last()?;
        let extra = last.bits.len().checked_sub(self.parity)?;
        // Only the last piece of data can take more from one block than from the others.
        let pieces_of_data = self.runs.len() - usize::from(extra == 0);
        let sizes = [self.data(), self.data() + self.parity];
        let is_whole = sizes.iter().any(|bits| bits.is_multiple_of(8))
            && self.runs[0].bits.start.is_multiple_of(8);
        if !is_whole || (self.head > 0 && pieces_of_data > 1) {
            return None;
        }

        let (mut items, mut at, mut seen) = (Vec::new(), 0, 0);
        let once = |bits| {
            skip(bits).map(|piece| Item {
                turns: Turns::Once,
                pieces: vec![piece],
            })
        };
        let alternate = |a: &Run, b: &Run| b.bits.start < a.bits.start + a.stride;
        for group in self.runs.chunk_by(alternate) {
            let Run { bits, stride } = &group[0];
            let (mut pieces, mut end) = (Vec::new(), bits.start);
            for run in group {
                (run.stride == *stride).then_some(())?;
                pieces.extend(skip(run.bits.start.checked_sub(end)?));
                (end, seen) = (run.bits.end, seen + 1);
                let size = (seen < pieces_of_data).then_some(Size::Bits(run.bits.len()));
                let source = match (seen == self.runs.len(), extra) {
                    (false, _) => Source::Data,
                    (true, 0) => Source::Parity,
                    (true, _) => Source::Word,
                };
                pieces.push(Piece::new(source, size));
            }
            // The gap between sectors follows each, as far as the last has room for it.
            let gap = stride.checked_sub(end - bits.start)?;
            let end = end + (self.count - 1) * stride;
            let next = self.runs.get(seen).map_or(self.page, |run| run.bits.start);
            let after = gap.min(next.checked_sub(end)?);
            let start = bits.start - if at == 0 { self.head } else { 0 };
            items.extend(once(start.checked_sub(at + gap - after)?));
            let pieces = skip(gap - after)
                .into_iter()
                .chain(pieces)
                .chain(skip(after));
            items.push(Item {
                turns: Turns::Each,
                pieces: pieces.collect(),
            });
            at = end + after;
        }
        items.extend(once(self.page - at));
        Some(Layout(items))
    }
}

fn skip(bits: usize) -> Option<Piece> {
    (bits > 0).then_some(Piece::new(Source::Skip, Some(Size::Bits(bits))))
}

/// The same bits in the fewest parts.
fn merged(word: &Word) -> Word {
    let runs = word.chunk_by(|a, b| a.end == b.start);
    runs.map(|run| run[0].start..run[run.len() - 1].end)
        .collect()
}
