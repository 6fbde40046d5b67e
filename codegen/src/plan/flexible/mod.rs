//! Flexible codes. They are small: all but the vector code is Horner's rule over the field's arithmetic.

mod answers;
mod words;

pub use answers::FlexibleAnswers;
pub use words::{facts, title};

use super::parameters::Generator;
use super::planner::{Goal, Planner};
use super::table::{Bits, Table, width_of};
use super::value::records;
use super::vector::correlation::{ColumnShapes, SPARE, has_long_parity};
use crate::algebra::Field;
use crate::code::{FlexibleCode, Shape};
use crate::options::{Calls, ShapeTable};

records!(
    /// A *factor* is an element other than zero, or its logarithm if the plan is `tabled`.
    pub struct Flexible {
        pub n: usize,
        pub max_parity: usize,
        /// Whether that is the only count, and then the symbols of data after the parity and whether it has a mask.
        pub fixed: bool,
        pub tail: usize,
        pub masked: bool,
        pub generator: Option<Generator>,
        /// The field's name, its elements other than zero, and the bits of their type.
        pub field: String,
        pub order: usize,
        pub bits: usize,
        /// Whether that type has values that are no elements.
        pub narrow: bool,
        pub prime: Option<Prime>,
        pub polynomial: Bits,
        pub tabled: bool,
        /// The factors of 1, of the ratio of the roots, and of the first root.
        pub one: u16,
        pub beta: u16,
        pub first: u16,
        /// The power of an error's root that undoes the first root's.
        pub twist: usize,
        /// The points at which a polynomial is evaluated side by side, and whole groups of them for a locator's terms.
        pub group: usize,
        pub room: usize,
        /// Whether any call takes erasures.
        pub erasures: bool,
        pub layout: Layout,
        pub table: Option<ShapeKeys>,
        pub kernels: Option<Kernels>,
    }

    pub struct Prime {
        pub p: u16,
        /// 2^`shift` / p, where a product has at most so many bits.
        pub reciprocal: usize,
        pub shift: usize,
    }

    pub struct Layout {
        pub text: &'static str,
        pub in_words: bool,
        pub interleaved: bool,
        pub by_blocks: bool,
        pub longer_last: bool,
        /// Whether a longer block's last symbol of data is out of step with the others.
        pub has_odd: bool,
    }

    /// The names of the two numbers of a shape in a table, and what they mean.
    pub struct ShapeKeys {
        pub a: &'static str,
        pub b: &'static str,
        pub meaning: &'static str,
        /// The two numbers of the first shape, and the lengths of its payload and its packet.
        pub example: String,
        pub example_data: usize,
        pub example_len: usize,
        pub len: usize,
    }

    pub struct Kernels {
        /// Whether symbols have two bytes, and how far the high bytes of each sequence are from the low ones.
        pub wide: bool,
        pub cauchy_plane: usize,
        pub chirp_plane: usize,
        /// Whether some count of parity needs the Cauchy matrix.
        pub long: bool,
        pub columns: Option<ColumnShapes>,
    }
);

fn encoders() -> Calls {
    Calls::PARITY | Calls::PROTECT_AS
}

fn erasure_calls() -> Calls {
    Calls::CORRECT_WITH_ERASURES | Calls::CORRECT_WITHIN | Calls::REPAIR_AS
}

fn decoders() -> Calls {
    Calls::CORRECT | Calls::SYNDROMES | erasure_calls()
}

impl Planner {
    /// Whether to multiply by logarithms: the choices for the goal, best first.
    pub(super) fn flexible_choices(&self, code: &FlexibleCode) -> Vec<bool> {
        let field = &code.roots.field;
        match self.goal {
            _ if field.prime().is_some() => vec![false],
            Goal::Speed => vec![true],
            // Only a decoder gains enough from the tables of a small field.
            Goal::Size => vec![field.m() <= 8 && self.wants(decoders())],
            Goal::Budget(_) => vec![true, false],
        }
    }

