use super::{parse_field_polynomial, parse_polynomial};
use crate::algebra::Poly;
use crate::options::Order;

fn value(text: &str, order: Order) -> u128 {
    let poly = parse_polynomial(text, order).unwrap_or_else(|error| panic!("{text}: {error}"));
    poly.to_u128().unwrap()
}

fn refusal(text: &str) -> String {
    parse_polynomial(text, Order::Descending)
        .expect_err(text)
        .to_string()
}

#[test]
fn every_spelling_is_the_same_polynomial() {
    let spellings = [
        "1011",
        "01011",
        "1 011",
        "1_011",
        "1 0 1 1",
        "10\u{a0}11",
        "0xB",
        "0Xb",
        "0x 0B",
        "0o13",
        "0b1011",
        "0b10_11",
        "[3, 1, 0]",
        "[0 1 3]",
        "3,1,0",
        "(3, 1, 0)",
        "{3,1,0}",
        "[1 0 1 1]",
        "[1, 0, 1, 1]",
        "x^3 + x + 1",
        "1+x+x^3",
        "X^3+X^1+X^0",
        "1 + D + D^3",
        "x³+x+1",
        "x³ + x¹ + x⁰",
        "x**3 + x + 1",
        "x.^3 + x + 1",
        "x^{3} + x + 1",
        "x^(3)+x+1",
        "x3 + x + 1",
        "x 3 + x + 1",
        "D3 + D + 1",
        "g(x) = x^3 + x + 1",
        "G(X)=X3+X+1.",
        "g_{1}(x) := x^3+x+1;",
        "$g(x) = x^{3} + x + 1$",
        r"\( x^3 \oplus x \oplus 1 \)",
        "g = 'x^3+x+1';",
        "g = [1 0 1 1];",
        "x^3\u{a0}+\u{202f}x\u{200b} +\u{2009}1",
        "𝑔(𝑥) = 𝑥3 + 𝑥 + 1",
        "x^3 − x − 1",
        "xˆ3 + x + 1",
        "ｘ＾３＋ｘ＋１",
        "1*x^3 + 0*x^2 + 1x + 1",
        "1x^3 + 0x^2 + x + 1",
        "x^3 +\r\n x + 1",
        "x^3 + x + 1 = 0",
        "x(x+1)^2 + 1",
        "x(x+1)2 + 1",
        "Poly(x^3 + x + 1, GF(2))",
        "\u{feff}1011",
        "z^3 + z + 1",
        "x^3 + x^2 + x^2 + x + 1",
    ];
    for text in spellings {
        assert_eq!(value(text, Order::Descending), 0xb, "{text}");
    }
}

#[test]
fn products_are_multiplied_out() {
    let spellings = [
        "(x+1)(x^3+x+1)",
        "(x + 1) * (x3 + x + 1)",
        "(1+D)·(1+D+D³)",
        "[x+1][x^3+x+1]",
        r"\left(x+1\right)\cdot\left(x^{3}+x+1\right)",
        "0x3 * 0xb",
        "(11)(1011)",
        "g(x) = (x+1)(x^3+x+1) = x^4+x^3+x^2+1",
    ];
    for text in spellings {
        assert_eq!(value(text, Order::Descending), 0x1d, "{text}");
    }
    assert_eq!(value("(x+1)^5", Order::Descending), 0b110011);
}

#[test]
fn order_applies_to_bit_strings_alone() {
    for (text, expected) in [
        ("1011", 0xd),
        ("[1 0 1 1]", 0xd),
        ("0b1011", 0xb),
        ("[3,1,0]", 0xb),
    ] {
        assert_eq!(value(text, Order::Ascending), expected, "{text}");
    }
}

#[test]
fn bare_digits_are_refused_with_each_reading() {
    let message = refusal("13");
    for reading in [
        "0o13 (x^3 + x + 1)",
        "0xd (x^3 + x^2 + 1)",
        "0x13 (x^4 + x + 1)",
    ] {
        assert!(message.contains(reading), "{message}");
    }
    assert!(!refusal("19").contains("octal"));
    assert!(refusal("C75").contains("0xC75"));
    assert!(refusal("D3").contains("0xD3"));
}

