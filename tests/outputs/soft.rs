//! Soft decisions: the three outputs against the plain model, and that against an exhaustive search.

use fastrand::Rng;
use polycode_codegen::algebra::Poly;
use polycode_codegen::code::Code;

use crate::checks::{SAMPLED, THOROUGH, overruled, random_bits, seeded, suite, values};
use crate::chosen::subjects;

/// Each search, each width of a column and of a position, and each way to make a frame.
pub const CODES: &[&str] = &[
    "g=0xb n=7",
    "g=0x7",
    "g=0x3 n=9 optimize=size",
    "matrix=110100,011010,000001 bit_order=low-nibble",
    "preset=golay24 table_budget=400",
    "preset=pocsag xor=0x80000003 reflect bit_order=lsb",
    "g=0x769 n=29 t=1 systematic=false optimize=size",
    "family=bch m=5 t=7",
    "preset=p25-nid optimize=size",
    "preset=opentitan-hsiao-72-64",
    "family=bch m=7 t=10 n=128 extended",
    "family=bch m=8 t=2 n=256 extended optimize=size",
    "family=bch m=7 t=11 optimize=size bit_order=low-nibble",
    "family=bch m=9 t=4 n=301 xor=erased bit_order=lsb",
    "g=0x11021 n=400 t=0 init=0xffff table_budget=512",
    "preset=golay23 soft_order=0 optimize=size",
    "family=bch m=6 t=7 soft_order=4 optimize=size",
    "g=0x8faf n=31 t=0 soft_order=6 optimize=size",
    "family=bch m=9 t=2 n=260 soft_order=3 optimize=size",
];

#[test]
fn the_outputs_give_one_answer_and_keep_each_promise() {
    let (short, long) = CODES.split_at(8);
    let mut all = suite("soft", subjects(short, "soft self_test"), THOROUGH);
    let long = suite("soft-long", subjects(long, "soft self_test"), SAMPLED);
    all.subjects.extend(long.subjects);
    all.check();
}

/// Box and Muller's.
fn gaussian(rng: &mut Rng) -> f64 {
    (-2.0 * (1.0 - rng.f64()).ln()).sqrt() * (std::f64::consts::TAU * rng.f64()).cos()
}

/// At 1 dB, where about one word in eight is lost whatever the decoder.
#[test]
fn short_codes_get_the_cheapest_codeword() {
    const WORDS: usize = 600;
    // The search of the first three tries every codeword that could be the cheapest.
    let codes = [
        ("g=0x7", 0),
        ("matrix=11010,01101", 0),
        ("g=0x3 n=9", 0),
        ("g=0xb n=8 extended xor=0x5a", 1),
        ("preset=qr-format", 2),
        ("g=0x1d1", 2),
        ("g=0xc75 n=20", 2),
        ("family=bch m=5 t=7", 1),
    ];
    let mut rng = seeded("exhaustive");
    for (options, allowed) in codes {
        let subject = &subjects(&[options], "")[0];
        let (Code::Binary(code), codec) = (&subject.codec().code, subject.codec()) else {
            unreachable!()
        };
        let all = (0..1 << code.k).map(|message| code.encode(&Poly::from_u64(message)));
        let (all, decoder): (Vec<Poly>, _) = (all.collect(), codec.soft().unwrap());
        let sigma = (code.n as f64 / (2.0 * code.k as f64 * 10f64.powf(0.1))).sqrt();
        let (mut missed, mut lost) = (0, 0);
        for _ in 0..WORDS {
            let word = code.encode(&random_bits(&mut rng, code.k));
            let size = |_| (32.0 * (1.0 + sigma * gaussian(&mut rng))).round() as i32;
            let soft = values(&word, code.n, size);
            let answer = decoder.decode(&soft).unwrap();
            let costs = all.iter().map(|word| overruled(&soft, word).sum::<u32>());
            missed += usize::from(Some(answer.cost) != costs.min());
            lost += usize::from(answer.codeword != word);
        }
        assert!(
            missed <= allowed && lost > 10,
            "{options}: {missed}, {lost}"
        );
    }
}
