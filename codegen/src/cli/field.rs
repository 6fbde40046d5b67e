//! `polycode field`.

use std::io::Write;

use crate::algebra::{Field, Poly, cosets};
use crate::code::{Usage, field_of, warnings};
use crate::options::{Key, Options, Order, RawOptions, Value};
use crate::workbench::{listing, size};
use serde_json::json;

use super::input::Style;
use super::words::notation::{self, element, hex, join, power, terms, yes_no};
use super::words::symbols::spaced;
use super::{Failure, Report, warning};

/// The arguments of `field`.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  polycode field 'x^3 + x + 1'
  polycode field 0x11b --alpha 3 --json
  polycode field --m 3 --format powers
  polycode field --m 5 --tables")]
pub struct Args {
    /// An irreducible polynomial of degree 2 to 16
    #[arg(required_unless_present = "m")]
    polynomial: Option<String>,
    /// Take the default polynomial of GF(2^m)
    #[arg(short, long)]
    m: Option<String>,
    /// The primitive element, as an integer [default: the smallest]
    #[arg(long, value_name = "ELEMENT")]
    alpha: Option<String>,
    /// Print the addition and multiplication tables above m = 4 too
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
            Self::Powers => element(field, value),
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

/// Prints a field.
pub fn run(args: &Args, out: &mut dyn Write) -> Result<(), Failure> {
    let order = args.style.order;
    let field = from_flags(
        args.polynomial.as_ref(),
        args.m.as_ref(),
        args.alpha.as_ref(),
        order,
        !args.style.medium.json || args.format.is_some(),
    )?;
    let tables = args.tables || args.format.is_some() || field.m() <= 4;
    if tables {
        size::check(1u64 << (2 * field.m()), "entries in each table", 4)
            .map_err(|message| Failure::input(message, "leave out --tables and --format"))?;
    }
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
    if tables {
        let naming = args.format.unwrap_or(Naming::Decimal);
        let mut elements: Vec<u16> = (0..=field.order() as u16).collect();
        let names: Vec<String> = elements
            .iter()
            .map(|&value| naming.name(&field, value, order))
            .collect();
        if naming == Naming::Powers {
            elements.sort_by_key(|&value| field.log(value));
        }
        table(&mut report, &elements, &names, ("Addition", "+"), |a, b| {
            a ^ b
        });
        table(
            &mut report,
            &elements,
            &names,
            ("Multiplication", "*"),
            |a, b| field.mul(a, b),
        );
        if args.format.is_some() {
            report.set("names", names);
        }
    }
    minimal_polynomials(&mut report, &field, order);
    subfields(&mut report, &field);
    report.print_as(args.style.medium, out)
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
