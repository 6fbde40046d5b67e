//! How a binary code gets from a syndrome to the bits in error.

use super::bch::needs_verifying;
use super::lookup::Lookup;
use super::roots::Algebra;
use crate::algebra::{Echelon, Poly, combine};
use crate::analysis::Codec;
use crate::code::BinaryCode;
use crate::options::Calls;
use crate::plan::arithmetic::lines::line_terms;
use crate::plan::linear::span;
use crate::plan::outcomes::correctable_patterns;
use crate::plan::planner::Planner;
use crate::plan::table::{Bits, Table, to_bytes, width_of};
use crate::plan::value::records;
use crate::plan::{Names, Printer, ToValue, Value};

/// A decoder, before its tables are made.
#[derive(Clone, Debug, PartialEq)]
pub enum Method {
    /// Errors are reported, not corrected.
    Detect,
    /// One look-up by syndrome gives the whole outcome, for a word.
    Table,
    /// Shifts the syndrome until an error stands at x^0: for one error or one burst.
    Trap,
    /// The same for any errors in a word, with a bit for each syndrome that says when to stop.
    Meggitt,
    /// A table of the patterns of up to `stored` errors, and a search for the others.
    Lookup {
        stored: usize,
        direct: bool,
    },
    /// For one error, where the checks are parities of rows and columns: each column is tried.
    Lines,
    InformationSets {
        sets: Vec<Vec<usize>>,
        depth: usize,
    },
    Bch(Algebra),
}

#[derive(Debug)]
pub enum Locator {
    Detect,
    Meggitt(Meggitt),
    Trap(Trap),
    Lookup(Lookup),
    Lines,
    InformationSets(InformationSets),
    Bch(Algebraic),
}

records!(
    /// Error trapping in a word.
    pub struct Meggitt {
        /// The bytes of the table that tells the syndromes with an error at x^0. Without one, they are the bursts.
        pub table: Option<usize>,
        pub burst: usize,
        pub generator: Bits,
    }

    /// Error trapping in a long code.
    pub struct Trap {
        pub burst: usize,
        /// The powers that one look-up passes where no burst can start, or 0.
        pub leap: usize,
    }

    pub struct InformationSets {
        pub depth: usize,
        /// The number of sets.
        pub count: usize,
        /// Entries in a codeword, or 0 if it is one integer; and the bits in an entry.
        pub word_limbs: usize,
        pub entry_bits: usize,
        /// Whether a table has a word for each bit of a syndrome. If not, a syndrome is such a word.
        pub cosets: bool,
    }

    pub struct Algebraic {
        /// Whether a pattern that fits the locator can still miss the remainder.
        pub verify: bool,
        /// The bytes of such a pattern that are divided at a time to find out.
        pub chunk: usize,
    }
);

impl Locator {
    /// The name of its templates.
    pub fn name(&self) -> &'static str {
        match self {
            Self::Detect => "detect",
            Self::Meggitt(_) => "meggitt",
            Self::Trap(_) => "trap",
            Self::Lookup(_) => "lookup",
            Self::Lines => "lines",
            Self::InformationSets(_) => "information_sets",
            Self::Bch(_) => "bch",
        }
    }
}

impl ToValue for Locator {
    fn to_value(&self, printer: Printer) -> Value {
        match self {
            Self::Detect | Self::Lines => Value::None,
            Self::Meggitt(plan) => plan.to_value(printer),
            Self::Trap(plan) => plan.to_value(printer),
            Self::Lookup(plan) => plan.to_value(printer),
            Self::InformationSets(plan) => plan.to_value(printer),
            Self::Bch(plan) => plan.to_value(printer),
        }
    }

    fn names() -> Names {
        let all = [
            Meggitt::names(),
            Trap::names(),
            Lookup::names(),
            InformationSets::names(),
            Algebraic::names(),
        ];
        all.into_iter().fold(Names::default(), Names::or)
    }
}

/// A code without its extension bit, as a locator sees it.
pub struct Located<'a> {
    pub codec: &'a Codec,
    pub code: BinaryCode,
    /// Whether a word is one integer.
    pub short: bool,
    /// Bytes in the type of a power.
    pub cell: usize,
}

