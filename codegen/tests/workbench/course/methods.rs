//! Each method's own result, against that of the decoder, within reach and beyond it.

use fastrand::Rng;
use serde_json::{Value, json as value};

use crate::{json, list, refused, run};

const ALGEBRAIC: &[&str] = &["peterson", "euclid", "berlekamp-massey"];

/// The symbols of a word as `--format bits` writes it.
fn symbols(word: &Value) -> Option<Vec<u32>> {
    let text = word.as_str()?;
    Some(match text.contains(' ') {
        true => text
            .split(' ')
            .map(|bits| u32::from_str_radix(bits, 2).unwrap())
            .collect(),
        false => text.chars().map(|bit| bit.to_digit(2).unwrap()).collect(),
    })
}

/// Damages 40 codewords, and gives how many were corrected and how many were not.
fn compare(rng: &mut Rng, code: &str, methods: &[&str], erases: bool) -> [usize; 2] {
    let facts = json(&format!("inspect {code}"));
    let number = |key: &str| facts[key].as_u64().unwrap() as usize;
    let (n, m, reach) = (number("n"), number("symbol_bits"), number("t").max(2));
    let (mut received, mut lines) = (Vec::new(), String::new());
    for sent in list(&format!(
        "encode {code} --format bits --random 40 --seed {}",
        rng.u32(..)
    )) {
        let mut word = symbols(&sent["codeword"]).unwrap();
        let (start, span) = if code.contains("burst") {
            (rng.usize(..n), 5)
        } else {
            (0, n)
        };
        for _ in 0..rng.usize(..=reach + 2) {
            word[(start + rng.usize(..span)) % n] ^= rng.u32(1..1 << m);
        }
        let erased: Vec<usize> = (0..rng.usize(..=usize::from(erases) * 3))
            .map(|_| rng.usize(..n))
            .collect();
        erased.iter().for_each(|&at| word[at] = 0);
        let written = (0..n).map(|at| {
            if erased.contains(&at) {
                "?".into()
            } else {
                format!("{:0m$b}", word[at])
            }
        });
        lines += &(written
            .collect::<Vec<_>>()
            .join(if m > 1 { " " } else { "" })
            + "\n");
        received.push(word);
    }
    let mut counts = [0, 0];
    for method in methods {
        let ended = run(
            &format!("decode {code} --format bits --method {method} --json"),
            &lines,
        );
        let answers: Vec<Value> = serde_json::from_str(&ended.out).expect(&ended.err);
        assert_eq!(answers.len(), received.len());
        for (answer, word) in answers.iter().zip(&received) {
            let errors = symbols(&answer["codeword"]).map(|fixed| {
                fixed
                    .iter()
                    .zip(word)
                    .map(|(a, b)| a ^ b)
                    .collect::<Vec<_>>()
            });
            let hex = |errors: &str| {
                errors
                    .split(' ')
                    .map(|symbol| u32::from_str_radix(symbol, 16).unwrap())
                    .collect()
            };
            let worked = if m > 1 {
                answer["error"].as_str().map(hex)
            } else {
                symbols(&answer["error"])
            };
            assert_eq!(worked, errors, "{code} by {method}: {answer:#}");
            counts[usize::from(errors.is_none())] += 1;
        }
    }
    counts
}

fn compare_each(
    seed: u64,
    methods: &[&str],
    erases: bool,
    mut draw: impl FnMut(&mut Rng) -> String,
) {
    let (mut rng, mut counts) = (Rng::with_seed(seed), [0, 0]);
    for _ in 0..12 {
        let code = draw(&mut rng);
        let [corrected, failed] = compare(&mut rng, &code, methods, erases);
        counts = [counts[0] + corrected, counts[1] + failed];
    }
    assert!(counts.iter().all(|&count| count > 30), "{counts:?}");
}

fn binary_form(rng: &mut Rng) -> &'static str {
    ["", "--order ascending", "--systematic false", "--xor 0x15"][rng.usize(..4)]
}

#[test]
fn on_bch_codes() {
    compare_each(1, ALGEBRAIC, false, |rng| {
        let (m, t) = [
            (4, rng.usize(1..=2)),
            (5, rng.usize(1..=3)),
            (6, rng.usize(2..=5)),
        ][rng.usize(..3)];
        let (n, extended) = ((1 << m) - 1 - rng.usize(..3), rng.bool());
        format!(
            "--family bch --m {m} --t {t} --n {} --extended={extended} --first-root {} {}",
            n + usize::from(extended),
            rng.usize(..2),
            binary_form(rng)
        )
    });
}

#[test]
fn on_reed_solomon_codes_with_erasures() {
    compare_each(2, ALGEBRAIC, true, |rng| {
        let (m, parity) = (rng.usize(4..=5), rng.usize(2..=9));
        let (n, t) = (
            (1 << m) - 1 - rng.usize(..4),
            rng.usize(1..=parity / 2).max(parity / 2 - 1).max(1),
        );
        let roots = format!(
            "--first-root {} --root-step {}",
            rng.usize(..9),
            [1, 2, 7][rng.usize(..3)]
        );
        format!(
            "--family rs --m {m} --n {n} --k {} --t {t} {roots} --systematic {}",
            n - parity,
            rng.bool()
        )
    });
}

#[test]
fn meggitt_on_any_polynomial_code() {
    let mut codes = [
        "--g 0xc75 --n 23",
        "--preset golay24",
        "--g 0xb --n 6",
        "--g 0x1d1 --n 15",
        "--g 0x1d1 --n 12 --t 1",
        "--g 0x79 --n 15 --burst 3",
        "--g 0x139 --n 17",
        "--family bch --n 21 --k 12",
        "--g 0x537 --n 14",
        "--family rs --m 3 --t 2",
        "--family rs --m 4 --n 12 --k 8 --first-root 0",
        "--family rs --m 3 --n 7 --k 4",
    ]
    .into_iter();
    compare_each(3, &["meggitt"], false, |rng| {
        let code = codes.next().unwrap();
        format!(
            "{code} {}",
            if code.contains(" rs ") {
                ""
            } else {
                binary_form(rng)
            }
        )
    });
    compare_each(4, &["meggitt"], false, |rng| {
        format!(
            "--g {:#x} --n {} {}",
            rng.u32(1 << 9..1 << 11) | 0x801,
            rng.usize(14..=18),
            binary_form(rng)
        )
    });
}

#[test]
fn the_syndromes_and_the_locator_are_those_of_the_notes() {
    for method in ALGEBRAIC {
        let found = &json(&format!(
            "decode --family bch --n 15 --k 7 000010000001000 --explain --method {method}"
        ))[0];
        // a^12, a^9, a^7 and a^3, and then a^13 x^2 + a^12 x + 1.
        assert_eq!(
            (&found["syndromes"], &found["locator"]),
            (&value!([15, 10, 11, 8]), &value!([13, 15, 1]))
        );
    }
    refused("decode --preset golay23 --method euclid 0x0", "--t 2");
    refused(
        "decode --matrix 110100,011010,001101 --method meggitt 000000",
        "generator polynomial",
    );
    refused(
        "decode --family rs --m 3 --t 1 --method meggitt '?? 00 00'",
        "no erasures",
    );
    refused(
        "decode --g 1011 --n 7 --t 0 --method peterson 0000000",
        "only detects",
    );
}
