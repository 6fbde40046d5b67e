//! The words of a flexible code as text. A word is written as it is sent, and a shape's message is its payload.

use super::{Size, Sizes};
use crate::cli::Failure;
use crate::cli::words::{Doubts, Flags, Format, powers};
use crate::code::FlexibleCode;
use crate::engine::FlexibleEngine;

/// A code at one size, and the way that its words are written.
pub struct Words<'a> {
    pub(super) code: &'a FlexibleCode,
    pub(super) size: Size,
    pub(super) flags: &'a Flags,
    pub(super) engine: FlexibleEngine,
    doubts: Doubts,
}

impl<'a> Words<'a> {
    pub fn new(code: &'a FlexibleCode, sizes: &Sizes, flags: &'a Flags) -> Result<Self, Failure> {
        flags.check_flexible()?;
        Ok(Self {
            code,
            size: sizes.required(code)?,
            flags,
            engine: FlexibleEngine::new(code),
            doubts: Doubts::of_symbols(flags),
        })
    }

    /// The least and the most symbols of a message, or of one `with_parity`.
    pub(super) fn lengths(&self, with_parity: bool) -> [usize; 2] {
        let (data, parity) = match self.size {
            Size::Block { count, .. } => ([self.code.tail(), self.code.n - count], count),
            Size::Whole(shape) => ([shape.data; 2], shape.blocks * shape.parity),
        };
        data.map(|len| len + parity * usize::from(with_parity))
    }

    pub(super) fn read(
        &mut self,
        text: &str,
        with_parity: bool,
    ) -> Result<Vec<Option<u16>>, String> {
        let field = &self.code.roots.field;
        let symbols = match self.flags.as_powers() || powers::are_evident(text) {
            true => powers::read_elements(text, field)?,
            false => self.flags.of_symbols().read(text, field.m())?,
        };
        if let Some(&wide) = symbols
            .iter()
            .flatten()
            .find(|&&symbol| usize::from(symbol) > field.order())
        {
            let (spelt, help) = match self.flags.of_symbols() {
                Format::Hex => (
                    format!("{wide:#x}"),
                    "; if they are decimal, give --format decimal",
                ),
                _ => (wide.to_string(), ""),
            };
            return Err(format!(
                "{spelt} is no element of {}\nhelp: symbols go up to {}{help}",
                field.name(),
                field.order()
            ));
        }
        let ([least, most], len) = (self.lengths(with_parity), symbols.len());
        if !(least..=most).contains(&len) {
            let what = if with_parity {
                "with its parity"
            } else {
                "of data"
            };
            return Err(match self.size {
                Size::Whole(_) => format!(
                    "this shape has {most} symbols {what}, and this has {len}\nhelp: write all of them, or give another --shape"
                ),
                Size::Block { .. } => format!(
                    "a block has from {least} to {most} symbols {what}, and this has {len}\nhelp: write one whole block"
                ),
            });
        }
        self.doubts.raise(text);
        Ok(symbols)
    }

    pub(super) fn write(&self, symbols: &[u16]) -> String {
        match self.flags.as_powers() {
            true => powers::write_elements(symbols, &self.code.roots.field),
            false => self
                .flags
                .of_symbols()
                .write(symbols, self.code.roots.field.m()),
        }
    }
}
