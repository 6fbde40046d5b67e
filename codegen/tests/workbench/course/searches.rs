//! Duals, equivalence, cosets and undetected errors, against exhaustive search.

use std::collections::BTreeSet;

use fastrand::Rng;
use polycode_codegen::algebra::Poly;
use serde_json::{Value, json as value};

use crate::{json, list, run};

fn span(rows: &[u32]) -> BTreeSet<u32> {
    rows.iter().fold([0].into(), |words, row| {
        words.iter().flat_map(|word| [*word, word ^ row]).collect()
    })
}

fn random_rows(rng: &mut Rng, n: usize, k: usize) -> Vec<u32> {
    let draw = || (0..k).map(|_| rng.u32(..1 << n)).collect::<Vec<_>>();
    std::iter::repeat_with(draw)
        .find(|rows| span(rows).len() == 1 << k)
        .unwrap()
}

fn flag(rows: &[u32], n: usize) -> String {
    format!(
        "--matrix {}",
        rows.iter()
            .map(|row| format!("{row:0n$b}"))
            .collect::<Vec<_>>()
            .join(",")
    )
}

/// Column i, from the left, goes to column `permutation[i]`.
fn moved(rows: &[u32], permutation: &[usize]) -> Vec<u32> {
    let last = permutation.len() - 1;
    let word = |row: &u32| {
        permutation
            .iter()
            .enumerate()
            .map(|(from, to)| (row >> (last - from) & 1) << (last - to))
            .sum()
    };
    rows.iter().map(word).collect()
}

fn permutations(n: usize) -> Vec<Vec<usize>> {
    let grow = |all: Vec<Vec<usize>>, next: usize| {
        all.iter()
            .flat_map(|one| (0..=next).map(move |at| [&one[..at], &[next], &one[at..]].concat()))
            .collect()
    };
    (0..n).fold(vec![Vec::new()], grow)
}

#[test]
fn duals_and_standard_checks() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..20 {
        let n = rng.usize(4..=11);
        let k = rng.usize(1..n);
        let (rows, order) = (
            random_rows(&mut rng, n, k),
            ["descending", "ascending"][rng.usize(..2)],
        );
        let dual: BTreeSet<u32> = (0..1 << n)
            .filter(|word| rows.iter().all(|row| (row & word).count_ones() % 2 == 0))
            .collect();
        let weights = |words: &BTreeSet<u32>| {
            (0..=n as u32)
                .map(|weight| {
                    words
                        .iter()
                        .filter(|word| word.count_ones() == weight)
                        .count()
                })
                .collect::<Value>()
        };
        let found = json(&format!(
            "inspect {} --order {order} --show dual,check,reduction,generator",
            flag(&rows, n)
        ));
        assert_eq!(
            (&found["dual"]["k"], &found["dual"]["weights"]),
            (&value!(n - k), &weights(&dual))
        );
        assert_eq!(found["weights"], weights(&span(&rows)));

        let number = |bits: &Value| u32::from_str_radix(bits.as_str().unwrap(), 2).unwrap();
        assert_eq!(
            span(
                &found["standard_check_matrix"]
                    .as_array()
                    .unwrap()
                    .iter()
                    .map(number)
                    .collect::<Vec<_>>()
            ),
            dual
        );
        for (row, reduced) in found["reduction"]["rows"]
            .as_array()
            .unwrap()
            .iter()
            .zip(found["systematic_matrix"].as_array().unwrap())
        {
            let selected = (0..k).filter(|i| number(&row["message"]) >> (k - 1 - i) & 1 == 1);
            assert_eq!(
                (selected.fold(0, |sum, i| sum ^ rows[i]), &row["codeword"]),
                (number(reduced), reduced)
            );
        }
    }
    // The dual of RS (7, 3) is a (7, 4) code of distance 4.
    let dual = &json("inspect --family rs --m 3 --t 2 --show dual")["dual"]["weights"];
    assert_eq!(
        *dual,
        json("inspect --family rs --m 3 --n 7 --k 4 --show weights")["weights"]
    );
}

/// Checks what `--same-as` says of two codes, and tells whether it calls them equivalent.
fn are_equivalent(a: &[u32], b: &[u32], n: usize) -> bool {
    let found = json(&format!(
        "inspect {} --same-as '{}'",
        flag(a, n),
        flag(b, n)
    ));
    assert_eq!(found["same"], span(a) == span(b));
    let permutation: Option<Vec<usize>> =
        serde_json::from_value(found["permutation"].clone()).unwrap();
    assert_eq!(found["equivalent"], permutation.is_some());
    permutation
        .inspect(|permutation| assert_eq!(span(&moved(a, permutation)), span(b)))
        .is_some()
}

