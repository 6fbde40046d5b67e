//! The parts of `inspect` that grow with the code.

use std::fmt;

use crate::algebra::{Poly, combine};
use crate::analysis::Codec;
use crate::code::Code;
use crate::workbench::counting;
use crate::workbench::matrices::taught_columns;
use crate::workbench::standard_array::{self, Coset};
use crate::workbench::{meggitt, size};
use clap::ValueEnum;
use num_bigint::BigUint;
use serde_json::{Value, json};

use super::subject::Subject;
use super::{matrices, relatives};
use crate::cli::Report;
use crate::cli::report::Circuit;
use crate::cli::words::form::SymbolForm;
use crate::cli::words::notation::{json_integer, terms};
use crate::cli::words::powers;

/// The most stages that are drawn.
const MAX_STAGES: usize = 64;

/// The title of the syndromes of generated code, where those by (Kᵀ I) are others.
const GENERATED: &str = "in generated code";

/// What `--show` can add.
#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Listing {
    /// The chance of miscorrection at every t
    Miscorrection,
    /// G: the shifts of g or the rows given, and the (I K) form
    #[value(alias = "g")]
    Generator,
    /// The row operations that reach the (I K) form, and the message of each row
    Reduction,
    /// H, the check matrix, and its (K^T I) form
    #[value(alias = "h")]
    Check,
    /// The remainder or syndrome of each correctable error pattern
    #[value(alias = "syndromes")]
    Remainders,
    /// Every message with its codeword
    Codewords,
    /// Every word, in cosets, with their leaders and syndromes
    #[value(alias = "standard_array", alias = "cosets")]
    StandardArray,
    /// The number of codewords of each weight
    Weights,
    /// The dual code, and both weight enumerators
    Dual,
    /// The encoder's shift register
    Circuit,
    /// All of these that are small enough
    All,
}

impl fmt::Display for Listing {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.to_possible_value()
            .map_or(Ok(()), |value| f.write_str(value.get_name()))
    }
}

impl Listing {
    /// Adds this listing to the report, or tells why it cannot be made.
    pub fn add(self, report: &mut Report, subject: &Subject) -> Result<(), String> {
        match self {
            Self::Generator => matrices::generator(report, subject),
            Self::Reduction => matrices::reduction(report, subject),
            Self::Check => matrices::check(report, subject),
            Self::Remainders => remainders(report, subject.codec),
            Self::Codewords => codewords(report, subject),
            Self::StandardArray => cosets(report, subject),
            Self::Weights => weights(report, subject.code),
            Self::Dual => relatives::dual(report, subject.code),
            Self::Circuit => circuit(report, subject),
            Self::Miscorrection | Self::All => Ok(()),
        }
    }
}

fn circuit(report: &mut Report, subject: &Subject) -> Result<(), String> {
    let (g, _) = meggitt::generator(subject.code).ok_or("only a code with a generator polynomial has a register\nhelp: `--show generator` prints its matrix")?;
    let stages = g.terms().len() - 1;
    if stages > MAX_STAGES {
        return Err(format!(
            "too large to draw: {stages} stages, and the limit is {MAX_STAGES}"
        ));
    }
    let divides = match subject.code {
        Code::Binary(code) => code.is_systematic(),
        Code::ReedSolomon(_) => !subject.board.form.product,
    };
    let tap = |&value: &u16| {
        if value <= 1 {
            value.to_string()
        } else {
            subject.symbol(value)
        }
    };
    report.heading("The encoder's shift register");
    report.circuit(Circuit {
        taps: g.terms()[..stages].iter().map(tap).collect(),
        divides,
    });
    report.line(match divides {
        true => format!("The message enters from its highest power. After {} clocks, the stages hold the remainder.", subject.code.k()),
        false => format!("The message enters from its highest power, and then {stages} zeros."),
    });
    report.set(
        "circuit",
        json!({ "stages": stages, "taps": &g.terms()[..stages], "divides": divides }),
    );
    Ok(())
}

fn remainders(report: &mut Report, codec: &Codec) -> Result<(), String> {
    let Code::Binary(code) = &codec.code else {
        return Err("a Reed-Solomon decoder has no remainder table\nhelp: `decode --explain` shows its syndromes".into());
    };
    // A code that only detects still has a remainder for each single error.
    let (n, t) = (code.n, codec.t.max(1));
    let volume = match codec.burst {
        Some(length) => counting::burst_volume(n, length),
        None => counting::ball_volumes(&codec.code)
            .nth(t)
            .unwrap_or_default(),
    };
    size::check(volume - 1u8, "error patterns", 2 * n - code.k)?;
    let patterns = codec.burst.map_or_else(
        || counting::error_patterns(n, t),
        |length| counting::burst_patterns(n, length),
    );
    let (columns, taught) = (code.columns(), taught_columns(code));
    let differ = columns != taught;
    let (mut rows, mut entries) = (Vec::new(), Vec::new());
    for pattern in patterns {
        let error = code.order.format_bits(&pattern, n);
        let remainder = code
            .order
            .format_bits(&combine(&columns, &pattern), n - code.k);
        let (mut entry, mut row) = (
            json!({ "error": error, "remainder": remainder }),
            vec![error, remainder, terms(&pattern, code.order)],
        );
        if differ {
            row.insert(
                1,
                code.order
                    .format_bits(&combine(&taught, &pattern), n - code.k),
            );
            entry["standard_syndrome"] = row[1].as_str().into();
        }
        entries.push(entry);
        rows.push(row);
    }
    let name = if code.g().is_some() && !code.is_extended() {
        "remainder"
    } else {
        "syndrome"
    };
    report.heading(format!("The {name} table"));
    let titles: &[&str] = if differ {
        &["error", name, GENERATED, ""]
    } else {
        &["error", name, ""]
    };
    report.table(titles, rows);
    report.set("remainders", entries);
    Ok(())
}

