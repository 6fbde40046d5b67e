//! `poly`, `field` and `list`.

use serde_json::{Value, json};

use crate::{json, list, refused, text};

fn bits(polynomial: &Value) -> u64 {
    u64::from_str_radix(&polynomial.as_str().unwrap()[2..], 16).unwrap()
}

fn times(a: u64, b: u64) -> u64 {
    (0..32)
        .filter(|i| b >> i & 1 == 1)
        .fold(0, |sum, i| sum ^ a << i)
}

#[test]
fn ascending_strings_multiply() {
    assert_eq!(
        json("poly multiply 1011 11 --order ascending")["product"],
        "0x17"
    );
    assert!(text("poly multiply 1011 11 --order ascending").contains("1 + x + x^2 + x^4 = 11101 "));
}

#[test]
fn division_undoes_multiplication() {
    assert_eq!(
        json("poly multiply 'x^5 + x^3 + x + 1' 'x^2 + x + 1'")["product"],
        "0xd1"
    );
    assert_eq!(
        json("poly divide 'x⁷ + x⁶ + x⁴ + 1' 'x² + x + 1'"),
        json!({"quotient": "0x2b", "remainder": "0x0"})
    );
    assert_eq!(
        json("poly divide 1101000 1011"),
        json!({"quotient": "0xf", "remainder": "0x1"})
    );
    refused("poly divide 101 0", "zero");
}

#[test]
fn euclid_gives_the_gcd_its_multipliers_and_its_steps() {
    let result = json("poly gcd 'x^4 + x^2 + x + 1' 'x^3 + x^2'");
    assert_eq!(result["gcd"], "0x3");
    assert_eq!(
        times(bits(&result["a"]), 0x17) ^ times(bits(&result["b"]), 0xc),
        3
    );
    let remainders: Vec<u64> = result["steps"]
        .as_array()
        .unwrap()
        .iter()
        .map(|step| bits(&step["remainder"]))
        .collect();
    assert_eq!(remainders, [3, 0]);
    assert_eq!(json("poly gcd 0 0")["gcd"], "0x0");
}

#[test]
fn factors_ascend_and_repeat() {
    assert_eq!(
        json("poly factor 'x^10 + 1'")["factors"],
        json!(["0x3", "0x3", "0x1f", "0x1f"])
    );
    assert_eq!(json("poly factor 1")["factors"], json!([]));
    refused("poly factor 0", "zero");
}

#[test]
fn info_gives_the_reverse_and_the_period() {
    let expected = json!({"polynomial": "0x25", "degree": 5, "irreducible": true, "primitive": true, "period": 31, "reverse": "0x29"});
    assert_eq!(json("poly info 100101"), expected);
    assert!(text("poly info 100101").contains("= 101001 ="));
    assert_eq!(json("poly info 11111")["period"], 5);
    assert_eq!(json("poly info 110")["period"], Value::Null);
    assert_eq!(
        json("poly info 'x^127 + x + 1'")["period"].to_string(),
        i128::MAX.to_string()
    );
}

#[test]
fn a_field_has_its_powers_minimal_polynomials_and_subfields() {
    assert_eq!(
        json("field 'x^3 + x + 1'")["powers"],
        json!([1, 2, 4, 3, 6, 7, 5])
    );
    let field = json("field 'x^4 + x + 1'");
    for (exponent, minimal) in [(1, "0x13"), (3, "0x1f"), (5, "0x7"), (7, "0x19")] {
        let coset = field["cosets"]
            .as_array()
            .unwrap()
            .iter()
            .find(|coset| coset["exponents"][0] == exponent);
        assert_eq!(coset.unwrap()["minimal"], minimal);
    }
    assert_eq!(field["subfields"][1], json!({"m": 2, "exponent": 5}));
    assert_eq!(
        (&field["addition"][8][2], &field["multiplication"][8][2]),
        (&json!(10), &json!(3))
    );
    assert_eq!(json("field 0x11b")["alpha"], 3);
    refused("field 10101", "field");
}

#[test]
fn irreducible_and_primitive_polynomials_are_listed() {
    assert_eq!(
        json("list irreducible --degree 4"),
        json!(["0x13", "0x19", "0x1f"])
    );
    assert_eq!(json("list primitive --degree 4"), json!(["0x13", "0x19"]));
    assert_eq!(list("list irreducible --degree 5").len(), 6);
    assert_eq!(list("list primitive --degree 5").len(), 6);
    assert_eq!(json("list irreducible --degree 1"), json!(["0x2", "0x3"]));
}

#[test]
fn cyclic_codes_are_listed_for_even_and_odd_lengths() {
    let even = list("list cyclic --n 10");
    assert_eq!(even.len(), 9);
    assert_eq!(even[0], json!({"g": "0x1", "k": 10, "idempotent": null}));
    assert_eq!(even[8], json!({"g": "0x401", "k": 0, "idempotent": null}));

    let odd = list("list cyclic --n 21");
    assert_eq!(odd.len(), 64);
    let idempotent: u64 = [1, 2, 4, 8, 16, 11, 9, 18, 15].iter().map(|e| 1 << e).sum();
    let code = odd
        .iter()
        .find(|code| bits(&code["idempotent"]) == idempotent)
        .unwrap();
    assert_eq!(code["g"], "0x2c58b");
    assert_eq!(
        list(&format!("list cyclic --n 21 --containing {idempotent:#x}"))[0],
        *code
    );
}

#[test]
fn the_smallest_cyclic_code_that_holds_a_word() {
    assert_eq!(
        json("list cyclic --n 6 --containing 101100 --order ascending"),
        json!([{"g": "0x1", "k": 6, "idempotent": null}])
    );
    assert_eq!(
        list("list cyclic --n 7 --containing 1011000")[0]["g"],
        "0xb"
    );
    assert_eq!(list("list cyclic --n 7 --containing 0000000")[0]["k"], 0);
    refused("list cyclic --n 3 --containing 1011", "n is 3");
}

#[test]
fn bch_codes_carry_the_greatest_t_of_their_generator() {
    let codes = list("list bch --m 5");
    let parameters: Value = codes
        .iter()
        .map(|code| json!([code["n"], code["k"], code["t"]]))
        .collect();
    assert_eq!(
        parameters,
        json!([
            [31, 26, 1],
            [31, 21, 2],
            [31, 16, 3],
            [31, 11, 5],
            [31, 6, 7],
            [31, 1, 15]
        ])
    );
    assert_eq!(codes[1]["g"], "0x769");
}

#[test]
fn what_is_too_large_is_refused_with_its_size() {
    refused("list irreducible --degree 32", "134215680");
    refused("list primitive --degree 32", "67108864");
    refused("list irreducible --degree 65536", "2^65520");
    refused("list cyclic --n 255", "34359738368");
    refused("list cyclic --n 65535", "2^4115");
    refused("list bch --m 16", "4114 BCH codes");
    refused("field --m 16 --tables", "4294967296");
    refused("poly factor 'x^60000 + x + 1'", "degree 60000");
    refused("poly divide 'x^60000' 11 --explain", "60000 steps");
}
