//! `polycode field`.

use std::io::Write;

use crate::algebra::{Field, Poly, cosets};
use crate::code::{Usage, field_of, prime_field, warnings};
use crate::options::{Key, Options, Order, RawOptions, Value};
use crate::workbench::{listing, size};
use serde_json::json;

use super::input::Style;
use super::words::notation::{self, as_power, hex, join, power, terms, yes_no};
use super::words::symbols::spaced;
use super::{Failure, Report, warning};

/// The arguments of `field`.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  polycode field 'x^3 + x + 1'
  polycode field 0x11b --alpha 3 --json
  polycode field --m 3 --format powers
  polycode field --prime 7
  polycode field --m 5 --tables")]
pub struct Args {
    /// An irreducible polynomial of degree 2 to 16
    #[arg(required_unless_present_any = ["m", "prime"])]
    polynomial: Option<String>,
    /// Take the default polynomial of GF(2^m)
    #[arg(short, long)]
    m: Option<String>,
    /// Take the integers modulo this prime
    #[arg(long, value_name = "P", conflicts_with_all = ["m", "polynomial"])]
    prime: Option<String>,
    /// The primitive element, as an integer [default: the smallest]
    #[arg(long, value_name = "ELEMENT")]
    alpha: Option<String>,
    /// Print the addition and multiplication tables above 16 elements too
    #[arg(long)]
    tables: bool,
    /// How the tables write elements [default: decimal]
    #[arg(long, ignore_case = true)]
    format: Option<Naming>,
    #[command(flatten)]
    style: Style,
}

/// The ways to write an element.
#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Naming {
    Decimal,
    Hex,
    Bits,
    Powers,
    #[value(alias = "polynomial")]
    Polynomials,
}

impl Naming {
    fn name(self, field: &Field, value: u16, order: Order) -> String {
        let poly = Poly::from_u64(value.into());
        match self {
            Self::Decimal => value.to_string(),
            Self::Hex => spaced(&[value], field.m()),
            Self::Bits => order.format_bits(&poly, field.m()),
            Self::Powers => as_power(field, value),
            Self::Polynomials => terms(&poly, order).replace(' ', ""),
        }
    }
}

/// The field that these flags describe, read as `generate` would read them. Warns of the traps in
/// them, for a command that prints `bit_strings` or does not.
pub fn from_flags(
    polynomial: Option<&String>,
    m: Option<&String>,
    alpha: Option<&String>,
    order: Order,
    bit_strings: bool,
) -> Result<Field, Failure> {
    let mut raw: RawOptions = Options {
        order,
        ..Options::default()
    }
    .to_raw();
    for (key, text) in [(Key::Field, polynomial), (Key::M, m), (Key::Alpha, alpha)] {
        if let Some(text) = text {
            raw.insert(key, Value::Text(text.clone()))?;
        }
    }
    let field = field_of(&raw.resolve()?)?;
    let usage = Usage {
        bit_strings,
        ..Usage::GENERATED
    };
    warning::print(warnings(&raw, None, usage));
    Ok(field)
}

/// The field of `--prime`.
pub fn modulo(prime: &str, alpha: Option<&String>) -> Result<Field, Failure> {
    let mut raw = RawOptions::new();
    raw.insert(Key::Prime, Value::Text(prime.into()))?;
    alpha.map_or(Ok(()), |alpha| {
        raw.insert(Key::Alpha, Value::Text(alpha.clone()))
    })?;
    let options = raw.resolve()?;
    Ok(prime_field(
        options.prime.unwrap_or_default(),
        options.alpha,
    )?)
}

/// Prints a field.
pub fn run(args: &Args, out: &mut dyn Write) -> Result<(), Failure> {
    let order = args.style.order;
    if let Some(prime) = &args.prime {
        return of_prime(args, &modulo(prime, args.alpha.as_ref())?)?
            .print_as(args.style.medium, out);
    }
    let field = from_flags(
        args.polynomial.as_ref(),
        args.m.as_ref(),
        args.alpha.as_ref(),
        order,
        !args.style.medium.json || args.format.is_some(),
    )?;
    let polynomial = Poly::from_u64(field.polynomial().into());
    let primitive = polynomial.is_primitive() == Some(true);
    let mut report = Report::default();
    report.fact("field", notation::field(&field, order));
    report.fact("primitive", yes_no(primitive));
    report.set("m", field.m());
    report.set("field", hex(&polynomial));
    report.set("primitive", primitive);
    report.set("alpha", field.alpha());
    powers(&mut report, &field, order);
    tables(&mut report, args, &field)?;
    minimal_polynomials(&mut report, &field, order);
    subfields(&mut report, &field);
    report.print_as(args.style.medium, out)
}

