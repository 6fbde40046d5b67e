//! Any options are refused with a message, or give a plan and a model that corrects what it claims.

use polycode_codegen::algebra::Poly;
use polycode_codegen::analysis::{Codec, Trellis, Viterbi, viterbi};
use polycode_codegen::code::{Code, FlexibleCode, field_of};
use polycode_codegen::options::{Key, OptionError, RawOptions, Tail, Value};
use polycode_codegen::plan::{Goal, Language, Plan, rules};

/// The first byte picks one of these, so that most inputs are nearly a code.
const STARTS: [&str; 17] = [
    "",
    "g=0x13",
    "g=0x769 n=31",
    "family=bch m=5 t=2",
    "family=bch n=63 k=39",
    "family=hamming m=4",
    "family=reed-solomon m=4 t=2",
    "family=reed-solomon n=20 k=11",
    "check_matrix=1101100,1011010,0111001",
    "m=6",
    "family=reed-solomon m=4 n=12 k=8 blocks=2",
    "g=0x107 k=16 blocks=3",
    "m=5 max_parity=6",
    "prime=17 max_parity=6",
    "prime=13 n=11 k=6",
    "taps=0o15,0o17",
    "family=convolutional taps=0o7,0o5,0o3 puncture=11,10,01",
];

/// A value of about the right kind for `key`.
fn value(key: Key, low: u8, high: u8) -> String {
    let pick = |words: &[&str]| words[usize::from(low) % words.len()].to_owned();
    let number = u16::from_le_bytes([low, high / 16]) >> (high % 8);
    match key {
        Key::Xor if high < 64 => "erased".into(),
        Key::ParityMasks => format!("{low:#x},{high:#x},{:#x}", low.rotate_left(3)),
        Key::Generator => pick(&["1,15,3,1,12", "1,6,8", "1,3", "1", "0,1"]),
        Key::Blocks if high < 64 => format!("{},{}", low % 9, high % 9),
        Key::SymbolBits if high < 64 => format!("{},{}", low % 9, high % 9),
        Key::Layout => {
            const PIECES: [&str; 8] = [
                "word",
                "data reversed",
                "parity",
                "skip 1 bit",
                "skip 4 bits",
                "data 1 byte",
                "word 3 symbols reversed",
                ")",
            ];
            let pieces = [low, low >> 3, high].map(|bits| PIECES[usize::from(bits % 8)]);
            let list = pieces[..1 + usize::from(high >> 3) % 3].join(",");
            [
                list.clone(),
                format!("each({list})"),
                format!("interleaved({list}) by 2 bits"),
            ][usize::from(high >> 5) % 3]
                .clone()
        }
        Key::Taps => format!("{:#o},{:#o}", low >> (high % 6), high / 8),
        Key::Invert => (low % 4).to_string(),
        Key::Puncture => format!("{:04b},{:04b}", (low | high) % 16, (low | high) / 16),
        Key::Tail => pick(&["zeros", "biting", "none"]),
        Key::LongerBlocks => pick(&["first", "last"]),
        Key::ShapeTable => pick(&["qr", "micro-qr", "data-matrix"]),
        Key::Payload => pick(&["packet", "blocks"]),
        Key::G | Key::Field | Key::Xor | Key::Init => format!("{:#x}", number | 1),
        Key::Family => pick(&["hamming", "bch", "reed-solomon"]),
        Key::Matrix | Key::CheckMatrix => {
            format!("{low:08b},{high:08b},{:08b}", low.rotate_left(3))
        }
        Key::Preset => pick(&["golay24", "rds-a", "qr-format", "dmr-12-9", "p25-hamming10"]),
        Key::Systematic
        | Key::Extended
        | Key::Positional
        | Key::DualBasis
        | Key::Reflect
        | Key::Blank => pick(&["true", "false"]),
        Key::Calls => pick(&[
            "encode",
            "decode,parity",
            "correct",
            "decoder",
            "syndromes",
            "field",
        ]),
        Key::Order => pick(&["ascending", "descending"]),
        Key::BitOrder => pick(&["msb", "lsb", "low-nibble"]),
        Key::Optimize => pick(&["speed", "size"]),
        Key::FirstRoot | Key::RootStep => (i32::from(number) - 8).to_string(),
        _ if high < 128 => (low % 17).to_string(),
        _ => number.to_string(),
    }
}

