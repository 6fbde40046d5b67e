//! Reed–Solomon codes.

use super::divider::{Divider, Division};
use super::field::{Duty, FieldPlan};
use super::roots::RootSearch;
use super::table::{Bits, Table, TableName, pack, width_of};
use super::vector::Products;
use super::{Parameters, Planner};
use crate::algebra::Poly;
use crate::analysis::Codec;
use crate::code::ReedSolomonCode;

#[derive(Debug)]
#[cfg_attr(feature = "generate", derive(serde::Serialize))]
pub struct ReedSolomon {
    pub divider: Divider,
    pub roots: RootSearch,
    /// What is added to the parity, as limbs.
    pub parity_mask: Vec<Bits>,
    /// Whether that is not all zeros.
    pub masked: bool,
    /// Each field element as it is sent, if that is not the element itself.
    pub to_wire: Option<TableName>,
    pub from_wire: Option<TableName>,
    pub products: Option<Products>,
    /// Highest power first.
    pub generator: Vec<u16>,
}

impl Planner {
    pub(super) fn reed_solomon(
        &mut self,
        codec: &Codec,
        code: &ReedSolomonCode,
    ) -> (Parameters, FieldPlan, ReedSolomon) {
        let (n, k, r) = (code.n, code.k, code.n - code.k);
        let field = &code.roots.field;
        let symbol = width_of(field.m());
        let limbs = (r * symbol).div_ceil(8);
        let shape = Division {
            limbs,
            symbol,
            data: k * symbol,
            budget: (32 * symbol * symbol) << 10,
        };
        let divider = self.divider(&shape, |stride| {
            let image = |row: &[u16], bit: usize| {
                if bit >= field.m() {
                    return Poly::zero();
                }
                let scale = |&weight| code.to_wire(field.mul(code.from_wire(1 << bit), weight));
                pack(&row.iter().map(scale).collect::<Vec<_>>(), 8 * symbol)
            };
            let rows = parity_rows(code, stride / symbol);
            rows.iter()
                .flat_map(|row| (0..8 * symbol).map(|bit| image(row, bit)))
                .collect()
        });
        // One table row for each byte of data beats nibble shuffles, though not GFNI.
        let parity_from = if (divider.stride, divider.main_piece()) == (8, 8) {
            2
        } else {
            1
        };
        let mut basis = |name, meaning, convert: fn(&ReedSolomonCode, u16) -> u16| {
            let values = (0..256).map(|symbol| convert(code, symbol));
            code.dual_basis.then(|| {
                self.tables
                    .add(Table::of_values(name, meaning, 1, values).of_field())
            })
        };
        let plan = ReedSolomon {
            divider,
            to_wire: basis(
                "to_wire",
                "Each element in the dual basis.",
                ReedSolomonCode::to_wire,
            ),
            from_wire: basis(
                "from_wire",
                "The element of each dual-basis symbol.",
                ReedSolomonCode::from_wire,
            ),
            roots: self.root_search(&code.roots, n, Some(r)),
            parity_mask: Bits::limbs(&pack(&code.mask, 8 * symbol), limbs),
            masked: code.mask.iter().any(|&symbol| symbol != 0),
            products: (self.vector && symbol == 1)
                .then(|| self.products(code, &parity_rows(code, k), parity_from)),
            generator: code.generator.clone(),
        };
        let parameters = Parameters {
            n,
            k,
            t: codec.t,
            distance: codec.distance.value,
            burst: 0,
            message_len: k,
            parity_len: r,
            frame_len: n,
            max_data_len: k,
            symbol_bits: 8 * symbol,
            incremental: true,
            limbs,
            capacity: r + 1,
        };
        (parameters, self.field(field, Duty::Decoding), plan)
    }
}

/// The parity of a 1 at each position of `len` data symbols, in the conventional basis.
fn parity_rows(code: &ReedSolomonCode, len: usize) -> Vec<Vec<u16>> {
    let taps = &code.generator[1..];
    let times_x = |row: &Vec<u16>| {
        let shifted = row[1..].iter().chain([&0]);
        Some(
            shifted
                .zip(taps)
                .map(|(term, &tap)| term ^ code.roots.field.mul(row[0], tap))
                .collect(),
        )
    };
    let mut rows: Vec<_> = std::iter::successors(Some(taps.to_vec()), times_x)
        .take(len)
        .collect();
    rows.reverse();
    rows
}
