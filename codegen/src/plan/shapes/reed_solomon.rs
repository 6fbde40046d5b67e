//! Reed–Solomon codes.

use super::common::Common;
use crate::algebra::Poly;
use crate::analysis::Codec;
use crate::code::ReedSolomonCode;
use crate::options::{BitOrder, Calls};
use crate::plan::arithmetic::divider::Dividend;
use crate::plan::choice::Choice;
use crate::plan::decoders::locator::Method;
use crate::plan::decoders::roots::{Algebra, RootSearch};
use crate::plan::expression::{Array, Expression};
use crate::plan::linear::{Row, Spans};
use crate::plan::parameters::{Generator, Parameters};
use crate::plan::planner::{Goal, Planner};
use crate::plan::table::{Table, pack, to_bytes, width_of};
use crate::plan::value::records;
use crate::plan::vector::products::Products;

records!(
    pub struct ReedSolomon {
        /// Whether anything is added to the parity.
        pub masked: bool,
        /// None if a symbol is its element.
        pub wire: Option<Wire>,
        /// How many syndromes are summed side by side.
        pub group: usize,
        /// The logarithm of β^−first, for Forney's formula; and that with first greater by n − k.
        pub twist: usize,
        pub high_twist: usize,
        pub products: Option<Products>,
        pub generator: Generator,
    }

    /// How a symbol differs from its element, and the maps of `x` from the one to the other.
    pub struct Wire {
        pub how: &'static str,
        pub element: Expression,
        pub symbol: Expression,
    }
);

/// What a Reed–Solomon code divides.
pub fn dividend(code: &ReedSolomonCode) -> Dividend {
    let (m, symbol) = (code.roots.field.m(), width_of(code.roots.field.m()));
    Dividend {
        bytes: (code.n - code.k) * symbol,
        symbol,
        symbol_bits: m,
        data: code.k * symbol,
        of_symbols: true,
    }
}

/// The calls that take erasures.
pub fn erasure_calls() -> Calls {
    Calls::CORRECT_WITH_ERASURES | Calls::DECODER
}

