//! Options that are valid, but probably do not do what was meant.

use super::checks::Checks;
use super::{Code, ConvolutionalCode, FlexibleCode};
use crate::algebra::is_prime;
use crate::options::{
    BitOrder, Calls, Family, Key, OptionError, Options, Order, Output, PacketOptions, PayloadOrder,
    Preset, RawOptions,
};

/// The number of elements in the field of PDF417's Reed–Solomon code.
const PDF417: u64 = 929;

/// What a front end does with a code, which decides the options that can matter to it.
#[derive(Clone, Copy, Debug)]
pub struct Usage {
    /// It reads or prints bit strings, of a binary code's words or of a field's elements.
    pub bit_strings: bool,
    /// It packs the bits of a binary code into bytes, and any code into its packets.
    pub bytes: bool,
    /// It plans a codec.
    pub plan: bool,
    /// It decodes soft values.
    pub soft: bool,
}

impl Usage {
    /// That of the macros and of `generate`.
    pub const GENERATED: Self = Self {
        bit_strings: false,
        bytes: true,
        plan: true,
        soft: true,
    };

    /// That of a command which reads or writes bytes, and makes no plan.
    pub const ON_BYTES: Self = Self {
        plan: false,
        soft: false,
        ..Self::GENERATED
    };
}

/// The traps in the `given` options, which describe `code`, or else another kind of code or a field alone.
///
/// The help of each says how to state the intent. An option that only repeats what would hold
/// without it is no trap.
pub fn warnings(given: &RawOptions, code: Option<&Code>, usage: Usage) -> Vec<OptionError> {
    let Ok(options) = &given.resolve() else {
        return Vec::new();
    };
    let found = [
        prime_field(given, options),
        narrow_symbols(options, code),
        reversed_taps(given, options),
        displaced_preset(given, options),
        unlisted_soft(given, options, usage),
        idle_soft_order(given, options, usage),
        idle_batch(given, options, code, usage),
        idle_payload(given, options),
        idle_order(given, options, code, usage),
        idle_bit_order(given, options, code, usage),
    ];
    let idle = idle_output(given, options, usage).filter(|_| !usage.plan);
    let checks = options
        .check_matrix
        .as_ref()
        .and_then(|typed| Checks::new(options, typed).ok());
    let assumed = checks.iter().flat_map(|checks| checks.warnings(options));
    found
        .into_iter()
        .flatten()
        .chain(assumed)
        .chain(idle)
        .collect()
}

/// A prime in decimal may be the size of a field rather than its polynomial.
fn prime_field(given: &RawOptions, options: &Options) -> Option<OptionError> {
    let field = options.field.as_ref()?;
    let (p, m) = (field.to_u64()?, field.degree()?);
    if !is_prime(p.into()) || !given.get(Key::Field)?.is_decimal(p) || given.get(Key::M).is_some() {
        return None;
    }
    // MATLAB prints polynomials in decimal, and many are prime. Only Reed–Solomon codes are
    // commonly built on prime fields, and the full length of GF(2^m) shows which is meant.
    let is_reed_solomon =
        options.family == Some(Family::ReedSolomon) || options.flexible_by().is_some();
    let evident = !is_reed_solomon || options.n == Some((1 << m) - 1);
    let meant = match p {
        PDF417 => "PDF417's prime field",
        _ if evident => return None,
        _ => "the prime field",
    };
    Some(OptionError::new(
        Key::Field,
        format!(
            "{p} is read as the polynomial {field}, which gives GF(2^{m}), and not as {meant} GF({p})"
        ),
        format!(
            "for GF({p}), give prime = {p} in its place; if GF(2^{m}) is meant, write field = {p:#x}"
        ),
    ))
}

