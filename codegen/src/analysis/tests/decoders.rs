use fastrand::Rng;

use super::{code_of, codec, codewords, positions, span};
use crate::algebra::{Echelon, Poly, ball_volume};
use crate::analysis::{Codec, ErrorSearch, Failure, longest_burst};
use crate::code::Misuse;
use crate::code::tests::{binary, options, random_bits, random_code};

/// Compares the decoder with a scan of all codewords, on `errors` added to random ones.
fn assert_promise(text: &str, rng: &mut Rng, errors: impl Fn(&mut Rng, &Codec) -> Poly) {
    let codec = codec(text);
    let code = code_of(&codec);
    let all: Vec<Poly> = codewords(code)
        .iter()
        .map(|word| word + &code.mask)
        .collect();
    let correctable = |errors: &Poly| {
        codec
            .burst
            .map_or(errors.weight() <= codec.t, |burst| span(errors) <= burst)
    };
    for _ in 0..25 {
        let word = &all[rng.usize(..all.len())] + &errors(rng, &codec).low(code.n);
        let expected = all
            .iter()
            .position(|codeword| correctable(&(codeword + &word)))
            .map(|message| {
                let positions: Vec<usize> = (&all[message] + &word).ones().collect();
                (
                    Poly::from_u64(message as u64),
                    all[message].clone(),
                    positions,
                )
            });
        let decoded = codec
            .decode(&word)
            .map(|d| (d.message, d.codeword, d.positions));
        assert_eq!(decoded, expected, "{text}: {word:?}");
    }
}

fn scattered(rng: &mut Rng, codec: &Codec) -> Poly {
    let count = (codec.t + 2).saturating_sub(rng.usize(..4));
    Poly::from_exponents(positions(rng, codec.code.n(), count))
}

#[test]
fn binary_decoders_return_the_one_near_codeword() {
    let mut rng = Rng::with_seed(1);
    for round in 0..150 {
        let text = random_code(&mut rng, 7, if round % 3 == 0 { 90 } else { 14 });
        assert_promise(&text, &mut rng, scattered);
        let fewer = rng.usize(..=codec(&text).t);
        assert_promise(&format!("{text} t={fewer}"), &mut rng, scattered);
    }
    for text in [
        "g=0xc75 extended=true",
        "g=0x2c58b n=21",
        "family=bch m=5 t=2 k=8",
        "family=bch m=5 t=3 k=6 first_root=7 root_step=3 systematic=false",
        "family=bch m=4 t=2 first_root=0 extended=true",
    ] {
        assert_promise(text, &mut rng, scattered);
    }
}

#[test]
fn bursts_are_trapped_without_wrapping() {
    let mut rng = Rng::with_seed(2);
    for _ in 0..100 {
        let text = format!(
            "g={:#x} k={}",
            rng.u32(0x40..0x10_0000) | 1,
            rng.usize(1..9)
        );
        let longest = longest_burst(&binary(&text)).length;
        if longest == 0 {
            continue;
        }
        let burst = rng.usize(1..=longest);
        assert_promise(&format!("{text} burst={burst}"), &mut rng, |rng, codec| {
            let shifted = &random_bits(rng, burst + 1) << rng.usize(..codec.code.n());
            &shifted + &(&shifted >> codec.code.n())
        });
    }
}

#[test]
fn every_search_covers_every_pattern() {
    let mut rng = Rng::with_seed(3);
    for _ in 0..150 {
        let text = random_code(&mut rng, 12, 70);
        let codec = codec(&text);
        let (inner, t) = (code_of(&codec).inner(), codec.t.max(1));
        let cheapest = ErrorSearch::cheapest(code_of(&codec), t).unwrap();
        for search in [cheapest]
            .into_iter()
            .chain(crate::analysis::by_information_sets(&inner, t))
        {
            match search {
                ErrorSearch::Lookup { stored } => {
                    assert!((1..=t).contains(&stored) && ball_volume(inner.n, stored) <= 1 << 16);
                    assert!(inner.n - inner.k <= 64);
                }
                ErrorSearch::InformationSets { sets, depth } => {
                    let rank =
                        |set: &Vec<usize>| Echelon::on_columns(&inner.rows(), set.clone()).rank();
                    assert!(
                        sets.iter()
                            .all(|set| set.len() == inner.k && rank(set) == inner.k)
                    );
                    // The worst errors fall where most sets meet, and spare sets already spoilt.
                    let mut errors = Vec::new();
                    let spoilt = |set: &Vec<usize>, errors: &[usize]| {
                        errors.iter().filter(|p| set.contains(p)).count() > depth
                    };
                    for _ in 0..t {
                        let harm = |p: &usize| {
                            sets.iter()
                                .filter(|s| !spoilt(s, &errors) && s.contains(p))
                                .count()
                        };
                        let worst = (0..inner.n)
                            .filter(|p| !errors.contains(p))
                            .max_by_key(harm);
                        errors.extend(worst);
                    }
                    assert!(sets.iter().any(|set| !spoilt(set, &errors)), "{text}");
                }
            }
        }
    }
}

