//! Options that cannot be given together.

use crate::options::{BitOrder, Family, Key, Longer, Optimize, OptionError, Options, PayloadOrder};

/// The options that differ from their defaults, leaving out those that any description may carry.
pub(super) fn given(options: &Options) -> Vec<Key> {
    let keys = [
        (Key::Preset, options.preset.is_some()),
        (Key::G, options.g.is_some()),
        (Key::Family, options.family.is_some()),
        (Key::Matrix, options.matrix.is_some()),
        (Key::CheckMatrix, options.check_matrix.is_some()),
        (Key::ParityMasks, options.parity_masks.is_some()),
        (Key::Generator, options.generator.is_some()),
        (Key::Taps, options.taps.is_some()),
        (Key::Invert, options.invert.is_some()),
        (Key::Puncture, options.puncture.is_some()),
        (Key::Tail, options.tail.is_some()),
        (Key::N, options.n.is_some()),
        (Key::K, options.k.is_some()),
        (Key::T, options.t.is_some()),
        (Key::MaxParity, options.max_parity.is_some()),
        (Key::Prime, options.prime.is_some()),
        (Key::ParityAt, options.parity_at.is_some()),
        (Key::LongerBlocks, options.longer_blocks != Longer::First),
        (Key::ShapeTable, options.shape_table.is_some()),
        (Key::M, options.m.is_some()),
        (Key::Field, options.field.is_some()),
        (Key::Alpha, options.alpha.is_some()),
        (Key::FirstRoot, options.first_root.is_some()),
        (Key::RootStep, options.root_step.is_some()),
        (Key::Systematic, options.systematic.is_some()),
        (Key::Extended, options.extended),
        (Key::Positional, options.positional),
        (Key::Xor, options.xor.is_some()),
        (Key::Burst, options.burst.is_some()),
        (Key::BitOrder, options.bit_order != BitOrder::Msb),
        (Key::DualBasis, options.dual_basis),
        (Key::Init, options.init.is_some()),
        (Key::Reflect, options.reflect),
        (Key::Blocks, options.packet.blocks.is_some()),
        (Key::Layout, options.packet.layout.is_some()),
        (Key::SymbolBits, options.packet.symbol_bits.is_some()),
        (Key::Payload, options.packet.payload != PayloadOrder::Packet),
        (Key::Blank, options.packet.blank),
        (Key::Soft, options.output.soft),
        (Key::SoftOrder, options.soft_order.is_some()),
        (Key::Batch, options.output.batch),
    ];
    let set = keys.into_iter().filter(|&(_, given)| given);
    set.map(|(key, _)| key).collect()
}

/// Refuses the first of `keys` that is among those `given`, since it does not go with the `other`.
pub(super) fn refuse_any(
    given: &[Key],
    keys: &[Key],
    other: &str,
    help: &str,
) -> Result<(), OptionError> {
    match keys.iter().find(|key| given.contains(key)) {
        Some(&key) => {
            let message = format!("`{key}` cannot be combined with {other}");
            Err(OptionError::new(key, message, help))
        }
        None => Ok(()),
    }
}

/// The options that only a convolutional code has.
pub(super) const CONVOLUTIONAL: [Key; 4] = [Key::Taps, Key::Invert, Key::Puncture, Key::Tail];

/// Refuses those, for a block code.
pub(super) fn refuse_convolutional(given: &[Key]) -> Result<(), OptionError> {
    let help = "it describes a convolutional code: give `family = \"convolutional\"` with `taps`, or remove it";
    refuse_any(given, &CONVOLUTIONAL, "a block code", help)
}

