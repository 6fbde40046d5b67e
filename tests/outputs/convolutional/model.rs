//! The plain model against published tables and exhaustive search.

use polycode_codegen::analysis::{Rules, Viterbi};
use polycode_codegen::plan::rules;

use super::random::random_code;
use crate::checks::{noisy, seeded};
use crate::harness::Subject;

/// The best codes of rates 1/2, 1/3 and 1/4 for constraint lengths 3 to 9, from Odenwalder (1970) and Larsen (1973), as
/// Proakis's Digital Communications prints them.
const BEST: [[(&str, usize); 7]; 3] = [
    [
        ("5 7", 5),
        ("15 17", 6),
        ("23 35", 7),
        ("53 75", 8),
        ("133 171", 10),
        ("247 371", 10),
        ("561 753", 12),
    ],
    [
        ("5 7 7", 8),
        ("13 15 17", 10),
        ("25 33 37", 12),
        ("47 53 75", 13),
        ("133 145 175", 15),
        ("225 331 367", 16),
        ("557 663 711", 18),
    ],
    [
        ("5 7 7 7", 10),
        ("13 15 15 17", 13),
        ("25 27 33 37", 16),
        ("53 67 71 75", 18),
        ("135 135 147 163", 20),
        ("235 275 313 357", 22),
        ("463 535 733 745", 24),
    ],
];

#[test]
fn the_free_distances_are_those_published() {
    for row in BEST {
        for (memory, (taps, distance)) in (2..).zip(row) {
            let subject = Subject::parse(&format!("taps=0o{}", taps.replace(' ', ",0o")));
            assert_eq!(
                (
                    subject.trellis().code.memory,
                    subject.trellis().free_distance
                ),
                (memory, distance),
                "{taps}"
            );
        }
    }
    // ETSI EN 300 421, table 2.
    for (rate, distance) in [("1-2", 10), ("2-3", 6), ("3-4", 5), ("5-6", 4), ("7-8", 3)] {
        assert_eq!(
            Subject::parse(&format!("preset=dvb-s-{rate}"))
                .trellis()
                .free_distance,
            distance
        );
    }
}

/// A plan for a chip is exact too, on a frame that fits its window and does not bite its tail.
#[test]
fn the_exact_model_finds_the_cheapest_frame() {
    let (mut rng, mut overruled) = (seeded("cheapest frame"), 0);
    for round in 0..140 {
        let subject = random_code(
            &mut rng,
            [2, 3, 4, 5, 2, 3, 4, 6, 2, 3, 4, 5, 7, 8][round % 14],
        );
        let (trellis, bits) = (subject.trellis(), rng.usize(1..=9));
        let code = &trellis.code;
        let message = |number: usize| Vec::from_iter((0..bits).map(|bit| number >> bit & 1 == 1));
        let sent = code.encode(&message(rng.usize(..)));
        let soft = noisy(&mut rng, &sent);
        let cost = |message: &[bool]| {
            let wrong = Viterbi::overruled(&code.encode(message), &soft);
            wrong
                .iter()
                .map(|&at| u32::from(soft[at].unsigned_abs()))
                .sum::<u32>()
        };
        let least = (0..1 << bits)
            .map(|number| cost(&message(number)))
            .min()
            .unwrap();
        let small = rules(trellis, false);
        let is_exact =
            code.start(&[true]) == 0 && bits + 2 * code.memory < small.ring * code.memory;
        for rules in [Rules::EXACT].into_iter().chain(is_exact.then_some(small)) {
            let answer = Viterbi { code, rules }.decode(&soft, bits).unwrap();
            assert_eq!(
                cost(&answer),
                least,
                "{} {soft:?}",
                subject.options.to_flags()
            );
        }
        overruled += usize::from(least > 0);
    }
    assert!(overruled > 40, "{overruled}");
}

/// The distances, from every message that starts with a 1 at each step of the period.
#[test]
fn the_free_distance_is_that_of_the_lightest_message() {
    const BITS: usize = 12;
    let mut rng = seeded("lightest");
    for round in 0..30 {
        let subject = random_code(&mut rng, 2 + round % 2);
        let (trellis, code) = (subject.trellis(), &subject.trellis().code);
        let weight = |start: usize, number: usize| {
            let inputs = Vec::from_iter(
                (0..start + BITS + code.memory)
                    .map(|step| (2 * number + 1) << start >> step & 1 == 1),
            );
            let [ones, zeros] = [inputs.clone(), vec![false; inputs.len()]]
                .map(|inputs| code.encode_from(0, &inputs));
            ones.iter()
                .zip(zeros)
                .filter(|(one, zero)| **one != *zero)
                .count()
        };
        if code.columns.len() <= 3 && trellis.settling <= BITS + 4 {
            let all = (0..code.columns.len())
                .flat_map(|start| (0..1 << (BITS - 1)).map(move |number| (start, number)));
            let lightest = all.map(|(start, number)| weight(start, number)).min();
            assert_eq!(
                lightest,
                Some(trellis.free_distance),
                "{}",
                subject.options.to_flags()
            );
        }
    }
}
