//! What a polynomial code is called: a narrow-sense BCH code by its field and t, and a CRC by its register.

use super::catalogue;
use crate::algebra::{Field, Poly};
use crate::code::{BinaryCode, Code};
use crate::options::{Family, Mask, OptionError, Options};

/// The code of `options`, if it is binary.
pub fn code(options: &Options) -> Result<BinaryCode, OptionError> {
    match Code::new(&options.to_raw().resolve()?)? {
        Code::Binary(code) => Ok(code),
        Code::ReedSolomon(_) => Err(OptionError::new(None, "it is not binary", "give `g`")),
    }
}

/// The code whose roots are α to α^2t, where α is a root of the field's polynomial.
#[derive(Clone, Debug)]
pub struct Bch {
    /// The polynomial of the field.
    pub field: Poly,
    /// The errors that it is designed for.
    pub t: usize,
    pub(super) g: Poly,
}

impl Bch {
    /// The BCH code that the `g` and `n` of `options` are, if any.
    pub fn of(options: &Options) -> Option<Self> {
        let (g, length) = (
            options.g.as_ref()?,
            options.n? - usize::from(options.extended),
        );
        Self::dividing(g, length)
            .into_iter()
            .find(|bch| bch.g == *g)
    }

    /// `options` with the field and t in place of g. For one error, g is the field and says as much.
    pub(super) fn name(&self, options: &Options, k: usize) -> Options {
        if self.t == 1 {
            return options.clone();
        }
        Options {
            g: None,
            n: None,
            family: Some(Family::Bch),
            field: Some(self.field.clone()),
            t: Some(self.t),
            k: Some(k),
            ..options.clone()
        }
    }

    /// The strongest code that holds `word` in each field with room for `length` bits.
    pub(super) fn dividing(word: &Poly, length: usize) -> Vec<Self> {
        // If α and α³ are roots, α is one of w(x³) too. That leaves little of a long word to factor.
        let cubed = || Poly::from_exponents(word.ones().map(|power| 3 * power));
        let shared = if word.bit_len() > 256 {
            word.gcd(&cubed())
        } else {
            word.clone()
        };
        let mut factors = shared.factors_up_to(Field::MAX_M).0;
        factors.dedup();
        factors.retain(|factor| 1 << (factor.bit_len() - 1) > length);
        let design = |polynomial: Poly| {
            let field = Field::new(&polynomial, Some(2)).ok()?;
            let roots = (1..field.order()).step_by(2);
            let roots = roots.take_while(|&power| field.evaluate(word, power) == 0);
            let mut minimal: Vec<Poly> =
                roots.map(|power| field.minimal_polynomial(power)).collect();
            let t = minimal.len();
            minimal.sort();
            minimal.dedup();
            Some(Self {
                field: polynomial,
                t,
                g: minimal.iter().fold(Poly::one(), |g, factor| &g * factor),
            })
        };
        factors.into_iter().filter_map(design).collect()
    }
}

/// A CRC's `init` and `xor`.
pub type Masks = (Option<Poly>, Option<Mask>);

/// Whether a code with `k` bits of data, of which no more is known, is more likely a CRC than one that corrects.
pub fn is_like_a_crc(options: &Options, k: usize) -> bool {
    let (Some(g), false) = (&options.g, options.extended) else {
        return false;
    };
    let r = g.bit_len() - 1;
    let has_its_shape = k.is_multiple_of(8) && r.is_multiple_of(4) && r <= 64 || catalogue::has(g);
    has_its_shape && Bch::of(options).is_none_or(|bch| bch.t < 2)
}

/// `options` as a CRC is written: only detecting, and with the `masks` given, or else with ones where those give the same.
pub fn as_crc(options: &Options, k: usize, masks: Option<Masks>) -> Options {
    let with = |(init, xor): Masks| Options {
        n: None,
        k: Some(k),
        t: Some(0),
        init,
        xor,
        ..options.clone()
    };
    let ones = Poly::all_ones(options.n.unwrap_or(k) - k);
    let mask = |options: &Options| code(options).ok().map(|code| code.mask);
    let usual = [None, Some(Mask::Bits(ones.clone()))].map(|xor| with((Some(ones.clone()), xor)));
    let same = || {
        usual
            .into_iter()
            .find(|usual| options.xor.is_some() && mask(usual) == mask(options))
    };
    masks
        .map(with)
        .or_else(same)
        .unwrap_or_else(|| with((None, options.xor.clone())))
}
