//! The tasks of a first course, against answers worked from the definitions.

mod latex;
mod methods;
mod searches;

use serde_json::{Value, json as value};

use crate::{json, list, refused, run, text};

const MATRIX: &str = "--matrix 1101000,0110100,0011010,0001101";
const RS: &str = "--family rs --field 0xb --n 7 --k 3 --format powers";

/// Asserts that a command prints each of `lines`, whatever its spacing.
fn prints(arguments: &str, lines: &[&str]) {
    let squeezed = |text: &str| text.split_whitespace().collect::<Vec<_>>().join(" ");
    let output = text(arguments);
    for line in lines {
        assert!(
            output.lines().any(|printed| squeezed(printed) == *line),
            "no `{line}` in\n{output}"
        );
    }
}

#[test]
fn matrices_are_those_of_the_book() {
    let found = json(&format!("inspect {MATRIX} --show check,reduction"));
    assert_eq!(
        found["standard_check_matrix"],
        value!(["1011100", "1110010", "0111001"])
    );
    assert_eq!(
        found["check_matrix"],
        value!(["1110010", "1001011", "1100101"]),
        "as released"
    );
    assert_eq!(
        found["reduction"]["rows"][0],
        value!({ "codeword": "1000110", "message": "1110" })
    );
    prints(
        &format!("decode {MATRIX} 1100111 --explain"),
        &["syndrome 010", "message 1001 = x^3 + 1"],
    );

    let ascending = "inspect --g 1011 --n 7 --order ascending --show generator";
    assert_eq!(json(ascending)["systematic_matrix"][0], "1000101");
    assert_eq!(json(ascending)["encoding_matrix"][0], "1011000");
    prints(
        ascending,
        &["G in (I K) form", "G in (K I) form, which `encode` uses"],
    );

    let powers =
        json("inspect --family bch --n 15 --k 7 --order ascending --show check --format powers");
    let rows = [
        "1 a a^2 a^3 a^4 a^5 a^6 a^7 a^8 a^9 a^10 a^11 a^12 a^13 a^14",
        &["1 a^3 a^6 a^9 a^12"; 3].join(" "),
    ];
    assert_eq!(powers["check_powers"], value!(rows));
}

#[test]
fn matrices_are_read_as_notes_print_them() {
    for matrix in [
        r"\begin{pmatrix} 1 & 1 & 0 \\ 0 & 1 & 1 \end{pmatrix}",
        "$$G = \\left(\\begin{array}{cc|c}\n1&1&0\\\\[2pt]\n0&1&1\\\\\n\\end{array}\\right).$$",
        r"\begin{bmatrix} 1 & 1 & 0 \ 0 & 1 & 1 \end{bmatrix}",
        r"110 \\ 011",
    ] {
        assert_eq!(
            text(&format!("encode --matrix '{matrix}' 10 01")),
            "110\n011\n"
        );
    }
    refused(
        r"encode --matrix '\begin{pmatrix} 1 & 1 & 0 \\ 0 & 1 & 1 \end{pmatrix}^T' 10",
        "transpose",
    );

    for order in ["descending", "ascending"] {
        let tall = format!(
            "inspect --check-matrix 110,011,101,111,100,010,001 --order {order} --show check"
        );
        assert!(run(&tall, "").err.contains("transposed"));
        assert_eq!(
            json(&format!("{tall} --n 7"))["check_matrix"],
            value!(["1011100", "1101010", "0111001"])
        );
    }
    // The bits of a^i, a^2i and a^4i in GF(8) make more rows than columns, of rank 3.
    let expanded = "1110100,0111010,1101001,1001110,1110100,1010011,0111010,1001110,0011101";
    assert!(
        run(&format!("inspect --check-matrix {expanded}"), "")
            .err
            .contains("its rank is 3")
    );
    assert_eq!(
        json(&format!("inspect --check-matrix {expanded} --k 4"))["distance"],
        3
    );
    refused(
        "inspect --matrix 110,011,101",
        "the rank is 2\nhelp: correct or remove row 3, counting from 1; a basis is 110,011",
    );

    let both = format!("{MATRIX} --check-matrix");
    assert_eq!(
        json(&format!(
            "decode {both} 1011100,0101110,0010111 1100111 --explain"
        ))[0]["syndrome"],
        "011"
    );
    refused(
        &format!("inspect {both} 1011100,0101110,0010110"),
        "G H^T is not zero",
    );
    refused(
        &format!("inspect {both} 1011100,0101110"),
        "the rank of H is 2",
    );
    refused(&format!("inspect {both} 101110,010111"), "6 bits");
}

