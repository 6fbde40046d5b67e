use fastrand::Rng;

use crate::analysis::Codec;
use crate::code::tests::options;

#[test]
fn any_mixture_of_options_is_refused_or_honoured() {
    let choices: [(&str, &[&str]); 13] = [
        ("n", &["1", "2", "3", "7", "8", "15", "21", "31"]),
        ("k", &["1", "2", "4", "7", "11", "16", "65536"]),
        ("t", &["0", "1", "2", "3", "7", "2048"]),
        ("m", &["2", "3", "4", "6", "8"]),
        ("field", &["0x3", "0x7", "0x13", "0x1f", "0x15", "0x187"]),
        ("alpha", &["1", "2", "3", "300"]),
        ("first_root", &["0", "1", "-1", "5", "2000000000"]),
        ("root_step", &["0", "1", "-1", "3", "7", "15"]),
        ("extended", &["true"]),
        ("systematic", &["true", "false"]),
        ("xor", &["erased", "0x1", "0x1ff"]),
        ("burst", &["1", "2", "9"]),
        ("dual_basis", &["true"]),
    ];
    let sources = [
        "family=bch",
        "family=hamming",
        "family=reed-solomon",
        "g=11",
        "g=0xb",
        "g=0x1d1",
        "matrix=1",
        "check_matrix=111",
    ];
    let mut rng = Rng::with_seed(2);
    let mut accepted = 0;
    for _ in 0..20_000 {
        let mut text = sources[rng.usize(..sources.len())].to_owned();
        for (i, (name, values)) in choices.iter().enumerate() {
            if rng.u8(..10) < if i < 4 { 4 } else { 1 } {
                text += &format!(" {name}={}", values[rng.usize(..values.len())]);
            }
        }
        let options = options(&text);
        let codec = match Codec::new(&options) {
            Ok(codec) => codec,
            Err(error) => {
                assert!(error.key.is_some() && !error.help.is_empty(), "{text}");
                continue;
            }
        };
        accepted += 1;
        let (n, k) = (codec.code.n(), codec.code.k());
        assert!(
            0 < k && k < n && 2 * codec.t < codec.distance.value,
            "{text}"
        );
        let m = codec.roots.as_ref().map(|roots| roots.field.m());
        for (given, actual) in [
            (options.n, Some(n)),
            (options.k, Some(k)),
            (options.t, Some(codec.t)),
            (options.m, m),
        ] {
            assert!(given.is_none() || given == actual, "{text}");
        }
    }
    assert!(accepted > 1000);
}
