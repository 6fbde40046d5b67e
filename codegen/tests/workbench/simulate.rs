//! `simulate`.

use serde_json::Value;

use crate::{json, refused, text};

fn points(arguments: &str) -> Vec<Value> {
    json(&format!("simulate {arguments} --confidence 0.999"))["points"]
        .as_array()
        .unwrap()
        .clone()
}

fn number(value: &Value) -> f64 {
    value.as_f64().unwrap()
}

fn assert_within(estimate: &Value, exact: f64) {
    let (low, high) = (number(&estimate["low"]), number(&estimate["high"]));
    assert!(
        low <= exact && exact <= high,
        "{exact} is outside {estimate}"
    );
    assert!(high < 3.0 * low, "{estimate} is too wide to show anything");
}

/// The chance of exactly `errors` among `n`.
fn binomial(n: i32, errors: i32, p: f64) -> f64 {
    let ways: f64 = (0..errors)
        .map(|i| f64::from(n - i) / f64::from(i + 1))
        .product();
    ways * p.powi(errors) * (1.0 - p).powi(n - errors)
}

#[test]
fn hamming_and_golay_codes_meet_their_exact_word_error_rates() {
    for (code, n, t) in [("--g 1011 --n 7", 7, 1), ("--g 0xc75 --n 23", 23, 3)] {
        for point in points(&format!("{code} --p 0.04,0.08,0.15 --words 10000")) {
            let exact: f64 = (t + 1..=n)
                .map(|errors| binomial(n, errors, number(&point["p"])))
                .sum();
            assert!((number(&point["theory"]) / exact - 1.0).abs() < 1e-9);
            assert_within(&point["word"], exact);
            // A perfect code decodes every word, so it detects no failure.
            assert_eq!(point["undetected"], point["word"]);
        }
    }
}

#[test]
fn bit_and_undetected_rates_are_exact_for_a_parity_check() {
    let point = &points("--g 11 --n 8 --p 0.1 --words 10000")[0];
    assert_within(&point["bit"], 0.1);
    assert_within(
        &point["undetected"],
        [2, 4, 6, 8]
            .map(|errors| binomial(8, errors, 0.1))
            .iter()
            .sum(),
    );
}

#[test]
fn every_kind_of_code_meets_its_theory_on_both_channels() {
    let codes = [
        "--g 0x5b9 --n 26 --xor 0xfc --burst 5",
        "--family reed-solomon --m 4 --n 12 --k 8",
        "--matrix 1101000,0110100,0011010,0001101",
        "--g 0x769 --n 32 --extended",
    ];
    for code in codes {
        for channel in ["symmetric", "burst"] {
            let point = &points(&format!("{code} --channel {channel} --p 0.05 --words 3000"))[0];
            assert_within(&point["word"], number(&point["theory"]));
        }
    }
}

#[test]
fn the_seed_decides_the_counts() {
    let run = |more| {
        points(&format!("--g 1011 --words 2000 {more}"))
            .pop()
            .unwrap()
    };
    assert_eq!(run("--p 0.1 --seed 7"), run("--p 0.2,0.1 --seed 7"));
    assert_ne!(run("--p 0.1 --seed 7"), run("--p 0.1 --seed 8"));
}

#[test]
fn the_plot_has_a_marker_for_each_rate() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("rates.svg");
    text(&format!(
        "simulate --g 1011 --p 0,0.05,0.1 --words 2000 --plot '{}'",
        path.display()
    ));
    let svg = std::fs::read_to_string(path).unwrap();
    assert!(svg.starts_with("<svg") && svg.contains("word errors, theory") && !svg.contains("NaN"));
    // Two points and the legend, in each of three series.
    assert_eq!(
        svg.lines()
            .filter(|line| line.starts_with("<circle") && !line.contains("r=\"0\""))
            .count(),
        9
    );
}

#[test]
fn impossible_requests_are_refused_before_the_run() {
    refused("simulate --g 1011 --p 1.5", "from 0 to 1");
    refused("simulate --preset nand-bch8 --words 1e10", "3e15 steps");
    refused(
        "simulate --family reed-solomon --m 16 --t 100",
        "211809120 steps",
    );
    refused("simulate --g 1011 --p nan", "from 0 to 1");
    refused("simulate --g 1011 --words 0", "from 1 to");
    refused(
        "simulate --g 1011 --channel burst --p 0.45",
        "at most 0.400",
    );
    refused("simulate --g 1011 --mean-burst 3", "--channel burst");
    refused("simulate --g 1011 --plot rates.png", ".svg");
    refused("simulate --g 1011 --plot no/such/rates.svg", "no folder");
}
