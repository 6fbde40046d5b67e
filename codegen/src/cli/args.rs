//! The flags that describe a code, shared by every command that takes one.

use std::ffi::OsString;

use crate::options::{Key, RawOptions, Value};
use clap::error::ErrorKind;
use clap::{Arg, ArgMatches, Command};

/// One flag for each option. Commands take it with `#[command(flatten)]`.
#[derive(Clone, Debug, Default)]
pub struct CodeOptions {
    /// The flags that were given.
    pub raw: RawOptions,
}

/// The placeholder and the help of a flag.
fn describe(key: Key) -> (&'static str, &'static str) {
    match key {
        Key::G => (
            "POLYNOMIAL",
            "Generator polynomial: 1011, 0xb or \"x^3 + x + 1\"",
        ),
        Key::N => (
            "N",
            "Codeword length in bits or symbols [default: the natural length]",
        ),
        Key::K => (
            "K",
            "Message length in bits or symbols; for a convolutional code, the most",
        ),
        Key::MaxParity => (
            "COUNT",
            "Reed-Solomon with up to this much parity, which each call chooses",
        ),
        Key::Prime => ("P", "Reed-Solomon over the integers modulo this prime"),
        Key::ParityAt => (
            "COUNT",
            "The parity comes after this many symbols of data, and before the rest",
        ),
        Key::LongerBlocks => (
            "WHICH",
            "The blocks of a shape that take the extra data: first or last [default: first]",
        ),
        Key::ShapeTable => (
            "STANDARD",
            "The shapes that it knows by number: qr, micro-qr or data-matrix",
        ),
        Key::Family => (
            "FAMILY",
            "Design g: hamming, bch or reed-solomon. Or convolutional, with --taps",
        ),
        Key::Taps => (
            "POLYNOMIALS",
            "Convolutional code: one for each output, the newest input highest: 0o171,0o133",
        ),
        Key::Invert => (
            "OUTPUTS",
            "Those of its outputs that are inverted, counted from 0",
        ),
        Key::Puncture => (
            "ROWS",
            "A row for each output, where 0 is not sent: 101,110",
        ),
        Key::Tail => (
            "TAIL",
            "How its frames end: zeros, biting or none [default: zeros]",
        ),
        Key::M => ("M", "The field is GF(2^m) [default: from n]"),
        Key::Field => ("POLYNOMIAL", "Irreducible polynomial of the field"),
        Key::T => ("T", "Correct at most this many errors; 0 only detects"),
        Key::FirstRoot => (
            "B",
            "The roots are alpha^(root_step * (first_root + i)) [default: 1]",
        ),
        Key::RootStep => ("S", "See --first-root [default: 1]"),
        Key::Alpha => (
            "ELEMENT",
            "Primitive element, as an integer [default: the smallest]",
        ),
        Key::Matrix => (
            "ROWS",
            "Generator matrix: bit strings with commas between them",
        ),
        Key::CheckMatrix => ("ROWS", "Parity-check matrix, written likewise"),
        Key::ParityMasks => (
            "MASKS",
            "With --k: check bit i is the parity of the message AND mask i",
        ),
        Key::Generator => (
            "COEFFICIENTS",
            "Reed-Solomon generator, highest power first: 1,63,1,218",
        ),
        Key::Init => (
            "REGISTER",
            "The register before the first data bit, as CRC catalogues print it",
        ),
        Key::Reflect => ("BOOL", "Bit 0 of a word or a message is the first bit sent"),
        Key::Blocks => (
            "COUNT",
            "Blocks in a packet, or the length of each one's data: 15,15,16",
        ),
        Key::Layout => (
            "LAYOUT",
            "Where their parts lie: \"skip 4 bytes, interleaved(word)\"",
        ),
        Key::SymbolBits => (
            "BITS",
            "Bits that store a symbol in a packet, or 8,10 for data and parity [default: m]",
        ),
        Key::Payload => (
            "ORDER",
            "Order of the data in a payload: packet or blocks [default: packet]",
        ),
        Key::Blank => (
            "BOOL",
            "Report a block that is nearly all ones as erased flash",
        ),
        Key::Preset => ("NAME", "A standard's options; see `polycode list presets`"),
        Key::Systematic => ("BOOL", "false makes the codeword m(x) g(x) [default: true]"),
        Key::Extended => ("BOOL", "Append an overall even-parity bit"),
        Key::Positional => (
            "BOOL",
            "Hamming's own form, with the check bits at positions 1, 2, 4, ...",
        ),
        Key::Xor => ("MASK", "Mask over the codeword, or `erased` for flash"),
        Key::Burst => ("BITS", "Correct one burst of up to this many bits"),
        Key::Order => (
            "ORDER",
            "Powers in a bit string: descending or ascending [default: descending]",
        ),
        Key::BitOrder => (
            "ORDER",
            "First bit of each byte: msb, lsb or low-nibble [default: msb]",
        ),
        Key::DualBasis => ("BOOL", "Symbols are in the CCSDS dual basis"),
        Key::Soft => (
            "BOOL",
            "Decode soft values and erasures, for a binary code: adds decode_soft",
        ),
        Key::SoftOrder => (
            "BITS",
            "Depth of the soft search: a deeper one is slower, and loses fewer words",
        ),
        Key::Batch => (
            "BOOL",
            "Decode the blocks or words of one call together, in vector lanes",
        ),
        Key::Optimize => ("GOAL", "speed or size [default: speed]"),
        Key::Portable => (
            "BOOL",
            "Leave out the vector code, and with it all unsafe Rust",
        ),
        Key::Calls => (
            "NAMES",
            "Generate only these calls, such as encode,decode [default: all]",
        ),
        Key::TableBudget => (
            "BYTES",
            "The fastest plan for a 32-bit microcontroller with at most this many bytes of tables",
        ),
        Key::StackBudget => (
            "BYTES",
            "The best plan whose deepest call takes at most this many bytes of stack",
        ),
        Key::SelfTest => (
            "BOOL",
            "Add a self_test function, which checks the calls on the target",
        ),
    }
}

