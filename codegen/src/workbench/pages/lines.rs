//! Finds Hamming parities of rows and columns, in any order.
//!
//! Each such check bit is the parity of half a sector: the bits whose number has a 0 in one place, or a 1. From page
//! to page, that parity follows the spare bit that stores it, but for the sectors with errors.

use super::sample::bit;
use super::{Found, Sample, Trial, zeros};
use crate::algebra::Poly;
use crate::engine::Engine;
use crate::options::{Key, RawOptions, Size, Value};
use crate::workbench::identify::choices;

/// The bytes of the sectors that are tried.
pub const SECTORS: [usize; 3] = [256, 512, 128];
/// The sectors of a page that vote, and the most bits from the parities of one to those of the next in the spare area.
const VOTERS: usize = 8;
const LONGEST_STEP: usize = 256;
/// A stored bit must follow a parity 2^24 times better than chance.
const ENOUGH_EVIDENCE: f64 = 24.0;

/// One value in every page, a bit for each.
type Series = u128;

/// One way in which the sectors lie, in bytes.
#[derive(Clone, Copy)]
struct Grid {
    sector: usize,
    count: usize,
    stride: usize,
}

/// A check bit of the first sector.
#[derive(Clone, Copy)]
struct Check {
    place: usize,
    /// Twice the place in a bit's number, plus the value there. The last line is the whole sector.
    line: usize,
    is_inverted: bool,
    evidence: f64,
}

/// The options of a page with `data` bytes in its sectors.
pub fn find(sample: &Sample, data: usize) -> Option<Found> {
    let grids = SECTORS
        .into_iter()
        .filter(|&sector| sector <= data)
        .flat_map(|sector| {
            let count = data / sector;
            [sector, sample.len / count].map(|stride| Grid {
                sector,
                count,
                stride,
            })
        });
    let stored = series(sample);
    let (grid, (_, rough)) = grids
        .into_iter()
        .find_map(|grid| Some((grid, grid.tried(sample, &stored, sample)?)))?;
    // Errors may have hidden a check, which shows once they are gone.
    let (mut engine, mut repaired) = (Engine::new(&rough.codec), Sample::new(sample.len));
    for mut page in sample.pages.iter().cloned() {
        engine.repair_each(&mut page, &[], |_, _| ()).ok()?;
        repaired.offer(&page);
    }
    let (raw, trial) = grid.tried(&repaired, &series(&repaired), sample)?;
    let mut options = raw.resolve().ok()?;
    zeros::state(&mut options, &trial.codec, sample);
    let mut raw = raw.without(Key::Layout);
    raw.insert(Key::Layout, Value::Text(options.packet.layout?.to_string()))
        .ok()?;
    Some(Found {
        options: raw,
        preset: None,
        is_swapped: false,
        trial,
    })
}

/// That of each bit of a page.
fn series(sample: &Sample) -> Vec<Series> {
    let of_bit = |at: usize| {
        sample
            .pages
            .iter()
            .fold(0, |series, page| series << 1 | Series::from(bit(page, at)))
    };
    (0..8 * sample.len).map(of_bit).collect()
}

impl Grid {
    /// The options that `sample` and its `stored` bits show, if they repair the `worn` pages.
    fn tried(
        self,
        sample: &Sample,
        stored: &[Series],
        worn: &Sample,
    ) -> Option<(RawOptions, Trial)> {
        let (step, checks) = self.checks(sample, stored)?;
        let raw = self.options(sample.len, step, &checks)?;
        let trial = Trial::of(&raw.resolve().ok()?, worn).filter(Trial::is_nearly_whole)?;
        Some((raw, trial))
    }

    /// The places in the number of a bit.
    fn places(self) -> usize {
        (8 * self.sector).ilog2() as usize
    }

    /// The parity of each line of one sector.
    fn parities(self, sample: &Sample, index: usize) -> Vec<Series> {
        let mut lines = vec![0; 2 * self.places() + 1];
        for page in &sample.pages {
            let (mut columns, mut numbers) = (0, 0);
            for (row, byte) in page[index * self.stride..][..self.sector]
                .iter()
                .rev()
                .enumerate()
            {
                columns ^= byte;
                numbers ^= 8 * row * (byte.count_ones() % 2) as usize;
            }
            (0..8).for_each(|column| numbers ^= column * usize::from(columns >> column & 1));
            let is_odd = columns.count_ones() % 2 == 1;
            for (line, series) in lines.iter_mut().enumerate() {
                *series = *series << 1
                    | Series::from((numbers >> (line / 2) & 1 == 1) != (is_odd && line % 2 == 0));
            }
        }
        lines
    }

