//! Finds the code and the layout of a raw flash dump.
//!
//! The sum of two pages is free of any mask. `clean` and `worn` look in such sums for one word that
//! has the roots of a BCH code, in every field. From that clue `sectors` finds t and the other
//! words, `mask` finds the mask, and `trial` lets options through only if they repair the pages.
//! `form` has other ways to see the pages, and `lines` finds Hamming codes.

mod arrangement;
mod clean;
mod form;
mod lines;
mod mask;
mod method;
mod ring;
mod sample;
mod search;
mod sectors;
mod trial;
mod word;
mod worn;
mod zeros;
mod zones;

use std::ops::{Range, RangeInclusive};

pub use method::BUDGET;
pub use sample::{Sample, visiting_order};
pub use trial::Trial;

use crate::options::{Preset, RawOptions};
use form::Form;

/// The degrees of the fields that are searched.
pub const DEGREES: RangeInclusive<usize> = 11..=16;
/// The most bytes before the first sector.
pub const METADATA: usize = 32;
/// The bytes of parity for two errors.
const LEAST_PARITY: usize = 3;
/// The fewest different pages in which a code can be sought.
pub const FEWEST_PAGES: usize = 4;
/// Options that repair the sampled pages.
pub struct Found {
    /// The code and its packet.
    pub options: RawOptions,
    /// Whether they hold only once the bytes of each pair have changed places.
    pub is_swapped: bool,
    /// The preset that they are.
    pub preset: Option<&'static Preset>,
    /// What they made of the pages.
    pub trial: Trial,
}

/// How far a search came that gave no options.
#[derive(Default)]
pub struct Missed {
    /// The presets with pages of this length.
    pub presets: Vec<&'static str>,
    /// The bytes of the sectors for which the page has room.
    pub sectors: Vec<usize>,
    /// The field and t of a code that one sector has, though no layout fits the page.
    pub code: Option<(u32, usize)>,
    /// Whether the spare area is the same in every page.
    pub has_no_parity: bool,
}

/// One way to cut a page: its data is a power of two, and the rest is spare. In bytes.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Cut {
    page: usize,
    data: usize,
    sector: usize,
}

impl Cut {
    /// Those that leave each sector the parity for two errors, or the smallest for twice as many.
    fn all(page: usize, data: usize) -> Vec<Self> {
        let cuts = [512, 1024, 256, 2048, 4096, 128].map(|sector| Self { page, data, sector });
        let least = |cut: &Self| LEAST_PARITY * if cut.sector < 256 { 2 } else { 1 };
        let fits = |cut: &Self| cut.sector <= data && data < page && cut.share() >= least(cut);
        cuts.into_iter().filter(fits).collect()
    }

    fn count(self) -> usize {
        self.data / self.sector
    }

    /// The spare bytes for each sector.
    fn share(self) -> usize {
        (self.page - self.data) / self.count()
    }

    /// Whether GF(2^`m`) holds a sector and is not far too large for it. Small sectors may have the field of 512 bytes.
    fn suits(self, m: usize) -> bool {
        let least = (8 * self.sector).ilog2() as usize + 1;
        (least..=(least + 1).max(13)).contains(&m)
    }
}

/// The bits of a page that make one codeword, from its highest power.
type Word = Vec<Range<usize>>;

/// Bits that seem to be the word of one sector. Its end is sure, and its start may be off.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Clue {
    cut: Cut,
    /// The number of the sector.
    index: usize,
    word: Word,
}

/// Tries the presets, and then searches. `progress` is told of the steps taken, [`BUDGET`] at most.
pub fn identify(sample: &Sample, progress: impl Fn(u64) + Sync) -> Result<Found, Missed> {
    let swapped: Vec<usize> = (0..sample.len).map(|at| at ^ 1).collect();
    let swapped = sample
        .len
        .is_multiple_of(2)
        .then(|| sample.rearranged(&swapped));
    let presets = Preset::all().iter().filter(|preset| preset.is_packet());
    let presets: Vec<_> = presets
        .filter_map(|preset| Some((preset, trial::with_pages_of(preset, sample.len)?)))
        .collect();
    let by_preset = |sample: &Sample, is_swapped: bool| {
        presets.iter().find_map(|(preset, options)| {
            let trial = Trial::of(options, sample).filter(Trial::is_nearly_whole)?;
            let mut options = options.clone();
            // Another driver may fill the same gaps with other bytes.
            let items = options
                .packet
                .layout
                .iter_mut()
                .flat_map(|layout| &mut layout.0);
            for piece in items.flat_map(|item| &mut item.pieces) {
                piece
                    .value
                    .take_if(|_| 2 * trial.wrong_markers > sample.pages.len());
            }
            Some(Found {
                options: options.to_raw(),
                preset: Some(preset),
                is_swapped,
                trial,
            })
        })
    };
    if let Some(found) = by_preset(sample, false).or_else(|| by_preset(swapped.as_ref()?, true)) {
        return Ok(found);
    }
    let mut data = 1 << sample.len.ilog2();
    let mut missed = Missed {
        presets: presets.iter().map(|(preset, _)| preset.name).collect(),
        sectors: Cut::all(sample.len, data)
            .iter()
            .map(|cut| cut.sector)
            .collect(),
        ..Missed::default()
    };
    missed.sectors.sort_unstable();
    if sample.pages.len() < FEWEST_PAGES || missed.sectors.is_empty() {
        return Err(missed);
    }

    let used = sample
        .varying_bytes()
        .iter()
        .rposition(|&varies| varies)
        .map_or(0, |last| last + 1);
    missed.has_no_parity = used <= data;
    let mut budget = BUDGET;
    if missed.has_no_parity {
        // A boot page may have a few small sectors at its start, and nothing after them.
        if used + METADATA > data || used <= 256 {
            return Err(missed);
        }
        (data, budget) = (1 << (used - 1).ilog2(), BUDGET / 6);
    } else if let Some(found) = lines::find(sample, data) {
        return Ok(found);
    }
    let mut forms = Form::all(sample, data, false);
    forms.extend(
        swapped
            .iter()
            .flat_map(|swapped| Form::all(swapped, data, true)),
    );
    search::run(&forms, budget, progress).map_err(|code| Missed { code, ..missed })
}