#[test]
fn a_field_may_be_decimal() {
    for (text, expected) in [
        ("285", 0x11d),
        ("11", 0xb),
        ("19", 0x13),
        ("10011", 0x13),
        ("111", 7),
    ] {
        let field = parse_field_polynomial(text, Order::Descending);
        assert_eq!(field, Ok(Poly::from_u64(expected)), "{text}");
    }
    assert!(parse_field_polynomial("0435", Order::Descending).is_err());
}

#[test]
fn mistakes_name_their_cause() {
    let cases = [
        ("", "empty"),
        ("[]", "empty"),
        ("x^3 +", "ends"),
        ("x^3 x + 1", "`+` is missing"),
        ("x^1 0 + 1", "`+` is missing"),
        ("x^ + 1", "exponent"),
        ("2x + 1", "coefficient"),
        ("1x3 + 0x2 + x + 1", "coefficient"),
        ("x + y", "two variables"),
        ("z^-1 + 1", "negative"),
        ("z⁻¹ + 1", "negative"),
        ("[0 -6 -7]", "negative"),
        ("(x + 1", "no matching"),
        ("x + 1)", "closes no"),
        ("[3, 3, 0]", "twice"),
        ("0o18", "base 8"),
        ("0x", "no digits"),
        ("x^4 + ... + 1", "every term"),
        ("x^4 = x + 1", "different"),
        ("x⁴ = x + 1", "different"),
        ("x4 = x + 1", "different"),
        ("hamming", "not a variable"),
    ];
    for (text, cause) in cases {
        assert!(refusal(text).contains(cause), "{text}: {}", refusal(text));
    }
}

#[test]
fn limits_are_named() {
    let cases = [
        ("x^65537".to_owned(), "65536"),
        (format!("x^{}", "9".repeat(5000)), "65536"),
        ("((x+1)^65536)^65536".to_owned(), "65536"),
        ("(x^40000+1)(x^40000+1)".to_owned(), "65536"),
        ("1".repeat(70_000), "65536"),
        ("7".repeat(70_000), "65536"),
        (format!("0x{}", "f".repeat(70_000)), "65536"),
        (
            format!("{}x{}", "(".repeat(50_000), ")".repeat(50_000)),
            "32 levels",
        ),
        ("(x+1)^65535+".repeat(10_000) + "1", "steps"),
        ("x+".repeat(600_000), "bytes"),
    ];
    for (text, limit) in cases {
        let message = refusal(&text);
        assert!(
            message.contains(limit) && message.contains("limit"),
            "{message}"
        );
        assert!(message.len() < 300);
    }
    let largest = parse_polynomial("x^65536 + 1", Order::Descending).unwrap();
    assert_eq!(largest.degree(), Some(65_536));
}

#[test]
fn printed_forms_read_back() {
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..300 {
        let poly = Poly::from_limbs((0..rng.usize(1..4)).map(|_| rng.u64(..) | 4).collect());
        let exponents = format!("{:?}", poly.ones().collect::<Vec<_>>());
        let bits = Order::Ascending.format_bits(&poly, 200);
        let terms = poly.to_string();
        for text in [
            format!("0x{poly:x}"),
            terms.replace('^', ""),
            terms,
            exponents,
            bits,
        ] {
            assert_eq!(
                parse_polynomial(&text, Order::Ascending).as_ref(),
                Ok(&poly),
                "{text}"
            );
        }
    }
}

#[test]
fn no_text_panics() {
    let pieces: Vec<char> = "0011239xxXDbo^^++*-()()[]{}=,._' ³⁻\\$𝑥é\u{a0}"
        .chars()
        .collect();
    let mut rng = fastrand::Rng::with_seed(2);
    let mut accepted = 0;
    for _ in 0..30_000 {
        let text: String = (0..rng.usize(..9))
            .map(|_| pieces[rng.usize(..pieces.len())])
            .collect();
        let _ = parse_field_polynomial(&text, Order::Ascending);
        if let Ok(poly) = parse_polynomial(&text, Order::Descending) {
            assert_eq!(
                parse_polynomial(&poly.to_string(), Order::Descending),
                Ok(poly),
                "{text}"
            );
            accepted += 1;
        }
    }
    assert!(accepted > 1000);
}
