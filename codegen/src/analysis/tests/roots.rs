use fastrand::Rng;

use super::{code_of, codec, positions};
use crate::algebra::Poly;
use crate::analysis::{Codec, discovery};
use crate::code::tests::{binary, options, random_bits};
use crate::code::{Code, Roots};

fn assert_roots_of(g: &Poly, length: usize, roots: &Roots) {
    assert!(
        roots
            .exponents()
            .all(|root| roots.field.evaluate(g, root) == 0)
    );
    assert!(roots.order() >= length && roots.first < roots.order());
}

#[test]
fn a_design_over_a_random_field_is_rediscovered_from_g() {
    let mut rng = Rng::with_seed(1);
    let mut found = 0;
    while found < 150 {
        let m = rng.usize(3..=16);
        let field = rng.u32(1 << m..2 << m);
        let (t, n) = (rng.usize(1..=40.min(1 << (m - 2))), rng.usize(4..1 << m));
        let (first, step) = (rng.i32(-70_000..70_000), rng.i32(-70_000..70_000));
        let text =
            format!("family=bch field={field:#x} t={t} n={n} first_root={first} root_step={step}");
        let Ok(Code::Binary(designed)) = Code::new(&options(&text)) else {
            continue;
        };
        // An extra factor must not hide the roots.
        let g = designed.g().unwrap() * &Poly::from_u64([1, 1, 0b11, 0x2_0009][found % 4]);
        if g.bit_len() > n {
            continue;
        }
        let given = format!("g={g:#x} n={n}");
        let roots = discovery::roots(&binary(&given), &options(&given))
            .unwrap()
            .expect(&text)
            .roots;
        assert!(roots.count >= 2 * t, "{text}");
        assert_roots_of(&g, n, &roots);

        if found % 10 == 0 {
            let codec = codec(&format!("{given} t={t}"));
            let code = code_of(&codec);
            let message = random_bits(&mut rng, code.k);
            let word = &code.encode(&message) + &Poly::from_exponents(positions(&mut rng, n, t));
            assert_eq!(codec.decode(&word).unwrap().message, message, "{text}");
        }
        found += 1;
    }
}

#[test]
fn roots_are_presented_as_standards_give_them() {
    let summary = |codec: Codec| {
        let roots = codec.roots.clone().unwrap();
        assert_roots_of(
            code_of(&codec).g().unwrap(),
            code_of(&codec).inner().n,
            &roots,
        );
        (
            roots.field.polynomial(),
            roots.first,
            roots.step,
            roots.count,
        )
    };
    for (text, expected) in [
        ("g=1101", (0xd, 1, 1, 2)),
        ("g=0x769 extended=true", (0x25, 1, 1, 4)),
        ("g=0x4377 n=67", (0x89, 1, 1, 4)),
        ("g=0xae3", (0x805, 1, 89, 4)),
        ("family=bch m=4 t=4", (0x13, 1, 1, 14)),
        ("family=bch m=4 t=2 first_root=0", (0x13, 1, 1, 4)),
        ("g=0x769 m=5 first_root=3", (0x25, 3, 1, 2)),
    ] {
        assert_eq!(summary(codec(text)), expected, "{text}");
    }
    assert_eq!(codec("g=1011 n=8").roots, None);
}