fn codewords(report: &mut Report, subject: &Subject) -> Result<(), String> {
    let code = subject.code;
    let (k, m) = (code.k(), code.symbol_bits());
    size::check(BigUint::from(1u8) << (k * m), "codewords", subject.width())?;
    let pair = |number: u64| match code {
        Code::Binary(code) => {
            let message = Poly::from_u64(number);
            vec![
                code.order.format_bits(&message, k),
                code.order.format_bits(&code.encode(&message), code.n),
            ]
        }
        Code::ReedSolomon(code) => {
            let data: Vec<u16> = (0..k)
                .rev()
                .map(|i| (number >> (i * m) & ((1 << m) - 1)) as u16)
                .collect();
            let write = |symbols: &[u16]| {
                if subject.board.as_powers {
                    powers::write(symbols, code)
                } else {
                    subject.word(symbols)
                }
            };
            let word = match subject.board.form.product {
                true => SymbolForm::product_of(code, &data),
                false => [data.clone(), code.parity(&data).expect("the data fits")].concat(),
            };
            vec![write(&data), write(&word)]
        }
    };
    let rows: Vec<Vec<String>> = (0..1 << (k * m)).map(pair).collect();
    report.set(
        "codewords",
        rows.iter()
            .map(|row| json!({ "message": row[0], "codeword": row[1] }))
            .collect::<Value>(),
    );
    report.heading("Codewords");
    report.table(&["message", "codeword"], rows);
    Ok(())
}

fn cosets(report: &mut Report, subject: &Subject) -> Result<(), String> {
    let code = subject.code;
    let cosets = standard_array::standard_array(code).map_err(|reason| {
        let help = match code {
            Code::Binary(_) => {
                "it takes n <= 16; `--show remainders` lists the leaders that are corrected"
            }
            Code::ReedSolomon(_) => "it takes words of at most 16 bits",
        };
        format!("{reason}\nhelp: {help}")
    })?;
    let (n, m) = (code.n(), code.symbol_bits());
    let write = |word: usize, len| match code {
        Code::Binary(code) => code.order.format_bits(&Poly::from_u64(word as u64), len),
        Code::ReedSolomon(_) => subject.word(&standard_array::unpack(word, len, m)),
    };
    let taught = match code {
        Code::Binary(code) => Some(taught_columns(code)).filter(|taught| *taught != code.columns()),
        Code::ReedSolomon(_) => None,
    };
    let (mut rows, mut entries) = (Vec::new(), Vec::new());
    for Coset {
        syndrome,
        words,
        tied,
    } in &cosets
    {
        let syndrome = write(*syndrome, n - code.k());
        let standard = taught.as_ref().map(|columns| {
            let bits = combine(columns, &Poly::from_u64(words[0] as u64));
            write(bits.ones().map(|bit| 1 << bit).sum(), n - code.k())
        });
        let words: Vec<String> = words.iter().map(|&word| write(word, n)).collect();
        let mut entry =
            json!({ "syndrome": syndrome, "leader": words[0], "tied": tied, "words": words });
        standard
            .iter()
            .for_each(|standard| entry["standard_syndrome"] = standard.as_str().into());
        entries.push(entry);
        let leader = format!("{}{}", words[0], if *tied { "*" } else { "" });
        let rest = words[1..].join(if subject.board.as_powers && m > 1 {
            ", "
        } else {
            " "
        });
        rows.push(
            standard
                .into_iter()
                .chain([syndrome, leader, rest])
                .collect(),
        );
    }
    report.heading("The standard array");
    let titles = ["syndrome"]
        .into_iter()
        .chain(taught.map(|_| GENERATED))
        .chain(["leader", "the rest of the coset"]);
    report.table(&titles.collect::<Vec<_>>(), rows);
    if cosets.iter().any(|coset| coset.tied) {
        report.line("* Another word of this coset is as light.");
    }
    report.set("standard_array", entries);
    Ok(())
}

fn weights(report: &mut Report, code: &Code) -> Result<(), String> {
    let counts: Vec<String> = counting::weight_distribution(code)?
        .iter()
        .map(BigUint::to_string)
        .collect();
    let rows = counts.iter().enumerate().filter(|&(_, count)| count != "0");
    report.heading("Weight distribution");
    report.table(
        &[">weight", ">codewords"],
        rows.map(|(weight, count)| vec![weight.to_string(), count.clone()]),
    );
    report.set(
        "weights",
        counts.iter().map(json_integer).collect::<Value>(),
    );
    Ok(())
}