    pub(super) fn flexible(&mut self, code: &FlexibleCode, tabled: bool) -> Flexible {
        let (roots, field, how) = (&code.roots, &code.roots.field, code.arrangement);
        let (order, width, computes) =
            (field.order(), width_of(field.m()), encoders() | decoders());
        if tabled {
            self.doubled_logarithms(computes, field);
        }
        let mask = code.fixed.as_ref().map_or(&[][..], |fixed| &fixed.mask);
        let masked = mask.iter().any(|&symbol| symbol != 0);
        let mask = Table::of_values(
            "parity_mask",
            "What is added to the parity.",
            width,
            mask.iter().copied(),
        );
        self.add(computes.when(masked), mask);
        let has_kernels = self.vector && tabled && self.wants(computes);
        if has_kernels {
            self.correlations(roots, code.n, [encoders(), decoders()]);
        }
        let factor = |log: usize| if tabled { log as u16 } else { field.exp(log) };
        let group = match self.goal {
            Goal::Speed => 8,
            _ if tabled => 4,
            _ => 1,
        };
        Flexible {
            n: code.n,
            max_parity: roots.count,
            fixed: code.fixed.is_some(),
            tail: code.tail(),
            masked,
            generator: (code.fixed.as_ref())
                .map(|_| Generator::reed_solomon(&code.generator(roots.count), width)),
            field: field.name(),
            order,
            bits: 8 * width,
            narrow: order + 1 < 1 << (8 * width),
            prime: field.prime().map(|p| Prime {
                p,
                reciprocal: ((1_u64 << (16 * width)) / u64::from(p)) as usize,
                shift: 16 * width,
            }),
            polynomial: Bits(field.polynomial().into()),
            tabled,
            one: factor(0),
            beta: factor(roots.step),
            first: factor(roots.exponent(0)),
            twist: (order - roots.first) % order,
            group,
            room: (roots.count + 1).next_multiple_of(group),
            erasures: self.wants(erasure_calls()),
            layout: Layout {
                text: how.layout,
                in_words: how.in_words,
                interleaved: how.interleaved,
                by_blocks: how.by_blocks,
                longer_last: how.longer_last,
                has_odd: how.longer_last && how.interleaved,
            },
            table: code
                .table
                .map(|table| self.shape_table(table, &code.shapes())),
            kernels: has_kernels.then(|| Kernels {
                wide: width > 1,
                long: has_long_parity(roots),
                columns: ColumnShapes::of(code),
                cauchy_plane: code.n + SPARE,
                chirp_plane: 2 * code.n + SPARE,
            }),
        }
    }

    /// Tables in which a sum of two logarithms needs no reduction.
    fn doubled_logarithms(&mut self, readers: Calls, field: &Field) {
        let (width, size) = (width_of(field.m()), field.order() + 1);
        let (powers, logs) = (
            (0..2 * size).map(|i| field.exp(i)),
            field.log_table().iter().copied(),
        );
        let meaning = format!(
            "Logarithms to the base alpha, with {} for zero.",
            field.order()
        );
        self.add(
            readers,
            Table::of_values(
                "power_table",
                "The powers of alpha, twice round.",
                width,
                powers,
            )
            .of_field(),
        );
        self.add(
            readers,
            Table::of_values("log_table", meaning, width, logs).of_field(),
        );
    }

    fn shape_table(&mut self, table: ShapeTable, shapes: &[([usize; 2], Shape)]) -> ShapeKeys {
        let (a, b, meaning) = match table {
            ShapeTable::Qr => (
                "version",
                "level",
                "a QR Code, by its version and its level: 0 to 3 for L, M, Q and H",
            ),
            ShapeTable::MicroQr => (
                "version",
                "level",
                "a Micro QR Code, by its version and its level: 0 to 2 for L, M and Q",
            ),
            ShapeTable::DataMatrix => (
                "rows",
                "columns",
                "a Data Matrix, by its rows and columns of modules",
            ),
        };
        let keys = shapes.iter().map(|([a, b], _)| (a << 8 | b) as u16);
        self.add(
            Calls::SHAPE,
            Table::of_values(
                "shape_keys",
                format!("The {a} and {b} of each shape, a byte each."),
                2,
                keys,
            ),
        );
        let packed = |shape: &Shape| {
            (shape.reserve << 28 | shape.parity << 20 | shape.blocks << 12 | shape.data) as u32
        };
        let sizes = shapes.iter().map(|(_, shape)| packed(shape));
        let about = "In hex digits, the reserve (1), parity (2), blocks (2) and data (3) of each.";
        self.add(
            Calls::SHAPE,
            Table::of_values("shape_sizes", about, 4, sizes),
        );
        let ([first, second], shape) = shapes[0];
        ShapeKeys {
            a,
            b,
            meaning,
            example: format!("{first}, {second}"),
            example_data: shape.data,
            example_len: shape.packet_len().unwrap_or_default(),
            len: shapes.len(),
        }
    }
}