/// The smallest field that holds a Reed–Solomon code may not hold a byte.
fn narrow_symbols(options: &Options, code: Option<&Code>) -> Option<OptionError> {
    let (n, m) = match code {
        Some(Code::ReedSolomon(code)) => (code.n, code.roots.field.m()),
        Some(Code::Binary(_)) => return None,
        None => {
            options.flexible_by().filter(|_| options.prime.is_none())?;
            let code = FlexibleCode::new(options).ok()?;
            (code.n, code.roots.field.m())
        }
    };
    let key = if options.n.is_some() { Key::N } else { Key::K };
    (m < 8 && options.m.is_none() && options.field.is_none()).then(|| {
        OptionError::new(
            key,
            format!(
                "a length of {n} selects GF(2^{m}), whose symbols are narrower than a byte, so data above {:#04x} is refused",
                (1 << m) - 1
            ),
            format!("give m = 8 for bytes, or m = {m} for symbols of {m} bits"),
        )
    })
}

/// Taps that are a standard's only once their bits are reversed were probably copied from libfec or GNU Radio.
fn reversed_taps(given: &RawOptions, options: &Options) -> Option<OptionError> {
    let is_numbers = !given.get(Key::Taps)?.text().contains(['+', '^']);
    let code = ConvolutionalCode::new(options)
        .ok()
        .filter(|_| is_numbers)?;
    let standard = |taps: &[u16]| {
        let has =
            |own: Vec<u16>| own.len() == taps.len() && taps.iter().all(|taps| own.contains(taps));
        let mut presets = Preset::all()
            .iter()
            .filter(|preset| preset.is_convolutional());
        presets.find(|preset| {
            preset
                .options()
                .resolve()
                .ok()
                .and_then(|own| own.taps)
                .is_some_and(has)
        })
    };
    let preset = standard(&code.reversed()).filter(|_| standard(&code.taps).is_none())?;
    let meant = Vec::from_iter(code.reversed().iter().map(|taps| format!("{taps:#o}")));
    let terms = Vec::from_iter((0..code.outputs()).map(|output| code.terms(output)));
    Some(OptionError::new(
        Key::Taps,
        format!(
            "these look like the polynomials of `{}` as libfec and GNU Radio write them, with the newest input as the lowest bit; here it is the highest",
            preset.name
        ),
        format!(
            "for that code, give {}; if these are meant, write them as {}",
            meant.join(", "),
            terms.join(", ")
        ),
    ))
}

/// The options beside a preset may replace all of its own, and so describe another code.
fn displaced_preset(given: &RawOptions, options: &Options) -> Option<OptionError> {
    let name = options.preset?;
    let others = given.without(Key::Preset).resolve().ok()?.to_raw();
    let own = Preset::find(name).ok()?.options();
    let own = own.canonical().ok()?;
    let repeated = own
        .iter()
        .all(|(key, value)| others.get(key) == Some(value));
    (others == options.to_raw() && !repeated).then(|| {
        OptionError::new(
            Key::Preset,
            format!("it changes nothing: the options beside it replace all those of `{name}`"),
            "remove `preset` to keep this code, or the other options to get the preset's",
        )
    })
}

fn unlisted_soft(given: &RawOptions, options: &Options, usage: Usage) -> Option<OptionError> {
    given.get(Key::Soft)?;
    let (cause, help) = match options.output.calls {
        _ if options.is_convolutional() => (
            "a convolutional code has soft decoders without it",
            "remove it",
        ),
        calls if calls?.meets(Calls::DECODE_SOFT) => return None,
        _ => (
            "`calls` does not list decode_soft",
            "add decode_soft to `calls`, or remove `soft`",
        ),
    };
    (options.output.soft && usage.plan)
        .then(|| OptionError::new(Key::Soft, format!("it changes nothing: {cause}"), help))
}

fn idle_soft_order(given: &RawOptions, options: &Options, usage: Usage) -> Option<OptionError> {
    given.get(Key::SoftOrder)?;
    let is_generated = options
        .output
        .calls
        .map_or(options.output.soft, |calls| calls.meets(Calls::DECODE_SOFT));
    (if usage.plan {
        !is_generated
    } else {
        !usage.soft
    })
    .then(|| {
        OptionError::new(
            Key::SoftOrder,
            "it changes nothing: nothing here decodes soft values",
            if usage.plan {
                "add `soft`, or remove it"
            } else {
                "remove it"
            },
        )
    })
}