impl Planner {
    pub(in crate::plan) fn reed_solomon(
        &mut self,
        codec: &Codec,
        code: &ReedSolomonCode,
        choice: &Choice,
    ) -> (Common, ReedSolomon) {
        let (roots, field, r) = (&code.roots, &code.roots.field, code.n - code.k);
        let (symbol, erasures) = (width_of(field.m()), self.wants(erasure_calls()));
        let decoders = Calls::CORRECT | erasure_calls();
        let (encoders, checkers) = (Calls::PARITY | Calls::ENCODER, decoders | Calls::SYNDROMES);
        let mut parameters = Parameters::reed_solomon(codec, code, self.limb_bits());
        parameters.capacity = 1 + if erasures { r } else { codec.t.max(1) };
        if !self.fast() {
            parameters.cell_bits = 8 * symbol;
        }

        let words = if self.fast() { 1 } else { parameters.limbs };
        let remainder = |symbols: &[u16]| {
            let each = if words == 1 { r } else { 4 / symbol };
            let in_word = |word: usize| {
                (0..each).map(move |i| symbols.get(i * words + word).copied().unwrap_or(0))
            };
            pack(
                &(0..words).flat_map(in_word).collect::<Vec<_>>(),
                8 * symbol,
            )
        };
        let mut divider = self.divider(
            encoders | checkers,
            dividend(code),
            choice.division,
            |stride| {
                let image = |row: &[u16], bit: usize| {
                    if bit >= field.m() {
                        return Poly::zero();
                    }
                    let scale = |&weight| code.to_wire(field.mul(code.from_wire(1 << bit), weight));
                    remainder(&row.iter().map(scale).collect::<Vec<_>>())
                };
                let rows = code.parity_rows(stride / symbol);
                let images = rows
                    .iter()
                    .flat_map(|row| (0..8 * symbol).map(|bit| image(row, bit)));
                images.collect()
            },
        );
        let multiplies = self.vector && symbol == 1 && self.wants(encoders | checkers);
        divider.vector |= multiplies;
        // One table row for each byte of data beats nibble shuffles, though not GFNI.
        let needs_gfni = (divider.stride, divider.main_piece()) == (8, 8);
        let products = multiplies.then(|| self.products(code, needs_gfni, [checkers, decoders]));

        let masked = code.mask.iter().any(|&symbol| symbol != 0);
        if masked {
            let (meaning, mask) = ("What is added to the parity.", code.mask.iter().copied());
            self.add(
                encoders,
                Table::of_values("parity_mask", meaning, symbol, mask),
            );
            let width = self.limb_bits() / 8;
            let bytes = to_bytes(&remainder(&code.mask), width * parameters.limbs);
            let meaning = "The mask over the parity, as a remainder.";
            self.add(
                checkers,
                Table::new("remainder_mask", meaning, width, bytes),
            );
        }
        let wire = code
            .converts()
            .then_some(match (code.dual_basis, code.bit_order) {
                (true, BitOrder::Msb) => "in the dual basis",
                (true, _) => "in the dual basis and in the order sent",
                (false, BitOrder::Lsb) => "with its bits reversed",
                (false, _) => "with its nibbles exchanged",
            });
        let (m, vectors) = (field.m(), Calls::ALL.when(multiplies));
        let wire = wire.map(|how| {
            let meanings = [
                format!("The element of each symbol {how}"),
                format!("Each element {how}"),
            ];
            Wire {
                how,
                element: self.conversion(
                    checkers | vectors,
                    "wire_elements",
                    &meanings[0],
                    m,
                    |bit| code.from_wire(bit),
                ),
                symbol: self.conversion(
                    decoders | vectors,
                    "wire_symbols",
                    &meanings[1],
                    m,
                    |bit| code.to_wire(bit),
                ),
            }
        });

        let algebra = match choice.method {
            Some(Method::Bch(algebra)) => algebra,
            _ => Algebra::default(),
        };
        let mut search = RootSearch::new(roots, false);
        if self.wants(decoders) {
            self.find_roots(
                &mut search,
                roots,
                [code.n, codec.t.max(1), parameters.capacity - 1],
                algebra,
            );
            search.erasures = erasures;
            search.by_horner = self.goal == Goal::Size && search.closed_up_to == 0;
        }
        let order = field.order();
        let twist = |first: usize| (order - first % order * roots.step % order) % order;
        let plan = ReedSolomon {
            masked,
            wire,
            group: r.min(match self.goal {
                Goal::Budget(_) if algebra.arithmetic.is_tabled() => 4,
                _ => 1,
            }),
            twist: twist(roots.first),
            high_twist: twist(roots.first + r),
            products,
            generator: Generator::reed_solomon(&code.generator, symbol),
        };
        let common = Common {
            code: parameters,
            field: Some(self.field(field, algebra.arithmetic, [checkers; 2])),
            divider: Some(divider),
            roots: Some(search),
        };
        (common, plan)
    }

    /// A linear map of `m` bits, by bytes for speed and otherwise by nibbles.
    fn conversion(
        &mut self,
        readers: Calls,
        name: &str,
        meaning: &str,
        m: usize,
        convert: impl Fn(u16) -> u16,
    ) -> Expression {
        let images: Vec<Poly> = (0..m)
            .map(|bit| Poly::from_u64(convert(1 << bit).into()))
            .collect();
        let (piece, how) = match (self.fast(), m) {
            (true, ..=8) | (false, ..=4) => (m, ""),
            (true, _) => (8, ", a byte at a time"),
            (false, _) => (4, ", a nibble at a time"),
        };
        let mut spans = Spans::new(width_of(m), 1);
        let rows = spans.add(&images, 0, piece);
        let table = Table::new(name, format!("{meaning}{how}."), width_of(m), spans.bytes);
        self.add(readers, table.of_field());
        let (bits, x) = (8 * width_of(m), Expression::variable("x", 8 * width_of(m)));
        let entry =
            |row: &Row| Expression::entry(Array::Table(name.into()), row.start(&x, bits, 1), bits);
        Expression::xor(rows.iter().map(entry))
    }
}