/// Refuses options that exclude each other, and options that name no code.
pub(super) fn check(options: &Options) -> Result<(), OptionError> {
    let given = given(options);
    let refuse = |keys: &[Key], other: &str, help: &str| refuse_any(&given, keys, other, help);

    refuse_convolutional(&given)?;
    if options.max_parity.is_none() {
        let help = "it describes the shapes of a code with `max_parity`: give that, or remove it";
        refuse(
            &[Key::LongerBlocks, Key::ShapeTable],
            "a fixed count of parity",
            help,
        )?;
    }
    if options.family == Some(Family::ReedSolomon) {
        let family = "`family = \"reed-solomon\"`";
        let help = "a Reed-Solomon generator follows from its roots: give the polynomial of the \
                    field as `field`, and the roots as `first_root` and `root_step` or the coefficients as `generator`";
        refuse(&[Key::G], family, help)?;
        let help = "it applies to binary codes only: remove it";
        refuse(&[Key::Extended, Key::Burst, Key::Init], family, help)?;
        let help = "it applies to binary codes only: remove it, and give the least sure symbols as erasures";
        refuse(&[Key::Soft, Key::SoftOrder], family, help)?;
        let help = "it applies to the words of binary codes: `bit_order = \"lsb\"` reverses the bits of each symbol";
        refuse(&[Key::Reflect], family, help)?;
        if options.systematic == Some(false) {
            refuse(
                &[Key::Systematic],
                family,
                "generated code keeps data and parity apart, so it is always systematic: remove it. `encode`, `decode` and `inspect` take the product m(x) g(x)",
            )?;
        }
    }

    if options.family != Some(Family::ReedSolomon) && options.generator.is_some() {
        return Err(OptionError::new(
            Key::Generator,
            "`generator` lists the coefficients of a Reed-Solomon generator",
            "add `family = \"reed-solomon\"`, or give a binary code's polynomial as `g`",
        ));
    }
    if !options.packet.is_asked_for() {
        let help = "it describes a packet: give `blocks` or `layout` too, or remove it";
        refuse(
            &[Key::SymbolBits, Key::Payload, Key::Blank],
            "a code that has no packets",
            help,
        )?;
    }

    let sources = [
        Key::G,
        Key::Family,
        Key::Matrix,
        Key::CheckMatrix,
        Key::ParityMasks,
    ];
    let Some(first) = sources.iter().position(|key| given.contains(key)) else {
        return Err(OptionError::new(
            None,
            "the options do not say which code",
            "give one of `g`, `family`, `matrix`, `check_matrix`, `parity_masks`, `taps` or `preset`",
        ));
    };
    let source = format!("`{}`", sources[first]);
    // A check matrix beside a generator matrix must agree with it, and gives the syndromes.
    let allowed = usize::from(sources[first] == Key::Matrix);
    refuse(
        &sources[first + 1 + allowed..],
        &source,
        "each of them defines the code: keep one",
    )?;

    if options.family != Some(Family::Hamming) {
        refuse(
            &[Key::Positional],
            "another code than Hamming's",
            "give `family = \"hamming\"`, or remove it",
        )?;
    }
    if options.positional {
        let polynomial = [
            Key::Field,
            Key::Alpha,
            Key::FirstRoot,
            Key::RootStep,
            Key::Systematic,
            Key::Init,
            Key::Burst,
        ];
        refuse(
            &polynomial,
            "`positional`",
            "that form of the code has no generator polynomial: remove one of them",
        )?;
    }
    if matches!(
        sources[first],
        Key::Matrix | Key::CheckMatrix | Key::ParityMasks
    ) {
        refuse(
            &[Key::Init],
            &source,
            "a matrix code has no register: `xor` adds a constant to its words",
        )?;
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
        refuse(&[Key::DualBasis, Key::SymbolBits], "a binary code", help)?;
    }
    if options.systematic == Some(false) {
        refuse(
            &[Key::Init],
            "`systematic = false`",
            "a product has no remainder to start: remove one of them",
        )?;
    }
    if options.t.is_some() {
        let help = "a decoder corrects either one burst or scattered errors: keep one";
        refuse(&[Key::Burst], "`t`", help)?;
    }
    if options.burst.is_some() {
        let help = "a soft decoder weighs each bit alone, as scattered errors: keep one";
        refuse(&[Key::Soft, Key::SoftOrder], "`burst`", help)?;
    }
    let help = "lanes need the plan for speed, and a processor with vectors: remove one of them";
    if options.output.table_budget.is_some() {
        refuse(&[Key::Batch], "`table_budget`", help)?;
    }
    if options.output.optimize == Optimize::Size {
        refuse(&[Key::Batch], "`optimize = \"size\"`", help)?;
    }
    if options.extended {
        let help = "error trapping has no use for an overall parity bit: remove one of them";
        refuse(&[Key::Burst], "`extended`", help)?;
        refuse(
            &[Key::Init],
            "`extended`",
            "at one length it is a constant, which `xor` can add",
        )?;
    }
    Ok(())
}
