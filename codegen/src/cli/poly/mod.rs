//! `polycode poly`.

mod operations;
mod over;

use std::io::Write;

use crate::algebra::Poly;
use crate::workbench::field_poly::{self, FieldPoly};

use super::input::Style;
use super::words::form::turned;
use super::words::notation::{self, element, join, power};
use super::words::over_field;
use super::{Failure, Report, field};
use over::{Bits, Elements, Over};

/// The arguments of `poly`.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  polycode poly multiply 1011 11 --order ascending
  polycode poly factor 'x^15 + 1'
  polycode poly divide 'x^4 + a^3 x + 1' 'x + a' --field 0xb
  polycode poly multiply 'x - 3' 'x - 9' --prime 929
  polycode poly info 0x11d")]
pub struct Args {
    #[command(subcommand)]
    operation: Operation,
    /// Coefficients are in the field of this polynomial, as integers or powers of a [default: GF(2)]
    #[arg(long, global = true, value_name = "POLYNOMIAL")]
    field: Option<String>,
    /// The same, with the default polynomial of GF(2^m)
    #[arg(short, long, global = true)]
    m: Option<String>,
    /// Coefficients are integers modulo this prime
    #[arg(long, global = true, value_name = "P")]
    prime: Option<String>,
    /// The primitive element a, as an integer [default: the smallest]
    #[arg(long, global = true, value_name = "ELEMENT")]
    alpha: Option<String>,
    #[command(flatten)]
    style: Style,
}

