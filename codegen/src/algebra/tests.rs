use fastrand::Rng;

use super::integer::mersenne_factors;
use super::*;

fn poly(bits: u64) -> Poly {
    Poly::from_u64(bits)
}

fn random(rng: &mut Rng, max_bits: usize) -> Poly {
    let bits = rng.usize(0..=max_bits);
    Poly::from_exponents((0..bits).filter(|_| rng.bool()))
}

fn has_no_divisor(p: u64) -> bool {
    p > 1 && (2..1 << (p.ilog2() / 2 + 1)).all(|d| !(&poly(p) % &poly(d)).is_zero())
}

#[test]
fn operators_match_their_definitions_across_limbs() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..200 {
        let (a, b, shift) = (
            random(&mut rng, 200),
            random(&mut rng, 140),
            rng.usize(0..200),
        );
        let terms = a.ones().flat_map(|i| b.ones().map(move |j| i + j));
        assert_eq!(&a * &b, Poly::from_exponents(terms));
        assert_eq!(a.square(), &a * &a);
        assert_eq!(
            &a << shift,
            Poly::from_exponents(a.ones().map(|i| i + shift))
        );
        assert_eq!(
            &a >> shift,
            Poly::from_exponents(a.ones().filter_map(|i| i.checked_sub(shift)))
        );
        let low = || a.ones().filter(|&i| i < shift);
        assert_eq!(a.low(shift), Poly::from_exponents(low()));
        assert_eq!(
            a.reverse_within(shift),
            Poly::from_exponents(low().map(|i| shift - 1 - i))
        );
        assert_eq!(a.dot(&b), a.ones().filter(|&i| b.bit(i)).count() % 2 == 1);
        if b.is_zero() {
            continue;
        }
        let (quotient, remainder) = a.div_rem(&b);
        assert_eq!(&(&quotient * &b) + &remainder, a);
        assert!(remainder.bit_len() < b.bit_len());
        assert_eq!(
            b.powers_of_x().nth(shift),
            Some(&Poly::monomial(shift) % &b)
        );
        let bezout = a.extended_gcd(&b);
        assert_eq!(&(&bezout.a * &a) + &(&bezout.b * &b), bezout.gcd);
        assert!((&a % &bezout.gcd).is_zero() && (&b % &bezout.gcd).is_zero());
        assert_eq!(a.gcd(&b), bezout.gcd);
    }
}

#[test]
fn polynomials_print_and_order_as_expected() {
    assert_eq!(poly(0b1011).to_string(), "x^3 + x + 1");
    assert_eq!(format!("{} {:#x}", Poly::zero(), Poly::zero()), "0 0x0");
    assert_eq!(
        format!("{:#x}", Poly::from_exponents([64, 1])),
        "0x10000000000000002"
    );
    assert!(Poly::from_exponents([65, 0]) > Poly::from_exponents([64, 63]));
}

#[test]
fn factors_and_irreducibility_match_trial_division() {
    for bits in 1..1 << 11 {
        let factors = poly(bits).factors();
        assert_eq!(factors.iter().fold(Poly::one(), |p, f| &p * f), poly(bits));
        assert!(factors.is_sorted());
        assert!(factors.iter().all(|f| has_no_divisor(f.to_u64().unwrap())));
        assert_eq!(poly(bits).is_irreducible(), has_no_divisor(bits));
    }
}

#[test]
fn x_to_the_n_plus_one_has_a_factor_for_each_coset() {
    for (odd, repeats) in [(21, 1), (5, 2), (255, 1), (89, 4), (1023, 1)] {
        let factors = Poly::from_exponents([odd * repeats, 0]).factors();
        let degrees: Vec<usize> = factors.iter().map(|f| f.bit_len() - 1).collect();
        let mut sizes = cosets(odd)
            .iter()
            .map(Vec::len)
            .collect::<Vec<_>>()
            .repeat(repeats);
        sizes.sort_unstable();
        assert_eq!(degrees, sizes);
    }
}

#[test]
fn primitive_polynomials_number_phi_over_m() {
    for (degree, count) in [(2, 1), (4, 2), (5, 6), (6, 6), (8, 16), (10, 60)] {
        let primitive = |&bits: &u64| poly(bits).is_primitive() == Some(true);
        assert_eq!((1 << degree..2 << degree).filter(primitive).count(), count);
    }
    assert_eq!(
        Poly::from_exponents([128, 7, 2, 1, 0]).is_primitive(),
        Some(true)
    );
    assert_eq!(
        Poly::from_exponents([521, 32, 0]).is_primitive(),
        Some(true)
    );
    assert_eq!(
        Poly::from_exponents([162, 81, 0]).is_primitive(),
        Some(false)
    );
    assert_eq!(Poly::from_exponents([163, 7, 6, 3, 0]).is_primitive(), None);
}