fn flag(key: Key) -> Arg {
    let (placeholder, help) = describe(key);
    let name = key.name();
    let arg = Arg::new(name)
        .long(name.replace('_', "-"))
        .value_name(placeholder)
        .help(help)
        .help_heading("Code")
        .allow_negative_numbers(true);
    let arg = match name.as_bytes() {
        &[letter] => arg.short(char::from(letter)),
        _ if name.contains('_') => arg.alias(name),
        _ => arg,
    };
    if key.is_switch() {
        return arg
            .num_args(0..=1)
            .require_equals(true)
            .default_missing_value("true");
    }
    arg
}

impl clap::Args for CodeOptions {
    fn augment_args(command: Command) -> Command {
        command.args(Key::ALL.iter().copied().map(flag))
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl clap::FromArgMatches for CodeOptions {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let mut options = Self::default();
        options.update_from_arg_matches(matches)?;
        Ok(options)
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        for &key in Key::ALL {
            if let Some(text) = matches.get_one::<String>(key.name()) {
                let inserted = self.raw.insert(key, Value::Text(text.clone()));
                inserted.map_err(|error| clap::Error::raw(ErrorKind::ArgumentConflict, error))?;
            }
        }
        Ok(())
    }
}

/// Rewrites `--systematic false` as `--systematic=false`, and puts a space before a list that starts
/// with a negative number, which would be taken for a flag.
///
/// A switch may stand alone before a word, as in `encode --extended 1011`, so it takes the next
/// argument only if that is made of letters, or is the 0 or 1 of `--systematic`.
pub fn attach_switch_values(arguments: impl Iterator<Item = OsString>) -> Vec<OsString> {
    let mut arguments = arguments.peekable();
    let mut attached: Vec<OsString> = Vec::new();
    while let Some(mut argument) = arguments.next() {
        let spelt = argument.to_string_lossy().replace('_', "-");
        let switch = Key::ALL
            .iter()
            .find(|key| key.is_switch() && key.flag() == spelt);
        let is_value = |next: &OsString| match (switch, next.to_str()) {
            (Some(Key::Systematic), Some("0" | "1")) => true,
            // A manifest may follow these, under any name.
            (Some(Key::Portable | Key::Soft | Key::Batch), word) => {
                matches!(word, Some("true" | "false"))
            }
            // So may the files of these commands.
            (Some(_), Some(word))
                if attached
                    .iter()
                    .take(2)
                    .any(|it| it == "protect" || it == "repair") =>
            {
                ["true", "false", "yes", "no"]
                    .iter()
                    .any(|value| word.eq_ignore_ascii_case(value))
            }
            (Some(_), Some(word)) => word.chars().all(char::is_alphabetic) && !is_hex(word),
            _ => false,
        };
        if let Some(value) = arguments.next_if(is_value) {
            argument.push("=");
            argument.push(value);
        }
        if let [b'-', b'0'..=b'9' | b'.', rest @ ..] = spelt.as_bytes()
            && rest.iter().any(|byte| b" \t,;:".contains(byte))
        {
            argument = [" ".as_ref(), argument.as_os_str()].into_iter().collect();
        }
        attached.push(argument);
    }
    attached
}

fn is_hex(word: &str) -> bool {
    word.chars().all(|c| c.is_ascii_hexdigit())
}
