use super::{break_lines, c, rust};
use crate::plan::Expression::{self, Member};
use crate::plan::{Array, Bits, Operator};

fn both(expression: &Expression) -> [String; 2] {
    let printer = c::Printer {
        name: "code".into(),
        narrow: "unsigned int".into(),
    };
    [printer.print(expression), rust::print(expression)]
}

#[test]
fn parentheses_keep_the_order_of_the_tree() {
    let (a, b, c) = (|| Member("a"), || Member("b"), || Member("c"));
    for (expression, in_c, in_rust) in [
        (a() - (b() - c()), "a - (b - c)", "a - (b - c)"),
        (a() - b() - c(), "(a - b) - c", "a - b - c"),
        ((a() + b()) * c(), "(a + b) * c", "(a + b) * c"),
        (a() + b() * c() + 2, "a + (b * c) + 2u", "a + b * c + 2"),
        (a() * (b() / c()), "a * (b / c)", "a * (b / c)"),
        ((a() >> 3) & Bits(15), "(a >> 3) & 0xfu", "(a >> 3) & 0xf"),
        (
            (a() + 1).then(Operator::Below, b()),
            "(a + 1u) < b",
            "a + 1 < b",
        ),
        (Expression::from(1) * (a() >> 0) + 0, "a", "a"),
    ] {
        let printed =
            both(&expression).map(|text| text.replace("block->", "").replace("block.", ""));
        assert_eq!(printed, [in_c, in_rust]);
    }
}

#[test]
fn a_narrow_entry_is_widened_before_it_is_worked_on() {
    let entry = |bits| {
        Expression::entry(
            Array::Table("t".into()),
            Expression::variable("x", 32),
            bits,
        )
    };
    assert_eq!(
        both(&(entry(16).widened(32) << 8)),
        ["(uint32_t)code_t[x] << 8", "(T[x as usize] as u32) << 8"]
    );
    assert_eq!(
        both(&(entry(32).widened(32) << 8)),
        ["code_t[x] << 8", "T[x as usize] << 8"]
    );
    assert_eq!(
        both(&(entry(8).widened(8) ^ Bits(1))),
        ["(unsigned int)code_t[x] ^ 0x1u", "T[x as usize] ^ 0x1"]
    );
}

#[test]
fn a_long_sum_gets_a_line_for_each_term() {
    let terms = ["a", "b", "c"].map(|name| name.repeat(40));
    let sum = Expression::xor(terms.iter().map(|name| Expression::variable(name, 8)));
    let [a, b, c] = terms;
    assert_eq!(
        break_lines(format!("{{\n    y = {};\n}}", rust::print(&sum))),
        format!("{{\n    y = {a}\n        ^ {b}\n        ^ {c};\n}}")
    );
}
