//! The constants of carry-less folding. The runtime's `vector::tables` gives their layout.

use crate::algebra::Poly;
use crate::options::{BitOrder, Calls};
use crate::plan::planner::Planner;
use crate::plan::table::{Role, Table, TableName, as_sent, to_bytes};
use crate::plan::value::records;

/// The bytes of weights beyond which long data is folded in several blocks.
const BUDGET: usize = 16 << 10;

records!(
    pub struct Fold {
        pub powers: TableName,
        pub constants: TableName,
        pub barrett: TableName,
        /// The most bytes of data that `powers` covers.
        pub block: usize,
        /// Whether that is all the data there can be.
        pub covers: bool,
        /// The fewest bytes that the kernel takes.
        pub least: usize,
    }
);

impl Planner {
    /// Folding for data of up to `data` bytes, if that is ever enough for it.
    pub(in crate::plan) fn fold(&mut self, g: &Poly, order: BitOrder, data: usize) -> Option<Fold> {
        let r = g.bit_len() - 1;
        let limbs = r.div_ceil(64);
        if !self.vector || order == BitOrder::LowNibble || data < 64.max(8 * limbs) {
            return None;
        }
        let groups = data
            .div_ceil(64)
            .min((BUDGET / (64 * limbs)).max(2 * limbs.div_ceil(8)));
        let modulus = g << (64 * limbs - r);
        let taps = modulus.low(64 * limbs);
        let next = |weight: &Poly| &(weight << 64) % &modulus;
        let limb = |weight: &Poly, i: usize| weight.limbs().get(i).copied().unwrap_or(0);

        let mut powers = vec![0; 64 * limbs * groups];
        let mut constants = vec![0; 8 * limbs * (groups + 1)];
        let (mut low, mut constant) = (taps.clone(), Poly::zero());
        for group in (0..groups).rev() {
            for lane in (0..4).rev() {
                let high = next(&low);
                for i in 0..limbs {
                    let (a, b) = (limb(&high, i), limb(&low, i));
                    let crossed = u128::from(a) | u128::from(b) << 64;
                    powers[64 * (limbs * group + i) + 16 * lane..][..16]
                        .copy_from_slice(&crossed.to_le_bytes());
                    constant += &(&(&Poly::from_u64(a) * &Poly::from_u64(b)) << (64 * i));
                }
                low = next(&high);
            }
            let register = as_sent(&(&constant % &modulus), 64 * limbs, order);
            constants[8 * limbs * group..][..8 * limbs]
                .copy_from_slice(&to_bytes(&register, 8 * limbs));
        }
        let reciprocal = Poly::monomial(64 * limbs + 64).div_rem(&modulus).0;
        let barrett = [limb(&reciprocal, 0)]
            .into_iter()
            .chain((0..limbs).map(|i| limb(&taps, i)));
        let barrett = barrett
            .flat_map(|limb| u128::from(limb).to_le_bytes())
            .collect();
        let mut add = |name, meaning, width, bytes| {
            self.add(
                Calls::ALL,
                Table::new(name, meaning, width, bytes).role(Role::Vector),
            )
        };
        Some(Fold {
            powers: add(
                "fold_powers",
                "The weight of each 8 bytes of data, modulo g.",
                1,
                powers,
            ),
            constants: add(
                "fold_constants",
                "The products of neighbouring weights, summed from each group on.",
                8,
                constants,
            ),
            barrett: add("fold_barrett", "The reciprocal of g, then g.", 1, barrett),
            block: 64 * groups,
            covers: 64 * groups >= data,
            least: 64.max(8 * limbs),
        })
    }
}
