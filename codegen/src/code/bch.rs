//! The design of Hamming and BCH codes.

use super::length::check_parity;
use super::{Design, Roots};
use crate::algebra::{Field, Poly, coset, sort_by};
use crate::options::limits::MAX_PARITY_BITS;
use crate::options::{Family, Key, OptionError, Options};

/// A designed generator, with the length of its code before any extension.
pub(super) struct Bch {
    pub g: Poly,
    pub length: usize,
    pub roots: Roots,
}

/// Designs the code of `family = "hamming"` or `"bch"`.
///
/// Where `n` and `k` name no primitive code, shortened or not, they may name a cyclic code of length n.
pub(super) fn design(options: &Options) -> Result<Bch, OptionError> {
    design_as_given(options).or_else(|mut error| {
        let Some(cyclic) = options.k.and_then(|_| as_cyclic(options)) else {
            return Err(error);
        };
        let length = cyclic.n.unwrap_or_default() - usize::from(options.extended);
        error.help +=
            &format!("; `polycode list bch --n {length}` has the cyclic codes of this length");
        design_as_given(&cyclic).map_err(|_| error)
    })
}

/// The options of a BCH code with `m` and `root_step` added, so that its length is the order of its roots.
/// `None` if that holds already, or the options or the limit on m rule it out.
pub(crate) fn as_cyclic(options: &Options) -> Option<Options> {
    let is_free = options.family == Some(Family::Bch) && options.root_step.is_none();
    let length = options.n.filter(|_| is_free)? - usize::from(options.extended);
    let fits = |design: &Design| length > 1 && design.order.is_multiple_of(length);
    let design = Design::given(options)
        .ok()?
        .or_else(|| Design::all(options).find(fits));
    let design = design.filter(|design| fits(design) && design.order > length)?;
    Some(Options {
        m: Some(design.m),
        root_step: Some((design.order / length) as i64),
        ..options.clone()
    })
}

fn design_as_given(options: &Options) -> Result<Bch, OptionError> {
    let extension = usize::from(options.extended);
    let hamming = options.family == Some(Family::Hamming);
    let length = options.n.map(|n| (n - extension).max(1));
    let t = if hamming {
        Some(1)
    } else {
        options.t.filter(|&t| t > 0)
    };
    let given = Design::given(options)?;

    let (design, length, count) = match (length, options.k, t, given) {
        (Some(length), Some(k), ..) => {
            // A Hamming code has m parity bits, however far it is shortened.
            let free = hamming && given.is_none();
            let suits = |design: &Design| free && design.m == length - k && design.order >= length;
            let design = match Design::all(options).find(suits) {
                Some(design) => design,
                None => Design::for_length(options, length)?,
            };
            (design, length, count_for_k(options, design, length, k)?)
        }
        (Some(length), None, Some(t), _) => {
            let design = Design::for_length(options, length)?;
            (design, length, count_for_t(options, design, length, t)?)
        }
        (None, Some(k), Some(t), _) => {
            let (design, length) = shortened_to_k(options, given, k, t)?;
            (design, length, 2 * t)
        }
        (None, Some(k), None, Some(design)) => (
            design,
            design.order,
            count_for_k(options, design, design.order, k)?,
        ),
        (None, None, Some(t), Some(design)) => (
            design,
            design.order,
            count_for_t(options, design, design.order, t)?,
        ),
        _ => return Err(underdetermined(options, hamming)),
    };

    let roots = design.roots(options, count)?;
    let mut factors: Vec<Poly> = roots
        .exponents()
        .map(|e| roots.field.minimal_polynomial(e))
        .collect();
    sort_by(&mut factors, Poly::cmp);
    factors.dedup();
    let g = factors.iter().fold(Poly::one(), |g, factor| &g * factor);
    Ok(Bch { g, length, roots })
}

/// The degree of the generator with one root, with two, and so on until every power of β is a root.
fn degrees(design: Design) -> impl Iterator<Item = usize> {
    let mut is_root = vec![false; design.order];
    let mut degree = 0;
    (0..design.order).map(move |i| {
        let power = (design.first + i) % design.order;
        if !is_root[power] {
            for conjugate in coset(power, design.order) {
                is_root[conjugate] = true;
                degree += 1;
            }
        }
        degree
    })
}

/// The degree of the generator that is designed for `t` errors.
fn degree_for(design: Design, t: usize) -> usize {
    degrees(design)
        .nth(t.saturating_mul(2) - 1)
        .unwrap_or(design.order)
}

fn check_degree(options: &Options, key: Key, degree: usize) -> Result<(), OptionError> {
    check_parity(
        key,
        degree + usize::from(options.extended),
        MAX_PARITY_BITS,
        "bits",
    )
}

