//! A plan in words, for headers, rustdoc and `inspect`. ASCII only, since C sources carry it.

use super::{Arithmetic, Divider, Locator, Plan, RootSearch};
use crate::algebra::{Field, Poly};
use crate::analysis::Codec;
use crate::code::{Code, Form};
use crate::options::BitOrder;

pub(super) fn title(codec: &Codec) -> String {
    let (kind, unit) = match &codec.code {
        Code::Binary(_) => ("binary", "bit"),
        Code::ReedSolomon(_) => ("Reed-Solomon", "symbol"),
    };
    let power = match (codec.burst, codec.t) {
        (Some(burst), _) => format!("corrects a burst of up to {burst} bits"),
        (None, 0) => "detects errors".into(),
        (None, 1) => format!("corrects 1 {unit} error"),
        (None, t) => format!("corrects {t} {unit} errors"),
    };
    format!(
        "A ({}, {}) {kind} code that {power}",
        codec.code.n(),
        codec.code.k()
    )
}

pub(super) fn field_fact(field: &Field) -> (&'static str, String) {
    let polynomial = Poly::from_u64(field.polynomial().into());
    (
        "field",
        format!(
            "GF(2^{}) modulo {polynomial}, alpha = {}",
            field.m(),
            field.alpha()
        ),
    )
}

pub(super) fn facts(codec: &Codec) -> Vec<(&'static str, String)> {
    let bound = if codec.distance.exact {
        ""
    } else {
        "at least "
    };
    let mut facts = vec![("distance", format!("{bound}{}", codec.distance.value))];
    match &codec.code {
        Code::Binary(code) => {
            if let Form::Polynomial {
                g,
                systematic,
                extended,
            } = &code.form
            {
                let form = if *systematic {
                    "systematic"
                } else {
                    "product form"
                };
                let extension = if *extended {
                    ", then an even-parity bit"
                } else {
                    ""
                };
                facts.push(("generator", format!("{g:#x}, {form}{extension}")));
            }
            if !code.mask.is_zero() {
                facts.push(("mask", format!("{:#x}", code.mask)));
            }
            if code.bit_order == BitOrder::Lsb {
                facts.push(("bit order", "least significant first".into()));
            }
        }
        Code::ReedSolomon(code) => {
            if code.dual_basis {
                facts.push(("symbols", "in the CCSDS dual basis".into()));
            }
            if code.mask.iter().any(|&symbol| symbol != 0) {
                let symbols: Vec<String> = code.mask.iter().map(|s| format!("{s:02x}")).collect();
                facts.push(("mask", symbols.join(" ")));
            }
        }
    }
    if let Some(roots) = &codec.roots {
        let (first, last) = (roots.first, roots.first + roots.count - 1);
        let exponent = if roots.step == 1 {
            "i".into()
        } else {
            format!("({} i)", roots.step)
        };
        facts.push(field_fact(&roots.field));
        facts.push((
            "roots",
            format!("alpha^{exponent} for i = {first} to {last}"),
        ));
    }
    facts
}

impl Plan {
    /// The algorithms chosen, each under the name of its job.
    pub fn summary(&self) -> Vec<(&'static str, String)> {
        let mut lines = Vec::new();
        if let (Some(binary), Some(code)) = (&self.binary, &self.code) {
            if let Some(words) = &binary.words {
                let maps = if self.fast {
                    "straight-line look-ups"
                } else {
                    "straight-line masks"
                };
                let decoder = if words.table.is_some() {
                    ", decoded by a syndrome table"
                } else {
                    ""
                };
                let slices = if words.slices.is_some() {
                    ", slices in vectors"
                } else {
                    ""
                };
                lines.push(("words", format!("{maps}{decoder}{slices}")));
            }
            if let Some(polynomial) = binary.polynomial.as_ref() {
                lines.push((
                    "remainder",
                    remainder(
                        &polynomial.divider,
                        polynomial.fold.as_ref().map(|_| "carry-less folding"),
                    ),
                ));
            }
            if binary.matrix.is_some() {
                lines.push(("frames", "sums of table rows".into()));
            }
            if let Some(locator) = &binary.locator {
                lines.push(("decoder", decoder(locator)));
            }
            if let (Some(Locator::Bch { .. }), Some(bch)) = (&binary.locator, &binary.bch) {
                lines.push(("root search", root_search(&bch.roots, code.t)));
            }
        }
        if let Some(plan) = &self.reed_solomon {
            lines.push((
                "remainder",
                remainder(
                    &plan.divider,
                    plan.products.as_ref().map(|_| "a vector matrix product"),
                ),
            ));
            lines.push(("decoder", "syndromes, Berlekamp-Massey and Forney".into()));
            lines.push(("root search", root_search(&plan.roots, plan.roots.count)));
        }
        if let Some(field) = &self.field {
            let shifts = field.arithmetic == Arithmetic::Shifts;
            lines.push((
                "arithmetic",
                if shifts {
                    "shifts and adds"
                } else {
                    "logarithm tables"
                }
                .into(),
            ));
        }
        lines
    }

    /// The parameters, the algorithms and the bytes of tables.
    pub fn description(&self) -> Vec<(&'static str, String)> {
        let mut tables = format!("{} bytes", self.table_bytes());
        if self.vector_table_bytes() > 0 {
            tables += &format!(", and {} more with vector code", self.vector_table_bytes());
        }
        [self.facts.clone(), self.summary(), vec![("tables", tables)]].concat()
    }
}

fn remainder(divider: &Divider, vector: Option<&str>) -> String {
    let tables = format!(
        "{}-bit tables, {} bits a step",
        divider.main_piece(),
        8 * divider.stride
    );
    vector.map_or(tables.clone(), |vector| {
        format!("{vector}, or else {tables}")
    })
}

fn decoder(locator: &Locator) -> String {
    match locator {
        Locator::Detect => "detection only".into(),
        Locator::Trap { .. } => "error trapping".into(),
        Locator::Lookup { depth: 0, .. } => "a table of syndromes".into(),
        Locator::Lookup { depth, .. } => {
            format!("a table of syndromes, and a search to depth {depth}")
        }
        Locator::InformationSets { count, depth, .. } => {
            format!("information sets: {count}, searched to depth {depth}")
        }
        Locator::Bch { verify: false } => "syndromes and Berlekamp-Massey".into(),
        Locator::Bch { verify: true } => {
            "syndromes and Berlekamp-Massey, checked by division".into()
        }
    }
}

fn root_search(roots: &RootSearch, top: usize) -> String {
    let mut methods = Vec::new();
    if roots.closed_up_to > 0 {
        methods.push("closed forms");
    }
    if roots
        .vector
        .as_ref()
        .is_some_and(|vector| vector.from_degree.iter().any(|&from| from <= top))
    {
        methods.push("a vector Chien search");
    }
    if roots.split_up_to > 0 {
        methods.push("Berlekamp's trace algorithm");
    }
    if top > roots.closed_up_to.max(roots.split_up_to) {
        methods.push("a Chien search");
    }
    methods.join(", or else ")
}
