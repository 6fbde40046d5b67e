use fastrand::Rng;

use super::{code_of, codec, codewords, span};
use crate::algebra::{Poly, combine, transpose};
use crate::analysis::bounds::Bounds;
use crate::analysis::{Codec, Distance, collisions, information, longest_burst, weights};
use crate::code::tests::{binary, options, random_bits, random_code};
use crate::options::Key;

#[test]
fn each_search_finds_the_least_weight_of_all_codewords() {
    let mut rng = Rng::with_seed(1);
    for round in 0..300 {
        let text = random_code(&mut rng, 9, if round % 10 == 0 { 30 } else { 14 });
        let codec = codec(&text);
        let code = code_of(&codec);
        let least = |code| codewords(code)[1..].iter().map(Poly::weight).min().unwrap();
        assert_eq!(
            codec.distance,
            Distance {
                value: least(code),
                exact: true
            },
            "{text}"
        );
        assert_eq!(codec.t, (least(code) - 1) / 2, "{text}");
        assert!(
            code.syndrome(codec.lightest.as_ref().unwrap()).is_zero(),
            "{text}"
        );

        // Short budgets must stop with true bounds, and long ones with the distance.
        let inner = code.inner();
        for budget in [rng.u64(..500), 1 << 21] {
            let [mut listed, mut collided] = [(); 2].map(|()| Bounds::new(&inner));
            information::brouwer_zimmermann(
                &inner.rows(),
                inner.n,
                inner.is_cyclic(),
                &mut listed,
                budget,
            );
            collisions::meet_in_the_middle(&inner, &mut collided, budget);
            for bounds in [listed, collided] {
                assert!(
                    (bounds.lower..=bounds.upper).contains(&least(&inner)),
                    "{text}"
                );
                assert!(inner.syndrome(&bounds.lightest).is_zero(), "{text}");
                assert!(bounds.meet() || budget < 500 || inner.n > 24, "{text}");
            }
        }
    }
}

#[test]
fn published_distances_are_reached() {
    let crc32 = [
        (64, 10),
        (100, 8),
        (200, 7),
        (300, 6),
        (1024, 5),
        (3006, 5),
        (3007, 4),
        (65_536, 4),
    ];
    let crc32 = crc32.map(|(n, distance)| (format!("g=0x104c11db7 n={n}"), distance));
    let others = [
        ("g=0x8c76ef n=47", 11),
        ("g=0x8c76ef n=48 extended=true", 12),
        ("family=bch n=63 k=30", 13),
        ("family=bch n=1023 k=16", 495),
        ("family=bch m=10 t=2 extended=true", 6),
        ("family=hamming m=16 extended=true", 4),
        ("g=0x11021 n=32767", 4),
        ("g=0x11021 n=32768", 2),
        ("g=x^100+x+1 n=2000", 3),
    ];
    for (text, value) in crc32
        .into_iter()
        .chain(others.map(|(text, d)| (text.to_owned(), d)))
    {
        assert_eq!(
            codec(&text).distance,
            Distance { value, exact: true },
            "{text}"
        );
    }
    assert_eq!(
        codec("family=bch m=13 t=8").distance,
        Distance {
            value: 17,
            exact: false
        }
    );
}

#[test]
fn a_light_codeword_is_found_among_wide_syndromes() {
    // g is a dense factor of a trinomial, so none of its shifts shows the distance.
    let (_, g) = Poly::from_exponents([150, 7, 0]).factors_up_to(16);
    assert!(g.bit_len() > 65 && g.weight() > 3);
    let code = binary(&format!("g={g:#x} n=1500"));
    let mut bounds = Bounds::new(&code);
    collisions::meet_in_the_middle(&code, &mut bounds, 1 << 20);
    assert_eq!((bounds.lower, bounds.upper), (3, 3));
}

#[test]
fn weights_match_a_count_of_the_code_or_its_dual() {
    let mut rng = Rng::with_seed(2);
    for _ in 0..100 {
        let code = binary(&random_code(&mut rng, 9, 9));
        let found = weights(&code).unwrap();
        let rows = if found.dual {
            transpose(&code.columns(), code.n - code.k)
        } else {
            code.rows()
        };
        let mut counts = vec![0; code.n + 1];
        (0..1 << rows.len()).for_each(|m| counts[combine(&rows, &Poly::from_u64(m)).weight()] += 1);
        assert_eq!(found.counts, counts);
    }
    let golay = weights(&binary("g=0xc75 extended=true")).unwrap().counts;
    assert_eq!(
        [golay[8], golay[12], golay[16], golay[24]],
        [759, 2576, 759, 1]
    );
}