#[test]
fn equivalence() {
    let (mut rng, mut seen) = (Rng::with_seed(2), [0, 0]);
    for _ in 0..60 {
        let (n, k) = (rng.usize(5..=6), rng.usize(2..=4));
        let (a, b) = (random_rows(&mut rng, n, k), random_rows(&mut rng, n, k));
        let expected = permutations(n)
            .iter()
            .any(|permutation| span(&moved(&a, permutation)) == span(&b));
        assert_eq!(are_equivalent(&a, &b, n), expected, "{a:?} {b:?}");
        seen[usize::from(expected)] += 1;
    }
    assert!(seen[0] > 5 && seen[1] > 2, "{seen:?}");

    // The two doubly even self-dual codes of length 16 have the same weights, and are not equivalent.
    let twice_e8 = [0xf000, 0x3c00, 0x0f00, 0x5500, 0xf0, 0x3c, 0x0f, 0x55];
    let d16 = [
        0xf000, 0x3c00, 0x0f00, 0x03c0, 0x00f0, 0x003c, 0x000f, 0x5555,
    ];
    assert!(!are_equivalent(&twice_e8, &d16, 16));
    let golay: Vec<u32> = (0..12).map(|shift| 0xc75 << shift).collect();
    for (rows, n) in [
        (&twice_e8[..], 16),
        (&d16, 16),
        (&golay, 23),
        (&random_rows(&mut rng, 30, 9), 30),
    ] {
        let mut permutation: Vec<usize> = (0..n).collect();
        rng.shuffle(&mut permutation);
        assert!(are_equivalent(rows, &moved(rows, &permutation), n));
    }
    for (first, other, answers) in [
        ("--g 1011 --n 7", "--g 1101 --n 7", [false, true]),
        (
            "--g 1011 --n 7",
            "--g 1011 --systematic false",
            [true, true],
        ),
        (
            "--g 1011 --n 7 --order ascending",
            "--matrix 1011000,0101100,0010110,0001011",
            [true, true],
        ),
        ("--g 1011 --n 7", "golay23", [false, false]),
        (
            "--family rs --m 3 --t 1",
            "--family rs --m 3 --t 1 --root-step 3",
            [false, true],
        ),
        (
            "--family rs --m 3 --t 1",
            "--family rs --m 3 --t 1 --first-root 0",
            [false, false],
        ),
    ] {
        let found = json(&format!("inspect {first} --same-as '{other}'"));
        assert_eq!(
            value!([found["same"], found["equivalent"]]),
            value!(answers),
            "{first}, {other}"
        );
    }
}

#[test]
fn each_coset_has_the_polynomial_of_its_roots() {
    let poly = |hex: &Value| {
        Poly::from_u128(u128::from_str_radix(&hex.as_str().unwrap()[2..], 16).unwrap())
    };
    for n in (1..100).step_by(2) {
        let (cosets, modulus) = (
            list(&format!("list cosets --n {n}")),
            Poly::from_exponents([0, n]),
        );
        let of_beta = poly(&cosets[1 % cosets.len()]["minimal"]);
        assert_eq!(
            cosets.iter().fold(Poly::one(), |product, coset| &product
                * &poly(&coset["minimal"])),
            modulus
        );
        for coset in &cosets {
            let (minimal, idempotent) = (poly(&coset["minimal"]), poly(&coset["idempotent"]));
            assert_eq!(&(&idempotent * &idempotent) % &modulus, idempotent);
            for exponent in coset["exponents"]
                .as_array()
                .unwrap()
                .iter()
                .map(|it| it.as_u64().unwrap() as usize)
            {
                let at_the_power =
                    Poly::from_exponents(minimal.ones().map(|power| power * exponent % n));
                assert!(
                    (&at_the_power % &of_beta).is_zero() && idempotent.bit(exponent),
                    "{n}: {coset}"
                );
            }
        }
    }
}

/// The chance of the `bits` of an error pattern, where bursts of mean `length` flip half their bits.
fn chance(bits: &str, p: f64, length: Option<f64>) -> f64 {
    let Some(length) = length else {
        return bits
            .chars()
            .map(|bit| if bit == '1' { p } else { 1.0 - p })
            .product();
    };
    let (leave, enter) = (1.0 / length, 2.0 * p / (1.0 - 2.0 * p) / length);
    let step = |(good, bad): (f64, f64), bit: char| {
        let (good, bad) = (if bit == '1' { 0.0 } else { good }, bad / 2.0);
        (
            good * (1.0 - enter) + bad * leave,
            good * enter + bad * (1.0 - leave),
        )
    };
    let (good, bad) = bits.chars().fold((1.0 - 2.0 * p, 2.0 * p), step);
    good + bad
}

#[test]
fn undetected_errors() {
    let theory = |flags: String| {
        json(&format!("simulate {flags} --words 10"))["points"][0]["undetected_theory"].as_f64()
    };
    assert!((theory("--g 1011 --n 7 --t 0 --p 0.01".into()).unwrap() - 6.792e-6).abs() < 1e-9);
    assert_eq!(theory("--preset nand-bch8 --p 0.001".into()), None);
    for (code, n) in [
        ("--g 0xb --n 8 --extended", 8),
        ("--g 0x1d1 --n 11", 11),
        ("--g 0x1d1 --n 11 --t 1", 11),
        ("--g 0x79 --n 11 --burst 3", 11),
        ("--family rs --m 3 --n 4 --k 2 --bit-order lsb", 12),
    ] {
        let patterns: Vec<String> = (0..1 << n)
            .map(|pattern| format!("{pattern:0n$b}"))
            .collect();
        let decoded = run(
            &format!("decode {code} --format bits"),
            &patterns.join("\n"),
        )
        .out;
        let missed: Vec<&String> = patterns
            .iter()
            .zip(decoded.lines())
            .filter(|(_, message)| message.contains('1'))
            .map(|(pattern, _)| pattern)
            .collect();
        for (channel, length) in [("symmetric", None), ("burst --mean-burst 3", Some(3.0))] {
            let expected: f64 = missed.iter().map(|bits| chance(bits, 0.02, length)).sum();
            let found = theory(format!("{code} --p 0.02 --channel {channel}")).unwrap();
            assert!(
                (found / expected - 1.0).abs() < 1e-9,
                "{code} on {channel}: {found}, not {expected}"
            );
        }
    }
}
