//! The constants of the vector kernels. The runtime's `vector::tables` gives their layouts.

use super::Planner;
use super::outcomes::{FAILED, Outcomes};
use super::table::{Bits, Role, Table, TableName, span, to_bytes};
use super::words::Images;
use crate::algebra::{Field, Poly};
use crate::code::{ReedSolomonCode, Roots};

/// The field polynomial that `gf2p8mul` is wired for.
const INSTRUCTION_FIELD: u64 = 0x11b;

/// A linear map of a byte, as the images of its bits.
type ByteMap = [u8; 8];

/// Linear maps of a byte, for level 2 as bit matrices and for level 1 as pairs of nibble tables.
#[derive(Debug)]
#[cfg_attr(feature = "generate", derive(serde::Serialize))]
pub struct Maps {
    pub matrices: Option<TableName>,
    pub nibbles: Option<TableName>,
}

#[derive(Debug)]
#[cfg_attr(feature = "generate", derive(serde::Serialize))]
pub struct Search {
    /// At levels 1 and 2, the least degree to search for; above `up_to` for none.
    pub from_degree: [usize; 2],
    /// The highest degree that the tables serve.
    pub up_to: usize,
    pub multipliers: Maps,
    /// Only up to m = 8.
    pub powers: Option<TableName>,
    /// Bytes in a row of `powers`.
    pub row: usize,
}

#[derive(Debug)]
#[cfg_attr(feature = "generate", derive(serde::Serialize))]
pub struct Products {
    /// The least level at which the parity beats division by tables.
    pub parity_from: usize,
    pub parity: TableName,
    pub syndromes: TableName,
    /// Bytes in a row of those two.
    pub row: usize,
    /// Only for m = 8.
    pub dot: Option<TableName>,
    pub isomorphism: Option<TableName>,
    /// Whether Berlekamp–Massey fits one vector.
    pub key_equation: bool,
}

#[derive(Debug)]
#[cfg_attr(feature = "generate", derive(serde::Serialize))]
pub struct Slices {
    pub maps: Maps,
    pub outcomes: TableName,
    pub mask: Bits,
    pub can_fail: bool,
}

fn table(name: &str, meaning: &'static str, bytes: Vec<u8>) -> Table {
    Table::new(name, meaning, 1, bytes).role(Role::Vector)
}

fn byte_map(image: impl Fn(u16) -> u16) -> ByteMap {
    std::array::from_fn(|bit| image(1 << bit) as u8)
}

/// Byte 7 − i of a matrix selects the input bits that make output bit i.
fn matrices(name: &str, maps: &[ByteMap]) -> Table {
    let row =
        |map: &ByteMap, out: usize| (0..8).fold(0, |row, bit| row | (map[bit] >> out & 1) << bit);
    let bytes = maps
        .iter()
        .flat_map(|map| (0..8).rev().map(|out| row(map, out)))
        .collect();
    table(
        &format!("{name}_matrices"),
        "Maps of a byte, as bit matrices.",
        bytes,
    )
}

fn nibbles(name: &str, maps: &[ByteMap]) -> Table {
    let images: Vec<Poly> = maps
        .iter()
        .flatten()
        .map(|&image| Poly::from_u64(image.into()))
        .collect();
    let bytes = images
        .chunks(4)
        .flat_map(|images| span(images, 1))
        .collect();
    table(
        &format!("{name}_nibbles"),
        "Maps of a byte, as a table for each nibble.",
        bytes,
    )
}

/// `factor` times an element, or 0 for a value too wide to be one.
fn scale(field: &Field, factor: u16, value: u16) -> u16 {
    if usize::from(value) > field.order() {
        0
    } else {
        field.mul(factor, value)
    }
}

impl Planner {
    /// The search over a field of bytes, for degrees from `from` to `top`.
    pub(super) fn narrow_search(
        &mut self,
        roots: &Roots,
        len: usize,
        top: usize,
        from: usize,
    ) -> Search {
        let field = &roots.field;
        let maps: Vec<ByteMap> = (0..=field.order() as u16)
            .map(|by| byte_map(|bit| scale(field, by, bit)))
            .collect();
        let row = len.next_multiple_of(64);
        let powers = (0..=top)
            .flat_map(|i| (0..row).map(move |power| field.exp(roots.step * i * power) as u8));
        Search {
            from_degree: [from; 2],
            up_to: top,
            multipliers: Maps {
                matrices: Some(self.tables.add(matrices("multiplier", &maps).of_field())),
                nibbles: Some(self.tables.add(nibbles("multiplier", &maps).of_field())),
            },
            powers: Some(self.tables.add(table(
                "root_powers",
                "For each degree, its power of each position's root.",
                powers.collect(),
            ))),
            row,
        }
    }

