//! The choices that shape a working.

use crate::algebra::Field;
use crate::analysis::Codec;
use crate::code::Code;
use crate::workbench::meggitt::{self, Meggitt};
use crate::workbench::size;

use super::form::SymbolForm;
use super::notation::element;
use super::symbols::spaced;

/// The most syndromes of Peterson's and Euclid's workings, and the most stages of a register.
const MAX_SYNDROMES: usize = 64;
const MAX_STAGES: usize = 128;

/// How `decode` finds the errors in its working.
#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
pub enum Decoding {
    /// Peterson's linear equations, for BCH and Reed-Solomon codes
    #[value(alias = "pgz")]
    Peterson,
    /// Euclid's algorithm on the key equation, for the same
    #[value(alias = "sugiyama")]
    Euclid,
    /// Berlekamp and Massey's algorithm, for the same
    #[value(alias = "bm")]
    BerlekampMassey,
    /// Meggitt's shifts of the remainder, for any code with a generator polynomial
    Meggitt,
}

/// How `encode` finds the codeword in its working.
#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
pub enum Encoding {
    /// The shift register, clock by clock
    Register,
}

/// What a working shows, and how it writes symbols.
#[derive(Clone, Copy, Default)]
pub struct Board {
    pub decoding: Option<Decoding>,
    pub encoding: Option<Encoding>,
    pub as_powers: bool,
    pub form: SymbolForm,
}

impl Board {
    /// A field's element, as a power or in hex.
    pub fn element(self, field: &Field, value: u16) -> String {
        if self.as_powers {
            element(field, value)
        } else {
            spaced(&[value], field.m())
        }
    }

    /// Tells why the method cannot work on `codec`.
    pub fn check(self, codec: &Codec) -> Result<(), String> {
        let other = "help: leave out --method";
        if self.encoding.is_some() {
            let (g, n) = meggitt::generator(&codec.code).ok_or(format!(
                "--method register takes a code with a generator polynomial\n{other}"
            ))?;
            let stages = g.terms().len() - 1;
            if stages > MAX_STAGES {
                return Err(format!(
                    "a register of {stages} stages is past the limit of {MAX_STAGES} for a working\n{other}"
                ));
            }
            size::check(n, "clocks", stages).map_err(|reason| format!("{reason}\n{other}"))?;
        }
        let Some(method) = self.decoding else {
            return Ok(());
        };
        if codec.t == 0 && codec.burst.is_none() {
            return Err(format!(
                "this decoder only detects errors, so no method finds them\n{other}"
            ));
        }
        if method == Decoding::Meggitt {
            return Meggitt::check(codec)
                .map_err(|reason| format!("--method meggitt: {reason}\n{other}"));
        }
        let roots = codec.roots.as_ref().map_or(0, |roots| roots.count);
        let used = if matches!(codec.code, Code::Binary(_)) {
            2 * codec.t
        } else {
            roots
        };
        match codec.t {
            _ if codec.burst.is_some() || roots < 2 => Err(format!(
                "this method corrects scattered errors by consecutive roots of a generator polynomial, and this decoder has none\n{other}, or try --method meggitt"
            )),
            t if 2 * t > roots => Err(format!(
                "this method needs {} consecutive roots for t = {t}, and g has {roots}\nhelp: give --t {}, or --method meggitt",
                2 * t,
                roots / 2
            )),
            _ if used > MAX_SYNDROMES && method != Decoding::BerlekampMassey => Err(format!(
                "{used} syndromes are past this working's limit of {MAX_SYNDROMES}\n{other}"
            )),
            _ => Ok(()),
        }
    }
}
