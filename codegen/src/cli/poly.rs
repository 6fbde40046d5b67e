//! `polycode poly`.

use std::io::Write;

use crate::algebra::Poly;
use crate::options::Order;
use crate::workbench::division::euclid;
use crate::workbench::size;
use serde_json::json;

use super::explain::{addition, long_division};
use super::input::{self, Style};
use super::words::notation::{all_forms, bracketed, hex, json_integer, product, terms, yes_no};
use super::{Failure, Report, warning};

/// The arguments of `poly`.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  polycode poly multiply 1011 11 --order ascending
  polycode poly factor 'x^15 + 1'
  polycode poly info 0x11d")]
pub struct Args {
    #[command(subcommand)]
    operation: Operation,
    #[command(flatten)]
    style: Style,
}

#[derive(clap::Subcommand)]
enum Operation {
    /// The product of A and B
    #[command(after_help = "Examples:\n  polycode poly multiply 'x^3 + x + 1' 'x + 1'")]
    Multiply(Pair),
    /// The quotient and the remainder of A by B
    #[command(after_help = "Examples:\n  polycode poly divide 1101000 1011 --explain")]
    Divide(Pair),
    /// The greatest common divisor, with the steps of Euclid's algorithm and Bezout's multipliers
    #[command(after_help = "Examples:\n  polycode poly gcd 'x^4 + x^2 + x + 1' 'x^3 + x^2'")]
    Gcd(Pair),
    /// The irreducible factors
    #[command(after_help = "Examples:\n  polycode poly factor 'x^23 + 1'")]
    Factor(Single),
    /// The degree, irreducibility, primitivity, period and reverse
    #[command(after_help = "Examples:\n  polycode poly info 100101")]
    Info(Single),
}

#[derive(clap::Args)]
struct Single {
    /// A polynomial: 1011, 0xb or "x^3 + x + 1"
    a: String,
}

#[derive(clap::Args)]
struct Pair {
    /// A polynomial: 1011, 0xb or "x^3 + x + 1"
    a: String,
    /// Another
    b: String,
    /// Show the working, however long
    #[arg(long)]
    explain: bool,
}

/// Euclid's steps are shown unasked up to this degree.
const SHORT_DEGREE: usize = 32;
/// The greatest degree that is factored: the work grows with its cube.
const MAX_FACTORED: usize = 8192;

/// Carries out one operation in GF(2)\[x\].
pub fn run(args: &Args, out: &mut dyn Write) -> Result<(), Failure> {
    let order = args.style.order;
    let read = |name, text: &String| input::polynomial(name, text, order);
    let report = match &args.operation {
        Operation::Multiply(p) => multiply(&read("A", &p.a)?, &read("B", &p.b)?, p.explain, order),
        Operation::Divide(p) => divide(&read("A", &p.a)?, &read("B", &p.b)?, p.explain, order),
        Operation::Gcd(p) => gcd(&read("A", &p.a)?, &read("B", &p.b)?, p.explain, order),
        Operation::Factor(single) => factor(&read("A", &single.a)?, order),
        Operation::Info(single) => info(&read("A", &single.a)?, order),
    }?;
    warn_of_idle_flags(args);
    Ok(report.print(args.style.json, out)?)
}

fn warn_of_idle_flags(args: &Args) {
    match &args.operation {
        Operation::Multiply(p) | Operation::Divide(p) => {
            args.style.check_order(&[&p.a, &p.b]);
            if p.explain && args.style.json {
                warning::idle("--explain", "the JSON holds no working");
            }
        }
        Operation::Gcd(p) => args.style.check_order(&[&p.a, &p.b]),
        Operation::Factor(single) | Operation::Info(single) => args.style.check_order(&[&single.a]),
    }
}

fn state(report: &mut Report, key: &str, poly: &Poly, order: Order) {
    report.fact(key, all_forms(poly, order));
    report.set(key, hex(poly));
}

fn multiply(a: &Poly, b: &Poly, explain: bool, order: Order) -> Result<Report, Failure> {
    let mut report = Report::default();
    let product = a * b;
    if explain {
        let width = product.bit_len().max(1);
        size::check(b.weight(), "partial products", width).map_err(without_explain)?;
        let partial = b
            .ones()
            .map(|i| (a << i, format!("A times {}", Poly::monomial(i))));
        addition(&mut report, partial, width, order);
        report.line("");
    }
    state(&mut report, "product", &product, order);
    Ok(report)
}