fn of_prime(args: &Args, field: &Field) -> Result<Report, Failure> {
    if matches!(args.format, Some(Naming::Bits | Naming::Polynomials)) {
        return Err(Failure::input(
            "the elements of a prime field are integers",
            "give --format decimal, hex or powers",
        ));
    }
    let (mut report, order) = (Report::default(), field.order());
    report.fact("field", notation::field(field, args.style.order));
    report.set("prime", field.prime());
    report.set("alpha", field.alpha());
    let row = |(i, &value): (usize, &u16)| {
        vec![
            format!("a^{i}"),
            value.to_string(),
            field.inv(value).to_string(),
            field.order_of_power(i).to_string(),
        ]
    };
    report.heading("Powers of a");
    report.table(
        &["power", ">integer", ">inverse", ">order"],
        field.exp_table().iter().enumerate().map(row),
    );
    report.set("powers", field.exp_table());
    tables(&mut report, args, field)?;
    let is_primitive = |&value: &u16| {
        field
            .log(value)
            .is_some_and(|log| field.order_of_power(log) == order)
    };
    let primitive = Vec::from_iter((1..=order as u16).filter(is_primitive));
    report.heading("Primitive roots");
    report.line(join(&primitive, " "));
    report.set("primitive_roots", primitive);
    Ok(report)
}

/// The tables of a small field, or those asked for.
fn tables(report: &mut Report, args: &Args, field: &Field) -> Result<(), Failure> {
    if !args.tables && args.format.is_none() && field.m() > 4 {
        return Ok(());
    }
    size::check(
        (field.order() as u64 + 1).pow(2),
        "entries in each table",
        4,
    )
    .map_err(|message| Failure::input(message, "leave out --tables and --format"))?;
    let naming = args.format.unwrap_or(Naming::Decimal);
    let mut elements: Vec<u16> = (0..=field.order() as u16).collect();
    let names = Vec::from_iter(
        elements
            .iter()
            .map(|&value| naming.name(field, value, args.style.order)),
    );
    if naming == Naming::Powers {
        elements.sort_by_key(|&value| field.log(value));
    }
    table(report, &elements, &names, ("Addition", "+"), |a, b| {
        field.add(a, b)
    });
    table(
        report,
        &elements,
        &names,
        ("Multiplication", "*"),
        |a, b| field.mul(a, b),
    );
    if args.format.is_some() {
        report.set("names", names);
    }
    Ok(())
}

fn powers(report: &mut Report, field: &Field, order: Order) {
    report.heading("Powers of a");
    let row = |(i, &value): (usize, &u16)| {
        let poly = Poly::from_u64(value.into());
        vec![
            format!("a^{i}"),
            value.to_string(),
            order.format_bits(&poly, field.m()),
            terms(&poly, order),
        ]
    };
    report.table(
        &["power", ">integer", "bits", "polynomial"],
        field.exp_table().iter().enumerate().map(row),
    );
    report.set("powers", field.exp_table());
}

/// The text has the `elements` in that order, under their `names`. The JSON has integers.
fn table(
    report: &mut Report,
    elements: &[u16],
    names: &[String],
    (title, sign): (&str, &str),
    operation: impl Fn(u16, u16) -> u16,
) {
    let name = |value: u16| names[usize::from(value)].clone();
    let row = |first: String, cell: &dyn Fn(u16) -> u16| {
        [first]
            .into_iter()
            .chain(elements.iter().map(|&b| name(cell(b))))
            .collect()
    };
    let rows = elements.iter().map(|&a| row(name(a), &|b| operation(a, b)));
    report.heading(title);
    report.operation([row(sign.into(), &|b| b)].into_iter().chain(rows).collect());
    let integers = || 0..elements.len() as u16;
    let rows: Vec<Vec<u16>> = integers()
        .map(|a| integers().map(|b| operation(a, b)).collect())
        .collect();
    report.set(&title.to_lowercase(), rows);
}

fn minimal_polynomials(report: &mut Report, field: &Field, order: Order) {
    let (mut rows, mut entries) = (Vec::new(), Vec::new());
    for coset in cosets(field.order()) {
        let (minimal, period) = (
            field.minimal_polynomial(coset[0]),
            field.order_of_power(coset[0]),
        );
        rows.push(vec![
            join(&coset, " "),
            period.to_string(),
            hex(&minimal),
            terms(&minimal, order),
        ]);
        entries.push(json!({ "exponents": coset, "minimal": hex(&minimal), "order": period }));
    }
    report.heading("Cyclotomic cosets");
    report.table(&["exponents", ">order", "hex", "minimal polynomial"], rows);
    report.set("cosets", entries);
}

fn subfields(report: &mut Report, field: &Field) {
    let (mut rows, mut entries) = (Vec::new(), Vec::new());
    for (m, exponent) in listing::subfields(field) {
        let elements = match m {
            1 => "0, 1".into(),
            2 => format!(
                "0, 1, {}, {}",
                power("a", exponent),
                power("a", 2 * exponent)
            ),
            _ => format!("0 and the powers of {}", power("a", exponent)),
        };
        rows.push(vec![format!("GF({})", 1u32 << m), elements]);
        entries.push(json!({ "m": m, "exponent": exponent }));
    }
    report.heading("Subfields");
    report.table(&["", ""], rows);
    report.set("subfields", entries);
}