#[test]
fn bch_codes_of_any_length() {
    let wide_sense = "inspect --family bch --m 4 --t 2 --first-root 0";
    prints(
        wide_sense,
        &[
            "roots 1, a, a^2, a^3, a^4",
            "BCH bound 5 roots in a row, so d >= 6",
        ],
    );
    assert_eq!(
        json(wide_sense)["roots"],
        value!({ "first": 1, "step": 1, "count": 4 }),
        "as released"
    );

    let shortened = json("inspect --family bch --n 21 --t 2");
    assert_eq!(
        (&shortened["k"], &shortened["shortened_from"]),
        (&value!(11), &value!({ "n": 31, "k": 21 }))
    );
    for flags in [
        "--family bch --n 21 --k 12",
        shortened["cyclic_flags"].as_str().unwrap(),
    ] {
        assert_eq!(json(&format!("inspect {flags}"))["g"], "0x3b3");
    }
    // (21, 6) is (31, 16) shortened, and only its flags name the cyclic one.
    assert_eq!(json("inspect --family bch --n 21 --k 6")["g"], "0x8faf");
    for code in ["21", "23", "45 --field 0x1069", "15"]
        .iter()
        .flat_map(|n| list(&format!("list bch --n {n}")))
    {
        let found = json(&format!(
            "inspect {} --t 0",
            code["flags"].as_str().unwrap()
        ));
        assert_eq!((&found["g"], &found["cyclic"]), (&code["g"], &value!(true)));
    }
    let exponents: Vec<Value> = list("list cosets --n 21")
        .iter()
        .map(|coset| coset["exponents"].clone())
        .collect();
    assert_eq!(
        value!(exponents),
        value!([
            [0],
            [1, 2, 4, 8, 16, 11],
            [3, 6, 12],
            [5, 10, 20, 19, 17, 13],
            [7, 14],
            [9, 18, 15]
        ])
    );
}

#[test]
fn fields_and_polynomials() {
    prints(
        "field --m 3 --format powers",
        &["a^3 | 0 a^3 a^4 a^5 a^6 1 a a^2"],
    );
    prints("field --m 2 --format polynomials", &["x | 0 x x+1 1"]);
    for (arguments, key, expected) in [
        ("add 1011 'x^2 + 1' x", "value", value!("0xc")),
        (
            "power x 18446744073709551616 --mod 10011",
            "value",
            value!("0x2"),
        ),
        ("power 11 4", "value", value!("0x11")),
        ("eval 11001 --at a^7 --field 0x13", "value", value!(0)),
        (
            "eval 10011 --order ascending --at 1101 --m 4",
            "value",
            value!(0),
        ),
        ("eval 1011 --at 1", "value", value!(1)),
        (
            "multiply '(x + a)(x + α²)' '[1, 3]' '1 a^-3' --field 0xb",
            "product",
            value!([1, 3, 1, 2, 3]),
        ),
        ("factor '2x^2 + a^{2} x' --m 3", "lead", value!(2)),
    ] {
        assert_eq!(
            json(&format!("poly {arguments}"))[key],
            expected,
            "{arguments}"
        );
    }
    prints(
        "poly gcd 1011 1000001 --explain",
        &["x + 1 1 x^5 + x^4 + x x^2 + x + 1"],
    );
    refused("poly add 'x + a' x", "--field");
    refused("poly add 'x + 9' x --m 3", "0 to 7");
    refused("poly eval 1011 --at a", "--field");
    refused("poly power x 3 --mod 0", "zero");
}

#[test]
fn the_register_ends_as_the_remainder() {
    let clocks = &json("encode --g 1011 --n 7 1101 --explain --method register")[0]["clocks"];
    let states: Vec<&Value> = clocks
        .as_array()
        .unwrap()
        .iter()
        .map(|clock| &clock["register"])
        .collect();
    assert_eq!(value!(states), value!(["011", "101", "001", "001"]));
    prints(
        "inspect --g 1011 --n 7 --show circuit",
        &["+->[r0]->(+)->[r1]------>[r2]->(+)<- message"],
    );

    for (code, gap) in [
        ("--g 0x1d1 --n 15", ""),
        ("--g 0x1d1 --n 13 --order ascending", ""),
        (RS, " "),
    ] {
        for sent in list(&format!("encode {code} --random 20 --method register")) {
            let (word, end) = (
                sent["codeword"].as_str().unwrap(),
                sent["clocks"].as_array().unwrap().last().unwrap(),
            );
            let end = end["register"].as_str().unwrap();
            assert!(
                if code.contains("ascending") {
                    word.starts_with(end)
                } else {
                    word.ends_with(end)
                },
                "{sent}"
            );
        }
        for sent in list(&format!(
            "encode {code} --systematic false --random 20 --method register"
        )) {
            let mut outputs: Vec<&str> = sent["clocks"]
                .as_array()
                .unwrap()
                .iter()
                .map(|clock| clock["output"].as_str().unwrap())
                .collect();
            if code.contains("ascending") {
                outputs.reverse();
            }
            assert_eq!(sent["codeword"], outputs.join(gap));
        }
    }
}

