//! Options that cannot be given together.

use crate::options::{BitOrder, Family, Key, OptionError, Options};

/// The options that differ from their defaults, leaving out those that any description may carry.
pub(super) fn given(options: &Options) -> Vec<Key> {
    let keys = [
        (Key::Preset, options.preset.is_some()),
        (Key::G, options.g.is_some()),
        (Key::Family, options.family.is_some()),
        (Key::Matrix, options.matrix.is_some()),
        (Key::CheckMatrix, options.check_matrix.is_some()),
        (Key::N, options.n.is_some()),
        (Key::K, options.k.is_some()),
        (Key::T, options.t.is_some()),
        (Key::M, options.m.is_some()),
        (Key::Field, options.field.is_some()),
        (Key::Alpha, options.alpha.is_some()),
        (Key::FirstRoot, options.first_root.is_some()),
        (Key::RootStep, options.root_step.is_some()),
        (Key::Systematic, options.systematic.is_some()),
        (Key::Extended, options.extended),
        (Key::Xor, options.xor.is_some()),
        (Key::Burst, options.burst.is_some()),
        (Key::BitOrder, options.bit_order != BitOrder::Msb),
        (Key::DualBasis, options.dual_basis),
    ];
    let set = keys.into_iter().filter(|&(_, given)| given);
    set.map(|(key, _)| key).collect()
}

/// Refuses options that exclude each other, and options that name no code.
pub(super) fn check(options: &Options) -> Result<(), OptionError> {
    let given = given(options);
    let refuse =
        |keys: &[Key], other: &str, help: &str| match keys.iter().find(|key| given.contains(key)) {
            Some(&key) => {
                let message = format!("`{key}` cannot be combined with {other}");
                Err(OptionError::new(key, message, help))
            }
            None => Ok(()),
        };

    if options.family == Some(Family::ReedSolomon) {
        let family = "`family = \"reed-solomon\"`";
        let help = "a Reed-Solomon generator follows from its roots: give the polynomial of the \
                    field as `field`, and the roots as `first_root` and `root_step`";
        refuse(&[Key::G], family, help)?;
        let help = "it applies to binary codes only: remove it";
        refuse(&[Key::Extended, Key::Burst, Key::BitOrder], family, help)?;
        if options.systematic == Some(false) {
            refuse(
                &[Key::Systematic],
                family,
                "Reed-Solomon codes are always systematic: remove it",
            )?;
        }
    }

    let sources = [Key::G, Key::Family, Key::Matrix, Key::CheckMatrix];
    let Some(first) = sources.iter().position(|key| given.contains(key)) else {
        return Err(OptionError::new(
            None,
            "the options do not say which code",
            "give one of `g`, `family`, `matrix`, `check_matrix` or `preset`",
        ));
    };
    let source = format!("`{}`", sources[first]);
    refuse(
        &sources[first + 1..],
        &source,
        "each of them defines the code: keep one",
    )?;

    if matches!(sources[first], Key::Matrix | Key::CheckMatrix) {
        let roots = [
            Key::M,
            Key::Field,
            Key::Alpha,
            Key::FirstRoot,
            Key::RootStep,
        ];
        refuse(
            &roots,
            &source,
            "a matrix code has no field or roots: remove it",
        )?;
        refuse(
            &[Key::Systematic],
            &source,
            "the matrix decides where the message goes: remove it",
        )?;
        let help = "bursts are corrected for polynomial codes only: give the code as `g`, or remove `burst`";
        refuse(&[Key::Burst], &source, help)?;
    }
    if options.family != Some(Family::ReedSolomon) {
        let help = "it applies to `family = \"reed-solomon\"` only: remove it";
        refuse(&[Key::DualBasis], "a binary code", help)?;
    }
    if options.t.is_some() {
        let help = "a decoder corrects either one burst or scattered errors: keep one";
        refuse(&[Key::Burst], "`t`", help)?;
    }
    if options.extended {
        let help = "error trapping has no use for an overall parity bit: remove one of them";
        refuse(&[Key::Burst], "`extended`", help)?;
    }
    Ok(())
}