    /// The bits from one sector's checks to the next one's, and those checks in their order.
    fn checks(self, sample: &Sample, stored: &[Series]) -> Option<(usize, Vec<Check>)> {
        let (pages, voters) = (sample.pages.len(), self.count.min(VOTERS));
        let parities: Vec<Vec<Series>> = (0..voters)
            .map(|index| self.parities(sample, index))
            .collect();
        let (spare, steps) = match self.stride > self.sector {
            true => (
                8 * self.sector..8 * self.stride,
                8 * self.stride..=8 * self.stride,
            ),
            false => (
                8 * self.count * self.sector..stored.len(),
                self.places()..=LONGEST_STEP,
            ),
        };
        let weights: Vec<f64> = (0..=pages * voters / 2)
            .map(|misses| choices(pages * voters, misses))
            .collect();
        let fewer = |ones: usize, all: usize| ones.min(all - ones);
        let likely = |line: usize| -> Vec<usize> {
            let is_near = |&place: &usize| {
                5 * fewer(
                    (stored[place] ^ parities[0][line]).count_ones() as usize,
                    pages,
                ) <= 2 * pages
            };
            spare.clone().filter(is_near).collect()
        };
        let likely: Vec<Vec<usize>> = (0..parities[0].len()).map(likely).collect();
        let check = |line: usize, place: usize, step: usize| {
            let (mut misses, mut ones) = (0, 0);
            stored.get(place + (self.count - 1) * step)?;
            for (index, parities) in parities.iter().enumerate() {
                misses += (stored[place + index * step] ^ parities[line]).count_ones() as usize;
                ones += parities[line].count_ones() as usize;
            }
            // A constant would do as well for a parity that seldom changes.
            let evidence =
                weights[fewer(ones, pages * voters)] - weights[fewer(misses, pages * voters)];
            (evidence >= ENOUGH_EVIDENCE).then_some(Check {
                place,
                line,
                is_inverted: 2 * misses > pages * voters,
                evidence,
            })
        };
        let with_step = |step: usize| {
            let best = |(line, places): (usize, &Vec<usize>)| {
                let all = places.iter().filter_map(|&place| check(line, place, step));
                all.max_by(|a, b| a.evidence.total_cmp(&b.evidence))
            };
            (
                step,
                likely
                    .iter()
                    .enumerate()
                    .filter_map(best)
                    .collect::<Vec<_>>(),
            )
        };
        let total = |(_, checks): &(usize, Vec<Check>)| {
            checks.iter().map(|check| check.evidence).sum::<f64>()
        };
        let (step, mut checks) = steps
            .map(with_step)
            .max_by(|a, b| total(a).total_cmp(&total(b)))?;
        checks.sort_by(|a, b| {
            a.place
                .cmp(&b.place)
                .then(b.evidence.total_cmp(&a.evidence))
        });
        checks.dedup_by_key(|check| check.place);
        (checks.len() > self.places()).then_some((step, checks))
    }

    /// As text, since the masks are short only as products.
    fn options(self, page: usize, step: usize, checks: &[Check]) -> Option<RawOptions> {
        let k = 8 * self.sector;
        let mask = |check: &Check| match (1 << (check.line / 2) & (k - 1), check.line % 2) {
            (half, 0) => Value::Text(format!("(x+1)^{}", k - 1 - half)),
            (half, _) => Value::Text(format!("x^{half}(x+1)^{}", k - 1 - half)),
        };
        let inverted = checks
            .iter()
            .rev()
            .enumerate()
            .filter(|(_, check)| check.is_inverted);
        let xor = Poly::from_exponents(inverted.map(|(power, _)| power));
        let mut raw = RawOptions::new();
        for (key, value) in [
            (
                Key::ParityMasks,
                Value::List(checks.iter().rev().map(mask).collect()),
            ),
            (Key::K, Value::Integer(k.to_string())),
            (Key::Xor, Value::Text(format!("{xor:#x}"))),
            (Key::Blocks, Value::Integer(self.count.to_string())),
            (
                Key::Layout,
                Value::Text(self.layout(8 * page, step, checks)?),
            ),
            (Key::Blank, Value::Bool(true)),
        ] {
            raw.insert(key, value).ok()?;
        }
        Some(if xor.is_zero() {
            raw.without(Key::Xor)
        } else {
            raw
        })
    }

    fn layout(self, page: usize, step: usize, checks: &[Check]) -> Option<String> {
        let skip = |bits: usize| (bits > 0).then(|| format!("skip {}", Size::Bits(bits)));
        let (is_apart, first) = (self.stride > self.sector, checks.first()?.place);
        let step = if self.count == 1 && !is_apart {
            checks.last()?.place + 1 - first
        } else {
            step
        };
        // Where the first sector's share of the page starts.
        let start = if is_apart {
            0
        } else {
            first.min(page.checked_sub(self.count * step)?)
        };
        let (mut pieces, mut at) = match is_apart {
            true => (vec!["data".to_owned()], 8 * self.sector),
            false => (Vec::new(), start),
        };
        for run in checks.chunk_by(|a, b| a.place + 1 == b.place) {
            pieces.extend(skip(run[0].place - at));
            pieces.push(format!("parity {}", Size::Bits(run.len())));
            at = run[0].place + run.len();
        }
        pieces.extend(skip((start + step).checked_sub(at)?));
        let mut items = Vec::new();
        if !is_apart {
            items.push("data".to_owned());
            items.extend(skip(start.checked_sub(8 * self.count * self.sector)?));
        }
        items.push(format!("each({})", pieces.join(", ")));
        items.extend(skip(page - start - self.count * step));
        Some(items.join(", "))
    }
}
