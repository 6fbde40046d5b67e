//! Finds the last sector's word even if it has errors in every page, and the t of any word.
//!
//! With v errors, Berlekamp and Massey foresee every syndrome from the (2v + 1)-th to the code's
//! last, and each is a chance of 2^−m. That is too costly to try on every layout, so the word must
//! end where the bits of the page stop varying.

use std::cmp::Reverse;
use std::ops::Range;

use super::method::{Method, Minimal};
use super::sample::View;
use super::{Clue, Cut, LEAST_PARITY, Word};
use crate::algebra::{Field, Poly, inverse_mod};
use crate::engine::{Arithmetic, Recurrence};

/// The odd syndromes that are taken in a search of many fields, and of a few. Two more than a sum's errors are enough.
const FEW_SYNDROMES: usize = 16;
const MANY_SYNDROMES: usize = 48;

/// The rounds of sums that settle t.
const ROUNDS: usize = 24;
/// The most small words that may pass for one.
const MOST_IN_A_ROW: usize = 8;

pub struct Worn<'a> {
    views: &'a [View],
    places: Vec<Place>,
    /// Whether there are so many fields that each gets a few syndromes, of one sum a round.
    hurried: bool,
}

/// Where the last sector's word may end, in one view.
struct Place {
    view: usize,
    cut: Cut,
    end: usize,
    /// The longest tail that leaves the other sectors as much.
    longest: usize,
}

impl<'a> Worn<'a> {
    pub fn new(views: &'a [View], cuts: &[Cut], hurried: bool) -> Self {
        let (mut places, data) = (Vec::new(), 8 * cuts[0].data);
        for (view, View { varying, .. }) in views.iter().enumerate() {
            let is_end = |&end: &usize| {
                varying.get(end) != Some(&true)
                    && !varying[end - 8 * LEAST_PARITY..end].contains(&false)
            };
            // Tags that no code protects may follow the parity.
            for end in (data..=varying.len()).rev().filter(is_end).take(2) {
                places.extend(cuts.iter().map(|&cut| {
                    let longest = (end - data) / cut.count();
                    Place {
                        view,
                        cut,
                        end,
                        longest,
                    }
                }));
            }
        }
        Self {
            views,
            places,
            hurried,
        }
    }
}

impl Method for Worn<'_> {
    fn seek(
        &mut self,
        Minimal([field, _]): Minimal,
        round: usize,
        clues: &mut Vec<(usize, Clue)>,
    ) -> u64 {
        let (most, sums) = match self.hurried {
            true => (FEW_SYNDROMES, 1),
            false => (MANY_SYNDROMES, usize::MAX),
        };
        let odd = |place: &Place| (place.longest / field.ilog2() as usize).min(most);
        let len = |place: &Place| 8 * place.cut.sector + place.longest;
        let count = self.places.iter().map(odd).max().unwrap_or(0);
        let mut roots = Roots::new(field, count, self.places.iter().map(len).max().unwrap_or(0));
        for place in &self.places {
            let (cut, index) = (place.cut, place.cut.count() - 1);
            for sum in self.views[place.view].rounds[round].iter().take(sums) {
                let words = place.words(&mut roots, odd(place), sum).into_iter();
                clues.extend(words.map(|word| (place.view, Clue { cut, index, word })));
            }
        }
        roots.steps as u64
    }
}

