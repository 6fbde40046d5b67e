//! Prints a plan as Rust tokens, or as standalone Rust or C files.

pub mod rust;

#[cfg(feature = "generate")]
mod banner;
#[cfg(feature = "generate")]
mod c;
#[cfg(feature = "generate")]
mod files;
#[cfg(feature = "generate")]
mod standalone;
#[cfg(feature = "generate")]
mod templates;

#[cfg(feature = "generate")]
pub use files::{File, Language, Settings, Subject, Unit, files};
#[cfg(feature = "generate")]
pub use standalone::type_name;

use crate::plan::Table;

/// A table's entries in hexadecimal, each followed by a comma.
fn entries(table: &Table) -> String {
    const DIGITS: &[u8; 16] = b"0123456789abcdef";
    let mut text = String::with_capacity(table.bytes.len() * 6);
    for entry in table.bytes.chunks(table.width) {
        text.push_str("0x");
        for byte in entry.iter().rev() {
            text.push(DIGITS[usize::from(byte >> 4)].into());
            text.push(DIGITS[usize::from(byte & 15)].into());
        }
        text.push(',');
    }
    text
}

/// The same in lines, each of a power of two entries.
#[cfg(feature = "generate")]
fn lines(table: &Table) -> Vec<String> {
    const LINE_WIDTH: usize = 96;
    let text = entries(table);
    let entries: Vec<&str> = text.split_inclusive(',').collect();
    let fit = LINE_WIDTH / (2 * table.width + 4);
    entries
        .chunks(1 << fit.ilog2())
        .map(|line| line.join(" "))
        .collect()
}