#[derive(clap::Subcommand)]
enum Operation {
    /// The sum of A, B and any others
    #[command(after_help = "Examples:\n  polycode poly add 1011 'x^2 + 1'")]
    Add(Several),
    /// The product of A, B and any others
    #[command(after_help = "Examples:\n  polycode poly multiply 'x^3 + x + 1' 'x + 1'")]
    Multiply(Several),
    /// The quotient and the remainder of A by B
    #[command(after_help = "Examples:\n  polycode poly divide 1101000 1011 --explain")]
    Divide(Pair),
    /// A power of A, by squaring and multiplying
    #[command(after_help = "Examples:\n  polycode poly power x 100 --mod 10011")]
    Power {
        #[command(flatten)]
        base: Single,
        /// A whole number below 2^128
        exponent: u128,
        /// Give the remainder by this polynomial
        #[arg(long = "mod", value_name = "POLYNOMIAL")]
        modulus: Option<String>,
        /// Show the working
        #[arg(long)]
        explain: bool,
    },
    /// The value of A at an element
    #[command(after_help = "Examples:\n  polycode poly eval 11001 --at a^7 --field 0x13")]
    Eval {
        #[command(flatten)]
        poly: Single,
        /// 0 or 1; with --field, a power such as a^7 or an integer
        #[arg(long, value_name = "ELEMENT", allow_negative_numbers = true)]
        at: String,
        /// Show the working
        #[arg(long)]
        explain: bool,
    },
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

#[derive(clap::Args)]
struct Several {
    #[command(flatten)]
    pair: Pair,
    /// Any others
    more: Vec<String>,
}

impl Operation {
    /// Each polynomial with its name in the usage, and whether to show the working.
    fn operands(&self) -> (Vec<(&str, &String)>, bool) {
        match self {
            Self::Add(Several { pair, more }) | Self::Multiply(Several { pair, more }) => {
                let more = more.iter().map(|text| ("MORE", text));
                (
                    [("A", &pair.a), ("B", &pair.b)]
                        .into_iter()
                        .chain(more)
                        .collect(),
                    pair.explain,
                )
            }
            Self::Divide(pair) | Self::Gcd(pair) => {
                (vec![("A", &pair.a), ("B", &pair.b)], pair.explain)
            }
            Self::Power {
                base,
                modulus,
                explain,
                ..
            } => (
                [("A", &base.a)]
                    .into_iter()
                    .chain(modulus.iter().map(|text| ("--mod", text)))
                    .collect(),
                *explain,
            ),
            Self::Eval { poly, explain, .. } => (vec![("A", &poly.a)], *explain),
            Self::Factor(single) | Self::Info(single) => (vec![("A", &single.a)], false),
        }
    }
}

/// Carries out one operation.
pub fn run(args: &Args, out: &mut dyn Write) -> Result<(), Failure> {
    let (order, mut report) = (args.style.order, Report::default());
    let (operands, explain) = args.operation.operands();
    if args.field.is_some() || args.m.is_some() || args.alpha.is_some() || args.prime.is_some() {
        let field = match (&args.prime, args.field.as_ref().or(args.m.as_ref())) {
            (Some(prime), None) => field::modulo(prime, args.alpha.as_ref())?,
            (Some(_), Some(_)) => {
                return Err(Failure::input(
                    "--prime gives the field, and so do --field and --m",
                    "keep one",
                ));
            }
            (None, _) => field::from_flags(
                args.field.as_ref(),
                args.m.as_ref(),
                args.alpha.as_ref(),
                order,
                true,
            )?,
        };
        let over = Elements(field, order);
        if explain {
            report.fact("field", notation::field(&over.0, order));
            report.line("");
        }
        operate(&over, &mut report, &args.operation, |report, poly, at| {
            let at = over_field::element(at, &over.0, order)
                .map_err(|message| Failure::Input(format!("--at: {message}")))?;
            evaluate(&over, report, poly, at, explain);
            Ok(())
        })?;
    } else {
        operate(
            &Bits(order),
            &mut report,
            &args.operation,
            |report, poly, at| {
                let at = ["0", "1"].iter().position(|&bit| bit == at.trim());
                let at = at.ok_or_else(|| {
                    Failure::input(
                        "--at: the elements of GF(2) are 0 and 1",
                        "give --field or --m for a larger field",
                    )
                })?;
                let over = Elements(field_poly::bits(), order);
                evaluate(
                    &over,
                    report,
                    &FieldPoly::from_binary(&over.0, poly),
                    at as u16,
                    explain,
                );
                Ok(())
            },
        )?;
        args.style
            .check_order(&operands.iter().map(|(_, text)| *text).collect::<Vec<_>>());
    }
    if explain {
        report.keep_working();
    }
    report.print_as(args.style.medium, out)
}

fn operate<O: Over>(
    over: &O,
    report: &mut Report,
    operation: &Operation,
    evaluate: impl FnOnce(&mut Report, &O::Poly, &str) -> Result<(), Failure>,
) -> Result<(), Failure> {
    let (operands, explain) = operation.operands();
    let all: Vec<O::Poly> = operands
        .iter()
        .map(|(name, text)| over.read(name, text))
        .collect::<Result<_, _>>()?;
    match operation {
        Operation::Add(_) => operations::add(over, report, &all, explain),
        Operation::Multiply(_) => operations::multiply(over, report, &all, explain),
        Operation::Divide(_) => operations::divide(over, report, &all[0], &all[1], explain),
        Operation::Power { exponent, .. } => {
            operations::power(over, report, &all[0], *exponent, all.get(1), explain)
        }
        Operation::Eval { at, .. } => evaluate(report, &all[0], at),
        Operation::Gcd(_) => operations::gcd(over, report, &all[0], &all[1], explain),
        Operation::Factor(_) => operations::factor(over, report, &all[0]),
        Operation::Info(_) => operations::info(over, report, &all[0]),
    }
}

/// The working puts the element for x in each term, and adds the bits of those.
fn evaluate(over: &Elements, report: &mut Report, poly: &FieldPoly, at: u16, explain: bool) {
    let (Elements(field, order), value) = (over, poly.at(at));
    if explain {
        let powers: Vec<usize> = (0..poly.terms().len())
            .rev()
            .filter(|&i| poly.term(i) != 0)
            .collect();
        let powers = turned(&powers, *order);
        let term = |&i: &usize| field.mul(poly.term(i), field.pow(at, i));
        let factor =
            |&i: &usize| match (poly.term(i), power(&format!("({})", element(field, at)), i)) {
                (coefficient, _) if i == 0 => element(field, coefficient),
                (1, raised) => raised,
                (coefficient, raised) => format!("{} {raised}", element(field, coefficient)),
            };
        let sum = |terms: Vec<String>| {
            if terms.is_empty() {
                "0".into()
            } else {
                join(terms, " + ")
            }
        };
        report.line(format!(
            "A({}) = {}",
            element(field, at),
            sum(powers.iter().map(factor).collect())
        ));
        report.line(format!(
            "  = {}",
            sum(powers.iter().map(|i| element(field, term(i))).collect())
        ));
        if field.prime().is_none() && powers.iter().any(|i| term(i) > 1) {
            let bits = |value: u16| order.format_bits(&Poly::from_u64(value.into()), field.m());
            report.line(format!(
                "  = {} = {}",
                sum(powers.iter().map(|i| bits(term(i))).collect()),
                bits(value)
            ));
        }
        report.line("");
    }
    report.fact("value", over.element(value));
    report.set("value", value);
}
