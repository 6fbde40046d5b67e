//! The options that choose a field and roots in it.

use super::{Roots, exclusions};
use crate::algebra::{Field, FieldError, Poly, gcd, is_prime};
use crate::options::limits::MAX_PRIME;
use crate::options::{Key, OptionError, Options};

/// The field that `options` describe on their own. Options of a code are refused.
pub fn field_of(options: &Options) -> Result<Field, OptionError> {
    if options.prime.is_some() {
        return Err(OptionError::new(
            Key::Prime,
            "a field alone is GF(2^m)",
            "a prime field comes with a code: give `max_parity`, or `n` and `k`",
        ));
    }
    let foreign = |key: &Key| ![Key::M, Key::Field, Key::Alpha].contains(key);
    if let Some(key) = exclusions::given(options).into_iter().find(foreign) {
        return Err(OptionError::new(
            key,
            format!("`{key}` describes a code, not a field"),
            "a field takes `field`, `m`, `alpha`, and the options of the output such as `optimize`",
        ));
    }
    let help = "give `field`, such as \"x^4 + x + 1\", or `m`";
    let missing = || OptionError::new(None, "the options do not say which field", help);
    given_field(options)?.ok_or_else(missing)
}

/// GF(`p`) under the option `alpha`, for a p within the limits.
pub fn prime_field(p: usize, alpha: Option<u64>) -> Result<Field, OptionError> {
    Field::modulo(p as u16, alpha).map_err(|error| {
        let alpha = alpha.unwrap_or_default();
        let message = match error {
            FieldError::Degree | FieldError::Reducible => return composite(p),
            FieldError::NotAnElement => format!("alpha = {alpha} is not a non-zero element of GF({p})"),
            FieldError::NotPrimitive { order } => {
                format!("alpha = {alpha} is not a primitive root of {p}: its order is {order}, not {}", p - 1)
            }
        };
        let smallest = Field::modulo(p as u16, None).map_or(0, |field| field.alpha());
        let help = format!(
            "leave `alpha` out for the smallest primitive root, {smallest}; `root_step` selects a power of it"
        );
        OptionError::new(Key::Alpha, message, help)
    })
}

fn composite(p: usize) -> OptionError {
    let is_prime = |&other: &usize| is_prime(other as u128);
    let help = match (
        p.is_power_of_two(),
        (3..p).rfind(is_prime),
        (p..).find(is_prime),
    ) {
        (false, Some(below), Some(above)) => format!("the nearest primes are {below} and {above}"),
        _ => format!("for GF({p}), give m = {} in its place", p.ilog2()),
    };
    OptionError::new(Key::Prime, format!("{p} is not prime"), help)
}

/// The field that `m` or `field` gives, if either is there.
pub(super) fn given_field(options: &Options) -> Result<Option<Field>, OptionError> {
    given_m(options)?.map(|m| build(options, m)).transpose()
}

/// The m that `m` or `field` gives.
fn given_m(options: &Options) -> Result<Option<usize>, OptionError> {
    let allowed = Field::MIN_M..=Field::MAX_M;
    let limit = "the limit of 2 <= m <= 16";
    if let Some(m) = options.m.filter(|m| !allowed.contains(m)) {
        let message = format!("m = {m} is outside {limit}");
        return Err(OptionError::new(
            Key::M,
            message,
            "m is the number of bits in an element",
        ));
    }
    let Some(field) = &options.field else {
        return Ok(options.m);
    };
    let degree = field.degree().unwrap_or(0);
    if let Some(m) = options.m.filter(|&m| m != degree) {
        let completed = field + &Poly::monomial(m);
        let help = if degree < m && completed.is_irreducible() {
            format!("if the top bit was left out, write field = {completed:#x}")
        } else {
            format!("give a polynomial of degree {m}, or leave `m` out")
        };
        let message = format!("the field polynomial has degree {degree}, but m = {m}");
        return Err(OptionError::new(Key::Field, message, help));
    }
    if !allowed.contains(&degree) {
        let message = format!("the field polynomial has degree {degree}, outside {limit}");
        return Err(OptionError::new(
            Key::Field,
            message,
            "give a polynomial of degree 2 to 16",
        ));
    }
    Ok(Some(degree))
}