/// Only packets and slices bring many blocks to one call.
fn idle_batch(
    given: &RawOptions,
    options: &Options,
    code: Option<&Code>,
    usage: Usage,
) -> Option<OptionError> {
    given.get(Key::Batch)?;
    let has_slices = matches!(code?, Code::Binary(code) if code.n <= u128::BITS as usize);
    (options.output.batch && usage.plan && !has_slices && !options.packet.is_asked_for()).then(
        || {
            OptionError::new(
                Key::Batch,
                "it has no call to speed up: those of this code take one block each",
                "give `blocks = 1` for `repair`, which takes any number of blocks end to end",
            )
        },
    )
}

fn idle_payload(given: &RawOptions, options: &Options) -> Option<OptionError> {
    given.get(Key::Payload)?;
    options.max_parity?;
    let how = FlexibleCode::new(options).ok()?.arrangement;
    (options.packet.payload == PayloadOrder::Blocks && !how.interleaved).then(|| {
        OptionError::new(
            Key::Payload,
            "it changes nothing here: the data already lies block after block",
            "remove it, or give an interleaved `layout`",
        )
    })
}

fn idle_order(
    given: &RawOptions,
    options: &Options,
    code: Option<&Code>,
    usage: Usage,
) -> Option<OptionError> {
    given.get(Key::Order)?;
    if options.order == Order::Descending || given.depends_on_order() {
        return None;
    }
    let (reason, help) = match code {
        None if options.flexible_by().is_some() => (
            "Reed-Solomon symbols always run from the highest power",
            "remove it",
        ),
        Some(Code::ReedSolomon(_)) => (
            "Reed-Solomon symbols always run from the highest power",
            "remove it; if a block comes lowest power first, give layout = \"word reversed\"",
        ),
        _ if usage.bit_strings => return None,
        Some(Code::Binary(_)) => (
            "bit i of an integer is always x^i, and bytes start with the highest power",
            "remove it; if bit 0 of a word is its highest power, give `reflect`",
        ),
        None => ("bit i of an element is always x^i", "remove it"),
    };
    let message = format!("it changes nothing here: it applies to bit strings, while {reason}");
    Some(OptionError::new(Key::Order, message, help))
}

fn idle_bit_order(
    given: &RawOptions,
    options: &Options,
    code: Option<&Code>,
    usage: Usage,
) -> Option<OptionError> {
    given.get(Key::BitOrder)?;
    let turns_symbols = matches!(code, Some(Code::ReedSolomon(code)) if code.converts());
    (options.bit_order != BitOrder::Msb && !usage.bytes && !turns_symbols).then(|| {
        OptionError::new(
            Key::BitOrder,
            "it changes nothing here: it applies to bytes, and these words are not packed in bytes",
            match options.is_convolutional() {
                true => "remove it",
                false => "remove it; `encode` and `decode` take bytes with --block",
            },
        )
    })
}

/// A warning for each option of the output or of a packet that is not made, that is not at its default.
fn idle_output(
    given: &RawOptions,
    options: &Options,
    usage: Usage,
) -> impl Iterator<Item = OptionError> {
    let output = Options {
        output: Output {
            soft: options.output.soft && !usage.soft,
            ..options.output
        },
        packet: if usage.bytes {
            PacketOptions::default()
        } else {
            options.packet.clone()
        },
        ..Options::default()
    };
    let keys: Vec<Key> = output.to_raw().iter().map(|(key, _)| key).collect();
    let set = keys.into_iter().filter(|&key| given.get(key).is_some());
    set.map(|key| {
        OptionError::new(
            key,
            "it applies to generated code, and this command runs none",
            "remove it; `inspect` shows what it changes",
        )
    })
}