impl Place {
    /// The words that end here, and of whose first `count` values two in a row are foreseen.
    fn words(&self, roots: &mut Roots, count: usize, sum: &[u8]) -> Vec<Word> {
        let (sector, end, m) = (8 * self.cut.sector, self.end, roots.m);
        let data = 8 * self.cut.data - sector..8 * self.cut.data;
        let [mut of_data, mut of_tail, mut of_whole] = [(); 3].map(|()| vec![0; roots.width]);
        let (mut words, mut before) = (Vec::new(), 0);
        if roots.add(&mut of_data, sum, data.clone(), 0) <= 2 * count {
            return words;
        }
        // The tail grows from its end, and with it the word in one piece.
        roots.add(&mut of_whole, sum, end - sector..end, 0);
        // It starts on a byte, or it is the last of parities and bytes that are packed bit by bit.
        let is_likely = |&len: &usize| {
            let is_packed = (end - len * self.cut.count()).is_multiple_of(8);
            (end - len).is_multiple_of(8) || is_packed && (m % 2 == 1 || len % 2 == 0)
        };
        for len in (8 * LEAST_PARITY..=self.longest).filter(is_likely) {
            let (start, last) = (end - len, end - before);
            roots.add(&mut of_tail, sum, start..last, before);
            roots.add(
                &mut of_whole,
                sum,
                start - sector..last - sector,
                sector + before,
            );
            before = len;
            let gathered = roots.joined(&of_data, &of_tail, len);
            for (values, lead) in [
                (&gathered, data.clone()),
                (&of_whole, start - sector..start),
            ] {
                if roots.foreseen(&values[..count.min(len / m)]).len() >= 2 {
                    words.push(vec![lead, start..end]);
                }
            }
        }
        words
    }
}

/// The field and t of the strongest code whose word `clue` is. One with the roots α to α^2t lies
/// within weaker ones, such as that of the powers of α³, and the clue may have come from those.
/// `None` also if it is several words in a row.
pub fn strongest(found: u32, view: &View, clue: &Clue, steps: &mut u64) -> Option<(u32, usize)> {
    let (t, votes) = strength(found, view, clue, steps)?;
    if is_several(found, (t, votes), view, clue, steps) {
        return None;
    }
    let field = primitive(found);
    // The t powers of α^p lie among the stronger code's, a few conjugates aside.
    let powers = (1..16 * clue.cut.share() / field.m() / (t / 2)).step_by(2);
    let roots = powers.filter_map(|power| inverse_mod(power, field.order()));
    let fields = roots.map(|root| field.minimal_polynomial(root).limbs()[0] as u32);
    let codes = fields.filter_map(|field| Some((field, strength(field, view, clue, steps)?.0)));
    codes.min_by_key(|&(_, t)| Reverse(t))
}

/// Whether the word of `clue` is several words in a row. Those make a codeword too, of a code that corrects less in each.
fn is_several(
    field: u32,
    (t, votes): (usize, usize),
    view: &View,
    clue: &Clue,
    steps: &mut u64,
) -> bool {
    let (start, end) = (clue.word[0].start, clue.word[clue.word.len() - 1].end);
    let is_whole = clue
        .word
        .windows(2)
        .all(|pair| pair[0].end == pair[1].start);
    let mut lasts = (2..=MOST_IN_A_ROW).map(|count| end - (end - start).div_ceil(count)..end);
    is_whole
        && lasts.any(|last| {
            let others = view.varying[start..last.start]
                .iter()
                .filter(|&&varies| varies)
                .count();
            let clue = Clue {
                word: vec![last],
                ..clue.clone()
            };
            others > t * field.ilog2() as usize
                && strength(field, view, &clue, steps)
                    .is_some_and(|last| last.0 == t && last.1 >= votes)
        })
}

fn primitive(polynomial: u32) -> Field {
    Field::new(&Poly::from_u64(polynomial.into()), Some(2)).expect("the polynomial is primitive")
}

/// The t of the word in one field, if the sums agree on one, and the values that they foresee under it.
fn strength(field: u32, view: &View, clue: &Clue, steps: &mut u64) -> Option<(usize, usize)> {
    let len: usize = clue.word.iter().map(Range::len).sum();
    // The clue's start may be off, and some minimal polynomials are of a lower degree than m.
    let count = 8 * clue.cut.share() / field.ilog2() as usize + 1;
    let mut roots = Roots::new(field, count, len);
    let mut votes = vec![Vec::new(); count + 1];
    for sum in view.rounds.iter().take(ROUNDS).flatten() {
        let (mut values, mut power, mut weight) = (vec![0; roots.width], 0, 0);
        for part in clue.word.iter().rev() {
            weight += roots.add(&mut values, sum, part.clone(), power);
            power += part.len();
        }
        // Errors alone would fit any t.
        if weight > 2 * count {
            let run = roots.foreseen(&values[..count]);
            votes[run.end].push(run.len());
        }
    }
    *steps += roots.steps as u64;
    let totals = votes
        .iter()
        .map(|runs| (runs.iter().sum::<usize>(), runs.len()));
    let (t, (total, voters)) = totals.enumerate().skip(2).max_by_key(|&(_, total)| total)?;
    (total >= 4 && voters >= 2).then_some((t, total))
}

