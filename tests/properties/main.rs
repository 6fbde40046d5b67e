//! The properties that `fuzz/` explores, here on seeded inputs.
//!
//! Each `check` takes any bytes, and tells whether they got as far as the interesting part.

mod decoders;
mod options;
mod polynomial;

use fastrand::Rng;

/// Checks `count` inputs, of which a fair share must go either way.
fn sample(count: usize, check: fn(&[u8]) -> bool, input: impl Fn(&mut Rng) -> Vec<u8>) {
    let mut rng = Rng::with_seed(1);
    let passes = |input: &Vec<u8>| {
        std::panic::catch_unwind(|| check(input)).unwrap_or_else(|_| panic!("on {input:?}"))
    };
    let deep = (0..count).map(|_| input(&mut rng)).filter(passes).count();
    assert!(
        (count / 20..count - count / 20).contains(&deep),
        "{deep} of {count}"
    );
}

#[test]
fn any_text_is_a_polynomial_or_an_error() {
    let pieces: Vec<_> =
        "x|x|X|D|+|+| |^|**|1|1|0|3|17|(|)|{|}|[|]|,|³|0x|0b|g(x)=|*|-|_|\u{a0}|99999999999"
            .split('|')
            .collect();
    sample(20_000, polynomial::check, |rng| {
        (0..rng.usize(1..7))
            .flat_map(|_| pieces[rng.usize(..pieces.len())].bytes())
            .collect()
    });
}

#[test]
fn any_options_are_a_plan_or_an_error() {
    sample(1500, options::check, |rng| {
        (0..1 + 3 * rng.usize(..5)).map(|_| rng.u8(..)).collect()
    });
}

#[test]
fn any_damage_is_repaired_or_reported() {
    sample(1500, decoders::check, |rng| {
        (0..rng.usize(4..90)).map(|_| rng.u8(..)).collect()
    });
}
