//! Each operation of `poly`, over either kind of field.

use serde_json::{Value, json};

use crate::workbench::division::{Ring, Row, euclid};
use crate::workbench::size;

use super::over::Over;
use crate::cli::explain::euclid::table;
use crate::cli::words::notation::{join, json_integer, power as raised, yes_no};
use crate::cli::{Failure, Report};

/// Euclid's steps are shown unasked up to this degree.
const SHORT_DEGREE: usize = 32;
/// The most steps of a power.
const MAX_STEPS: u64 = 1 << 30;

fn without_explain(message: String) -> Failure {
    Failure::input(message, "leave out --explain")
}

fn len(poly: &impl Ring) -> usize {
    poly.degree().map_or(0, |degree| degree + 1)
}

pub fn add<O: Over>(
    over: &O,
    report: &mut Report,
    terms: &[O::Poly],
    explain: bool,
) -> Result<(), Failure> {
    if explain {
        over.show_sum(report, terms).map_err(without_explain)?;
        report.line("");
    }
    over.state(
        report,
        "value",
        &terms[1..]
            .iter()
            .fold(terms[0].clone(), |sum, term| sum.plus(term)),
    );
    Ok(())
}

pub fn multiply<O: Over>(
    over: &O,
    report: &mut Report,
    factors: &[O::Poly],
    explain: bool,
) -> Result<(), Failure> {
    let degree: usize = factors.iter().filter_map(Ring::degree).sum();
    if degree > 2 * O::MAX_DEGREE {
        let message = format!(
            "the product has degree {degree}, and the limit is {}",
            2 * O::MAX_DEGREE
        );
        return Err(Failure::input(message, "multiply fewer"));
    }
    let mut product = factors[0].clone();
    for (i, factor) in factors[1..].iter().enumerate() {
        if explain {
            over.show_product(report, &product, if i == 0 { "A" } else { "that" }, factor)
                .map_err(without_explain)?;
            report.line("");
        }
        product = product.times(factor);
    }
    over.state(report, "product", &product);
    Ok(())
}

fn check_divisor(divisor: &impl Ring, name: &str) -> Result<(), Failure> {
    let zero = || {
        Failure::input(
            format!("{name} is zero"),
            "divide by a polynomial with at least one term",
        )
    };
    divisor.degree().map(|_| ()).ok_or_else(zero)
}

pub fn divide<O: Over>(
    over: &O,
    report: &mut Report,
    a: &O::Poly,
    b: &O::Poly,
    explain: bool,
) -> Result<(), Failure> {
    check_divisor(b, "B")?;
    if explain {
        over.show_division(report, a, b).map_err(without_explain)?;
        report.line("");
    }
    let (quotient, remainder) = a.div_rem(b);
    over.state(report, "quotient", &quotient);
    over.state(report, "remainder", &remainder);
    Ok(())
}

/// Squares and multiplies, from the highest bit of the `exponent`.
pub fn power<O: Over>(
    over: &O,
    report: &mut Report,
    a: &O::Poly,
    exponent: u128,
    modulus: Option<&O::Poly>,
    explain: bool,
) -> Result<(), Failure> {
    modulus.map_or(Ok(()), |modulus| check_divisor(modulus, "--mod"))?;
    let bits = u128::BITS - exponent.leading_zeros();
    let degree = modulus.map_or(
        (a.degree().unwrap_or(0) as u128).saturating_mul(exponent),
        |modulus| len(modulus) as u128,
    );
    if modulus.is_none() && degree > O::MAX_DEGREE as u128 {
        return Err(Failure::input(
            format!("the power's degree is past the limit of {}", O::MAX_DEGREE),
            "give --mod, or a smaller exponent",
        ));
    }
    let steps = 4 * u64::from(bits) * (degree * degree) as u64 / O::PARALLEL;
    if modulus.is_some() && steps > MAX_STEPS {
        return Err(Failure::input(
            format!("this takes about {steps} steps, and the limit is {MAX_STEPS}"),
            "give a smaller exponent or modulus",
        ));
    }
    let reduced = |poly: O::Poly| modulus.map_or(poly.clone(), |modulus| poly.div_rem(modulus).1);
    let (base, mut value, mut rows) = (reduced(a.clone()), reduced(a.constant(true)), Vec::new());
    for bit in (0..bits).rev() {
        let (so_far, is_set) = (exponent >> bit, exponent >> bit & 1 == 1);
        value = reduced(value.times(&value));
        if is_set {
            value = reduced(value.times(&base));
        }
        let step = match so_far {
            1 => String::new(),
            _ => format!("= (A^{})^2{}", so_far / 2, if is_set { " A" } else { "" }),
        };
        rows.extend(explain.then(|| {
            vec![
                format!("A^{so_far}"),
                step,
                format!("= {}", over.terms(&value)),
            ]
        }));
    }
    if explain {
        report.table(&["", "", ""], rows);
        report.line("");
    }
    over.state(report, "value", &value);
    Ok(())
}

