//! Linear maps of a byte, in the forms that the instruction sets apply.

use crate::algebra::{Field, Poly};
use crate::options::Calls;
use crate::plan::linear::span;
use crate::plan::planner::Planner;
use crate::plan::table::{Role, Table};

/// A linear map of a byte, as the images of its bits.
pub type ByteMap = [u8; 8];

pub fn table(name: &str, meaning: &'static str, bytes: Vec<u8>) -> Table {
    Table::new(name, meaning, 1, bytes).role(Role::Vector)
}

pub fn byte_map(image: impl Fn(u16) -> u16) -> ByteMap {
    std::array::from_fn(|bit| image(1 << bit) as u8)
}

/// Byte 7 − i of a matrix selects the input bits that make output bit i.
pub fn matrices(name: &str, maps: &[ByteMap]) -> Table {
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

pub fn nibbles(name: &str, maps: &[ByteMap]) -> Table {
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
pub fn scale(field: &Field, factor: u16, value: u16) -> u16 {
    if usize::from(value) > field.order() {
        0
    } else {
        field.mul(factor, value)
    }
}

impl Planner {
    /// Multiplication by each element of a field of bytes: as bit matrices for GFNI, and as nibble tables.
    pub(super) fn multipliers(&mut self, field: &Field) {
        let by = |factor| byte_map(|bit| scale(field, factor, bit));
        let maps: Vec<ByteMap> = (0..=field.order() as u16).map(by).collect();
        self.add(Calls::ALL, matrices("multiplier", &maps).of_field());
        self.add(Calls::ALL, nibbles("multiplier", &maps).of_field());
    }

    pub(super) fn inverses(&mut self, readers: Calls, field: &Field) {
        let inverses = (0..=field.order() as u16).map(|element| field.inv(element) as u8);
        let inverses = table(
            "inverses",
            "The inverse of each element.",
            inverses.collect(),
        );
        self.add(readers, inverses.of_field());
    }
}
