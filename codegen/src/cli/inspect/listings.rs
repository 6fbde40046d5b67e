//! The parts of `inspect` that grow with the code.

use std::fmt;

use crate::algebra::{Poly, combine};
use crate::analysis::Codec;
use crate::code::{Code, ReedSolomonCode};
use crate::workbench::counting::{self, symbol_bits};
use crate::workbench::standard_array::{self, Coset};
use crate::workbench::{matrices, size};
use clap::ValueEnum;
use num_bigint::BigUint;
use serde_json::{Value, json};

use crate::cli::Report;
use crate::cli::words::notation::{join, json_integer, terms};
use crate::cli::words::{Format, symbols};

/// What `--show` can add.
#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Listing {
    /// The chance of miscorrection at every t
    Miscorrection,
    /// G: the shifts of g or the rows given, and the (I K) form
    #[value(alias = "g")]
    Generator,
    /// H, the check matrix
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
    pub fn add(self, report: &mut Report, codec: &Codec) -> Result<(), String> {
        match self {
            Self::Generator => generator(report, &codec.code),
            Self::Check => check(report, &codec.code),
            Self::Remainders => remainders(report, codec),
            Self::Codewords => codewords(report, &codec.code),
            Self::StandardArray => cosets(report, &codec.code),
            Self::Weights => weights(report, &codec.code),
            Self::Miscorrection | Self::All => Ok(()),
        }
    }
}

/// The characters of one word.
fn width(code: &Code) -> usize {
    match code {
        Code::Binary(code) => code.n,
        Code::ReedSolomon(code) => code.n * symbols::digits(code.roots.field.m()),
    }
}

fn matrix(report: &mut Report, title: &str, key: &str, rows: Vec<String>) {
    report.heading(title);
    rows.iter().for_each(|row| report.line(row));
    report.set(key, rows);
}

fn symbol_rows(code: &ReedSolomonCode, rows: Vec<Vec<u16>>) -> Vec<String> {
    rows.iter()
        .map(|row| symbols::spaced(row, code.roots.field.m()))
        .collect()
}

fn generator(report: &mut Report, code: &Code) -> Result<(), String> {
    size::check(code.k(), "rows", width(code))?;
    let mut titles = [
        "G, the shifts of g".to_owned(),
        "G in (I K) form".to_owned(),
    ];
    let (given, reduced) = match code {
        Code::Binary(code) => {
            let (reduced, identity) = matrices::reduced(code);
            if code.g().is_none() {
                titles[0] = "G".into();
            }
            if !identity.iter().copied().eq(0..code.k) {
                titles[1] = format!(
                    "G reduced: it has no (I K) form, and I is in columns {}",
                    join(identity.iter().map(|i| i + 1), ", ")
                );
            }
            let format = |rows: Vec<Poly>| {
                rows.iter()
                    .map(|row| code.order.format_bits(row, code.n))
                    .collect()
            };
            (format(matrices::generator(code)), format(reduced))
        }
        Code::ReedSolomon(code) => (
            symbol_rows(code, matrices::symbol_generator(code)),
            symbol_rows(code, matrices::symbol_reduced(code)),
        ),
    };
    matrix(report, &titles[0], "generator_matrix", given);
    matrix(report, &titles[1], "systematic_matrix", reduced);
    Ok(())
}

fn check(report: &mut Report, code: &Code) -> Result<(), String> {
    size::check(code.n() - code.k(), "rows", width(code))?;
    let rows = match code {
        Code::Binary(code) => matrices::check(code)
            .iter()
            .map(|row| code.order.format_bits(row, code.n))
            .collect(),
        Code::ReedSolomon(code) => symbol_rows(code, matrices::symbol_check(code)),
    };
    matrix(report, "H", "check_matrix", rows);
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
    let columns = code.columns();
    let (mut rows, mut entries) = (Vec::new(), Vec::new());
    for pattern in patterns {
        let error = code.order.format_bits(&pattern, n);
        let remainder = code
            .order
            .format_bits(&combine(&columns, &pattern), n - code.k);
        entries.push(json!({ "error": error, "remainder": remainder }));
        rows.push(vec![error, remainder, terms(&pattern, code.order)]);
    }
    let name = if code.g().is_some() && !code.is_extended() {
        "remainder"
    } else {
        "syndrome"
    };
    report.heading(format!("The {name} table"));
    report.table(&["error", name, ""], rows);
    report.set("remainders", entries);
    Ok(())
}

fn codewords(report: &mut Report, code: &Code) -> Result<(), String> {
    let (k, m) = (code.k(), symbol_bits(code));
    size::check(BigUint::from(1u8) << (k * m), "codewords", width(code))?;
    let pair = |number: u64| match code {
        Code::Binary(code) => {
            let message = Poly::from_u64(number);
            Ok(vec![
                code.order.format_bits(&message, k),
                code.order.format_bits(&code.encode(&message), code.n),
            ])
        }
        Code::ReedSolomon(code) => {
            let data: Vec<u16> = (0..k)
                .rev()
                .map(|i| (number >> (i * m) & ((1 << m) - 1)) as u16)
                .collect();
            let parity = code.parity(&data).map_err(|misuse| misuse.to_string())?;
            Ok(vec![
                Format::Hex.write(&data, m),
                Format::Hex.write(&[data, parity].concat(), m),
            ])
        }
    };
    let rows: Vec<Vec<String>> = (0..1 << (k * m)).map(pair).collect::<Result<_, String>>()?;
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

fn cosets(report: &mut Report, code: &Code) -> Result<(), String> {
    let cosets = standard_array::standard_array(code).map_err(|reason| {
        let help = match code {
            Code::Binary(_) => {
                "it takes n <= 16; `--show remainders` lists the leaders that are corrected"
            }
            Code::ReedSolomon(_) => "it takes words of at most 16 bits",
        };
        format!("{reason}\nhelp: {help}")
    })?;
    let (n, m) = (code.n(), symbol_bits(code));
    let write = |word: usize, len| match code {
        Code::Binary(code) => code.order.format_bits(&Poly::from_u64(word as u64), len),
        Code::ReedSolomon(_) => Format::Hex.write(&standard_array::unpack(word, len, m), m),
    };
    let (mut rows, mut entries) = (Vec::new(), Vec::new());
    for Coset {
        syndrome,
        words,
        tied,
    } in &cosets
    {
        let syndrome = write(*syndrome, n - code.k());
        let words: Vec<String> = words.iter().map(|&word| write(word, n)).collect();
        entries.push(
            json!({ "syndrome": syndrome, "leader": words[0], "tied": tied, "words": words }),
        );
        let leader = format!("{}{}", words[0], if *tied { "*" } else { "" });
        rows.push(vec![syndrome, leader, words[1..].join(" ")]);
    }
    report.heading("The standard array");
    report.table(&["syndrome", "leader", "the rest of the coset"], rows);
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