/// GF(2^`m`) under the options `field` and `alpha`, for an `m` that agrees with [`given_m`].
fn build(options: &Options, m: usize) -> Result<Field, OptionError> {
    let default = Field::default_polynomial(m).unwrap_or_default();
    let polynomial = options.field.as_ref().unwrap_or(&default);
    Field::new(polynomial, options.alpha).map_err(|error| {
        let alpha = options.alpha.unwrap_or_default();
        let message = match error {
            FieldError::Degree | FieldError::Reducible => return reducible(polynomial, &default),
            FieldError::NotAnElement => {
                format!("alpha = {alpha} is not a non-zero element of GF(2^{m})")
            }
            FieldError::NotPrimitive { order } => format!(
                "alpha = {alpha} is not primitive in the field of {polynomial:#x}: its order is {order}, not {}",
                (1 << m) - 1
            ),
        };
        let smallest = Field::new(polynomial, None).map_or(0, |field| field.alpha());
        let help = format!(
            "leave `alpha` out for the smallest primitive element, {smallest}; `root_step` selects a power of it"
        );
        OptionError::new(Key::Alpha, message, help)
    })
}

fn reducible(polynomial: &Poly, default: &Poly) -> OptionError {
    let factors: Vec<String> = polynomial
        .factors()
        .iter()
        .map(|f| format!("({f})"))
        .collect();
    let is_modulus = |&p: &u64| p <= MAX_PRIME as u64 && is_prime(p.into());
    let pointer = polynomial.to_u64().filter(is_modulus);
    let pointer = pointer.map_or(String::new(), |p| {
        format!("; for GF({p}), give prime = {p} in its place")
    });
    OptionError::new(
        Key::Field,
        format!(
            "the field polynomial {polynomial:#x} is reducible: {polynomial} = {}",
            factors.concat()
        ),
        format!("give an irreducible polynomial, top bit included, such as {default:#x}{pointer}"),
    )
}

/// The exponents that `first_root` and `root_step` choose in GF(2^m), before any table is built.
#[derive(Clone, Copy)]
pub(crate) struct Design {
    pub m: usize,
    /// The order of β = α^`step`.
    pub order: usize,
    pub first: usize,
    pub step: usize,
}

impl Design {
    /// The design in GF(2^`m`).
    pub fn new(options: &Options, m: usize) -> Self {
        Self::among(options, m, (1 << m) - 1)
    }

    /// The design in a field with so many non-zero elements, of `m` bits.
    pub(super) fn among(options: &Options, m: usize, units: usize) -> Self {
        let reduce =
            |value: Option<i64>, modulus| value.unwrap_or(1).rem_euclid(modulus as i64) as usize;
        let step = reduce(options.root_step, units);
        let order = units / gcd(units, step);
        let first = reduce(options.first_root, order);
        Self {
            m,
            order,
            first,
            step,
        }
    }

    /// The designs in every field, smallest first.
    pub fn all(options: &Options) -> impl Iterator<Item = Self> + '_ {
        (Field::MIN_M..=Field::MAX_M).map(|m| Self::new(options, m))
    }

    /// The design in the given field, or else in the field that suits `length`: one where that is
    /// the full length, or else the smallest that holds it. A field too small is refused.
    pub(crate) fn for_length(options: &Options, length: usize) -> Result<Self, OptionError> {
        let holding = Self::all(options).find(|design| design.order >= length);
        let design = match given_m(options)? {
            Some(m) => Self::new(options, m),
            None => (Self::all(options).find(|design| design.order == length))
                .or(holding)
                .unwrap_or(Self::new(options, Field::MAX_M)),
        };
        if design.order >= length {
            return Ok(design);
        }
        let (m, extension) = (design.m, usize::from(options.extended));
        let (n, longest) = (length + extension, design.order + extension);
        let step = match options.root_step {
            Some(step) if design.order < (1 << m) - 1 => format!(" with root_step = {step}"),
            _ => String::new(),
        };
        let key = match (options.n, options.k) {
            _ if design.step == 0 => return Err(design.step_is_zero()),
            (None, Some(_)) => Key::K,
            _ => Key::N,
        };
        let help = match holding {
            Some(larger) => format!("shorten the code, or use a field with m = {}", larger.m),
            None => "shorten the code: the limit is m <= 16".to_owned(),
        };
        let message = format!("n = {n} is too long: GF(2^{m}){step} allows at most n = {longest}");
        Err(OptionError::new(key, message, help))
    }

    /// The design in the given field, if one is given.
    pub fn given(options: &Options) -> Result<Option<Self>, OptionError> {
        match given_m(options)?.map(|m| Self::new(options, m)) {
            Some(design) if design.step == 0 => Err(design.step_is_zero()),
            design => Ok(design),
        }
    }

    fn step_is_zero(self) -> OptionError {
        let units = (1usize << self.m) - 1;
        let message = format!("root_step is a multiple of {units}, so every root would be 1");
        OptionError::new(
            Key::RootStep,
            message,
            "root_step is an exponent of alpha, usually 1",
        )
    }

    /// The first `count` roots, in the field that `options` describe.
    pub fn roots(self, options: &Options, count: usize) -> Result<Roots, OptionError> {
        Ok(Roots {
            field: build(options, self.m)?,
            first: self.first,
            step: self.step,
            count,
        })
    }
}
