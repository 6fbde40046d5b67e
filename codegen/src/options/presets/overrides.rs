//! How the options beside a preset change it.

use super::Preset;
use crate::options::{Family, Key, Mask, OptionError, Options, RawOptions};

impl RawOptions {
    /// Reads every value, and takes the options not given from the preset.
    pub fn resolve(&self) -> Result<Options, OptionError> {
        let mut options = self.read()?;
        if self
            .get(Key::Optimize)
            .and(self.get(Key::TableBudget))
            .is_some()
        {
            return Err(OptionError::new(
                Key::TableBudget,
                "`table_budget` cannot be combined with `optimize`",
                "a budget asks for the fastest plan that fits it: keep one of the two",
            ));
        }
        if let Some(name) = options.preset {
            Preset::find(name)?.fill(&mut options, self)?;
        }
        Ok(options)
    }
}

impl Preset {
    /// Completes `options`, which were read from `given`, with those of the preset that still apply.
    fn fill(&self, options: &mut Options, given: &RawOptions) -> Result<(), OptionError> {
        let raw = self.options();
        let own = raw.read()?;
        let has = |key| given.get(key).is_some();
        for (key, value) in raw.iter() {
            if !has(key) && !displaced(key, &own, options, has) {
                options.read(key, value)?;
            }
        }
        // The catalogue's generators are whole, so no message should suspect a dropped top bit.
        options.g_was_hex &= has(Key::G);
        if options.extended != own.extended && options.family != Some(Family::ReedSolomon) {
            move_extension_bit(options, has);
        }
        match parity_to_keep(options, &own) {
            Some(parity) => keep_parity(options, parity),
            None => Ok(()),
        }
    }
}

/// Whether an option that the user gave takes the place of the preset's `key`.
fn displaced(key: Key, own: &Options, given: &Options, has: impl Fn(Key) -> bool) -> bool {
    let matrix = has(Key::Matrix) || has(Key::CheckMatrix) || has(Key::ParityMasks);
    let generator = matrix || has(Key::G);
    let is_fixed = generator || has(Key::K) || has(Key::T) || has(Key::Generator);
    match key {
        Key::MaxParity | Key::LongerBlocks | Key::ShapeTable => is_fixed,
        Key::Layout | Key::Payload if own.max_parity.is_some() => is_fixed && !has(Key::Blocks),
        Key::K | Key::T | Key::ParityAt if has(Key::MaxParity) => true,
        Key::M | Key::Field if has(Key::Prime) => true,
        Key::Prime => generator || has(Key::M) || has(Key::Field),
        Key::Alpha if own.prime.is_some() => {
            generator
                || has(Key::M)
                || has(Key::Field)
                || has(Key::Prime) && given.prime != own.prime
        }
        Key::Matrix | Key::CheckMatrix | Key::ParityMasks => generator || has(Key::Family),
        Key::G => matrix || has(Key::Family),
        Key::N => matrix || has(Key::K),
        Key::K => matrix && !has(Key::ParityMasks) || has(Key::N) || has(Key::Generator),
        Key::FirstRoot | Key::RootStep if has(Key::Generator) => true,
        Key::Init => matrix,
        Key::Invert | Key::Puncture => {
            has(Key::Taps) && given.taps.as_ref().map(Vec::len) != own.taps.as_ref().map(Vec::len)
        }
        Key::T => generator || has(Key::N) && has(Key::K),
        Key::Burst => matrix || has(Key::T),
        Key::M => generator || has(Key::Field),
        Key::Field => {
            generator || has(Key::M) && given.m != own.field.as_ref().and_then(|f| f.degree())
        }
        Key::Family | Key::FirstRoot | Key::RootStep | Key::Alpha | Key::DualBasis => generator,
        _ => false,
    }
}

/// The preset's n - k, where nothing else would hold its generator in place: a new `n` or `k` alone
/// only shortens a Reed–Solomon code, and `t = 0` only stops a BCH code from correcting.
fn parity_to_keep(options: &Options, own: &Options) -> Option<usize> {
    match own.family.filter(|_| options.family == own.family)? {
        Family::ReedSolomon if options.generator.is_none() && options.max_parity.is_none() => {
            Some(own.n? - own.k?)
        }
        // A test confirms that each of the catalogue's BCH generators has the full degree m·t.
        Family::Bch if options.t == Some(0) => {
            Some(own.field.as_ref()?.degree()? * own.t? + usize::from(options.extended))
        }
        _ => None,
    }
}

fn keep_parity(options: &mut Options, parity: usize) -> Result<(), OptionError> {
    match (options.n, options.k) {
        (Some(n), None) if n <= parity => {
            let message =
                format!("n = {n} leaves no message, since the preset's n - k is {parity}");
            return Err(OptionError::new(
                Key::N,
                message,
                "give a larger n, or give k as well",
            ));
        }
        (Some(n), None) => options.k = Some(n - parity),
        (None, Some(k)) => options.n = Some(k + parity),
        _ => {}
    }
    Ok(())
}

/// Adding or removing the extension bit keeps the message, so the preset's `n` and mask follow it.
fn move_extension_bit(options: &mut Options, has: impl Fn(Key) -> bool) {
    let extended = options.extended;
    if !has(Key::N) {
        options.n = options.n.map(|n| if extended { n + 1 } else { n - 1 });
    }
    if let (Some(Mask::Bits(mask)), false) = (&mut options.xor, has(Key::Xor)) {
        *mask = if extended { &*mask << 1 } else { &*mask >> 1 };
    }
}
