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
fn gaussian_noise_flips_the_bits_that_the_normal_tables_say() {
    // At rate 1/2 and these ratios, the signal is 1, 2 and 3 deviations from zero.
    let ratios = "--ebn0 0,6.020599913,9.542425094 --words 20000";
    let found = points(&format!("--preset golay24 --channel awgn {ratios}"));
    for (point, tail) in found
        .iter()
        .zip([0.158_655_25, 0.022_750_13, 0.001_349_898])
    {
        let exact: f64 = (4..=24).map(|errors| binomial(24, errors, tail)).sum();
        assert!((number(&point["theory"]) / exact - 1.0).abs() < 1e-5);
    }
    for code in ["--preset rds-a", "--family reed-solomon --m 4 --k 11"] {
        let point = &points(&format!("{code} --ebn0 3 --words 2000"))[0];
        assert_within(&point["word"], number(&point["theory"]));
    }
}

/// With soft decisions a repetition code adds up its values, and is then as good as no code.
#[test]
fn a_soft_repetition_code_meets_the_uncoded_curve() {
    let point = &points("--g 111 --n 3 --xor 0x5 --soft --ebn0 0 --words 20000")[0];
    assert_within(&point["word"], 0.078_65);
    assert_eq!(point["unavoidable"], point["word"]);
    assert_within(&point["hard"]["word"], number(&point["theory"]));
}

#[test]
fn both_soft_searches_lose_fewer_words_than_the_hard_decoder() {
    for code in [
        "--preset pocsag --xor 0x3 --ebn0 3",
        "--family bch --m 9 --t 2 --n 260 --systematic false --xor 0x3 --ebn0 5",
    ] {
        let point = &points(&format!("{code} --soft --words 300"))[0];
        let lost = number(&point["word"]["rate"]);
        assert!(
            0.0 < lost && lost < number(&point["theory"]) / 2.0,
            "{point}"
        );
    }
}

#[test]
fn several_codes_share_a_chart() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("gain.svg");
    let found = json(&format!(
        "simulate --g 1011 --soft --ebn0 -1:1 --words 300 --compare golay24 \
         --compare '--family rs --m 3 --k 3' --plot '{}'",
        path.display()
    ));
    let [golay, symbols] = [0, 1].map(|index| &found["compared"][index]);
    assert_eq!(
        (&golay["soft"], &symbols["soft"]),
        (&true.into(), &false.into())
    );
    let alone = json("simulate --preset golay24 --soft --ebn0 -1,0,1 --words 300");
    assert_eq!(golay["points"], alone["points"]);
    let svg = std::fs::read_to_string(path).unwrap();
    for words in [
        "Eb/N0",
        "uncoded",
        "hard decoder, theory",
        "golay24",
        "(7, 3)",
    ] {
        assert!(svg.contains(words) && !svg.contains("NaN"), "{words}");
    }
    // Three levels of five decoders in each of two panels, and the legend.
    assert_eq!(svg.matches("<circle").count(), 32);
}

#[test]
fn the_default_levels_go_down_the_waterfall() {
    for more in ["", "--soft"] {
        let found = points(&format!("--g 0x1d1 --channel awgn --words 1000 {more}"));
        let [first, last] = [0, found.len() - 1].map(|at| number(&found[at]["word"]["rate"]));
        assert!(found.len() > 3 && first > 0.1 && last < 0.05, "{found:?}");
    }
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
    refused("simulate --g 1011 --channel burst --soft", "--channel awgn");
    refused("simulate --g 1011 --channel awgn --p 0.1", "--ebn0");
    refused("simulate --g 1011 --ebn0 5:1", "upwards");
    refused("simulate --g 1011 --ebn0 inf", "from -50 to 50");
    refused("simulate --g 1011 --compare golay", "golay23");
    refused("simulate --g 1011 --compare g=1011", "flags in quotes");
    refused("simulate --preset dvb --soft", "binary codes only");
    refused("simulate --g 1011 --plot rates.png", ".svg");
    refused("simulate --g 1011 --plot no/such/rates.svg", "no folder");
}

#[test]
fn interleaving_shows_on_the_burst_channel() {
    let point = |layout: &str| {
        let code = format!("--family rs --m 8 --n 20 --k 16 --blocks 6 --layout '{layout}'");
        let flags = "--channel burst --mean-burst 16 --p 0.01 --words 4000 --confidence 0.999";
        let point = json(&format!("simulate {code} {flags}"))["points"][0].clone();
        let [low, theory, high] = [
            &point["word"]["low"],
            &point["theory"],
            &point["word"]["high"],
        ]
        .map(|it| it.as_f64().unwrap());
        assert!(low < theory && theory < high, "{layout}: {point}");
        theory
    };
    assert!(point("interleaved(word)") < point("word") / 2.0);
    point("data reversed, parity");
}