/// The values of words at α, α³, α⁵ and so on.
struct Roots {
    field: Arithmetic,
    m: usize,
    /// For each power of x, its values.
    rows: Vec<u16>,
    width: usize,
    syndromes: Vec<u16>,
    recurrence: Recurrence,
    steps: usize,
}

impl Roots {
    /// For `count` roots, and words of up to `len` bits.
    fn new(polynomial: u32, count: usize, len: usize) -> Self {
        let field = Arithmetic::new(&primitive(polynomial));
        let width = count.next_multiple_of(8);
        let mut rows = Vec::with_capacity(width * (len + 1));
        for power in (0..=len as u32).map(|power| power % field.order()) {
            let (mut log, twice) = (power, field.reduce(2 * power));
            rows.extend((0..width).map(|_| {
                let value = field.exp(log);
                log = field.reduce(log + twice);
                value
            }));
        }
        Self {
            steps: 2 * rows.len() + 8 * field.order() as usize,
            field,
            m: polynomial.ilog2() as usize,
            rows,
            width,
            syndromes: Vec::new(),
            recurrence: Recurrence::default(),
        }
    }

    /// Adds the values of some `bits` of a page, the last of which is x^`power`. Returns their weight.
    fn add(&mut self, values: &mut [u16], page: &[u8], bits: Range<usize>, power: usize) -> usize {
        let mut weight = 0;
        for (byte, at) in page[bits.start / 8..bits.end.div_ceil(8)]
            .iter()
            .zip((bits.start / 8 * 8..).step_by(8))
        {
            let (before, within) = (bits.start.saturating_sub(at), (bits.end - at).min(8));
            let mut rest = u32::from(*byte) & 0xff >> before & 0xff00 >> within;
            while rest != 0 {
                let last = at + 8 - rest.trailing_zeros() as usize;
                let row = &self.rows[(power + bits.end - last) * self.width..];
                for (values, row) in values
                    .as_chunks_mut::<8>()
                    .0
                    .iter_mut()
                    .zip(row.as_chunks::<8>().0)
                {
                    *values = std::array::from_fn(|i| values[i] ^ row[i]);
                }
                (rest, weight) = (rest & (rest - 1), weight + 1);
            }
        }
        self.steps += bits.len() * (2 + values.len() / 16);
        weight
    }

    /// The values of a lead followed by a tail of `len` bits.
    fn joined(&self, lead: &[u16], tail: &[u16], len: usize) -> Vec<u16> {
        let (field, shifts) = (&self.field, &self.rows[len * self.width..]);
        let terms = lead.iter().zip(tail).zip(shifts);
        terms
            .map(|((&lead, tail), &shift)| field.exp(field.log(lead) + field.log(shift)) ^ tail)
            .collect()
    }

    /// The longest run of `values` that those before them foretell.
    fn foreseen(&mut self, values: &[u16]) -> Range<usize> {
        self.syndromes.clear();
        for (i, &value) in values.iter().enumerate() {
            self.syndromes.push(value);
            let square = self.field.exp(2 * self.field.log(self.syndromes[i]));
            self.syndromes.push(square);
        }
        let (mut longest, mut run) = (0..0, 0..0);
        self.field.locator(
            &self.syndromes,
            [2, self.syndromes.len()],
            &mut self.recurrence,
            |step| {
                run = if run.end == step / 2 {
                    run.start
                } else {
                    step / 2
                }..step / 2 + 1;
                if run.len() > longest.len() {
                    longest = run.clone();
                }
            },
        );
        self.steps += values.len() * (20 + 2 * values.len());
        longest
    }
}
