//! From one sector's word to the options of the page: the arrangement that decodes best.

use std::collections::HashMap;

use super::arrangement::Arrangement;
use super::sample::View;
use super::trial::evidence;
use super::word::Words;
use super::{BUDGET, Clue, Word, mask};
use crate::algebra::Poly;
use crate::analysis::Codec;
use crate::code::Code;
use crate::engine::{self, Route};
use crate::options::{BitOrder, Blocks, Family, Options};

/// The pages on which an arrangement is first tried, and those that rank the survivors.
const FEW: usize = 12;
const MANY: usize = 64;
/// The steps after which no further arrangement is tried.
const MOST_STEPS: u64 = BUDGET / 16;

/// The options under which the most words decode, with the fewest errors.
pub fn options(field: u32, t: usize, view: &View, clue: &Clue, steps: &mut u64) -> Option<Options> {
    let mut options = Options {
        family: Some(Family::Bch),
        field: Some(Poly::from_u64(field.into())),
        t: Some(t),
        k: Some(8 * clue.cut.sector),
        bit_order: view.order,
        ..Options::default()
    };
    let parity = Code::new(&options).map(|code| code.n() - code.k()).ok()?;
    let most = ((1 << field.ilog2()) - 1 - parity)
        .min(8 * (clue.cut.sector + clue.cut.page - clue.cut.data));
    options.k = Some(most);
    // The view has brought the first bit of each byte to the top.
    let turned = Options {
        bit_order: BitOrder::Msb,
        ..options.clone()
    };
    let codec = Codec::new(&turned).ok()?;
    let mut judge = Judge::new(&codec, view);

    // A sector in the wrong place decodes next to nothing.
    let own = judge.agreement(&clue.word, FEW);
    let mut ranked = Vec::new();
    for arrangement in Arrangement::all(clue, parity) {
        if !(0..arrangement.count).all(|sector| judge.may_have_parity(&arrangement.word(sector))) {
            continue;
        }
        if judge.steps > MOST_STEPS {
            break;
        }
        let holds = |judge: &mut Judge, it: &Arrangement, sector| {
            it.data() + it.head <= most && 4.0 * judge.agreement(&it.word(sector), FEW) >= own
        };
        if !(1..arrangement.count).all(|sector| holds(&mut judge, &arrangement, sector)) {
            continue;
        }
        let mut heads = Vec::new();
        for headed in arrangement.with_heads() {
            if holds(&mut judge, &headed, 0) {
                let first = headed.word(0);
                let same_mask = judge.likeness(&first, &headed.word(headed.count - 1));
                heads.push((judge.agreement(&first, MANY) + same_mask, headed));
            }
        }
        ranked.extend(best(heads).map(|(first, headed)| {
            let others =
                (1..headed.count).map(|sector| judge.agreement(&headed.word(sector), MANY));
            (first + others.sum::<f64>(), headed)
        }));
    }
    *steps += judge.steps;
    let (_, arrangement) = best(ranked)?;

    let Arrangement { count, head, .. } = arrangement;
    let mut lengths = vec![arrangement.data(); count];
    lengths[0] += head;
    options.k = Some(lengths[0]);
    options.packet.layout = arrangement.layout();
    options.packet.blank = true;
    let regular = usize::from(head > 0).min(count - 1)..count;
    let [first, others] = [0..if head > 0 { 1 } else { count }, regular].map(|sectors| {
        let len = lengths[sectors.start];
        let words = sectors.flat_map(|sector| judge.words(&arrangement.word(sector), MANY).0);
        let words: Vec<Vec<u8>> = words.collect();
        (len, mask::find(&mut judge.coder, &codec, len, &words))
    });
    mask::state(&mut options, first, others)?;
    options.packet.blocks = Some(match head {
        0 => Blocks::Count(count),
        _ => Blocks::Lengths(lengths),
    });
    Some(options)
}

/// The first that scores as well as any, but for a few errors in bytes that never change.
fn best(ranked: Vec<(f64, Arrangement)>) -> Option<(f64, Arrangement)> {
    let top = ranked.iter().map(|&(score, _)| score).fold(0.0, f64::max);
    ranked.into_iter().find(|&(score, _)| score >= 0.99 * top)
}

