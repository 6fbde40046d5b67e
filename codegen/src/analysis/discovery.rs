//! Finding consecutive roots of g, which prove the BCH bound and allow algebraic decoding.

use crate::algebra::{Field, Poly, gcd, inverse_mod};
use crate::code::{BinaryCode, Design, Roots};
use crate::options::{Key, OptionError, Options};

/// The roots to decode by, and the BCH bound, which a longer run may raise by one.
pub(super) struct Found {
    pub roots: Roots,
    pub bound: usize,
}

impl Found {
    fn from_run(roots: Roots) -> Self {
        Self {
            bound: roots.count + 1,
            roots,
        }
    }
}

/// The best run of roots of a code without extension, within what `options` prescribe.
pub(super) fn roots(code: &BinaryCode, options: &Options) -> Result<Option<Found>, OptionError> {
    let Some(g) = code.g() else {
        return Ok(None);
    };
    if let Some(designed) = &code.designed {
        return Ok(Zeros::new(g, &designed.field).best(code.n, Some(designed.step)));
    }
    let prescribed = [
        (Key::FirstRoot, options.first_root.is_some()),
        (Key::RootStep, options.root_step.is_some()),
        (Key::Field, options.field.is_some()),
        (Key::M, options.m.is_some()),
        (Key::Alpha, options.alpha.is_some()),
    ];
    match prescribed.into_iter().find(|&(_, given)| given) {
        Some((key, _)) => as_prescribed(g, code.n, options, key).map(Some),
        None => Ok(in_any_field(g, code.n)),
    }
}

fn as_prescribed(
    g: &Poly,
    length: usize,
    options: &Options,
    key: Key,
) -> Result<Found, OptionError> {
    let mut roots = Design::for_length(options, length)?.roots(options, 0)?;
    let zeros = Zeros::new(g, &roots.field);
    let field = format!(
        "GF(2^{}) with the polynomial {:#x}",
        roots.field.m(),
        roots.field.polynomial()
    );
    let (found, lack) = if options.first_root.is_some() {
        roots.count = zeros.run(roots.exponent(0), roots.step);
        let lack = format!(
            "alpha^{} and the root after it are not both roots of g in {field}",
            roots.exponent(0)
        );
        (Some(Found::from_run(roots)), lack)
    } else {
        let found = zeros.best(length, options.root_step.map(|_| roots.step));
        (found, format!("g has no two consecutive roots in {field}"))
    };
    found.filter(|found| found.roots.count >= 2).ok_or_else(|| {
        let help = match in_any_field(g, length) {
            Some(Found { roots, .. }) => format!(
                "they are found from g, so leave out the options of the field and the roots, or give field = {:#x}, first_root = {} and root_step = {}",
                roots.field.polynomial(), roots.first, roots.step
            ),
            None => "g is not a BCH generator for any m <= 16: leave out the options of the field and the roots".to_owned(),
        };
        OptionError::new(key, lack, help)
    })
}

fn in_any_field(g: &Poly, length: usize) -> Option<Found> {
    let (factors, _) = g.factors_up_to(Field::MAX_M);
    let mut best: Option<Found> = None;
    let mut bound = 0;
    for m in (Field::MIN_M..=Field::MAX_M).filter(|m| length >> m == 0) {
        // Roots that all lie in a subfield were examined there.
        let degrees = factors.iter().map(|factor| factor.bit_len() - 1);
        let spanned = degrees
            .filter(|d| m % d == 0)
            .fold(1, |lcm, d| lcm * d / gcd(lcm, d));
        if spanned != m {
            continue;
        }
        let Some(found) = Zeros::new(g, &Field::standard(m).ok()?).best(length, None) else {
            continue;
        };
        bound = bound.max(found.bound);
        if best
            .as_ref()
            .is_none_or(|best| merit(&found.roots) > merit(&best.roots))
        {
            best = Some(found);
        }
    }
    let mut roots = best.filter(|best| best.roots.count >= 2)?.roots;
    // A primitive β is x in the field of its own minimal polynomial, as standards present it.
    if let Ok(field) = Field::new(&roots.field.minimal_polynomial(roots.step), Some(2)) {
        (roots.field, roots.step) = (field, 1);
    }
    Some(Found { roots, bound })
}

/// Orders runs: more errors corrected, then the narrow sense, then more roots.
fn merit(roots: &Roots) -> (usize, bool, usize) {
    (roots.count / 2, roots.first == 1, roots.count)
}

/// The logarithms of all the roots that g has in one field.
struct Zeros<'a> {
    field: &'a Field,
    is_zero: Vec<bool>,
    all: Vec<usize>,
    /// The least of each cyclotomic coset.
    leaders: Vec<usize>,
}

impl<'a> Zeros<'a> {
    fn new(g: &Poly, field: &'a Field) -> Self {
        let order = field.order();
        let (mut seen, mut is_zero) = (vec![false; order], vec![false; order]);
        let (mut all, mut leaders) = (Vec::new(), Vec::new());
        let (seen, mut leader) = (&mut seen[..], 0);
        while leader < order && all.len() + 1 < g.bit_len() {
            let vanishes = !seen[leader] && field.evaluate(g, leader) == 0;
            if vanishes {
                leaders.push(leader);
            }
            let mut conjugate = leader;
            while !seen[conjugate] {
                seen[conjugate] = true;
                if vanishes {
                    is_zero[conjugate] = true;
                    all.push(conjugate);
                }
                conjugate = 2 * conjugate % order;
            }
            leader += 1;
        }
        Self {
            field,
            is_zero,
            all,
            leaders,
        }
    }

    /// How many of `start`, `start` + `step`, … are zeros, for a step of order above g's degree.
    fn run(&self, start: usize, step: usize) -> usize {
        let is_zero = self.is_zero.as_slice();
        let mut count = 0;
        while is_zero[(start + count * step) % is_zero.len()] {
            count += 1;
        }
        count
    }

    /// The best run for a code of `length`, with the given step or with any.
    fn best(&self, length: usize, step: Option<usize>) -> Option<Found> {
        let (order, is_zero) = (self.field.order(), self.is_zero.as_slice());
        // β = α^step has the order `order / index`, and its powers are the multiples of `index`.
        let mut indices = vec![0; order];
        let indices = &mut indices[..];
        let mut best: Option<Found> = None;
        let mut longest = 0;
        let mut consider = |start: usize, step: usize| {
            if start != step && is_zero[(start + order - step) % order] {
                return;
            }
            if indices[step] == 0 {
                indices[step] = gcd(order, step);
            }
            let index = indices[step];
            if order / index < length || !start.is_multiple_of(index) {
                return;
            }
            let count = self.run(start, step);
            longest = longest.max(count);
            if count == 0 || count + 1 < longest {
                return;
            }
            let inverse = inverse_mod(step / index, order / index).unwrap_or_default();
            let first = start / index * inverse % (order / index);
            let roots = Roots {
                field: self.field.clone(),
                first,
                step,
                count,
            };
            if best
                .as_ref()
                .is_none_or(|best| merit(&roots) > merit(&best.roots))
            {
                best = Some(Found::from_run(roots));
            }
        };
        if let Some(step) = step {
            self.all.iter().for_each(|&start| consider(start, step));
        } else {
            // Squaring maps runs to runs, so a run may be taken to start at a coset's leader.
            for &start in &self.leaders {
                consider(start, start);
                for &second in &self.all {
                    consider(start, (second + order - start) % order);
                }
            }
        }
        best.map(|found| Found {
            bound: longest + 1,
            ..found
        })
    }
}
