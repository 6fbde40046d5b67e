//! The forms in which the pages are searched: as they are, with their pairs of bytes swapped back, and without a
//! marker that stands inside each sector's data.

use super::sample::View;
use super::{Cut, Found, Sample, Trial};
use crate::options::{Options, Piece, Size, Source};

/// The most bytes of a marker: one word of a 16-bit chip.
const WIDEST_MARKER: usize = 2;

/// Some bytes that never change, at the same place in each sector's data.
#[derive(Clone, Copy)]
struct Marker {
    offset: usize,
    width: usize,
    stride: usize,
    count: usize,
}

pub struct Form<'a> {
    /// The pages that the options must repair.
    whole: &'a Sample,
    marker: Option<Marker>,
    pub is_swapped: bool,
    pub views: Vec<View>,
    pub cuts: Vec<Cut>,
}

impl<'a> Form<'a> {
    /// Those of a sample whose sectors hold `data` bytes in all.
    pub fn all(whole: &'a Sample, data: usize, is_swapped: bool) -> Vec<Self> {
        let form = |marker: Option<Marker>| {
            let kept = (0..whole.len).filter(|&at| marker.is_none_or(|marker| !marker.covers(at)));
            let sample = whole.rearranged(&kept.collect::<Vec<_>>());
            let cuts = Cut::all(sample.len, data);
            (!cuts.is_empty()).then(|| Self {
                whole,
                marker,
                is_swapped,
                views: sample.views(),
                cuts,
            })
        };
        let marker = Marker::find(&whole.varying_bytes(), data);
        marker
            .map(Some)
            .into_iter()
            .chain([None])
            .filter_map(form)
            .collect()
    }

    pub fn has_marker(&self) -> bool {
        self.marker.is_some()
    }

    /// What `options` for this form come to, if they repair the whole pages.
    pub fn found(&self, mut options: Options) -> Option<Found> {
        if let Some(marker) = self.marker {
            marker.restore(&mut options)?;
        }
        let trial = Trial::of(&options, self.whole)?;
        super::zeros::state(&mut options, &trial.codec, self.whole);
        Some(Found {
            options: options.to_raw(),
            preset: None,
            is_swapped: self.is_swapped,
            trial,
        })
    }
}

impl Marker {
    fn find(varying: &[bool], data: usize) -> Option<Self> {
        let stands_at = |at: usize, width: usize| {
            let around = varying.get(at - 1..=at + width);
            around.is_some_and(|bytes| {
                (0..)
                    .zip(bytes)
                    .all(|(i, &varies)| varies == (i == 0 || i > width))
            })
        };
        let counts = [512, 1024, 256].map(|sector| data / sector);
        counts
            .into_iter()
            .filter(|&count| count > 1)
            .find_map(|count| {
                let sector = data / count;
                let places = (1..sector)
                    .flat_map(|offset| (1..=WIDEST_MARKER).map(move |width| (offset, width)));
                let all = places
                    .filter(|&(offset, width)| stands_at(offset, width))
                    .flat_map(|(offset, width)| {
                        (sector + width + 1..=varying.len() / count).map(move |stride| Self {
                            offset,
                            width,
                            stride,
                            count,
                        })
                    });
                all.into_iter().find(|it| {
                    (1..count).all(|index| stands_at(it.offset + index * it.stride, it.width))
                })
            })
    }

    fn covers(self, at: usize) -> bool {
        at.checked_sub(self.offset)
            .is_some_and(|past| past / self.stride < self.count && past % self.stride < self.width)
    }

    /// Puts it into the layout of words that lie in one piece.
    fn restore(self, options: &mut Options) -> Option<()> {
        let mut before = 8 * self.offset;
        for item in &mut options.packet.layout.as_mut()?.0 {
            for index in 0..item.pieces.len() {
                match (item.pieces[index].source, item.pieces[index].size) {
                    (Source::Skip, Some(Size::Bits(bits))) => before = before.checked_sub(bits)?,
                    (Source::Word, None) => {
                        let parts = [(Source::Data, before), (Source::Skip, 8 * self.width)];
                        item.pieces.splice(
                            index..index,
                            parts.map(|(source, bits)| Piece::new(source, Some(Size::Bits(bits)))),
                        );
                        return Some(());
                    }
                    _ => return None,
                }
            }
        }
        None
    }
}
