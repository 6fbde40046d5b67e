//! `polycode list`, apart from the presets.

use std::io::Write;

use crate::algebra::Poly;
use crate::options::limits::{MAX_DEGREE, MAX_N};
use crate::workbench::{cyclic, listing};
use clap::builder::RangedU64ValueParser;
use serde_json::{Value, json};

use super::input::{self, Style};
use super::words::notation::{bits, hex, terms, yes_no};
use super::{Failure, Report, field};

/// The arguments of `list irreducible` and `list primitive`.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  polycode list irreducible --degree 4
  polycode list primitive --degree 8 --json")]
pub struct Polynomials {
    /// The degree
    #[arg(short, long, value_parser = from_one_to(MAX_DEGREE))]
    degree: usize,
    #[command(flatten)]
    style: Style,
}

/// The arguments of `list cyclic`.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  polycode list cyclic --n 15
  polycode list cyclic --n 7 --containing 0011101")]
pub struct Cyclic {
    /// The length
    #[arg(short, long, value_parser = from_one_to(MAX_N))]
    n: usize,
    /// Only the smallest code that holds this word, given as bits or as a polynomial
    #[arg(long, value_name = "WORD")]
    containing: Option<String>,
    #[command(flatten)]
    style: Style,
}

/// The arguments of `list bch`.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  polycode list bch --m 5
  polycode list bch --field 0x201b --max-t 8")]
pub struct Bch {
    /// The length is 2^m - 1
    #[arg(short, long, required_unless_present = "field")]
    m: Option<String>,
    /// The irreducible polynomial of the field [default: from m]
    #[arg(long, value_name = "POLYNOMIAL")]
    field: Option<String>,
    /// The primitive element, as an integer [default: the smallest]
    #[arg(long, value_name = "ELEMENT")]
    alpha: Option<String>,
    /// Stop at the first code that corrects this many errors
    #[arg(long, value_name = "T", value_parser = from_one_to(MAX_N))]
    max_t: Option<usize>,
    #[command(flatten)]
    style: Style,
}

fn from_one_to(most: usize) -> RangedU64ValueParser<usize> {
    RangedU64ValueParser::new().range(1..=most as u64)
}

/// Prints `items` as a JSON list or as a table.
fn print<T>(
    items: &[T],
    style: Style,
    entry: impl Fn(&T) -> Value,
    titles: &[&str],
    row: impl Fn(&T) -> Vec<String>,
    out: &mut dyn Write,
) -> Result<(), Failure> {
    if style.json {
        return Ok(writeln!(
            out,
            "{:#}",
            items.iter().map(entry).collect::<Value>()
        )?);
    }
    let mut report = Report::default();
    report.table(titles, items.iter().map(row));
    Ok(report.print(false, out)?)
}

/// Lists the irreducible polynomials of a degree, or only the `primitive` ones.
pub fn polynomials(
    args: &Polynomials,
    primitive: bool,
    out: &mut dyn Write,
) -> Result<(), Failure> {
    let help = "choose a degree up to 20, or test one polynomial with `polycode poly info`";
    let found = listing::irreducible(args.degree, primitive)
        .map_err(|message| Failure::input(message, help))?;
    let order = args.style.order;
    args.style.check_order(&[]);
    let row = |poly: &Poly| {
        let primitive = primitive || poly.is_primitive() == Some(true);
        vec![
            hex(poly),
            bits(poly, order),
            yes_no(primitive).into(),
            terms(poly, order),
        ]
    };
    print(
        &found,
        args.style,
        |poly| hex(poly).into(),
        &["hex", "bits", "primitive", "polynomial"],
        row,
        out,
    )
}

/// Lists the cyclic codes of a length.
pub fn cyclic(args: &Cyclic, out: &mut dyn Write) -> Result<(), Failure> {
    let (n, order) = (args.n, args.style.order);
    args.style.check_order(&Vec::from_iter(&args.containing));
    let codes = match &args.containing {
        Some(text) => {
            let word = input::polynomial("--containing", text, order)?;
            if word.bit_len() > n {
                let message = format!("the word takes {} bits, and n is {n}", word.bit_len());
                return Err(Failure::input(
                    message,
                    "give a shorter word or a larger --n",
                ));
            }
            vec![cyclic::containing(&word, n)]
        }
        None => cyclic::all(n).map_err(|message| {
            Failure::input(message, "ask for one code with --containing WORD")
        })?,
    };
    let entry = |code: &cyclic::CyclicCode| json!({ "g": hex(&code.g), "k": code.k, "idempotent": code.idempotent.as_ref().map(hex) });
    let row = |code: &cyclic::CyclicCode| {
        let mut row = vec![code.k.to_string(), hex(&code.g), terms(&code.g, order)];
        row.extend(code.idempotent.as_ref().map(|e| order.format_bits(e, n)));
        row
    };
    print(
        &codes,
        args.style,
        entry,
        &[">k", "hex", "g", "idempotent"][..3 + n % 2],
        row,
        out,
    )
}

/// Lists the primitive narrow-sense BCH codes of a field.
pub fn bch(args: &Bch, out: &mut dyn Write) -> Result<(), Failure> {
    let field = field::from_flags(
        args.field.as_ref(),
        args.m.as_ref(),
        args.alpha.as_ref(),
        args.style.order,
        false,
    )?;
    let codes =
        listing::bch_codes(&field, args.max_t.unwrap_or(usize::MAX)).map_err(|message| {
            Failure::input(message, "list the first of them with a --max-t such as 100")
        })?;
    let n = field.order();
    let entry =
        |code: &listing::BchCode| json!({ "n": n, "k": code.k, "t": code.t, "g": hex(&code.g) });
    let row = |code: &listing::BchCode| {
        vec![
            n.to_string(),
            code.k.to_string(),
            code.t.to_string(),
            hex(&code.g),
        ]
    };
    print(
        &codes,
        args.style,
        entry,
        &[">n", ">k", ">t", "g"],
        row,
        out,
    )
}