fn divide(a: &Poly, b: &Poly, explain: bool, order: Order) -> Result<Report, Failure> {
    if b.is_zero() {
        return Err(Failure::input(
            "B is zero",
            "divide by a polynomial with at least one term",
        ));
    }
    let mut report = Report::default();
    let (quotient, remainder) = a.div_rem(b);
    if explain {
        size::check(quotient.weight(), "steps", 2 * a.bit_len()).map_err(without_explain)?;
        long_division(&mut report, a, a.bit_len(), b, order);
        report.line("");
    }
    state(&mut report, "quotient", &quotient, order);
    state(&mut report, "remainder", &remainder, order);
    Ok(report)
}

fn gcd(a: &Poly, b: &Poly, explain: bool, order: Order) -> Result<Report, Failure> {
    let mut report = Report::default();
    let lesser = a.bit_len().min(b.bit_len());
    if explain || lesser <= SHORT_DEGREE + 1 {
        size::check(lesser, "steps at most", lesser).map_err(without_explain)?;
        let mut steps = Vec::new();
        for step in euclid(a, b) {
            let (quotient, divisor) = (
                bracketed(&step.quotient, order),
                bracketed(&step.divisor, order),
            );
            report.line(format!(
                "{} = {quotient} * {divisor} + {}",
                terms(&step.dividend, order),
                bracketed(&step.remainder, order)
            ));
            steps.push(json!({
                "dividend": hex(&step.dividend),
                "divisor": hex(&step.divisor),
                "quotient": hex(&step.quotient),
                "remainder": hex(&step.remainder),
            }));
        }
        if !steps.is_empty() {
            report.line("");
        }
        report.set("steps", steps);
    }
    let bezout = a.extended_gcd(b);
    state(&mut report, "gcd", &bezout.gcd, order);
    report.fact(
        "Bezout",
        format!(
            "gcd = {} * A + {} * B",
            bracketed(&bezout.a, order),
            bracketed(&bezout.b, order)
        ),
    );
    report.set("a", hex(&bezout.a));
    report.set("b", hex(&bezout.b));
    Ok(report)
}

fn without_explain(message: String) -> Failure {
    Failure::input(message, "leave out --explain")
}

/// The degree of a polynomial that can be factored in seconds.
fn factorable_degree(a: &Poly) -> Result<usize, Failure> {
    match a.degree() {
        None => Err(Failure::input(
            "A is zero, which has neither a degree nor factors",
            "give a polynomial with at least one term",
        )),
        Some(degree) if degree > MAX_FACTORED => Err(Failure::input(
            format!("A has degree {degree}, and the limit for factoring is {MAX_FACTORED}"),
            "divide out the factors that you know with `polycode poly divide`",
        )),
        Some(degree) => Ok(degree),
    }
}

fn factor(a: &Poly, order: Order) -> Result<Report, Failure> {
    factorable_degree(a)?;
    let mut report = Report::default();
    let factors = a.factors();
    if factors.len() == 1 {
        report.line(format!("{} is irreducible", terms(a, order)));
    } else {
        report.line(format!(
            "{} = {}",
            terms(a, order),
            product(&factors, order)
        ));
    }
    report.set("factors", factors.iter().map(hex).collect::<Vec<_>>());
    Ok(report)
}

fn info(a: &Poly, order: Order) -> Result<Report, Failure> {
    let degree = factorable_degree(a)?;
    let (irreducible, primitive, period) = (a.is_irreducible(), a.is_primitive(), a.period());
    let mut report = Report::default();
    state(&mut report, "polynomial", a, order);
    report.fact("degree", degree);
    report.fact("irreducible", yes_no(irreducible));
    report.fact(
        "primitive",
        primitive.map_or_else(
            || format!("unknown: that takes the factors of 2^{degree} - 1"),
            |p| yes_no(p).into(),
        ),
    );
    let no_period = if a.bit(0) {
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
    state(&mut report, "reverse", &a.reverse(), order);
    Ok(report)
}