pub fn gcd<O: Over>(
    over: &O,
    report: &mut Report,
    a: &O::Poly,
    b: &O::Poly,
    explain: bool,
) -> Result<(), Failure> {
    let lesser = len(a).min(len(b));
    let is_shown = explain || lesser <= SHORT_DEGREE + 1;
    if is_shown {
        size::check(lesser, "steps at most", lesser * over.m()).map_err(without_explain)?;
    }
    let mut rows: Vec<Row<O::Poly>> = Vec::new();
    for row in euclid(a, b) {
        rows.drain(
            ..if is_shown {
                0
            } else {
                rows.len().saturating_sub(1)
            },
        );
        rows.push(row);
    }
    if is_shown {
        divisions(over, report, &rows);
    }
    rows.pop();
    if explain {
        let sign = if over.characteristic() == 2 {
            "plus"
        } else {
            "minus"
        };
        report.line(format!(
            "Each row is the one two above it, {sign} the quotient times the one above it:"
        ));
        table(report, &rows, (Some("times A"), "times B"), |poly| {
            over.terms(poly)
        });
        report.line("");
        let entry = |row: &Row<O::Poly>| json!({ "remainder": over.json(&row.remainder), "a": over.json(&row.a), "b": over.json(&row.b) });
        report.set("cofactors", rows.iter().map(entry).collect::<Value>());
    }
    let last = &rows[rows.len() - 1];
    let [gcd, of_a, of_b] =
        [&last.remainder, &last.a, &last.b].map(|poly| poly.times(&last.remainder.normaliser()));
    over.state(report, "gcd", &gcd);
    report.fact(
        "Bezout",
        format!(
            "gcd = {} * A + {} * B",
            over.bracketed(&of_a),
            over.bracketed(&of_b)
        ),
    );
    report.set("a", over.json(&of_a));
    report.set("b", over.json(&of_b));
    Ok(())
}

fn divisions<O: Over>(over: &O, report: &mut Report, rows: &[Row<O::Poly>]) {
    let mut steps = Vec::new();
    for (above, row) in rows.windows(2).zip(&rows[2..]) {
        let (dividend, divisor) = (&above[0].remainder, &above[1].remainder);
        let quotient = row
            .quotient
            .as_ref()
            .expect("each row after the second comes of a division");
        let [times, by, plus] =
            [quotient, divisor, &row.remainder].map(|poly| over.bracketed(poly));
        report.line(format!(
            "{} = {times} * {by} + {plus}",
            over.terms(dividend)
        ));
        steps.push(json!({
            "dividend": over.json(dividend),
            "divisor": over.json(divisor),
            "quotient": over.json(quotient),
            "remainder": over.json(&row.remainder),
        }));
    }
    if !steps.is_empty() {
        report.line("");
    }
    report.set("steps", steps);
}

/// The degree of a polynomial that can be factored in seconds.
fn factorable_degree<O: Over>(a: &O::Poly) -> Result<usize, Failure> {
    match a.degree() {
        None => Err(Failure::input(
            "A is zero, which has neither a degree nor factors",
            "give a polynomial with at least one term",
        )),
        Some(degree) if degree > O::MAX_FACTORED => Err(Failure::input(
            format!(
                "A has degree {degree}, and the limit for factoring is {}",
                O::MAX_FACTORED
            ),
            "divide out the factors that you know with `polycode poly divide`",
        )),
        Some(degree) => Ok(degree),
    }
}

pub fn factor<O: Over>(over: &O, report: &mut Report, a: &O::Poly) -> Result<(), Failure> {
    factorable_degree::<O>(a)?;
    let (factors, lead) = (over.factors(a), a.normaliser().normaliser());
    let powers = factors
        .chunk_by(|a, b| a == b)
        .map(|run| raised(&over.bracketed(&run[0]), run.len()));
    let constant = (lead != a.constant(true) || factors.is_empty()).then(|| over.terms(&lead));
    report.line(match factors.len() {
        1 => format!("{} is irreducible", over.terms(a)),
        _ => format!(
            "{} = {}",
            over.terms(a),
            join(constant.into_iter().chain(powers), " ")
        ),
    });
    report.set(
        "factors",
        factors
            .iter()
            .map(|factor| over.json(factor))
            .collect::<Value>(),
    );
    if over.m() > 1 {
        report.set("lead", over.json(&lead)[0].clone());
    }
    Ok(())
}

pub fn info<O: Over>(over: &O, report: &mut Report, a: &O::Poly) -> Result<(), Failure> {
    let degree = factorable_degree::<O>(a)?;
    let ((irreducible, primitive, period), reverse) = (over.properties(a), over.reverse(a));
    over.state(report, "polynomial", a);
    report.fact("degree", degree);
    report.fact("irreducible", yes_no(irreducible));
    let unknown = format!(
        "unknown: that takes the factors of {}^{} - 1",
        over.characteristic(),
        degree
            * if over.characteristic() == 2 {
                over.m()
            } else {
                1
            }
    );
    report.fact(
        "primitive",
        primitive.map_or(unknown, |primitive| yes_no(primitive).into()),
    );
    let no_period = if reverse.degree() == a.degree() {
        "too long to find"
    } else {
        "none: there is no constant term"
    };
    report.fact(
        "period",
        period.map_or(no_period.into(), |period| period.to_string()),
    );
    report.set("degree", degree);
    report.set("irreducible", irreducible);
    report.set("primitive", primitive);
    report.set("period", period.map(json_integer));
    over.state(report, "reverse", &reverse);
    Ok(())
}
