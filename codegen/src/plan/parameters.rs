//! The constants that every code has.

use super::table::{Bits, to_bytes};
use super::value::records;
use crate::algebra::Poly;
use crate::analysis::Codec;
use crate::code::{BinaryCode, Fixed, ReedSolomonCode};
use crate::options::BitOrder;
use crate::options::limits::MAX_DENSE_N;

records!(
    pub struct Parameters {
        pub n: usize,
        pub k: usize,
        pub t: usize,
        pub distance: usize,
        /// Whether the distance is the true one, rather than a bound.
        pub exact: bool,
        pub burst: usize,
        /// What decoding does, as the start of a sentence.
        pub repairs: String,
        /// n − k, less any extension bit.
        pub degree: usize,
        /// As the option spells it.
        pub bit_order: &'static str,
        pub message_len: usize,
        pub parity_len: usize,
        pub frame_len: usize,
        /// The most data in a block, in bytes or symbols; 0 if the code has no blocks.
        pub max_data_len: usize,
        /// Bits in the type of a block's elements.
        pub symbol_bits: usize,
        /// Whether the code has the incremental types, and the most errors that they list.
        pub incremental: bool,
        pub most_corrections: usize,
        /// The words of a remainder, and the bits in one.
        pub limbs: usize,
        pub limb_bits: usize,
        /// Bits in the type of a decoder's lists, which hold powers or field elements.
        pub cell_bits: usize,
        /// One more than the most bits or symbols that one of the generated calls changes.
        pub capacity: usize,
    }

    /// The constant `GENERATOR`.
    pub struct Generator {
        pub meaning: &'static str,
        /// Whether it is a polynomial over GF(2), and its value if that has at most 64 bits.
        pub polynomial: bool,
        pub integer: Option<Bits>,
        /// The numbers of each row, the bits in one, and whether a row is an array of them. A long matrix has no rows here.
        pub rows: Vec<Vec<Bits>>,
        pub bits: usize,
        pub arrays: bool,
    }
);

impl Parameters {
    pub(super) fn binary(codec: &Codec, code: &BinaryCode, limb_bits: usize) -> Self {
        let (n, k) = (code.n, code.k);
        let degree = n - k - usize::from(code.is_extended());
        let reach = codec.burst.unwrap_or(codec.t);
        Self {
            degree,
            message_len: k.div_ceil(8),
            parity_len: (n - k).div_ceil(8),
            frame_len: n.div_ceil(8),
            max_data_len: if code.has_blocks() { k / 8 } else { 0 },
            incremental: code.has_streams(),
            most_corrections: reach,
            limbs: degree.div_ceil(limb_bits),
            capacity: reach + 1,
            ..Self::in_symbols(codec, "bit", 8, limb_bits)
        }
    }

    pub(super) fn reed_solomon(codec: &Codec, code: &ReedSolomonCode, limb_bits: usize) -> Self {
        let symbol_bits = if code.roots.field.m() <= 8 { 8 } else { 16 };
        Self::in_symbols(codec, "symbol", symbol_bits, limb_bits)
    }

    /// Those of a flexible code with a fixed count. It has no remainder in limbs, and no incremental types.
    pub(super) fn flexible(n: usize, fixed: &Fixed, symbol_bits: usize) -> Self {
        Self {
            incremental: false,
            ..Self::of_sizes([n, fixed.k, fixed.t], "symbol", symbol_bits, symbol_bits)
        }
    }

    fn in_symbols(codec: &Codec, unit: &str, symbol_bits: usize, limb_bits: usize) -> Self {
        let sizes = [codec.code.n(), codec.code.k(), codec.t];
        let plain = Self::of_sizes(sizes, unit, symbol_bits, limb_bits);
        let burst = codec
            .burst
            .map(|burst| format!("Corrects a burst of up to {burst} bits"));
        Self {
            distance: codec.distance.value,
            exact: codec.distance.exact,
            burst: codec.burst.unwrap_or(0),
            repairs: burst.unwrap_or(plain.repairs),
            bit_order: match codec.code.bit_order() {
                BitOrder::Msb => "msb",
                BitOrder::Lsb => "lsb",
                BitOrder::LowNibble => "low-nibble",
            },
            ..plain
        }
    }

    /// Those of a plain Reed–Solomon code.
    fn of_sizes([n, k, t]: [usize; 3], unit: &str, symbol_bits: usize, limb_bits: usize) -> Self {
        Self {
            n,
            k,
            t,
            distance: n - k + 1,
            exact: true,
            burst: 0,
            repairs: match t {
                0 => "Detects errors".into(),
                1 => format!("Corrects 1 {unit}"),
                t => format!("Corrects up to {t} {unit}s"),
            },
            degree: n - k,
            bit_order: "msb",
            message_len: k,
            parity_len: n - k,
            frame_len: n,
            max_data_len: k,
            symbol_bits,
            incremental: true,
            most_corrections: n - k,
            limbs: ((n - k) * symbol_bits).div_ceil(limb_bits),
            limb_bits,
            cell_bits: 16,
            capacity: n - k + 1,
        }
    }
}

impl Generator {
    /// A word of the code has `width` bytes, if it fits an integer.
    pub(super) fn binary(code: &BinaryCode, width: usize) -> Self {
        let (arrays, g) = (code.n > 128, code.g());
        let (rows, bits) = match g {
            Some(g) => (vec![g.clone()], g.bit_len()),
            None if code.n > MAX_DENSE_N => (Vec::new(), code.n),
            None => (code.rows().into_iter().rev().collect(), code.n),
        };
        let numbers = |row: &Poly| match arrays {
            true => to_bytes(row, bits.div_ceil(8))
                .into_iter()
                .rev()
                .map(|byte| Bits(byte.into()))
                .collect(),
            false => vec![Bits::of(row)],
        };
        Self {
            meaning: match (g.is_some(), arrays) {
                (true, false) => "The generator polynomial: bit i is the coefficient of x^i.",
                (true, true) => "The generator polynomial, as a big-endian integer.",
                (false, false) => "The rows of the generator matrix, as words.",
                (false, true) => "The rows of the generator matrix, as big-endian integers.",
            },
            polynomial: g.is_some(),
            integer: g.and_then(Poly::to_u64).map(|g| Bits(g.into())),
            rows: rows.iter().map(numbers).collect(),
            bits: if arrays { 8 } else { 8 * width },
            arrays,
        }
    }

    /// A symbol has `width` bytes.
    pub(super) fn reed_solomon(terms: &[u16], width: usize) -> Self {
        Self {
            meaning: "The generator polynomial, highest power first, in the conventional basis.",
            polynomial: true,
            integer: None,
            rows: vec![terms.iter().map(|&term| Bits(term.into())).collect()],
            bits: 8 * width,
            arrays: true,
        }
    }
}