/// The number of roots for `t` errors, if they leave room for a message.
fn count_for_t(
    options: &Options,
    design: Design,
    length: usize,
    t: usize,
) -> Result<usize, OptionError> {
    let degree = degree_for(design, t);
    if degree < length {
        check_degree(options, Key::T, degree)?;
        return Ok(2 * t);
    }
    let (m, n) = (design.m, length + usize::from(options.extended));
    let fits = |&degree: &usize| degree < length && check_degree(options, Key::T, degree).is_ok();
    let (key, help) = match degrees(design).take_while(fits).count() / 2 {
        0 => (Key::N, "raise n, or use a smaller field".to_owned()),
        most if length > MAX_PARITY_BITS => (
            Key::T,
            format!(
                "lower t to {most} or less, which keeps to the limit of n - k <= {MAX_PARITY_BITS} bits"
            ),
        ),
        most => (
            Key::T,
            format!("lower t to {most} or less, or use a longer code"),
        ),
    };
    let message = format!(
        "t = {t} over GF(2^{m}) takes {degree} parity bits, which leaves no message in n = {n}"
    );
    Err(OptionError::new(key, message, help))
}

/// The number of roots that leaves `k` message bits.
fn count_for_k(
    options: &Options,
    design: Design,
    length: usize,
    k: usize,
) -> Result<usize, OptionError> {
    let parity = length.saturating_sub(k);
    check_degree(options, Key::K, parity)?;
    let hamming = options.family == Some(Family::Hamming);
    let mut steps = degrees(design)
        .enumerate()
        .filter(|&(i, _)| !hamming || i == 1);
    let mut below = None;
    let above = steps.find(|&(_, degree)| {
        below = Some(degree).filter(|&d| d < parity).or(below);
        degree >= parity
    });
    if let Some((i, _)) = above.filter(|&(_, degree)| degree == parity && k < length) {
        return Ok(i + 1);
    }

    let nearest = above.map(|(_, degree)| degree).into_iter().chain(below);
    let nearest = nearest.filter(|&degree| degree < length);
    let mut cures: Vec<String> = nearest
        .map(|degree| format!("k = {}", length - degree))
        .collect();
    if options.n.is_none() {
        cures.push("`t` as well, for a shortened code".to_owned());
    } else if let Some(t) = options.t.filter(|&t| t > 0) {
        let suits = |other: &Design| other.order >= length && degree_for(*other, t) == parity;
        cures.extend(
            Design::all(options)
                .find(suits)
                .map(|other| format!("m = {}", other.m)),
        );
    }
    if cures.is_empty() {
        cures.push("a larger n".to_owned());
    }
    let family = if hamming { "Hamming" } else { "BCH" };
    let n = length + usize::from(options.extended);
    Err(OptionError::new(
        Key::K,
        format!(
            "no {family} code over GF(2^{}) has n = {n} and k = {k}",
            design.m
        ),
        format!("give {}", cures.join(" or ")),
    ))
}

/// The design, and its length, for `k` message bits and `t` errors.
fn shortened_to_k(
    options: &Options,
    given: Option<Design>,
    k: usize,
    t: usize,
) -> Result<(Design, usize), OptionError> {
    let holds = |design: &Design| k < design.order && k + degree_for(*design, t) <= design.order;
    let smallest = || Design::all(options).find(holds);
    let design = given
        .or_else(smallest)
        .unwrap_or(Design::new(options, Field::MAX_M));
    let degree = degree_for(design, t);
    check_degree(options, Key::T, degree)?;
    if holds(&design) {
        return Ok((design, k + degree));
    }
    let help = match smallest() {
        Some(larger) => format!("lower k or t, or use a field with m = {}", larger.m),
        None => "lower k or t: the limit is m <= 16".to_owned(),
    };
    let message = format!(
        "k = {k} and the {degree} parity bits of t = {t} pass the {} bits that GF(2^{}) allows",
        design.order, design.m
    );
    Err(OptionError::new(Key::K, message, help))
}

fn underdetermined(options: &Options, hamming: bool) -> OptionError {
    if hamming {
        return OptionError::new(
            Key::Family,
            "the Hamming code has no size",
            "give `m`, `n` or `k`",
        );
    }
    if options.t == Some(0) {
        let help = "to detect only, fix the code with `n` and `k`";
        return OptionError::new(Key::T, "t = 0 does not design a code", help);
    }
    let help = "give `t` with one of `m`, `n` and `k`, or `k` with `n` or `m`";
    OptionError::new(Key::Family, "these options do not fix a BCH code", help)
}
