//! Repairs the sampled pages with some options, as `repair` would, and judges the result.

use std::collections::HashSet;

use super::Sample;
use crate::analysis::{BlockOutcome, Codec};
use crate::code::Code;
use crate::engine::Engine;
use crate::options::{Options, Preset};
use crate::workbench::identify::choices;

/// Options must fit 2^64 times better than chance, beside the one parity that a mask is made to fit.
const ENOUGH_EVIDENCE: f64 = 64.0;

/// What some options made of the sampled pages.
pub struct Trial {
    /// The options, analysed.
    pub codec: Codec,
    /// The blocks that had no errors.
    pub clean: usize,
    /// Those that had some.
    pub corrected: usize,
    /// Those that were erased.
    pub blank: usize,
    /// Those that could not be corrected.
    pub failed: usize,
    /// The bytes of a page that no block covers, and that differ from page to page.
    pub unprotected: Vec<usize>,
    /// The pages whose skipped bits lack their values.
    pub(super) wrong_markers: usize,
    /// The different parities among the blocks that decode.
    distinct: usize,
}

/// About −log₂ of the chance that `len` random bits come within `errors` of a word with `parity` checks.
pub fn evidence(parity: usize, len: usize, errors: usize) -> f64 {
    (parity as f64 - choices(len, errors)).max(0.0)
}

/// The options of a preset, if its packets have `len` bytes.
pub fn with_pages_of(preset: &Preset, len: usize) -> Option<Options> {
    let options = preset.options().resolve().ok()?;
    let packet = Code::new(&options).ok()?.packet(&options).ok()??;
    (packet.len == len).then_some(options)
}

impl Trial {
    /// `None` if chance could explain the blocks that decode, or one sector or one byte is wrong in most pages.
    pub(super) fn of(options: &Options, sample: &Sample) -> Option<Self> {
        // What is printed must mean the same when it is read again.
        let codec = Codec::new(&options.to_raw().resolve().ok()?).ok()?;
        let (model, mut engine) = (codec.packets()?, Engine::new(&codec));
        let blocks = model.blocks(sample.len).ok()?;
        let (mut counts, mut total, mut parities) = ([0; 4], 0.0, HashSet::new());
        let mut failures = vec![0; blocks.len()];
        let (mut changes, mut wrong_markers) = (vec![0; sample.len], 0);
        for worn in &sample.pages {
            let (mut page, mut outcomes) = (worn.clone(), Vec::new());
            let signs = engine.repair_each(&mut page, &[], |_, outcome| outcomes.push(outcome));
            wrong_markers += signs.ok()?.wrong_markers;
            for (changes, (before, after)) in changes.iter_mut().zip(worn.iter().zip(&page)) {
                *changes += usize::from(before != after);
            }
            for ((block, outcome), failures) in blocks.iter().zip(outcomes).zip(&mut failures) {
                let BlockOutcome::Corrected(errors) = outcome else {
                    counts[2 + usize::from(outcome == BlockOutcome::Failed)] += 1;
                    *failures += usize::from(outcome == BlockOutcome::Failed);
                    continue;
                };
                counts[errors.min(1)] += 1;
                let bits = block
                    .parity
                    .iter()
                    .map(|&bit| page[bit / 8] & model.mask(bit) != 0);
                let parity: Vec<bool> = bits.collect();
                // Zeros and ones are the parity of many a pattern, in many a code.
                if parity.contains(&!parity[0]) && parities.insert(parity) {
                    let values = (1 << model.packet.widths[1]) - 1;
                    let symbols = block.data.len() / model.packet.widths[0] + model.packet.parity;
                    total += evidence(block.parity.len(), symbols * values, errors);
                }
            }
        }
        let fitted = options.preset.map_or(blocks[0].parity.len(), |_| 0);
        let fails = |&failures: &usize| 4 * failures > 3 * sample.pages.len();
        // A strong code also decodes a word that has one wrong byte in it, and would spoil that byte.
        let is_misplaced = |&changes: &usize| changes > 4 && 2 * changes > sample.pages.len();
        if total < ENOUGH_EVIDENCE + fitted as f64
            || failures.iter().any(fails)
            || changes.iter().any(is_misplaced)
        {
            return None;
        }

        let covered = blocks
            .iter()
            .flat_map(|block| block.data.iter().chain(&block.parity));
        let covered: HashSet<usize> = covered.map(|bit| bit / 8).collect();
        let varies = |&at: &usize| {
            let mut values: Vec<u8> = sample.pages.iter().map(|page| page[at]).collect();
            values.sort_unstable();
            let mut runs = values.chunk_by(|a, b| a == b);
            !covered.contains(&at) && runs.all(|run| 4 * run.len() < 3 * sample.pages.len())
        };
        let [clean, corrected, blank, failed] = counts;
        Some(Self {
            clean,
            corrected,
            blank,
            failed,
            unprotected: (0..sample.len).filter(varies).collect(),
            wrong_markers,
            distinct: parities.len(),
            codec,
        })
    }

    /// Whether so few blocks fail that no search would do better.
    pub(super) fn is_nearly_whole(&self) -> bool {
        self.failed <= self.distinct / 2
    }
}
