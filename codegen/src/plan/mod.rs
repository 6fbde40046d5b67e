//! Chooses the algorithms for one code and computes every table and constant that they need.
//!
//! The emitters print a plan and decide nothing. The C templates see it through `Serialize`, so
//! its field names are theirs too.

mod binary;
mod divider;
mod field;
mod fold;
mod locator;
mod matrix;
mod outcomes;
mod reed_solomon;
mod roots;
mod self_test;
mod summary;
mod table;
mod vector;
mod words;

pub use binary::{Binary, Generator, Polynomial};
pub use divider::Divider;
pub use field::{Arithmetic, FieldPlan};
pub use fold::Fold;
pub use locator::{Bch, Locator};
pub use matrix::Matrix;
pub use reed_solomon::ReedSolomon;
pub use roots::RootSearch;
pub use self_test::{CodeAnswers, SelfTest};
pub use table::{Bits, LinearMap, Role, Table, TableName};
pub use vector::{Maps, Products, Search, Slices};
pub use words::{WordMap, Words};

use crate::algebra::Field;
use crate::analysis::Codec;
use crate::code::Code;
use crate::options::{Optimize, Output};
use table::Tables;

/// Everything that an emitter prints.
#[derive(Debug)]
#[cfg_attr(feature = "generate", derive(serde::Serialize))]
pub struct Plan {
    /// None for a field alone.
    pub code: Option<Parameters>,
    pub field: Option<FieldPlan>,
    pub binary: Option<Binary>,
    pub reed_solomon: Option<ReedSolomon>,
    pub self_test: Option<SelfTest>,
    /// Whether the plan is for speed rather than size.
    pub fast: bool,
    /// A line that names the code or the field.
    pub title: String,
    /// The rest of the parameters, for people.
    #[cfg_attr(feature = "generate", serde(skip))]
    pub facts: Vec<(&'static str, String)>,
    #[cfg_attr(feature = "generate", serde(skip))]
    pub tables: Vec<Table>,
}

/// The constants that every code has.
#[derive(Debug)]
#[cfg_attr(feature = "generate", derive(serde::Serialize))]
pub struct Parameters {
    pub n: usize,
    pub k: usize,
    pub t: usize,
    pub distance: usize,
    pub burst: usize,
    pub message_len: usize,
    pub parity_len: usize,
    pub frame_len: usize,
    /// The most data in a block, in bytes or symbols; 0 if the code has no blocks.
    pub max_data_len: usize,
    /// Bits in the type of a block's elements.
    pub symbol_bits: usize,
    /// Whether the code has the incremental types.
    pub incremental: bool,
    /// 64-bit limbs in a remainder.
    pub limbs: usize,
    /// One more than the most bits or symbols that a correction changes.
    pub capacity: usize,
}

/// The goals of a plan, and its tables so far.
struct Planner {
    optimize: Optimize,
    vector: bool,
    tables: Tables,
}

impl Planner {
    fn new(output: &Output) -> Self {
        let optimize = output.optimize;
        let vector = optimize == Optimize::Speed && !output.portable;
        Self {
            optimize,
            vector,
            tables: Tables::default(),
        }
    }

    fn fast(&self) -> bool {
        self.optimize == Optimize::Speed
    }

    /// The bytes that a table may take, given its budgets for speed and for size.
    fn budget(&self, speed: usize, size: usize) -> usize {
        if self.fast() { speed } else { size }
    }
}

impl Plan {
    /// Plans a codec.
    pub fn new(codec: &Codec, output: &Output) -> Self {
        let mut planner = Planner::new(output);
        let (code, field, binary, reed_solomon) = match &codec.code {
            Code::Binary(code) => {
                let (parameters, field, binary) = planner.binary(codec, code);
                (parameters, field, Some(binary), None)
            }
            Code::ReedSolomon(code) => {
                let (parameters, field, reed_solomon) = planner.reed_solomon(codec, code);
                (parameters, Some(field), None, Some(reed_solomon))
            }
        };
        let self_test = output.self_test.then(|| {
            let roots = codec.roots.as_ref().filter(|_| field.is_some());
            let answers = planner.code_answers(codec, &code);
            SelfTest::new(Some(answers), roots.map(|roots| &roots.field))
        });
        Self {
            self_test,
            code: Some(code),
            field,
            binary,
            reed_solomon,
            fast: planner.fast(),
            title: summary::title(codec),
            facts: summary::facts(codec),
            tables: planner.tables.into_vec(),
        }
    }

    /// Plans the arithmetic of a field alone.
    pub fn for_field(field: &Field, output: &Output) -> Self {
        let mut planner = Planner::new(output);
        let plan = planner.field(field, field::Duty::Arithmetic);
        Self {
            self_test: output.self_test.then(|| SelfTest::new(None, Some(field))),
            code: None,
            field: Some(plan),
            binary: None,
            reed_solomon: None,
            fast: planner.fast(),
            title: format!("The field GF(2^{})", field.m()),
            facts: vec![summary::field_fact(field)],
            tables: planner.tables.into_vec(),
        }
    }

    /// The generator's consecutive roots, if it has any.
    pub fn roots(&self) -> Option<&RootSearch> {
        let bch = self.binary.as_ref().and_then(|binary| binary.bch.as_ref());
        bch.map(|bch| &bch.roots)
            .or(self.reed_solomon.as_ref().map(|plan| &plan.roots))
    }

    /// The division by the generator, if some call needs it.
    pub fn divider(&self) -> Option<&Divider> {
        let polynomial = self
            .binary
            .as_ref()
            .and_then(|binary| binary.polynomial.as_ref());
        polynomial
            .map(|plan| &plan.divider)
            .or(self.reed_solomon.as_ref().map(|plan| &plan.divider))
    }

    /// The bytes of the tables that the portable path reads.
    pub fn table_bytes(&self) -> usize {
        self.bytes_where(|role| role == Role::Portable)
    }

    /// The further bytes that the vector paths read; targets without them link none of these.
    pub fn vector_table_bytes(&self) -> usize {
        self.bytes_where(|role| role == Role::Vector)
    }

    fn bytes_where(&self, wanted: impl Fn(Role) -> bool) -> usize {
        self.tables
            .iter()
            .filter(|table| wanted(table.role))
            .map(|table| table.bytes.len())
            .sum()
    }
}
