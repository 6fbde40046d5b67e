//! From the syndromes of a flexible code's block to its errors.

use polycode_runtime::vector::Element;

use super::Tables;

/// The lists of one block, kept from call to call.
#[derive(Clone, Default)]
pub struct Decoder {
    /// A spare place follows them.
    pub syndromes: Vec<u16>,
    /// Those of the erasures, and in the end of all the symbols to change; and what is to be taken from those.
    pub powers: Vec<u16>,
    pub values: Vec<u16>,
    locator: Vec<u16>,
    previous: Vec<u16>,
    spare: Vec<u16>,
    points: Vec<u32>,
}

fn zeroed(list: &mut Vec<u16>, len: usize) -> &mut [u16] {
    list.clear();
    list.resize(len, 0);
    list
}

impl Decoder {
    /// Starts on a block with `count` symbols of parity, which comes in these `pieces`.
    pub(super) fn receive<S: Element>(&mut self, tables: &Tables, count: usize, pieces: [&[S]; 3]) {
        let syndromes = &mut zeroed(&mut self.syndromes, count + 1)[..count];
        let mut after: usize = pieces.iter().map(|piece| piece.len()).sum();
        for piece in pieces.into_iter().filter(|piece| !piece.is_empty()) {
            after -= piece.len();
            if !tables
                .correlator
                .as_ref()
                .is_some_and(|it| it.feed(piece, after, syndromes))
            {
                tables.arithmetic.evaluate(piece, &tables.roots, syndromes);
            }
        }
    }

    /// Lists the errors in a block of `len` symbols: at most `t` beside the erasures, within the `usable` parity.
    pub(super) fn solve(
        &mut self,
        tables: &Tables,
        len: usize,
        [t, usable]: [usize; 2],
    ) -> Option<()> {
        self.powers.sort_unstable();
        self.powers.dedup();
        let (erased, count) = (self.powers.len(), self.syndromes.len() - 1);
        let limit = erased + t.min(usable.checked_sub(erased)? / 2);
        self.values.clear();
        if self.syndromes.iter().all(|&syndrome| syndrome == 0) {
            return Some(());
        }
        let (roots, correlator) = (&tables.code.roots, tables.correlator.as_ref());
        self.values.extend(
            self.powers
                .iter()
                .map(|&power| tables.locators[usize::from(power)]),
        );
        let locator = zeroed(&mut self.locator, count + 1);
        // The kernel gives the product's terms from x^count up, which serve as well with a later first root.
        let (degree, first) = match correlator
            .and_then(|it| it.key_equation(&mut self.syndromes, &self.values, locator))
        {
            Some(degree) => (degree, roots.first + count),
            None => (self.key_equation(tables, limit)?, roots.first),
        };
        let locator = self.locator.get(..=degree).filter(|_| degree <= limit)?;
        let powers = zeroed(&mut self.powers, degree);
        let found = correlator
            .and_then(|it| it.zeros(locator, len, powers))
            .unwrap_or_else(|| {
                let values = zeroed(&mut self.spare, len);
                tables.arithmetic.evaluate(locator, &tables.points, values);
                let zeros = (0..len).filter(|&power| values[power] == 0);
                powers
                    .iter_mut()
                    .zip(zeros)
                    .map(|(slot, power)| *slot = power as u16)
                    .count()
            });
        (found == degree).then(|| self.forney(tables, first))
    }

    /// Berlekamp–Massey from the roots of the erasures in `values`. The syndromes become the evaluator.
    fn key_equation(&mut self, tables: &Tables, limit: usize) -> Option<usize> {
        let (field, arithmetic) = (&tables.code.roots.field, &tables.arithmetic);
        let Self {
            syndromes,
            locator,
            previous,
            spare,
            points,
            ..
        } = self;
        let (count, mut degree) = (syndromes.len() - 1, self.values.len());
        locator[0] = 1;
        for (known, &root) in self.values.iter().enumerate() {
            spare.clear();
            spare.extend(&locator[..=known]);
            arithmetic.add_multiple(
                &mut locator[1..],
                arithmetic.factor(field.sub(0, root)),
                spare,
            );
        }
        points.clear();
        points.extend(
            syndromes[..count]
                .iter()
                .rev()
                .map(|&syndrome| arithmetic.factor(syndrome)),
        );
        let product_at = |locator: &[u16], power: usize| {
            let terms = locator.iter().zip(&points[count - 1 - power..]);
            terms.fold(0, |sum, (&term, &factor)| {
                arithmetic.mul_add(arithmetic.factor(term), factor, sum)
            })
        };
        previous.clear();
        previous.extend(&locator[..=degree]);
        let (mut forced_by, mut shift) = (1, 0);
        for step in self.values.len()..count {
            let discrepancy = product_at(&locator[..=degree], step);
            shift += 1;
            if discrepancy == 0 {
                continue;
            }
            let end = Some(shift + previous.len() - 1).filter(|&end| end <= limit)?;
            spare.clear();
            spare.extend(&locator[..=degree]);
            let ratio = field.sub(0, field.div(discrepancy, forced_by));
            arithmetic.add_multiple(&mut locator[shift..], arithmetic.factor(ratio), previous);
            if end > degree {
                std::mem::swap(previous, spare);
                (forced_by, degree, shift) = (discrepancy, end, 0);
            }
        }
        (0..degree).for_each(|power| syndromes[power] = product_at(locator, power));
        Some(degree)
    }

    /// The error with the root X is evaluator(X) / (X^`first` · locator'(X)).
    fn forney(&mut self, tables: &Tables, first: usize) {
        let (field, arithmetic, degree) = (
            &tables.code.roots.field,
            &tables.arithmetic,
            self.powers.len(),
        );
        self.points.clear();
        self.points.extend(
            self.powers
                .iter()
                .map(|&power| tables.points[usize::from(power)]),
        );
        for (j, term) in self.locator[..degree].iter_mut().enumerate() {
            let times = if field.prime().is_some() {
                degree - j
            } else {
                (degree - j) % 2
            };
            *term =
                arithmetic.mul_add(arithmetic.factor(*term), arithmetic.factor(times as u16), 0);
        }
        let (above, below) = (
            zeroed(&mut self.values, degree),
            zeroed(&mut self.spare, degree),
        );
        arithmetic.evaluate(&self.syndromes[..degree], &self.points, above);
        arithmetic.evaluate(&self.locator[..degree], &self.points, below);
        let (order, logs) = (field.order() as u32, field.log_table());
        let twist = (first * tables.code.roots.step % field.order()) as u32;
        for ((value, &below), &power) in above.iter_mut().zip(&*below).zip(&self.powers) {
            let log = (twist * u32::from(power) + u32::from(logs[usize::from(below)])) % order;
            let inverse = field.exp_table()[if log == 0 { 0 } else { order - log } as usize];
            *value = arithmetic.mul_add(arithmetic.factor(*value), arithmetic.factor(inverse), 0);
        }
    }
}