/// Weighs words by how well they decode, in bits of evidence.
struct Judge<'a> {
    coder: Words,
    parity: usize,
    pages: &'a [Vec<u8>],
    varying: &'a [bool],
    known: HashMap<(Word, usize), f64>,
    steps: u64,
}

/// A word in some pages, and for each of its bits the place in a page.
type Gathered = (Vec<Vec<u8>>, Vec<Option<usize>>);

impl<'a> Judge<'a> {
    fn new(codec: &Codec, view: &'a View) -> Self {
        Self {
            coder: Words::new(codec),
            parity: codec.code.n() - codec.code.k(),
            pages: &view.pages,
            varying: &view.varying,
            known: HashMap::new(),
            steps: 0,
        }
    }

    /// Whether the end of a word varies from page to page, as a parity does unless its data never changes.
    fn may_have_parity(&self, word: &Word) -> bool {
        let varies = || {
            word.iter()
                .cloned()
                .flatten()
                .rev()
                .map(|bit| self.varying[bit])
        };
        let count = |bits: usize| varies().take(bits).filter(|&varies| varies).count();
        count(8) > 0 || count(usize::MAX) < self.parity
    }

    fn words(&self, word: &Word, pages: usize) -> Gathered {
        let bits = word.iter().cloned().flatten();
        let (start, bytes) = self
            .coder
            .shape(bits.clone().count().saturating_sub(self.parity));
        let limbs = (bytes - self.parity.div_ceil(8)).div_ceil(8) + self.parity.div_ceil(64);
        let mut places = vec![None; 64 * limbs + self.parity];
        (places[start..].iter_mut().zip(bits)).for_each(|(place, bit)| *place = Some(bit));
        let (mut route, mut to) = (Route::default(), start);
        for part in word {
            route.push(part.start, to, part.len());
            to += part.len();
        }
        let gather = |page: &Vec<u8>| {
            let mut word = vec![0; bytes];
            route.forth(page, &mut word, BitOrder::Msb);
            word
        };
        (self.pages.iter().take(pages).map(gather).collect(), places)
    }

    /// How well the sums of a word in two pages decode, and the word itself under the usual masks.
    fn agreement(&mut self, word: &Word, pages: usize) -> f64 {
        let key = (word.clone(), pages);
        if let Some(&known) = self.known.get(&key) {
            return known;
        }
        let (words, places) = self.words(word, pages);
        let (zeros, mut ones) = (vec![0; words[0].len()], vec![0; words[0].len()]);
        let stored = (0..places.len()).filter(|&bit| places[bit].is_some());
        stored.for_each(|bit| engine::flip(&mut ones, bit, BitOrder::Msb));
        let pairs = words.iter().zip(words[1..].iter().chain(&words));
        let pairs = pairs.flat_map(|(word, next)| [next, &zeros, &ones].map(|other| (word, other)));
        let total = pairs.map(|(a, b)| self.weigh(a, b, &places)).sum();
        self.known.insert(key, total);
        total
    }

    /// How well the sums of two words of one page decode, as they do under one mask.
    fn likeness(&mut self, longer: &Word, shorter: &Word) -> f64 {
        let ((longer, places), (shorter, _)) =
            (self.words(longer, MANY), self.words(shorter, MANY));
        let pairs = longer.iter().zip(&shorter);
        pairs.map(|(a, b)| self.weigh(a, b, &places)).sum()
    }

    fn weigh(&mut self, a: &[u8], b: &[u8], places: &[Option<usize>]) -> f64 {
        let mut sum = a.to_vec();
        engine::add(&mut sum[a.len() - b.len()..], b);
        self.steps += (places.len() + self.parity * self.parity / 12) as u64;
        // Leaving out bytes that never change must not seem better for hiding their errors.
        let charge = |bit: usize| Some(usize::from(self.varying[places[bit]?]));
        let errors = self
            .coder
            .errors(&sum)
            .and_then(|errors| errors.map(charge).sum());
        errors.map_or(0.0, |errors| evidence(self.parity, places.len(), errors))
    }
}