pub fn check(input: &[u8]) -> bool {
    let Some((&start, rest)) = input.split_first() else {
        return false;
    };
    let mut options = RawOptions::new();
    // An option that is given already stays as it is.
    for &[key, low, high] in rest.as_chunks().0 {
        let key = Key::ALL[usize::from(key) % Key::ALL.len()];
        options.insert(key, Value::Text(value(key, low, high))).ok();
    }
    for (name, text) in STARTS[usize::from(start) % STARTS.len()]
        .split(' ')
        .flat_map(|pair| pair.split_once('='))
    {
        options.set(name, Value::Text(text.into())).ok();
    }
    let explained =
        |error: &OptionError| assert!(!error.message.is_empty() && !error.help.is_empty());
    plan(&options).inspect_err(explained).is_ok()
}

fn plan(raw: &RawOptions) -> Result<(), OptionError> {
    let options = raw.resolve()?;
    assert_eq!(
        options.to_raw().resolve().map(|same| same.to_raw()).ok(),
        Some(options.to_raw())
    );
    if options.describes_field() {
        Plan::for_field(&field_of(&options)?, &options.output, Language::C)?;
        return Ok(());
    }
    let flags = raw.to_flags();
    if options.is_convolutional() {
        let trellis = Trellis::new(&options)?;
        let plan = Plan::for_convolutional(&trellis, &options.output, Language::C)?;
        let (code, rules) = (&trellis.code, rules(&trellis, plan.goal == Goal::Speed));
        let message = vec![true; code.k.min(30)];
        let mut frame = code.encode(&message);
        frame
            .iter_mut()
            .take((trellis.free_distance - 1) / 2)
            .for_each(|bit| *bit ^= true);
        let decoded = Viterbi { code, rules }
            .decode(&viterbi::values_of(frame), message.len())
            .unwrap();
        assert!(code.tail != Tail::Zeros || decoded == message, "{flags}");
        return Ok(());
    }
    if options.flexible_by().is_some() {
        let code = FlexibleCode::new(&options)?;
        Plan::for_flexible(&code, &options.output, Language::C)?;
        let (count, mut data) = (code.max_parity(), vec![1; code.tail().max(1)]);
        let t = code.fixed.as_ref().map_or(count / 2, |fixed| fixed.t);
        let mut parity = code.parity(&data, count).unwrap();
        parity[..t]
            .iter_mut()
            .for_each(|symbol| *symbol = u16::from(*symbol == 0));
        assert_eq!(
            code.correct_within(&mut data, &mut parity, &[], 0),
            Ok(t),
            "{flags}"
        );
        return Ok(());
    }
    let codec = Codec::new(&options)?;
    assert!(2 * codec.t < codec.distance.value, "{flags}");
    assert!(
        !Plan::new(&codec, &options.output, Language::C)?
            .description()
            .is_empty(),
        "{flags}"
    );
    match &codec.code {
        Code::Binary(code) => {
            let scattered = || Poly::from_exponents((0..codec.t).map(|i| i * code.n / codec.t));
            let errors = codec.burst.map_or_else(scattered, Poly::all_ones);
            let message = Poly::all_ones(code.k);
            let decoded = codec.decode(&(&code.encode(&message) + &errors));
            assert_eq!(
                decoded.map(|decoded| decoded.message),
                Some(message),
                "{flags}"
            );
        }
        Code::ReedSolomon(code) => {
            let (mut data, mut parity) = ([1], code.parity(&[1]).unwrap());
            parity[..codec.t].iter_mut().for_each(|symbol| *symbol ^= 1);
            assert_eq!(
                codec.correct(&mut data, &mut parity, &[]),
                Ok(codec.t),
                "{flags}"
            );
        }
    }
    Ok(())
}
