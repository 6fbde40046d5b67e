//! `polycode list`, apart from the presets.

use std::io::Write;

use crate::algebra::{Field, Poly, coset};
use crate::options::limits::{MAX_DEGREE, MAX_M, MAX_N};
use crate::workbench::{cyclic, listing};
use clap::builder::RangedU64ValueParser;
use serde_json::{Value, json};

use super::input::{self, Style};
use super::words::notation::{bits, hex, join, terms, yes_no};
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

/// The arguments of `list cosets`.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  polycode list cosets --n 21")]
pub struct Cosets {
    /// The odd modulus
    #[arg(short, long, value_parser = from_one_to(cyclic::MAX_MODULUS))]
    n: usize,
    #[command(flatten)]
    style: Style,
}

/// The arguments of `list bch`.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  polycode list bch --m 5
  polycode list bch --n 21
  polycode list bch --field 0x201b --max-t 8")]
pub struct Bch {
    /// The odd length, which adds the flags of each code [default: 2^m - 1]
    #[arg(short, long, value_parser = from_one_to(MAX_N))]
    n: Option<usize>,
    /// The field is GF(2^m) [default: the smallest with an element of order n]
    #[arg(short, long, required_unless_present_any = ["field", "n"])]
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
    if style.medium.json {
        return Ok(writeln!(
            out,
            "{:#}",
            items.iter().map(entry).collect::<Value>()
        )?);
    }
    let mut report = Report::default();
    report.table(titles, items.iter().map(row));
    report.print_as(style.medium, out)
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

fn check_odd(n: usize) -> Result<(), Failure> {
    if n % 2 == 1 {
        return Ok(());
    }
    let help = format!(
        "give an odd length; `polycode list cyclic --n {n}` has the cyclic codes of this one"
    );
    Err(Failure::input(
        format!("n = {n} is even, so no element of any GF(2^m) has that order"),
        help,
    ))
}

/// Lists the cyclotomic cosets modulo an odd length.
pub fn cosets(args: &Cosets, out: &mut dyn Write) -> Result<(), Failure> {
    check_odd(args.n)?;
    let order = args.style.order;
    args.style.check_order(&[]);
    let entry = |it: &cyclic::Coset| json!({ "exponents": it.exponents, "idempotent": hex(&it.idempotent), "minimal": hex(&it.minimal) });
    let row = |it: &cyclic::Coset| {
        vec![
            join(&it.exponents, " "),
            hex(&it.minimal),
            terms(&it.minimal, order),
            terms(&it.idempotent, order),
        ]
    };
    print(
        &cyclic::cosets_modulo(args.n),
        args.style,
        entry,
        &["exponents", "hex", "minimal polynomial", "idempotent"],
        row,
        out,
    )
}

/// The field of `list bch`, and the length of its codes.
fn bch_field(args: &Bch) -> Result<(Field, usize), Failure> {
    let mut m = args.m.clone();
    if let Some(n) = args.n {
        check_odd(n)?;
        let least = coset(1, n).len();
        if !(2..=MAX_M).contains(&least) {
            let message = format!(
                "the roots of x^{n} + 1 lie in GF(2^{least}), outside the limit of 2 <= m <= {MAX_M}"
            );
            return Err(Failure::input(
                message,
                format!("`polycode list cyclic --n {n}` gives generators, which --g takes"),
            ));
        }
        m = m.or(args.field.is_none().then(|| least.to_string()));
    }
    let field = field::from_flags(
        args.field.as_ref(),
        m.as_ref(),
        args.alpha.as_ref(),
        args.style.order,
        false,
    )?;
    match args.n.unwrap_or(field.order()) {
        n if field.order().is_multiple_of(n) => Ok((field, n)),
        n => Err(Failure::input(
            format!("GF(2^{}) has no element of order {n}", field.m()),
            format!(
                "leave out the field, or give one whose m is a multiple of {}",
                coset(1, n).len()
            ),
        )),
    }
}

/// Lists the narrow-sense BCH codes of a length.
pub fn bch(args: &Bch, out: &mut dyn Write) -> Result<(), Failure> {
    let (field, n) = bch_field(args)?;
    let codes =
        listing::bch_codes(&field, n, args.max_t.unwrap_or(usize::MAX)).map_err(|message| {
            Failure::input(message, "list the first of them with a --max-t such as 100")
        })?;
    let alpha = args
        .alpha
        .as_ref()
        .map_or(String::new(), |_| format!(" --alpha {}", field.alpha()));
    let roots = format!(
        "--field {:#x}{alpha} --root-step {}",
        field.polynomial(),
        field.order() / n
    );
    let flags = |code: &listing::BchCode| {
        args.n
            .map(|_| format!("--family bch --n {n} --k {} {roots}", code.k))
    };
    let entry = |code: &listing::BchCode| {
        let mut entry = json!({ "n": n, "k": code.k, "t": code.t, "g": hex(&code.g) });
        flags(code)
            .into_iter()
            .for_each(|flags| entry["flags"] = flags.into());
        entry
    };
    let row = |code: &listing::BchCode| {
        [n, code.k, code.t]
            .iter()
            .map(usize::to_string)
            .chain([hex(&code.g)])
            .chain(flags(code))
            .collect()
    };
    print(
        &codes,
        args.style,
        entry,
        &[">n", ">k", ">t", "g", "flags"][..4 + usize::from(args.n.is_some())],
        row,
        out,
    )
}