#[test]
fn short_blocks_are_repaired_in_place_or_left_alone() {
    let mut rng = Rng::with_seed(4);
    for text in [
        "family=bch m=8 t=3 xor=erased",
        "family=bch m=6 t=2 extended=true bit_order=lsb",
    ] {
        let codec = codec(text);
        let parity_bits = codec.code.n() - codec.code.k();
        for _ in 0..300 {
            let mut sent: Vec<u16> = (0..rng.usize(..=codec.code.k() / 8))
                .map(|_| rng.u16(..256))
                .collect();
            let len = sent.len();
            sent.extend(codec.parity(&sent).unwrap());
            let (mut received, count) = (sent.clone(), rng.usize(..codec.t + 4));
            for bit in positions(&mut rng, 8 * len + parity_bits, count) {
                received[bit / 8] ^= if text.contains("lsb") {
                    1 << (bit % 8)
                } else {
                    0x80 >> (bit % 8)
                };
            }
            let mut block = received.clone();
            let (data, parity) = block.split_at_mut(len);
            match codec.correct(data, parity, &[]) {
                Ok(changed) => {
                    assert_eq!(codec.parity(data).unwrap(), parity);
                    let bits = block
                        .iter()
                        .zip(&received)
                        .map(|(a, b)| (a ^ b).count_ones() as usize);
                    assert!(changed == bits.sum::<usize>() && changed <= codec.t);
                    assert!(count > codec.t || block == sent);
                }
                Err(failure) => assert!(
                    failure == Failure::Uncorrectable && count > codec.t && block == received
                ),
            }
        }
    }
}

#[test]
fn reed_solomon_matches_a_scan_of_all_codewords() {
    let mut rng = Rng::with_seed(5);
    let mut tested = 0;
    while tested < 80 {
        let (field, m) = [(0x7, 2), (0xd, 3), (0x13, 4), (0x1f, 4)][rng.usize(..4)];
        let (k, parity, size) = (rng.usize(1..=4), rng.usize(1..=8), 1 << m);
        let (t, first, step) = (rng.usize(..=parity / 2), rng.i32(-20..20), rng.i32(-20..20));
        let n = k + parity;
        let text = format!(
            "family=reed-solomon field={field:#x} n={n} k={k} t={t} first_root={first} root_step={step} xor=0x2"
        );
        let Ok(codec) = Codec::new(&options(&text)) else {
            continue;
        };
        tested += 1;
        let len = rng.usize(..=k.min(2));
        let block = |value: u16| {
            let data: Vec<u16> = (0..len).map(|i| (value >> (m * i)) % size).collect();
            [codec.parity(&data).unwrap(), data]
                .into_iter()
                .rev()
                .flatten()
                .collect()
        };
        let all: Vec<Vec<u16>> = (0..1 << (m * len)).map(block).collect();
        for _ in 0..60 {
            let mut received = all[rng.usize(..all.len())].clone();
            let (erased, wrong) = (rng.usize(..=parity + 1), rng.usize(..=t + 1));
            let erasures = positions(&mut rng, len + parity, erased);
            for &i in positions(&mut rng, len + parity, wrong)
                .iter()
                .chain(&erasures)
            {
                received[i] = rng.u16(..size);
            }
            let differences = |word: &[u16]| {
                (0..word.len())
                    .filter(|&i| word[i] != received[i])
                    .collect::<Vec<_>>()
            };
            let near = all.iter().find(|word| {
                let errors = differences(word)
                    .iter()
                    .filter(|i| !erasures.contains(i))
                    .count();
                errors <= t && 2 * errors + erasures.len() <= parity
            });
            let mut block = received.clone();
            let (data, parity) = block.split_at_mut(len);
            let result = codec.correct(data, parity, &erasures.repeat(2));
            assert_eq!(
                result,
                near.map(|word| differences(word).len())
                    .ok_or(Failure::Uncorrectable),
                "{text}"
            );
            assert_eq!(&block, near.unwrap_or(&received), "{text}");
        }
    }
}

#[test]
fn misuse_is_not_uncorrectable() {
    let (symbols, bits) = (
        codec("family=reed-solomon m=4 k=2 t=1"),
        codec("family=hamming k=8"),
    );
    for (codec, data, parity, erasures, misuse) in [
        (
            &symbols,
            &[0, 0, 0][..],
            &[0, 0][..],
            &[][..],
            Misuse::DataTooLong,
        ),
        (&symbols, &[16], &[0, 0], &[], Misuse::ValueTooWide),
        (&symbols, &[0], &[0, 16], &[], Misuse::ValueTooWide),
        (&symbols, &[0], &[0], &[], Misuse::LengthMismatch),
        (
            &symbols,
            &[0],
            &[0, 0],
            &[0, 1, 2, 3],
            Misuse::ErasureOutOfRange,
        ),
        (&bits, &[0, 0], &[0], &[], Misuse::DataTooLong),
        (&bits, &[0], &[0], &[0], Misuse::NoErasures),
        (&codec("g=1011"), &[], &[0], &[], Misuse::NoBlocks),
    ] {
        let result = codec.correct(&mut data.to_vec(), &mut parity.to_vec(), erasures);
        assert_eq!(result, Err(Failure::Misuse(misuse)));
    }
}
