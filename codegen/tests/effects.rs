//! No option is ignored in silence: with every kind of code, it has an effect, is refused, or warns.

use polycode_codegen::code::{Usage, field_of, warnings};
use polycode_codegen::options::{Key, OptionError, RawOptions, Value};
use polycode_codegen::plan::{Language, Subject};

const KINDS: &[&str] = &[
    "g=0x1d1",
    "g=111010001",
    "g=0x1d1 burst=2",
    "g=0x1d1 t=0",
    "g=0x1d1 systematic=false",
    "family=hamming m=4",
    "family=hamming k=8 positional=true",
    "family=bch m=4 t=2",
    "family=bch n=15 k=7",
    "family=rs m=4 t=2",
    "family=rs field=0x187 n=15 k=7",
    "family=rs field=10011 n=15 k=7",
    "matrix=110100,011010,001101",
    "check_matrix=110100,011010,101001",
    "m=4",
    "field=0x13",
    "field=10011",
    "parity_masks=0x5b,0x6d,0x8e,0xf0 k=8",
    "family=rs m=4 n=12 k=8 blocks=2 layout=interleaved(word)",
    "g=0x107 k=16 blocks=2 layout=interleaved(word)",
    "family=rs m=4 n=12",
    "k=8",
    "preset=golay24",
    "preset=golay23 soft=true",
    "preset=rds-a",
    "preset=qr-1m",
    "preset=p25-hamming10",
    "m=4 max_parity=4",
    "m=4 max_parity=4 payload=blocks layout=interleaved(data),interleaved(parity)",
    "prime=17 n=14 k=8",
    "prime=17 max_parity=4",
    "m=4 n=14 k=8 parity_at=2",
    "preset=qr",
    "preset=pdf417",
    "taps=0o15,0o17",
    "preset=dvb-s-3-4",
];

/// Values with different meanings. One of them may repeat a default, but then the others cannot.
fn values(key: Key) -> &'static [&'static str] {
    match key {
        Key::G => &["0x13", "0x19", "0x1d1"],
        Key::N => &["6", "14", "15"],
        Key::K => &["3", "5", "7"],
        Key::MaxParity => &["3", "5", "70"],
        Key::Prime => &["19", "23", "937"],
        Key::ParityAt => &["1", "2"],
        Key::LongerBlocks => &["first", "last"],
        Key::ShapeTable => &["qr", "micro-qr", "data-matrix"],
        Key::Taps => &["0o15,0o17", "0o13,0o17"],
        Key::Invert => &["[]", "0", "1"],
        Key::Puncture => &["11,10", "10,11", "101,111"],
        Key::Tail => &["zeros", "biting", "none"],
        Key::Family => &["bch", "rs"],
        Key::M => &["4", "5", "8"],
        Key::Field => &["0x13", "0x19", "0x11d"],
        Key::T => &["0", "1", "2"],
        Key::FirstRoot => &["0", "1", "7"],
        Key::RootStep => &["1", "2", "7"],
        Key::Alpha => &["2", "4"],
        Key::Matrix | Key::CheckMatrix => &["11010,01101", "11100,00111"],
        Key::Preset => &["golay23", "pocsag", "qr-1l", "galileo-inav"],
        Key::Systematic
        | Key::Extended
        | Key::Positional
        | Key::DualBasis
        | Key::Reflect
        | Key::Blank => &["true", "false"],
        Key::ParityMasks => &["0x3,0x5,0x6", "0x7,0x5,0x6"],
        Key::Generator => &["1,15,3,1,12", "1,13,12,8,7"],
        Key::Blocks => &["8", "16"],
        Key::Layout => &["word reversed", "parity, data"],
        Key::SymbolBits => &["4", "8"],
        Key::Payload => &["packet", "blocks"],
        Key::Xor | Key::Init => &["0x0", "0x1", "0x2"],
        Key::Burst => &["1", "2"],
        Key::Order => &["descending", "ascending"],
        Key::BitOrder => &["msb", "lsb", "low-nibble"],
        Key::Optimize => &["speed", "size"],
        Key::Calls => &[
            "encode_frame",
            "parity",
            "correct",
            "field",
            "encode_bits",
            "decoder",
        ],
        Key::TableBudget => &["0", "100000"],
        Key::StackBudget => &["1000", "2000", "100000"],
        Key::SoftOrder => &["1", "2", "4"],
        Key::Soft | Key::Batch | Key::Portable | Key::SelfTest => &["true", "false"],
    }
}

fn parse(kind: &str) -> RawOptions {
    let mut options = RawOptions::new();
    for (name, text) in kind.split(' ').filter_map(|word| word.split_once('=')) {
        options.set(name, Value::Text(text.into())).unwrap();
    }
    options
}

/// All that would be generated, comments aside, and the warnings.
fn outcome(given: &RawOptions) -> Result<(String, Vec<OptionError>), OptionError> {
    let options = given.resolve()?;
    let subject = if options.describes_field() {
        Subject::Field(field_of(&options)?)
    } else {
        Subject::of_code(&options)?
    };
    let mut plan = subject.plan(&options.output, Language::Rust)?;
    plan.title.clear();
    plan.facts.clear();
    let warnings = warnings(given, subject.code(), Usage::GENERATED);
    Ok((format!("{plan:?}"), warnings))
}

#[test]
fn values_that_are_accepted_in_silence_give_different_output() {
    let mut faults = Vec::new();
    for &key in Key::ALL {
        let mut compared = false;
        for kind in KINDS {
            let others = parse(kind).without(key);
            let mut silent = Vec::new();
            for value in values(key) {
                let mut given = others.clone();
                given.insert(key, Value::Text((*value).into())).unwrap();
                let Ok((output, warnings)) = outcome(&given) else {
                    continue;
                };
                let flags = given.to_flags();
                match warnings.iter().find(|warning| warning.key == Some(key)) {
                    Some(warning) if warning.message.contains("changes nothing") => {
                        let without = outcome(&others).unwrap().0;
                        faults
                            .extend((output != without).then(|| format!("{flags} has an effect")));
                    }
                    Some(_) => {}
                    // It states a demand, which a code without vector kernels meets already.
                    None if key == Key::Portable && !output.contains("Vector") => {
                        silent.push(output)
                    }
                    // So does a budget, which the best plan may fit.
                    None if key == Key::StackBudget && silent.contains(&output) => {}
                    None if silent.contains(&output) => {
                        faults.push(format!("{flags} ignores {key}"))
                    }
                    None => silent.push(output),
                }
            }
            compared |= silent.len() > 1;
        }
        assert!(compared, "no kind of code takes two values of {key}");
    }
    assert!(faults.is_empty(), "{faults:#?}");
}