#[test]
fn the_longest_burst_matches_every_split_of_every_codeword() {
    let mut rng = Rng::with_seed(3);
    for _ in 0..600 {
        let text = random_code(&mut rng, 7, 18);
        let code = binary(&text);
        let halves = |word: &Poly, at| span(&word.low(at)).max(span(&(word >> at)));
        let shortest = |word: &Poly| (0..code.n).map(|at| halves(word, at)).min();
        let failing = codewords(&code)[1..]
            .iter()
            .filter_map(shortest)
            .min()
            .unwrap();
        let limit = longest_burst(&code);
        assert_eq!(limit.length, failing - 1, "{text}");
        let [first, second] = limit.confused.unwrap();
        assert!(
            first != second && code.syndrome(&first) == code.syndrome(&second),
            "{text}"
        );
        assert!(
            [first, second]
                .iter()
                .all(|b| span(b) <= failing && b.bit_len() <= code.n),
            "{text}"
        );
    }
}

#[test]
fn both_burst_methods_agree_on_longer_codes() {
    let mut rng = Rng::with_seed(4);
    for _ in 0..40 {
        let code = binary(&format!(
            "g={:#x} k={}",
            rng.u128(..) >> rng.u8(40..120) | 0x101,
            rng.usize(1..60)
        ));
        let rows: Vec<String> = code
            .rows()
            .iter()
            .map(|row| code.order.format_bits(row, code.n))
            .collect();
        let matrix = binary(&format!("matrix={}", rows.join(",")));
        assert_eq!(longest_burst(&code).length, longest_burst(&matrix).length);
    }
    assert_eq!(longest_burst(&binary("g=0x5b9 n=26")).length, 5);
}

#[test]
fn cyclic_and_perfect_codes_are_recognised() {
    for (text, cyclic, perfect) in [
        ("g=0xc75", true, true),
        ("g=0xc75 extended=true", false, false),
        ("g=1011 n=6", false, false),
        ("g=1011 n=14", true, false),
        ("family=bch n=127 k=1", true, true),
        ("g=111 extended=true", true, false),
        ("matrix=1101000,0110100,0011010,0001101", true, true),
        ("matrix=1000110,0100011,0010101,0001111", false, true),
        ("family=reed-solomon m=4 t=1", true, false),
        ("family=reed-solomon n=14 t=1", false, false),
    ] {
        let codec = codec(text);
        assert_eq!(
            (codec.is_cyclic(), codec.is_perfect()),
            (cyclic, perfect),
            "{text}"
        );
    }
}

#[test]
fn a_promise_beyond_the_code_is_refused_with_its_reason() {
    for (text, key, words) in [
        ("g=1011 t=2", Key::T, "0000001 and 0001010"),
        ("g=1011 n=8 t=1", Key::T, "beyond the period of g, 7"),
        (
            "family=bch n=255 k=223 t=5",
            Key::T,
            "have the same syndrome",
        ),
        ("family=bch n=4200 k=4096 t=9", Key::T, "cannot be proved"),
        (
            "family=reed-solomon n=12 k=8 t=3",
            Key::T,
            "have the same syndrome",
        ),
        ("g=0x5b9 n=26 burst=6", Key::Burst, "lower burst to 5"),
        ("g=0x769 m=6", Key::M, "field = 0x25"),
        ("g=0x769 first_root=0", Key::FirstRoot, "first_root = 1"),
    ] {
        let error = Codec::new(&options(text)).unwrap_err();
        assert!(
            error.key == Some(key) && error.to_string().contains(words),
            "{text}: {error}"
        );
    }
}

#[test]
fn t_stops_where_decoding_becomes_too_costly() {
    let middle = &random_bits(&mut Rng::with_seed(5), 2999) << 1;
    let text = format!("g={:#x} k=18", &middle + &Poly::from_exponents([3000, 0]));
    let codec = codec(&text);
    assert!(codec.distance.exact && (1..(codec.distance.value - 1) / 2).contains(&codec.t));
    let error = Codec::new(&options(&format!("{text} t={}", codec.t + 1))).unwrap_err();
    assert!(error.message.contains("no practical decoder"), "{error}");
}