impl Planner {
    /// `columns` gives the syndrome of each power, as the decoder computes it.
    pub(in crate::plan) fn locator(
        &mut self,
        method: &Method,
        located: &Located,
        columns: impl FnOnce() -> Vec<Poly>,
    ) -> Option<Locator> {
        let Located { codec, code, .. } = located;
        let (t, r, burst) = (codec.t, code.n - code.k, codec.burst.unwrap_or(1));
        Some(match (method, code.g(), &codec.roots) {
            (Method::Table, ..) => return None,
            (Method::Trap | Method::Meggitt, Some(g), _) if located.short => {
                let table = (*method == Method::Meggitt).then(|| {
                    self.add(Calls::ALL, lowest_wrong(located, &columns()));
                    (1_usize << r).div_ceil(8)
                });
                Locator::Meggitt(Meggitt {
                    table,
                    burst,
                    generator: Bits::of(g),
                })
            }
            (Method::Trap, Some(g), _) => {
                let width = self.limb_bits() / 8;
                let bytes = to_bytes(&(g >> 1), r.div_ceil(8 * width) * width);
                let meaning = "The inverse of x modulo g, which is (g - 1) / x.";
                self.add(Calls::ALL, Table::new("inverse_x", meaning, width, bytes));
                // Three bits to spare keep false alarms rare.
                let leap = (r - burst).saturating_sub(2).min(8);
                let leap = if self.fast() && leap > 2 { leap } else { 0 };
                let back = |rest: Poly| &(if rest.bit(0) { &rest + g } else { rest }) >> 1;
                let image = |bit| (0..leap).fold(Poly::monomial(bit), |rest, _| back(rest));
                let rows = span(&Vec::from_iter((0..leap).map(image)), r.div_ceil(64) * 8);
                let meaning =
                    format!("The lowest {leap} bits of a syndrome, over x^{leap} modulo g.");
                self.add(
                    Calls::ALL.when(leap > 0),
                    Table::new("leaps", meaning, 8, rows),
                );
                Locator::Trap(Trap { burst, leap })
            }
            (&Method::Lookup { stored, direct }, ..) => {
                Locator::Lookup(self.lookup(&columns(), [t, r, stored, located.cell], direct))
            }
            (Method::Lines, ..) => {
                self.row_numbers(&line_terms(code)?, r);
                Locator::Lines
            }
            (Method::InformationSets { sets, depth }, ..) => {
                Locator::InformationSets(self.information_sets(located, sets, *depth))
            }
            (Method::Bch(_), _, Some(roots)) => Locator::Bch(Algebraic {
                verify: needs_verifying(roots, r),
                chunk: match code.k.div_ceil(8) {
                    bytes if self.fast() => bytes.div_ceil(bytes.div_ceil(1024)),
                    _ => 32,
                },
            }),
            (Method::Detect, ..) => Locator::Detect,
            (Method::Trap | Method::Meggitt | Method::Bch(_), ..) => {
                unreachable!("it is offered only to codes that it suits")
            }
        })
    }

    fn information_sets(
        &mut self,
        located: &Located,
        sets: &[Vec<usize>],
        depth: usize,
    ) -> InformationSets {
        let code = &located.code;
        let (n, r) = (code.n, code.n - code.k);
        let (width, word_limbs) = match located.short {
            true => (width_of(n), 0),
            false => (self.limb_bits() / 8, n.div_ceil(self.limb_bits())),
        };
        let words = |words: &[Poly]| -> Vec<u8> {
            let bytes = |word| to_bytes(word, width * word_limbs.max(1));
            words.iter().flat_map(bytes).collect()
        };

        // Reducing (syndrome, word) pairs on the syndrome leaves a word for each bit of it.
        let columns = code.columns();
        let cosets = !located.short && (0..r).any(|power| columns[power] != Poly::monomial(power));
        if cosets {
            let pair = |power| &(&Poly::monomial(power) << r) + &columns[power];
            let reduced = Echelon::on_columns(&(0..n).map(pair).collect::<Vec<_>>(), 0..r).rows;
            let cosets: Vec<Poly> = reduced[..r].iter().map(|pair| pair >> r).collect();
            let meaning = "A word for each bit of a syndrome.";
            self.add(
                Calls::ALL,
                Table::new("cosets", meaning, width, words(&cosets)),
            );
        }
        let meaning = format!("The {} powers of each information set.", code.k);
        let powers = sets.iter().flatten().map(|&power| power as u16);
        self.add(
            Calls::ALL,
            Table::of_values("sets", meaning, located.cell, powers),
        );
        let rows = code.rows();
        let reduced =
            |set: &Vec<usize>| words(&Echelon::on_columns(&rows, set.iter().copied()).rows);
        let meaning = "For each of those, the codeword with no other power of its set.";
        let codewords = sets.iter().flat_map(reduced).collect();
        self.add(Calls::ALL, Table::new("bases", meaning, width, codewords));
        InformationSets {
            depth,
            count: sets.len(),
            word_limbs,
            entry_bits: 8 * width,
            cosets,
        }
    }
}

/// A bit for each syndrome, set where its pattern has an error at x^0.
fn lowest_wrong(Located { codec, code, .. }: &Located, columns: &[Poly]) -> Table {
    let mut bytes = vec![0; (1_usize << (code.n - code.k)).div_ceil(8)];
    for pattern in correctable_patterns(codec, code.n) {
        let syndrome = Bits::of(&combine(columns, &pattern)).0 as usize;
        bytes[syndrome / 8] |= u8::from(pattern.bit(0)) << (syndrome % 8);
    }
    let meaning = format!(
        "A bit for each syndrome: whether up to {} errors give it, with one of them at x^0.",
        codec.t
    );
    Table::new("lowest_wrong", meaning, 1, bytes)
}