#[test]
fn long_periods_match_the_shift_register() {
    let mut rng = Rng::with_seed(2);
    for _ in 0..30 {
        let repeated = poly(rng.u64(2..16) | 1);
        let p = &poly(rng.u64(1 << 14..1 << 15) | 1) * &repeated.square();
        assert_eq!(
            p.period(),
            p.period_within(1 << 22).map(|n| n as u128),
            "{p}"
        );
    }
    assert_eq!(poly(0x1_04c1_1db7).period(), Some(u32::MAX.into()));
    // GSM's Fire code: 23 · (2^17 − 1).
    assert_eq!(poly(0x100_0482_0009).period(), Some(3_014_633));
    assert_eq!(poly(0b110).period(), None);
}

#[test]
fn mersenne_numbers_have_their_published_factors() {
    assert_eq!(mersenne_factors(11), [23, 89]);
    assert_eq!(mersenne_factors(12), [3, 3, 5, 7, 13]);
    assert_eq!(mersenne_factors(67), [193_707_721, 761_838_257_287]);
    assert_eq!(mersenne_factors(127), [u128::MAX >> 1]);
}

#[test]
fn fields_match_arithmetic_modulo_their_polynomial() {
    let mut rng = Rng::with_seed(3);
    let standard = (2..=16).map(|m| Field::standard(m).unwrap());
    for field in standard.chain([Field::new(&poly(0x11b), None).unwrap()]) {
        let modulus = poly(field.polynomial().into());
        assert_eq!(field.alpha(), if modulus == poly(0x11b) { 3 } else { 2 });
        for _ in 0..50 {
            let [a, b] = [(); 2].map(|()| rng.u16(0..=field.order() as u16));
            let (p, q) = (poly(a.into()), poly(b.into()));
            assert_eq!(poly(field.mul(a, b).into()), &(&p * &q) % &modulus);
            assert_eq!(
                poly(field.pow(a, b.into()).into()),
                p.pow_mod(b.into(), &modulus)
            );
            assert_eq!(field.mul(a, field.inv(a)), u16::from(a != 0));
            let minimal = field.minimal_polynomial(a.into());
            assert!(minimal.is_irreducible() && field.evaluate(&minimal, a.into()) == 0);
        }
    }
}

#[test]
fn bad_fields_say_why() {
    assert_eq!(Field::new(&poly(0x105), None), Err(FieldError::Reducible));
    assert_eq!(Field::new(&poly(0b11), None), Err(FieldError::Degree));
    assert_eq!(
        Field::new(&poly(0x13), Some(16)),
        Err(FieldError::NotAnElement)
    );
    assert_eq!(
        Field::new(&poly(0x11b), Some(2)),
        Err(FieldError::NotPrimitive { order: 51 })
    );
}

#[test]
fn row_reduction_keeps_the_row_space() {
    let mut rng = Rng::with_seed(4);
    for _ in 0..200 {
        let width = rng.usize(1..80);
        let rows: Vec<Poly> = (0..rng.usize(1..9))
            .map(|_| random(&mut rng, width))
            .collect();
        let echelon = Echelon::new(&rows);
        let span: std::collections::HashSet<Poly> = (0..1 << rows.len())
            .map(|m| combine(&rows, &poly(m)))
            .collect();
        assert_eq!(span.len(), 1 << echelon.rank());
        for (i, row) in echelon.rows.iter().enumerate() {
            assert_eq!(*row, combine(&rows, &echelon.sums[i]));
            assert!(
                echelon
                    .pivots
                    .iter()
                    .enumerate()
                    .all(|(j, &p)| row.bit(p) == (i == j))
            );
        }
        let null = echelon.null_space(width);
        assert_eq!(Echelon::new(&null).rank(), width - echelon.rank());
        assert!(
            null.iter()
                .all(|word| rows.iter().all(|row| !row.dot(word)))
        );
        match dependencies(&rows).next() {
            Some((row, earlier)) => {
                assert_eq!(rows[row], combine(&rows, &Poly::from_exponents(earlier)))
            }
            None => assert_eq!(echelon.rank(), rows.len()),
        }
    }
}

#[test]
fn counts_saturate() {
    assert_eq!(ball_volume(23, 3), 2048);
    assert_eq!(binomial(64, 32), 1_832_624_140_942_590_534);
    assert_eq!(
        (binomial(3, 4), binomial(1000, 500), ball_volume(70, 70)),
        (0, u64::MAX, u64::MAX)
    );
    assert_eq!(
        (inverse_mod(11, 255), inverse_mod(3, 255)),
        (Some(116), None)
    );
}