#[test]
fn reed_solomon_as_notes_write_it() {
    let (product, reversed) = (
        format!("{RS} --systematic false"),
        "--layout 'word reversed'",
    );
    for (arguments, expected) in [
        (
            format!("encode {product} 'a^5 a 1'"),
            "a^5 0 0 a^2 a^5 a^2 a^3",
        ),
        (
            format!("decode {product} 'a^5 1 0 a^2 ? a^2 a^3'"),
            "a^5 a 1",
        ),
        (
            format!("encode {product} {reversed} '1 a a^5'"),
            "a^3 a^2 a^5 a^2 0 0 a^5",
        ),
        (
            format!("encode {product} {reversed} --payload blocks 'a^5 a 1'"),
            "a^3 a^2 a^5 a^2 0 0 a^5",
        ),
        (
            format!("decode {product} {reversed} '1 1 1 a^2 0 0 a^5' --erasures 0,1,2"),
            "1 a a^5",
        ),
        (format!("encode {RS} {reversed} 1"), "a^3 a 1 a^3 1"),
    ] {
        assert_eq!(text(&arguments).trim(), expected, "{arguments}");
    }
    assert_eq!(
        json(&format!("decode {RS} {reversed} 'a^3 0 1 a^3 1'"))[0]["positions"],
        value!([1])
    );
    // In bytes, the layout makes a packet of the same symbols.
    let bytes = "--family rs --m 8 --n 6 --k 2 --layout 'word reversed'";
    let powers = text(&format!("encode {bytes} --format powers '1 a'"));
    let logs = json("field --m 8")["powers"].clone();
    let byte = |power: &str| {
        logs[power
            .strip_prefix("a^")
            .map_or(usize::from(power == "a"), |it| it.parse().unwrap())]
        .to_string()
    };
    assert_eq!(
        powers
            .split_whitespace()
            .map(byte)
            .collect::<Vec<_>>()
            .join(" "),
        text(&format!("encode {bytes} --format decimal '1 2'")).trim()
    );
    refused(&format!("encode {product} --xor 0x1 1"), "no mask");
    refused(
        "generate --family rs --m 3 --t 2 --systematic false --lang c --name x --check",
        "keeps data and parity apart",
    );
}

#[test]
fn hammings_own_form_and_the_mipi_header() {
    for order in ["descending", "ascending"] {
        let code = format!("--family hamming --positional --order {order}");
        assert_eq!(text(&format!("encode {code} --k 4 1100")), "0111100\n");
        assert_eq!(
            text(&format!("encode {code} --n 12 10011101")),
            "111000111101\n"
        );
        for position in 1..=12 {
            let word: String = (1..=12)
                .map(|i| if i == position { '1' } else { '0' })
                .collect();
            let syndrome = format!("{position:04b}");
            let syndrome = if order == "ascending" {
                syndrome.chars().rev().collect()
            } else {
                syndrome
            };
            assert_eq!(
                json(&format!("decode {code} --k 8 {word} --explain"))[0]["syndrome"],
                syndrome
            );
        }
        assert_eq!(
            json(&format!("inspect {code} --m 4 --extended"))["distance"],
            4
        );
    }
    assert_eq!(
        text("encode --family hamming --positional --k 4 --extended 1000"),
        "11100001\n"
    );
    refused("inspect --family bch --m 4 --t 2 --positional", "hamming");
    refused(
        "inspect --family hamming --positional --n 12 --k 7",
        "k = 8",
    );
    refused("inspect --family hamming --positional --n 2", "n = 3");
    assert_eq!(
        text("encode --preset mipi-header --block 2b2c01 052900"),
        "2b2c0109\n0529001c\n"
    );
    assert_eq!(
        text("decode --preset mipi-header --block 2b2d0109"),
        "2b2c01\n"
    );
}

#[test]
fn what_is_too_large_is_refused_with_its_limit() {
    for (arguments, limit) in [
        (
            "inspect --family bch --m 10 --t 2 --show reduction",
            "65536",
        ),
        ("inspect --family bch --m 8 --t 9 --show circuit", "64"),
        ("inspect --family bch --m 7 --t 5 --show dual", "2^24"),
        (
            "inspect --family bch --m 8 --t 1 --show check --latex",
            "128",
        ),
        (
            "inspect --family bch --m 8 --t 1 --same-as '--g 0x12b'",
            "n = 128",
        ),
        (
            "inspect --family bch --m 11 --t 1 --same-as '--g 0x817'",
            "1024",
        ),
        ("inspect --family hamming --positional --m 14", "8192"),
        (
            "decode --family bch --m 10 --t 40 --method peterson 0x0",
            "64",
        ),
        (
            "decode --family bch --m 9 --t 1 --method meggitt 0x0",
            "256",
        ),
        (
            "decode --family bch --m 7 --t 5 --method meggitt 0x0",
            "65536",
        ),
        (
            "encode --family bch --m 10 --t 20 --method register 0x0",
            "128",
        ),
        ("list cosets --n 8193", "8191"),
        ("list bch --n 47", "m <= 16"),
        ("poly power 11 100000", "65536"),
        (
            "poly power x 99999999999999999999999 --mod 'x^60000 + 1'",
            "steps",
        ),
        ("poly add x^5000 x --m 3", "4096"),
        ("poly factor 'x^300 + a' --m 3", "256"),
    ] {
        refused(arguments, limit);
    }
}