    /// The search over a wider field, at the levels that have a degree to start `from`.
    pub(super) fn wide_search(
        &mut self,
        roots: &Roots,
        top: usize,
        from: [Option<usize>; 2],
    ) -> Option<Search> {
        // The terms of the search lie on the stack, 128 bytes each, and the nibble tables take
        // 896 bytes a degree.
        const TOP: [usize; 2] = [128, 512];
        let from = [0, 1].map(|level| from[level].filter(|_| top <= TOP[level]));
        from[0].or(from[1])?;
        let field = &roots.field;
        let mut maps = Vec::new();
        for degree in 1..=top {
            for doubling in 0..=6 {
                let by = field.exp((roots.step * degree) << doubling);
                for (from, to) in [(0, 0), (8, 0), (0, 8), (8, 8)] {
                    maps.push(byte_map(|bit| scale(field, by, bit << from) >> to));
                }
            }
        }
        Some(Search {
            from_degree: from.map(|from| from.unwrap_or(top + 1)),
            up_to: top,
            multipliers: Maps {
                nibbles: from[0].map(|_| self.tables.add(nibbles("step", &maps))),
                matrices: from[1].map(|_| self.tables.add(matrices("step", &maps))),
            },
            powers: None,
            row: 64,
        })
    }

    /// `rows` is the parity of a 1 at each position of the longest data.
    pub(super) fn products(
        &mut self,
        code: &ReedSolomonCode,
        rows: &[Vec<u16>],
        parity_from: usize,
    ) -> Products {
        let (roots, field) = (&code.roots, &code.roots.field);
        let r = code.n - code.k;
        let row = r.next_multiple_of(16);
        let mut matrix = |name, meaning, rows: &[Vec<u16>]| {
            let mut bytes = vec![0; rows.len() * row + 64];
            for (out, values) in bytes.chunks_mut(row).zip(rows) {
                out.iter_mut()
                    .zip(values)
                    .for_each(|(byte, &value)| *byte = value as u8);
            }
            self.tables.add(table(name, meaning, bytes))
        };
        let values = |power: usize| {
            (0..r)
                .map(|i| field.exp(roots.step * (roots.first + i) * power))
                .collect()
        };
        let syndromes: Vec<Vec<u16>> = (0..r).rev().map(values).collect();
        let mut products = Products {
            parity_from,
            parity: matrix("parity_rows", "The parity of a 1 at each position.", rows),
            syndromes: matrix(
                "syndrome_rows",
                "The syndromes of a 1 at each position of a remainder.",
                &syndromes,
            ),
            row,
            dot: None,
            isomorphism: None,
            key_equation: field.m() == 8 && r + r / 2 < 64,
        };
        if field.m() == 8 {
            let into = isomorphism(field);
            let quads = rows.len().div_ceil(4);
            let mut dot = vec![0; 4 * quads * row];
            for (position, weights) in (4 * quads - rows.len()..).zip(rows) {
                for (symbol, &weight) in weights.iter().enumerate() {
                    let vector = symbol / 16 * quads + position / 4;
                    dot[64 * vector + 4 * (symbol % 16) + position % 4] = into[usize::from(weight)];
                }
            }
            let back = |image: u16| {
                into.iter()
                    .position(|&found| u16::from(found) == image)
                    .unwrap_or(0) as u16
            };
            let maps = [
                byte_map(|bit| into[usize::from(code.from_wire(bit))].into()),
                byte_map(|bit| code.to_wire(back(bit))),
                byte_map(|bit| into[usize::from(bit)].into()),
                byte_map(back),
            ];
            products.dot = Some(self.tables.add(table(
                "parity_quads",
                "The parity's weights, four positions at a time, in the field of gf2p8mul.",
                dot,
            )));
            products.isomorphism = Some(self.tables.add(matrices("isomorphism", &maps)));
        }
        products
    }

    pub(super) fn slices(&mut self, images: &Images, decoded: &Outcomes, mask: Bits) -> Slices {
        let maps = [&images.encode, &images.index, &images.message].map(|images| {
            std::array::from_fn(|bit| images.get(bit).map_or(0, |image| to_bytes(image, 1)[0]))
        });
        let mut outcomes = vec![0; 48];
        for (syndrome, (fix, &count)) in decoded.fixes.iter().zip(&decoded.counts).enumerate() {
            outcomes[syndrome] = to_bytes(fix, 1)[0];
            outcomes[16 + syndrome] = count;
            outcomes[32 + syndrome] = if count == FAILED { 0xff } else { 0 };
        }
        Slices {
            maps: Maps {
                matrices: Some(self.tables.add(matrices("slice", &maps))),
                nibbles: Some(self.tables.add(nibbles("slice", &maps))),
            },
            outcomes: self.tables.add(table(
                "outcomes",
                "By syndrome: the message's error, the count, and whether it fails.",
                outcomes,
            )),
            mask,
            can_fail: decoded.can_fail(),
        }
    }
}

/// Each element's image in the field of `gf2p8mul`: x goes to a root there of the polynomial.
fn isomorphism(field: &Field) -> Vec<u8> {
    let target = Field::new(&Poly::from_u64(INSTRUCTION_FIELD), None).expect("it is irreducible");
    let polynomial = Poly::from_u64(field.polynomial().into());
    let root = (0..target.order()).find(|&exponent| target.evaluate(&polynomial, exponent) == 0);
    let root = root.expect("a polynomial of degree 8 that is irreducible splits in GF(2^8)");
    span(
        &(0..8)
            .map(|i| Poly::from_u64(target.exp(root * i).into()))
            .collect::<Vec<_>>(),
        1,
    )
}
